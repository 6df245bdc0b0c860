// Package bridge turns public values into their insides and back.
// The CG types of all families are the exception: they are handles of package split, which opens them.
package bridge

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
)

// Settings applies the options of one call on top of some limits. The root's option for those limits brings the projection along.
func Settings(limits job.Limits, options []qgroup.Option) *core.Settings {
	s := &core.Settings{}
	qgroup.WithLimits(qgroup.Limits(limits))(s)
	return core.Apply(s, options)
}

// Job is Settings for a call that needs only its limits and its context.
func Job(limits job.Limits, options []qgroup.Option) *job.Job { return &Settings(limits, options).Job }

// Options hands the limits and the context of a job on to a public function.
func Options(j *job.Job) []qgroup.Option {
	return []qgroup.Option{qgroup.WithContext(j.Ctx), qgroup.WithLimits(qgroup.Limits(j.Limits))}
}

// Step returns the settings for a step of a job's work, with its limits and its context.
func Step(j *job.Job) *core.Settings { return Settings(j.Limits, Options(j)) }

// A Handle is what a public type outside the root is defined on.
type Handle[T any] = core.Ref[T]

// A CGHandle is what the CG type of a family is defined on.
type CGHandle = split.Handle

// Open returns the insides of a public value. If that is nil, the error calls it what.
func Open[P core.Handle[T], T any](p *P, what string) (*T, error) {
	inside := core.Open(p)
	if inside == nil {
		return nil, core.Foreign(what)
	}
	return inside, nil
}

// Inside is Open without the error. Of nil it returns nil.
func Inside[P core.Handle[T], T any](p *P) *T { return core.Open(p) }

// Wrap returns the handle of a value outside package core, to be converted to its public type.
func Wrap[T any](held *core.Held[T]) *Handle[T] { return held.Ref() }

// OpenGroup returns the insides of a group.
func OpenGroup(g *qgroup.Group) (*core.Group, error) { return Open(g, "the group") }

// OpenIrrep returns the insides of an irrep.
func OpenIrrep(r *qgroup.Irrep) (*core.Irrep, error) { return Open(r, "the irrep") }

// OpenCG returns the insides of a CG matrix.
func OpenCG(c *qgroup.CG) (*core.CG, error) {
	inside := split.OpenAs[*core.CG](c)
	if inside == nil {
		return nil, core.Foreign("the CG matrix")
	}
	return inside, nil
}

// OpenRep returns the insides of a representation.
func OpenRep(r qgroup.Representation) (*core.Rep, error) {
	if r == nil {
		return nil, core.Foreign("the representation")
	}
	return Open(r.Rep(), "the representation")
}

// OpenIrreps returns the insides of a group, and writes those of some of its irreps into a slice as long.
func OpenIrreps(insides []*core.Irrep, g *qgroup.Group, irreps ...*qgroup.Irrep) (*core.Group, error) {
	group, err := OpenGroup(g)
	if err != nil {
		return nil, err
	}
	for i, r := range irreps {
		insides[i] = core.Open(r)
		if insides[i] == nil || insides[i].Group != group {
			return nil, fmt.Errorf("%w; take it from the very Group value that is passed", core.Foreign(fmt.Sprint("irrep ", i)))
		}
	}
	return group, nil
}

// OpenMatrix returns the insides of a matrix.
func OpenMatrix(m qgroup.Matrix) hybrid.Matrix { return hybrid.Matrix(m) }

// Group returns the public pointer of a group.
func Group(g *core.Group) *qgroup.Group { return (*qgroup.Group)(&g.Ref) }

// Irrep returns the public pointer of an irrep.
func Irrep(r *core.Irrep) *qgroup.Irrep { return (*qgroup.Irrep)(&r.Ref) }

// Rep returns the public pointer of a representation.
func Rep(r *core.Rep) *qgroup.Rep { return (*qgroup.Rep)(&r.Ref) }

// CG returns the public pointer of a CG matrix.
func CG(c *core.CG) *qgroup.CG { return (*qgroup.CG)(&c.Handle) }

// Matrix returns some floats as a public matrix, which keeps them.
func Matrix(m dense.Matrix) qgroup.Matrix { return ExactMatrix(hybrid.Wrap(m)) }

// ExactMatrix is Matrix for entries that may have exact values.
func ExactMatrix(m hybrid.Matrix) qgroup.Matrix { return qgroup.Matrix(m) }

// SparseMatrix is Matrix for one without its zeros. It remembers the limit of the job that made it.
func SparseMatrix(j *job.Job, m sparse.Reader) qgroup.Matrix {
	return qgroup.Matrix(hybrid.Sparse(m, j.Limits.ResultBytes))
}

// InsideAll is Inside for each of a list.
func InsideAll[P core.Handle[T], T any](list []*P) []*T {
	return each.Map(list, Inside[P, T])
}

// Catalog turns a public Lookup into one that internal code can call.
func Catalog(lookup func(string, ...qgroup.Option) (*qgroup.Group, error)) func(*job.Job, string) (*core.Group, error) {
	return func(j *job.Job, name string) (*core.Group, error) {
		g, err := lookup(name, Options(j)...)
		if err != nil {
			return nil, err
		}
		return OpenGroup(g)
	}
}
