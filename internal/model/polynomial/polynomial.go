// Package polynomial is the polynomials in some fields, as representations and as monomials.
package polynomial

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/tensor"
)

// A Space is the polynomials with a degree in each of some fields. It is the product of their symmetric powers.
type Space struct {
	Names  []string // of the components of all fields in turn
	spaces []tensor.Space
}

// Add adds a field, and returns its symmetric power. The names are one for each component, or one stem.
func (s *Space) Add(j *job.Job, r *core.Rep, names []string, degree int) (*core.Rep, error) {
	names, err := components(r, names)
	if err != nil {
		return nil, err
	}
	power, err := r.Power(j, degree, false)
	if err != nil {
		return nil, err
	}
	s.Names = append(s.Names, names...)
	s.spaces = append(s.spaces, tensor.Space{Base: r.Dim, Rank: degree})
	return power, nil
}

func components(r *core.Rep, given []string) ([]string, error) {
	switch {
	case len(given) == r.Dim:
		return given, nil
	case len(given) != 1:
		return nil, fmt.Errorf("%w: %d names for %d components", job.ErrInvalid, len(given), r.Dim)
	}
	if err := r.Group.Job().CheckEntries("the matrices of the field", float64(r.Dim)*float64(r.Dim)); err != nil {
		return nil, err
	}
	names := make([]string, r.Dim)
	for i := range names {
		names[i] = given[0] + strconv.Itoa(i+1)
	}
	return names, nil
}

// CheckNames reports a name that two components have.
func (s *Space) CheckNames() error {
	for i, sorted := 1, slices.Sorted(slices.Values(s.Names)); i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return fmt.Errorf("%w: two components are called %q", job.ErrInvalid, sorted[i])
		}
	}
	return nil
}

// A Monomial is what a basis vector of the space stands for: Weight times a power of each component.
type Monomial struct {
	Weight float64 // the root of the number of ways to order the factors within each field
	Powers []int
}

// Monomials returns the monomial of each basis vector.
func (s *Space) Monomials() func(index int) Monomial {
	bases, offsets := make([]*tensor.Basis, len(s.spaces)), []int{0}
	for i, space := range s.spaces {
		bases[i] = space.Basis()
		offsets = append(offsets, offsets[i]+space.Base)
	}
	return func(index int) Monomial {
		powers, weight := make([]int, len(s.Names)), 1.0
		for i, basis := range slices.Backward(bases) {
			degree := 0
			for _, drop := range basis.Drops[index%len(basis.Drops)] {
				powers[offsets[i]+drop.Index] = drop.Count
				for k := 1; k <= drop.Count; k++ {
					degree++
					weight *= math.Sqrt(float64(degree) / float64(k))
				}
			}
			index /= len(basis.Drops)
		}
		return Monomial{weight, powers}
	}
}

// Orderings returns the square of the weight of each monomial, exactly.
func (s *Space) Orderings() []cyclo.Number {
	all := []cyclo.Number{cyclo.Integer(1)}
	for _, space := range s.spaces {
		var longer []cyclo.Number
		monomials := space.Basis().Drops
		for _, before := range all {
			for _, drops := range monomials {
				count, degree := before, 0
				for _, drop := range drops {
					for k := 1; k <= drop.Count; k++ {
						degree++
						count = count.Mul(cyclo.Ratio(degree, k))
					}
				}
				longer = append(longer, count)
			}
		}
		all = longer
	}
	return all
}

// Spell writes a product of powers, as in "x^2*y". It is empty for 1.
func Spell(names []string, powers []int) string {
	var factors []string
	for k, n := range powers {
		if n == 1 {
			factors = append(factors, names[k])
		} else if n > 1 {
			factors = append(factors, names[k]+"^"+strconv.Itoa(n))
		}
	}
	return strings.Join(factors, "*")
}

// Eval returns a coefficient times a product of powers.
func Eval[T float64 | complex128](coefficient T, powers []int, values []T) T {
	for i, n := range powers {
		for range n {
			coefficient *= values[i]
		}
	}
	return coefficient
}
