package proof

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// This file finds and checks the intertwiners from a target into a product. It treats them as tensors, with an index
// for each factor and a last one for the target.
//
// The work is done modulo primes, or in exact arithmetic on sparse tensors. Exact arithmetic is far slower for each
// entry. But it skips the zeros, and a number with few terms costs it no more in a large field. So in a large field it
// gets the first try, for a part of what the residues would cost.

// smallField is the largest conductor at which exact arithmetic gets no first try, since residues are the faster way
// for any tensor. Both firstTry and newProjector read it. Only up to this conductor is the cost of the sums forecast,
// so that a hopeless proof ends at once.
const smallField = 16

// firstTry returns the steps that exact arithmetic may spend before residues take over, for work that applies the given
// number of operators to a tensor with the given number of entries. It is 0 up to smallField, and infinite for a
// conductor that is too large for residues. In between, it allows n steps for each entry and operator at the conductor
// n. There the residues take several steps for each of up to φ(n) images, and that for each prime.
func firstTry(conductor, entries, operators int) float64 {
	switch {
	case conductor <= smallField:
		return 0
	case conductor > modular.MaxConductor:
		return math.Inf(1)
	}
	return float64(conductor) * float64(entries) * float64(operators)
}

// An exactProjector finds intertwiners from one target into a product, as sums over the group. It uses either kind of
// arithmetic.
type exactProjector struct {
	*Meter
	subgroups *finite.Chain
	target    *Rep
	rows      int             // the dimension of the product
	steps     [][]square      // steps[s][i] is the matrix by which the element subgroups.Steps[s] acts on index i
	conductor int             // a conductor for the factors and the target
	system    *modular.System // the steps modulo primes; nil while exact arithmetic has been fast enough
	least     float64         // about the least that one sum will cost; 0 unless the field is small
}

// newProjector prepares the sums for the copies of target in the product of the factors.
func (m *Meter) newProjector(factors []*Rep, target *Rep) (*exactProjector, error) {
	n, err := conductor(append(slices.Clip(factors), target)...)
	if err != nil {
		return nil, err
	}
	p := &exactProjector{Meter: m, conductor: n, target: target, rows: 1}
	for _, r := range factors {
		p.rows *= r.Dim()
	}
	// A product of dimension 1 needs no sum: see project.
	if p.rows == 1 {
		return p, nil
	}
	subgroups, err := target.Group.Chain(m.Job)
	if err != nil {
		return nil, err
	}
	p.subgroups = subgroups
	var lists [][]square
	for i, r := range append(slices.Clip(factors), target) {
		as := asFactor
		if i == len(factors) {
			as = asTarget
		}
		steps, err := r.steps(m, subgroups, as)
		if err != nil {
			return nil, err
		}
		lists = append(lists, steps)
	}
	for s := range subgroups.Steps {
		p.steps = append(p.steps, across(lists, s))
	}
	if n <= smallField {
		p.turnToResidues()
		p.least, err = p.system.LeastSteps(subgroups, p.rows*target.Dim())
	}
	return p, err
}

// turnToResidues makes all later sums run modulo primes.
func (p *exactProjector) turnToResidues() {
	p.system = p.field(p.conductor).NewSystem(each.Map(p.steps, operator))
}

// project returns Σ ρ(g)·E·c(g)⁻¹ over the group, for the product ρ and the target c. The matrix E is 1 in the given
// row of its last column, and 0 elsewhere. The sum intertwines, and its last column is a positive multiple of column
// row of the gauge's projector P. It may rest on a guess, so the caller must check it.
func (p *exactProjector) project(row int) (x Matrix, err error) {
	x.Rows, x.Cols = p.rows, p.target.Dim()
	size, start := x.Rows*x.Cols, (row+1)*x.Cols-1
	// In dimension 1, every term is 1 if the target occurs at all. The caller's check shows whether it does.
	if size == 1 {
		x.Data = []cyclo.Number{cyclo.Integer(p.target.Group.N)}
		return x, nil
	}
	if p.system == nil {
		done, err := p.within(firstTry(p.conductor, size, p.subgroups.Length()), func(m *Meter) (err error) {
			x.Data, err = p.sumExactly(m, size, start)
			return err
		})
		if done || err != nil {
			return x, err
		}
		p.turnToResidues()
	}
	x.Data, err = p.system.SumImages(p.subgroups, size, start)
	return x, err
}

