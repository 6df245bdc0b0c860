package corep_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

const tolerance = 1e-12

func named(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

// grey returns a group of the catalog extended by T, where T² is the element with the name square.
func grey(name, square string) *corep.Group {
	g := named(name)
	return kit.Must(corep.Grey(g, kit.Must(g.Element(square))))
}

func at(r corep.Representation, x int) kit.M { return kit.Of(kit.Must(r.Rep().At(x))) }

// after returns a matrix as it appears to the right of the element x in a product: conjugated if x is antiunitary.
func after(m *corep.Group, x int, matrix kit.M) kit.M {
	if m.Antiunitary(x) {
		return matrix.Map(cmplx.Conj)
	}
	return matrix
}

func same(t *testing.T, what string, got, want kit.M, bound float64) {
	t.Helper()
	if miss := got.Distance(want); kit.Exceeds(miss, bound) {
		t.Fatalf("%s is off by %.2g", what, miss)
	}
}

func trace(m kit.M) (sum complex128) {
	for i := range m {
		sum += m[i][i]
	}
	return sum
}

// combine returns a + factor·b.
func combine(a kit.M, factor complex128, b kit.M) kit.M {
	sum := kit.Zero(len(a), len(a[0]))
	for i := range a {
		for k := range a[i] {
			sum[i][k] = a[i][k] + factor*b[i][k]
		}
	}
	return sum
}

// checkLaw tests the law of a corepresentation on every edge of the Cayley graph, and returns each element's matrix.
func checkLaw(t *testing.T, m *corep.Group, r corep.Representation) []kit.M {
	t.Helper()
	g := m.Full()
	matrices := make([]kit.M, g.Order())
	for x := range matrices {
		matrices[x] = at(r, x)
	}
	for x, matrix := range matrices {
		for _, s := range g.Generators() {
			if miss := matrix.Mul(after(m, x, matrices[s])).Distance(matrices[g.Mul(x, s)]); kit.Exceeds(miss, tolerance) {
				t.Fatalf("%v, %v: the law fails by %.2g at elements %d and %d", m, r, miss, x, s)
			}
		}
	}
	return matrices
}

// checkCoreps tests that the corepresentations obey the law, and are unitary, irreducible, distinct and complete.
func checkCoreps(t *testing.T, m *corep.Group) {
	t.Helper()
	g, size := m.Full(), 0
	half, _ := m.Half()
	seen := map[string]bool{}
	for _, c := range kit.Must(m.Coreps()) {
		matrices := checkLaw(t, m, c)
		var norm, squares complex128
		character := ""
		for x, matrix := range matrices {
			if m.Antiunitary(x) {
				squares += trace(matrices[g.Mul(x, x)]) / complex(float64(half.Order()), 0)
				continue
			}
			chi := trace(matrix)
			norm += chi * cmplx.Conj(chi) / complex(float64(half.Order()), 0)
			character += fmt.Sprint(int(math.Round(1e4*real(chi))), int(math.Round(1e4*imag(chi))), ";")
		}
		// These two means distinguish an irreducible corepresentation from any direct sum.
		want := map[corep.Type]kit.M{corep.RealType: {{1, 1}}, corep.ComplexType: {{2, 0}}, corep.QuaternionType: {{4, -2}}}[c.Type()]
		same(t, fmt.Sprint(m, c, "the type"), kit.M{{norm, squares}}, want, 1e-9)
		for _, s := range g.Generators() {
			same(t, "unitarity", matrices[s].Adjoint().Mul(matrices[s]), kit.One(c.Dim()), tolerance)
		}
		if seen[character] || seen[c.Label()] || m.MustCorep(c.Label()) != c {
			t.Fatalf("%v: %v or its label is there twice", m, c)
		}
		seen[character], seen[c.Label()] = true, true
		size += c.Dim() * c.Dim() / int(c.Type())
	}
	if size != half.Order() {
		t.Fatalf("%v: the corepresentations fill %d of %d", m, size, half.Order())
	}
}

// checkSplit tests that a CG matrix intertwines on the generators, is unitary if it says so, and has the exchange
// symmetries that it claims.
func checkSplit(t *testing.T, m *corep.Group, c *corep.CG, bound float64) {
	t.Helper()
	u, name := kit.Of(c.Matrix()), fmt.Sprint(m, ": ", c.Rep())
	if c.IsUnitary() && len(u[0]) > 0 {
		same(t, name+": unitarity", u.Adjoint().Mul(u), kit.One(len(u[0])), bound)
	}
	for _, s := range m.Full().Generators() {
		image := at(c.Rep(), s).Mul(after(m, s, u))
		for _, b := range c.Blocks() {
			same(t, name, image.Columns(b.Column, b.Corep.Dim()), u.Columns(b.Column, b.Corep.Dim()).Mul(at(b.Corep, s)), bound)
		}
	}
	side := int(math.Round(math.Sqrt(float64(len(u)))))
	for _, b := range c.Blocks() {
		for row := 0; b.Symmetry != 0 && row < len(u); row++ {
			exchanged := u[row%side*side+row/side][b.Column]
			same(t, name+": the symmetry", kit.M{{u[row][b.Column]}}, kit.M{{complex(float64(b.Symmetry), 0) * exchanged}}, bound)
		}
	}
}

// products returns the CG matrix of a ⊗ b for all pairs of irreducible corepresentations a ≤ b.
func products(m *corep.Group) (all []*corep.CG) {
	coreps := kit.Must(m.Coreps())
	for i, a := range coreps {
		for _, b := range coreps[i:] {
			all = append(all, kit.Must(corep.Decompose(m, a, b)))
		}
	}
	return all
}

func checkProducts(t *testing.T, m *corep.Group) {
	t.Helper()
	for _, c := range products(m) {
		if rows, cols := c.Matrix().Dims(); rows != cols || !c.IsUnitary() {
			t.Fatalf("%v: %v is %d×%d", m, c.Rep(), rows, cols)
		}
		checkSplit(t, m, c, tolerance)
	}
}

// turned returns the generators of r in the basis of the columns of w, whose inverse is given too.
func turned(m *corep.Group, r corep.Representation, w, inverse kit.M) (gens []qgroup.Matrix) {
	for _, s := range m.Full().Generators() {
		gens = append(gens, inverse.Mul(at(r, s)).Mul(after(m, s, w)).Matrix())
	}
	return gens
}

// scrambled returns the same group with each corepresentation in a pseudorandom complex basis.
func scrambled(m *corep.Group) *corep.Group {
	var bases []qgroup.Basis
	for i, c := range kit.Must(m.Coreps()) {
		w := kit.Unitary(c.Dim(), uint64(i))
		bases = append(bases, qgroup.Basis{Matrices: turned(m, c, w, w.Adjoint())})
	}
	return kit.Must(m.WithCoreps(bases))
}

// halvings returns a group for each subgroup of index 2 in g: g itself, with that subgroup as the unitary half.
func halvings(g *qgroup.Group) (groups []*corep.Group) {
	for _, r := range kit.Must(g.Irreps())[1:] {
		if r.Dim() > 1 || r.Indicator() != 1 {
			continue
		}
		var flags []bool
		for _, s := range g.Generators() {
			flags = append(flags, real(r.Character(s)) < 0)
		}
		groups = append(groups, kit.Must(corep.New(g, flags)))
	}
	return groups
}

// mixed returns groups whose products have multiplicities of all three types.
func mixed() []*corep.Group {
	groups := []*corep.Group{grey("T*", "-E"), grey("T*", "E"), grey("T7", "1"), kit.Must(corep.Real(named("2T"))), kit.Must(grey("O*", "-E").Kramers()), grey("O*", "E")}
	return slices.Concat(groups, halvings(named("Q8xS3")), halvings(named("Delta(54)")), halvings(named("C3:C8")))
}

func TestRealIrrepsOfAllSmallGroups(t *testing.T) {
	t.Parallel()
	for i, known := range kit.Groups("small-groups.jsonl.gz") {
		if testing.Short() && i%20 != 0 {
			continue
		}
		var want, got [][2]int // each is listed twice, since GAP lists both irreps of a conjugate pair
		for _, r := range known.Irreps {
			entry := map[int][2]int{1: {r[0], 1}, 0: {2 * r[0], 2}, -1: {2 * r[0], 4}}[r[1]]
			want = append(want, slices.Repeat([][2]int{entry}, 1+r[1]*r[1])...)
		}
		m := kit.Must(corep.Real(kit.Must(qgroup.FromPresentation(known.Presentation))))
		for _, c := range kit.Must(m.Coreps()) {
			got = append(got, [2]int{c.Dim(), int(c.Type())}, [2]int{c.Dim(), int(c.Type())})
			for _, s := range m.Full().Generators() {
				wantReal(t, c.At(s))
			}
		}
		order := func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }
		if slices.SortFunc(got, order); !slices.Equal(got, slices.SortedFunc(slices.Values(want), order)) {
			t.Fatalf("%s has the real irreps %v, and GAP's indicators give %v", known.Name, got, want)
		}
		if *kit.Long || i%60 == 0 {
			checkCoreps(t, m)
			checkProducts(t, m)
			for _, c := range products(m) {
				wantReal(t, c.Matrix())
			}
		}
	}
}

