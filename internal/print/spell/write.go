package spell

import (
	"fmt"
	"strings"
)

// A notation is the signs of one way to write numbers.
type notation struct {
	times, i, pi        string
	omega               [2]string // ω and ω², if it has them
	exp, cos, sin, root string    // formats for one argument
	bareRoot            string    // for an integer, if it needs no brackets
}

var (
	plain = notation{i: "i", pi: "π", omega: [2]string{"ω", "ω²"}, exp: "e^(%s)", cos: "cos(%s)", sin: "sin(%s)",
		root: "√(%s)", bareRoot: "√%s"}
	latex = notation{times: " ", i: "i", pi: `\pi`, omega: [2]string{`\omega`, `\omega^2`}, exp: "e^{%s}", cos: `\cos(%s)`, sin: `\sin(%s)`,
		root: `\sqrt{%s}`, bareRoot: `\sqrt{%s}`}
	mathematica = notation{times: "*", i: "I", pi: "Pi", exp: "Exp[%s]", cos: "Cos[%s]", sin: "Sin[%s]",
		root: "Sqrt[%s]", bareRoot: "Sqrt[%s]"}
)

// Text writes f in Unicode.
func (f Form) Text() string { return plain.write(f) }

// LaTeX writes f for math mode.
func (f Form) LaTeX() string { return latex.write(f) }

// Mathematica writes f in the Wolfram Language.
func (f Form) Mathematica() string { return mathematica.write(f) }

func (n *notation) write(f Form) string {
	if f.num.Is(0) {
		return "0"
	}
	var factors []string
	add := func(format, argument string) { factors = append(factors, fmt.Sprintf(format, argument)) }
	if !f.num.Abs().Is(1) {
		add("%s", f.num.Abs().String())
	}
	if f.phase.n != 0 {
		add("%s", n.phase(f.phase))
	}
	below := ""
	switch {
	case !f.top.Is(1) && !f.low.Is(1):
		add(n.root, f.top.String()+"/"+f.low.String())
	case !f.top.Is(1):
		add(n.bareRoot, f.top.String())
	case !f.low.Is(1):
		below = fmt.Sprintf(n.bareRoot, f.low.String())
	}
	if !f.den.Is(1) {
		below = f.den.String() // a form never has both
	}
	if a := f.cosine; a.n != 0 && 8*a.k <= a.n {
		add(n.cos, n.angle(a, ""))
	} else if a.n != 0 {
		add(n.sin, n.angle(newAngle(a.n-4*a.k, 4*a.n), ""))
	}
	if f.under != nil {
		add(n.root, n.write(*f.under))
	}
	var terms strings.Builder
	for i, t := range f.sum {
		if i > 0 && t.num.Sign() > 0 {
			terms.WriteByte('+')
		}
		terms.WriteString(n.write(t))
	}
	switch sum := terms.String(); {
	case sum == "" || sum == "1":
	case len(f.sum) == 1 || len(factors) == 0 && below == "" && f.num.Sign() > 0:
		add("%s", sum)
	default:
		add("(%s)", sum)
	}
	out := n.join(factors)
	if below != "" {
		out += "/" + below
	}
	if f.num.Sign() < 0 {
		return "-" + out
	}
	return out
}

// join multiplies factors, with a dot where plain text would let them run together.
func (n *notation) join(factors []string) string {
	if len(factors) == 0 {
		return "1"
	}
	out := factors[0]
	for i, factor := range factors[1:] {
		previous := factors[i]
		number := strings.Trim(previous, "0123456789") == ""
		switch {
		case n.times != "":
			out += n.times
		case !number && (strings.HasPrefix(previous, "√") || !strings.HasPrefix(factor, "√") && !strings.HasPrefix(factor, "(")):
			out += "·"
		}
		out += factor
	}
	return out
}

func (n *notation) phase(a angle) string {
	switch {
	case a.n == 4:
		return n.i
	case a.n == 3 && n.omega[0] != "":
		return n.omega[a.k-1]
	case 2*a.k > a.n:
		return fmt.Sprintf(n.exp, "-"+n.angle(angle{a.n - a.k, a.n}, n.i))
	}
	return fmt.Sprintf(n.exp, n.angle(a, n.i))
}

// angle writes a multiple of π, perhaps times a unit.
func (n *notation) angle(a angle, unit string) string {
	k, m := 2*a.k, a.n
	if m%2 == 0 {
		k = a.k
		m /= 2
	}
	factors := []string{n.pi}
	if k != 1 {
		factors = []string{fmt.Sprint(k), n.pi}
	}
	if unit != "" {
		factors = append(factors, unit)
	}
	return fmt.Sprintf("%s/%d", strings.Join(factors, n.times), m)
}
