package cg_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestCouple(t *testing.T) {
	for _, g := range []*qgroup.Group{lookup("T7"), scrambled("T7")} {
		factors := irreps(g, "3", "3", "1'", "3bar")
		for n := 1; n <= len(factors); n++ {
			c := kit.Must(cg.Couple(g, factors[:n]))
			if miss := max(kit.Defect(c, g.Generators()), c.Residual()); kit.Exceeds(miss, 1e-12) || !slices.Equal(c.Series(), kit.Must(c.Rep().Series())) {
				t.Errorf("%v = %v is off by %.2g", c.Rep(), c.Series(), miss)
			}
			for i, b := range c.Blocks() {
				// The block is the product of the pair coefficients along its path.
				want, from := kit.One(3), factors[0]
				for k, step := range c.Path(i) {
					pair := kit.Of(kit.Must(cg.Decompose(g, from, factors[k+1])).Matrix())
					want, from = want.Kron(kit.One(factors[k+1].Dim())).Mul(pair.Columns(step.Column, step.Irrep.Dim())), step.Irrep
				}
				alone, d := kit.Must(cg.Couple(g, factors[:n], qgroup.Only(b.Irrep))), b.Irrep.Dim()
				if miss := max(kit.Of(c.Matrix()).Columns(b.Column, d).Distance(want), kit.Of(alone.Matrix()).Columns(b.Copy*d, d).Distance(want)); kit.Exceeds(miss, 1e-14) || from != b.Irrep {
					t.Errorf("block %d of %v is off by %.2g", i, c.Rep(), miss)
				}
			}
		}
	}
	g := distorted()
	if c := kit.Must(cg.Couple(g, irreps(g, "2", "2", "2"))); c.IsUnitary() || kit.Exceeds(kit.Defect(c, g.Generators()), 1e-13) || kit.Exceeds(c.Residual(), 1e-13) {
		t.Error("coupling fails in a basis that is not unitary")
	}
	kit.WantError(t, kit.Failure(cg.Couple(g, nil)), qgroup.ErrInvalid)
	kit.WantError(t, kit.Failure(cg.Couple(g, irreps(lookup("S3"), "2"))), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(cg.Couple(g, slices.Repeat(irreps(g, "2"), 20))), qgroup.ErrLimit)
	kit.WantError(t, kit.Failure(cg.Couple(g, slices.Repeat(irreps(g, "2"), 70))), qgroup.ErrLimit)
}

func TestInvariantsOfEightTriplets(t *testing.T) {
	g := lookup("A4")
	c := kit.Must(cg.Invariants(g, slices.Repeat(irreps(g, "3"), 8)))
	if rows, cols := c.Matrix().Dims(); rows != 6561 || cols != (6561+3)/12 {
		t.Errorf("%d×%d", rows, cols)
	}
	c = kit.Must(cg.Invariants(g, slices.Repeat(irreps(g, "3"), 5)))
	if kit.Exceeds(kit.Defect(c, g.Generators()), 1e-13) {
		t.Error("the invariants of five triplets are not invariant")
	}
}

func TestSparse(t *testing.T) {
	for _, g := range []*qgroup.Group{lookup("2T"), scrambled("2T")} {
		c := kit.Must(cg.Decompose(g, g.MustIrrep("2'"), g.MustIrrep("3")))
		s, u := kit.Must(cg.NewSparse(c)), kit.Of(c.Matrix())
		x, y, out := kit.Random(1, 2, 1), kit.Random(1, 3, 2), kit.Zero(3, 6)
		allocations := testing.AllocsPerRun(3, func() {
			kit.Must(0, s.Apply(out[0], x[0], y[0]))
			kit.Must(0, s.Expand(out[1], out[0]))
			kit.Must(0, s.Project(out[2], out[1]))
		})
		components := x.Kron(y).Mul(u.Map(cmplx.Conj))
		if miss := out.Distance(slices.Concat(components, x.Kron(y), components)); kit.Exceeds(miss, 1e-14) || allocations != 0 {
			t.Errorf("off by %.2g, with %v allocations", miss, allocations)
		}
		rebuilt := kit.Zero(6, 6)
		for e := range cg.NonZero(c) {
			rebuilt[e.Row][e.Column] = e.Value
			if e.Value == 0 || e.Block != e.Column/2 {
				t.Errorf("entry %+v", e)
			}
		}
		if rebuilt.Distance(u) != 0 {
			t.Error("NonZero misses entries")
		}
		kit.WantError(t, s.Apply(out[0], y[0], x[0]), qgroup.ErrInvalid, "6, 2 and 3")
		kit.WantError(t, s.Apply(out[0], out[0][4:], y[0]), qgroup.ErrInvalid, "separate")
		kit.WantError(t, s.Expand(out[0], out[0]), qgroup.ErrInvalid)
	}
	g := distorted()
	kit.WantError(t, kit.Failure(cg.NewSparse(kit.Must(cg.Couple(g, irreps(g, "2", "2"))))), qgroup.ErrNotUnitary)
}

