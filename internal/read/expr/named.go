package expr

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A word is a name with the prefix that it may have: the module of np.sqrt, the backslash of \omega_3, or the \[ of
// Mathematica's \[Omega].
type word struct {
	name     string // with its subscripts and primes, and without the prefix
	start    int    // the position of the prefix, or else of the name
	from, to int    // the positions of the name and of its end
	next     rune   // the character after the name
	command  bool   // it starts with a backslash, so it is no own name and no run of them
	enclosed bool   // it is Mathematica's \[Name]
}

// named reads a value that starts with a name. It takes the first of these meanings that fits:
//
//	sqrt(3), E(3)    a call with brackets
//	e^(2πi/3)        Euler's number under an imaginary exponent, of which it reads only the e
//	S, ω_5           an own name, or a root of unity
//	sqrt2, Pi        a function or a built-in number that the letters at the start of the word spell
//	ST, iX           a run, of which it reads only the first name
func (p *Parser) named() (Value, error) {
	w, err := p.startWord()
	switch {
	case err != nil:
		return Value{}, err
	case w.isCall():
		p.Pos = w.to
		return p.call(strings.ToLower(w.name), w.start)
	case p.isEulersNumber(w):
		p.Pos = w.to
		return Value{Value: hybrid.Value{Z: math.E}}, nil
	}
	if !w.command {
		if v, found, err := p.ownName(w.name, w.start); found {
			p.Pos = w.to
			return v, err
		}
	}
	// A built-in name ends with its letters, as in sqrt2.
	switch stem := p.stem(w); {
	case slices.Contains([]string{"nan", "inf", "infinity", "indeterminate"}, strings.ToLower(stem)):
		return Value{}, p.Invalid(w.start, stem+" is not a finite number")
	case isFunction(strings.ToLower(stem)):
		return p.call(strings.ToLower(stem), w.start)
	case isBuiltIn(stem) && !strings.HasPrefix(w.name[len(stem):], "_") && !p.isRun(stem):
		v, _ := constant(stem)
		return p.builtIn(stem, v, w.start)
	}
	return p.firstOfRun(w)
}

// startWord consumes the prefix of the word that comes next, and returns the word. Its name stays unread.
func (p *Parser) startWord() (word, error) {
	w := word{start: p.Pos}
	p.Pos += p.modules(p.Head())
	inModule := p.Pos > w.start
	w.enclosed = p.Word(`\[`)
	w.command = w.enclosed || p.Word(`\`)
	ahead := p.Part(p.Pos, p.Pos+len(p.Head()))
	w.name = ahead.Name()
	w.from, w.to, w.next = p.Pos, ahead.Pos, ahead.Peek()
	// In X.A with a matrix A of the text's own, X is an undefined factor and no module.
	if inModule && p.names[key(w.name)].Matrices != nil && !w.hasArguments() && !isBuiltIn(w.name) {
		return w, p.Invalid(w.start, "unknown name "+naming.Quote(p.Source[w.start:p.Pos-len(".")]))
	}
	if w.name == "" {
		p.Pos = w.start
		return w, p.Unexpected("a number")
	}
	return w, nil
}

// hasArguments reports whether a round or a square bracket comes right after the word.
func (w word) hasArguments() bool { return w.next == '(' || w.next == '[' }

// isCall reports whether the word is a function or a type of numbers, or GAP's E, with its arguments in brackets.
func (w word) isCall() bool {
	lower := strings.ToLower(w.name)
	return w.name == "E" && w.next == '(' || w.hasArguments() && (isFunction(lower) || isScalarType(lower))
}

// isEulersNumber reports whether the word is an e with an imaginary exponent, which a matrix e cannot have.
// But if the text calls some number e, that number is the base.
func (p *Parser) isEulersNumber(w word) bool {
	isConstant := p.Knows(w.name) && p.names[w.name].Matrices == nil
	return isTakenLetter(w.name) && !isConstant && imaginaryExponent().MatchString(p.Head())
}

// stem consumes and returns the Latin letters that a word starts with, or else its first character.
// It also consumes the closing bracket of \[Name].
func (p *Parser) stem(w word) string {
	stem := p.While(text.IsLatin)
	if stem == "" {
		stem = string(p.Next())
	}
	if w.enclosed {
		p.Accept(']')
	}
	return stem
}

// firstOfRun reads the first factor of a run such as ST or iX. That is the longest own name that the word starts with,
// or the imaginary unit before an own name. The method product then finds the rest of the run as its next factor.
// A word that starts with no name is refused.
func (p *Parser) firstOfRun(w word) (Value, error) {
	const longestRun = 100 // bytes; the work grows with the square of the length, or faster
	p.work += float64(len(w.name) * len(w.name))
	for end := len(w.name) - 1; end > 0 && !w.command && len(w.name) <= longestRun; end-- {
		first, rest := w.name[:end], w.name[end:]
		if !mayFollowName(rest) {
			continue
		}
		if v, found, err := p.ownName(first, w.start); found {
			p.Pos = w.from + end
			return v, err
		}
		if first == "i" && p.Knows(rest) {
			p.Pos = w.from + end
			return p.builtIn("i", hybrid.Value{Z: 1i}, w.start)
		}
	}
	if p.Knows(w.name) {
		return Value{}, p.noNumber(w.name, w.start)
	}
	return Value{}, p.Invalid(w.start, "unknown name "+naming.Quote(w.name)+
		"; define it, or use i, pi, ω, E(n), sqrt, exp, cos and sin")
}

// mayFollowName reports whether a run can be cut before rest, which must then start with a letter, a prime or a
// combining mark. No name ends before a digit or a subscript, or within the bytes of a character.
func mayFollowName(rest string) bool {
	r, _ := utf8.DecodeRuneInString(rest)
	return unicode.IsLetter(r) || r == '\'' || unicode.IsMark(r)
}

// ownName returns the value that the text gives a name, or else the root of unity that a name such as ω_5 spells.
// If the name is neither, or its value cannot stand here, found is false.
func (p *Parser) ownName(name string, at int) (v Value, found bool, err error) {
	if number, ok := root(name); ok {
		v, err = p.builtIn(name, number, at)
		return v, true, err
	}
	v, found = p.lookUp(name)
	return v, found, nil
}

// modules returns the length of the names of modules at the start of head, with their dots: 3 for np.sqrt, and 0 if
// there are none. An own name is no module, since A.B is a product in Mathematica.
func (p *Parser) modules(head string) (length int) {
	for {
		rest := strings.TrimLeftFunc(head[length:], text.IsLatin)
		module := head[length : len(head)-len(rest)]
		if module == "" || len(rest) < 2 || rest[0] != '.' || !text.IsLatin(rune(rest[1])) || p.isOwnRun(module) {
			return length
		}
		length += len(module) + len(".")
	}
}

// isOwnRun reports whether some letters are an own name, or each of them is one. The usual modules np and sp are
// never taken for such a run.
func (p *Parser) isOwnRun(letters string) bool {
	unknown := func(r rune) bool { return !p.Knows(string(r)) }
	return p.Knows(letters) || letters != "np" && letters != "sp" && !strings.ContainsFunc(letters, unknown)
}
