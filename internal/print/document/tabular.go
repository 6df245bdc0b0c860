package document

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// This file cuts a wide table into bands of columns, and a long band into pieces that fit a page.
// The package comment defines these words, and lists the steps.

const (
	padding = 8.5 // the points that a column needs beside its text: 4 on each side, and its rule
	quad    = 10  // the points between two pieces that stand side by side
)

// columns holds the measurements of a table. All widths are in points, and include the padding.
type columns struct {
	widths []float64 // the width that each column is given
	least  []float64 // the width that each column needs for the parts of its cells that TeX cannot break
	keys   float64   // the width of all key columns together
	rows   int       // the number of rows, including the head
}

// measure decides the width of each column. A column is as wide as its widest cell, unless that is too wide for the
// line. Cells that span columns do not count here; see room.
func (t *setter) measure() columns {
	// The keys together should take at most keyShare of the line. To reach that, or to fit beside the keys, a column
	// is narrowed down to about narrowest points.
	const keyShare, narrowest = 0.55, 30
	c := columns{widths: make([]float64, t.Columns()), least: make([]float64, t.Columns())}
	for row := range t.Rows {
		at := 0
		for _, cell := range row {
			if width := typeset.Width(cell.Text) + padding; cell.Span <= 1 && width > c.least[at] {
				c.widths[at] = max(c.widths[at], width)
				c.least[at] = max(c.least[at], leastWidth(cell)+padding)
			}
			at += max(cell.Span, 1)
		}
		c.rows++
	}
	// Lower a common bound on the key columns, point by point, until they fit into their share.
	for most := t.width * keyShare; ; most-- {
		c.keys = 0
		for i := range t.Keys {
			c.widths[i] = min(c.widths[i], max(most, c.least[i]))
			c.keys += c.widths[i]
		}
		if c.keys <= t.width*keyShare || most < narrowest {
			break
		}
	}
	// Each other column should fit beside the keys, so that it can at least form a band by itself.
	for i := t.Keys; i < len(c.widths); i++ {
		c.widths[i] = min(c.widths[i], max(t.width-c.keys, narrowest, c.least[i]))
	}
	c.squeeze(t.Ragged, t.width)
	return c
}

// squeeze narrows the last count columns, whose text can break into lines, if that lets the whole table fit on a line
// of the given width. Each of them keeps 64 points, and what it has beyond that shrinks by a common factor.
func (c columns) squeeze(count int, width float64) {
	const narrowest = 64
	// After this loop, width is the space that remains for the parts beyond narrowest, and wanted is their sum.
	var wanted float64
	for i, w := range c.widths {
		if i < len(c.widths)-count {
			width -= w
		} else {
			width -= min(w, narrowest)
			wanted += max(0, w-narrowest)
		}
	}
	for i := len(c.widths) - count; i < len(c.widths) && 1 < width && width < wanted; i++ {
		c.widths[i] -= max(0, c.widths[i]-narrowest) * (1 - (width-1)/wanted)
	}
}

// A band is a vertical slice of a table: all key columns, and the columns with an index in [from, to).
type band struct {
	columns
	from, to int
}

// spans calls yield for each cell of a row that is visible in band b. The arguments first and count say which columns
// the cell covers there, since a band may cut through a spanning cell.
func (t *setter) spans(b band, row []grid.Cell, yield func(c grid.Cell, first, count int)) {
	at := 0
	for _, c := range row {
		next := at + max(c.Span, 1)
		if at < t.Keys {
			yield(c, at, 1)
		} else if count := min(next, b.to) - max(at, b.from); count > 0 {
			yield(c, max(at, b.from), count)
		}
		at = next
	}
}

// room returns the width available to cell c, which covers count columns from column first on. A spanning cell widens
// its columns if it needs to, up to the width that the keys leave on the line.
func (t *setter) room(b band, c grid.Cell, first, count int) (width float64) {
	for _, w := range b.widths[first:][:count] {
		width += w
	}
	if c.Span > 1 {
		return max(width, min(typeset.Width(c.Text)+padding, t.width-b.keys))
	}
	return width
}

// bandWidth returns the width of a band. It goes by the first row of the head, whose spanning cells may widen it.
func (t *setter) bandWidth(b band) (width float64) {
	top := make([]grid.Cell, b.to)
	if len(t.Head) > 0 {
		top = t.Head[0]
	}
	t.spans(b, top, func(c grid.Cell, first, count int) { width += t.room(b, c, first, count) })
	return width
}

