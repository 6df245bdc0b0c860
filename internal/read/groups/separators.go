package groups

import (
	"strings"

	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
)

// skipSeparators consumes all that stands between two statements: blanks, commas, semicolons, LaTeX's & and \\, words
// such as "where", and the brackets of an aside.
func (s *script) skipSeparators() {
	for s.AcceptOne(",;&") || s.Command(`\\`) || s.skipWord() || s.skipAside() {
	}
	s.Skip()
}

// skipAside consumes the opening or the closing bracket of an aside, such as (ω = e^(2πi/5)), and reports whether it
// did. The definition between them is an ordinary statement.
func (s *script) skipAside() bool {
	if s.aside {
		s.aside = !s.Accept(')')
		return !s.aside
	}
	s.aside = expr.StartsAside(s.Scanner)
	return s.aside && s.Accept('(')
}

var fullStop = text.Pattern(`^\.(?:\s|$)`)

// skipWord consumes a word such as "where", a heading such as "Generator 2:" or a full stop, and reports whether it
// did. A word that is being defined is a name, and stays.
func (s *script) skipWord() bool {
	s.Skip()
	return !s.Defines() && (s.Match(expr.Connective()) != nil || s.Match(heading()) != nil) ||
		s.Match(fullStop()) != nil
}

// endsAtSemicolon reports whether a semicolon comes before the next equals sign, and so ends the current statement.
func (s *script) endsAtSemicolon() bool {
	end := strings.IndexAny(s.Rest(), ";=")
	return end >= 0 && s.Rest()[end] == ';'
}

// startsAnother reports whether what comes next could be a new value, and is no operator or closing bracket.
func (s *script) startsAnother() bool {
	ahead := s.Ahead()
	ahead.Skip()
	return !strings.ContainsRune("*/^.=)]}>", ahead.Peek())
}

// checkEnd returns an error unless a statement can end here. It can before a line break, the end of the text, anything
// that separates statements, or a definition. It consumes nothing if it succeeds.
func (s *script) checkEnd() error {
	ahead := s.Ahead()
	if ahead.Skip() || ahead.Peek() == text.End || ahead.AcceptOne(",;&") || ahead.Word(`\\`) ||
		ahead.Defines() || s.aside && ahead.Peek() == ')' || expr.StartsAside(ahead) ||
		fullStop().MatchString(ahead.Head()) || expr.Connective().MatchString(ahead.Head()) {
		return nil
	}
	return s.Unexpected("',' or the end of the line")
}
