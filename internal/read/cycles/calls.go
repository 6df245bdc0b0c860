package cycles

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These are the parts of the patterns below. A call is matched up to where its permutations start, and its one
// submatch is its opening bracket.
const (
	// groupCall makes a group. It includes a degree or a parent, as in "PermutationGroup< 4 |" or "sub< G |".
	groupCall = `(?:(?:Permutation|Perm)?Group|GroupWithGenerators|GroupByGenerators|@?permutation_group|sub)` +
		`\s*([(<\[])(?:\s*(?:(?:\d+|Sym(?:metricGroup)?\(\d+\)|\{[ \d.]*\})\s*[|,]|\w+\s*\|))?`
	// permutationCall makes one permutation. It includes a parent, as in Oscar's "perm(G,".
	permutationCall = `(?:Permutation|PermutationGroupElement|PermList|Perm|perm|cperm|Cycles)` +
		`\s*([(\[])(?:\s*[A-Za-z]\w*\s*,)?`
	// prefix may stand before a permutation: Magma's "G!" or "Sym(4)!", or Oscar's "@perm".
	prefix = `(?:(?:\w+|Sym\(\d+\))\s*!|@perm\b)`
)

var (
	group    = text.Pattern(`^` + groupCall)
	call     = text.Pattern(`^` + permutationCall)
	coercion = text.Pattern(`^` + prefix)

	// magmaOne matches Id(G), which is the identity in Magma.
	magmaOne = text.Pattern(`^Id\(\s*\w*\s*\)`)
	// size matches SymPy's size=5. Its submatch is the degree.
	size = text.Pattern(`^size\s*=\s*(\d{1,7})`)
	// zeroNext matches a cycle that SymPy printed, such as the second in (12)(0 1).
	zeroNext = text.Pattern(`^\(0 `)
	// openers matches all that may open before the first permutation: group calls, brackets of lists, and quotes.
	openers = text.Pattern(`^(?:` + groupCall + `|[\s\[{<⟨"'])*`)
	// cycleStart matches the start of a permutation that can be nothing else, such as "(1,", "()" or "PermList(".
	cycleStart = text.Pattern(`^(?:\(\s*(?:\)|\d+(?:\s*[,;)]|\s+\d|\s*$))|` +
		permutationCall + `|` + prefix + `\s*[(\[]|perm")`)
	// tuple matches the start of permutations in a tuple of Python, as in ((1,2,3), (1,2)).
	tuple = text.Pattern(`^\(\s*\(\s*\d+\s*,`)
	// onlyOfThese matches a group call that takes nothing but permutations, so that lists in it are images.
	onlyOfThese = text.Pattern(`^(?:(?:PermutationGroup|@?permutation_group)\s*[(<\[]|sub\s*<\s*Sym)`)

	closers = map[string]rune{"(": ')', "[": ']', "{": '}', "<": '>'}
)

// Starts reports whether a statement of permutations comes next. It goes by the first permutation, which may be a
// known name, and consumes nothing.
func (p *Parser) Starts() bool {
	ahead := p.Ahead()
	ahead.Match(openers())
	if cycleStart().MatchString(ahead.Head()) || onlyOfThese().MatchString(p.Head()) || tuple().MatchString(p.Head()) {
		return true
	}
	return p.Known[ahead.Name()] != nil
}

// Statement reads one permutation, a list of them, or a group such as Group((1,2,3), (1,2)). The result whole is true
// for a group, which is a call or a list in angle brackets.
//
// If toSemicolon is true, the statement ends only at a semicolon, as in GAP, so a line break separates nothing.
// A text that separates some permutations by commas and others by line breaks alone is refused.
func (p *Parser) Statement(toSemicolon bool) (perms []Permutation, whole bool, err error) {
	whole = group().MatchString(p.Head()) || p.Peek() == '<'
	if toSemicolon {
		if err := p.Enter(); err != nil {
			return nil, false, err
		}
		defer p.Leave()
	}
	perms, err = p.several()
	if err != nil {
		return nil, false, err
	}
	p.commas = p.commas || p.Ahead().AcceptOne(",;")
	if p.commas && p.bareBreak > 0 {
		return nil, false, p.Invalid(p.bareBreak, "the line break before this cycle is ambiguous: "+
			"put ',' before a new permutation, or keep one permutation on one line")
	}
	return perms, whole, nil
}

