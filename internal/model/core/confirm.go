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

// Floats are compared to six digits, since a user may have typed no more. Matrices that are typed
// exactly have no such excuse. Where they define a group, the functions here hold them to the relations that their
// floats obey. As a representation of a known group they can do no such harm, and may stand for an approximation.

const orDecimals = "if the entries are meant as approximations, write them as decimals"

// Enumerate returns the group that some floats generate, once the claim's matrices, which they stand for, confirm it.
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
		return nil, refusal // without the advice on digits, which is for floats
	case !errors.Is(err, job.ErrLimit) || slices.ContainsFunc(claim.Matrices, hybrid.Matrix.HasDecimals):
		return nil, err
	}
	switch word := claim.InfiniteWord(j); len(word) {
	case 1:
		return nil, fmt.Errorf("%w: matrix %d has infinite order", errInfinite, word[0])
	case 2:
		return nil, fmt.Errorf("%w: the product of matrices %d and %d has infinite order", errInfinite, word[0], word[1])
	}
	return nil, err
}

var errInfinite = fmt.Errorf("%w: the group is infinite", job.ErrLimit)

// confirmGroup refuses a group that the floats suggest, if the exact matrices do not obey its relations.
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

// CheckFullPrecision refuses the generators of a group of matrices if they obey its relations less well than
// floats allow. It serves entries such as cos(1/10^7), which were typed without rounding but have no exact value here.
func (g *Group) CheckFullPrecision(j *job.Job, gens []hybrid.Matrix) error {
	const drift = 1e-9 // the longest products of unitary matrices in full floats stay this close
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

// CheckFinite refuses some matrices if the exactly typed ones among them generate no finite group.
// It serves callers whose own test of the floats has passed, which settles matrices of 0, ±1 and ±i.
func CheckFinite(j *job.Job, matrices []hybrid.Matrix) error {
	certain := slices.DeleteFunc(slices.Clone(matrices), func(m hybrid.Matrix) bool { return !m.IsCertain() })
	if !slices.ContainsFunc(certain, func(m hybrid.Matrix) bool { return !m.IsSigned() }) {
		return nil
	}
	_, err := FromMatrices(j, certain)
	return err
}
