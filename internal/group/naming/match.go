package naming

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// spellings lists the replacements that Fold makes, as pairs of the old and the new text.
var spellings = strings.NewReplacer(
	"′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "″", "''", "\"", "''", "”", "''", "“", "''", "‴", "'''",
	"\\prime", "'", "\\Delta", "Delta", "\\Sigma", "Sigma", "\\Gamma", "Gamma", "\\times", "x", "\\circ", "o",
	"Δ", "Delta", "∆", "Delta", "Σ", "Sigma", "Γ", "Gamma", "χ", "chi", "φ", "phi", "σ", "sigma",
	"×", "x", "⊗", "x", "∘", "o", "○", "o", "−", "-", "–", "-", "\u0304", "bar", "\u0305", "bar",
	"½", "1/2", "₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
	"¹", "1", "²", "2", "ₕ", "h", "ᵥ", "v", "ₛ", "s", "ᵢ", "i", "ᵤ", "u",
	"_", "", "^", "", "{", "", "}", "", "$", "", " ", "", "\t", "", "\u00a0", "", "\n", "", "\r", "",
)

// Fold reduces the ways of typing a name to a single spelling. It spells out some Greek letters, writes primes as
// apostrophes and subscripts as plain characters, and drops spaces and TeX's marks _ ^ { } $.
func Fold(name string) string { return spellings.Replace(name) }

// Loose is like Fold, but also converts to lower case and drops round brackets.
func Loose(name string) string {
	return strings.ToLower(strings.Map(func(r rune) rune {
		if r == '(' || r == ')' {
			return -1
		}
		return r
	}, Fold(name)))
}

// Match returns the indices of the entries that answer to a name, or nil. Each entry is a list of names for one thing.
// It compares exactly at first. If nothing matches, it compares after [Fold], and then after [Loose].
func Match(name string, entries [][]string) []int {
	for _, fold := range []func(string) string{func(s string) string { return s }, Fold, Loose} {
		var found []int
		want := fold(name)
		for i, names := range entries {
			if slices.ContainsFunc(names, func(n string) bool { return fold(n) == want }) {
				found = append(found, i)
			}
		}
		if found != nil {
			return found
		}
	}
	return nil
}

// Nearest lists up to five candidates that are closest to a name, with commas between them, for an error message.
func Nearest(name string, candidates []string) string {
	const most, longest = 5, 40
	// Only the start of a name is compared, so that a huge one costs no more.
	short := func(s string) []rune {
		runes := []rune(Loose(s[:min(len(s), 4*longest)]))
		return runes[:min(len(runes), longest)]
	}
	want, distance := short(name), map[string]int{}
	var distinct []string
	for _, c := range candidates {
		if _, seen := distance[c]; !seen {
			distinct = append(distinct, c)
			distance[c] = editDistance(want, short(c))
		}
	}
	slices.SortStableFunc(distinct, func(a, b string) int { return cmp.Compare(distance[a], distance[b]) })
	return strings.Join(distinct[:min(len(distinct), most)], ", ")
}

// editDistance returns the Levenshtein distance: the fewest insertions, deletions and replacements that turn a into b.
func editDistance(a, b []rune) int {
	row := arith.Below(len(b) + 1)
	for i, x := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j, y := range b {
			if x != y {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

// Plain returns the ASCII sign for a typographic one, such as - for − and * for ·. Other characters stay as they are.
func Plain(r rune) rune {
	switch r {
	case '−', '–', '—', '‐', '‑':
		return '-'
	case '·', '⋅', '∙', '×', '∗':
		return '*'
	case '⟨', '〈', '\u2329', '‹':
		return '<'
	case '⟩', '〉', '\u232a', '›':
		return '>'
	case '∣', '│':
		return '|'
	case '′', '’':
		return '\''
	}
	return r
}

// PlainName returns the standard spelling of a generator's name, so that s_1, s_{1}, s₁ and s1 all become s1.
func PlainName(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '_' || r == '{' || r == '}':
			return -1
		case '₀' <= r && r <= '₉':
			return '0' + r - '₀'
		}
		return Plain(r)
	}, name)
}

// Quote puts a user's text in quotes for a message. It cuts a long text off after 60 characters.
func Quote(s string) string {
	const most = 60
	if utf8.RuneCountInString(s) > most {
		return fmt.Sprintf("%.*q…", most, s)
	}
	return fmt.Sprintf("%q", s)
}

// overbar matches a digit with a bar, as Fold leaves it: \bar3, \overline3 or 3bar.
var overbar = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\\(?:bar|overline)([0-9])|([0-9])bar`)
})

// Barred is like Loose for the symbols of crystallography. It also writes a bar over a digit as a minus before it, so
// that Fd\bar{3}m becomes fd-3m.
func Barred(name string) string { return overbar().ReplaceAllString(Loose(name), "-$1$2") }
