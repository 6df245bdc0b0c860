package projective

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/groupsum"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Rep is unitary. Up to the phases of its system, it is an ordinary one of the extension.
type Rep struct {
	core.Held[Rep]
	System *System
	Label  string
	Typed  bool // the label is a user's

	aliases []string
	linear  *core.Rep
	parts   core.Series
}

func (r *Rep) String() string { return r.Label }

// Dim returns the dimension.
func (r *Rep) Dim() int { return r.linear.Dim }

// Traits describes r as a factor or a target of a decomposition.
func (r *Rep) Traits() split.Traits { return split.Traits{Dim: r.Dim(), Index: -1, Unitary: true} }

// Antiunitary returns nil, since every element acts linearly.
func (*Rep) Antiunitary() []bool { return nil }

// Mention enters the label, and the name of the group.
func (r *Rep) Mention(glossary core.Glossary) {
	glossary.Group(r.System.Group)
	glossary.Label(r.Typed, r.Label)
}

// at returns the matrix of an element. Exact numbers have it in the basis of package proof, which is not normalized.
func at[T ring.Number](f core.Field[T], r *Rep, x int) ring.Matrix[T] {
	return f.Scaled(r.linear, x).Scale(f, f.Phase(r.System.normal.Phases[x]))
}

// At returns the matrix of an element.
func (r *Rep) At(j *job.Job, x int) (dense.Matrix, error) {
	if err := r.System.Group.CheckElements([]int{x}); err != nil {
		return dense.Matrix{}, err
	}
	f := core.InFloats(&ring.Floats{Job: j})
	m := dense.Matrix(at(f, r, x))
	return m.Chop(dense.UnitNoise), f.Err()
}

// SparseGenerators returns the matrices of the group's generators.
func (r *Rep) SparseGenerators(j *job.Job) ([]*sparse.Matrix, error) {
	return each.Try(r.System.Group.Generators, func(x int) (*sparse.Matrix, error) {
		m, err := r.At(j, x)
		if err != nil {
			return nil, err
		}
		return sparse.Compress(j, "the matrix of a generator", (*sparse.Full)(&m))
	})
}

// ExactAt returns the proven entries that At has for some elements, in turn.
func (r *Rep) ExactAt(j *job.Job, elements []int) (all []cyclo.Radical, err error) {
	f := proof.NewField(j)
	for _, x := range elements {
		floats, err := r.At(j, x)
		if err != nil {
			return nil, err
		}
		entries, err := r.linear.ExactAt(j, x)
		if err != nil {
			return nil, err
		}
		phase := f.Phase(r.System.normal.Phases[x])
		phased := each.Map(entries, func(entry cyclo.Radical) cyclo.Radical { return times(f, entry, phase) })
		if err := f.Err(); err != nil {
			return nil, err
		}
		if err := proof.Agree(phased, floats); err != nil {
			return nil, err
		}
		all = append(all, phased...)
	}
	return all, nil
}

// times returns entry·phase, without a square root if that is a short sum of roots of unity.
func times(f *proof.Field, entry cyclo.Radical, phase cyclo.Number) cyclo.Radical {
	if entry.C.IsZero() {
		return cyclo.Plain(entry.C)
	}
	product := f.Mul(entry.C, phase)
	if root, ok := cyclo.Sqrt(entry.Q).Number(); ok {
		return cyclo.Plain(f.Mul(product, root))
	}
	return cyclo.Radical{C: product, Q: entry.Q}
}

// Character returns the trace at an element.
func (r *Rep) Character(x int) (sum complex128) {
	for _, part := range r.parts {
		sum += complex(float64(part.Count), 0) * part.Target.Trace(x)
	}
	return dense.Chop(sum*ring.Phase(r.System.normal.Phases[x]), gauge.Noise)
}

// ExactCharacter is Character in exact arithmetic.
func (r *Rep) ExactCharacter(f *proof.Field, x int) (sum cyclo.Number) {
	for _, part := range r.parts {
		sum = f.Add(sum, f.Mul(f.Ratio(part.Count, 1), part.Target.ExactCharacter(x).C))
	}
	return f.Mul(sum, f.Phase(r.System.normal.Phases[x]))
}

// onOneArm returns the matrices of all elements, for a sum that keeps them.
func onOneArm[T ring.Number](j *job.Job, f core.Field[T], r *Rep) (groupsum.Rep[T], error) {
	block := func(x, _ int) (int, ring.Matrix[T]) { return 0, at(f, r, x) }
	size := float64(r.System.Group.N) * float64(r.Dim()) * float64(r.Dim())
	return groupsum.Rep[T]{Arms: 1, Dim: r.Dim(), Block: block}, j.CheckEntries("the matrices of "+r.Label, size)
}

// Floats returns the matrices of all elements.
func (r *Rep) Floats(f *ring.Floats) (groupsum.Rep[complex128], error) {
	return onOneArm(f.Job, core.InFloats(f), r)
}

// Exact returns the exact matrices of all elements, in a basis that is orthogonal but not normalized.
func (r *Rep) Exact(f *proof.Field) (groupsum.Rep[cyclo.Number], error) {
	linear, err := r.linear.Exact(f.Job)
	if err != nil {
		return groupsum.Rep[cyclo.Number]{}, err
	}
	matrices, err := onOneArm(f.Job, core.InExact(f), r)
	matrices.Norms = linear.Norms
	return matrices, err
}
