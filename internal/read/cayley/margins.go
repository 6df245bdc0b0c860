package cayley

import (
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
)

// dropIndex removes the numbers that pandas and R put beside a table, and then those above it. They differ from a
// header in that at least one of them does not occur among the products:
//
//	,0,1
//	0,e,a
//	1,a,e
func (t *sheet) dropIndex() {
	last := t.rows[len(t.rows)-1].cells
	if len(last) < 2 {
		return
	}
	if n := len(last) - 1; n > 1 && len(t.rows) >= n {
		var column []int32
		for _, r := range t.rows[len(t.rows)-n:] {
			column = append(column, r.cells[:min(1, len(r.cells))]...)
		}
		if len(column) == n && t.isIndex(column, n) {
			for i, r := range t.rows {
				if len(r.cells) == n+1 {
					t.rows[i].cells = r.cells[1:]
				}
			}
			t.indexed = 1
		}
	}
	n := len(last) - t.indexed
	if above := len(t.rows) - n - 1; above >= 0 && len(t.rows[above].cells) == n && t.isIndex(t.rows[above].cells, n) {
		t.rows = slices.Delete(t.rows, above, above+1)
	}
}

// isIndex reports whether cells are the index of a table that is n cells wide. They must count up from 0 or from 1.
// The last n cells of the last two rows must have just n symbols between them, and lack one of those numbers.
func (t *sheet) isIndex(cells []int32, n int) bool {
	products := map[int32]bool{}
	for _, r := range t.rows[len(t.rows)-2:] {
		for _, symbol := range r.cells[max(0, len(r.cells)-n):] {
			products[symbol] = true
		}
	}
	first := slices.Index([]string{"0", "1"}, t.symbols[cells[0]])
	for i, symbol := range cells {
		if first < 0 || t.symbols[symbol] != strconv.Itoa(first+i) {
			return false
		}
	}
	return len(products) == n && slices.ContainsFunc(cells, func(symbol int32) bool { return !products[symbol] })
}

// dropTitle removes and returns the rows above the table. These are the first rows that have at most half of the
// symbols of the last row. If the last row has only one or two, a row that is made of them stays.
func (t *sheet) dropTitle() (dropped []row) {
	known := map[int32]bool{}
	for _, symbol := range t.rows[len(t.rows)-1].cells {
		known[symbol] = true
	}
	for len(t.rows) > 1 {
		matches := map[int32]bool{}
		for _, symbol := range t.rows[0].cells {
			if known[symbol] {
				matches[symbol] = true
			}
		}
		if 2*len(matches) > len(known) || len(known) <= 2 && len(matches) == len(t.rows[0].cells) {
			break
		}
		dropped = append(dropped, t.rows[0])
		t.rows = t.rows[1:]
	}
	return dropped
}

var (
	// formula matches the start of a definition such as "a = 1", or of numbers in brackets such as "(1,2".
	formula = text.Pattern(`^\s*(?:\\?\pL[\pL\pN_{}']*\s*:?=\s*\S|[(\[{<][\s(\[{]*-?\d+\s*[,\s]\s*-?\d)`)
	// order matches a line such as "6" or "n = 6". Its submatch is the number.
	order = text.Pattern(`^\s*(?:\pL+\s*=\s*)?(\d+)[\s,;]*$`)
)

// checkTitle returns an error if a row that dropTitle removed looks like data, which would be lost. Two such rows are
// allowed, since they only repeat what the table says: its order, and a list of the names in its first column.
func (t *sheet) checkTitle(dropped []row) error {
	n := len(t.rows)
	for _, r := range dropped {
		line := t.source[r.from:r.to]
		if match := order().FindStringSubmatch(line); match != nil &&
			n > 1 && (match[1] == strconv.Itoa(n) || match[1] == strconv.Itoa(n-1)) {
			continue
		}
		startsRow := func(name int32, r row) bool { return name == r.cells[0] }
		if len(r.cells) >= n && slices.EqualFunc(r.cells[len(r.cells)-n:], t.rows, startsRow) {
			continue
		}
		if formula().MatchString(line) ||
			(n == 1 || strings.ContainsAny(line, "0123456789")) && expr.StartsRows(t.Part(r.from, r.to)) {
			return t.Invalid(r.from,
				"this line is no title, and does not fit the Cayley table below it; put # before a comment")
		}
	}
	return nil
}
