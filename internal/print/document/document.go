// Package document writes sheets in the formats that are tables or arrays. Each has a file of its own.
package document

import (
	"bufio"
	"cmp"
	"fmt"
	"iter"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// Sheets yields what a document holds, with the closed forms if those are wanted. It stops after an error.
type Sheets func(closed bool) iter.Seq2[*sheet.Sheet, error]

// Each calls write for every sheet, and stops once w has failed.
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

// only returns the one sheet that is no heading, or an error that gives the rule.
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

// failure returns the error of an earlier write.
func failure(w *bufio.Writer) error {
	_, err := w.Write(nil)
	return err
}
