package qgroup_test

import (
	"fmt"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func checkAllPairs(t *testing.T, g *qgroup.Group, tolerance float64) {
	t.Helper()
	eachOrderedPair(g, func(a, b *qgroup.Irrep, c *qgroup.CG) {
		unitary := a.IsUnitary() && b.IsUnitary() && !slices.ContainsFunc(c.Blocks(), func(b qgroup.Block) bool { return !b.Irrep.IsUnitary() })
		if miss := max(kit.Defect(c, g.Generators()), c.Residual()); kit.Exceeds(miss, tolerance) || c.IsUnitary() != unitary {
			t.Fatalf("%v is off by %.2g; unitary: %v", c.Rep(), miss, c.IsUnitary())
		}
	})
}

func TestOwnBasis(t *testing.T) {
	base := lookup("PSL(2,7)")
	three, six := base.MustIrrep("3"), base.MustIrrep("6")
	given := generators(three, rotated(three, 5))
	g := kit.Must(base.WithIrreps([]qgroup.Basis{{Label: "7", Aliases: []string{"L"}, Matrices: given}, {Matrices: generators(six, rotated(six, 6))}}))
	if got := fmt.Sprint(kit.Must(g.Irreps())); got != "[1 7 3bar 6 7' 8]" {
		t.Errorf("the labels are %s", got)
	}
	for s, x := range g.Generators() {
		if kit.Of(g.MustIrrep("L").At(x)).Distance(kit.Of(given[s])) != 0 || kit.Of(g.MustIrrep("3bar").At(x)).Distance(kit.Of(given[s]).Map(cmplx.Conj)) != 0 {
			t.Error("the matrices are not the given ones and their conjugates")
		}
	}
	if three.Label() != "3" || three.Group() != base {
		t.Error("the first group changed")
	}
	kit.CheckIrreps(t, g)
	checkAllPairs(t, g, 1e-12)
	kit.WantError(t, kit.Failure(cg.Decompose(g, three, three)), qgroup.ErrForeign)
}

func TestOwnBasisOnOtherElements(t *testing.T) {
	base := lookup("S4")
	r, at := base.MustIrrep("3"), []int{kit.Must(base.Element("(1,2,3,4)")), kit.Must(base.Element("(1,2,3)"))}
	turn := rotated(r, 1)
	g := kit.Must(base.WithIrreps([]qgroup.Basis{{Label: "v", Elements: at, Matrices: matrices(turn(kit.Of(r.At(at[0]))), turn(kit.Of(r.At(at[1]))))}}))
	for x := range g.Order() {
		if miss := kit.Of(g.MustIrrep("v").At(x)).Distance(turn(kit.Of(r.At(x)))); kit.Exceeds(miss, 1e-14) {
			t.Fatalf("element %d is off by %.2g", x, miss)
		}
	}
	kit.WantError(t, kit.Failure(base.WithIrreps([]qgroup.Basis{{Elements: at[:1], Matrices: matrices(kit.One(1))}})), qgroup.ErrInvalid, "only 4")
}

func TestBasisThatIsNotUnitary(t *testing.T) {
	for name, label := range map[string]string{"H4": "6", "T7": "3", "2I": "6"} {
		base := lookup(name)
		r := base.MustIrrep(label)
		s, inverse := nonUnitary(r.Dim())
		g := kit.Must(base.WithIrreps([]qgroup.Basis{{Matrices: generators(r, func(m kit.M) kit.M { return s.Mul(m).Mul(inverse) })}}))
		r = g.MustIrrep(label)
		if r.IsUnitary() {
			t.Fatal("a non-unitary basis passed for unitary")
		}
		checkAllPairs(t, g, 1e-12)
		basis, change, err := r.UnitaryBasis()
		if err != nil {
			t.Fatal(err)
		}
		mended := kit.Must(g.WithIrreps([]qgroup.Basis{basis}))
		kit.CheckIrreps(t, mended)
		for _, x := range g.Generators() {
			if miss := kit.Of(r.At(x)).Mul(kit.Of(change)).Distance(kit.Of(change).Mul(kit.Of(mended.MustIrrep(label).At(x)))); kit.Exceeds(miss, 1e-13) {
				t.Errorf("%s: the change of basis is off by %.2g", name, miss)
			}
		}
	}
}

func TestSixDigits(t *testing.T) {
	for _, name := range []string{"A4-T", "2I", "PSL(2,7)", "Delta(54)", "D12"} {
		base := lookup(name)
		var exact, typed []qgroup.Basis
		for i, r := range kit.Must(base.Irreps()) {
			turn := rotated(r, uint64(i))
			exact = append(exact, qgroup.Basis{Matrices: generators(r, turn)})
			typed = append(typed, qgroup.Basis{Matrices: generators(r, func(m kit.M) kit.M { return rounded(turn(m), 6) })})
		}
		good, g := kit.Must(base.WithIrreps(exact)), kit.Must(base.WithIrreps(typed))
		checkAllPairs(t, g, 2e-5)
		eachOrderedPair(g, func(a, b *qgroup.Irrep, c *qgroup.CG) {
			// A small pivot magnifies the error in the phase, but no sign may flip.
			want := kit.Must(cg.Decompose(good, good.MustIrrep(a.Label()), good.MustIrrep(b.Label())))
			if miss := kit.Of(c.Matrix()).Distance(kit.Of(want.Matrix())); kit.Exceeds(miss, 1e-3) || !c.IsUnitary() {
				t.Errorf("%s: %v is off by %.2g", name, c.Rep(), miss)
			}
		})
	}
}

func TestWithIrrepsNamesWhatFails(t *testing.T) {
	g := kit.Must(qgroup.FromPresentation("<r, s | r^3, s^2, (r*s)^2>"))
	turn, flip, one := rotation(2.0943951023931953), diagonal(1, -1), kit.One(1)
	good := qgroup.Basis{Label: "E", Matrices: matrices(turn, flip)}
	for want, bases := range map[string][]qgroup.Basis{
		`"r^3" by 0.0`:          {{Matrices: matrices(rotation(2.1), flip)}},
		`"(r*s)^2"`:             {{Matrices: matrices(turn, kit.One(2))}},
		"reducible, to R1 ⊕ R2": {{Matrices: matrices(kit.One(2), flip)}},
		`"E" and "F" are equi`:  {good, {Label: "F", Matrices: matrices(turn.Adjoint(), flip)}},
		`both called "E"`:       {good, {Label: "E", Matrices: matrices(one, one)}},
		"1 matrices for 2":      {{Matrices: matrices(turn)}},
		"NaN":                   {{Matrices: matrices(one, kit.M{{cmplx.NaN()}})}},
		"relation":              {{Matrices: matrices(kit.Zero(2, 2), flip)}},
	} {
		kit.WantError(t, kit.Failure(g.WithIrreps(bases)), qgroup.ErrInvalid, want)
	}
}

// GAP induced every linear character of every subgroup, and listed the irreps that came out and are not real.
func TestMonomialWhereAffordable(t *testing.T) {
	groups := slices.Concat(kit.Groups("small-groups.jsonl.gz"), kit.Groups("drawn.jsonl.gz"))
	for i, want := range kit.Groups("monomial.jsonl") {
		known := groups[slices.IndexFunc(groups, func(k kit.Known) bool { return k.Name == want.Name })]
		if testing.Short() && i%10 != 0 {
			continue
		}
		g := kit.Must(qgroup.FromPermutations(known.Permutations))
		var dims []int
		for _, r := range kit.Must(g.Irreps()) {
			monomial := r.Indicator() != 1 && r.Dim() > 1
			for _, s := range g.Generators() {
				monomial = monomial && len(slices.DeleteFunc(r.At(s).Data(), func(v complex128) bool { return v == 0 })) == r.Dim()
			}
			if monomial {
				dims = append(dims, r.Dim())
			}
		}
		if !slices.Equal(dims, want.Monomial) {
			t.Errorf("%s: monomial in dimensions %v; GAP has %v", want.Name, dims, want.Monomial)
		}
	}
}

func TestIrrepsAreSortedByCharacter(t *testing.T) {
	g := kit.Must(qgroup.FromPermutations(kit.Named("workloads.jsonl", "Delta(96)").Permutations))
	irreps := kit.Must(g.Irreps())
	for i, r := range irreps[1:] {
		var step complex128
		for _, class := range g.Classes() {
			step = r.Character(class[0]) - irreps[i].Character(class[0])
			if cmplx.Abs(step) > 1e-9 {
				break
			}
		}
		falls := real(step) < -1e-9 || real(step) < 1e-9 && imag(step) < -1e-9
		if r.Label() != fmt.Sprint("R", i+2) || r.Dim() == irreps[i].Dim() && !falls {
			t.Errorf("%v is out of order", r)
		}
	}
}
