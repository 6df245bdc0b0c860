package space

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/split/algebra"
)

// ArmDim returns the number of states that r has at the wave vector of its first basis vector. It returns an error
// unless r has a single star.
func (r *Rep) ArmDim(j *job.Job) (int, error) {
	v, err := r.firstValley(j)
	return len(v.rows), err
}

// OnStar returns an operator on all states of r, given its block on the [Rep.ArmDim] states of the first arm, such as a
// dynamical matrix at one wave vector. On each other arm it is the image of that block under one operation. So it
// commutes with the group if the block commutes with the little group. If r is a restriction whose star falls apart in
// the subgroup, the block says nothing of some arms, and the result is an error.
func (r *Rep) OnStar(j *job.Job, block dense.Matrix) (dense.Matrix, error) {
	v, err := r.firstValley(j)
	if err != nil {
		return dense.Matrix{}, err
	}
	var arms []euclid.Vector
	var carriers []algebra.Element
	for _, x := range r.Group.members {
		k := r.Group.cosets[x].onWaves.Apply(v.weight.K)
		if !slices.ContainsFunc(arms, func(arm euclid.Vector) bool { return equal(arm, k) }) {
			arms, carriers = append(arms, k), append(carriers, algebra.Element{X: x})
		}
	}
	if len(arms)*len(v.rows) != r.Dim() {
		const message = "%w: the operator is given on one arm of the star, but %v takes the first arm to only %d " +
			"of the %d arms; give it on all %d states, or give the atoms of the less symmetric crystal"
		return dense.Matrix{}, fmt.Errorf(message, job.ErrInvalid, r.Group, len(arms), r.Dim()/len(v.rows), r.Dim())
	}
	matrices, err := r.Dense(j, carriers)
	if err != nil {
		return dense.Matrix{}, err
	}
	whole := dense.New(r.Dim(), r.Dim())
	for n, m := range matrices {
		// An atom's states go to those of one atom, so most entries of m are 0.
		images := make([][]dense.Term, len(v.rows))
		for i, column := range v.rows {
			for row := range m.Rows {
				if value := m.At(row, column); value != 0 {
					images[i] = append(images[i], dense.Term{Index: row, Value: value})
				}
			}
		}
		for at, entry := range block.Data {
			if r.Group.reversed(carriers[n].X) {
				entry = dense.Conj(entry)
			}
			for _, left := range images[at/block.Cols] {
				for _, right := range images[at%block.Cols] {
					whole.Row(left.Index)[right.Index] += left.Value * entry * dense.Conj(right.Value)
				}
			}
		}
	}
	return whole, j.Err()
}
