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

// A Sheet is the content of one table: an array of numbers, with all that the formats need to know about it.
// The package comment describes its views. An argument i is always the flat index of an entry.
type Sheet struct {
	Key, Title string // Key is an identifier, which names the array in a NumPy archive
	Note       string // a remark under the printed table; it replaces any note that layout gives
	LabelNote  string // what the labels depend on; unlike Note, it is also written in Mathematica and Matrix Market

	Shape        []int                  // the length of each index, the fastest last; nil for a heading
	Value        func(i int) complex128 // returns an entry of the array
	Integers     bool                   // whether the entries are counts, or indices from 0, and so need no proof
	Labels       []string               // names for one index or for the integers; the package comment says which
	Job          *job.Job               // the limits and the cancellation of all work on the sheet
	Coefficients *coefficients.Matrix   // the decomposition that the sheet shows, or nil for any other table
	sparse       sparse.Reader          // the matrix if it is stored without its zeros, and otherwise nil

	// Header names the keys of a record.
	Header []string
	// Records yields the keys of each record with the index of its entry. It may reuse the slice. In a sheet of
	// integers, the keys are the whole record and i is negative.
	Records func(yield func(keys []grid.Cell, i int) bool)
	// layout returns the printed table, to which Grid adds the title and the notes. It is nil for a heading.
	layout func() *grid.Table

	Formulas     iter.Seq[Formula] // the equations that the sheet is printed as, or nil
	Trivial      bool              // whether it shows a product with a factor of Index 0, the trivial irrep
	MathLabels   bool              // whether LaTeX sets the user's names as mathematics
	Width        float64           // the width of a line in LaTeX, in points; 0 leaves that to the format
	hasVariables bool              // whether it has a user's variables, with which Greek abbreviations could clash
	mentions     []func(glossary)  // each enters some names in the glossary
	adaptable    *core.Group       // the group whose adapted bases might shorten the closed forms, or nil

	entries Proof // the proof that proveBy was given, on which AsRules builds

	Form    func(i int) spell.Number                 // returns a closed form; nil unless FindForms has found them
	prove   func() (func(i int) spell.Number, error) // computes Form; nil if the sheet cannot have closed forms
	inexact error                                    // why FindForms found no closed forms, or nil
	letters *spell.Letters                           // the Greek abbreviations of long factors, which Grid chooses
}

// Heading returns a sheet that is only a line of text between tables.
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

// A Proof computes all entries of a sheet in exact arithmetic, checks them, and returns them in the order of the flat
// index. Its error wraps [proof.ErrInexact] if the input allows no closed forms.
type Proof func() ([]cyclo.Radical, error)

// proveBy stores the proof from which FindForms will get the closed forms. It replaces any earlier proof.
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

// MayHaveForms reports whether FindForms would look for closed forms.
func (s *Sheet) MayHaveForms() bool { return s.prove != nil }

// FindForms runs the sheet's proof, if it has one, and sets Form. It is no error if the input allows no closed forms:
// Form then stays nil, and the note of the grid gives the reason.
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

// cell returns entry i as it is printed: as a closed form, with the Greek abbreviations if Grid has chosen any, or else
// as a decimal.
func (s *Sheet) cell(i int) grid.Cell {
	switch {
	case s.Form == nil:
		return grid.Decimal(s.Value(i))
	case s.letters == nil:
		return cellOf(s.Form(i))
	}
	return cellOf(s.letters.Shorten(s.Form(i)))
}

// setRecords makes table the printed form of a sheet of integers, and makes each row of its body a whole record.
func (s *Sheet) setRecords(table *grid.Table) {
	s.layout = func() *grid.Table { return table }
	s.Records = func(yield func([]grid.Cell, int) bool) {
		table.Body(func(row []grid.Cell) bool { return yield(row, -1) })
	}
}

// Subject returns a short name for the table. When LaTeX cuts the table, each later piece is headed
// "Subject, continued".
func (s *Sheet) Subject() string {
	if s.Coefficients != nil {
		return s.Coefficients.Product
	}
	return s.Title
}

// Grid returns the sheet as people read it, with its title and all notes. For a heading, the Body is nil. The body ends
// early if the job is cancelled, so the caller must check the job afterwards.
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

// shorten chooses Greek letters for the long factors that the closed forms share, and adds their definitions to t.
// If the forms are long and the bases are not adapted yet, it also adds a note that recommends adapted bases.
func (s *Sheet) shorten(t *grid.Table) {
	const long = 24 // in adapted bases, closed forms mostly stay below this many characters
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
