package qgroup_test

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// cosets returns a representation that is induced from a cyclic subgroup.
func cosets(g *qgroup.Group, r *rand.Rand) *qgroup.Rep {
	irreps := kit.Must(kit.Must(g.Subgroup([]int{r.IntN(g.Order())})).Irreps())
	return kit.Must(cg.Induce(irreps[r.IntN(len(irreps))], g, nil))
}

// shuffled returns a monomial representation with its basis in another order, and turned by any phases.
func shuffled(monomial *qgroup.Rep, r *rand.Rand) *qgroup.Rep {
	n := monomial.Dim()
	places, turns := r.Perm(n), make([]complex128, n)
	for i := range turns {
		turns[i] = cmplx.Rect(1, 7*r.Float64())
	}
	var images [][]int
	var phases [][]complex128
	for s, x := range monomial.Group().Generators() {
		images, phases = append(images, make([]int, n)), append(phases, make([]complex128, n))
		for e := range kit.Must(cg.SparseAt(monomial, x)).NonZero() {
			images[s][places[e.Column]] = places[e.Row]
			phases[s][places[e.Column]] = turns[e.Row] * e.Value / turns[e.Column]
		}
	}
	return kit.Must(qgroup.MonomialRep(monomial.Group(), images, phases))
}

// permuting returns one representation of each kind that the orbit route is meant for.
func permuting(g *qgroup.Group, r *rand.Rand) []*qgroup.Rep {
	irreps := kit.Must(g.Irreps())
	top := slices.MaxFunc(irreps, func(a, b *qgroup.Irrep) int { return a.Dim() - b.Dim() })
	a, b := cosets(g, r), cosets(g, r)
	mixed := shuffled(kit.Must(qgroup.Sum(a, b, a)), r)
	sum, product := kit.Must(qgroup.Sum(top, a, irreps[1])), kit.Must(qgroup.Kron(top, irreps[1]))
	return []*qgroup.Rep{
		a, mixed, mixed.Conj(), sum,
		kit.Must(qgroup.Kron(mixed, top)), kit.Must(qgroup.Kron(top, b)), kit.Must(qgroup.Kron(a, b)),
		kit.Must(qgroup.Kron(a, a)), kit.Must(qgroup.Kron(sum, sum)), kit.Must(qgroup.Kron(top, top)), kit.Must(qgroup.Kron(product, product)),
		kit.Must(cg.SymmetricPower(sum, 2)), kit.Must(cg.AntisymmetricPower(sum, 3)), kit.Must(cg.SymmetricPower(b, 3)),
	}
}

func checkRoutesAgree(t *testing.T, r *qgroup.Rep, tolerance float64) {
	t.Helper()
	want, got := kit.Must(r.ReduceBy(false)), kit.Must(r.ReduceByOrbits())
	miss := max(kit.Of(got.Matrix()).Distance(kit.Of(want.Matrix())), got.Residual())
	if kit.Exceeds(miss, tolerance) || !slices.Equal(got.Blocks(), want.Blocks()) {
		t.Fatalf("%v in %v: the routes differ by %.2g, with the blocks\n%v\n%v", r, r.Group(), miss, got.Blocks(), want.Blocks())
	}
}

// inBasis returns a catalog group with each irrep changed.
func inBasis(name string, change func(r *qgroup.Irrep) func(kit.M) kit.M) *qgroup.Group {
	var bases []qgroup.Basis
	for _, r := range kit.Must(lookup(name).Irreps()) {
		bases = append(bases, qgroup.Basis{Matrices: generators(r, change(r))})
	}
	return kit.Must(lookup(name).WithIrreps(bases))
}

