package space

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/algebra"
)

// A Series lists the irreps in a representation, with their multiplicities.
type Series = split.Series[*Irrep]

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

// A census counts the irreps in one representation. It computes the trace of each coset's leader only once.
type census struct {
	*Rep
	job    *job.Job
	traces map[int]*algebra.Trace
}

func (r *Rep) newCensus(j *job.Job) *census { return &census{r, j, map[int]*algebra.Trace{}} }

// trace returns the trace of the leader of the unitary coset x.
func (c *census) trace(x int) (*algebra.Trace, error) {
	if c.traces[x] == nil {
		trace, err := c.Trace(c.job, x)
		if err != nil {
			return nil, err
		}
		c.traces[x] = &trace
	}
	return c.traces[x], nil
}

// among returns those of the targets that occur, with their multiplicities. The targets must share one star, with the
// same order of its arms, and be all scalars or all spinors.
func (c *census) among(targets ...*Irrep) (series Series, err error) {
	// The characters are needed only on the states that have the wave vector of one arm.
	weight, characters := targets[0].weight(targets[0].waves[0]), make([]complex128, c.Group.single.N)
	for _, x := range c.Group.unitary(targets[0].keeping(0)) {
		trace, err := c.trace(x)
		if err != nil {
			return nil, err
		}
		characters[x] = trace.At(weight)
	}
	for _, target := range targets {
		count, err := target.count(0, func(e element) complex128 { return characters[e.x] })
		if err != nil {
			return nil, err
		}
		if count > 0 {
			series = append(series, split.Term[*Irrep]{Target: target, Count: count})
		}
	}
	return series, nil
}

// settleSum returns a sum of wave vectors with its symmetry made exact. It returns an error if the sum misses a wave
// vector of more symmetry so narrowly that the digits of its terms may be the cause.
func (g *Group) settleSum(total euclid.Vector) (euclid.Vector, error) {
	const places = 1e12 // round to twelve decimals, which removes the rounding error of the addition
	inCell := g.inCell(total).Map(func(x float64) float64 { return math.Round(x*places) / places })
	settled, err := g.settle(total, euclid.Vector{})
	return settled, cmp.Or(err, g.checkTwelfths(inCell, typedDigits))
}

// stars returns the first wave vector of each star that holds one of the weights, from the centre of the zone outwards.
// A star that has both scalars and spinors comes twice, with the scalars first.
func (g *Group) stars(j *job.Job, weights []algebra.Weight) (stars []algebra.Weight, err error) {
	var reached algebra.Index
	for _, w := range weights {
		if reached.Find(w) >= 0 {
			continue
		}
		k, err := g.settleSum(w.K)
		if err := cmp.Or(err, j.Err()); err != nil {
			return nil, err
		}
		stars = append(stars, algebra.Weight{K: g.first(k, g.members), Spinor: w.Spinor})
		for _, x := range g.members {
			reached.Add(algebra.Weight{K: g.cosets[x].onWaves.Apply(k), Spinor: w.Spinor})
		}
	}
	slices.SortFunc(stars, func(v, w algebra.Weight) int {
		switch {
		case !equal(v.K, w.K):
			return g.compare(v.K, w.K)
		case v.Spinor == w.Spinor:
			return 0
		case v.Spinor:
			return 1
		}
		return -1
	})
	return stars, nil
}

// Target returns the single irrep that the settings ask for, or nil if they ask for all. It must be an irrep of g.
func (g *Group) Target(s *core.Settings) (*Irrep, error) {
	target, _ := s.Only.(*Irrep)
	if s.HasOnly && (target == nil || target.Group != g) {
		return nil, fmt.Errorf("%w; for one target of a space group, use space.Only or DecomposeOnly",
			core.Foreign("the irrep of Only"))
	}
	return target, nil
}

// Series returns the irreps in r with their multiplicities, star by star from the centre of the zone outwards.
// It needs only characters. If target is not nil, it looks for that irrep alone.
//
// If r is built from states on atoms, the irreps in their star start at the wave vector that the user gave for those
// states, so that their bases need no turning.
func (r *Rep) Series(j *job.Job, target *Irrep) (Series, error) {
	return r.SeriesStartingAs(j, target, r.starsOnPoints())
}

// SeriesStartingAs is [Rep.Series] with irreps that start at the same arms as the irreps in starts, in the stars of
// those. The reader of JSON needs that, since a file stores the irreps but not the atoms that chose their arms.
func (r *Rep) SeriesStartingAs(j *job.Job, target *Irrep, starts []*Irrep) (series Series, err error) {
	g, c := r.Group, r.newCensus(j)
	dims, err := c.trace(0)
	if err != nil {
		return nil, err
	}
	weights := dims.Occupied()
	if target != nil {
		return c.only(weights, target)
	}
	stars, err := g.stars(j, weights)
	if err != nil {
		return nil, fmt.Errorf("in %v: %w", r, err)
	}
	for _, star := range stars {
		inCell, k := g.preferredArm(star.K, starts)
		targets, err := g.irreps(j, inCell, k, star.Spinor)
		if err != nil {
			return nil, err
		}
		terms, err := c.among(targets...)
		if err := cmp.Or(err, j.Err()); err != nil {
			return nil, err
		}
		series = append(series, terms...)
	}
	if series.Dim() != r.Dim() {
		return nil, fmt.Errorf("%w: in %v, sums of wave vectors are too near to be told apart, and too far to be equal",
			job.ErrNumerical, r)
	}
	return series, nil
}

// preferredArm returns the arm at which the targets start in the star of a first wave vector, both in the user's cell
// and in the primitive cell. That is arm 0 of the first irrep in starts that has this star, or else the first wave
// vector.
func (g *Group) preferredArm(first euclid.Vector, starts []*Irrep) (inCell, k euclid.Vector) {
	isFirst := func(arm euclid.Vector) bool { return equal(arm, first) }
	for _, start := range starts {
		if slices.ContainsFunc(start.waves, isFirst) {
			return start.K, start.waves[0]
		}
	}
	return g.inCell(first), first
}

// only returns the term of a single target, or nothing if the target does not occur. It is given all occupied weights.
//
// If no state has the target's wave vector, but some miss it by no more than rounding to four decimals may explain, it
// returns an error. Calling that target forbidden could be wrong.
func (c *census) only(weights []algebra.Weight, target *Irrep) (Series, error) {
	const doubt = 2e-4
	k := target.waves[0]
	if slices.ContainsFunc(weights, func(w algebra.Weight) bool { return equal(w.K, k) }) {
		return c.among(target)
	}
	for _, w := range weights {
		if miss := c.Group.inCell(w.K.Sub(k).Fraction()).Largest(); miss <= doubt {
			return nil, fmt.Errorf("%w: the wave vectors of %v miss that of %v by only %.2g; give all their digits",
				job.ErrInvalid, c.Rep, target, miss)
		}
	}
	return nil, nil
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
