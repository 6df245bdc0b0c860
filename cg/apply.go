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

// Sparse is a unitary CG matrix U without its zeros, for inner loops. Its
// methods allocate nothing, and may run in many goroutines at once.
type Sparse struct {
	rows, last int // last is the dimension of the last factor
	columns    [][]entry
}

type entry struct {
	j, k int32 // a representation has a dimension below 2³¹
	conj complex128
}

// NewSparse prepares c for use on vectors. It takes 24 bytes for each non-zero
// coefficient, within the limits that c was made with.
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

// countEntries returns the number of non-zero coefficients.
// Those of a dense matrix take at most half as much room again, and are never refused.
func countEntries(c *core.CG) (total int, err error) {
	j, mayGrow := c.Matrix().Job(), c.Matrix().IsSparse()
	var terms []dense.Term
	for i := range c.Cols() {
		terms = c.U().AppendColumn(terms[:0], i)
		total += len(terms)
		if err := j.CheckBytes("the list of the coefficients", float64(total)*float64(unsafe.Sizeof(entry{}))); mayGrow && err != nil {
			return 0, fmt.Errorf("%w, or more; Only makes it shorter", err)
		}
	}
	return total, nil
}

func openUnitary(c *qgroup.CG) (*core.CG, error) {
	inside, err := bridge.OpenCG(c)
	if err != nil {
		return nil, err
	}
	return inside, inside.CheckUnitary()
}

// Apply sets dst to U†·(x ⊗ y), the irrep components of the product of two
// vectors. Those of a block start at its Column. With more than two factors, y
// belongs to the last and x to the product of the others.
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

// Project sets dst to U†·v, the irrep components of any vector of the product.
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

// Expand sets dst to U·components, which undoes Apply and Project.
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

func overlap(a, b []complex128) bool {
	return len(a) > 0 && len(b) > 0 &&
		uintptr(unsafe.Pointer(&a[0])) <= uintptr(unsafe.Pointer(&b[len(b)-1])) &&
		uintptr(unsafe.Pointer(&b[0])) <= uintptr(unsafe.Pointer(&a[len(a)-1]))
}

// An Entry is one coefficient. In a ⊗ b it is ⟨a j, b k | c l⟩, with Row = j·dim(b) + k
// and Column = l plus the Column of the block.
type Entry struct {
	Row, Column int
	Block       int // its index in Blocks()
	Value       complex128
}

// NonZero yields the non-zero coefficients of c, row by row.
func NonZero(c *qgroup.CG) iter.Seq[Entry] {
	inside, err := bridge.OpenCG(c)
	return func(yield func(Entry) bool) {
		if err == nil {
			inside.NonZero(func(e core.Entry) bool { return yield(Entry(e)) })
		}
	}
}

// BlockForm returns U†·op·U, an operator in the symmetry-adapted basis. If op
// commutes with the group, it joins only copies of one irrep, each pair by a
// multiple of the unit matrix. Entries below 1e-13 of the largest become 0.
// It works on dense matrices. For a large op that commutes, see [OperatorBlocks].
func BlockForm(c *qgroup.CG, op qgroup.Matrix) (qgroup.Matrix, error) {
	// Two products with U leave this share of the largest entry where a zero belongs.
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
	// With U† on the left both times, its zeros cost nothing.
	adjoint := u.Adjoint()
	blocks := dense.Mul(adjoint, dense.Mul(adjoint, m).Adjoint()).Adjoint()
	return bridge.Matrix(blocks.Chop(noise * m.MaxAbs())), nil
}

// openOperator returns the floats of a matrix that must have some size and be finite.
func openOperator(j *job.Job, what string, op qgroup.Matrix, rows, cols int) (dense.Matrix, error) {
	m := bridge.OpenMatrix(op)
	if err := sparse.CheckGiven(what, m.Reader(), rows, cols); err != nil {
		return dense.Matrix{}, err
	}
	full, err := m.Expand(j)
	return full.Floats(), err
}
