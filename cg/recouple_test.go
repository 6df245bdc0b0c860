package cg_test

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

type irrep = *qgroup.Irrep

// symbols remembers the F- and R-symbols of a group.
type symbols struct {
	g    *qgroup.Group
	list []irrep
	f    map[[4]irrep]*fSymbols
	r    map[[3]irrep]qgroup.Matrix
}

type fSymbols struct {
	rows, columns []cg.Channel
	matrix        kit.M
}

func newSymbols(g *qgroup.Group) *symbols {
	return &symbols{g, kit.Must(g.Irreps()), map[[4]irrep]*fSymbols{}, map[[3]irrep]qgroup.Matrix{}}
}

func (s *symbols) F(a, b, c, d irrep) *fSymbols {
	key := [4]irrep{a, b, c, d}
	if s.f[key] == nil {
		r := kit.Must(cg.Recouple(s.g, a, b, c, d))
		s.f[key] = &fSymbols{r.Rows(), r.Columns(), kit.Of(r.Matrix())}
	}
	return s.f[key]
}

func (s *symbols) R(a, b, c irrep) qgroup.Matrix {
	key := [3]irrep{a, b, c}
	if _, ok := s.r[key]; !ok {
		s.r[key] = kit.Must(cg.Exchange(s.g, a, b, c))
	}
	return s.r[key]
}

// move expands the channel from of (ab)c in the channels of a(bc). It calls f with each of those and its F-symbol.
func (s *symbols) move(a, b, c, d irrep, from cg.Channel, f func(to cg.Channel, share complex128)) {
	symbols := s.F(a, b, c, d)
	for k, share := range symbols.matrix[slices.Index(symbols.rows, from)] {
		f(symbols.columns[k], share)
	}
}

func channel(r irrep, inner, outer int) cg.Channel {
	return cg.Channel{Irrep: r, Inner: inner, Outer: outer}
}

func largest[K comparable](differences map[K]complex128) (worst float64) {
	for _, v := range differences {
		worst = max(worst, cmplx.Abs(v))
	}
	return worst
}

// pentagon takes each state of ((ab)c)d → e to a(b(cd)) in two moves and in three, and returns the largest difference.
func (s *symbols) pentagon(a, b, c, d, e irrep) (worst float64, states int) {
	type tree struct {
		cd, bcd            irrep
		inner, middle, top int
	}
	for _, abc := range s.list {
		copies, _ := s.R(abc, d, e).Dims()
		for _, start := range s.F(a, b, c, abc).rows {
			for top := range copies {
				difference := map[tree]complex128{}
				s.move(start.Irrep, c, d, e, channel(abc, start.Outer, top), func(cd cg.Channel, x complex128) {
					s.move(a, b, cd.Irrep, e, channel(start.Irrep, start.Inner, cd.Outer), func(bcd cg.Channel, y complex128) {
						difference[tree{cd.Irrep, bcd.Irrep, cd.Inner, bcd.Inner, bcd.Outer}] += x * y
					})
				})
				s.move(a, b, c, abc, start, func(bc cg.Channel, x complex128) {
					s.move(a, bc.Irrep, d, e, channel(abc, bc.Outer, top), func(bcd cg.Channel, y complex128) {
						s.move(b, c, d, bcd.Irrep, channel(bc.Irrep, bc.Inner, bcd.Inner), func(cd cg.Channel, z complex128) {
							difference[tree{cd.Irrep, bcd.Irrep, cd.Inner, cd.Outer, bcd.Outer}] -= x * y * z
						})
					})
				})
				worst, states = max(worst, largest(difference)), states+1
			}
		}
	}
	return worst, states
}

// hexagon takes each state of (ab)c → d to b(ca), moving a past b and c at once and one by one.
func (s *symbols) hexagon(a, b, c, d irrep) (worst float64) {
	swap := func(x, y, z irrep, from int, f func(to int, share complex128)) {
		for to, share := range kit.Of(s.R(x, y, z))[from] {
			f(to, share)
		}
	}
	for _, start := range s.F(a, b, c, d).rows {
		difference := map[cg.Channel]complex128{}
		s.move(a, b, c, d, start, func(bc cg.Channel, x complex128) {
			swap(a, bc.Irrep, d, bc.Outer, func(outer int, y complex128) {
				s.move(b, c, a, d, channel(bc.Irrep, bc.Inner, outer), func(ca cg.Channel, z complex128) { difference[ca] += x * y * z })
			})
		})
		swap(a, b, start.Irrep, start.Inner, func(inner int, x complex128) {
			s.move(b, a, c, d, channel(start.Irrep, inner, start.Outer), func(ac cg.Channel, y complex128) {
				swap(a, c, ac.Irrep, ac.Inner, func(inner int, z complex128) { difference[channel(ac.Irrep, inner, ac.Outer)] -= x * y * z })
			})
		})
		worst = max(worst, largest(difference))
	}
	return worst
}

