package proof

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// This file finds and checks the intertwiners from a target into a product. They are tensors, with an index for each factor and
// one for the target. The work is done modulo primes, or in exact arithmetic. That is far slower for an entry, but it skips the zeros,
// and a number of few terms costs it no more in a large field. So there it has the first try, for a part of what the residues would cost.

// Up to this conductor, residues are the faster way for any tensor.
const smallField = 16

// firstTry returns the steps that exact arithmetic may take on a tensor in a field, for so many operators.
func firstTry(conductor, entries, operators int) float64 {
	switch {
	case conductor <= smallField:
		return 0
	case conductor > modular.MaxConductor:
		return math.Inf(1)
	}
	return float64(conductor) * float64(entries) * float64(operators)
}

// A exactProjector sums the images of tensors over the group.
type exactProjector struct {
	*Meter
	subgroups *finite.Chain
	target    *Rep
	rows      int
	steps     [][]square // for each step, the matrix on each index
	conductor int
	system    *modular.System // nil as long as exact arithmetic has done
	least     float64         // about the least that a sum will cost
}

func (m *Meter) newProjector(factors []*Rep, target *Rep) (*exactProjector, error) {
	n, err := conductor(append(slices.Clip(factors), target)...)
	if err != nil {
		return nil, err
	}
	p := &exactProjector{Meter: m, conductor: n, target: target, rows: 1}
	for _, r := range factors {
		p.rows *= r.Dim()
	}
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

func (p *exactProjector) turnToResidues() {
	p.system = p.field(p.conductor).NewSystem(each.Map(p.steps, operator))
}

// project returns the intertwiner whose last column is a positive multiple of P·e_row. It is not checked yet.
func (p *exactProjector) project(row int) (x Matrix, err error) {
	x.Rows, x.Cols = p.rows, p.target.Dim()
	size, start := x.Rows*x.Cols, (row+1)*x.Cols-1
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

// intertwining returns a test for some copies of one target. That gives a generator on which one fails, or −1.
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

// bothSides returns, for each generator, what the factors do to an intertwiner and what the target does.
func bothSides(factors [][]square, target []square, rows, cols int) (operators []modular.Operator) {
	before, after := modular.Unit(rows), modular.Unit(cols)
	for s := range target {
		operators = append(operators, append(operator(across(factors, s)), after), modular.Operator{before, target[s].residues})
	}
	return operators
}

func (m *Meter) differExactly(factors [][]square, target []square, x Matrix) (int, error) {
	f, t := &Field{Meter: m}, sparseOf(x.Data)
	for s := range target {
		if !f.actOnEach(across(factors, s), x.Cols, t).equal(f.act(target[s].columns, 1, t)) {
			return s, f.err
		}
	}
	return -1, f.err
}

// differingScalar is the test for dimension 1. An abelian group has millions of such products.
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
