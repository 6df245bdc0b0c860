package catalog

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/expr"
)

// These are 3×3 matrices as texts for expr.Literal, in which ω is exp(2πi/3). In the triplet of A4, the generators
// S and T are halfTurnX and shift in the real basis, and magic and clock in the basis where T is diagonal.
const (
	shift     = "[[0, 1, 0], [0, 0, 1], [1, 0, 0]]"
	clock     = "[[1, 0, 0], [0, ω, 0], [0, 0, ω^2]]"
	halfTurnX = "[[1, 0, 0], [0, -1, 0], [0, 0, -1]]"
	magic     = "[[-1/3, 2/3, 2/3], [2/3, -1/3, 2/3], [2/3, 2/3, -1/3]]"
)

// singlets returns the three irreps of dimension 1 in which the generator S is 1, and T is 1, ω and ω².
func singlets() (list []irrep) {
	for k := range 3 {
		list = append(list, scalars("", hybrid.Int(1), hybrid.Root(k, 3)))
	}
	return list
}

// a4 returns the builder of A4, with the generators S = (1,2)(3,4) and T = (1,2,3). The text triplet has their matrices
// in the irrep 3.
func a4(triplet string) builder {
	return func(j *job.Job) (*core.Group, error) {
		g, err := core.FromPermutations(j, [][]int{{1, 0, 3, 2}, cycle(4, 0, 1, 2)})
		if err != nil {
			return nil, err
		}
		g.GeneratorNames = []string{"S", "T"}
		return withIrreps(g, func() []irrep {
			s := singlets()
			return []irrep{
				s[0].also("[4]"), s[1].also("[2,2]+"), s[2].also("[2,2]-"),
				irrep{gens: expr.Literal(triplet)}.also("[3,1]", "[2,1,1]"),
			}
		}, byDimension), nil
	}
}

// a5 returns A5 with the matrices of the point group I. Its three generating permutations correspond to the generating
// rotations of I. The aliases of the irreps are their partitions.
func a5(j *job.Job) (*core.Group, error) {
	g, err := core.FromPermutations(j, [][]int{{1, 0, 3, 2, 4}, cycle(5, 0, 1, 2), cycle(5, 0, 3, 2, 4, 1)})
	if err != nil {
		return nil, err
	}
	return withIrreps(g, func() []irrep {
		list, _ := icosahedralIrreps()
		aliases := [][]string{{"[5]"}, {"[3,1,1]+"}, {"[3,1,1]-"}, {"[4,1]", "[2,1,1,1]"}, {"[3,2]", "[2,2,1]"}}
		for i, names := range aliases {
			list[i] = list[i].also(names...)
		}
		return list
	}, byDimension), nil
}

// binaryTetrahedral returns the group 2T, also called T′, in the bases where the generator T is diagonal.
func binaryTetrahedral(j *job.Job) (*core.Group, error) {
	g, err := presented(j, "<S, T | S^4, T^3, (S*T)^3, S^2*T = T*S^2>")
	if err != nil {
		return nil, err
	}
	return withIrreps(g, func() []irrep {
		list := singlets()
		spinor := irrep{gens: expr.Literal("[[i/√3, i√(2/3)], [i√(2/3), -i/√3]] [[ω, 0], [0, ω^2]]")}
		for _, singlet := range list[:3] {
			list = append(list, spinor.times("", singlet))
		}
		list = append(list, irrep{gens: expr.Literal(magic + clock)})
		for i, label := range []string{"1", "1'", "1''", "2", "2'", "2''", "3"} {
			list[i].label = label
		}
		return list
	}, nil), nil
}

// binary returns the builder of 2O or 2I: the double group of p, with its irreps labelled by dimension. Mulliken's
// labels become aliases. The irreps with the labels in first come before the others of their dimension.
func binary(p polyhedral, first ...string) builder {
	return func(j *job.Job) (*core.Group, error) {
		g, err := p.group(j, true)
		if err != nil {
			return nil, err
		}
		g.Space().Binary = true
		return withIrreps(g, func() (list []irrep) {
			rest := p.irreps(true)
			for _, label := range first {
				i := slices.IndexFunc(rest, func(r irrep) bool { return r.label == label })
				list = append(list, rest[i])
				rest = slices.Delete(rest, i, i+1)
			}
			list = append(list, rest...)
			for i, r := range list {
				list[i] = r.also(r.label)
			}
			return list
		}, byDimension), nil
	}
}

// inSU3 returns the builder of the group that some matrices generate. Each is given as two texts, a scalar factor and
// the matrix that it multiplies. The generators get the names in the space-separated list.
func inSU3(names string, gens ...[2]string) builder {
	return func(j *job.Job) (*core.Group, error) {
		var matrices []hybrid.Matrix
		for _, gen := range gens {
			m := expr.Literal("[[" + gen[0] + "]]" + gen[1])
			matrices = append(matrices, m[1].Scale(m[0].At(0, 0)))
		}
		return generated(j, names, matrices)
	}
}

// sigmaGroups returns the builders of five exceptional finite subgroups of SU(3): PSL(2,7), Σ(36×3), Σ(72×3), Σ(216×3)
// and Σ(360×3). In the texts, E(n) is exp(2πi/n).
func sigmaGroups() (psl27, sigma36, sigma72, sigma216, sigma360 builder) {
	const (
		s1, s2, s4 = "E(7) - E(7)^6", "E(7)^2 - E(7)^5", "E(7)^4 - E(7)^3"
		m1, m2     = "(-1+√5)/2", "(-1-√5)/2"
	)
	// rows returns the matrix with the first row (a, b, c), in which each row is the one above, shifted to the left.
	rows := func(a, b, c string) string {
		return fmt.Sprintf("[[%s, %s, %s], [%[2]s, %[3]s, %[1]s], [%[3]s, %[1]s, %[2]s]]", a, b, c)
	}
	c, e := [2]string{"1", clock}, [2]string{"1", shift}
	v := [2]string{"-i/√3", "[[1, 1, 1], [1, ω, ω^2], [1, ω^2, ω]]"}
	return inSU3("Y Z", [2]string{"1", "[[E(7), 0, 0], [0, E(7)^2, 0], [0, 0, E(7)^4]]"},
			[2]string{"i/√7", rows(s4, s2, s1)}),
		inSU3("C E V", c, e, v),
		inSU3("C E V X", c, e, v, [2]string{"-i/√3", "[[1, 1, ω^2], [1, ω, ω], [ω, 1, ω]]"}),
		inSU3("C E V D", c, e, v, [2]string{"E(9)^2", "[[1, 0, 0], [0, 1, 0], [0, 0, ω]]"}),
		inSU3("A E W Q", [2]string{"1", halfTurnX}, e, [2]string{"1/2", rows("-1", m2, m1)},
			[2]string{"-1", "[[1, 0, 0], [0, 0, ω], [0, ω^2, 0]]"})
}
