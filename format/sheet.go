package format

import (
	"errors"
	"strings"

	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// A sheet is one array of numbers, with all that the formats need to know of it.
type sheet struct {
	key, title string // the key is an identifier
	shape      []int  // nil for a heading
	value      func(i int) complex128
	integers   bool
	labels     []string // of the columns, or of the indices that the integers are
	cg         *core.CG // if it is one
	job        *job.Job

	prove   func() (func(i int) exact.Number, error) // nil for integers
	form    func(i int) exact.Number                 // nil without closed forms
	inexact error                                    // why there are none

	layout  func(cell func(i int) grid.Cell) *grid.Table
	header  []string
	records func(yield func(keys []grid.Cell, i int) bool) // i < 0 if the keys are the whole record
}

func (s *sheet) size() int {
	n := 1
	for _, length := range s.shape {
		n *= length
	}
	return n
}

func (s *sheet) findForms() (err error) {
	if s.prove == nil {
		return nil
	}
	if s.form, err = s.prove(); errors.Is(err, exact.ErrInexact) {
		s.form, s.inexact, err = nil, err, nil
	}
	return err
}

func (s *sheet) cell(i int) grid.Cell {
	if s.form == nil {
		return grid.Decimal(s.value(i))
	}
	return grid.Cell{Text: s.form(i).String(), LaTeX: s.form(i).LaTeX()}
}

func (s *sheet) grid() *grid.Table {
	t := &grid.Table{}
	if s.layout != nil {
		t = s.layout(s.cell).Until(func() bool { return s.job.Err() != nil })
	}
	if t.Title = s.title; s.inexact != nil {
		t.Note = strings.TrimSpace(t.Note + " These are decimals (" + s.inexact.Error() + ").")
	}
	return t
}
