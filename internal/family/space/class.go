package space

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/family/cover"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// apart is the distance within which two operations of a crystal count as equal. It is far below the distance of any
// two different ones, and far above the rounding of five digits.
const apart = 0.02

// A memo is a cache that computes one value for each key. It is safe for concurrent use.
type memo[V class | subclass | cover.Extension] struct{ known sync.Map }

// get returns the value of a key, and calls compute if there is none yet. A failure is not cached.
func (m *memo[V]) get(j *job.Job, key string, compute func(*job.Job) (*V, error)) (*V, error) {
	lazy, ok := m.known.Load(key)
	if !ok {
		lazy, _ = m.known.LoadOrStore(key, &job.Lazy[V]{})
	}
	// The value outlives the call, so it must not depend on the call's limits.
	return lazy.(*job.Lazy[V]).Get(j, func() (*V, error) { return compute(&job.Job{Ctx: j.Ctx, Limits: job.Defaults}) })
}

// Classes caches the 32 point groups of crystals, with their subgroups and extensions, for all space groups to share.
// It fills as they are needed, and takes a few megabytes at most.
type Classes struct {
	Catalog point.Catalog
	Types   func(j *job.Job, class string) ([]Type, error) // lists the types of one class, without their Group
	byName  memo[class]
}

// A class is one of the 32 point groups, on the catalog's axes.
type class struct {
	single, double *core.Group   // the catalog's point group and its double group
	grey           *finite.Group // element x is that of single, and single.N + x is x with time reversal
	lift           []int         // for each element of single, its version in double with at most half a turn
	projection     []int         // for each element of double, the element of single that it is in space

	all        *Classes
	types      job.Lazy[[]Type]      // the space groups of this class
	subclasses memo[subclass]        // by their elements
	extensions memo[cover.Extension] // by their factor system, and by whether they extend double
}

// named returns the class with a name of the catalog, such as "Oh".
func (all *Classes) named(j *job.Job, name string) (*class, error) {
	return all.byName.get(j, name, func(j *job.Job) (c *class, err error) {
		c = &class{all: all}
		c.single, err = all.Catalog(j, name)
		if err != nil {
			return nil, err
		}
		c.double, err = all.Catalog(j, name+"*")
		if err != nil {
			return nil, err
		}
		c.lift = make([]int, c.single.N)
		for x, op := range c.double.Space().Operations {
			c.projection = append(c.projection, op.InSpace().Find(c.single.Space().Operations, apart))
			// The lift has a positive cos(θ/2). For a half turn that is 0, and the lift turns about the upward
			// direction of the axis.
			w := op.Quaternion[0]
			if w > dense.Tie || w > -dense.Tie && euclid.Upward(op.Axis(), euclid.Vector{}, dense.Tie) > 0 {
				c.lift[c.projection[x]] = x
			}
		}
		// The grey group is the direct product of a group of order 2 with the point group.
		reversal, err := finite.New(j, [][]int32{{1, 0}})
		if err != nil {
			return nil, err
		}
		c.grey, err = finite.Product(j, reversal, c.single.Group)
		return c, err
	})
}

// catalog is a [point.Catalog] that answers from the cache, and so builds no group twice.
func (all *Classes) catalog(j *job.Job, name string) (*core.Group, error) {
	name, isDouble := strings.CutSuffix(name, "*")
	c, err := all.named(j, name)
	switch {
	case err != nil:
		return nil, err
	case isDouble:
		return c.double, nil
	}
	return c.single, nil
}

// A subclass is a subgroup of a larger class, identified with a class of its own. The catalog's axes can often lie on
// it in several ways. They lie as point.Label puts them, which decides the labels of its irreps.
type subclass struct {
	*class
	frame euclid.Matrix // its rows are the axes of this class, on those of the larger class

	outer  []int // for each element of this class, the element of the larger class that it is
	inner  []int // the inverse of outer, with −1 for an element outside the subgroup
	spinor []int // indexed like inner: the element's lift in the larger class, as an element of this double group
}

// subclass returns the subclass that has the given elements of c.single.
func (c *class) subclass(j *job.Job, elements []int) (*subclass, error) {
	key := make([]byte, len(elements))
	for i, x := range elements {
		key[i] = byte(x)
	}
	return c.subclasses.get(j, string(key), func(j *job.Job) (*subclass, error) {
		ops := finite.Compose(c.single.Space().Operations, elements)
		model, frame, err := point.Label(j, c.all.catalog, ops)
		if err != nil {
			return nil, err
		}
		s := &subclass{frame: frame, spinor: make([]int, c.single.N)}
		s.class, err = c.all.named(j, model.Title)
		if err != nil {
			return nil, err
		}
		for _, op := range point.Turned(s.single.Space().Operations, frame.Transpose()) {
			s.outer = append(s.outer, op.Find(c.single.Space().Operations, apart))
		}
		s.inner = finite.Places(s.outer, c.single.N)
		for _, x := range elements {
			s.spinor[x] = c.double.Space().Operations[c.lift[x]].Turned(frame).Find(s.double.Space().Operations, apart)
		}
		return s, nil
	})
}

// extension returns the central extension for a factor system on c.single, which is given in its normal form.
// For spinors it extends the double group, and keeps only the irreps in which the full turn is −1.
func (c *class) extension(j *job.Job, normal *cover.Normal, spinor bool) (*cover.Extension, error) {
	g, projection := c.single, c.single.Whole().Elements
	if spinor {
		g, projection = c.double, c.projection
	}
	var exponents []int32
	if normal.N > 1 {
		exponents = normal.Exponents(g.Group, projection)
	}
	key := fmt.Sprint(spinor, normal.N, string(exponents))
	return c.extensions.get(j, key, func(j *job.Job) (*cover.Extension, error) {
		e, err := cover.Extend(j, g, normal.N, exponents)
		if err == nil && spinor {
			isScalar := func(r *core.Irrep) bool { return real(r.Trace(g.Space().FullTurn())) > 0 }
			e.Irreps = slices.DeleteFunc(e.Irreps, isScalar)
		}
		return e, err
	})
}
