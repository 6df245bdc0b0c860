package spell

import (
	"fmt"
	"testing"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/read/expr"
)

func form(t *testing.T, typed string) Form {
	r, ok := expr.Literal("[[" + typed + "]]")[0].At(0, 0).Exact()
	if !ok {
		t.Fatalf("%s is not exact", typed)
	}
	return Of(r)
}

func TestCustomaryFormsStay(t *testing.T) {
	for _, want := range []string{
		"0", "1", "-1", "i", "1/2", "-i/√2", "√(2/3)", "ω/√3", "(1+√5)/4", "e^(3πi/8)", "√3/2", "2/√3", "1/√12", "-ω²", "2√2/3", "(√5-1)/2",
		"(1+i)/2", "-(1-i)/2", "e^(-2πi/5)/√2", "2cos(π/7)", "sin(π/9)", "(-1+i√7)/2", "1+√2", "i√(3/5)", "(√3+√15)/6",
	} {
		if got := form(t, want).Text(); got != want {
			t.Errorf("%s comes out as %s", want, got)
		}
	}
}

func TestNotations(t *testing.T) {
	for typed, want := range map[string][3]string{
		"(E(8)+E(8)^7)/2":       {"1/√2", `1/\sqrt{2}`, "1/Sqrt[2]"},
		"-E(3)*sqrt(6)/3":       {"-ω√(2/3)", `-\omega \sqrt{2/3}`, "-Exp[2*Pi*I/3]*Sqrt[2/3]"},
		"E(16)^3":               {"e^(3πi/8)", `e^{3 \pi i/8}`, "Exp[3*Pi*I/8]"},
		"sqrt((7+sqrt(5))/11)":  {"√((7+√5)/11)", `\sqrt{(7+\sqrt{5})/11}`, "Sqrt[(7+Sqrt[5])/11]"},
		"(E(7)+2*E(7)^3)/ER(3)": {"(e^(2πi/7)+2e^(6πi/7))/√3", `(e^{2 \pi i/7}+2 e^{6 \pi i/7})/\sqrt{3}`, "(Exp[2*Pi*I/7]+2*Exp[6*Pi*I/7])/Sqrt[3]"},
	} {
		f := form(t, typed)
		if got := [3]string{f.Text(), f.LaTeX(), f.Mathematica()}; got != want {
			t.Errorf("%s: %q", typed, got)
		}
	}
}

func TestLongFormsAreCancelled(t *testing.T) {
	for typed, want := range map[string]string{
		"-3*sqrt((3-sqrt(3))/1296)*(2+E(12))/2": "√(3-√3)·(-2+e^(-5πi/6))/24",
		"3+E(7)+E(7)^6":                         "3+2cos(2π/7)",
		"sqrt((3+E(7)+E(7)^6)/28)":              "√((3+2cos(2π/7))/28)",
		"cos(3*pi/14)":                          "sin(2π/7)",
		"1+E(9)+E(9)^8":                         "1+2cos(2π/9)",
	} {
		if got := form(t, typed).Text(); got != want {
			t.Errorf("%s comes out as %s", typed, got)
		}
	}
}

// A square of a large prime may hide under the root, and cancel against the denominator.
func TestLargePrimesCancel(t *testing.T) {
	const p, q = 1_000_003, 1_000_033
	whole := func(n int64) cyclo.Number { return cyclo.Fraction(cyclo.NewInt(n), cyclo.NewInt(1)) }
	c := whole(2).Add(cyclo.Root(1, 4)).Mul(whole(p * p * q).Inv())
	if got, want := Of(cyclo.Radical{C: c, Q: whole(p * p * q)}).Text(), fmt.Sprintf("(2+i)/√%d", int64(p*p*q)); got != want {
		t.Errorf("%s, want %s", got, want)
	}
}
