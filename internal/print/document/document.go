package document

import (
	"bufio"
	"cmp"
	"fmt"
	"iter"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// Sheets yields the sheets of a document in order, and computes each when it is needed. If closed is true, their
// closed forms are found too, where a table wants and has them. The sequence ends after the first error.
type Sheets func(closed bool) iter.Seq2[*sheet.Sheet, error]

// Each calls write for every sheet, including headings. It stops at the first error and returns it, whether that
// comes from computing a sheet, from write, from an earlier write to w, or from the cancellation of a sheet's job.
func (sheets Sheets) Each(w *bufio.Writer, closed bool, write func(*sheet.Sheet) error) error {
	for s, err := range sheets(closed) {
		if err == nil {
			err = write(s)
		}
		if err == nil {
			err = cmp.Or(failure(w), s.Job.Err())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// only returns the single sheet of a document, without closed forms. Headings do not count. If there is no sheet or
// more than one, it returns ErrInvalid. Its message is rule, a sentence on what the format can hold.
func (sheets Sheets) only(w *bufio.Writer, rule string) (*sheet.Sheet, error) {
	var only *sheet.Sheet
	errCount := fmt.Errorf("%w: %s", job.ErrInvalid, rule)
	err := sheets.Each(w, false, func(s *sheet.Sheet) error {
		if s.Shape != nil && only != nil {
			return errCount
		}
		if s.Shape != nil {
			only = s
		}
		return nil
	})
	if err == nil && only == nil {
		err = errCount
	}
	return only, err
}

// failure returns the error of an earlier write to w, or nil.
func failure(w *bufio.Writer) error {
	_, err := w.Write(nil)
	return err
}
