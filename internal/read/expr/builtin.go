package expr

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Some numbers need no definition, and a text may give their names to something else. Its definition then wins.
// But people do write i for the number in a text that has a generator i, so the usual spellings remain numbers where
// no matrix can stand. A use that fits both meanings is refused, or gets a warning:
//
//   - builtIn records each borrowing, which is a use of a name for its built-in number.
//   - keepBorrowings warns if the text has defined the name before that use.
//   - checkEarlierUses refuses a definition that comes after it.
//   - readAgain decides the case I*[[0,1],[1,0]], in which both a number and a matrix I can stand.
//
// docs/input.md has a table of the outcomes, under "Names and arithmetic".

// constant returns the built-in number that a name such as i, Pi or ω stands for, in any case of its letters.
// It reports whether there is one.
func constant(name string) (hybrid.Value, bool) {
	switch strings.ToLower(name) {
	case "i", "j", "im", "imaginaryi", "ⅈ":
		return hybrid.Value{Z: 1i}, true
	case "pi", "π":
		return hybrid.Pi(), true
	case "e", "exponentiale", "ⅇ", "ℯ":
		return hybrid.Value{Z: math.E}, true
	case "omega", "ω":
		return hybrid.Root(1, 3), true
	case "goldenratio":
		return hybrid.Int(5).Sqrt().Add(hybrid.Int(1)).Div(hybrid.Int(2)), true
	}
	return hybrid.Value{}, false
}

// rootName matches the start of a name for a root of unity, such as ω_5, ω₅, ζ5 or Sage's zeta8.
// It does not match ω2, whose digit may be an exponent that was no longer raised when the text was pasted.
var rootName = text.Pattern(`^(?:(?:ω|omega)(?:_|[₀-₉])|ζ|zeta)`)

// root returns exp(2πi/n) for a name such as ω_n or ζ_n, and reports whether the name has that form.
func root(name string) (hybrid.Value, bool) {
	if !strings.ContainsRune("ωζoz", []rune(name)[0]) || !rootName().MatchString(name) {
		return hybrid.Value{}, false
	}
	n, err := strconv.ParseInt(key(name)[len("ω"):], 10, 30)
	if err != nil || n < 1 {
		return hybrid.Value{}, false
	}
	return hybrid.Root(1, int(n)), true
}

func isBuiltIn(name string) bool {
	_, ok := constant(name)
	return ok
}

// isImaginaryUnit reports whether a name is a spelling of √−1 that people also give to matrices.
// Before a matrix, such a name could be either kind of factor.
func isImaginaryUnit(name string) bool { return name == "i" || name == "I" || name == "j" }

// isUsual reports whether a key is how programs and papers really spell a built-in number. Other spellings, such as
// J and Ω, are understood too, but stop being numbers once the text defines them.
func isUsual(name string) bool {
	return isImaginaryUnit(name) || slices.Contains([]string{"im", "e", "E", "π", "Pi", "ω"}, name)
}

// isTakenLetter reports whether a name is i, I, e or E. Texts often give these names to generators, and hardly ever
// to numbers of their own, so a later definition of such a name is not taken for a constant.
func isTakenLetter(name string) bool {
	return strings.EqualFold(name, "i") || strings.EqualFold(name, "e")
}

// imaginaryExponent matches the start of a power such as e^(2πi/3). An exponent with i or π in it shows that the base
// is Euler's number, even if a matrix is called e.
var imaginaryExponent = text.Pattern(`^[eE]\s*(?:\^|\*\*)\s*[({](?:[^)}\n]|[({][^(){}\n]*[)}])*?[iIjπ]`)

// A borrowing is one use of a name for its built-in number.
type borrowing struct {
	name    string     // its key
	value   complex128 // the built-in number
	at      int        // the position of the use
	numeric bool       // no matrix could have stood there
}

// builtIn returns the value of a name whose built-in number is v, and which starts at the position at. That is the
// text's own value, if it has one that can stand here. Otherwise it is v, and the borrowing is recorded.
func (p *Parser) builtIn(name string, v hybrid.Value, at int) (Value, error) {
	if own, ok := p.lookUp(name); ok {
		return own, nil
	}
	b := borrowing{key(name), v.Z, at, p.numeric}
	switch {
	case p.Knows(name) && !isUsual(b.name):
		return Value{}, p.noNumber(name, at)
	case p.aboveMatrix[b.name]:
		return Value{}, p.Invalid(at, naming.Quote(name)+" is ambiguous, since its definition may be a constant "+
			"or the factor of the matrix below it; "+
			"put ';' after the constant, or the factor on the line of its matrix")
	}
	// A statement keeps only the first borrowing of each name in each kind of place.
	same := func(other borrowing) bool { return other.name == b.name && other.numeric == b.numeric }
	if !slices.ContainsFunc(p.borrowings, same) {
		p.borrowings = append(p.borrowings, b)
	}
	return Value{Value: v}, nil
}

