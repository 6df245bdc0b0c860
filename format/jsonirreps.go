package format

import (
	"cmp"
	"slices"
	"sync"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split"
)

// This file has how a stored product of ordinary representations is split again, and which floats are kept.

// recomputeIrreps splits a product in the way that the stored one was split.
func recomputeIrreps(s *core.Settings, factors []*core.Rep, in *jsonProduct) (*split.Decomposition, error) {
	product, err := multiply(factors, in.Blocks)
	if err != nil {
		return nil, err
	}
	var c *core.CG
	switch {
	case in.isEmpty():
		c, err = core.NewCG(&s.Job, product, nil)
	case in.Coupled:
		c, err = recouple(s, factors)
	default:
		c, err = product.Reduce(s)
	}
	if err != nil {
		return nil, err
	}
	if in.Coupled && c.Paths == nil {
		c.Paths = [][]split.Block{}
	}
	return &c.Decomposition, nil
}

// recouple couples some irreps from left to right.
func recouple(s *core.Settings, factors []*core.Rep) (*core.CG, error) {
	v, err := couple.NewVertices(factors[0].Group, s)
	if err != nil {
		return nil, err
	}
	return v.Couple(each.Map(factors, func(f *core.Rep) *core.Irrep { return f.Irrep }))
}

// multiply returns the product of the factors. If they are more than two and a
// block has a symmetry, it was made as the square of their first half.
func multiply(factors []*core.Rep, blocks []jsonBlock) (*core.Rep, error) {
	first, second := factors[:len(factors)/2], factors[len(factors)/2:]
	hasSymmetry := slices.ContainsFunc(blocks, func(b jsonBlock) bool { return b.Symmetry != 0 })
	if len(first) < 2 || !slices.Equal(first, second) || !hasSymmetry {
		return core.Kron(factors)
	}
	half, err := core.Kron(first)
	if err != nil {
		return nil, err
	}
	return core.Kron([]*core.Rep{half, half})
}

// restoreIrreps puts the stored floats into the product that was computed again. In bases far from
// unitary the first release lost small entries, and there the new floats stay if they are good.
func restoreIrreps(j *job.Job, d *split.Decomposition, stored dense.Matrix, sealed bool) error {
	const (
		otherMachine = 1e-11 // the most by which rounding makes two computations differ
		perResidual  = 100   // irreps that are good to six digits leave more room
	)
	c := d.Origin.(*core.CG)
	u, err := c.Dense(j)
	if err != nil {
		return err
	}
	candidate := *c
	candidate.SetFloats(stored)
	s := bridge.Step(j)
	newIsAccurate := sync.OnceValue(func() bool { return c.Verify(s) == nil })
	miss := dense.Distance(u, stored)
	// In a non-unitary basis two computations may differ by more, and there the checksum has to vouch for the floats.
	if (c.Unitary() || !sealed) && !(miss <= otherMachine*max(1, u.MaxAbs())) {
		residual, err := c.Residual(j)
		if err != nil {
			return err
		}
		storedResidual, err := candidate.Residual(j)
		if err != nil {
			return err
		}
		room := perResidual * residual
		if !c.Unitary() {
			// Another release may have kept no more digits than it had to.
			room = max(room, core.NonUnitaryAccuracy*u.MaxAbs())
		}
		switch {
		case !newIsAccurate() && storedResidual <= room:
			// The new floats are no judge of the stored ones, which are about as good.
		case !(miss <= room):
			return cmp.Or(j.Err(), offBy(d, miss))
		case !sealed && !(storedResidual <= residual):
			// That room would hide an edit, so floats without a checksum must be as good as the new ones.
			return nil
		}
	}
	if candidate.Verify(s) == nil || !newIsAccurate() {
		c.SetFloats(stored)
	}
	return j.Err()
}
