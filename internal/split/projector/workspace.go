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
	cells  []complex128
	used   int
}

// take returns n zeros, good until the next reset.
func (w *workspace) take(n int) []complex128 {
	if w.used+n > len(w.cells) {
		// Beside a large result the collector rarely runs, so a large workspace must not double.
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

// takeFloats returns n numbers of any value, good until its next call.
func (w *workspace) takeFloats(n int) []float64 {
	w.floats = slices.Grow(w.floats[:0], n)
	return w.floats[:n]
}

func (w *workspace) matrix(rows, cols int) dense.Matrix {
	return dense.Matrix{Rows: rows, Cols: cols, Data: w.take(rows * cols)}
}

func (w *workspace) reset() { w.used = 0 }

// A row of a product is a pair of eigenvectors, one of each factor.
type row struct{ a, b int32 }

// rowsByWeight links the pairs of weight spaces whose products have the same weight.
type rowsByWeight struct {
	first []int32 // for each weight, 1 + the place of its first pair, or 0
	pairs []spacePair
}

type spacePair struct {
	a, b         *space
	weight, next int32
}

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

// clear undoes sort, at a cost that does not grow with the number of all weights.
func (r *rowsByWeight) clear() {
	for _, pair := range r.pairs {
		r.first[pair.weight] = 0
	}
	clear(r.pairs)
	r.pairs = r.pairs[:0]
}
