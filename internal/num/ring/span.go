package ring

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
			f.Axpy(m.Data, f.Mul(f.Mul(along, f.Ratio(times, 1)), f.Inv(s.Dot(u, u))), c.Data)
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
