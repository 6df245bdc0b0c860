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

// maxName bounds the bytes of a generator's name, and with them the work of splitting a run such as "abab".
const maxName = 64

// Parse tidies the unread text of s, and reads all of it as a presentation such as
// "<a, b | a^4, a^2 = b^2, [a, b] = a^2>". A label or a definition may stand before it, and punctuation after it.
// A long text takes a while, so Parse returns as soon as the job is cancelled.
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
	// opening matches an opening angle bracket. Its submatch is Magma's Group or FPGroup, if that stands before it.
	opening = text.Pattern(`^(?:((?:FP)?Group)\s*)?[<⟨〈‹\x{2329}]`)
	// closedList matches angle brackets that hold generators and no presentation: cycles as in <(1,2), …, matrices as
	// in <[[0, 1], …, or only names as in <a, b>.
	closedList = text.Pattern(`^(?:(?:FP)?Group\s*)?[<⟨〈‹\x{2329}]\s*` +
		`(?:\(\s*[0-9)]|-?\s*(?:\[|\(?\s*\\(?:begin|frac)|diag *\()|[\pL\pN_{}',\s]*[>⟩〉›\x{232a}])`)
	// bareAlphabet matches "a, b |", the start of a presentation without brackets.
	bareAlphabet = text.Pattern(`^\pL[\pL\pN\pM_{}',; \t]*[|∣]`)
	// listOpening matches "<[a, b] |", in which the generators are a list of GAP.
	listOpening = text.Pattern(`^<\s*\[[\w\s,]*\]\s*\|`)
	// setOpening matches "{a, b |".
	setOpening = text.Pattern(`^\{\s*\pL[\pL\pN_{}',\s]*[|∣]`)
	// label matches one or more names of a group, as in "G = Δ(27) ≅". Its submatch is the last name, without the (27).
	label = text.Pattern(`^(?:(\pL[\pL\pN_{}'^*]*)(?:\([\d, ]+\))?\s*[=≅≃]\s*)+`)
)

// Label consumes what a paper calls the presentation that comes next, such as the "Δ(27) ≅" of Δ(27) ≅ ⟨…⟩, and
// returns the name in it, here Δ. If no label with a presentation after it comes next, it consumes nothing and
// returns "".
func Label(s *text.Scanner) string {
	ahead := s.Ahead()
	match := ahead.Match(label())
	if match == nil || !Starts(ahead) {
		return ""
	}
	s.Pos = ahead.Pos
	return match[1]
}

// Starts reports whether a presentation comes next, and not a list of generators in angle brackets such as
// <(1,2), (1,2,3)>. It consumes nothing.
func Starts(s *text.Scanner) bool {
	head := s.Source[s.Pos:min(s.End, s.Pos+1<<12)]
	return opening().MatchString(head) && !closedList().MatchString(head) || bareAlphabet().MatchString(head) ||
		setOpening().MatchString(head) || listOpening().MatchString(head)
}

// generators reads and declares the generators of a presentation, as in "a, b |". It consumes the bar or the colon.
func (p *parser) generators() (names []string, err error) {
	listed := p.Accept('[') // GAP prints the generators as a list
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

// declareNew declares a generator that the user named at the position at. It refuses a name that is taken or too
// long, and a generator beyond the limit.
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

// Presentation reads a presentation such as <a, b | a^3, b^2, (a*b)^2> from a tidied text, and stops at its end.
// Braces or nothing may take the place of the angle brackets.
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

// startsRelatorList reports whether one pair of square brackets holds all relations, as in <a, b | [a^2, b^3]>.
// That is a list of GAP. Read as a commutator, it would be the only relator, and leave the group infinite.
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

// relations reads relations such as "a^2, b^3 = 1", and adds their relators to out. They are separated by commas or
// semicolons, or else by line breaks. A mixture is refused, since a line break could then as well continue a long word.
func (p *parser) relations(out *coset.Presentation) error {
	// bareBreak is the position of a line break that alone separated two relations, or −1.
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
			return p.Invalid(bareBreak, "this line break is ambiguous: "+
				"end the line with ',' to start a new relation, or with '*' to continue the word")
		}
	}
	return nil
}

// relation reads a relator such as a^2, or a chain of equations such as a^2 = b^2 = (ab)^2. It adds one relator to
// out for each side, with the text of the whole relation for messages.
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
	// Each side w gives the relator w·v⁻¹, where v is the shortest side, which keeps the relators short.
	// The variable holds v⁻¹, and is empty for a lone relator.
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
