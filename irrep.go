package qgroup

import (
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/read/find"
)

// An Irrep is one of the irreducible representations of a [Group]. Each has one
// pointer, so irreps can be compared with ==.
type Irrep irrepHandle

// smallOrder is the order up to which Irreps builds all matrices at once, since that takes only milliseconds.
const smallOrder = 1200

// Irreps returns all irreps, the trivial one first.
//
// Unless the catalog or [Group.WithIrreps] chose them, they are computed and
// labelled R1, R2, …. They are then sorted by dimension, and next by character:
// at the first class where two differ, the larger real part comes first, or else
// the larger imaginary part. They are unitary. They are real if their [Irrep.Indicator]
// is +1. Otherwise they are monomial, with one entry in each row, if a search finds a subgroup
// from whose one-dimensional irrep they are induced. Conjugate irreps have conjugate matrices.
//
// For a group of order above 1,200 this computes only the characters; see [Eager].
func (g *Group) Irreps(options ...Option) ([]*Irrep, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	irreps, err := inside.Irreps(&s.Job)
	if err == nil && (s.Eager || inside.N <= smallOrder) {
		err = irreps.Build(&s.Job)
	}
	if err != nil {
		return nil, err
	}
	return each.Map(irreps.List, asIrrep), nil
}

// Irrep returns the irrep with a label or an alias. It also accepts other spellings,
// such as "T_1u" or `E"`, if they match only one irrep.
//
// In Zn, "q=1" is the irrep in which the generator is exp(2πiq/n), for any integer q. A direct
// product takes a label for each factor, as in "(3,q=-1)".
func (g *Group) Irrep(label string, options ...Option) (*Irrep, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	r, err := find.Irrep(&s.Job, inside, label)
	if err != nil {
		return nil, err
	}
	return asIrrep(r), nil
}

// MustIrrep is like [Group.Irrep], but panics on an error. It is meant for labels written in the source code.
func (g *Group) MustIrrep(label string) *Irrep {
	r, err := g.Irrep(label)
	if err != nil {
		panic(err)
	}
	return r
}

// A Basis gives one irrep by its matrices, for [Group.WithIrreps].
type Basis struct {
	Label    string   // if empty, the irrep keeps its present label
	Aliases  []string // other labels by which [Group.Irrep] finds it
	Matrices []Matrix // the matrix of each of the Elements
	Elements []int    // any elements that generate the group; if nil, the group's generators
}

// WithIrreps returns the same group with the user's bases for some or all
// irreps, as factors and as targets. It checks that they obey the relations, and
// are irreducible and inequivalent. They need not be unitary, and six digits are
// enough. The group g and its irreps stay as they are.
//
// The given irreps take the places of their equivalents, in the given order, but
// the trivial one stays first. The conjugate of a given unitary irrep gets the
// conjugate matrices. The others keep their bases and labels, with a prime added
// to a label that was taken.
func (g *Group) WithIrreps(bases []Basis, options ...Option) (*Group, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	specs := each.Map(bases, func(b Basis) core.Spec {
		return core.Spec{Label: b.Label, Aliases: b.Aliases, Elements: b.Elements, Matrices: unwrap(b.Matrices)}
	})
	return asGroup(inside.WithIrreps(&s.Job, specs))
}

// Group returns the group that r belongs to.
func (r *Irrep) Group() *Group { return (*Group)(&core.Open(r).Group.Ref) }

// Label returns the label, such as "R5" or "T1u".
func (r *Irrep) Label() string { return core.Open(r).Label }

// String returns the label.
func (r *Irrep) String() string { return r.Label() }

// Aliases returns the other labels by which [Group.Irrep] finds the irrep.
func (r *Irrep) Aliases() []string { return slices.Clone(core.Open(r).Aliases) }

// Components returns the name of each basis vector if the basis is adapted, as by cg.Adapt, and otherwise nil.
// A name is an eigenvalue such as "ω", or labels along a chain of subgroups such as "Eu[2]".
// Repeated names are numbered, as in "1#2".
func (r *Irrep) Components() (names []string) {
	for _, cell := range coefficients.Components(core.Open(r)) {
		names = append(names, cell.Text)
	}
	return names
}

// Dim returns the dimension.
func (r *Irrep) Dim() int { return core.Open(r).Dim }

// Indicator returns the Frobenius–Schur indicator: +1 for a real irrep, 0 for a
// complex one and −1 for a quaternionic one.
func (r *Irrep) Indicator() int { return core.Open(r).Character().Indicator }

// Character returns the trace at element x, or NaN if x is no element. It builds no matrix.
func (r *Irrep) Character(x int) complex128 {
	if inside := core.Open(r); inside.Group.Has(x) {
		return inside.Trace(x)
	}
	return cmplx.NaN()
}

// At returns the matrix of element x. It is empty if x is no element or the irrep
// cannot be built within the [Limits]. [Rep.At] returns an error that gives the cause.
func (r *Irrep) At(x int) Matrix {
	inside, s, err := r.open(nil)
	if err != nil || !inside.Group.Has(x) {
		return Matrix{}
	}
	m, _ := inside.At(&s.Job, x)
	return wrap(m)
}

// IsUnitary reports whether the matrices are unitary. They always are, unless the user supplied them.
func (r *Irrep) IsUnitary() bool { return core.Open(r).Unitary }

// UnitaryBasis returns a unitary basis of the irrep, ready for [Group.WithIrreps],
// and the triangular S for which its matrices are S⁻¹·r(x)·S. If r is unitary, S is 1.
func (r *Irrep) UnitaryBasis(options ...Option) (Basis, Matrix, error) {
	inside, s, err := r.open(options)
	if err != nil {
		return Basis{}, Matrix{}, err
	}
	change, err := inside.Unitarize(&s.Job)
	if err != nil {
		return Basis{}, Matrix{}, err
	}
	gens, err := change.Rep.Generators(&s.Job)
	if err != nil {
		return Basis{}, Matrix{}, err
	}
	basis := Basis{Label: inside.Irrep.Label, Aliases: slices.Clone(inside.Irrep.Aliases)}
	for _, m := range gens {
		basis.Matrices = append(basis.Matrices, wrap(m))
	}
	return basis, wrap(change.From), nil
}

// Rep returns the irrep as a general representation.
func (r *Irrep) Rep() *Rep {
	if inside := core.Open(r); inside != nil {
		return (*Rep)(&inside.Rep.Ref)
	}
	return nil
}
