package projector

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A change leads from the eigenvectors of an eigenbasis to its representation's own basis.
type change struct {
	vectors dense.Sparse // as columns

	// In a real basis, the eigenvectors of opposite weights are conjugates, and a pair of them acts through their real and imaginary parts.
	// A real vector has conjugate components along them, so the first of each pair is enough.
	partners      []int // of each eigenvector; itself if it has none
	real, complex []int // those without a partner that are real, and the others that a real vector needs

	// These give the real part of each row. Plane 2i has the real parts of the components along eigenvector i, and plane 2i+1 the imaginary ones.
	terms [][]realTerm
}

// pairUp makes the eigenvectors of opposite weights conjugates, if the basis is real. It returns the partners.
func (p *Plan) pairUp(e *Eigenbasis, vectors dense.Matrix) []int {
	partners := arith.Below(e.Dim)
	if !e.real || !e.unitary {
		return partners
	}
	for k, s := range e.spaces {
		opposite := p.K.Neg(s.weight)
		at := slices.IndexFunc(e.spaces[:k], func(t space) bool { return t.weight == opposite })
		for i := s.from; i < s.to && at >= 0; i++ {
			first := e.spaces[at].from + i - s.from
			partners[i], partners[first] = first, i
			for l, v := range vectors.Row(first) {
				vectors.Set(i, l, dense.Conj(v))
			}
		}
	}
	return partners
}

// newChange takes the eigenvectors as columns.
func newChange(basis dense.Matrix, partners []int) *change {
	n := basis.Rows
	c := &change{vectors: basis.Sparse(), partners: partners}
	isComplex, size := make([]bool, n), 0
	for _, terms := range c.vectors {
		for _, t := range terms {
			isComplex[t.Index] = isComplex[t.Index] || imag(t.Value) != 0
			if c.isNeeded(t.Index) {
				size++
			}
		}
	}
	for i := range n {
		switch {
		case !isComplex[i]:
			c.real = append(c.real, i)
		case c.isNeeded(i):
			c.complex = append(c.complex, i)
		}
	}
	all := make([]realTerm, 0, 2*size)
	c.terms = make([][]realTerm, n)
	for row, terms := range c.vectors {
		start := len(all)
		for _, t := range terms {
			if c.isNeeded(t.Index) && real(t.Value) != 0 {
				all = append(all, realTerm{2 * t.Index, real(t.Value)})
			}
			if c.isNeeded(t.Index) && imag(t.Value) != 0 {
				all = append(all, realTerm{2*t.Index + 1, -imag(t.Value)})
			}
		}
		c.terms[row] = all[start:]
	}
	return c
}

// isNeeded reports whether a real vector needs its component along an eigenvector.
func (c *change) isNeeded(i int) bool { return c.partners[i] >= i }
