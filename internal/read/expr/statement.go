package expr

import (
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Connective matches a word that papers put between two formulas, such as "and" or "where".
var Connective = text.Pattern(`^(?:and|where|with|[Ll]et)\b`)

// StartsAside reports whether an aside comes next: a definition in round brackets, such as (ω = e^(2πi/5)).
func StartsAside(s *text.Scanner) bool {
	ahead := s.Ahead()
	return ahead.Accept('(') && ahead.Definition().Sign == "="
}

// A statement is what the parser notes while it reads one outermost value.
type statement struct {
	name          string // the name that the value will get; empty if it has none, or may be several values
	apart         bool   // lookAhead is reading it out of turn
	literal       bool   // a matrix is written out in it
	refers        bool   // it cites a matrix by its name
	shadowed      string // a name in it that is both a matrix and the imaginary unit, or ""
	shadowedAt    int    // the position of that name
	matricesFirst bool   // this is the second reading, in which that name is the matrix

	borrowings []borrowing // its uses of built-in numbers
}

// defining reports whether the parser is outside all brackets in a definition, which can hold only one value.
func (p *Parser) defining() bool { return p.name != "" && !p.Nested() }

// Statement reads one value, such as the [[0, 1], [1, 0]] of "S = [[0, 1], [1, 0]]". The caller has consumed the
// definition d before it, which is zero if there was none. Statement stops after the value, and does not define the
// name. The result derived reports whether the value cites a matrix by its name, as S*T and [S, T] do.
func (p *Parser) Statement(d text.Definition) (v Value, derived bool, err error) {
	p.statement = statement{name: d.Name}
	// After "gens =" or a heading with a colon, several matrices may follow, so blanks do not multiply them.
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

// Literal returns the matrices in a source such as "[[0, 1], [1, 0]] [[1, 0], [0, -1]]". It serves constants in this
// library's own code, and so it does not tidy the source, and panics on an error.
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
