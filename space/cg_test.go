package space_test

import (
	"maps"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// productDefect returns the largest error by which U fails to keep lengths or to intertwine. It tries random vectors
// and operations.
func productDefect(a, b *space.Irrep, c *space.CG, random *rand.Rand) float64 {
	rows, cols := c.Matrix().Dims()
	apply := func(v kit.M) kit.M {
		out := kit.Zero(rows, 2)
		for e := range c.Matrix().NonZero() {
			out[e.Row][0] += e.Value * v[e.Column][0]
			out[e.Row][1] += e.Value * v[e.Column][1]
		}
		return out
	}
	v := kit.Random(cols, 2, random.Uint64())
	uv := apply(v)
	defect := uv.Adjoint().Mul(uv).Distance(v.Adjoint().Mul(v)) / float64(max(1, cols))
	for range 3 {
		op, moved := translated(a.Group().Operations(), random), kit.M{}
		for _, block := range c.Blocks() {
			m := kit.Of(block.Irrep.At(op))
			moved = append(moved, m.Mul(after(op, v[block.Column:][:len(m)]))...)
		}
		// Write a vector of a ⊗ b as a matrix X, with a row for each basis vector of a. Then A ⊗ B takes X to A·X·Bᵀ.
		x, want := kit.Zero(a.Dim(), b.Dim()), kit.Zero(a.Dim(), b.Dim())
		for i, row := range apply(moved) {
			x[i/b.Dim()][i%b.Dim()] = uv[i][0]
			want[i/b.Dim()][i%b.Dim()] = row[0]
		}
		transposed := after(space.Operation{Reversal: true}, kit.Of(b.At(op)).Adjoint())
		defect = max(defect, kit.Of(a.At(op)).Mul(after(op, x)).Mul(transposed).Distance(want))
	}
	return defect
}

func TestProductsInAllGroups(t *testing.T) {
	random, rounds := rand.New(rand.NewPCG(16, 2)), 1
	if *kit.Long {
		rounds = 20
	}
	for _, ref := range references() {
		for i, v := range ref.variants() {
			for range rounds {
				a, b := ref.draw(v.Group, v.onWaves, random), ref.draw(v.Group, v.onWaves, random)
				if random.IntN(4) == 0 {
					b = a
				}
				c, err := space.Decompose(a, b)
				if err != nil {
					t.Errorf("%s, variant %d: %v ⊗ %v: %v", ref.Symbol, i, a, b, err)
					continue
				}
				rows, cols := c.Matrix().Dims()
				if defect := productDefect(a, b, c, random); rows != a.Dim()*b.Dim() || cols != rows || kit.Exceeds(defect, 1e-12) {
					t.Errorf("%s, variant %d: %v ⊗ %v is %d×%d, and misses by %g", ref.Symbol, i, a, b, rows, cols, defect)
				}
			}
		}
	}
}

func irrep(g *space.Group, label string, k ...float64) *space.Irrep {
	return kit.Must(g.Irrep(label, [3]float64(append(k, 0, 0, 0))))
}

func TestAtTheCentreTheCoefficientsAreTheClasss(t *testing.T) {
	for symbol, class := range map[string]string{"Fd-3m": "Oh*", "P2_13": "T*", "P6_3/m": "C6h*", "R3c": "C3v*"} {
		g, double := lookup(symbol), named(class)
		for want := range kit.Products(double) {
			factors := strings.Split(strings.Split(want.String(), " = ")[0], " ⊗ ")
			got := kit.Must(space.Decompose(irrep(g, factors[0]), irrep(g, factors[1])))
			if miss := kit.Of(got.Matrix()).Distance(kit.Of(want.Matrix())); kit.Exceeds(miss, 1e-13) {
				t.Errorf("%s: %v differs by %g", symbol, factors, miss)
			}
			for i, b := range got.Blocks() {
				if other := want.Blocks()[i]; b.Irrep.Label() != other.Irrep.Label() || b.Copy != other.Copy || b.Symmetry != other.Symmetry {
					t.Errorf("%s: %v has the block %v, not %v", symbol, factors, b, other)
				}
			}
		}
	}
}

// On a torus of 2×2×2 primitive cells, the space group of diamond becomes a finite group. The test compares with the
// irreps of that group, which come from the code for arbitrary finite groups.
func TestDiamondAgreesWithItsSupercell(t *testing.T) {
	ref, g := references()[226], references()[226].group()
	var ops []space.Operation
	for _, op := range ref.operations() {
		for n := range 8 {
			step := space.Operation{Rotation: ref.Rotations[0], Translation: [3]float64{float64(n & 1), float64(n >> 1 & 1), float64(n >> 2)}}
			ops = append(ops, step.Mul(op))
		}
	}
	places, table := map[string]int{}, make([][]int, len(ops))
	onTorus := func(op space.Operation) string {
		op.Translation = euclid.Vector(op.Translation).Map(func(x float64) float64 { return math.Mod(math.Round(8*x)+160, 16) })
		return op.String()
	}
	for x, op := range ops {
		places[onTorus(op)] = x
	}
	for x, a := range ops {
		for _, b := range ops {
			table[x] = append(table[x], places[onTorus(a.Mul(b))])
		}
	}
	quotient := kit.Must(qgroup.FromTable(table))
	finite := kit.Must(quotient.Irreps())
	match := func(r *space.Irrep) *qgroup.Irrep {
		return finite[slices.IndexFunc(finite, func(other *qgroup.Irrep) bool {
			return !slices.ContainsFunc(ops, func(op space.Operation) bool {
				return kit.Exceeds(cmplx.Abs(trace(kit.Of(r.At(op)))-other.Character(places[onTorus(op)])), 1e-9)
			})
		})]
	}
	var irreps []*space.Irrep
	same := map[*space.Irrep]*qgroup.Irrep{}
	for _, k := range [][3]float64{{}, {0.5, 0, 0.5}, {0.5, 0.5, 0.5}} {
		for _, r := range irrepsAt(g, k, false) {
			irreps = append(irreps, r)
			same[r] = match(r)
		}
	}
	if quotient.Order() != 384 || len(irreps) != len(finite) {
		t.Fatalf("%d irreps at Γ, X and L, and %d of the quotient of order %d", len(irreps), len(finite), quotient.Order())
	}
	for _, a := range irreps {
		for _, b := range irreps {
			got, want := map[*qgroup.Irrep]int{}, map[*qgroup.Irrep]int{}
			for _, term := range kit.Must(space.Product(a, b)) {
				got[same[irreps[slices.IndexFunc(irreps, term.Irrep.Equivalent)]]] = term.Multiplicity
			}
			for _, term := range kit.Must(kit.Must(qgroup.Kron(same[a], same[b])).Series()) {
				want[term.Irrep] = term.Multiplicity
			}
			if !maps.Equal(got, want) {
				t.Errorf("%v ⊗ %v is %v, not %v", a, b, got, want)
			}
		}
	}
}

func TestOneTargetAndItsArms(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 3))
	for _, g := range []*space.Group{lookup("P2_13"), lookup("P6_122 1'"), lookup("I4_1/a")} {
		a, b := irrepsAt(g, [3]float64{0.5, 0, 0}, true)[0], irrepsAt(g, [3]float64{0, 0.5, 0.25}, false)[0]
		whole := kit.Must(space.Decompose(a, b))
		for _, term := range whole.Series() {
			// The target is asked for at another arm, so that it has a basis of its own.
			star := term.Irrep.Star()
			others := irrepsAt(g, star[len(star)-1], true)
			target := others[slices.IndexFunc(others, term.Irrep.Equivalent)]
			c := kit.Must(space.DecomposeOnly(a, b, target))
			if len(c.Blocks()) != term.Multiplicity || kit.Must(space.Multiplicity(a, b, target)) != term.Multiplicity || kit.Exceeds(productDefect(a, b, c, random), 1e-12) {
				t.Fatalf("%v: %v in %v ⊗ %v has the blocks %v", g, target, a, b, c.Blocks())
			}
			rebuilt := kit.Zero(a.Dim()*b.Dim(), target.Dim())
			for _, part := range kit.Must(c.ByArms(0)) {
				for e := range part.Matrix.NonZero() {
					i, k := part.A*a.SmallDim()+e.Row/b.SmallDim(), part.B*b.SmallDim()+e.Row%b.SmallDim()
					rebuilt[i*b.Dim()+k][part.C*target.SmallDim()+e.Column] = e.Value
				}
			}
			if rebuilt.Distance(kit.Of(c.Matrix()).Columns(0, target.Dim())) != 0 {
				t.Errorf("%v: the arms of %v do not make up its block", g, target)
			}
		}
		none := kit.Must(space.DecomposeOnly(a, b, a))
		if _, cols := none.Matrix().Dims(); cols != 0 || kit.Must(space.Multiplicity(a, b, a)) != 0 {
			t.Errorf("%v: %v occurs", g, a)
		}
		kit.WantError(t, kit.Failure(none.ByArms(0)), qgroup.ErrInvalid, "no block 0")
	}
}

