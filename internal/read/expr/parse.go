// Package expr reads numbers and matrices.
package expr

import (
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Parser reads numbers and matrices from a tidied text, as other programs, papers and this library write them.
type Parser struct {
	*text.Scanner
	*Scope
	// Scalars has a number stand for a 1×1 matrix, and end with its line.
	Scalars bool
	// Rounded says that the text has had a decimal that may have been rounded.
	Rounded bool

	place
	statement
	definitions *index
	textEnd     int  // End is less while a part is read
	arrays      bool // the text has made one of NumPy
	work        float64
	entries     int64
	scaled      int64                   // entries that took the place of others
	known       map[string]hybrid.Value // entries read before, since matrices repeat them

	borrowed       map[string][]borrowing // where names stood for built-in numbers, since they were last defined
	aboveMatrix    map[string]bool        // built-in names that are defined by a number with a matrix below it
	scalarElements map[string]bool        // built-in names of elements that were given a number
	doubt          string                 // the first warning about such names
}

// A place says what the brackets around a point mean for the blanks at it.
type place struct {
	numeric bool // only a number can stand here
	spaced  bool // a blank ends an entry, as in NumPy's printed arrays
	padded  bool // but not before an imaginary part
	lines   bool // the end of a line ends a row
	grouped bool // within round brackets, so that nothing but one value can be meant
}

// NewParser returns a parser that reads from s.
func NewParser(s *text.Scanner) *Parser {
	return &Parser{
		Scanner: s, Scope: NewScope(), textEnd: s.End, known: map[string]hybrid.Value{},
		borrowed: map[string][]borrowing{}, aboveMatrix: map[string]bool{}, scalarElements: map[string]bool{},
	}
}

// A Value is a number, or one or more matrices.
type Value struct {
	hybrid.Value
	Matrices []hybrid.Matrix
	Names    []string // of the matrices, if they stand by name; it may be short
	Unit     bool     // the number is a factor of the identity, of any size
	Whole    bool     // the matrices were given as a group
	ring     bool     // it is the name of a field of numbers

	selfNamed bool // its definition has its name for the built-in number, as in i = diag(i, -i)
}

// IsRow reports whether the value is one list of several numbers.
func (v Value) IsRow() bool {
	return len(v.Matrices) == 1 && v.Matrices[0].Dim() == 1 && v.Matrices[0].Floats().Cols > 1
}

func number(v hybrid.Value, err error) (Value, error) { return Value{Value: v}, err }

func single(m hybrid.Matrix, err error) (Value, error) {
	return Value{Matrices: []hybrid.Matrix{m}}, err
}

// within reads something in another place, one level deeper.
func (p *Parser) within(inner place, read func() (Value, error)) (Value, error) {
	if err := p.Enter(); err != nil {
		return Value{}, err
	}
	outer := p.place
	p.place = inner
	v, err := read()
	p.place = outer
	p.Leave()
	return v, err
}

// operand reads the argument of a function or an exponent, which is a number.
func (p *Parser) operand(read func() (Value, error)) (hybrid.Value, error) {
	inner := p.place
	inner.numeric = true
	v, err := p.within(inner, read)
	return v.Value, err
}

// Number reads one number.
func (p *Parser) Number() (hybrid.Value, error) {
	p.Skip()
	start := p.Pos
	rest := p.Rest()
	end := strings.IndexAny(rest[:min(len(rest), 200)], ",]}")
	if v, ok := p.known[rest[:max(end, 0)]]; ok && !p.spaced && !p.lines {
		p.Pos += end
		return v, nil
	}
	numeric := p.numeric
	p.numeric = true
	read, err := p.sum()
	p.numeric = numeric
	if err != nil {
		return hybrid.Value{}, err
	}
	v, err := p.settle(read.Value, start)
	if err != nil {
		return hybrid.Value{}, err
	}
	if !v.IsFloat() && p.Pos == start+end && len(p.known) < 1<<12 {
		p.known[rest[:end]] = v
	}
	return v, nil
}

// ErrNotFinite is the kind of invalid input whose value no float can hold.
var ErrNotFinite = fmt.Errorf("%w", job.ErrInvalid)

// settle finishes a number that was read from start on.
func (p *Parser) settle(v hybrid.Value, start int) (hybrid.Value, error) {
	v, err := p.charge(v)
	if err != nil {
		return hybrid.Value{}, err
	}
	v = v.Settle()
	if !dense.Finite(v.Z) {
		return hybrid.Value{}, p.Fail(ErrNotFinite, start, naming.Quote(p.Source[start:p.Pos])+" is not a finite number")
	}
	return v, nil
}

// charge counts the exact arithmetic behind a value, so that no input can keep the reader busy for long.
func (p *Parser) charge(v hybrid.Value) (hybrid.Value, error) {
	v, steps := v.Cost()
	p.work += steps
	if !p.affordable() {
		return v, p.Fail(job.ErrLimit, p.Pos, "the entries take too much exact arithmetic (Limits.FileBytes); write them as decimals")
	}
	return v, p.Err()
}

func (p *Parser) affordable() bool {
	const stepsPerByte = 1.5
	return p.work <= stepsPerByte*float64(max(p.Limits.FileBytes, job.Defaults.FileBytes))
}

// count bounds the memory of the matrices.
func (p *Parser) count(entries int64) error {
	p.entries += entries
	if p.entries > p.Limits.FileBytes/16 {
		return p.Fail(job.ErrLimit, p.Pos, fmt.Sprintf("more than %d entries (Limits.FileBytes / 16)", p.Limits.FileBytes/16))
	}
	return p.Err()
}
