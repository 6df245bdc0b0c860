package weight

import "github.com/qgroup/qgroup/internal/dense"

// FixGauge recombines the copies of each target into those that the gauge prescribes.
// In a square, where exchanging the factors is a symmetry, the symmetric ones come first.
func (s *Splitting) FixGauge(square bool) error {
	s.square = square
	return s.each(len(s.targets), (*Splitting).fixGauge)
}

// A gauge is the work on the copies of one target.
type gauge struct {
	*Splitting
	Choice
	target *target
	work   dense.Work
}

func (s *Splitting) fixGauge(w *workspace, i int) error {
	t := &s.targets[i]
	g := gauge{Splitting: s, target: t, work: dense.Work{Job: s.job}, Choice: Choice{Mix: w.matrix(t.copies, t.copies)}}
	if s.a.unitary && s.b.unitary && t.unitary {
		return g.fix(w, Noise)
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
	if err := TryPivots(g.choose); err != nil {
		return err
	}
	if g.Mix.Rows == 1 {
		g.turnPhase(eps)
	} else {
		g.recombine(w, eps)
	}
	return g.work.Err
}

// choose starts afresh, and takes as many copies as one pivot allows.
func (g *gauge) choose(pivot float64) (complete bool, err error) {
	g.Taken = 0
	if g.square {
		g.walk(pivot, +1)
		g.target.symmetric = g.Taken
		g.walk(pivot, -1)
	} else {
		g.walk(pivot, 0)
	}
	return g.Complete(), g.work.Err
}

// walk offers the rows, from the last.
func (g *gauge) walk(pivot float64, symmetry complex128) {
	for row := g.u.Rows - 1; row >= 0 && !g.Complete(); row-- {
		if g.work.Stopped(float64(row) * float64(len(g.Mix.Data))) {
			return
		}
		g.coordinates(g.Next(), row, symmetry)
		g.Take(pivot)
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
	u, t, phase, isReal := g.u, g.target, g.Mix.Data[0], g.isReal()
	for row := range u.Rows {
		entries := u.Data[row*u.Cols+t.column:][:t.Dim]
		for i, v := range entries {
			entries[i] = Tidy(v*phase, eps, isReal)
		}
	}
}

// recombine replaces the copies by their mixtures.
func (g *gauge) recombine(w *workspace, eps float64) {
	u, t, isReal := g.u, g.target, g.isReal()
	mix, old := g.Mix.Sparse(), w.take(t.copies*t.Dim)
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
			entries[i] = Tidy(v, eps, isReal)
		}
	}
}

// isReal reports whether all three bases are real, and so the coefficients in this gauge.
func (g *gauge) isReal() bool { return g.a.real && g.b.real && g.target.real }
