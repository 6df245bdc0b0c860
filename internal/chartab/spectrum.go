package chartab

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
)

// An Eigenvalue is Roots[Exponent], occurring Count times.
type Eigenvalue struct{ Exponent, Count int }

// Spectrum returns the eigenvalues of an element in the irrep of a row, by
// ascending exponent. Their sum is the character, exactly.
func (t *Table) Spectrum(chi, x int) []Eigenvalue {
	if number := t.rows[chi].linear; number >= 0 {
		return []Eigenvalue{{t.linearExponent(number, x), 1}}
	}
	return t.spectrum(t.rows[chi].residues, x)
}

func (t *Table) linearExponent(number, x int) int {
	return t.linear.Pair(number, int(t.linear.Number[x])) * (len(t.Roots) / t.linear.Exponent)
}

func (t *Table) spectrum(chi []uint32, x int) []Eigenvalue {
	dim, order := int(chi[0]), t.Classes.Orders[t.Classes.Of[x]]
	step := len(t.roots) / order
	traces := make([]uint32, min(dim+1, order))
	for k, y := 0, 0; k < len(traces); k, y = k+1, t.Group.Mul(y, x) {
		traces[k] = chi[t.Classes.Of[y]]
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

// lift gives every row its complex values. One spectrum serves all powers of
// an element, and one row all its Galois conjugates.
func (t *Table) lift(j *job.Job) error {
	k := len(t.rows)
	if k == t.linear.Size {
		return nil
	}
	type power struct{ class, exponent int }
	var cycles [][]power // each starts with the class that generates it
	byOrder, covered := make([]int, k), make([]bool, k)
	for c := range byOrder {
		byOrder[c] = c
	}
	slices.SortStableFunc(byOrder, func(a, b int) int { return cmp.Compare(t.Classes.Orders[b], t.Classes.Orders[a]) })
	for _, c := range byOrder {
		if covered[c] {
			continue
		}
		cycle := []power{{c, 1}}
		covered[c] = true
		for exponent, class := range t.Group.PowerClasses(c) {
			if !covered[class] {
				cycle = append(cycle, power{class, exponent})
				covered[class] = true
			}
		}
		cycles = append(cycles, cycle)
	}
	for _, r := range t.rows[t.linear.Size:] {
		if err := j.Err(); err != nil {
			return err
		}
		r.values = make([]complex128, k)
		if r.source != nil {
			for c := range r.values {
				r.values[c] = r.source.values[r.shuffle[c]]
			}
			continue
		}
		for _, cycle := range cycles {
			spectrum := t.spectrum(r.residues, t.Classes.Members[cycle[0].class][0])
			for _, p := range cycle {
				var sum complex128
				for _, e := range spectrum {
					sum += dense.Times(float64(e.Count), t.Roots[arith.MulMod(e.Exponent, p.exponent, len(t.Roots))])
				}
				r.values[p.class] = complex(roundHalves(real(sum)), roundHalves(imag(sum)))
			}
		}
	}
	return nil
}

// roundHalves removes the rounding error from a multiple of 1/2.
func roundHalves(x float64) float64 {
	// A sum of some thousand roots of unity is good to this.
	const rounding = 1e-12
	if near := math.Round(2*x) / 2; math.Abs(x-near) < rounding {
		return near + 0
	}
	return x
}
