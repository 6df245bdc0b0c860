package words

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/coset"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// maxName bounds a generator's name, and with it the work of splitting "abab".
const maxName = 64

// Parse reads a presentation such as "<a, b | a^4, a^2 = b^2, [a, b] = a^2>".
// A long one takes a while, so the caller waits only as long as its job lasts.
func Parse(j *job.Job, s *text.Scanner) (*coset.Presentation, error) {
	return job.Await(j, func() (*coset.Presentation, error) { return parse(s) })
}

func parse(s *text.Scanner) (*coset.Presentation, error) {
	p, out := newParser(s), &coset.Presentation{}
	if err := s.CheckOpening(); err != nil {
		return nil, err
	}
	start := s.Pos
	s.Skip()
	s.SkipAssignment()
	if s.Peek() != '<' && s.Peek() != '\\' {
		s.Pos = start
	}
	bracketed := p.sign('<', `\left\langle`, `\langle`)
	for !p.sign('|', `\mid`, ":") {
		start := p.Pos
		name := p.name()
		switch _, known := p.index[naming.PlainName(name)]; {
		case name == "" && len(out.Names) == 0:
			return nil, p.Unexpected("a generator, as in <a, b | a^2, b^3, (a*b)^2>")
		case name == "":
			return nil, p.Unexpected("another generator, or '|' before the relations")
		case known:
			return nil, p.Invalid(start, "generator "+name+" is listed twice, or '|' is missing before the relations")
		case len(name) > maxName:
			return nil, p.Invalid(start, fmt.Sprintf("a generator's name has at most %d bytes", maxName))
		case len(out.Names) >= p.room/256:
			return nil, p.Fail(job.ErrLimit, start, fmt.Sprintf("more than %d generators (Limits.WordLength / 256)", p.room/256))
		}
		p.declare(name)
		out.Names = append(out.Names, name)
		p.AcceptOne(",;")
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
	if bracketed && !p.sign('>', `\right\rangle`, `\rangle`) {
		return nil, p.Unexpected("',' or '>'")
	}
	p.AcceptOne(";.")
	p.Skip()
	if p.Peek() != text.End {
		return nil, p.Unexpected("the end of the presentation")
	}
	return out, nil
}

// startsRelatorList reports whether one pair of square brackets holds all relations,
// as in GAP. Read as a commutator, it would leave the group infinite.
func (p *parser) startsRelatorList() bool {
	ahead := p.Part(p.Pos, p.End)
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
	return ahead.Peek() == text.End || ahead.Peek() == '>' || ahead.Word(`\r`)
}

// sign skips blanks and consumes r or one of its other spellings.
func (p *parser) sign(r rune, spellings ...string) bool {
	p.Skip()
	return p.Accept(r) || slices.ContainsFunc(spellings, p.Word)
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
