// Package projector splits a product of representations into irreps.
//
// It works in eigenbases of a large abelian subgroup K. There a projector joins
// only vectors of equal weight (character of K), and its sum over the group
// shrinks to one term for each double coset KtK: about |G|/|K|² terms.
//
// A [Plan] belongs to a group, an [Eigenbasis] to a representation, and a [Reduction] to one product.
package projector

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// A Plan is the subgroup K and its double cosets.
type Plan struct {
	g      *finite.Group
	K      *finite.Abelian
	roots  []complex128 // of unity, of the group's exponent
	cosets []doubleCoset
}

// A doubleCoset is led by (the parent's leader)·k·(a generator).
type doubleCoset struct {
	parent, k, generator int // k is a number in K; generator is an index in Basic
	share                float64
}

// NewPlan takes an abelian subgroup for K.
func NewPlan(j *job.Job, g *finite.Group, abelian *finite.Subgroup, roots []complex128) (*Plan, error) {
	k, err := g.Abelianize(j, abelian, g.Generate())
	if err != nil {
		return nil, err
	}
	p := &Plan{g: g, K: k, roots: roots}
	seen := make([]bool, g.N)
	var leaders, coset []int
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
