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

// A Normal is a normal form of a factor system. It writes each matrix D(x) of a projective representation as
// exp(2πi·Phases[x])·E(x), so that the matrices E multiply up to N-th roots of unity.
type Normal struct {
	Phases []float64 // φ(x) for each element x, in turns
	N      int

	group  *finite.Group
	factor func(x, y int) float64 // w(x, y), the factor system of D, in turns
}

// mostChoices is the number of choices of roots after which the search for a small N ends. Ending early is safe:
// every choice gives a valid normal form, and a larger N only costs time.
const mostChoices = 4096

// Normalize returns a normal form of a factor system on g, in which E(s)ⁿ = 1 for each generator s of order n.
//
// That condition leaves n possible phases for s. Normalize takes the combination with the least N that it finds.
// Among combinations with equal N, it prefers the phase nearest to near(s) for the first generator, then for the
// second, and so on. Both factor and near return turns.
//
// It calls factor(x, y) only with a generator or the identity as y. It returns [job.ErrNumerical] if the factors are
// too inexact to be rounded to a normal form.
func Normalize(j *job.Job, g *finite.Group, factor func(x, y int) float64, near func(x int) float64) (*Normal, error) {
	n := &Normal{group: g, factor: factor}
	roots, first := make([][]float64, len(g.Generators)), make([]float64, len(g.Generators))
	for s, x := range g.Generators {
		roots[s] = n.roots(x, near(x))
		first[s] = roots[s][0]
	}
	// Whichever roots are chosen, every defect is a multiple of 1/order, as the package comment shows. Find the defects
	// of the first choice in that unit. defects[x·len(g.Generators) + s] belongs to element x times generator s.
	order := 2 * g.N
	n.Phases = n.spread(first, factor)
	defects := make([]int, 0, g.N*len(g.Generators))
	for x := range g.N {
		for _, y := range g.Generators {
			defect := float64(order) * n.defect(x, y)
			if !(math.Abs(defect-math.Round(defect)) < 0.25) {
				return nil, fmt.Errorf("%w: the phases have too few digits for a group of order %d",
					job.ErrNumerical, g.N)
			}
			defects = append(defects, int(math.Round(defect)))
		}
	}
	// Search the choices of roots for the least N. Generator s has the root roots[s][choice[s]], which lies shifts[s]
	// from its first. The search starts with an N that every choice beats.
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

// advance changes choice, which holds an index into the roots of each generator, to the next combination. The last
// generator runs fastest. It reports false once all combinations have been visited.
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

// roots returns all phases φ(x) for which E(x) to the power of the order of x is 1. They lie in [−1/2, 1/2], and are
// sorted by their distance from the phase near.
func (n *Normal) roots(x int, near float64) []float64 {
	// The bias breaks ties. Of two roots that are equally far from near, the root above it comes first, even if near
	// has only four digits.
	const bias = 1e-3 * math.Phi
	// D(x) to the power of its order is the scalar exp(2πi·sum).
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

// spread returns the phase φ(x) of every element, given the phases of the generators. It makes E(1) the unit matrix,
// and E(x) the product of the generators' E along the shortest word for x.
func (n *Normal) spread(ofGenerators []float64, factor func(x, y int) float64) []float64 {
	tree, phases := n.group.Tree(), make([]float64, n.group.N)
	phases[0] = factor(0, 0)
	for _, x := range tree.Order[1:] {
		parent, s := int(tree.Parent[x]), tree.Step[x]
		phases[x] = fraction(phases[parent] + ofGenerators[s] - factor(parent, n.group.Generators[s]))
	}
	return phases
}

// size returns the N that results if the phase of each generator s is increased by shifts[s]. That is the least
// common denominator of the new defects. The defects before the shift are given in units of 1/(2|G|).
// Once it is clear that the result will be n.N or more, size stops early and returns some number that is at least n.N.
func (n *Normal) size(defects []int, shifts []float64) int {
	g, order := n.group, 2*n.group.N
	// The phases depend linearly on those of the generators, so their changes spread as if all factors were 0.
	phases := n.spread(shifts, func(int, int) float64 { return 0 })
	common := order
	for i := 0; i < len(defects) && order/common < n.N; i++ {
		x, y := i/len(g.Generators), g.Generators[i%len(g.Generators)]
		defect := defects[i] + int(math.Round(float64(order)*fraction(phases[g.Mul(x, y)]-phases[x]-phases[y])))
		common = arith.GCD(common, (defect%order+order)%order)
	}
	return order / common
}

// defect returns the phase d in E(x)·E(y) = exp(2πi·d)·E(xy), for the current n.Phases.
func (n *Normal) defect(x, y int) float64 {
	return fraction(n.factor(x, y) + n.Phases[n.group.Mul(x, y)] - n.Phases[x] - n.Phases[y])
}

// fraction reduces a phase to the range [−1/2, 1/2].
func fraction(x float64) float64 { return x - math.Round(x) }

// Exponents returns the table that [Extend] needs to extend a group h. The projection is a homomorphism from h to
// the group of the factor system: either the identity map, or the map from a double group to its point group.
//
// Entry s·|h| + x is the k in [0, N) with E(x)·E(y) = exp(2πi·k/N)·E(xy), where y is generator s of h, and E is taken
// at the projections of the elements.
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

// An Extension is the central extension of a group G by the N-th roots of unity. Its element z·|G| + x stands for
// exp(2πi·z/N)·E(x). Its generators are those of G, followed by the scalar exp(2πi/N). For N = 1 it is G itself.
type Extension struct {
	*core.Group
	// Irreps lists the irreps in which the scalar exp(2πi/N) acts as that number. On the first |G| elements, they are
	// the projective irreps E.
	Irreps []*core.Irrep
}

// Extend returns the extension of g by the n-th roots of unity, given the table of [Normal.Exponents].
// For n = 1 it does not read the table. The order n·|g| counts against the job's limit.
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
	// Element g.N is the scalar exp(2πi/n).
	for _, r := range irreps.List {
		if n == 1 || dense.Exponent(r.Trace(g.N), n) == 1 {
			e.Irreps = append(e.Irreps, r)
		}
	}
	return e, nil
}

// extend builds the group of an [Extension] for n > 1. It fails if the exponents do not define a group, which means
// that they were rounded from no factor system.
func extend(j *job.Job, g *core.Group, n int, exponents []int32) (*core.Group, error) {
	if err := finite.CheckTables(j, n*g.N, len(g.Generators)+1); err != nil {
		return nil, err
	}
	// right[s][e] is the element e times generator s. The last generator is the scalar exp(2πi/n).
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
