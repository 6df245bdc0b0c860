package space

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A PointGroup is one of the catalog's point groups, turned to lie on a user's operations.
type PointGroup pointHandle

// Identify returns the point group of some Cartesian 3×3 matrices, which act on columns. They may be all
// its operations, or only generators, in any orientation. They must be good to five digits.
//
// Where the catalog's axes can lie in several ways, it takes z as near to the user's z as can be, and
// then likewise x. That may decide between B1 and B2: see [PointGroup.Choices] and [PointGroup.WithAxes].
func Identify(ops [][3][3]float64, options ...qgroup.Option) (*PointGroup, error) {
	p, err := IdentifyInLattice(euclid.Identity(), ops, options...)
	if i := slices.IndexFunc(ops, isInLattice); err != nil && i >= 0 {
		return nil, fmt.Errorf("%w; if operation %d is in the basis of a lattice, use IdentifyInLattice, or cgtable's -lattice", err, i)
	}
	return p, err
}

// isInLattice reports whether a matrix is one of integers that is not orthogonal.
func isInLattice(m [3][3]float64) bool {
	return euclid.Matrix(m).Map(euclid.Vector.Round) == m && euclid.Matrix(m).Defect() > 0
}

// IdentifyInLattice is [Identify] for matrices that act on fractional coordinates.
// The lattice vectors are rows. All vectors and matrices of the result are Cartesian.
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

// WithAxes returns the group on the same operations, with the catalog's z and x along the given directions.
// A zero vector leaves that axis to the rule of [Identify]. If the group cannot lie so, the error gives the nearest axes.
func (p *PointGroup) WithAxes(z, x [3]float64, options ...qgroup.Option) (*PointGroup, error) {
	inside, err := bridge.Open(p, "the point group")
	if err != nil {
		return nil, err
	}
	return asPointGroup(inside.Along(bridge.Job(inside.Single.Limits, options), fromCatalog, z, x))
}

// Name returns the name that the group has in the catalog, such as "D6h".
func (p *PointGroup) Name() string { return bridge.Inside(p).Single.Title }

// Group returns the group, which acts by the user's operations. Its elements and their names,
// its irreps and their bases are the catalog's, so "C2(x)" turns about the x of [PointGroup.Rotation].
func (p *PointGroup) Group() *qgroup.Group { return bridge.Group(bridge.Inside(p).Single) }

// Double returns the double group. Like [PointGroup.Group], it acts by the user's operations,
// and has the catalog's elements, irreps and bases.
func (p *PointGroup) Double() *qgroup.Group { return bridge.Group(bridge.Inside(p).Double) }

// Elements returns the element of [PointGroup.Group] that each of the user's operations is.
func (p *PointGroup) Elements() []int { return slices.Clone(bridge.Inside(p).Elements) }

// Rotation returns the rotation R to the catalog's axes: R·op·Rᵀ is an operation of the catalog's group.
// Its rows are the catalog's x, y and z in the user's axes.
func (p *PointGroup) Rotation() [3][3]float64 { return bridge.Inside(p).Frame }

// Choices returns a [PointGroup.Rotation] for each way to give the labels to the irreps of the double group,
// the present one first. For another one c, call WithAxes(c[2], c[0]).
func (p *PointGroup) Choices() [][3][3]float64 {
	return each.Map(bridge.Inside(p).Choices(), func(frame euclid.Matrix) [3][3]float64 { return frame })
}

// String returns the name and the axes that were taken, and the other choices.
func (p *PointGroup) String() string {
	axes := each.Map(bridge.Inside(p).Choices(), point.SpellAxes)
	if len(axes) == 1 {
		return p.Name() + " with " + axes[0]
	}
	return p.Name() + " with " + axes[0] + "; some labels would differ with " + strings.Join(axes[1:], ", or ")
}

// Cartesian returns what an element of a point group or double group does to (x, y, z).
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

// LittleGroup returns the subgroup of a point group or double group that keeps a polar vector, such as a momentum.
// It has the name, the labels and the bases of the catalog's group, and the element names of g.
//
// The little groups of v and of x·v match: the same label belongs to irreps that x takes into each other.
// An element counts as keeping v if it moves it by at most 0.0002 of its length. Up to ten times that, it is an error.
func LittleGroup(g *qgroup.Group, v [3]float64, options ...qgroup.Option) (*qgroup.Group, error) {
	star, err := StarOf(g, v, options...)
	if err != nil {
		return nil, err
	}
	return star.Little, nil
}

// A Star is the images of a vector under a point group, itself first.
// They are in the order in which cg.Induce lists the cosets of the little group.
type Star struct {
	Vectors  [][3]float64
	Elements []int         // the least that leads to each vector
	Little   *qgroup.Group // as from [LittleGroup]
	Rep      *qgroup.Rep   // it permutes the vectors
}

// StarOf returns the star of a polar vector under a point group or double group. An operator over
// the star transforms as its Rep and, with a spin, as the Kron of that with a catalog.AngularMomentum.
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
