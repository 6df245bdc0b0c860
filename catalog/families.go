package catalog

import (
	"fmt"
	"math"
	"regexp"
	"strconv"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// A family gives the member, or the reason that there is none, for the parts of a name that its form captures.
type family struct {
	form   *regexp.Regexp
	member func(s *core.Settings, parts []string) (entry, error)
}

// families returns those beyond the basic names, and the ends of the basic ones. The first form that fits decides.
func families() []family {
	return []family{
		{pattern(`(?:smallgroup<|\[)(-?[0-9]+),(-?[0-9]+)>`), smallEntry},
		{pattern(`-#(\*?)`), rotoinversionEntry},
		{pattern(`(.*[0-9'oi]|.*phi)-?t`), tEntry},
		{pattern(`t#`), frobeniusEntry},
		{pattern(`[cz]#:[cz]#`), semidirectEntry},
		{pattern(`sigma#`), sigmaEntry},
		{pattern(`sigma(2)[*x]#↑2`), wreathEntry},
		{pattern(`sigma(3)[*x]#↑3`), wreathEntry},
		{pattern(`(p?)sl2,#`), linearEntry},
		{pattern(`gamma('?)#`), modularEntry},
		{pattern(`s#(\*?)`), pastSymmetric},
		{pattern(`a#`), refusal(fmt.Sprintf("the alternating groups end at A%d", largestDegree))},
		{pattern(`h#`), refusal("the hypercubic groups begin and end at H4; in three dimensions it is Oh")},
		{pattern(`p?sl#,#`), refusal("the linear groups begin and end at dimension 2, as in SL(2,7)")},
		{pattern(`.*↑.*`), refusal(ambiguousPower)},
		{pattern(`.*:.*`), refusal("of the semidirect products, the catalog has only Zn ⋊ Zm; give a presentation, or a name such as SmallGroup(48,30)")},
	}
}

func refusal(reason string) func(*core.Settings, []string) (entry, error) {
	return func(*core.Settings, []string) (entry, error) { return entry{}, notFound("%s", reason) }
}

// pastSymmetric refuses an Sn that is too large or has a star, and names the point group that it may mean.
func pastSymmetric(_ *core.Settings, parts []string) (entry, error) {
	n, star := number(parts[0]), parts[1]
	reason := fmt.Sprintf("the symmetric groups end at S%d", largestDegree)
	if n <= largestDegree {
		reason = fmt.Sprintf("S%d is the symmetric group, and only a point group has a double group", n)
	}
	if n%2 == 1 {
		return entry{}, notFound("%s", reason)
	}
	axis := n
	if n%4 == 2 {
		axis = n / 2
	}
	return entry{}, notFound("%s; the rotoreflection group S%d%s is -%d%s", reason, n, star, axis, star)
}

// rotoinversionEntry returns the group of the rotation by 2π/n times the inversion.
func rotoinversionEntry(s *core.Settings, parts []string) (entry, error) {
	n, double := number(parts[0]), parts[1] == "*"
	if err := checkMember(&s.Job, n); err != nil {
		return entry{}, err
	}
	switch n % 4 {
	case 0:
		return pointEntry(newAxial("Ci", n/2), double, []string{"-" + parts[0]}), nil
	case 2:
		return basicNames().find(&s.Job, "c"+strconv.Itoa(n/2)+"h"+parts[1])
	}
	return pointEntry(newAxial("Ci", n), double, []string{"-" + parts[0]}), nil
}

func smallEntry(s *core.Settings, parts []string) (entry, error) {
	if s.SmallGroup == nil {
		return entry{}, notFound("the small groups, up to order 255, are in package catalog/small; use small.Lookup or format.Load")
	}
	order, index := number(parts[0]), number(parts[1])
	presentation, err := s.SmallGroup(order, index)
	if err != nil {
		return entry{}, err
	}
	return sized(&s.Job, fmt.Sprintf("SmallGroup(%d,%d)", order, index), float64(order), func(j *job.Job) (*core.Group, error) {
		if order == 1 {
			return core.FromTables(j, nil) // the reader of presentations wants a generator
		}
		return presented(j, presentation)
	})
}

// sized returns the entry of a group of known order, unless that is past the limit.
func sized(j *job.Job, name string, order float64, build builder) (entry, error) {
	return entry{Entry{Name: name}, build}, j.CheckOrder(order)
}

// linearEntry returns SL(2,q) or PSL(2,q).
func linearEntry(s *core.Settings, parts []string) (entry, error) {
	projective, q := parts[0] == "p", number(parts[1])
	if q <= job.MaxOrder && len(arith.Factors(q)) != 1 {
		return entry{}, notFound("q must be prime in SL(2,q) and PSL(2,q), and %d is not; over the integers modulo N they are Gamma'N and GammaN", q)
	}
	name, order := fmt.Sprintf("SL(2,%d)", q), math.Pow(float64(q), 3)-float64(q)
	if projective {
		name = "P" + name
		order /= 2
	}
	return sized(&s.Job, name, order, modular(q, projective))
}

// modularEntry returns Γ_N or Γ′_N.
func modularEntry(_ *core.Settings, parts []string) (entry, error) {
	// From 8 on, ±1 need not be all the scalars, so PSL(2,Z_N) has two readings.
	const highestLevel = 7
	prime, n := parts[0], number(parts[1])
	if n > highestLevel {
		return entry{}, notFound("the finite modular groups end at N = %d, with Gamma%[1]d and Gamma'%[1]d; for a prime N, write PSL(2,N) or SL(2,N)", highestLevel)
	}
	return entry{Entry{Name: "Gamma" + prime + parts[1]}, modular(n, prime == "")}, nil
}
