package corep_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func momentum(m *corep.Group, degree int) corep.Field {
	return corep.Field{Rep: kit.Must(catalog.Vector(m.Base(), -1)), Names: []string{"k"}, Degree: degree, Odd: true}
}

// moved applies the element x to the components of all fields, and returns their new values.
func moved(m *corep.Group, fields []corep.Field, x int, components []float64) (images []float64) {
	for _, f := range fields {
		matrix := kit.Of(kit.Must(f.Rep.Rep().At(m.Operation(x))))
		for _, row := range matrix {
			var sum float64
			for i, v := range row {
				sum += real(v) * components[i]
			}
			if f.Odd && m.Antiunitary(x) {
				sum = -sum
			}
			images = append(images, sum)
		}
		components = components[len(matrix):]
	}
	return images
}

// checkTerms tests that some Hamiltonians are Hermitian, allowed and independent, and returns their number.
func checkTerms(t *testing.T, m *corep.Group, r corep.Representation, fields ...corep.Field) int {
	t.Helper()
	terms, count := kit.Must(corep.Hamiltonians(r, fields)), 0
	for _, f := range fields {
		count += f.Rep.Rep().Dim()
	}
	samples := make(kit.M, len(terms))
	for _, point := range kit.Random(len(terms)+1, count+1, 1) {
		v := make([]float64, count)
		for i := range v {
			v[i] = real(point[i])
		}
		for i, h := range terms {
			value := kit.Of(h.Eval(v))
			same(t, "the adjoint", value.Adjoint(), value, 1e-10)
			for _, s := range m.Full().Generators() {
				same(t, fmt.Sprint(m, r, " term ", i), at(r, s).Mul(after(m, s, value)).Mul(at(r, s).Adjoint()), kit.Of(h.Eval(moved(m, fields, s, v))), 1e-9)
			}
			samples[i] = append(samples[i], slices.Concat(value...)...)
		}
	}
	if len(terms) > 0 {
		if values, _, err := qgroup.Eigen(samples.Mul(samples.Adjoint()).Matrix()); err != nil || !(values[0] > 1e-6) {
			t.Errorf("%v, %v: the terms are dependent: %v", m, r, err)
		}
	}
	return len(terms)
}

// The expected numbers of terms come from the package qsymm.
func TestNumbersOfTerms(t *testing.T) {
	for _, c := range []struct {
		group, irrep  string
		without, with [3]int
	}{
		{"Oh*", "Γ8+", [3]int{0, 4, 0}, [3]int{0, 3, 0}},
		{"Td*", "Γ8", [3]int{2, 4, 7}, [3]int{1, 3, 4}},
		{"Td*", "Γ6", [3]int{0, 1, 2}, [3]int{0, 1, 1}},
	} {
		ordinary, reversed := kit.Must(corep.Ordinary(named(c.group))), grey(c.group, "-E")
		for m, want := range map[*corep.Group][3]int{ordinary: c.without, reversed: c.with, scrambled(ordinary): c.without, scrambled(reversed): c.with} {
			for i, count := range want {
				if got := checkTerms(t, m, m.MustCorep(c.irrep), momentum(m, i+1)); got != count {
					t.Errorf("%s of %v has %d terms of degree %d, not %d", c.irrep, m, got, i+1, count)
				}
			}
		}
	}
}

// byCharacters counts the allowed terms by characters. On the space of Hermitian matrices, an antiunitary element x
// has the trace χ(x²).
func byCharacters(m *corep.Group, r corep.Representation, fields []corep.Field) int {
	var sum complex128
	g := m.Full()
	for x := range g.Order() {
		chi := trace(at(r, x).Kron(at(r, x).Adjoint()))
		if m.Antiunitary(x) {
			chi = trace(at(r, g.Mul(x, x)))
		}
		for _, f := range fields {
			chi *= trace(kit.Of(kit.Must(kit.Must(cg.SymmetricPower(f.Rep, f.Degree)).At(m.Operation(x)))))
			if f.Odd && m.Antiunitary(x) && f.Degree%2 == 1 {
				chi = -chi
			}
		}
		sum += chi
	}
	return int(math.Round(real(sum) / float64(g.Order())))
}

