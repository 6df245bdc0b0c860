package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
)

// tables returns what the request asks to see. It tells how it has read a finite group.
func (r *request) tables(options []qgroup.Option, tell func(*format.Input)) (tables []format.Table, err error) {
	switch {
	case r.space:
		tables, err = r.spaceTables(options)
	case r.projective || r.factorSystem != "":
		tables, err = r.projectiveTables(options)
	default:
		tables, err = r.finiteTables(options, tell)
	}
	for i := 0; r.decimal && i < len(tables); i++ {
		tables[i] = tables[i].Decimal()
	}
	if r.format == "dot" || r.format == "svg" {
		return tables, err
	}
	return append(r.headings, tables...), err
}

func (r *request) finiteTables(options []qgroup.Option, tell func(*format.Input)) ([]format.Table, error) {
	in, err := r.input(options)
	if err != nil {
		return nil, err
	}
	tell(in)
	if err := r.inSpace(in, options); err != nil {
		return nil, err
	}
	m, err := r.magneticGroup(in, options)
	switch {
	case err != nil:
		return nil, err
	case m != nil:
		return r.corepTables(m, in, options)
	case r.subgroup != "":
		return r.branchings(in.Group, options)
	}
	return r.irrepTables(in, options)
}

func (r *request) input(options []qgroup.Option) (*format.Input, error) {
	if r.identify {
		return r.identified(options)
	}
	return format.LoadInput(r.args[0], options...)
}

// shows returns the kinds of table to print, given how many factors there are, and how many of them are irreducible.
func (r *request) shows(factors, irreducible int) ([]string, error) {
	switch {
	case r.show != "":
	case r.format == "dot" || r.format == "svg":
		r.show = "cayley"
	case factors == 1 && irreducible == 1:
		r.show = "irreps"
	default:
		r.show = "cg"
	}
	shows := strings.Split(r.show, ",")
	for _, show := range shows {
		switch {
		case !slices.Contains([]string{"cg", "series", "characters", "irreps", "cayley"}, show):
			return nil, fmt.Errorf("-show takes cg, series, characters, irreps or cayley, not %q", show)
		case show == "cg" || factors == 0:
		case irreducible < factors:
			return nil, fmt.Errorf(`-show %s takes no "rep" section; -show cg splits one`, show)
		case show != "irreps":
			return nil, fmt.Errorf("-show %s covers the whole group, and takes no irreps", show)
		}
	}
	return shows, nil
}

// irrepTables is tables for a group without time reversal.
func (r *request) irrepTables(in *format.Input, options []qgroup.Option) ([]format.Table, error) {
	g := in.Group
	factors, irreps, err := r.factors(in, options)
	if err != nil {
		return nil, err
	}
	if r.only != "" {
		target, err := g.Irrep(r.only, options...)
		if err != nil {
			return nil, err
		}
		options = append(options, qgroup.Only(target))
	}
	shows, err := r.shows(len(factors), len(irreps))
	if err != nil {
		return nil, err
	}
	whole := map[string]func(*qgroup.Group, ...qgroup.Option) format.Table{
		"cg": format.AllCG, "series": format.Series, "characters": format.Characters, "irreps": format.Irreps, "cayley": format.Cayley,
	}
	var tables []format.Table
	for _, show := range shows {
		switch {
		case show == "cg" && (factors != nil || in.Reps != nil):
			matrices, err := split(in, factors, irreps, options)
			if err != nil {
				return nil, err
			}
			for _, c := range matrices {
				tables = append(tables, format.CG(c, options...))
			}
		case factors == nil:
			tables = append(tables, whole[show](g, options...))
		default:
			for _, f := range irreps {
				tables = append(tables, format.Irreps(g, append(options, qgroup.Only(f))...))
			}
		}
	}
	return tables, nil
}

// section returns the representation in the file that has a label, or nil.
func section(in *format.Input, label string) *qgroup.Rep {
	for _, rep := range in.Reps {
		if rep.String() == label {
			return rep
		}
	}
	return nil
}

// factors returns what the arguments after the group name, and those of them that are irreps.
func (r *request) factors(in *format.Input, options []qgroup.Option) (all []qgroup.Representation, irreps []*qgroup.Irrep, err error) {
	for _, label := range r.args[1:] {
		if rep := section(in, label); rep != nil {
			all = append(all, rep)
			continue
		}
		irrep, err := in.Group.Irrep(label, options...)
		if err != nil && in.Reps != nil {
			err = fmt.Errorf("%w; the file also has %v", err, in.Reps)
		}
		if err != nil {
			return nil, nil, err
		}
		all = append(all, irrep)
		irreps = append(irreps, irrep)
	}
	return all, irreps, nil
}

// split returns the matrix of a product or, without factors, that of each representation in the file.
func split(in *format.Input, factors []qgroup.Representation, irreps []*qgroup.Irrep, options []qgroup.Option) (all []*qgroup.CG, err error) {
	reps := in.Reps
	switch {
	case len(irreps) < len(factors):
		product, err := qgroup.Kron(factors...)
		if err != nil {
			return nil, err
		}
		reps = []*qgroup.Rep{product}
	case factors != nil:
		c, err := cg.Couple(in.Group, irreps, options...)
		return []*qgroup.CG{c}, err
	}
	for _, rep := range reps {
		c, err := rep.Reduce(options...)
		if err != nil {
			return nil, fmt.Errorf("%v: %w", rep, err)
		}
		all = append(all, c)
	}
	return all, nil
}
