package expr

import (
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Connective matches the words that papers put between two formulas.
var Connective = text.Pattern(`^(?:and|where|with|[Ll]et)\b`)

// StartsAside reports whether a definition in round brackets comes next.
func StartsAside(s *text.Scanner) bool {
	ahead := s.Ahead()
	return ahead.Accept('(') && ahead.Definition().Sign == "="
}

// A statement is the state of the outermost value.
type statement struct {
	name          string // that it gets, if it is one thing
	apart         bool   // it is read out of turn
	literal       bool   // a matrix is written out in it
	refers        bool   // a matrix stands in it by name
	shadowed      string // a name in it that is both a matrix and the imaginary unit
	shadowedAt    int    // where it stands
	matricesFirst bool   // and there the matrix is meant
	borrowings    []borrowing
}

// defining reports whether this is the outermost level of a definition, which can hold only one value.
func (p *Parser) defining() bool { return p.name != "" && !p.Nested() }

// Statement reads the value that follows a definition, which may be empty.
// It also reports whether that is made of named matrices.
func (p *Parser) Statement(d text.Definition) (v Value, derived bool, err error) {
	p.statement = statement{name: d.Name}
	if lower := strings.ToLower(d.Name); d.Sign == ":" || lower == "gens" || lower == "generators" {
		p.name = ""
	}
	p.Skip()
	start := p.Pos
	if d.Name != "" && !p.Coerces() && p.skipRing() {
		return Value{ring: true}, false, nil
	}
	if matrices, err := p.rows(); matrices != nil || err != nil {
		p.keepBorrowings()
		return Value{Matrices: matrices}, false, err
	}
	p.borrowings = nil
	v, err = p.sum()
	if p.shadowed != "" && p.Err() == nil {
		v, err = p.readAgain(start, v, err)
	}
	if err == nil {
		p.keepBorrowings()
	}
	if err == nil && v.Matrices == nil {
		v.Value, err = p.settle(v.Value, start)
	}
	return v, p.refers, err
}

// Literal returns the matrices that a text of this library's own spells.
func Literal(source string) (all []hybrid.Matrix) {
	s, _ := text.NewScanner(job.Default(), source)
	for p := NewParser(s); p.Pos < p.End; p.Skip() {
		v, err := p.sum()
		if err != nil {
			panic(err) // a slip in the source code, which no input can cause
		}
		all = append(all, v.Matrices...)
	}
	return all
}
