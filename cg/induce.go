package cg

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
)

// Induce returns the representation of g that r, a representation of a subgroup, induces.
// The images say how the subgroup lies in g, as in [qgroup.Restrict]. If they are nil, [qgroup.Embedding] does.
//
// Let t₀, t₁, … be the least elements of the left cosets, ascending. Basis vector p·dim(r) + i is
// t_p applied to vector i of r. So block (q, p) of the matrix of x is r(t_q⁻¹·x·t_p) if that lies in the
// subgroup, and otherwise zero. The result stays sparse. It has closed forms if r has, within Limits.ProofSteps.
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

// An Orbit is the images of a point or a vector, itself first. They are in the order
// in which [Induce] lists the cosets of the stabilizer.
type Orbit struct {
	Points     []int          // of PointOrbit and StateOrbit
	Vectors    [][]complex128 // of VectorOrbit
	Elements   []int          // the least that leads to each image
	Stabilizer *qgroup.Group  // as from [qgroup.Group.Subgroup]
}

// PointOrbit returns the orbit of a point, for a group of permutations.
func PointOrbit(g *qgroup.Group, point int, options ...qgroup.Option) (*Orbit, error) {
	group, err := bridge.OpenGroup(g)
	if err != nil {
		return nil, err
	}
	return ofPoints(group.PointOrbit(bridge.Job(group.Limits, options), point))
}

// StateOrbit returns the orbit of a basis vector of a monomial representation.
// It ignores phases, so the stabilizer may change that of the vector.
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

// VectorOrbit returns the orbit of a vector of any representation. Images are one if they agree to ten digits
// of its length, and two if they differ in the first five. Between these, the error is [qgroup.ErrNumerical].
// If r was given with few digits, images are one within 100 times its error, and two from 1,000 times.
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
