package testkit_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// A recorder stands in for a testing.TB, and records the failures that are reported to it.
type recorder struct {
	testing.TB
	complaints string
}

func (r *recorder) Helper() {}

func (r *recorder) Errorf(format string, args ...any) { r.complaints += fmt.Sprintf(format, args...) }

func (r *recorder) Fatalf(format string, args ...any) { panic(fmt.Sprintf(format, args...)) }

// complaintsOf runs check, and returns the failures that it reports, followed by the value that it panics with, if any.
func complaintsOf(check func(testing.TB)) (complaints string) {
	r := &recorder{}
	defer func() {
		complaints = r.complaints
		if value := recover(); value != nil {
			complaints += fmt.Sprint(value)
		}
	}()
	check(r)
	return ""
}

func TestComparisonsFailOnNaNAndOnOtherShapes(t *testing.T) {
	m := kit.M{{1, 1i}}
	for _, c := range []struct {
		other kit.M
		want  float64
	}{
		{m, 0}, {kit.M{{1, -1i}}, 2},
		{kit.M{{1, cmplx.NaN()}}, math.Inf(1)}, {kit.M{{1, 1i, 0}}, math.Inf(1)}, {kit.M{{1, 1i}, {0, 0}}, math.Inf(1)},
	} {
		if got := m.Distance(c.other); got != c.want {
			t.Errorf("the distance to %v is %v, want %v", c.other, got, c.want)
		}
	}
	if kit.Exceeds(1, 1) || !kit.Exceeds(2, 1) || !kit.Exceeds(math.NaN(), 1) {
		t.Error("Exceeds must pass the bound itself, and nothing above it, nor NaN")
	}
}

func TestDefectNoticesAWrongMatrix(t *testing.T) {
	g, doublet := kit.S3()
	// Eleven copies of the square have 44 columns, so that Defect tests only two random vectors.
	square := kit.Must(qgroup.Kron(doublet, doublet))
	for _, copies := range []int{1, 11} {
		c := kit.Must(kit.Must(qgroup.Sum(slices.Repeat([]qgroup.Representation{square}, copies)...)).Reduce())
		kit.WantEachNoticed(t, split.Open(c).Floats.Data, qgroup.ErrNumerical, func() error {
			if kit.Defect(c, g.Generators()) > 1e-12 {
				return qgroup.ErrNumerical
			}
			return nil
		})
	}
	empty := kit.Must(doublet.Rep().Reduce(qgroup.Only(kit.Must(g.Irreps())[0])))
	g, doublet = kit.NonUnitaryS3()
	zero := kit.Must(cg.Decompose(g, doublet, doublet))
	clear(split.Open(zero).Floats.Data)
	if !math.IsInf(kit.Defect(empty, nil), 1) || !math.IsInf(kit.Defect(zero, g.Generators()), 1) {
		t.Error("a matrix without columns, or one of zeros, passes")
	}
}

