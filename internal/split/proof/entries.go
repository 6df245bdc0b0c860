package proof

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// FromEntries returns the representation with the given generators. It is not checked yet.
func FromEntries(m *Meter, g *finite.Group, dim int, gens []hybrid.Matrix) (*Rep, error) {
	if err := m.Spend(overhead * float64(len(gens)) * float64(dim) * float64(dim)); err != nil {
		return nil, err
	}
	entries, n, err := exactEntries(dim, gens)
	if err != nil {
		return nil, err
	}
	// Along a spanning tree of the entries, the norms take up the roots.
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

// exactEntries returns those of some matrices, and their conductor.
func exactEntries(dim int, matrices []hybrid.Matrix) (entries [][]cyclo.Radical, n int, err error) {
	entries, n = make([][]cyclo.Radical, len(matrices)), 1
	for s, gen := range matrices {
		for i := range dim * dim {
			x, ok := gen.At(i/dim, i%dim).Exact()
			n = cyclo.Join(n, x.Conductor())
			if !ok || n > cyclo.MaxConductor {
				return nil, 0, fmt.Errorf("%w: entry (%d, %d) of matrix %d is known only as the float %v", ErrInexact, i/dim, i%dim, s, gen.At(i/dim, i%dim).Z)
			}
			entries[s] = append(entries[s], x)
		}
	}
	return entries, n, nil
}

// scale returns some matrices, whose entries have the conductor n, in a basis with the given norms.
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
				return nil, fmt.Errorf("%w: the square root in entry (%d, %d) of matrix %d does not fit with the others", ErrInexact, i/dim, i%dim, s)
			}
			scaled.Data[i] = x.C.Mul(root)
		}
		matrices = append(matrices, scaled)
	}
	return matrices, nil
}
