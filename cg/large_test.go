package cg_test

import (
	"bytes"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func within(bytes int64) qgroup.Option { return qgroup.WithLimits(qgroup.Limits{ResultBytes: bytes}) }

func kronPower(r qgroup.Representation, n int) *qgroup.Rep {
	return kit.Must(qgroup.Kron(slices.Repeat([]qgroup.Representation{r}, n)...))
}

func TestSeriesOfLargeRepresentations(t *testing.T) {
	a5, a4 := lookup("A5"), lookup("A4")
	tenth := kronPower(a5.MustIrrep("3"), 10)
	// The triplet has the traces 3, −1, 0, φ and 1 − φ, and φ¹⁰ + (1 − φ)¹⁰ = 123.
	const inA5 = "1009×1 ⊕ 2992×3 ⊕ 2937×3' ⊕ 3912×4 ⊕ 4921×5"
	for _, c := range []struct {
		r    *qgroup.Rep
		want string
	}{
		{tenth.Conj(), inA5},
		{kit.Must(qgroup.Sum(tenth)).Conj(), inA5},
		{kit.Must(qgroup.Restrict(tenth, a4, kit.Must(qgroup.Embedding(a4, a5)))), "4921×1 ⊕ 4921×1' ⊕ 4921×1'' ⊕ 14762×3"},
		{kit.Must(catalog.AngularMomentum(lookup("O"), 1200, 1)), "101×A1 ⊕ 100×A2 ⊕ 200×E ⊕ 300×T1 ⊕ 300×T2"},
	} {
		if got := kit.Must(c.r.Series(within(1000))).String(); got != c.want {
			t.Errorf("%v is %s", c.r, got)
		}
	}
	if got := fmt.Sprint(kit.Must(cg.Molien(tenth.Conj(), 2, within(1000)))); got != "[1 1009 29065935]" {
		t.Error("Molien gives", got)
	}
}

func TestConjugateAndRestrictionOfAProductSplitByHalves(t *testing.T) {
	g := lookup("PSL(2,7)")
	sixth := kronPower(g.MustIrrep("3"), 6)
	frobenius := lookup("T7")
	restricted := kit.Must(qgroup.Restrict(sixth, frobenius, kit.Must(qgroup.Embedding(frobenius, g))))
	for _, r := range []*qgroup.Rep{sixth.Conj(), restricted} {
		// One matrix of r takes 8.5 MB.
		c := kit.Must(r.Reduce(qgroup.Only(r.Group().MustIrrep("3")), within(4<<20)))
		if miss := max(c.Residual(), kit.Defect(c, r.Group().Generators())); kit.Exceeds(miss, 1e-12) || len(c.Blocks()) < 2 || c.Factors() != nil {
			t.Errorf("%v: %d blocks, off by %.2g", r, len(c.Blocks()), miss)
		}
	}
}

func TestTopAntisymmetricPowers(t *testing.T) {
	g := lookup("S6")
	r := g.MustIrrep("[3,2,1]")
	// In dimension 16, a transposition has eight eigenvalues −1, so the determinant is trivial.
	for n, want := range map[int]string{16: "[6]", 15: "[3,2,1]"} {
		p := kit.Must(cg.AntisymmetricPower(r, n))
		c := kit.Must(p.Reduce(within(1 << 20)))
		if got := c.Series().String(); got != want || kit.Exceeds(c.Residual(), 1e-12) {
			t.Errorf("%v is %s, with a residual of %.2g", p, got, c.Residual())
		}
		form := kit.Must(exact.At(p, 5, within(1<<20))).At(0, 0)
		if kit.Exceeds(cmplx.Abs(form.Complex128()-kit.Must(p.At(5)).At(0, 0)), 1e-13) {
			t.Errorf("%v has the entry %v", p, form)
		}
	}
}

func TestSpinorsBranchInPairs(t *testing.T) {
	spinor := lookup("O*").MustIrrep("E1/2")
	for r, want := range map[*qgroup.Rep]string{
		kronPower(spinor, 2):                     "A1 ⊕ T1",
		kit.Must(cg.SymmetricPower(spinor, 4)):   "E ⊕ T2",
		kronPower(spinor.Rep().Conj(), 2).Conj(): "A1 ⊕ T1",
	} {
		c := kit.Must(cg.Branch(r, lookup("O")))
		again := kit.Must(c.Rep().Conj().Reduce())
		if c.Series().String() != want || again.Series().String() != want || kit.Exceeds(max(c.Residual(), again.Residual()), 1e-12) {
			t.Errorf("%v branches to %v, and its conjugate to %v", r, c.Series(), again.Series())
		}
	}
}

func TestRestrictionNeedsNoTableOfTheLargerGroup(t *testing.T) {
	g := kit.Must(qgroup.FromPresentation("<a | a^12>", qgroup.WithLimits(qgroup.Limits{Classes: 4})))
	r := kit.Must(qgroup.NewRep(g, []qgroup.Matrix{kit.M{{0, -1}, {1, 0}}.Matrix()}))
	h := kit.Must(g.Subgroup([]int{3}))
	restricted := kit.Must(qgroup.Restrict(kit.Must(cg.SymmetricPower(kronPower(r, 2), 2)), h, []int{3}))
	// The square has the eigenvalues 1, 1, −1 and −1.
	if got := kit.Must(restricted.Series()); len(got) != 2 || got[0].Multiplicity != 6 || got[1].Multiplicity != 4 {
		t.Error(got)
	}
}

func TestFirstPowerOfAHugeRepresentation(t *testing.T) {
	huge := kronPower(lookup("A5").MustIrrep("5"), 13)
	want := kit.Must(huge.Series())
	for _, first := range []*qgroup.Rep{kit.Must(cg.SymmetricPower(huge, 1)), kit.Must(cg.AntisymmetricPower(huge, 1))} {
		if got := kit.Must(first.Series()); !slices.Equal(got, want) {
			t.Errorf("%v, want %v", got, want)
		}
	}
	if got := kit.Must(cg.Molien(huge, 1)); got[1] != want[0].Multiplicity {
		t.Errorf("Molien gives %v for %v", got, want)
	}
}

func TestGeneratorsAreKeptAndSharedPartsVisitedOnce(t *testing.T) {
	g := lookup("A4")
	r := g.MustIrrep("1'").Rep()
	for range 14 {
		r = kronPower(r, 2).Conj()
	}
	// Squaring and conjugating leaves a cube root of 1 as it is.
	for x := range g.Order() {
		if got := kit.Must(r.At(x)).At(0, 0); kit.Exceeds(cmplx.Abs(got-g.MustIrrep("1'").Character(x)), 1e-10) {
			t.Errorf("element %d is %v", x, got)
		}
	}
	cube := kronPower(g.MustIrrep("3"), 3)
	for r, x := range map[*qgroup.Rep]int{r: 11, cube.Conj(): 1, kit.Must(qgroup.Sum(cube, cube)): 1} {
		if allocations := testing.AllocsPerRun(3, func() { kit.Must(r.At(x)) }); allocations > float64(1+x) {
			t.Errorf("a matrix of dimension %d takes %v allocations", r.Dim(), allocations)
		}
	}
}

// rounded returns an irrep in a basis in general position, to six decimals.
func rounded(r *qgroup.Irrep, seed uint64) *qgroup.Rep {
	u := kit.Unitary(r.Dim(), seed)
	var gens []qgroup.Matrix
	for _, s := range r.Group().Generators() {
		gens = append(gens, u.Mul(kit.Of(r.At(s))).Mul(u.Adjoint()).Map(func(z complex128) complex128 {
			return complex(math.Round(real(z)*1e6)/1e6, math.Round(imag(z)*1e6)/1e6)
		}).Matrix())
	}
	return kit.Must(qgroup.NewRep(r.Group(), gens))
}

func TestDeterminantsOfRoundedMatricesGoThroughJSON(t *testing.T) {
	for seed := range uint64(6) {
		c := kit.Must(kit.Must(cg.AntisymmetricPower(rounded(lookup("S6").MustIrrep("[3,2,1]"), seed), 16)).Reduce())
		var file bytes.Buffer
		kit.Must(0, format.Write(&file, format.JSON, format.CG(c).Decimal()))
		if _, read, err := format.ReadJSON(&file); err != nil || read[0].String() != c.String() {
			t.Errorf("seed %d: %v", seed, err)
		}
	}
}

func TestInexactPartIsNamed(t *testing.T) {
	triplet := lookup("A4").MustIrrep("3")
	sum := kit.Must(qgroup.Sum(triplet, rounded(triplet, 1)))
	kit.WantError(t, kit.Failure(exact.At(sum.Conj(), 1)), exact.ErrInexact, ": V(3): no exact form")
}

func TestDeepNestingsKeepTheirDigits(t *testing.T) {
	omega := cmplx.Rect(1, 2*math.Pi/3)
	nonUnitary := kit.M{{1, 0.3, 0.7}, {0, omega, 0}, {0, 0, omega}}
	character := kit.Must(lookup("C7").Irreps())[1].Rep()
	triplet := lookup("PSL(2,7)").MustIrrep("3")
	cofactors := func(r *qgroup.Rep) *qgroup.Rep { return kit.Must(cg.AntisymmetricPower(r, 2)) }
	// Six of these steps lead back to the same matrices.
	for name, c := range map[string]struct {
		start     *qgroup.Rep
		step      func(*qgroup.Rep) *qgroup.Rep
		tolerance float64
	}{
		"cofactors":   {triplet.Rep(), cofactors, 1e-12},
		"non-unitary": {kit.Must(qgroup.NewRep(lookup("Z3"), []qgroup.Matrix{nonUnitary.Matrix()})), cofactors, 1e-12},
		"six digits":  {rounded(triplet, 1), cofactors, 1e-4},
		"powers":      {character, func(r *qgroup.Rep) *qgroup.Rep { return kit.Must(cg.SymmetricPower(r, 1000)) }, 1e-12},
		"squares":     {character, func(r *qgroup.Rep) *qgroup.Rep { return kronPower(r, 2).Conj() }, 1e-12},
	} {
		r := c.start
		for range 60 {
			r = c.step(r)
		}
		for x := range r.Group().Order() {
			if miss := kit.Of(kit.Must(r.At(x))).Distance(kit.Of(kit.Must(c.start.At(x)))); kit.Exceeds(miss, c.tolerance) {
				t.Errorf("%s: element %d is off by %.2g", name, x, miss)
				break
			}
		}
	}
}

func TestNestedSumsFillOneMatrix(t *testing.T) {
	triplet := lookup("A5").MustIrrep("3")
	r := triplet.Rep()
	for range 99 {
		r = kit.Must(qgroup.Sum(r, triplet))
	}
	flat := kit.Must(qgroup.Sum(slices.Repeat([]qgroup.Representation{triplet}, 100)...))
	cost := func(r *qgroup.Rep) float64 { return testing.AllocsPerRun(2, func() { kit.Must(r.At(17)) }) }
	if cost(r) > cost(flat) || kit.Of(kit.Must(r.At(17))).Distance(kit.Of(kit.Must(flat.At(17)))) != 0 {
		t.Errorf("the nested sum takes %v allocations and the flat one %v, or they differ", cost(r), cost(flat))
	}
}
