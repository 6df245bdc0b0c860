package cg

import (
	"fmt"
	"iter"
	"unsafe"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A Sparse is a unitary CG matrix U without its zeros, for use in inner loops. [NewSparse] makes one.
// Its methods allocate no memory unless they fail, and may run in many goroutines at once.
type Sparse struct {
	rows, last int       // the number of rows of U, and the dimension of the last factor
	columns    [][]entry // the non-zero entries of each column of U
}

// An entry is a non-zero coefficient in row j·last + k of U.
type entry struct {
	j, k int32      // 32 bits suffice, since a representation has a dimension below 2³¹
	conj complex128 // the conjugate of the coefficient, as U† needs it
}

// NewSparse prepares c for use on vectors. The result takes 24 bytes for each non-zero coefficient. If c is stored
// without its zeros, that must fit the limits that c was made with. The bases of c must be unitary.
func NewSparse(c *qgroup.CG) (*Sparse, error) {
	inside, err := openUnitary(c)
	if err != nil {
		return nil, err
	}
	parts := inside.Rep.Parts()
	s := &Sparse{rows: inside.Rows(), last: parts[len(parts)-1].Dim, columns: make([][]entry, inside.Cols())}
	total, err := countEntries(inside)
	if err != nil {
		return nil, err
	}
	all := make([]entry, 0, total)
	var terms []dense.Term
	for i := range s.columns {
		terms = inside.U().AppendColumn(terms[:0], i)
		for _, t := range terms {
			all = append(all, entry{int32(t.Index / s.last), int32(t.Index % s.last), dense.Conj(t.Value)})
		}
		s.columns[i] = all[len(all)-len(terms):]
	}
	return s, nil
}

// countEntries returns the number of non-zero coefficients, or an error if their list would pass the limit.
// The list of a dense matrix is never refused, since it takes at most 24 bytes where the matrix already takes 16.
func countEntries(c *core.CG) (total int, err error) {
	j, mayGrow := c.Matrix().Job(), c.Matrix().IsSparse()
	var terms []dense.Term
	for i := range c.Cols() {
		terms = c.U().AppendColumn(terms[:0], i)
		total += len(terms)
		bytes := float64(total) * float64(unsafe.Sizeof(entry{}))
		if err := j.CheckBytes("the list of the coefficients", bytes); mayGrow && err != nil {
			return 0, fmt.Errorf("%w, or more; Only makes it shorter", err)
		}
	}
	return total, nil
}

// openUnitary returns the internal value of c, with an error unless all its bases are unitary.
func openUnitary(c *qgroup.CG) (*core.CG, error) {
	inside, err := bridge.OpenCG(c)
	if err != nil {
		return nil, err
	}
	return inside, inside.CheckUnitary()
}

// Apply sets dst to U†·(x ⊗ y), the irrep components of the product of two vectors. The components of a block start at
// dst[Column], with the Column of its [qgroup.Block]. With more than two factors, y belongs to the last factor and x
// to the product of the others. The slice dst needs one entry for each column of U, and must not overlap x or y.
func (s *Sparse) Apply(dst, x, y []complex128) error {
	if s.isZero() {
		return errZeroSparse
	}
	if len(dst) != len(s.columns) || len(y) != s.last || len(x) != s.rows/s.last || overlap(dst, x) || overlap(dst, y) {
		return fmt.Errorf("%w: Apply takes separate vectors of length %d, %d and %d, and got %d, %d and %d",
			qgroup.ErrInvalid, len(s.columns), s.rows/s.last, s.last, len(dst), len(x), len(y))
	}
	for i, column := range s.columns {
		var sum complex128
		for _, e := range column {
			sum += e.conj * (x[e.j] * y[e.k])
		}
		dst[i] = sum
	}
	return nil
}

// Project sets dst to U†·v, the irrep components of any vector v of the representation. The slices must not overlap.
func (s *Sparse) Project(dst, v []complex128) error {
	if err := s.check(dst, v); err != nil {
		return err
	}
	for i, column := range s.columns {
		var sum complex128
		for _, e := range column {
			sum += e.conj * v[int(e.j)*s.last+int(e.k)]
		}
		dst[i] = sum
	}
	return nil
}

// Expand sets dst to U·components. If U has all its blocks, that undoes [Sparse.Apply] and [Sparse.Project].
// The slices must not overlap.
func (s *Sparse) Expand(dst, components []complex128) error {
	if err := s.check(components, dst); err != nil {
		return err
	}
	clear(dst)
	for i, column := range s.columns {
		for _, e := range column {
			dst[int(e.j)*s.last+int(e.k)] += dense.Conj(e.conj) * components[i]
		}
	}
	return nil
}

var errZeroSparse = fmt.Errorf("%w; NewSparse makes one", core.Foreign("the Sparse"))

// isZero reports whether s is nil or the zero value, and so stands for no CG matrix.
func (s *Sparse) isZero() bool { return s == nil || s.rows == 0 }

// check returns an error unless components has an entry for each column of U, v has one for each row, and the two
// slices do not overlap.
func (s *Sparse) check(components, v []complex128) error {
	if s.isZero() {
		return errZeroSparse
	}
	if len(components) != len(s.columns) || len(v) != s.rows || overlap(components, v) {
		return fmt.Errorf("%w: there must be %d components and a separate vector of length %d, not %d and %d",
			qgroup.ErrInvalid, len(s.columns), s.rows, len(components), len(v))
	}
	return nil
}

// overlap reports whether two slices share memory.
func overlap(a, b []complex128) bool {
	return len(a) > 0 && len(b) > 0 &&
		uintptr(unsafe.Pointer(&a[0])) <= uintptr(unsafe.Pointer(&b[len(b)-1])) &&
		uintptr(unsafe.Pointer(&b[0])) <= uintptr(unsafe.Pointer(&a[len(a)-1]))
}

// An Entry is the coefficient U[Row, Column]. In a ⊗ b it is ⟨a j, b k | c l⟩, where Row is j·dim(b) + k, and Column
// is l plus the Column of the block of c.
type Entry struct {
	Row, Column int
	Block       int // the index in Blocks() of the block that holds the column
	Value       complex128
}

// NonZero yields the non-zero coefficients of c, row by row. For a nil c it yields nothing.
func NonZero(c *qgroup.CG) iter.Seq[Entry] {
	inside, err := bridge.OpenCG(c)
	return func(yield func(Entry) bool) {
		if err == nil {
			inside.NonZero(func(e core.Entry) bool { return yield(Entry(e)) })
		}
	}
}

// BlockForm returns U†·op·U, the operator op in the symmetry-adapted basis. If op commutes with the group, the result
// connects only copies of the same irrep, and each two of them by a multiple of the unit matrix. Real and imaginary
// parts up to 1e-13 of the largest in op become 0.
//
// BlockForm works on dense matrices, and op need not commute with the group. For a large op that does, use
// [OperatorBlocks].
func BlockForm(c *qgroup.CG, op qgroup.Matrix) (qgroup.Matrix, error) {
	// Where the result should be 0, the two products with U leave up to this share of the largest entry.
	const noise = 1e-13
	inside, err := openUnitary(c)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	j := inside.Matrix().Job()
	u, err := inside.Dense(j)
	if err != nil {
		return qgroup.Matrix{}, fmt.Errorf("%w; OperatorBlocks needs no such matrix", err)
	}
	m, err := openOperator(j, "the operator", op, u.Rows, u.Rows)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	// Compute (U†·(U†·op)†)†. A product skips the zeros of its left factor, so U† stands on the left both times.
	adjoint := u.Adjoint()
	blocks := dense.Mul(adjoint, dense.Mul(adjoint, m).Adjoint()).Adjoint()
	return bridge.Matrix(blocks.Chop(noise * m.MaxAbs())), nil
}

// openOperator returns a user's matrix as dense floats. It must be rows×cols, with finite entries.
// The text what names it in an error.
func openOperator(j *job.Job, what string, op qgroup.Matrix, rows, cols int) (dense.Matrix, error) {
	m := bridge.OpenMatrix(op)
	if err := sparse.CheckGiven(what, m.Reader(), rows, cols); err != nil {
		return dense.Matrix{}, err
	}
	full, err := m.Expand(j)
	return full.Floats(), err
}
