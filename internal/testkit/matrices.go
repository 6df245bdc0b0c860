package testkit

import (
	"math"

	"github.com/qgroup/qgroup"
)

// Diagonal returns the matrix with these values on its diagonal.
func Diagonal(values ...float64) M {
	m := Zero(len(values), len(values))
	for i, v := range values {
		m[i][i] = complex(v, 0)
	}
	return m
}

// Rotation returns the 2×2 matrix that turns the plane counterclockwise by an angle in radians.
func Rotation(angle float64) M {
	sin, cos := math.Sincos(angle)
	return M{{complex(cos, 0), complex(-sin, 0)}, {complex(sin, 0), complex(cos, 0)}}
}

// NonUnitary returns a fixed n×n matrix and its inverse. Its singular values are 1, 2, 3, 1, 2, …, so for n > 1 it is
// far from unitary, but well conditioned.
func NonUnitary(n int) (s, inverse M) {
	var sizes, inverses []float64
	for i := range n {
		sizes, inverses = append(sizes, 1+float64(i%3)), append(inverses, 1/(1+float64(i%3)))
	}
	p, q := Unitary(n, 1), Unitary(n, 2)
	return p.Mul(Diagonal(sizes...)).Mul(q), q.Adjoint().Mul(Diagonal(inverses...)).Mul(p.Adjoint())
}

// Scaled returns s·m.
func Scaled(m M, s float64) M {
	return m.Map(func(v complex128) complex128 { return complex(real(v)*s, imag(v)*s) })
}

// Rounded returns m with the real and imaginary parts rounded to the given number of decimal places.
func Rounded(m M, digits float64) M {
	s := math.Pow(10, digits)
	return m.Map(func(v complex128) complex128 { return complex(math.Round(real(v)*s)/s, math.Round(imag(v)*s)/s) })
}

// Matrices converts each of its arguments to a matrix of the library.
func Matrices(ms ...M) (out []qgroup.Matrix) {
	for _, m := range ms {
		out = append(out, m.Matrix())
	}
	return out
}

// MapGenerators returns f(r(s)) for each generator s of the group, in the form that qgroup.NewRep takes.
func MapGenerators(r qgroup.Representation, f func(M) M) (out []qgroup.Matrix) {
	for _, s := range r.Rep().Group().Generators() {
		out = append(out, f(Of(Must(r.Rep().At(s)))).Matrix())
	}
	return out
}

// RandomBasis returns the function m ↦ Q·m·Q† for a random unitary Q of the dimension of r. With [MapGenerators], it
// takes r to another orthonormal basis.
func RandomBasis(r qgroup.Representation, seed uint64) func(M) M {
	q := Unitary(r.Rep().Dim(), seed)
	return func(m M) M { return q.Mul(m).Mul(q.Adjoint()) }
}