func TestCompatibility(t *testing.T) {
	diamond := lookup("Fd-3m")
	for _, c := range []struct {
		from *space.Irrep
		to   [3]float64
		want string
	}{
		{irrep(diamond, "T2g"), [3]float64{0, 0, 0.1}, "B2(0,0,0.1) ⊕ E(0,0,0.1)"},
		{irrep(diamond, "T1u"), [3]float64{0.1, 0, 0}, "A1(0.1,0,0) ⊕ E(0.1,0,0)"},
		{irrep(diamond, "T2g"), [3]float64{0.1, 0.1, 0.1}, "A1(0.1,0.1,0.1) ⊕ E(0.1,0.1,0.1)"},
	} {
		if got := kit.Must(c.from.Compatibility(c.to)).String(); got != c.want {
			t.Errorf("%v goes to %s, not %s", c.from, got, c.want)
		}
	}
	kit.WantError(t, kit.Failure(irrep(diamond, "A1g").Compatibility([3]float64{0, 0, 1})), qgroup.ErrInvalid, "straight way")
	// Close to its wave vector, the characters of the irreps into which an irrep splits must add up to its own
	// character.
	random := rand.New(rand.NewPCG(16, 4))
	for _, ref := range references() {
		for _, v := range ref.variants()[:3] {
			r := ref.draw(v.Group, v.onWaves, random)
			near := euclid.Vector(ref.Points[random.IntN(len(ref.Points))].K).Add(euclid.Vector{0, 0, 1}).Scale(1.0 / (1 << 14))
			series := kit.Must(r.Compatibility(near.Add(r.K())))
			for _, op := range series[0].Irrep.Little() {
				sum := -r.Character(op)
				for _, term := range series {
					sum += complex(float64(term.Multiplicity), 0) * term.Irrep.Character(op)
				}
				if !op.Reversal && kit.Exceeds(cmplx.Abs(sum), 0.01) {
					t.Errorf("%s: %v goes to %v, which misses by %v at %v", ref.Symbol, r, series, sum, op)
				}
			}
		}
	}
}

