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

// induced returns the representation of g that is induced by the last irrep of the subgroup that gens generate.
func induced(g *qgroup.Group, gens ...int) *qgroup.Rep {
	list := kit.Must(kit.Must(g.Subgroup(gens)).Irreps())
	return kit.Must(cg.Induce(list[len(list)-1], g, nil))
}

// commuting returns an operator that commutes with r: the sum of r(x)·A·r(x)† over the group, for a matrix A with a few
// entries. It is not Hermitian.
func commuting(r *qgroup.Rep) qgroup.Matrix {
	n, g := r.Dim(), r.Group()
	var entries []qgroup.Entry
	for x := range g.Order() {
		columns := make([][]qgroup.Entry, n)
		for e := range kit.Must(cg.SparseAt(r, x)).NonZero() {
			columns[e.Column] = append(columns[e.Column], e)
		}
		for i, v := range kit.Random(1, 30, 1)[0] {
			for _, a := range columns[i*37%n] {
				for _, b := range columns[i*i*11%n] {
					entries = append(entries, qgroup.Entry{Row: a.Row, Column: b.Row, Value: a.Value * v * cmplx.Conj(b.Value)})
				}
			}
		}
	}
	return kit.Must(qgroup.NewSparseMatrix(n, n, entries))
}

func TestOperatorBlocks(t *testing.T) {
	g := scrambled("T7")
	seven, triplet := induced(g, g.Generators()[1]), g.MustIrrep("3")
	side := kit.Must(qgroup.Sum(seven, triplet, g.MustIrrep("1'"), g.MustIrrep("1")))
	// The first representation takes the dense route. In side ⊗ side, the operator does not commute with the exchange
	// of the factors.
	for _, r := range []*qgroup.Rep{side, kit.Must(qgroup.Kron(seven, seven, triplet)), kit.Must(qgroup.Kron(side, side)), kit.Must(qgroup.Kron(induced(g), seven))} {
		c, op := kit.Must(r.Reduce()), commuting(r)
		got, at := kit.Zero(r.Dim(), r.Dim()), 0
		for _, b := range kit.Must(cg.OperatorBlocks(c, op)) {
			whole := kit.Of(b.Matrix).Kron(kit.One(b.Irrep.Dim()))
			for i, row := range whole {
				copy(got[at+i][at:], row)
			}
			at += len(whole)
			only := qgroup.Only(b.Irrep)
			for _, alone := range [][]cg.OperatorBlock{kit.Must(cg.OperatorBlocks(c, op, only)), kit.Must(cg.OperatorBlocks(kit.Must(r.Reduce(only)), op))} {
				if len(alone) != 1 || kit.Exceeds(kit.Of(alone[0].Matrix).Distance(kit.Of(b.Matrix)), 1e-13) {
					t.Errorf("%v: %v alone gives another block", r, b.Irrep)
				}
			}
		}
		u := kit.Of(c.Matrix())
		want := u.Adjoint().Mul(kit.Of(op)).Mul(u)
		if miss := max(got.Distance(want), kit.Of(kit.Must(cg.BlockForm(c, op))).Distance(want)); kit.Exceeds(miss, 1e-12) {
			t.Errorf("%v: the blocks are off by %.2g", r, miss)
		}
	}
}

func TestOperatorsThatDoNotFit(t *testing.T) {
	g := kit.Must(qgroup.FromPermutations([][]int{{1, 0}, {0, 2, 1}}))
	r := kit.Must(qgroup.PermutationRep(g, [][]int{{1, 0}, {0, 2, 1, 3}}))
	c := kit.Must(r.Reduce())
	diagonal := func(values ...complex128) qgroup.Matrix {
		m := kit.One(len(values))
		for i, v := range values {
			m[i][i] = v
		}
		return m.Matrix()
	}
	// A huge entry elsewhere must not hide the broken symmetry.
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(c, diagonal(1, 1, 1.00001, 1e8))), qgroup.ErrInvalid, `generator 1, "b"`, "entry (1, 2)", "1.00001")
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(c, diagonal(1, 1, 1))), qgroup.ErrInvalid, "3×3, not 4×4")
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(c, diagonal(1, 1, 1, cmplx.NaN()))), qgroup.ErrInvalid, "(3, 3)")
	one, list := diagonal(1, 1, 1, 1), kit.Must(g.Irreps())
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(kit.Must(r.Reduce(qgroup.Only(list[0]))), one, qgroup.Only(list[2]))), qgroup.ErrInvalid, "without the blocks of R3")
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(c, one, qgroup.Only(lookup("S3").MustIrrep("2")))), qgroup.ErrForeign)
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(kit.Must(kronPower(distorted().MustIrrep("2"), 2).Reduce()), one)), qgroup.ErrNotUnitary)
	if blocks := kit.Must(cg.OperatorBlocks(c, one, qgroup.Only(list[1]))); len(blocks) != 0 {
		t.Errorf("an irrep that does not occur has the blocks %v", blocks)
	}
}

