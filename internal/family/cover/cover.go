// Package cover turns a factor system into a central extension, whose irreps are the projective ones.
//
// Phases are in turns. A factor system w says that D(x)·D(y) = exp(2πi·w(x, y))·D(xy).
package cover

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Normal form writes D(x) as exp(2πi·Phases[x])·E(x), where the factors of E are N-th roots of unity.
type Normal struct {
	Phases []float64
	N      int

	group  *finite.Group
	factor func(x, y int) float64
}

// mostChoices ends the search for a small N. A larger one only costs time.
const mostChoices = 4096

// Normalize returns the normal form in which each generator's E has the generator's order. That leaves a choice
// of roots. It takes those of the least N, and among them those whose phases are nearest to the given ones.
// It asks the factor system only for products with a generator or the identity on the right.
func Normalize(j *job.Job, g *finite.Group, factor func(x, y int) float64, near func(x int) float64) (*Normal, error) {
	n := &Normal{group: g, factor: factor}
	roots, first := make([][]float64, len(g.Generators)), make([]float64, len(g.Generators))
	for s, x := range g.Generators {
		roots[s] = n.roots(x, near(x))
		first[s] = roots[s][0]
	}
	// The determinants of E are ±1 in the regular representation, so its factors are roots of this order.
	order := 2 * g.N
	n.Phases = n.spread(first, factor)
	defects := make([]int, 0, g.N*len(g.Generators))
	for x := range g.N {
		for _, y := range g.Generators {
			defect := float64(order) * n.defect(x, y)
			if !(math.Abs(defect-math.Round(defect)) < 0.25) {
				return nil, fmt.Errorf("%w: the phases have too few digits for a group of order %d", job.ErrNumerical, g.N)
			}
			defects = append(defects, int(math.Round(defect)))
		}
	}
	best, choice, shifts := first, make([]int, len(roots)), make([]float64, len(roots))
	n.N = order + 1
	for tried := 0; tried < mostChoices && n.N > 1; tried++ {
		chosen := make([]float64, len(roots))
		for s := range roots {
			chosen[s] = roots[s][choice[s]]
			shifts[s] = chosen[s] - first[s]
		}
		if size := n.size(defects, shifts); size < n.N {
			best, n.N = chosen, size
		}
		if j.Err() != nil || !advance(choice, roots) {
			break
		}
	}
	n.Phases = n.spread(best, factor)
	return n, j.Err()
}

// advance steps to the next choice, with the last generator running fastest, and reports whether there is one.
func advance(choice []int, roots [][]float64) bool {
	for s := len(choice) - 1; s >= 0; s-- {
		choice[s]++
		if choice[s] < len(roots[s]) {
			return true
		}
		choice[s] = 0
	}
	return false
}

// roots returns the phases that give E(x) the order of x, by their distance from one phase.
func (n *Normal) roots(x int, near float64) []float64 {
	// Of two that are equally far, the one above comes first, even where the near phase has only four digits.
	const bias = 1e-3 * math.Phi
	order, sum, power := n.group.Order(x), 0.0, 0
	for range order {
		sum = fraction(sum + n.factor(power, x))
		power = n.group.Mul(power, x)
	}
	roots := make([]float64, order)
	for i := range roots {
		roots[i] = fraction((sum + float64(i)) / float64(order))
	}
	distance := func(phase float64) float64 { return math.Abs(fraction(phase - near - bias/float64(order))) }
	slices.SortFunc(roots, func(a, b float64) int { return cmp.Compare(distance(a), distance(b)) })
	return roots
}

// spread returns the phases of all elements, for which E multiplies without a factor along the shortest words.
func (n *Normal) spread(ofGenerators []float64, factor func(x, y int) float64) []float64 {
	tree, phases := n.group.Tree(), make([]float64, n.group.N)
	phases[0] = factor(0, 0)
	for _, x := range tree.Order[1:] {
		parent, s := int(tree.Parent[x]), tree.Step[x]
		phases[x] = fraction(phases[parent] + ofGenerators[s] - factor(parent, n.group.Generators[s]))
	}
	return phases
}

// size returns the N that it gives to shift the generators' phases, or any number that is no better than the present one.
func (n *Normal) size(defects []int, shifts []float64) int {
	g, order := n.group, 2*n.group.N
	phases := n.spread(shifts, func(int, int) float64 { return 0 })
	common := order
	for i := 0; i < len(defects) && order/common < n.N; i++ {
		x, y := i/len(g.Generators), g.Generators[i%len(g.Generators)]
		defect := defects[i] + int(math.Round(float64(order)*fraction(phases[g.Mul(x, y)]-phases[x]-phases[y])))
		common = arith.GCD(common, (defect%order+order)%order)
	}
	return order / common
}

// defect returns the factor of E.
func (n *Normal) defect(x, y int) float64 {
	return fraction(n.factor(x, y) + n.Phases[n.group.Mul(x, y)] - n.Phases[x] - n.Phases[y])
}

func fraction(x float64) float64 { return x - math.Round(x) }

// Exponents returns the factor of E, in N-ths of a turn, for each element of h times each of its generators.
// The projection takes h to the group of the factor system.
func (n *Normal) Exponents(h *finite.Group, projection []int) []int32 {
	exponents := make([]int32, 0, h.N*len(h.Generators))
	for _, s := range h.Generators {
		for x := range h.N {
			exponent := math.Round(float64(n.N) * n.defect(projection[x], projection[s]))
			exponents = append(exponents, int32((int(exponent)+n.N)%n.N))
		}
	}
	return exponents
}

// An Extension has exp(2πi·z/N)·E(x) as its element z·|G| + x. For N = 1 it is the group itself.
type Extension struct {
	*core.Group
	Irreps []*core.Irrep // those that give the scalars their values
}

// Extend returns the extension of g with some [Normal.Exponents].
func Extend(j *job.Job, g *core.Group, n int, exponents []int32) (*Extension, error) {
	e, err := &Extension{Group: g}, j.CheckOrder(float64(n)*float64(g.N))
	if err == nil && n > 1 {
		e.Group, err = extend(j, g, n, exponents)
	}
	if err != nil {
		return nil, err
	}
	irreps, err := e.Group.Irreps(j)
	if err != nil {
		return nil, err
	}
	for _, r := range irreps.List {
		if n == 1 || dense.Exponent(r.Trace(g.N), n) == 1 {
			e.Irreps = append(e.Irreps, r)
		}
	}
	return e, nil
}

func extend(j *job.Job, g *core.Group, n int, exponents []int32) (*core.Group, error) {
	if err := finite.CheckTables(j, n*g.N, len(g.Generators)+1); err != nil {
		return nil, err
	}
	right := make([][]int32, len(g.Generators)+1)
	for z := range n {
		for x := range g.N {
			for s, y := range g.Generators {
				right[s] = append(right[s], int32((z+int(exponents[s*g.N+x]))%n*g.N+g.Mul(x, y)))
			}
			right[len(right)-1] = append(right[len(right)-1], int32((z+1)%n*g.N+x))
		}
	}
	if finite.CheckRegular(right) != nil {
		return nil, fmt.Errorf("%w: the phases have too few digits to tell the factor system", job.ErrNumerical)
	}
	return core.FromTables(j, right)
}
