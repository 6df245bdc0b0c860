package groups

import (
	"errors"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

var (
	// generatorsOf matches a command that prints the generators of a group, such as GeneratorsOfGroup(G); or G.gens().
	// The G is submatch 1 or 2.
	generatorsOf = text.Pattern(`^(?:(?:Print|print)\()?(?:(?:GeneratorsOfGroup|Generators|gens)\(\s*(\w+)\s*\)|` +
		`(\w+)\.(?:gens\(\)|generators))(?:,\s*"\\n")?\)?[ \t]*[;\r\n]`)
	// damaged matches the start of a prompt that Tidy did not recognize. Its line is a command, and no answer.
	damaged = text.Pattern(`^(?:gap|sage|julia|octave)\b`)
)

// A code is a definition in a transcript that would have to be run, such as G := MathieuGroup(11);; without an answer.
type code struct {
	name   string // the name that it defines
	reason error  // why it could not be read
}

// command reads one statement or question. The one before it ended at the position from. After a prompt it also deals
// with the program's answer:
//
//	gap> a := (1,2,3);            The command is read, and its echo is passed over.
//	(1,2,3)
//	gap> G := MathieuGroup(11);   The command is code, so its answer is read in its place.
//	Group([ … ])
//	gap> Size(G);                 The question and its answer are both passed over.
//	7920
func (s *script) command(from int) error {
	start, items := s.Pos, len(s.items)
	// This may be the command that prints the generators for which earlier code waits.
	if s.pending != nil {
		ahead := s.Ahead()
		ahead.Definition()
		match := generatorsOf().FindStringSubmatch(ahead.Head())
		if match != nil && match[1]+match[2] == s.pending.name {
			return s.answerPending()
		}
	}
	var err error
	name, asked := s.skipQuestion(from, s.isPrompted(from, start, start))
	if !asked {
		name, err = s.statement()
	}
	end := s.Pos
	// The grammar may have stopped anywhere, so find the end of the statement by its brackets.
	if errors.Is(err, job.ErrInvalid) {
		s.Pos = start
		s.Statement()
		end = s.Pos
	}
	s.prompted = s.isPrompted(from, start, end)
	switch {
	case asked && !s.prompted:
		s.skipBareAnswer()
		return nil
	case !s.prompted || err != nil && !errors.Is(err, job.ErrInvalid):
		return err
	case err != nil:
		return s.answerOrWait(start, err)
	}
	if len(s.items) == items || !s.answersOtherwise(s.items[items]) {
		s.skipAnswer(name)
	}
	return nil
}

// isPrompted reports whether the statement from start to end shares a line with a prompt. The statement before it
// ended at from. If that one had a prompt and is on the same line, so has this one.
func (s *script) isPrompted(from, start, end int) bool {
	for at := s.NextPrompt(from); at <= end; at = s.NextPrompt(at + 1) {
		if at >= start || !strings.Contains(s.Source[at:start], "\n") {
			return true
		}
	}
	return s.prompted && from > 0 && s.Source[from-1] != '\n' && !strings.Contains(s.Source[from:start], "\n")
}

// endLine consumes the semicolons and blanks after a command, and reports whether an answer may follow. It may if the
// line ends there, and the command does not end in GAP's ;; which prints nothing. Then the line break is consumed too.
func (s *script) endLine() bool {
	end := s.While(func(r rune) bool { return r == ';' || r != '\n' && text.IsBlank(r) })
	return s.Peek() == '\n' && !strings.Contains(end, ";;") && s.Word("\n")
}

// answersOtherwise reports whether the line after a command holds generators of the same sort as its item, but with
// other values. That line is then no echo, and must be read as a statement. It consumes nothing.
func (s *script) answersOtherwise(command item) bool {
	start, unknown := s.Pos, s.unknown
	defer func() { s.Pos, s.unknown = start, unknown }()
	if command.whole || command.isNumber() || !s.endLine() {
		return false
	}
	s.Skip()
	if s.NextPrompt(start) <= s.Pos || s.Peek() == text.End {
		return false
	}
	answer, _, err := s.value(text.Definition{})
	return err == nil && answer.size() > 0 && (answer.perms == nil) == (command.perms == nil) &&
		!sameValue(command, answer)
}

// skipAnswer consumes the answer to a command that defined name, which may be "". The answer ends at the next prompt,
// or at a line that defines another name. Octave starts an answer with that name or with "ans", so those do not end it.
func (s *script) skipAnswer(name string) {
	for more := s.endLine(); more && s.NextPrompt(s.Pos) > s.Pos; more = s.Word("\n") {
		ahead := s.Ahead()
		ahead.While(func(r rune) bool { return r == ' ' })
		if damaged().MatchString(ahead.Head()) {
			return
		}
		d := ahead.Definition()
		if d.Name != "" && d.Name != name && d.Name != "ans" && (d.Sign != ":" || ahead.Word("(")) {
			return
		}
		s.While(func(r rune) bool { return r != '\n' })
	}
}

// answerOrWait deals with a command, from the position start on, that could not be read for the given reason. It reads
// the answer in its place. If that fails and the command defines a name, it becomes s.pending, since a later command
// may print its generators. Only one command can be pending.
func (s *script) answerOrWait(start int, reason error) error {
	d, end, items := s.Part(start, s.End).Definition(), s.Pos, len(s.items)
	err := s.readAnswer(d, start, reason)
	if err == nil || d.Name == "" || s.pending != nil {
		return err
	}
	s.Pos, s.items = end, s.items[:items]
	s.pending, s.groups[d.Name] = &code{d.Name, reason}, true
	s.skipAnswer(d.Name)
	return nil
}

// answerPending consumes a command such as GeneratorsOfGroup(G), where G is the pending code, and reads its answer as
// the whole group G.
func (s *script) answerPending() error {
	start, items := s.Pos, len(s.items)
	s.Statement()
	err := s.readAnswer(text.Definition{Name: s.pending.name, Sign: ":"}, start, s.pending.reason)
	if err != nil || len(s.items) == items || s.items[items].size() == 0 {
		return s.pending.reason
	}
	s.items[items].whole, s.pending = true, nil
	return nil
}

// readAnswer reads the answer to the command that was just consumed, as the value of the definition d, which began at
// the position start. The answer must be one value that reaches up to the next prompt. If it is not, or there is none,
// the result is reason, the error of the command itself.
func (s *script) readAnswer(d text.Definition, start int, reason error) error {
	if !s.endLine() {
		return reason
	}
	end, items := s.End, len(s.items)
	s.End = min(s.End, s.NextPrompt(s.Pos))
	defer func() { s.End = end }()
	s.Skip()
	var err error
	if words.StartsFree(s.Scanner) {
		_, err = s.statement()
	} else {
		s.Definition() // Octave repeats the name before the value
		err = s.keep(d, start)
	}
	s.skipSeparators()
	if err != nil || s.Peek() != text.End {
		return reason
	}
	// One list of numbers may be an orbit or anything else, so it is not taken for a permutation.
	if len(s.items) > items && s.items[items].value.IsRow() {
		return reason
	}
	// A number without a name is the answer to some question, and is dropped.
	if len(s.items) > items && s.items[items].isNumber() && d.Name == "" {
		s.items = s.items[:items]
	}
	return nil
}
