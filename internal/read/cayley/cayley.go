// Package cayley reads a Cayley table from CSV, TSV, plain text, Markdown or LaTeX rows.
package cayley

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Table is products by number, counting from 0. It need not be a group's.
type Table struct {
	Products [][]int
	names    []string
}

// Name returns what the user calls an element.
func (t *Table) Name(x int) string { return t.names[x] }

// Trivial returns the table whose one element is called 0.
func Trivial() *Table { return &Table{Products: [][]int{{0}}, names: []string{"0"}} }

// FromMatrix returns the table that a matrix is if each row has the numbers from 0,
// or from 1, once each. Above two rows, no such matrix has finite order.
func FromMatrix(m dense.Matrix) *Table {
	n, t := m.Rows, &Table{}
	if m.Cols != n || n < 2 || n == 2 && m.MaxAbs() < 2 {
		return nil
	}
	base := int(min(m.MaxAbs(), float64(n+1))) + 1 - n
	for x := range n {
		row := make([]int, n)
		for y, v := range m.Row(x) {
			row[y] = int(real(v)) - base
			if complex(float64(row[y]+base), 0) != v || base != 0 && base != 1 || row[y] < 0 {
				return nil
			}
		}
		if x == 0 && len(slices.Compact(slices.Sorted(slices.Values(row)))) < n {
			return nil
		}
		t.Products = append(t.Products, row)
		t.names = append(t.names, strconv.Itoa(x+base))
	}
	return t
}

// Plausible reports whether a text has the shape of a table: about as many rows as columns, with the same symbols.
func Plausible(s *text.Scanner, separator byte) bool {
	t, err := newSheet(s, separator)
	if err != nil {
		return false
	}
	t.dropIndex()
	t.dropTitle()
	width := len(t.rows[len(t.rows)-1].cells)
	return width > 1 && len(t.rows) > 1 && width-1 <= len(t.rows) && len(t.rows) <= width+1
}

// Read reads a table with or without a header row and a header column. If the separator is 0, the table itself
// shows it.
func Read(s *text.Scanner, separator byte) (*Table, error) {
	t, err := newSheet(s, separator)
	if err != nil {
		return nil, err
	}
	t.dropIndex()
	if err := t.checkTitle(t.dropTitle()); err != nil {
		return nil, err
	}
	for k, r := range t.rows {
		// Only the corner may be empty.
		if i := slices.Index(r.cells, 0); i > 0 || i == 0 && k > 0 {
			return nil, t.fail(r, i, "this cell is empty")
		}
	}
	// Under a header column, each row has its own name twice.
	widths, repeats := map[int]int{}, 0
	width := len(t.rows[len(t.rows)-1].cells)
	for _, r := range t.rows {
		widths[len(r.cells)]++
		if len(r.cells) > 0 && slices.Contains(r.cells[1:], r.cells[0]) {
			repeats++
		}
	}
	for _, r := range t.rows {
		if widths[len(r.cells)] > widths[width] {
			width = len(r.cells)
		}
	}
	offset := 0
	if 2*repeats >= len(t.rows) && repeats > 0 || len(t.rows) == width-1 && width > 2 && t.foreignNames() {
		offset = 1
	}
	n := width - offset
	if len(t.rows) != n && len(t.rows) != n+1 || len(t.rows) == 1 && !t.isIdentity(t.rows[0].cells[0]) {
		return nil, s.Invalid(t.rows[0].from, fmt.Sprintf("a Cayley table is square and has an identity, and this one is %d×%d", len(t.rows), n))
	}
	body := t.rows[len(t.rows)-n:]
	for _, r := range body {
		if len(r.cells) != width {
			return nil, t.fail(r, min(len(r.cells), width), fmt.Sprintf("this row has %d cells, and the others have %d", len(r.cells), width))
		}
	}
	return t.interpret(body, offset)
}

// foreignNames reports whether no name in the first column is a product in the first row.
func (t *sheet) foreignNames() bool {
	products := map[int32]bool{}
	for _, symbol := range t.rows[0].cells[min(1, len(t.rows[0].cells)):] {
		products[symbol] = true
	}
	return !slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) == 0 || products[r.cells[0]] })
}

