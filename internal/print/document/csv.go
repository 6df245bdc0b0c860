package document

import (
	"bufio"
	"encoding/csv"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// CSV writes the records of each sheet, usually one for each non-zero entry. Unless the sheet holds integers, a record
// ends with the fields re, im and exact. Successive sheets with the same header share one line of headings, and a new
// header follows a blank line.
func CSV(w *bufio.Writer, sheets Sheets) error {
	out := csv.NewWriter(w)
	var last []string // the header of the previous sheet
	err := sheets.Each(w, true, func(s *sheet.Sheet) (err error) {
		var header []string
		for _, name := range s.Header {
			header = append(header, inert(name))
		}
		if header == nil {
			return nil
		}
		if !s.Integers {
			header = append(header, "re", "im", "exact")
		}
		if !slices.Equal(header, last) {
			if last != nil {
				out.Write(nil)
			}
			out.Write(header)
		}
		last = header
		var record []string
		for keys, i := range s.Records {
			record = record[:0]
			for _, c := range keys {
				if c.LaTeX == "" {
					c.Text = inert(c.Text)
				}
				record = append(record, c.Text)
			}
			if i >= 0 {
				record = append(record, shortest(real(s.Value(i))), shortest(imag(s.Value(i))), "")
				if s.Form != nil {
					record[len(record)-1] = inert(s.Form(i).Text)
				}
			}
			if err := out.Write(record); err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	out.Flush()
	return out.Error()
}

// shortest returns the shortest decimal that reads back as x. Adding 0 turns −0 into 0.
func shortest(x float64) string { return strconv.FormatFloat(x+0, 'g', -1, 64) }

// inert puts an apostrophe before text that a spreadsheet would run as a formula, or turn into a number or a date.
func inert(s string) string {
	if naming.NeedsGuard(s) {
		return "'" + s
	}
	return s
}
