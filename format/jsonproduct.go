package format

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"
	"sync"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/coefficients"
)

// decodeProduct computes the product again, and holds the stored one against that.
// A sealed file has a checksum, so nobody has edited it.
func decodeProduct(j *job.Job, irreps *core.Irreps, in *jsonProduct, sealed bool) (*core.CG, error) {
	factors, err := decodeFactors(j, irreps, in, sealed)
	if err != nil {
		return nil, err
	}
	product, err := multiply(factors, in.Blocks)
	if err != nil {
		return nil, err
	}
	stored, err := decodeMatrix(j, &in.Matrix, product.Dim, in.Matrix.Cols)
	if err != nil {
		return nil, err
	}
	// With inexact matrices the gauge can magnify what the two routes differ by, and the file does not say which one wrote it.
	var c *core.CG
	for _, densely := range []bool{false, true} {
		s := bridge.Step(j)
		s.Unverified, s.Densely = true, densely
		c, err = recompute(s, irreps, product, in)
		if err != nil {
			return nil, err
		}
		err = compare(j, c, in, stored.Floats(), sealed)
		if err == nil || !c.Matrix().IsSparse() {
			break
		}
	}
	return c, err
}

// compare holds a stored product against the one that was computed again, and restores its floats there.
func compare(j *job.Job, c *core.CG, in *jsonProduct, stored dense.Matrix, sealed bool) error {
	if c.Cols() != in.Matrix.Cols || !sameBlocks(encodeBlocks(c), in.Blocks) {
		return damaged("the blocks are not those of " + naming.Quote(coefficients.Of(c).Title()))
	}
	if len(c.Blocks) == 0 {
		return nil
	}
	return restore(j, c, stored, sealed)
}

func sameBlocks(a, b []jsonBlock) bool {
	return slices.EqualFunc(a, b, func(x, y jsonBlock) bool { return reflect.DeepEqual(x, y) })
}

// decodeFactors returns the factors. They are irreps or, unless the product was coupled, representations that it stores.
func decodeFactors(j *job.Job, irreps *core.Irreps, in *jsonProduct, sealed bool) ([]*core.Rep, error) {
	g := irreps.Trivial().Group
	var others []*core.Rep
	for i := range in.Others {
		spec, err := decodeRep(j, g, &in.Others[i])
		if err != nil {
			return nil, err
		}
		spec.Derived = sealed
		r, err := g.Given(j, spec)
		if err != nil {
			return nil, err
		}
		others = append(others, r)
	}
	var factors []*core.Rep
	for _, i := range in.Factors {
		switch k := len(irreps.List); {
		case 0 <= i && i < k:
			factors = append(factors, irreps.List[i].Rep)
		case k <= i && i < k+len(others) && !in.Coupled:
			factors = append(factors, others[i-k])
		default:
			return nil, damaged(fmt.Sprintf("there is no factor %d", i))
		}
	}
	return factors, core.CheckAlike(factors)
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

// recompute splits a product in the way that the stored one was split.
func recompute(s *core.Settings, irreps *core.Irreps, product *core.Rep, in *jsonProduct) (*core.CG, error) {
	// The file does not say which target it was that does not occur.
	if len(in.Blocks) == 0 && in.Matrix.Cols == 0 {
		empty, err := core.NewCG(&s.Job, product, nil)
		if err == nil && in.Coupled {
			empty.Paths = [][]core.Block{}
		}
		return empty, err
	}
	partial := in.Matrix.Cols < product.Dim && len(in.Blocks) > 0
	if partial && uint(in.Blocks[0].Irrep) < uint(len(irreps.List)) {
		s = s.For(irreps.List[in.Blocks[0].Irrep])
	}
	if !in.Coupled {
		return product.Reduce(s)
	}
	v, err := couple.NewVertices(product.Group, s)
	if err != nil {
		return nil, err
	}
	var factors []*core.Irrep
	for _, f := range product.Parts() {
		factors = append(factors, f.Irrep)
	}
	return v.Couple(factors)
}

// restore puts the stored floats into the product that was computed again. In bases far from
// unitary the first release lost small entries, and there the new floats stay if they are good.
func restore(j *job.Job, c *core.CG, stored dense.Matrix, sealed bool) error {
	const (
		otherMachine = 1e-11 // the most by which rounding makes two computations differ
		perResidual  = 100   // irreps that are good to six digits leave more room
	)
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
			return cmp.Or(j.Err(), damaged(fmt.Sprintf("the matrix of %s is off by %.2g", naming.Quote(coefficients.Of(c).Title()), miss)))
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
