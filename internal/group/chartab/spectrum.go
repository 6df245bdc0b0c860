package chartab

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An Eigenvalue is Roots[Exponent], occurring Count times.
type Eigenvalue struct{ Exponent, Count int }

// Spectrum returns the eigenvalues of an element in the irrep of a row, by
// ascending exponent. Their sum is the character, exactly.
func (t *Table) Spectrum(chi, x int) []Eigenvalue { return t.AppendSpectrum(nil, chi, x) }

// AppendSpectrum appends the result of [Table.Spectrum] to dst.
func (t *Table) AppendSpectrum(dst []Eigenvalue, chi, x int) []Eigenvalue {
	r, c := t.rows[chi], int(t.Classes.Of[x])
	if r.base == nil {
		return append(dst, Eigenvalue{t.linearExponent(r.twist, c), 1})
	}
	// The class is a power of the element of some cycle. Raise the eigenvalues of that element to the same power,
	// multiply them by the twist, and merge those that become equal.
	c = t.powers.raise(c, r.power)
	at, twist := t.powers.places[c], uint32(t.linearExponent(r.twist, c))
	start, n := len(dst), uint32(len(t.Roots))
	for _, e := range r.base.spectra[r.base.starts[at.cycle]:r.base.starts[at.cycle+1]] {
		exponent := int((arith.MulMod32(uint32(e.Exponent), uint32(at.exponent), n) + twist) % n)
		i, found := slices.BinarySearchFunc(dst[start:], exponent, func(e Eigenvalue, k int) int {
			return e.Exponent - k
		})
		if !found {
			dst = slices.Insert(dst, start+i, Eigenvalue{Exponent: exponent})
		}
		dst[start+i].Count += e.Count
	}
	return dst
}

// findSpectrum appends the eigenvalues of an element x in the irrep of a base, given the classes of 1, x, x², ….
// It works modulo p, where the multiplicities are their own residues.
func (s *splitter) findSpectrum(dst []Eigenvalue, b *base, cycle []int) []Eigenvalue {
	dim, order := int(b.residues[0]), len(cycle)
	step := len(s.roots) / order
	traces := s.cells.Make(min(dim+1, order))
	for k := range traces {
		traces[k] = b.residues[cycle[k]]
	}
	// If the order is low, the multiplicities are the discrete Fourier transform of the traces of all powers.
	if len(traces) == order {
		share := s.inv(uint32(order))
		for k := range order {
			if count := s.mul(share, s.eval(traces, s.roots[(order-k)%order*step])); count != 0 {
				dst = append(dst, Eigenvalue{k * step, int(count)})
			}
		}
		return dst
	}
	// Otherwise Newton's identities give the characteristic polynomial from the first dim powers. Each root of unity
	// is then divided out as often as it is a root.
	poly := s.cells.Make(dim + 1)
	poly[dim] = 1
	for k := 1; k <= dim; k++ {
		poly[dim-k] = s.sub(0, s.mul(s.inv(uint32(k)), s.dot(poly[dim-k+1:], traces[1:])))
	}
	for k := 0; k < order && len(poly) > 1; k++ {
		count := 0
		for ; s.eval(poly, s.roots[k*step]) == 0; count++ {
			poly = s.divide(poly, s.roots[k*step])
		}
		if count > 0 {
			dst = append(dst, Eigenvalue{k * step, count})
		}
	}
	return dst
}

// lift computes the spectra and the complex values of a base from its residues. It finds one spectrum for each cycle of
// the power map, since the eigenvalues of x give those of all its powers.
func (s *splitter) lift(b *base) {
	b.values = make([]complex128, len(b.residues))
	b.starts = make([]int32, len(s.powers.cycles)+1)
	s.spectra = s.spectra[:0]
	for i, cycle := range s.powers.cycles {
		s.spectra = s.findSpectrum(s.spectra, b, cycle)
		b.starts[i+1] = int32(len(s.spectra))
		for exponent, c := range cycle {
			if s.powers.places[c] != (place{int32(i), int32(exponent)}) {
				continue
			}
			var sum complex128
			for _, e := range s.spectra[b.starts[i]:] {
				k := arith.MulMod32(uint32(e.Exponent), uint32(exponent), uint32(len(s.Roots)))
				sum += dense.Times(float64(e.Count), s.Roots[k])
			}
			b.values[c] = roundParts(sum)
		}
	}
	b.spectra = slices.Clone(s.spectra)
}

func roundParts(z complex128) complex128 { return complex(roundHalves(real(z)), roundHalves(imag(z))) }

// roundHalves returns the multiple of 1/2 that x equals up to rounding, or else x. So a value such as 2 or
// the real part −1/2 of a third root of unity is exact. Adding 0 turns −0 into 0.
func roundHalves(x float64) float64 {
	// A sum of some thousand roots of unity has a rounding error below this.
	const rounding = 1e-12
	if near := math.RoundToEven(2*x) / 2; math.Abs(x-near) < rounding {
		return near + 0
	}
	return x
}
