package catalog

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/expr"
)

// A polyhedral point group has two- or fourfold axes along x, y and z, and a threefold one along (1,1,1).
type polyhedral struct {
	family      byte // T, O or I
	alternating bool // Td: the fourfold rotation comes with the inversion
	centre      bool
}

func quaternions(literal string) []quaternion {
	m := expr.Literal(literal)[0]
	out := make([]quaternion, m.Dim())
	for i := range out {
		out[i] = quaternion{m.At(i, 0), m.At(i, 1), m.At(i, 2), m.At(i, 3)}
	}
	return out
}

// rotations returns the generators of the rotations. With −√5 for √5, those of I give its other spinor.
func (p polyhedral) rotations(root5 string) []quaternion {
	const twofold, threefold = "[0, 0, 0, 1]", "[1/2, 1/2, 1/2, 1/2]"
	switch p.family {
	case 'T':
		return quaternions("[" + twofold + "," + threefold + "]")
	case 'O':
		return quaternions("[[1/√2, 0, 0, 1/√2]," + threefold + "]")
	}
	return quaternions("[" + twofold + "," + threefold + ", [(" + root5 + "+1)/4, 0, (" + root5 + "-1)/4, 1/2]]")
}

func (p polyhedral) group(j *job.Job, double bool) (*core.Group, error) {
	rotations := p.rotations("√5")
	if p.centre {
		rotations = append(rotations, quaternion{hybrid.Int(1)})
	}
	var (
		known   = []action.Operation{{Quaternion: [4]float64{1}, Spinor: double}}
		gens    []int
		spinors []hybrid.Matrix
	)
	number := func(op action.Operation) int {
		if !slices.ContainsFunc(known, op.Same) {
			known = append(known, op)
		}
		return slices.IndexFunc(known, op.Same)
	}
	for s, q := range rotations {
		op := action.Operation{Improper: s == 0 && p.alternating || s == len(rotations)-1 && p.centre, Spinor: double}
		for i, v := range q {
			op.Quaternion[i] = real(v.Z)
		}
		gens = append(gens, number(op))
		spinors = append(spinors, q.spinor())
	}
	g, elements, err := closure(j, 0, gens, func(x, y int) int { return number(known[x].Mul(known[y])) })
	if err != nil {
		return nil, err
	}
	return asPointGroup(g, finite.Compose(known, elements), spinors), nil
}

func (p polyhedral) build(j *job.Job, double bool) (*core.Group, error) {
	g, err := p.group(j, double)
	if err != nil {
		return nil, err
	}
	return withIrreps(g, func() []irrep { return p.irreps(double) }, nil), nil
}

func (p polyhedral) irreps(double bool) []irrep {
	single, spinors := map[byte]func() ([]irrep, []irrep){'T': tetrahedralIrreps, 'O': octahedralIrreps, 'I': icosahedralIrreps}[p.family]()
	if !double {
		spinors = nil
	}
	if !p.centre {
		return append(single, spinors...)
	}
	for _, list := range [][]irrep{single, spinors} {
		for i, r := range list {
			list[i].gens = append(slices.Clip(r.gens), hybrid.Diagonal(slices.Repeat([]hybrid.Value{hybrid.Int(1)}, r.gens[0].Dim())...))
		}
	}
	return append(withParities(single), withParities(spinors)...)
}

func mapped(label string, rotations []quaternion, matrix func(quaternion) hybrid.Matrix) irrep {
	return irrep{label: label, gens: each.Map(rotations, matrix)}
}

func spin(label string, rotations []quaternion, twoJ int) irrep {
	r := mapped(label, rotations, quaternion.spinor)
	r.twoJ = twoJ
	r.negated = make([]bool, len(rotations))
	return r
}

// quadrupole returns the action on some of 2z²−x²−y², x²−y², yz, zx and xy, each normalized.
func quadrupole(from, to int) func(quaternion) hybrid.Matrix {
	forms := expr.Literal(`[[-1/√6, 0, 0], [0, -1/√6, 0], [0, 0, 2/√6]] [[1/√2, 0, 0], [0, -1/√2, 0], [0, 0, 0]]
		[[0, 0, 0], [0, 0, 1/√2], [0, 1/√2, 0]] [[0, 0, 1/√2], [0, 0, 0], [1/√2, 0, 0]] [[0, 1/√2, 0], [1/√2, 0, 0], [0, 0, 0]]`)[from:to]
	return func(q quaternion) hybrid.Matrix {
		rotation := q.rotation()
		images := make([]hybrid.Matrix, len(forms))
		for k, form := range forms {
			images[k] = rotation.Mul(form).Mul(rotation.Transpose())
		}
		return hybrid.Build(len(forms), len(forms), func(i, k int) (sum hybrid.Value) {
			for n := range 9 {
				sum = sum.Add(forms[i].At(n/3, n%3).Mul(images[k].At(n/3, n%3)))
			}
			return sum
		})
	}
}

func tetrahedralIrreps() (single, spinors []irrep) {
	rotations := polyhedral{family: 'T'}.rotations("")
	one := hybrid.Int(1)
	first, second := scalars("1E", one, hybrid.Root(-1, 3)), scalars("2E", one, hybrid.Root(1, 3))
	spinor := mapped("E1/2", rotations, quaternion.spinor)
	return []irrep{scalars("A", one, one), first, second, mapped("T", rotations, quaternion.rotation)},
		[]irrep{spinor, spinor.times("1F3/2", first), spinor.times("2F3/2", second)}
}

func octahedralIrreps() (single, spinors []irrep) {
	rotations := polyhedral{family: 'O'}.rotations("")
	a2, spinor := scalars("A2", sign(1), sign(0)), mapped("E1/2", rotations, quaternion.spinor)
	return []irrep{
			scalars("A1", sign(0), sign(0)).also("Γ1"),
			a2.also("Γ2"),
			mapped("E", rotations, quadrupole(0, 2)).also("Γ3"),
			mapped("T1", rotations, quaternion.rotation).also("Γ4"),
			mapped("T2", rotations, quadrupole(2, 5)).also("Γ5"),
		}, []irrep{
			spinor.also("Γ6", "G1"),
			spinor.times("E5/2", a2).also("Γ7", "G2"),
			spin("F3/2", rotations, 3).also("Γ8", "H", "G3/2"),
		}
}

func icosahedralIrreps() (single, spinors []irrep) {
	rotations, twisted := polyhedral{family: 'I'}.rotations("√5"), polyhedral{family: 'I'}.rotations("-√5")
	// The first vector of G is xyz, and the others turn like x, y and z under T.
	g := expr.Literal(`[[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [0, 0, 0, 1]] [[1, 0, 0, 0], [0, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0]]
		[[-1/4, -√5/4, -√5/4, √5/4], [-√5/4, -1/4, -1/4, -3/4], [√5/4, 1/4, -3/4, -1/4], [-√5/4, 3/4, -1/4, 1/4]]`)
	return []irrep{
			scalars("A", sign(0), sign(0), sign(0)),
			mapped("T1", rotations, quaternion.rotation),
			mapped("T2", twisted, quaternion.rotation),
			{label: "G", gens: g},
			mapped("H", rotations, quadrupole(0, 5)),
		}, []irrep{
			mapped("E1/2", rotations, quaternion.spinor),
			mapped("E7/2", twisted, quaternion.spinor),
			spin("F3/2", rotations, 3).also("G3/2"),
			spin("I5/2", rotations, 5),
		}
}
