package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
)

// A query is a request about a group without time reversal, with its arguments read.
type query struct {
	*request
	*format.Input
	factors []qgroup.Representation
	irreps  []*qgroup.Irrep // those of them that are
	options []qgroup.Option
}

// irrepTables is tables for a group without time reversal.
func (r *request) irrepTables(in *format.Input, options []qgroup.Option) (tables []format.Table, err error) {
	q := &query{request: r, Input: in, options: options}
	q.factors, q.irreps, err = readEach[*qgroup.Irrep](r.args[1:], r.reader(in), options)
	if err != nil {
		return nil, err
	}
	shows, err := r.shows(len(q.factors), len(q.irreps), "series", "irreps", "invariants", "molien", "F", "R")
	if err != nil {
		return nil, err
	}
	r.useBases(shows, bridge.Inside(in.Group).Space() != nil)
	for _, show := range shows {
		more, err := q.tables(show)
		if err != nil {
			return nil, err
		}
		tables = append(tables, asShown(show, more...)...)
	}
	return tables, nil
}

// reader returns in.Rep, but takes a spelling of a label, such as 3^2, for that irrep even where it has another reading.
func (r *request) reader(in *format.Input) func(string, ...qgroup.Option) (qgroup.Representation, error) {
	return func(expression string, options ...qgroup.Option) (qgroup.Representation, error) {
		rep, ambiguous := in.Rep(expression, options...)
		if ambiguous == nil {
			return rep, nil
		}
		irrep, err := in.Group.Irrep(expression, options...)
		if err != nil {
			return nil, ambiguous
		}
		r.warnings = append(r.warnings, fmt.Sprintf("%s is read as the irrep %v; for a power, write a*a or Sym^2(a)", expression, irrep))
		return irrep, nil
	}
}

// withTarget adds to the options the irrep that -only names, or that is equivalent to what it names.
func (r *request) withTarget(in *format.Input, options []qgroup.Option) ([]qgroup.Option, error) {
	if r.only == "" {
		return options, nil
	}
	target, err := r.reader(in)(r.only, options...)
	if err != nil {
		return nil, err
	}
	irrep, err := equivalent(target, options)
	return append(slices.Clip(options), qgroup.Only(irrep)), err
}

func equivalent(r qgroup.Representation, options []qgroup.Option) (*qgroup.Irrep, error) {
	series, err := r.Rep().Series(options...)
	if err != nil {
		return nil, err
	}
	if len(series) > 1 || series[0].Multiplicity > 1 {
		return nil, fmt.Errorf("this takes an irrep, but %v is %v", r, series)
	}
	return series[0].Irrep, nil
}

func (q *query) tables(show string) ([]format.Table, error) {
	switch show {
	case "invariants":
		return q.polynomials()
	case "molien":
		return q.molien()
	}
	options, err := q.withTarget(q.Input, q.options)
	switch {
	case err != nil:
		return nil, err
	case show == "F" || show == "R":
		q.use("only")
		return q.symbols(show, options)
	case isProduct(show) && (q.factors != nil || q.Reps != nil || q.exchange):
		q.use("only", "exchange")
		return q.split(options)
	case q.factors == nil:
		return []format.Table{q.whole(show, options)}, nil
	case show == "series":
		q.use("only")
		product, err := qgroup.Kron(q.factors...)
		return []format.Table{format.RepSeries(product, options...)}, err
	}
	var tables []format.Table
	for _, f := range q.factors {
		table := format.Matrices(f, options...)
		if irrep, ok := f.(*qgroup.Irrep); ok {
			table = format.Irreps(q.Group, append(options, qgroup.Only(irrep))...)
		}
		tables = append(tables, table)
	}
	return tables, nil
}

func (q *query) whole(show string, options []qgroup.Option) format.Table {
	tables := map[string]func(*qgroup.Group, ...qgroup.Option) format.Table{
		"cg": format.AllCG, "rules": format.AllCG, "series": format.Series, "characters": format.Characters, "irreps": format.Irreps, "cayley": format.Cayley,
	}
	q.useTarget(show)
	if show == "cayley" && q.format != "dot" && q.format != "svg" {
		q.entries += float64(q.Group.Order()) * float64(q.Group.Order())
	}
	if isProduct(show) && q.only == "" {
		// The squares of the dimensions add up to the order, and each pair comes once.
		q.entries += float64(q.Group.Order()) * float64(q.Group.Order()) / 2
	}
	return tables[show](q.Group, options...)
}

// split returns the matrix of a product or, without factors, that of each representation in the file.
func (q *query) split(options []qgroup.Option) (tables []format.Table, err error) {
	products := [][]qgroup.Representation{q.factors}
	if q.factors == nil && !q.exchange {
		q.use("star", "atoms")
		products = nil
		for _, rep := range q.Reps {
			products = append(products, []qgroup.Representation{rep})
		}
	}
	for _, factors := range products {
		c, err := q.reduce(factors, options)
		if err != nil {
			return nil, err
		}
		if rows, cols := c.Matrix().Dims(); q.factors != nil && len(q.irreps) == len(q.factors) {
			q.entries += float64(rows) * float64(cols)
		}
		tables = append(tables, format.CG(c, options...))
	}
	return tables, nil
}

func (q *query) reduce(factors []qgroup.Representation, options []qgroup.Option) (*qgroup.CG, error) {
	switch {
	case q.exchange && (len(factors) < 2 || len(slices.Compact(slices.Clone(factors))) > 1):
		return nil, errors.New("-exchange takes several equal factors")
	case q.exchange:
		return cg.Symmetrize(factors[0], len(factors), options...)
	case len(q.irreps) == len(factors):
		return cg.Couple(q.Group, q.irreps, options...)
	}
	product, err := qgroup.Kron(factors...)
	if err != nil {
		return nil, err
	}
	c, err := product.Reduce(options...)
	if err != nil {
		return nil, fmt.Errorf("%v: %w", product, err)
	}
	return c, nil
}

// symbols returns the F-symbols of three irreps, or the R-symbols of two. An expression stands for the irrep that it is equivalent to.
func (q *query) symbols(show string, options []qgroup.Option) (tables []format.Table, err error) {
	if want := map[string]int{"F": 3, "R": 2}[show]; len(q.factors) != want {
		return nil, fmt.Errorf("-show %s takes %d irreps, and -only the one that they couple to", show, want)
	}
	irreps := make([]*qgroup.Irrep, len(q.factors))
	for i, f := range q.factors {
		irreps[i], err = equivalent(f, options)
		if err != nil {
			return nil, err
		}
	}
	if show == "F" {
		return []format.Table{format.FSymbols(irreps[0], irreps[1], irreps[2], options...)}, nil
	}
	return []format.Table{format.RSymbols(irreps[0], irreps[1], options...)}, nil
}
