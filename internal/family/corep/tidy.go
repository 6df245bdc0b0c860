package corep

import (
	"math"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// tidyEntry rounds the parts of an entry of a unitary matrix that are 0 or ±1 but for noise. It drops the imaginary part if that is known to be 0.
func tidyEntry(v complex128, isReal bool) complex128 {
	round := func(x float64) float64 {
		if math.Abs(math.Abs(x)-1) <= gauge.Noise {
			return math.Round(x)
		}
		return x
	}
	return gauge.Tidy(complex(round(real(v)), round(imag(v))), gauge.Noise, isReal)
}

// tidy applies tidyEntry in place.
func tidy(m dense.Matrix) dense.Matrix {
	for i, v := range m.Data {
		m.Data[i] = tidyEntry(v, false)
	}
	return m
}
