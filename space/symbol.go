package space

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/qgroup/qgroup/internal/group/naming"
)

// A typedSymbol is a user's name for a space group, taken apart.
//
// Names are compared in folded form, in which case, blanks and the marks of subscripts are gone. But only those blanks
// and subscripts tell P4₂2 from P422, or P4₁' from P4 1'. So what they say about each digit is kept in marks.
type typedSymbol struct {
	folded, choice string // the folded symbol without 1', and the choice of setting after it
	marks          []mark // one for each digit of the name, in order
	isGrey         bool   // 1' follows the symbol
	hasSuperscript bool   // the name has a superscript, as a symbol of Schoenflies must
	isSmall        bool   // the name starts with a small p or c, as that of a plane group does
}

// A mark says whether a digit of a name is the subscript of a screw axis, as the 1 of 2₁ is.
type mark int

const (
	either mark = iota // the spelling does not say
	subscript
	noSubscript
)

// parseSymbol takes a name apart. It accepts any text, since only the table can tell whether that is a symbol.
func parseSymbol(name string) typedSymbol {
	name = withBlanks(strings.TrimSpace(name))
	t := typedSymbol{marks: marksOf(name), hasSuperscript: strings.ContainsAny(name, "^¹²³⁴⁵⁶⁷⁸⁹")}
	t.isSmall = strings.IndexAny(naming.Fold(name), "pc") == 0
	folded := naming.Barred(name)
	// In P 41', the 1 belongs to the screw axis. The prime then stays in the symbol, and nothing matches that.
	if strings.HasSuffix(folded, "1'") && t.marks[len(t.marks)-1] != subscript {
		folded, t.isGrey = strings.TrimSuffix(folded, "1'"), true
	}
	t.folded, t.choice = cutChoice(strings.TrimSuffix(folded, "."))
	return t
}

// withBlanks restores the blanks of a name such as P_1_21/c_1. A lattice letter has no subscript, so an underscore
// after it shows that all underscores stand for blanks. That also turns Schoenflies's C_2h^5 into C 2h^5, which does no
// harm, since the marks of such a symbol are not compared.
func withBlanks(name string) string {
	if strings.Index(name, "_") == 1 && !strings.Contains(name, "_{") {
		return strings.ReplaceAll(name, "_", " ")
	}
	return name
}

// cutChoice separates a folded symbol from the choice of setting at its end. Some databases leave out the colon before
// H and R, and write the origins 1 and 2 as S and Z.
func cutChoice(folded string) (symbol, choice string) {
	for letter, choice := range map[string]string{"h": "H", "r": "R", "s": "1", "z": "2"} {
		if symbol, ok := strings.CutSuffix(folded, letter); ok {
			return strings.TrimSuffix(symbol, ":"), choice
		}
	}
	symbol, choice, _ = strings.Cut(folded, ":")
	return symbol, choice
}

// screwAxis matches a part of a symbol that is one screw axis, such as 21, 41/a or 63'.
var screwAxis = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:21|3[12]|4[1-3]|6[1-5])(?:/[A-Za-z])?'?$`)
})

// marksOf returns a mark for each digit of a name, from its subscripts and its blanks. The parts of a name are what its
// blanks separate: P 32 2 1 has the parts 32, 2 and 1.
func marksOf(name string) (marks []mark) {
	// The lattice letter may touch the first part. A choice and time reversal do not count as parts.
	name = strings.TrimLeft(name, "${ ")
	parts := func(text string) []string { return strings.Fields(strings.TrimLeftFunc(text, unicode.IsLetter)) }
	body, _, _ := strings.Cut(strings.TrimSuffix(name, " 1'"), ":")
	body = strings.TrimRight(body, " HRSZhrsz")
	// A name with two or more blanks is taken to have blanks between all its parts.
	isSpaced := len(strings.Fields(body)) > 2
	// isParted says that a blank ends or sets off the first part. A single part after a blank counts only in the
	// lattices P and I, since R 32 and C 21' have no screw axis.
	isParted := len(parts(body)) > 1 || strings.IndexAny(name, "PIpi") == 0 && len(strings.Fields(body)) > 1
	isComplete := isSpaced || slices.Contains(writtenMarks(name, false), subscript)
	for i, part := range parts(name) {
		ofPart := writtenMarks(part, isSpaced)
		// Even with few blanks, a first part such as 32 is a screw axis. A later one need not be, as in P41 32.
		if i == 0 && isParted && screwAxis().MatchString(naming.Fold(part)) {
			ofPart[1] = subscript
		}
		marks = append(marks, ofPart...)
	}
	// A name that has a written subscript, or blanks throughout, shows all its screw axes. So its other digits are no
	// subscripts.
	for i, m := range marks {
		if isComplete && m == either {
			marks[i] = noSubscript
		}
	}
	return marks
}

// writtenMarks returns a mark for each digit of a text. It is subscript for a digit written as the 1 in 2₁, 2_1 or
// 2(1), and otherwise either. If isSpaced says that the symbol has blanks between its parts, a digit right after
// another digit is a subscript too.
func writtenMarks(text string, isSpaced bool) (marks []mark) {
	before := ' '
	for _, r := range strings.ReplaceAll(text, "{", "") {
		m := either
		if '₀' <= r && r <= '₉' || before == '_' || before == '(' || isSpaced && unicode.IsDigit(before) {
			m = subscript
		}
		for _, folded := range naming.Fold(string(r)) {
			if '0' <= folded && folded <= '9' {
				marks = append(marks, m)
			}
		}
		before = r
	}
	return marks
}

// means reports whether the name is a spelling of a symbol in the table. The folded forms must be equal, and no mark of
// the name may contradict the symbol's subscripts.
func (t typedSymbol) means(k key) bool {
	if k.folded != t.folded {
		return false
	}
	if strings.Contains(k.symbol, "^") {
		return t.hasSuperscript
	}
	for i, m := range writtenMarks(k.symbol, false) {
		if t.marks[i] != either && (t.marks[i] == subscript) != (m == subscript) {
			return false
		}
	}
	return true
}
