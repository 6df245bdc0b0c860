package dense

import "math"

// These are the tolerances for numbers of about size 1.
const (
	// Epsilon is about the relative rounding error of one float64 operation.
	Epsilon = 1e-16
	// UnitNoise is the size that an entry which should be 0 can have after a product or two of unitary matrices.
	UnitNoise = 1e-15
	// Tie is far above any such rounding error. Where a choice depends on which of two values is larger, values this
	// close count as equal, so that every machine makes the same choice.
	Tie = 1e-9
)

// Conj returns the complex conjugate.
func Conj(z complex128) complex128 { return complex(real(z), -imag(z)) }

// Abs2 returns |z|².
func Abs2(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

// Times returns s·z. It takes two multiplications, where a complex product takes four.
func Times(s float64, z complex128) complex128 { return complex(s*real(z), s*imag(z)) }

// Finite reports whether z is neither infinite nor NaN.
func Finite(z complex128) bool {
	return math.Abs(real(z)) <= math.MaxFloat64 && math.Abs(imag(z)) <= math.MaxFloat64
}

// Chop returns z with each of its two parts replaced by +0 if its absolute value is at most eps.
// With eps = 0, it only turns −0 into +0.
func Chop(z complex128, eps float64) complex128 {
	re, im := real(z), imag(z)
	if math.Abs(re) <= eps {
		re = 0
	}
	if math.Abs(im) <= eps {
		im = 0
	}
	return complex(re, im)
}

// Root returns exp(2πik/n). It folds the angle into the first octant, so that
// zeros, signs and conjugates come out exactly.
func Root(k, n int) complex128 {
	whole := int64(n)
	// The angle is octant + rest/n eighths of a turn. In an odd octant, rest is measured back from the octant's end.
	eighths := 8 * ((int64(k)%whole + whole) % whole)
	octant, rest := eighths/whole, eighths%whole
	if octant%2 == 1 {
		rest = whole - rest
	}
	// These are the sine and cosine of the folded angle. The angles of 45° and 30° get their values directly.
	var s, c float64
	switch {
	case rest == whole:
		s = math.Sqrt2 / 2
		c = math.Sqrt2 / 2
	case 3*rest == 2*whole:
		s = 0.5
		c = math.Sqrt(0.75)
	default:
		s, c = math.Sincos(math.Pi / 4 * (float64(rest) / float64(whole)))
	}
	// Unfold by reflections, which cause no rounding.
	if (octant+1)/2%2 == 1 {
		s, c = c, s
	}
	if octant >= 2 && octant < 6 {
		c = -c
	}
	if octant >= 4 {
		s = -s
	}
	return Chop(complex(c, s), 0)
}

// Roots returns the n-th roots of unity: roots[k] is exp(2πik/n).
func Roots(n int) []complex128 {
	roots := make([]complex128, n)
	roots[0] = 1
	for k := 1; 2*k <= n; k++ {
		z := Root(k, n)
		roots[n-k] = Conj(z)
		roots[k] = z
	}
	return roots
}

// Exponent returns the k in [0, n) for which exp(2πik/n) is nearest to the phase of z.
func Exponent(z complex128, n int) int {
	k := int(math.Round(math.Atan2(imag(z), real(z)) / (2 * math.Pi) * float64(n)))
	return (k + n) % n
}

// NearestRoot returns the n-th root of unity that is nearest to z.
func NearestRoot(z complex128, n int) complex128 { return Root(Exponent(z, n), n) }

// Probe returns a fixed vector of length n in general position: no symmetry that a user would write down leaves it
// unchanged. Its entries have moduli from 0.5 to 1.5 and arbitrary phases, from a hash of their index and the seed.
func Probe(n, seed int) []complex128 {
	v := make([]complex128, n)
	for i := range v {
		h := Mix(uint64(seed)<<32 + uint64(i) + 1)
		size, turn := 0.5+float64(h>>40)/(1<<24), int(h&(1<<24-1))
		v[i] = Times(size, Root(turn, 1<<24))
	}
	return v
}

// Mix scatters the bits of x, for hashing.
func Mix(x uint64) uint64 {
	for range 3 {
		x *= 0x9e3779b97f4a7c15
		x ^= x >> 29
	}
	return x
}
