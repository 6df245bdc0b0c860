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

// A Space is the vector space of the polynomials that have a fixed degree in each of some fields. It is the product of
// one symmetric power for each field. The zero value has no fields yet.
type Space struct {
	Names  []string       // the names of the variables: the components of the first field, then of the second, …
	spaces []tensor.Space // the symmetric power for each field
}

// Add adds a field to the space, and returns the symmetric power of r of the given degree. The list names has a name
// for each component, or a single stem such as "phi", for phi1, phi2, ….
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

// components returns a name for each component of r: the given names, or the one given stem with the numbers 1, 2, ….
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

// CheckNames returns an error if two variables have the same name.
func (s *Space) CheckNames() error {
	for i, sorted := 1, slices.Sorted(slices.Values(s.Names)); i < len(sorted); i++ {
		if sorted[i] == sorted[i-1] {
			return fmt.Errorf("%w: two components are called %q", job.ErrInvalid, sorted[i])
		}
	}
	return nil
}

// A Monomial is the polynomial that one basis vector of a [Space] stands for: Weight·Π variable[i]^Powers[i].
type Monomial struct {
	Weight float64 // the square root of the number of ways to order the variables within each field
	Powers []int   // the exponent of each variable, in the order of Space.Names
}

// Monomials returns a function that gives the monomial of the basis vector with an index. In the index, the last field
// runs fastest.
func (s *Space) Monomials() func(index int) Monomial {
	bases, offsets := make([]*tensor.Basis, len(s.spaces)), []int{0}
	for i, space := range s.spaces {
		bases[i] = space.Basis()
		offsets = append(offsets, offsets[i]+space.Base)
	}
	return func(index int) Monomial {
		powers, weight := make([]int, len(s.Names)), 1.0
		for i, basis := range slices.Backward(bases) {
			// Drops lists the variables of a monomial: each has an Index, and its exponent is Count.
			// The weight grows to √(degree!/Π exponent!).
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

// Orderings returns the square of the Weight of each monomial as an exact integer, by the index of the monomial.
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

// Spell writes a monomial, as in "x^2*y". If all powers are 0, it returns the empty string.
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

// Eval returns coefficient·Π values[i]^powers[i].
func Eval[T float64 | complex128](coefficient T, powers []int, values []T) T {
	for i, n := range powers {
		for range n {
			coefficient *= values[i]
		}
	}
	return coefficient
}