func TestBothRoutesAgree(t *testing.T) {
	complexBasis := func(r *qgroup.Irrep) func(kit.M) kit.M { return rotated(r, 3) }
	sixDigits := func(r *qgroup.Irrep) func(kit.M) kit.M {
		return func(m kit.M) kit.M { return rounded(rotated(r, 4)(m), 6) }
	}
	nonUnitaryBasis := func(r *qgroup.Irrep) func(kit.M) kit.M {
		s, inverse := nonUnitary(r.Dim())
		return func(m kit.M) kit.M { return s.Mul(m).Mul(inverse) }
	}
	largest, rounds := 220, 2
	if *kit.Long {
		largest, rounds = 1000, 6
	}
	for _, c := range []struct {
		g         *qgroup.Group
		tolerance float64
	}{
		{lookup("Z6"), 1e-12}, {lookup("Q8"), 1e-12}, {lookup("T7"), 1e-12}, {lookup("2T"), 1e-12}, {lookup("S4"), 1e-12},
		{lookup("Delta(27)"), 1e-12}, {lookup("A5"), 1e-12}, {inBasis("T7", complexBasis), 1e-12}, {inBasis("2O", complexBasis), 1e-12},
		{inBasis("A4", nonUnitaryBasis), 1e-11}, {inBasis("D5", sixDigits), 1e-3},
	} {
		r, tried := rand.New(rand.NewPCG(1, uint64(c.g.Order()))), 0
		for range rounds {
			for _, rep := range permuting(c.g, r) {
				if rep.Dim() <= largest {
					checkRoutesAgree(t, rep, c.tolerance)
					tried++
				}
			}
		}
		if tried < 10 {
			t.Errorf("%v: only %d were small enough", c.g, tried)
		}
	}
}

// In a triangular basis the rows of an orbit do not all lead to each other.
func TestOrbitsOfATriangularBasis(t *testing.T) {
	g := lookup("Z3")
	omega := cmplx.Rect(1, 2*math.Pi/3)
	for _, m := range []kit.M{{{1, 2}, {0, omega}}, {{1, 0}, {2, omega}}} {
		r := kit.Must(qgroup.NewRep(g, matrices(m)))
		checkRoutesAgree(t, kit.Must(qgroup.Kron(r, kit.Must(qgroup.PermutationRep(g, [][]int{{1, 2, 0, 3}})))), 1e-12)
	}
}

// ring returns the states of so many spins on a ring, under its rotations and mirrors.
func ring(n int) *qgroup.Rep {
	sites, states := make([][]int, 2), make([][]int, 2)
	for i := range n {
		sites[0], sites[1] = append(sites[0], (i+1)%n), append(sites[1], n-1-i)
	}
	for state := range 1 << n {
		states[0] = append(states[0], state<<1&(1<<n-1)|state>>(n-1))
		states[1] = append(states[1], int(bits.Reverse32(uint32(state))>>(32-n)))
	}
	return kit.Must(qgroup.PermutationRep(kit.Must(qgroup.FromPermutations(sites)), states))
}

func regular(g *qgroup.Group) *qgroup.Rep {
	return kit.Must(cg.Induce(kit.Must(kit.Must(g.Subgroup(nil)).Irreps())[0], g, nil))
}

func TestBothRoutesAgreeOnManyStates(t *testing.T) {
	reps := []*qgroup.Rep{ring(8), regular(lookup("2I")), regular(lookup("Z150"))}
	if *kit.Long {
		reps = append(reps, ring(11), regular(lookup("S6")), regular(lookup("Sigma(360x3)")), regular(lookup("D500")))
	}
	for _, r := range reps {
		checkRoutesAgree(t, r, 1e-12)
	}
}

func room(bytes int64) qgroup.Option { return qgroup.WithLimits(qgroup.Limits{ResultBytes: bytes}) }

