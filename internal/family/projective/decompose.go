package projective

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/groupsum"
)

// Product returns the irreps that occur in one representation, or in the product of two, with their multiplicities.
// It needs only characters. If the settings ask for a single target, it leaves out the others.
func Product(s *core.Settings, factors ...*Rep) (split.Series[*Rep], error) {
	p, _, err := newProblem(s, factors)
	if err != nil {
		return nil, err
	}
	return groupsum.SeriesOf(p.Locations), nil
}

// Decompose returns the Clebsch–Gordan matrix that splits one representation, or the product of two, into irreps.
// If the settings ask for a single target, the matrix has only the columns of its copies.
func Decompose(s *core.Settings, factors ...*Rep) (*split.Decomposition, error) {
	p, system, err := newProblem(s, factors)
	if err != nil {
		return nil, err
	}
	d, err := p.Decompose(&s.Job)
	if err != nil {
		return nil, err
	}
	d.Notes = func() (forPeople, onLabels string) { return TargetsNote(system.Title), "" }
	return d, nil
}

// TargetsNote returns the sentence under a table that names the factor system of the targets. Without it, a reader
// could take the target R1 for the factor R1.
func TargetsNote(system string) string { return "The targets have the factor system " + system + "." }

// A Problem is a product of projective representations that is to be split.
type Problem = groupsum.Problem[*Rep]

// newProblem prepares the splitting of one or two factors: it finds the multiplicity of each target that the settings
// ask for. It also returns the factor system of the targets. The dimensions of all targets, asked for or not, must add
// up to the dimension of the product, or the error is [job.ErrNumerical].
func newProblem(s *core.Settings, factors []*Rep) (p *Problem, system *System, err error) {
	p = &Problem{Factors: factors, Square: len(factors) == 2 && factors[0] == factors[1]}
	system, dim := factors[0].System, factors[0].Dim()
	if len(factors) == 2 {
		system, err = system.Mul(&s.Job, factors[1].System)
		dim *= factors[1].Dim()
	}
	if err != nil {
		return nil, nil, err
	}
	if target, _ := s.Only.(*Rep); s.HasOnly && !slices.Contains(system.Irreps, target) {
		return nil, nil, core.Foreign("the irrep of Only")
	}
	p.Count = counter(system, factors)
	g := system.Group
	// The copies of any target may lie in all rows, the sum runs over all elements, and no element is antiunitary.
	fibre := groupsum.Fibre{
		Rows: arith.Below(dim), Little: arith.Below(g.N), Generators: g.Generators, Antiunitary: g.N,
	}
	for _, c := range system.Irreps {
		count, _ := p.Count(c) // only an irrep of another system gets an error
		dim -= count * c.Dim()
		if count > 0 && (!s.HasOnly || s.Only == split.Rep(c)) {
			term := split.Term[*Rep]{Target: c, Count: count}
			p.Locations = append(p.Locations, groupsum.Location[*Rep]{Term: term, Fibre: fibre, Leaders: []int{0}})
		}
		if err := s.Err(); err != nil {
			return nil, nil, err
		}
	}
	if dim != 0 {
		return nil, nil, fmt.Errorf("%w: the phases have too few digits to split %s", job.ErrNumerical, p.Product())
	}
	return p, system, nil
}

// counter returns a function that gives the multiplicity of an irrep c in the product of the factors, as the inner
// product of their characters. The function refuses a c that is no irrep of the given system, that of the product.
func counter(system *System, factors []*Rep) func(*Rep) (int, error) {
	traces := make([]complex128, system.Group.N)
	for x := range traces {
		traces[x] = 1
		for _, r := range factors {
			traces[x] *= r.Character(x)
		}
	}
	return func(c *Rep) (int, error) {
		if !slices.Contains(system.Irreps, c) {
			return 0, core.Foreign("the target")
		}
		var overlap complex128
		for x, trace := range traces {
			overlap += trace * dense.Conj(c.Character(x))
		}
		return int(math.Round(real(overlap) / float64(len(traces)))), nil
	}
}