func TestFieldsAndStrainsInMagneticGroups(t *testing.T) {
	t.Parallel()
	for _, symbol := range []string{"31'*", "4'*", "-6'm2'*", "4'/m'm'm*", "231'*", "3m*", "2'*"} {
		m := kit.Must(corep.Lookup(symbol))
		magnetic := corep.Field{Rep: kit.Must(catalog.Vector(m.Base(), 1)), Names: []string{"Bx", "By", "Bz"}, Degree: 1, Odd: true}
		strain := corep.Field{Rep: kit.Must(cg.SymmetricPower(magnetic.Rep, 2)), Names: []string{"e"}, Degree: 1}
		coreps := kit.Must(m.Coreps())
		for _, r := range []corep.Representation{coreps[len(coreps)-1], kit.Must(corep.AngularMomentum(m, 1, -1)), kit.Must(corep.Sum(coreps[0], coreps[1]))} {
			for _, fields := range [][]corep.Field{nil, {magnetic}, {strain}, {momentum(m, 0)}, {momentum(m, 1), magnetic}, {momentum(m, 3)}} {
				if got, want := checkTerms(t, m, r, fields...), byCharacters(m, r, fields); got != want {
					t.Errorf("%v, %v: %d terms, and the characters give %d", m, r, got, want)
				}
				for _, h := range kit.Must(corep.Hamiltonians(r, fields)) {
					monomials := h.Monomials()
					forms := kit.Must(exact.Hamiltonian(h))
					for i := range max(len(forms), len(monomials)) {
						same(t, "the closed form", values(forms[i]), kit.Of(monomials[i].Matrix), tolerance)
					}
				}
			}
		}
	}
}

func TestManyTermsHaveClosedForms(t *testing.T) {
	t.Parallel()
	for symbol, j := range map[string]float64{"6/mmm1'*": 7.5, "2/m1'*": 1.5} {
		m := kit.Must(corep.Lookup(symbol))
		fields := []corep.Field{momentum(m, 2)}
		if j < 2 {
			fields = append(fields, corep.Field{Rep: kit.Must(cg.SymmetricPower(fields[0].Rep, 2)), Names: []string{"e"}, Degree: 1})
		}
		for _, h := range kit.Must(corep.Hamiltonians(kit.Must(corep.AngularMomentum(m, j, 1)), fields)) {
			same(t, symbol, values(kit.Must(exact.Hamiltonian(h))[0]), kit.Of(h.Monomials()[0].Matrix), tolerance)
		}
	}
}

func TestBadFields(t *testing.T) {
	m := kit.Must(corep.Lookup("31'"))
	c, k := m.MustCorep("1E2E"), momentum(m, 1)
	nonUnitary := kit.Must(qgroup.NewRep(m.Base(), []qgroup.Matrix{kit.M{{0, -1}, {1, -1}}.Matrix()}))
	try := func(fields ...corep.Field) error { return kit.Failure(corep.Hamiltonians(c, fields)) }
	kit.WantError(t, try(k, k), qgroup.ErrInvalid, "k1")
	kit.WantError(t, try(k, corep.Field{}), qgroup.ErrForeign, "field 1")
	kit.WantError(t, try(momentum(m, -1)), qgroup.ErrInvalid, "-1")
	kit.WantError(t, try(momentum(kit.Must(corep.Lookup("41'")), 1)), qgroup.ErrForeign, "Base")
	kit.WantError(t, try(corep.Field{Rep: k.Rep, Names: []string{"x", "y"}, Degree: 1}), qgroup.ErrInvalid, "2 names")
	kit.WantError(t, try(corep.Field{Rep: m.Base().MustIrrep("1E"), Names: k.Names, Degree: 3}), qgroup.ErrInvalid, "real")
	kit.WantError(t, try(corep.Field{Rep: nonUnitary, Names: k.Names, Degree: 2}), qgroup.ErrNotUnitary, "field 0")
	for _, name := range []string{"", "i", "2", "x+y"} {
		kit.WantError(t, try(corep.Field{Rep: k.Rep, Names: []string{"x", "y", name}, Degree: 1}), qgroup.ErrInvalid, "one variable")
	}
	if rows, _ := kit.Must(corep.Hamiltonians(c, []corep.Field{k}))[0].Eval(nil).Dims(); rows != 0 {
		t.Error("Eval guessed the components")
	}
}