func (s *symbols) check(t *testing.T, labelling int) (states int) {
	var r [5]irrep
	for i := range r {
		r[i], labelling = s.list[labelling%len(s.list)], labelling/len(s.list)
	}
	pentagon, states := s.pentagon(r[0], r[1], r[2], r[3], r[4])
	if hexagon := s.hexagon(r[0], r[1], r[2], r[3]); !(max(pentagon, hexagon) <= 1e-12) {
		t.Fatalf("%v, %v: pentagon %.2g, hexagon %.2g", s.g, r, pentagon, hexagon)
	}
	return states
}

func TestPentagonAndHexagon(t *testing.T) {
	for _, g := range []*qgroup.Group{lookup("Q8"), lookup("S3"), lookup("A4"), lookup("T7"), lookup("2T"), scrambled("T7")} {
		s, states := newSymbols(g), 0
		for labelling := range int(math.Pow(float64(len(s.list)), 5)) {
			states += s.check(t, labelling)
		}
		if states < 100 {
			t.Errorf("%v: only %d states", g, states)
		}
	}
	s, r := newSymbols(lookup("PSL(2,7)")), rand.New(rand.NewPCG(27, 1))
	states := 0
	for i := 0; i < 60 && (i < 10 || !testing.Short()); i++ {
		states += s.check(t, r.IntN(6*6*6*6*6))
	}
	if states == 0 {
		t.Error("PSL(2,7): no state was tried")
	}
}

func TestFSymbolsTellQ8FromD4(t *testing.T) {
	for _, r := range []irrep{lookup("Q8").MustIrrep("R5"), lookup("D4").MustIrrep("E")} {
		f := kit.Must(cg.Recouple(r.Group(), r, r, r, r))
		var labels []irrep
		for _, c := range f.Rows() {
			labels = append(labels, c.Irrep)
		}
		if !slices.Equal(labels, kit.Must(r.Group().Irreps())[:4]) || !slices.Equal(f.Rows(), f.Columns()) {
			t.Errorf("%v: the channels are %v", r.Group(), labels)
		}
		if want := map[string]complex128{"Q8": -0.5, "D4": 0.5}[r.Group().String()]; kit.Exceeds(cmplx.Abs(f.Matrix().At(0, 0)-want), 1e-15) || real(want)*2 != float64(r.Indicator()) {
			t.Errorf("%v:\n%v", r.Group(), f)
		}
	}
	g := distorted()
	two := g.MustIrrep("2")
	kit.WantError(t, kit.Failure(cg.Recouple(g, two, two, two, two)), qgroup.ErrNotUnitary)
	kit.WantError(t, kit.Failure(cg.Recouple(g, two, two, two, nil)), qgroup.ErrForeign)
}

func TestConjugateAndThreeJ(t *testing.T) {
	for _, g := range []*qgroup.Group{scrambled("2T"), scrambled("T7")} {
		for _, r := range kit.Must(g.Irreps()) {
			bar, link, err := cg.Conjugate(g, r)
			if err != nil {
				t.Fatal(err)
			}
			z := kit.Of(link)
			miss := z.Adjoint().Mul(z).Distance(kit.One(r.Dim()))
			for _, s := range g.Generators() {
				miss = max(miss, kit.Of(r.At(s)).Mul(z).Distance(z.Mul(kit.Of(bar.At(s)).Map(cmplx.Conj))))
			}
			if bar == r {
				miss = max(miss, z.Adjoint().Map(func(v complex128) complex128 { return complex(float64(r.Indicator()), 0) * cmplx.Conj(v) }).Distance(z))
			}
			if kit.Exceeds(miss, 1e-13) || (bar == r) != (r.Indicator() != 0) {
				t.Errorf("%v: the conjugate of %v is %v, off by %.2g", g, r, bar, miss)
			}
		}
		three := g.MustIrrep("3")
		symbols := kit.Must(cg.ThreeJ(g, three, three, three))
		var vectors kit.M
		for _, symbol := range symbols {
			vectors = append(vectors, symbol.Data())
			for _, s := range g.Generators() {
				m := kit.Of(three.At(s))
				if miss := m.Kron(m).Mul(kit.Of(symbol)).Distance(kit.Of(symbol).Mul(m.Map(cmplx.Conj))); kit.Exceeds(miss, 1e-13) {
					t.Errorf("%v: a 3j symbol is off by %.2g", g, miss)
				}
			}
		}
		if kit.Exceeds(vectors.Mul(vectors.Adjoint()).Distance(kit.One(2)), 1e-13) {
			t.Errorf("%v: the 3j symbols are not two orthonormal ones", g)
		}
	}
}
