package conformance

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// conjugated returns an irrep r of a group of the catalog in another basis, with the matrices s·r(x)·inverse.
func conjugated(name, label string, s, inverse kit.M) (*qgroup.Irrep, error) {
	g := lookup(name)
	gens := generators(g.MustIrrep(label), func(m kit.M) kit.M { return s.Mul(m).Mul(inverse) })
	g, err := g.WithIrreps([]qgroup.Basis{{Matrices: gens}})
	if err != nil {
		return nil, err
	}
	return g.Irrep(label)
}

// graded returns the n×n matrix diag(1, …, top), whose entries form a geometric progression.
func graded(n int, top float64) kit.M {
	var sizes []float64
	for i := range n {
		sizes = append(sizes, math.Pow(top, float64(i)/float64(n-1)))
	}
	return diagonal(sizes...)
}

// invariantDefect takes the columns of c, which are invariants of a power of an irrep, back to the irrep's unitary
// basis by means of inverse. It returns the largest relative change that a generator makes to one of them there.
func invariantDefect(c *qgroup.CG, unitary *qgroup.Irrep, inverse kit.M, factors int) (worst float64) {
	power := func(m kit.M) kit.M {
		product := kit.One(1)
		for range factors {
			product = product.Kron(m)
		}
		return product
	}
	back := power(inverse).Mul(kit.Of(c.Matrix()))
	for column := range back[0] {
		v := back.Columns(column, 1)
		for _, s := range unitary.Group().Generators() {
			worst = max(worst, power(kit.Of(unitary.At(s))).Mul(v).Distance(v)/v.Distance(kit.Zero(len(v), 1)))
		}
	}
	return worst
}

// bothWays returns two functions that compute the invariants of a Kronecker power of r: by coupling the factors one by
// one, and by reducing their product.
func bothWays(r *qgroup.Irrep, factors int) map[string]func() (*qgroup.CG, error) {
	g := r.Group()
	return map[string]func() (*qgroup.CG, error){
		"coupled": func() (*qgroup.CG, error) { return cg.Invariants(g, slices.Repeat([]*qgroup.Irrep{r}, factors)) },
		"reduced": func() (*qgroup.CG, error) {
			return kit.Must(qgroup.Kron(slices.Repeat([]qgroup.Representation{r}, factors)...)).Reduce(qgroup.Only(g.MustIrrep("1")))
		},
	}
}

func TestBadlyScaledInvariants(t *testing.T) {
	r := kit.Must(conjugated("S3", "2", graded(2, 1e4), graded(2, 1e-4)))
	for way, invariants := range bothWays(r, 4) {
		c := kit.Must(invariants())
		miss := invariantDefect(c, lookup("S3").MustIrrep("2"), graded(2, 1e-4), 4)
		if len(c.Blocks()) != 3 || kit.Exceeds(miss, 1e-12) || kit.Exceeds(c.Residual(), 1e-7) {
			t.Errorf("%s: off by %.2g, with the residual %.2g", way, miss, c.Residual())
		}
	}
}

func TestAccurateOrRefused(t *testing.T) {
	answered := 0
	for _, test := range [][2]string{{"S3", "2"}, {"T7", "3"}, {"A4", "3"}, {"2T", "2"}} {
		unitary := lookup(test[0]).MustIrrep(test[1])
		n := unitary.Dim()
		for _, turn := range []kit.M{kit.One(n), kit.Unitary(n, 3)} {
			for _, top := range []float64{3, 100, 1e-3, 1e4, 1e6, 1e-8, 1e12, 1e18, 1e200} {
				q := kit.Unitary(n, 4)
				s, inverse := turn.Mul(graded(n, top)).Mul(q), q.Adjoint().Mul(graded(n, 1/top)).Mul(turn.Adjoint())
				r, err := conjugated(test[0], test[1], s, inverse)
				if err != nil {
					kit.WantError(t, err, qgroup.ErrNumerical)
					continue
				}
				for factors := 2; factors <= 4; factors++ {
					for way, invariants := range bothWays(r, factors) {
						c, err := invariants()
						if errors.Is(err, qgroup.ErrNumerical) && top != 3 || len(kit.Must(c, err).Blocks()) == 0 {
							continue
						}
						answered++
						if miss := invariantDefect(c, unitary, inverse, factors); kit.Exceeds(miss, 1e-5) {
							t.Errorf("%v at scale %g, %d factors %s: off by %.2g", test, top, factors, way, miss)
						}
					}
				}
			}
		}
	}
	if answered < 100 {
		t.Errorf("only %d answers", answered)
	}
}

