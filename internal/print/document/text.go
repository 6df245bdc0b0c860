package document

import (
	"bufio"

	"github.com/qgroup/qgroup/internal/print/sheet"
)

// Text writes each sheet as a table with aligned columns. A blank line separates the tables.
func Text(w *bufio.Writer, sheets Sheets) error {
	gap := ""
	return sheets.Each(w, true, func(s *sheet.Sheet) error {
		w.WriteString(gap)
		s.Grid().WriteText(w)
		gap = "\n"
		return nil
	})
}
