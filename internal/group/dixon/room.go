package dixon

import (
	"sync"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/arena"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A room is scratch memory that is reused from one irrep to the next, through the pool rooms. Each field is an arena,
// as are Ints, Numbers (of int32) and Flags of the finite.Room. From an arena, Make(n) takes n zeros, Empty(n) an empty
// slice of capacity n, and Clone(s, more) a copy of s with capacity for more further cells.
type room struct {
	finite.Room
	cosets  arena.Of[coset]
	places  arena.Of[place]
	values  arena.Of[complex128]
	terms   arena.Of[dense.Term]
	lengths arena.Of[float64]
}

var rooms = sync.Pool{New: func() any { return new(room) }}

// release returns the room to the pool. Nothing that was allocated in it may be used afterwards.
func (r *room) release() {
	r.Reset()
	r.cosets.Reset()
	r.places.Reset()
	r.values.Reset()
	r.terms.Reset()
	r.lengths.Reset()
	rooms.Put(r)
}

// matrix returns a zero matrix that is allocated in the room.
func (r *room) matrix(rows, cols int) dense.Matrix {
	return dense.Matrix{Rows: rows, Cols: cols, Data: r.values.Make(rows * cols)}
}

// adjoint returns the conjugate transpose of m, allocated in the room. A real entry gets the imaginary part +0, not −0.
func (r *room) adjoint(m dense.Matrix) dense.Matrix {
	out := r.matrix(m.Cols, m.Rows)
	for i := range m.Rows {
		for k, v := range m.Row(i) {
			out.Set(k, i, complex(real(v), 0-imag(v)))
		}
	}
	return out
}

// product returns a·b, allocated in the room.
func (r *room) product(w *dense.Work, a, b dense.Matrix) dense.Matrix {
	out := r.matrix(a.Rows, b.Cols)
	w.MulTo(out, a, b)
	return out
}