// Exact arithmetic cuts off no small number, so even the smallest entry can be checked to a relative accuracy.
func TestBadlyScaledEntries(t *testing.T) {
	for _, file := range []string{
		"group: S3\nirrep r:\n[[1, 0], [0, -1]]\n[[-1/2, sqrt(3)/(2*10^4)], [10^4*sqrt(3)/2, 1/2]]",
		"group: T7\nirrep r:\ndiag(E(7), E(7)^2, E(7)^4)\n[[0, 1/10^3, 0], [0, 0, I/10^2], [-10^5*I, 0, 0]]",
	} {
		g := kit.Must(format.ReadGroup(strings.NewReader(file)))
		r := g.MustIrrep("r")
		compare := func(floats qgroup.Matrix, forms exact.Matrix) {
			rows, cols := floats.Dims()
			for i := range rows * cols {
				got, want := floats.At(i/cols, i%cols), forms.At(i/cols, i%cols).Complex128()
				if want != 0 && kit.Exceeds(cmplx.Abs(got/want-1), 1e-9) {
					t.Fatalf("%v: entry %d of %d is %v, not %v", g, i, rows*cols, got, want)
				}
			}
		}
		for factors := 2; factors <= 4; factors++ {
			c := kit.Must(cg.Couple(g, slices.Repeat([]*qgroup.Irrep{r}, factors)))
			compare(c.Matrix(), kit.Must(exact.CG(c)))
		}
		power, x := kit.Must(cg.SymmetricPower(r, 6)), g.Generators()[1]
		compare(kit.Must(power.At(x)), kit.Must(exact.At(power, x)))
	}
}

func TestLargeEntriesAreNotCalledInfinite(t *testing.T) {
	for _, top := range []float64{1e4, 1e7, 1e10, 1e14} {
		r := lookup("S3").MustIrrep("2")
		g, err := qgroup.FromMatrices(generators(r, func(m kit.M) kit.M { return graded(2, top).Mul(m).Mul(graded(2, 1/top)) }))
		if fmt.Sprint(g) != "group of order 6" {
			kit.WantError(t, err, qgroup.ErrNumerical)
		}
	}
}

// These results are accurate, and the first release returned them, so they must not be refused. Their residuals are
// large only because of the rounding in computing the residual.
func TestRescalingAloneIsNotRefused(t *testing.T) {
	for _, top := range []float64{1e5, 1e6, 1e-9} {
		r := kit.Must(conjugated("2O", "2", graded(2, top), graded(2, 1/top)))
		for factors := 4; factors <= 6; factors += 2 {
			c := kit.Must(bothWays(r, factors)["coupled"]())
			if miss := invariantDefect(c, lookup("2O").MustIrrep("2"), graded(2, 1/top), factors); kit.Exceeds(miss, 1e-13) {
				t.Errorf("%d factors at scale %g are off by %.2g", factors, top, miss)
			}
		}
	}
}

