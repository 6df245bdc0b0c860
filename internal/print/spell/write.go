package spell

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A notation holds the symbols of one language for writing forms.
type notation struct {
	times, i, pi        string    // times goes between factors; if it is empty, see writer.multiply
	omega               [2]string // ω and ω²; if empty, they are written as exponentials
	exp, cos, sin, root brackets
	bareRoot            brackets // the root of an integer
	longRoot            brackets // the root of a long radicand; if empty, root serves
	greek               []string // the letters for factors
	index               string   // the format of a letter with an index; if empty, it gets a subscript
}

// Brackets go before and after an argument.
type brackets struct{ open, close string }

var (
	plain = notation{i: "i", pi: "π", omega: [2]string{"ω", "ω²"},
		exp: brackets{"e^(", ")"}, cos: brackets{"cos(", ")"}, sin: brackets{"sin(", ")"},
		root: brackets{"√(", ")"}, bareRoot: brackets{"√", ""}, greek: strings.Fields("α β γ δ ζ η θ κ λ μ ν ξ")}
	latex = notation{times: " ", i: "i", pi: `\pi`, omega: [2]string{`\omega`, `\omega^2`},
		exp: brackets{"e^{", "}"}, cos: brackets{`\cos(`, ")"}, sin: brackets{`\sin(`, ")"},
		root: brackets{`\sqrt{`, "}"}, bareRoot: brackets{`\sqrt{`, "}"}, longRoot: brackets{"(", ")^{1/2}"},
		greek: strings.Fields(`\alpha \beta \gamma \delta \zeta \eta \theta \kappa \lambda \mu \nu \xi`),
		index: "%s_{%d}"}
	mathematica = notation{times: "*", i: "I", pi: "Pi",
		exp: brackets{"Exp[", "]"}, cos: brackets{"Cos[", "]"}, sin: brackets{"Sin[", "]"},
		root: brackets{"Sqrt[", "]"}, bareRoot: brackets{"Sqrt[", "]"}}
)

// Text writes f in Unicode.
func (f Form) Text() string { return plain.write(&f) }

// LaTeX writes f for math mode.
func (f Form) LaTeX() string { return latex.write(&f) }

// Mathematica writes f in the Wolfram Language.
func (f Form) Mathematica() string { return mathematica.write(&f) }

// length returns the number of characters in the plain text of f, by which forms are compared.
func (f *Form) length() int {
	w := plain.newWriter()
	defer writers.Put(w)
	w.form(f)
	return utf8.RuneCount(w.out)
}

func (n *notation) write(f *Form) string {
	w := n.newWriter()
	defer writers.Put(w)
	w.form(f)
	return string(w.out)
}

// A writer appends the text of forms, in one notation, to its buffer.
type writer struct {
	*notation
	out []byte
}

// writers keeps buffers for reuse, since the search writes every candidate just to measure it.
var writers = sync.Pool{New: func() any { return new(writer) }}

// newWriter returns an empty writer, which the caller must put back into writers.
func (n *notation) newWriter() *writer {
	w := writers.Get().(*writer)
	w.notation, w.out = n, w.out[:0]
	return w
}

func (w *writer) text(s string) { w.out = append(w.out, s...) }

func (w *writer) integer(n int) { w.out = strconv.AppendInt(w.out, int64(n), 10) }

// A shape is how a factor looks in plain text. It decides whether a dot must separate the factor from its neighbour.
type shape int

const (
	nothing   shape = iota // no factor has been written yet
	digits                 // an integer
	rooted                 // a square root
	bracketed              // a sum in brackets
	other                  // a phase, a cosine or a letter
)

// multiply writes what separates a factor of the shape next from the previous one, and returns next. In plain text that
// is a dot, and only where the two could be misread: after a root, and between symbols, as in ω·cos(π/7).
func (w *writer) multiply(previous, next shape) shape {
	switch {
	case previous == nothing:
	case w.times != "":
		w.text(w.times)
	case previous == rooted || previous != digits && next != rooted && next != bracketed:
		w.text("·")
	}
	return next
}

// form writes f: its sign, the factors before the sum, the sum, and last the denominator.
func (w *writer) form(f *Form) {
	if f.num.Is(0) {
		w.text("0")
		return
	}
	if f.num.Sign() < 0 {
		w.text("-")
	}
	last := w.factors(f)
	// The root √(1/low) is written as a denominator, as in 1/√2 or 2/√3. The form then has no other denominator.
	rootBelow := f.top.Is(1) && !f.low.Is(1)
	switch {
	case len(f.sum) == 0 || len(f.sum) == 1 && f.sum[0].isOne():
		if last == nothing {
			w.text("1")
		}
	case len(f.sum) == 1:
		w.multiply(last, f.sum[0].firstShape())
		w.terms(f.sum)
	case last == nothing && !rootBelow && f.den.Is(1) && f.num.Sign() > 0:
		w.terms(f.sum)
	default:
		w.multiply(last, bracketed)
		w.text("(")
		w.terms(f.sum)
		w.text(")")
	}
	if !f.den.Is(1) {
		w.text("/")
		w.out = f.den.Append(w.out)
	} else if rootBelow {
		w.text("/")
		w.surd(f.low)
	}
}

