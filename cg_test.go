package qgroup_test

import (
	"bytes"
	"fmt"
	"math"
	"math/cmplx"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// byTheBook returns the last columns of all copies of a target, computed literally as the package comment says.
func byTheBook(a, b, target *qgroup.Irrep) (columns kit.M, symmetries []int) {
	n, d, order := a.Dim()*b.Dim(), target.Dim(), a.Group().Order()
	projector := kit.Zero(n, n)
	for x := range order {
		weight := cmplx.Conj(target.At(x).At(d-1, d-1)) * complex(float64(d)/float64(order), 0)
		for i, row := range kit.Of(a.At(x)).Kron(kit.Of(b.At(x))) {
			for k, v := range row {
				projector[k][i] += weight * v
			}
		}
	}
	signs := []int{0}
	if a == b {
		signs = []int{1, -1}
	}
	for _, sign := range signs {
		for p := n - 1; p >= 0; p-- {
			v := slices.Clone(projector[p])
			for i := 0; sign != 0 && i < n; i++ {
				v[i] = (v[i] + complex(float64(sign), 0)*projector[p][i%b.Dim()*b.Dim()+i/b.Dim()]) / 2
			}
			for _, taken := range columns {
				along := kit.M{v}.Mul(kit.M{taken}.Adjoint())[0][0]
				for i := range v {
					v[i] -= along * taken[i]
				}
			}
			if norm := math.Sqrt(real(kit.M{v}.Mul(kit.M{v}.Adjoint())[0][0])); norm > 1e-3 {
				columns, symmetries = append(columns, scaled(kit.M{v}, 1/norm)...), append(symmetries, sign)
			}
		}
	}
	return columns, symmetries
}

func TestBothRoutesFollowTheGauge(t *testing.T) {
	complexBasis := lookup("T7")
	r := complexBasis.MustIrrep("3")
	groups := []*qgroup.Group{lookup("A4-T"), lookup("A5"), lookup("Delta(27)"), lookup("2O"), kit.Must(complexBasis.WithIrreps([]qgroup.Basis{{Matrices: generators(r, rotated(r, 1))}}))}
	if !testing.Short() {
		groups = append(groups, lookup("PSL(2,7)"))
	}
	for _, g := range groups {
		eachOrderedPair(g, func(a, b *qgroup.Irrep, c *qgroup.CG) {
			u := kit.Of(c.Matrix())
			for _, eigenvectors := range []bool{false, true} {
				if miss := kit.Of(kit.Must(c.Rep().ReduceBy(eigenvectors)).Matrix()).Distance(u); kit.Exceeds(miss, 1e-12) {
					t.Errorf("%v: the routes differ by %.2g in %v", g, miss, c.Rep())
				}
			}
			var (
				want       kit.M
				symmetries []int
			)
			for _, block := range c.Blocks() {
				if block.Copy == 0 {
					want, symmetries = byTheBook(a, b, block.Irrep)
				}
				last := u.Columns(block.Column+block.Irrep.Dim()-1, 1).Adjoint().Map(cmplx.Conj)
				if miss := last.Distance(want[block.Copy:][:1]); kit.Exceeds(miss, 1e-11) || block.Symmetry != symmetries[block.Copy] {
					t.Errorf("%v: block %+v of %v is off by %.2g", g, block, c.Rep(), miss)
				}
			}
		})
	}
}

func TestOnlyAndCoefficient(t *testing.T) {
	g := lookup("PSL(2,7)")
	a, b := g.MustIrrep("7"), g.MustIrrep("8")
	whole := kit.Must(cg.Decompose(g, a, b))
	if got := whole.Series().String(); got != "3 ⊕ 3bar ⊕ 2×6 ⊕ 2×7 ⊕ 3×8" || !slices.Equal(whole.Factors(), []*qgroup.Irrep{a, b}) {
		t.Errorf("7 ⊗ 8 = %s", got)
	}
	for i, block := range whole.Blocks() {
		part, d := kit.Must(cg.Decompose(g, a, b, qgroup.Only(block.Irrep))), block.Irrep.Dim()
		if kit.Of(part.Matrix()).Columns(block.Copy*d, d).Distance(kit.Of(whole.BlockMatrix(i))) != 0 {
			t.Errorf("block %v differs when it is asked for alone", block.Irrep)
		}
		if part.Coefficient(3, 5, block.Irrep, block.Copy, 1) != whole.Matrix().At(3*8+5, block.Column+1) {
			t.Errorf("a coefficient of block %v differs", block.Irrep)
		}
	}
	one := g.MustIrrep("1")
	if none := kit.Must(cg.Decompose(g, a, b, qgroup.Only(one))); len(none.Blocks()) != 0 || whole.Coefficient(0, 0, one, 0, 0) != 0 || none.Residual() != 0 {
		t.Error("an absent irrep has coefficients")
	}
	if !cmplx.IsNaN(whole.Coefficient(7, 0, b, 0, 0)) || !cmplx.IsNaN(whole.Coefficient(0, 0, nil, 0, 0)) ||
		!cmplx.IsNaN(kit.Must(cg.Decompose(g, a, b, qgroup.Only(a))).Coefficient(0, 0, b, 0, 0)) {
		t.Error("a bad index, or a block that was left out, has a coefficient")
	}
	kit.WantError(t, kit.Failure(cg.Decompose(g, a, nil)), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(cg.Decompose(nil, a, a)), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(cg.Decompose(g, a, lookup("A4").MustIrrep("3"))), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(cg.Decompose(g, a, b, qgroup.Only(nil))), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(qgroup.Kron(a, nil)), qgroup.ErrForeign)
}

func TestAnyRepresentationReduces(t *testing.T) {
	g := lookup("T7")
	three, bar := g.MustIrrep("3"), g.MustIrrep("3bar")
	var action [][]int
	for _, s := range g.Generators() {
		action = append(action, kit.Must(g.Table())[s])
	}
	sum := kit.Must(qgroup.Sum(three, g.MustIrrep("1'"), three))
	s, inverse := nonUnitary(sum.Dim())
	for _, test := range []struct {
		rep  *qgroup.Rep
		want string
	}{
		{kit.Must(qgroup.PermutationRep(g, action)), "1 ⊕ 1' ⊕ 1'' ⊕ 3×3 ⊕ 3×3bar"},
		{sum, "1' ⊕ 2×3"},
		{sum.Conj(), "1'' ⊕ 2×3bar"},
		{three.Rep(), "3"},
		{kit.Must(qgroup.Restrict(lookup("PSL(2,7)").MustIrrep("6"), g, kit.Must(qgroup.Embedding(g, lookup("PSL(2,7)"))))), "3 ⊕ 3bar"},
		{kit.Must(qgroup.NewRep(g, generators(sum, func(m kit.M) kit.M { return s.Mul(m).Mul(inverse) }))), "1' ⊕ 2×3"},
		{kit.Must(qgroup.Kron(sum, bar)), "2×1 ⊕ 2×1' ⊕ 2×1'' ⊕ 2×3 ⊕ 3×3bar"},
		{kit.Must(qgroup.Kron(three, three, three)), "2×1 ⊕ 2×1' ⊕ 2×1'' ⊕ 3×3 ⊕ 4×3bar"},
	} {
		c := kit.Must(test.rep.Reduce())
		if miss := kit.Defect(c, elements(g)); kit.Exceeds(miss, 1e-12) || c.Series().String() != test.want || kit.Must(test.rep.Series()).String() != test.want {
			t.Errorf("%v = %v, off by %.2g; want %s", test.rep, c.Series(), miss, test.want)
		}
	}
	kit.WantError(t, kit.Failure(qgroup.PermutationRep(g, [][]int{{1, 0}, {0, 1}})), qgroup.ErrInvalid, `"a^7"`)
	kit.WantError(t, kit.Failure(qgroup.Restrict(three, lookup("C3"), []int{1})), qgroup.ErrInvalid, "relation")
	kit.WantError(t, kit.Failure(qgroup.Sum()), qgroup.ErrInvalid)
}

func TestLargeNoisyRepresentation(t *testing.T) {
	if testing.Short() {
		t.Skip("676 dimensions")
	}
	t.Parallel()
	g := lookup("PSL(2,7)")
	small := kit.Must(qgroup.Sum(g.MustIrrep("3"), g.MustIrrep("7"), g.MustIrrep("8"), g.MustIrrep("8")))
	first, second := generators(small, rotated(small, 1)), generators(small, rotated(small, 2))
	var gens []qgroup.Matrix
	for s := range first {
		gens = append(gens, rounded(kit.Of(first[s]).Kron(kit.Of(second[s])), 10).Matrix())
	}
	c := kit.Must(kit.Must(qgroup.NewRep(g, gens)).Reduce())
	want := kit.Must(kit.Must(qgroup.Kron(small, small)).Series())
	if miss := kit.Defect(c, g.Generators()); c.Rep().Dim() != 676 || !c.IsUnitary() || !slices.Equal(c.Series(), want) || kit.Exceeds(miss, 1e-7) || kit.Exceeds(c.Residual(), 1e-8) {
		t.Errorf("%v, off by %.2g, residual %.2g", c.Series(), miss, c.Residual())
	}
}

func TestSameBitsOnAnyNumberOfProcessors(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, name := range []string{"PSL(2,7)", "S6"} {
		var want []complex128
		for _, processors := range []int{1, 2, 7} {
			runtime.GOMAXPROCS(processors)
			got := everything(kit.Must(qgroup.FromPermutations(kit.Named("workloads.jsonl", name).Permutations)))
			if want != nil && !slices.Equal(got, want) {
				t.Errorf("%s differs on %d processors", name, processors)
			}
			want = got
		}
	}
}

func TestSharingAGroup(t *testing.T) {
	g := kit.Must(qgroup.FromPermutations(kit.Named("workloads.jsonl", "PSL(2,7)").Permutations))
	results := make([]string, 6)
	var wg sync.WaitGroup
	for i := range results {
		wg.Add(1)
		go func() {
			defer wg.Done()
			results[i] = fmt.Sprint(g.ElementName(99), g.MustIrrep("R6").At(77), everything(g), everything(lookup("Delta(54)")))
		}()
	}
	wg.Wait()
	if len(slices.Compact(results)) != 1 || strings.Contains(results[0], "NaN") {
		t.Error("the goroutines disagree")
	}
}

func TestSquareOfAProduct(t *testing.T) {
	for _, test := range [][3]string{{"Q8", "R5", "R5"}, {"T7", "3", "1'"}, {"2T", "1'", "2'"}, {"S4", "2", "3"}, {"2T", "2", "2'"}} {
		g := lookup(test[0])
		a, b := g.MustIrrep(test[1]), g.MustIrrep(test[2])
		p := kit.Must(qgroup.Kron(a, b))
		c, flat := kit.Must(kit.Must(qgroup.Kron(p, p)).Reduce()), kit.Must(kit.Must(qgroup.Kron(a, b, a, b)).Reduce())
		if kit.Of(c.Matrix()).Distance(kit.Of(flat.Matrix())) != 0 {
			t.Errorf("%v: the columns have changed", test)
		}
		marked := 0
		for i, block := range c.Blocks() {
			u := kit.Of(c.BlockMatrix(i))
			exchanged := make(kit.M, len(u))
			for row := range u {
				exchanged[row] = u[row%p.Dim()*p.Dim()+row/p.Dim()]
			}
			want := 0
			for _, sign := range []int{1, -1} {
				if exchanged.Distance(scaled(u, float64(sign))) < 1e-12 {
					want = sign
					marked++
				}
			}
			if block.Symmetry != want {
				t.Errorf("%v: block %d has symmetry %d, not %d", test, i, block.Symmetry, want)
			}
		}
		var file bytes.Buffer
		kit.Must(0, format.Write(&file, format.JSON, format.CG(c)))
		_, read, err := format.ReadJSON(&file)
		if err != nil || read[0].String() != c.String() || kit.Failure(exact.CG(c)) != nil || marked == 0 {
			t.Errorf("%v: %d blocks are marked, and the file gives %v", test, marked, err)
		}
	}
}

func TestLastEntryMayBeSmallAndNegative(t *testing.T) {
	// PSL(2,17), from z ↦ z + 1 and z ↦ −1/z; point 17 is ∞.
	shift, flip := make([]int, 18), make([]int, 18)
	shift[17], flip[0] = 17, 17
	for z := range 17 {
		shift[z] = (z + 1) % 17
		for w := 1; w < 17; w++ {
			if (z*w+1)%17 == 0 {
				flip[z] = w
			}
		}
	}
	small := 0
	for c := range kit.Products(kit.Must(qgroup.FromPermutations([][]int{shift, flip}))) {
		u := c.Matrix()
		for _, b := range c.Blocks() {
			row, column := c.Rep().Dim()-1, b.Column+b.Irrep.Dim()-1
			for ; cmplx.Abs(u.At(row, column)) <= 1e-3; row-- {
				if real(u.At(row, column)) < 0 {
					small++
				}
			}
			if v := u.At(row, column); !(real(v) > 0) || imag(v) != 0 {
				t.Fatalf("%v: the pivot of %+v is %v", c.Rep(), b, v)
			}
		}
	}
	if small == 0 {
		t.Error("no block ends in a small negative entry")
	}
}

func TestAnySeriesPrints(t *testing.T) {
	r := lookup("A4").MustIrrep("3")
	if got := (qgroup.Series{{}, {Irrep: new(qgroup.Irrep), Multiplicity: 1}, {Irrep: r}, {Irrep: r, Multiplicity: -2}}).String(); got != "0×<nil> ⊕ <nil> ⊕ 0×3 ⊕ -2×3" {
		t.Error(got)
	}
}