func TestLawsNoticeAWrongGroup(t *testing.T) {
	irrepsOf := func(g *qgroup.Group) *core.Irreps { return kit.Must(core.Open(g).Irreps(job.Default())) }
	// Each case gets its own S3 and what GAP says of it, and damages one of them before it runs a check.
	type check = func(t testing.TB, g *qgroup.Group, doublet *qgroup.Irrep, known kit.Known)
	irrepsAfter := func(spoil func(g *qgroup.Group, doublet *qgroup.Irrep)) check {
		return func(t testing.TB, g *qgroup.Group, doublet *qgroup.Irrep, _ kit.Known) {
			spoil(g, doublet)
			kit.CheckIrreps(t, g)
		}
	}
	groupAfter := func(spoil func(*kit.Known)) check {
		return func(t testing.TB, g *qgroup.Group, _ *qgroup.Irrep, known kit.Known) {
			spoil(&known)
			kit.CheckGroup(t, g, known)
		}
	}
	nonUnitary, _ := kit.NonUnitaryS3()
	for name, c := range map[string]struct {
		check check
		want  string
	}{
		"right":          {groupAfter(func(*kit.Known) {}), ""},
		"the order":      {groupAfter(func(k *kit.Known) { k.Order++ }), "GAP has"},
		"the classes":    {groupAfter(func(k *kit.Known) { k.ClassSizes[2]++ }), "GAP has"},
		"an indicator":   {groupAfter(func(k *kit.Known) { k.Irreps[2][1] = -1 }), "GAP has"},
		"multiplicities": {groupAfter(func(k *kit.Known) { k.Multiplicities[0]++ }), "multiplicities"},
		"no homomorphism": {irrepsAfter(func(_ *qgroup.Group, doublet *qgroup.Irrep) {
			kit.Generators(doublet)[1].Data[1] *= -1
		}), "irrep 2 breaks a law"},
		"another character": {irrepsAfter(func(_ *qgroup.Group, doublet *qgroup.Irrep) {
			copy(kit.Generators(doublet)[0].Data, dense.Identity(2).Data)
		}), "irrep 2 breaks a law"},
		"the trivial irrep second": {irrepsAfter(func(g *qgroup.Group, _ *qgroup.Irrep) {
			slices.Reverse(irrepsOf(g).List[:2])
		}), "breaks a law"},
		"a missing irrep": {irrepsAfter(func(g *qgroup.Group, _ *qgroup.Irrep) {
			irrepsOf(g).List = irrepsOf(g).List[:2]
		}), "add up to 2"},
		"non-unitary irreps": {func(t testing.TB, _ *qgroup.Group, _ *qgroup.Irrep, _ kit.Known) {
			kit.CheckIrreps(t, nonUnitary)
		}, "irrep 2 breaks a law"},
		"non-unitary products": {func(t testing.TB, _ *qgroup.Group, _ *qgroup.Irrep, _ kit.Known) {
			kit.CheckProducts(t, nonUnitary)
		}, "is 2×2"},
		"missing products": {func(t testing.TB, g *qgroup.Group, _ *qgroup.Irrep, _ kit.Known) {
			irrepsOf(g).List = irrepsOf(g).List[:2]
			kit.CheckProducts(t, g)
		}, "3 products of 3 irreps"},
		"wrong products": {func(t testing.TB, g *qgroup.Group, doublet *qgroup.Irrep, _ kit.Known) {
			kit.CheckProducts(t, g)
			kit.Generators(doublet)[1].Data[1] *= -1
			kit.CheckProducts(t, g)
		}, "is off by"},
	} {
		g, doublet := kit.S3()
		known := kit.Known{
			Order: 6, ClassSizes: []int{1, 2, 3}, Irreps: [][2]int{{1, 1}, {1, 1}, {2, 1}}, Multiplicities: []int{8},
		}
		got := complaintsOf(func(t testing.TB) { c.check(t, g, doublet, known) })
		if !strings.Contains(got, c.want) || (got == "") != (c.want == "") {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestExpectationsComplain(t *testing.T) {
	t.Chdir(t.TempDir())
	kit.Must(0, os.Mkdir("testdata", 0o755))
	kit.Must(0, os.WriteFile("testdata/golden", []byte("right"), 0o644))
	err := fmt.Errorf("%w: the cause", qgroup.ErrInvalid)
	for name, check := range map[string]func(testing.TB){
		"right error":  func(t testing.TB) { kit.WantError(t, err, qgroup.ErrInvalid, "cause") },
		"no error":     func(t testing.TB) { kit.WantError(t, nil, qgroup.ErrInvalid) },
		"another kind": func(t testing.TB) { kit.WantError(t, err, qgroup.ErrLimit, "cause") },
		"other words":  func(t testing.TB) { kit.WantError(t, err, qgroup.ErrInvalid, "cause", "place") },
		"right output": func(t testing.TB) { kit.Golden(t, "golden", []byte("right")) },
		"other output": func(t testing.TB) { kit.Golden(t, "golden", []byte("wrong")) },
	} {
		if got := complaintsOf(check); (got == "") != strings.HasPrefix(name, "right") {
			t.Errorf("%s: %q", name, got)
		}
	}
}
