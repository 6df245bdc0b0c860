package projector

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// A Plan is the abelian subgroup K with its double cosets KtK. One Plan serves all products of a group.
type Plan struct {
	g      *finite.Group
	K      *finite.Abelian // numbers the elements of K, and also its characters, the weights
	roots  []complex128    // roots[k] is exp(2πik/e), where e is the exponent of the group
	cosets []doubleCoset   // the first is K itself, whose leader is the identity
}

// A doubleCoset records how its leader is made from an earlier one: as (the leader of parent)·k·generator.
// So the matrix of each leader costs one matrix product.
type doubleCoset struct {
	parent, k, generator int     // indices in Plan.cosets, in K.Elements and in the group's Basic generators
	share                float64 // |KtK|/|G|
}

// NewPlan lists the double cosets of an abelian subgroup of g, which becomes K.
// The roots are all roots of unity of the exponent of g, as the character table lists them.
func NewPlan(j *job.Job, g *finite.Group, abelian *finite.Subgroup, roots []complex128) (*Plan, error) {
	// Modulo the trivial subgroup, which no elements generate, this just splits K into cyclic factors.
	k, err := g.Abelianize(j, abelian, g.Generate())
	if err != nil {
		return nil, err
	}
	p := &Plan{g: g, K: k, roots: roots}
	seen := make([]bool, g.N)
	var leaders, coset []int
	// add records the double coset of a new leader t, and marks its elements, one left coset k·t·K at a time.
	add := func(t int, c doubleCoset) {
		size := 0
		for _, k := range p.K.Elements {
			if x := g.Mul(k, t); !seen[x] {
				coset = g.AppendLeft(coset[:0], x, p.K.Elements)
				for _, y := range coset {
					seen[y] = true
				}
				size += p.K.Size
			}
		}
		c.share = float64(size) / float64(g.N)
		leaders = append(leaders, t)
		p.cosets = append(p.cosets, c)
	}
	// Search breadth first from K. Each further double coset holds some (earlier leader)·k·(generator).
	add(0, doubleCoset{})
	for parent := 0; parent < len(leaders); parent++ {
		if err := j.Err(); err != nil {
			return nil, err
		}
		for number, k := range p.K.Elements {
			for s, x := range g.Basic {
				if t := g.Mul(g.Mul(leaders[parent], k), x); !seen[t] {
					add(t, doubleCoset{parent: parent, k: number, generator: s})
				}
			}
		}
	}
	return p, nil
}

// Cosets returns the number of double cosets.
func (p *Plan) Cosets() int { return len(p.cosets) }
