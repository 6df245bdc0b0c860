package testkit

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
)

// M is a matrix for tests, as a list of rows. Its arithmetic is plain loops that share no code with the library's, so
// that a bug there cannot hide itself.
type M [][]complex128

// Zero returns a zero matrix.
func Zero(rows, cols int) M {
	m := make(M, rows)
	for i := range m {
		m[i] = make([]complex128, cols)
	}
	return m
}

// One returns a unit matrix.
func One(n int) M {
	m := Zero(n, n)
	for i := range m {
		m[i][i] = 1
	}
	return m
}

// Of returns a copy of a matrix of the library as an M.
func Of(m qgroup.Matrix) M {
	rows, cols := m.Dims()
	return slices.AppendSeq(make(M, 0, rows), slices.Chunk(m.Data(), max(cols, 1)))
}

// Matrix returns a copy of m as a matrix of the library.
func (m M) Matrix() qgroup.Matrix {
	return Must(qgroup.NewMatrix(len(m), len(m[0]), slices.Concat(m...)))
}

// Mul returns m·n.
func (m M) Mul(n M) M {
	out := Zero(len(m), len(n[0]))
	for i, row := range m {
		for k, v := range row {
			if v == 0 {
				continue
			}
			sum := out[i][:len(n[k])]
			for j, w := range n[k] {
				sum[j] += v * w
			}
		}
	}
	return out
}

// Map returns the matrix with the entries f(m[i][j]).
func (m M) Map(f func(complex128) complex128) M {
	out := Zero(len(m), len(m[0]))
	for i, row := range m {
		for j, v := range row {
			out[i][j] = f(v)
		}
	}
	return out
}

// Adjoint returns the conjugate transpose.
func (m M) Adjoint() M {
	out := Zero(len(m[0]), len(m))
	for i, row := range m {
		for j, v := range row {
			out[j][i] = cmplx.Conj(v)
		}
	}
	return out
}

// Kron returns m ⊗ n.
func (m M) Kron(n M) M {
	r, c := len(n), len(n[0])
	out := Zero(len(m)*r, len(m[0])*c)
	for i, row := range out {
		for j := range row {
			row[j] = m[i/r][j/c] * n[i%r][j%c]
		}
	}
	return out
}

// Columns returns n adjacent columns of m, starting with column from. The result shares its entries with m.
func (m M) Columns(from, n int) M {
	out := make(M, len(m))
	for i, row := range m {
		out[i] = row[from : from+n]
	}
	return out
}

// Distance returns the largest |m[i][j] − n[i][j]|. It returns +Inf if there is a NaN, or if the shapes differ.
func (m M) Distance(n M) float64 {
	var worst float64
	if len(m) != len(n) || len(m) > 0 && len(m[0]) != len(n[0]) {
		return math.Inf(1)
	}
	for i, row := range m {
		for j, v := range row {
			d := v - n[i][j]
			worst = max(worst, real(d)*real(d)+imag(d)*imag(d))
		}
	}
	if math.IsNaN(worst) {
		return math.Inf(1)
	}
	return math.Sqrt(worst)
}

// hasZeroColumn reports whether all entries of some column are 0.
func (m M) hasZeroColumn() bool {
	for k := 0; len(m) > 0 && k < len(m[0]); k++ {
		if !slices.ContainsFunc(m, func(row []complex128) bool { return row[k] != 0 }) {
			return true
		}
	}
	return false
}

// accuracy is the largest error that the manual promises for computed irreps and those of the catalog.
const accuracy = 1e-12

// Exceeds reports whether the error miss is above its bound, or is NaN. A plain miss > bound would let NaN pass.
func Exceeds(miss, bound float64) bool { return !(miss <= bound) }

// Random returns a matrix of Gaussian complex entries. The same seed gives the same matrix.
func Random(rows, cols int, seed uint64) M {
	r := rand.New(rand.NewPCG(seed, 1))
	return Zero(rows, cols).Map(func(complex128) complex128 { return complex(r.NormFloat64(), r.NormFloat64()) })
}

// Unitary returns a random n×n unitary matrix. The same seed gives the same matrix.
func Unitary(n int, seed uint64) M {
	m := Random(n, n, seed)
	for i, row := range m {
		// Gram–Schmidt: the first 2i rounds remove each earlier row twice, for accuracy, and the last normalizes.
		for k := range 2*i + 1 {
			earlier := row
			if k < 2*i {
				earlier = m[k%i]
			}
			var dot complex128
			for j, v := range earlier {
				dot += cmplx.Conj(v) * row[j]
			}
			for j, v := range earlier {
				if k < 2*i {
					row[j] -= dot * v
				} else {
					row[j] /= cmplx.Sqrt(dot)
				}
			}
		}
	}
	return m
}

// Defect returns the largest error in ρ(x)·U = U·(c₁ ⊕ c₂ ⊕ …)(x) over the given elements and, if c claims to be
// unitary, in U†·U = 1. It is independent of the library's own Residual. If U has more than 40 columns, both equations
// are tested only on two fixed random vectors. A U without columns, or with a column of zeros, has the defect +Inf.
func Defect(c *qgroup.CG, elements []int) float64 {
	u := Of(c.Matrix())
	_, n := c.Matrix().Dims()
	if n == 0 || u.hasZeroColumn() {
		return math.Inf(1) // nothing would be tested, since zero intertwines anything
	}
	probe := One(min(n, 40))
	if n > 40 {
		probe = Random(n, 2, 7).Map(func(v complex128) complex128 { return v / complex(cmplx.Abs(v), 0) })
	}
	image := u.Mul(probe)
	var worst float64
	if c.IsUnitary() {
		worst = image.Adjoint().Mul(u).Distance(probe.Adjoint())
	}
	for _, x := range elements {
		var moved M
		for _, b := range c.Blocks() {
			moved = append(moved, Of(b.Irrep.At(x)).Mul(probe[b.Column:b.Column+b.Irrep.Dim()])...)
		}
		worst = max(worst, Of(Must(c.Rep().At(x))).Mul(image).Distance(u.Mul(moved)))
	}
	return worst
}

