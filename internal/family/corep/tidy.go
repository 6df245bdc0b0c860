package corep

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// tidyEntry removes rounding noise from an entry of a unitary matrix. A real or imaginary part within [gauge.Noise] of
// 0 or ±1 becomes exactly that. If isReal is set, the entry is known to be real, and its imaginary part is dropped.
func tidyEntry(v complex128, isReal bool) complex128 {
	round := func(x float64) float64 {
		if math.Abs(math.Abs(x)-1) <= gauge.Noise {
			return math.Round(x)
		}
		return x
	}
	return gauge.Tidy(complex(round(real(v)), round(imag(v))), gauge.Noise, isReal)
}

// tidy applies tidyEntry to every entry of m in place, and returns m.
func tidy(m dense.Matrix) dense.Matrix {
	for i, v := range m.Data {
		m.Data[i] = tidyEntry(v, false)
	}
	return m
}
