package format

import (
	"cmp"
	"iter"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/document"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/split"
)

// A Table is something to write. It is computed while it is written, under the
// options that it was made with, and that is also when errors show.
type Table struct {
	group    *core.Group
	magnetic *innercorep.Group // if it is about corepresentations; group is then its base
	limits   job.Limits        // if it has no group
	options  []qgroup.Option
	list     lister
	style
	products bool // it is CG matrices
	graph    bool // it is a Cayley table
	loose    bool // JSON has no place for it
}

// A lister gives the sheets of a table to emit, until that returns false.
type lister func(t Table, emit func(*sheet.Sheet) bool) error

func (t Table) settings() *core.Settings {
	switch {
	case t.group == nil:
		return bridge.Settings(cmp.Or(t.limits, job.Defaults), t.options)
	case t.magnetic != nil:
		return bridge.Settings(t.magnetic.Limits, t.options)
	}
	return bridge.Settings(t.group.Limits, t.options)
}

func (t Table) job() *job.Job { return &t.settings().Job }

// sheetsOf returns the sheets of all tables in turn.
func sheetsOf(tables []Table) document.Sheets {
	return func(closed bool) iter.Seq2[*sheet.Sheet, error] {
		return func(yield func(*sheet.Sheet, error) bool) {
			for _, t := range tables {
				if !t.yieldSheets(closed, yield) {
					return
				}
			}
		}
	}
}

// yieldSheets reports whether it came to the end. The proofs of large products run ahead of their printing.
func (t Table) yieldSheets(closed bool, yield func(*sheet.Sheet, error) bool) bool {
	const worthSharing, bytesPerEntry = 64, 300
	var pipeline job.Pipeline
	defer pipeline.Stop()
	j := t.job()
	more, proven := true, closed && !t.decimal
	err := t.list(t, func(s *sheet.Sheet) bool {
		if t.nontrivial && s.Trivial {
			j.Use("nontrivial")
			return true
		}
		if closed && t.decimal && s.MayHaveForms() {
			j.Use("decimal")
		}
		err := t.dress(s)
		if err == nil && closed {
			err = s.CheckIndices()
		}
		prove := func() {
			if err == nil && proven {
				err = s.FindForms()
			}
		}
		deliver := func() bool { return yield(s, err) && err == nil }
		if pipeline.Idle() && !(proven && t.products && s.Size() >= worthSharing) {
			prove()
			more = deliver()
		} else {
			more = pipeline.Add(bytesPerEntry*float64(s.Size()), prove, deliver)
		}
		return more
	})
	more = more && pipeline.Flush()
	if more && err != nil {
		yield(nil, err)
	}
	return more && err == nil
}

// newTable returns a table about g. For a nil group it is the zero Table, which Write refuses.
func newTable(g *qgroup.Group, options []qgroup.Option, list lister) Table {
	group, err := bridge.OpenGroup(g)
	if err != nil {
		return Table{}
	}
	return Table{group: group, options: slices.Clone(options), list: list}
}

// looseTable returns a table of one sheet that is about no finite group.
func looseTable(limits job.Limits, options []qgroup.Option, build func(*job.Job) (*sheet.Sheet, error)) Table {
	list := single(func(j *job.Job, _ *core.Group) (*sheet.Sheet, error) { return build(j) })
	return Table{limits: limits, options: slices.Clone(options), list: list, loose: true}
}

// one returns the lister of one sheet.
func one(build func(Table) (*sheet.Sheet, error)) lister {
	return func(t Table, emit func(*sheet.Sheet) bool) error { return emitEach([]Table{t}, emit, build) }
}

// single returns the lister of one sheet about the group.
func single(build func(*job.Job, *core.Group) (*sheet.Sheet, error)) lister {
	return one(func(t Table) (*sheet.Sheet, error) { return build(t.job(), t.group) })
}

// repTable returns a table of one sheet about a representation. JSON has no place for it.
func repTable(r qgroup.Representation, options []qgroup.Option, build func(*job.Job, *core.Rep) (*sheet.Sheet, error)) Table {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return Table{}
	}
	return looseTable(inside.Group.Limits, options, func(j *job.Job) (*sheet.Sheet, error) { return build(j, inside) })
}

// emitEach is the body of a lister with a sheet for each of some items.
func emitEach[T any](items []T, emit func(*sheet.Sheet) bool, build func(T) (*sheet.Sheet, error)) error {
	for _, item := range items {
		s, err := build(item)
		if err != nil || !emit(s) {
			return err
		}
	}
	return nil
}

// Heading is a line of text between tables. Only Text, LaTeX, Fragment and Markdown write it.
func Heading(text string) Table {
	return Table{list: one(func(Table) (*sheet.Sheet, error) { return sheet.Heading(text), nil })}
}

