package corep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// Ordinary returns g as a group with no antiunitary element. Its full group, its half and its base are all g.
func Ordinary(j *job.Job, g *core.Group) *Group {
	all := g.Whole().Elements
	return newGroup(j, Structure{Full: g, Half: g, Base: g, Image: all, InBase: all}, g.String())
}

// A Labeller finds customary labels for the irreps of a unitary half h. It returns a group that is isomorphic to h and
// has such labels, and the element of h that each element of that group is. If it knows no labels, it returns h itself.
type Labeller func(j *job.Job, h *core.Group) (*core.Group, []int, error)

// New returns g as the full group, with generator s antiunitary if flags[s] is set.
// It fails unless the flags make exactly half the elements antiunitary.
func New(j *job.Job, g *core.Group, flags []bool, label Labeller) (*Group, error) {
	antiunitary, err := spread(g, flags)
	if err != nil {
		return nil, err
	}
	sub, err := g.Subgroup(j, unitaryGenerators(g, flags))
	if err != nil {
		return nil, err
	}
	half, image, err := label(j, sub)
	if err != nil {
		return nil, err
	}
	s := Structure{
		Full: g, Half: half, Base: g,
		Image: finite.Compose(sub.Parent.Image, image), InBase: g.Whole().Elements,
	}
	s.T = chooseReversal(g, func(x int) bool { return antiunitary[x] })
	return newGroup(j, s, fmt.Sprintf("%v (%v unitary)", g, half)), nil
}

// chooseReversal returns the element to serve as T. Of the central antiunitary elements it takes the first of least
// order. If no antiunitary element is central, it takes the first antiunitary element.
func chooseReversal(g *core.Group, antiunitary func(x int) bool) int {
	best, least := 0, g.N+1
	for x := range g.N {
		if !antiunitary(x) {
			continue
		}
		best = cmp.Or(best, x)
		if !isCentral(g, x) {
			continue
		}
		if order := g.Order(x); order < least {
			best, least = x, order
		}
	}
	return best
}

// spread extends the flags of the generators to all elements, and reports for each whether it is antiunitary.
// It fails if no flag is set, or if the flags are not a homomorphism to the group of order 2.
func spread(g *core.Group, flags []bool) ([]bool, error) {
	if len(flags) != len(g.Generators) {
		return nil, fmt.Errorf("%w: %d flags for %d generators", job.ErrInvalid, len(flags), len(g.Generators))
	}
	if !slices.Contains(flags, true) {
		return nil, fmt.Errorf("%w: no generator is antiunitary; corep.Ordinary makes such a group", job.ErrInvalid)
	}
	// One word for each element decides its flag. Every edge of the Cayley graph must then agree with those flags.
	antiunitary, tree := make([]bool, g.N), g.Tree()
	for _, x := range tree.Order[1:] {
		antiunitary[x] = antiunitary[tree.Parent[x]] != flags[tree.Step[x]]
	}
	for _, x := range tree.Order {
		for s, gen := range g.Generators {
			if antiunitary[g.Mul(int(x), gen)] != (antiunitary[x] != flags[s]) {
				return nil, fmt.Errorf(
					"%w: with these flags, one side of the relation %s is unitary and the other is not",
					job.ErrInvalid, g.Relation(int(x), s))
			}
		}
	}
	return antiunitary, nil
}

// unitaryGenerators returns elements of g that generate the unitary half. They come from Schreier's lemma, with 1 and
// the first antiunitary generator as coset leaders. An element that the earlier ones generate is left out.
func unitaryGenerators(g *core.Group, flags []bool) []int {
	t, half := g.Generators[slices.Index(flags, true)], g.Generate()
	for s, x := range g.Generators {
		if flags[s] {
			half.Adjoin(g.Mul(x, g.Inv(t)))
			half.Adjoin(g.Mul(t, x))
		} else {
			half.Adjoin(x)
			half.Adjoin(g.Conj(x, g.Inv(t)))
		}
	}
	if len(half.Gens) == 0 {
		return []int{0} // without a generator, a representation would not show its dimension
	}
	return half.Gens
}

func isCentral(g *core.Group, x int) bool { return witnessAgainstCentral(g, x) < 0 }

// witnessAgainstCentral returns a generator that does not commute with x, or −1.
func witnessAgainstCentral(g *core.Group, x int) int {
	for _, s := range g.Generators {
		if !g.Commute(x, s) {
			return s
		}
	}
	return -1
}

