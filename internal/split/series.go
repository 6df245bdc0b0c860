package split

import (
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/each"
)

// A Term is an irreducible representation with its multiplicity.
type Term[T Rep] struct {
	Target T
	Count  int
}

// A Series lists the irreducible representations that occur in another.
type Series[T Rep] []Term[T]

// SeriesOf returns the targets of the blocks of d, each with its number of copies. The targets must have the type T.
// The series of a nil decomposition is empty.
func SeriesOf[T Rep](d *Decomposition) (series Series[T]) {
	if d == nil {
		return nil
	}
	for _, b := range d.Blocks {
		if b.Copy == 0 {
			series = append(series, Term[T]{Target: b.Target.(T)})
		}
		series[len(series)-1].Count++
	}
	return series
}

// Dim returns the dimension of all copies together.
func (series Series[T]) Dim() (dim int) {
	for _, t := range series {
		dim += t.Count * t.Target.Traits().Dim
	}
	return dim
}

// Targets returns the target of each term.
func (series Series[T]) Targets() []T {
	return each.Map(series, func(t Term[T]) T { return t.Target })
}

// Count returns the multiplicity of a target, or 0 if it does not occur.
func (series Series[T]) Count(target Rep) int {
	for _, t := range series {
		if Rep(t.Target) == target {
			return t.Count
		}
	}
	return 0
}

// String returns the series as in "1 ⊕ 2×3".
func (series Series[T]) String() string {
	return SpellSeries(len(series), func(i int) (string, int) { return series[i].Target.String(), series[i].Count })
}

// SpellSeries returns a sum of n terms as in "1 ⊕ 2×3", given the label and the multiplicity of each term.
// The empty sum is "0".
func SpellSeries(n int, term func(i int) (label string, count int)) string {
	names := make([]string, n)
	for i := range names {
		label, count := term(i)
		names[i] = label
		if count != 1 {
			names[i] = strconv.Itoa(count) + "×" + label
		}
	}
	if len(names) == 0 {
		return "0"
	}
	return strings.Join(names, " ⊕ ")
}
