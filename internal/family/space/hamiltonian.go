package space

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/internal/split/groupsum"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// PointGroup returns the class of g as it acts in the user's Cartesian axes. Its Elements are those of g.Operations,
// without their time reversal. Every call returns the same value.
func (g *Group) PointGroup(j *job.Job) (*point.Group, error) {
	return g.pointGroup.Get(j, func() (*point.Group, error) {
		// The lattice is symmetric only to its digits, and so the frame has no more than those.
		cell, err := point.Cell(g.Lattice)
		if err != nil {
			return nil, err
		}
		var defect float64
		for _, leader := range g.leadersOf(g.members) {
			defect = max(defect, leader.matrix().In(cell.Transpose()).Defect())
		}
		elements := each.Map(g.Operations(), func(op Operation) int { return g.byLinear[op.linear()] % g.single.N })
		// The value outlives the call, so it has the limits of g and not those of the call.
		lasting := &job.Job{Ctx: j.Ctx, Limits: g.Limits}
		return point.Place(lasting, g.all.catalog, g.single, g.Frame, elements, defect)
	})
}

// InPointGroup returns the rotation of coset x as an element of the Single and of the Double group of
// [Group.PointGroup]. The latter has the sign that [Group.Spinor] and the spinor irreps give to the coset's leader.
// Both leave out any time reversal.
func (g *Group) InPointGroup(x int) (single, double int) {
	single = x % g.single.N
	return single, g.lift[single]
}

// bandsOn returns bands on the given cosets, which must form a group. The caller adds their name and their matrices.
func (g *Group) bandsOn(j *job.Job, cosets []int) (*corep.Bands, error) {
	p, err := g.PointGroup(j)
	if err != nil {
		return nil, err
	}
	bands := &corep.Bands{PointGroup: p.Single, Antiunitary: each.Map(cosets, g.reversed)}
	for _, x := range cosets {
		rotation, _ := g.InPointGroup(x)
		bands.Elements = append(bands.Elements, rotation)
	}
	return bands, nil
}

// Bands returns the direct sum of the bands in one or more representations of one group. The bands of a sum are those
// of its terms. The bands of anything else are its states at the wave vector of its first basis vector, so an irrep has
// those of its small irrep. All bands must be at one wave vector, up to the reciprocal lattice, and be all scalar or
// all spinor.
func Bands(j *job.Job, reps []*Rep) (*corep.Bands, error) {
	sum, err := each.Try(Terms(reps), func(r *Rep) (valley, error) { return r.firstValley(j) })
	if err != nil {
		return nil, err
	}
	first := sum[0]
	for _, v := range sum {
		switch {
		case !equal(v.weight.K, first.weight.K):
			return nil, fmt.Errorf("%w: the bands %v and %v are at different wave vectors", job.ErrInvalid, first, v)
		case v.weight.Spinor != first.weight.Spinor:
			return nil, fmt.Errorf("%w: of the bands %v and %v, one is a spinor and the other is not",
				job.ErrInvalid, first, v)
		}
	}
	g := first.Group
	cosets := g.little(first.weight.K)
	if first.Irrep != nil {
		cosets = first.Irrep.keeping(0)
	}
	bands, err := g.bandsOn(j, cosets)
	if err != nil {
		return nil, err
	}
	bands.Subject, bands.LabelNote = bandSum(sum), LabelNote(reps, nil)
	if slices.ContainsFunc(sum, func(v valley) bool { return v.Irrep == nil && len(v.rows) < v.Dim() }) {
		bands.LabelNote += " The bands are only the states at k = " + Spell(g.inCell(first.weight.K.Fraction())) + "."
	}
	bands.Floats = func(f *ring.Floats) ([]ring.Matrix[complex128], error) {
		return sumOn(f, sum, cosets, (*Rep).FloatMatrices)
	}
	bands.Exact = func(f *proof.Field) ([]ring.Matrix[cyclo.Number], error) {
		return sumOn(f, sum, cosets, (*Rep).ExactMatrices)
	}
	return bands, nil
}

// Terms returns the representations with each sum replaced by its terms.
func Terms(reps []*Rep) (all []*Rep) {
	for _, r := range reps {
		if r.sources != nil && r.inclusion == nil {
			all = append(all, Terms(r.sources)...)
			continue
		}
		all = append(all, r)
	}
	return all
}

// A valley is the states of a representation that have one weight.
type valley struct {
	*Rep
	weight algebra.Weight
	rows   []int // the numbers of those basis vectors, ascending
}

// firstValley returns the states that have the weight of the first basis vector. They stand for all states of r only if
// r has a single star, or was restricted from one. Otherwise it returns an error.
func (r *Rep) firstValley(j *job.Job) (v valley, err error) {
	top := r
	for top.inclusion != nil {
		top = top.sources[0]
	}
	occupied, err := top.Occupied(j)
	if err != nil {
		return v, err
	}
	for _, w := range occupied {
		leadsThere := func(x int) bool { return equal(top.Group.cosets[x].onWaves.Apply(occupied[0].K), w.K) }
		if w.Spinor != occupied[0].Spinor || !slices.ContainsFunc(top.Group.members, leadsThere) {
			return v, fmt.Errorf("%w: the states of %v differ in their star or their spin, "+
				"so they are no bands at one point; take the irreps of its series", job.ErrInvalid, r)
		}
	}
	weights, err := r.Weights(j)
	if err != nil {
		return v, err
	}
	v = valley{Rep: r, weight: weights[0]}
	for row, w := range weights {
		if equal(w.K, v.weight.K) {
			v.rows = append(v.rows, row)
		}
	}
	return v, nil
}

// A bandSum is the direct sum of some valleys.
type bandSum []valley

func (s bandSum) String() string { return strings.Join(each.Map(s, valley.String), " ⊕ ") }

// Dim returns the number of bands.
func (s bandSum) Dim() (dim int) {
	for _, r := range s {
		dim += len(r.rows)
	}
	return dim
}

// Orbitals returns the real harmonic that each band is, or nil unless they all are such.
func (s bandSum) Orbitals() []core.Orbital {
	if orbitals := slices.Concat(each.Map(s, valley.Orbitals)...); len(orbitals) == s.Dim() {
		return orbitals
	}
	return nil
}

// Mention enters the name of each term in the glossary.
func (s bandSum) Mention(glossary core.Glossary) {
	for _, r := range s {
		r.Mention(glossary)
	}
}

// sumOn returns the matrix that the leader of each coset has on the bands, in their orthonormal basis. The function
// open returns the matrices of one term.
func sumOn[T ring.Number, F ring.Field[T]](
	f F, s bandSum, cosets []int, open func(*Rep, F) (groupsum.Matrices[T], error),
) ([]ring.Matrix[T], error) {
	matrices := each.Map(cosets, func(int) ring.Matrix[T] { return ring.New[T](s.Dim(), s.Dim()) })
	offset := 0
	for _, r := range s {
		own, err := open(r.Rep, f)
		if err != nil {
			return nil, err
		}
		for i, x := range cosets {
			for column, k := range r.rows {
				own.Column(x, k, func(row int, v T) {
					scale := f.Sqrt(f.Mul(own.Norm(row), f.Inv(own.Norm(k))))
					place, _ := slices.BinarySearch(r.rows, row)
					matrices[i].Row(offset + place)[offset+column] = f.Mul(v, scale)
				})
			}
		}
		offset += len(r.rows)
	}
	return matrices, f.Err()
}
