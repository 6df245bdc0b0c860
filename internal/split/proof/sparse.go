package proof

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A sparse is a tensor, given by its nonzero entries in the order of their indices.
type sparse []entry

// An entry is one value of a tensor. Its index is the place in the flat tensor, in which the last index runs fastest.
type entry struct {
	index int
	value cyclo.Number
}

// sparseOf returns the nonzero entries of a dense tensor.
func sparseOf(numbers []cyclo.Number) (t sparse) {
	for i, x := range numbers {
		if !x.IsZero() {
			t = append(t, entry{i, x})
		}
	}
	return t
}

// sparseColumns returns each column of a without its zeros.
func sparseColumns(a Matrix) []sparse {
	all := make([]sparse, a.Cols)
	for i, x := range a.Data {
		if !x.IsZero() {
			all[i%a.Cols] = append(all[i%a.Cols], entry{i / a.Cols, x})
		}
	}
	return all
}

func (t sparse) equal(u sparse) bool {
	return slices.EqualFunc(t, u, func(a, b entry) bool { return a.index == b.index && a.value.Equal(b.value) })
}

// collect makes a proper sparse tensor of entries in any order: it sorts them, adds up the entries that have the same
// index, and drops zeros. It overwrites t.
func (f *Field) collect(t sparse) sparse {
	slices.SortFunc(t, func(a, b entry) int { return a.index - b.index })
	out, steps := t[:0], 0
	for _, e := range t {
		if last := len(out) - 1; last >= 0 && out[last].index == e.index {
			e.value = e.value.Add(out[last].value)
			steps += overhead + cyclo.TermCost*e.value.Size()
			out = out[:last]
		}
		if !e.value.IsZero() {
			out = append(out, e)
		}
	}
	f.spend(float64(steps + overhead*len(t)))
	return out
}

// act applies a square matrix, given by its columns, to one index of t. The argument after is the stride of that index:
// the product of the dimensions of all later indices.
func (f *Field) act(columns []sparse, after int, t sparse) sparse {
	var out sparse
	for _, e := range t {
		k := e.index / after % len(columns)
		for _, factor := range columns[k] {
			if !f.spend(overhead + factor.value.MulCost(e.value)) {
				return nil
			}
			out = append(out, entry{e.index + (factor.index-k)*after, factor.value.Mul(e.value)})
		}
	}
	return f.collect(out)
}

// actOnEach applies the matrices to consecutive indices of t, one matrix to each. The last of those indices has the
// stride after.
func (f *Field) actOnEach(matrices []square, after int, t sparse) sparse {
	for _, a := range slices.Backward(matrices) {
		t = f.act(a.columns, after, t)
		after *= len(a.columns)
	}
	return t
}
