package projective_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/projective"
)

func scaled(m kit.M, s complex128) kit.M {
	return m.Map(func(x complex128) complex128 { return s * x })
}

// clockAndShift returns Weyl's clock and shift matrices of size n, which commute up to an n-th root of unity.
func clockAndShift(n int) []qgroup.Matrix {
	clock, shift := kit.Zero(n, n), kit.Zero(n, n)
	for i := range n {
		clock[i][i] = cmplx.Rect(1, 2*math.Pi*float64(i)/float64(n))
		shift[(i+1)%n][i] = 1
	}
	return []qgroup.Matrix{clock.Matrix(), shift.Matrix()}
}

func dimensions(s *projective.System) (dims []int) {
	for _, r := range s.Irreps() {
		dims = append(dims, r.Dim())
	}
	return dims
}

// lawDefect returns the largest error by which an irrep of s fails to be unitary, to multiply with the given factors,
// or to have its characters as its traces.
func lawDefect(s *projective.System, factor func(x, y int) complex128) (defect float64) {
	g, random := s.Group(), rand.New(rand.NewPCG(1, 2))
	for _, r := range s.Irreps() {
		for range 30 {
			x, y := random.IntN(g.Order()), random.IntN(g.Order())
			a, trace := kit.Of(r.At(x)), -r.Character(x)
			for i := range a {
				trace += a[i][i]
			}
			defect = max(defect, a.Mul(kit.Of(r.At(y))).Distance(scaled(kit.Of(r.At(g.Mul(x, y))), factor(x, y))))
			defect = max(defect, a.Mul(a.Adjoint()).Distance(kit.One(r.Dim())), cmplx.Abs(trace), cmplx.Abs(s.Factor(x, y)-factor(x, y)))
		}
	}
	return defect
}

// splitDefect returns the largest error by which U fails to be unitary, or to split the product of the factors.
func splitDefect(c *projective.CG, factors ...*projective.Rep) float64 {
	u := kit.Of(c.Matrix())
	defect := u.Mul(u.Adjoint()).Distance(kit.One(len(u)))
	for x := range factors[0].System().Group().Order() {
		product := kit.One(1)
		for _, r := range factors {
			product = product.Kron(kit.Of(r.At(x)))
		}
		for _, b := range c.Blocks() {
			columns := u.Columns(b.Column, b.Irrep.Dim())
			defect = max(defect, product.Mul(columns).Distance(columns.Mul(kit.Of(b.Irrep.At(x)))))
		}
	}
	return defect
}

// The projective irreps of a quotient by the centre are the irreps of the group with one central character.
func TestIrrepsAreThoseOfACoveringGroup(t *testing.T) {
	for name, want := range map[string][]int{"2T": {2, 2, 2}, "2O": {2, 2, 4}, "2I": {2, 2, 4, 6}, "Q8": {2}, "Delta(54)": {3, 3}, "Sigma(36x3)": {3, 3, 3, 3}} {
		cover := kit.Must(catalog.Lookup(name))
		irreps := kit.Must(cover.Irreps())
		isFaithful := func(r *qgroup.Irrep) bool {
			return !slices.ContainsFunc(rand.Perm(cover.Order()), func(x int) bool { return x > 0 && real(r.Character(x)) > float64(r.Dim())-0.01 })
		}
		var gens []qgroup.Matrix
		for _, x := range cover.Generators() {
			gens = append(gens, irreps[slices.IndexFunc(irreps, isFaithful)].At(x))
		}
		d := kit.Must(projective.FromMatrices(nil, gens))
		s, random := d.System(), rand.New(rand.NewPCG(3, 4))
		if !slices.Equal(dimensions(s), want) || kit.Exceeds(splitDefect(kit.Must(d.Reduce()), d), 1e-12) {
			t.Errorf("%s: the dimensions are %v, not %v", name, dimensions(s), want)
		}
		// Multiplying each matrix by an arbitrary phase gives an equivalent factor system. Its values are no roots of
		// unity, and ω(1, 1) is not 1.
		phases := make([]complex128, s.Group().Order())
		for x := range phases {
			phases[x] = cmplx.Rect(1, 7*random.Float64())
		}
		factor := func(x, y int) complex128 { return s.Factor(x, y) * phases[x] * phases[y] / phases[s.Group().Mul(x, y)] }
		other := kit.Must(projective.New(s.Group(), factor))
		if defect := lawDefect(other, factor); !slices.Equal(dimensions(other), want) || kit.Exceeds(defect, 1e-12) {
			t.Errorf("%s with other phases: %v, and the laws miss by %g", name, dimensions(other), defect)
		}
		last := other.Irreps()[len(want)-1]
		for _, b := range []*projective.Rep{last, other.Irreps()[0], d} {
			c := kit.Must(projective.Decompose(last, b))
			if defect := splitDefect(c, last, b); kit.Exceeds(defect, 1e-12) || c.Series().String() != kit.Must(projective.Product(last, b)).String() {
				t.Errorf("%s: %v ⊗ %v = %v misses by %g", name, last, b, c.Series(), defect)
			}
		}
	}
}

