package expr

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A gap is the blanks before the next character.
type gap struct {
	next           rune // 0 if the gap ends an entry
	blank, newline bool
	wide           bool // it has a \quad
	end            int
}

// gap looks at what comes next, and consumes nothing.
func (p *Parser) gap() gap {
	start := p.Pos
	g := gap{newline: p.Skip()}
	g.next, g.blank, g.end = p.Peek(), p.Pos > start, p.Pos
	g.wide = g.blank && strings.ContainsRune(p.Source[start:p.Pos], text.Quad)
	r := g.next
	if p.lines && g.newline || p.spaced && g.blank && r != '*' && r != '/' && r != '^' && !((r == '+' || r == '-') && p.continuesEntry()) {
		g.next = 0
	}
	p.Pos = start
	return g
}

// after returns a scanner from the end of a gap on.
func (p *Parser) after(g gap) *text.Scanner { return p.Part(g.end, p.End) }

// continuesEntry reports whether a sign after a blank joins the entry before
// it. NumPy pads a real part, as in "1. +0.j", but never starts an entry with an imaginary one.
func (p *Parser) continuesEntry() bool {
	ahead := p.Ahead()
	ahead.Next()
	return text.IsBlank(ahead.Peek()) || p.padded && ahead.Decimal() != "" && ahead.Peek() == 'j'
}

func (p *Parser) sum() (Value, error) {
	total, err := p.product()
	for err == nil {
		g := p.gap()
		if g.next != '+' && g.next != '-' || p.startsAnother(total, g) {
			break
		}
		p.Accept(g.next)
		var v Value
		v, err = p.product()
		if err == nil && g.next == '-' {
			v, err = p.negate(v)
		}
		if err == nil {
			total, err = p.add(total, v, g.end)
		}
	}
	return total, err
}

// startsAnother reports whether the sign after a gap belongs to the next of several values.
func (p *Parser) startsAnother(left Value, g gap) bool {
	if left.Matrices == nil {
		return g.newline && !p.Nested() && !p.numeric
	}
	if p.grouped || g.next == '+' {
		return false
	}
	ahead := p.after(g)
	ahead.Next()
	return g.newline || g.wide || g.blank && !text.IsBlank(ahead.Peek()) && !p.defining()
}

func (p *Parser) product() (Value, error) {
	total, err := p.signed()
	for divided := false; err == nil; {
		g := p.gap()
		op := g.next
		switch {
		case op == '*' || op == '/' || total.Matrices != nil && p.isMatrixSign(g):
			p.Accept(op)
			divided = op == '/'
		case op == 0:
			return total, nil
		default:
			joined, err := p.isFactor(total, g)
			if !joined {
				return total, err
			}
			if divided && !g.blank && !p.startsMatrix(g) {
				return Value{}, p.Invalid(p.Pos, "a factor right after a division is ambiguous; use brackets or '*'")
			}
		}
		start := p.Pos
		var v Value
		v, err = p.signed()
		if err == nil && (op == '*' || op == '/') {
			err = p.checkEntrywise(total, v, start)
		}
		if err == nil {
			total, err = p.combine(total, op, v, start)
		}
	}
	return total, err
}

// checkEntrywise refuses a sign that NumPy applies entry by entry, where that makes a difference.
func (p *Parser) checkEntrywise(a, b Value, at int) error {
	if !p.arrays || a.Matrices == nil || b.Matrices == nil || isDiagonal(a.Matrices[0]) && isDiagonal(b.Matrices[0]) {
		return nil
	}
	return p.Invalid(at, "this is ambiguous, since NumPy takes *, / and ** entry by entry; for matrices write A @ B, inv(A) and A^2")
}

func isDiagonal(m hybrid.Matrix) bool {
	floats := m.Floats()
	for k, z := range floats.Data {
		if z != 0 && k/floats.Cols != k%floats.Cols {
			return false
		}
	}
	return true
}

