package space

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/molecule"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A PointGroup is one of the catalog's point groups, turned so that it consists of a user's operations.
// Get one from [Identify] or [FindPointGroup], and use [PointGroup.Group] or [PointGroup.Double] with the rest
// of the library.
type PointGroup pointHandle

// Identify returns the point group that some Cartesian 3×3 matrices generate. They act on column vectors, and may be
// all operations of the group or only generators, in any orientation. They must be orthogonal to five digits.
//
// The catalog's axes can often lie in several ways on the same operations. Identify takes their z as near to the user's
// z as can be, and then their x as near to the user's x. That choice may decide which irrep is B1 and which is B2: see
// [PointGroup.Choices] and [PointGroup.WithAxes].
func Identify(ops [][3][3]float64, options ...qgroup.Option) (*PointGroup, error) {
	p, err := IdentifyInLattice(euclid.Identity(), ops, options...)
	if i := slices.IndexFunc(ops, isInLattice); err != nil && i >= 0 {
		return nil, fmt.Errorf(
			"%w; if operation %d is in the basis of a lattice, use IdentifyInLattice, or cgtable's -lattice", err, i)
	}
	return p, err
}

// isInLattice reports whether a matrix has integer entries but is not orthogonal. Such a matrix was probably meant to
// act on fractional coordinates.
func isInLattice(m [3][3]float64) bool {
	return euclid.Matrix(m).Map(euclid.Vector.Round) == m && euclid.Matrix(m).Defect() > 0
}

// IdentifyInLattice is like [Identify], for matrices that act on the fractional coordinates of a lattice. The rows of
// the lattice are its Cartesian vectors. All vectors and matrices of the result are Cartesian.
func IdentifyInLattice(lattice [3][3]float64, ops [][3][3]float64, options ...qgroup.Option) (*PointGroup, error) {
	cell, err := point.Cell(lattice)
	if err != nil {
		return nil, err
	}
	matrices := each.Map(ops, func(op [3][3]float64) euclid.Matrix { return euclid.Matrix(op).In(cell.Transpose()) })
	j := bridge.Job(job.Defaults, options)
	p, err := point.Identify(j, fromCatalog, matrices)
	if err == nil {
		err = point.CheckFinite(j, ops)
	}
	return asPointGroup(p, err)
}

// WithAxes returns a group with the same operations, in which the catalog's z and x lie along the given Cartesian
// directions. For a zero vector, that axis is chosen as in [Identify]. If the catalog's axes cannot lie so, the error
// names the nearest directions in which they can.
func (p *PointGroup) WithAxes(z, x [3]float64, options ...qgroup.Option) (*PointGroup, error) {
	inside, err := bridge.Open(p, "the point group")
	if err != nil {
		return nil, err
	}
	return asPointGroup(molecule.Along(bridge.Job(inside.Single.Limits, options), fromCatalog, inside, z, x))
}

// Name returns the name that the group has in the catalog, such as "D6h".
func (p *PointGroup) Name() string { return bridge.Inside(p).Single.Title }

// Group returns the point group as a finite group, which acts on space by the user's operations. Its elements, their
// names, its irreps and their bases are the catalog's. So the names refer to the axes of [PointGroup.Rotation], and
// "C2(x)" need not turn about the user's x.
func (p *PointGroup) Group() *qgroup.Group { return bridge.Group(bridge.Inside(p).Single) }

// Double returns the double group. Like [PointGroup.Group], it acts by the user's operations,
// and has the catalog's elements, irreps and bases.
func (p *PointGroup) Double() *qgroup.Group { return bridge.Group(bridge.Inside(p).Double) }

// Elements returns, for each matrix that was given to [Identify], the element of [PointGroup.Group] that it is.
func (p *PointGroup) Elements() []int { return slices.Clone(bridge.Inside(p).Elements) }

// Rotation returns the rotation R from the user's axes to the catalog's: for each of the user's operations, R·op·Rᵀ is
// an operation of the catalog's group. The rows of R are the catalog's x, y and z in the user's coordinates.
func (p *PointGroup) Rotation() [3][3]float64 { return bridge.Inside(p).Frame }

