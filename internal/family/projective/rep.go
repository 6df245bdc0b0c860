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

// A Rep is a unitary projective representation: an irrep of its system, or a user's matrices.
// Its matrices are D(x) = exp(2πi·φ(x))·E(x), with the phases φ of the system.
type Rep struct {
	core.Held[Rep]
	System *System
	Label  string
	Typed  bool // a user chose the label, so LaTeX sets it as text

	aliases []string    // other labels that System.Irrep accepts
	linear  *core.Rep   // E, an ordinary representation of the system's extension
	parts   core.Series // the irreps of the extension that E holds, from which the characters come
}

func (r *Rep) String() string { return r.Label }

// Dim returns the dimension.
func (r *Rep) Dim() int { return r.linear.Dim }

// Traits describes r as a factor or a target of a decomposition.
func (r *Rep) Traits() split.Traits { return split.Traits{Dim: r.Dim(), Index: -1, Unitary: true} }

// Antiunitary returns nil, since every element acts linearly.
func (*Rep) Antiunitary() []bool { return nil }

// Mention enters the label of r and the name of its group in the glossary from which LaTeX sets names.
func (r *Rep) Mention(glossary core.Glossary) {
	glossary.Group(r.System.Group)
	glossary.Label(r.Typed, r.Label)
}

// at returns the matrix D(x) in the field f. In exact numbers the matrix is in the basis of package proof, which is
// orthogonal but not normalized.
func at[T ring.Number](f core.Field[T], r *Rep, x int) ring.Matrix[T] {
	return f.Scaled(r.linear, x).Scale(f, f.Phase(r.System.normal.Phases[x]))
}

// At returns the matrix D(x), or an error if x is no element.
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

// ExactAt returns the exact entries of the matrices [Rep.At] of some elements: matrix after matrix, and each row by
// row. It checks them against the floats.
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

// times returns entry·phase, where the entry is C·√Q. If √Q is a short sum of roots of unity, it is multiplied into C,
// so that the result has no square root.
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

// Character returns the trace of D(x). It builds no matrix.
func (r *Rep) Character(x int) (sum complex128) {
	for _, part := range r.parts {
		sum += complex(float64(part.Count), 0) * part.Target.Trace(x)
	}
	return dense.Chop(sum*ring.Phase(r.System.normal.Phases[x]), gauge.Noise)
}

// ExactCharacter returns the trace of D(x) in exact arithmetic.
func (r *Rep) ExactCharacter(f *proof.Field, x int) (sum cyclo.Number) {
	for _, part := range r.parts {
		sum = f.Add(sum, f.Mul(f.Ratio(part.Count, 1), part.Target.ExactCharacter(x).C))
	}
	return f.Mul(sum, f.Phase(r.System.normal.Phases[x]))
}

// onOneArm returns r in the form that package groupsum takes, with the whole space as its only arm. That package keeps
// the matrix of every element, so onOneArm fails if all those matrices together would pass the limits.
func onOneArm[T ring.Number](j *job.Job, f core.Field[T], r *Rep) (groupsum.Rep[T], error) {
	block := func(x, _ int) (int, ring.Matrix[T]) { return 0, at(f, r, x) }
	size := float64(r.System.Group.N) * float64(r.Dim()) * float64(r.Dim())
	return groupsum.Rep[T]{Arms: 1, Dim: r.Dim(), Block: block}, j.CheckEntries("the matrices of "+r.Label, size)
}

// Floats gives package groupsum the matrices of all elements in floats.
func (r *Rep) Floats(f *ring.Floats) (groupsum.Rep[complex128], error) {
	return onOneArm(f.Job, core.InFloats(f), r)
}

// Exact gives package groupsum the exact matrices of all elements. Their basis is orthogonal but not normalized, and
// the Norms of the result are the squared lengths of the basis vectors.
func (r *Rep) Exact(f *proof.Field) (groupsum.Rep[cyclo.Number], error) {
	linear, err := r.linear.Exact(f.Job)
	if err != nil {
		return groupsum.Rep[cyclo.Number]{}, err
	}
	matrices, err := onOneArm(f.Job, core.InExact(f), r)
	matrices.Norms = linear.Norms
	return matrices, err
}
