package typeset

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Glossary lists the names that occur in one table, and says for each whether it is set as a formula or as text.
// The zero value is an empty glossary.
type Glossary struct {
	Math     bool // whether the user asked for their own names to be set as mathematics too
	UsedMath bool // whether Math took effect: Typed has turned at least one name into a formula

	latex   map[string]string // the formula of each name, or "" for a name that stays text
	longest int               // the length of the longest name, in bytes
}

// Add enters a name with its formula for math mode. If latex is empty, the name stays text. A name may be entered
// several times: it stays text if any call says so, and otherwise keeps its first formula.
func (g *Glossary) Add(name, latex string) {
	if g.latex == nil {
		g.latex = map[string]string{}
	}
	if earlier, known := g.latex[name]; name != "" && (!known || earlier != "" && latex == "") {
		g.latex[name] = latex
		g.longest = max(g.longest, len(name))
	}
}

// phaseForm matches a root of unity such as e^(-2πi/5). It captures the factor before π and the denominator.
var phaseForm = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`e\^\((-?\d*)πi/(\d+)\)`) })

// AddPhases enters each root of unity that a text spells in the form e^(2πi/5).
func (g *Glossary) AddPhases(text string) {
	for _, match := range phaseForm().FindAllStringSubmatch(text, -1) {
		g.Add(match[0], "e^{"+match[1]+`\pi i/`+match[2]+"}")
	}
}

// Typed returns the formula to pass to Add for a name that a user gave. It returns "", which means text, unless
// g.Math is set. If it is set, a name with none of the characters \ $ _ ^ { is rewritten by notation. Any other name is
// taken as TeX source, less its outer dollar signs, provided that isFormula accepts it.
func (g *Glossary) Typed(name string, notation func(string) string) (latex string) {
	switch bare := strings.Trim(name, "$"); {
	case !g.Math:
	case !strings.ContainsAny(name, `\$_^{`):
		latex = notation(name)
	case isFormula(bare):
		latex = bare
	}
	g.UsedMath = g.UsedMath || latex != ""
	return latex
}

// isFormula reports whether s can stand between dollar signs in a cell without breaking the table around it. It must
// be printable ASCII with balanced braces, hold none of $ & % # and no \\, and not end in \, _ or ^.
func isFormula(s string) bool {
	depth := 0
	for _, r := range s {
		switch {
		case r == '{':
			depth++
		case r == '}':
			depth--
		}
		if depth < 0 || r < ' ' || r > '~' || strings.ContainsRune("$&%#", r) {
			return false
		}
	}
	return depth == 0 && !strings.Contains(s, `\\`) && !strings.ContainsAny(s[max(0, len(s)-1):], `\_^`)
}

// plainVariable matches one letter, which digits may follow.
var plainVariable = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[A-Za-z]\d*$`) })

// Variable returns the source of a user's variable for math mode. A single letter with optional digits, such as Y1,
// is always mathematics. Any other name is mathematics only if Typed makes it so. Otherwise it is italic text, with
// its final digits as a subscript.
func (g *Glossary) Variable(name string) string {
	if plainVariable().MatchString(name) {
		return Element(name)
	}
	if latex := g.Typed(name, Element); latex != "" {
		return "{" + latex + "}"
	}
	if stem := strings.TrimRight(name, "0123456789"); stem != name && stem != "" {
		return `\textit{` + Text(stem) + "}_{" + name[len(stem):] + "}"
	}
	return `\textit{` + Text(name) + "}"
}

func isWord(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) }

// LaTeX is like [Text], but sets the names of the glossary as their formulas wherever they stand as whole words.
// Where several names start at one place, the longest wins. No name is sought inside another, even one that is text.
func (g *Glossary) LaTeX(s string) string {
	var out strings.Builder
	done := 0 // s[:done] has been written to out
	for at := 0; at < len(s); {
		length := g.nameAt(s, at)
		if length == 0 {
			at++
			continue
		}
		if latex := g.latex[s[at:at+length]]; latex != "" {
			out.WriteString(Text(s[done:at]) + "$" + latex + "$")
			done = at + length
		}
		at += length
	}
	return out.String() + Text(s[done:])
}

// nameAt returns the length in bytes of the longest name that starts at s[at] and has no letter or digit directly
// before or after it. It returns 0 if there is no such name.
func (g *Glossary) nameAt(s string, at int) int {
	if before, _ := utf8.DecodeLastRuneInString(s[:at]); isWord(before) || !utf8.RuneStart(s[at]) {
		return 0
	}
	for end := min(len(s), at+g.longest); end > at; end-- {
		if after, _ := utf8.DecodeRuneInString(s[end:]); isWord(after) {
			continue
		}
		if _, known := g.latex[s[at:end]]; known {
			return end - at
		}
	}
	return 0
}