// isMatrixSign reports whether Python's or Mathematica's product of matrices comes next, or that of Kronecker.
func (p *Parser) isMatrixSign(g gap) bool {
	if g.next != '.' {
		return g.next == '@' || g.next == '⊗'
	}
	// A full stop has a blank after it and none before.
	ahead := p.after(g)
	ahead.Next()
	return !g.newline && !ahead.Ahead().Skip() && (g.blank || !text.IsBlank(ahead.Peek())) && ahead.Peek() != text.End && !ahead.Defines()
}

// isFactor reports whether what comes after a gap multiplies the value before it, with no sign between.
// Otherwise it is the next entry, generator or statement.
func (p *Parser) isFactor(left Value, g gap) (bool, error) {
	literal := p.startsMatrix(g)
	switch {
	case !literal && !p.startsAtom(g):
		return false, nil
	case p.grouped:
		return true, nil
	case p.startsStatement(g):
		return false, nil
	case p.numeric:
		return true, nil
	case left.Matrices != nil:
		return p.multipliesMatrix(left, g, literal)
	case literal:
		return p.scalesMatrix(left, g), nil
	}
	// Outside of all brackets, a number ends with its line or at a \quad.
	return p.Nested() || !g.newline && !g.wide, nil
}

// startsStatement reports whether a gap is followed by a definition, or by a word such as "where" that leads to one.
func (p *Parser) startsStatement(g gap) bool {
	if p.Nested() && !p.apart {
		return false
	}
	return p.after(g).Defines() || StartsAside(p.after(g)) || Connective().MatchString(p.after(g).Head())
}

// scalesMatrix reports whether a number is the factor of the matrix that is written out after a gap.
// On the line above that matrix, it may be a value of its own.
func (p *Parser) scalesMatrix(number Value, g gap) bool {
	if p.Nested() || !g.newline {
		return true
	}
	if p.Scalars || p.isConstant(number) {
		return false
	}
	// If the statement defines a name such as i, a later use of the name may mean this number alone, and is refused.
	if isBuiltIn(key(p.name)) {
		p.aboveMatrix[key(p.name)] = true
		clear(p.known)
	}
	return true
}

// multipliesMatrix reports whether what comes after a gap multiplies the matrix before it, and is not the next
// generator. The flag literal says that a matrix is written out there. What may be either is refused.
func (p *Parser) multipliesMatrix(left Value, g gap, literal bool) (bool, error) {
	onNextLine := strings.Count(p.Source[p.Pos:g.end], "\n") == 1
	byName := left.Names != nil
	switch {
	case g.wide:
		return false, nil
	case p.defining() && onNextLine && strings.HasPrefix(p.after(g).Head(), `\begin`):
		return false, p.Invalid(g.end,
			`this matrix is ambiguous: put ',' before it if it is another generator, or \cdot for a product`)
	case g.newline:
		return false, nil
	case p.defining():
		return true, nil // a definition holds only one value
	case !g.blank:
		return byName || !literal, nil // but [[…]][[…]] is two generators
	case byName && !p.Nested():
		return false, p.Invalid(g.end, "this is ambiguous: put ',' before another generator, or '*' for a product")
	}
	return false, nil
}

// startsAtom reports whether a gap is followed by a name or a bracket. A bare
// number does not count: "1 2" is a missing comma far more often than a product.
func (p *Parser) startsAtom(g gap) bool {
	if g.next == '\\' {
		ahead := p.after(g)
		return !ahead.Word(`\\`) && !ahead.Word(`\end`) && !ahead.Word(`\cr`) && !overSign().MatchString(ahead.Head())
	}
	return g.next == '(' || g.next == '√' || g.next == text.Unit || unicode.IsLetter(g.next)
}

var overSign = text.Pattern(`^\\over(?:\b|\d)`)

func (p *Parser) signed() (Value, error) {
	negative := false
	for {
		if p.Accept('-') {
			negative = !negative
		} else if !p.Accept('+') {
			break
		}
	}
	v, err := p.power()
	if err != nil || !negative {
		return v, err
	}
	return p.negate(v)
}

