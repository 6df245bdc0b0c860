package space_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// checkDimensions compares the dimensions of the small irreps of g with the reference at each of its points: scalar and
// spinor, without and with time reversal. The matrix onWaves takes the points to the cell of g.
func (ref reference) checkDimensions(t *testing.T, g *space.Group, onWaves euclid.Matrix) {
	t.Helper()
	groups := []*space.Group{g, kit.Must(g.Grey())}
	for _, p := range ref.Points {
		for i, want := range [][]int{p.Scalar, p.Spinor, p.ScalarReversed, p.SpinorReversed} {
			var dims []int
			for _, r := range irrepsAt(groups[i/2], onWaves.Apply(p.K), i%2 == 1) {
				dims = append(dims, r.SmallDim())
			}
			slices.Sort(dims)
			if !slices.Equal(dims, want) {
				t.Errorf("%s at %v: list %d is %v, not %v", ref.Symbol, p.K, i, dims, want)
			}
		}
	}
}

func TestEveryDimensionOfTheReference(t *testing.T) {
	points := 0
	for _, ref := range references() {
		ref.checkDimensions(t, ref.group(), euclid.Identity())
		points += len(ref.Points)
	}
	if points != 1739 {
		t.Errorf("%d wave vectors", points)
	}
}

func TestTheEightfoldLevelOf230(t *testing.T) {
	irreps := irrepsAt(lookup("Ia-3d1'"), [3]float64{1, 1, 1}, true)
	if !slices.ContainsFunc(irreps, func(r *space.Irrep) bool { return r.SmallDim() == 8 }) {
		t.Errorf("at H there are %v", irreps)
	}
}

func TestDimensionsInOtherCellsAndOrigins(t *testing.T) {
	for i, ref := range references() {
		cell := otherCells[i%2]
		ref.checkDimensions(t, ref.resettled(cell, uint64(i)), cell)
	}
}

// translated returns a random one of the operations, with a random lattice translation added.
func translated(ops []space.Operation, random *rand.Rand) space.Operation {
	op := ops[random.IntN(len(ops))]
	for i := range op.Translation {
		op.Translation[i] += float64(random.IntN(7) - 3)
	}
	return op
}

// after returns conj(m) if op reverses time, and otherwise m. That is what m becomes when op is moved past it.
func after(op space.Operation, m kit.M) kit.M {
	if op.Reversal {
		return m.Map(cmplx.Conj)
	}
	return m
}

func scaled(m kit.M, s complex128) kit.M {
	return m.Map(func(x complex128) complex128 { return s * x })
}

func trace(m kit.M) (sum complex128) {
	for i := range m {
		sum += m[i][i]
	}
	return sum
}

// lawDefect returns the largest error by which some random matrices of r fail to be unitary, or to multiply as their
// operations do.
func lawDefect(r *space.Irrep, random *rand.Rand) (defect float64) {
	g := r.Group()
	spinor := func(op space.Operation) kit.M { return kit.Of(kit.Must(g.Spinor(op))) }
	for range 3 {
		x, y := translated(g.Operations(), random), translated(g.Operations(), random)
		a, want := kit.Of(r.At(x)), kit.Of(r.At(x.Mul(y)))
		if r.IsSpinor() {
			want = scaled(want, trace(spinor(x).Mul(after(x, spinor(y))).Mul(spinor(x.Mul(y)).Adjoint()))/2)
		}
		defect = max(defect, a.Mul(after(x, kit.Of(r.At(y)))).Distance(want), a.Mul(a.Adjoint()).Distance(kit.One(r.Dim())))
		op := translated(r.Little()[:1+random.IntN(len(r.Little()))], random)
		if !op.Reversal {
			defect = max(defect, cmplx.Abs(r.Character(op)-trace(kit.Of(r.SmallAt(op)))))
		}
	}
	step := translated(r.Little()[:1], random)
	for arm, k := range r.Star() {
		phase, at := cmplx.Rect(1, -2*math.Pi*euclid.Vector(k).Dot(step.Translation)), arm*r.SmallDim()
		defect = max(defect, cmplx.Abs(r.At(step).At(at, at)-phase))
	}
	return defect
}

