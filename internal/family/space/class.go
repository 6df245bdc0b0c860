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

// apart is far below the distance of any two crystallographic operations, and far above the rounding of five digits.
const apart = 0.02

// A memo holds values that are computed once for each key.
type memo[V class | subclass | cover.Extension] struct{ known sync.Map }

func (m *memo[V]) get(j *job.Job, key string, compute func(*job.Job) (*V, error)) (*V, error) {
	lazy, ok := m.known.Load(key)
	if !ok {
		lazy, _ = m.known.LoadOrStore(key, &job.Lazy[V]{})
	}
	// The value outlives the call, so it must not depend on the call's limits.
	return lazy.(*job.Lazy[V]).Get(j, func() (*V, error) { return compute(&job.Job{Ctx: j.Ctx, Limits: job.Defaults}) })
}

// Classes are the 32 point groups of crystals, with what all space groups share of them. That is a few megabytes at most.
type Classes struct {
	Catalog point.Catalog
	byName  memo[class]
}

// A class is one of them.
type class struct {
	single, double *core.Group
	grey           *finite.Group // element single.N + x is x with time reversal
	lift           []int         // the element of the double group that turns by at most half a turn
	projection     []int         // the way back

	all        *Classes
	subclasses memo[subclass]
	extensions memo[cover.Extension]
}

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
			// Half a turn goes about the upward direction of its axis.
			if w := op.Quaternion[0]; w > dense.Tie || w > -dense.Tie && euclid.Upward(op.Axis(), euclid.Vector{}, dense.Tie) > 0 {
				c.lift[c.projection[x]] = x
			}
		}
		reversal, err := finite.New(j, [][]int32{{1, 0}})
		if err != nil {
			return nil, err
		}
		c.grey, err = finite.Product(j, reversal, c.single.Group)
		return c, err
	})
}

// catalog is a [point.Catalog] that builds no group twice.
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

// A subclass is a subgroup of a class as a class of its own, in its first frame.
type subclass struct {
	*class
	outer  []int // the element of the larger class that each is
	inner  []int // the way back
	spinor []int // for each element of the larger class, its lift in this one's double group
}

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
		s := &subclass{spinor: make([]int, c.single.N)}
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

// extension returns that of the class or of its double group, for a factor system. Of the double group it has only the spinors.
func (c *class) extension(j *job.Job, normal *cover.Normal, spinor bool) (*cover.Extension, error) {
	g, projection := c.single, c.single.Whole().Elements
	if spinor {
		g, projection = c.double, c.projection
	}
	var exponents []int32
	if normal.N > 1 {
		exponents = normal.Exponents(g.Group, projection)
	}
	return c.extensions.get(j, fmt.Sprint(spinor, normal.N, string(exponents)), func(j *job.Job) (*cover.Extension, error) {
		e, err := cover.Extend(j, g, normal.N, exponents)
		if err == nil && spinor {
			e.Irreps = slices.DeleteFunc(e.Irreps, func(r *core.Irrep) bool { return real(r.Trace(g.Space().FullTurn())) > 0 })
		}
		return e, err
	})
}
