package tensor

// A Space consists of the symmetric or the antisymmetric tensors of one rank. Its orthonormal basis has a vector for
// each multiset of Rank indices below Base, or for each set if it is antisymmetric, in dictionary order.
type Space struct {
	Base, Rank    int // the dimension of the underlying space, and the number of indices
	Antisymmetric bool
}

// Dim returns the dimension, a binomial coefficient. It is a float since it may be far above any int, and it stops
// growing at about 1e300.
func (s Space) Dim() float64 {
	const huge = 1e300
	n, top := float64(s.Rank), float64(s.Base)
	if !s.Antisymmetric {
		top += n - 1
	}
	if top < n {
		return 0
	}
	count := 1.0
	for k := 0.0; k < min(n, top-n) && count < huge; k++ {
		count = count * (top - k) / (k + 1)
	}
	return count
}

func (s Space) withRank(n int) Space { return Space{s.Base, n, s.Antisymmetric} }

// Complement returns the space of rank Base − Rank, and reports whether to work there in place of s. That is so for an
// antisymmetric s past the middle rank, since the ladder up to s would pass through larger spaces.
//
// The sets of that space are the complements of the sets of s, in reverse order. By Jacobi's identity, a matrix m acts
// on s as det(m) times the action of m⁻ᵀ there, with each row and column multiplied by its [Basis.Parity].
func (s Space) Complement() (Space, bool) {
	return s.withRank(s.Base - s.Rank), s.Antisymmetric && 2*s.Rank > s.Base+1
}
