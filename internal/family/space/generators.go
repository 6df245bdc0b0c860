package space

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
)

// This file has what a decomposition asks of an irrep: the methods of [split.Rep].

// generators returns elements that generate the whole group: the three translations of the primitive cell, and then the
// leaders of some cosets.
func (g *Group) generators() []element {
	gens := []element{{t: euclid.Vector{1, 0, 0}}, {t: euclid.Vector{0, 1, 0}}, {t: euclid.Vector{0, 0, 1}}}
	for _, x := range g.grey.Generate(g.members...).Gens {
		gens = append(gens, element{x: x})
	}
	return gens
}

// SparseGenerators returns the matrices of the group's generators on the whole star.
func (r *Irrep) SparseGenerators(j *job.Job) ([]*sparse.Matrix, error) {
	f := &ring.Floats{Job: j}
	leaders, err := r.small.leaders(f)
	if err != nil {
		return nil, err
	}
	return each.Try(r.Group.generators(), func(e element) (*sparse.Matrix, error) {
		full := sparse.Full(onStar(f, r, leaders, e))
		return sparse.Compress(j, "the matrix of a generator", &full)
	})
}

// Antiunitary reports for each of the group's generators whether it reverses time. It returns nil for a group without
// time reversal.
func (r *Irrep) Antiunitary() []bool {
	if !r.Group.HasReversal() {
		return nil
	}
	return each.Map(r.Group.generators(), func(e element) bool { return r.Group.reversed(e.x) })
}

// Traits describes r as a factor or a target of a decomposition.
func (r *Irrep) Traits() split.Traits {
	return split.Traits{Dim: r.Dim(), Index: -1, Arms: len(r.arms), Unitary: true}
}
