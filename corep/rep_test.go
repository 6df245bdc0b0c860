package corep_test

import (
	"context"
	"fmt"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"
	"sync"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// twice returns the sum of two copies of each corepresentation.
func twice(m *corep.Group) *corep.Rep {
	var terms []corep.Representation
	for _, c := range kit.Must(m.Coreps()) {
		terms = append(terms, c)
	}
	return kit.Must(corep.Sum(slices.Concat(terms, terms)...))
}

// commuting returns an operator that commutes with r: the mean of a pseudorandom matrix over the group.
func commuting(t *testing.T, m *corep.Group, r *corep.Rep, hermitian bool) kit.M {
	seed, mean := kit.Random(r.Dim(), r.Dim(), 7), kit.Zero(r.Dim(), r.Dim())
	if hermitian {
		seed = combine(seed, 1, seed.Adjoint())
	}
	for x, matrix := range checkLaw(t, m, r) {
		mean = combine(mean, complex(1/float64(m.Full().Order()), 0), matrix.Mul(after(m, x, seed)).Mul(matrix.Adjoint()))
	}
	return mean
}

// checkBlocks tests that the blocks of an operator and the units of their corepresentations give back U†·op·U.
func checkBlocks(t *testing.T, c *corep.CG, op qgroup.Matrix) {
	t.Helper()
	u, built, column := kit.Of(c.Matrix()), kit.Zero(c.Rep().Dim(), c.Rep().Dim()), 0
	for i, b := range kit.Must(corep.OperatorBlocks(c, op)) {
		copies, d := c.Series()[i].Multiplicity, b.Corep.Dim()
		entry := func(k, l int) corep.Quaternion {
			return corep.Quaternion{real(b.Matrix.At(k, l)), imag(b.Matrix.At(k, l))}
		}
		switch b.Corep.Type() {
		case corep.RealType:
			wantReal(t, b.Matrix)
		case corep.QuaternionType:
			quaternions := kit.Must(corep.Quaternions(b.Matrix))
			entry = func(k, l int) corep.Quaternion { return quaternions[k][l] }
		}
		for q, unit := range kit.Must(b.Corep.Units()) {
			for e := range unit.NonZero() {
				for k := range copies * copies {
					built[column+k/copies*d+e.Row][column+k%copies*d+e.Column] += complex(entry(k/copies, k%copies)[q], 0) * e.Value
				}
			}
		}
		column += copies * d
	}
	same(t, "the operator", built, u.Adjoint().Mul(kit.Of(op)).Mul(u), 1e-11)
}

func TestAnyCorepReducesWithItsOperators(t *testing.T) {
	t.Parallel()
	for i, plain := range mixed()[:8] {
		m := plain
		if i != 3 {
			m = scrambled(plain)
		}
		sum := twice(m)
		w := kit.Unitary(sum.Dim(), 3)
		r := kit.Must(corep.NewRep(m, turned(m, sum, w, w.Adjoint())))
		c := kit.Must(r.Reduce())
		checkSplit(t, m, c, tolerance)
		if got := kit.Must(r.Series()); !c.IsUnitary() || got.String() != c.Series().String() || len(c.Blocks()) != 2*len(kit.Must(m.Coreps())) {
			t.Errorf("%v: %v, %v", m, got, c.Series())
		}
		checkBlocks(t, c, commuting(t, m, r, i%2 == 0).Matrix())
	}
}

func TestUnitsMultiplyLikeQuaternions(t *testing.T) {
	for _, m := range []*corep.Group{kit.Must(corep.Real(named("2T"))), scrambled(grey("T*", "E"))} {
		for _, c := range kit.Must(m.Coreps()) {
			units := kit.Must(c.Units())
			for q, unit := range units {
				u := kit.Of(unit)
				for _, s := range m.Full().Generators() {
					same(t, "the commutator", at(c, s).Mul(after(m, s, u)), u.Mul(at(c, s)), tolerance)
				}
				same(t, "the square", combine(u.Mul(u), complex(float64(2*min(q, 1)-1), 0), kit.One(c.Dim())), kit.Zero(c.Dim(), c.Dim()), tolerance)
			}
			if len(units) != int(c.Type()) {
				t.Fatalf("%v has %d units", c, len(units))
			}
			if len(units) == 4 {
				same(t, "I·J", kit.Of(units[1]).Mul(kit.Of(units[2])), kit.Of(units[3]), tolerance)
			}
		}
	}
}

func TestBasesThatAreNotUnitary(t *testing.T) {
	c3 := named("C3")
	m := kit.Must(corep.Real(c3))
	lattice := kit.Must(corep.FromReal(m, kit.Must(qgroup.NewRep(c3, []qgroup.Matrix{kit.M{{0, -1}, {1, -1}}.Matrix()}))))
	for _, r := range []*corep.Rep{lattice, kit.Must(corep.Kron(lattice, lattice))} {
		c := kit.Must(r.Reduce())
		checkSplit(t, m, c, tolerance)
		wantReal(t, c.Matrix())
		if _, cols := c.Matrix().Dims(); c.IsUnitary() || cols != r.Dim() {
			t.Error(c)
		}
		kit.WantError(t, kit.Failure(corep.OperatorBlocks(c, kit.One(r.Dim()).Matrix())), qgroup.ErrNotUnitary)
	}
	// In the last group, T is the only element whose matrix is not unitary.
	for _, m := range append(mixed()[:3], grey("C1", "E")) {
		sum := twice(m)
		shear, unshear := kit.One(sum.Dim()), kit.One(sum.Dim())
		shear[0][sum.Dim()-1], unshear[0][sum.Dim()-1] = 2+3i, -2-3i
		w := kit.Unitary(sum.Dim(), 5)
		c := kit.Must(kit.Must(corep.NewRep(m, turned(m, sum, w.Mul(shear), unshear.Mul(w.Adjoint())))).Reduce())
		checkSplit(t, m, c, 1e-11)
		straight := w.Mul(shear).Mul(kit.Of(c.Matrix()))
		if values, _, _ := qgroup.Eigen(straight.Adjoint().Mul(straight).Matrix()); c.IsUnitary() || !(values[0] > 1e-3) {
			t.Errorf("%v: U is singular, or claims to be unitary", m)
		}
	}
}

func TestSixDigitsAreEnough(t *testing.T) {
	round := func(v complex128) complex128 {
		return complex(math.Round(1e6*real(v))/1e6, math.Round(1e6*imag(v))/1e6)
	}
	for _, m := range []*corep.Group{grey("T*", "-E"), kit.Must(corep.Lookup("m-3m'*")), kit.Must(corep.Lookup("6'/m'mm'*"))} {
		var bases []qgroup.Basis
		for i, c := range kit.Must(m.Coreps()) {
			w := kit.Unitary(c.Dim(), uint64(i))
			gens := turned(m, c, w, w.Adjoint())
			for s := range gens {
				gens[s] = kit.Of(gens[s]).Map(round).Matrix()
			}
			bases = append(bases, qgroup.Basis{Matrices: gens})
		}
		mine := kit.Must(m.WithCoreps(bases))
		for _, c := range products(mine) {
			checkSplit(t, mine, c, 1e-4)
		}
	}
}

// ring returns the states of spins on a ring as a representation of its translations, the matrix of time reversal on
// those states, and the Heisenberg Hamiltonian.
func ring(sites int) (states *qgroup.Rep, reversal, heisenberg qgroup.Matrix) {
	n := 1 << sites
	shift := make([]int, n)
	var flips, bonds []qgroup.Entry
	for s := range shift {
		shift[s] = (s<<1 | s>>(sites-1)) & (n - 1)
		flips = append(flips, qgroup.Entry{Row: n - 1 - s, Column: s, Value: complex(float64(1-2*(bits.OnesCount(uint(s))%2)), 0)})
		for i := range sites {
			pair, exchanged := 1<<i|1<<((i+1)%sites), s
			if bits.OnesCount(uint(s&pair)) == 1 {
				exchanged ^= pair
			}
			bonds = append(bonds, qgroup.Entry{Row: exchanged, Column: s, Value: 1})
		}
	}
	// The second generator is the full turn.
	turn := slices.Repeat([]complex128{complex(float64(1-2*(sites%2)), 0)}, n)
	identity := make([]int, n)
	for s := range identity {
		identity[s] = s
	}
	states = kit.Must(qgroup.MonomialRep(named(fmt.Sprintf("Z%dxZ2", sites)), [][]int{shift, identity}, [][]complex128{nil, turn}))
	return states, kit.Must(qgroup.NewSparseMatrix(n, n, flips)), kit.Must(qgroup.NewSparseMatrix(n, n, bonds))
}

func densely(s *core.Settings) { s.Densely = true }

// regular returns a monomial representation with complex phases, and two orbits that T exchanges.
func regular(g *qgroup.Group) (r *qgroup.Rep, swap qgroup.Matrix) {
	n := g.Order()
	gauge := func(i int) complex128 { return cmplx.Rect(1, float64((i%n)*(i%n)*(1-2*(i/n)))) }
	var (
		images  [][]int
		phases  [][]complex128
		entries []qgroup.Entry
	)
	for s, x := range g.Generators() {
		images, phases = append(images, nil), append(phases, nil)
		for i := range 2 * n {
			to := i/n*n + g.Mul(x, i%n)
			images[s], phases[s] = append(images[s], to), append(phases[s], gauge(to)/gauge(i))
		}
	}
	for i := range 2 * n {
		entries = append(entries, qgroup.Entry{Row: i, Column: (i + n) % (2 * n), Value: 1})
	}
	return kit.Must(qgroup.MonomialRep(g, images, phases)), kit.Must(qgroup.NewSparseMatrix(2*n, 2*n, entries))
}

func TestOrbitsGiveTheSameMatrix(t *testing.T) {
	t.Parallel()
	compare := func(m *corep.Group, r *corep.Rep) *corep.CG {
		c := kit.Must(r.Reduce())
		checkSplit(t, m, c, tolerance)
		if bridge.OpenMatrix(c.Matrix()).IsSparse() {
			same(t, fmt.Sprint(m), kit.Of(c.Matrix()), kit.Of(kit.Must(r.Reduce(densely)).Matrix()), 1e-11)
			for e := range c.Matrix().NonZero() {
				same(t, "an entry", kit.M{{c.Matrix().At(e.Row, e.Column)}}, kit.M{{e.Value}}, 1e-15)
			}
			return c
		}
		t.Fatalf("%v: U is dense", m)
		return nil
	}
	states, reversal, heisenberg := ring(8)
	reals := kit.Must(corep.Real(states.Group()))
	c := compare(reals, kit.Must(corep.FromReal(reals, states)))
	wantReal(t, c.Matrix())
	checkBlocks(t, c, heisenberg)
	m := scrambled(kit.Must(corep.Grey(states.Group(), 1)))
	checkBlocks(t, compare(m, kit.Must(corep.FromRep(m, states, reversal))), heisenberg)

	g := named("2TxZ3")
	m = scrambled(kit.Must(corep.Grey(g, 0)))
	both, swap := regular(g)
	compare(m, kit.Must(corep.FromRep(m, both, swap)))

	g = named("Q8")
	m = kit.Must(corep.Real(g))
	both, swap = regular(g)
	r := kit.Must(corep.FromRep(m, both, swap))
	compare(m, kit.Must(corep.Kron(r, r)))
}

func TestManyStatesStaySparse(t *testing.T) {
	states, reversal, heisenberg := ring(13)
	small := qgroup.WithLimits(qgroup.Limits{ResultBytes: 16 << 20})
	m := kit.Must(kit.Must(corep.Grey(states.Group(), 1, small)).Kramers())
	c := kit.Must(kit.Must(corep.FromRep(m, states, reversal)).Reduce())
	kit.WantError(t, kit.Failure(corep.Floats(c.Matrix())), qgroup.ErrLimit, "NonZero")
	var got, want float64
	for _, b := range kit.Must(corep.OperatorBlocks(c, heisenberg)) {
		for e := range b.Matrix.NonZero() {
			got += real(e.Value*cmplx.Conj(e.Value)) * float64(b.Corep.Dim()) / float64(1+int(b.Corep.Type())/4)
		}
	}
	for e := range heisenberg.NonZero() {
		want += real(e.Value * e.Value)
	}
	if kit.Exceeds(math.Abs(got/want-1), tolerance) {
		t.Errorf("the blocks have the squared norm %v, and the operator %v", got, want)
	}
}

func multiply(a, b corep.Quaternion) corep.Quaternion {
	return corep.Quaternion{
		a[0]*b[0] - a[1]*b[1] - a[2]*b[2] - a[3]*b[3], a[0]*b[1] + a[1]*b[0] + a[2]*b[3] - a[3]*b[2],
		a[0]*b[2] - a[1]*b[3] + a[2]*b[0] + a[3]*b[1], a[0]*b[3] + a[1]*b[2] - a[2]*b[1] + a[3]*b[0],
	}
}

func TestKramersPairs(t *testing.T) {
	for _, plain := range []*corep.Group{grey("I*", "-E"), scrambled(grey("T*", "-E")), grey("C3*", "-E"), kit.Must(corep.Lookup("4/m'mm*"))} {
		m := kit.Must(plain.Kramers())
		checkCoreps(t, m)
		checkProducts(t, m)
		g, spinors := m.Full(), 0
		for _, c := range kit.Must(m.Coreps()) {
			if real(c.At(g.Mul(m.Reversal(), m.Reversal())).At(0, 0)) > 0 {
				wantReal(t, c.At(g.Generators()[0]))
				same(t, "T", at(c, m.Reversal()), kit.One(c.Dim()), 0)
				continue
			}
			spinors++
			same(t, "T", at(c, m.Reversal()), kit.One(c.Dim()/2).Kron(kit.M{{0, -1}, {1, 0}}), 0)
			half, image := m.Half()
			x, y := image[half.Order()-1], image[half.Order()/3]
			a, b, ab := kit.Must(corep.Quaternions(c.At(x))), kit.Must(corep.Quaternions(c.At(y))), kit.Must(corep.Quaternions(c.At(g.Mul(x, y))))
			for i := range len(a) * len(a) {
				rest := ab[i/len(a)][i%len(a)]
				for k := range a {
					for q, v := range multiply(a[i/len(a)][k], b[k][i%len(a)]) {
						rest[q] -= v
					}
				}
				same(t, "the product", kit.M{{complex(rest[0], rest[1]), complex(rest[2], rest[3])}}, kit.Zero(1, 2), tolerance)
			}
		}
		if spinors == 0 {
			t.Errorf("%v has no Kramers pair", m)
		}
	}
}

// T·C6 is central too, but only T·C2 has a square that gives real bases.
func TestKramersTakesTheReversalOfLeastOrder(t *testing.T) {
	for _, plain := range []*corep.Group{kit.Must(corep.Lookup("6'")), kit.Must(corep.Lookup("6'/m'*")), kit.Must(corep.New(named("C6"), []bool{true}))} {
		m := kit.Must(plain.Kramers())
		for _, c := range kit.Must(m.Coreps()) {
			for x := range m.Full().Order() {
				wantReal(t, c.At(x))
			}
		}
	}
}

func TestThePapersGroupsAreDoubleGroups(t *testing.T) {
	for double, paper := range map[string]*qgroup.Group{"D2*": catalog.Q8(), "D4*": catalog.Q16(), "D8*": catalog.Q32()} {
		g := named(double)
		image := kit.Must(qgroup.Embedding(g, paper))
		if g.Order() != paper.Order() || image[kit.Must(g.Element("-E"))] != 1 {
			t.Errorf("%s is not %v, with g2 for the full turn", double, paper)
		}
		m := kit.Must(kit.Must(corep.Grey(paper, 1)).Kramers())
		for _, r := range kit.Must(paper.Irreps()) {
			c := m.MustCorep(r.Label())
			_, err := corep.Quaternions(c.At(paper.Generators()[0]))
			if c.Type() != corep.RealType || r.Indicator() == -1 && err != nil {
				t.Errorf("%v of %v: %v, %v", c, paper, c.Type(), err)
			}
		}
	}
}

func TestBadInput(t *testing.T) {
	s3, c3 := named("S3"), named("C3")
	m, reals := grey("D3*", "-E"), kit.Must(corep.Real(c3))
	e := m.MustCorep("E1/2")
	gens := turned(m, e, kit.One(2), kit.One(2))
	with := func(s int, matrix kit.M) []qgroup.Matrix {
		return slices.Replace(slices.Clone(gens), s, s+1, matrix.Matrix())
	}
	nonUnitary := turned(m, e, kit.M{{1, 1}, {0, 1}}, kit.M{{1, -1}, {0, 1}})
	own := func(bases ...qgroup.Basis) error { return kit.Failure(m.WithCoreps(bases)) }
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	spin := kit.Must(e.Rep().Reduce())
	distorted := kit.Must(m.Base().WithIrreps([]qgroup.Basis{{Matrices: nonUnitary[:2]}}))
	for _, c := range []struct {
		err, kind error
		words     string
	}{
		{kit.Failure(corep.New(s3, []bool{true})), qgroup.ErrInvalid, "1 flags for 2"},
		{kit.Failure(corep.New(s3, []bool{false, false})), qgroup.ErrInvalid, "no generator"},
		{kit.Failure(corep.New(s3, []bool{true, false})), qgroup.ErrInvalid, "relation"},
		{kit.Failure(corep.New(nil, nil)), qgroup.ErrForeign, "group"},
		{kit.Failure(corep.Grey(s3, -1)), qgroup.ErrInvalid, "-E"},
		{kit.Failure(corep.Grey(s3, 1)), qgroup.ErrInvalid, "commute"},
		{kit.Failure(corep.Real(s3, qgroup.WithLimits(qgroup.Limits{Order: 11}))), qgroup.ErrLimit, "Order"},
		{kit.Failure(kit.Must(corep.Grey(distorted, 0)).Coreps()), qgroup.ErrNotUnitary, "E1/2"},
		{kit.Failure(kit.Must(corep.Lookup("3m'")).Kramers()), qgroup.ErrInvalid, "commutes"},
		{kit.Failure(kit.Must(corep.Ordinary(s3)).Kramers()), qgroup.ErrInvalid, "no antiunitary"},
		{kit.Failure(m.Corep("F")), qgroup.ErrNotFound, "nearest"},
		{kit.Failure(corep.Decompose(reals, e, e)), qgroup.ErrForeign, "corepresentation 0"},
		{kit.Failure(corep.Decompose(m, e, nil)), qgroup.ErrForeign, "corepresentation 1"},
		{kit.Failure(corep.Decompose(m, e, e, qgroup.Only(s3.MustIrrep("2")))), qgroup.ErrForeign, "half"},
		{kit.Failure(corep.Decompose(m, e, e, qgroup.WithContext(cancelled))), context.Canceled, ""},
		{kit.Failure(corep.Kron()), qgroup.ErrInvalid, "no corepresentation"},
		{kit.Failure(corep.Sum(e, nil)), qgroup.ErrForeign, "1"},
		{kit.Failure(e.Rep().At(-1)), qgroup.ErrInvalid, "-1"},
		{kit.Failure(corep.NewRep(m, gens[:2])), qgroup.ErrInvalid, `2 matrices for 3 generators: "C3(z)", "C2(x)", "T"`},
		{kit.Failure(corep.NewRep(m, with(2, kit.M{{0, 1}, {1, 0}}))), qgroup.ErrInvalid, "no corepresentation"},
		{kit.Failure(corep.NewRep(m, with(2, kit.M{{0, -1.001}, {1, 0}}))), qgroup.ErrInvalid, "no corepresentation"},
		{kit.Failure(corep.NewRep(m, with(0, kit.One(2)))), qgroup.ErrInvalid, "unitary half"},
		{kit.Failure(corep.NewRep(m, with(1, kit.One(3)))), qgroup.ErrInvalid, "matrix 1 is 3×3"},
		{kit.Failure(corep.NewRep(m, with(2, kit.M{{0, cmplx.NaN()}, {1, 0}}))), qgroup.ErrInvalid, "NaN"},
		{kit.Failure(corep.FromReal(reals, c3.MustIrrep("1E"))), qgroup.ErrInvalid, "1E is not real"},
		{kit.Failure(corep.FromReal(reals, s3.MustIrrep("2"))), qgroup.ErrForeign, "Base"},
		{kit.Failure(corep.AngularMomentum(grey("O*", "E"), 0.5, 1)), qgroup.ErrInvalid, "full turn"},
		{own(qgroup.Basis{Matrices: nonUnitary}), qgroup.ErrNotUnitary, "number 0"},
		{own(qgroup.Basis{Matrices: gens}, qgroup.Basis{Matrices: gens}), qgroup.ErrInvalid, "equivalent"},
		{own(qgroup.Basis{Matrices: turned(m, kit.Must(corep.Kron(e, e)), kit.One(4), kit.One(4))}), qgroup.ErrInvalid, "reducible"},
		{own(qgroup.Basis{Matrices: gens[:2], Elements: m.Full().Generators()[:2]}), qgroup.ErrInvalid, "generate only"},
		{kit.Failure(corep.OperatorBlocks(spin, kit.M{{1i, 0}, {0, 1i}}.Matrix())), qgroup.ErrInvalid, "conj(H)"},
		{kit.Failure(corep.OperatorBlocks(spin, kit.One(3).Matrix())), qgroup.ErrInvalid, "3×3"},
		{kit.Failure(corep.Floats(gens[0])), qgroup.ErrInvalid, "not real"},
		{kit.Failure(corep.Quaternions(kit.M{{1, 0}, {0, -1}}.Matrix())), qgroup.ErrInvalid, "Kramers"},
		{kit.Failure(corep.Quaternions(kit.One(3).Matrix())), qgroup.ErrInvalid, "3×3"},
	} {
		kit.WantError(t, c.err, c.kind, c.words)
	}
}

func TestOwnCorepsKeepTheirLabels(t *testing.T) {
	m := grey("T*", "-E")
	f := m.MustCorep("1F3/2")
	elements := []int{m.Reversal() + 1, m.Reversal() + 2, m.Reversal()}
	basis := qgroup.Basis{Label: "T", Aliases: []string{"mine"}, Elements: elements}
	w := kit.Unitary(4, 1)
	for _, x := range elements {
		basis.Matrices = append(basis.Matrices, w.Adjoint().Mul(at(f, x)).Mul(after(m, x, w)).Matrix())
	}
	mine := kit.Must(m.WithCoreps([]qgroup.Basis{basis}))
	checkCoreps(t, mine)
	same(t, "the given matrix", at(mine.MustCorep("mine"), elements[0]), kit.Of(basis.Matrices[0]), 1e-14)
	if got := fmt.Sprint(kit.Must(mine.Coreps()), kit.Must(m.Coreps())); got != "[A 1E2E T' E1/2 T] [A 1E2E T E1/2 1F3/22F3/2]" {
		t.Error(got)
	}
}

func TestSharingGivesTheSameBits(t *testing.T) {
	m := kit.Must(grey("O*", "-E").Kramers())
	results := make([]kit.M, 4)
	var wait sync.WaitGroup
	for i := range results {
		wait.Add(1)
		go func() {
			defer wait.Done()
			c := kit.Must(corep.Decompose(m, m.MustCorep("Γ8"), m.MustCorep("T1")))
			kit.Must(exact.CorepCG(c))
			results[i] = kit.Of(c.Matrix())
		}()
	}
	wait.Wait()
	for _, u := range results[1:] {
		same(t, "another goroutine's U", u, results[0], 0)
	}
}

func BenchmarkRealRing(b *testing.B) {
	states, _, _ := ring(20)
	m := kit.Must(corep.Real(states.Group()))
	for b.Loop() {
		kit.Must(kit.Must(corep.FromReal(m, states)).Reduce())
	}
}

func BenchmarkRealProducts(b *testing.B) {
	m := kit.Must(corep.Real(named("Sigma(360x3)")))
	for b.Loop() {
		products(m)
	}
}
