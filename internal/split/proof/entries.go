package proof

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// FromEntries returns the representation of g whose generators have the given matrices, in the basis of the floats.
// Every entry must have an exact value c·√q, and the norms are chosen to cancel those roots. The result is not checked
// yet.
func FromEntries(m *Meter, g *finite.Group, dim int, gens []hybrid.Matrix) (*Rep, error) {
	if err := m.Spend(overhead * float64(len(gens)) * float64(dim) * float64(dim)); err != nil {
		return nil, err
	}
	entries, n, err := exactEntries(dim, gens)
	if err != nil {
		return nil, err
	}
	// Take each nonzero entry (i, j) for an edge from j to i, and walk a spanning forest of that graph. A scaled entry
	// is c·√(q·Norms[j]/Norms[i]). So the root of an edge of the forest cancels if Norms[i] is q·Norms[j], up to a
	// square. The roots of the other entries must then be cyclotomic numbers, or scale fails.
	r := &Rep{Group: g, Norms: make([]cyclo.Number, dim)}
	for first := range dim {
		if !r.Norms[first].IsZero() {
			continue
		}
		r.Norms[first] = cyclo.Integer(1)
		for queue := []int{first}; len(queue) > 0; queue = queue[1:] {
			for _, e := range entries {
				for i, j := 0, queue[0]; i < dim; i++ {
					if x := e[i*dim+j]; !x.C.IsZero() && r.Norms[i].IsZero() {
						r.Norms[i] = cyclo.Sqrt(r.Norms[j].Mul(x.Q)).Q
						queue = append(queue, i)
					}
				}
			}
		}
	}
	r.Generators, err = m.scale(entries, n, r.Norms)
	if err != nil {
		return nil, err
	}
	return r, nil
}

// exactEntries returns the exact entries of each dim×dim matrix, row by row, and a conductor n for all of them. It
// returns an error if some entry is known only as a float, or if the conductor is too large.
func exactEntries(dim int, matrices []hybrid.Matrix) (entries [][]cyclo.Radical, n int, err error) {
	entries, n = make([][]cyclo.Radical, len(matrices)), 1
	for s, gen := range matrices {
		for i := range dim * dim {
			x, ok := gen.At(i/dim, i%dim).Exact()
			n = cyclo.Join(n, x.Conductor())
			if !ok || n > cyclo.MaxConductor {
				return nil, 0, fmt.Errorf("%w: entry (%d, %d) of matrix %d is known only as the float %v",
					ErrInexact, i/dim, i%dim, s, gen.At(i/dim, i%dim).Z)
			}
			entries[s] = append(entries[s], x)
		}
	}
	return entries, n, nil
}

// scale takes matrices from the basis of the floats to the exact basis with the given norms, and so undoes
// Meter.entries. The argument n is a conductor for their entries. It returns an error if a square root remains that
// it cannot write as a cyclotomic number.
func (m *Meter) scale(entries [][]cyclo.Radical, n int, norms []cyclo.Number) (matrices []Matrix, err error) {
	dim := len(norms)
	f := &Field{Meter: m}
	inverses := f.reciprocals(norms)
	if f.err != nil {
		return nil, f.err
	}
	for s, e := range entries {
		scaled := newMatrix(dim, dim)
		for i, x := range e {
			if x.C.IsZero() {
				continue
			}
			root, ok := cyclo.Sqrt(x.Q.Mul(norms[i%dim]).Mul(inverses[i/dim])).Number()
			if !ok || cyclo.Join(root.Conductor(), n) > cyclo.MaxConductor {
				return nil, fmt.Errorf(
					"%w: the square root in entry (%d, %d) of matrix %d does not fit with the others",
					ErrInexact, i/dim, i%dim, s)
			}
			scaled.Data[i] = x.C.Mul(root)
		}
		matrices = append(matrices, scaled)
	}
	return matrices, nil
}
