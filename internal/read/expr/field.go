package expr

import (
	"math"
	"strconv"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

var (
	// Fields within the complex numbers. Over any other, the same entries are another group.
	ring = text.Pattern(`^((?:QQbar|QQ|ZZ|RR|CC|RDF|CDF|SR|AA|UCF|(?:np\.)?(?:complex|float|int)\d*)\b|` +
		`(?:Rationals|RationalField|Integers|IntegerRing|ComplexField|RealField|UniversalCyclotomicField)\(\s*\)|CyclotomicField\(\s*\d+\s*\))\s*?(?:[,|)>;\n]|$)`)
	linearGroup = text.Pattern(`^(?:GL|GeneralLinearGroup)\(\s*\d+\s*,\s*`)
	coercion    = text.Pattern(`^(?:\w+|GL\([\w\s,()]*\))\s*!`)
)

// IsRing reports whether the value is a field of numbers, which is only a name for later calls.
func (v Value) IsRing() bool { return v.ring }

var cyclotomicField = text.Pattern(`^(\w+)(?:\.?<|\s*,\s*)(\w+)>?\s*:?=\s*(?:CyclotomicField|cyclotomic_field)\(\s*([1-9]\d{0,7})\s*\)`)

// Field consumes a statement of Sage, Magma or Oscar that names a root of unity, if one comes next.
func (p *Parser) Field() bool {
	match := p.Match(cyclotomicField())
	if match == nil {
		return false
	}
	n, _ := strconv.Atoi(match[3])
	p.names[key(match[1])] = Value{ring: true}
	p.names[key(match[2])] = Value{Value: hybrid.Root(1, n)}
	clear(p.known)
	return true
}

// skipRing consumes a field of numbers or Magma's group of all matrices over one, if that comes next.
func (p *Parser) skipRing() bool {
	start := p.Pos
	if p.Match(linearGroup()) != nil && p.skipField() && p.Accept(')') {
		return true
	}
	p.Pos = start
	return p.skipField()
}

// Coerces reports whether Magma's G![…] comes next, with a group of matrices.
func (p *Parser) Coerces() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	return coercion().MatchString(p.Head()) && p.skipRing()
}

// coerced reads what Coerces found. The entries may be one flat list.
func (p *Parser) coerced() (Value, error) {
	p.Match(coercion())
	p.Skip()
	start := p.Pos
	v, err := p.within(p.place, p.atom)
	if err != nil {
		return Value{}, err
	}
	m, err := p.one(v, start)
	if err != nil {
		return Value{}, err
	}
	return p.dressed([]Value{v}, side(m), false, start)
}

// side returns the size of the square that has as many entries as a matrix.
func side(m hybrid.Matrix) []int { return []int{int(math.Sqrt(float64(len(m.Floats().Data))))} }

// skipField consumes a field of numbers, if one comes next. Where S is a matrix, SR is a product,
// and a text may define ZZ.
func (p *Parser) skipField() bool {
	ahead := p.Ahead()
	if p.names[key(ahead.Name())].ring {
		p.Pos = ahead.Pos
		return true
	}
	match := ring().FindStringSubmatch(p.Head())
	if match == nil || p.Knows(match[1]) || len(match[1]) == 2 && p.Knows(match[1][:1]) && p.Knows(match[1][1:]) {
		return false
	}
	return p.Word(match[1])
}
