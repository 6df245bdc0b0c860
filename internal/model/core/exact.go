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

// Exact returns the representation in exact arithmetic, with its relations proven. If it has no exact form, the error
// names the factor or the representation that lacks one.
func (r *Rep) Exact(j *job.Job) (*proof.Rep, error) {
	return r.exactOf(&proof.Meter{Job: j}, r.ExactFactor)
}

// exactOf calls prove, which finds the exact form of r or of one half of the product r. If that fails with
// ErrInexact, exactOf returns the error of the first factor that has no exact form. If there is no such factor, it
// puts the name of r before the error of the first source that has none, or else before the error of prove.
func (r *Rep) exactOf(m *proof.Meter, prove func(*proof.Meter) (*proof.Rep, error)) (*proof.Rep, error) {
	exact, err := prove(m)
	if !errors.Is(err, proof.ErrInexact) {
		return exact, err
	}
	// If the proof is merely too long, no factor is to blame.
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

// ExactAt returns the exact entries of the matrix of element x, row by row. They must agree with the floats.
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

// ExactGenerators returns the exact entries of the matrices of all generators, each checked as in [Rep.ExactAt].
func (r *Rep) ExactGenerators(j *job.Job) (proof.Generators, error) {
	exact, err := r.Exact(j)
	if err != nil {
		return proof.Generators{}, err
	}
	entries, err := each.Try(r.Group.Generators, func(x int) ([]cyclo.Radical, error) { return r.ExactAt(j, x) })
	return proof.Generators{Entries: slices.Concat(entries...), Norms: exact.Norms, Scaled: exact.Generators}, err
}

// ExactCharacter returns the exact value of the irrep's character at element x.
func (r *Irrep) ExactCharacter(x int) cyclo.Radical {
	return cyclo.Plain(proof.Character(r.Known().Table, r.Row, x))
}

// ExactBlocks computes the blocks of c in exact arithmetic. It applies only to a matrix that follows the gauge
// directly, so c.Exact must be nil. It reads from the floats at which row the gauge took each copy.
// The caller must still check the result, with [proof.Coupling.Check].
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

// ExactEntries finds U again in exact arithmetic, checks its laws there, and returns its entries row by row.
// It does not compare them with the floats; [split.Decomposition.Prove] does.
func (c *CG) ExactEntries(j *job.Job) ([]cyclo.Radical, error) {
	m := &proof.Meter{Job: j}
	coupling, err := c.checkedBlocks(m)
	if err != nil {
		return nil, err
	}
	return coupling.Entries(m)
}

// ProveInverse returns the exact entries of the transpose of U⁻¹, row by row. U must be square.
// The argument floats is the same matrix in floats, with which the result must agree.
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

// checkedBlocks returns the exact blocks, once they are proven to intertwine and to have orthonormal last columns.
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
	// If the factors were coupled one by one through non-unitary bases, only the matrix of each pair is normalized,
	// and their product is not. Then only the intertwining can be checked.
	return coupling, coupling.Check(m, c.Paths == nil || c.Unitary())
}
