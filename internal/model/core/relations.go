package core

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/rep"
)

// worstMiss is the relative error beyond which matrices do not obey a relation, however few digits they have.
const worstMiss = 1e-2

// checkRelations returns the largest relative error with which the matrices obey
// the relations, or an error if so much rounding in each entry does not explain it.
func (g *Group) checkRelations(j *job.Job, gens []dense.Matrix, rounding float64) (noise float64, err error) {
	// From this size on, rounding alone can break a relation.
	const large = 1e5
	size := dense.EntryScale(gens)
	perStep := rounding * math.Sqrt(float64(gens[0].Rows)) * size
	_, noise, err = g.Walk(j, gens, func(x, s int, miss float64) error {
		if g.explains(perStep, x, s, miss) {
			return nil
		}
		err := g.blame(j, each.Map(gens, func(m dense.Matrix) sparse.RowReader { return (*sparse.Full)(&m) }), x, s, miss)
		if size > large {
			return fmt.Errorf("%w: entries as large as %.2g may be to blame, so try a basis that is nearer to unitary (%w)", job.ErrNumerical, size, err)
		}
		return err
	})
	return noise, err
}

// explains reports whether so much error in each step explains a miss on the edge from x by generator s.
func (g *Group) explains(perStep float64, x, s int, miss float64) bool {
	depth := g.Tree().Depth
	steps := depth[x] + depth[g.Mul(x, g.Generators[s])] + 1
	return miss <= min(perStep*float64(steps), worstMiss)
}

// obeyedWhenUnitary reports whether matrices obey the relations once their basis is
// made unitary. Where it is badly scaled, the check itself loses their small entries.
func (g *Group) obeyedWhenUnitary(j *job.Job, gens []hybrid.Matrix, rounding float64) bool {
	given := rep.Explicit(g.Group, gens[0].Dim(), gens, nil)
	given.Unitary = false
	change, err := given.Unitarize(j)
	if err != nil {
		return false
	}
	unitary, err := change.Rep.Generators(j)
	if err != nil {
		return false
	}
	_, err = g.checkRelations(j, unitary, rounding)
	return err == nil
}

// SetMatrices records the matrices that a new group's generators are, once they prove to obey its relations.
func (g *Group) SetMatrices(j *job.Job, gens []dense.Matrix) error {
	if err := finite.CheckMatrices(gens); err != nil {
		return err
	}
	_, noise, err := g.Walk(j, gens, nil)
	if err == nil && !(noise <= worstMiss) {
		err = fmt.Errorf("%w: the matrices of the generators miss a relation by %.2g", job.ErrInvalid, noise)
	}
	g.SetAction(action.OnVectors(g.Group, gens))
	return err
}

// Walk follows a row vector in general position along every edge of the Cayley graph.
// It returns the vector's image under each element, and the largest relative error on
// an edge. Unless judge is nil, it sees the error on the edge from x by generator s.
func (g *Group) Walk(j *job.Job, gens []dense.Matrix, judge func(x, s int, miss float64) error) (orbit [][]complex128, noise float64, err error) {
	const batch = 64
	d, tree := gens[0].Rows, g.Tree()
	if err := j.CheckEntries("checking the relations", float64(g.N)*float64(d)); err != nil {
		return nil, 0, err
	}
	adjoints := make([]dense.Matrix, len(gens))
	for s, m := range gens {
		adjoints[s] = m.Adjoint()
	}
	orbit = make([][]complex128, g.N)
	orbit[0] = dense.Probe(d, 0)
	for from, to := 0, 1; from < g.N; from = to {
		to = from + 1
		for to < min(g.N, from+batch) && orbit[tree.Order[to]] != nil {
			to++
		}
		if err := j.Err(); err != nil {
			return nil, 0, err
		}
		block := dense.New(d, to-from)
		for k, x := range tree.Order[from:to] {
			for i, v := range orbit[x] {
				block.Set(i, k, v)
			}
		}
		images, w := make([]dense.Matrix, len(gens)), dense.Work{Job: j}
		for s, m := range adjoints {
			images[s] = w.Mul(m, block).Transpose()
		}
		if w.Err != nil {
			return nil, 0, w.Err
		}
		for k, x := range tree.Order[from:to] {
			for s, image := range images {
				y := g.Mul(int(x), g.Generators[s])
				if orbit[y] == nil {
					orbit[y] = slices.Clone(image.Row(k))
					continue
				}
				miss := math.Sqrt(dense.Distance2(orbit[y], image.Row(k)) / dense.Norm2(orbit[y]))
				noise = max(noise, miss)
				if judge == nil {
					continue
				}
				if err := judge(int(x), s, miss); err != nil {
					return nil, 0, err
				}
			}
		}
	}
	return orbit, noise, nil
}

// blame names the relation that fails: one of the user's own, if they gave any.
func (g *Group) blame(j *job.Job, gens []sparse.RowReader, x, s int, miss float64) error {
	const (
		mostWork = 3e8 // multiplications, since this serves only a message
		clearly  = 100 // the factor by which one miss must outdo another
	)
	relation := g.Relation(x, s)
	d, _ := gens[0].Dims()
	var worst, work float64
	for i := 0; g.Presentation != nil && i < len(g.Presentation.Relators); i++ {
		product := sparse.Identity(d)
		for _, letter := range g.Presentation.Relators[i] {
			// Inverses would hide a wrong order, so both sides get positive words: s⁻¹ is s^(n−1).
			s, times := max(letter, -letter)-1, 1
			if letter < 0 {
				times = g.Order(g.Generators[s]) - 1
			}
			for ; times > 0 && work < mostWork; times-- {
				next, err := sparse.Mul(j, "a product of the matrices", product, gens[s])
				if err != nil {
					return err
				}
				product = next
				work += math.Pow(float64(product.Len()), 2)/float64(d) + 10*float64(d) + 200
			}
		}
		size := product.DistanceToIdentity()
		if work < mostWork && size > max(miss/clearly, clearly*worst) {
			relation = naming.Quote(g.Presentation.Texts[i])
			worst = size
		}
	}
	if worst > 0 {
		miss = worst
	}
	return fmt.Errorf("%w: the matrices miss the relation %s by %.2g", job.ErrInvalid, relation, miss)
}
