package space

import (
	"cmp"

	"github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/internal/split/groupsum"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A uniform representation is one of the point group, such as a vector or an angular momentum, in which translations do
// nothing. It lies at the centre of the zone. It is the second kind of leaf in the tree of a [Rep], beside the irreps.
type uniform struct {
	*corep.Rep
	space  *Group
	parts  core.Series // the irreps of the double group in it, from which the characters come
	spinor bool        // the full turn is −1 in it
	odd    bool        // time reversal has a further factor −1
}

// AtCentre returns r as a representation of g at k = 0. The half of r must be the Double group of [Group.PointGroup],
// and its T must be time reversal alone. It must be unitary, and hold only scalars or only spinors. If odd is
// true, time reversal also negates the states, as it does a magnetic moment.
func (g *Group) AtCentre(j *job.Job, r *corep.Rep, odd bool) (*Rep, error) {
	parts, err := r.Half.Series(j)
	if err != nil {
		return nil, err
	}
	spinor := real(core.TraceOf(parts, r.Half.Group.Space().FullTurn())) < 0
	return g.newRep(algebra.FromLeaf(&uniform{r, g, parts, spinor, odd}), nil)
}

// Weights returns the weight of the only arm.
func (u *uniform) Weights() []algebra.Weight { return []algebra.Weight{{Spinor: u.spinor}} }

// Trace returns the trace of the n-th power of the leader of the unitary coset x.
func (u *uniform) Trace(x, n int) (trace algebra.Trace) {
	_, rotation := u.space.InPointGroup(x)
	power := 0
	for range n {
		power = u.Half.Group.Mul(power, rotation)
	}
	trace.Include(algebra.Weight{Spinor: u.spinor && n%2 == 1}, core.TraceOf(u.parts, power))
	return trace
}

// onLeaders returns the matrices of the leaders, given those of the double group and the matrix of time reversal.
func onLeaders[T ring.Number](
	f ring.Field[T], u *uniform, at func(x int) ring.Matrix[T], reversal ring.Matrix[T],
) groupsum.Rep[T] {
	if u.odd {
		reversal = reversal.Scale(f, f.Ratio(-1, 1))
	}
	return groupsum.Rep[T]{Arms: 1, Dim: u.Dim(), Block: func(x, _ int) (int, ring.Matrix[T]) {
		_, rotation := u.space.InPointGroup(x)
		if u.space.reversed(x) {
			return 0, at(rotation).Mul(f, reversal)
		}
		return 0, at(rotation)
	}}
}

// Floats returns the matrices of the leaders in floats.
func (u *uniform) Floats(f *ring.Floats) (groupsum.Rep[complex128], error) {
	all := float64(len(u.space.members)) * float64(u.Dim()) * float64(u.Dim())
	if err := f.Job.CheckEntries("the matrices of "+u.String(), all); err != nil {
		return groupsum.Rep[complex128]{}, err
	}
	reversal, err := u.At(f.Job, u.Group.T)
	at := func(x int) ring.Matrix[complex128] { return core.InFloats(f).At(u.Half, x) }
	return onLeaders(f, u, at, ring.Matrix[complex128](reversal)), err
}

// Exact returns the exact matrices of the leaders, in a basis that is orthogonal but not normalized.
func (u *uniform) Exact(f *proof.Field) (groupsum.Rep[cyclo.Number], error) {
	exact, err := u.Rep.Exact(f.Job)
	if err != nil {
		return groupsum.Rep[cyclo.Number]{}, err
	}
	matrices := onLeaders(f, u, func(x int) proof.Matrix { return f.Element(exact.Rep, x) }, exact.Reversal)
	matrices.Norms = exact.Norms
	return matrices, nil
}

// IsCentre reports whether a wave vector in the user's cell is 0, up to the reciprocal lattice.
func (g *Group) IsCentre(k euclid.Vector) bool {
	return equal(g.toCell.Transpose().Apply(k), euclid.Vector{})
}

// UnitaryPointGroup returns the point group of the operations that do not reverse time.
func (g *Group) UnitaryPointGroup(j *job.Job) (*point.Group, error) {
	return g.pointGroupOf(j, g.members)
}

// SeriesIn returns the series of r in a result of [Group.UnitaryPointGroup]. All states of r must be scalars at k = 0.
func (r *Rep) SeriesIn(j *job.Job, p *point.Group) (series core.Series, err error) {
	terms, errSeries := r.Series(j, nil)
	irreps, err := p.Single.Irreps(j)
	if err := cmp.Or(errSeries, err); err != nil {
		return nil, err
	}
	for _, term := range terms {
		for _, part := range term.Target.small.parts {
			series = append(series, core.Term{Target: irreps.List[part.Index], Count: term.Count})
		}
	}
	return series, nil
}
