// Package grid is a printed table before it is given a format, and its form as plain text.
package grid

import (
	"iter"
	"math"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Cell is text, or a number.
type Cell struct {
	Text  string
	LaTeX string   // set for a number, which Text spells in Unicode
	Names []string // a user's, in a formula; LaTeX has a # in the place of each
	Span  int      // the columns it covers, if more than one
}

// A Table has a title, rows and a note.
type Table struct {
	Title  string
	Head   [][]Cell
	Body   iter.Seq[[]Cell] // may be walked several times, and may reuse its slice
	Rules  []int            // the columns with a line on their left
	Keys   int              // how many columns at the left say which row it is
	Ragged int              // how many at the right are flush left
	Note   string

	Equations   bool     // each row is the two sides of one
	Definitions [][]Cell // equations under the table
}

// Texts returns a cell for each text.
func Texts(texts ...string) []Cell {
	cells := make([]Cell, len(texts))
	for i, t := range texts {
		cells[i].Text = t
	}
	return cells
}

// Integer returns the cell of n.
func Integer(n int) Cell {
	s := strconv.Itoa(n)
	return Cell{Text: s, LaTeX: s}
}

// Decimal returns the cell of z, to six significant digits.
func Decimal(z complex128) Cell {
	// A part below this share of the other is rounding noise.
	const noise = 1e-12
	if dense.Finite(z) {
		z = dense.Chop(z, noise*math.Max(math.Abs(real(z)), math.Abs(imag(z))))
	}
	part := func(x float64) string {
		s := strconv.FormatFloat(x, 'g', 6, 64)
		if x != math.Trunc(x) && !strings.ContainsAny(s, ".e") {
			s += ".0" // a rounded number must not pass for an integer
		}
		return s
	}
	var s string
	switch re, im := real(z), imag(z); {
	case im == 0:
		s = part(re)
	case re == 0:
		s = part(im) + "i"
	case im > 0:
		s = part(re) + "+" + part(im) + "i"
	default:
		s = part(re) + part(im) + "i"
	}
	return Cell{Text: s, LaTeX: strings.ReplaceAll(strings.ReplaceAll(s, "e-", `\mathrm{e}{-}`), "e+", `\mathrm{e}`)}
}

// Columns returns the number of columns.
func (t *Table) Columns() int {
	if t.Equations {
		return 2 // the two sides, even if there is no equation
	}
	n := 0
	for row := range t.Rows {
		for _, c := range row {
			n += max(c.Span, 1)
		}
		break
	}
	return n
}

// Until returns the table with a body that ends once stop says so. Measuring a large one takes long, and writes nothing.
func (t Table) Until(stop func() bool) *Table {
	body := t.Body
	t.Body = func(yield func([]Cell) bool) {
		body(func(row []Cell) bool { return !stop() && yield(row) })
	}
	return &t
}

// Rows yields the head and then the body.
func (t *Table) Rows(yield func([]Cell) bool) {
	for _, row := range t.Head {
		if !yield(row) {
			return
		}
	}
	if t.Body != nil {
		t.Body(yield)
	}
}

// Matrix returns a table of the entries that cell gives.
func Matrix(rows, cols int, cell func(i, j int) Cell) *Table {
	return &Table{Body: func(yield func([]Cell) bool) {
		row := make([]Cell, cols)
		for i := range rows {
			for j := range row {
				row[j] = cell(i, j)
			}
			if !yield(row) {
				return
			}
		}
	}}
}

// Labelled is Matrix with a name for each row and each column.
func Labelled(rows, columns []string, cell func(i, j int) Cell) *Table {
	t := Matrix(len(rows), len(columns)+1, func(i, j int) Cell {
		if j == 0 {
			return Cell{Text: rows[i]}
		}
		return cell(i, j-1)
	})
	t.Head = [][]Cell{append(Texts(""), Texts(columns...)...)}
	t.Rules, t.Keys = []int{1}, 1
	return t
}
