package projector

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// Project writes the copies of each target into u, with the rows still in the eigenbases. It fixes the gauge of each
// target for which all three bases are unitary. If solve is nil, the copies grow from columns of the projectors, and
// otherwise from their eigenvectors. If a target has fewer copies than AddTarget claimed, the error is [gauge.ErrRank].
func (red *Reduction) Project(solve dense.Eigensolver) error {
	red.solve = solve
	return red.each(len(red.targets), (*Reduction).project)
}

// A projection finds the copies of one target c, in the eigenbases of a, b and c.
//
// The operator P(l) = (dim c/|G|) Σₓ conj(c(x)[l, start])·(a ⊗ b)(x) takes column start of each copy to its column l,
// and P(start) is the projector on the span of the columns start. Column l of a copy is zero outside the rows that
// have the weight of l. So a copy is a flat slice of only the other entries: by weight space of c, then by row, and
// fastest by column.
type projection struct {
	a, b, c *Eigenbasis
	leaders int     // the number of double cosets
	spaces  []match // one for each weight space of c
	size    int     // the number of entries of one copy
	seeds   match   // the weight space with the fewest rows; its first vector is start

	coefficients []complex128 // the coefficient of (a ⊗ b)(leader t) in P(l), at l·leaders + t
	products     []complex128 // scratch for one entry of a ⊗ b at each leader
}

// A match is a weight space of the target, with the rows of the product that have its weight.
type match struct {
	space
	rows   []row
	offset int // a copy has its entry for rows[k] and column from+l at offset + k·size() + l
}

// project finds the copies of the i-th target, and writes them into u.
func (red *Reduction) project(w *workspace, i int) error {
	t := &red.targets[i]
	x := projection{a: red.a, b: red.b, c: t.Eigenbasis, leaders: len(red.plan.cosets)}
	x.matchRows(w, &red.rows)
	if len(x.seeds.rows) < t.copies {
		return gauge.ErrRank
	}
	x.weighLeaders(w, red.plan.cosets)
	copies := w.matrix(t.copies, x.size)
	var err error
	if red.solve != nil {
		err = x.fromEigenvectors(w, copies, red.solve)
	} else {
		err = x.fromColumns(red.job, w, copies)
	}
	if err != nil {
		return err
	}
	return red.storeCopies(w, &x, t, copies)
}

// matchRows finds the rows of the product for each weight space of the target. It sets spaces, size and seeds.
func (x *projection) matchRows(w *workspace, rows *rowsByWeight) {
	// With room for all rows, appending moves none of the lists.
	w.rows = slices.Grow(w.rows[:0], x.a.Dim*x.b.Dim)
	w.spaces = slices.Grow(w.spaces[:0], len(x.c.spaces))
	for i, s := range x.c.spaces {
		from := len(w.rows)
		w.rows = rows.appendRows(w.rows, s.weight)
		m := match{s, w.rows[from:], x.size}
		w.spaces = append(w.spaces, m)
		x.size += len(m.rows) * m.size()
		if i == 0 || len(m.rows) < len(x.seeds.rows) {
			x.seeds = m
		}
	}
	x.spaces = w.spaces
}

// weighLeaders sets the coefficients of the operators P(l). The term of a leader t replaces the equal terms of its
// whole double coset, so its coefficient is dim(c)·(|KtK|/|G|)·conj(c(t)[l, start]).
func (x *projection) weighLeaders(w *workspace, cosets []doubleCoset) {
	d, start := x.c.Dim, x.start()
	x.coefficients = w.take(d * x.leaders)
	x.products = w.take(x.leaders)
	for l := range d {
		for t, v := range x.c.matrices[(start*d+l)*x.leaders:][:x.leaders] {
			x.coefficients[l*x.leaders+t] = dense.Times(float64(d)*cosets[t].share, dense.Conj(v))
		}
	}
}

// start returns the basis vector of the target from which the copies grow.
func (x *projection) start() int { return x.seeds.from }

// factors returns the entries a(t)[r.a, column.a] and b(t)[r.b, column.b] for all leaders t.
// Their product is (a ⊗ b)(t)[r, column].
func (x *projection) factors(r, column row) (a, b []complex128) {
	a = x.a.matrices[(int(column.a)*x.a.Dim+int(r.a))*x.leaders:][:x.leaders]
	b = x.b.matrices[(int(column.b)*x.b.Dim+int(r.b))*x.leaders:][:x.leaders]
	return a, b
}

// entry returns the element P(l)[r, column], as a sum over the double cosets.
// The row r must have the weight of l, and column must be one of the seeds.
func (x *projection) entry(l int, r, column row) (sum complex128) {
	a, b := x.factors(r, column)
	coefficients := x.coefficients[l*len(a):][:len(a)]
	for t, v := range a {
		sum += v * b[t] * coefficients[t]
	}
	return sum
}

