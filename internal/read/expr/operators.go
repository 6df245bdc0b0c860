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

// A gap is the blanks between the current position and the next character. It may be empty.
type gap struct {
	next           rune // the character after it; 0 if, in this place, the gap ends an entry
	blank, newline bool // it is not empty; it has a line break
	wide           bool // it has a \quad
	end            int  // the position after it
}

// gap returns the gap that comes next, and consumes nothing. Where lines end rows, a line break ends the entry. Where
// blanks end entries, any blank does, unless *, / or ^ follows it, or a sign that continues the entry.
func (p *Parser) gap() gap {
	start := p.Pos
	g := gap{newline: p.Skip()}
	g.next, g.blank, g.end = p.Peek(), p.Pos > start, p.Pos
	g.wide = g.blank && strings.ContainsRune(p.Source[start:p.Pos], text.Quad)
	r := g.next
	if p.lines && g.newline ||
		p.spaced && g.blank && r != '*' && r != '/' && r != '^' && !((r == '+' || r == '-') && p.continuesEntry()) {
		g.next = 0
	}
	p.Pos = start
	return g
}

// after returns a scanner from the end of a gap on.
func (p *Parser) after(g gap) *text.Scanner { return p.Part(g.end, p.End) }

// continuesEntry reports whether the + or − that comes next, after a blank, joins the entry before it. It does if a
// blank follows it too, as in [1 - 2]. In a printed array it also does before an imaginary part: NumPy pads a real
// part, as in "1. +0.j", but never starts an entry with an imaginary one.
func (p *Parser) continuesEntry() bool {
	ahead := p.Ahead()
	ahead.Next()
	return text.IsBlank(ahead.Peek()) || p.padded && ahead.Decimal() != "" && ahead.Peek() == 'j'
}

// sum reads terms with + or − between them, such as -1/2 + i√3/2 or A - B. It is the rule for any one value.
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

// startsAnother reports whether the + or − after a gap is the sign of the next value, and so ends the sum whose value
// so far is left. After a number, that takes a line break outside all brackets. After a matrix and outside round
// brackets, a minus ends the sum on a new line, after a \quad, or as in "A -B" outside a definition.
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

// product reads factors with or without signs between them, such as 2*x, √3/2, 2πi, A @ B or A ⊗ B, from left to right.
// It refuses 1/2i, whose i could be above or below the line.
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
			// There is no sign, and op is the first character of what follows, which combine takes for a product.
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

