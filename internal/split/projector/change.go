package projector

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A change is the matrix that takes coordinates in an eigenbasis to coordinates in the representation's own basis.
type change struct {
	vectors dense.Sparse // the matrix itself, whose columns are the eigenvectors

	// In a real unitary basis, the eigenvectors of opposite weights are chosen as conjugates, and are called partners.
	// A real vector has conjugate components along two partners, so it is known from the first of them.
	// partners[i] is the partner of eigenvector i, or i itself if it has none.
	partners []int
	// real lists the eigenvectors that are real. complex lists the others, except for the second of two partners.
	real, complex []int

	// terms[row] gives Re Σᵢ vectors[row, i]·zᵢ as a real combination of planes, where plane 2i holds Re zᵢ and plane
	// 2i+1 holds Im zᵢ. The sum leaves out the second of two partners. fibres.gather chooses the zᵢ.
	terms [][]realTerm
}

// pairUp returns the partner of each eigenvector, as in change.partners. If the own basis is real and unitary, it
// overwrites the rows of vectors in the later of two opposite weight spaces with the conjugates of the earlier ones.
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

// newChange returns the change whose matrix is basis, with the eigenvectors as its columns.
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

// isNeeded reports whether a real vector needs its component along eigenvector i: whether i has no earlier partner.
func (c *change) isNeeded(i int) bool { return c.partners[i] >= i }