// nextBand returns the widest band that starts at column from and fits on the line. The band has at least one column.
// Unless it reaches the end of the table, it is shortened to end at a rule, if it contains one.
func (t *setter) nextBand(c columns, from int) band {
	b := band{c, from, min(from+1, len(c.widths))}
	for b.to < len(c.widths) && t.bandWidth(band{c, from, b.to + 1}) <= t.width {
		b.to++
	}
	for to := b.to; to > from && b.to < len(c.widths); to-- {
		if slices.Contains(t.Rules, to) {
			return band{c, from, to}
		}
	}
	return b
}

// tabulars writes the table band by band.
func (t *setter) tabulars() {
	c := t.measure()
	for from, pieces := t.Keys, 0; from < len(c.widths) && failure(t.w) == nil; {
		b := t.nextBand(c, from)
		pieces = t.writeBand(b, pieces)
		from = b.to
	}
}

// writeBand cuts a band into pieces and writes them, side by side as far as they fit. The argument pieces is the number
// of pieces that earlier bands have written, and the result includes this band's too.
func (t *setter) writeBand(b band, pieces int) int {
	continued := grid.Cell{Text: t.subject + ", continued"}
	title, _ := t.boxed(continued, t.width)
	perLine := max(1, int((t.width+quad)/(quad+max(t.bandWidth(b), typeset.Width(continued.Text)+padding))))
	most := t.page.rows
	if b.rows > most {
		most /= 2 // a band that must be cut has pieces of half a page
	}
	first, lines := pieces, 0
	// open starts a piece and writes its head. The variable lines counts the lines of the current piece.
	open := func() {
		fmt.Fprintf(t.w, "\\begin{tabular}[t]{%s}\n", t.alignment(b))
		if pieces > 0 {
			fmt.Fprintf(t.w, "\\multicolumn{%d}{l}{%s} \\\\\n", t.Keys+b.to-b.from, title)
		}
		pieces++
		lines = 0
		for _, row := range t.Head {
			latex, height := t.row(b, row)
			t.w.WriteString(latex)
			lines += height
		}
		t.w.WriteString("\\hline\n")
	}
	open()
	empty := true // whether no row has been written yet; a piece takes at least one row, however tall
	for row := range t.Body {
		latex, height := t.row(b, row)
		if lines+height > most && !empty {
			gap := "\\quad%\n"
			if (pieces-first)%perLine == 0 {
				gap = "\\par\n"
			}
			t.w.WriteString("\\end{tabular}" + gap)
			open()
		}
		lines += height
		empty = false
		if _, err := t.w.WriteString(latex); err != nil {
			break
		}
	}
	t.w.WriteString("\\end{tabular}\\par\n")
	return pieces
}

// rule returns "|" if a vertical line stands at the left of a column in band b, and otherwise "". A line always
// follows the keys.
func (t *setter) rule(b band, column int) string {
	if column == b.from && t.Keys > 0 || b.from < column && column < b.to && slices.Contains(t.Rules, column) {
		return "|"
	}
	return ""
}

// alignment returns the column specification of a band's tabular environment, such as "rr|r|rr".
func (t *setter) alignment(b band) (spec string) {
	t.spans(b, make([]grid.Cell, b.to), func(_ grid.Cell, column, _ int) {
		align := "r"
		if column >= len(b.widths)-t.Ragged {
			align = "l"
		}
		spec += t.rule(b, column) + align
	})
	return spec
}

// row returns the source of the part of a row that lies in band b, and the number of lines that it takes.
func (t *setter) row(b band, row []grid.Cell) (latex string, height int) {
	var cells []string
	t.spans(b, row, func(c grid.Cell, first, count int) {
		cell, lines := t.boxed(c, t.room(b, c, first, count))
		if c.Span > 1 {
			cell = fmt.Sprintf(`\multicolumn{%d}{c%s}{%s}`, count, t.rule(b, first+count), cell)
		}
		cells = append(cells, cell)
		height = max(height, lines)
	})
	return strings.Join(cells, " & ") + " \\\\\n", height
}

// boxed returns the source of a cell that has room points available, and an estimate of the lines that it takes.
// A cell that does not fit on one line becomes a \parbox.
func (t *setter) boxed(c grid.Cell, room float64) (latex string, lines int) {
	width := typeset.Width(c.Text)
	if width+padding <= room {
		return t.cell(c), 1
	}
	room -= padding
	latex = fmt.Sprintf(`\parbox[t]{%.0fpt}{\raggedright %s\strut}`, math.Floor(room), t.paragraph(c, room))
	return latex, int(width/room) + 1
}
