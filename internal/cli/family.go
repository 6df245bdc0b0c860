package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split"
)

// A family describes what a request asks of one kind of symmetry: irreps, corepresentations, a space group or a factor
// system. R is the type of its representations. The file of each family reads the arguments, gives -show its default,
// fills in this description and calls tabulate.
type family[R format.AnyRep] struct {
	// products lists what the arguments ask to split, each as its factors. Usually that is one product. It is nil
	// without arguments. The coefficients are then those of each of fileReps, if there are any.
	products [][]R
	fileReps []*qgroup.Rep                // the representations from the group's file, and from -star and -atoms
	fromFile func(*qgroup.Rep) (R, error) // converts one of fileReps to this family

	kron func(factors []R) (R, error)
	// decompose returns the Clebsch–Gordan matrix of the product of some factors.
	decompose func(factors []R, options ...qgroup.Option) (qgroup.Decomposition, error)
	// only returns the option that selects the irreducible target of -only.
	only func() (qgroup.Option, error)

	// widen is nil, or returns an operator on the product of some factors, given one on a part that decides the rest.
	widen func(factors []R, op qgroup.Matrix) (qgroup.Matrix, error)

	// tables returns the tables of one kind, unless they are the coefficients or the series of products.
	tables func(show string, options []qgroup.Option) ([]format.Table, error)
	// meaningless has the reason for each kind of table that the family lacks, and setting says where that is, as in
	// "with time reversal".
	meaningless map[string]string
	setting     string

	hasFunctions bool // whether the character table lists basis functions, as that of a point group does
	hasOwnSeries bool // whether the function tables makes the series even of products
}

// tabulate returns the tables of each kind in -show, in order. The kind rules has the tables of cg in another style.
func (f family[R]) tabulate(r *request, options []qgroup.Option) (all []format.Table, err error) {
	r.use("show")
	for show := range strings.SplitSeq(r.show, ",") {
		if reason, ok := f.meaningless[show]; ok {
			return nil, fmt.Errorf("-show %s has no meaning %s: %s", show, f.setting, reason)
		}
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
	// The target of polynomials may be reducible, so those tables read -only themselves.
	if r.only != "" && show != "invariants" && show != "molien" {
		only, err := f.only()
		if err != nil {
			return nil, err
		}
		options = append(slices.Clip(options), only)
	}
	switch {
	case slices.Contains(operatorShows, show):
		return f.operatorTables(r, show, options)
	case isProduct(show):
		r.use("only")
		return f.coefficients(r, show, options)
	case show == "series" && f.products != nil && !f.hasOwnSeries:
		r.use("only")
		products, err := each.Try(f.products, f.kron)
		return []format.Table{format.SeriesOf(products, options...)}, err
	}
	return f.tables(show, options)
}

// coefficients returns the tables of cg or rules. If there is nothing particular to split, the family's own function
// gives all products of the group.
func (f family[R]) coefficients(r *request, show string, options []qgroup.Option) ([]format.Table, error) {
	products := f.products
	switch {
	case products != nil:
	case f.fileReps != nil:
		r.use("star", "atoms")
		reps, err := each.Try(f.fileReps, f.fromFile)
		if err != nil {
			return nil, err
		}
		products = alone(reps)
	default:
		return f.tables(show, options)
	}
	matrices, err := each.Try(products, func(p []R) (qgroup.Decomposition, error) { return f.decompose(p, options...) })
	for i := 0; err == nil && r.trim != nil && i < len(matrices); i++ {
		err = r.trim(split.Open(matrices[i]))
	}
	return tableEach(matrices, format.Coefficients, options), err
}

// alone returns each representation as a product of one factor.
func alone[R any](reps []R) [][]R { return slices.Collect(slices.Chunk(reps, 1)) }

// oneProduct returns a list with the product of the factors, or nil if there are none.
func oneProduct[R any](factors []R) [][]R {
	if len(factors) == 0 {
		return nil
	}
	return [][]R{factors}
}

// A reducible is a representation whose Reduce method returns a decomposition of the type C.
type reducible[C qgroup.Decomposition] interface {
	Reduce(...qgroup.Option) (C, error)
}

// reducing returns the function that forms the Kronecker product of some factors with kron, and splits it.
func reducing[C qgroup.Decomposition, R reducible[C]](
	kron func([]R) (R, error),
) func([]R, ...qgroup.Option) (qgroup.Decomposition, error) {
	return func(factors []R, options ...qgroup.Option) (qgroup.Decomposition, error) {
		product, err := kron(factors)
		if err != nil {
			return nil, err
		}
		c, err := product.Reduce(options...)
		if err != nil {
			return nil, fmt.Errorf("%v: %w", product, err)
		}
		return c, nil
	}
}

// errReducible returns the error for a representation with the given series that stands where an irrep must.
func errReducible(r, series fmt.Stringer) error {
	return fmt.Errorf("this takes an irrep, but %v is %v", r, series)
}

// readEach evaluates each expression with read. An expression that is repeated is evaluated once, so equal factors are
// the same value.
func readEach[R any](expressions []string, read func(string) (R, error)) (all []R, err error) {
	for i, expression := range expressions {
		var value R
		if first := slices.Index(expressions, expression); first < i {
			value = all[first]
		} else {
			value, err = read(expression)
		}
		if err != nil {
			return nil, err
		}
		all = append(all, value)
	}
	return all, nil
}

// tableEach returns table(item, options...) for each item. A table is lazy, and costs nothing until it is written.
func tableEach[T any](items []T, table func(T, ...qgroup.Option) format.Table, options []qgroup.Option) []format.Table {
	return each.Map(items, func(item T) format.Table { return table(item, options...) })
}
