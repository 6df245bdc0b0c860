package spell

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A notation is the signs of one way to write numbers.
type notation struct {
	times, i, pi        string
	omega               [2]string // ω and ω², if it has them
	exp, cos, sin, root brackets
	bareRoot            brackets // for an integer
	longRoot            brackets // for a long argument, if that needs others
	greek               []string // the letters for factors
	index               string   // the format of a letter, once they have run out; if empty, it gets a subscript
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
		greek: strings.Fields(`\alpha \beta \gamma \delta \zeta \eta \theta \kappa \lambda \mu \nu \xi`), index: "%s_{%d}"}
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

// A writer appends forms in one notation.
type writer struct {
	*notation
	out []byte
}

var writers = sync.Pool{New: func() any { return new(writer) }}

func (n *notation) newWriter() *writer {
	w := writers.Get().(*writer)
	w.notation, w.out = n, w.out[:0]
	return w
}

func (w *writer) text(s string) { w.out = append(w.out, s...) }

func (w *writer) integer(n int) { w.out = strconv.AppendInt(w.out, int64(n), 10) }

// A shape is how a factor looks in plain text, where it decides about a dot.
type shape int

const (
	nothing shape = iota
	digits
	rooted
	bracketed
	other
)

// multiply starts a factor after one of some shape, with a dot where plain text would let them run together. It returns the new shape.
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

func (w *writer) form(f *Form) {
	if f.num.Is(0) {
		w.text("0")
		return
	}
	if f.num.Sign() < 0 {
		w.text("-")
	}
	last := w.factors(f)
	// A form never has both a denominator and a root alone below.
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

// isOne and firstShape are for a term of a sum, which has no denominator, and no sum or root of its own.
func (f *Form) isOne() bool { return f.num.Is(1) && f.top.Is(1) && f.phase.n == 0 && f.cosine.n == 0 }

func (f *Form) firstShape() shape {
	if f.num.Is(1) && f.phase.n == 0 && !f.top.Is(1) {
		return rooted
	}
	return other
}

// factors writes those before the sum, and returns the shape of the last.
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

func (w *writer) terms(sum []Form) {
	for i := range sum {
		if i > 0 && sum[i].num.Sign() > 0 {
			w.text("+")
		}
		w.form(&sum[i])
	}
}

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

// cosine writes that of an angle or, if it is shorter, the sine of its complement.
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

// length returns that of the integers of an angle.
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

func (w *writer) radical(under *Form) {
	// TeX breaks no line under the sign of a root.
	const longest = 48
	root := w.root
	if w.longRoot.open != "" && under.length() > longest {
		root = w.longRoot
	}
	w.text(root.open)
	w.form(under)
	w.text(root.close)
}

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

// angle writes a multiple of π, perhaps times a unit.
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
