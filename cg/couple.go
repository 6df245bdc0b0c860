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

// Couple splits a product of one or more irreps by coupling them from left to right, as in ((a ⊗ b) ⊗ c) ⊗ d.
// In the index of a row, the last factor runs fastest.
//
// Each block belongs to one path, a sequence of intermediate irreps, which [qgroup.CG.Path] returns. Its entries are
// sums of products of the pair coefficients along that path. The blocks follow the order of g.Irreps(), and the blocks
// of one irrep follow the order of their paths. With [qgroup.Only], Couple computes only the paths that end in that
// irrep.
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

// couplePair is Couple for two factors. It gives the same result as the general method, but uses the CG matrix of the
// pair itself and does not copy its blocks into a second matrix.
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
	// A step of a path records the Column of its block in the complete matrix of the pair. If only one target was
	// asked for, the blocks of the earlier irreps are missing from c, and must be counted in.
	before := 0
	if target, ok := v.Only.(*core.Irrep); ok {
		notEarlier := func(t core.Term) bool { return t.Target.Index >= target.Index }
		before = slices.DeleteFunc(v.Product(a, b), notEarlier).Dim()
	}
	steps := slices.Clone(c.Blocks)
	c.Paths = make([][]split.Block, len(steps))
	for i := range steps {
		steps[i].Column += before
		c.Paths[i] = steps[i : i+1 : i+1]
	}
	return c, nil
}

// clearNoise sets to 0 the same rounding noise in the dense matrix of c as the general method of Couple would.
// In unitary bases it judges each real or imaginary part against 1, and in others against the size of its own entry.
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

// Invariants returns a basis of the invariant vectors of a product of irreps, as the columns of a CG matrix.
// They are orthonormal if the irreps are unitary. The result is that of [Couple] with [qgroup.Only] for the trivial
// irrep.
func Invariants(g *qgroup.Group, factors []*qgroup.Irrep, options ...qgroup.Option) (*qgroup.CG, error) {
	v, insides, err := open(g, options, factors...)
	if err != nil {
		return nil, err
	}
	return asCG(invariants(v, insides))
}

// invariants couples the factors to the trivial irrep. It replaces any single target in the settings of v.
func invariants(v *couple.Vertices, factors []*core.Irrep) (*core.CG, error) {
	v.Settings = v.For(v.Trivial())
	return v.Couple(factors)
}

// open checks that the irreps belong to g. It returns an empty cache of pair coefficients with the settings of the
// call, and the internal values of the irreps.
func open(g *qgroup.Group, options []qgroup.Option, irreps ...*qgroup.Irrep) (*couple.Vertices, []*core.Irrep, error) {
	insides := make([]*core.Irrep, len(irreps))
	group, err := bridge.OpenIrreps(insides, g, irreps...)
	if err != nil {
		return nil, nil, err
	}
	v, err := couple.NewVertices(group, bridge.Settings(group.Limits, options))
	return v, insides, err
}

// asCG wraps an internal result as a public one, or passes its error on.
func asCG(c *core.CG, err error) (*qgroup.CG, error) {
	if err != nil {
		return nil, err
	}
	return bridge.CG(c), nil
}