func TestSparseMatrixNeedsNoRoomForItsZeros(t *testing.T) {
	const n = 1 << 15
	r := ring(15)
	c := kit.Must(r.Reduce(room(32 << 20)))
	blocks, u := c.Blocks(), c.Matrix()
	// There are 1,224 bracelets of 15 beads in two colours.
	if got := c.Series()[0].Multiplicity; got != 1224 || u.Data() != nil || kit.Exceeds(c.Residual(), 1e-14) {
		t.Errorf("%d invariants, and the residual %.2g", got, c.Residual())
	}
	var norm float64
	for e := range cg.NonZero(c) {
		b := blocks[e.Block]
		if e.Value != u.At(e.Row, e.Column) || e.Value != c.Coefficient(0, e.Row, b.Irrep, b.Copy, e.Column-b.Column) || imag(e.Value) != 0 {
			t.Fatalf("%v is %v in the matrix", e, u.At(e.Row, e.Column))
		}
		norm += real(e.Value) * real(e.Value)
	}
	v, components, back := kit.Random(1, n, 1), make([]complex128, n), kit.Zero(1, n)
	list := kit.Must(cg.NewSparse(c))
	kit.Must(0, cmp.Or(list.Project(components, v[0]), list.Expand(back[0], components)))
	if kit.Exceeds(back.Distance(v), 1e-13) || kit.Exceeds(math.Abs(norm-n), 1e-6) {
		t.Errorf("U·U† is off by %.2g, and its trace is %v", back.Distance(v), norm)
	}
	last := len(blocks) - 1
	only := kit.Must(r.Reduce(qgroup.Only(blocks[last].Irrep)))
	if miss := kit.Of(only.BlockMatrix(len(only.Blocks()) - 1)).Distance(kit.Of(c.BlockMatrix(last))); kit.Exceeds(miss, 0) {
		t.Errorf("one irrep alone is off by %.2g", miss)
	}
	if !cmplx.IsNaN(only.Coefficient(0, 0, blocks[0].Irrep, 0, 0)) || u.String() != "sparse matrix (32768×32768)" {
		t.Errorf("the matrix prints as %v", u)
	}
}

func TestLimitsOfSparseMatrices(t *testing.T) {
	r := ring(15)
	c := kit.Must(r.Reduce(room(12 << 20)))
	s8 := lookup("S8")
	for _, err := range []error{
		kit.Failure(r.Reduce(room(1 << 20))),
		kit.Failure(r.At(1)),
		kit.Failure(cg.NewSparse(c)),
		kit.Failure(cg.BlockForm(c, c.Matrix())),
		kit.Failure(cg.Intertwiners(r, r)),
		kit.Failure(kit.Must(qgroup.Kron(r, r)).Reduce()),
		kit.Failure(kit.Must(cg.SymmetricPower(r, 2)).Reduce()),
		kit.Failure(qgroup.FromMatrices([]qgroup.Matrix{c.Matrix()})),
		kit.Failure(qgroup.NewRep(r.Group(), []qgroup.Matrix{c.Matrix(), c.Matrix()})),
		kit.Failure(exact.CG(c)),
		kit.Failure(exact.At(r, 1)),
	} {
		kit.WantError(t, err, qgroup.ErrLimit)
	}
	kit.WantError(t, kit.Failure(regular(s8).Reduce(qgroup.Only(s8.MustIrrep("[7,1]")), room(16<<20))), qgroup.ErrLimit, "even without its zeros")
}

func TestMonomialMatricesAreRecognized(t *testing.T) {
	g := lookup("T7")
	r := shuffled(kit.Must(cg.SymmetricPower(g.MustIrrep("3"), 10)), rand.New(rand.NewPCG(1, 2)))
	var sparse []qgroup.Matrix
	for _, x := range g.Generators() {
		sparse = append(sparse, kit.Must(cg.SparseAt(r, x)))
	}
	given := [][]qgroup.Matrix{sparse, generators(r, func(m kit.M) kit.M { return m })}
	want := kit.Must(r.Series()).String()
	for _, gens := range given {
		// This leaves no room for one dense matrix.
		tight := room(int64(16*r.Dim()*r.Dim() - 1))
		if got := kit.Must(kit.Must(qgroup.NewRep(g, gens, tight)).Series(tight)).String(); got != want {
			t.Errorf("the series is %s, not %s", got, want)
		}
	}
}

