package couple

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// exactFactors returns a Coupling that has the exact forms of the factors, and no blocks yet.
func exactFactors(j *job.Job, factors []*core.Rep) (*proof.Coupling, error) {
	exact, err := each.Try(factors, func(f *core.Rep) (*proof.Rep, error) { return f.Exact(j) })
	return &proof.Coupling{Factors: exact}, err
}

// A prover computes and checks exact vertices, each only once. It keeps its first error in err, after which its
// results mean nothing.
type prover struct {
	*Vertices
	Meter  *proof.Meter
	proven map[[3]*core.Irrep]*proof.Coupling // the copies of c in a ⊗ b, by {a, b, c}
	err    error
}

// block returns the exact vertex for copy n of c in a ⊗ b. The caller must check p.err before it uses the result.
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

// provePair returns all exact copies of c in a ⊗ b, proven to intertwine and to have orthonormal last columns.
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

// compose returns the exact blocks of c, a result of Couple, by multiplying exact vertices along each of its paths.
// The settings supply only Project, the function that splits a pair in floats. The limits and the context come from m.
func compose(m *proof.Meter, c *core.CG, settings core.Settings) (*proof.Coupling, error) {
	settings.Job = *m.Job
	v, err := NewVertices(c.Rep.Group, &settings)
	if err != nil {
		return nil, err
	}
	p, factors := &prover{Vertices: v, Meter: m}, c.Rep.Parts()
	out, err := exactFactors(&p.Job, factors)
	if err != nil {
		return nil, err
	}
	for _, path := range c.Paths {
		block, from := proof.Whole(out.Factors[0]), factors[0].Irrep
		for i, step := range path {
			next := p.block(from, factors[i+1].Irrep, core.IrrepOf(step), step.Copy)
			if p.err != nil {
				return nil, p.err
			}
			block, err = block.Then(p.Meter, out.Factors[i+1], next)
			if err != nil {
				return nil, err
			}
			from = core.IrrepOf(step)
		}
		out.Blocks = append(out.Blocks, block)
	}
	return out, nil
}
