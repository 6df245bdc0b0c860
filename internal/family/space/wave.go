package space

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
)

const (
	// same is the rounding in a wave vector that was computed.
	same = 1e-10
	// single is that of single precision. Between the two, it is open whether an operation keeps a wave vector.
	single = 1e-7
	// drift is the share of a wave vector's size that a few steps in single precision leave open.
	drift = 1e-6
	// farthest keeps the rounding of a wave vector well below same.
	farthest = 1e4
	// typedDigits is the number of decimals from which on a coordinate may be a rounded one.
	typedDigits = 4
)

// decimals returns how many a number has when it is written as briefly as can be.
func decimals(x float64) int {
	_, digits, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
	return len(digits)
}

// asTwelfth returns the third, sixth or twelfth of which x has at least so many decimals, rounded or cut off. Otherwise it returns x.
func asTwelfth(x float64, least int) float64 {
	twelfths, d := math.Round(12*x), decimals(x)
	if math.Mod(twelfths, 3) != 0 && d >= least && math.Abs(x-twelfths/12) <= max(math.Pow10(-d), single*max(1, math.Abs(x))) {
		return twelfths / 12
	}
	return x
}

// typed returns the wave vector that a user's stands for, in their cell and in the primitive one.
func (g *Group) typed(given euclid.Vector) (inCell, k euclid.Vector, err error) {
	if !(given.Largest() <= farthest) {
		return inCell, k, fmt.Errorf("%w: k is %v, but its coordinates must be finite and at most %g", job.ErrInvalid, given, farthest)
	}
	inCell = given.Map(func(x float64) float64 { return asTwelfth(x, typedDigits) })
	k = g.toCell.Transpose().Apply(inCell)
	if err := g.checkTwelfths(inCell, typedDigits-1); err != nil {
		return inCell, k, err
	}
	k, err = g.settle(k, inCell.Map(func(x float64) float64 {
		if d := decimals(x); d >= typedDigits {
			return math.Pow10(-d) / 2
		}
		return 0
	}))
	return inCell, k, err
}

// checkTwelfths refuses a wave vector in the user's cell that would have more symmetry if so many decimals stood for fractions.
func (g *Group) checkTwelfths(inCell euclid.Vector, least int) error {
	coarse, into := inCell.Map(func(x float64) float64 { return asTwelfth(x, least) }), g.toCell.Transpose()
	if coarse.Sub(inCell).Largest() > same && len(g.little(into.Apply(coarse))) > len(g.little(into.Apply(inCell))) {
		return fmt.Errorf("%w: k = %s has too few digits to tell if it is %s, which has more symmetry", job.ErrInvalid, Spell(inCell), Spell(coarse))
	}
	return nil
}

// miss returns how far a coset moves a wave vector, up to the reciprocal lattice.
func (g *Group) miss(x int, k euclid.Vector) euclid.Vector {
	return g.cosets[x].onWaves.Apply(k).Sub(k).Fraction()
}

// little returns the cosets that keep a wave vector.
func (g *Group) little(k euclid.Vector) []int {
	return slices.DeleteFunc(slices.Clone(g.members), func(x int) bool { return g.miss(x, k.Fraction()).Largest() > same })
}

// settle returns the nearest wave vector that its little group keeps exactly. It refuses one that another operation might
// keep too, given how much rounding each coordinate in the user's cell may have had.
func (g *Group) settle(k, rounding euclid.Vector) (euclid.Vector, error) {
	var sure, doubtful []int
	noise := max(single, drift*min(1, k.Largest()))
	for _, x := range g.members {
		miss := g.miss(x, k.Fraction()).Map(math.Abs)
		if miss.Largest() <= same {
			sure = append(sure, x)
			continue
		}
		slope := g.cosets[x].onWaves.Add(euclid.Identity().Scale(-1)).Mul(g.toCell.Transpose())
		explained := slope.Abs().Apply(rounding)
		// Two coordinates that differ in their last digit were not equal before they were rounded.
		const almost = 0.999
		if beyond := miss.Sub(explained.Scale(almost)); miss.Largest() <= noise || max(beyond[0], beyond[1], beyond[2]) <= same {
			doubtful = append(doubtful, x)
		}
	}
	if doubtful == nil {
		return g.centre(k, sure), nil
	}
	meant := g.centre(k, g.grey.Generate(append(sure, doubtful...)...).Elements)
	return k, fmt.Errorf("%w: %v nearly keeps k = %s; if it is meant to, give all digits, as in %s, and otherwise a k farther from there",
		job.ErrInvalid, g.cosets[doubtful[0]].leader, Spell(g.inCell(k)), Spell(g.inCell(meant)))
}

