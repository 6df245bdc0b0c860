// Package catalog has the finite groups that physicists and chemists use, each
// with the labels and the basis that are customary in its field.
//
// Every group grows from a presentation or from generators when it is first
// asked for. The file docs/catalog.md states all labels, bases and axes.
//
// Some names clash. S4 and S6 are the symmetric groups; the point groups are -4
// and -3 (or C3i). Cn and Dn are the point groups, so Dn has order 2n. Qn has order n.
//
// Published tables disagree on which of two conjugate irreps is 1E. Here 1E of T, Th
// and -4 is the conjugate of Bilbao's and of Altmann and Herzig's; see docs/catalog.md.
package catalog

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"weak"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
)

// Q8 returns the quaternion group, with the elements and irreps of Mathar's paper.
func Q8() *qgroup.Group { return fromPaper("Q8") }

// Q16 returns the generalized quaternion group of order 16, as in the paper.
func Q16() *qgroup.Group { return fromPaper("Q16") }

// Q32 returns the generalized quaternion group of order 32, as in the paper.
func Q32() *qgroup.Group { return fromPaper("Q32") }

// G3242 returns the group 32.42, which is (Q8×Q8)/{(1,1),(−1,−1)}, as in the paper.
func G3242() *qgroup.Group { return fromPaper("32.42") }

func fromPaper(name string) *qgroup.Group {
	g, err := Lookup(name)
	if err != nil {
		panic(err) // a slip in the source code, which no input can cause
	}
	return g
}

// Lookup returns the group with a name, such as "Oh", "Oh*", "m-3m", "A4xZ3" or
// "Delta(27)". It forgives case, spaces, Greek letters and the marks of
// subscripts. An unknown name gets [qgroup.ErrNotFound], with the nearest ones.
//
// All names of a group, under the same limits, give the same pointer, so their irreps mix.
func Lookup(name string, options ...qgroup.Option) (*qgroup.Group, error) {
	j := bridge.Job(job.Defaults, options)
	e, err := resolve(j, name)
	if err != nil {
		return nil, err
	}
	g, err := e.get(j)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", e.Name, err)
	}
	return bridge.Group(g), nil
}

type cacheKey struct {
	name   string
	limits job.Limits
}

// The cache holds a group only for as long as someone else does.
var (
	cacheMu sync.Mutex
	cache   map[cacheKey]weak.Pointer[core.Group]
)

func (e entry) get(j *job.Job) (*core.Group, error) {
	key := cacheKey{e.Name, j.Limits}
	cacheMu.Lock()
	g := cache[key].Value()
	cacheMu.Unlock()
	if g != nil {
		return g, nil
	}
	g, err := e.build(j)
	if err != nil {
		return nil, err
	}
	g.Title = e.Name
	cacheMu.Lock()
	defer cacheMu.Unlock()
	if first := cache[key].Value(); first != nil {
		return first, nil
	}
	if cache == nil {
		cache = map[cacheKey]weak.Pointer[core.Group]{}
	}
	maps.DeleteFunc(cache, func(_ cacheKey, p weak.Pointer[core.Group]) bool { return p.Value() == nil })
	cache[key] = weak.Make(g)
	return g, nil
}

// A dictionary reads names that naming.Loose has folded.
type dictionary struct {
	fixed                  map[string]entry
	power, overbar, family *regexp.Regexp
}

var names = sync.OnceValue(func() *dictionary {
	d := &dictionary{
		fixed:   map[string]entry{},
		power:   regexp.MustCompile(`[0-9₀-₉]\}?\s*(\^\s*\{?[0-9]|[¹²³⁴⁵⁶⁷⁸⁹])`),
		overbar: regexp.MustCompile(`\\(?:bar|overline)([0-9])|([0-9])bar`),
		family:  regexp.MustCompile(`^(c|z|d|q|delta|pauli|centralq8)([1-9][0-9]*)([vhd]?)(\*?)$`),
	}
	for _, e := range fixedEntries() {
		for _, name := range append([]string{e.Name}, e.Aliases...) {
			d.fixed[naming.Loose(name)] = e
		}
	}
	return d
})