// Marks that stand like exponents.
var (
	starMark      = text.Pattern(`^(?:\^\s*(?:\*|\{\s*(\d*)\s*\*\s*(\d*)\s*\})|[\x{304}\x{305}])`)
	daggerMark    = text.Pattern(`^(?:\^\s*(?:†|\{\s*†\s*\})|†|')`)
	transposeMark = text.Pattern(`^(?:\^\s*(?:(T)\b|\\top|\{\s*(?:(T)|\\top)\s*\})|ᵀ|\.'|\.T\b)`)
)

func (p *Parser) power() (Value, error) {
	base, err := p.atom()
	if err == nil {
		base, err = p.marks(base)
	}
	if err != nil {
		return Value{}, err
	}
	var exponent hybrid.Value
	start := p.Pos
	if digits := p.Superscript(); digits != "" {
		k, err := strconv.ParseInt(digits, 10, 32)
		exponent = hybrid.Int(int(k))
		if err != nil {
			return Value{}, p.Invalid(start, naming.Quote(digits)+" is not a small integer")
		}
	} else {
		if !p.Command("^", "**") {
			return base, nil
		}
		if strings.HasSuffix(p.Source[:p.Pos], "**") {
			err = p.checkEntrywise(base, base, start)
		}
		if err == nil {
			exponent, err = p.operand(p.signed)
		}
		if err != nil {
			return Value{}, err
		}
	}
	return p.raise(base, exponent, start)
}

// marks applies the signs for conjugates and transposes that follow a value.
func (p *Parser) marks(v Value) (_ Value, err error) {
	for err == nil && strings.ContainsRune("^*†'ᵀ.\u0304\u0305", p.Peek()) {
		start := p.Pos
		if p.barsAnInteger(v) {
			v.Value = v.Neg()
		} else if match := p.Match(starMark()); match != nil {
			v, err = p.conjugate(v)
			if k, unread := strconv.ParseInt(match[1]+match[2], 10, 32); err == nil && unread == nil {
				v, err = p.raise(v, hybrid.Int(int(k)), start)
			}
		} else if p.endsWithStar() {
			v, err = p.conjugate(v)
		} else if v.Matrices == nil {
			break
		} else if p.Match(daggerMark()) != nil {
			v, err = p.adjoint(v)
		} else if match := p.Match(transposeMark()); match == nil {
			break
		} else if match[1]+match[2] != "" && p.names["T"].Matrices != nil {
			err = p.Invalid(start, `^T is ambiguous where T is a matrix; write transpose(…) or ^\top`)
		} else {
			v, err = p.transpose(v)
		}
	}
	return v, err
}

// barsAnInteger consumes a combining bar right after the digits of an integer v, where it is a minus sign.
func (p *Parser) barsAnInteger(v Value) bool {
	_, isInteger := v.Integer()
	followsDigit := p.Pos > 0 && text.IsDigit(rune(p.Source[p.Pos-1]))
	return isInteger && v.Matrices == nil && v.IsFloat() && followsDigit && p.AcceptOne("\u0304\u0305")
}

// endsWithStar consumes a star after which the entry ends, as in [ω*, 0].
func (p *Parser) endsWithStar() bool {
	ahead := p.Ahead()
	return ahead.Word("*") && ahead.AcceptOne(",;&)]}") && p.Word("*")
}

func (p *Parser) raise(base Value, exponent hybrid.Value, at int) (Value, error) {
	// No exponent above this is taken exactly.
	const largest = 1e9
	switch {
	case base.Matrices != nil:
		return p.matrixPower(base, exponent, at)
	case base.IsFloat() && base.Z == math.E:
		return number(p.charge(exponent.Exp()))
	}
	p.work += 8*base.InverseCost() + 100*math.Log2(2+min(math.Abs(real(exponent.Z)), largest))
	v, err := p.charge(base.Pow(exponent))
	return Value{Value: v, Unit: base.Unit}, err
}
