package proof

import (
	"slices"

	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/modular"
)

// This file finds and checks the intertwiners from a target into a product. They are tensors, with an index for each factor and
// one for the target. The work is done modulo primes, unless the numbers are a few roots of unity of high order.

// A role is how a representation acts on its index.
type role int

const (
	asFactor role = iota // by its matrices
	asTarget             // by their transposes, and in a sum over the group by those of their inverses
)

// A side is the matrices of a representation in one role.
type side struct {
	steps      Lazy[[]square] // of the group's chain
	generators job.Lazy[[]square]
}

// A square is a matrix in the forms that both kinds of arithmetic take.
type square struct {
	Matrix
	columns  []sparse
	residues *modular.Square
}

func newSquares(matrices []Matrix, as role) *[]square {
	all := make([]square, len(matrices))
	for i, a := range matrices {
		if as == asTarget {
			a = a.transpose()
		}
		all[i] = square{a, a.columns(), modular.NewSquare(a.Rows, a.Data)}
	}
	return &all
}

// steps returns the matrices of those of the group's chain.
func (r *Rep) steps(m *Meter, subgroups *finite.Chain, as role) ([]square, error) {
	steps, err := r.sides[as].steps.Charge(m, func(m *Meter) (*[]square, error) {
		elements := slices.Clone(subgroups.Steps)
		for i := 0; as == asTarget && i < len(elements); i++ {
			elements[i] = r.Group.Inv(elements[i])
		}
		matrices, err := r.scaled(m, elements)
		return newSquares(matrices, as), err
	})
	if err != nil {
		return nil, err
	}
	return *steps, nil
}

func (r *Rep) generators(as role) []square {
	return *r.sides[as].generators.Must(func() *[]square { return newSquares(r.Generators, as) })
}

// across returns matrix s of each of some lists.
func across(lists [][]square, s int) (all []square) {
	for _, list := range lists {
		all = append(all, list[s])
	}
	return all
}

func operator(matrices []square) (o modular.Operator) {
	for _, a := range matrices {
		o = append(o, a.residues)
	}
	return o
}

// fieldFor returns the field in which to work on intertwiners whose own entries need a conductor. It is nil for exact arithmetic.
func (m *Meter) fieldFor(factors []*Rep, target *Rep, n int) *modular.Field {
	// A product of exact numbers of one term costs as much as this many images.
	const images = 48
	size, monomial := 1.0, true
	for _, r := range append(slices.Clip(factors), target) {
		s := r.summary()
		n = cyclo.Join(n, s.conductor)
		size = max(size, s.size)
		monomial = monomial && s.monomial
	}
	// Exact arithmetic skips the zeros, and between monomial bases a row has about one entry.
	exact := images * size * size
	if monomial {
		exact /= float64(target.Dim())
	}
	if float64(n) > exact {
		return nil
	}
	return m.field(n)
}

// A projector sums the images of tensors over the group.
type projector struct {
	*Meter
	subgroups *finite.Chain
	target    *Rep
	rows      int
	steps     [][]square      // for each step, the matrix on each index
	system    *modular.System // nil for exact arithmetic
	least     float64         // about the least that a sum will cost
}

func (m *Meter) newProjector(factors []*Rep, target *Rep) (*projector, error) {
	if _, err := conductor(append(slices.Clip(factors), target)...); err != nil {
		return nil, err
	}
	p := &projector{Meter: m, target: target, rows: 1}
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
	var operators []modular.Operator
	for s := range subgroups.Steps {
		p.steps = append(p.steps, across(lists, s))
		operators = append(operators, operator(p.steps[s]))
	}
	if f := m.fieldFor(factors, target, 1); f != nil {
		p.system = f.NewSystem(operators)
		p.least, err = p.system.LeastSteps(subgroups, p.rows*target.Dim())
	}
	return p, err
}

// project returns the intertwiner whose last column is a positive multiple of P·e_row. It is not checked yet.
func (p *projector) project(row int) (x Matrix, err error) {
	x.Rows, x.Cols = p.rows, p.target.Dim()
	size, start := x.Rows*x.Cols, (row+1)*x.Cols-1
	switch {
	case size == 1:
		x.Data = []cyclo.Number{cyclo.Integer(p.target.Group.N)}
	case p.system != nil:
		x.Data, err = p.system.SumImages(p.subgroups, size, start)
	default:
		x.Data, err = p.sumExactly(size, start)
	}
	return x, err
}

func (p *projector) sumExactly(size, start int) ([]cyclo.Number, error) {
	c := &work{Meter: p.Meter}
	act := func(step int, t sparse) sparse { return c.actOnEach(p.steps[step], 1, t) }
	add := func(t, u sparse) sparse { return c.collect(slices.Concat(t, u)) }
	sum := make([]cyclo.Number, size)
	for _, e := range finite.SumImages(p.subgroups, sparse{{start, cyclo.Integer(1)}}, act, add) {
		sum[e.index] = e.value
	}
	return sum, c.err
}

// intertwining returns a test for some copies of one target. That gives a generator on which one fails, or −1.
func (m *Meter) intertwining(factors []*Rep, copies []Block) func(x Matrix) (int, error) {
	target, n := copies[0].Target, 1
	for _, b := range copies {
		n = cyclo.Join(n, b.X.conductor())
	}
	if copies[0].X.Rows == 1 {
		return func(Matrix) (int, error) { return differingScalar(factors, target), nil }
	}
	var lists [][]square
	for _, r := range factors {
		lists = append(lists, r.generators(asFactor))
	}
	right := target.generators(asTarget)
	f := m.fieldFor(factors, target, n)
	if f == nil {
		return func(x Matrix) (int, error) {
			c, t := &work{Meter: m}, sparseOf(x.Data)
			for s := range right {
				if !c.actOnEach(across(lists, s), x.Cols, t).equal(c.act(right[s].columns, 1, t)) {
					return s, c.err
				}
			}
			return -1, c.err
		}
	}
	var operators []modular.Operator
	rows, columns := modular.Unit(copies[0].X.Rows), modular.Unit(target.Dim())
	for s := range right {
		operators = append(operators, append(operator(across(lists, s)), columns), modular.Operator{rows, right[s].residues})
	}
	system := f.NewSystem(operators)
	return func(x Matrix) (int, error) { return system.Differ(modular.Clear(x.Data)) }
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
