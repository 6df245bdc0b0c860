package projector

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A workspace is scratch memory for one goroutine.
type workspace struct {
	rows   []row
	spaces []match
	floats []float64
	terms  []dense.Term
	cells  []complex128 // the memory that take hands out
	used   int          // how many cells are handed out
}

// take returns n zeros, which stay valid until the next reset.
func (w *workspace) take(n int) []complex128 {
	if w.used+n > len(w.cells) {
		// A small workspace doubles. A large one grows by only a quarter, since the garbage collector rarely runs
		// beside a large result. Slices that were handed out keep the old array.
		const small = 1 << 14
		needed := w.used + n
		w.cells = make([]complex128, max(needed+needed/4, min(2*len(w.cells), small), 128))
		w.used = 0
	}
	cells := w.cells[w.used:][:n:n]
	w.used += n
	clear(cells)
	return cells
}

// takeFloats returns n floats that are not cleared. They stay valid until the next call of takeFloats.
func (w *workspace) takeFloats(n int) []float64 {
	w.floats = slices.Grow(w.floats[:0], n)
	return w.floats[:n]
}

func (w *workspace) matrix(rows, cols int) dense.Matrix {
	return dense.Matrix{Rows: rows, Cols: cols, Data: w.take(rows * cols)}
}

func (w *workspace) reset() { w.used = 0 }

// A row names a basis vector of the product by the numbers of two eigenvectors, one of each factor.
type row struct{ a, b int32 }

// rowsByWeight finds the rows of a product that have a given weight. For each weight it keeps a linked list of the
// pairs of weight spaces, one of each factor, whose weights add up to it.
type rowsByWeight struct {
	first []int32 // for each weight, 1 + the index in pairs at which its list starts, or 0 if the list is empty
	pairs []spacePair
}

// A spacePair is a node of such a list.
type spacePair struct {
	a, b         *space
	weight, next int32 // the sum of the two weights, and 1 + the index of the next node, or 0 at the end
}

// sort builds the index: it enters each pair of weight spaces of a and b in the list of its weight.
// The lists must be empty.
func (r *rowsByWeight) sort(k *finite.Abelian, a, b *Eigenbasis) {
	if len(r.first) < k.Size {
		r.first = make([]int32, k.Size)
	}
	r.pairs = slices.Grow(r.pairs, len(a.spaces)*len(b.spaces))
	for i := range a.spaces {
		for l := range b.spaces {
			weight := k.Add(a.spaces[i].weight, b.spaces[l].weight)
			r.pairs = append(r.pairs, spacePair{&a.spaces[i], &b.spaces[l], int32(weight), r.first[weight]})
			r.first[weight] = int32(len(r.pairs))
		}
	}
}

// appendRows appends the rows of one weight to dst.
func (r *rowsByWeight) appendRows(dst []row, weight int) []row {
	for at := r.first[weight]; at > 0; at = r.pairs[at-1].next {
		pair := &r.pairs[at-1]
		for i := pair.a.from; i < pair.a.to; i++ {
			for k := pair.b.from; k < pair.b.to; k++ {
				dst = append(dst, row{int32(i), int32(k)})
			}
		}
	}
	return dst
}

// clear empties the lists. It visits only the weights that occur, so its cost does not grow with |K|.
func (r *rowsByWeight) clear() {
	for _, pair := range r.pairs {
		r.first[pair.weight] = 0
	}
	clear(r.pairs)
	r.pairs = r.pairs[:0]
}
