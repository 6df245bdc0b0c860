package groups

import (
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// A question, such as Size(G), asks about a group and makes none. It is passed over, with its answer. A call that
// makes another group, such as DerivedSubgroup(G), must not be, since that group may be the one that is meant.

var (
	// query matches the calls that are known to make no group. They are questions even if their answer gets a name,
	// as in t := CharacterTable(G).
	query = text.Pattern(`^(?:(?:Size|Order|order|len|Length|IdGroup|IdSmallGroup|StructureDescription|describe|` +
		`Is[A-Z]\w*|(?:Nr)?ConjugacyClasses|CharacterTable|character_table|Irr|GroupOrder|Exponent|SetName|` +
		`Cent(?:er|re)|IrreducibleRepresentations|CharacterDegrees|AbelianInvariants|` +
		`AssignGeneratorVariables|LoadPackage|SizeScreen)\s*[(\[]|` +
		`\w+\.(?:order|cardinality|degree|structure_description|character_table|conjugacy_classes\w*|` +
		`molien_series|inject_variables|is_\w+)\b|(?:quit|QUIT|clear|clc)\b)`)
	// display matches a statement that shows something again, such as Print(G), G.gens() or a bare G. The name is
	// submatch 1 within a call, and otherwise submatch 2. The statement is a question if that name is known.
	display = text.Pattern(`^(?:(?:Print|print|println|Display|disp|View|PrintArray|` +
		`GeneratorsOfGroup|Generators|RelatorsOfFpGroup|gens)` +
		`\s*\(\s*(\w+)\s*[,)]|(\w+)(?:\.(?:gens\(\)|generators|relations\(\)))?[ \t]*(?:[;\n]|$))`)
	// anyCall matches Magma's print, whose #G may have been dropped as a comment, a call, or a method. The name of the
	// function is submatch 1, 2 or 3, in that order.
	anyCall = text.Pattern(`^(?:(print)\b|(?:\w+\.)?([A-Za-z]\w*)\s*[(\[]|\w+\.([A-Za-z]\w*))`)
	// makesGroup matches the name of a function that gives another group, such as DerivedSubgroup or Stabilizer.
	makesGroup = text.Pattern(`(?i)(?:group|product|quotient|^quo|^sub|izer|closure|image|kernel)$|Group(?:By|With)`)
	identifier = text.Pattern(`[A-Za-z_]\w*`)
	// likeGroup matches the start of an answer that is a group, such as "Group(", "<pc group" or "Sym(".
	likeGroup = text.Pattern(`^[\s<(]*(?:(?:\w+ ){0,3}\w*[Gg]roup|(?:Sym|Alt|GL|SL)\()`)
	// cardinality matches the line #G, with which Magma asks for the order of G, and which Tidy drops as a comment.
	cardinality = text.Pattern(`(?m)^[>\s]*#\s*(\w+)\s*;?\s*$`)
	// wholeNumber matches a line that is only digits, as the answer to #G is.
	wholeNumber = text.Pattern(`^\d+[ \t]*(?:\n|$)`)
)

// skipQuestion consumes a question, and reports whether one came next. It returns the name that the answer gets, or
// "". The statement before it ended at the position from, and prompted says whether this one follows a prompt.
// The answer stays unread, except that of #G.
func (s *script) skipQuestion(from int, prompted bool) (name string, found bool) {
	if s.skipOrder(from) {
		return "", true
	}
	if changesArgument(s.Ahead()) {
		return "", false
	}
	ahead := s.Ahead()
	name = ahead.Definition().Name
	if name == "" && !s.asks(prompted) || name != "" && !s.namesAnswer(name, ahead) {
		return "", false
	}
	if name != "" {
		s.answers[name] = true
	}
	s.Statement()
	return name, true
}

// byReference matches a call with an argument such as ~G.
var byReference = text.Pattern(`^\w+\s*\((?:[^\n;]*,)?\s*~\s*\w`)

// changesArgument consumes a statement, and reports whether it is a procedure of Magma such as Include(~G, x),
// which changes G. The tilde shows only in the text as it was written, since in LaTeX it is a blank.
func changesArgument(s *text.Scanner) bool {
	start := s.Pos
	s.Statement()
	return byReference().MatchString(s.Written(start, s.Pos))
}

// skipOrder consumes the answer to Magma's #G, and reports whether one came next. The question itself was dropped as a
// comment, so it is sought in the text as it was written, after the position from.
func (s *script) skipOrder(from int) bool {
	if len(s.groups) == 0 || !wholeNumber().MatchString(s.Head()) {
		return false
	}
	match := cardinality().FindStringSubmatch(s.Written(from, s.Pos))
	return match != nil && s.groups[match[1]] && s.Statement() != ""
}

// asks reports whether the statement that comes next, which defines nothing, is a question. It is one if it is a known
// query, another call on a group of the text, or the display of something that the text has defined.
func (s *script) asks(prompted bool) bool {
	// Before the first statement, a query without a prompt has nothing to ask about. Only LoadPackage may come first.
	if query().MatchString(s.Head()) && (s.claimed || prompted || s.Ahead().Word("LoadPackage")) {
		return true
	}
	if s.callsOnGroup(prompted) {
		return true
	}
	match := display().FindStringSubmatch(s.Head())
	if match == nil {
		return false
	}
	// Without a prompt, the bare name of a generator is no question: it picks that generator.
	name := match[1] + match[2]
	isGenerator := s.numbers.Knows(name) || s.perms.Known[name] != nil || s.free != nil && s.free.Knows(name)
	return s.groups[name] || s.answers[name] || isGenerator && (prompted || match[1] != "")
}

// namesAnswer reports whether a definition such as t := CharacterTable(G) gives a new name to the answer of a known
// question about a group of the text. The scanner value stands after the definition, and may be moved.
func (s *script) namesAnswer(name string, value *text.Scanner) bool {
	isQuestion := query().MatchString(value.Head()) || generatorsOf().MatchString(value.Head()+"\n")
	return isQuestion && !s.groups[name] && !s.numbers.Knows(name) && s.isAboutGroup(value.Statement())
}

// isAboutGroup reports whether a statement mentions a group of the text or an earlier answer. GAP calls the latest
// answer "last", and Python calls it "_".
func (s *script) isAboutGroup(statement string) bool {
	return len(s.groups) > 0 && slices.ContainsFunc(identifier().FindAllString(statement, -1), func(name string) bool {
		return s.groups[name] || s.answers[name] || name == "last" || name == "_"
	})
}

// callsOnGroup reports whether a call on a group of the text comes next that seems to make no other group. If the call
// follows a prompt and has an answer, that answer decides, and otherwise the name of the function does.
func (s *script) callsOnGroup(prompted bool) bool {
	if len(s.groups) == 0 {
		return false
	}
	match, ahead := anyCall().FindStringSubmatch(s.Head()), s.Ahead()
	if match == nil || !s.isAboutGroup(ahead.Statement()) && match[1] == "" {
		return false
	}
	ahead.While(func(r rune) bool { return r != '\n' })
	end := min(s.End, s.NextPrompt(ahead.Pos))
	if prompted && strings.TrimSpace(s.Source[ahead.Pos:end]) != "" {
		return !likeGroup().MatchString(s.Written(ahead.Pos, end))
	}
	return !makesGroup().MatchString(match[2] + match[3])
}

// skipBareAnswer consumes the answer to a question that had no prompt: the lines up to a prompt, or up to one that
// mayBeAnswer rules out. It does so only once the text has given a whole group, since until then such a line may be a
// generator.
func (s *script) skipBareAnswer() {
	if len(s.groups) == 0 {
		return
	}
	for more := s.endLine(); more && s.NextPrompt(s.Pos) > s.Pos; more = s.Word("\n") {
		ahead := s.Ahead()
		ahead.Skip()
		if s.NextPrompt(s.Pos) <= ahead.Pos || !mayBeAnswer(ahead) {
			return
		}
		s.Pos = ahead.Pos
		s.While(func(r rune) bool { return r != '\n' })
	}
}

// statementSign matches a line that is a statement: it has :=, or starts as Magma's sub< … > or the quotient
// F / […] does.
var statementSign = text.Pattern(`^(?:[^\n]*:=|\w+\s*<|[A-Za-z]\w*\s*/\s*[\[A-Za-z])`)

// mayBeAnswer reports whether the line that comes next defines nothing, and neither is a group nor makes one.
func mayBeAnswer(line *text.Scanner) bool {
	head := line.Head()
	if call := anyCall().FindStringSubmatch(head); call != nil && makesGroup().MatchString(call[2]+call[3]) {
		return false
	}
	return !line.Defines() && !statementSign().MatchString(head) && !changesArgument(line.Ahead()) &&
		!likeGroup().MatchString(head) && !words.Starts(line)
}