func wantReal(t *testing.T, m qgroup.Matrix) {
	t.Helper()
	for e := range m.NonZero() {
		if imag(e.Value) != 0 {
			t.Fatalf("entry (%d, %d) is %v", e.Row, e.Column, e.Value)
		}
	}
}

func TestSubgroupsOfIndexTwo(t *testing.T) {
	t.Parallel()
	count := 0
	for i, known := range kit.Groups("small-groups.jsonl.gz") {
		if !*kit.Long && i%90 != 30 {
			continue
		}
		for _, m := range halvings(kit.Must(qgroup.FromPermutations(known.Permutations))) {
			checkCoreps(t, m)
			checkProducts(t, m)
			count++
		}
	}
	t.Log(count, "subgroups")
	if count == 0 {
		t.Error("none was tried")
	}
}

func TestLargerGroups(t *testing.T) {
	t.Parallel()
	count := 0
	for i, known := range kit.Groups("drawn.jsonl.gz") {
		if known.Order > 4000 || len(known.Irreps) > 40 || !*kit.Long && (i%8 != 0 || known.Order > 700 || testing.Short() && count > 0) {
			continue
		}
		g := kit.Must(qgroup.FromPermutations(known.Permutations))
		for _, m := range append(halvings(g), kit.Must(corep.Real(g))) {
			// The test's own products cost the cube of the dimension.
			coreps := kit.Must(m.Coreps())
			if !slices.ContainsFunc(coreps, func(c *corep.Corep) bool { return c.Dim() > 24 }) {
				checkCoreps(t, m)
			}
			for k, a := range coreps {
				if b := coreps[(7*k+3)%len(coreps)]; a.Dim()*b.Dim() <= 400 {
					checkSplit(t, m, kit.Must(corep.Decompose(m, a, b)), tolerance)
					count++
				}
			}
		}
	}
	t.Log(count, "products")
	if count == 0 {
		t.Error("none was tried")
	}
}

