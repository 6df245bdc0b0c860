package space

import (
	"cmp"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/crystal"
	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A public type is a handle on a value of the inner packages point, space and crystal.
type (
	pointHandle = bridge.Handle[point.Group]
	groupHandle = bridge.Handle[innerspace.Group]
	irrepHandle = bridge.Handle[innerspace.Irrep]
	repHandle   = bridge.Handle[innerspace.Rep]
	cgHandle    = bridge.CGHandle

	crystalHandle = bridge.Handle[crystal.Crystal]
)

var (
	// fromCatalog lets the internal packages look up point groups, since they cannot import package catalog.
	fromCatalog = bridge.Catalog(catalog.Lookup)
	// classes caches the point groups of crystals for all space groups of the program.
	classes = &innerspace.Classes{Catalog: fromCatalog, Types: typesOf}
)

func asGroup(g *innerspace.Group, err error) (*Group, error) {
	if err != nil {
		return nil, err
	}
	return (*Group)(bridge.Wrap(&g.Held)), nil
}

func asIrrep(r *innerspace.Irrep) *Irrep { return (*Irrep)(bridge.Wrap(&r.Held)) }

func wrapRep(r *innerspace.Rep) *Rep { return (*Rep)(bridge.Wrap(&r.Held)) }

func asRep(r *innerspace.Rep, err error) (*Rep, error) {
	if err != nil {
		return nil, err
	}
	return wrapRep(r), nil
}

func asSeries(terms innerspace.Series) (series Series) {
	for _, t := range terms {
		series = append(series, Term{asIrrep(t.Target), t.Count})
	}
	return series
}

// fromOperations returns those operations that keep their cell, since the public type has integer rotations.
func fromOperations(inside []innerspace.Operation) (ops []Operation) {
	for _, op := range inside {
		if op.Denominator == 0 {
			ops = append(ops, Operation(op.Integral()))
		}
	}
	return ops
}

// open returns the internal value behind g, and the job of a call on it with some options.
func (g *Group) open(options []qgroup.Option) (*innerspace.Group, *job.Job, error) {
	inside, err := bridge.Open(g, "the group")
	if err != nil {
		return nil, nil, err
	}
	return inside, bridge.Job(inside.Limits, options), nil
}

// openIrreps returns the internal values behind some irreps, which must belong to one Group value. It also returns the
// target of the option [Only], or nil without that option, and the job of the call.
func openIrreps(
	options []qgroup.Option, irreps ...*Irrep,
) (insides []*innerspace.Irrep, target *innerspace.Irrep, j *job.Job, err error) {
	insides = bridge.InsideAll(irreps)
	if err := innerspace.CheckAlike(insides); err != nil {
		return nil, nil, nil, err
	}
	target, j, err = settingsIn(insides[0].Group, options)
	return insides, target, j, err
}

// openReps is openIrreps for any representations.
func openReps(
	options []qgroup.Option, reps ...Representation,
) (insides []*innerspace.Rep, target *innerspace.Irrep, j *job.Job, err error) {
	insides = make([]*innerspace.Rep, len(reps))
	for i, r := range reps {
		if r != nil {
			insides[i] = bridge.Inside(r.Rep())
		}
	}
	if err := innerspace.CheckReps(insides); err != nil {
		return nil, nil, nil, err
	}
	target, j, err = settingsIn(insides[0].Group, options)
	return insides, target, j, err
}

// settingsIn returns the target of the option [Only], or nil without that option, and the job of a call in g.
func settingsIn(g *innerspace.Group, options []qgroup.Option) (*innerspace.Irrep, *job.Job, error) {
	s := bridge.Settings(g.Limits, options)
	target, err := g.Target(s)
	return target, &s.Job, cmp.Or(err, s.Err())
}

func asPointGroup(p *point.Group, err error) (*PointGroup, error) {
	if err != nil {
		return nil, err
	}
	return (*PointGroup)(bridge.Wrap(&p.Held)), nil
}

// openOnSpace returns the internal value behind g, with an error unless g is a point group or double group.
func openOnSpace(g *qgroup.Group) (*core.Group, error) {
	inside, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return inside, point.Check(inside)
}

func fromVectors(vectors []euclid.Vector) [][3]float64 {
	return each.Map(vectors, func(v euclid.Vector) [3]float64 { return v })
}
