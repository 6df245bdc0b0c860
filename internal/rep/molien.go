package rep

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/tensor"
)

// Molien returns the number of independent invariant polynomials of each degree up to one.
func (r *Rep) Molien(j *job.Job, table *chartab.Table, degree int) ([]int, error) {
	// While the monomials times the steps of a trace stay below this, rounding stays far below 1/2.
	const mostTerms = 1e14
	space := tensor.Space{Base: r.Dim, Rank: degree}
	if space.Dim()*(float64(degree)+float64(r.Dim)) > mostTerms || degree > j.Limits.WordLength {
		return nil, fmt.Errorf("%w: the polynomials of degree %d in %d variables are too many to count", job.ErrLimit, degree, r.Dim)
	}
	series, err := r.Series(j, table)
	if err != nil {
		return nil, err
	}
	means := make([]float64, degree+1)
	for _, members := range table.Classes.Members {
		traces, err := powerTraces(j, table, series, members[0], space)
		if err != nil {
			return nil, err
		}
		for n, trace := range traces {
			means[n] += real(trace) * float64(len(members)) / float64(r.Group.N)
		}
	}
	counts := make([]int, len(means))
	for n, mean := range means {
		if mean > math.MaxInt/2 {
			return nil, fmt.Errorf("%w: the invariants of degree %d are too many to count", job.ErrLimit, n)
		}
		counts[n] = int(math.Round(mean))
	}
	return counts, nil
}
