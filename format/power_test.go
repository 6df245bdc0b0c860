package format_test

import (
	"fmt"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func corepAt(r corep.Representation, x int) kit.M { return kit.Of(kit.Must(r.Rep().At(x))) }

// The symmetric power n of spin 1/2 is spin n/2, in the same basis and with the same matrix of time reversal.
func TestPowersOfASpinorAreAngularMomenta(t *testing.T) {
	for _, name := range []string{"mmm1'*", "-3'm*", "4'32'*"} {
		in := kit.Must(format.LoadInput(name))
		for n := range 5 {
			power := kit.Must(in.Corep(fmt.Sprintf("Sym^%d(j=1/2)", n)))
			spin := kit.Must(corep.AngularMomentum(in.Magnetic, float64(n)/2, 1))
			for x := range in.Magnetic.Full().Order() {
				if miss := corepAt(power, x).Distance(corepAt(spin, x)); kit.Exceeds(miss, 1e-12) {
					t.Fatalf("%v in %s is off by %.2g at element %d", power, name, miss, x)
				}
			}
		}
	}
	in := kit.Must(format.LoadInput("mmm1'*"))
	wantText(t, text(format.CorepCG(kit.Must(kit.Must(in.Corep("Sym^2(j=1/2)")).Rep().Reduce()))), "-i/√2")
	wantText(t, kit.Must(in.Corep("Sym^2(l=1)")).Rep().String(), "l=1")
}

// checkMinors compares the conjugate and the second antisymmetric power of a quartet with their definitions, on the
// antiunitary elements too. The entries of that power are the 2×2 minors.
func checkMinors(t *testing.T, in *format.Input, quartet string) {
	t.Helper()
	pairs := [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}
	base := kit.Must(in.Corep(quartet))
	square := kit.Must(in.Corep("Alt^2(" + quartet + ")"))
	conjugate := kit.Must(in.Corep("conj(" + quartet + ")"))
	for x := range in.Magnetic.Full().Order() {
		m, minors := corepAt(base, x), kit.Zero(6, 6)
		for i, p := range pairs {
			for k, q := range pairs {
				minors[i][k] = m[p[0]][q[0]]*m[p[1]][q[1]] - m[p[0]][q[1]]*m[p[1]][q[0]]
			}
		}
		miss := corepAt(square, x).Distance(minors) + corepAt(conjugate, x).Distance(m.Map(cmplx.Conj))
		if kit.Exceeds(miss, 1e-12) {
			t.Fatalf("%s in %v is off by %.2g at element %d", quartet, in.Magnetic, miss, x)
		}
	}
}

// In a random complex basis, the matrix of T is full.
func TestPowersOfACorepInAComplexBasis(t *testing.T) {
	in := kit.Must(format.LoadInput("4321'*"))
	m, w := in.Magnetic, kit.Unitary(4, 1)
	basis := qgroup.Basis{Label: "Q"}
	for _, x := range m.Full().Generators() {
		right := w
		if m.Antiunitary(x) {
			right = w.Map(cmplx.Conj)
		}
		basis.Matrices = append(basis.Matrices, w.Adjoint().Mul(corepAt(m.MustCorep("F3/2"), x)).Mul(right).Matrix())
	}
	in.Magnetic = kit.Must(m.WithCoreps([]qgroup.Basis{basis}))
	checkMinors(t, in, "Q")
}

func TestPowersAndConjugatesKeepTimeReversal(t *testing.T) {
	for name, quartet := range map[string]string{"m-3m1'*": "F3/2u", "4'32'*": "j=3/2", "21'*": "j=3/2", "-6'm2'*": "j=1+j=0"} {
		in := kit.Must(format.LoadInput(name))
		read := func(form string) *corep.Rep { return kit.Must(in.Corep(fmt.Sprintf(form, quartet))).Rep() }
		checkMinors(t, in, quartet)
		for _, form := range []string{"Alt^2(%s)", "Alt^3(%s)", "Alt^4(%s)", "Sym^2(conj(%s))"} {
			if _, err := exact.CorepCG(kit.Must(read(form).Reduce())); err != nil {
				t.Errorf("%s in %s: %v", form, name, err)
			}
		}
	}
}