func TestBlockForm(t *testing.T) {
	g := scrambled("A4")
	c := kit.Must(cg.Couple(g, irreps(g, "3", "3")))
	op, u := kit.Random(9, 9, 1), kit.Of(c.Matrix())
	if miss := kit.Of(kit.Must(cg.BlockForm(c, op.Matrix()))).Distance(u.Adjoint().Mul(op).Mul(u)); kit.Exceeds(miss, 1e-13) {
		t.Errorf("off by %.2g", miss)
	}
	kit.WantError(t, kit.Failure(cg.BlockForm(c, kit.One(3).Matrix())), qgroup.ErrInvalid, "9×9")
}

func TestPowers(t *testing.T) {
	g := scrambled("PSL(2,7)")
	r := kit.Must(qgroup.Sum(g.MustIrrep("3"), g.MustIrrep("1")))
	// In a square, the symmetric blocks are the symmetric power.
	for sign, power := range map[int]func(qgroup.Representation, int, ...qgroup.Option) (*qgroup.Rep, error){1: cg.SymmetricPower, -1: cg.AntisymmetricPower} {
		var want, got []*qgroup.Irrep
		for _, b := range kit.Must(kit.Must(qgroup.Kron(r, r)).Reduce()).Blocks() {
			if b.Symmetry == sign {
				want = append(want, b.Irrep)
			}
		}
		for _, b := range kit.Must(kit.Must(power(r, 2)).Reduce()).Blocks() {
			got = append(got, b.Irrep)
		}
		if !slices.Equal(got, want) {
			t.Errorf("sign %d: %v, want %v", sign, got, want)
		}
		for n := range 5 {
			if c := kit.Must(kit.Must(power(r, n)).Reduce()); kit.Exceeds(kit.Defect(c, g.Generators()), 1e-12) {
				t.Errorf("%v is off", c.Rep())
			}
		}
		// Entry (01, 02) is a permanent or a determinant of size 2.
		m, row := kit.Of(kit.Must(r.At(5))), (1+sign)/2
		if got := kit.Must(kit.Must(power(r, 2)).At(5)).At(row, row+1); kit.Exceeds(cmplx.Abs(got-m[0][0]*m[1][2]-complex(float64(sign), 0)*m[0][2]*m[1][0]), 1e-14) {
			t.Errorf("sign %d: the basis is not the documented one", sign)
		}
	}
	kit.WantError(t, kit.Failure(cg.AntisymmetricPower(r, 5)), qgroup.ErrInvalid)
	kit.WantError(t, kit.Failure(cg.SymmetricPower(r, -1)), qgroup.ErrInvalid)
	kit.WantError(t, kit.Failure(cg.SymmetricPower(r, math.MaxInt)), qgroup.ErrLimit)
}

func TestPolynomialsAndMolien(t *testing.T) {
	if got := kit.Must(cg.Molien(lookup("A5").MustIrrep("3"), 7)); !slices.Equal(got, []int{1, 0, 1, 0, 1, 0, 2, 0}) {
		t.Errorf("A5: %v", got)
	}
	for _, r := range []*qgroup.Irrep{lookup("A5").MustIrrep("3"), lookup("Delta(27)").MustIrrep("3"), scrambled("T7").MustIrrep("3"), scrambled("2T").MustIrrep("2'")} {
		for degree, count := range kit.Must(cg.Molien(r, 8))[1:] {
			checkPolynomials(t, count, cg.Field{Rep: r, Names: []string{"v"}, Degree: degree + 1})
		}
	}
	phi := scrambled("T7").MustIrrep("3")
	checkPolynomials(t, 2, cg.Field{Rep: phi, Names: []string{"p"}, Degree: 2}, cg.Field{Rep: phi.Rep().Conj(), Names: []string{"q"}, Degree: 2})
	for want, f := range map[string]cg.Field{"degree": {Rep: phi, Names: []string{"p"}}, "2 names": {Rep: phi, Names: []string{"p", "q"}, Degree: 1}, `"p"`: {Rep: phi, Names: []string{"p", "q", "p"}, Degree: 1}} {
		kit.WantError(t, kit.Failure(cg.Polynomials([]cg.Field{f})), qgroup.ErrInvalid, want)
	}
	kit.WantError(t, kit.Failure(cg.Molien(phi, 1<<30)), qgroup.ErrLimit)
}

