package space

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/groupsum"
)

// These are the generic types of packages split and groupsum, for the irreps of space groups.
type (
	// A Series lists the irreps in a representation, with their multiplicities.
	Series = split.Series[*Irrep]
	// A Location is a term of a series, with the rows of the product in which its copies lie.
	Location = groupsum.Location[*Irrep]
	// A Problem is a product of two irreps that is to be split.
	Problem = groupsum.Problem[*Irrep]
)

// count returns how often r occurs in another representation. The function character gives the trace in that
// representation, over only the states that have the wave vector of the given arm of r. It is called for the unitary
// leaders that keep this arm.
//
// The count is the inner product with the character of r on that arm, divided by r.small.norm, which is 2 or 4 for some
// corepresentations. If it is not near an integer, the error is [job.ErrNumerical].
func (r *Irrep) count(arm int, character func(e element) complex128) (int, error) {
	// doubt is how far the count may be from an integer. Translations with four digits cause a smaller error.
	const doubt = 0.1
	var sum complex128
	half := r.Group.unitary(r.keeping(arm))
	for _, x := range half {
		sum += character(element{x: x}) * dense.Conj(r.character(element{x: x}, arm))
	}
	sum /= complex(float64(len(half)*r.small.norm), 0)
	count := math.Round(real(sum))
	if !(dense.Abs2(sum-complex(count, 0)) <= doubt*doubt) {
		return 0, fmt.Errorf("%w: %v would occur %.3g times; the translations or the wave vectors have too few digits",
			job.ErrNumerical, r, sum)
	}
	return int(count), nil
}

// Equivalent reports whether two irreps belong to the same Group value and differ only in their basis.
func (r *Irrep) Equivalent(other *Irrep) bool {
	arm := slices.IndexFunc(other.waves, func(k euclid.Vector) bool { return equal(k, r.waves[0]) })
	if r.Group != other.Group || r.IsSpinor() != other.IsSpinor() || arm < 0 {
		return false
	}
	count, _ := r.count(0, func(e element) complex128 { return other.character(e, arm) })
	return count == 1
}

// pairs returns all pairs of an arm of a and an arm of b whose wave vectors add up to k, up to the reciprocal lattice.
// They are in the order of the arms of a, each of which has at most one partner.
func pairs(a, b *Irrep, k euclid.Vector) (found [][2]int) {
	for i, p := range a.waves {
		if l := slices.IndexFunc(b.waves, func(q euclid.Vector) bool { return equal(p.Add(q), k) }); l >= 0 {
			found = append(found, [2]int{i, l})
		}
	}
	return found
}

// rows returns the rows of a ⊗ b that belong to arm arms[0] of a and arm arms[1] of b, ascending.
func rows(a, b *Irrep, arms [2]int) (list []int) {
	for i := range a.SmallDim() {
		for k := range b.SmallDim() {
			list = append(list, (arms[0]*a.SmallDim()+i)*b.Dim()+arms[1]*b.SmallDim()+k)
		}
	}
	return list
}

// among returns a Location for each of the targets that occurs in a ⊗ b. The targets must share one star, with the same
// order of its arms. It works on their last arm, because the gauge fixes a copy by its last column.
func among(a, b *Irrep, targets ...*Irrep) (series []Location, err error) {
	g, last := a.Group, len(targets[0].arms)-1
	arms, traces := pairs(a, b, targets[0].waves[last]), make([]complex128, g.single.N)
	if arms == nil || targets[0].IsSpinor() != (a.IsSpinor() != b.IsSpinor()) {
		return nil, nil
	}
	// All targets share the rows in which their last arm can lie, the character of the product on those rows, and the
	// cosets that lead from the last arm to each arm.
	term := Location{Fibre: groupsum.Fibre{Little: targets[0].keeping(last), Antiunitary: g.single.N}}
	term.Generators = g.grey.Generate(term.Little...).Gens
	for _, pair := range arms {
		for _, x := range g.unitary(term.Little) {
			traces[x] += a.character(element{x: x}, pair[0]) * b.character(element{x: x}, pair[1])
		}
		term.Rows = append(term.Rows, rows(a, b, pair)...)
	}
	for _, arm := range targets[0].arms {
		term.Leaders = append(term.Leaders, g.grey.Mul(arm.x, g.grey.Inv(targets[0].arms[last].x)))
	}
	for _, term.Target = range targets {
		term.Count, err = term.Target.count(last, func(e element) complex128 { return traces[e.x] })
		if err != nil {
			return nil, err
		}
		if term.Count > 0 {
			series = append(series, term)
		}
	}
	return series, nil
}

