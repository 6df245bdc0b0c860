package ring

// A Span holds mutually orthogonal copies of one irrep c in a representation ρ. Each copy is a matrix X with
// ρ(g)·X = X·c(g). Two copies count as orthogonal if their last columns are. If ρ and c are unitary, Schur's lemma then
// makes all their columns orthogonal.
type Span[T Number] struct {
	Field  Field[T]
	Norms  []T // the squared length of each basis vector of ρ; the basis is orthogonal
	Copies []Matrix[T]
}

// Dot returns the inner product Σ conj(x[i])·y[i]·Norms[i].
func (s *Span[T]) Dot(x, y []T) (sum T) {
	f := s.Field
	for i, norm := range s.Norms {
		if !f.IsZero(x[i]) && !f.IsZero(y[i]) {
			sum = f.Add(sum, f.Mul(f.Mul(f.Conj(x[i]), y[i]), norm))
		}
	}
	return sum
}

// Length2 returns the squared length of the last column of m.
func (s *Span[T]) Length2(m Matrix[T]) T {
	last := m.Column(m.Cols - 1)
	return s.Dot(last, last)
}

// AddNearest adds times·Y to m, where Y is the combination of the copies whose given column is nearest to v.
// That is Y = Σ X·⟨u, v⟩/⟨u, u⟩, where X runs over the copies and u is that column of X.
func (s *Span[T]) AddNearest(m Matrix[T], times, column int, v []T) {
	f := s.Field
	for _, c := range s.Copies {
		u := c.Column(column)
		if along := s.Dot(u, v); !f.IsZero(along) {
			f.Axpy(m.Data, f.Mul(f.Mul(along, f.Ratio(times, 1)), f.Inv(s.Dot(u, u))), c.Data)
		}
	}
}

// Orthogonalize subtracts from the copy m its components along s.Copies, in place. It returns the squared length of the
// last column of what remains.
func (s *Span[T]) Orthogonalize(m Matrix[T]) float64 {
	last := m.Cols - 1
	s.AddNearest(m, -1, last, m.Column(last))
	if !s.Field.Proves() {
		s.AddNearest(m, -1, last, m.Column(last)) // a second pass removes what rounding left
	}
	return real(s.Field.Complex(s.Length2(m)))
}

// Add rescales a copy by the field's Normalizer, appends the result to s.Copies, and returns it. The copy m must be
// orthogonal to the others, and is not changed.
func (s *Span[T]) Add(m Matrix[T]) Matrix[T] {
	m = m.Scale(s.Field, s.Field.Normalizer(s.Length2(m)))
	s.Copies = append(s.Copies, m)
	return m
}
