package weight

import (
	"math"

	"github.com/qgroup/qgroup/internal/dense"
)

const (
	// Pivot is the length above which the gauge takes a projected basis vector.
	Pivot = 1e-3
	// smallestPivot ends the fallback: below it, what is left of a row is rounding noise.
	smallestPivot = 1e-10
	// noise is the size up to which an entry of a unitary matrix counts as zero.
	noise = 1e-13
)

// AbovePivot reports whether a squared length counts as above a pivot. A length of exactly the pivot does not, on any machine.
func AbovePivot(length2, pivot float64) bool { return length2 > pivot*pivot*(1+dense.Tie) }

// FixGauge recombines the copies of each target into those that the gauge prescribes.
// In a square, where exchanging the factors is a symmetry, the symmetric ones come first.
func (s *Splitting) FixGauge(square bool) error {
	s.square = square
	return s.each(len(s.targets), (*Splitting).fixGauge)
}

// A gauge is the work on the copies of one target.
//
// With V their last columns, the projector is V·V†, so that P·eₚ has the conjugate
// of row p of V as its coordinates. The choice of the new copies needs only those.
type gauge struct {
	*Splitting
	target *target
	work   dense.Work
	mix    dense.Matrix // in each row, the coordinates of a new copy
	taken  int          // the rows of mix that are chosen
}

func (s *Splitting) fixGauge(w *workspace, i int) error {
	t := &s.targets[i]
	g := gauge{Splitting: s, target: t, work: dense.Work{Job: s.job}, mix: w.matrix(t.copies, t.copies)}
	if s.a.unitary && s.b.unitary && t.unitary {
		return g.fix(w, noise)
	}
	// In other bases the last columns are not orthonormal by themselves, and no entry is small in itself.
	skewed := skew{s.u, t, dense.KronScales(s.a.rowScales(), s.b.rowScales())}
	if err := skewed.orthonormalize(s.job); err != nil {
		return err
	}
	if err := g.fix(w, 0); err != nil {
		return err
	}
	for r := range t.copies {
		skewed.chop(r, plainNoise)
	}
	return nil
}

// fix chooses the new copies and puts them in place of the old, with the entries up to eps as zeros.
func (g *gauge) fix(w *workspace, eps float64) error {
	// Beyond a million rows no entry need reach the pivot, and a smaller one takes its place.
	for pivot := Pivot; g.taken < g.mix.Rows; pivot *= Pivot {
		if pivot < smallestPivot {
			return errRank
		}
		g.choose(pivot)
		if g.work.Err != nil {
			return g.work.Err
		}
	}
	if g.mix.Rows == 1 {
		g.turnPhase(eps)
	} else {
		g.recombine(w, eps)
	}
	return g.work.Err
}

// choose fills mix afresh, as far as one pivot allows.
func (g *gauge) choose(pivot float64) {
	g.taken = 0
	if !g.square {
		g.walk(pivot, 0)
		return
	}
	g.walk(pivot, +1)
	g.target.symmetric = g.taken
	g.walk(pivot, -1)
}

// walk goes through the rows from the last, and takes each vector that adds more than the pivot to those taken.
func (g *gauge) walk(pivot float64, symmetry complex128) {
	for row := g.u.Rows - 1; row >= 0 && g.taken < g.mix.Rows; row-- {
		if g.work.Stopped(float64(row) * float64(len(g.mix.Data))) {
			return
		}
		v := g.mix.Row(g.taken)
		g.coordinates(v, row, symmetry)
		if !AbovePivot(dense.Norm2(v), pivot) {
			continue
		}
		// A second pass removes what rounding left in the first.
		for range 2 {
			for i := range g.taken {
				dense.Axpy(v, -dense.Dot(g.mix.Row(i), v), g.mix.Row(i))
			}
		}
		if AbovePivot(dense.Norm2(v), pivot) {
			normalize(v)
			g.taken++
		}
	}
}

// coordinates sets v to those of P·e_row, or of its part with a symmetry of ±1 under exchange.
func (g *gauge) coordinates(v []complex128, row int, symmetry complex128) {
	d, side := g.target.Dim, g.b.Dim
	lastColumns := g.u.Data[g.target.column+d-1:]
	for r := range v {
		v[r] = dense.Conj(lastColumns[row*g.u.Cols+r*d])
	}
	if symmetry == 0 {
		return
	}
	exchanged := row%side*side + row/side
	for r := range v {
		v[r] = dense.Times(0.5, v[r]+symmetry*dense.Conj(lastColumns[exchanged*g.u.Cols+r*d]))
	}
}

// turnPhase is recombine for a single copy, which is the usual case.
func (g *gauge) turnPhase(eps float64) {
	u, t, phase, isReal := g.u, g.target, g.mix.Data[0], g.isReal()
	for row := range u.Rows {
		entries := u.Data[row*u.Cols+t.column:][:t.Dim]
		for i, v := range entries {
			entries[i] = tidy(v*phase, eps, isReal)
		}
	}
}

// recombine replaces the copies by their mixtures.
func (g *gauge) recombine(w *workspace, eps float64) {
	u, t, isReal := g.u, g.target, g.isReal()
	mix, old := g.mix.Sparse(), w.take(t.copies*t.Dim)
	for row := range u.Rows {
		if g.work.Stopped(float64(len(u.Data)) * float64(t.copies)) {
			return
		}
		entries := u.Row(row)[t.column:][:len(old)]
		copy(old, entries)
		for r, terms := range mix {
			dense.Combine(entries[r*t.Dim:][:t.Dim], terms, old, t.Dim)
		}
		for i, v := range entries {
			entries[i] = tidy(v, eps, isReal)
		}
	}
}

// isReal reports whether all three bases are real, and so the coefficients in this gauge.
func (g *gauge) isReal() bool { return g.a.real && g.b.real && g.target.real }

func tidy(v complex128, eps float64, isReal bool) complex128 {
	re, im := real(v), imag(v)
	if math.Abs(re) <= eps {
		re = 0
	}
	if isReal || math.Abs(im) <= eps {
		im = 0
	}
	return complex(re, im)
}
