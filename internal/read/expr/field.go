package expr

import (
	"math"
	"strconv"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

var (
	// ring matches a ring within the complex numbers that is a whole argument or statement, such as QQ or
	// CyclotomicField(5), and has it as submatch 1. Over any other ring, such as GF(5), the same entries would generate
	// another group, so those are not read.
	ring = text.Pattern(`^((?:QQbar|QQ|ZZ|RR|CC|RDF|CDF|SR|AA|UCF|(?:np\.)?(?:complex|float|int)\d*)\b|` +
		`(?:Rationals|RationalField|Integers|IntegerRing|ComplexField|RealField|UniversalCyclotomicField)\(\s*\)|` +
		`CyclotomicField\(\s*\d+\s*\))\s*?(?:[,|)>;\n]|$)`)
	// linearGroup matches the "GL(2, " before a ring.
	linearGroup = text.Pattern(`^(?:GL|GeneralLinearGroup)\(\s*\d+\s*,\s*`)
	// coercion matches Magma's "G!" or "GL(2, K)!" before a matrix.
	coercion = text.Pattern(`^(?:\w+|GL\([\w\s,()]*\))\s*!`)
)

// IsRing reports whether v stands for a field of numbers, as K does after K := Rationals(). Such a value is no
// generator. It only lets later calls pass over its name.
func (v Value) IsRing() bool { return v.ring }

// cyclotomicField matches K.<z> = CyclotomicField(5), K<z> := CyclotomicField(5) and K, z = cyclotomic_field(5).
// Its submatches are K, z and 5.
var cyclotomicField = text.Pattern(`^(\w+)(?:\.?<|\s*,\s*)(\w+)>?\s*:?=\s*` +
	`(?:CyclotomicField|cyclotomic_field)\(\s*([1-9]\d{0,7})\s*\)`)

// Field consumes a statement of Sage, Magma or Oscar such as K.<z> = CyclotomicField(5), and reports whether one came
// next. It defines K as a field, and z as exp(2πi/5).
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

// skipRing consumes a field of numbers such as QQ, or Magma's group of all matrices over one such as GL(2, K).
// It reports whether one came next.
func (p *Parser) skipRing() bool {
	start := p.Pos
	if p.Match(linearGroup()) != nil && p.skipField() && p.Accept(')') {
		return true
	}
	p.Pos = start
	return p.skipField()
}

// Coerces reports whether Magma's G![…] comes next, where G is GL(n, K) or a name for it. It consumes nothing.
// With any other G, the list is a permutation.
func (p *Parser) Coerces() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	return coercion().MatchString(p.Head()) && p.skipRing()
}

// coerced reads what Coerces has found, such as G![0, 1, 1, 0]. The entries may be one flat list, row by row.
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

// side returns the size of a square with as many entries as m, rounded down, as a list of sizes for dressed.
func side(m hybrid.Matrix) []int { return []int{int(math.Sqrt(float64(len(m.Floats().Data))))} }

// skipField consumes a field of numbers or the name of one, and reports whether one came next. Own names come first:
// a text may define ZZ, and where it has defined S and R, SR is their product and not Sage's symbolic ring.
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
