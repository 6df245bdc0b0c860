// Package sheet is what a table holds, before it is given a format.
package sheet

import (
	"cmp"
	"errors"
	"strings"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/magnetic"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/proof"
	"github.com/qgroup/qgroup/internal/sparse"
)

// A Sheet is one array of numbers, with all that the formats need to know of it.
type Sheet struct {
	Key, Title string // the key is an identifier
	Note       string // for people
	Shape      []int  // nil for a heading
	Value      func(i int) complex128
	Integers   bool
	Labels     []string     // of the columns, or of the indices that the integers are
	CG         *core.CG     // if it is one
	CorepCG    *magnetic.CG // likewise
	Job        *job.Job
	sparse     sparse.Reader // if it is stored without its zeros

	Header  []string
	Records func(yield func(keys []grid.Cell, i int) bool) // i < 0 if the keys are the whole record
	layout  func() *grid.Table

	Form    func(i int) spell.Number                 // nil without closed forms
	prove   func() (func(i int) spell.Number, error) // nil for integers
	inexact error                                    // why there are none
}

// Heading returns a line of text between tables.
func Heading(text string) *Sheet { return &Sheet{Title: text, Job: job.Default()} }

// Size returns the number of entries. A heading has none.
func (s *Sheet) Size() int {
	if s.Shape == nil {
		return 0
	}
	n := 1
	for _, length := range s.Shape {
		n *= length
	}
	return n
}

// proveBy has the closed forms come from the proven entries.
func (s *Sheet) proveBy(prove func() ([]cyclo.Radical, error)) {
	s.prove = func() (func(int) spell.Number, error) {
		entries, err := prove()
		if err != nil {
			return nil, err
		}
		numbers, err := spell.NewNumbers(s.Job, entries)
		return numbers.At, err
	}
}

// FindForms sets Form, where closed forms can be had.
func (s *Sheet) FindForms() error {
	if s.prove == nil {
		return nil
	}
	form, err := s.prove()
	switch {
	case errors.Is(err, proof.ErrInexact):
		s.inexact = err
	case err != nil:
		return err
	default:
		s.Form = form
	}
	return nil
}

func (s *Sheet) cell(i int) grid.Cell {
	if s.Form == nil {
		return grid.Decimal(s.Value(i))
	}
	form := s.Form(i)
	return grid.Cell{Text: form.Text, LaTeX: form.LaTeX}
}

// Grid returns the sheet as people read it.
func (s *Sheet) Grid() *grid.Table {
	t := &grid.Table{}
	if s.layout != nil {
		t = s.layout().Until(func() bool { return s.Job.Err() != nil })
	}
	t.Title, t.Note = s.Title, cmp.Or(s.Note, t.Note)
	if s.inexact != nil {
		t.Note = strings.TrimSpace(t.Note + " These are decimals (" + s.inexact.Error() + ").")
	}
	return t
}
