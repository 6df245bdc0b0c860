package crystal

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"sync"

	"github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// This file chooses among the standard settings of a crystal, by the structure factor of each species,
//
//	F(h) = Σ exp(2πi h·x),
//
// where x runs over the fractional coordinates of its atoms in the standard cell. It goes through the reflections h
// from the lowest, and through the species from the rarest, and each time keeps the settings with the largest F. So the
// rarest atoms come to lie near the origin, and the choice does not depend on the user's cell or on a strain.
//
// Every such rule must switch settings somewhere as an atom moves. This one does so near the zeros of a sine or a
// cosine, which are simple fractions. The choice decides labels, and so must not change between releases.

// highest is the largest index of a reflection. A sixfold screw axis leaves none on that axis before (0,0,6), and
// only (5,3,1) tells the two origins of Fd-3c apart.
const highest = 6

// A view is a primitive cell as it is seen from one standard setting.
type view struct {
	space.Setting
	into   euclid.Matrix // takes a position from the primitive cell to the standard cell
	origin euclid.Vector // in the standard cell
	axes   euclid.Matrix // its rows are the Cartesian unit vectors along a, b and c
	// factors has F for each species at the reflection at hand. For the moments, it has one for each of a, b and c, to
	// which each atom adds with the part of its moment along that edge.
	factors []complex128
}

// reflections returns the reflections from the lowest, with one of each pair ±h.
var reflections = sync.OnceValue(func() []euclid.Vector {
	isNegative := func(h euclid.Vector) bool { return euclid.Upward(h, euclid.Vector{}, 0) < 0 }
	all := slices.DeleteFunc(space.Neighbours(highest), isNegative)
	slices.SortStableFunc(all, func(h, k euclid.Vector) int { return cmp.Compare(h.Dot(h), k.Dot(k)) })
	return all
})

// measure sets the structure factors of a view at a reflection: those of the species, or else those of the moments.
func (c *cell) measure(v *view, h euclid.Vector, ofMoments bool) {
	v.factors = make([]complex128, max(3, slices.Max(c.kinds)+1))
	inPrimitive, offset := v.into.Transpose().Apply(h), h.Dot(v.origin)
	for i, x := range c.positions {
		phase := cmplx.Rect(1, 2*math.Pi*(inPrimitive.Dot(x)-offset))
		if !ofMoments {
			v.factors[c.kinds[i]] += phase
			continue
		}
		for edge, part := range v.axes.Apply(c.moments[i]) {
			v.factors[edge] += complex(part, 0) * phase
		}
	}
}

// keepLargest returns the views in which one part of one structure factor is within a tie of the largest.
func keepLargest(views []view, index int, tie float64, part func(complex128) float64) []view {
	largest := math.Inf(-1)
	for _, v := range views {
		largest = max(largest, part(v.factors[index]))
	}
	return slices.DeleteFunc(views, func(v view) bool { return part(v.factors[index]) < largest-tie })
}

// anchored returns the views with each origin along a polar edge from which one structure factor at h is positive.
func anchored(views []view, index int, h euclid.Vector, edge int) (all []view) {
	for _, v := range views {
		for turn := range int(math.Abs(h[edge])) {
			moved := v
			moved.origin[edge] += (cmplx.Phase(v.factors[index])/(2*math.Pi) + float64(turn)) / h[edge]
			all = append(all, moved)
		}
	}
	return all
}

// narrow keeps the views with the largest structure factors at one reflection. The origin is still free along each edge
// for which free is 1. If the phases depend on that, only the moduli count, and the first factor that is not small
// fixes the origin along one such edge.
func (c *cell) narrow(views []view, h euclid.Vector, ofMoments bool, free *euclid.Vector) []view {
	// The tie lies above what usual noise does to a sum of phases. A cell with many atoms is large, so that the noise
	// in its fractional coordinates is small.
	const perAtom, mostAtoms = 0.04, 100
	tie := perAtom * math.Sqrt(float64(min(len(c.kinds), mostAtoms)))
	var open []int
	for edge := range h {
		if h[edge]*free[edge] != 0 {
			open = append(open, edge)
		}
	}
	for i := range views {
		c.measure(&views[i], h, ofMoments)
	}
	for index := range views[0].factors {
		if open == nil {
			views = keepLargest(views, index, tie, func(f complex128) float64 { return real(f) })
			views = keepLargest(views, index, tie, func(f complex128) float64 { return imag(f) })
			continue
		}
		views = keepLargest(views, index, tie, cmplx.Abs)
		// The phase of a small factor would magnify the noise.
		const leastTies = 5
		if len(open) == 1 && cmplx.Abs(views[0].factors[index]) > leastTies*tie {
			free[open[0]] = 0
			return c.narrow(anchored(views, index, h, open[0]), h, ofMoments, free)
		}
	}
	return views
}

// choose returns the setting that the atoms choose, and then their moments. If several are left, it takes the first.
// The matrix polar projects on the directions along which the origin is free, in the user's cell.
func (c *cell) choose(j *job.Job, settings []space.Setting, polar euclid.Matrix) space.Setting {
	if len(settings) == 1 {
		return settings[0]
	}
	views := each.Map(settings, func(s space.Setting) view {
		toStandard := s.Cell.Vectors.Dual()
		v := view{Setting: s, into: toStandard.Mul(c.inUsers.Transpose()), origin: toStandard.Apply(s.Cell.Origin)}
		v.axes = s.Cell.Vectors.Mul(c.inUsers.Inverse()).Mul(c.lattice).Map(euclid.Vector.Unit)
		return v
	})
	// In a standard cell, the polar directions are edges, so the projection is diagonal.
	polar = polar.In(settings[0].Cell.Vectors.Dual())
	free := euclid.Vector{polar[0][0], polar[1][1], polar[2][2]}.Round()
	primitive := settings[0].Group.PrimitiveCell()
	for _, ofMoments := range []bool{false, true} {
		for _, h := range reflections() {
			isSettled := !slices.ContainsFunc(views, func(v view) bool { return v.Cell != views[0].Cell })
			if isSettled || ofMoments && c.moments == nil || j.Err() != nil {
				break
			}
			// The centrings extinguish every h that is not in the reciprocal lattice.
			if primitive.Apply(h).Fraction().Largest() <= exactly {
				views = c.narrow(views, h, ofMoments, &free)
			}
		}
	}
	return views[0].Setting
}
