package exact

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/projective"
	"github.com/qgroup/qgroup/space"
)

// SpaceAt is [At] for an irrep of a space group: it returns [space.Irrep.At], the matrix of op over the whole star of
// the wave vector. That vector must be rational, so that the phases are fractions of a turn with denominators up to
// 65,536.
func SpaceAt(r *space.Irrep, op space.Operation, options ...qgroup.Option) (Matrix, error) {
	inside, err := bridge.Open(r, "the irrep")
	if err != nil {
		return Matrix{}, err
	}
	return prove(inside.Group.Limits, options, inside.Dim(), inside.Dim(), func(j *job.Job) ([]cyclo.Radical, error) {
		return inside.ExactAt(j, []innerspace.Operation{innerspace.Integral(op).Operation()}, true)
	})
}

// SpaceCG is [Coefficients] for a space group.
func SpaceCG(c *space.CG, options ...qgroup.Option) (Matrix, error) {
	return Coefficients(c, options...)
}

// ProjectiveAt is [At] for a projective representation. The values of its factor system must be roots of unity.
func ProjectiveAt(r *projective.Rep, x int, options ...qgroup.Option) (Matrix, error) {
	inside, err := bridge.Open(r, "the representation")
	if err != nil {
		return Matrix{}, err
	}
	return prove(inside.System.Limits, options, inside.Dim(), inside.Dim(), func(j *job.Job) ([]cyclo.Radical, error) {
		return inside.ExactAt(j, x)
	})
}

// ProjectiveCG is [Coefficients] for projective representations.
func ProjectiveCG(c *projective.CG, options ...qgroup.Option) (Matrix, error) {
	return Coefficients(c, options...)
}
