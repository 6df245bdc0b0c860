package catalog

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// modular returns the builder of SL(2,Z_n) or, if projective is set, of that group modulo ±1. The generators are
// S = [[0, 1], [−1, 0]] and T = [[1, 1], [0, 1]]. The irreps of dimension 1 are given, and the others are computed.
func modular(n int, projective bool) builder {
	type matrix = [4]int // 2×2, row by row
	// reduce returns the canonical form of a matrix: its entries modulo n and, if projective, the lesser of ±m.
	reduce := func(m matrix) matrix {
		var plus, minus matrix
		for i, v := range m {
			plus[i] = (v + n) % n
			minus[i] = (n - plus[i]) % n
		}
		if projective && slices.Compare(minus[:], plus[:]) < 0 {
			return minus
		}
		return plus
	}
	return func(j *job.Job) (*core.Group, error) {
		gens := []matrix{reduce(matrix{0, 1, -1, 0}), reduce(matrix{1, 1, 0, 1})}
		g, _, err := closure(j, reduce(matrix{1, 0, 0, 1}), gens, func(a, b matrix) matrix {
			return reduce(matrix{
				a[0]*b[0] + a[1]*b[2], a[0]*b[1] + a[1]*b[3],
				a[2]*b[0] + a[3]*b[2], a[2]*b[1] + a[3]*b[3],
			})
		})
		if err != nil {
			return nil, err
		}
		g.GeneratorNames = []string{"S", "T"}
		// In an irrep of dimension 1, S and T commute, so S⁴ = (ST)³ = 1 gives S = T³ and T¹² = 1. Also Tⁿ = 1 and,
		// modulo ±1, S² = T⁶ = 1. So there is one such irrep for each root of unity T with T^period = 1.
		period := arith.GCD(n, 12)
		if projective {
			period = arith.GCD(n, 6)
		}
		return withIrreps(g, func() (list []irrep) {
			for k := range period {
				list = append(list, scalars("", hybrid.Root(3*k, period), hybrid.Root(k, period)))
			}
			return list
		}, byDimension), nil
	}
}
