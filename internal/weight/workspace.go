package weight

import (
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/finite"
)

// A workspace is scratch memory for one goroutine.
type workspace struct {
	rows   []int
	spaces []match
	floats []float64
	terms  []dense.Term
	cells  []complex128
	used   int
}

// take returns n zeros, good until the next reset.
func (w *workspace) take(n int) []complex128 {
	if w.used+n > len(w.cells) {
		w.cells = make([]complex128, max(2*len(w.cells), n, 256))
		w.used = 0
	}
	cells := w.cells[w.used:][:n:n]
	w.used += n
	clear(cells)
	return cells
}

func (w *workspace) matrix(rows, cols int) dense.Matrix {
	return dense.Matrix{Rows: rows, Cols: cols, Data: w.take(rows * cols)}
}

func (w *workspace) reset() { w.used = 0 }

// rowsByWeight links the rows of a product that have the same weight.
type rowsByWeight struct {
	first   []int32 // for each weight, its first row, or −1
	next    []int32 // for each row, the next of its weight, or −1
	weights []int   // those that occur
}

func (r *rowsByWeight) sort(k *finite.Abelian, a, b *Frame) {
	r.next = slices.Grow(r.next[:0], a.Dim*b.Dim)[:a.Dim*b.Dim]
	for _, s := range a.spaces {
		for _, t := range b.spaces {
			weight := k.Add(s.weight, t.weight)
			r.weights = append(r.weights, weight)
			for i := s.from; i < s.to; i++ {
				for l := t.from; l < t.to; l++ {
					row := int32(i*b.Dim + l)
					r.next[row] = r.first[weight]
					r.first[weight] = row
				}
			}
		}
	}
}

// appendRows appends the rows of one weight to dst.
func (r *rowsByWeight) appendRows(dst []int, weight int) []int {
	for row := r.first[weight]; row >= 0; row = r.next[row] {
		dst = append(dst, int(row))
	}
	return dst
}

// clear undoes sort, at a cost that does not grow with the number of all weights.
func (r *rowsByWeight) clear() {
	for _, weight := range r.weights {
		r.first[weight] = -1
	}
	r.weights = r.weights[:0]
}
