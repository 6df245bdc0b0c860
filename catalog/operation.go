package catalog

import (
	"fmt"
	"math"
	"strconv"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/rep"
)

// AngularMomentum returns the representation of angular momentum j of a point group or double group. The basis is
// |j, m⟩ with m from j down to −j, and has the phases of Condon and Shortley. A half-integer j needs a double group.
// The inversion acts as the number parity, which must be +1 or −1. For one electron in the shell l it is (−1)ˡ.
//
// [qgroup.Rep.Series] of the result is the crystal-field splitting, and [qgroup.Rep.Reduce] gives the states.
func AngularMomentum(g *qgroup.Group, j float64, parity int, options ...qgroup.Option) (*qgroup.Rep, error) {
	inside, err := openPointGroup(g, parity)
	switch {
	case err != nil:
		return nil, err
	case j < 0 || math.Mod(2*j, 1) != 0:
		return nil, fmt.Errorf("%w: j = %v is not one of 0, 1/2, 1, 3/2, …", qgroup.ErrInvalid, j)
	case j != math.Trunc(j) && !inside.IsDouble():
		return nil, fmt.Errorf("%w: j = %v needs the double group of %v, whose name ends in *", qgroup.ErrInvalid, j, g)
	}
	spinors, negated := inside.Space().Spinors, negatedBy(inside, parity)
	twoJ := int(min(2*j, 1<<30))
	r, err := rep.Spin(bridge.Job(inside.Limits, options), inside.Group, spinors, twoJ, negated)
	if err != nil {
		return nil, err
	}
	named := inside.NewRep(r, "j="+half(twoJ))
	named.InSpace = core.Spherical
	return bridge.Rep(named), nil
}

// Vector returns the real representation of a point group or double group on (x, y, z). The inversion acts as the
// number parity. That is −1 for a polar vector, such as a position, a momentum or an electric field, and +1 for an
// axial vector, such as a magnetic field.
func Vector(g *qgroup.Group, parity int) (*qgroup.Rep, error) {
	inside, err := openPointGroup(g, parity)
	if err != nil {
		return nil, err
	}
	space, gens := inside.Space(), make([]hybrid.Matrix, len(inside.Generators))
	for s, x := range inside.Generators {
		gens[s] = quaternionOf(space.Spinors[s]).rotation()
		if space.Operations[x].Improper {
			gens[s] = gens[s].Scale(hybrid.Int(parity))
		}
	}
	if len(gens) == 0 {
		return nil, fmt.Errorf("%w: %v has no generator to carry a dimension", qgroup.ErrInvalid, g)
	}
	title := map[int]string{-1: "polar", 1: "axial"}[parity]
	named := inside.NewRep(rep.Explicit(inside.Group, 3, gens, nil), title)
	named.InSpace = map[int]core.SpatialBasis{-1: core.Polar, 1: core.Axial}[parity]
	return bridge.Rep(named), nil
}

// openPointGroup returns the internal value behind g. It fails unless g is a point group or double group, and the
// parity is +1 or −1.
func openPointGroup(g *qgroup.Group, parity int) (*core.Group, error) {
	inside, err := bridge.OpenGroup(g)
	switch {
	case err != nil:
		return nil, err
	case inside.Space() == nil:
		return nil, fmt.Errorf("%w: %v is not one of the catalog's point groups or double groups", qgroup.ErrInvalid, g)
	case parity != 1 && parity != -1:
		return nil, fmt.Errorf("%w: the parity is %d, not +1 or -1", qgroup.ErrInvalid, parity)
	}
	return inside, nil
}

// negatedBy reports for each generator of a point group whether the parity gives its matrix a factor −1.
func negatedBy(g *core.Group, parity int) []bool {
	return each.Map(g.Generators, func(x int) bool { return g.Space().Operations[x].Improper && parity < 0 })
}

// half returns the number n/2 as a text, such as "2" or "3/2".
func half(n int) string {
	if n%2 == 0 {
		return strconv.Itoa(n / 2)
	}
	return strconv.Itoa(n) + "/2"
}

// A quaternion stands for the rotation by θ about a unit vector n. It holds cos(θ/2), and then sin(θ/2)·n.
type quaternion [4]hybrid.Value

// spinor returns the matrix of the rotation on spin ½, which is exp(−iθ n·σ/2).
func (q quaternion) spinor() hybrid.Matrix {
	i := hybrid.Value{Z: 1i}
	a, b := q[0].Sub(i.Mul(q[3])), q[2].Sub(i.Mul(q[1]))
	return hybrid.Build(2, 2, func(r, c int) hybrid.Value {
		return []hybrid.Value{a, b.Conj().Neg(), b, a.Conj()}[2*r+c]
	})
}

// quaternionOf returns the quaternion whose spinor is the SU(2) matrix m.
func quaternionOf(m hybrid.Matrix) quaternion {
	i, a, b := hybrid.Value{Z: 1i}, m.At(0, 0), m.At(1, 0)
	return quaternion{realPart(a), realPart(i.Mul(b)), realPart(b), realPart(i.Mul(a))}
}

func realPart(z hybrid.Value) hybrid.Value { return z.Add(z.Conj()).Mul(hybrid.Ratio(1, 2)) }

// rotation returns the 3×3 matrix of the rotation on (x, y, z). For q = (w, v), its entry (r, c) is
// 2·(v[r]·v[c] + (w² − ½)·δ[r, c] − w·Σₖ ε[r, c, k]·v[k]).
func (q quaternion) rotation() hybrid.Matrix {
	return hybrid.Build(3, 3, func(r, c int) hybrid.Value {
		v := q[r+1].Mul(q[c+1])
		switch (c - r + 3) % 3 {
		case 0:
			v = v.Add(q[0].Mul(q[0])).Sub(hybrid.Ratio(1, 2))
		case 1:
			v = v.Sub(q[0].Mul(q[4-r-c]))
		case 2:
			v = v.Add(q[0].Mul(q[4-r-c]))
		}
		return v.Mul(hybrid.Int(2))
	})
}

// asPointGroup makes g a point group or double group, and returns it. It records the operation in space of each element
// and the spin-½ matrix of each generator, and names the elements by their operations, as in C4(z).
func asPointGroup(g *core.Group, operations []action.Operation, spinors []hybrid.Matrix) *core.Group {
	g.SetAction(action.OnSpace(g.Group, operations, spinors))
	g.Space().IsModel = true
	g.Namer = func(x int) string { return operations[x].Symbol(2 * g.N).String() }
	return g
}