// add adds factor·P(l)·e to column l of the copy in entries, for every l. Here e is the basis vector of the product
// that column names, which must be one of the seeds.
func (x *projection) add(entries []complex128, factor complex128, column row) {
	for i := range x.spaces {
		m := &x.spaces[i]
		if m.size() == 1 {
			for k, r := range m.rows {
				entries[m.offset+k] += factor * x.entry(m.from, r, column)
			}
			continue
		}
		// All l of one weight space need the same entries of a ⊗ b, so those are multiplied out once.
		for k, r := range m.rows {
			a, b := x.factors(r, column)
			products := x.products[:len(a)]
			for t, v := range a {
				products[t] = v * b[t]
			}
			addDots(entries[m.offset+k*m.size():][:m.size()], factor, x.coefficients[m.from*len(a):], products)
		}
	}
}

// addDots adds factor·Σₜ rows[l·len(v) + t]·v[t] to each sums[l]. It takes two rows at a time, to load v half as often.
func addDots(sums []complex128, factor complex128, rows, v []complex128) {
	for l := 0; l < len(sums); l += 2 {
		var first, second complex128
		x := rows[l*len(v):][:len(v)]
		if l+1 == len(sums) {
			for t, w := range v {
				first += x[t] * w
			}
		} else {
			y := rows[(l+1)*len(v):][:len(v)]
			for t, w := range v {
				first += x[t] * w
				second += y[t] * w
			}
			sums[l+1] += factor * second
		}
		sums[l] += factor * first
	}
}

// fromEigenvectors fills each row of copies with one copy. It forms P(start) on the seeds, which hold its range,
// and grows a copy from each eigenvector of eigenvalue 1.
func (x *projection) fromEigenvectors(w *workspace, copies dense.Matrix, solve dense.Eigensolver) error {
	n := len(x.seeds.rows)
	projector := w.matrix(n, n)
	for i, row := range x.seeds.rows {
		for k, column := range x.seeds.rows[:i+1] {
			v := x.entry(x.start(), row, column)
			projector.Set(k, i, dense.Conj(v))
			projector.Set(i, k, v)
		}
	}
	vectors := w.matrix(n, n)
	if err := solve(projector, vectors); err != nil {
		return err
	}
	for r := range copies.Rows {
		// The solver has left the eigenvalues on the diagonal of projector, ascending. Each is 0 or 1.
		if !(real(projector.At(n-1-r, n-1-r)) > 0.5) {
			return gauge.ErrRank
		}
		for i, column := range x.seeds.rows {
			if v := vectors.At(i, n-1-r); v != 0 {
				x.add(copies.Row(r), v, column)
			}
		}
		x.finish(copies, r)
	}
	return nil
}

// fromColumns fills each row of copies with one copy. It grows each copy from the column of P(start) that has the
// longest part orthogonal to the earlier copies. To find that column it needs only the diagonal of P(start).
func (x *projection) fromColumns(j *job.Job, w *workspace, copies dense.Matrix) error {
	// rest is the diagonal of the projector on the copies that are still missing, and so sums to their number. While
	// a copy is missing, the largest entry is at least 1/len(rest), which is well above this share of it.
	const fairShare = 0.25
	rest := w.takeFloats(len(x.seeds.rows))
	for i, r := range x.seeds.rows {
		rest[i] = real(x.entry(x.start(), r, r))
	}
	for r := range copies.Rows {
		if err := j.Err(); err != nil {
			return err
		}
		best := slices.Index(rest, slices.Max(rest))
		if best < 0 || rest[best] < fairShare/float64(len(rest)) {
			return gauge.ErrRank
		}
		x.add(copies.Row(r), 1, x.seeds.rows[best])
		x.finish(copies, r)
		for i := range rest {
			rest[i] -= dense.Abs2(copies.Row(r)[x.seeds.offset+i*x.seeds.size()])
		}
	}
	return nil
}

// finish makes copy r orthogonal to the earlier copies, and scales its columns to length 1. By Schur's lemma all
// dim(c) columns have the same length and the same overlaps, so both are taken as means over the whole copy.
// (This method has nothing to do with the type finish.)
func (x *projection) finish(copies dense.Matrix, r int) {
	entries, d := copies.Row(r), float64(x.c.Dim)
	for i := range r {
		dense.Axpy(entries, dense.Times(-1/d, dense.Dot(copies.Row(i), entries)), copies.Row(i))
	}
	dense.Scale(entries, math.Sqrt(d/dense.Norm2(entries)))
}
