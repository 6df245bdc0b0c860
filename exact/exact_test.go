package exact_test

import (
	"math/cmplx"
	"runtime"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func lookup(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

// A checker compares exact numbers with floats. It also parses each printed form, to see that it says the same.
type checker struct {
	*testing.T
	read map[string]complex128
}

func (c checker) number(n exact.Number, want complex128) {
	c.Helper()
	form := n.String()
	if _, ok := c.read[form]; !ok {
		c.read[form] = kit.Must(format.ReadMatrices(strings.NewReader("[[" + form + "]]")))[0].At(0, 0)
	}
	if kit.Exceeds(cmplx.Abs(n.Complex128()-want), 1e-13) || kit.Exceeds(cmplx.Abs(c.read[form]-want), 1e-13) || strings.Contains(form, ".") {
		c.Fatalf("%s is %v and reads as %v, but the float is %v", form, n.Complex128(), c.read[form], want)
	}
}

func (c checker) matrix(m exact.Matrix, want qgroup.Matrix) {
	c.Helper()
	rows, cols := want.Dims()
	if r, k := m.Dims(); r != rows || k != cols || rows*cols == 0 {
		c.Fatalf("the closed forms are %d×%d, and the floats %d×%d", r, k, rows, cols)
	}
	for i := range rows * cols {
		c.number(m.At(i/cols, i%cols), want.At(i/cols, i%cols))
	}
}

func (c checker) group(g *qgroup.Group) error {
	for _, r := range kit.Must(g.Irreps()) {
		for _, x := range append(g.Generators(), g.Order()-1) {
			m, err := exact.At(r, x)
			if err != nil {
				return err
			}
			c.matrix(m, r.At(x))
			c.number(kit.Must(exact.Character(r, x)), r.Character(x))
		}
	}
	for product := range kit.Products(g) {
		m, err := exact.CG(product)
		if err != nil {
			return err
		}
		c.matrix(m, product.Matrix())
	}
	return nil
}

func covers(t *testing.T, name string, build func() *qgroup.Group) {
	t.Run(name, func(t *testing.T) {
		t.Parallel()
		if err := (checker{t, map[string]complex128{}}).group(build()); err != nil {
			t.Error(err)
		}
	})
}

func TestCatalog(t *testing.T) {
	names := []string{"C97", "D17", "Q28", "Delta(75)", "S3xT7"}
	for _, k := range kit.Groups("catalog.jsonl") {
		quick := k.Order < 200 && k.Name != "Gamma'5" || k.Name == "H4"
		if k.Order <= 400 && (k.Order <= 24 || !testing.Short()) && (quick || *kit.Long) {
			names = append(names, k.Name)
		}
	}
	if *kit.Long {
		names = append(names, "C397", "C400", "D199", "D200", "Q388", "Q400", "Delta(108)", "Delta(147)", "Delta(192)", "Delta(243)", "Delta(294)", "Delta(300)", "Delta(363)", "Pauli(3)", "A5xS3", "D49h*")
	}
	for _, name := range names {
		covers(t, name, func() *qgroup.Group { return lookup(name) })
	}
}

func TestSmallGroups(t *testing.T) {
	for i, k := range kit.Groups("small-groups.jsonl.gz") {
		if *kit.Long || k.Order <= 64 && (i%41 == 0 || !testing.Short()) {
			covers(t, k.Name, func() *qgroup.Group { return kit.Must(qgroup.FromPermutations(k.Permutations)) })
		}
		if *kit.Long {
			covers(t, k.Name+" presented", func() *qgroup.Group { return kit.Must(qgroup.FromPresentation(k.Presentation)) })
		}
	}
}

func TestBenchmarkGroups(t *testing.T) {
	for _, k := range kit.Groups("workloads.jsonl") {
		if k.Order <= 200 || *kit.Long && k.Order <= 1080 {
			covers(t, k.Name, func() *qgroup.Group { return kit.Must(qgroup.FromPermutations(k.Permutations)) })
		}
	}
}

func ownBasis(group, matrices string) *qgroup.Group {
	return kit.Must(lookup(group).WithIrreps([]qgroup.Basis{{Label: "own", Matrices: kit.Must(format.ReadMatrices(strings.NewReader(matrices)))}}))
}

func TestOwnBases(t *testing.T) {
	for _, g := range []*qgroup.Group{
		ownBasis("S3", "[[0, E(3)], [E(3)^2, 0]] [[0, 1], [1, 0]]"),
		ownBasis("S3", "[[-1, 1], [0, 1]] [[1, 0], [1, -1]]"),
		ownBasis("D4", "[[0, -1], [1, 0]] [[0.6, 0.8], [0.8, -0.6]]"),
		ownBasis("D5", "[[(Sqrt[5]-1)/4, -Sqrt[(5+Sqrt[5])/8]], [Sqrt[(5+Sqrt[5])/8], (Sqrt[5]-1)/4]] [[1, 0], [0, -1]]"),
		ownBasis("D16", "[[sqrt(2+sqrt(2))/2, -sqrt(2-sqrt(2))/2], [sqrt(2-sqrt(2))/2, sqrt(2+sqrt(2))/2]] [[0, 1], [1, 0]]"),
		ownBasis("T7", "[[E(7), 0, 0], [0, E(7)^2, 0], [0, 0, E(7)^4]] [[0, 2, 0], [0, 0, I], [-I/2, 0, 0]]"),
	} {
		if err := (checker{t, map[string]complex128{}}).group(g); err != nil {
			t.Errorf("%v: %v", g, err)
		}
	}
}

func TestNearMissesAreNotExact(t *testing.T) {
	for _, matrices := range []string{
		"[[1, 0], [0, -1]] [[-0.5, 0.866025], [0.866025, 0.5]]",
		"[[1, 0], [0, -1]] [[-0.5, 0.8660254037844386], [0.8660254037844386, 0.5]]",
		"[[1, 0], [0, -1]] [[-1/2, sqrt(3/4 + 10^-30)], [sqrt(3/4 + 10^-30), 1/2]]",
	} {
		g := ownBasis("S3", matrices)
		r := g.MustIrrep("own")
		kit.WantError(t, kit.Failure(exact.CG(kit.Must(cg.Decompose(g, r, r)))), exact.ErrInexact, "own")
		if n := kit.Must(exact.Character(r, 3)); n.String() != "-1" {
			t.Errorf("the character is %v", n)
		}
	}
	g := lookup("S5")
	c := kit.Must(cg.Decompose(g, g.MustIrrep("[3,2]"), g.MustIrrep("[3,2]")))
	kit.WantError(t, kit.Failure(exact.CG(c, qgroup.WithLimits(qgroup.Limits{ProofSteps: 200_000}))), exact.ErrInexact, "ProofSteps")
	kit.Must(exact.CG(c))
	kit.WantError(t, kit.Failure(exact.CG(nil)), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(exact.At(g.MustIrrep("[5]"), 120)), qgroup.ErrInvalid)
}

func TestDerivedMatrices(t *testing.T) {
	g, nonUnitary := lookup("2T"), ownBasis("S3", "[[-1, 1], [0, 1]] [[1, 0], [1, -1]]")
	two, three, own := g.MustIrrep("2'"), g.MustIrrep("3"), nonUnitary.MustIrrep("own")
	products := []*qgroup.CG{
		kit.Must(cg.Couple(g, []*qgroup.Irrep{three, three, two})),
		kit.Must(cg.Couple(nonUnitary, []*qgroup.Irrep{own, own, own})),
		kit.Must(cg.Invariants(g, []*qgroup.Irrep{three, three, three, three})),
		kit.Must(cg.Branch(lookup("Ih").MustIrrep("Hg"), lookup("D3d"))),
	}
	for _, r := range []*qgroup.Rep{
		kit.Must(qgroup.Kron(two, three, two)),
		kit.Must(qgroup.Sum(two, three, two.Rep().Conj())),
		kit.Must(cg.SymmetricPower(three, 3)),
		kit.Must(cg.AntisymmetricPower(kit.Must(qgroup.Sum(two, three)), 3)),
		kit.Must(catalog.AngularMomentum(lookup("Oh*"), 3.5, -1)),
		kit.Must(catalog.AngularMomentum(lookup("D3h"), 3, -1)),
		kit.Must(qgroup.PermutationRep(lookup("S3"), [][]int{{1, 0, 2}, {0, 2, 1}})),
	} {
		products = append(products, kit.Must(r.Reduce()))
	}
	for _, c := range products {
		m, err := exact.CG(c)
		if err != nil {
			t.Fatalf("%v: %v", c.Rep(), err)
		}
		checker{t, map[string]complex128{}}.matrix(m, c.Matrix())
	}
}

// A proof pays for the proofs of its irreps, whether those are cached or not.
func TestTheLimitDoesNotDependOnEarlierProofs(t *testing.T) {
	product := func() *qgroup.CG {
		g := kit.Must(qgroup.FromPermutations(kit.Named("workloads.jsonl", "PSL(2,7)").Permutations))
		return kit.Must(cg.Decompose(g, g.MustIrrep("R2"), g.MustIrrep("R4")))
	}
	used, proven := product(), map[bool]int{}
	for round := range 2 {
		for steps := int64(10_000); steps < 20_000_000; steps *= 2 {
			limit := qgroup.WithLimits(qgroup.Limits{ProofSteps: steps})
			fresh, again := kit.Failure(exact.CG(product(), limit)), kit.Failure(exact.CG(used, limit))
			if (fresh == nil) != (again == nil) {
				t.Errorf("round %d, %d steps: %v at first, but later %v", round, steps, fresh, again)
			}
			proven[fresh == nil]++
		}
	}
	if len(proven) != 2 {
		t.Errorf("all limits gave the same: %v", proven)
	}
}

func TestProofsHoldNoMemory(t *testing.T) {
	held := func() int64 {
		var stats runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&stats)
		return int64(stats.HeapAlloc)
	}
	g := lookup(strings.Repeat("C2 x ", 8) + "C2")
	irreps := kit.Must(g.Irreps())
	before := held()
	for _, r := range irreps {
		kit.Must(exact.CG(kit.Must(cg.Decompose(g, irreps[1], r))))
	}
	// An irrep keeps only its exact generators. Keeping a number for each element would take 32 kB.
	if each := (held() - before) / int64(len(irreps)); each > 4000 {
		t.Errorf("each irrep holds %d bytes", each)
	}
	runtime.KeepAlive(g)
}

// These groups need both kinds of arithmetic: residues modulo several primes, and sparse sums of roots of high order.
func TestProofsInLargerFields(t *testing.T) {
	for _, c := range [][3]string{
		{"(1,2,3,4,5,6,7,8,9,10,11), (1,12)(2,11)(3,6)(4,8)(5,9)(7,10)", "R2", "R5"},
		{"<a, b | a^103, b^17, b^-1*a*b = a^8>", "R18", "R19"},
		{"<a, b | a^512, b^2 = a^256, b^-1*a*b = a^-1>", "R5", "R100"},
	} {
		g := kit.Must(format.ReadGroup(strings.NewReader(c[0])))
		product := kit.Must(cg.Decompose(g, g.MustIrrep(c[1]), g.MustIrrep(c[2])))
		checker{t, map[string]complex128{}}.matrix(kit.Must(exact.CG(product)), product.Matrix())
	}
}

// A root of prime order p may have p − 1 terms, and the group has no small subgroups to go through.
func TestRootsOfLargePrimeOrder(t *testing.T) {
	for _, c := range [][3]string{
		{"C97", "l=5", "l=4"}, {"D97", "l=6", "l=3"}, {"<a | a^701>", "R2", "R3"}, {"D547", "E1", "E2"},
	} {
		in := kit.Must(format.ReadInput(strings.NewReader(c[0])))
		product := kit.Must(kit.Must(qgroup.Kron(kit.Must(in.Rep(c[1])), kit.Must(in.Rep(c[2])))).Reduce())
		checker{t, map[string]complex128{}}.matrix(kit.Must(exact.CG(product)), product.Matrix())
	}
}
