package couple

import (
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/proof"
	"github.com/qgroup/qgroup/internal/sparse"
)

// Prove returns the entries of a CG matrix in exact arithmetic, checked, row by row.
func Prove(c *core.CG, s *core.Settings, reduce core.Reducer) ([]cyclo.Radical, error) {
	m := &proof.Meter{Job: &s.Job}
	if err := m.Reserve(sparse.Size(c.U())); err != nil {
		return nil, err
	}
	v, err := NewVertices(c.Rep.Group, s, reduce)
	if err != nil {
		return nil, err
	}
	var coupling *proof.Coupling
	if c.Paths == nil {
		coupling, err = c.Split(m)
	} else {
		coupling, err = v.compose(m, c)
	}
	if err != nil {
		return nil, err
	}
	// Along a path through bases that are not unitary, only each pair is normalized.
	if err := coupling.Check(m, c.Paths == nil || c.Unitary()); err != nil {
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

// compose multiplies exact pair coefficients along the paths of a result of Couple.
func (v *Vertices) compose(m *proof.Meter, c *core.CG) (*proof.Coupling, error) {
	out, factors := &proof.Coupling{}, c.Rep.Parts()
	for _, f := range factors {
		exact, err := f.Exact(m.Job)
		if err != nil {
			return nil, err
		}
		out.Factors = append(out.Factors, exact)
	}
	known := map[[3]*core.Irrep]*proof.Coupling{}
	for _, path := range c.Paths {
		block, from := proof.Whole(out.Factors[0]), factors[0].Irrep
		for i, step := range path {
			var err error
			key := [3]*core.Irrep{from, factors[i+1].Irrep, step.Irrep}
			if known[key] == nil {
				known[key], err = v.provePair(m, key[0], key[1], key[2])
			}
			if err == nil {
				block, err = block.Then(m, out.Factors[i+1], known[key].Blocks[step.Copy])
			}
			if err != nil {
				return nil, err
			}
			from = step.Irrep
		}
		out.Blocks = append(out.Blocks, block)
	}
	return out, nil
}

func (v *Vertices) provePair(m *proof.Meter, a, b, c *core.Irrep) (*proof.Coupling, error) {
	floats, err := v.pair(a, b, c)
	if err != nil {
		return nil, err
	}
	exact, err := floats.Split(m)
	if err != nil {
		return nil, err
	}
	return exact, exact.Check(m, true)
}
