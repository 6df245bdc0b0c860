package dixon

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
)

// BuildWithoutSearch takes the way of an irrep in which no pair singles out a line.
func BuildWithoutSearch(table *chartab.Table, chi int, elements []int) (*Recipe, error) {
	s := newSearch(job.Default(), table, chi, new(room))
	s.reduce()
	return s.finish(&Recipe{}, s.base, elements)
}
