package dense

import (
	"math"
)

// Dot returns Σ conj(x[i])·y[i].
func Dot(x, y []complex128) complex128 {
	var sum complex128
	y = y[:len(x)]
	for i, v := range x {
		sum += Conj(v) * y[i]
	}
	return sum
}

// Norm2 returns the squared length of x.
func Norm2(x []complex128) float64 {
	var sum float64
	for _, v := range x {
		sum += Abs2(v)
	}
	return sum
}

// Distance2 returns the squared length of x − y.
func Distance2(x, y []complex128) float64 {
	var sum float64
	for i, v := range x {
		sum += Abs2(v - y[i])
	}
	return sum
}

// Axpy adds a·x to y.
func Axpy(y []complex128, a complex128, x []complex128) {
	y = y[:len(x)]
	for i, v := range x {
		y[i] += a * v
	}
}

// Scale multiplies x by s.
func Scale(x []complex128, s float64) {
	for i, v := range x {
		x[i] = Times(s, v)
	}
}

// Normalize scales x to length 1.
func Normalize(x []complex128) { Scale(x, 1/math.Sqrt(Norm2(x))) }

// Least returns the index of the least value. A later value must be smaller by more than [Tie] to be preferred, so that
// rounding does not decide, and every machine chooses the same pivot.
func Least(values []float64) int {
	best := 0
	for i, v := range values {
		if v < values[best]-Tie {
			best = i
		}
	}
	return best
}

// A Term is a non-zero entry of a sparse vector.
type Term struct {
	Index int
	Value complex128
}

// Terms appends the non-zero entries of x to dst.
func Terms(dst []Term, x []complex128) []Term {
	for i, v := range x {
		if v != 0 {
			dst = append(dst, Term{i, v})
		}
	}
	return dst
}

// Combine sets dst to a linear combination of rows of src: the sum over the terms t of t.Value times row t.Index.
// Row r is the len(dst) numbers from src[r·stride] on. Matrix products and changes of basis spend their time here, so
// it adds four terms in each pass over dst.
func Combine(dst []complex128, terms []Term, src []complex128, stride int) {
	row := func(k int) []complex128 { return src[terms[k].Index*stride:][:len(dst)] }
	// The first pass takes the terms that do not fill a group of four, and overwrites dst.
	head := len(terms) % 4
	switch head {
	case 0:
		clear(dst)
	case 1:
		a, x := terms[0].Value, row(0)
		for i := range dst {
			dst[i] = a * x[i]
		}
	case 2:
		a, b, x, y := terms[0].Value, terms[1].Value, row(0), row(1)
		for i := range dst {
			dst[i] = a*x[i] + b*y[i]
		}
	case 3:
		a, b, c, x, y, z := terms[0].Value, terms[1].Value, terms[2].Value, row(0), row(1), row(2)
		for i := range dst {
			dst[i] = a*x[i] + b*y[i] + c*z[i]
		}
	}
	for k := head; k < len(terms); k += 4 {
		a, b, c, d := terms[k].Value, terms[k+1].Value, terms[k+2].Value, terms[k+3].Value
		x, y, z, w := row(k), row(k+1), row(k+2), row(k+3)
		for i := range dst {
			dst[i] += (a*x[i] + b*y[i]) + (c*z[i] + d*w[i])
		}
	}
}

// Sparse is a matrix as a list of the non-zero entries of each row. For large matrices, see package sparse.
type Sparse [][]Term

// Sparse lists the non-zero entries of m.
func (m Matrix) Sparse() Sparse {
	count := 0
	for _, v := range m.Data {
		if v != 0 {
			count++
		}
	}
	rows, all := make(Sparse, m.Rows), make([]Term, 0, count)
	for i := range rows {
		start := len(all)
		all = Terms(all, m.Row(i))
		rows[i] = all[start:]
	}
	return rows
}

// Apply sets dst to s·x.
func (s Sparse) Apply(dst, x []complex128) {
	for i, row := range s {
		var sum complex128
		for _, t := range row {
			sum += t.Value * x[t.Index]
		}
		dst[i] = sum
	}
}
