package gauge

import "github.com/qgroup/qgroup/internal/num/dense"

// Noise is the size up to which an entry of a unitary matrix counts as zero.
const Noise = 1e-13

// Tidy returns a coefficient in its final form, where a real or imaginary part of size at most eps is exactly +0.
// In real bases the rule gives real coefficients, so if isReal is set, any imaginary part is dropped.
func Tidy(v complex128, eps float64, isReal bool) complex128 {
	if isReal {
		v = complex(real(v), 0)
	}
	return dense.Chop(v, eps)
}
