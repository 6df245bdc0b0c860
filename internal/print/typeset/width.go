package typeset

import (
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/print/grid"
)

// Width estimates from above how many points the Unicode string s takes in Computer Modern at 10 pt. The estimate
// serves both for s set as text and for the formula that s spells.
func Width(s string) float64 {
	// An exponent, written ^(…), is set smaller by this factor, and without its brackets.
	const scriptSize = 0.85
	var width float64
	var previous rune
	exponent := false
	for _, r := range grid.Printable(s) {
		switch {
		case r == '(' && previous == '^':
			exponent = true
		case r == ')' && exponent:
			exponent = false
		case exponent:
			width += scriptSize * runeWidth(r, 0)
		default:
			width += runeWidth(r, previous)
		}
		previous = r
	}
	return width
}

// runeWidth returns the width of r in points, as text or as mathematics, whichever is wider. The argument previous is
// the character before r. It is 0 at the start of a string and in an exponent, where a minus has no space around it.
func runeWidth(r, previous rune) float64 {
	in := func(runes string) bool { return strings.ContainsRune(runes, r) }
	switch {
	case r == '-' && previous == 0:
		return 7.8
	case in("+-−×⊗⊕∘"):
		return 12.3 // a binary operator, with the space on either side
	case in("=⊃→<>:"):
		return 15.6 // a relation, with the space on either side
	case in(" ()[].'′|!;i"):
		return 3.9
	case in(",·j²³") || '₀' <= r && r <= '₉':
		return 4.7
	case '0' <= r && r <= '9' || in("/*yzst"):
		return 5.3
	case in("MWm…"):
		return 11
	case in("HKNXΠΞ#%&@"):
		return 9.2
	case in("w√″") || 'A' <= r && r <= 'Z' || 'Γ' <= r && r <= 'Ω' || in(accented) && unicode.IsUpper(r):
		return 8.6
	case r <= unicode.MaxASCII || in(accented) || sign(r) != "":
		return 6.6
	case r == '\u0304': // a combining bar
		return 0
	}
	return 48 // Text sets any other character as its code, such as [U+10000]
}
