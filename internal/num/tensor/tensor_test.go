package tensor_test

import (
	"math"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/num/tensor"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func matrix(m kit.M) dense.Matrix {
	return dense.Matrix{Rows: len(m), Cols: len(m[0]), Data: slices.Concat(m...)}
}

func rows(m dense.Matrix) kit.M { return slices.Collect(slices.Chunk(m.Data, m.Cols)) }

// isometry returns the basis of a space as columns in the whole Kronecker power, straight from its definition.
func isometry(s tensor.Space) kit.M {
	var columns kit.M
	place := map[[8]int]int{} // of each multiset; they first occur in dictionary order
	size := int(math.Pow(float64(s.Base), float64(s.Rank)))
	for row := range size {
		var indices [8]int
		sign := complex(1, 0)
		for k, rest := s.Rank-1, row; k >= 0; k, rest = k-1, rest/s.Base {
			indices[k] = rest % s.Base
			for _, later := range indices[k+1 : s.Rank] {
				switch {
				case s.Antisymmetric && later == indices[k]:
					sign = 0
				case s.Antisymmetric && later < indices[k]:
					sign = -sign
				}
			}
		}
		if sign == 0 {
			continue
		}
		slices.Sort(indices[:s.Rank])
		if _, known := place[indices]; !known {
			place[indices] = len(columns)
			columns = append(columns, make([]complex128, size))
		}
		columns[place[indices]][row] = sign
	}
	for _, column := range columns {
		dense.Normalize(column)
	}
	return columns.Adjoint()
}

// The high antisymmetric ranks go through the complement.
func TestPowersArePartsOfTheKroneckerPower(t *testing.T) {
	j := job.Default()
	for base := 1; base <= 4; base++ {
		m, whole := kit.Random(base, base, uint64(base)), kit.One(1)
		given := matrix(m)
		compressed := kit.Must(sparse.Compress(j, "m", (*sparse.Full)(&given)))
		for rank := 1; rank <= 4; rank++ {
			whole = whole.Kron(m)
			for _, antisymmetric := range []bool{false, true} {
				s := tensor.Space{Base: base, Rank: rank, Antisymmetric: antisymmetric}
				if antisymmetric && rank > base {
					if s.Dim() != 0 {
						t.Errorf("%+v has the dimension %g", s, s.Dim())
					}
					continue
				}
				basis := isometry(s)
				want := basis.Adjoint().Mul(whole.Mul(basis))
				for way, got := range map[string]dense.Matrix{
					"Matrices": kit.Must(s.Matrices(j, []dense.Matrix{given}, false))[0],
					"Apply":    kit.Must(s.Apply(j, given, dense.Identity(int(s.Dim())))),
					"Sparse":   kit.Must(sparse.Expand(j, "the power", kit.Must(s.Sparse(j, compressed, 0)))),
				} {
					if miss := rows(got).Distance(want); kit.Exceeds(miss, 1e-10) {
						t.Errorf("%s on %+v is off by %g", way, s, miss)
					}
				}
			}
		}
	}
}
