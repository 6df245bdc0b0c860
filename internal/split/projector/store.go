package projector

import (
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// storeCopies writes the copies of a target, one in each row of copies, into u. If all three bases are unitary,
// it first recombines them as the gauge prescribes.
func (red *Reduction) storeCopies(w *workspace, x *projection, t *target, copies dense.Matrix) error {
	if t.nonUnitary {
		for r := range copies.Rows {
			x.store(w, copies.Row(r), red.u, t.column+r*t.Dim, t.finish)
		}
		return nil
	}
	// The gauge reads only the last columns, so write just those first. The copies are then mixed in their compact
	// form, which is cheaper than mixing columns of u. What is written now is overwritten by store or by ChangeBasis.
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

// place returns the row of u that holds row r of the product until ChangeBasis.
func (x *projection) place(r row) int { return x.a.rows[r.a]*x.b.Dim + x.b.rows[r.b] }

// store writes the copy in entries into u, from the given column on, and takes its columns to the target's own basis.
// If neither factor needs a change of basis, the entries are final, and store tidies them. Of a real copy it skips
// the rows that ChangeBasis will not read, since they are the conjugates of others.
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

// storeLast adds the last column of a copy, in the target's own basis, to the given column of u, which must be zero.
// Unlike store, it skips no row.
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
