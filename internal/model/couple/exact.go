package couple

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// Prove returns the entries of a CG matrix in exact arithmetic, checked, row by row.
func Prove(c *core.CG, s *core.Settings) ([]cyclo.Radical, error) {
	m := &proof.Meter{Job: &s.Job}
	coupling, err := checkedBlocks(m, c, s)
	if err != nil {
		return nil, err
	}
	entries, err := coupling.Entries(m)
	if err != nil {
		return nil, err
	}
	floats, err := c.Dense(&s.Job)
	if err != nil {
		return nil, err
	}
	return entries, proof.Agree(entries, floats)
}

// ProveInverse is Prove for the transpose of the inverse of a whole matrix, whose floats are given.
func ProveInverse(c *core.CG, floats dense.Matrix, s *core.Settings) ([]cyclo.Radical, error) {
	m := &proof.Meter{Job: &s.Job}
	coupling, err := checkedBlocks(m, c, s)
	if err != nil {
		return nil, err
	}
	entries, err := coupling.InverseTranspose(m)
	if err != nil {
		return nil, err
	}
	return entries, proof.AgreeInZeros(entries, floats)
}

func checkedBlocks(m *proof.Meter, c *core.CG, s *core.Settings) (*proof.Coupling, error) {
	if err := m.Reserve(sparse.Size(c.U())); err != nil {
		return nil, err
	}
	v, err := NewVertices(c.Rep.Group, s)
	if err != nil {
		return nil, err
	}
	var coupling *proof.Coupling
	switch {
	case c.Unsorted != nil:
		coupling, err = proveSorted(m, c)
	case c.Paths != nil && len(c.Rep.Factors) != 2:
		coupling, err = (&prover{Vertices: v, Meter: m}).compose(c)
	default:
		coupling, err = c.ExactBlocks(m)
	}
	if err != nil {
		return nil, err
	}
	// Along a path through bases that are not unitary, only each pair is normalized.
	return coupling, coupling.Check(m, c.Paths == nil || c.Unitary())
}

// exactFactors returns a coupling without blocks.
func exactFactors(j *job.Job, factors []*core.Rep) (*proof.Coupling, error) {
	out := &proof.Coupling{}
	for _, f := range factors {
		exact, err := f.Exact(j)
		if err != nil {
			return nil, err
		}
		out.Factors = append(out.Factors, exact)
	}
	return out, nil
}

// A prover finds exact pair coefficients, each once. After an error its results mean nothing.
type prover struct {
	*Vertices
	Meter  *proof.Meter
	proven map[[3]*core.Irrep]*proof.Coupling
	err    error
}

// block returns copy n of c in a ⊗ b.
func (p *prover) block(a, b, c *core.Irrep, n int) proof.Block {
	if p.proven == nil {
		p.proven = map[[3]*core.Irrep]*proof.Coupling{}
	}
	key := [3]*core.Irrep{a, b, c}
	if p.proven[key] == nil && p.err == nil {
		p.proven[key], p.err = p.provePair(a, b, c)
	}
	if p.err != nil {
		return proof.Block{}
	}
	return p.proven[key].Blocks[n]
}

func (p *prover) provePair(a, b, c *core.Irrep) (*proof.Coupling, error) {
	floats, err := p.pair(a, b, c)
	if err != nil {
		return nil, err
	}
	exact, err := floats.ExactBlocks(p.Meter)
	if err != nil {
		return nil, err
	}
	return exact, exact.Check(p.Meter, true)
}

// compose multiplies exact pair coefficients along the paths of a result of Couple.
func (p *prover) compose(c *core.CG) (*proof.Coupling, error) {
	factors := c.Rep.Parts()
	out, err := exactFactors(&p.Job, factors)
	if err != nil {
		return nil, err
	}
	for _, path := range c.Paths {
		block, from := proof.Whole(out.Factors[0]), factors[0].Irrep
		for i, step := range path {
			next := p.block(from, factors[i+1].Irrep, step.Irrep, step.Copy)
			if p.err != nil {
				return nil, p.err
			}
			block, err = block.Then(p.Meter, out.Factors[i+1], next)
			if err != nil {
				return nil, err
			}
			from = step.Irrep
		}
		out.Blocks = append(out.Blocks, block)
	}
	return out, nil
}
