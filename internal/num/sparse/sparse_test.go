package sparse_test

import (
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// drawn builds a matrix from random entries, some of which share a place or cancel. It also returns a dense model.
func drawn(rows, cols int, seed uint64) (*sparse.Matrix, kit.M) {
	model, values := kit.Zero(rows, cols), kit.Random(1, rows*cols/2, seed)[0]
	list := []sparse.Entry{{Value: 1}, {Value: -1}}
	for i, v := range values {
		h := dense.Mix(seed<<20 + uint64(i))
		e := sparse.Entry{Row: int(h % uint64(rows)), Column: int(h >> 32 % uint64(cols)), Value: v}
		model[e.Row][e.Column] += v
		list = append(list, e)
	}
	return kit.Must(sparse.FromList(job.Default(), rows, cols, len(list), func(i int) sparse.Entry { return list[i] })), model
}

// same checks that both ways to read a matrix agree with its dense model.
func same(t *testing.T, what string, m sparse.Reader, want kit.M) {
	t.Helper()
	rows, cols := m.Dims()
	listed, last := kit.Zero(rows, cols), -1
	for e := range m.NonZero {
		if place := e.Row*cols + e.Column; place <= last || e.Value == 0 || e.Value != m.At(e.Row, e.Column) {
			t.Errorf("%s lists %v", what, e)
		}
		listed[e.Row][e.Column], last = e.Value, e.Row*cols+e.Column
	}
	if miss := listed.Distance(want); kit.Exceeds(miss, 1e-14) {
		t.Errorf("%s is off by %.2g", what, miss)
	}
}

func TestAlgebra(t *testing.T) {
	j := job.Default()
	for seed := range uint64(20) {
		a, x := drawn(5, 7, seed)
		b, y := drawn(7, 4, seed+100)
		same(t, "the list", a, x)
		same(t, "the conjugate", a.Conj(), x.Map(cmplx.Conj))
		same(t, "the product", kit.Must(sparse.Mul(j, "", a, b)), x.Mul(y))
		same(t, "the Kronecker product", kit.Must(sparse.Kron(j, "", []*sparse.Matrix{a, b, b})), x.Kron(y).Kron(y))
		image := a.Apply(kit.Must(sparse.Expand(j, "", b)))
		same(t, "the action", kit.Must(sparse.Compress(j, "", (*sparse.Full)(&image))), x.Mul(y))
	}
}

func TestMonomials(t *testing.T) {
	j := job.Default()
	m := kit.Must(sparse.Monomials(j, [][]int{{1, 2, 0}, {0, 2, 1}}, [][]complex128{{1i, -1}}))
	same(t, "a cycle with phases", m[0], kit.M{{0, 0, 1}, {1i, 0, 0}, {0, -1, 0}})
	same(t, "a vector as a matrix", &sparse.Folded{Rows: 2, Cols: 3, Terms: []dense.Term{{Index: 2, Value: 1i}, {Index: 4, Value: 2}}}, kit.M{{0, 0, 1i}, {0, 2, 0}})
	w := kit.Must(sparse.Commute(j, m[0], m[1], false, 1e-10, 0))
	if w == nil || *w != (sparse.Witness{Row: 0, Column: 1, AB: 1}) || kit.Must(sparse.Commute(j, m[0], m[0], false, 1e-10, 0)) != nil {
		t.Errorf("the witness is %v", w)
	}
}
