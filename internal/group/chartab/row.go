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

// A base is the one character of a family that is stored. The other members, its products with linear characters and
// their Galois conjugates, are computed from it when they are read.
type base struct {
	residues []uint32     // by class, modulo p
	values   []complex128 // by class
	spectra  []Eigenvalue // for each cycle of the power map in turn, the eigenvalues of its element x
	starts   []int32      // cycle i has spectra[starts[i]:starts[i+1]]
}

// A row is the character x ↦ (λ·χ)(x^power), for a linear character λ and a base χ.
type row struct {
	base      *base // nil if the row is the linear character λ itself
	twist     int32 // the number of λ as a character of G/G′
	power     int32 // prime to the exponent of the group
	dim       int32
	indicator int32
}

// residue returns the value of a row on class c, modulo p.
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

// value returns the value of a row on class c, as a complex number.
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

// linearExponent returns the m for which the linear character with the given number is Roots[m] on class c.
func (t *Table) linearExponent(number int32, c int) int {
	return t.linear.Pair(int(number), int(t.cosets[c])) * t.linearStep
}

// A powerMap gives the class of xᵘ from the class of x. It lists the powers of only a few elements, since every class
// holds a power of one of them.
type powerMap struct {
	cycles [][]int // for each of those elements x, the classes of 1, x, x², … up to its order
	places []place // for each class
}

// A place is where a class first occurs in the cycles: it is cycles[cycle][exponent].
type place struct{ cycle, exponent int32 }

// newPowerMap starts the cycles from the elements of highest order, whose powers cover the most classes.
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

// raise returns the class of x^power, for x in class c.
func (m *powerMap) raise(c int, power int32) int {
	if power == 1 {
		return c
	}
	at := m.places[c]
	cycle := m.cycles[at.cycle]
	return cycle[arith.MulMod32(uint32(at.exponent), uint32(power), uint32(len(cycle)))]
}

// leader returns a fixed representative of the Galois conjugates of class c: the classes of xᵘ, for x in c and u prime
// to the order of x.
func (m *powerMap) leader(c int) int {
	at := m.places[c]
	cycle := m.cycles[at.cycle]
	return cycle[arith.GCD(int(at.exponent), len(cycle))%len(cycle)]
}

// A block caches blockRows consecutive rows, which are written out on first use. So a small table is written in one
// go, and a large one only where it is read. Each field holds the rows in turn, with one cell for each class.
type block struct {
	values   job.Lazy[[]complex128]
	residues job.Lazy[[]uint32]
}

// blockRows keeps the values of a block to 2 MB at the default limit on classes.
const blockRows = 32

// blockAround returns all rows of the block that contains row chi.
func (t *Table) blockAround(chi int) []row {
	from := chi / blockRows * blockRows
	return t.rows[from:min(from+blockRows, len(t.rows))]
}

// cellsOf returns the k cells of row chi, given the cells of its block.
func cellsOf[T any](cells []T, chi, k int) []T { return cells[chi%blockRows*k:][:k:k] }

// writeOut returns cell(r, c) for each of the rows r and each of the k classes c, with c running fastest.
func writeOut[T any](rows []row, k int, cell func(row, int) T) *[]T {
	cells := make([]T, 0, len(rows)*k)
	for _, r := range rows {
		for c := range k {
			cells = append(cells, cell(r, c))
		}
	}
	return &cells
}

// Values returns the character of row chi on each class. The table keeps the slice, so the caller must not change it.
func (t *Table) Values(chi int) []complex128 {
	k := len(t.rows)
	cells := t.blocks[chi/blockRows].values.Must(func() *[]complex128 {
		return writeOut(t.blockAround(chi), k, t.value)
	})
	return cellsOf(*cells, chi, k)
}

// residues returns the character of row chi on each class, modulo p. The caller must not change the slice.
func (t *Table) residues(chi int) []uint32 {
	k := len(t.rows)
	cells := t.blocks[chi/blockRows].residues.Must(func() *[]uint32 {
		return writeOut(t.blockAround(chi), k, t.residue)
	})
	return cellsOf(*cells, chi, k)
}

// OnClass returns the character of row chi on class c. Unlike Values, it writes out no row.
func (t *Table) OnClass(chi, c int) complex128 {
	if cells := t.blocks[chi/blockRows].values.Peek(); cells != nil {
		return cellsOf(*cells, chi, len(t.rows))[c]
	}
	return t.value(t.rows[chi], c)
}

// Value returns the character of row chi at the element x.
func (t *Table) Value(chi, x int) complex128 { return t.OnClass(chi, int(t.Classes.Of[x])) }

// Dots yields each row χ with Σ conj(χ(c))·f[c], summed over the classes c without their sizes.
func (t *Table) Dots(f []complex128) iter.Seq2[int, complex128] {
	// A table of several blocks is worth its memory only after this many calls. Until then, no row is kept.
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
