package proof

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// Agree returns an error unless the exact entries, row by row, are equal to the floats up to rounding. This ties a
// proof to the matrix that the user has, with its basis and its signs.
func Agree(entries []cyclo.Radical, floats dense.Matrix) error {
	// The floats keep twelve digits, while a wrong exact entry differs in the first few.
	const agreement = 1e-11
	if len(entries) != len(floats.Data) {
		return fmt.Errorf("%w: there are %d exact entries for %d floats", ErrInexact, len(entries), len(floats.Data))
	}
	tolerance := agreement * max(1, floats.MaxAbs())
	if math.IsInf(tolerance, 0) {
		return fmt.Errorf("%w: a float is infinite", ErrInexact)
	}
	distinct, index := Distinct(entries)
	values := each.Map(distinct, cyclo.Radical.Complex)
	for i, k := range index {
		if !(math.Sqrt(dense.Abs2(values[k]-floats.Data[i])) <= tolerance) {
			return fmt.Errorf("%w: entry (%d, %d) is exactly %v, but its float is %v",
				ErrInexact, i/floats.Cols, i%floats.Cols, values[k], floats.Data[i])
		}
	}
	return nil
}

// Distinct lists the entries without repetitions, so that entries[i] equals distinct[index[i]]. The list always starts
// with 0. Entries count as the same if both C and Q are equal, so one value may still occur in several forms.
func Distinct(entries []cyclo.Radical) (distinct []cyclo.Radical, index []int) {
	distinct = []cyclo.Radical{{}}
	index = make([]int, len(entries))
	known := map[[2]uint64]int{}
	for i, x := range entries {
		if x.C.IsZero() {
			continue
		}
		key := [2]uint64{x.C.Hash(), x.Q.Hash()}
		// A new key gives the index of the number 0, which fails the comparison just as a clash of hashes does.
		k := known[key]
		if !distinct[k].C.Equal(x.C) || !distinct[k].Q.Equal(x.Q) {
			k = len(distinct)
			known[key] = k
			distinct = append(distinct, x)
		}
		index[i] = k
	}
	return distinct, index
}

// entries takes the scaled matrix x to the bases of the floats, given the norms of its rows and of its columns. It
// returns x[i,j]·√(rows[i]/cols[j]), row by row.
func (m *Meter) entries(x Matrix, rows, cols []cyclo.Number) ([]cyclo.Radical, error) {
	f := &Field{Meter: m}
	inverses := f.reciprocals(cols)
	if f.err != nil {
		return nil, f.err
	}
	// Few norms are distinct, so each ratio is computed only once.
	firstRows, firstCols := firstEqual(rows), firstEqual(cols)
	out, ratios := make([]cyclo.Radical, len(x.Data)), map[[2]int]cyclo.Number{}
	for i, c := range x.Data {
		if c.IsZero() {
			continue
		}
		at := [2]int{firstRows[i/x.Cols], firstCols[i%x.Cols]}
		q, ok := ratios[at]
		if !ok {
			q = rows[at[0]].Mul(inverses[at[1]])
			ratios[at] = q
		}
		out[i] = cyclo.Radical{C: c, Q: q}
	}
	return out, nil
}

// firstEqual returns, for each number, the index of an earlier number that is equal to it, or else its own index.
func firstEqual(numbers []cyclo.Number) []int {
	first, known := make([]int, len(numbers)), map[uint64]int{}
	for i, x := range numbers {
		// A new hash gives the index 0, and the comparison then decides.
		first[i] = known[x.Hash()]
		if !numbers[first[i]].Equal(x) {
			first[i], known[x.Hash()] = i, i
		}
	}
	return first
}

// reciprocals returns the inverse of each number. Equal numbers are inverted once.
func (f *Field) reciprocals(numbers []cyclo.Number) []cyclo.Number {
	out := make([]cyclo.Number, len(numbers))
	for i, first := range firstEqual(numbers) {
		out[i] = out[first]
		if first == i {
			out[i] = f.Inv(numbers[i])
		}
	}
	return out
}
