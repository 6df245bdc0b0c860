package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/projective"
)

// system returns the factor system of the request. With -projective it comes from the user's matrices, which are also
// returned, as a representation. With -factors it is given as a table for a named group, and the second result is nil.
func (r *request) system(options []qgroup.Option) (*projective.System, *projective.Rep, error) {
	matrices, err := fromFile(cmp.Or(r.factorSystem, r.args[0]), options, format.ReadMatrices)
	if err != nil {
		return nil, nil, err
	}
	if r.projective {
		given, err := projective.FromMatrices(nil, matrices, options...)
		if err != nil {
			return nil, nil, err
		}
		return given.System(), given, nil
	}
	in, err := load(r.args[0], format.LoadInput, format.ReadInput, options)
	if err != nil {
		return nil, nil, err
	}
	if in.Magnetic != nil {
		return nil, nil, errors.New("-factors takes a group without time reversal")
	}
	r.warnings = append(r.warnings, in.Warnings...)
	g := in.Group
	if rows, cols := matrices[0].Dims(); len(matrices) > 1 || rows != g.Order() || cols != rows {
		return nil, nil, fmt.Errorf(
			"-factors takes one matrix of size %d×%[1]d, with the elements in the order of -show cayley", g.Order())
	}
	s, err := projective.New(g, matrices[0].At, options...)
	return s, nil, err
}

// projectiveTables returns the tables for the projective irreps of a factor system.
func (r *request) projectiveTables(options []qgroup.Option) (tables []format.Table, err error) {
	s, given, err := r.system(options)
	if err != nil {
		return nil, err
	}
	factors, err := each.Try(r.args[1:], func(label string) (*projective.Rep, error) {
		if given != nil && label == given.String() {
			return given, nil
		}
		return s.Irrep(label)
	})
	if err != nil {
		return nil, err
	}
	if len(factors) == 1 && factors[0] == given {
		r.show = cmp.Or(r.show, "cg")
	}
	if err := r.chooseShows(len(factors), len(factors)); err != nil {
		return nil, err
	}
	f := family[*projective.Rep]{factors: factors, decompose: decomposeProjective}
	// -show characters lists the systems, and -show irreps the reps. Without factors, all pairs of irreps are split.
	systems, reps := []*projective.System{s}, slices.Compact(slices.Clone(factors))
	if len(factors) == 0 {
		f.factors, reps = nil, s.Irreps()
	}
	hasProducts := r.isShown("cg") || r.isShown("rules")
	for i := 0; hasProducts && i < len(reps); i++ {
		f.pairs = append(f.pairs, pairsOf(reps[i:i+1], reps[i:])...)
	}
	// A product splits into irreps of the square of the factor system, so the tables list those too.
	if len(factors) != 1 && (hasProducts || r.isShown("series")) {
		square, err := s.Mul(s, options...)
		if err != nil {
			return nil, err
		}
		systems, reps = append(systems, square), append(reps, square.Irreps()...)
	}
	f.tables = func(show string, options []qgroup.Option) ([]format.Table, error) {
		return map[string][]format.Table{
			"series":     {format.ProjectiveSeries(s, options...)},
			"characters": tableEach(systems, format.ProjectiveCharacters, options),
			"irreps":     tableEach(reps, format.ProjectiveRep, options),
			"cayley":     {format.Cayley(s.Group(), options...)},
		}[show], nil
	}
	return f.tabulate(r, options)
}

// decomposeProjective splits one projective representation, or the product of two.
func decomposeProjective(factors []*projective.Rep, options ...qgroup.Option) (qgroup.Decomposition, error) {
	switch len(factors) {
	case 1:
		return factors[0].Reduce(options...)
	case 2:
		return projective.Decompose(factors[0], factors[1], options...)
	}
	return nil, errors.New("a projective product has two factors")
}