// checkEntrywise refuses *, / or ** between two matrices in a text that has arrays of NumPy, which applies these signs
// entry by entry. Two diagonal matrices are let through.
func (p *Parser) checkEntrywise(a, b Value, at int) error {
	if !p.arrays || a.Matrices == nil || b.Matrices == nil || isDiagonal(a.Matrices[0]) && isDiagonal(b.Matrices[0]) {
		return nil
	}
	return p.Invalid(at, "this is ambiguous, since NumPy takes *, / and ** entry by entry; "+
		"for matrices write A @ B, inv(A) and A^2")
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

// isMatrixSign reports whether a sign that only matrices have follows a gap: Python's @, Mathematica's dot, or ⊗.
func (p *Parser) isMatrixSign(g gap) bool {
	if g.next != '.' {
		return g.next == '@' || g.next == '⊗'
	}
	// The dot may be a full stop instead. That has a blank after it and none before, or it is next to a line break,
	// ends the text, or stands before a definition.
	ahead := p.after(g)
	ahead.Next()
	return !g.newline && !ahead.Ahead().Skip() && (g.blank || !text.IsBlank(ahead.Peek())) &&
		ahead.Peek() != text.End && !ahead.Defines()
}

// isFactor reports whether what comes after a gap multiplies left, the value before it, although no sign stands between
// them. Otherwise it is the next entry, generator or statement. If it could be either, isFactor returns an error.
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
// No statement starts within brackets, other than the level that lookAhead opens.
func (p *Parser) startsStatement(g gap) bool {
	if p.Nested() && !p.apart {
		return false
	}
	return p.after(g).Defines() || StartsAside(p.after(g)) || Connective().MatchString(p.after(g).Head())
}

// scalesMatrix reports whether a number is the factor of the literal after a gap. On the same line or within brackets
// it always is. On the line above the literal it may be a value of its own: a constant, or a 1×1 matrix.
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

// multipliesMatrix reports whether what comes after a gap multiplies left, which is a matrix, and is not the next
// generator. The flag literal is the answer of startsMatrix for the gap. What may be either is refused.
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

// startsAtom reports whether a gap is followed by something that can be a factor without a sign: a name, a round
// bracket, √, \mathbb{1}, or a command that does not end a row or a numerator. A bare number does not count, since
// "1 2" lacks a comma far more often than it is a product.
func (p *Parser) startsAtom(g gap) bool {
	if g.next == '\\' {
		ahead := p.after(g)
		return !ahead.Word(`\\`) && !ahead.Word(`\end`) && !ahead.Word(`\cr`) && !overSign().MatchString(ahead.Head())
	}
	return g.next == '(' || g.next == '√' || g.next == text.Unit || unicode.IsLetter(g.next)
}

// overSign matches TeX's \over, but not \overline.
var overSign = text.Pattern(`^\\over(?:\b|\d)`)

// signed reads a power with any signs before it, so -a^2 is −(a²).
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

// These match the marks that stand where an exponent would.
var (
	// starMark matches the conjugate: ^*, ^{*} or a combining bar. In ^{2*} and ^{*2}, submatch 1 or 2 is the exponent.
	starMark = text.Pattern(`^(?:\^\s*(?:\*|\{\s*(\d*)\s*\*\s*(\d*)\s*\})|[\x{304}\x{305}])`)
	// daggerMark matches the adjoint: ^†, † or MATLAB's prime.
	daggerMark = text.Pattern(`^(?:\^\s*(?:†|\{\s*†\s*\})|†|')`)
	// transposeMark matches the transpose: ^T, ^\top, ᵀ, MATLAB's .' or NumPy's .T. For ^T, submatch 1 or 2 is the T.
	transposeMark = text.Pattern(`^(?:\^\s*(?:(T)\b|\\top|\{\s*(?:(T)|\\top)\s*\})|ᵀ|\.'|\.T\b)`)
)

// power reads an atom with its marks and at most one exponent, such as ω², A^-1, x**2 or e^{2πi/3}.
// The exponent may be a power itself, so 2^3^2 is 2⁹.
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

// marks reads the signs for the conjugate, the adjoint and the transpose that follow v, as in ω^*, A' and A^T, and
// returns v with them applied. Only a matrix can have the last two.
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

// barsAnInteger consumes a combining bar right after the digits of an integer v, and reports whether there was one.
// Such a bar is a minus sign.
func (p *Parser) barsAnInteger(v Value) bool {
	_, isInteger := v.Integer()
	followsDigit := p.Pos > 0 && text.IsDigit(rune(p.Source[p.Pos-1]))
	return isInteger && v.Matrices == nil && v.IsFloat() && followsDigit && p.AcceptOne("\u0304\u0305")
}

// endsWithStar consumes a star after which the entry ends, as in [ω*, 0], and reports whether there was one.
// No factor follows such a star, so it is the conjugate.
func (p *Parser) endsWithStar() bool {
	ahead := p.Ahead()
	return ahead.Word("*") && ahead.AcceptOne(",;&)]}") && p.Word("*")
}

// raise returns base to the power of exponent. For a number that is the principal value. A power of Euler's number is
// taken as exp, so that e^(2πi/3) is exact.
func (p *Parser) raise(base Value, exponent hybrid.Value, at int) (Value, error) {
	// No exponent above this is taken exactly, so a larger one costs no more work.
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