// several reads anything that gives permutations: a group such as Group(a, (1,2)), a known name, a list such as
// [(1,2,3), (1,2)], or one permutation.
func (p *Parser) several() (perms []Permutation, err error) {
	p.Skip()
	if match := p.Match(group()); match != nil {
		// Within PermutationGroup and PermGroup, the arguments are read as within Permutation(…).
		if match[0][0] == 'P' {
			p.calls++
			defer func() { p.calls-- }()
		}
		return p.list(closers[match[1]], p.several)
	}
	ahead := p.Ahead()
	if known := p.Known[ahead.Name()]; known != nil && !coercion().MatchString(p.Head()) {
		p.Pos = ahead.Pos
		return cited(known), p.add(len(known))
	}
	// A bracket opens a list of permutations, unless it is the bracket of a cycle or of a list of images.
	ahead = p.Ahead()
	closer := closers[string(ahead.Next())]
	ahead.Skip()
	if closer == 0 || closer == ')' && !tuple().MatchString(p.Head()) || text.IsDigit(ahead.Peek()) {
		return p.single()
	}
	p.Next()
	return p.list(closer, p.single)
}

// cited returns a copy of the permutations that a name stands for, each marked as Cited.
func cited(known []Permutation) []Permutation {
	perms := slices.Clone(known)
	for i := range perms {
		perms[i].Cited = true
	}
	return perms
}

// single reads one permutation, and returns it as a list.
func (p *Parser) single() ([]Permutation, error) {
	perm, err := p.permutation()
	if err != nil {
		return nil, err
	}
	return []Permutation{perm}, p.add(1)
}

// add counts some permutations that were read or cited, and fails if the text has had too many.
func (p *Parser) add(permutations int) error {
	p.count += permutations
	if most := p.Limits.WordLength / 256; p.count > 4*most {
		return p.Fail(job.ErrLimit, p.Pos,
			fmt.Sprintf("more than %d permutations are too many (Limits.WordLength)", most))
	}
	return p.Err()
}

// list reads the rest of a list whose bracket was just opened, as in "a = (1,2,3), b = (1,2)]", with its closer.
// It calls member for each member, of which there must be at least one, and joins the results.
func (p *Parser) list(closer rune, member func() ([]Permutation, error)) (all []Permutation, err error) {
	if err := p.Enter(); err != nil {
		return nil, err
	}
	defer p.Leave()
	for all == nil || !p.Accept(closer) {
		p.Skip()
		name := p.Definition().Name
		perms, err := member()
		if err != nil {
			return nil, err
		}
		if name != "" && len(perms) == 1 {
			perms[0].Name = name
		}
		all = append(all, perms...)
		separated := p.AcceptOne(",;")
		p.Word(";")
		if !separated && !p.Ahead().Accept(closer) && !p.Defines() {
			return nil, p.Unexpected(fmt.Sprintf("',' or %q", closer))
		}
	}
	return all, nil
}

// nested calls read as if a bracket were open, so that line breaks separate nothing and the depth is bounded.
func (p *Parser) nested(read func() (Permutation, error)) (Permutation, error) {
	if err := p.Enter(); err != nil {
		return Permutation{}, err
	}
	defer p.Leave()
	return read()
}

// skips consumes what a pattern matches, and reports whether it matched.
func (p *Parser) skips(pattern func() *regexp.Regexp) bool { return p.Match(pattern()) != nil }

