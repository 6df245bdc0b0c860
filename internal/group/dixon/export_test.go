package dixon

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
)

// BuildWithoutSearch builds an irrep as if no pair gave a line, so that purify must find the vector v.
func BuildWithoutSearch(table *chartab.Table, chi int, elements []int) (*Recipe, error) {
	s := newSearch(job.Default(), table, chi, new(room))
	s.reduce()
	return s.finish(&Recipe{}, s.base, elements)
}