// Choices lists the ways to place the catalog's axes that differ in the labels which they give to the irreps of the
// double group. Each is a matrix like [PointGroup.Rotation], and the first is the present one.
// To switch to a choice c, call p.WithAxes(c[2], c[0]).
func (p *PointGroup) Choices() [][3][3]float64 {
	return each.Map(bridge.Inside(p).Choices(), func(frame euclid.Matrix) [3][3]float64 { return frame })
}

// String returns the name of the group, the axes that were taken, and the other [PointGroup.Choices].
// After [FindPointGroup], it also says if some operations that hold were left out, and if a larger tolerance would give
// a larger group.
func (p *PointGroup) String() string {
	inside := bridge.Inside(p)
	axes := each.Map(inside.Choices(), point.SpellAxes)
	clauses := []string{p.Name() + " with " + axes[0]}
	if len(axes) > 1 {
		clauses = append(clauses, "some labels would differ with "+strings.Join(axes[1:], ", or "))
	}
	if inside.Molecule != nil {
		clauses = append(clauses, inside.Molecule.Remarks...)
	}
	return strings.Join(clauses, "; ")
}

// Cartesian returns the 3×3 matrix by which element x of a point group or double group acts on space.
// For the polar and the axial vector as representations, see catalog.Vector.
func Cartesian(g *qgroup.Group, x int) ([3][3]float64, error) {
	inside, err := openOnSpace(g)
	if err != nil {
		return [3][3]float64{}, err
	}
	if err := inside.CheckElements([]int{x}); err != nil {
		return [3][3]float64{}, err
	}
	return inside.Space().Operations[x].Matrix().Map(point.Tidy), nil
}

// LittleGroup returns the subgroup of a point group or double group that keeps a polar vector fixed, such as a
// momentum. It has the name, the labels and the bases of the catalog's group of its kind, and the element names of g.
//
// The little groups of v and of any image w of v match. If y takes v to w, then h and y·h·y⁻¹ have the same character
// in the irreps with the same label. For a suitable y, they also have the same matrices.
//
// An element counts as keeping v if it moves v by at most 0.0002 of its length. If an element moves v by more, but by
// at most 0.002, it is unclear whether it was meant to keep v, and the result is an error.
func LittleGroup(g *qgroup.Group, v [3]float64, options ...qgroup.Option) (*qgroup.Group, error) {
	star, err := StarOf(g, v, options...)
	if err != nil {
		return nil, err
	}
	return star.Little, nil
}

// A Star lists the different images of a vector under a point group, starting with the vector itself.
// They are in the order in which cg.Induce lists the cosets of the little group.
type Star struct {
	Vectors  [][3]float64  // the images
	Elements []int         // for each image, the least element that takes Vectors[0] to it
	Little   *qgroup.Group // the [LittleGroup] of Vectors[0]
	Rep      *qgroup.Rep   // the permutation representation; basis vector i belongs to Vectors[i]
}

// StarOf returns the star of a polar vector under a point group or double group.
//
// The states of a scalar particle at the momenta of a star transform as the star's Rep. With a spin, they transform as
// the [qgroup.Kron] of that Rep with a catalog.AngularMomentum.
func StarOf(g *qgroup.Group, v [3]float64, options ...qgroup.Option) (*Star, error) {
	inside, err := openOnSpace(g)
	if err != nil {
		return nil, err
	}
	j := bridge.Job(inside.Limits, options)
	orbit, err := point.NewOrbit(inside, v)
	if err != nil {
		return nil, err
	}
	little, err := orbit.Little(j, fromCatalog)
	if err != nil {
		return nil, err
	}
	r, err := orbit.Rep(j)
	if err != nil {
		return nil, err
	}
	return &Star{fromVectors(orbit.Vectors), orbit.Elements, bridge.Group(little), bridge.Rep(r)}, nil
}
