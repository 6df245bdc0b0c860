// Package bridge converts between the public types and the internal values behind them. It serves the public packages
// outside the root, such as cg and format, and the command line. They cannot use the root's unexported functions.
//
// A public type is a handle: a struct that holds only a pointer to an internal value, its insides. The internal value
// contains its own handle, so it has exactly one public pointer, and neither direction allocates. To open a public
// value is to get its insides, and to wrap an internal value is to get its public pointer. The exception is
// qgroup.Matrix, which is passed by value, and is converted to and from a hybrid.Matrix.
//
//   - [Open] and the other functions named Open… open a value. Except for [OpenMatrix], they return ErrForeign for a
//     nil pointer or a zero value. [Inside] returns nil instead.
//   - [Group], [Irrep], [Rep], [CG] and [Matrix] wrap a value in a type of the root package.
//   - [Handle], [Wrap] and [CGHandle] let another public package define types of its own.
//   - [Settings], [Job], [Options] and [Step] convert between public options and the settings of a call.
//
// A typical public function opens its arguments, makes its settings from the group's limits and the options, calls
// internal code, and wraps the result.
//
// The CG types of all families are handles of package split, and not of package core. [OpenCG] opens only a qgroup.CG.
// Code that takes the CG matrix of any family calls split.Open.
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

// Settings returns the settings of one call: the given limits, usually those of a group, with the options applied.
// It sets the limits through qgroup.WithLimits, because that option also sets the field Project to the root package's
// function for splitting a representation with dense matrices. That function is not exported.
func Settings(limits job.Limits, options []qgroup.Option) *core.Settings {
	s := &core.Settings{}
	qgroup.WithLimits(qgroup.Limits(limits))(s)
	return core.Apply(s, options)
}

// Job is [Settings] for a call that needs only its limits, its context and its progress callback.
func Job(limits job.Limits, options []qgroup.Option) *job.Job { return &Settings(limits, options).Job }

// Options returns the options that pass the limits and the context of j on to a public function.
func Options(j *job.Job) []qgroup.Option {
	return []qgroup.Option{qgroup.WithContext(j.Ctx), qgroup.WithLimits(qgroup.Limits(j.Limits))}
}

// Step returns settings for an intermediate computation of a job. They have its limits and its context, and no other
// options.
func Step(j *job.Job) *core.Settings { return Settings(j.Limits, Options(j)) }

// A Handle is the struct on which a public type outside the root package is defined. T is the internal type, which
// must embed core.Held[T].
type Handle[T any] = core.Ref[T]

// A CGHandle is the struct on which the public CG type of each family is defined.
type CGHandle = split.Handle

// Open returns the insides of a public value. If p is nil or points to a zero value, it returns ErrForeign, in whose
// message what names the argument.
func Open[P core.Handle[T], T any](p *P, what string) (*T, error) {
	inside := core.Open(p)
	if inside == nil {
		return nil, core.Foreign(what)
	}
	return inside, nil
}

// Inside returns the insides of a public value, or nil if p is nil or points to a zero value.
func Inside[P core.Handle[T], T any](p *P) *T { return core.Open(p) }

// Wrap returns the handle of an internal value that embeds held. The caller converts it to the public type.
func Wrap[T any](held *core.Held[T]) *Handle[T] { return held.Ref() }

// OpenGroup returns the insides of a group.
func OpenGroup(g *qgroup.Group) (*core.Group, error) { return Open(g, "the group") }

// OpenIrrep returns the insides of an irrep.
func OpenIrrep(r *qgroup.Irrep) (*core.Irrep, error) { return Open(r, "the irrep") }

// OpenCG returns the insides of a CG matrix of an ordinary group.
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

// OpenIrreps returns the insides of g, and sets insides[i] to the insides of irreps[i]. It returns ErrForeign unless
// every irrep belongs to g. The caller supplies the slice, so that a small call need not allocate one.
func OpenIrreps(insides []*core.Irrep, g *qgroup.Group, irreps ...*qgroup.Irrep) (*core.Group, error) {
	group, err := OpenGroup(g)
	if err != nil {
		return nil, err
	}
	for i, r := range irreps {
		insides[i] = core.Open(r)
		if insides[i] == nil || insides[i].Group != group {
			return nil, fmt.Errorf("%w; take it from the very Group value that is passed",
				core.Foreign(fmt.Sprint("irrep ", i)))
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

// Matrix wraps a dense matrix of floats. The public matrix shares its data, so the caller must not change it.
func Matrix(m dense.Matrix) qgroup.Matrix { return ExactMatrix(hybrid.Wrap(m)) }

// ExactMatrix wraps a matrix whose entries may have exact values beside their floats.
func ExactMatrix(m hybrid.Matrix) qgroup.Matrix { return qgroup.Matrix(m) }

// SparseMatrix wraps a matrix that is stored without its zeros. The result remembers the job's limit on memory, which
// applies if a user later asks for all its entries.
func SparseMatrix(j *job.Job, m sparse.Reader) qgroup.Matrix {
	return qgroup.Matrix(hybrid.Sparse(m, j.Limits.ResultBytes))
}

// InsideAll returns the insides of each public value in a list, with nil where [Inside] gives nil.
func InsideAll[P core.Handle[T], T any](list []*P) []*T {
	return each.Map(list, Inside[P, T])
}

// Catalog adapts a public function that looks a group up by name, such as catalog.Lookup, to internal types.
// The layers below the root package cannot import the catalog, so they are handed the result.
func Catalog(lookup func(string, ...qgroup.Option) (*qgroup.Group, error)) func(*job.Job, string) (*core.Group, error) {
	return func(j *job.Job, name string) (*core.Group, error) {
		g, err := lookup(name, Options(j)...)
		if err != nil {
			return nil, err
		}
		return OpenGroup(g)
	}
}

// Lookup turns a public function that finds a value by its name into one that returns the value's insides, for the
// readers of files. It passes the options on to each call.
func Lookup[P core.Handle[T], T any](
	lookup func(string, ...qgroup.Option) (*P, error), options []qgroup.Option,
) func(string) (*T, error) {
	return func(name string) (*T, error) {
		found, err := lookup(name, options...)
		return Inside(found), err
	}
}
