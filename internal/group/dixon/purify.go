package dixon

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// purify serves the rare irrep in which no pair gives a line. It takes a Hermitian operator B on the subspace of h,
// and returns the function φ of the eigenvector v with the largest eigenvalue of B.
//
// An operator X on that subspace is kept as the function x ↦ tr(X·x) on T. The argument unit is that function for the
// identity, from tabulate. The powers of B span a space that holds the projector on v, and the function of that
// projector is φ. If B has eigenvalues that are too close, another B is tried.
func (s *search) purify(h *pair, unit []complex128) ([]complex128, error) {
	const attempts = 8
	for attempt := range attempts {
		krylov, small, err := s.lanczos(s.heckeOperator(h, attempt), unit, h.dim)
		if err != nil {
			return nil, err
		}
		if len(krylov) < h.dim {
			continue // B has eigenvalues that are close or equal
		}
		phi := make([]complex128, len(unit))
		projector := topProjector(small)
		for k, weight := range projector.Row(0) {
			dense.Axpy(phi, weight, krylov[k])
		}
		scale := 1 / phi[0]
		for x := range phi {
			phi[x] *= scale
			if s.realOnly {
				phi[x] = complex(real(phi[x]), 0)
			}
		}
		return phi, nil
	}
	return nil, fmt.Errorf("%w: found no vector to start the irrep of dimension %d from",
		job.ErrNumerical, s.Characters[s.chi].Dim)
}

// lanczos returns up to n orthonormal vectors that span start, B·start, B²·start, …, where apply multiplies by B.
// It also returns the real symmetric n × n matrix of B on them. It returns fewer vectors if the next adds too little.
func (s *search) lanczos(
	apply func([]complex128) []complex128, start []complex128, n int,
) (krylov [][]complex128, small dense.Matrix, err error) {
	// Normalizing a shorter rest would magnify its rounding errors.
	const shortest = 1e-2
	first := slices.Clone(start)
	dense.Normalize(first)
	krylov = [][]complex128{first}
	small = dense.New(n, n)
	for k := 0; k < len(krylov); k++ {
		if err := s.job.Err(); err != nil {
			return nil, small, err
		}
		f := apply(krylov[k])
		for pass := range 2 {
			for i, earlier := range krylov {
				overlap := dense.Dot(earlier, f)
				dense.Axpy(f, -overlap, earlier)
				if pass == 0 {
					small.Set(i, k, complex(real(overlap), 0))
					small.Set(k, i, complex(real(overlap), 0))
				}
			}
		}
		if size := math.Sqrt(dense.Norm2(f)); size > shortest && len(krylov) < n {
			dense.Scale(f, 1/size)
			krylov = append(krylov, f)
		}
	}
	return krylov, small, nil
}

// topProjector returns a multiple of the projector on the eigenspace of the largest eigenvalue of a real symmetric
// matrix. It shifts m in place so that no eigenvalue is negative, and then squares it repeatedly.
func topProjector(m dense.Matrix) dense.Matrix {
	// This many squarings separate any two eigenvalues that differ as floats.
	const squarings = 60
	shift := complex(math.Sqrt(dense.Norm2(m.Data)), 0)
	for i := range m.Rows {
		m.Set(i, i, m.At(i, i)+shift)
	}
	for range squarings {
		m = dense.Mul(m, m)
		dense.Scale(m.Data, 1/m.MaxAbs())
	}
	return m
}

// heckeOperator returns the map X ↦ B·X, on operators in the form that purify describes. B is P·Σ (w·y + conj(w)·y⁻¹)·P
// for some elements y of T and weights w, where P projects on the subspace of h. (The operators P·y·P span the Hecke
// algebra of the pair.) The y and the w come from a hash of the seed, so they are the same in every run.
func (s *search) heckeOperator(h *pair, seed int) func([]complex128) []complex128 {
	g := s.Group
	weights := dense.Probe(8+4*h.dim, seed)
	leaders, _ := g.LeftCosets(s.t.Elements, h.elements)
	return func(f []complex128) []complex128 {
		moved := make([]complex128, len(f))
		for i, w := range weights {
			if s.realOnly {
				w = complex(real(w), 0)
			}
			y := s.t.Elements[dense.Mix(uint64(seed*len(weights)+i+1))%uint64(s.t.Order())]
			for _, x := range s.t.Elements {
				moved[x] += w*f[g.Mul(x, y)] + dense.Conj(w)*f[g.Mul(x, g.Inv(y))]
			}
		}
		// Multiply by P, one coset of H at a time.
		for _, x := range leaders {
			var mean complex128
			for _, y := range h.elements {
				mean += dense.Conj(s.Roots[h.lambda[y]]) * moved[g.Mul(x, y)]
			}
			mean = dense.Times(1/float64(len(h.elements)), mean)
			for _, y := range h.elements {
				moved[g.Mul(x, y)] = mean * s.Roots[h.lambda[y]]
			}
		}
		return moved
	}
}