// redefinesJ reports whether the text gives the name j to a number other than the imaginary unit, as the French do
// for e^(2πi/3). Beside NumPy's arrays that does not count, since in Python 2j is imaginary whatever j is.
func (p *Parser) redefinesJ() bool {
	if p.arrays || p.scalarElements["j"] {
		return false
	}
	own, defined := p.names["j"]
	if !defined {
		own, defined = p.lookAhead("j")
	}
	return defined && own.Matrices == nil && !own.Unit && !own.ring && own.Z != 1i
}

// noNumber returns the error for a name that is defined, but not as a number, in a place that needs a number.
func (p *Parser) noNumber(name string, at int) error {
	return p.Invalid(at, naming.Quote(name)+" is no number, and only a number can stand here")
}

// keepBorrowings moves the borrowings of the statement that was just read into p.borrowed. If the text has defined
// one of their names, it sets the warning for Doubts, unless the number is evidently meant.
func (p *Parser) keepBorrowings() {
	for _, b := range p.borrowings {
		// This borrowing came from a look at the next line for more rows, and is no part of the statement.
		if b.at >= p.Pos {
			continue
		}
		p.borrowed[b.name] = append(p.borrowed[b.name], b)
		own, defined := p.names[b.name]
		// The number is evident for i in an entry, for a name in an entry whose own definition uses it as the number,
		// and for i anywhere if it only names an element.
		evident := b.numeric && (b.name == "i" || own.selfNamed) || b.name == "i" && !defined
		if (defined || p.scalarElements[b.name]) && !evident && p.doubt == "" {
			p.doubt = p.Where(b.at) + ": " + naming.Quote(b.name) +
				" was taken for the built-in number, and not for what the text defines; " +
				"if that is meant, give it another name"
		}
	}
}

// Doubts returns a warning for the first use of an own name that was taken for a built-in number, or nil.
func (p *Parser) Doubts() []string {
	if p.doubt == "" {
		return nil
	}
	return []string{p.doubt}
}

// checkEarlierUses refuses to define a name as v, at the position at, if an earlier statement took the name for its
// built-in number but may have meant v. There is no such doubt if v is that very number. If v is a matrix, there is
// none for the name i, nor for a usual spelling in a place where no matrix could have stood.
func (p *Parser) checkEarlierUses(name string, v Value, at int) error {
	const same = 1e-6 // numbers that are closer than this count as equal
	isMatrix := v.Matrices != nil || v.Unit
	for _, b := range p.borrowed[key(name)] {
		harmless := cmplx.Abs(v.Z-b.value) < same
		if isMatrix {
			harmless = b.numeric && isUsual(b.name) || b.name == "i"
		}
		if b.at < at && !harmless {
			return p.Invalid(b.at, naming.Quote(name)+" is ambiguous: it is a built-in number, "+
				"and is defined at "+p.Where(at)+"; put the definition before its uses, or give it another name")
		}
	}
	return nil
}

// readAgain returns the value of a statement that uses i, I or j where the text's own matrix of that name could stand.
// The statement was read from start on with the imaginary unit, which gave asNumber or failure. Now it is read with
// the matrix.
//
// The matrix wins if the statement has no literal, as in I*J, or if the first reading failed. With a literal, as in
// I*[[0,1],[1,0]], the number wins if the second reading fails, or if the definition of the matrix itself uses the
// number. Otherwise the statement is refused as ambiguous.
func (p *Parser) readAgain(start int, asNumber Value, failure error) (Value, error) {
	name, first, end := p.shadowed, p.statement, p.Pos
	wasUsed := p.used[name]
	p.Pos, p.matricesFirst, p.borrowings = start, true, nil
	asMatrix, err := p.sum()
	switch {
	case !first.literal || failure != nil || p.Err() != nil:
		return asMatrix, err
	case err == nil && !p.names[name].selfNamed:
		return Value{}, p.Invalid(first.shadowedAt, naming.Quote(name)+" is ambiguous here: it is a matrix, "+
			"and the imaginary unit; give the matrix another name, or write sqrt(-1) for the number")
	}
	p.statement, p.Pos, p.used[name] = first, end, wasUsed
	return asNumber, nil
}

// checkCall refuses a call such as inv(A), which starts at the position at, if the text has a matrix with the name of
// the function. The call could then be a product.
func (p *Parser) checkCall(at int) error {
	name := p.Part(at, p.End).Name()
	if p.names[key(name)].Matrices == nil {
		return nil
	}
	return p.Invalid(at+len(name), naming.Quote(name)+" is ambiguous here: it is a matrix, and a function; "+
		"write '*' for a product, or give the matrix another name")
}

// isRun reports whether a word such as PI has two or more letters, each of which is an own name whose value can stand
// here. The word is then their product, and not a built-in name.
func (p *Parser) isRun(word string) bool {
	cannotStand := func(letter rune) bool {
		v, known := p.names[string(letter)]
		return !known || p.numeric && v.Matrices != nil
	}
	return len([]rune(word)) > 1 && !strings.ContainsFunc(word, cannotStand)
}