// sumExactly is the sum of project in exact arithmetic, charged to m. The tensor E has size entries, and its 1 is at
// the index start.
func (p *exactProjector) sumExactly(m *Meter, size, start int) ([]cyclo.Number, error) {
	f := &Field{Meter: m}
	act := func(step int, t sparse) sparse { return f.actOnEach(p.steps[step], 1, t) }
	add := func(t, u sparse) sparse { return f.collect(slices.Concat(t, u)) }
	sum := make([]cyclo.Number, size)
	for _, e := range finite.SumImages(p.subgroups, sparse{{start, cyclo.Integer(1)}}, act, add) {
		sum[e.index] = e.value
	}
	return sum, f.err
}

// intertwining returns a test for the matrices X of the given copies, which must share their target. The test returns
// the index of a generator s with ρ(s)·X ≠ X·c(s), for the product ρ and the target c. If it returns −1, it has proven
// that there is none.
func (m *Meter) intertwining(factors []*Rep, copies []Block) func(x Matrix) (int, error) {
	target := copies[0].Target
	if copies[0].X.Rows == 1 {
		return func(Matrix) (int, error) { return differingScalar(factors, target), nil }
	}
	n := target.conductor()
	var lists [][]square
	for _, r := range factors {
		lists = append(lists, r.generators(asFactor))
		n = cyclo.Join(n, r.conductor())
	}
	for _, b := range copies {
		n = cyclo.Join(n, conductorOf(b.X.Data))
	}
	right := target.generators(asTarget)
	// Once exact arithmetic has been too slow for one copy, the later copies go straight to this system.
	var system *modular.System
	return func(x Matrix) (failing int, err error) {
		if system == nil {
			done, err := m.within(firstTry(n, len(x.Data), 2*len(right)), func(m *Meter) (err error) {
				failing, err = m.differExactly(lists, right, x)
				return err
			})
			if done || err != nil {
				return failing, err
			}
			system = m.field(n).NewSystem(bothSides(lists, right, x.Rows, x.Cols))
		}
		return system.Differ(modular.Clear(x.Data))
	}
}

// bothSides returns the pairs of operators that [modular.System.Differ] compares. For generator s, operator 2s takes a
// rows×cols matrix X to ρ(s)·X, and operator 2s+1 takes it to X·c(s). The argument factors[i][s] is the matrix of s in
// factor i, and target[s] is the transpose of c(s).
func bothSides(factors [][]square, target []square, rows, cols int) (operators []modular.Operator) {
	before, after := modular.Unit(rows), modular.Unit(cols)
	for s := range target {
		left := append(operator(across(factors, s)), after)
		operators = append(operators, left, modular.Operator{before, target[s].residues})
	}
	return operators
}

// differExactly is the test of intertwining in exact arithmetic on sparse tensors. Its arguments are as for bothSides.
func (m *Meter) differExactly(factors [][]square, target []square, x Matrix) (int, error) {
	f, t := &Field{Meter: m}, sparseOf(x.Data)
	for s := range target {
		if !f.actOnEach(across(factors, s), x.Cols, t).equal(f.act(target[s].columns, 1, t)) {
			return s, f.err
		}
	}
	return -1, f.err
}

// differingScalar is the test of intertwining for a product of dimension 1, where X cancels. It is a special case
// because an abelian group can have millions of such products. It returns the first generator that fails, or −1.
func differingScalar(factors []*Rep, target *Rep) int {
	for s, gen := range target.Generators {
		product := factors[0].Generators[s].Data[0]
		for _, r := range factors[1:] {
			product = product.Mul(r.Generators[s].Data[0])
		}
		if !product.Equal(gen.Data[0]) {
			return s
		}
	}
	return -1
}