// chain returns the CG matrix of a ring of n sites, on which a step multiplies by phase. It also returns the entries of
// a Hamiltonian with the hopping −1 between neighbours, and the given energy on each site.
func chain(n int, phase, energy complex128) (*qgroup.CG, []qgroup.Entry) {
	var next []int
	var entries []qgroup.Entry
	for i := range n {
		next = append(next, (i+1)%n)
		entries = append(entries, qgroup.Entry{Row: i, Column: next[i], Value: -1}, qgroup.Entry{Row: next[i], Column: i, Value: -1}, qgroup.Entry{Row: i, Column: i, Value: energy})
	}
	g := kit.Must(qgroup.FromPermutations([][]int{next}))
	return kit.Must(kit.Must(qgroup.MonomialRep(g, [][]int{next}, [][]complex128{slices.Repeat([]complex128{phase}, n)})).Reduce()), entries
}

func TestHermitianOperatorsHaveHermitianBlocks(t *testing.T) {
	const n = 240
	c, entries := chain(n, 1, 0)
	for _, b := range kit.Must(cg.OperatorBlocks(c, kit.Must(qgroup.NewSparseMatrix(n, n, entries)))) {
		values, _, err := qgroup.Eigen(b.Matrix)
		if err != nil || kit.Exceeds(math.Abs(values[0]+2*real(b.Irrep.Character(1))), 1e-12) {
			t.Fatalf("%v has the energy %v: %v", b.Irrep, values, err)
		}
	}
}

func TestFewDigitsHideNoImpurity(t *testing.T) {
	const n = 200
	c, entries := chain(n, 0.975917+0.218143i, 2)
	kit.Must(cg.OperatorBlocks(c, kit.Must(qgroup.NewSparseMatrix(n, n, entries))))
	impure := kit.Must(qgroup.NewSparseMatrix(n, n, append(entries, qgroup.Entry{Value: 1e-4})))
	kit.WantError(t, kit.Failure(cg.OperatorBlocks(c, impure)), qgroup.ErrInvalid, "does not commute")
}

func TestIntertwinersFromALargeNonUnitaryBasis(t *testing.T) {
	g := distorted()
	many := kit.Must(qgroup.Sum(slices.Repeat([]qgroup.Representation{g.MustIrrep("2")}, 1000)...))
	if maps := kit.Must(cg.Intertwiners(many, g.MustIrrep("2"), within(4<<20))); len(maps) != 1000 {
		t.Errorf("there are %d maps", len(maps))
	}
}

func TestIntertwiners(t *testing.T) {
	g, s4, s3 := scrambled("T7"), lookup("S4"), distorted()
	seven, doublet := induced(g, g.Generators()[1]), s3.MustIrrep("2")
	vectors, many := kit.Must(qgroup.Kron(induced(s4, 1), s4.MustIrrep("3"))), kit.Must(qgroup.Kron(induced(s3), induced(s3), doublet))
	for _, c := range []struct {
		from, to *qgroup.Rep
		isReal   bool
	}{
		{seven, seven, false}, {kit.Must(qgroup.Kron(seven, g.MustIrrep("3"))), induced(g), false},
		{g.MustIrrep("3").Rep(), g.MustIrrep("3bar").Rep(), false},
		{vectors, vectors, true}, {doublet.Rep(), induced(s3), true}, {many, doublet.Rep(), true},
	} {
		want := 0
		for _, a := range kit.Must(c.from.Series()) {
			for _, b := range kit.Must(c.to.Series()) {
				if a.Irrep == b.Irrep {
					want += a.Multiplicity * b.Multiplicity
				}
			}
		}
		var rows kit.M
		for _, m := range kit.Must(cg.Intertwiners(c.from, c.to)) {
			x := kit.Of(m)
			for _, s := range c.to.Group().Generators() {
				if miss := kit.Of(kit.Must(c.to.At(s))).Mul(x).Distance(x.Mul(kit.Of(kit.Must(c.from.At(s))))); kit.Exceeds(miss, 1e-13) {
					t.Fatalf("a map from %v to %v is off by %.2g", c.from, c.to, miss)
				}
			}
			if c.isReal && kit.Exceeds(x.Distance(x.Map(cmplx.Conj)), 0) {
				t.Fatalf("a map from %v to %v is not real", c.from, c.to)
			}
			rows = append(rows, m.Data())
		}
		if len(rows) != want || want > 0 && kit.Exceeds(rows.Mul(rows.Adjoint()).Distance(kit.One(want)), 1e-13) {
			t.Errorf("%d maps from %v to %v are no orthonormal basis of %d", len(rows), c.from, c.to, want)
		}
	}
	kit.WantError(t, kit.Failure(cg.Intertwiners(seven, doublet)), qgroup.ErrForeign)
}

// The commutant of a permutation group has a matrix for each orbit of pairs.
func ExampleIntertwiners() {
	square := [][]int{{1, 2, 3, 0}, {0, 3, 2, 1}}
	corners := must(qgroup.PermutationRep(must(qgroup.FromPermutations(square)), square))
	for _, m := range must(cg.Intertwiners(corners, corners)) {
		fmt.Printf("%.3f\n", []float64{real(m.At(0, 0)), real(m.At(0, 1)), real(m.At(0, 2)), real(m.At(0, 3))})
	}
	// Output:
	// [0.500 0.000 0.000 0.000]
	// [0.000 0.354 0.000 0.354]
	// [0.000 0.000 0.500 0.000]
}
