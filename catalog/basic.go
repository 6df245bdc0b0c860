package catalog

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// A dictionary reads the basic names, once naming.Loose has folded them. A basic name takes precedence over a user's
// file of the same name, so do not add one: it could shadow such a file.
type dictionary struct {
	fixed map[string]entry // the fixedEntries, by each of their folded names
	// power matches a digit with an exponent, such as the 2^3 of Z2^3, which folding would turn into 23.
	// family matches a member of a basic family, and captures its letters, its number, a suffix v, h or d, and a star.
	power, family *regexp.Regexp
}

// basicNames returns the dictionary. It is built on first use.
var basicNames = sync.OnceValue(func() *dictionary {
	d := &dictionary{
		fixed:  map[string]entry{},
		power:  regexp.MustCompile(`[0-9₀-₉][})\s]*(\^\s*\{?[0-9]|[¹²³⁴⁵⁶⁷⁸⁹])`),
		family: regexp.MustCompile(`^(c|z|d|q|delta|pauli|centralq8)([1-9][0-9]*)([vhd]?)(\*?)$`),
	}
	for _, e := range fixedEntries() {
		for _, name := range append([]string{e.Name}, e.Aliases...) {
			d.fixed[naming.Loose(name)] = e
		}
	}
	return d
})

const ambiguousPower = "a power is ambiguous; write out a direct product, as in Z2xZ2, or a central one, as in Q8oQ8"

// basicFactors reads a name that is one or more basic names joined by x, and returns their entries.
func basicFactors(j *job.Job, name string) (factors []entry, err error) {
	d := basicNames()
	if d.power.MatchString(name) {
		return nil, notFound(ambiguousPower)
	}
	for parts := strings.Split(naming.Barred(name), "x"); len(parts) > 0; parts = parts[1:] {
		part := parts[0]
		// The x in Sigma(36x3) is part of the name, and no product.
		if strings.HasPrefix(part, "sigma") && len(parts) > 1 && parts[1] == "3" {
			part += "x3"
			parts = parts[1:]
		}
		e, err := d.find(j, starred(part))
		if err != nil {
			return nil, err
		}
		if e.build == nil {
			return nil, unknownName(part)
		}
		factors = append(factors, e)
	}
	return factors, nil
}

// An unknownName is the error for a name that is not a basic one. It searches for the nearest names only when its
// message is asked for, since the caller may yet read the name as a further one and drop the error.
type unknownName string

func (unknownName) Unwrap() error { return job.ErrNotFound }

func (name unknownName) Error() string {
	var known []string
	for _, e := range List() {
		known = append(append(known, e.Name), e.Aliases...)
	}
	return fmt.Sprintf("%v in the catalog; the nearest names are %s",
		job.ErrNotFound, naming.Nearest(string(name), known))
}

// starred replaces the prefix "double" of a folded name by a star at its end, so that "doubled3" becomes "d3*".
func starred(name string) string {
	if rest, ok := strings.CutPrefix(name, "double"); ok {
		return rest + "*"
	}
	return name
}

// find returns the entry for one folded basic name. If the name is no basic one, it returns the zero entry, whose build
// is nil, and no error. An error means that the name has the form of a family, but its number is wrong or too large.
func (d *dictionary) find(j *job.Job, name string) (entry, error) {
	if e, ok := d.fixed[name]; ok {
		return e, nil
	}
	if copies := strings.Count(name, "oq8") + 1; name == "q8"+strings.Repeat("oq8", copies-1) {
		name = "centralq8" + strconv.Itoa(copies)
	} else if name == "pauli" {
		name += "1"
	}
	match := d.family.FindStringSubmatch(name)
	if match == nil {
		return entry{}, nil
	}
	n := number(match[2])
	if err := checkMember(j, n); err != nil {
		return entry{}, err
	}
	return member(match[1], n, match[3], match[4] == "*")
}

// number returns the value of some digits, but at most job.MaxOrder+1. So a huge number still exceeds every limit on
// the order, while four times the result fits an int of 32 bits.
func number(digits string) int {
	n, _ := strconv.Atoi(digits)
	return min(n, job.MaxOrder+1)
}

// checkMember returns an error if n is too large for a family whose member n has at least n elements.
func checkMember(j *job.Job, n int) error {
	if err := j.CheckOrder(float64(n)); err != nil {
		return err
	}
	// In axial.build, sums of angles reach 16n, which must fit an int of 32 bits.
	if n > math.MaxInt32/16 {
		return fmt.Errorf("%w: the catalog's families end at n = %d", job.ErrLimit, math.MaxInt32/16)
	}
	return nil
}

// member returns member n of a basic family. The family and the suffix are as the pattern dictionary.family captures
// them, and double says that the name has a star. If they do not go together, the result is the zero entry.
func member(family string, n int, suffix string, double bool) (entry, error) {
	named := func(format string, build builder) (entry, error) {
		return entry{Entry{Name: fmt.Sprintf(format, n)}, build}, nil
	}
	switch kind := family + suffix; {
	case kind == "z" || kind == "c" || kind == "cv" || kind == "ch" || kind == "d" || kind == "dh" || kind == "dd":
		letter := map[string]string{"z": "C", "c": "C", "d": "D"}[family]
		return pointEntry(newAxial(letter+suffix, n), double, []string{letter + strconv.Itoa(n) + suffix}), nil
	case double: // only a point group has a double group
	case kind == "q" && n%4 == 0:
		return named("Q%d", func(j *job.Job) (*core.Group, error) { return dicyclic(j, n) })
	case kind == "q":
		return entry{}, fmt.Errorf("%w: Qn has order n, which must be a multiple of 4, such as Q%d",
			job.ErrNotFound, n+4-n%4)
	case kind == "delta":
		for _, factor := range []int{3, 6} {
			if k := int(math.Round(math.Sqrt(float64(n / factor)))); k >= 2 && factor*k*k == n {
				return named("Delta(%d)", func(j *job.Job) (*core.Group, error) { return delta(j, k, factor == 6) })
			}
		}
		return entry{}, fmt.Errorf("%w: the order must be 3n² or 6n² with n ≥ 2, "+
			"as in Delta(12), Delta(24), Delta(27), Delta(48), Delta(54)", job.ErrNotFound)
	case kind == "pauli":
		return named("Pauli(%d)", func(j *job.Job) (*core.Group, error) { return pauliGroup(j, n, false) })
	case kind == "centralq8":
		build := func(j *job.Job) (*core.Group, error) { return pauliGroup(j, n, true) }
		if n == 1 || n > 8 {
			return named("CentralQ8(%d)", build)
		}
		return entry{Entry{Name: "Q8" + strings.Repeat("oQ8", n-1)}, build}, nil
	}
	return entry{}, nil
}
