package expr

import (
	"fmt"
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// bracket reads a sum in any kind of brackets, and reports whether one was there.
func (p *Parser) bracket(pairs ...string) (v Value, found bool, err error) {
	for _, pair := range pairs {
		if !p.Accept(rune(pair[0])) {
			continue
		}
		v, err = p.within(place{numeric: p.numeric, grouped: true}, p.fraction)
		if err == nil {
			err = p.Expect(rune(pair[1]))
		}
		return v, true, err
	}
	return Value{}, false, nil
}

// fraction reads a sum, or two with TeX's \over between them.
func (p *Parser) fraction() (Value, error) {
	above, err := p.sum()
	if err != nil || !p.Command(`\over`) {
		return above, err
	}
	start := p.Pos
	below, err := p.sum()
	if err != nil {
		return Value{}, err
	}
	return p.combine(above, '/', below, start)
}

func (p *Parser) atom() (Value, error) {
	p.Skip()
	start := p.Pos
	if digits := p.Decimal(); digits != "" {
		return number(p.decimal(digits, start))
	}
	if p.startsMatrix(gap{next: p.Peek(), end: start}) && p.Peek() != '(' || !p.numeric && p.startsList() {
		return p.matrices()
	}
	if !p.numeric && p.Coerces() {
		return p.coerced()
	}
	if !p.numeric && p.Accept('(') {
		return p.within(place{grouped: true}, p.tuple)
	}
	if v, found, err := p.bracket("()", "{}", `""`); found {
		return v, err
	}
	switch {
	case p.Accept('√'):
		return p.call("sqrt", start)
	case p.Accept(text.Unit):
		return Value{Value: hybrid.Int(1), Unit: true}, nil
	}
	return p.named()
}

// modules returns the length of the np. of np.sqrt, and the like. Beside a matrix of the text's own, a dot is a product.
func (p *Parser) modules(head string) (length int) {
	for {
		rest := strings.TrimLeftFunc(head[length:], isLatin)
		module := head[length : len(head)-len(rest)]
		if module == "" || len(rest) < 2 || rest[0] != '.' || !isLatin(rune(rest[1])) || p.isFactors(module) {
			return length
		}
		length += len(module) + len(".")
	}
}

// isFactors reports whether a word is a name of the text's own, or a run of them.
func (p *Parser) isFactors(word string) bool {
	unknown := func(r rune) bool { return !p.Knows(string(r)) }
	return p.Knows(word) || word != "np" && word != "sp" && !strings.ContainsFunc(word, unknown)
}

// named reads a name of the text's own, a constant, or a call.
func (p *Parser) named() (Value, error) {
	start := p.Pos
	p.Pos += p.modules(p.Head())
	foreign := p.Pos > start
	enclosed := p.Word(`\[`)
	command := enclosed || p.Word(`\`)
	ahead := p.Part(p.Pos, p.Pos+len(p.Head()))
	whole := ahead.Name()
	called := ahead.Peek() == '(' || ahead.Peek() == '['
	if foreign && p.names[key(whole)].Matrices != nil && !called && !isBuiltIn(whole) {
		return Value{}, p.Invalid(start, "unknown name "+naming.Quote(p.Source[start:p.Pos-len(".")]))
	}
	if whole == "" {
		p.Pos = start
		return Value{}, p.Unexpected("a number")
	}
	if name := strings.ToLower(whole); called && (whole == "E" && ahead.Peek() == '(' || isFunction(name) || isScalarType(name)) {
		p.Pos = ahead.Pos
		return p.call(name, start)
	}
	// A constant e is raised to a power as any other, but no matrix has an imaginary one.
	isConstant := p.Knows(whole) && p.names[whole].Matrices == nil
	if isTakenLetter(whole) && !isConstant && imaginaryExponent().MatchString(p.Head()) {
		p.Pos = ahead.Pos
		return Value{Value: hybrid.Value{Z: math.E}}, nil
	}
	if !command {
		if v, ok, err := p.ownName(whole, start); ok {
			p.Pos = ahead.Pos
			return v, err
		}
	}
	from := p.Pos
	name := p.While(isLatin)
	if name == "" {
		name = string(p.Next())
	}
	if enclosed {
		p.Accept(']')
	}
	switch lower := strings.ToLower(name); {
	case lower == "nan" || lower == "inf" || lower == "infinity" || lower == "indeterminate":
		return Value{}, p.Invalid(start, name+" is not a finite number")
	case isFunction(lower):
		return p.call(lower, start)
	case isBuiltIn(name) && !strings.HasPrefix(whole[len(name):], "_") && !p.isRun(name):
		v, _ := constant(name)
		return p.builtIn(name, v, start)
	}
	// A run such as ST or iX is a product.
	const longestRun = 100 // each of its letters looks at all the rest
	p.work += float64(len(whole) * len(whole))
	for end := len(whole) - 1; end > 0 && !command && len(whole) <= longestRun; end-- {
		if r := []rune(whole[end:])[0]; !utf8.RuneStart(whole[end]) || !unicode.IsLetter(r) && r != '\'' && !unicode.IsMark(r) {
			continue
		}
		v, ok, err := p.ownName(whole[:end], start)
		if !ok && whole[:end] == "i" && p.Knows(whole[end:]) {
			p.Pos = from + end
			return p.builtIn("i", hybrid.Value{Z: 1i}, start)
		}
		if ok {
			p.Pos = from + end
			return v, err
		}
	}
	if p.Knows(whole) {
		return Value{}, p.noNumber(whole, start)
	}
	return Value{}, p.Invalid(start, "unknown name "+naming.Quote(whole)+"; define it, or use i, pi, ω, E(n), sqrt, exp, cos and sin")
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

func (p *Parser) decimal(digits string, start int) (hybrid.Value, error) {
	x, err := strconv.ParseFloat(digits, 64)
	// An integer may be too large for a float, since a quotient of two such integers need not be.
	switch {
	case err == nil:
	case !isInteger(digits):
		return hybrid.Value{}, p.Invalid(start, naming.Quote(digits)+" is not a finite number")
	case len(digits) > mostDigits:
		return hybrid.Value{}, p.Fail(job.ErrLimit, start, fmt.Sprintf("an integer has more than %d digits", mostDigits))
	}
	v := exactLiteral(digits, x)
	p.Rounded = p.Rounded || !v.IsCertain()
	if strings.HasPrefix(p.Rest(), "j") {
		if p.redefinesJ() {
			return hybrid.Value{}, p.Invalid(start, naming.Quote(digits+"j")+" is ambiguous, since the text defines j; "+
				"write "+digits+"*j for a multiple of that, or "+digits+"*sqrt(-1) for the imaginary number")
		}
		p.Next()
		v = v.Mul(hybrid.Value{Z: 1i})
	}
	return v, nil
}

// mostDigits bounds the time that one integer takes to convert.
const mostDigits = 1 << 14

func isInteger(digits string) bool { return !strings.ContainsAny(digits, ".eE") }

// exactLiteral keeps all digits of a long integer. Other literals are their float.
func exactLiteral(digits string, x float64) hybrid.Value {
	const long = 1e8 // a shorter integer is exact as a float
	if x >= long && isInteger(digits) {
		r, _ := new(big.Rat).SetString(strings.TrimLeft(digits, "0"))
		return hybrid.Rounded(complex(x, 0), cyclo.Plain(cyclo.FromRat(r)))
	}
	return hybrid.Value{Z: complex(x, 0)}
}
