// Package tensor is the symmetric and antisymmetric powers of a vector space: their bases, and how a matrix acts on them.
package tensor

// A Space is the tensors of one rank over a base of some dimension. Its orthonormal
// basis is the multisets of that many indices, or the sets, in dictionary order.
type Space struct {
	Base, Rank    int
	Antisymmetric bool
}

// Dim returns the dimension, which may be far above any integer.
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

// Complement returns the space of the complementary sets, if the way up to s leads through larger spaces.
// Its basis has the reverse order. By Jacobi's identity, m acts on s as det(m)·m⁻ᵀ does there, with signs.
func (s Space) Complement() (Space, bool) {
	return s.withRank(s.Base - s.Rank), s.Antisymmetric && 2*s.Rank > s.Base+1
}
