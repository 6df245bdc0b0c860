package cli

import (
	"errors"
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
)

// magneticGroup returns the group with time reversal that the request is about, or nil.
func (r *request) magneticGroup(in *format.Input, options []qgroup.Option) (*corep.Group, error) {
	switch {
	case r.real && r.kramers:
		return nil, errors.New("-real and -kramers exclude each other")
	case r.real && in.Magnetic != nil:
		return nil, errors.New("-real takes a group without time reversal; with it, -kramers gives real bases where T² = 1")
	case r.real:
		r.use("real")
		return corep.Real(in.Group, options...)
	case r.kramers && in.Magnetic == nil:
		return nil, errors.New(`-kramers takes a group with time reversal, such as "m-3m1'*"`)
	case r.kramers:
		return in.Magnetic.Kramers(options...)
	}
	return in.Magnetic, nil
}

// corepTables is tables for a group with time reversal.
func (r *request) corepTables(in *format.Input, options []qgroup.Option) (tables []format.Table, err error) {
	if r.exchange {
		return nil, errors.New("-exchange takes a group without time reversal")
	}
	m := in.Magnetic
	factors, coreps, err := readEach[*corep.Corep](r.args[1:], in.Corep, options)
	if err != nil {
		return nil, err
	}
	if r.only != "" {
		target, err := m.Corep(r.only, options...)
		if err != nil {
			return nil, err
		}
		options = append(options, qgroup.Only(target.Irreps()[0]))
	}
	whole := map[string]format.Table{
		"cg": format.AllCorepCG(m, options...), "series": format.CorepSeries(m, options...), "characters": format.CorepCharacters(m, options...),
		"irreps": format.Coreps(m, options...), "cayley": format.Cayley(m.Full(), options...), "rules": format.AllCorepCG(m, options...).Rules(),
	}
	shows, err := r.shows(len(factors), len(coreps))
	if err != nil {
		return nil, err
	}
	r.useBases(shows, false)
	for _, show := range shows {
		switch {
		case isProduct(show) && (factors != nil || in.Reps != nil):
			r.use("only")
			if factors == nil {
				r.use("star", "atoms")
			}
			matrices, err := splitCoreps(m, in, factors, options)
			if err != nil {
				return nil, err
			}
			tables = append(tables, asShown(show, matrices...)...)
		case factors == nil:
			r.useTarget(show)
			tables = append(tables, whole[show])
		default:
			for _, c := range coreps {
				tables = append(tables, format.Coreps(m, append(options, qgroup.Only(c.Irreps()[0]))...))
			}
		}
	}
	return tables, nil
}

// splitCoreps returns the matrix of a product or, without factors, that of each representation in the file.
func splitCoreps(m *corep.Group, in *format.Input, factors []corep.Representation, options []qgroup.Option) (tables []format.Table, err error) {
	products := [][]corep.Representation{factors}
	if factors == nil {
		products = nil
		for _, rep := range in.Reps {
			section, err := corep.FromReal(m, rep, options...)
			if err != nil {
				return nil, err
			}
			products = append(products, []corep.Representation{section})
		}
	}
	for _, factors := range products {
		product, err := corep.Kron(factors...)
		if err != nil {
			return nil, err
		}
		c, err := product.Reduce(options...)
		if err != nil {
			return nil, fmt.Errorf("%v: %w", product, err)
		}
		tables = append(tables, format.CorepCG(c, options...))
	}
	return tables, nil
}
