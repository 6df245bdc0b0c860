package groups

import (
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
)

var (
	// notProse matches a line with a sign of a formula, such as a bar, =, a square bracket, a cycle, a call at its
	// start, or a name with a colon before a row of numbers.
	notProse = text.Pattern(`[|∣=<⟨]|(?:^|[^\pL\pN])\(\s*[0-9]+[, ]|^[\w.]+\s*[(\[]|[\[\]{*\\^]|diag *\(|` +
		`^[^(]*\d[, ]+\d+\)|^\pL\w*\s*:(?:[\s,]+\d+){2,}\s*$`)
	// rowLike matches a line of numbers and short names above a row of numbers. Such a line needs a longer word to be
	// prose: "x 0" is a row with a slip.
	rowLike = text.Pattern(`^(?:(?:\pL\pL?\d*|[-+.\d/]+)[ \t,;]+)+(?:\pL\pL?\d*|[-+.\d/]+)\s*\n\s*-?[\d.]+[ \t,;]`)
	// captioned matches a line such as "Generators (real basis):", which is prose although it looks like a call.
	captioned = text.Pattern(`^\pL{4,} \(\pL[\w ']*\):?\s*$`)
	// heading matches a label such as "Generator 2:", which may stand before any statement.
	heading = text.Pattern(`^(?:Generators?|Matrix|Permutation) \d+:`)
)

// skipTitles consumes up to four lines of prose at the start of the text, and keeps them in s.titles. A line that
// could be a generator, a factor of one or a definition is never a title. Nor is the last line, or one from the first
// prompt on.
func (s *script) skipTitles() {
	const most = 4
	for len(s.titles) < most {
		s.Skip()
		line, _, more := strings.Cut(s.Head(), "\n")
		if !more || !unicode.IsLetter(s.Peek()) || notProse().MatchString(line) && !captioned().MatchString(line) ||
			s.NextPrompt(0) <= s.Pos || s.isFormula(line) {
			break
		}
		if isDamagedRow(line, s.Rest()[len(line):]) {
			s.claimed = true
			break
		}
		s.titles = append(s.titles, s.Written(s.Pos, s.Pos+len(line)))
		s.Pos += len(line)
	}
	s.Skip()
}

// isFormula reports whether the line that comes next is content, although it has no sign of a formula. It is if it is
// the last line, is a row of numbers or nearly one, starts with a known name, or is a definition such as "S: -1".
func (s *script) isFormula(line string) bool {
	if strings.TrimSpace(s.Rest()[len(line):]) == "" || expr.StartsRows(s.Scanner) {
		return true
	}
	ahead := s.Ahead()
	if name := ahead.Name(); s.numbers.Knows(name) || s.perms.Known[name] != nil {
		return true
	}
	ahead = s.Ahead()
	if ahead.Definition().Name != "" && ahead.Pos < s.Pos+len(line) && expr.StartsRows(ahead) &&
		!ahead.AcceptOne("0123456789") {
		return true
	}
	return strings.ContainsAny(line, " \t,;") && rowLike().MatchString(s.Head())
}

// isDamagedRow reports whether a line would fit the first row of rest, the text below it, but for its first cell.
// So "one 0 0" above "0 1 0" is a row with a slip, but "Example 2" is a title.
func isDamagedRow(line, rest string) bool {
	below, _, _ := strings.Cut(strings.TrimSpace(rest), "\n")
	numbers := numbersAtEnd(line)
	missing := numbersAtEnd(below) - numbers
	return (missing == 0 || missing == 1) && (numbers > 1 || numbers == 1 && !strings.Contains(line, " "))
}

// numbersAtEnd returns how many cells at the end of a line look like numbers.
func numbersAtEnd(line string) (n int) {
	cells := strings.FieldsFunc(line, func(r rune) bool { return text.IsBlank(r) || r == ',' || r == ';' })
	for n < len(cells) && strings.Trim(cells[len(cells)-1-n], "-+./0123456789eE") == "" {
		n++
	}
	return n
}
