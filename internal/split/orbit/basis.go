package orbit

import (
	"slices"
	"sort"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A Basis is a Clebsch–Gordan matrix, whose columns are the copies of some targets.
// It is a [sparse.LineReader] that computes each entry when it is read.
type Basis struct {
	*Partition
	mixtures []mixture // all copies, by orbit and then by column, so that the copies in one row are adjacent
	starts   []int32   // the copies of orbit i are mixtures[starts[i]:starts[i+1]]
	ofColumn []int32   // for each column, the index of its copy in mixtures
}

// A panel holds the copies of one target in one shape, before the gauge. It has a row for each place, and column l of
// copy r is its column r·dim + l. All orbits of the shape share it.
type panel struct {
	dense.Matrix
	dim      int  // the dimension of the target
	isReal   bool // the bases are real, and so is every copy that the gauge takes
	symmetry int  // in a square, the sign of the copies under exchange; else 0
}

// A mixture is one copy of a target in one orbit, in the gauge. It is a linear combination of the copies of a panel.
type mixture struct {
	panel          *panel
	terms          []dense.Term // the coefficient of each copy of the panel
	orbit, pivot   int32        // its orbit, and the row at which the gauge took it
	target, column int32        // the index of its target, and its first column in the Basis
}

// newBasis gives the copies their columns, and sorts them by orbit. chosen[t] lists the copies of target t in order.
func newBasis(p *Partition, chosen [][]mixture) *Basis {
	b := &Basis{Partition: p, starts: make([]int32, len(p.orbits)+1)}
	for _, copies := range chosen {
		for _, m := range copies {
			b.starts[m.orbit+1]++
		}
	}
	for i := range p.orbits {
		b.starts[i+1] += b.starts[i]
	}
	b.mixtures = make([]mixture, b.starts[len(p.orbits)])
	next := slices.Clone(b.starts)
	for t, copies := range chosen {
		for _, m := range copies {
			m.target, m.column = int32(t), int32(len(b.ofColumn))
			b.mixtures[next[m.orbit]] = m
			for range m.panel.dim {
				b.ofColumn = append(b.ofColumn, next[m.orbit])
			}
			next[m.orbit]++
		}
	}
	return b
}

// inOrbit returns the mixtures of one orbit.
func (b *Basis) inOrbit(orbit int32) []mixture { return b.mixtures[b.starts[orbit]:b.starts[orbit+1]] }

// Orbit returns the number of the orbit outside of which a column is zero.
func (b *Basis) Orbit(column int) int { return int(b.mixtures[b.ofColumn[column]].orbit) }

// Symmetry returns the sign of a column under exchange, in a square. In any other representation it is 0.
func (b *Basis) Symmetry(column int) int { return b.mixtures[b.ofColumn[column]].panel.symmetry }

// read sets dst to the entries of copy m in the columns l, l+1, … of that copy. The row must lie in the orbit of m.
// It evaluates the formula for U in the package comment, and rounds noise to 0. Every entry of U is read through here.
func (b *Basis) read(dst []complex128, m *mixture, row, l int) {
	dense.Combine(dst, m.terms, m.panel.Row(int(b.places[row]))[l:], m.panel.dim)
	for i, v := range dst {
		dst[i] = gauge.Tidy(b.phases[row]*v, gauge.Noise, m.panel.isReal)
	}
}

func (b *Basis) entry(m *mixture, row, l int) complex128 {
	var v [1]complex128
	b.read(v[:], m, row, l)
	return v[0]
}

// locate returns the copy m that a column belongs to, and the index l of the column within that copy.
func (b *Basis) locate(column int) (m *mixture, l int) {
	m = &b.mixtures[b.ofColumn[column]]
	return m, column - int(m.column)
}

func (b *Basis) Dims() (rows, cols int)                { return len(b.places), len(b.ofColumn) }
func (b *Basis) NonZero(yield func(sparse.Entry) bool) { sparse.EachRow(b, yield) }

func (b *Basis) At(row, column int) complex128 {
	m, l := b.locate(column)
	if m.orbit != b.orbitOf[row] {
		return 0
	}
	return b.entry(m, row, l)
}

// AppendRow appends the non-zero entries of a row, by ascending column. Only the copies in the row's orbit have any.
// It reads the columns of a copy several at a time, through a buffer of fixed size.
func (b *Basis) AppendRow(dst []dense.Term, row int) []dense.Term {
	var room [32]complex128
	mixtures := b.inOrbit(b.orbitOf[row])
	for i := range mixtures {
		m := &mixtures[i]
		for from := 0; from < m.panel.dim; from += len(room) {
			entries := room[:min(len(room), m.panel.dim-from)]
			b.read(entries, m, row, from)
			for l, v := range entries {
				dst = appendTerm(dst, int(m.column)+from+l, v)
			}
		}
	}
	return dst
}

// AppendColumn appends the non-zero entries of a column, by ascending row. They all lie in the orbit of its copy.
func (b *Basis) AppendColumn(dst []dense.Term, column int) []dense.Term {
	m, l := b.locate(column)
	for _, row := range slices.Backward(b.orbits[m.orbit].rows) {
		dst = appendTerm(dst, int(row), b.entry(m, int(row), l))
	}
	return dst
}

func appendTerm(dst []dense.Term, index int, v complex128) []dense.Term {
	if v == 0 {
		return dst
	}
	return append(dst, dense.Term{Index: index, Value: v})
}

// AppendCopies appends the non-zero entries that a row has in the given column, and in the corresponding column of
// each later copy of the same target. The Index of a term counts the copies, from 0 for the given column.
func (b *Basis) AppendCopies(dst []dense.Term, row, column int) []dense.Term {
	first, l := b.locate(column)
	mixtures := b.inOrbit(b.orbitOf[row])
	from := sort.Search(len(mixtures), func(i int) bool { return mixtures[i].column >= first.column })
	for i := from; i < len(mixtures) && mixtures[i].target == first.target; i++ {
		m := &mixtures[i]
		dst = appendTerm(dst, int(m.column-first.column)/m.panel.dim, b.entry(m, row, l))
	}
	return dst
}

// AppendSample appends the sample of a column: its entries in one fibre, times the weight (number of fibres)/d.
// The bases must be unitary.
//
// Let X be the copy that the column belongs to, and Y any copy of the same target, such as an operator's image of one.
// By Schur's lemma X†·Y is a number times the unit matrix. That number is the sum over l of the inner product of the
// sample of column l of X with column l of Y, since each fibre adds the same to the trace of X†·Y.
//
// In a square, Y need not have a symmetry under exchange, and G alone may not lead from a fibre to its image under
// the exchange. So the sample has both these fibres, each with half the weight.
func (b *Basis) AppendSample(dst []dense.Term, column int) []dense.Term {
	m, l := b.locate(column)
	o := b.orbits[m.orbit]
	s := b.shapes[o.shape]
	share := float64(len(s.Order)) / float64(m.panel.dim)
	fibre := b.places[o.rows[0]] / int32(s.fibre)
	mirror := fibre
	if b.square {
		mirror = s.Moves[len(s.Moves)-1][fibre]
	}
	if mirror != fibre {
		share /= 2
	}
	for _, row := range o.rows {
		if p := b.places[row] / int32(s.fibre); p == fibre || p == mirror {
			dst = appendTerm(dst, int(row), dense.Times(share, b.entry(m, int(row), l)))
		}
	}
	return dst
}

// Sectors merges into one sector all orbits that the entries of an operator join. It returns the rows of each sector,
// descending, and a function that gives the sector outside of which a column is zero.
func (b *Basis) Sectors(op *sparse.Matrix) (rows [][]int32, ofColumn func(column int) int) {
	joined := arith.NewUnion(len(b.orbits))
	for e := range op.NonZero {
		joined.Join(b.orbitOf[e.Row], b.orbitOf[e.Column])
	}
	sectorOf, sizes := joined.Classes()
	rows = make([][]int32, len(sizes))
	for row, orbit := range slices.Backward(b.orbitOf) {
		rows[sectorOf[orbit]] = append(rows[sectorOf[orbit]], int32(row))
	}
	return rows, func(column int) int { return int(sectorOf[b.mixtures[b.ofColumn[column]].orbit]) }
}
