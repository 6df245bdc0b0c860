package cayley

import (
	"encoding/csv"
	"io"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// ReadOwn returns the table if the unread text is exactly as this library writes a Cayley table in CSV, or else nil.
// Such a file has the corner "·", and both headers in the same order:
//
//	·,e,a
//	e,e,a
//	a,a,e
//
// It has no title and no comment, so its names may be anything, even what Read would take for a title or a comment.
func ReadOwn(s *text.Scanner) *Table {
	if !strings.HasPrefix(s.Rest(), "·,") {
		return nil
	}
	records := csv.NewReader(strings.NewReader(s.Rest()))
	header, err := records.Read()
	if err != nil || len(header)-1 > s.Limits.Order {
		return nil
	}
	cells, number, t := slices.Clone(header[1:]), map[string]int{}, &Table{}
	for x, cell := range cells {
		// The writer puts an apostrophe before just those names that a spreadsheet would convert.
		name, guarded := strings.CutPrefix(cell, "'")
		if _, repeated := number[cell]; repeated || guarded != naming.NeedsGuard(name) {
			return nil
		}
		number[cell] = x
		t.names = append(t.names, name)
	}
	records.ReuseRecord = true
	for _, cell := range cells {
		record, err := records.Read()
		if err != nil || record[0] != cell || s.Err() != nil {
			return nil
		}
		products := make([]int, len(cells))
		for y, product := range record[1:] {
			x, known := number[product]
			if !known {
				return nil
			}
			products[y] = x
		}
		t.Products = append(t.Products, products)
	}
	if _, err := records.Read(); err != io.EOF {
		return nil
	}
	return t
}