// byTheRule computes the copies of a target straight from the documented gauge, with sums over the whole group.
func byTheRule(m *corep.Group, matrices []kit.M, target *corep.Corep, symmetries []int) (copies []kit.M) {
	n, d := len(matrices[0]), target.Dim()
	side := int(math.Round(math.Sqrt(float64(n))))
	inverses := make([]kit.M, len(matrices))
	for y := range inverses {
		inverses[y] = at(target, y).Adjoint()
	}
	for _, symmetry := range symmetries {
		for i := range 2 * n {
			p, z := n-1-i/2, [2]complex128{1, 1i}[i%2]
			seed, x := kit.Zero(n, d), kit.Zero(n, d)
			seed[p][d-1] = z
			if symmetry != 0 {
				seed[p][d-1] /= 2
				seed[p%side*side+p/side][d-1] += z * complex(float64(symmetry)/2, 0)
			}
			for y, matrix := range matrices {
				x = combine(x, complex(float64(d)/float64(len(matrices)), 0), matrix.Mul(after(m, y, seed)).Mul(inverses[y]))
			}
			for _, taken := range copies {
				x = combine(x, -1, taken.Mul(taken.Adjoint().Mul(x)))
			}
			if length := math.Sqrt(real(trace(x.Adjoint().Mul(x))) / float64(d)); length > 1e-3 {
				copies = append(copies, x.Map(func(v complex128) complex128 { return v / complex(length, 0) }))
			}
		}
	}
	return copies
}

