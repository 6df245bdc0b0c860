package text

import (
	"strings"
	"unicode"
)

// Unit is what tidying leaves of \mathbb{1}: the identity, as a word or as a matrix of any size.
const Unit = '𝟙'

// Quad is what tidying leaves of \quad. It is a blank, but no product reaches across it.
const Quad = '\u2003'

// Greek returns the letter that a name such as "omega" or "varphi" spells, or else the name.
func Greek(name string) string {
	const letters = " alphaα betaβ gammaγ deltaδ epsilonε zetaζ etaη thetaθ iotaι kappaκ lambdaλ muμ nuν xiξ piπ rhoρ sigmaσ tauτ upsilonυ phiφ chiχ psiψ omegaω" +
		" GammaΓ DeltaΔ ThetaΘ LambdaΛ SigmaΣ PhiΦ PsiΨ OmegaΩ ϕφ ϵε "
	_, after, found := strings.Cut(letters, " "+strings.TrimPrefix(name, "var"))
	letter, _, _ := strings.Cut(after, " ")
	if !found || len(letter) != len("α") || letter[0] <= unicode.MaxASCII {
		return name
	}
	return letter
}

// sign returns what a command stands for, if that is plain text.
func sign(command string) (plain string, ok bool) {
	switch command {
	case "left", "right", "middle", "big", "Big", "bigg", "Bigg", "bigl", "Bigl", "biggl", "Biggl", "bigr", "Bigr", "biggr", "Biggr", "bigm", "Bigm":
		return "", true
	case ",", ";", ":", "!", " ", "(", ")", "]", "rm", "bf", "it", "cal", "displaystyle", "textstyle", "nonumber", "notag", "hline":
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
	unit        = Pattern(`^\\(?:math(?:bbm?|ds|bf)|bm|boldsymbol) *(?:\{ *[1I] *\}|1)`)
	font        = Pattern(`^\\(?:math(?:rm|bf|it|sf|cal|bb)|text(?:rm|bf|it|normal)?|mbox|operatorname|boldsymbol|bm) *(?:\{|\b)`)
	uprightWord = Pattern(`^\{ *\\(?:rm|it|bf) +[A-Za-z]{2,} *\}`)
	// Mathematica's \[Pi] is no displayed formula.
	layout = Pattern(`^\\(?:(?:begin|end)\{(?:equation|align|eqnarray|gather|split|displaymath)(?:ed)?\*?\}|(?:label|tag|[hv]?phantom|[hv]space\*?)\{[^{}]*\}|\[(?:[A-Z][a-z][A-Za-z]*(\]))?)`)
	newRow = Pattern(`^\\\\\*?(?:\[ *-?[\d.]+ *(?:mm|cm|pt|ex|em|in) *\])?`)
	// A subscript is part of a name, so it must come right after its letter.
	barredLetter  = Pattern(`^\\(?:bar|overline) *\{ *\\?([A-Za-z]+) *\}_`)
	lateSubscript = Pattern(`^(\^(?:\{[^{}\\]*\}|[\d*]))(_(?:\{\w+\}|\w))`)
	// The columns of an aligned formula are not those of a matrix.
	alignedSign = Pattern(`^& *(?:=|\\equiv)(?: *&)?`)
)

// latex tidies one of LaTeX's special characters, or one command.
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

func (t *tidier) exponent() {
	if unicode.IsLetter(t.last()) {
		if match := t.Match(lateSubscript()); match != nil {
			t.put(match[2] + match[1])
			return
		}
	}
	t.keep(1)
}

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

// gap returns a blank if letters would otherwise run together.
func (t *tidier) gap() string {
	if IsLatin(t.last()) && IsLatin(t.Peek()) {
		return " "
	}
	return ""
}

// IsLatin reports whether r is an ASCII letter.
func IsLatin(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

func (t *tidier) command() {
	start := t.Pos
	t.Pos++
	name := t.While(IsLatin)
	if name == "" && t.Pos < t.End {
		name = string(t.Next())
	}
	if plain, ok := sign(name); ok {
		if plain == "" {
			t.Word(".") // the invisible bracket
			plain = t.gap()
		}
		t.put(plain)
		return
	}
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
