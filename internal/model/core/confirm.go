package core

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// Floats are compared to six digits, since a user may have typed no more. So matrices that only come close to a finite
// group can pass for one. If they were typed exactly, as fractions and roots, that would be a wrong answer. This file
// therefore checks that exact matrices which define a group obey the relations that their floats seem to obey.
// Matrices that are given as a representation of a known group need no such check. They cannot change the group, and
// may be meant as an approximation.

// orDecimals is the advice that ends the errors for exact matrices that nearly form a finite group.
const orDecimals = "if the entries are meant as approximations, write them as decimals"

// Enumerate returns the group that the matrices floats generate. The claim holds the same generators as the user gave
// them, and their exact values must confirm the group. If the enumeration passes a limit and no entry is a decimal,
// Enumerate tries to prove that the group is infinite, for a better message.
func Enumerate(j *job.Job, floats []dense.Matrix, claim modular.Claim) (*finite.Group, error) {
	var refusal error
	f, err := finite.FromMatrices(j, floats, func(f *finite.Group) error {
		refusal = confirmGroup(j, f, claim)
		return refusal
	})
	switch {
	case err == nil || j.Err() != nil:
		return f, err
	case errors.Is(err, refusal):
		return nil, refusal // without the advice to give more digits, which applies only to floats
	case !errors.Is(err, job.ErrLimit) || slices.ContainsFunc(claim.Matrices, hybrid.Matrix.HasDecimals):
		return nil, err
	}
	switch word := claim.InfiniteWord(j); len(word) {
	case 1:
		return nil, fmt.Errorf("%w: matrix %d has infinite order", errInfinite, word[0])
	case 2:
		return nil, fmt.Errorf("%w: the product of matrices %d and %d has infinite order",
			errInfinite, word[0], word[1])
	}
	return nil, err
}

var errInfinite = fmt.Errorf("%w: the group is infinite", job.ErrLimit)

// confirmGroup returns an error if the exact matrices of the claim break a relation of f, the group of their floats.
func confirmGroup(j *job.Job, f *finite.Group, claim modular.Claim) error {
	miss, err := claim.Refute(j, f)
	if miss == nil || err != nil {
		return err
	}
	if miss.Infinite {
		return fmt.Errorf("%w: a product of the exact matrices is nearly 1, but has infinite order; %s",
			errInfinite, orDecimals)
	}
	return fmt.Errorf("%w: the group may be infinite: some exact products differ by too little for floats; %s",
		job.ErrNumerical, orDecimals)
}

// CheckFullPrecision returns an error if gens, the matrices that g was made from, obey its relations less well than
// full floats would. It is for entries such as cos(1/10^7), which were typed without rounding but have no exact value
// in this library. If all entries have exact values, it does nothing, and leaves the check to [Enumerate].
func (g *Group) CheckFullPrecision(j *job.Job, gens []hybrid.Matrix) error {
	const drift = 1e-9 // even the longest products of unitary matrices in full floats err by less
	if !slices.ContainsFunc(gens, func(m hybrid.Matrix) bool { return !m.IsCertain() }) {
		return nil
	}
	floats := hybrid.Floats(gens)
	_, miss, err := g.Walk(j, floats, nil)
	if size := dense.EntryScale(floats); err == nil && !(miss <= drift*size*size) {
		return fmt.Errorf("%w: the group is infinite or very large: products that seem equal differ by %.2g; %s",
			job.ErrLimit, miss, orDecimals)
	}
	return err
}

// CheckFinite returns an error if those of the matrices that were typed exactly do not generate a finite group.
// It is for callers whose own test of the floats has passed. Floats multiply the entries 0, ±1 and ±i without
// rounding, so if there are no other entries, that test was enough.
func CheckFinite(j *job.Job, matrices []hybrid.Matrix) error {
	certain := slices.DeleteFunc(slices.Clone(matrices), func(m hybrid.Matrix) bool { return !m.IsCertain() })
	if !slices.ContainsFunc(certain, func(m hybrid.Matrix) bool { return !m.IsSigned() }) {
		return nil
	}
	_, err := FromMatrices(j, certain)
	return err
}
