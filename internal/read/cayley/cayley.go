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

// A Table is a square table of products, with a name for each element. It need not be the table of a group.
type Table struct {
	Products [][]int // Products[x][y] is x·y, and the elements count from 0
	names    []string
}

// Name returns what the user calls the element x.
func (t *Table) Name(x int) string { return t.names[x] }

// Trivial returns the table whose one element is called 0.
func Trivial() *Table { return &Table{Products: [][]int{{0}}, names: []string{"0"}} }

// FromMatrix returns the table that a matrix such as [[1, 2], [2, 1]] is, or nil if it is none. An n×n matrix is a
// table if its entries are among 0, …, n−1 or among 1, …, n, and its first row has each of those once.
//
// With more than two rows, no such matrix has finite order, so it cannot be meant as a generator.
// But [[0, 1], [1, 0]] can. So a 2×2 matrix is a table only if it counts from 1, and a 1×1 matrix never is.
func FromMatrix(m dense.Matrix) *Table {
	n, t := m.Rows, &Table{}
	if m.Cols != n || n < 2 || n == 2 && m.MaxAbs() < 2 {
		return nil
	}
	// The largest entry shows whether the elements count from 0 or from 1.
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

// Plausible reports whether the unread text has the shape of a table. Less its index and its title, it must have at
// least two rows and two columns, and their numbers may differ by at most one. The separator is as for Read.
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

// Read reads all the unread text as a table, with or without a header row and a header column. It does not move s.
// The separator is the character between the cells, or 0 to have it found from the last row.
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
	// Find the most frequent width of a row, and count the rows that have their first cell twice.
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
	// The offset is 1 if there is a header column. Each row then has its own name twice, unless the products are
	// numbers and only the header column has names.
	offset := 0
	if 2*repeats >= len(t.rows) && repeats > 0 || len(t.rows) == width-1 && width > 2 && t.foreignNames() {
		offset = 1
	}
	n := width - offset
	if len(t.rows) != n && len(t.rows) != n+1 || len(t.rows) == 1 && !t.isIdentity(t.rows[0].cells[0]) {
		return nil, s.Invalid(t.rows[0].from,
			fmt.Sprintf("a Cayley table is square and has an identity, and this one is %d×%d", len(t.rows), n))
	}
	body := t.rows[len(t.rows)-n:]
	for _, r := range body {
		if len(r.cells) != width {
			return nil, t.fail(r, min(len(r.cells), width),
				fmt.Sprintf("this row has %d cells, and the others have %d", len(r.cells), width))
		}
	}
	return t.interpret(body, offset)
}

// foreignNames reports whether no symbol of the first column occurs in the rest of the first row. That is so if the
// first column has names but the products are numbers, as in the rows "e 1 2" and "a 2 1".
func (t *sheet) foreignNames() bool {
	products := map[int32]bool{}
	for _, symbol := range t.rows[0].cells[min(1, len(t.rows[0].cells)):] {
		products[symbol] = true
	}
	return !slices.ContainsFunc(t.rows, func(r row) bool { return len(r.cells) == 0 || products[r.cells[0]] })
}

// isIdentity reports whether a symbol is a usual name of the identity.
func (t *sheet) isIdentity(symbol int32) bool {
	return slices.Contains([]string{"e", "1", "0", "id", "()"}, strings.ToLower(t.symbols[symbol])) ||
		t.symbols[symbol] == "I"
}

// interpret returns the table whose rows are body. The offset is 1 if each row starts with a header, and otherwise 0.
// The elements are numbered in the order of the columns, and the rows may have any order if they have headers.
func (t *sheet) interpret(body []row, offset int) (*Table, error) {
	n := len(body)
	down := make([]int32, n) // the symbol of the element of each row
	for x, r := range body {
		down[x] = r.cells[0]
	}
	across, names, err := t.columns(body, offset, down)
	if err != nil {
		return nil, err
	}
	// Without a header column in the symbols of the products, the rows have the order of the columns.
	if offset == 0 || names != nil {
		down = across
	}
	// number[symbol] is the element that a symbol stands for, or −1.
	table, number := &Table{Products: make([][]int, n), names: names}, slices.Repeat([]int{-1}, len(t.symbols))
	for y, symbol := range across {
		if number[symbol] >= 0 {
			return nil, t.fail(t.rows[0], 0,
				"the elements are not distinct: "+naming.Quote(t.symbols[symbol])+" is listed twice")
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

// columns returns across, the symbol of the element of each column. The argument down has the first cell of each row
// of the body. The names are nil, unless the products are numbers and the header column gives them other names.
func (t *sheet) columns(body []row, offset int, down []int32) (across []int32, names []string, err error) {
	n := len(body)
	switch header := t.rows[0]; {
	case offset == 1 && t.foreignNames():
		for _, symbol := range down {
			names = append(names, t.symbols[symbol])
		}
		across = t.counting(n)
		if across == nil || len(slices.Compact(slices.Sorted(slices.Values(down)))) < n {
			return nil, nil, t.fail(body[0], 0,
				"the names in the first column are not the products' names, or are not distinct")
		}
		return across, names, nil
	case len(t.rows) > n:
		if len(header.cells) != n && len(header.cells) != n+1 {
			return nil, nil, t.fail(header, 0,
				fmt.Sprintf("the header has %d cells for %d elements", len(header.cells), n))
		}
		return header.cells[len(header.cells)-n:], nil, nil
	case offset == 1:
		return down, nil, nil
	case t.counting(n) != nil:
		return t.counting(n), nil, nil
	}
	// There is no header, so the row of the identity must list the elements. It equals its own column, but so does the
	// row of every central element. Among those, the identity shows by its name, by being the only one, or by having a
	// sorted row.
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
	return nil, nil, t.fail(body[0], 0,
		"without a header it is ambiguous which element each row is; add a header row, or call the identity e")
}

// compare orders two symbols by the length of their texts and then alphabetically, so that g2 comes before g10.
func (t *sheet) compare(a, b int32) int {
	return cmp.Or(len(t.symbols[a])-len(t.symbols[b]), strings.Compare(t.symbols[a], t.symbols[b]))
}

// counting returns the symbols of the numbers 0, …, n−1 or of 1, …, n, whichever the last row has more of.
// It returns nil unless that row has more than half of them.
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
