// Package couple builds products of many irreps from the coefficients of pairs.
package couple

import (
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
)

// Zero is the size up to which an entry that is built from unitary pair coefficients is rounding noise.
const Zero = 1e-14

// A Vertex is one copy of an irrep in the product of two others.
type Vertex struct {
	split.Block
	Columns dense.Matrix
}

// Vertices finds the pair coefficients for one call, each once.
type Vertices struct {
	*core.Settings
	*core.Irreps
	known map[[3]*core.Irrep][]Vertex
}

// NewVertices prepares a call on the irreps of g.
func NewVertices(g *core.Group, s *core.Settings) (*Vertices, error) {
	irreps, err := g.Irreps(&s.Job)
	if err != nil {
		return nil, err
	}
	return &Vertices{s, irreps, map[[3]*core.Irrep][]Vertex{}}, nil
}

// pair returns the blocks of c alone in a ⊗ b.
func (v *Vertices) pair(a, b, c *core.Irrep) (*core.CG, error) {
	product, err := core.KronIrreps(a, b)
	if err != nil {
		return nil, err
	}
	return product.Reduce(v.For(c))
}

// get returns the copies of c in a ⊗ b.
func (v *Vertices) get(a, b, c *core.Irrep) ([]Vertex, error) {
	key := [3]*core.Irrep{a, b, c}
	if copies, ok := v.known[key]; ok {
		return copies, nil
	}
	pair, err := v.pair(a, b, c)
	if err != nil {
		return nil, err
	}
	// A vertex has the Column at which its block stands in the whole matrix.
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

// Unitary returns the copies of c in a ⊗ b, for work that takes the adjoint as the inverse.
func (v *Vertices) Unitary(a, b, c *core.Irrep) ([]Vertex, error) {
	for _, r := range []*core.Irrep{a, b, c} {
		if !r.Unitary {
			return nil, core.NotUnitary("irrep " + r.Label)
		}
	}
	return v.get(a, b, c)
}