// Powers multiply the scales of a basis. Their products must still reduce, and come back from a file.
func TestPowersOfNonUnitaryBasesGoThroughJSON(t *testing.T) {
	shear := func(by complex128) kit.M { return kit.M{{1, 0, by}, {0, 1, 0}, {0, 0, 1}} }
	for _, test := range []struct {
		r      *qgroup.Irrep
		degree int
	}{
		{kit.Must(conjugated("S4", "3", shear(10), shear(-10))), 3},
		{kit.Must(conjugated("S3", "2", graded(2, 1e4), graded(2, 1e-4))), 4},
		{kit.Must(conjugated("2O", "2", graded(2, 1e6), graded(2, 1e-6))), 3},
	} {
		c, err := kit.Must(cg.SymmetricPower(test.r, test.degree)).Reduce()
		if err != nil {
			t.Errorf("%v: %v", test.r.Group(), err)
			continue
		}
		var file bytes.Buffer
		kit.Must(0, format.Write(&file, format.JSON, format.CG(c).Decimal()))
		_, products, err := format.ReadJSON(&file)
		if err != nil || kit.Of(products[0].Matrix()).Distance(kit.Of(c.Matrix())) != 0 {
			t.Errorf("%v is not read back: %v", test.r.Group(), err)
		}
	}
}

func TestBadScalesHideNoWrongRelation(t *testing.T) {
	for _, top := range []float64{1e6, 1e10, 1e16} {
		scale := func(m kit.M) kit.M { return graded(2, top).Mul(m).Mul(graded(2, 1/top)) }
		square := generators(lookup("D4").MustIrrep("E"), scale)
		triangle := generators(lookup("D3").MustIrrep("E"), scale)
		kit.WantError(t, kit.Failure(qgroup.NewRep(lookup("D3"), square)), qgroup.ErrInvalid, "relation")
		if series := kit.Must(kit.Must(qgroup.NewRep(lookup("D3"), triangle)).Series()); series.String() != "E" {
			t.Errorf("at scale %g the doublet is %v", top, series)
		}
	}
}

func TestNonUnitaryProductIsMadeUnitaryFactorByFactor(t *testing.T) {
	r := kit.Must(conjugated("S3", "2", kit.M{{1, 100}, {0, 1}}, kit.M{{1, -100}, {0, 1}}))
	if c := kit.Must(kit.Must(qgroup.Kron(r, r, r)).Reduce()); kit.Exceeds(c.Residual(), 1e-6) {
		t.Errorf("the residual is %.2g", c.Residual())
	}
}

// All these bases must be accepted, however the rounding falls.
func TestStronglyShearedIrreps(t *testing.T) {
	for _, label := range []string{"E1", "E2", "E5"} {
		for _, by := range [][2]complex128{{150, 1}, {300, 1}, {150, 2}, {50, 5}, {70, 10}} {
			s := kit.M{{1, 0}, {by[1], 1}}.Mul(kit.M{{1, by[0]}, {0, 1}})
			inverse := kit.M{{1, -by[0]}, {0, 1}}.Mul(kit.M{{1, 0}, {-by[1], 1}})
			r, err := conjugated("D25", label, s, inverse)
			if err != nil {
				t.Errorf("%s sheared by %v: %v", label, by, err)
				continue
			}
			basis, _, err := r.UnitaryBasis()
			for i, x := range r.Group().Generators() {
				m := kit.Of(kit.Must(basis, err).Matrices[i])
				trace := m[0][0] + m[1][1] - r.Character(x)
				if miss := max(m.Adjoint().Mul(m).Distance(kit.One(2)), cmplx.Abs(trace)); kit.Exceeds(miss, 1e-4) {
					t.Errorf("%s sheared by %v: the unitary basis is off by %.2g", label, by, miss)
				}
			}
		}
	}
}

// Entry (0, 0) of the n-th symmetric power of a matrix is the n-th power of its entry (0, 0).
func TestPowersOfNonUnitaryMatricesKeepTheirDigits(t *testing.T) {
	r := kit.Must(conjugated("2T", "2", kit.M{{1, 10}, {0, 1}}, kit.M{{1, -10}, {0, 1}}))
	power := kit.Must(cg.SymmetricPower(r, 6))
	for x := range r.Group().Order() {
		got, want := kit.Must(power.At(x)).At(0, 0), cmplx.Pow(r.At(x).At(0, 0), 6)
		if kit.Exceeds(cmplx.Abs(got-want), 1e-10*max(1, cmplx.Abs(want))) {
			t.Errorf("element %d has %v, not %v", x, got, want)
		}
	}
}