func TestMatricesObeyTheLaws(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	for _, ref := range references() {
		for i, v := range ref.variants() {
			for range 3 {
				r := ref.draw(v.Group, v.onWaves, random)
				if defect := lawDefect(r, random); kit.Exceeds(defect, 1e-12) {
					t.Errorf("%s, variant %d: %v misses by %g", ref.Symbol, i, r, defect)
				}
			}
		}
	}
}

func TestAtTheCentreTheIrrepsAreTheCatalogs(t *testing.T) {
	for number := 1; number <= 230; number++ {
		g := lookup(strconv.Itoa(number))
		class, axes := named(g.Class()), euclid.Matrix(g.Rotation()).Mul(euclid.Matrix(g.Lattice()).Transpose())
		irreps, want := irrepsAt(g, [3]float64{}, false), kit.Must(class.Irreps())
		for _, op := range irreps[0].Little() {
			x := 0
			for cartesian(class, x).Distance(floats(op.Rotation).In(axes)) > 1e-9 {
				x++
			}
			for i, r := range want {
				if irreps[i].Label() != r.Label() || kit.Exceeds(kit.Of(irreps[i].At(op)).Distance(kit.Of(r.At(x))), 1e-14) {
					t.Fatalf("%v: %v is not %v at %v", g, irreps[i], r, op)
				}
			}
		}
	}
}

func TestTypedWaveVectors(t *testing.T) {
	graphene := lookup("P6/mmm")
	for _, third := range []float64{0.3333, 0.33333, 0.3333333, float64(float32(1.0 / 3)), 1.0 / 3, 1 - 2.0/3} {
		r := irrepsAt(graphene, [3]float64{third, third, 0}, false)[0]
		if r.String() != "A1'(1/3,1/3,0)" || r.Dim() != 2 {
			t.Errorf("%v gives %v of dimension %d", third, r, r.Dim())
		}
	}
	for _, k := range [][3]float64{{0.6667, -0.3333, 0}, {0.6666, 0.6667, 1}} {
		if r := irrepsAt(graphene, k, false)[0]; r.Dim() != 2 {
			t.Errorf("%v gives %v", k, r)
		}
	}
	for _, k := range [][3]float64{{0.333, 0.333, 0}, {0.5, 0, 1e-8}, {0.5 - 1e-9, 0, 0}, {0.12346, -0.24691, 0}, {0.33333334, 0.33333334, 0.50000006}, {0, 0, 0.4999999}} {
		kit.WantError(t, kit.Failure(graphene.Irreps(k)), qgroup.ErrInvalid, "digits")
	}
	for _, k := range [][3]float64{{math.NaN(), 0, 0}, {0, math.Inf(1), 0}, {0, 0, 1e300}} {
		kit.WantError(t, kit.Failure(graphene.Irreps(k)), qgroup.ErrInvalid, "finite")
	}
	// The denominator of k does not matter, and a point that is merely near a special point is taken literally.
	for _, x := range []float64{0.3, 1 / 1000003.0, math.Sqrt2 - 1, 0.4999, 0.3334} {
		if got := labelsOf(irrepsAt(graphene, [3]float64{0, 0, x}, false)); got != "A1 A2 B1 B2 E1 E2" {
			t.Errorf("at %v there are %s", x, got)
		}
	}
}

