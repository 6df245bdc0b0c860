// Package sheet is what a table holds, before it is given a format.
package sheet

import (
	"cmp"
	"errors"
	"iter"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Sheet is one array of numbers, with all that the formats need to know of it.
type Sheet struct {
	Key, Title   string // the key is an identifier
	Note         string // for people
	LabelNote    string // what the labels depend on, which formats for programs state too
	Shape        []int  // nil for a heading
	Value        func(i int) complex128
	Integers     bool
	Labels       []string // of the columns, or of the indices that the integers are
	Job          *job.Job
	Coefficients *coefficients.Matrix // if it shows a decomposition
	sparse       sparse.Reader        // if it is stored without its zeros

	Header  []string
	Records func(yield func(keys []grid.Cell, i int) bool) // i < 0 if the keys are the whole record
	layout  func() *grid.Table

	Formulas     iter.Seq[Formula] // if people read it as equations
	Trivial      bool              // it is a product with the trivial irrep
	MathLabels   bool
	Width        float64 // the room for it in LaTeX, in points; 0 leaves that to the format
	hasVariables bool    // a user's, which may be Greek letters too
	mentions     []func(glossary)
	adaptable    *core.Group // if its long forms may be the fault of this group's bases

	entries Proof

	Form    func(i int) spell.Number                 // nil without closed forms
	prove   func() (func(i int) spell.Number, error) // nil for integers
	inexact error                                    // why there are none
	letters *spell.Letters                           // in print, for long factors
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

// A Proof returns the entries of a sheet in exact arithmetic, checked.
type Proof func() ([]cyclo.Radical, error)

// proveBy has the closed forms come from the proven entries.
func (s *Sheet) proveBy(prove Proof) {
	s.entries = prove
	s.prove = func() (func(int) spell.Number, error) {
		entries, err := prove()
		if err != nil {
			return nil, err
		}
		numbers, err := spell.NewNumbers(s.Job, entries)
		return numbers.At, err
	}
}

// MayHaveForms reports whether the entries are numbers for which FindForms would look for closed forms.
func (s *Sheet) MayHaveForms() bool { return s.prove != nil }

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

func cellOf(n spell.Number) grid.Cell { return grid.Cell{Text: n.Text, LaTeX: n.LaTeX} }

func (s *Sheet) cell(i int) grid.Cell {
	switch {
	case s.Form == nil:
		return grid.Decimal(s.Value(i))
	case s.letters == nil:
		return cellOf(s.Form(i))
	}
	return cellOf(s.letters.Shorten(s.Form(i)))
}

// setRecords makes a table of whole records that of a sheet of integers.
func (s *Sheet) setRecords(table *grid.Table) {
	s.layout = func() *grid.Table { return table }
	s.Records = func(yield func([]grid.Cell, int) bool) {
		table.Body(func(row []grid.Cell) bool { return yield(row, -1) })
	}
}

// Subject returns what a piece of the table says that it continues.
func (s *Sheet) Subject() string {
	if s.Coefficients != nil {
		return s.Coefficients.Product
	}
	return s.Title
}

// Grid returns the sheet as people read it.
func (s *Sheet) Grid() *grid.Table {
	t := &grid.Table{}
	if s.layout != nil {
		t = s.layout().Until(func() bool { return s.Job.Err() != nil })
	}
	t.Title, t.Note = s.Title, cmp.Or(s.Note, t.Note)
	if s.LabelNote != "" {
		t.Note += " " + s.LabelNote
	}
	if s.inexact != nil {
		t.Note += " These are decimals (" + s.inexact.Error() + ")."
	}
	if s.Form != nil && !s.hasVariables {
		s.shorten(t)
	}
	t.Note = strings.TrimSpace(t.Note)
	return t
}

// shorten gives the long factors their letters, and points to better bases.
func (s *Sheet) shorten(t *grid.Table) {
	const long = 24 // adapted bases mostly stay below this many characters
	letters := spell.NewLetters(func(yield func(spell.Number) bool) {
		for i := range s.Size() {
			if !yield(s.Form(i)) {
				return
			}
		}
	})
	s.letters = letters
	for _, d := range letters.Definitions {
		t.Definitions = append(t.Definitions, []grid.Cell{cellOf(d.Letter), cellOf(d.Value)})
	}
	switch g := s.adaptable; {
	case g == nil || g.Adapted != "" || letters.Longest <= long && letters.Definitions == nil:
	case g.Shorter != "":
		t.Note += " The forms are shorter in the adapted bases of " + g.Shorter + "."
	default:
		t.Note += " The forms may be shorter in adapted bases: see cg.Adapt, or cgtable -adapt."
	}
}