// centre returns the mean of the images of a wave vector under a group that nearly keeps it.
func (g *Group) centre(k euclid.Vector, little []int) euclid.Vector {
	var sum euclid.Vector
	for _, x := range little {
		sum = sum.Add(g.miss(x, k.Fraction()))
	}
	return k.Add(sum.Scale(1 / float64(len(little))))
}

// inCell returns a wave vector in the reciprocal basis of the user's cell, without the rounding in its fractions.
func (g *Group) inCell(k euclid.Vector) euclid.Vector {
	const mostDenominator, rounding = 10_000, 1e-14
	return g.toPrimitive.Transpose().Apply(k).Map(func(x float64) float64 {
		if k, n, ok := ring.Fraction(x, mostDenominator); ok && math.Abs(x-float64(k)/float64(n)) <= rounding {
			return float64(k) / float64(n)
		}
		return x
	})
}

func equal(k, q euclid.Vector) bool { return k.Sub(q).Fraction().Largest() <= 2*same }

// shortest returns the wave vectors equal to k that lie in the Brillouin zone or on its surface.
func (g *Group) shortest(k euclid.Vector) []euclid.Vector {
	k = k.Fraction()
	// In Minkowski's basis, each face of the zone belongs to a step with the coordinates 0 and ±1.
	steps, least := []euclid.Vector{{}}, g.cartesian.Apply(k).Norm()
	for i := 0; i < len(steps); i++ {
		for n := range 27 {
			step := steps[i].Add(euclid.Vector{float64(n%3 - 1), float64(n/3%3 - 1), float64(n/9 - 1)})
			length := g.cartesian.Apply(k.Add(step)).Norm()
			if length < least*(1-dense.Tie) {
				steps, least, i = []euclid.Vector{step}, length, -1
				break
			}
			if length <= least*(1+dense.Tie) && !slices.Contains(steps, step) {
				steps = append(steps, step)
			}
		}
	}
	for i := range steps {
		steps[i] = steps[i].Add(k)
	}
	return steps
}

// uppermost returns the wave vector with the largest z, then y and then x in the catalog's axes, among some of one length.
// The noise in a lattice may turn it against those axes, so small differences count only after all large ones.
func (g *Group) uppermost(list []euclid.Vector) euclid.Vector {
	length := g.cartesian.Apply(list[0]).Norm()
	for _, tie := range []float64{point.Digits, dense.Tie} {
		for axis := 2; axis >= 0; axis-- {
			top := math.Inf(-1)
			for _, k := range list {
				top = max(top, k.Dot(g.cartesian[axis]))
			}
			list = slices.DeleteFunc(list, func(k euclid.Vector) bool { return k.Dot(g.cartesian[axis]) < top-tie*length })
		}
	}
	return list[0]
}

// compare orders wave vectors by their length, and then from the top down.
func (g *Group) compare(k, q euclid.Vector) int {
	v, w := g.cartesian.Apply(k).Norm(), g.cartesian.Apply(q).Norm()
	switch {
	case k == q, math.Abs(v-w) > point.Digits*max(v, w):
		return cmp.Compare(v, w)
	case g.uppermost([]euclid.Vector{k, q}) == k:
		return -1
	}
	return 1
}

// first returns the wave vector that stands for all images of one under some cosets.
func (g *Group) first(k euclid.Vector, cosets []int) euclid.Vector {
	var images []euclid.Vector
	for _, q := range g.shortest(k) {
		for _, x := range cosets {
			images = append(images, g.cosets[x].onWaves.Apply(q))
		}
	}
	return g.uppermost(images)
}

// unitary returns those of some ascending cosets that have no time reversal.
func (g *Group) unitary(cosets []int) []int {
	n, _ := slices.BinarySearch(cosets, g.single.N)
	return cosets[:n]
}
