package typeset

import (
	"regexp"
	"strings"
	"sync"
)

// A notation rewrites one kind of name for math mode. It consumes the name from left to right, and at each place the
// first rule that matches decides. So a special rule must come before a more general one.
type notation []rule

// A rule replaces a match of form, at the start of the remaining name, by template. In the template, $1 or ${1} is
// the first submatch and $0 the whole match, as in [regexp.Regexp.Expand].
type rule struct {
	form     *regexp.Regexp
	template string
}

// newNotation compiles rules, which are given as a regular expression and its template in turn. It appends the rules
// that all notations share: these translate a few symbols, drop blanks, and copy letters, digits and punctuation.
func newNotation(pairs ...string) (n notation) {
	pairs = append(pairs, `σ`, `\sigma `, `τ`, `\tau `, `Γ`, `\Gamma `, `²`, `^2`, `°`, `^\circ `, ` `, ``,
		`[A-Za-z0-9()\[\],./'+=-]`, `$0`)
	for i := 0; i < len(pairs); i += 2 {
		n = append(n, rule{regexp.MustCompile(`^(?:` + pairs[i] + `)`), pairs[i+1]})
	}
	return n
}

// apply returns the source of a name for math mode, or "" if the name has a character that no rule matches.
func (n notation) apply(name string) string {
	// A name of more bytes than this, such as a long tuple or word, may break between its parts.
	const long = 20
	var out []byte
	for rest := name; rest != ""; {
		var match []int
		for i := 0; match == nil; i++ {
			if i == len(n) {
				return ""
			}
			match = n[i].form.FindStringSubmatchIndex(rest)
			if match != nil {
				out = n[i].form.ExpandString(out, n[i].template, rest, match)
			}
		}
		rest = rest[match[1]:]
	}
	if len(name) > long {
		breaks := strings.NewReplacer(`\,`, `\,\allowbreak `, ",", `,\allowbreak `, ")(", `)\allowbreak(`)
		return breaks.Replace(string(out))
	}
	return string(out)
}

// labels is the notation for irreps. It knows the bar of 3bar, Mulliken's labels such as T1u and 1E3/2g, the labels
// Γ4- and chi2, a signed partition such as [3,1]+, and a subscript as in 3_1.
var labels = sync.OnceValue(func() notation {
	return newNotation(
		`(\d)bar`, `\bar{$1}`,
		`(\d+)bar`, `\overline{$1}`,
		`([12])([EF])((?:\d+(?:/2)?)?[gu]|\d+(?:/2)?)`, `{}^{$1}${2}_{$3}`,
		`([12])([EF])`, `{}^{$1}$2`,
		`([A-Z])((?:\d+(?:/2)?)?[gu]|\d+(?:/2)?)([+-])$`, `${1}_{$2}^{$3}`,
		`([A-Z])((?:\d+(?:/2)?)?[gu]|\d+(?:/2)?)`, `${1}_{$2}`,
		`Σ([gu]?)([+-])`, `\Sigma_{$1}^{$2}`,
		`Π([gu]?)`, `\Pi_{$1}`,
		`Δ([gu]?)`, `\Delta_{$1}`,
		`Φ([gu]?)`, `\Phi_{$1}`,
		`Γ([gu])`, `\Gamma_{$1}`,
		`Γ(\d+)([+-])`, `\Gamma_{$1}^{$2}`,
		`Γ(\d+)`, `\Gamma_{$1}`,
		`chi(\d+)`, `\chi_{$1}`,
		`\]([+-])`, `]^{$1}`,
		`_([A-Za-z0-9]+)`, `{}_{$1}`,
		`\d+`, `$0`,
	)
})

// elements is the notation for elements and classes, such as C4^-1(z), 3σh and a^2*b. U+0304 is a combining bar.
var elements = sync.OnceValue(func() notation {
	return newNotation(
		`([A-Za-z])(\d+)`, `${1}_{$2}`,
		`σ([hvd])`, `\sigma_{$1}`,
		`([A-Za-z])\x{304}(\d+)`, `\bar{$1}_{$2}`,
		`σ\x{304}([hvd])`, `\bar\sigma_{$1}`,
		`σ\x{304}`, `\bar\sigma `,
		`([A-Za-z])\x{304}`, `\bar{$1}`,
		`\^(-?\d+)`, `^{$1}`,
		`\*-`, `\cdot-`,
		`\*`, `\,`,
	)
})

// groups is the notation for the names of the catalog, such as D4h*, -4m2, Delta(27) and A4xC3.
var groups = sync.OnceValue(func() notation {
	return newNotation(
		`Delta`, `\Delta `,
		`Sigma`, `\Sigma `,
		`Gamma('?)(\d+)`, `\Gamma${1}_{$2}`,
		`PSL|SL|SmallGroup|Pauli|Central`, `\mathrm{$0}`,
		`-T\b`, `\mbox{-}T`,
		`-(\d\d+)($|\*)`, `\overline{$1}{}^{$2}`,
		`-(\d)`, `\bar{$1}`,
		`_(\d)`, `_{$1}`,
		`([CD])∞([vh])`, `${1}_{\infty $2}`,
		`([A-Z])(\d*[vhdis]|\d+)`, `${1}_{$2}`,
		`x`, `\times `,
		`o`, `\circ `,
		`:`, `\mathbin{:}`,
		`\*`, `^{*}`,
	)
})

// spaceGroups is the notation for Hermann–Mauguin symbols. There a digit after a letter is no subscript.
var spaceGroups = sync.OnceValue(func() notation {
	return newNotation(`-(\d)`, `\bar{$1}`, `_(\d)`, `_{$1}`, `:`, `{:}`)
})

// Label returns the label of an irrep for math mode, such as T_{1u} for T1u, or "" if it has an unknown character.
func Label(name string) string { return labels().apply(name) }

// Element returns the name of an element or a class for math mode, such as 3\sigma_{h} for 3σh, or "" if it has an
// unknown character.
func Element(name string) string { return elements().apply(name) }

// Group returns the name of a group of the catalog for math mode, such as D_{4h}^{*} for D4h*, or "" if it has an
// unknown character.
func Group(name string) string { return strings.TrimSuffix(groups().apply(name), "{}^{}") }

// SpaceGroup returns the symbol of a space group for math mode, such as P6_{3}/mmc for P6_3/mmc, or "" if it has an
// unknown character.
func SpaceGroup(name string) string { return spaceGroups().apply(name) }