func checkPolynomials(t *testing.T, count int, fields ...cg.Field) {
	t.Helper()
	polynomials := kit.Must(cg.Polynomials(fields))
	if len(polynomials) != count {
		t.Errorf("%v: %d invariants, want %d", fields, len(polynomials), count)
	}
	leads := map[string]bool{}
	for _, p := range polynomials {
		leads[fmt.Sprint(p.Monomials()[0].Powers)] = true
		for _, s := range fields[0].Rep.Rep().Group().Generators() {
			var before, after []complex128
			for i, f := range fields {
				v := kit.Random(f.Rep.Rep().Dim(), 1, uint64(i))
				before, after = append(before, slices.Concat(v...)...), append(after, slices.Concat(kit.Of(kit.Must(f.Rep.Rep().At(s))).Mul(v)...)...)
			}
			if ratio := p.Eval(after) / p.Eval(before); !(cmplx.Abs(ratio-1) < 1e-9) {
				t.Errorf("%v changes by a factor %v", p, ratio)
			}
		}
	}
	if len(leads) != count {
		t.Errorf("%v: the invariants are not independent", fields)
	}
}

func TestBranch(t *testing.T) {
	for _, test := range [][4]string{
		{"Oh", "T2g", "D4h", "B2g ⊕ Eg"}, {"Oh", "Eg", "D4h", "A1g ⊕ B1g"}, {"Oh", "T1u", "D4h", "A2u ⊕ Eu"},
		{"D4h", "Eu", "C2v", "B1 ⊕ B2"}, {"D4h", "B2g", "C2v", "A2"}, {"Oh", "T2g", "D3d", "A1g ⊕ Eg"},
		{"Oh", "T1u", "Td", "T2"}, {"Ih", "Hg", "Th", "1Eg ⊕ 2Eg ⊕ Tg"}, {"Oh*", "F3/2g", "D4h*", "E1/2g ⊕ E3/2g"},
		{"S5", "[3,2]", "S4", "2 ⊕ 3"}, {"A5", "4", "A4", "1 ⊕ 3"}, {"PSL(2,7)", "8", "T7", "1' ⊕ 1'' ⊕ 3 ⊕ 3bar"},
	} {
		g, h := lookup(test[0]), lookup(test[2])
		r := g.MustIrrep(test[1])
		c, embedding := kit.Must(cg.Branch(r, h)), kit.Must(qgroup.Embedding(h, g))
		if c.Series().String() != test[3] || kit.Exceeds(kit.Defect(c, h.Generators()), 1e-13) {
			t.Errorf("%v: %v", test, c.Series())
		}
		for x, y := range embedding {
			if kit.Exceeds(kit.Of(kit.Must(c.Rep().At(x))).Distance(kit.Of(r.At(y))), 1e-13) {
				t.Fatalf("%v: the restriction is not along the embedding", test)
			}
		}
	}
	kit.WantError(t, kit.Failure(cg.Branch(lookup("O").MustIrrep("E"), lookup("Td"))), qgroup.ErrNotFound, "Td")
}