// CheckIrreps tests, on a sample of elements, that the irreps of g are unitary homomorphisms whose traces are their
// characters. It also tests that the trivial irrep is first, and that the squares of the dimensions add up to |g|.
func CheckIrreps(t testing.TB, g *qgroup.Group) {
	t.Helper()
	r, squares := rand.New(rand.NewPCG(1, 2)), 0
	for i, irrep := range Must(g.Irreps()) {
		squares += irrep.Dim() * irrep.Dim()
		for _, pair := range samplePairs(g, r) {
			x, y := pair[0], pair[1]
			m := Of(irrep.At(x))
			var trace complex128
			for k := range m {
				trace += m[k][k]
			}
			miss := max(
				m.Mul(Of(irrep.At(y))).Distance(Of(irrep.At(g.Mul(x, y)))),
				m.Adjoint().Mul(m).Distance(One(len(m))),
				cmplx.Abs(trace-irrep.Character(x)))
			if Exceeds(miss, accuracy) || i == 0 && m.Distance(M{{1}}) > 0 {
				t.Fatalf("%v: irrep %v breaks a law by %.2g at elements %d and %d", g, irrep, miss, x, y)
			}
		}
	}
	if squares != g.Order() {
		t.Fatalf("%v: the squares of the dimensions add up to %d", g, squares)
	}
}

// samplePairs returns pairs of elements on which to test ρ(x)·ρ(y) = ρ(xy). Random pairs often pass even with wrong
// generators, because the library computes each matrix as a product of generators. So each generator is also paired
// with its inverse, which always tests a relation.
func samplePairs(g *qgroup.Group, r *rand.Rand) (pairs [][2]int) {
	for _, s := range g.Generators() {
		pairs = append(pairs, [2]int{r.IntN(g.Order()), s}, [2]int{g.Inverse(s), s})
	}
	return append(pairs, [2]int{r.IntN(g.Order()), r.IntN(g.Order())})
}

// Products yields the CG matrices of all pairs of irreps a ≤ b. It panics on an error, and if cg.All yields too few or
// too many, so that no test passes because its loop was empty.
func Products(g *qgroup.Group) iter.Seq[*qgroup.CG] {
	return func(yield func(*qgroup.CG) bool) {
		count := 0
		for c, err := range cg.All(context.Background(), g) {
			count++
			if !yield(Must(c, err)) {
				return
			}
		}
		if k := len(g.Classes()); count != k*(k+1)/2 {
			panic(fmt.Sprintf("%v: %d products of %d irreps", g, count, k))
		}
	}
}

// CheckProducts tests that the CG matrix of each pair a ≤ b is square and unitary, and intertwines on the generators.
// In the result, histogram[m−1] counts the terms of all these products that have the multiplicity m.
func CheckProducts(t testing.TB, g *qgroup.Group) (histogram []int) {
	t.Helper()
	for c := range Products(g) {
		if rows, cols := c.Matrix().Dims(); rows != cols || !c.IsUnitary() {
			t.Fatalf("%v: %v is %d×%d", g, c.Rep(), rows, cols)
		}
		if miss := Defect(c, g.Generators()); Exceeds(miss, accuracy) {
			t.Fatalf("%v: %v is off by %.2g", g, c.Rep(), miss)
		}
		for _, term := range c.Series() {
			histogram = append(histogram, make([]int, max(0, term.Multiplicity-len(histogram)))...)
			histogram[term.Multiplicity-1]++
		}
	}
	return histogram
}

// CheckTable compares the order of g, its class sizes, and the dimensions and indicators of its irreps with want.
func CheckTable(t testing.TB, g *qgroup.Group, want Known) {
	t.Helper()
	var (
		sizes  []int
		irreps [][2]int
	)
	for _, class := range g.Classes() {
		sizes = append(sizes, len(class))
	}
	for _, r := range Must(g.Irreps()) {
		irreps = append(irreps, [2]int{r.Dim(), r.Indicator()})
	}
	slices.Sort(sizes)
	slices.SortFunc(irreps, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	if g.Order() != want.Order || !slices.Equal(sizes, want.ClassSizes) || !slices.Equal(irreps, want.Irreps) {
		t.Fatalf("%s: order %d, classes %v, irreps %v; GAP has %d, %v, %v",
			want.Name, g.Order(), sizes, irreps, want.Order, want.ClassSizes, want.Irreps)
	}
}

// CheckGroup runs [CheckTable], [CheckIrreps] and [CheckProducts], and compares the multiplicities with want.
func CheckGroup(t testing.TB, g *qgroup.Group, want Known) {
	t.Helper()
	CheckTable(t, g, want)
	CheckIrreps(t, g)
	if got := CheckProducts(t, g); !slices.Equal(got, want.Multiplicities) {
		t.Fatalf("%s: multiplicities %v; GAP has %v", want.Name, got, want.Multiplicities)
	}
}