// sum returns k + q, up to the reciprocal lattice and with its symmetry made exact. It returns an error if the sum
// misses a wave vector of more symmetry so narrowly that the digits of k and q may be the cause.
func (g *Group) sum(k, q euclid.Vector) (euclid.Vector, error) {
	const places = 1e12 // round to twelve decimals, which removes the rounding error of the addition
	total := k.Fraction().Add(q.Fraction())
	inCell := g.inCell(total).Map(func(x float64) float64 { return math.Round(x*places) / places })
	settled, err := g.settle(total, euclid.Vector{})
	return settled, cmp.Or(err, g.checkTwelfths(inCell, typedDigits))
}

// only returns the Location of a single target in a ⊗ b, or nil if the target does not occur.
//
// If no two arms add up to the target's wave vector, but some miss it by no more than rounding to four decimals may
// explain, it returns an error. Calling that product forbidden could be wrong.
func only(a, b, target *Irrep) ([]Location, error) {
	const doubt = 2e-4
	if pairs(a, b, target.waves[0]) != nil {
		return among(a, b, target)
	}
	for _, k := range a.waves {
		for _, q := range b.waves {
			if miss := a.Group.inCell(k.Add(q).Sub(target.waves[0]).Fraction()).Largest(); miss <= doubt {
				return nil, fmt.Errorf(
					"%w: the wave vectors of %v ⊗ %v miss that of %v by only %.2g; give all their digits",
					job.ErrInvalid, a, b, target, miss)
			}
		}
	}
	return nil, nil
}

// Product returns the irreps in a ⊗ b with their multiplicities, star by star from the centre of the zone outwards.
// It needs only characters. If target is not nil, it looks for that irrep alone.
func Product(j *job.Job, a, b, target *Irrep) (Series, error) {
	locations, err := locate(j, a, b, target)
	return groupsum.SeriesOf(locations), err
}

// locate returns a Location for each irrep in a ⊗ b, in the order of [Product], or only for target if that is not nil.
func locate(j *job.Job, a, b, target *Irrep) (series []Location, err error) {
	if target != nil {
		return only(a, b, target)
	}
	g := a.Group
	// Any pair of arms is the image of a pair that starts with arm 0 of a, so those pairs reach every star.
	// Each star is listed by its first wave vector.
	var stars []euclid.Vector
	for _, q := range b.waves {
		k, err := g.sum(a.waves[0], q)
		if err != nil {
			return nil, fmt.Errorf("in %v ⊗ %v: %w", a, b, err)
		}
		k = g.first(k, g.members)
		if !slices.ContainsFunc(stars, func(other euclid.Vector) bool { return equal(k, other) }) {
			stars = append(stars, k)
		}
	}
	slices.SortFunc(stars, g.compare)
	// Count the irreps of each star. Their dimensions must add up to the dimension of the product.
	dim := 0
	for _, k := range stars {
		targets, err := g.irreps(j, g.inCell(k), k, a.IsSpinor() != b.IsSpinor())
		if err != nil {
			return nil, err
		}
		terms, err := among(a, b, targets...)
		if err != nil {
			return nil, err
		}
		for _, t := range terms {
			dim += t.Count * t.Target.Dim()
		}
		series = append(series, terms...)
	}
	if dim != a.Dim()*b.Dim() {
		return nil, fmt.Errorf(
			"%w: in %v ⊗ %v, sums of wave vectors are too near to be told apart, and too far to be equal",
			job.ErrNumerical, a, b)
	}
	return series, nil
}

