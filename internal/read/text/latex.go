package text

import (
	"strings"
	"unicode"
)

// Unit is the character that Tidy writes for \mathbb{1}. It is the identity, as a word or as a matrix of any size.
const Unit = '𝟙'

// Quad is the character that Tidy writes for \quad and \qquad. It is a blank, but package expr does not multiply two
// matrices across it, since papers set it between two formulas. Only within brackets that hold one value does it do so.
const Quad = '\u2003'

// Greek returns the Greek letter that a name spells, such as ω for "omega" and φ for "varphi".
// Any other name is returned as it is.
func Greek(name string) string {
	// Each word is a name with its letter attached. The last two fold the variant forms ϕ and ϵ.
	const letters = " alphaα betaβ gammaγ deltaδ epsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ" +
		" rhoρ sigmaσ tauτ upsilonυ phiφ chiχ psiψ omegaω" +
		" GammaΓ DeltaΔ ThetaΘ LambdaΛ SigmaΣ PhiΦ PsiΨ OmegaΩ ϕφ ϵε "
	_, after, found := strings.Cut(letters, " "+strings.TrimPrefix(name, "var"))
	letter, _, _ := strings.Cut(after, " ")
	if !found || len(letter) != len("α") || letter[0] <= unicode.MaxASCII {
		return name
	}
	return letter
}

// sign returns the plain text that a LaTeX command stands for, such as "*" for "cdot". The command comes without its
// backslash. The text is empty for a command that only sizes a bracket. If ok is false, the command is not that simple.
func sign(command string) (plain string, ok bool) {
	switch command {
	case "left", "right", "middle",
		"big", "Big", "bigg", "Bigg", "bigl", "Bigl", "biggl", "Biggl",
		"bigr", "Bigr", "biggr", "Biggr", "bigm", "Bigm":
		return "", true
	case ",", ";", ":", "!", " ", "(", ")", "]",
		"rm", "bf", "it", "cal", "displaystyle", "textstyle", "nonumber", "notag", "hline":
		return " ", true
	case "quad", "qquad":
		return string(Quad), true
	case "langle":
		return "<", true
	case "rangle":
		return ">", true
	case "mid", "vert", "|":
		return "|", true
	case "cdot", "times", "ast", "star":
		return "*", true
	case "equiv", "coloneqq":
		return "=", true
	case "cong", "simeq":
		return "≅", true
	case "imath":
		return "i", true
	case "colon":
		return ":", true
	case "dagger", "dag":
		return "†", true
	case "otimes":
		return "⊗", true
	case "oplus":
		return "⊕", true
	case "openone":
		return string(Unit), true
	case "{", "}":
		return command, true
	}
	return Greek(command), Greek(command) != command
}

var (
	// unit matches the identity in a special font, as in \mathbb{1} or \mathbf{I}.
	unit = Pattern(`^\\(?:math(?:bbm?|ds|bf)|bm|boldsymbol) *(?:\{ *[1I] *\}|1)`)
	// font matches a command such as \mathrm, with the brace that opens its argument if it has one.
	font = Pattern(`^\\(?:math(?:rm|bf|it|sf|cal|bb)|text(?:rm|bf|it|normal)?|mbox|operatorname|boldsymbol|bm)` +
		` *(?:\{|\b)`)
	// uprightWord matches a word in a font of plain TeX, as in {\rm diag}.
	uprightWord = Pattern(`^\{ *\\(?:rm|it|bf) +[A-Za-z]{2,} *\}`)
	// layout matches what only arranges a formula: \begin{equation} and its like, \label{…}, \hspace{…} and \[.
	// Submatch 1 is not empty for a character of Mathematica such as \[Pi], which opens no formula and must stay.
	layout = Pattern(`^\\(?:(?:begin|end)\{(?:equation|align|eqnarray|gather|split|displaymath)(?:ed)?\*?\}|` +
		`(?:label|tag|[hv]?phantom|[hv]space\*?)\{[^{}]*\}|\[(?:[A-Z][a-z][A-Za-z]*(\]))?)`)
	// newRow matches the end of a row, as in \\ or \\[2mm].
	newRow = Pattern(`^\\\\\*?(?:\[ *-?[\d.]+ *(?:mm|cm|pt|ex|em|in) *\])?`)
	// A subscript is part of a name, so it must come right after its letter. barredLetter matches the start of
	// \bar{\omega}_5, which becomes \bar ω_5. lateSubscript matches the ^2_5 of ω^2_5, which becomes ω_5^2.
	barredLetter  = Pattern(`^\\(?:bar|overline) *\{ *\\?([A-Za-z]+) *\}_`)
	lateSubscript = Pattern(`^(\^(?:\{[^{}\\]*\}|[\d*]))(_(?:\{\w+\}|\w))`)
	// alignedSign matches the &= or &=& of an aligned formula, whose ampersands separate no cells of a matrix.
	alignedSign = Pattern(`^& *(?:=|\\equiv)(?: *&)?`)
)

