package orbit

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A Partition divides the rows of a representation into orbits, and knows the shape of each orbit.
type Partition struct {
	group  *finite.Group
	square bool // made by NewSquare: group is G × Z2, and its last generator exchanges the factors
	orbits []orbit
	shapes []*shape

	// Row i lies in the orbit orbitOf[i]. Its basis vector, times phases[i], is the basis vector that has the place
	// places[i] in the shape of that orbit.
	orbitOf, places []int32
	phases          []complex128
}

// An orbit is a smallest set of rows that no generator joins to any other row.
type orbit struct {
	shape int     // an index in Partition.shapes
	rows  []int32 // descending
}

// CheckSize returns an error if a partition of so many rows, together with the sparse matrices of so many generators,
// would pass the memory limit.
func CheckSize(j *job.Job, rows, generators int) error {
	const perRow, perGenerator = 64, 28 // bytes for each row
	return j.CheckBytes("the orbits of the representation", float64(rows)*float64(perRow+perGenerator*generators))
}

// New finds the orbits and shapes of a representation of dimension dim, given the matrix of each generator of g.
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

// NewSquare is [New] for a product a ⊗ a, where a has the dimension side and gens are the matrices of the product.
// It adds the exchange of the factors as a generator, so each orbit is closed under exchange too.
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
	exchangeRow := func(dst []dense.Term, i int) []dense.Term {
		return append(dst, dense.Term{Index: i%side*side + i/side, Value: 1})
	}
	exchange, err := sparse.Build(j, "the exchange of the factors", dim, dim, float64(dim), exchangeRow)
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

// Fibre returns the number of rows in the largest fibre.
func (p *Partition) Fibre() (largest int) {
	for _, s := range p.shapes {
		largest = max(largest, s.fibre)
	}
	return largest
}

// findOrbits sets orbitOf and the rows of each orbit. The orbits are sorted by their last rows, descending.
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
