package corep

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// sectors are the half's CG matrix with the classes of its rows that the full group does not join. The gauge does not either.
type sectors struct {
	*core.CG
	rows     [][]int32
	ofColumn func(int) int
}

func newSectors(half *core.CG, reversal *sparse.Matrix) sectors {
	rows, ofColumn := half.Sectors(reversal)
	return sectors{half, rows, ofColumn}
}

// A chooser chooses the copies of one target. Each is a vector u over the half's copies of the target's first irrep.
// T makes of it a vector A·conj(u) over those of the last. For the real type that must be u again, and for the others it is the second mix.
type chooser struct {
	sectors
	kramersBasis
	job    *job.Job
	target Term
	parts  []dense.Matrix
	copies [][]split.Block // of the irrep of each part

	a, transpose *sparse.Matrix // nil in a group without T
	members      []int          // the copies of the first irrep that the basis is about
	place        []int          // of each copy among the members, or −1
	terms        []dense.Term   // scratch
	direct, back []complex128   // over the members; see readRow
}

func newChooser(s *core.Settings, r *Rep, half sectors, target Term) (*chooser, error) {
	j := &s.Job
	c := target.Target
	parts, err := c.intoParts(s)
	if err != nil {
		return nil, err
	}
	g := &chooser{sectors: half, job: j, target: target, parts: parts}
	for _, irrep := range c.Irreps {
		g.copies = append(g.copies, half.Copies(irrep))
	}
	g.place = slices.Repeat([]int{-1}, len(g.copies[0]))
	g.kramersBasis = kramersBasis{square: map[Type]int{Real: 1, Quaternion: -1}[c.Type], reverse: g.reverseMembers}
	if r.Group.T == 0 {
		return g, nil
	}
	last := len(parts) - 1
	twist := tidy(dense.Mul(parts[last].Adjoint(), c.Reversal.Apply(parts[0].Conj())))
	g.a, err = half.AntilinearBlock(j, r.Reversal, g.copies[0], g.copies[last], twist.Sparse())
	if err != nil {
		return nil, err
	}
	g.transpose, err = g.a.Transpose(j)
	return g, err
}

// reverseMembers adds A·conj(u) to dst, where T keeps the irrep.
func (g *chooser) reverseMembers(dst, u []complex128) {
	for i, v := range u {
		if v != 0 {
			g.addRow(dst, dense.Conj(v), g.transpose, g.members[i])
		}
	}
}

// addRow adds to a vector over the members a multiple of a row over all copies.
func (g *chooser) addRow(dst []complex128, factor complex128, m *sparse.Matrix, row int) {
	columns, values := m.Row(row)
	for at, k := range columns {
		if i := g.place[k]; i >= 0 {
			dst[i] += factor * values[at]
		}
	}
}

// choose returns the copies. No walk mixes two sectors or two symmetries, so each pair of them has its own.
func (g *chooser) choose() ([]mixture, error) {
	compare := func(k, l int) int {
		a, b := g.copies[0][k], g.copies[0][l]
		return cmp.Or(g.ofColumn(a.Column)-g.ofColumn(b.Column), a.Symmetry-b.Symmetry)
	}
	sorted := arith.Below(len(g.copies[0]))
	slices.SortStableFunc(sorted, compare)
	chosen := make([]mixture, 0, g.target.Count)
	err := gauge.TryPivots(func(pivot float64) (complete bool, err error) {
		chosen = chosen[:0]
		for rest := sorted; len(rest) > 0 && err == nil; rest = rest[len(g.members):] {
			n := 1
			for n < len(rest) && compare(rest[0], rest[n]) == 0 {
				n++
			}
			g.members = rest[:n]
			chosen, err = g.walk(chosen, pivot)
		}
		return len(chosen) == g.target.Count, err
	})
	slices.SortStableFunc(chosen, func(a, b mixture) int { return cmp.Or(b.symmetry-a.symmetry, b.seed.Row-a.seed.Row) })
	return chosen, err
}

// walk appends the copies that one pivot allows among the members.
func (g *chooser) walk(dst []mixture, pivot float64) ([]mixture, error) {
	n, first := len(g.members), g.copies[0][g.members[0]]
	if err := g.job.CheckEntries("the mixtures of the copies", float64(n)*float64(n)); err != nil {
		return nil, err
	}
	g.reset(n)
	g.direct, g.back = slices.Grow(g.direct[:0], n)[:n], slices.Grow(g.back[:0], n)[:n]
	for i, k := range g.members {
		g.place[k] = i
	}
	rows := g.rows[g.ofColumn(first.Column)]
	for i := 0; i < len(rows) && !g.Complete(); i++ {
		if err := g.job.Err(); err != nil {
			return nil, err
		}
		g.readRow(int(rows[i]))
		for _, z := range [2]complex128{1, 1i} {
			if g.Complete() {
				break
			}
			// This is the candidate P·(z·e_row).
			u := g.Next()
			for k := range u {
				u[k] = z*g.direct[k] + dense.Conj(z)*g.back[k]
			}
			if g.offer(pivot) {
				seed := proof.Seed{Row: int(rows[i]), Imaginary: z != 1}
				dst = append(dst, mixture{symmetry: first.Symmetry, seed: seed, mix: g.mix(u)})
			}
		}
	}
	for _, k := range g.members {
		g.place[k] = -1
	}
	return dst, nil
}

// readRow sets direct and back, so that the last column of a copy u has the entry ⟨direct, u⟩ + ⟨u, back⟩ in a row.
// The first part of the target mixes the half's copies by u, which gives direct. A second part mixes them by
// A·conj(u), which gives back.
func (g *chooser) readRow(row int) {
	clear(g.direct)
	for _, t := range g.lastColumnTerms(row, 0) {
		if i := g.place[t.Index]; i >= 0 {
			g.direct[i] += dense.Conj(t.Value)
		}
	}
	clear(g.back)
	if len(g.parts) > 1 {
		for _, t := range g.lastColumnTerms(row, 1) {
			g.addRow(g.back, t.Value, g.a, t.Index)
		}
	}
}

// lastColumnTerms returns what the half's copies Uₖ of the irrep of one part W add to the target's last column, in one
// row. The terms with the index k sum to that entry of Uₖ·W†. They are good until g.terms is used again.
func (g *chooser) lastColumnTerms(row, part int) []dense.Term {
	g.terms = g.terms[:0]
	for l, w := range g.parts[part].Row(g.parts[part].Rows - 1) {
		if w == 0 {
			continue
		}
		start := len(g.terms)
		g.terms = g.AppendCopies(g.terms, row, g.copies[part], l)
		for i := start; i < len(g.terms); i++ {
			g.terms[i].Value *= dense.Conj(w)
		}
	}
	return g.terms
}

// mix returns the coefficients of each part, for a vector over the members.
func (g *chooser) mix(u []complex128) (mix [2][]dense.Term) {
	for i, v := range u {
		if dense.Abs2(v) > dense.UnitNoise*dense.UnitNoise {
			mix[0] = append(mix[0], dense.Term{Index: g.members[i], Value: v})
		}
	}
	if len(g.parts) == 1 {
		return mix
	}
	g.terms = g.terms[:0]
	for _, t := range mix[0] {
		columns, values := g.transpose.Row(t.Index)
		for at, l := range columns {
			g.terms = append(g.terms, dense.Term{Index: int(l), Value: values[at] * dense.Conj(t.Value)})
		}
	}
	mix[1] = slices.Clone(sparse.Chop(sparse.Merge(g.terms), dense.UnitNoise))
	return mix
}