// isOne reports whether a term of a sum is 1. Such a term has no denominator, and no sum or irrational root of its own.
func (f *Form) isOne() bool { return f.num.Is(1) && f.top.Is(1) && f.phase.n == 0 && f.cosine.n == 0 }

// firstShape returns the shape with which a term of a sum begins, as far as multiply needs it.
func (f *Form) firstShape() shape {
	if f.num.Is(1) && f.phase.n == 0 && !f.top.Is(1) {
		return rooted
	}
	return other
}

// factors writes the factors of f that come before its sum, without the sign. It returns the shape of the last one, or
// nothing if all are missing.
func (w *writer) factors(f *Form) (last shape) {
	if size := f.num.Abs(); !size.Is(1) {
		last = digits
		w.out = size.Append(w.out)
	}
	if f.phase.n != 0 {
		last = w.multiply(last, other)
		w.phase(f.phase)
	}
	if !f.top.Is(1) {
		last = w.multiply(last, rooted)
		w.rootOfRatio(f.top, f.low)
	}
	if f.cosine.n != 0 {
		last = w.multiply(last, other)
		w.cosine(f.cosine)
	}
	if f.under != nil {
		last = w.multiply(last, rooted)
		w.radical(f.under)
	}
	for _, l := range f.letters {
		if l != 0 {
			last = w.multiply(last, other)
			w.text(w.letter(l))
		}
	}
	return last
}

// terms writes the terms of a sum, without brackets.
func (w *writer) terms(sum []Form) {
	for i := range sum {
		if i > 0 && sum[i].num.Sign() > 0 {
			w.text("+")
		}
		w.form(&sum[i])
	}
}

// surd writes √n.
func (w *writer) surd(n cyclo.Int) {
	w.text(w.bareRoot.open)
	w.out = n.Append(w.out)
	w.text(w.bareRoot.close)
}

func (w *writer) rootOfRatio(top, low cyclo.Int) {
	if low.Is(1) {
		w.surd(top)
		return
	}
	w.text(w.root.open)
	w.out = top.Append(w.out)
	w.text("/")
	w.out = low.Append(w.out)
	w.text(w.root.close)
}

// cosine writes cos(a), or the sine of the complementary angle if that is shorter. In a tie it takes the smaller angle.
func (w *writer) cosine(a angle) {
	function, complement := w.cos, newAngle(a.n-4*a.k, 4*a.n)
	longer := a.length() - complement.length()
	if longer > 0 || longer == 0 && 8*a.k > a.n {
		function, a = w.sin, complement
	}
	w.text(function.open)
	w.angle(a, "")
	w.text(function.close)
}

// length returns the number of digits that are written for a, as kπ/m.
func (a angle) length() int {
	k, m := a.overPi()
	if k == 1 {
		return len(strconv.Itoa(m))
	}
	return len(strconv.Itoa(k)) + len(strconv.Itoa(m))
}

// overPi returns k and m for which the angle is kπ/m.
func (a angle) overPi() (k, m int) {
	if a.n%2 == 0 {
		return a.k, a.n / 2
	}
	return 2 * a.k, a.n
}

// radical writes the square root of a form.
func (w *writer) radical(under *Form) {
	// TeX cannot break a line under a root sign. So a radicand of more characters than this gets the power 1/2 instead.
	const longest = 48
	root := w.root
	if w.longRoot.open != "" && under.length() > longest {
		root = w.longRoot
	}
	w.text(root.open)
	w.form(under)
	w.text(root.close)
}

// phase writes e^(ia), with an angle between −π and π. Form.turned has already replaced −1 and −i by a sign.
func (w *writer) phase(a angle) {
	switch {
	case a.n == 4:
		w.text(w.i)
	case a.n == 3 && w.omega[0] != "":
		w.text(w.omega[a.k-1])
	default:
		w.text(w.exp.open)
		if 2*a.k > a.n {
			w.text("-")
			a.k = a.n - a.k
		}
		w.angle(a, w.i)
		w.text(w.exp.close)
	}
}

// angle writes a as kπ/m. If unit is not empty, it follows π as a factor, as the i does in 3πi/8.
func (w *writer) angle(a angle, unit string) {
	k, m := a.overPi()
	if k != 1 {
		w.integer(k)
		w.text(w.times)
	}
	w.text(w.pi)
	if unit != "" {
		w.text(w.times)
		w.text(unit)
	}
	w.text("/")
	w.integer(m)
}
