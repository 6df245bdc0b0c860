package sheet

import (
	"math"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Space names the basis vectors of a point group or double group by what they are in space.
type Space struct {
	*core.Settings
	Polar, Axial *core.Rep
	Spin         func(twoJ, parity int) (*core.Rep, error)
	Decimal      bool

	series map[power]core.Series // most irreps are in none of these
}

// A power is the polynomials of one degree in a vector.
type power struct {
	vector *core.Rep
	degree int
}

// holds reports whether an irrep occurs in a power.
func (sp *Space) holds(p power, r *core.Irrep) (bool, error) {
	if sp.series == nil {
		sp.series = map[power]core.Series{}
	}
	if sp.series[p] == nil {
		polynomials, err := p.vector.Power(&sp.Job, p.degree, false)
		if err == nil {
			sp.series[p], err = polynomials.Series(&sp.Job)
		}
		if err != nil {
			return false, err
		}
	}
	return slices.ContainsFunc(sp.series[p], func(t core.Term) bool { return t.Target == r }), nil
}

func coordinates(kind core.SpatialBasis) []string {
	return map[core.SpatialBasis][]string{core.Polar: {"x", "y", "z"}, core.Axial: {"Rx", "Ry", "Rz"}}[kind]
}

// functions returns the multiplets in a power that are bases of an irrep. Each function has its own positive factor.
func (sp *Space) functions(r *core.Irrep, p power) (multiplets [][]grid.Cell, err error) {
	if ok, err := sp.holds(p, r); !ok {
		return nil, err
	}
	basis := &polynomial.Basis{Target: r.Dual()}
	polynomials, err := basis.Add(&sp.Job, polynomial.Field{Rep: p.vector, Names: coordinates(p.vector.InSpace), Degree: p.degree})
	if err != nil {
		return nil, err
	}
	if err := basis.Find(sp.ForStep(), []*core.Rep{polynomials}); err != nil {
		return nil, err
	}
	for _, multiplet := range basis.Multiplets {
		s, err := Polynomials(&sp.Job, multiplet)
		if err == nil && !sp.Decimal {
			err = s.FindForms()
		}
		if err != nil {
			return nil, err
		}
		multiplets = append(multiplets, s.asFunctions())
	}
	return multiplets, nil
}

// asFunctions writes one multiplet as character tables do: with small whole numbers, and the last function positive.
func (s *Sheet) asFunctions() (cells []grid.Cell) {
	const largestFactor = 12
	formulas, sign := slices.Collect(s.Formulas), 1
	if real(s.Value(formulas[len(formulas)-1].Terms[0].Entry)) < 0 {
		sign = -1
	}
	isPositive := func(t Term) bool { return float64(sign)*real(s.Value(t.Entry)) > 0 }
	for _, f := range formulas {
		least, factor := s.smallest(f.Terms), 1
		isBroken := func(t Term) bool {
			ratio := float64(factor) * cmplx.Abs(s.Value(t.Entry)/s.Value(least))
			return math.Abs(ratio-math.Round(ratio)) > sameSize
		}
		for factor <= largestFactor && slices.ContainsFunc(f.Terms, isBroken) {
			factor++
		}
		if factor > largestFactor {
			factor = 1
		}
		common, terms := s.scaleOf(least, factor), f.Terms
		if !slices.ContainsFunc(terms, func(t Term) bool { return imag(s.Value(t.Entry)) != 0 }) {
			terms = first(terms, isPositive)
		}
		cell := printed.sum(terms, func(i int) grid.Cell { return common.divide(i, sign) })
		cells = append(cells, grid.Cell{Text: strings.ReplaceAll(cell.Text, " ", ""), LaTeX: cell.LaTeX})
	}
	return cells
}

// listFunctions returns all of one degree in some vectors, with each multiplet in brackets.
func (sp *Space) listFunctions(r *core.Irrep, degree int, vectors ...*core.Rep) (grid.Cell, error) {
	var all []grid.Cell
	for _, vector := range vectors {
		multiplets, err := sp.functions(r, power{vector, degree})
		if err != nil {
			return grid.Cell{}, err
		}
		for _, multiplet := range multiplets {
			cell := commas(multiplet)
			if len(multiplet) > 1 {
				cell.Text, cell.LaTeX = "("+cell.Text+")", "("+cell.LaTeX+")"
			}
			all = append(all, cell)
		}
	}
	return commas(all), nil
}

func commas(cells []grid.Cell) (list grid.Cell) {
	for i, c := range cells {
		if i > 0 {
			list.Text += ", "
			list.LaTeX += `,\allowbreak\ `
		}
		list.Text += c.Text
		list.LaTeX += c.LaTeX
	}
	return list
}

// Functions names the basis vectors of an irrep by functions of the least degree, if that is small.
func (sp *Space) Functions(r *core.Rep) (names []grid.Cell, err error) {
	for _, name := range coordinates(r.InSpace) {
		names = append(names, printed.monomial([]Factor{{Name: name, Power: 1}}))
	}
	if r.Irrep == nil || r.Irrep.Index == 0 {
		return names, nil
	}
	// The rotations go before the functions of degree 3.
	for _, p := range []power{{sp.Polar, 1}, {sp.Polar, 2}, {sp.Axial, 1}, {sp.Polar, 3}, {sp.Polar, 4}} {
		multiplets, err := sp.functions(r.Irrep, p)
		if err != nil {
			return nil, err
		}
		if multiplets != nil {
			return multiplets[0], nil
		}
	}
	return nil, nil
}