func TestFactorsMustBeOfOneGroup(t *testing.T) {
	a, b := irrep(lookup("P4mm"), "E"), irrep(lookup("P4mm"), "E")
	kit.WantError(t, kit.Failure(space.Decompose(a, b)), qgroup.ErrForeign, "irrep 1", "one Group value")
	kit.WantError(t, kit.Failure(space.Product(nil, b)), qgroup.ErrForeign, "irrep 0")
	kit.WantError(t, kit.Failure(space.DecomposeOnly(a, a, nil)), qgroup.ErrForeign, "irrep 2")
	kit.WantError(t, kit.Failure(space.Decompose(a, a, qgroup.WithLimits(qgroup.Limits{ResultBytes: 16}))), qgroup.ErrLimit)
}

func TestSharing(t *testing.T) {
	r, results := irrep(lookup("I4_132 1'"), "S1", 0.5, 0.5, 0.5), make([]string, 4)
	var all sync.WaitGroup
	for i := range results {
		all.Add(1)
		go func() {
			defer all.Done()
			results[i] = kit.Must(space.Decompose(r, r)).String()
		}()
	}
	all.Wait()
	if len(slices.Compact(results)) != 1 {
		t.Error("the goroutines disagree")
	}
}

func TestRoundedWaveVectorsForbidNothing(t *testing.T) {
	g := lookup("P6/mmm")
	onAxis := func(kz float64) *space.Irrep { return irrep(g, "A1", 0, 0, kz) }
	for _, k := range [][3]float64{{0.1667, 0.1, 0.2667}, {0.1111, 0.2222, 0.3333}, {0.1429, 0.1429, 0.2857}} {
		kit.WantError(t, kit.Failure(space.Multiplicity(onAxis(k[0]), onAxis(k[1]), onAxis(k[2]))), qgroup.ErrInvalid, "digits")
	}
	if n := kit.Must(space.Multiplicity(onAxis(0.1668), onAxis(0.1), onAxis(0.2668))); n != 1 {
		t.Errorf("%d copies", n)
	}
	for _, ninth := range []float64{0.1111, 0.111111} {
		kit.WantError(t, kit.Failure(space.Product(irrep(g, "A1", ninth, ninth), irrep(g, "A1", 2*ninth, 2*ninth))), qgroup.ErrInvalid, "digits")
	}
	if got := kit.Must(space.Product(irrep(g, "A1", 1.0/9, 1.0/9), irrep(g, "A1", 2.0/9, 2.0/9))).String(); !strings.Contains(got, "A1'(") {
		t.Errorf("K is not in %s", got)
	}
}