// checkGauge compares each block of c with the result of byTheRule.
func checkGauge(t *testing.T, m *corep.Group, c *corep.CG) {
	t.Helper()
	u, blocks, matrices := kit.Of(c.Matrix()), c.Blocks(), checkLaw(t, m, c.Rep())
	symmetries := []int{0}
	if blocks[0].Symmetry != 0 {
		symmetries = []int{1, -1}
	}
	for _, term := range c.Series() {
		for _, want := range byTheRule(m, matrices, term.Corep, symmetries) {
			same(t, fmt.Sprint(m, c.Rep(), term.Corep), u.Columns(blocks[0].Column, term.Corep.Dim()), want, 1e-9)
			blocks = blocks[1:]
		}
	}
	if len(blocks) > 0 {
		t.Fatalf("%v: the rule leaves %d blocks of %v", m, len(blocks), c.Rep())
	}
}

func TestTheGaugeInComplexBases(t *testing.T) {
	t.Parallel()
	repeated := map[corep.Type]int{}
	for _, plain := range mixed() {
		for _, m := range []*corep.Group{plain, scrambled(plain)} {
			checkCoreps(t, m)
			checkProducts(t, m)
			for _, c := range products(m) {
				for _, term := range c.Series() {
					// byTheRule is slow, so of the larger products only one is checked for each type.
					kind := term.Corep.Type()
					if term.Multiplicity > 1 && (c.Rep().Dim() <= 9 || repeated[kind] == 0 && m != plain) {
						checkGauge(t, m, c)
						if m != plain {
							repeated[kind]++
						}
						break
					}
				}
			}
		}
	}
	if len(repeated) != 3 {
		t.Errorf("the multiplicities are of the types %v", repeated)
	}
}

func TestTheGaugeExtendsThatOfIrreps(t *testing.T) {
	for _, m := range []*corep.Group{kit.Must(corep.Ordinary(named("T7"))), kit.Must(corep.Ordinary(named("O*"))), kit.Must(corep.Real(named("A5")))} {
		want := slices.Collect(kit.Products(m.Base()))
		for i, c := range products(m) {
			same(t, fmt.Sprint(m, c.Rep()), kit.Of(c.Matrix()), kit.Of(want[i].Matrix()), 1e-14)
			if c.Series().String() != want[i].Series().String() {
				t.Errorf("%v is %v, not %v", c.Rep(), c.Series(), want[i].Series())
			}
		}
	}
}

func TestOnlyOneTarget(t *testing.T) {
	for _, m := range mixed()[:3] {
		coreps := kit.Must(m.Coreps())
		a := coreps[len(coreps)-1]
		whole := kit.Must(corep.Decompose(m, a, a))
		column := 0
		for _, target := range coreps {
			c := kit.Must(corep.Decompose(m, a, a, qgroup.Only(target.Irreps()[len(target.Irreps())-1])))
			_, cols := c.Matrix().Dims()
			if cols > 0 {
				same(t, target.Label(), kit.Of(c.Matrix()), kit.Of(whole.Matrix()).Columns(column, cols), 1e-14)
			}
			column += cols
		}
		if column != a.Dim()*a.Dim() {
			t.Errorf("%v: the targets fill %d columns", m, column)
		}
	}
}
