package core

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// Exact returns the representation in exact arithmetic, checked. If there is none, the error names the part that lacks it.
func (r *Rep) Exact(j *job.Job) (*proof.Rep, error) {
	return r.exactOf(&proof.Meter{Job: j}, r.ExactFactor)
}

// exactOf names the culprit if a proof of r or of one of its halves fails.
func (r *Rep) exactOf(m *proof.Meter, prove func(*proof.Meter) (*proof.Rep, error)) (*proof.Rep, error) {
	exact, err := prove(m)
	if !errors.Is(err, proof.ErrInexact) {
		return exact, err
	}
	// A proof that is merely too long is the fault of no part.
	if errors.Is(err, job.ErrLimit) {
		return nil, fmt.Errorf("%v: %w", r, err)
	}
	for _, f := range r.Factors {
		if _, err := f.Exact(m.Job); err != nil {
			return nil, err
		}
	}
	for _, source := range r.sources {
		if _, err := source.Exact(m.Job); err != nil {
			return nil, fmt.Errorf("%v: %w", r, err)
		}
	}
	return nil, fmt.Errorf("%v: %w", r, err)
}

// ExactAt returns the proven entries of the matrix of an element.
func (r *Rep) ExactAt(j *job.Job, x int) ([]cyclo.Radical, error) {
	exact, err := r.Exact(j)
	if err != nil {
		return nil, err
	}
	floats, err := r.At(j, x)
	if err != nil {
		return nil, err
	}
	entries, err := exact.At(&proof.Meter{Job: j}, x)
	if err != nil {
		return nil, err
	}
	return entries, proof.Agree(entries, floats)
}

// ExactGenerators is ExactAt for each generator.
func (r *Rep) ExactGenerators(j *job.Job) (proof.Generators, error) {
	exact, err := r.Exact(j)
	if err != nil {
		return proof.Generators{}, err
	}
	entries, err := each.Try(r.Group.Generators, func(x int) ([]cyclo.Radical, error) { return r.ExactAt(j, x) })
	return proof.Generators{Entries: slices.Concat(entries...), Norms: exact.Norms, Scaled: exact.Generators}, err
}

// ExactCharacter returns the character at an element.
func (r *Irrep) ExactCharacter(x int) cyclo.Radical {
	return cyclo.Plain(proof.Character(r.Known().Table, r.Row, x))
}

// ExactBlocks computes the exact blocks of a CG that was not coupled factor by factor. They are not checked yet.
func (c *CG) ExactBlocks(m *proof.Meter) (*proof.Coupling, error) {
	irreps, err := c.Rep.Group.Irreps(m.Job)
	if err != nil {
		return nil, err
	}
	a, b := c.Rep.Halves(irreps.Trivial().Basis())
	left, err := c.Rep.exactOf(m, a.ExactFactor)
	if err != nil {
		return nil, err
	}
	right, err := c.Rep.exactOf(m, b.ExactFactor)
	if err != nil {
		return nil, err
	}
	copies := make([]proof.Copy, len(c.Blocks))
	for i, block := range c.Blocks {
		copies[i] = proof.Copy{Row: gauge.PivotRow(c.U().AppendColumn(nil, block.Column+block.Dim-1))}
		if c.Rep.IsSquare() {
			copies[i].Symmetry = block.Symmetry
		}
		copies[i].Target, err = IrrepOf(block).exactOf(m, IrrepOf(block).ExactTarget)
		if err != nil {
			return nil, err
		}
	}
	return proof.Couple(m, left, right, copies)
}

// ExactEntries finds U again in exact arithmetic, and checks it there.
func (c *CG) ExactEntries(j *job.Job) ([]cyclo.Radical, error) {
	m := &proof.Meter{Job: j}
	coupling, err := c.checkedBlocks(m)
	if err != nil {
		return nil, err
	}
	return coupling.Entries(m)
}

// ProveInverse returns the proven entries of the transpose of the inverse of a square U, whose floats are given.
func (c *CG) ProveInverse(j *job.Job, floats dense.Matrix) ([]cyclo.Radical, error) {
	m := &proof.Meter{Job: j}
	coupling, err := c.checkedBlocks(m)
	if err != nil {
		return nil, err
	}
	entries, err := coupling.InverseTranspose(m)
	if err != nil {
		return nil, err
	}
	return entries, proof.AgreeInZeros(entries, floats)
}

// checkedBlocks returns the exact blocks, once they are shown to intertwine and to be normalized.
func (c *CG) checkedBlocks(m *proof.Meter) (*proof.Coupling, error) {
	if err := m.Reserve(sparse.Size(c.U())); err != nil {
		return nil, err
	}
	find := c.Exact
	if find == nil {
		find = c.ExactBlocks
	}
	coupling, err := find(m)
	if err != nil {
		return nil, err
	}
	// Along a path through bases that are not unitary, only each pair is normalized.
	return coupling, coupling.Check(m, c.Paths == nil || c.Unitary())
}
