package words

import (
	"fmt"
	"slices"
	"strconv"
	"unicode"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A parser reads words in known generators from a tidied text.
type parser struct {
	*text.Scanner
	index   map[string]int32      // the number of each generator, from 1, by the naming.PlainName of its name
	defined map[string]coset.Word // the words that have names; nil except in a Free
	magma   bool                  // the text is Magma's, so (a, b) is a commutator
	terse   bool                  // words are spelled as for GAP's ParseRelators; see Free.quoted
	longest int                   // the length of the longest key of index, in bytes
	room    int                   // the letters that the remaining relations may have, under Limits.WordLength
	work    int64                 // the letters that may still be copied, which bounds the time

	// generatorLists has the names of GAP's list of all generators. GeneratorsOfGroup(F) is "GeneratorsOfGroupF".
	generatorLists map[string]bool
}

func newParser(s *text.Scanner) *parser {
	room := min(s.Limits.WordLength, 1<<26)
	return &parser{Scanner: s, index: map[string]int32{}, room: room, work: 30 * int64(room)}
}

// declare adds a generator, which gets the next number.
func (p *parser) declare(name string) {
	p.index[naming.PlainName(name)] = int32(len(p.index) + 1)
	p.longest = max(p.longest, len(naming.PlainName(name)))
}

// ParseWord tidies the unread text of s, and reads all of it as one word, such as "a*b^-1". In the result, the letter
// k is the generator names[k−1].
func ParseWord(s *text.Scanner, names []string) (coset.Word, error) {
	p := newParser(text.Tidy(s))
	for _, name := range names {
		p.declare(name)
	}
	w, err := p.product()
	p.Skip()
	if err == nil && p.Peek() != text.End {
		return nil, p.Unexpected("the end of the word")
	}
	return w, err
}

// startsFactor reports whether the next character can start a factor.
func (p *parser) startsFactor() bool {
	r := p.Peek()
	return r == '(' || r == '[' || r == '{' || r == '1' || r == text.Unit || unicode.IsLetter(r)
}

// fit returns an error if there is no room for a word of n letters, if the budget of work is used up, or if the job
// is cancelled. The number is a float so that a huge exponent cannot overflow it.
func (p *parser) fit(n float64) error {
	if n > float64(p.room) || p.work < 0 {
		return p.Fail(job.ErrLimit, p.Pos, fmt.Sprintf(
			"the words have more than %d letters when written out (Limits.WordLength)", p.Limits.WordLength))
	}
	return p.Err()
}

// join returns the product of some words, within the limits. It appends to the first word, whose memory it may reuse.
func (p *parser) join(parts ...coset.Word) (coset.Word, error) {
	n := 0
	for _, w := range parts {
		n += len(w)
	}
	p.work -= int64(n - len(parts[0]))
	if err := p.fit(float64(n)); err != nil {
		return nil, err
	}
	out := parts[0]
	for _, w := range parts[1:] {
		out = append(out, w...)
	}
	return out, nil
}

// product reads a word such as a*b^2, a b or a/b. Outside all brackets, a line break ends the word unless a * or /
// stands before or after it. The divisor of a/bc could be b or bc, so that is refused.
func (p *parser) product() (coset.Word, error) {
	var w coset.Word
	for divide := false; ; {
		prefix, f, err := p.factor()
		if err != nil {
			return nil, err
		}
		if divide && len(prefix) > 0 {
			return nil, p.Invalid(p.Pos, "the divisor is ambiguous; put it in brackets")
		}
		if divide {
			f = coset.Inverse(f)
		}
		w, err = p.join(w, prefix, f)
		if err != nil {
			return nil, err
		}
		end := p.Pos
		newline := p.Skip()
		divide = p.Accept('/')
		if divide || p.Accept('*') {
			continue
		}
		if !p.startsFactor() || newline && !p.Nested() {
			p.Pos = end
			return w, nil
		}
	}
}

// factor reads an atom with its exponents, such as a^-1, (ab)², a**2 or a^b. Its value is prefix·base.
// The prefix is empty unless the atom is a run: in ab^2 the exponent belongs to b alone, so the prefix is a and the
// base is b². Two integer exponents, as in a^2^3, are refused.
func (p *parser) factor() (prefix, base coset.Word, err error) {
	prefix, base, err = p.atom()
	if err != nil {
		return nil, nil, err
	}
	for raised := false; ; {
		start := p.Pos
		exponent := p.Superscript()
		if p.terse && p.Peek() != '(' {
			exponent = p.integer()
		}
		if exponent == "" {
			p.Skip()
			if !p.Accept('^') && !p.Word("**") {
				p.Pos = start
				return prefix, base, nil
			}
			exponent = p.integer()
		}
		switch {
		case raised && p.terse:
			err = p.Invalid(start, "GAP's ParseRelators drops a second exponent; use brackets")
		case exponent == "":
			base, err = p.conjugate(base)
		case raised:
			err = p.Invalid(start, "a power of a power is ambiguous; use brackets")
		default:
			base, err = p.power(base, exponent, start)
			raised = true
		}
		if err != nil {
			return nil, nil, err
		}
	}
}

// integer reads an exponent such as 3, -1, {-1} or (-1), and returns it without its brackets.
// If none comes next, it consumes nothing and returns "".
func (p *parser) integer() string {
	start, closer, sign := p.Pos, rune(0), ""
	if p.Accept('{') {
		closer = '}'
	} else if p.Accept('(') {
		closer = ')'
	}
	if p.Accept('-') {
		sign = "-"
	} else {
		p.Accept('+')
	}
	p.Skip()
	if digits := p.While(text.IsDigit); digits != "" && (closer == 0 || p.Accept(closer)) {
		return sign + digits
	}
	p.Pos = start
	return ""
}

// power returns base to the power of a decimal integer, which was read at the position at.
func (p *parser) power(base coset.Word, exponent string, at int) (coset.Word, error) {
	// An exponent that is too large for a float comes back as ±Inf, and is left for fit to refuse.
	k, err := strconv.ParseFloat(exponent, 64)
	if err != nil && k == 0 {
		return nil, p.Invalid(at, "the exponent "+naming.Quote(exponent)+" is not an integer")
	}
	if len(base) == 0 {
		return nil, nil
	}
	if k < 0 {
		k = -k
		base = coset.Inverse(base)
	}
	if err := p.fit(k * float64(len(base))); err != nil {
		return nil, err
	}
	p.work -= int64(k) * int64(len(base))
	return slices.Repeat(base, int(k)), nil
}

// conjugate reads the b of a^b, and returns b⁻¹ab, where a is the base. In a^bc the exponent could be b or bc, so a
// run is refused.
func (p *parser) conjugate(base coset.Word) (coset.Word, error) {
	p.Skip()
	if !p.startsFactor() {
		return nil, p.Unexpected("an exponent")
	}
	start := p.Pos
	prefix, by, err := p.atom()
	if err != nil {
		return nil, err
	}
	if len(prefix) > 0 {
		return nil, p.Invalid(start, "the exponent is ambiguous; put it in brackets")
	}
	return p.join(coset.Inverse(by), base, by)
}

// atom reads what an exponent can follow: a run such as ab, a word in brackets such as (a*b), a commutator such as
// [a, b], or the identity. Its value is prefix·base, as for factor.
func (p *parser) atom() (prefix, base coset.Word, err error) {
	p.Skip()
	start := p.Pos
	switch {
	case p.Accept('('):
		base, err = p.bracket(')', p.magma && p.startsPair())
	case p.Accept('{'):
		base, err = p.bracket('}', false)
	case p.Accept('['):
		base, err = p.bracket(']', true)
	case !p.terse && p.Word("Comm("):
		base, err = p.bracket(')', true)
	case p.Accept(text.Unit), p.identityCall():
	case text.IsDigit(p.Peek()):
		if digits := p.While(text.IsDigit); digits != "1" {
			err = p.Invalid(start, "the number "+naming.Quote(digits)+" is not a word; write a power as a^2")
		}
	case unicode.IsLetter(p.Peek()) && p.terse:
		base, err = p.letter()
	case unicode.IsLetter(p.Peek()):
		prefix, base, err = p.run()
	default:
		err = p.Unexpected("a generator or '('")
	}
	return prefix, base, err
}

var identity = text.Pattern(`^(?:Id|One|Identity)\(\s*\w*\s*\)`)

// identityCall consumes Id(G), One(G) or Identity(G), which is the identity in GAP and Magma, and reports whether it
// did. It does not if a generator is called I or Id, since Id(a) may then be a product.
func (p *parser) identityCall() bool {
	r := p.Peek()
	return (r == 'I' || r == 'O') && p.index["I"] == 0 && p.index["Id"] == 0 && p.Match(identity()) != nil
}

// startsPair reports whether the round bracket that was just opened has a comma directly within it, as (a, b) does.
func (p *parser) startsPair() bool {
	ahead, depth := p.Ahead(), 0
	for depth >= 0 && ahead.Peek() != text.End {
		switch r := ahead.Next(); {
		case r == '(':
			depth++
		case r == ')':
			depth--
		case r == ',' && depth == 0:
			return true
		}
	}
	return false
}

// subscript matches what follows the name in gens[1] and in GeneratorsOfGroup(F)[1].
// Its submatches are the F, if there is one, and the index.
var subscript = text.Pattern(`^(?:\(\s*(\w+)\s*\))?\[\s*(\d+)\s*\]`)

// run reads what starts with a name: a run such as abab, the name of a word, F.1, or gens[1]. Of a run, the base is
// the last generator, and the prefix is the others. A named word is all base, so that an exponent applies to all of it.
func (p *parser) run() (prefix, base coset.Word, err error) {
	start := p.Pos
	name := naming.PlainName(p.Name())
	if p.defined != nil && p.Word(".") {
		name += "." + p.While(text.IsNamePart)
	}
	if match := subscript().FindStringSubmatch(p.Head()); match != nil && p.generatorLists[name+match[1]] {
		p.Pos += len(match[0])
		if k, _ := strconv.Atoi(match[2]); 1 <= k && k <= len(p.index) {
			return nil, coset.Word{int32(k)}, nil
		}
		return nil, nil, p.Invalid(start, fmt.Sprintf("the generators count from 1 to %d", len(p.index)))
	}
	base, err = p.readRun(name, start)
	if _, whole := p.defined[name]; whole || len(base) == 0 {
		return nil, base, err
	}
	last := len(base) - 1
	return base[:last:last], base[last:], nil
}

// bracket reads a word and the closer of the bracket that was just opened. If commutator is true, it reads two or
// more words with commas between them instead, and returns [a, b] = a⁻¹b⁻¹ab, or [a, b, c] = [[a, b], c], and so on.
func (p *parser) bracket(closer rune, commutator bool) (coset.Word, error) {
	if err := p.Enter(); err != nil {
		return nil, err
	}
	defer p.Leave()
	w, err := p.product()
	for first := true; err == nil && commutator; first = false {
		if !p.Accept(',') {
			if first {
				return nil, p.Unexpected("',' in the commutator")
			}
			break
		}
		var v coset.Word
		v, err = p.product()
		if err == nil {
			w, err = p.join(coset.Inverse(w), coset.Inverse(v), w, v)
		}
	}
	if err != nil {
		return nil, err
	}
	return w, p.Expect(closer)
}
