package projector

import (
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// storeCopies writes the copies of a target into u, in the gauge if all bases are unitary.
func (red *Reduction) storeCopies(w *workspace, x *projection, t *target, copies dense.Matrix) error {
	if t.nonUnitary {
		for r := range copies.Rows {
			x.store(w, copies.Row(r), red.u, t.column+r*t.Dim, t.finish)
		}
		return nil
	}
	// The gauge needs only the last columns, and the copies are cheaper to mix before they are spread.
	for r := range copies.Rows {
		x.storeLast(copies.Row(r), red.u, t.column+(r+1)*t.Dim-1)
	}
	mix, err := red.chooseCopies(w, t, red.a.change, red.b.change)
	if err != nil {
		return err
	}
	mixed := w.take(x.size)
	for r := range copies.Rows {
		if err := red.job.Poll(r + 1); err != nil {
			return err
		}
		w.terms = dense.Terms(w.terms[:0], mix.Row(r))
		dense.Combine(mixed, w.terms, copies.Data, x.size)
		x.store(w, mixed, red.u, t.column+r*t.Dim, t.finish)
	}
	return nil
}

// place returns the row of u that holds a row of the product until the bases are changed.
func (x *projection) place(r row) int { return x.a.rows[r.a]*x.b.Dim + x.b.rows[r.b] }

// store writes a copy into u from a column on, with the columns in the target's own basis. It leaves out what no change of basis will read.
func (x *projection) store(w *workspace, entries []complex128, u dense.Matrix, column int, known finish) {
	isFinal, halved := x.a.change == nil && x.b.change == nil, known.isReal && x.b.change != nil
	for _, m := range x.spaces {
		for i, r := range m.rows {
			if halved && !x.b.change.isNeeded(int(r.b)) {
				continue
			}
			dst, src := u.Data[x.place(r)*u.Cols+column:][:x.c.Dim], entries[m.offset+i*m.size():][:m.size()]
			if x.c.change == nil {
				for l, v := range src {
					if isFinal {
						v = gauge.Tidy(v, known.noise, known.isReal)
					}
					dst[x.c.rows[m.from+l]] = v
				}
				continue
			}
			w.terms = dense.Terms(w.terms[:0], src)
			dense.Combine(dst, w.terms, x.c.inverse.Data[m.from*len(dst):], len(dst))
			for l := 0; l < len(dst) && isFinal; l++ {
				dst[l] = gauge.Tidy(dst[l], known.noise, known.isReal)
			}
		}
	}
}

// storeLast is store for the last column alone, and for all its rows.
func (x *projection) storeLast(entries []complex128, u dense.Matrix, column int) {
	for _, m := range x.spaces {
		for l := m.from; l < m.to; l++ {
			share := x.c.shareOfLast(l)
			for i := 0; i < len(m.rows) && share != 0; i++ {
				u.Data[x.place(m.rows[i])*u.Cols+column] += share * entries[m.offset+i*m.size()+l-m.from]
			}
		}
	}
}
