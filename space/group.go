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

// An Operation is an element of a space group. It takes the fractional coordinates x to Rotation·x + Translation, as in
// spglib. The Rotation may be improper.
type Operation struct {
	Rotation    [3][3]int
	Translation [3]float64
	Reversal    bool // it also reverses time, and so is antiunitary
}

// Mul returns the operation that does b and then a.
func (a Operation) Mul(b Operation) Operation {
	return Operation(a.inside().Mul(b.inside()).Integral())
}

func (a Operation) inside() innerspace.Operation { return innerspace.Integral(a).Operation() }

// String returns the operation as a triplet, such as -y,x-y,z+1/3. With time reversal, ",-1" follows.
func (a Operation) String() string { return a.inside().String() }

// ParseOperations reads operations that are written as triplets such as "-y,x-y,z+1/3", on lines of their own or
// between semicolons. A triplet may have a fourth part, which is -1 for time reversal and otherwise +1.
// To read a whole CIF file, use format.ReadSpaceGroup.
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

// A Group is a space group, with or without time reversal, in a particular cell. All coordinates of its operations and
// wave vectors refer to that cell. Get one from [Lookup] or [FromOperations].
type Group groupHandle

// FromOperations returns the space group that has the given operations, and all translations of a lattice. The rows of
// the lattice are the Cartesian vectors of a cell, which may be primitive, centred or a supercell, with any origin.
//
// Give all operations of that cell, in any order, and not only generators. If the cell is not primitive, that includes
// its pure translations. Operations with time reversal make a magnetic group.
//
// The lattice needs five digits. The translations need four, or more in a very skew cell. They only say which
// operation is which, so their rounding does not enter the irreps.
func FromOperations(lattice [3][3]float64, ops []Operation, options ...qgroup.Option) (*Group, error) {
	inside := make([]innerspace.Operation, len(ops))
	for i, op := range ops {
		inside[i] = op.inside()
	}
	j := bridge.Job(job.Defaults, options)
	return asGroup(innerspace.New(j, classes, lattice, inside, euclid.Vector{}, euclid.Vector{}))
}

// WithAxes returns a group with the same operations, in which the catalog's z and x lie along the given Cartesian
// directions, as for [PointGroup.WithAxes]. That may change the labels and bases of the irreps.
func (g *Group) WithAxes(z, x [3]float64, options ...qgroup.Option) (*Group, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Along(j, z, x))
}

// Grey returns the grey group of g, in which every operation also comes with time reversal. That is the symmetry of a
// crystal without magnetic order. Its irreps are corepresentations.
func (g *Group) Grey(options ...qgroup.Option) (*Group, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Grey(j))
}

// String returns the symbol of the group, such as "Fd-3m:2". For a group from [FromOperations], it returns a phrase
// that names the [Group.Class].
func (g *Group) String() string { return bridge.Inside(g).Title }

// Class returns the crystal class: the catalog's name for the point group that the rotations form, such as "Oh".
func (g *Group) Class() string { return bridge.Inside(g).Class() }

// Rotation returns the axes to which the labels of the irreps refer. Its rows are the catalog's x, y and z, as
// Cartesian unit vectors.
//
// The group of a [Crystal] has those of its standard setting. In any other group, unless [Group.WithAxes] has set
// them, they are the Cartesian axes if the class has its standard orientation on those.
// Otherwise z is as near to the cell's c as can be, and then x is as near to its a.
func (g *Group) Rotation() [3][3]float64 { return bridge.Inside(g).Frame }

// Lattice returns the Cartesian vectors a, b and c of the cell, as rows.
func (g *Group) Lattice() [3][3]float64 { return bridge.Inside(g).Lattice }

// Operations returns all operations of one cell, as [FromOperations] takes them. In a supercell that lacks some
// symmetry of its crystal, it returns those that keep the cell: see [Crystal.Group].
func (g *Group) Operations() []Operation { return fromOperations(bridge.Inside(g).Operations()) }

// Spinor returns the 2×2 matrix of an operation on a spin ½ that is quantized along the Cartesian z.
// It returns an error if op is not in the group.
//
// Such a matrix could have either sign. Spinor takes the rotation by at most half a turn, and the spinor irreps do the
// same. So the matrices of a spinor irrep multiply with the same signs as these. The inversion is the unit matrix. Time
// reversal is −iσy·K, where K is the complex conjugation, which the matrix leaves out.
func (g *Group) Spinor(op Operation) (qgroup.Matrix, error) {
	inside, _, err := g.open(nil)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	m, err := inside.Spinor(op.inside())
	return bridge.Matrix(m), err
}

// Irreps returns all scalar irreps at a wave vector k, which is given in the reciprocal basis of the group's cell.
// If the group has time reversal, they are its irreducible corepresentations.
//
// A coordinate such as 0.3333, with four or more decimals of a third, a sixth or a twelfth, is taken for that fraction.
// If k misses a point, line or plane of symmetry by no more than the rounding of its digits, it is unclear which
// symmetry is meant. The error then wraps [qgroup.ErrInvalid], and names the wave vector that may have been meant.
func (g *Group) Irreps(k [3]float64, options ...qgroup.Option) ([]*Irrep, error) {
	return g.irreps(k, false, options)
}

// SpinorIrreps is like [Group.Irreps], but returns the double-valued irreps, which states of half-integer spin have.
// In them, the rotation by 2π and the square of time reversal are −1.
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

// Irrep returns the scalar or spinor irrep at k that has the given [Irrep.Label]. If there is none, the error wraps
// [qgroup.ErrNotFound] and lists the labels.
//
// A corepresentation that joins two irreps is also found by the label of either. At k = 0, an irrep is also found by
// its other labels in the catalog, such as Koster's "Γ4-". Labels of the Bilbao server, such as "GM4-", are refused,
// because they often mean another irrep than Koster's with the same number. format.ReadLabels takes them from a table.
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
