package molecule

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"sync"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// exactAxes looks for a frame with closed forms that differs from a fitted frame only by the noise of the atoms. The
// function deviation returns how far the atoms are from their symmetrized places if the group lies in a frame.
func (c *cloud) exactAxes(frame euclid.Matrix, deviation func(euclid.Matrix) float64) (euclid.Matrix, bool) {
	// A small molecule can hide most of its noise in a turn, so the exact frame may fit many times worse. But a
	// molecule that is symmetric to all its digits and slightly turned keeps its own axes, as its Hessian does.
	const timesWorse = 100
	// These are the squared entries of frames along the axes and diagonals of a cube or a hexagon.
	squares := []float64{0, 1.0 / 6, 1.0 / 4, 1.0 / 3, 1.0 / 2, 2.0 / 3, 3.0 / 4, 1}
	nearest := func(x float64) float64 {
		off := func(square float64) float64 { return math.Abs(math.Sqrt(square) - math.Abs(x)) }
		square := slices.MinFunc(squares, func(s, t float64) int { return cmp.Compare(off(s), off(t)) })
		return math.Copysign(math.Sqrt(square), x)
	}
	exact := frame.Map(func(row euclid.Vector) euclid.Vector { return row.Map(nearest) })
	// A long thin molecule fixes its turn about its own axis badly, but no noise turns a frame further than this.
	const mostTurn = 0.05
	if exact.Defect() > rounding || exact.Distance(frame) > mostTurn {
		return frame, false
	}
	return exact, deviation(exact) <= min(c.tolerance, timesWorse*deviation(frame)+rounding)
}

// isNearX reports whether a line makes an angle of less than 26° with the caller's x axis.
func isNearX(line euclid.Vector) bool { return math.Abs(line.Unit()[0]) > 0.9 }

// ambiguous matches the groups in which the axes decide between B1, B2 and B3: Cnv, Dn and Dnh for an even n.
var ambiguous = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(C\d*[02468]v|D\d*[02468]h?)$`) })

// mullikenFrame returns the one of a group's choices that Mulliken's rules prefer, given the symmetrized atoms.
func (c *cloud) mullikenFrame(p *point.Group, places []euclid.Vector) euclid.Matrix {
	if !ambiguous().MatchString(p.Single.Title) {
		return p.Frame
	}
	var best euclid.Matrix
	var bestMerits []float64
	compare := func(a, b float64) int {
		if math.Abs(a-b) <= c.tolerance {
			return 0
		}
		return cmp.Compare(a, b)
	}
	for _, frame := range p.Choices() {
		merits := c.merits(p.Single.Title, each.Map(places, frame.Apply))
		if slices.CompareFunc(merits, bestMerits, compare) > 0 {
			best, bestMerits = frame, merits
		}
	}
	return best
}

// merits returns the numbers by which frames are ranked, the most important first, given the name of the group and the
// places of the atoms in one frame. The package comment has the rules.
func (c *cloud) merits(name string, places []euclid.Vector) (merits []float64) {
	x, y, z := euclid.Vector{1, 0, 0}, euclid.Vector{0, 1, 0}, euclid.Vector{0, 0, 1}
	normal, axes := y, []euclid.Vector{x}
	if name == "C2v" || name == "D2" || name == "D2h" {
		normal, axes = x, []euclid.Vector{z, y}
	}
	count := func(distance func(p euclid.Vector) float64) {
		isOff := func(p euclid.Vector) bool { return distance(p) > c.tolerance }
		merits = append(merits, float64(len(slices.DeleteFunc(slices.Clone(places), isOff))))
	}
	// A sorted list changes no more than its entries do, so noise does not upset the comparison of two lists.
	extents := func(direction euclid.Vector, perKind float64) {
		start := len(merits)
		for i, p := range places {
			merits = append(merits, math.Abs(p.Dot(direction))+perKind*float64(c.kinds[i]))
		}
		slices.Sort(merits[start:])
		slices.Reverse(merits[start:])
	}
	if last := name[len(name)-1]; last == 'v' || last == 'h' {
		count(func(p euclid.Vector) float64 { return math.Abs(p.Dot(normal)) })
	}
	for _, axis := range axes {
		count(func(p euclid.Vector) float64 { return p.Reject(axis).Norm() })
	}
	for _, axis := range axes {
		extents(axis, 0)
	}
	// No extent exceeds 1, so the steps of 2 keep the species apart.
	extents(euclid.Vector{1, math.Sqrt2, math.Pi}.Unit(), 2)
	return merits
}
