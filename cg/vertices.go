package cg

import (
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
)

// A vertex is one copy of an irrep in the product of two others.
type vertex struct {
	core.Block
	columns dense.Matrix
}

// vertices finds the pair coefficients for one call, each once.
type vertices struct {
	*core.Settings
	*core.Irreps
	options []qgroup.Option
	known   map[[3]*core.Irrep][]vertex
}

func newVertices(g *qgroup.Group, options []qgroup.Option, irreps ...*qgroup.Irrep) (*vertices, error) {
	if err := belong(g, irreps...); err != nil {
		return nil, err
	}
	v := &vertices{Settings: core.Configure(core.Open(g).Limits, options), options: slices.Clip(options), known: map[[3]*core.Irrep][]vertex{}}
	var err error
	v.Irreps, err = core.Open(g).Irreps(&v.Job)
	return v, err
}

// get returns the copies of c in a ⊗ b.
func (v *vertices) get(a, b, c *core.Irrep) ([]vertex, error) {
	key := [3]*core.Irrep{a, b, c}
	if copies, ok := v.known[key]; ok {
		return copies, nil
	}
	pair, err := Decompose(public(a).Group(), public(a), public(b), append(v.options, qgroup.Only(public(c)))...)
	if err != nil {
		return nil, err
	}
	var copies []vertex
	for _, block := range core.Open(pair).Blocks {
		copies = append(copies, vertex{block, core.Open(pair).U.Columns(block.Column, c.Dim)})
	}
	// Column is where the block stands in the whole matrix.
	for _, t := range v.Product(a, b) {
		for i := 0; t.Irrep.Index < c.Index && i < len(copies); i++ {
			copies[i].Column += t.Count * t.Irrep.Dim
		}
	}
	v.known[key] = copies
	return copies, nil
}

// unitary is get for work that takes the adjoint as the inverse.
func (v *vertices) unitary(a, b, c *core.Irrep) ([]vertex, error) {
	for _, r := range []*core.Irrep{a, b, c} {
		if !r.Unitary {
			return nil, core.NotUnitary("irrep " + r.Label)
		}
	}
	return v.get(a, b, c)
}