func TestWeylsPairs(t *testing.T) {
	for n, want := range map[int]string{2: "R1 ⊕ R2 ⊕ R3 ⊕ R4", 3: "3×R1", 4: "2×R1 ⊕ 2×R2 ⊕ 2×R3 ⊕ 2×R4", 5: "5×R1"} {
		d := kit.Must(projective.FromMatrices(nil, clockAndShift(n)))
		c, g := kit.Must(projective.Decompose(d, d)), d.System().Group()
		if g.Order() != n*n || !slices.Equal(dimensions(d.System()), []int{n}) || c.Series().String() != want || kit.Exceeds(splitDefect(c, d, d), 1e-12) {
			t.Errorf("n = %d: a group of order %d, and %v", n, g.Order(), c.Series())
		}
		antisymmetric := 0
		for _, b := range c.Blocks() {
			antisymmetric += b.Irrep.Dim() * (1 - b.Symmetry) / 2
		}
		if antisymmetric != n*(n-1)/2 || c.Blocks()[0].Irrep.System() != kit.Must(d.System().Mul(d.System())) {
			t.Errorf("n = %d: the blocks are %v", n, c.Blocks())
		}
		for s, x := range g.Generators() {
			if kit.Exceeds(kit.Of(d.At(x)).Distance(kit.Of(clockAndShift(n)[s])), 1e-14) {
				t.Errorf("n = %d: generator %d has changed", n, s)
			}
		}
	}
}

func TestWithoutFactorsAllIsAsInTheGroup(t *testing.T) {
	g := kit.Must(catalog.Lookup("T*"))
	s := kit.Must(projective.New(g, func(int, int) complex128 { return 1 }))
	for _, a := range kit.Must(g.Irreps()) {
		for _, b := range kit.Must(g.Irreps()) {
			got, want := kit.Must(projective.Decompose(kit.Must(s.Irrep(a.Label())), kit.Must(s.Irrep(b.Label())))), kit.Must(cg.Decompose(g, a, b))
			if got.Series().String() != want.Series().String() || kit.Exceeds(kit.Of(got.Matrix()).Distance(kit.Of(want.Matrix())), 1e-13) {
				t.Errorf("%v is not %v", got, want)
			}
		}
	}
}

func TestSpinWithSixDecimals(t *testing.T) {
	g, double := kit.Must(catalog.Lookup("O")), kit.Must(catalog.Lookup("O*"))
	var gens []qgroup.Matrix
	for _, x := range double.Generators()[:len(g.Generators())] {
		m := kit.Of(kit.Must(double.Irrep("E1/2")).At(x))
		gens = append(gens, m.Map(func(z complex128) complex128 { return complex(math.Round(1e6*real(z)), math.Round(1e6*imag(z))) / 1e6 }).Matrix())
	}
	d := kit.Must(projective.FromMatrices(g, gens))
	c := kit.Must(projective.Decompose(d, d))
	if c.Series().String() != "A1 ⊕ T1" || kit.Exceeds(splitDefect(c, d, d), 1e-5) {
		t.Errorf("two spins give %v", c)
	}
	var all []qgroup.Matrix
	for x := range g.Order() {
		all = append(all, scaled(kit.Of(d.System().Irreps()[2].At(x)), cmplx.Rect(1, float64(x+1))).Matrix())
	}
	again := kit.Must(projective.FromMatrices(g, all))
	for x, m := range all {
		if kit.Exceeds(kit.Of(again.At(x)).Distance(kit.Of(m)), 1e-12) {
			t.Fatalf("the matrix of element %d has changed", x)
		}
	}
}

