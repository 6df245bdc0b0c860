package space

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
)

// An Operation takes the fractional coordinates x to Rotation·x + Translation, as in spglib.
type Operation struct {
	Rotation    [3][3]int
	Translation [3]float64
	Reversal    bool // it also reverses time, and so is antiunitary
}

// Mul returns the operation that does b and then a.
func (a Operation) Mul(b Operation) Operation {
	return Operation(innerspace.Operation(a).Mul(innerspace.Operation(b)))
}

// String returns the triplet, such as -y,x-y,z+1/3. With time reversal, ,-1 follows.
func (a Operation) String() string { return innerspace.Operation(a).String() }

// ParseOperations reads triplets such as "-y,x-y,z+1/3", on lines of their own or between semicolons.
// A fourth part is +1, or -1 for time reversal. For a whole CIF file, see format.ReadSpaceGroup.
func ParseOperations(triplets string, options ...qgroup.Option) ([]Operation, error) {
	ops, err := parseOperations(bridge.Job(job.Defaults, options), triplets)
	return fromOperations(ops), err
}

func parseOperations(j *job.Job, triplets string) ([]innerspace.Operation, error) {
	s, err := text.Decode(j, []byte(triplets))
	if err != nil {
		return nil, err
	}
	return cif.Triplets(s)
}

// A Group is a space group, with or without time reversal.
type Group groupHandle

// FromOperations returns the space group that has some operations and all translations of a lattice, whose vectors
// are rows. The cell may be any, with any origin. Give all its operations, in any order, and among them its pure
// translations if it is not primitive. The translations need four digits, or more in a very skew cell, and the lattice five.
func FromOperations(lattice [3][3]float64, ops []Operation, options ...qgroup.Option) (*Group, error) {
	inside := make([]innerspace.Operation, len(ops))
	for i, op := range ops {
		inside[i] = innerspace.Operation(op)
	}
	return asGroup(innerspace.New(bridge.Job(job.Defaults, options), classes, lattice, inside, euclid.Vector{}, euclid.Vector{}))
}

// WithAxes returns the same group with the catalog's z and x along the given Cartesian directions, as
// [PointGroup.WithAxes] does. That may change labels and bases.
func (g *Group) WithAxes(z, x [3]float64, options ...qgroup.Option) (*Group, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Along(j, z, x))
}

// Grey returns the group in which every operation also comes with time reversal. Its irreps are corepresentations.
func (g *Group) Grey(options ...qgroup.Option) (*Group, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Grey(j))
}

// String returns the symbol or, of a group from operations, its class.
func (g *Group) String() string { return bridge.Inside(g).Title }

// Class returns the catalog's name for the point group that the rotations form, such as "Oh".
func (g *Group) Class() string { return bridge.Inside(g).Class() }

// Rotation returns the rotation to the catalog's axes, which the labels refer to. Its rows are their x, y and z.
// They are the Cartesian axes if those fit. Otherwise z is as near to the cell's c as can be, and then x to its a.
func (g *Group) Rotation() [3][3]float64 { return bridge.Inside(g).Frame }

// Lattice returns the vectors of the cell, as rows.
func (g *Group) Lattice() [3][3]float64 { return bridge.Inside(g).Lattice }

// Operations returns the operations of one cell, as [FromOperations] takes them.
func (g *Group) Operations() []Operation { return fromOperations(bridge.Inside(g).Operations) }

// Spinor returns the matrix of an operation on a spin ½ along the Cartesian z, with the sign that it has in
// the spinor irreps. That is the rotation by at most half a turn. Time reversal is −iσy·K, and the inversion 1.
// If op is not in the group, the error says why.
func (g *Group) Spinor(op Operation) (qgroup.Matrix, error) {
	inside, _, err := g.open(nil)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	m, err := inside.Spinor(innerspace.Operation(op))
	return bridge.Matrix(m), err
}

// Irreps returns the scalar irreps at a wave vector, whose coordinates are in the reciprocal basis of the group's cell.
// With time reversal they are the irreducible corepresentations.
//
// A coordinate such as 0.3333, with four or more digits of a third, a sixth or a twelfth, is taken for that. A wave
// vector that misses a point, line or plane of symmetry by no more than the rounding of its digits is refused.
func (g *Group) Irreps(k [3]float64, options ...qgroup.Option) ([]*Irrep, error) {
	return g.irreps(k, false, options)
}

// SpinorIrreps is [Group.Irreps] for the double-valued irreps, in which a full turn and the square of time reversal are −1.
func (g *Group) SpinorIrreps(k [3]float64, options ...qgroup.Option) ([]*Irrep, error) {
	return g.irreps(k, true, options)
}

func (g *Group) irreps(k euclid.Vector, spinor bool, options []qgroup.Option) ([]*Irrep, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	list, err := inside.Irreps(j, k, spinor)
	var irreps []*Irrep
	for _, r := range list {
		irreps = append(irreps, asIrrep(r))
	}
	return irreps, err
}

// Irrep returns the scalar or spinor irrep at k with a label. A corepresentation also answers to
// the labels of its parts, and at k = 0 an irrep answers to all that it does in the catalog, such as Koster's "Γ4-".
// Bilbao's GM4- is often another irrep, and is refused.
func (g *Group) Irrep(label string, k [3]float64, options ...qgroup.Option) (*Irrep, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	r, err := inside.Irrep(j, label, k)
	if err != nil {
		return nil, err
	}
	return asIrrep(r), nil
}