func resolve(j *job.Job, name string) (entry, error) {
	const longest = 400
	d := names()
	if len(name) > longest {
		return entry{}, fmt.Errorf("group %s %w: the name is too long", naming.Quote(name), job.ErrNotFound)
	}
	if d.power.MatchString(name) {
		return entry{}, fmt.Errorf("group %s %w: a power is ambiguous; write out a direct product, as in Z2xZ2, or a central one, as in Q8oQ8", naming.Quote(name), job.ErrNotFound)
	}
	var factors []entry
	for parts := strings.Split(d.overbar.ReplaceAllString(naming.Loose(name), "-$1$2"), "x"); len(parts) > 0; parts = parts[1:] {
		part := parts[0]
		if strings.HasPrefix(part, "sigma") && len(parts) > 1 && parts[1] == "3" {
			part += "x3"
			parts = parts[1:]
		}
		e, err := d.find(j, part)
		if err != nil {
			return entry{}, fmt.Errorf("group %s: %w", naming.Quote(name), err)
		}
		if e.build == nil {
			var known []string
			for _, e := range List() {
				known = append(append(known, e.Name), e.Aliases...)
			}
			return entry{}, fmt.Errorf("group %s %w in the catalog; the nearest names are %s", naming.Quote(name), job.ErrNotFound, naming.Nearest(part, known))
		}
		factors = append(factors, e)
	}
	if len(factors) == 1 {
		return factors[0], nil
	}
	titles := make([]string, len(factors))
	for i, f := range factors {
		titles[i] = f.Name
	}
	return entry{Entry{Name: strings.Join(titles, "x")}, func(j *job.Job) (*core.Group, error) {
		groups, order := make([]*core.Group, len(factors)), 1.0
		for i, f := range factors {
			var err error
			groups[i], err = f.get(j)
			if err != nil {
				return nil, err
			}
			order *= float64(groups[i].N)
			if err := j.CheckOrder(order); err != nil {
				return nil, err
			}
		}
		return product(j, groups)
	}}, nil
}

// find returns the entry with a folded name, or one that cannot build if there is none.
func (d *dictionary) find(j *job.Job, name string) (entry, error) {
	if rest, ok := strings.CutPrefix(name, "double"); ok {
		name = rest + "*"
	}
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
	size, _ := strconv.ParseFloat(match[2], 64)
	if err := j.CheckOrder(size); err != nil {
		return entry{}, err
	}
	// Sums of angles reach 16n, which must fit an int of 32 bits.
	if size > math.MaxInt32/16 {
		return entry{}, fmt.Errorf("%w: the catalog's families end at n = %d", job.ErrLimit, math.MaxInt32/16)
	}
	return member(match[1], int(size), match[3], match[4] == "*")
}

// member returns member n of a family.
func member(family string, n int, suffix string, double bool) (entry, error) {
	named := func(format string, build builder) (entry, error) {
		return entry{Entry{Name: fmt.Sprintf(format, n)}, build}, nil
	}
	switch kind := family + suffix; {
	case kind == "z" || kind == "c" || kind == "cv" || kind == "ch" || kind == "d" || kind == "dh" || kind == "dd":
		letter := map[string]string{"z": "C", "c": "C", "d": "D"}[family]
		return pointEntry(newAxial(letter+suffix, n), double, []string{letter + strconv.Itoa(n) + suffix}), nil
	case double:
	case kind == "q" && n%4 == 0:
		return named("Q%d", func(j *job.Job) (*core.Group, error) { return dicyclic(j, n) })
	case kind == "q":
		return entry{}, fmt.Errorf("%w: Qn has order n, which must be a multiple of 4, such as Q%d", job.ErrNotFound, n+4-n%4)
	case kind == "delta":
		for _, factor := range []int{3, 6} {
			if k := int(math.Round(math.Sqrt(float64(n / factor)))); k >= 2 && factor*k*k == n {
				return named("Delta(%d)", func(j *job.Job) (*core.Group, error) { return delta(j, k, factor == 6) })
			}
		}
		return entry{}, fmt.Errorf("%w: the order must be 3n² or 6n² with n ≥ 2, as in Delta(12), Delta(24), Delta(27), Delta(48), Delta(54)", job.ErrNotFound)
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
