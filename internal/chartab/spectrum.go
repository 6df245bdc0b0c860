package chartab

import (
	"math"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/dense"
)

// An Eigenvalue is Roots[Exponent], occurring Count times.
type Eigenvalue struct{ Exponent, Count int }

// Spectrum returns the eigenvalues of an element in the irrep of a row, by
// ascending exponent. Their sum is the character, exactly.
func (t *Table) Spectrum(chi, x int) []Eigenvalue {
	r := t.rows[chi]
	if r.base == nil {
		return []Eigenvalue{{t.linearExponent(r.twist, int(t.Classes.Of[x])), 1}}
	}
	return t.spectrum(r, x)
}

func (t *Table) spectrum(r row, x int) []Eigenvalue {
	dim, order := int(r.dim), t.Classes.Orders[t.Classes.Of[x]]
	step := len(t.roots) / order
	traces := make([]uint32, min(dim+1, order))
	for k, y := 0, 0; k < len(traces); k, y = k+1, t.Group.Mul(y, x) {
		traces[k] = t.residue(r, int(t.Classes.Of[y]))
	}
	var spectrum []Eigenvalue
	if len(traces) == order {
		share := t.inv(uint32(order))
		for k := range order {
			if count := t.mul(share, t.eval(traces, t.roots[(order-k)%order*step])); count != 0 {
				spectrum = append(spectrum, Eigenvalue{k * step, int(count)})
			}
		}
		return spectrum
	}
	// Newton's identities give the characteristic polynomial from few powers.
	poly := make([]uint32, dim+1)
	poly[dim] = 1
	for k := 1; k <= dim; k++ {
		poly[dim-k] = t.sub(0, t.mul(t.inv(uint32(k)), t.dot(poly[dim-k+1:], traces[1:])))
	}
	for k := 0; k < order && len(poly) > 1; k++ {
		count := 0
		for ; t.eval(poly, t.roots[k*step]) == 0; count++ {
			poly, _ = t.divide(poly, t.roots[k*step])
		}
		if count > 0 {
			spectrum = append(spectrum, Eigenvalue{k * step, count})
		}
	}
	return spectrum
}

// lift gives a base its complex values. One spectrum serves all powers of an element.
func (t *Table) lift(b *base) {
	r := row{base: b, power: 1, dim: int32(b.residues[0])}
	b.values = make([]complex128, len(b.residues))
	for i, cycle := range t.powers.cycles {
		spectrum := t.spectrum(r, t.Classes.Members[cycle[1]][0])
		for exponent, c := range cycle {
			if t.powers.places[c] != (place{int32(i), int32(exponent)}) {
				continue
			}
			var sum complex128
			for _, e := range spectrum {
				sum += dense.Times(float64(e.Count), t.Roots[arith.MulMod(e.Exponent, exponent, len(t.Roots))])
			}
			b.values[c] = roundParts(sum)
		}
	}
}

func roundParts(z complex128) complex128 { return complex(roundHalves(real(z)), roundHalves(imag(z))) }

// roundHalves removes the rounding error from a multiple of 1/2.
func roundHalves(x float64) float64 {
	// A sum of some thousand roots of unity is good to this.
	const rounding = 1e-12
	if near := math.RoundToEven(2*x) / 2; math.Abs(x-near) < rounding {
		return near + 0
	}
	return x
}
