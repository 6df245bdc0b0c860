package corep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Rep is a corepresentation that may be reducible.
type Rep struct {
	core.Held[Rep]
	Group    *Group
	Half     *core.Rep
	Reversal *sparse.Matrix // that of T; in a group without one, the unit matrix
	Unitary  bool
	Noise    float64 // the error in an entry, as a user gave them
	Corep    *Corep  // if it is one
	Factors  []*Rep  // if it was made as a Kronecker product; none of them was itself

	prove func(*proof.Meter) (*proof.Corep, error)
	exact proof.Lazy[proof.Corep]
}

const reversalMatrix = "the matrix of an antiunitary element"

// newRep returns a corepresentation that is no more unitary or accurate than its half and its sources.
func (m *Group) newRep(half *core.Rep, reversal *sparse.Matrix, sources ...*Rep) *Rep {
	r := &Rep{Group: m, Half: half, Reversal: reversal, Unitary: half.Unitary, Noise: half.Noise}
	for _, source := range sources {
		r.Unitary = r.Unitary && source.Unitary
		r.Noise = max(r.Noise, source.Noise)
	}
	return r.Hold(r)
}

// renamed returns the same matrices for a variant of the group.
func (r *Rep) renamed(m *Group, name string) *Rep {
	out := m.newRep(r.Half.Unfactored(name), r.Reversal, r)
	out.prove = func(meter *proof.Meter) (*proof.Corep, error) { return r.Exact(meter.Job) }
	return out
}

// Dim returns the dimension.
func (r *Rep) Dim() int { return r.Half.Dim }

func (r *Rep) String() string { return r.Half.String() }

// Parts returns the factors, or r alone.
func (r *Rep) Parts() []*Rep {
	if r.Factors != nil {
		return r.Factors
	}
	return []*Rep{r}
}

// isReal reports whether T is the conjugation alone, so that whatever commutes with it is real.
func (r *Rep) isReal() bool { return r.Group.T != 0 && r.Reversal.DistanceToIdentity() == 0 }

// At returns the matrix of an element. The caller must not change it.
func (r *Rep) At(j *job.Job, x int) (dense.Matrix, error) {
	m, err := r.Half.At(j, r.Group.unitaryPart(x))
	if err != nil || !r.Group.Antiunitary(x) {
		return m, err
	}
	transpose, err := r.Reversal.Transpose(j)
	if err != nil {
		return dense.Matrix{}, err
	}
	m = transpose.Apply(m.Transpose()).Transpose()
	if r.Unitary {
		m.Chop(dense.UnitNoise)
	}
	return m, nil
}

// Generators is At for each generator of the full group.
func (r *Rep) Generators(j *job.Job) ([]dense.Matrix, error) {
	return each.Try(r.Group.Full.Generators, func(x int) (dense.Matrix, error) { return r.At(j, x) })
}

// Sparse is At without the zeros.
func (r *Rep) Sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	m, err := r.Half.Sparse(j, r.Group.unitaryPart(x))
	if err != nil || !r.Group.Antiunitary(x) {
		return m, err
	}
	return sparse.Mul(j, reversalMatrix, m, r.Reversal)
}

// SparseGenerators is Sparse for each generator of the full group.
func (r *Rep) SparseGenerators(j *job.Job) ([]*sparse.Matrix, error) {
	return each.Try(r.Group.Full.Generators, func(x int) (*sparse.Matrix, error) { return r.Sparse(j, x) })
}

// Antiunitary tells which generators of the full group are antiunitary.
func (r *Rep) Antiunitary() []bool { return r.Group.Flags() }

// Traits describes r as a factor or a target of a decomposition.
func (r *Rep) Traits() split.Traits {
	traits := split.Traits{Dim: r.Dim(), Index: -1, Unitary: r.Unitary}
	if r.Corep != nil {
		traits.Index = r.Corep.Index
	}
	return traits
}

// CheckAlike reports an empty list, or the first corepresentation that is nil or of another group than the first.
func CheckAlike(reps []*Rep) error {
	return core.CheckOneGroup("corepresentation", reps, func(r *Rep) *Group { return r.Group })
}

// Kron returns the Kronecker product of at least one corepresentation of one group.
func Kron(j *job.Job, reps ...*Rep) (*Rep, error) {
	var (
		factors   []*Rep
		halves    []*core.Rep
		reversals []*sparse.Matrix
	)
	for _, r := range reps {
		factors = append(factors, r.Parts()...)
	}
	if len(factors) == 1 {
		return factors[0], nil
	}
	for _, f := range factors {
		halves = append(halves, f.Half)
		reversals = append(reversals, f.Reversal)
	}
	half, err := core.Kron(halves)
	if err != nil {
		return nil, err
	}
	reversal, err := sparse.Kron(j, reversalMatrix, reversals)
	if err != nil {
		return nil, err
	}
	r := reps[0].Group.newRep(half, reversal, factors...)
	r.Factors = factors
	r.prove = func(m *proof.Meter) (*proof.Corep, error) { return joinExact(m, factors, (*proof.Corep).Kron) }
	return r, nil
}

// Sum returns the direct sum of at least one corepresentation of one group.
func Sum(j *job.Job, terms ...*Rep) (*Rep, error) {
	var (
		halves []*core.Rep
		blocks []sparse.Block
		column int
	)
	for _, t := range terms {
		halves = append(halves, t.Half)
		blocks = append(blocks, sparse.Block{Matrix: t.Reversal, Column: column})
		column += t.Dim()
	}
	half, err := core.Sum(halves)
	if err != nil {
		return nil, err
	}
	reversal, err := sparse.Stack(j, reversalMatrix, blocks)
	if err != nil {
		return nil, err
	}
	r := terms[0].Group.newRep(half, reversal, terms...)
	r.prove = func(m *proof.Meter) (*proof.Corep, error) { return joinExact(m, terms, (*proof.Corep).Plus) }
	return r, nil
}

// Conj returns the complex conjugate.
func (r *Rep) Conj() *Rep {
	out := r.Group.newRep(r.Half.Conj(), r.Reversal.Conj(), r)
	out.prove = func(m *proof.Meter) (*proof.Corep, error) {
		exact, err := r.Exact(m.Job)
		if err != nil {
			return nil, err
		}
		return exact.Conj(), nil
	}
	return out
}

// The series of corepresentations.
type (
	Term   = split.Term[*Corep]
	Series = split.Series[*Corep]
)

// Series returns the irreducible corepresentations in r. Those of the half decide them.
func (r *Rep) Series(s *core.Settings) (Series, error) {
	coreps, err := r.Group.Coreps(s)
	if err != nil {
		return nil, err
	}
	irreps, err := r.Half.Series(&s.Job)
	if err != nil {
		return nil, err
	}
	return coreps.gather(irreps), nil
}

// Product returns the series of a ⊗ b.
func (coreps *Coreps) Product(a, b *Corep) Series {
	var irreps core.Series
	for _, x := range a.Irreps {
		for _, y := range b.Irreps {
			irreps = append(irreps, x.Known().Product(x, y)...)
		}
	}
	return coreps.gather(irreps)
}

// gather returns the series that has some irreps of the half. They may come in any order, and more than once.
func (coreps *Coreps) gather(irreps core.Series) (series Series) {
	counts := map[*Corep]int{}
	for _, t := range irreps {
		counts[coreps.ByIrrep[t.Target.Index]] += t.Count
	}
	for c, count := range counts {
		series = append(series, Term{Target: c, Count: count / len(c.Irreps)})
	}
	slices.SortFunc(series, func(a, b Term) int { return a.Target.Index - b.Target.Index })
	return series
}