// permutation reads one permutation in any spelling: (1,2,3)(4,5), [2,3,1], Permutation(…), G!(1,2), Id(G),
// perm"(1,2)", or the name of one.
func (p *Parser) permutation() (perm Permutation, err error) {
	p.Skip()
	perm.image = map[int]int{}
	if match := p.Match(call()); match != nil {
		return p.nested(func() (Permutation, error) { return p.arguments(match[0], closers[match[1]]) })
	}
	if p.skips(magmaOne) {
		return perm, nil
	}
	p.skips(coercion)
	p.Skip()
	if strings.HasPrefix(p.Rest(), `perm"`) {
		p.Word("perm")
	}
	ahead := p.Ahead()
	switch r, known := p.Peek(), p.Known[ahead.Name()]; {
	case r == '(':
		return perm, p.cycles(&perm)
	case len(known) == 1:
		p.Pos = ahead.Pos
		return cited(known)[0], nil
	case r == '"' || r == '\'':
		p.Next()
		perm, err = p.nested(p.permutation)
		if err == nil {
			err = p.Expect(r)
		}
		return perm, err
	case r == '[' || r == '{':
		return p.bracketed()
	}
	return perm, p.Unexpected("a cycle such as (1,2,3)")
}

// bracketed reads a list of images such as [2,3,1]. Within a call it also reads the cycles of one permutation as a
// list, such as Sage's [(1,2,3), (4,5)] or Mathematica's {{1,2,3}, {4,5}}.
func (p *Parser) bracketed() (Permutation, error) {
	closer := closers[string(p.Next())]
	p.Skip()
	if text.IsDigit(p.Peek()) {
		return p.images(closer)
	}
	if p.calls == 0 {
		return Permutation{}, p.Invalid(p.Pos, "a list within a list is ambiguous: "+
			"it may be several permutations, or the cycles of one; write those without commas between them")
	}
	return p.listedCycles(closer)
}

// listedCycles reads the rest of a list of the cycles of one permutation, as in "[1,2,3], [4,5]]", with its closer.
// Each cycle may have any kind of brackets.
func (p *Parser) listedCycles(closer rune) (Permutation, error) {
	perm := Permutation{image: map[int]int{}}
	for !p.Accept(closer) {
		p.Skip()
		inner := closers[string(p.Peek())]
		if inner == 0 {
			return perm, p.Unexpected("a cycle")
		}
		p.Next()
		if err := p.cycle(&perm, inner); err != nil {
			return perm, err
		}
		p.Accept(',')
	}
	return perm, nil
}

// sympy matches Permutation( with arguments that only SymPy takes: points, a size, nothing, or lists in a list.
var sympy = text.Pattern(`^Permutation\s*\(\s*(?:[\d)]|size|\[\s*\[)`)

// arguments reads the rest of a call that makes one permutation. The caller has consumed opening, such as
// "Permutation(". The forms are:
//
//	cperm([1,2,3], [4,5])                 Oscar: each argument is a cycle
//	Permutation(0, 1, 2)(3, 4)            SymPy: the arguments are one cycle, and more cycles may follow the call
//	Permutation([1, 2, 0], size=5)        any other: the argument is a permutation, perhaps with SymPy's size
func (p *Parser) arguments(opening string, closer rune) (perm Permutation, err error) {
	p.calls++
	defer func() {
		p.calls--
		perm.top, p.size = max(perm.top, p.size-1), 0
	}()
	perm.image = map[int]int{}
	p.FromZero = p.FromZero || sympy().MatchString(opening+p.Head())
	p.Skip()
	switch r := p.Peek(); {
	case opening[0] == 'c':
		return p.listedCycles(closer)
	case text.IsDigit(r) || r == closer || r == 's':
		err = p.cycle(&perm, closer)
	default:
		perm, err = p.permutation()
		if err == nil && p.Accept(',') {
			p.Skip()
			p.skipSize()
		}
		if err == nil {
			err = p.Expect(closer)
		}
		return perm, err
	}
	for err == nil && p.Word("(") {
		err = p.cycle(&perm, ')')
	}
	return perm, err
}

// skipSize consumes SymPy's size=5, and reports whether it was there. It notes the degree, and that the base is 0.
func (p *Parser) skipSize() bool {
	match := p.Match(size())
	if match != nil {
		p.size, _ = strconv.Atoi(match[1])
		p.FromZero = true
	}
	return match != nil
}