// Grey returns g extended by a new generator T that commutes with all of g. T² is square, which must be a central
// element of g. The half is g itself. In the full group, an element x of g keeps its number, and T·x is g.N + x.
func Grey(j *job.Job, g *core.Group, square int) (*Group, error) {
	if !g.Has(square) {
		return nil, fmt.Errorf(`%w: T² must be an element, not the number %d: `+
			`it is 0, the identity, for T² = 1, and in a double group Element("-E") for T² = −1`,
			job.ErrInvalid, square)
	}
	if s := witnessAgainstCentral(g, square); s >= 0 {
		return nil, fmt.Errorf("%w: T² must commute with the group, but element %d, %s, does not commute with %s",
			job.ErrInvalid, square, naming.Quote(g.Name(square)), naming.Quote(g.Name(s)))
	}
	full, err := withReversal(j, g, square)
	if err != nil {
		return nil, err
	}
	all := g.Whole().Elements
	s := Structure{Full: full, Half: g, Base: g, T: g.N, Image: all, InBase: slices.Concat(all, all)}
	return newGroup(j, s, fmt.Sprint(g, " with time reversal")), nil
}

// withReversal builds the full group of [Grey], and names its elements. T is its last generator.
func withReversal(j *job.Job, g *core.Group, square int) (*core.Group, error) {
	if err := j.CheckOrder(2 * float64(g.N)); err != nil {
		return nil, err
	}
	if err := finite.CheckTables(j, 2*g.N, len(g.Generators)+1); err != nil {
		return nil, err
	}
	reversed := func(table []int32) []int32 {
		shifted := make([]int32, g.N)
		for x, y := range table {
			shifted[x] = y + int32(g.N)
		}
		return shifted
	}
	// The group is given by the table of x ↦ x·s for each generator s. An old generator acts alike on x and on T·x.
	// The new generator takes x to T·x, and T·x to x·square.
	var right [][]int32
	for _, table := range g.RightTables(g.Generators) {
		right = append(right, slices.Concat(table, reversed(table)))
	}
	right = append(right, slices.Concat(reversed(g.Right(0)), g.Right(square)))
	full, err := core.FromTables(j, right)
	if err != nil {
		return nil, err
	}
	letter := reversalLetter(g)
	full.GeneratorNames = append(slices.Clip(g.GeneratorNames), letter)
	if g.Root().Catalog != "" {
		full.Catalog = g.Root().Catalog + "1'"
	}
	full.Namer = func(x int) string {
		switch {
		case x < g.N:
			return g.Name(x)
		case x == g.N:
			return letter
		}
		return letter + "*" + g.Name(x-g.N)
	}
	return full, nil
}

// reversalLetter returns the name of the new generator: the first of T, T0, T1, … that names nothing in g.
func reversalLetter(g *core.Group) string {
	taken := slices.Concat(g.GeneratorNames, g.Alphabet().Letters)
	letter := "T"
	for i := 0; slices.Contains(taken, letter); i++ {
		letter = fmt.Sprint("T", i)
	}
	return letter
}

// BlackAndWhite returns the magnetic group in which the flagged generators of g, a point group or double group, are
// combined with time reversal. It differs from [New] in that time reversal squares to the full turn, the rotation by
// 2π. So for a double group, the full group need not be isomorphic to g.
func BlackAndWhite(j *job.Job, g *core.Group, flags []bool, label Labeller) (*Group, error) {
	plain, err := New(j, g, flags, label)
	if err != nil {
		return nil, err
	}
	// The full group is the subgroup of the grey group that T·x generates for each flagged x, and x for the others.
	// It must hold the full turn too.
	turn := g.Space().FullTurn()
	grey, err := withReversal(j, g, turn)
	if err != nil {
		return nil, err
	}
	gens := slices.Clone(g.Generators)
	for s := range gens {
		if flags[s] {
			gens[s] += g.N
		}
	}
	if !grey.Generate(gens...).Contains(turn) {
		gens = append(gens, turn)
	}
	full, err := grey.Subgroup(j, gens)
	if err != nil {
		return nil, err
	}
	inFull := finite.Places(full.Parent.Image, grey.N)
	s := Structure{Full: full, Half: plain.Half, Base: g, Image: finite.Compose(inFull, plain.Image)}
	for _, x := range full.Parent.Image {
		s.InBase = append(s.InBase, x%g.N)
	}
	s.T = chooseReversal(full, func(x int) bool { return full.Parent.Image[x] >= g.N })
	// Time reversal with the inversion is the element that makes Kramers pairs, so it is T if the group has it.
	if i := g.Space().Inversion(); i >= 0 && plain.Antiunitary(i) {
		s.T = inFull[g.N+i]
	}
	return newGroup(j, s, plain.Title), nil
}