func TestOperationsOutsideTheGroupHaveNoMatrix(t *testing.T) {
	r := kit.Must(lookup("P4_2/mnm").Irrep("A1", [3]float64{0, 0, 0.2}))
	ops := kit.Must(space.ParseOperations("-y,x,z; x,y,z,-1; z,x,y; x+0.5,y,z; -x,-y,-z"))
	for i, op := range ops {
		rows, _ := r.At(op).Dims()
		small, _ := r.SmallAt(op).Dims()
		if rows != i/4*2 || small != 0 || !cmplx.IsNaN(r.Character(op)) {
			t.Errorf("%v has %d and %d rows, and the character %v", op, rows, small, r.Character(op))
		}
	}
	kit.WantError(t, kit.Failure(r.Group().Spinor(ops[0])), qgroup.ErrInvalid, "-y,x,z", "no lattice translation")
	kit.WantError(t, kit.Failure(r.Group().Irrep("T2g", r.K())), qgroup.ErrNotFound, "T2g", "(0,0,0.2)", "B2")
}

func BenchmarkAllScalarIrreps(b *testing.B) {
	refs := references()
	for b.Loop() {
		for _, ref := range refs {
			g := ref.group()
			for _, p := range ref.Points {
				for _, r := range irrepsAt(g, p.K, false) {
					for _, op := range r.Little() {
						r.SmallAt(op)
					}
				}
			}
		}
	}
}

// A label must still mean the same irrep if the group is given anew, with its operations in another order and in a cell
// of twice the lengths.
func TestALabelMeansOneIrrep(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 6))
	for _, ref := range references() {
		g, cell := ref.group(), otherCells[1]
		again := kit.Must(space.FromOperations(cell.Mul(ref.Lattice), ref.inCell(cell, euclid.Vector{}, random)))
		r := ref.draw(g, euclid.Identity(), random)
		k := euclid.Vector(r.Star()[random.IntN(len(r.Star()))]).Add(euclid.Vector{1, -2, 3})
		if moved := kit.Must(g.Irrep(r.Label(), k)); !moved.Equivalent(r) {
			t.Errorf("%s: %v is not %v", ref.Symbol, moved, r)
		}
		again = kit.Must(again.WithAxes(g.Rotation()[2], g.Rotation()[0]))
		same := kit.Must(again.Irrep(r.Label(), cell.Apply(r.K())))
		for _, op := range r.Little() {
			if miss := cmplx.Abs(r.Character(op) - same.Character(inBasis(op, cell.Dual()))); kit.Exceeds(miss, 1e-12) {
				t.Errorf("%s: %v and %v differ at %v", ref.Symbol, r, same, op)
			}
		}
	}
}

func TestNoiseInTheLatticeChangesNoLabel(t *testing.T) {
	for symbol, k := range map[string][3]float64{"I4_1/a": {0.5, 0.5, 0.2}, "P6_3/m": {1.0 / 3, 1.0 / 3, 0.5}, "P4_2/n": {0.5, 0.5, 0.2}} {
		g := lookup(symbol)
		want := irrepsAt(g, k, false)
		for _, noise := range []float64{-1e-6, 1e-6} {
			lattice := g.Lattice()
			lattice[0][1] += noise
			for i, r := range irrepsAt(kit.Must(space.FromOperations(lattice, g.Operations())), k, false) {
				for _, op := range r.Little() {
					if kit.Exceeds(cmplx.Abs(r.Character(op)-want[i].Character(op)), 1e-12) {
						t.Fatalf("%s: %v changes at %v", symbol, r, op)
					}
				}
			}
		}
	}
}

func TestTimeReversalKeepsTheLabelsOfTheHalf(t *testing.T) {
	plain, grey := lookup("P3"), lookup("P31'")
	for _, kz := range []float64{0.2, -0.2} {
		r := irrep(plain, "1E", 0, 0, kz)
		if op := r.Little()[1]; r.Character(op) != irrep(grey, "1E", 0, 0, kz).Character(op) {
			t.Errorf("%v has changed", r)
		}
	}
	if !irrep(grey, "1E", 0, 0, 0.2).Equivalent(irrep(grey, "2E", 0, 0, -0.2)) {
		t.Error("1E at k is not the reverse of 2E at −k")
	}
}
