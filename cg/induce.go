package cg

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
)

// Induce returns the representation of g that is induced by r, a representation of a subgroup. The list images says how
// the subgroup lies in g, as in [qgroup.Restrict]. If it is nil, [qgroup.Embedding] decides.
//
// Let t₀, t₁, … be the least elements of the left cosets, in ascending order. Basis vector p·dim(r) + i is t_p applied
// to basis vector i of r. So block (q, p) of the matrix of x is r(t_q⁻¹·x·t_p) if that element lies in the subgroup,
// and zero otherwise. The matrices are stored without their zeros. They have closed forms if the matrices of r do,
// within Limits.ProofSteps.
func Induce(r qgroup.Representation, g *qgroup.Group, images []int, options ...qgroup.Option) (*qgroup.Rep, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	group, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	induced, err := embedding.Induce(bridge.Job(group.Limits, options), inside, group, images)
	if err != nil {
		return nil, err
	}
	return bridge.Rep(induced), nil
}

// An Orbit holds the distinct images of a point or a vector under a group, starting with the point or vector itself.
// They are in the order in which [Induce] lists the cosets of the stabilizer.
type Orbit struct {
	Points     []int          // the images, for PointOrbit and StateOrbit; otherwise nil
	Vectors    [][]complex128 // the images, for VectorOrbit; otherwise nil
	Elements   []int          // for each image, the least element that takes the first image there
	Stabilizer *qgroup.Group  // the subgroup that fixes the first image, as [qgroup.Group.Subgroup] makes it
}

// PointOrbit returns the orbit of a point, counted from 0. The group g must have been made of permutations.
func PointOrbit(g *qgroup.Group, point int, options ...qgroup.Option) (*Orbit, error) {
	group, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return ofPoints(group.PointOrbit(bridge.Job(group.Limits, options), point))
}

// StateOrbit returns the orbit of the basis vector with the index state. The representation must be monomial: each of
// its matrices has one entry in each row and column. Phases are ignored, so an element of the stabilizer may multiply
// the basis vector by a phase.
func StateOrbit(r qgroup.Representation, state int, options ...qgroup.Option) (*Orbit, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	return ofPoints(inside.StateOrbit(bridge.Job(inside.Group.Limits, options), state))
}

func ofPoints(o *core.Orbit[int], err error) (*Orbit, error) {
	if err != nil {
		return nil, err
	}
	return &Orbit{Points: o.Images, Elements: o.Elements, Stabilizer: bridge.Group(o.Stabilizer)}, nil
}

// VectorOrbit returns the orbit of a vector of any representation.
//
// Two images count as equal if their distance is at most 1e-10 of the length of v, and as distinct if it is at least
// 1e-5 of that length. For a distance in between, the error is [qgroup.ErrNumerical]. If r was given with few digits,
// these bounds rise to 100 and 1,000 times the error of its matrices.
func VectorOrbit(r qgroup.Representation, v []complex128, options ...qgroup.Option) (*Orbit, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	o, err := inside.VectorOrbit(bridge.Job(inside.Group.Limits, options), v)
	if err != nil {
		return nil, err
	}
	return &Orbit{Vectors: o.Images, Elements: o.Elements, Stabilizer: bridge.Group(o.Stabilizer)}, nil
}
