package adapt

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A subgroup is what the bases fit: the first of a chain, or the group of the diagonal elements.
type subgroup struct {
	*core.Group
	restrict    func(*core.Rep) (*core.Rep, error)
	diagonal    []int  // its generators, unless it is of a chain
	description string // what the components go by
}

func findSubgroup(s *core.Settings, g *core.Group, fit Fit) (subgroup, error) {
	j := &s.Job
	switch {
	case len(fit.Chain) > 0 && len(fit.Diagonal) > 0:
		return subgroup{}, fmt.Errorf("%w: a chain and diagonal elements exclude each other; end the chain with the group of those elements", job.ErrInvalid)
	case len(fit.Chain) > 0:
		return alongChain(s, fit.Chain)
	case len(fit.Diagonal) > 0:
		return diagonalGroup(j, g, fit.Diagonal)
	}
	elements, err := diagonalIn(j, g, fit.Keep)
	if err != nil {
		return subgroup{}, err
	}
	return diagonalGroup(j, g, commuting(g.Group, elements))
}

// alongChain adapts each group to the next. The last keeps its bases.
func alongChain(settings *core.Settings, chain []*core.Group) (s subgroup, err error) {
	h := chain[0]
	if len(chain) > 1 {
		h, err = Group(settings, h, Fit{Chain: chain[1:]})
		if err != nil {
			return s, err
		}
	}
	irreps, err := h.Irreps(&settings.Job)
	if err != nil {
		return s, err
	}
	if i := slices.IndexFunc(irreps.List, func(r *core.Irrep) bool { return !r.Unitary }); i >= 0 {
		return s, core.NotUnitary(fmt.Sprintf("irrep %s of %v", irreps.List[i].Label, h))
	}
	names := each.Map(chain, (*core.Group).String)
	restrict := func(r *core.Rep) (*core.Rep, error) { return embedding.Branch(&settings.Job, r, h) }
	return subgroup{h, restrict, nil, "the irreps of " + strings.Join(names, " ⊃ ")}, nil
}

func diagonalGroup(j *job.Job, g *core.Group, elements []int) (subgroup, error) {
	h, err := g.Subgroup(j, elements)
	if err != nil {
		return subgroup{}, err
	}
	names := make([]string, len(elements))
	for i, x := range elements {
		names[i] = g.Name(x)
		for _, y := range elements[:i] {
			if !g.Commute(x, y) {
				return subgroup{}, fmt.Errorf("%w: %s and %s do not commute, so they cannot both be diagonal", job.ErrInvalid, g.Name(y), names[i])
			}
		}
	}
	restrict := func(r *core.Rep) (*core.Rep, error) { return r.Pullback(h, elements), nil }
	return subgroup{h, restrict, slices.Clone(elements), "the eigenvalues of " + strings.Join(names, " and ")}, nil
}

// diagonalIn returns the elements that are diagonal in some irreps. Where that says nothing, it returns a large abelian subgroup.
func diagonalIn(j *job.Job, g *core.Group, irreps []*core.Irrep) ([]int, error) {
	if !slices.ContainsFunc(irreps, func(r *core.Irrep) bool { return r.Dim > 1 }) {
		h, err := g.LargeAbelian(j)
		if err != nil {
			return nil, err
		}
		return slices.Sorted(slices.Values(h.Elements)), nil
	}
	elements := arith.Below(g.N)
	for _, r := range irreps {
		var rest []int
		for _, x := range elements {
			m, err := r.At(j, x)
			if err != nil {
				return nil, err
			}
			if isDiagonal(m) {
				rest = append(rest, x)
			}
		}
		elements = rest
	}
	return elements, nil
}

func isDiagonal(m dense.Matrix) bool {
	// Errors in six digits grow along a word.
	const zero = 1e-4
	for i, v := range m.Data {
		if i%(m.Cols+1) != 0 && dense.Abs2(v) > zero*zero {
			return false
		}
	}
	return true
}

// commuting returns at least one of some elements: those of the largest orders that commute and add to the earlier ones.
func commuting(g *finite.Group, elements []int) []int {
	classes := g.Classes()
	slices.SortStableFunc(elements, func(x, y int) int { return classes.Orders[classes.Of[y]] - classes.Orders[classes.Of[x]] })
	h := g.Generate()
	for _, x := range elements {
		if !slices.ContainsFunc(h.Gens, func(y int) bool { return !g.Commute(x, y) }) {
			h.Adjoin(x)
		}
	}
	if len(h.Gens) == 0 {
		return []int{0}
	}
	return h.Gens
}

// sorted returns the irreps of a series in the order of the new basis. Eigenvalues go by their angles, from 0 upward.
func (s subgroup) sorted(series core.Series) []*core.Irrep {
	order := series.Targets()
	angles := func(r *core.Irrep) (exponents []int) {
		for _, x := range s.Generators {
			exponents = append(exponents, r.Known().Table.Spectrum(r.Row, x)[0].Exponent)
		}
		return exponents
	}
	if s.diagonal != nil {
		slices.SortFunc(order, func(a, b *core.Irrep) int { return slices.Compare(angles(a), angles(b)) })
	}
	return order
}
