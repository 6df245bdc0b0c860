// Package orbit splits a sparse representation into irreps, orbit by orbit.
//
// The basis vectors fall into orbits, which no generator joins. Each orbit falls into fibres of one size,
// which the group permutes, so it is induced from the stabilizer of one fibre. In a monomial
// representation a fibre is one basis vector. Orbits that look alike share their work and their storage.
package orbit

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A Partition is the orbits of the rows of a representation.
type Partition struct {
	group  *finite.Group
	square bool // the group is then G × Z2, whose last generator exchanges the factors
	orbits []orbit
	shapes []*shape

	// Basis vector i, times phases[i], is vector places[i] of the shape of orbit orbitOf[i].
	orbitOf, places []int32
	phases          []complex128
}

type orbit struct {
	shape int
	rows  []int32 // descending
}

// CheckSize refuses a partition of so many rows, with its generators.
func CheckSize(j *job.Job, rows, generators int) error {
	const perRow, perGenerator = 64, 28
	return j.CheckBytes("the orbits of the representation", float64(rows)*float64(perRow+perGenerator*generators))
}

// New returns the partition of a representation, given the matrix of each generator of g.
func New(j *job.Job, g *finite.Group, dim int, gens []*sparse.Matrix) (*Partition, error) {
	if err := CheckSize(j, dim, len(gens)); err != nil {
		return nil, err
	}
	p := &Partition{group: g, places: make([]int32, dim), phases: make([]complex128, dim)}
	if err := p.findOrbits(j, gens); err != nil {
		return nil, err
	}
	l := labelling{Partition: p, gens: gens, known: map[string]int{}}
	for i := range p.orbits {
		if err := l.classify(j, &p.orbits[i]); err != nil {
			return nil, err
		}
	}
	return p, nil
}

// NewSquare is New for a ⊗ a, where a has the dimension side. Its orbits are closed under exchanging the factors too.
func NewSquare(j *job.Job, g *finite.Group, side int, gens []*sparse.Matrix) (*Partition, error) {
	z2, err := finite.New(j, [][]int32{{1, 0}})
	if err != nil {
		return nil, err
	}
	product, err := finite.Product(j, g, z2)
	if err != nil {
		return nil, err
	}
	dim := side * side
	exchange, err := sparse.Build(j, "the exchange of the factors", dim, dim, float64(dim), func(dst []dense.Term, i int) []dense.Term {
		return append(dst, dense.Term{Index: i%side*side + i/side, Value: 1})
	})
	if err != nil {
		return nil, err
	}
	p, err := New(j, product, dim, append(slices.Clip(gens), exchange))
	if err != nil {
		return nil, err
	}
	p.square = true
	return p, nil
}

// Fibre returns the size of the largest fibre.
func (p *Partition) Fibre() (largest int) {
	for _, s := range p.shapes {
		largest = max(largest, s.fibre)
	}
	return largest
}

// findOrbits sets the rows of each orbit. The orbits are by descending last row.
func (p *Partition) findOrbits(j *job.Job, gens []*sparse.Matrix) error {
	dim := len(p.places)
	joined := arith.NewUnion(dim)
	for _, m := range gens {
		for i := range dim {
			if err := j.Poll(i); err != nil {
				return err
			}
			columns, _ := m.Row(i)
			for _, k := range columns {
				joined.Join(int32(i), k)
			}
		}
	}
	var sizes []int
	p.orbitOf, sizes = joined.Classes()
	p.orbits = make([]orbit, len(sizes))
	room := make([]int32, dim)
	for i, size := range sizes {
		p.orbits[i].rows, room = room[:0:size], room[size:]
	}
	for i := dim - 1; i >= 0; i-- {
		o := &p.orbits[p.orbitOf[i]]
		o.rows = append(o.rows, int32(i))
	}
	return nil
}
