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
	"slices"
	"sync"
	"weak"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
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

// Lookup returns the group with a name, such as "Oh", "Oh*", "m-3m", "A4xZ3", "Delta(27)",
// "Z7 ⋊ Z3" or "SymmetricGroup(4)". It forgives case, spaces, Greek letters and the marks of
// subscripts. An unknown name gets [qgroup.ErrNotFound], with the nearest ones, and so does
// a name with two readings. Names such as "SmallGroup(48,30)" need package catalog/small.
//
// All names of a group, under the same limits, give the same pointer, so their irreps mix.
func Lookup(name string, options ...qgroup.Option) (*qgroup.Group, error) {
	s := bridge.Settings(job.Defaults, options)
	e, err := resolve(s, name)
	if err != nil {
		return nil, fmt.Errorf("group %s: %w", naming.Quote(name), err)
	}
	g, err := e.get(&s.Job)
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
	g.Title, g.Catalog = e.Name, e.Name
	if slices.ContainsFunc(tBases, func(b tBasis) bool { return b.base == e.Name }) {
		g.Shorter = e.Name + "-T"
	}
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
