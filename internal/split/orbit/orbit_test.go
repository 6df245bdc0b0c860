package orbit_test

import (
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/orbit"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func denseOf(m kit.M) dense.Matrix {
	return dense.Matrix{Rows: len(m), Cols: len(m[0]), Data: slices.Concat(m...)}
}

func sparseOf(m kit.M) *sparse.Matrix {
	full := sparse.Full(denseOf(m))
	return kit.Must(sparse.Compress(job.Default(), "a matrix", &full))
}

// partition returns the orbits of r. If side is not 0, r is the square of a representation of that dimension.
func partition(r *qgroup.Rep, side int) *orbit.Partition {
	var gens []*sparse.Matrix
	for _, x := range r.Group().Generators() {
		gens = append(gens, sparseOf(kit.Of(kit.Must(r.At(x)))))
	}
	g := kit.Must(bridge.OpenGroup(r.Group())).Group
	if side > 0 {
		return kit.Must(orbit.NewSquare(job.Default(), g, side, gens))
	}
	return kit.Must(orbit.New(job.Default(), g, r.Dim(), gens))
}

func targetsOf(r *qgroup.Rep) (targets []orbit.Target) {
	for _, term := range kit.Must(r.Series()) {
		at := func(x int) (dense.Matrix, error) { return denseOf(kit.Of(term.Irrep.At(x))), nil }
		targets = append(targets, orbit.Target{Dim: term.Irrep.Dim(), Count: term.Multiplicity, At: at, Unitary: true})
	}
	return targets
}

// entries returns a basis as a matrix, and checks that it reads the same by entries, by rows and by columns.
func entries(t *testing.T, b *orbit.Basis) kit.M {
	t.Helper()
	rows, cols := b.Dims()
	u, byRows, byColumns := kit.Zero(rows, cols), kit.Zero(rows, cols), kit.Zero(rows, cols)
	for i := range rows {
		for k := range cols {
			u[i][k] = b.At(i, k)
		}
		for _, term := range b.AppendRow(nil, i) {
			byRows[i][term.Index] = term.Value
		}
	}
	for k := range cols {
		for _, term := range b.AppendColumn(nil, k) {
			byColumns[term.Index][k] = term.Value
		}
	}
	if u.Distance(byRows) != 0 || u.Distance(byColumns) != 0 {
		t.Error("the entries, the rows and the columns differ")
	}
	return u
}

// A sample is a representation of T7, whose triplets are complex.
type sample struct {
	*qgroup.Rep
	side, fibre int
}

func samples() map[string]sample {
	g := kit.Must(catalog.Lookup("T7"))
	triplet, w := g.MustIrrep("3"), kit.Unitary(3, 1)
	var gens []qgroup.Matrix
	for _, x := range g.Generators() {
		gens = append(gens, w.Mul(kit.Of(triplet.At(x))).Mul(w.Adjoint()).Matrix())
	}
	turned := kit.Must(qgroup.NewRep(g, gens))
	return map[string]sample{
		"monomial":     {kit.Must(qgroup.Kron(triplet, g.MustIrrep("3bar"), triplet)), 0, 1},
		"wide fibres":  {kit.Must(qgroup.Kron(triplet, turned)), 0, 3},
		"mixed fibres": {kit.Must(qgroup.Sum(triplet, turned, triplet)), 0, 3},
		"square":       {kit.Must(qgroup.Kron(triplet, triplet)), 3, 1},
	}
}

func TestBasisIsUnitaryAndIntertwines(t *testing.T) {
	for name, r := range samples() {
		p, targets := partition(r.Rep, r.side), targetsOf(r.Rep)
		u := entries(t, kit.Must(p.Basis(job.Default(), targets)))
		miss := u.Adjoint().Mul(u).Distance(kit.One(r.Dim()))
		for _, x := range r.Group().Generators() {
			moved, column := kit.Of(kit.Must(r.At(x))).Mul(u), 0
			for _, term := range kit.Must(r.Series()) {
				for range term.Multiplicity {
					d := term.Irrep.Dim()
					miss = max(miss, moved.Columns(column, d).Distance(u.Columns(column, d).Mul(kit.Of(term.Irrep.At(x)))))
					column += d
				}
			}
		}
		if kit.Exceeds(miss, 1e-13) || p.Fibre() != r.fibre {
			t.Errorf("%s: off by %.2g, with fibres of %d rows", name, miss, p.Fibre())
		}
	}
}