// Coefficients is one Clebsch–Gordan matrix, of any symmetry. Above 16 columns or 64 rows, printed tables list its
// non-zero entries. In a space group, the arm of each factor is an index of its own.
// JSON has no place for a result of [cg.Symmetrize], or of a space group or a factor system.
func Coefficients(c qgroup.Decomposition, options ...qgroup.Option) Table {
	d := split.Open(c)
	if d == nil {
		return Table{}
	}
	t := looseTable(d.Origin.Limits(), options, func(j *job.Job) (*sheet.Sheet, error) { return sheet.Coefficients(j, d), nil })
	t.products = true
	return t.inFileOf(d)
}

// CG is [Coefficients] for irreps.
func CG(c *qgroup.CG, options ...qgroup.Option) Table { return Coefficients(c, options...) }

// Matrix is any matrix, such as a block of cg.OperatorBlocks, in decimals. Above
// 16 rows or columns, printed tables list its non-zero entries. JSON has no place for it.
func Matrix(m qgroup.Matrix, options ...qgroup.Option) Table {
	return looseTable(job.Defaults, options, func(j *job.Job) (*sheet.Sheet, error) { return sheet.Matrix(j, bridge.OpenMatrix(m)), nil })
}

// AllCG is the matrices of all pairs a ≤ b, as cg.All yields them.
func AllCG(g *qgroup.Group, options ...qgroup.Option) Table {
	t := newTable(g, options, func(t Table, emit func(*sheet.Sheet) bool) error {
		settings := t.settings()
		for c, err := range cg.All(settings.Ctx, g, t.options...) {
			if err != nil {
				return err
			}
			if !emit(sheet.Coefficients(&settings.Job, split.Open(c))) {
				break
			}
		}
		return nil
	})
	t.products = true
	return t
}

// Series is the Clebsch–Gordan series of all pairs a ≤ b. It needs only the characters.
func Series(g *qgroup.Group, options ...qgroup.Option) Table {
	return newTable(g, options, single(sheet.Series))
}

// Branching is what each irrep of a group splits into in a subgroup, under a title that says how that lies in it.
// JSON has no place for it.
func Branching(in cg.Inclusion, options ...qgroup.Option) Table {
	g, h := bridge.Inside(in.Group), bridge.Inside(in.Subgroup)
	if g == nil || h == nil {
		return Table{}
	}
	in.Images = slices.Clone(in.Images)
	return looseTable(g.Limits, options, func(j *job.Job) (*sheet.Sheet, error) { return sheet.Branching(j, in.String(), g, h, in.Images) })
}

// RepSeries is the irreps in one representation or, with [qgroup.Only], the copies of one. JSON has no place for it.
func RepSeries(r qgroup.Representation, options ...qgroup.Option) Table {
	options = slices.Clone(options)
	return repTable(r, options, func(j *job.Job, r *core.Rep) (*sheet.Sheet, error) {
		return sheet.RepSeries(bridge.Settings(j.Limits, options), r)
	})
}

// Matrices is the matrices of the generators in one representation. JSON has no place for it.
func Matrices(r qgroup.Representation, options ...qgroup.Option) Table {
	return repTable(r, options, sheet.Matrices)
}

// Characters is the character table, with the size and the first element of each class, and the indicators. That of
// a point group or double group is printed as chemists do, with classes such as 8C3 and with basis functions.
func Characters(g *qgroup.Group, options ...qgroup.Option) Table {
	return newTable(g, options, one(func(t Table) (*sheet.Sheet, error) {
		if t.group.Space() == nil || t.group.IsBinary() || len(t.group.Generators) == 0 {
			return sheet.Characters(t.job(), t.group)
		}
		space, err := t.space(t.group)
		if err != nil {
			return nil, err
		}
		classes := point.Classes(t.group)
		columns := each.Map(classes, func(c *point.Class) sheet.Class {
			return sheet.Class{Name: c.Heading(t.group), Index: c.Index, Member: c.Member}
		})
		return space.Characters(t.group, columns, point.HeadingsNote(t.group, classes))
	}))
}

// Irreps is the matrices of the generators in every irrep or, with [qgroup.Only], in one.
func Irreps(g *qgroup.Group, options ...qgroup.Option) Table {
	return newTable(g, options, func(t Table, emit func(*sheet.Sheet) bool) error {
		settings := t.settings()
		if settings.OnlyForeign(t.group) {
			return core.Foreign("the irrep")
		}
		irreps, err := t.group.Irreps(&settings.Job)
		if err != nil {
			return err
		}
		wanted := slices.DeleteFunc(slices.Clone(irreps.List), func(r *core.Irrep) bool { return !settings.Wants(r) })
		return emitEach(wanted, emit, func(r *core.Irrep) (*sheet.Sheet, error) { return sheet.Matrices(&settings.Job, r.Rep) })
	})
}

// Cayley is the Cayley table under the elements' names. In DOT and SVG it is the
// Cayley graph, with an edge from x to x·s for each generator s.
func Cayley(g *qgroup.Group, options ...qgroup.Option) Table {
	t := newTable(g, options, single(sheet.Cayley))
	t.graph = true
	return t
}
