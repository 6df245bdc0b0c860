package format

import (
	"fmt"
	"reflect"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/print/coefficients"
)

// decodeProduct computes the product again, which checks every field of it. A
// sealed one is under a checksum, and so is as a release wrote it.
func decodeProduct(j *job.Job, g *core.Group, in *jsonProduct, sealed bool) (*qgroup.CG, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	others := make([]*core.Rep, len(in.Others))
	for i := range others {
		spec, err := decodeRep(j, g, &in.Others[i])
		if err == nil {
			others[i], err = g.Given(j, spec)
		}
		if err != nil {
			return nil, err
		}
	}
	var (
		factors []qgroup.Representation
		coupled []*qgroup.Irrep
	)
	for _, i := range in.Factors {
		switch k := len(irreps.List); {
		case 0 <= i && i < k:
			factors, coupled = append(factors, public(irreps.List[i])), append(coupled, public(irreps.List[i]))
		case k <= i && i < k+len(others) && !in.Coupled:
			factors = append(factors, (*qgroup.Rep)(&others[i-k].Ref))
		default:
			return nil, damaged(fmt.Sprintf("there is no factor %d", i))
		}
	}
	product, err := multiply(factors, in.Blocks)
	if err != nil {
		return nil, err
	}
	stored, err := decodeMatrix(j, &in.Matrix, product.Dim(), in.Matrix.Cols)
	if err != nil {
		return nil, err
	}
	if len(in.Blocks) == 0 && in.Matrix.Cols == 0 {
		empty, _ := core.NewCG(j, core.Open(product), nil)
		if in.Coupled {
			empty.Paths = [][]core.Block{}
		}
		return (*qgroup.CG)(&empty.Ref), nil
	}
	options := []qgroup.Option{qgroup.WithContext(j.Ctx), func(s *core.Settings) { s.Unverified = true }}
	if in.Matrix.Cols < product.Dim() && len(in.Blocks) > 0 && uint(in.Blocks[0].Irrep) < uint(len(irreps.List)) {
		options = append(options, qgroup.Only(public(irreps.List[in.Blocks[0].Irrep])))
	}
	var result *qgroup.CG
	if in.Coupled {
		result, err = cg.Couple((*qgroup.Group)(&g.Ref), coupled, options...)
	} else {
		result, err = product.Reduce(options...)
	}
	if err != nil {
		return nil, err
	}
	c := core.Open(result)
	if c.U.Cols != in.Matrix.Cols || !reflect.DeepEqual(encodeBlocks(c), in.Blocks) {
		return nil, damaged("the blocks are not those of " + naming.Quote(coefficients.Title(c)))
	}
	return result, restore(j, c, stored.Floats(), sealed)
}

// multiply returns the product of the factors. If they are more than two and a
// block has a symmetry, it was made as the square of their first half.
func multiply(factors []qgroup.Representation, blocks []jsonBlock) (*qgroup.Rep, error) {
	first, second := factors[:len(factors)/2], factors[len(factors)/2:]
	if len(first) < 2 || !slices.Equal(first, second) || !slices.ContainsFunc(blocks, func(b jsonBlock) bool { return b.Symmetry != 0 }) {
		return qgroup.Kron(factors...)
	}
	half, err := qgroup.Kron(first...)
	if err != nil {
		return nil, err
	}
	return qgroup.Kron(half, half)
}

// restore puts the stored floats into the product that was computed again. In bases far from
// unitary the first release lost small entries, and there the new floats stay if they are good.
func restore(j *job.Job, c *core.CG, stored dense.Matrix, sealed bool) error {
	computed := c.U
	if miss := dense.Distance(computed, stored); (c.Unitary() || !sealed) && !(miss <= 1e-11*max(1, computed.MaxAbs())) {
		residual, err := c.Residual(j)
		if err != nil {
			return err
		}
		// Irreps that are good to six digits leave that much room.
		if !(miss <= 100*residual) {
			return damaged(fmt.Sprintf("the matrix of %s is off by %.2g", naming.Quote(coefficients.Title(c)), miss))
		}
	}
	accurate := func(u dense.Matrix) bool {
		c.U = u
		return c.Verify(&core.Settings{Job: *j}) == nil
	}
	if !accurate(stored) && !accurate(computed) {
		c.U = stored
	}
	return j.Err()
}
