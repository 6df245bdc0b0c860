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

var spellings = strings.NewReplacer(
	"′", "'", "’", "'", "‘", "'", "´", "'", "`", "'", "″", "''", "\"", "''", "”", "''", "“", "''", "‴", "'''",
	"\\prime", "'", "\\Delta", "Delta", "\\Sigma", "Sigma", "\\Gamma", "Gamma", "\\times", "x", "\\circ", "o",
	"Δ", "Delta", "∆", "Delta", "Σ", "Sigma", "Γ", "Gamma", "χ", "chi", "φ", "phi", "σ", "sigma",
	"×", "x", "⊗", "x", "∘", "o", "○", "o", "−", "-", "–", "-", "\u0304", "bar", "\u0305", "bar",
	"½", "1/2", "₀", "0", "₁", "1", "₂", "2", "₃", "3", "₄", "4", "₅", "5", "₆", "6", "₇", "7", "₈", "8", "₉", "9",
	"¹", "1", "²", "2", "ₕ", "h", "ᵥ", "v", "ₛ", "s", "ᵢ", "i", "ᵤ", "u",
	"_", "", "^", "", "{", "", "}", "", "$", "", " ", "", "\t", "", "\u00a0", "", "\n", "", "\r", "",
)

// Fold reduces the ways of typing one name to one: it spells out Greek letters
// and primes, and drops spaces and the marks of sub- and superscripts.
func Fold(name string) string { return spellings.Replace(name) }

// Loose is Fold that also ignores case and round brackets.
func Loose(name string) string {
	return strings.ToLower(strings.Map(func(r rune) rune {
		if r == '(' || r == ')' {
			return -1
		}
		return r
	}, Fold(name)))
}

// Match returns the indices of the entries that have the name among their
// names: as it is if any has, else folded, else loosely.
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

// Nearest lists the few candidates closest to a name, for an error message.
func Nearest(name string, candidates []string) string {
	const most, longest = 5, 40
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

// Plain folds the typographic forms of ASCII signs.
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

// PlainName makes s_1, s_{1}, s₁ and s1 one name.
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

// Quote quotes the start of a user's text for a message.
func Quote(s string) string {
	const most = 60
	if utf8.RuneCountInString(s) > most {
		return fmt.Sprintf("%.*q…", most, s)
	}
	return fmt.Sprintf("%q", s)
}

var overbar = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\\(?:bar|overline)([0-9])|([0-9])bar`) })

// Barred is Loose for the symbols of crystallography, with a minus for the bar over a digit.
func Barred(name string) string { return overbar().ReplaceAllString(Loose(name), "-$1$2") }
