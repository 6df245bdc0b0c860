package couple

import (
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
)

// Zero is the size up to which a number that is built from unitary pair coefficients counts as rounding noise.
const Zero = 1e-14

// A Vertex is one copy of an irrep c in a product a ⊗ b of two irreps. The Column of its Block is its place in the
// complete CG matrix of a ⊗ b.
type Vertex struct {
	split.Block
	Columns dense.Matrix // dim(a)·dim(b) rows and dim(c) columns
}

// Vertices computes the vertices of one group that one call needs, each only once. It is not safe for concurrent use.
type Vertices struct {
	*core.Settings
	*core.Irreps
	known map[[3]*core.Irrep][]Vertex // the copies of c in a ⊗ b, by {a, b, c}
}

// NewVertices returns an empty cache of vertices for the irreps of g, which computes with the settings s.
func NewVertices(g *core.Group, s *core.Settings) (*Vertices, error) {
	irreps, err := g.Irreps(&s.Job)
	if err != nil {
		return nil, err
	}
	return &Vertices{s, irreps, map[[3]*core.Irrep][]Vertex{}}, nil
}

// pair returns the CG matrix of a ⊗ b with only the blocks of c. It does not use the cache.
func (v *Vertices) pair(a, b, c *core.Irrep) (*core.CG, error) {
	product, err := core.KronIrreps(a, b)
	if err != nil {
		return nil, err
	}
	return product.Reduce(v.For(c))
}

// get returns the copies of c in a ⊗ b, or nil if there are none. Their matrices belong to the cache.
func (v *Vertices) get(a, b, c *core.Irrep) ([]Vertex, error) {
	key := [3]*core.Irrep{a, b, c}
	if copies, ok := v.known[key]; ok {
		return copies, nil
	}
	pair, err := v.pair(a, b, c)
	if err != nil {
		return nil, err
	}
	// The matrix pair has only the blocks of c. In the complete matrix, the blocks of all earlier irreps precede them.
	before := slices.DeleteFunc(v.Product(a, b), func(t core.Term) bool { return t.Target.Index >= c.Index })
	var copies []Vertex
	for _, block := range pair.Blocks {
		columns, err := pair.Columns(&v.Job, block)
		if err != nil {
			return nil, err
		}
		block.Column += before.Dim()
		copies = append(copies, Vertex{block, columns})
	}
	v.known[key] = copies
	return copies, nil
}

// Unitary returns the copies of c in a ⊗ b, or ErrNotUnitary unless all three irreps are unitary. It is for work that
// takes the adjoint of a vertex for its inverse. The matrices belong to the cache.
func (v *Vertices) Unitary(a, b, c *core.Irrep) ([]Vertex, error) {
	for _, r := range []*core.Irrep{a, b, c} {
		if !r.Unitary {
			return nil, core.NotUnitary("irrep " + r.Label)
		}
	}
	return v.get(a, b, c)
}
