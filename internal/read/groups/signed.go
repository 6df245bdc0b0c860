package groups

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cycles"
)

// signedLists returns all rows of all arrays as integers, if they are integers and one is negative, and otherwise nil.
func (g *generators) signedLists() (lists [][]int) {
	negative := false
	for _, m := range hybrid.Floats(g.matrices) {
		for i := range m.Rows {
			list := make([]int, m.Cols)
			for k, z := range m.Row(i) {
				if z != complex(math.Trunc(real(z)), 0) || math.Abs(real(z)) > math.MaxInt32 {
					return nil
				}
				list[k] = int(real(z))
				negative = negative || list[k] < 0
			}
			lists = append(lists, list)
		}
	}
	if !negative {
		return nil
	}
	return lists
}

// checkSigned returns an error unless the absolute values in each list are a permutation of 1, 2, ….
func checkSigned(lists [][]int) error {
	for i, list := range lists {
		axes := make([]int, len(list))
		for k, image := range list {
			axes[k] = max(image, -image)
		}
		base, err := cycles.Base(axes)
		if err == nil && base == 0 {
			err = errors.New("0 has no sign, so the axes count from 1")
		}
		if err != nil {
			return fmt.Errorf("row %d, counting from 0, is no signed permutation: %w", i, err)
		}
	}
	return nil
}

// asSigned replaces the arrays by the matrices of some signed permutations. The list [2, -1] takes axis 1 to axis 2,
// and axis 2 to minus axis 1. A list that is shorter than the longest leaves the other axes alone.
func (g *generators) asSigned(j *job.Job, lists [][]int) error {
	if err := checkSigned(lists); err != nil {
		return g.invalid(err.Error())
	}
	n := len(slices.MaxFunc(lists, byLength))
	entries := float64(len(lists)) * float64(n) * float64(n)
	if err := j.CheckEntries("the matrices of the signed permutations", entries); err != nil {
		return err
	}
	g.matrices, g.signed = nil, true
	for _, list := range lists {
		m := dense.New(n, n)
		for axis := range n {
			switch {
			case axis >= len(list):
				m.Set(axis, axis, 1)
			case list[axis] > 0:
				m.Set(list[axis]-1, axis, 1)
			default:
				m.Set(-list[axis]-1, axis, -1)
			}
		}
		g.matrices = append(g.matrices, hybrid.Wrap(m))
	}
	return nil
}
