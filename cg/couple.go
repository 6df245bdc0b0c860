package cg

import (
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
)

// Couple splits a product of any number of irreps, from left to right, as in
// ((a ⊗ b) ⊗ c) ⊗ d. In a row of the matrix the last factor's index runs fastest.
// The blocks follow the order of g.Irreps(), and those of one irrep the order of
// their intermediate irreps, which [qgroup.CG.Path] gives. With [qgroup.Only] it
// follows only the paths that end in one irrep.
func Couple(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, insides, err := open(g, options, factors...)
	if err != nil {
		return nil, err
	}
	if len(insides) == 2 {
		return asCG(couplePair(v, insides[0], insides[1]))
	}
	return asCG(v.Couple(insides))
}

// couplePair is Couple for two factors. Their one vertex is the result, and so needs no copy.
func couplePair(v *couple.Vertices, a, b *core.Irrep) (*core.CG, error) {
	product, err := core.KronIrreps(a, b)
	if err != nil {
		return nil, err
	}
	c, err := product.Reduce(v.Settings)
	if err != nil {
		return nil, err
	}
	u, err := c.Dense(&v.Job)
	if err != nil {
		return nil, err
	}
	c.SetFloats(u)
	if err := clearNoise(&v.Job, c); err != nil {
		return nil, err
	}
	// A step of a path has the Column at which its block stands in the whole matrix.
	before := 0
	if target, ok := v.Only.(*core.Irrep); ok {
		before = slices.DeleteFunc(v.Product(a, b), func(t core.Term) bool { return t.Target.Index >= target.Index }).Dim()
	}
	steps := slices.Clone(c.Blocks)
	c.Paths = make([][]split.Block, len(steps))
	for i := range steps {
		steps[i].Column += before
		c.Paths[i] = steps[i : i+1 : i+1]
	}
	return c, nil
}

// clearNoise makes zeros of the same entries as a longer coupling does.
func clearNoise(j *job.Job, c *core.CG) error {
	for i := range c.Rows() {
		if err := j.Poll(i); err != nil {
			return err
		}
		for _, b := range c.Blocks {
			entries := c.Floats.Row(i)[b.Column:][:b.Dim]
			unitary := c.Rep.Unitary && core.IrrepOf(b).Unitary
			for l, z := range entries {
				scale := 1.0
				if !unitary {
					scale = cmplx.Abs(z)
				}
				entries[l] = dense.Chop(z, couple.Zero*scale)
			}
		}
	}
	return nil
}

// Invariants returns a basis of the invariant vectors of a product, as the
// columns of a CG, orthonormal if the irreps are unitary.
// It is [Couple] for the trivial irrep alone.
func Invariants(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, insides, err := open(g, options, factors...)
	if err != nil {
		return nil, err
	}
	return asCG(invariants(v, insides))
}

func invariants(v *couple.Vertices, factors []*core.Irrep) (*core.CG, error) {
	v.Settings = v.For(v.Trivial())
	return v.Couple(factors)
}

// open prepares a call on some irreps of g, and returns their insides.
func open(g *qgroup.Group, options []qgroup.Option, irreps ...*qgroup.Irrep) (*couple.Vertices, []*core.Irrep, error) {
	insides := make([]*core.Irrep, len(irreps))
	group, err := bridge.OpenIrreps(insides, g, irreps...)
	if err != nil {
		return nil, nil, err
	}
	v, err := couple.NewVertices(group, bridge.Settings(group.Limits, options))
	return v, insides, err
}

func asCG(c *core.CG, err error) (*qgroup.CG, error) {
	if err != nil {
		return nil, err
	}
	return bridge.CG(c), nil
}
