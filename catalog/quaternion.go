package catalog

import (
	"fmt"
	"strconv"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/find"
)

// numbered returns the label Rn, which the paper gives to its n-th irrep.
func numbered(n int) string { return "R" + strconv.Itoa(n) }

// paperGroup returns the group of a presentation, with its elements numbered as in the paper, and the given irreps.
// bits[k] is a word in the generators. Element x is the product of these words for the bits k that are set in x, from
// the highest bit down. It has the name g(x+1), since the paper counts from 1.
func paperGroup(j *job.Job, presentation string, bits []string, irreps func() []irrep) (*core.Group, error) {
	g, err := presented(j, presentation)
	if err != nil {
		return nil, err
	}
	old := []int{0} // old[x] is the number in g of the paper's element x
	for _, word := range bits {
		x, err := find.Element(g, word)
		if err != nil {
			return nil, err
		}
		old = g.AppendLeft(old, x, old)
	}
	renumbered, err := core.FromTables(j, finite.Renumber(g.RightTables(g.Generators), old))
	if err != nil {
		return nil, err
	}
	renumbered.Presentation, renumbered.GeneratorNames = g.Presentation, g.GeneratorNames
	renumbered.Namer = func(x int) string { return "g" + strconv.Itoa(x+1) }
	return withIrreps(renumbered, irreps, nil), nil
}

// signsAnd returns the list of irreps of a group with two generators. R1 to R4 have dimension 1, with each generator
// ±1. Each text then gives one more irrep, as the matrices of the two generators.
func signsAnd(matrices ...string) func() []irrep {
	return func() (list []irrep) {
		for k := range 4 {
			list = append(list, scalars(numbered(k+1), sign(k), sign(k/2)))
		}
		for _, literal := range matrices {
			list = append(list, irrep{label: numbered(len(list) + 1), gens: expr.Literal(literal)})
		}
		return list
	}
}

const (
	quarterTurn = "[[0, -1], [1, 0]]"
	pauliX      = "[[0, 1], [1, 0]]"
	pauliZ      = "[[1, 0], [0, -1]]"
)

// offDiagonal returns the text of the matrix [[0, ζ^above], [ζ^below, 0]], with ζ = exp(2πi/16).
func offDiagonal(above, below int) string {
	return fmt.Sprintf("[[0, E(16)^%d], [E(16)^%d, 0]]", above, below)
}

func paperQ8(j *job.Job) (*core.Group, error) {
	g, err := paperGroup(j, "<j, i | i^4, i^2 = j^2, j^-1*i*j = i^-1>", []string{"i^2", "i", "j"},
		signsAnd(quarterTurn+"[[i, 0], [0, -i]]"))
	if err == nil {
		g.Namer = func(x int) string { return [...]string{"1", "-1", "i", "-i", "j", "-j", "-k", "k"}[x] }
	}
	return g, err
}

func paperQ16(j *job.Job) (*core.Group, error) {
	return paperGroup(j, "<g9, g5 | g5^4, g9^2 = g5^2 = (g9*g5)^4>", []string{"g5^2", "(g9*g5)^-2", "g5", "g9"},
		signsAnd(pauliX+pauliZ, offDiagonal(6, 2)+quarterTurn, offDiagonal(14, 10)+quarterTurn))
}

func paperQ32(j *job.Job) (*core.Group, error) {
	return paperGroup(j, "<g17, g9 | g9^4, g17^2 = g9^2 = (g17*g9)^8>",
		[]string{"g9^2", "(g17*g9)^4", "(g17*g9)^-2", "g9", "g17"},
		signsAnd(pauliX+pauliZ, offDiagonal(6, 10)+pauliX, offDiagonal(14, 2)+pauliX,
			offDiagonal(5, 3)+quarterTurn, offDiagonal(13, 11)+quarterTurn,
			offDiagonal(9, 15)+quarterTurn, offDiagonal(1, 7)+quarterTurn))
}

func paper3242(j *job.Job) (*core.Group, error) {
	const presentation = `<g3, g5, g11, g17 | g3^2, g5^2, g11^2, g17^2, [g3, g5], [g3, g11], [g5, g17], [g11, g17],
		[g3, g17] = [g5, g11], [g3, g17]^2>`
	return paperGroup(j, presentation, []string{"[g3, g17]", "g3", "g5", "g3*g11", "g17"}, func() (list []irrep) {
		for k := range 16 {
			list = append(list, scalars(numbered(k+1), sign(k>>3), sign(k>>2), sign(k>>1^k>>3), sign(k)))
		}
		m := expr.Literal("[[1, 0], [0, 1]]" + pauliX + pauliZ)
		one, x, z := m[0], m[1], m[2]
		gens := []hybrid.Matrix{z.Kron(one), one.Kron(z), z.Kron(x), x.Kron(z)}
		return append(list, irrep{label: numbered(17), gens: gens})
	})
}

// dicyclic returns Qn, the dicyclic group of order n = 4k. It has four irreps of dimension 1, and k − 1 of dimension 2.
// Q8, Q16 and Q32 are fixed entries with the paper's generators, and do not come from here.
func dicyclic(j *job.Job, n int) (*core.Group, error) {
	k := n / 4
	// The pair (i, j) is the element aⁱ·bʲ, where a has order 2k, b² = aᵏ, and b⁻¹·a·b = a⁻¹.
	g, _, err := closure(j, [2]int{}, [][2]int{{1, 0}, {0, 1}}, func(x, y [2]int) [2]int {
		return [2]int{(x[0] + (1-2*x[1])*y[0] + x[1]*y[1]*k + 2*k) % (2 * k), x[1] ^ y[1]}
	})
	if err != nil {
		return nil, err
	}
	return withIrreps(g, func() (list []irrep) {
		for i := range 4 {
			list = append(list, scalars(numbered(i+1), sign(i/2), hybrid.Root(2*i+i/2*(k%2), 4)))
		}
		for m := 1; m < k; m++ {
			b := hybrid.Build(2, 2, func(i, j int) hybrid.Value {
				return []hybrid.Value{{}, sign(m), hybrid.Int(1), {}}[2*i+j]
			})
			a := hybrid.Diagonal(hybrid.Root(m, 2*k), hybrid.Root(-m, 2*k))
			list = append(list, irrep{label: numbered(4 + m), gens: []hybrid.Matrix{a, b}})
		}
		return list
	}, nil), nil
}
