package conformance

import (
	"encoding/json"
	"fmt"
	"math"
	"math/cmplx"
	"reflect"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// printed is a matrix as paper.json.gz stores it: rows of entries, each as its real and its imaginary part.
type printed [][][2]float64

func (p printed) matrix() kit.M {
	m := kit.Zero(len(p), len(p[0]))
	for i, row := range p {
		for j, v := range row {
			m[i][j] = complex(v[0], v[1])
		}
	}
	return m
}

// A printedProduct is the paper's product of the irreps A and B, with its targets C. All count from 1. Matrix is nil if
// the paper gives only the series.
type printedProduct struct {
	A, B   int
	C      []int
	Matrix printed
}

func paperGroups() []*qgroup.Group {
	return []*qgroup.Group{catalog.Q8(), catalog.Q16(), catalog.Q32(), catalog.G3242()}
}

// fromOne adds 1 to every number, in place, since the paper counts from 1.
func fromOne(lists [][]int) [][]int {
	for _, list := range lists {
		for i := range list {
			list[i]++
		}
	}
	return lists
}

func TestPaper(t *testing.T) {
	var paper map[string]struct {
		Table, Classes [][]int
		Irreps         [][]printed
		Series, CG     []printedProduct
	}
	kit.Must(0, json.Unmarshal(kit.Data("paper.json.gz"), &paper))
	tabulated := 0
	for _, g := range paperGroups() {
		want, irreps := paper[g.String()], kit.Must(g.Irreps())
		if !reflect.DeepEqual(fromOne(kit.Must(g.Table())), want.Table) || !reflect.DeepEqual(fromOne(g.Classes()), want.Classes) || len(irreps) != len(want.Irreps) {
			t.Fatalf("%v: the table, the classes or the number of irreps differ", g)
		}
		for i, r := range irreps {
			for x, m := range want.Irreps[i] {
				if miss := kit.Of(r.At(x)).Distance(m.matrix()); kit.Exceeds(miss, 1e-14) || r.Label() != fmt.Sprint("R", i+1) {
					t.Errorf("%v: %v at g%d is off by %.2g", g, r, x+1, miss)
				}
			}
		}
		for _, p := range slices.Concat(want.Series, want.CG) {
			c := kit.Must(cg.Decompose(g, irreps[p.A-1], irreps[p.B-1]))
			var series []int
			for _, b := range c.Blocks() {
				series = append(series, slices.Index(irreps, b.Irrep)+1)
			}
			if !slices.Equal(series, p.C) {
				t.Errorf("%v: %v is %v; the paper has %v", g, c.Rep(), series, p.C)
			}
			if p.Matrix == nil {
				continue
			}
			tabulated++
			if kit.Exceeds(kit.Of(c.Matrix()).Distance(p.Matrix.matrix()), 1e-14) {
				t.Errorf("%v: the paper differs from\n%v", g, c)
			}
		}
	}
	if tabulated != 36 {
		t.Errorf("compared %d products, not 36", tabulated)
	}
}

func TestPaperGroupsOnEveryElement(t *testing.T) {
	for _, g := range paperGroups() {
		eachOrderedPair(g, func(_, _ *qgroup.Irrep, c *qgroup.CG) {
			if miss := max(kit.Defect(c, elements(g)), c.Residual()); kit.Exceeds(miss, 1e-14) {
				t.Errorf("%v: %v is off by %.2g", g, c.Rep(), miss)
			}
			for _, v := range c.Matrix().Data() {
				for _, part := range []float64{real(v), imag(v)} {
					if !(math.Abs(part) >= 1e-3) && math.Float64bits(part) != 0 {
						t.Errorf("%v: %v has %v for a zero", g, c.Rep(), v)
					}
				}
			}
		})
	}
}

// This test follows the paper's method. The eigenvectors of its matrix for the eigenvalue 1, cut into blocks and given
// the phase that the gauge prescribes, must be the coefficients.
func TestTripleProduct(t *testing.T) {
	for _, g := range append(paperGroups()[:3], kit.Must(catalog.Lookup("S3"))) {
		eachOrderedPair(g, func(a, b *qgroup.Irrep, c *qgroup.CG) { checkTripleProduct(t, a, b, c) })
	}
	if g := catalog.G3242(); !testing.Short() {
		r := g.MustIrrep("R17")
		checkTripleProduct(t, r, r, kit.Must(cg.Decompose(g, r, r)))
	}
}

func checkTripleProduct(t *testing.T, a, b *qgroup.Irrep, c *qgroup.CG) {
	values, vectors, err := qgroup.Eigen(kit.Must(qgroup.TripleProduct(a, b)))
	n, u, blocks := a.Dim()*b.Dim(), kit.Of(c.Matrix()), c.Blocks()
	rank := len(values) - slices.IndexFunc(values, func(v float64) bool { return v > 1e-13 })
	if err != nil || len(values) != n*n || rank != len(blocks) || kit.Exceeds(math.Abs(values[n*n-rank]-1), 1e-13) {
		t.Fatalf("%v: eigenvalues %v, %v", c.Rep(), values, err)
	}
	for _, block := range blocks {
		// Eigenvalue 1 is degenerate, so take the eigenvector with the most weight in this block.
		var best kit.M
		most, d := 0.0, block.Irrep.Dim()
		for k := n*n - rank; k < n*n; k++ {
			part, weight := kit.Zero(n, d), 0.0
			for i := range n * d {
				part[i/d][i%d] = vectors.At(i/d*n+block.Column+i%d, k)
				weight += math.Pow(cmplx.Abs(part[i/d][i%d]), 2)
			}
			if weight > most {
				best, most = part, weight
			}
		}
		last := n - 1
		for cmplx.Abs(best[last][d-1]) < 1e-6 {
			last--
		}
		factor := cmplx.Rect(math.Sqrt(float64(d)/most), -cmplx.Phase(best[last][d-1]))
		if miss := best.Map(func(v complex128) complex128 { return factor * v }).Distance(u.Columns(block.Column, d)); kit.Exceeds(miss, 1e-13) {
			t.Errorf("%v: block %v is off by %.2g", c.Rep(), block.Irrep, miss)
		}
	}
}

func TestQuaternionNames(t *testing.T) {
	g := catalog.Q8()
	i, j := kit.Must(g.Element("i")), kit.Must(g.Element("j"))
	if i != 2 || j != 4 || g.Mul(i, j) != 7 || g.ElementName(7) != "k" || g.ElementName(g.Mul(j, i)) != "-k" || kit.Must(g.Element("g8")) != 7 {
		t.Error("i·j is not k = g8")
	}
}

func TestCentralProducts(t *testing.T) {
	small := kit.Must(qgroup.CentralProduct(catalog.Q8(), catalog.Q8(), nil))
	square := kit.Must(qgroup.DirectProduct(catalog.Q8(), catalog.Q8()))
	quotient, projection, err := square.Quotient([]int{1*8 + 1})
	if err != nil {
		t.Fatal(err)
	}
	checkHomomorphism(t, square, quotient, projection, 2)
	for _, h := range []*qgroup.Group{small, quotient, kit.Must(catalog.Lookup("Q8oQ8"))} {
		checkHomomorphism(t, h, catalog.G3242(), kit.Must(qgroup.Embedding(h, catalog.G3242())), 1)
		if h.Order() != 32 {
			t.Errorf("order %d", h.Order())
		}
	}
	other := kit.Must(qgroup.CentralProduct(catalog.Q8(), kit.Must(catalog.Lookup("D4")), nil))
	kit.WantError(t, kit.Failure(qgroup.Embedding(other, catalog.G3242())), qgroup.ErrNotFound)

	large, dims := kit.Must(qgroup.CentralProduct(catalog.Q32(), catalog.Q32(), [][2]int{{1, 1}})), map[int]int{}
	for _, r := range kit.Must(large.Irreps()) {
		dims[r.Dim()]++
	}
	if large.Order() != 512 || !reflect.DeepEqual(dims, map[int]int{1: 16, 2: 24, 4: 25}) {
		t.Errorf("order %d, dimensions %v", large.Order(), dims)
	}
	kit.CheckIrreps(t, large)
	kit.CheckProducts(t, large)
}
