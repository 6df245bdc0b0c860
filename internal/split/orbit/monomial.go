package orbit

import (
	"math"
	"math/cmplx"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// This file serves only monomial representations, in which each fibre is one basis vector.

// Walk checks that monomial generators obey the relations of the group. For each shape it follows one row of the
// matrices along every edge of the Cayley graph, and compares that row of ρ(x)·ρ(s) with the same row of ρ(x·s).
// One row is enough, since the generators take it to a multiple of every other basis row of its orbit.
//
// Wherever the two differ at all, it calls judge with the row, the element x, the index s of the generator, and the
// relative error miss, which is √2 if the entries lie in different columns. An error from judge ends the walk.
func (p *Partition) Walk(j *job.Job, judge func(row, x, s int, miss float64) error) error {
	g := p.group
	tree, right := g.Tree(), g.RightTables(g.Generators)
	rows := make([]dense.Term, g.N) // for each element, the one entry of its matrix in the row with label 0
	for _, shape := range p.shapes {
		rows[0] = dense.Term{Value: 1}
		for step, x := range tree.Order {
			if err := j.Poll(step); err != nil {
				return err
			}
			for s, m := range shape.gens {
				columns, values := m.Row(rows[x].Index)
				y, image := right[s][x], dense.Term{Index: int(columns[0]), Value: rows[x].Value * values[0]}
				// An edge of the spanning tree defines the matrix of y. Every other edge is a relation.
				if y != 0 && tree.Parent[y] == x && int(tree.Step[y]) == s {
					rows[y] = image
				}
				if rows[y] == image {
					continue
				}
				miss := math.Sqrt2
				if rows[y].Index == image.Index {
					miss = cmplx.Abs(image.Value/rows[y].Value - 1)
				}
				if err := judge(shape.row, int(x), s, miss); err != nil {
					return err
				}
			}
		}
	}
	return nil
}

// Traces returns the character of a monomial representation, by class. Each orbit adds the character that is induced
// from the phases by which its stabilizer multiplies one basis vector.
func (p *Partition) Traces(j *job.Job) ([]complex128, error) {
	g := p.group
	classes, err := g.FindClasses(j)
	if err != nil {
		return nil, err
	}
	traces := make([]complex128, len(classes.Members))
	for _, s := range p.shapes {
		chain, err := s.stabilize(j)
		if err != nil {
			return nil, err
		}
		elements, phases := chain.list(g)
		classes.AddInduced(traces, s.orbits, elements, phases)
	}
	return traces, j.Err()
}

// list returns all elements of the stabilizer of a basis vector, and the root of unity by which each multiplies it.
func (h *stabilizer) list(g *finite.Group) (elements []int, phases []complex128) {
	roots := make([]complex128, len(h.elements))
	for s, x := range h.elements {
		roots[s] = dense.NearestRoot(h.matrices[s].Data[0], g.Order(x))
	}
	elements, phases = []int{0}, []complex128{1}
	for _, level := range h.levels {
		below, ofLeader := len(elements), make([]complex128, len(level.Order))
		ofLeader[0] = 1
		for _, q := range level.Order[1:] {
			ofLeader[q] = roots[level.Step[q]] * ofLeader[level.Parent[q]]
			for i := range below {
				elements = append(elements, g.Mul(level.Leaders[q], elements[i]))
				phases = append(phases, ofLeader[q]*phases[i])
			}
		}
	}
	return elements, phases
}
