package chartab_test

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// eachLargeTable runs a check on tables with so many classes that characters are induced and products are sieved.
// In these groups none, some or all of the nonlinear characters are induced, and some twists have a high order.
func eachLargeTable(t *testing.T, check func(*testing.T, *chartab.Table)) {
	for _, name := range []string{"C17xC18", "D601", "Q1080", "Delta(2883)", "Delta(7776)", "C90xS3", "C2xD260", "C37xSL(2,3)", "Q8xQ8xQ8xS3"} {
		t.Run(name, func(t *testing.T) {
			check(t, kit.Must(chartab.New(job.Default(), core.Open(kit.Must(catalog.Lookup(name))).Group)))
		})
	}
}

func TestLargeTablesAreOrthonormalAndSorted(t *testing.T) {
	eachLargeTable(t, func(t *testing.T, table *chartab.Table) {
		g, classes := table.Group, table.Classes.Members
		if len(table.Characters) != len(classes) {
			t.Fatalf("%d characters for %d classes", len(table.Characters), len(classes))
		}
		var previous []complex128
		for row, chi := range table.Characters {
			var values []complex128
			var indicator complex128
			for _, members := range classes {
				x := members[0]
				values = append(values, table.Value(row, x))
				indicator += dense.Times(float64(len(members))/float64(g.N), table.Value(row, g.Mul(x, x)))
				if kit.Exceeds(cmplx.Abs(table.Value(chi.Conjugate, x)-cmplx.Conj(table.Value(row, x))), 1e-14) {
					t.Fatalf("row %d is not the conjugate of row %d", chi.Conjugate, row)
				}
			}
			if kit.Exceeds(cmplx.Abs(indicator-complex(float64(chi.Indicator), 0)), 1e-12) {
				t.Fatalf("row %d has the indicator %v, and not %d", row, indicator, chi.Indicator)
			}
			if series, defect := table.Decompose(values); !slices.Equal(series, []chartab.Term{{Row: row, Count: 1}}) || kit.Exceeds(defect, 1e-12) {
				t.Fatalf("row %d has the series %v, within %.2g", row, series, defect)
			}
			if found := table.Identify(chi.Dim, func(x int) complex128 { return table.Value(row, x) }); found != row {
				t.Fatalf("row %d is identified as %d", row, found)
			}
			if row > 0 && cmp.Or(cmp.Compare(real(previous[0]), real(values[0])), slices.CompareFunc(previous, values, descending)) >= 0 {
				t.Fatalf("row %d is out of order", row)
			}
			previous = values
		}
		if found := table.Identify(1, func(int) complex128 { return 7 }); found != -1 {
			t.Errorf("what is no character is identified as %d", found)
		}
	})
}

func descending(a, b complex128) int {
	for _, d := range []float64{real(b - a), imag(b - a)} {
		if math.Abs(d) > dense.Tie {
			return cmp.Compare(d, 0)
		}
	}
	return 0
}

// The first products of a large table are sieved, and the later ones bisected.
func TestLargeProductsAgreeWithFloats(t *testing.T) {
	eachLargeTable(t, func(t *testing.T, table *chartab.Table) {
		k := len(table.Characters)
		for i := range k / 8 {
			a, b := k-1-i*i%k, i*37%k
			product := slices.Clone(table.Values(a))
			for c, v := range table.Values(b) {
				product[c] *= v
			}
			want, _ := table.Decompose(product)
			if got := table.Product(nil, a, b); !slices.Equal(got, want) {
				t.Fatalf("rows %d and %d give %v, and not %v", a, b, got, want)
			}
		}
	})
}