func (t *sheet) isIdentity(symbol int32) bool {
	return slices.Contains([]string{"e", "1", "0", "id", "()"}, strings.ToLower(t.symbols[symbol])) || t.symbols[symbol] == "I"
}

func (t *sheet) interpret(body []row, offset int) (*Table, error) {
	n := len(body)
	down := make([]int32, n) // the element of each row
	for x, r := range body {
		down[x] = r.cells[0]
	}
	across, names, err := t.columns(body, offset, down)
	if err != nil {
		return nil, err
	}
	if offset == 0 || names != nil {
		down = across
	}
	table, number := &Table{Products: make([][]int, n), names: names}, slices.Repeat([]int{-1}, len(t.symbols))
	for y, symbol := range across {
		if number[symbol] >= 0 {
			return nil, t.fail(t.rows[0], 0, "the elements are not distinct: "+naming.Quote(t.symbols[symbol])+" is listed twice")
		}
		number[symbol] = y
		if names == nil {
			table.names = append(table.names, t.symbols[symbol])
		}
	}
	for i, r := range body {
		x := number[down[i]]
		if x < 0 || table.Products[x] != nil {
			return nil, t.fail(r, 0, "row "+naming.Quote(t.symbols[down[i]])+" is not in the header, or comes twice")
		}
		table.Products[x] = make([]int, n)
		for y, symbol := range r.cells[offset:] {
			table.Products[x][y] = number[symbol]
			if number[symbol] < 0 {
				return nil, t.fail(r, y+offset, naming.Quote(t.symbols[symbol])+" is not one of the elements")
			}
		}
	}
	return table, nil
}

// columns returns the element of each column, and their names if those differ from the symbols.
func (t *sheet) columns(body []row, offset int, down []int32) (across []int32, names []string, err error) {
	n := len(body)
	switch header := t.rows[0]; {
	case offset == 1 && t.foreignNames():
		for _, symbol := range down {
			names = append(names, t.symbols[symbol])
		}
		across = t.counting(n)
		if across == nil || len(slices.Compact(slices.Sorted(slices.Values(down)))) < n {
			return nil, nil, t.fail(body[0], 0, "the names in the first column are not the products' names, or are not distinct")
		}
		return across, names, nil
	case len(t.rows) > n:
		if len(header.cells) != n && len(header.cells) != n+1 {
			return nil, nil, t.fail(header, 0, fmt.Sprintf("the header has %d cells for %d elements", len(header.cells), n))
		}
		return header.cells[len(header.cells)-n:], nil, nil
	case offset == 1:
		return down, nil, nil
	case t.counting(n) != nil:
		return t.counting(n), nil, nil
	}
	// Without a header, the identity's row lists the elements. It equals its column, as that of every central element does.
	var central []int
	for x, r := range body {
		symmetric := true
		for y, symbol := range r.cells {
			symmetric = symmetric && body[y].cells[x] == symbol
		}
		if symmetric && t.isIdentity(r.cells[x]) {
			return r.cells, nil, nil
		} else if symmetric {
			central = append(central, x)
		}
	}
	for _, x := range central {
		if len(central) == 1 || slices.IsSortedFunc(body[x].cells, t.compare) {
			return body[x].cells, nil, nil
		}
	}
	return nil, nil, t.fail(body[0], 0, "without a header it is ambiguous which element each row is; add a header row, or call the identity e")
}

// compare orders names as people number them: g2 before g10.
func (t *sheet) compare(a, b int32) int {
	return cmp.Or(len(t.symbols[a])-len(t.symbols[b]), strings.Compare(t.symbols[a], t.symbols[b]))
}

// counting returns the symbols 0, …, n−1 or 1, …, n, if the last row has most of them.
func (t *sheet) counting(n int) []int32 {
	last := slices.Sorted(slices.Values(t.rows[len(t.rows)-1].cells))
	best, most := []int32(nil), n/2
	for base := range 2 {
		symbols, found := make([]int32, n), 0
		for x := range symbols {
			symbols[x] = t.number(strconv.Itoa(x + base))
			if _, ok := slices.BinarySearch(last, symbols[x]); ok {
				found++
			}
		}
		if found > most {
			best, most = symbols, found
		}
	}
	return best
}
