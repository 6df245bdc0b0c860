package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
)

// tables returns what the request asks to see. It tells how it has read a finite group.
func (r *request) tables(options []qgroup.Option, tell func(*format.Input)) (tables []format.Table, err error) {
	switch {
	case r.space:
		r.use("space")
		tables, err = r.spaceTables(options)
	case r.projective || r.factorSystem != "":
		r.use("projective", "factors")
		tables, err = r.projectiveTables(options)
	default:
		tables, err = r.finiteTables(options, tell)
	}
	for i, t := range tables {
		tables[i] = r.styled(t)
	}
	if r.format == "dot" || r.format == "svg" {
		return tables, err
	}
	return append(r.headings, tables...), err
}

// state tells the user something that the tables would mislead without: in a heading or, where the format has none, in a warning.
func (r *request) state(fact string) {
	if r.isPrinted() {
		r.headings = append(r.headings, format.Heading(fact))
		return
	}
	r.warnings = append(r.warnings, fact)
}

func (r *request) styled(t format.Table) format.Table {
	if r.decimal {
		t = t.Decimal()
	}
	if r.nontrivial {
		t = t.WithoutTrivial()
	}
	if r.math {
		t = t.MathLabels()
	}
	return t.Rows(format.RowNames(r.rows)).Width(float64(r.width))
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
	in, err = r.adapted(in, options)
	if err != nil {
		return nil, err
	}
	in.Magnetic, err = r.magneticGroup(in, options)
	switch {
	case err != nil:
		return nil, err
	case in.Magnetic != nil:
		return r.corepTables(in, options)
	case r.subgroup != "":
		return r.branchings(in, options)
	}
	return r.irrepTables(in, options)
}

func (r *request) input(options []qgroup.Option) (*format.Input, error) {
	if r.identify {
		return r.identified(options)
	}
	return load(r.args[0], format.LoadInput, format.ReadInput, options)
}

// adapted returns the input in the bases that the flags ask for.
func (r *request) adapted(in *format.Input, options []qgroup.Option) (*format.Input, error) {
	var clauses []string
	for _, clause := range [][2]string{{"keep", r.keep}, {"diagonal", r.diagonal}, {"chain", r.chain}} {
		if clause[1] != "" {
			clauses = append(clauses, clause[0]+" "+clause[1])
		}
	}
	if clauses == nil && !r.adapt {
		return in, nil
	}
	return in.Adapt(strings.Join(clauses, ";"), options...)
}

// chooseShows gives -show its default and checks it, given how many factors there are, and how many of them are irreducible.
// Beside the common kinds, it takes some further ones. With factors, it takes only products and the kinds that go with them.
func (r *request) chooseShows(factors, irreducible int, further ...string) error {
	switch {
	case r.show != "":
	case r.format == "dot" || r.format == "svg":
		r.show = "cayley"
	case r.degree+r.variables != "":
		r.show = "invariants"
	case factors == 1 && irreducible == 1:
		r.show = "irreps"
	default:
		r.show = "cg"
	}
	known := append([]string{"cg", "rules", "series", "characters", "irreps", "cayley"}, further...)
	for show := range strings.SplitSeq(r.show, ",") {
		switch {
		case !slices.Contains(known, show):
			return fmt.Errorf("here -show takes %s, not %q", strings.Join(slices.Compact(slices.Sorted(slices.Values(known))), ", "), show)
		case isProduct(show) || factors == 0 || slices.Contains(further, show):
		case show != "irreps":
			return fmt.Errorf("-show %s covers the whole group, and takes no irreps", show)
		case irreducible < factors:
			return fmt.Errorf("here -show %s takes only labels; -show cg splits anything else", show)
		}
	}
	products := []string{"cg", "rules"}
	return r.checkShows(map[string][]string{
		"degree": {"invariants", "molien"}, "variables": {"invariants"}, "exchange": products, "rows": products, "nontrivial": products,
	})
}

// checkShows refuses a flag without one of the tables that it needs.
func (r *request) checkShows(needs map[string][]string) error {
	for _, flag := range r.given {
		if needs[flag] != nil && !slices.ContainsFunc(needs[flag], r.isShown) {
			return fmt.Errorf("-%s goes with -show %s", flag, strings.Join(needs[flag], " or "))
		}
	}
	return nil
}

// isShown reports whether -show names a kind of table.
func (r *request) isShown(show string) bool { return slices.Contains(strings.Split(r.show, ","), show) }

// readEach returns the values of some expressions, and those of them that are irreducible. Equal ones have one value.
func readEach[I, R any](expressions []string, read func(string, ...qgroup.Option) (R, error), options []qgroup.Option) (all []R, irreducible []I, err error) {
	for i, expression := range expressions {
		var value R
		if first := slices.Index(expressions, expression); first < i {
			value = all[first]
		} else {
			value, err = read(expression, options...)
		}
		if err != nil {
			return nil, nil, err
		}
		all = append(all, value)
		if labelled, ok := any(value).(I); ok {
			irreducible = append(irreducible, labelled)
		}
	}
	return all, irreducible, nil
}