func TestMonomialRep(t *testing.T) {
	g := kit.Must(qgroup.FromPresentation("<r, s | r^4, s^2, (r*s)^2>"))
	r := kit.Must(qgroup.MonomialRep(g, [][]int{{0, 1, 2}, {1, 0}}, [][]complex128{{1i, -1i, -1}, nil}))
	rs := g.Mul(g.Generators()[0], g.Generators()[1])
	if got := kit.Of(kit.Must(r.At(rs))); kit.Exceeds(got.Distance(kit.M{{0, 1i, 0}, {-1i, 0, 0}, {0, 0, -1}}), 0) {
		t.Errorf("r·s is %v", got)
	}
	if padded := kit.Must(qgroup.FromPermutations([][]int{{1, 0}, {}, {1, 2, 3, 0}})); padded.Order() != 24 {
		t.Errorf("the padded lists generate %v", padded)
	}
	swap := [][]int{{0, 1}, {1, 0}}
	for words, err := range map[string]error{
		`"r^4"`:                kit.Failure(qgroup.MonomialRep(g, swap, [][]complex128{{cmplx.Rect(1, 1), cmplx.Rect(1, -1)}, nil})),
		`"(r*s)^2"`:            kit.Failure(qgroup.MonomialRep(g, swap, [][]complex128{{1i, 1i}, nil})),
		`"s^2"`:                kit.Failure(qgroup.PermutationRep(g, [][]int{{}, {0, 1, 3, 4, 2}})),
		"modulus":              kit.Failure(qgroup.MonomialRep(g, swap, [][]complex128{nil, {2, 0.5}})),
		"NaN":                  kit.Failure(qgroup.MonomialRep(g, swap, [][]complex128{nil, {1, cmplx.NaN()}})),
		"2 points, but 1":      kit.Failure(qgroup.MonomialRep(g, swap, [][]complex128{nil, {1}})),
		"1 lists of phases":    kit.Failure(qgroup.MonomialRep(g, swap, [][]complex128{nil})),
		"1 permutations for 2": kit.Failure(qgroup.PermutationRep(g, swap[:1])),
		"no points":            kit.Failure(qgroup.PermutationRep(g, [][]int{{}, {}})),
		"count from 0":         kit.Failure(qgroup.PermutationRep(g, [][]int{{2, 1}, {0, 1, 2}})),
		"outside a 2×3":        kit.Failure(qgroup.NewSparseMatrix(2, 3, []qgroup.Entry{{Row: 2}})),
		"add up to":            kit.Failure(qgroup.NewSparseMatrix(1, 1, []qgroup.Entry{{Value: 1e308}, {Value: 1e308}})),
		"basis vector 4":       kit.Failure(qgroup.PermutationRep(g, [][]int{{}, {0, 1, 3, 4, 2, 5}})),
		"entry 1, at (1, 0)":   kit.Failure(qgroup.NewSparseMatrix(2, 3, []qgroup.Entry{{}, {Row: 1, Value: cmplx.Inf()}})),
	} {
		kit.WantError(t, err, qgroup.ErrInvalid, words)
	}
}

func TestCancellationOfTheOrbitRoute(t *testing.T) {
	want := kit.Of(kit.Must(ring(8).Reduce()).Matrix())
	for n := 0; ; n += 1 + n/8 {
		c, err := ring(8).Reduce(after(n))
		if err != nil {
			kit.WantError(t, err, context.Canceled)
			continue
		}
		if miss := kit.Of(c.Matrix()).Distance(want); kit.Exceeds(miss, 0) || n < 10 {
			t.Errorf("after %d checks, the matrix is off by %.2g", n, miss)
		}
		return
	}
}
