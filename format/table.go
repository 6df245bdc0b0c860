package format

import (
	"fmt"
	"iter"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A Table is something to write. It is computed while it is written, under the
// options that it was made with, and that is also when errors show.
type Table struct {
	group    *core.Group
	options  []qgroup.Option
	sheets   iter.Seq2[*sheet, error]
	decimal  bool
	products bool // it is CG matrices
	graph    bool // it is a Cayley table
}

// Decimal returns the same table without closed forms, which saves the time of their proofs.
func (t Table) Decimal() Table {
	t.decimal = true
	return t
}

func (t Table) job() *job.Job { return &core.Configure(t.group.Limits, t.options).Job }

// newTable returns the table with the sheets that list gives to emit, until that returns false.
func newTable(g *core.Group, options []qgroup.Option, list func(t Table, emit func(*sheet) bool) error) Table {
	if g == nil {
		return Table{}
	}
	t := Table{group: g, options: slices.Clone(options)}
	t.sheets = func(yield func(*sheet, error) bool) {
		j := t.job()
		emit := func(s *sheet) bool {
			s.job = j
			return yield(s, nil)
		}
		if err := list(t, emit); err != nil {
			yield(nil, err)
		}
	}
	return t
}

func public(r *core.Irrep) *qgroup.Irrep { return (*qgroup.Irrep)(&r.Ref) }

func labels(irreps []*core.Irrep) []string {
	out := make([]string, len(irreps))
	for i, r := range irreps {
		out[i] = r.Label
	}
	return out
}

// Heading is a line of text between tables. Only Text, LaTeX and Markdown write it.
func Heading(text string) Table {
	return Table{sheets: func(yield func(*sheet, error) bool) { yield(&sheet{title: text, job: job.Default()}, nil) }}
}

// CG is one Clebsch–Gordan matrix. Above 16 columns, printed tables list its non-zero entries.
func CG(c *qgroup.CG, options ...qgroup.Option) Table {
	if core.Open(c) == nil {
		return Table{}
	}
	t := newTable(core.Open(c).Rep.Group, options, func(t Table, emit func(*sheet) bool) error {
		emit(cgSheet(c, t.options))
		return nil
	})
	t.products = true
	return t
}

// AllCG is the matrices of all pairs a ≤ b, as cg.All yields them.
func AllCG(g *qgroup.Group, options ...qgroup.Option) Table {
	t := newTable(core.Open(g), options, func(t Table, emit func(*sheet) bool) error {
		for c, err := range cg.All(t.job().Ctx, g, t.options...) {
			if err != nil || !emit(cgSheet(c, t.options)) {
				return err
			}
		}
		return nil
	})
	t.products = true
	return t
}

func cgSheet(result *qgroup.CG, options []qgroup.Option) *sheet {
	c := core.Open(result)
	u := c.U
	s := &sheet{key: "cg", title: coefficients.Title(c), shape: []int{u.Rows, u.Cols}, cg: c, value: func(i int) complex128 { return u.Data[i] }}
	for _, f := range result.Factors() {
		s.key += "_" + strconv.Itoa(core.Open(f).Index)
	}
	for _, b := range c.Blocks {
		s.labels = append(s.labels, slices.Repeat([]string{b.Irrep.Label}, b.Irrep.Dim)...)
	}
	s.prove = func() (func(int) exact.Number, error) {
		m, err := exact.CG(result, options...)
		return func(i int) exact.Number { return m.At(i/u.Cols, i%u.Cols) }, err
	}
	s.layout = func(cell func(int) grid.Cell) *grid.Table {
		return coefficients.Table(c, func(row, column int) grid.Cell { return cell(row*u.Cols + column) })
	}
	s.header = slices.Concat([]string{"product"}, coefficients.IndexNames(c), []string{"irrep", "copy", "l"})
	s.records = func(yield func([]grid.Cell, int) bool) {
		keys, name := make([]grid.Cell, len(s.header)), c.Rep.String()
		for e := range cg.NonZero(result) {
			b, n := c.Blocks[e.Block], len(keys)
			keys[0].Text, keys[n-3].Text, keys[n-2], keys[n-1] = name, b.Irrep.Label, grid.Integer(b.Copy+1), grid.Integer(e.Column-b.Column+1)
			if coefficients.Indices(c, keys[1:], e.Row); !yield(keys, e.Row*u.Cols+e.Column) {
				return
			}
		}
	}
	return s
}

// Series is the Clebsch–Gordan series of all pairs a ≤ b. It needs only the characters.
func Series(g *qgroup.Group, options ...qgroup.Option) Table {
	return newTable(core.Open(g), options, func(t Table, emit func(*sheet) bool) error {
		j := t.job()
		irreps, err := t.group.Irreps(j)
		if err != nil {
			return err
		}
		var terms [][4]int32 // a, b, c and the multiplicity, which are all below the order
		for _, a := range irreps.List {
			for _, b := range irreps.List[a.Index:] {
				for _, c := range irreps.Product(a, b) {
					terms = append(terms, [4]int32{int32(a.Index), int32(b.Index), int32(c.Irrep.Index), int32(c.Count)})
				}
			}
			if err := j.CheckEntries("the series", float64(len(terms))); err != nil {
				return err
			}
			if err := j.Err(); err != nil {
				return err
			}
		}
		emit(seriesSheet(t.group, irreps.List, terms))
		return nil
	})
}

func seriesSheet(g *core.Group, irreps []*core.Irrep, terms [][4]int32) *sheet {
	s := &sheet{key: "series", title: fmt.Sprint("Series of ", g), shape: []int{len(terms), 4}, integers: true, labels: labels(irreps),
		value: func(i int) complex128 { return complex(float64(terms[i/4][i%4]), 0) }, header: []string{"a", "b", "c", "multiplicity"}}
	s.records = func(yield func([]grid.Cell, int) bool) {
		for _, t := range terms {
			if !yield(append(grid.Texts(s.labels[t[0]], s.labels[t[1]], s.labels[t[2]]), grid.Integer(int(t[3]))), -1) {
				return
			}
		}
	}
	s.layout = func(func(int) grid.Cell) *grid.Table {
		return &grid.Table{Head: [][]grid.Cell{grid.Texts("a", "b", "a ⊗ b")}, Rules: []int{2}, Keys: 2, Ragged: true, Body: func(yield func([]grid.Cell) bool) {
			var series core.Series
			for i, t := range terms {
				if series = append(series, core.Term{Irrep: irreps[t[2]], Count: int(t[3])}); i+1 < len(terms) && terms[i+1][0] == t[0] && terms[i+1][1] == t[1] {
					continue
				}
				if !yield(grid.Texts(s.labels[t[0]], s.labels[t[1]], series.String())) {
					return
				}
				series = series[:0]
			}
		}}
	}
	return s
}
