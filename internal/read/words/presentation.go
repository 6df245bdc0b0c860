package words

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// maxName bounds a generator's name, and with it the work of splitting "abab".
const maxName = 64

// Parse reads a presentation such as "<a, b | a^4, a^2 = b^2, [a, b] = a^2>".
// A long one takes a while, so the caller waits only as long as its job lasts.
func Parse(j *job.Job, s *text.Scanner) (*coset.Presentation, error) {
	return job.Await(j, func() (*coset.Presentation, error) {
		s := text.Tidy(s)
		s.Skip()
		Label(s)
		if ahead := s.Ahead(); ahead.Definition().Name != "" && opening().MatchString(ahead.Head()) {
			s = ahead
		}
		out, err := Presentation(s)
		if err := cmp.Or(j.Err(), err); err != nil {
			return nil, err
		}
		for s.AcceptOne(";.,") {
		}
		s.Skip()
		if s.Peek() != text.End {
			return nil, s.Unexpected("the end of the presentation")
		}
		return out, nil
	})
}

var (
	opening      = text.Pattern(`^(?:((?:FP)?Group)\s*)?[<⟨〈‹\x{2329}]`)
	closedList   = text.Pattern(`^(?:(?:FP)?Group\s*)?[<⟨〈‹\x{2329}]\s*(?:\(\s*[0-9)]|-?\s*(?:\[|\(?\s*\\(?:begin|frac)|diag *\()|[\pL\pN_{}',\s]*[>⟩〉›\x{232a}])`)
	bareAlphabet = text.Pattern(`^\pL[\pL\pN\pM_{}',; \t]*[|∣]`)
	listOpening  = text.Pattern(`^<\s*\[[\w\s,]*\]\s*\|`)
	setOpening   = text.Pattern(`^\{\s*\pL[\pL\pN_{}',\s]*[|∣]`)
	label        = text.Pattern(`^(?:(\pL[\pL\pN_{}'^*]*)(?:\([\d, ]+\))?\s*[=≅≃]\s*)+`)
)

// Label consumes what a paper calls the presentation that comes next, as in Δ(27) ≅ ⟨…⟩, and returns its name, or "".
func Label(s *text.Scanner) string {
	ahead := s.Ahead()
	match := ahead.Match(label())
	if match == nil || !Starts(ahead) {
		return ""
	}
	s.Pos = ahead.Pos
	return match[1]
}

// Starts reports whether a presentation comes next, and not a list of generators in angle brackets.
func Starts(s *text.Scanner) bool {
	head := s.Source[s.Pos:min(s.End, s.Pos+1<<12)]
	return opening().MatchString(head) && !closedList().MatchString(head) || bareAlphabet().MatchString(head) ||
		setOpening().MatchString(head) || listOpening().MatchString(head)
}

// generators reads up to the bar.
func (p *parser) generators() (names []string, err error) {
	listed := p.Accept('[') // as GAP prints them
	for !p.AcceptOne("|:") {
		p.Skip()
		start := p.Pos
		name := p.Name()
		switch {
		case name == "" && names == nil:
			return nil, p.Unexpected("a generator, as in <a, b | a^2, b^3, (a*b)^2>")
		case name == "":
			return nil, p.Unexpected("another generator, or '|' before the relations")
		}
		if err := p.declareNew(name, start); err != nil {
			return nil, err
		}
		names = append(names, name)
		p.AcceptOne(",;")
		listed = listed && !p.Accept(']')
	}
	return names, nil
}

// declareNew is declare for a name from a text.
func (p *parser) declareNew(name string, at int) error {
	switch _, known := p.index[naming.PlainName(name)]; {
	case known:
		return p.Invalid(at, "generator "+name+" is listed twice, or '|' is missing before the relations")
	case len(name) > maxName:
		return p.Invalid(at, fmt.Sprintf("a generator's name has at most %d bytes", maxName))
	case len(p.index) >= p.room/256:
		return p.Fail(job.ErrLimit, at, fmt.Sprintf("more than %d generators (Limits.WordLength / 256)", p.room/256))
	}
	p.declare(name)
	return nil
}

// Presentation reads one from a tidied text, and stops at its end.
func Presentation(s *text.Scanner) (out *coset.Presentation, err error) {
	p, out := newParser(s), &coset.Presentation{}
	if err := s.CheckOpening(); err != nil {
		return nil, err
	}
	bracket := s.Match(opening())
	p.magma = bracket != nil && bracket[1] != ""
	braces := setOpening().MatchString(s.Head()) && s.Accept('{')
	out.Names, err = p.generators()
	if err != nil {
		return nil, err
	}
	listed := p.startsRelatorList()
	if listed {
		p.Accept('[')
	}
	if err := p.relations(out); err != nil {
		return nil, err
	}
	if listed && !p.Accept(']') {
		return nil, p.Unexpected("',' or ']'")
	}
	if bracket != nil && !p.Accept('>') {
		return nil, p.Unexpected("',' or '>'")
	}
	if braces && !p.Accept('}') {
		return nil, p.Unexpected("',' or '}'")
	}
	return out, nil
}

// startsRelatorList reports whether one pair of square brackets holds all relations,
// as in GAP. Read as a commutator, it would leave the group infinite.
func (p *parser) startsRelatorList() bool {
	ahead := p.Ahead()
	if !ahead.Accept('[') {
		return false
	}
	for depth := 1; depth > 0 && ahead.Peek() != text.End; ahead.Skip() {
		switch ahead.Next() {
		case '[':
			depth++
		case ']':
			depth--
		}
	}
	return ahead.Peek() == text.End || ahead.Peek() == '>'
}

// relations reads relations that are separated by commas or by line breaks.
// With both in use, a bare line break could as well continue a long word.
func (p *parser) relations(out *coset.Presentation) error {
	commas, bareBreak := false, -1
	for p.Skip(); p.startsFactor(); p.Skip() {
		if err := p.relation(out); err != nil {
			return err
		}
		end := p.Pos
		separated := p.AcceptOne(",;")
		p.Skip()
		if separated {
			commas = true
		} else if p.startsFactor() {
			bareBreak = end
		}
		if commas && bareBreak >= 0 {
			return p.Invalid(bareBreak, "this line break is ambiguous: end the line with ',' to start a new relation, or with '*' to continue the word")
		}
	}
	return nil
}

// relation reads a relator, or a chain of equations.
func (p *parser) relation(out *coset.Presentation) error {
	start := p.Pos
	var sides []coset.Word
	for more := true; more; more = p.Accept('=') {
		w, err := p.product()
		if err != nil {
			return err
		}
		sides = append(sides, w)
		p.room -= len(w) + 1
	}
	// Equating each side with the shortest keeps the relators short.
	var shortest coset.Word
	if len(sides) > 1 {
		shortest = coset.Inverse(slices.MinFunc(sides, func(a, b coset.Word) int { return len(a) - len(b) }))
	}
	source := strings.Join(strings.Fields(p.Source[start:p.Pos]), " ")
	for _, w := range sides {
		out.Relators = append(out.Relators, slices.Concat(w, shortest))
		out.Texts = append(out.Texts, source)
	}
	return nil
}