// latex tidies the LaTeX command or the special character that comes next, which is one of $ ~ & { } ^ \.
func (t *tidier) latex() {
	switch rest := t.Rest(); {
	case rest[0] == '$' || rest[0] == '~':
		t.Pos++
		t.put(" ")
	case rest[0] == '&' && t.Match(alignedSign()) != nil:
		t.put("=")
	case rest[0] == '{':
		t.openBrace()
	case rest[0] == '}' && len(t.fonts) > 0:
		t.closeBrace()
	case rest[0] == '\\':
		t.command()
	case rest[0] == '^':
		t.exponent()
	default:
		t.keep(1)
	}
}

// exponent copies a caret. If a subscript follows the exponent of a letter, as in ω^2_5, it writes the subscript first.
func (t *tidier) exponent() {
	if unicode.IsLetter(t.last()) {
		if match := t.Match(lateSubscript()); match != nil {
			t.put(match[2] + match[1])
			return
		}
	}
	t.keep(1)
}

// openBrace copies an opening brace, or drops it if it only sets a font, as in {\rm diag}.
func (t *tidier) openBrace() {
	isFont := t.last() != '_' && uprightWord().MatchString(t.Head())
	t.fonts = append(t.fonts, isFont)
	if isFont {
		t.Pos++
		t.put("")
	} else {
		t.keep(1)
	}
}

// closeBrace copies a closing brace, or drops it if its opening brace was dropped.
func (t *tidier) closeBrace() {
	last := len(t.fonts) - 1
	if t.fonts[last] {
		t.Pos++
		t.put(t.gap())
	} else {
		t.keep(1)
	}
	t.fonts = t.fonts[:last]
}

// gap returns the replacement for markup that was just consumed. It is a blank if Latin letters stand on both sides
// and would run together, and otherwise empty.
func (t *tidier) gap() string {
	if IsLatin(t.last()) && IsLatin(t.Peek()) {
		return " "
	}
	return ""
}

// IsLatin reports whether r is an ASCII letter.
func IsLatin(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

// command tidies the LaTeX command that comes next. A command that it does not know, such as \frac, is copied.
func (t *tidier) command() {
	start := t.Pos
	t.Pos++
	name := t.While(IsLatin)
	if name == "" && t.Pos < t.End {
		name = string(t.Next())
	}
	if plain, ok := sign(name); ok {
		if plain == "" {
			t.Word(".") // the invisible bracket of \left. and \right.
			plain = t.gap()
		}
		t.put(plain)
		return
	}
	// The other commands have arguments, and are matched from their backslash on.
	end := t.Pos
	t.Pos = start
	if t.Match(newRow()) != nil {
		t.put(`\\`)
	} else if t.Match(unit()) != nil {
		t.put(string(Unit))
	} else if match := t.Match(barredLetter()); match != nil {
		t.put(`\bar ` + Greek(match[1]) + "_")
	} else if match := t.Match(font()); match != nil {
		if strings.HasSuffix(match[0], "{") {
			t.fonts = append(t.fonts, true)
		}
		t.put(t.gap())
	} else if match := t.Match(layout()); match != nil && match[1] == "" {
		t.put(" ")
	} else {
		t.Pos = start
		t.keep(end - start)
	}
}
