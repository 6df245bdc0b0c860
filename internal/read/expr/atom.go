package expr

import (
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// bracket reads a value in brackets, such as (1 + i). Each of the pairs is an opener and its closer, such as "()".
// If none of the openers comes next, it consumes nothing, and found is false.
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

// fraction reads the inside of a bracket: a sum, or two sums with TeX's \over between them, as in {1 \over 2}.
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

// atom reads what an exponent can follow: a decimal, a literal or a list of matrices, a value in brackets or in quotes,
// a root such as √3, \mathbb{1}, or something that starts with a name. In a numeric place it reads no matrices.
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

// decimal returns the value of the digits that text.Scanner.Decimal has just read from start on. It also consumes the
// j of Python's imaginary numbers, as in 0.5j. It sets p.Rounded if the digits may have been rounded.
func (p *Parser) decimal(digits string, start int) (hybrid.Value, error) {
	x, err := strconv.ParseFloat(digits, 64)
	// An integer may be too large for a float, since a quotient of two such integers need not be.
	switch {
	case err == nil:
	case !isInteger(digits):
		return hybrid.Value{}, p.Invalid(start, naming.Quote(digits)+" is not a finite number")
	case len(digits) > mostDigits:
		return hybrid.Value{}, p.Fail(job.ErrLimit, start,
			fmt.Sprintf("an integer has more than %d digits", mostDigits))
	}
	v := exactLiteral(digits, x)
	p.Rounded = p.Rounded || !v.IsCertain()
	if strings.HasPrefix(p.Rest(), "j") {
		if p.redefinesJ() {
			return hybrid.Value{}, p.Invalid(start, naming.Quote(digits+"j")+
				" is ambiguous, since the text defines j; "+
				"write "+digits+"*j for a multiple of that, or "+digits+"*sqrt(-1) for the imaginary number")
		}
		p.Next()
		v = v.Mul(hybrid.Value{Z: 1i})
	}
	return v, nil
}

// mostDigits bounds the length of an integer, and so the time that it takes to convert.
const mostDigits = 1 << 14

func isInteger(digits string) bool { return !strings.ContainsAny(digits, ".eE") }

// exactLiteral returns the value of some digits, whose float is x. A long integer keeps all its digits as an exact
// value. Any other number is just its float.
func exactLiteral(digits string, x float64) hybrid.Value {
	const long = 1e8 // package hybrid recovers a shorter integer from its float
	if x >= long && isInteger(digits) {
		r, _ := new(big.Rat).SetString(strings.TrimLeft(digits, "0"))
		return hybrid.Rounded(complex(x, 0), cyclo.Plain(cyclo.FromRat(r)))
	}
	return hybrid.Value{Z: complex(x, 0)}
}
