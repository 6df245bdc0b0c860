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

// Ordinary returns g, with no antiunitary element.
func Ordinary(j *job.Job, g *core.Group) *Group {
	all := g.Whole().Elements
	return newGroup(j, Structure{Full: g, Half: g, Base: g, Image: all, InBase: all}, g.String())
}

// A Labeller returns a group with customary labels that is isomorphic to h, and the image in h of each of its elements. It may return h.
type Labeller func(j *job.Job, h *core.Group) (*core.Group, []int, error)

// New returns g, with the flagged generators as antiunitary.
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
	s := Structure{Full: g, Half: half, Base: g, Image: finite.Compose(sub.Parent.Image, image), InBase: g.Whole().Elements}
	s.T = chooseReversal(g, func(x int) bool { return antiunitary[x] })
	return newGroup(j, s, fmt.Sprintf("%v (%v unitary)", g, half)), nil
}

// chooseReversal returns the first antiunitary element among the central ones of least order or, if none is central, among all.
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

// spread returns whether each element is antiunitary, if the flags of the generators make half of them so.
func spread(g *core.Group, flags []bool) ([]bool, error) {
	if len(flags) != len(g.Generators) {
		return nil, fmt.Errorf("%w: %d flags for %d generators", job.ErrInvalid, len(flags), len(g.Generators))
	}
	if !slices.Contains(flags, true) {
		return nil, fmt.Errorf("%w: no generator is antiunitary; corep.Ordinary makes such a group", job.ErrInvalid)
	}
	antiunitary, tree := make([]bool, g.N), g.Tree()
	for _, x := range tree.Order[1:] {
		antiunitary[x] = antiunitary[tree.Parent[x]] != flags[tree.Step[x]]
	}
	for _, x := range tree.Order {
		for s, gen := range g.Generators {
			if antiunitary[g.Mul(int(x), gen)] != (antiunitary[x] != flags[s]) {
				return nil, fmt.Errorf("%w: with these flags, one side of the relation %s is unitary and the other is not", job.ErrInvalid, g.Relation(int(x), s))
			}
		}
	}
	return antiunitary, nil
}

// unitaryGenerators returns those of the half that Schreier's lemma gives, less the redundant ones.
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

// Grey returns g with a new generator T that commutes with it. T² is an element of g, and T·x is g.N + x.
func Grey(j *job.Job, g *core.Group, square int) (*Group, error) {
	if !g.Has(square) {
		return nil, fmt.Errorf(`%w: T² must be an element, not the number %d: it is 0, the identity, for T² = 1, and in a double group Element("-E") for T² = −1`, job.ErrInvalid, square)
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

// withReversal returns the full group of Grey.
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

// reversalLetter returns T, or else a name that means nothing in g yet.
func reversalLetter(g *core.Group) string {
	taken := slices.Concat(g.GeneratorNames, g.Alphabet().Letters)
	letter := "T"
	for i := 0; slices.Contains(taken, letter); i++ {
		letter = fmt.Sprint("T", i)
	}
	return letter
}

// BlackAndWhite is New for a point group or double group, whose flagged operations come with time reversal.
// That squares to a full turn, so in a double group the result is another abstract group than g.
func BlackAndWhite(j *job.Job, g *core.Group, flags []bool, label Labeller) (*Group, error) {
	plain, err := New(j, g, flags, label)
	if err != nil {
		return nil, err
	}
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
	// The reversed inversion is the element that makes Kramers pairs.
	if i := g.Space().Inversion(); i >= 0 && plain.Antiunitary(i) {
		s.T = inFull[g.N+i]
	}
	return newGroup(j, s, plain.Title), nil
}
