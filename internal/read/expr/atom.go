package expr

import (
	"math"
	"math/big"
	"strconv"
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// bracket reads a sum in any kind of brackets, and reports whether one was there.
func (p *Parser) bracket(pairs ...string) (v hybrid.Value, found bool, err error) {
	p.command(`\left`)
	for _, pair := range pairs {
		if !p.Accept(rune(pair[0])) {
			continue
		}
		spaced := p.spaced
		p.spaced = false
		v, err = p.nested(p.sum)
		if err == nil {
			p.command(`\right`)
			err = p.Expect(rune(pair[1]))
		}
		p.spaced = spaced
		return v, true, err
	}
	return hybrid.Value{}, false, nil
}

func (p *Parser) atom() (hybrid.Value, error) {
	if v, found, err := p.bracket("()", "{}"); found {
		return v, err
	}
	p.Skip()
	start := p.Pos
	if digits := p.Decimal(); digits != "" {
		return p.literal(digits, start)
	}
	if p.Accept('√') {
		return p.call("sqrt", start)
	}
	for _, prefix := range []string{`\[`, `\`, "np.", "numpy.", "math.", "cmath.", "sympy.", "sp."} {
		if p.Word(prefix) {
			break
		}
	}
	named := strings.HasSuffix(p.Source[start:p.Pos], "[")
	name := p.While(func(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) })
	if r := p.Peek(); name == "" && unicode.IsLetter(r) {
		name = string(p.Next())
	}
	if named {
		p.Accept(']')
	}
	if name == "" {
		p.Pos = start
		return hybrid.Value{}, p.Unexpected("a number")
	}
	if name == "E" && p.Peek() == '(' {
		return p.call("root", start)
	}
	switch lower := strings.ToLower(name); lower {
	case "i", "j", "im", "imaginaryi", "ⅈ":
		return hybrid.Value{Z: 1i}, nil
	case "pi", "π":
		return hybrid.Pi(), nil
	case "e", "exponentiale", "ⅇ":
		return hybrid.Value{Z: math.E}, nil
	case "omega", "ω":
		return hybrid.Root(1, 3), nil
	case "goldenratio":
		return hybrid.Int(5).Sqrt().Add(hybrid.Int(1)).Div(hybrid.Int(2)), nil
	case "nan", "inf", "infinity", "indeterminate":
		return hybrid.Value{}, p.Invalid(start, name+" is not a finite number")
	case "frac", "tfrac", "dfrac", "sqrt", "surd", "er", "exp", "cos", "sin", "conj", "conjugate", "complexconjugate":
		return p.call(lower, start)
	}
	return hybrid.Value{}, p.Invalid(start, "unknown name "+naming.Quote(name)+"; numbers may use i, pi, ω, E(n), sqrt, exp, cos and sin")
}

// call reads the argument of a function and applies it.
func (p *Parser) call(name string, start int) (hybrid.Value, error) {
	v, found, err := p.bracket("()", "[]", "{}")
	if !found {
		p.Skip()
		if strings.HasSuffix(name, "frac") && len(p.Rest()) > 1 && text.IsDigit(p.Peek()) && text.IsDigit(rune(p.Rest()[1])) {
			return p.charge(hybrid.Int(int(p.Next() - '0')).Div(hybrid.Int(int(p.Next() - '0'))))
		}
		if name != "sqrt" && name != "surd" && !strings.HasPrefix(p.Rest(), `\frac`) {
			return hybrid.Value{}, p.Unexpected("an argument in brackets")
		}
		// In √3i the root covers the 3 alone.
		p.Skip()
		if digits := p.Decimal(); digits != "" {
			x, _ := strconv.ParseFloat(digits, 64)
			v = exactLiteral(digits, x)
		} else {
			v, err = p.nested(p.atom)
		}
	}
	if err != nil {
		return hybrid.Value{}, err
	}
	switch name {
	case "sqrt", "surd", "er":
		p.work += 100 + 8*v.InverseCost()
		v = v.Sqrt()
	case "exp":
		v = v.Exp()
	case "cos":
		v = v.Cos()
	case "sin":
		v = v.Sin()
	case "root":
		n, ok := v.Integer()
		if !ok || n < 1 {
			return hybrid.Value{}, p.Invalid(start, "E(n) takes a positive integer below 2³⁰")
		}
		v = hybrid.Root(1, n)
	case "frac", "tfrac", "dfrac":
		den, found, err := p.bracket("{}")
		if !found {
			err = p.Unexpected("'{' and the denominator")
		}
		if err != nil {
			return hybrid.Value{}, err
		}
		p.work += den.InverseCost()
		v = v.Div(den)
	default:
		v = v.Conj()
	}
	return p.charge(v)
}

func (p *Parser) literal(digits string, start int) (hybrid.Value, error) {
	x, err := strconv.ParseFloat(digits, 64)
	if err != nil {
		return hybrid.Value{}, p.Invalid(start, naming.Quote(digits)+" is not a finite number")
	}
	v := exactLiteral(digits, x)
	if strings.HasPrefix(p.Rest(), "j") {
		p.Next()
		v = v.Mul(hybrid.Value{Z: 1i})
	}
	return v, nil
}

// exactLiteral keeps all digits of a long integer. Other literals are their float.
func exactLiteral(digits string, x float64) hybrid.Value {
	// A shorter integer is exact as a float, and a longer one is about to overflow.
	const long, tooLong = 1e8, 1e300
	if x >= long && x < tooLong && !strings.ContainsAny(digits, ".eE") {
		r, _ := new(big.Rat).SetString(strings.TrimLeft(digits, "0"))
		return hybrid.Rounded(complex(x, 0), cyclo.Plain(cyclo.FromRat(r)))
	}
	return hybrid.Value{Z: complex(x, 0)}
}
