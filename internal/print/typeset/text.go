package typeset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/print/grid"
)

// accented lists the letters beyond ASCII that Text leaves as they are, since pdflatex can set them without a package.
const accented = "àáâãäåçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ"

// LongWord is the length, in characters, from which a word may break inside. [Text] allows a line break before every
// LongWord-th character of a word.
const LongWord = 18

// Text returns LaTeX source that sets s in text mode, with pdflatex's own fonts. No character of s can act as a
// command or start a formula. A character that those fonts lack is set as its code, as in [U+4E2D].
func Text(s string) string {
	const (
		escaped = "&#%_{}" // these get a backslash
		grouped = "-[]*!?" // these get braces, so that they form no ligature and no argument of a preceding \\
	)
	var b strings.Builder
	run := 0 // the number of characters since the last blank
	for _, r := range grid.Printable(s) {
		run++
		if r == ' ' {
			run = 0
		} else if run%LongWord == 0 {
			b.WriteString("\\allowbreak%\n")
		}
		switch macro, symbol := command(r), sign(r); {
		case strings.ContainsRune(escaped, r):
			b.WriteString(`\` + string(r))
		case strings.ContainsRune(grouped, r):
			b.WriteString("{" + string(r) + "}")
		case macro != "":
			b.WriteString("{" + macro + "}")
		case symbol != "":
			b.WriteString(`\ensuremath{` + symbol + "}")
		case r < 0x7f || strings.ContainsRune(accented, r):
			b.WriteRune(r)
		default:
			fmt.Fprintf(&b, `\texttt{[U+%04X]}`, r)
		}
	}
	return b.String()
}

// command returns the text-mode command that sets r, or "" if there is none. The array and the string of characters
// below are in the same order.
func command(r rune) string {
	commands := [...]string{`\textbackslash`, `\char36`, `\textasciicircum`, `\textasciitilde`,
		`\textless`, `\textgreater`, `\textbar`,
		`\ttfamily\char34`, `\ttfamily\char18`, `\textsuperscript{2}`, `\textsuperscript{3}`, `\dots`}
	if i := slices.Index([]rune("\\$^~<>|\"`²³…"), r); i >= 0 {
		return commands[i]
	}
	return ""
}

// sign returns the math-mode source of r if r is a prime, an operator, a subscript digit or a Greek letter that TeX
// has, and otherwise "". The array and the string of characters below are in the same order.
func sign(r rune) string {
	names := [...]string{"'", "'", "''", "-", `{}^\circ`,
		`\cdot`, `\times`, `\otimes`, `\oplus`, `\supset`, `\surd`, `\circ`, `\to`, `\infty`,
		`\alpha`, `\beta`, `\gamma`, `\delta`, `\epsilon`, `\zeta`, `\eta`, `\theta`, `\iota`, `\kappa`, `\lambda`,
		`\mu`, `\nu`, `\xi`, `\pi`, `\rho`, `\sigma`, `\tau`, `\upsilon`, `\phi`, `\chi`, `\psi`, `\omega`,
		`\Gamma`, `\Delta`, `\Theta`, `\Lambda`, `\Xi`, `\Pi`, `\Sigma`, `\Phi`, `\Psi`, `\Omega`}
	if r < 0x7f && r != '\'' {
		return ""
	}
	if '₀' <= r && r <= '₉' {
		return "{}_" + string('0'+r-'₀')
	}
	if i := slices.Index([]rune("'′″−°·×⊗⊕⊃√∘→∞αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"), r); i >= 0 {
		return names[i]
	}
	return ""
}
