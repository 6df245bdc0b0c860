package chartab

import (
	"cmp"
	"iter"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A base is a character that is stored. Its products with linear characters,
// and their Galois conjugates, make up its family, and are read off it.
type base struct {
	residues []uint32
	values   []complex128
	spectra  []Eigenvalue // of the element of each cycle of the power map, in turn
	starts   []int32      // where each of those starts
}

// A row is the character x ↦ (λ·χ)(x^power), for a linear character λ and a base χ.
type row struct {
	base      *base // nil for λ itself
	twist     int32 // the number of λ as a character of G/G′
	power     int32
	dim       int32
	indicator int32
}

// residue returns a character on a class, modulo p.
func (t *Table) residue(r row, c int) uint32 {
	if r.base == nil {
		return t.roots[t.linearExponent(r.twist, c)]
	}
	c = t.powers.raise(c, r.power)
	v := r.base.residues[c]
	if r.twist == 0 || v == 0 {
		return v
	}
	return t.mul(v, t.roots[t.linearExponent(r.twist, c)])
}

// value returns a character on a class.
func (t *Table) value(r row, c int) complex128 {
	if r.base == nil {
		return t.Roots[t.linearExponent(r.twist, c)]
	}
	c = t.powers.raise(c, r.power)
	v := r.base.values[c]
	if r.twist == 0 || v == 0 {
		return v
	}
	return roundParts(v * t.Roots[t.linearExponent(r.twist, c)])
}

// linearExponent returns the place among the roots of a linear character's value on a class.
func (t *Table) linearExponent(number int32, c int) int {
	return t.linear.Pair(int(number), int(t.cosets[c])) * t.linearStep
}

// A powerMap has the class of every power of every class.
type powerMap struct {
	cycles [][]int // the classes of 1, x, x², … for some x whose powers meet all classes
	places []place // by class
}

// A place is where a class first occurs in the cycles.
type place struct{ cycle, exponent int32 }

func newPowerMap(g *finite.Group, classes *finite.Classes) powerMap {
	m := powerMap{places: slices.Repeat([]place{{cycle: -1}}, len(classes.Members))}
	byOrder := arith.Below(len(classes.Members))
	slices.SortStableFunc(byOrder, func(a, b int) int { return cmp.Compare(classes.Orders[b], classes.Orders[a]) })
	for _, c := range byOrder {
		if m.places[c].cycle >= 0 {
			continue
		}
		cycle := g.PowerClasses(c)
		for exponent, class := range cycle {
			if m.places[class].cycle < 0 {
				m.places[class] = place{int32(len(m.cycles)), int32(exponent)}
			}
		}
		m.cycles = append(m.cycles, cycle)
	}
	return m
}

// raise returns the class of the powers of class c.
func (m *powerMap) raise(c int, power int32) int {
	if power == 1 {
		return c
	}
	at := m.places[c]
	cycle := m.cycles[at.cycle]
	return cycle[arith.MulMod32(uint32(at.exponent), uint32(power), uint32(len(cycle)))]
}

// leader returns one of the Galois conjugates of a class, the same for them all.
func (m *powerMap) leader(c int) int {
	at := m.places[c]
	cycle := m.cycles[at.cycle]
	return cycle[arith.GCD(int(at.exponent), len(cycle))%len(cycle)]
}

// A block is some consecutive rows, written out on first use. So a small table is
// made in one go, and a large one only where it is read. Each field has k cells for a row.
type block struct {
	values   job.Lazy[[]complex128]
	residues job.Lazy[[]uint32]
}

// blockRows keeps the values of a block to 2 MB at the default limit on classes.
const blockRows = 32

// blockAround returns the rows in the block of one.
func (t *Table) blockAround(chi int) []row {
	from := chi / blockRows * blockRows
	return t.rows[from:min(from+blockRows, len(t.rows))]
}

// cellsOf returns the part of a block's cells that belongs to one row.
func cellsOf[T any](cells []T, chi, k int) []T { return cells[chi%blockRows*k:][:k:k] }

// writeOut returns the cells of some rows.
func writeOut[T any](rows []row, k int, cell func(row, int) T) *[]T {
	cells := make([]T, 0, len(rows)*k)
	for _, r := range rows {
		for c := range k {
			cells = append(cells, cell(r, c))
		}
	}
	return &cells
}

// Values returns the character of a row by class, and keeps it. The caller must not change it.
func (t *Table) Values(chi int) []complex128 {
	k := len(t.rows)
	cells := t.blocks[chi/blockRows].values.Must(func() *[]complex128 { return writeOut(t.blockAround(chi), k, t.value) })
	return cellsOf(*cells, chi, k)
}

// residues is Values modulo p.
func (t *Table) residues(chi int) []uint32 {
	k := len(t.rows)
	cells := t.blocks[chi/blockRows].residues.Must(func() *[]uint32 { return writeOut(t.blockAround(chi), k, t.residue) })
	return cellsOf(*cells, chi, k)
}

// OnClass returns the character of a row on a class.
func (t *Table) OnClass(chi, c int) complex128 {
	if cells := t.blocks[chi/blockRows].values.Peek(); cells != nil {
		return cellsOf(*cells, chi, len(t.rows))[c]
	}
	return t.value(t.rows[chi], c)
}

// Value returns the character of a row at an element.
func (t *Table) Value(chi, x int) complex128 { return t.OnClass(chi, int(t.Classes.Of[x])) }

// Dots returns Σ conj(χ(c))·f(c) over the classes, for each row χ.
func (t *Table) Dots(f []complex128) iter.Seq2[int, complex128] {
	// The whole table is worth its room once it has been read this often.
	const often = 4
	return func(yield func(int, complex128) bool) {
		var scratch []complex128
		if len(t.blocks) > 1 && t.readings.Add(1) <= often {
			scratch = make([]complex128, len(f))
		}
		for chi, r := range t.rows {
			values := scratch
			if scratch == nil {
				values = t.Values(chi)
			}
			for c := range scratch {
				scratch[c] = t.value(r, c)
			}
			if !yield(chi, dense.Dot(values, f)) {
				return
			}
		}
	}
}