// same reports whether two irreps have the same matrices. Comparing pointers would not do, since each call of
// [Group.Irreps] makes new values.
func (r *Irrep) same(other *Irrep) bool {
	return r.Group == other.Group && r.Label == other.Label && r.IsSpinor() == other.IsSpinor() &&
		equal(r.waves[0], other.waves[0])
}

// AmongTargets returns the target of a decomposition that has the same matrices as r. If there is none, it returns r.
func (r *Irrep) AmongTargets(d *split.Decomposition) *Irrep {
	for _, b := range d.Blocks {
		if target := b.Target.(*Irrep); target.same(r) {
			return target
		}
	}
	return r
}

// Decompose returns the Clebsch–Gordan matrix of a ⊗ b over the whole stars. If target is not nil, the matrix has only
// the columns of that irrep's copies.
func Decompose(j *job.Job, a, b, target *Irrep) (*split.Decomposition, error) {
	locations, err := locate(j, a, b, target)
	if err != nil {
		return nil, err
	}
	p := &Problem{Factors: []*Irrep{a, b}, Square: a.same(b), Locations: locations}
	p.Count = func(c *Irrep) (int, error) {
		if err := CheckAlike([]*Irrep{a, b, c}); err != nil {
			return 0, err
		}
		terms, err := only(a, b, c)
		return groupsum.SeriesOf(terms).Count(c), err
	}
	d, err := p.Decompose(j)
	if err != nil {
		return nil, err
	}
	d.Notes = func() (forPeople, onLabels string) {
		irreps := slices.Concat(p.Factors, groupsum.SeriesOf(locations).Targets())
		forPeople = strings.TrimSpace("The columns of a block go arm by arm. " + ArmsNote(irreps...))
		return forPeople, a.Group.LabelNote(irreps...)
	}
	return d, nil
}

// Compatibility returns the irreps into which r splits when its wave vector moves in a straight line from K to a user's
// wave vector. Every operation that keeps that end point must keep the whole line, or the result is an error.
func (r *Irrep) Compatibility(j *job.Job, given euclid.Vector) (series Series, err error) {
	g := r.Group
	targets, err := g.Irreps(j, given, r.IsSpinor())
	if err != nil {
		return nil, err
	}
	way := targets[0].waves[0].Sub(r.waves[0])
	for _, x := range targets[0].keeping(0) {
		if g.cosets[x].onWaves.Apply(way).Sub(way).Largest() > single {
			return nil, fmt.Errorf("%w: %v keeps k = %s, but not the straight way there from %s; "+
				"take a point on a line that starts at %[4]s",
				job.ErrInvalid, g.cosets[x].leader, Spell(targets[0].K), Spell(r.K))
		}
	}
	for _, c := range targets {
		// Along the way, the character of a leader with the translation τ gains the phase exp(−2πi way·τ).
		count, err := c.count(0, func(e element) complex128 {
			return r.character(e, 0) * ring.Phase(-way.Dot(g.cosets[e.x].shift))
		})
		if err != nil {
			return nil, err
		}
		if count > 0 {
			series = append(series, split.Term[*Irrep]{Target: c, Count: count})
		}
	}
	return series, nil
}

// ByArms yields the parts of one block of a decomposition of a ⊗ b that the wave vectors allow to be nonzero. The key
// is the arm of a, the arm of b and the arm of the target. The matrix has a column for each basis vector of the
// target's arm, and its row i·b.SmallDim() + k belongs to vector i of a's arm and k of b's.
func ByArms(d *split.Decomposition, block split.Block) iter.Seq2[[3]int, dense.Matrix] {
	a, b, target := d.Factors[0].(*Irrep), d.Factors[1].(*Irrep), block.Target.(*Irrep)
	return func(yield func([3]int, dense.Matrix) bool) {
		for arm, k := range target.waves {
			for _, pair := range pairs(a, b, k) {
				places := rows(a, b, pair)
				m := dense.New(len(places), target.SmallDim())
				for i := range m.Data {
					m.Data[i] = d.U().At(places[i/m.Cols], block.Column+arm*m.Cols+i%m.Cols)
				}
				if !yield([3]int{pair[0], pair[1], arm}, m) {
					return
				}
			}
		}
	}
}