func TestColumnsOfASquareHaveTheirSymmetry(t *testing.T) {
	r := samples()["square"]
	b := kit.Must(partition(r.Rep, 3).Basis(job.Default(), targetsOf(r.Rep)))
	trace := 0
	for k := range 9 {
		trace += b.Symmetry(k)
		for i := range 9 {
			if kit.Exceeds(cmplx.Abs(b.At(i%3*3+i/3, k)-complex(float64(b.Symmetry(k)), 0)*b.At(i, k)), 1e-14) {
				t.Errorf("row %d of column %d lacks the symmetry %d", i, k, b.Symmetry(k))
			}
		}
	}
	if trace != 3 {
		t.Errorf("the exchange has the trace %d", trace)
	}
}

func TestAWrongCountIsRefused(t *testing.T) {
	r := samples()["monomial"]
	for _, change := range []int{-1, 1} {
		targets := targetsOf(r.Rep)
		targets[len(targets)-1].Count += change
		kit.WantError(t, kit.Failure(partition(r.Rep, 0).Basis(job.Default(), targets)), gauge.ErrRank)
	}
}

func TestTracesAreThoseOfTheMatrices(t *testing.T) {
	r := samples()["monomial"]
	traces := kit.Must(partition(r.Rep, 0).Traces(job.Default()))
	for i, class := range r.Group().Classes() {
		if want := denseOf(kit.Of(kit.Must(r.At(class[0])))).Trace(); kit.Exceeds(cmplx.Abs(traces[i]-want), 1e-13) {
			t.Errorf("class %d has the trace %v, want %v", i, traces[i], want)
		}
	}
}

// cycle returns the cyclic group of order n, and the matrix by which it shifts n points with a phase.
func cycle(n int, phase complex128) (*finite.Group, []*sparse.Matrix) {
	next := make([]int32, n)
	for i := range next {
		next[i] = int32((i + 1) % n)
	}
	shift := kit.Must(sparse.Build(job.Default(), "a shift", n, n, float64(n), func(dst []dense.Term, i int) []dense.Term {
		return append(dst, dense.Term{Index: (i + n - 1) % n, Value: phase})
	}))
	return kit.Must(finite.New(job.Default(), [][]int32{next})), []*sparse.Matrix{shift}
}

func TestWalkFindsABrokenRelation(t *testing.T) {
	// The fourth power of the shift is the fourth power of its phase, which should be 1.
	for phase, want := range map[complex128]float64{1i: 0, cmplx.Rect(1, math.Pi/4): 2} {
		g, gens := cycle(4, phase)
		worst := 0.0
		err := kit.Must(orbit.New(job.Default(), g, 4, gens)).Walk(job.Default(), func(_, _, _ int, miss float64) error {
			worst = max(worst, miss)
			return nil
		})
		if err != nil || kit.Exceeds(math.Abs(worst-want), 1e-14) {
			t.Errorf("with the phase %v, the relation misses by %v: %v", phase, worst, err)
		}
	}
}

func TestSectorsJoinWhatAnOperatorJoins(t *testing.T) {
	_, doublet := kit.S3()
	r := kit.Must(qgroup.Sum(doublet, doublet, doublet))
	b := kit.Must(partition(r, 0).Basis(job.Default(), targetsOf(r)))
	operator := kit.One(6)
	operator[0][4] = 1
	rows, ofColumn := b.Sectors(sparseOf(operator))
	// The gauge takes the last doublet first.
	for column, want := range [][]int32{0: {5, 4, 1, 0}, 2: {3, 2}, 4: {5, 4, 1, 0}} {
		if got := rows[ofColumn(column)]; want != nil && !slices.Equal(got, want) {
			t.Errorf("column %d lies in the rows %v, want %v", column, got, want)
		}
	}
}
