package space

import (
	"strings"
	"unicode"
)

// cutChoice parts a folded symbol from its choice. Databases leave out the colon, and call the two origins S and Z.
func cutChoice(folded string) (symbol, choice string) {
	for letter, choice := range map[string]string{"h": "H", "r": "R", "s": "1", "z": "2"} {
		if symbol, ok := strings.CutSuffix(folded, letter); ok {
			return strings.TrimSuffix(symbol, ":"), choice
		}
	}
	symbol, choice, _ = strings.Cut(folded, ":")
	return symbol, choice
}

// subscripts returns a letter for each digit: s for a subscript, and n for any other.
// In a symbol that is spaced, a digit that touches another is one too.
func subscripts(symbol string, spaced bool) (marks string) {
	before := ' '
	for _, r := range strings.ReplaceAll(symbol, "{", "") {
		switch {
		case '₀' <= r && r <= '₉', unicode.IsDigit(r) && (before == '_' || before == '(' || spaced && unicode.IsDigit(before)):
			marks += "s"
		case unicode.IsDigit(r):
			marks += "n"
		}
		before = r
	}
	return marks
}

// marksAgree reports whether a name, which is a symbol once both are folded, has no mark that makes it another: P4_22 is not P422.
func marksAgree(name, symbol string) bool {
	if strings.Contains(symbol, "^") {
		return strings.ContainsAny(name, "^¹²³⁴⁵⁶⁷⁸⁹")
	}
	body, _, _ := strings.Cut(strings.TrimSuffix(name, " 1'"), ":")
	spaced := len(strings.Fields(strings.TrimRight(body, " HRSZ"))) > 2
	marks := subscripts(name, spaced)
	if !spaced && !strings.Contains(marks, "s") {
		return true
	}
	return strings.TrimRight(marks, "n") == strings.TrimRight(subscripts(symbol, false), "n")
}
