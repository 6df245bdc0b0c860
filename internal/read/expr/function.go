package expr

import (
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// isFunction reports whether a name in small letters is a function that the method call knows. GAP's ER is "er".
func isFunction(name string) bool {
	switch name {
	case "frac", "tfrac", "dfrac", "sqrt", "surd", "er", "exp", "cis", "cos", "sin", "rootofunity",
		"conj", "conjugate", "complexconjugate", "bar", "overline":
		return true
	}
	return false
}

// isScalarType reports whether a name in small letters is a type of numbers. A call of one only wraps a number, as
// NumPy 2 prints float64(0.5), or makes it of two parts, as complex(0, 1) and Rational(1, 2) do.
func isScalarType(name string) bool {
	kinds := []string{"float", "int", "uint", "complex", "complexf", "integer", "rational"}
	return slices.Contains(kinds, strings.TrimRight(name, "0123456789"))
}

// loneAngle matches one letter after which a term ends, such as the θ of "cos θ &". Such an angle needs no brackets.
// If a factor followed, as in cos θ φ, it would be unclear where the argument ends.
var loneAngle = text.Pattern(`^ *\pL(?:_\w|_\{\w+\})? *(?:[-+&,;)\]}\n]|\\(?:\\|end|sin|cos))`)

// barredInteger matches the argument of \bar{1} or \bar 1. A bar over a bare integer is a minus sign, as
// crystallographers and the users of signed permutations write it.
var barredInteger = text.Pattern(`^\s*(?:\{\s*\d+\s*\}|\d+(?:[^\d.]|$))`)

// call reads the arguments of a function, as in sqrt(3), \frac{1}{2} or conj(A), and returns its value. The caller has
// consumed the name from the position start on, and passes it in small letters. Only a conjugate or a fraction can
// have a matrix as an argument.
func (p *Parser) call(name string, start int) (Value, error) {
	switch name {
	case "frac", "tfrac", "dfrac":
		return p.frac(start)
	case "conj", "conjugate", "complexconjugate", "bar", "overline":
		isBar := name == "bar" || name == "overline"
		isSign := isBar && barredInteger().MatchString(p.Head())
		v, err := p.argument(isBar)
		if isSign {
			return number(v.Neg(), err)
		}
		if err == nil && v.Matrices != nil {
			err = p.checkCall(start)
		}
		if err != nil {
			return Value{}, err
		}
		return p.conjugate(v)
	}
	if isScalarType(name) {
		return p.typed(name, start)
	}
	bare := name == "sqrt" || name == "surd" || (name == "cos" || name == "sin") && loneAngle().MatchString(p.Head())
	v, err := p.operand(func() (Value, error) { return p.argument(bare) })
	if err != nil {
		return Value{}, err
	}
	switch name {
	case "sqrt", "surd", "er":
		p.work += 100 + 8*v.InverseCost()
		v = v.Sqrt()
	case "exp":
		v = v.Exp()
	case "cis":
		v = v.Mul(hybrid.Value{Z: 1i}).Exp()
	case "cos":
		v = v.Cos()
	case "sin":
		v = v.Sin()
	default:
		// This is GAP's E(n) or Magma's RootOfUnity(n), which is exp(2πi/n).
		n, ok := v.Integer()
		if !ok || n < 1 {
			return Value{}, p.Invalid(start, "E(n) takes a positive integer below 2³⁰")
		}
		v = hybrid.Root(1, n)
	}
	return number(p.charge(v))
}

// argument reads the argument of a function: a value in any brackets, or a \frac. If bare is true, any atom will do,
// such as the 3 of √3.
func (p *Parser) argument(bare bool) (Value, error) {
	if v, found, err := p.bracket("()", "[]", "{}"); found {
		return v, err
	}
	p.Skip()
	if !bare && !strings.HasPrefix(p.Rest(), `\frac`) {
		return Value{}, p.Unexpected("an argument in brackets")
	}
	// In √3j the root covers the 3 alone, so the text is made to end after the digits while they are converted.
	start := p.Pos
	if digits := p.Decimal(); digits != "" {
		end := p.End
		p.End = p.Pos
		defer func() { p.End = end }()
		return number(p.decimal(digits, start))
	}
	return p.within(p.place, p.atom)
}

// frac reads the two arguments of \frac, and returns their quotient. As in TeX, an argument without braces is one digit
// or one letter, so \frac12 is 1/2.
func (p *Parser) frac(start int) (Value, error) {
	var parts [2]Value
	for i := range parts {
		var err error
		p.Skip()
		switch r := p.Peek(); {
		case text.IsDigit(r):
			parts[i].Value = hybrid.Int(int(p.Next() - '0'))
		case r == '{' || r == '\\' || r == '(' || r == '[':
			parts[i], err = p.argument(true)
		default:
			end := p.End
			p.End = p.Pos + len(p.Ahead().While(func(next rune) bool { return next == r }))
			parts[i], err = p.within(p.place, p.atom)
			p.End = end
		}
		if err != nil {
			return Value{}, err
		}
	}
	return p.combine(parts[0], '/', parts[1], start)
}

// typed reads the brackets of np.float64(x), complex(x, y) or Rational(p, q). The name is in small letters, and was
// read from the position start on.
func (p *Parser) typed(name string, start int) (Value, error) {
	closer := closers[p.Next()]
	return p.within(place{numeric: true, grouped: true}, func() (Value, error) {
		v, err := p.sum()
		if _, whole := v.Integer(); err == nil && !whole && strings.Contains(name, "int") {
			err = p.Invalid(start, name+" takes an integer")
		}
		if err == nil && (name == "rational" || strings.HasPrefix(name, "complex")) && p.Accept(',') {
			v, err = p.secondPart(v, name == "rational")
		}
		if err != nil {
			return Value{}, err
		}
		return v, p.Expect(closer)
	})
}

// secondPart reads the second argument x of such a call. It returns first/x if denominator is true, or else first + ix.
func (p *Parser) secondPart(first Value, denominator bool) (Value, error) {
	start := p.Pos
	second, err := p.sum()
	switch {
	case err != nil:
		return Value{}, err
	case denominator:
		return p.combine(first, '/', second, start)
	}
	return number(p.charge(first.Add(second.Mul(hybrid.Value{Z: 1i}))))
}
