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

// worstMiss is the largest relative error that rounding may excuse, however few digits the matrices have.
// A miss is the relative difference between the two sides of an equation.
const worstMiss = 1e-2

// checkRelations returns the largest miss with which the matrices of the generators obey the relations of g.
// Each entry may be off by rounding. If that cannot explain some miss, the error is ErrInvalid, which is
// wrapped in ErrNumerical if the entries are so large that the arithmetic may be to blame.
func (g *Group) checkRelations(j *job.Job, gens []dense.Matrix, rounding float64) (noise float64, err error) {
	// With entries above this size, the rounding of floats alone can break a relation.
	const large = 1e5
	size := dense.EntryScale(gens)
	perStep := rounding * math.Sqrt(float64(gens[0].Rows)) * size
	_, noise, err = g.Walk(j, gens, func(x, s int, miss float64) error {
		if g.explains(perStep, x, s, miss) {
			return nil
		}
		readers := each.Map(gens, func(m dense.Matrix) sparse.RowReader { return (*sparse.Full)(&m) })
		err := g.blame(j, readers, x, s, miss)
		if size > large {
			return fmt.Errorf(
				"%w: entries as large as %.2g may be to blame, so try a basis that is nearer to unitary (%w)",
				job.ErrNumerical, size, err)
		}
		return err
	})
	return noise, err
}

// explains reports whether rounding explains a miss on the edge x → x·s of the Cayley graph, if each multiplication
// adds the error perStep. The edge closes a loop with the paths from the identity to x and to x·s in the spanning tree.
func (g *Group) explains(perStep float64, x, s int, miss float64) bool {
	depth := g.Tree().Depth
	steps := depth[x] + depth[g.Mul(x, g.Generators[s])] + 1
	return miss <= min(perStep*float64(steps), worstMiss)
}

// obeyedWhenUnitary reports whether the matrices obey the relations after a change to a unitary basis.
// In a badly scaled basis, checkRelations itself loses their small entries, and may refuse them wrongly.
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

// SetMatrices makes a new group act on vectors by the given matrices of its generators. It returns an error if they
// miss a relation by more than worstMiss. The caller must then discard the group.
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

// Walk measures how well the matrices gens of the generators obey the relations of g, without multiplying any two
// of them. It carries one vector v in general position along every edge x → x·s of the Cayley graph. The first edge
// into an element defines its vector, and each later edge must reproduce that vector.
//
// It returns orbit[x] = ρ(x)†·v for each element, and the largest relative error on any edge. Unless judge is nil,
// Walk calls it with the error of each later edge, and stops if it returns an error.
func (g *Group) Walk(j *job.Job, gens []dense.Matrix,
	judge func(x, s int, miss float64) error) (orbit [][]complex128, noise float64, err error) {
	const batch = 64
	d, tree := gens[0].Rows, g.Tree()
	if err := j.CheckEntries("checking the relations", float64(g.N)*float64(d)); err != nil {
		return nil, 0, err
	}
	// Adjoints reverse a product, so ρ(x·s)†·v is ρ(s)† applied to the vector of x.
	adjoints := make([]dense.Matrix, len(gens))
	for s, m := range gens {
		adjoints[s] = m.Adjoint()
	}
	orbit = make([][]complex128, g.N)
	orbit[0] = dense.Probe(d, 0)
	// Visit the elements in the order of the spanning tree. Up to batch of them, whose vectors must be known already,
	// form the columns of one block, so that each generator takes one matrix product.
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
			// Row k of an image is what the edge x → x·s makes of the vector of x.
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

// blame returns the error for matrices that have failed on the edge x → x·s by the given miss. If g was made from a
// presentation, it looks for one of the user's own relators that fails, since the user will recognize it.
// Otherwise, or if it finds none, it names the relation that the edge closes.
func (g *Group) blame(j *job.Job, gens []sparse.RowReader, x, s int, miss float64) error {
	const (
		mostWork = 3e8 // a bound on the multiplications, since the search serves only a message
		clearly  = 100 // a relator must miss by over miss/clearly, and by this factor more than the one it replaces
	)
	relation := g.Relation(x, s)
	d, _ := gens[0].Dims()
	var worst, work float64
	for i := 0; g.Presentation != nil && i < len(g.Presentation.Relators); i++ {
		product := sparse.Identity(d)
		for _, letter := range g.Presentation.Relators[i] {
			// The letter ±(s+1) stands for generator s or its inverse. An inverted matrix would hide a generator of
			// the wrong order, so s⁻¹ is taken as s^(n−1), where n is the order of s in the group.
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