func TestWignerEckart(t *testing.T) {
	g := scrambled("T7")
	bra, op, ket := g.MustIrrep("3bar"), g.MustIrrep("3"), g.MustIrrep("3")
	// Averaging any matrices over the group makes a tensor operator.
	tensor := []kit.M{kit.Zero(3, 3), kit.Zero(3, 3), kit.Zero(3, 3)}
	for x := range g.Order() {
		moved := kit.Of(bra.At(x)).Mul(kit.Random(3, 3, 1)).Mul(kit.Of(ket.At(x)).Adjoint())
		for n := range 27 {
			tensor[n/9][n/3%3][n%3] += cmplx.Conj(op.At(x).At(n/9, 0)) * moved[n/3%3][n%3]
		}
	}
	components := func() []qgroup.Matrix {
		return []qgroup.Matrix{tensor[0].Matrix(), tensor[1].Matrix(), tensor[2].Matrix()}
	}
	reduced, c := kit.Must(cg.WignerEckart(g, bra, op, ket, components())), kit.Must(cg.Decompose(g, op, ket))
	for n := range 27 {
		q, i, k := n/9, n/3%3, n%3
		want := reduced[0]*cmplx.Conj(c.Coefficient(q, k, bra, 0, i)) + reduced[1]*cmplx.Conj(c.Coefficient(q, k, bra, 1, i))
		if kit.Exceeds(cmplx.Abs(tensor[q][i][k]-want), 1e-12) || !(cmplx.Abs(reduced[0]*reduced[1]) >= 0.01) {
			t.Fatalf("the reduced elements %v miss entry %d", reduced, n)
		}
	}
	tensor[1][2][0] += 0.01
	kit.WantError(t, kit.Failure(cg.WignerEckart(g, bra, op, ket, components())), qgroup.ErrInvalid, "residual is 0.00")
	kit.WantError(t, kit.Failure(cg.WignerEckart(g, bra, op, ket, components()[:2])), qgroup.ErrInvalid, "2 components")
}

func BenchmarkInvariantsOfEightTriplets(b *testing.B) {
	g := lookup("A4")
	b.ReportAllocs()
	for b.Loop() {
		kit.Must(cg.Invariants(g, slices.Repeat(irreps(g, "3"), 8)))
	}
}

// BenchmarkApply compares Sparse.Apply with a dense product of U† and x ⊗ y.
func BenchmarkApply(b *testing.B) {
	for _, test := range [][2]string{{"A4", "3"}, {"H4", "8"}, {"S6", "[3,2,1]"}} {
		g := lookup(test[0])
		c, d := kit.Must(cg.Couple(g, irreps(g, test[1], test[1]))), g.MustIrrep(test[1]).Dim()
		s, adjoint := kit.Must(cg.NewSparse(c)), kit.Of(c.Matrix()).Adjoint()
		x, product, out := kit.Random(2, d, 1), make([]complex128, d*d), make([]complex128, d*d)
		b.Run(test[0]+"/sparse", func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				kit.Must(0, s.Apply(out, x[0], x[1]))
			}
		})
		b.Run(test[0]+"/dense", func(b *testing.B) {
			for b.Loop() {
				denseApply(out, product, adjoint, x[0], x[1])
			}
		})
	}
}

func denseApply(out, product []complex128, adjoint kit.M, x, y []complex128) {
	for j, u := range x {
		for k, v := range y {
			product[j*len(y)+k] = u * v
		}
	}
	for i, row := range adjoint {
		var sum complex128
		for k, v := range row[:len(product)] {
			sum += v * product[k]
		}
		out[i] = sum
	}
}

// Couple has a shortcut for two factors. A third factor of dimension 1 forces the general method, which must agree.
func TestCouplingAPairAgreesWithTheTree(t *testing.T) {
	for _, g := range []*qgroup.Group{lookup("PSL(2,7)"), scrambled("T7"), distorted()} {
		all := kit.Must(g.Irreps())
		last := all[len(all)-1]
		pair, tree := kit.Must(cg.Couple(g, []*qgroup.Irrep{last, last})), kit.Must(cg.Couple(g, []*qgroup.Irrep{all[0], last, last}))
		if miss := kit.Of(pair.Matrix()).Distance(kit.Of(tree.Matrix())); kit.Exceeds(miss, 1e-12) {
			t.Errorf("%v is off by %.2g", pair.Rep(), miss)
		}
		for i, b := range pair.Blocks() {
			alone := kit.Must(cg.Couple(g, []*qgroup.Irrep{last, last}, qgroup.Only(b.Irrep)))
			if want := tree.Path(i)[1:]; !slices.Equal(pair.Path(i), want) || !slices.Equal(alone.Path(b.Copy), want) {
				t.Errorf("%v: block %d has the paths %v and %v, and not %v", pair.Rep(), i, pair.Path(i), alone.Path(b.Copy), want)
			}
		}
	}
}
