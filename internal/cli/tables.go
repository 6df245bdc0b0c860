package cli

import (
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
)

// tables returns the tables that the request asks for, in its style, after any headings. The formats dot and svg draw a
// graph, and get no headings. Except with -space, -projective or -factors, tables calls tell as soon as the group has
// been read, so that the caller can report how the input was understood.
func (r *request) tables(options []qgroup.Option, tell func(*format.Input)) (tables []format.Table, err error) {
	switch {
	case r.structure:
		r.use("structure", "tolerance")
		tables, err = r.structureTables(options)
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

// state tells the user a fact without which the tables would mislead. It becomes a heading in a printed format, and a
// warning in the others.
func (r *request) state(fact string) {
	if r.isPrinted() {
		r.headings = append(r.headings, format.Heading(fact))
		return
	}
	r.warnings = append(r.warnings, fact)
}

// styled applies the flags that change only how a table is written.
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

// finiteTables returns the tables for a finite group, with or without time reversal. It reads the group and calls tell.
func (r *request) finiteTables(options []qgroup.Option, tell func(*format.Input)) ([]format.Table, error) {
	in, err := r.input(options)
	if err != nil {
		return nil, err
	}
	tell(in)
	return r.inputTables(in, options)
}

// inputTables applies the flags that change a finite group or its bases, and passes the result on to its family.
func (r *request) inputTables(in *format.Input, options []qgroup.Option) ([]format.Table, error) {
	if err := r.inSpace(in, options); err != nil {
		return nil, err
	}
	in, err := r.adapted(in, options)
	if err != nil {
		return nil, err
	}
	in.Magnetic, err = r.magneticGroup(in, options)
	switch {
	case err != nil:
		return nil, err
	case in.Magnetic != nil:
		return r.corepTables(in, options)
	}
	return r.irrepTables(in, options)
}

// input reads the finite group that the first argument names.
func (r *request) input(options []qgroup.Option) (*format.Input, error) {
	if r.identify {
		return r.identified(options)
	}
	in, err := load(r.args[0], format.LoadInput, format.ReadInput, options)
	return in, adviseStructure(r.args[0], err)
}

// adapted returns the input in the bases that -adapt, -keep, -diagonal and -chain ask for. Without those flags it
// returns the input as it is.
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
