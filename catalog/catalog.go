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

// Q16 returns the generalized quaternion group of order 16, with the elements and irreps of Mathar's paper.
func Q16() *qgroup.Group { return fromPaper("Q16") }

// Q32 returns the generalized quaternion group of order 32, with the elements and irreps of Mathar's paper.
func Q32() *qgroup.Group { return fromPaper("Q32") }

// G3242 returns the group 32.42, which is (Q8×Q8)/{(1,1),(−1,−1)}, with the elements and irreps of Mathar's paper.
func G3242() *qgroup.Group { return fromPaper("32.42") }

func fromPaper(name string) *qgroup.Group {
	g, err := Lookup(name)
	if err != nil {
		panic(err) // only a mistake in this package can cause this
	}
	return g
}

// Lookup returns the group with a name, such as "Oh", "Oh*", "m-3m", "A4xZ3", "Delta(27)", "Z7 ⋊ Z3" or
// "SymmetricGroup(4)". Case, spaces and the marks of subscripts do not matter, and a Greek letter may be spelled out.
// Names such as "SmallGroup(48,30)" need package catalog/small.
//
// For an unknown name the error is [qgroup.ErrNotFound], and suggests the nearest names. A name that could mean two
// different groups gets that error too.
//
// All names of one entry return the same pointer if the limits are the same. So the irreps from two such calls can be
// used together.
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

// A cacheKey is the canonical name of an entry and the limits of the call. A group keeps the limits that it was built
// with, so calls with other limits cannot share it.
type cacheKey struct {
	name   string
	limits job.Limits
}

// The cache has weak pointers, so a group stays in it only while something else refers to that group.
var (
	cacheMu sync.Mutex
	cache   map[cacheKey]weak.Pointer[core.Group]
)

// get returns the group of the entry, from the cache if it is there. The lock is not held while a group is built, so
// two calls may build it at once. Both then return the group that reached the cache first.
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
	// A table with long closed forms points its reader to the entry with -T, if there is one.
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
