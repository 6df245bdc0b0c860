package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/projective"
)

// system returns the factor system of the request, and the user's matrices if it comes from those.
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
		return nil, nil, fmt.Errorf("-factors takes one matrix of size %d×%[1]d, with the elements in the order of -show cayley", g.Order())
	}
	s, err := projective.New(g, matrices[0].At, options...)
	return s, nil, err
}

// projectiveTables is tables for a factor system.
func (r *request) projectiveTables(options []qgroup.Option) (tables []format.Table, err error) {
	s, given, err := r.system(options)
	if err != nil {
		return nil, err
	}
	var factors []*projective.Rep
	for _, label := range r.args[1:] {
		rep, err := s.Irrep(label)
		if given != nil && label == given.String() {
			rep, err = given, nil
		}
		if err != nil {
			return nil, err
		}
		factors = append(factors, rep)
	}
	if len(factors) == 1 && factors[0] == given {
		r.show = cmp.Or(r.show, "cg")
	}
	shows, err := r.shows(len(factors), len(factors))
	if err != nil {
		return nil, err
	}
	// The targets of a product are irreps of another system, which whoever reads the product needs too.
	systems := []*projective.System{s}
	if len(factors) != 1 && (slices.ContainsFunc(shows, isProduct) || slices.Contains(shows, "series")) {
		square, err := s.Mul(s, options...)
		if err != nil {
			return nil, err
		}
		systems = append(systems, square)
	}
	for _, show := range shows {
		more, err := showProjective(show, systems, factors, options)
		if err != nil {
			return nil, err
		}
		tables = append(tables, more...)
	}
	return tables, nil
}

func showProjective(show string, systems []*projective.System, factors []*projective.Rep, options []qgroup.Option) (tables []format.Table, err error) {
	switch show {
	case "cayley":
		return []format.Table{format.Cayley(systems[0].Group(), options...)}, nil
	case "series":
		return []format.Table{format.ProjectiveSeries(systems[0], options...)}, nil
	case "cg", "rules":
		tables, err := splitProjective(systems[0].Irreps(), factors, options)
		return asShown(show, tables...), err
	}
	for i, s := range systems {
		if show == "characters" {
			tables = append(tables, format.ProjectiveCharacters(s, options...))
			continue
		}
		reps := s.Irreps()
		if i == 0 && factors != nil {
			reps = slices.Compact(slices.Clone(factors))
		}
		for _, rep := range reps {
			tables = append(tables, format.ProjectiveRep(rep, options...))
		}
	}
	return tables, nil
}

// splitProjective returns the matrix of one or two factors or, without any, those of all pairs of some irreps.
func splitProjective(irreps, factors []*projective.Rep, options []qgroup.Option) (tables []format.Table, err error) {
	switch len(factors) {
	case 0:
	case 1:
		c, err := factors[0].Reduce(options...)
		return []format.Table{format.ProjectiveCG(c, options...)}, err
	case 2:
		c, err := projective.Decompose(factors[0], factors[1], options...)
		return []format.Table{format.ProjectiveCG(c, options...)}, err
	default:
		return nil, errors.New("a projective product has two factors")
	}
	for i, a := range irreps {
		for _, b := range irreps[i:] {
			pair, err := splitProjective(nil, []*projective.Rep{a, b}, options)
			if err != nil {
				return nil, err
			}
			tables = append(tables, pair...)
		}
	}
	return tables, nil
}