func TestBadInput(t *testing.T) {
	g, pair := kit.Must(catalog.Lookup("D2")), clockAndShift(3)
	with := func(value complex128) error {
		return kit.Failure(projective.New(g, func(x, y int) complex128 {
			if x == 3 && y == 3 {
				return value
			}
			return 1
		}))
	}
	kit.WantError(t, with(-1), qgroup.ErrInvalid, "no factor system", "the elements")
	kit.WantError(t, with(cmplx.Rect(1, 5e-5)), qgroup.ErrInvalid, "no factor system")
	kit.WantError(t, with(2), qgroup.ErrInvalid, "elements 3 and 3", "no phase")
	kit.WantError(t, with(cmplx.NaN()), qgroup.ErrInvalid, "no phase")
	kit.WantError(t, kit.Failure(projective.New(g, nil)), qgroup.ErrInvalid, "nil")
	kit.WantError(t, kit.Failure(projective.New(nil, nil)), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(projective.FromMatrices(g, pair)), qgroup.ErrInvalid, "do not multiply up to phases")
	kit.WantError(t, kit.Failure(projective.FromMatrices(g, pair[:1])), qgroup.ErrInvalid, "1 matrices for 2 generators and 4 elements")
	kit.WantError(t, kit.Failure(projective.FromMatrices(nil, nil)), qgroup.ErrInvalid, "no matrices")
	kit.WantError(t, kit.Failure(projective.FromMatrices(nil, []qgroup.Matrix{scaled(kit.One(2), 2).Matrix()})), qgroup.ErrNotUnitary, "matrix 0")
	kit.WantError(t, kit.Failure(projective.FromMatrices(nil, []qgroup.Matrix{kit.Unitary(2, 1).Matrix(), kit.Unitary(2, 2).Matrix()})), qgroup.ErrLimit)
	a, b := kit.Must(projective.FromMatrices(nil, pair)), kit.Must(projective.FromMatrices(nil, pair))
	kit.WantError(t, kit.Failure(projective.Decompose(a, b)), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(projective.Decompose(a, nil)), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(a.System().Irrep("R2")), qgroup.ErrNotFound, "[R1]")
	if rows, _ := a.At(9).Dims(); rows != 0 || !cmplx.IsNaN(a.Character(-1)) || !cmplx.IsNaN(a.System().Factor(0, 9)) {
		t.Error("a number that is no element has a value")
	}
}

func TestClosedForms(t *testing.T) {
	d := kit.Must(projective.FromMatrices(nil, kit.Must(format.ReadMatrices(strings.NewReader("diag(1, E(3), E(3)^2), [[0,0,1],[1,0,0],[0,1,0]]")))))
	r := d.System().Irreps()[0]
	for _, c := range []*projective.CG{kit.Must(d.Reduce()), kit.Must(projective.Decompose(d, d)), kit.Must(projective.Decompose(r, d))} {
		if _, err := exact.ProjectiveCG(c); err != nil {
			t.Errorf("%v: %v", c, err)
		}
	}
	if got := kit.Must(exact.ProjectiveAt(d, d.System().Group().Generators()[0])).At(1, 1).String(); got != "ω" {
		t.Errorf("the clock has %s", got)
	}
	other := kit.Must(projective.New(d.System().Group(), func(int, int) complex128 { return cmplx.Rect(1, 1) }))
	kit.WantError(t, kit.Failure(exact.ProjectiveAt(other.Irreps()[0], 1)), exact.ErrInexact, "fraction")
}
