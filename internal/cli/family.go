package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A family describes what a request asks of one kind of symmetry: irreps, corepresentations, a space group or a
// factor system. R is the type of its representations. The file of a family reads its arguments with readEach,
// settles -show with chooseShows, and hands this description to tabulate.
type family[R any] struct {
	// -show cg splits the product of the factors. Without factors, it splits each of the pairs and each
	// representation of the file. If there are none of those either, it is left to tables.
	factors  []R
	pairs    [][]R
	fileReps []*qgroup.Rep
	fromFile func(*qgroup.Rep) (R, error)

	// decompose returns the Clebsch–Gordan matrix of the product of some factors.
	decompose func(factors []R, options ...qgroup.Option) (qgroup.Decomposition, error)
	// only returns the option that asks for the target of -only, or nil if a kind of table takes no such option.
	// A family without this function must have checkFlags refuse -only.
	only func(show string) (qgroup.Option, error)
	// tables returns the tables of any other kind.
	tables func(show string, options []qgroup.Option) ([]format.Table, error)

	hasFunctions bool // its character table has basis functions
}

// tabulate returns the tables of each kind in -show. Rules are Clebsch–Gordan matrices in another style.
func (f family[R]) tabulate(r *request, options []qgroup.Option) (all []format.Table, err error) {
	r.use("show")
	for show := range strings.SplitSeq(r.show, ",") {
		r.useBases(show, f.hasFunctions)
		tables, err := f.tablesOf(r, show, options)
		if err != nil {
			return nil, err
		}
		for _, table := range tables {
			if show == "rules" {
				table = table.Rules()
			}
			all = append(all, table)
		}
	}
	return all, nil
}

// tablesOf returns the tables of one kind, for the target of -only if there is one.
func (f family[R]) tablesOf(r *request, show string, options []qgroup.Option) ([]format.Table, error) {
	if r.only != "" {
		only, err := f.only(show)
		if err != nil {
			return nil, err
		}
		options = append(slices.Clip(options), only)
	}
	// Products heed the target, and so does the list of all irreps, except in JSON, which has them all anyway.
	if isProduct(show) || show == "irreps" && f.factors == nil && r.format != "json" {
		r.use("only")
	}
	products := f.pairs
	switch {
	case !isProduct(show):
		return f.tables(show, options)
	case f.factors != nil || r.exchange:
		r.use("exchange")
		products = [][]R{f.factors}
	case f.fileReps != nil:
		r.use("star", "atoms")
		reps, err := each.Try(f.fileReps, f.fromFile)
		if err != nil {
			return nil, err
		}
		products = slices.Collect(slices.Chunk(reps, 1))
	case products == nil:
		return f.tables(show, options)
	}
	matrices, err := each.Try(products, func(p []R) (qgroup.Decomposition, error) { return f.decompose(p, options...) })
	return tableEach(matrices, format.Coefficients, options), err
}

func isProduct(show string) bool { return show == "cg" || show == "rules" }

// pairsOf returns each factor of one list with each of another.
func pairsOf[R any](first, second []R) (pairs [][]R) {
	for _, a := range first {
		for _, b := range second {
			pairs = append(pairs, []R{a, b})
		}
	}
	return pairs
}

// A reducible representation splits into a Clebsch–Gordan matrix of the type C.
type reducible[C any] interface {
	Reduce(...qgroup.Option) (C, error)
}

// reduceProduct forms the Kronecker product of some factors, and splits it.
func reduceProduct[R, C any, P reducible[C]](kron func(...R) (P, error), factors []R, options []qgroup.Option) (c C, err error) {
	product, err := kron(factors...)
	if err != nil {
		return c, err
	}
	c, err = product.Reduce(options...)
	if err != nil {
		return c, fmt.Errorf("%v: %w", product, err)
	}
	return c, nil
}

// tableEach returns a table for each of some items. That costs nothing until the tables are written.
func tableEach[T any](items []T, table func(T, ...qgroup.Option) format.Table, options []qgroup.Option) []format.Table {
	return each.Map(items, func(item T) format.Table { return table(item, options...) })
}
