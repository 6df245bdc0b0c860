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

// A word is a name that stands for a value, with the marks before it, as in np.sqrt, \omega_3 or \[Omega].
type word struct {
	name     string // with its subscripts and primes, and without the marks before it
	start    int    // the position of the first mark, or else of the name
	from, to int    // the positions of the name and of its end
	next     rune   // the character after the name
	command  bool   // it starts with a backslash, so it is no run of the text's own names
	enclosed bool   // it is Mathematica's \[Name]
}

// named reads a value that starts with a name. The first of these meanings that fits is taken: a call with brackets,
// Euler's number under an imaginary exponent, a name of the text's own, a built-in name, or a run of names.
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

// startWord consumes the marks before a name, and looks ahead at the name itself.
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

func (w word) hasArguments() bool { return w.next == '(' || w.next == '[' }

// isCall reports whether the word is a function or a type of numbers, or GAP's E, with its arguments in brackets.
func (w word) isCall() bool {
	lower := strings.ToLower(w.name)
	return w.name == "E" && w.next == '(' || w.hasArguments() && (isFunction(lower) || isScalarType(lower))
}

// isEulersNumber reports whether the word is an e with an imaginary exponent, which no matrix e has.
// A number that the text calls e is raised to a power as any other.
func (p *Parser) isEulersNumber(w word) bool {
	isConstant := p.Knows(w.name) && p.names[w.name].Matrices == nil
	return isTakenLetter(w.name) && !isConstant && imaginaryExponent().MatchString(p.Head())
}

// stem consumes and returns the Latin letters that a word starts with, or else its first character.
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

// firstOfRun reads the first factor of a product such as ST or iX, which is the longest name that the word starts
// with. A word that starts with no name is refused.
func (p *Parser) firstOfRun(w word) (Value, error) {
	const longestRun = 100 // each of its letters looks at all the rest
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

// mayFollowName reports whether the rest of a word starts with a letter, a prime or a combining mark.
// Before a digit or a subscript, or within a character, no name ends.
func mayFollowName(rest string) bool {
	r, _ := utf8.DecodeRuneInString(rest)
	return unicode.IsLetter(r) || r == '\'' || unicode.IsMark(r)
}

// ownName returns what the text means by a name, or the root of unity that it spells.
func (p *Parser) ownName(name string, at int) (v Value, found bool, err error) {
	if number, ok := root(name); ok {
		v, err = p.builtIn(name, number, at)
		return v, true, err
	}
	v, found = p.lookUp(name)
	return v, found, nil
}

// modules returns the length of the np. of np.sqrt, and the like. Beside a matrix of the text's own, a dot is a product.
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

// isOwnRun reports whether some letters are a name of the text's own, or a run of them.
func (p *Parser) isOwnRun(letters string) bool {
	unknown := func(r rune) bool { return !p.Knows(string(r)) }
	return p.Knows(letters) || letters != "np" && letters != "sp" && !strings.ContainsFunc(letters, unknown)
}
