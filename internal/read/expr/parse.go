// Package expr reads numbers and matrices.
package expr

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Parser reads numbers and matrices as GAP, Mathematica, NumPy, LaTeX and this library write them.
type Parser struct {
	*text.Scanner
	spaced  bool // a blank ends an entry, as in NumPy's printed arrays
	work    float64
	entries int64
	known   map[string]hybrid.Value // entries read before, since matrices repeat them
}

// NewParser returns a parser that reads from s.
func NewParser(s *text.Scanner) *Parser { return &Parser{Scanner: s, known: map[string]hybrid.Value{}} }

// Number reads one number.
func (p *Parser) Number() (hybrid.Value, error) {
	p.Skip()
	start := p.Pos
	rest := p.Rest()
	end := strings.IndexAny(rest[:min(len(rest), 200)], ",]}")
	if v, ok := p.known[rest[:max(end, 0)]]; ok && !p.spaced {
		p.Pos += end
		return v, nil
	}
	v, err := p.sum()
	if err != nil {
		return hybrid.Value{}, err
	}
	v, err = p.charge(v)
	if err != nil {
		return hybrid.Value{}, err
	}
	v = v.Settle()
	if !dense.Finite(v.Z) {
		return hybrid.Value{}, p.Invalid(start, naming.Quote(p.Source[start:p.Pos])+" is not a finite number")
	}
	if !v.IsFloat() && p.Pos == start+end && len(p.known) < 1<<12 {
		p.known[rest[:end]] = v
	}
	return v, nil
}

// charge counts the exact arithmetic behind a value, so that no input can keep the reader busy for long.
func (p *Parser) charge(v hybrid.Value) (hybrid.Value, error) {
	const stepsPerByte = 1.5
	v, steps := v.Cost()
	p.work += steps
	if p.work > stepsPerByte*float64(max(p.Limits.FileBytes, job.Defaults.FileBytes)) {
		return v, p.Fail(job.ErrLimit, p.Pos, "the entries take too much exact arithmetic (Limits.FileBytes); write them as decimals")
	}
	return v, p.Err()
}

// operator returns the next character, or 0 if blanks end the entry before it.
func (p *Parser) operator() rune {
	start := p.Pos
	p.Skip()
	r := p.Peek()
	if p.spaced && p.Pos > start && r != '*' && r != '/' && r != '^' && !((r == '+' || r == '-') && p.continuesEntry()) {
		r = 0
	}
	p.Pos = start
	return r
}

// continuesEntry reports whether a sign after a blank joins the entry before
// it. NumPy pads a real part, as in "1. +0.j", but never starts an entry with an imaginary one.
func (p *Parser) continuesEntry() bool {
	ahead := p.Part(p.Pos, p.End)
	ahead.Next()
	return text.IsBlank(ahead.Peek()) || ahead.Decimal() != "" && ahead.Peek() == 'j'
}

func (p *Parser) sum() (hybrid.Value, error) {
	total, err := p.product()
	for err == nil {
		sign := p.operator()
		if sign != '+' && sign != '-' {
			break
		}
		p.Accept(sign)
		var v hybrid.Value
		v, err = p.product()
		if sign == '-' {
			v = v.Neg()
		}
		if err == nil {
			total, err = p.charge(total.Add(v))
		}
	}
	return total, err
}

func (p *Parser) product() (hybrid.Value, error) {
	total, err := p.signed()
	for divided := false; err == nil; {
		op, start := p.operator(), p.Pos
		switch {
		case op == '*' || op == '/':
			p.Accept(op)
			if op == '*' && p.StartsList() {
				p.Pos = start
				return total, nil
			}
			divided = op == '/'
		case op == '\\' && p.command(`\cdot`, `\times`):
			divided = false
		case op == 0 || !p.startsAtom() || p.StartsList():
			return total, nil
		case divided && !text.IsBlank(p.Peek()):
			return hybrid.Value{}, p.Invalid(start, "a factor right after a division is ambiguous; use brackets or '*'")
		}
		var v hybrid.Value
		v, err = p.signed()
		if err != nil {
			break
		}
		if op != '/' {
			total, err = p.charge(total.Mul(v))
		} else if v.Z == 0 {
			err = p.Invalid(start, "division by zero")
		} else {
			p.work += v.InverseCost()
			total, err = p.charge(total.Div(v))
		}
	}
	return total, err
}

// command consumes blanks and one of the words, or nothing.
func (p *Parser) command(words ...string) bool {
	start := p.Pos
	p.Skip()
	for _, w := range words {
		if p.Word(w) {
			return true
		}
	}
	p.Pos = start
	return false
}

// startsAtom reports whether a factor follows without a sign between. A bare
// number does not count: "1 2" is a missing comma far more often than a product.
func (p *Parser) startsAtom() bool {
	ahead := p.Part(p.Pos, p.End)
	if ahead.Skip() && !p.Nested() {
		return false
	}
	r := ahead.Peek()
	if r == '\\' {
		return !ahead.Word(`\\`) && !ahead.Word(`\end`) && !ahead.Word(`\right`) && !ahead.Word(`\cr`)
	}
	return r == '(' || r == '√' || unicode.IsLetter(r)
}

func (p *Parser) signed() (hybrid.Value, error) {
	negative := false
	for {
		if p.Accept('-') {
			negative = !negative
		} else if !p.Accept('+') {
			break
		}
	}
	v, err := p.power()
	if negative {
		v = v.Neg()
	}
	return v, err
}

func (p *Parser) power() (hybrid.Value, error) {
	base, err := p.atom()
	if err != nil {
		return hybrid.Value{}, err
	}
	var exponent hybrid.Value
	start := p.Pos
	if digits := p.Superscript(); digits != "" {
		k, err := strconv.ParseInt(digits, 10, 32)
		exponent = hybrid.Int(int(k))
		if err != nil {
			return hybrid.Value{}, p.Invalid(start, naming.Quote(digits)+" is not a small integer")
		}
	} else {
		if !p.command("^", "**") {
			return base, nil
		}
		exponent, err = p.nested(p.signed)
		if err != nil {
			return hybrid.Value{}, err
		}
	}
	if base.IsFloat() && base.Z == math.E {
		return p.charge(exponent.Exp())
	}
	// No exponent above this is taken exactly.
	const largest = 1e9
	p.work += 8*base.InverseCost() + 100*math.Log2(2+min(math.Abs(real(exponent.Z)), largest))
	return p.charge(base.Pow(exponent))
}

func (p *Parser) nested(read func() (hybrid.Value, error)) (hybrid.Value, error) {
	if err := p.Enter(); err != nil {
		return hybrid.Value{}, err
	}
	defer p.Leave()
	return read()
}
