package proof

import (
	"fmt"
	"math"

	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/dense"
)

// Agree reports exact entries that are not those of the floats.
func Agree(entries []cyclo.Radical, floats dense.Matrix) error {
	// The floats keep twelve digits, and a wrong exact entry differs in the first few.
	const agreement = 1e-11
	tolerance := agreement * max(1, floats.MaxAbs())
	distinct, index := Distinct(entries)
	values := make([]complex128, len(distinct))
	for i, x := range distinct {
		values[i] = x.Complex()
	}
	for i, k := range index {
		if !(math.Sqrt(dense.Abs2(values[k]-floats.Data[i])) <= tolerance) {
			return fmt.Errorf("%w: entry (%d, %d) is exactly %v, but its float is %v", ErrInexact, i/floats.Cols, i%floats.Cols, values[k], floats.Data[i])
		}
	}
	return nil
}

// Distinct returns each spelling among the entries once, zero first, and which of them each entry is.
func Distinct(entries []cyclo.Radical) (distinct []cyclo.Radical, index []int) {
	distinct = []cyclo.Radical{{}}
	index = make([]int, len(entries))
	known := map[[2]string]int{}
	for i, x := range entries {
		if x.C.IsZero() {
			continue
		}
		key := [2]string{x.C.String(), x.Q.String()}
		if known[key] == 0 {
			known[key] = len(distinct)
			distinct = append(distinct, x)
		}
		index[i] = known[key]
	}
	return distinct, index
}

// entries returns x[i,j]·√(rows[i]/cols[j]).
func (m *Meter) entries(x Matrix, rows, cols []cyclo.Number) ([]cyclo.Radical, error) {
	inverses, err := m.inverses(cols)
	if err != nil {
		return nil, err
	}
	out := make([]cyclo.Radical, len(x.Data))
	for i, c := range x.Data {
		out[i].C = c
		if !c.IsZero() {
			out[i].Q = rows[i/x.Cols].Mul(inverses[i%x.Cols])
		}
	}
	return out, nil
}
