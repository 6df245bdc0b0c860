package catalog

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A monomial matrix takes basis vector i to vector image[i], times a root of unity.
// Its fields are narrow, since a map holds one for each element.
type monomial struct {
	image    [4]uint8 // one more than needed, since a key without padding hashes faster
	exponent [3]int32
}

func diagonal(exponent [3]int32) monomial { return monomial{[4]uint8{0, 1, 2}, exponent} }

// monomialGroup returns the group of some monomial matrices, whose exponents are of n-th roots.
func monomialGroup(j *job.Job, dim, n int, names []string, gens []monomial) (*core.Group, error) {
	g, _, err := closure(j, diagonal([3]int32{}), gens, func(a, b monomial) (c monomial) {
		for i, k := range b.image[:3] {
			c.image[i] = a.image[k]
			c.exponent[i] = (a.exponent[k] + b.exponent[i]) % int32(n)
		}
		return c
	})
	if err != nil {
		return nil, err
	}
	g.GeneratorNames = names
	var defining []hybrid.Matrix
	for _, m := range gens {
		defining = append(defining, hybrid.Build(dim, dim, func(i, k int) hybrid.Value {
			if int(m.image[k]) != i {
				return hybrid.Value{}
			}
			return hybrid.Root(int(m.exponent[k]), n)
		}))
	}
	return withDefining(g, defining), nil
}

// delta returns Δ(3n²) or, with swap, Δ(6n²).
func delta(j *job.Job, n int, swap bool) (*core.Group, error) {
	// The exponents are of 2n-th roots, for the sake of the sign in B.
	minus := int32(n)
	gens := []monomial{{image: [4]uint8{2, 0, 1}}, diagonal([3]int32{2, 2*minus - 2, 0})}
	if swap {
		gens = append(gens, monomial{[4]uint8{2, 1, 0}, [3]int32{minus, minus, minus}})
	}
	return monomialGroup(j, 3, 2*n, []string{"E", "F", "B"}[:len(gens)], gens)
}

// A wreath product of Zn by Z2 or Z3 is Σ(2n²) or Σ(3n³).
type wreath struct{ dim, n int }

func (w wreath) String() string { return fmt.Sprintf("Sigma(%d*%d^%[1]d)", w.dim, w.n) }

func (w wreath) order() float64 { return float64(w.dim) * math.Pow(float64(w.n), float64(w.dim)) }

func (w wreath) build(j *job.Job) (*core.Group, error) {
	var (
		names []string
		gens  []monomial
	)
	b := diagonal([3]int32{})
	for k := range w.dim {
		var exponent [3]int32
		exponent[w.dim-1-k] = 1
		names = append(names, "a"+strings.Repeat("'", k))
		gens = append(gens, diagonal(exponent))
		b.image[(k+1)%w.dim] = uint8(k)
	}
	return monomialGroup(j, w.dim, w.n, append(names, "b"), append(gens, b))
}

// sigmaReadings returns the wreath products that Σ(order) may mean, and the names of all that it may mean.
func sigmaReadings(order int) (wreaths []wreath, names []string) {
	for _, dim := range []int{2, 3} {
		w := wreath{dim, int(math.Round(math.Pow(float64(order/dim), 1/float64(dim))))}
		if w.n > 1 && w.order() == float64(order) {
			wreaths = append(wreaths, w)
			names = append(names, w.String())
		}
	}
	quotients := map[int]string{36: "SmallGroup(36,9)", 72: "SmallGroup(72,41)", 216: "SmallGroup(216,153)", 360: "A6"}
	if quotient, ok := quotients[order]; ok {
		names = append(names, fmt.Sprintf("Sigma(%dx3) in SU(3), or that modulo its centre, %s", order, quotient))
	}
	return wreaths, names
}

// sigmaEntry returns the Σ of an order, if there is only one.
func sigmaEntry(s *core.Settings, parts []string) (entry, error) {
	order := number(parts[0])
	wreaths, names := sigmaReadings(order)
	switch {
	case order > job.MaxOrder:
		return entry{}, s.CheckOrder(float64(order))
	case names == nil:
		return entry{}, notFound("the order must be 2N² or 3N³ with N ≥ 2, as in Sigma(18), Sigma(32), Sigma(81), or else that of Sigma(168), Sigma(36x3), Sigma(72x3), Sigma(216x3) or Sigma(360x3)")
	case wreaths == nil || len(names) > 1:
		return entry{}, notFound("it could be %s", strings.Join(names, ", or "))
	}
	return sized(&s.Job, "Sigma("+strconv.Itoa(order)+")", float64(order), wreaths[0].build)
}

// wreathEntry returns a Σ that is written with its N. It goes by its order where that is enough.
func wreathEntry(s *core.Settings, parts []string) (entry, error) {
	w := wreath{number(parts[0]), number(parts[1])}
	if err := s.CheckOrder(w.order()); err != nil {
		return entry{}, err
	}
	if _, names := sigmaReadings(int(w.order())); len(names) > 1 {
		return entry{Entry{Name: w.String()}, w.build}, nil
	}
	return sigmaEntry(s, []string{strconv.Itoa(int(w.order()))})
}
