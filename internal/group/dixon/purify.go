package dixon

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// purify serves the rare irrep in which no pair singles out a line. It takes v to be
// the eigenvector of the largest eigenvalue of a Hermitian operator B on the pair's subspace.
//
// An operator X on that subspace is kept as the function x ↦ tr(X·x) on T. The
// powers of B span a space that holds its eigenprojectors, and theirs is φ.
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
	return nil, fmt.Errorf("%w: found no vector to start the irrep of dimension %d from", job.ErrNumerical, s.Characters[s.chi].Dim)
}

// lanczos returns up to n orthonormal vectors that span start, B·start, …, and the real matrix of B on them.
func (s *search) lanczos(apply func([]complex128) []complex128, start []complex128, n int) (krylov [][]complex128, small dense.Matrix, err error) {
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

// topProjector returns a multiple of the projector on the largest eigenvalue of a
// symmetric matrix, which it spoils. That is the limit of the powers of its positive shift.
func topProjector(m dense.Matrix) dense.Matrix {
	// This many squarings part any two eigenvalues that floats can tell apart.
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

// heckeOperator returns multiplication by B, a fixed combination of group
// elements and their inverses, compressed to the subspace of a pair.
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
