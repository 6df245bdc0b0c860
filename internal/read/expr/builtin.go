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
// no matrix can stand. What fits both meanings is refused, or gets a warning.

// constant returns a number that needs no definition.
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

// In ω2 the digit may be a power that lost its place. Sage writes zeta8.
var rootName = text.Pattern(`^(?:(?:ω|omega)(?:_|[₀-₉])|ζ|zeta)`)

// root returns the number that a name such as ω_5 stands for.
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

// isImaginaryUnit tells the spellings of i that people also give to matrices, and write before them as a factor.
func isImaginaryUnit(name string) bool { return name == "i" || name == "I" || name == "j" }

// isUsual tells the spellings that programs and papers have for the numbers. The likes of J and Ω are merely
// understood.
func isUsual(name string) bool {
	return isImaginaryUnit(name) || slices.Contains([]string{"im", "e", "E", "π", "Pi", "ω"}, name)
}

// isTakenLetter tells the names that generators have, and that nobody gives another number.
func isTakenLetter(name string) bool {
	return strings.EqualFold(name, "i") || strings.EqualFold(name, "e")
}

// An exponent with i or π in it shows that its base is Euler's number, whatever else has that name.
var imaginaryExponent = text.Pattern(`^[eE]\s*(?:\^|\*\*)\s*[({](?:[^)}\n]|[({][^(){}\n]*[)}])*?[iIjπ]`)

// A borrowing is a place where a name stood for its built-in number.
type borrowing struct {
	name    string
	value   complex128
	at      int
	numeric bool // no matrix could have stood there
}

// builtIn returns the meaning of a name that has a built-in number v. The name starts at a position.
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

func (p *Parser) noNumber(name string, at int) error {
	return p.Invalid(at, naming.Quote(name)+" is no number, and only a number can stand here")
}

// keepBorrowings records those of a statement that has been read, and warns where the text has defined their names.
func (p *Parser) keepBorrowings() {
	for _, b := range p.borrowings {
		// A look at the next line, for more rows, is no part of the statement.
		if b.at >= p.Pos {
			continue
		}
		p.borrowed[b.name] = append(p.borrowed[b.name], b)
		own, defined := p.names[b.name]
		evident := b.numeric && (b.name == "i" || own.selfNamed) || b.name == "i" && !defined
		if (defined || p.scalarElements[b.name]) && !evident && p.doubt == "" {
			p.doubt = p.Where(b.at) + ": " + naming.Quote(b.name) +
				" was taken for the built-in number, and not for what the text defines; " +
				"if that is meant, give it another name"
		}
	}
}

// Doubts returns a warning if a name of the text's own was taken for a built-in number.
func (p *Parser) Doubts() []string {
	if p.doubt == "" {
		return nil
	}
	return []string{p.doubt}
}

// checkEarlierUses refuses the definition of a name, at a position, if it may have been meant for an earlier
// statement too.
func (p *Parser) checkEarlierUses(name string, v Value, at int) error {
	const same = 1e-6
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

// readAgain settles a statement in which i, I or j may be a matrix of the text's own. It was read from start on
// with the number, and that gave asNumber or failed.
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

// checkCall refuses a function of one matrix if the text has given its name to a matrix, since that may be a factor.
func (p *Parser) checkCall(at int) error {
	name := p.Part(at, p.End).Name()
	if p.names[key(name)].Matrices == nil {
		return nil
	}
	return p.Invalid(at+len(name), naming.Quote(name)+" is ambiguous here: it is a matrix, and a function; "+
		"write '*' for a product, or give the matrix another name")
}

// isRun reports whether a word such as PI is a product of names of the text's own that can stand here.
func (p *Parser) isRun(word string) bool {
	cannotStand := func(letter rune) bool {
		v, known := p.names[string(letter)]
		return !known || p.numeric && v.Matrices != nil
	}
	return len([]rune(word)) > 1 && !strings.ContainsFunc(word, cannotStand)
}
