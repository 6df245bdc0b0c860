package ring

import (
	"math"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// Column returns a copy of one column.
func (m Matrix[T]) Column(k int) []T {
	column := make([]T, m.Rows)
	for i := range column {
		column[i] = m.Row(i)[k]
	}
	return column
}

// A Span is some orthogonal copies of one irrep, each a matrix that intertwines.
// By Schur's lemma the last columns speak for them.
type Span[T Number] struct {
	Field  Field[T]
	Norms  []T // the squared lengths of the basis vectors, which are orthogonal
	Copies []Matrix[T]
}

// Dot returns the inner product, which is linear in y.
func (s *Span[T]) Dot(x, y []T) (sum T) {
	f := s.Field
	for i, norm := range s.Norms {
		if !f.IsZero(x[i]) && !f.IsZero(y[i]) {
			sum = f.Add(sum, f.Mul(f.Mul(f.Conj(x[i]), y[i]), norm))
		}
	}
	return sum
}

// Length2 returns the squared length of the last column.
func (s *Span[T]) Length2(m Matrix[T]) T {
	last := m.Column(m.Cols - 1)
	return s.Dot(last, last)
}

// AddNearest adds to m a multiple of the combination of the copies that is nearest to v in one column.
func (s *Span[T]) AddNearest(m Matrix[T], times, column int, v []T) {
	f := s.Field
	for _, c := range s.Copies {
		u := c.Column(column)
		if along := s.Dot(u, v); !f.IsZero(along) {
			Axpy(f, m.Data, f.Mul(f.Mul(along, f.Ratio(times, 1)), f.Inv(s.Dot(u, u))), c.Data)
		}
	}
}

// Orthogonalize takes from m its part along the copies, and returns its squared length.
func (s *Span[T]) Orthogonalize(m Matrix[T]) float64 {
	last := m.Cols - 1
	s.AddNearest(m, -1, last, m.Column(last))
	if !s.Field.Proves() {
		s.AddNearest(m, -1, last, m.Column(last)) // what rounding left
	}
	return real(s.Field.Complex(s.Length2(m)))
}

// Add appends a copy that is orthogonal to the others, and returns it at its new length.
func (s *Span[T]) Add(m Matrix[T]) Matrix[T] {
	m = m.Scale(s.Field, s.Field.Normalizer(s.Length2(m)))
	s.Copies = append(s.Copies, m)
	return m
}

func (*Floats) Normalizer(x complex128) complex128 { return complex(1/math.Sqrt(real(x)), 0) }

func (f *Exact) Normalizer(x cyclo.Number) cyclo.Number {
	if f.err != nil || x.IsZero() {
		return cyclo.Number{}
	}
	return f.Inv(cyclo.Sqrt(x).C)
}

func (f *Floats) Copies(c *core.CG) Span[complex128] {
	s := Span[complex128]{Field: f, Norms: make([]complex128, c.Rows())}
	for i := range s.Norms {
		s.Norms[i] = 1
	}
	for _, b := range c.Blocks {
		columns, err := c.Columns(f.Job, b)
		if err != nil {
			f.err = err
			break
		}
		s.Copies = append(s.Copies, Matrix[complex128](columns))
	}
	return s
}

func (f *Exact) Copies(c *core.CG) Span[cyclo.Number] {
	s := Span[cyclo.Number]{Field: f}
	coupling, err := c.ExactBlocks(&f.Meter)
	if err != nil {
		f.fail(err)
		return s
	}
	s.Norms = coupling.Norms()
	for _, b := range coupling.Blocks {
		s.Copies = append(s.Copies, Matrix[cyclo.Number](b.X))
	}
	return s
}

func (f *Floats) Scaled(r *core.Rep, x int) Matrix[complex128] { return f.At(r, x) }

func (f *Exact) Scaled(r *core.Rep, x int) Matrix[cyclo.Number] {
	exact, err := r.Exact(f.Meter.Job)
	f.fail(err)
	if f.err == nil {
		m, err := exact.Scaled(&f.Meter, x)
		if err == nil {
			return Matrix[cyclo.Number](m)
		}
		f.fail(err)
	}
	return New[cyclo.Number](r.Dim, r.Dim)
}
