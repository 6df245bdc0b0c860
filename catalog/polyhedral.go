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

// A polyhedral describes a tetrahedral, octahedral or icosahedral point group. It has two- or fourfold axes along x, y
// and z, and a threefold axis along (1,1,1).
type polyhedral struct {
	family      byte // 'T', 'O' or 'I'
	alternating bool // Td, which is O with the fourfold rotation multiplied by the inversion
	centre      bool // the inversion is one more generator, the last
}

// quaternions reads a matrix with four columns, and returns each row as a quaternion.
func quaternions(literal string) []quaternion {
	m := expr.Literal(literal)[0]
	out := make([]quaternion, m.Dim())
	for i := range out {
		out[i] = quaternion{m.At(i, 0), m.At(i, 1), m.At(i, 2), m.At(i, 3)}
	}
	return out
}

// rotations returns the generators of the rotation group. They are C2(z) and C3(1,1,1) for T, C4(z) and C3(1,1,1) for
// O, and the generators of T with C5(0,1,τ) for I. Only I reads root5, which is the text to use for √5. With "-√5", the
// quaternions give the other spinor doublet of I.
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

// group returns the point group or its double group, without its irreps.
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
	// Operations are floats, so closure cannot compare them. It works on their positions in known instead.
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

// irreps returns the irreps of the point group and, if double is set, the spinor irreps after them. Td is isomorphic
// to O, and has the same matrices.
func (p polyhedral) irreps(double bool) []irrep {
	single, spinors := map[byte]func() ([]irrep, []irrep){
		'T': tetrahedralIrreps, 'O': octahedralIrreps, 'I': icosahedralIrreps,
	}[p.family]()
	if !double {
		spinors = nil
	}
	if !p.centre {
		return append(single, spinors...)
	}
	// Add the unit matrix for the inversion, which gives the even irreps.
	for _, list := range [][]irrep{single, spinors} {
		for i, r := range list {
			unit := slices.Repeat([]hybrid.Value{hybrid.Int(1)}, r.gens[0].Dim())
			list[i].gens = append(slices.Clip(r.gens), hybrid.Diagonal(unit...))
		}
	}
	return append(withParities(single), withParities(spinors)...)
}

// mapped returns the irrep in which each of the generating rotations q has the matrix matrix(q).
func mapped(label string, rotations []quaternion, matrix func(quaternion) hybrid.Matrix) irrep {
	return irrep{label: label, gens: each.Map(rotations, matrix)}
}

// spin returns the irrep of spin twoJ/2, in the basis |j, m⟩.
func spin(label string, rotations []quaternion, twoJ int) irrep {
	r := mapped(label, rotations, quaternion.spinor)
	r.twoJ = twoJ
	r.negated = make([]bool, len(rotations))
	return r
}

// quadrupole returns a function that gives the matrix of a rotation on some quadratic forms. They are the slice
// [from:to] of 2z²−x²−y², x²−y², yz, zx and xy, each normalized. A form is a symmetric 3×3 matrix F, which a rotation R
// takes to R·F·Rᵀ. The entries of the result are the inner products of the forms with those images.
func quadrupole(from, to int) func(quaternion) hybrid.Matrix {
	forms := expr.Literal(`[[-1/√6, 0, 0], [0, -1/√6, 0], [0, 0, 2/√6]] [[1/√2, 0, 0], [0, -1/√2, 0], [0, 0, 0]]
		[[0, 0, 0], [0, 0, 1/√2], [0, 1/√2, 0]] [[0, 0, 1/√2], [0, 0, 0], [1/√2, 0, 0]]
		[[0, 1/√2, 0], [1/√2, 0, 0], [0, 0, 0]]`)[from:to]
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

// tetrahedralIrreps returns the irreps of T, and the spinor irreps of its double group.
func tetrahedralIrreps() (single, spinors []irrep) {
	rotations := polyhedral{family: 'T'}.rotations("")
	one := hybrid.Int(1)
	first, second := scalars("1E", one, hybrid.Root(-1, 3)), scalars("2E", one, hybrid.Root(1, 3))
	spinor := mapped("E1/2", rotations, quaternion.spinor)
	return []irrep{scalars("A", one, one), first, second, mapped("T", rotations, quaternion.rotation)},
		[]irrep{spinor, spinor.times("1F3/2", first), spinor.times("2F3/2", second)}
}

// octahedralIrreps returns the irreps of O, and the spinor irreps of its double group. Their aliases are Koster's
// labels, and for the spinors also G1, G2 and H.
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

// icosahedralIrreps returns the irreps of I, and the spinor irreps of its double group. T2 and E7/2 are T1 and E1/2
// with −√5 in place of √5.
func icosahedralIrreps() (single, spinors []irrep) {
	rotations, twisted := polyhedral{family: 'I'}.rotations("√5"), polyhedral{family: 'I'}.rotations("-√5")
	// The first basis function of G is xyz. Under the subgroup T, the other three transform like x, y and z.
	g := expr.Literal(`[[1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [0, 0, 0, 1]]
		[[1, 0, 0, 0], [0, 0, 0, 1], [0, 1, 0, 0], [0, 0, 1, 0]]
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
