package qgroup

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/split"
)

// A Group, Irrep, Rep or CG is a handle: a field of an internal value that points back to that value. So each value
// has exactly one public pointer. The functions as… convert to the handle, and the functions open… lead back.
// Package bridge does the same for the other public packages.
type (
	groupHandle   = core.Ref[core.Group]
	irrepHandle   = core.Ref[core.Irrep]
	repHandle     = core.Ref[core.Rep]
	cgHandle      = split.Handle
	anyCG         = split.Holder
	matrixEntries = hybrid.Matrix
	settings      = core.Settings
)

func asGroup(g *core.Group, err error) (*Group, error) {
	if err != nil {
		return nil, err
	}
	return (*Group)(&g.Ref), nil
}

// open returns the internal value behind g, and the settings of a call on it. A nil or zero g gets ErrForeign.
func (g *Group) open(options []Option) (*core.Group, *core.Settings, error) {
	inside := core.Open(g)
	if inside == nil {
		return nil, nil, core.Foreign("the group")
	}
	return inside, newSettings(inside.Limits, options), nil
}

// openBoth opens two groups. The job has the limits of g, changed by the options.
func openBoth(g, h *Group, options []Option) (first, second *core.Group, j *job.Job, err error) {
	first, s, err := g.open(options)
	if err == nil {
		second, _, err = h.open(nil)
	}
	if err != nil {
		return nil, nil, nil, err
	}
	return first, second, &s.Job, nil
}

func asIrrep(r *core.Irrep) *Irrep { return (*Irrep)(&r.Ref) }

func asRep(r *core.Rep, err error) (*Rep, error) {
	if err != nil {
		return nil, err
	}
	return (*Rep)(&r.Ref), nil
}

func (r *Rep) open(options []Option) (*core.Rep, *core.Settings, error) {
	inside := core.Open(r)
	if inside == nil {
		return nil, nil, core.Foreign("the representation")
	}
	return inside, newSettings(inside.Group.Limits, options), nil
}

func asCG(c *core.CG, err error) (*CG, error) {
	if err != nil {
		return nil, err
	}
	return (*CG)(&c.Handle), nil
}

func (c *CG) open() *core.CG { return split.OpenAs[*core.CG](c) }

func wrap(m dense.Matrix) Matrix { return Matrix(hybrid.Wrap(m)) }

func (m Matrix) open() hybrid.Matrix { return hybrid.Matrix(m) }

func unwrap(matrices []Matrix) []hybrid.Matrix {
	return each.Map(matrices, Matrix.open)
}

// openAll returns the internal values behind one or more representations. It fails unless all belong to one group.
func openAll(reps ...Representation) ([]*core.Rep, error) {
	insides := make([]*core.Rep, len(reps))
	for i, r := range reps {
		if r != nil {
			insides[i] = core.Open(r.Rep())
		}
	}
	return insides, core.CheckAlike(insides)
}

// open returns the internal representation behind r, and the settings of a call on it.
func (r *Irrep) open(options []Option) (*core.Rep, *core.Settings, error) {
	inside := core.Open(r)
	if inside == nil {
		return nil, nil, core.Foreign("the representation")
	}
	return inside.Rep, newSettings(inside.Group.Limits, options), nil
}
