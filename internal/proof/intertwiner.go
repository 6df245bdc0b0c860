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
	asTarget             // by their inverse transposes
)

// A side is the matrices of a representation in one role.
type side struct {
	steps      Lazy[matrices] // of the group's chain
	generators job.Lazy[[]*modular.Square]
}

// Matrices are kept in the forms of both kinds of arithmetic.
type matrices struct {
	exact   []Matrix
	squares []*modular.Square
}

func squares(exact []Matrix) (all []*modular.Square) {
	for _, a := range exact {
		all = append(all, modular.NewSquare(a.Rows, a.Data))
	}
	return all
}

func transposes(all []Matrix) (out []Matrix) {
	for _, a := range all {
		out = append(out, a.transpose())
	}
	return out
}

// steps returns the matrices of those of the group's chain.
func (r *Rep) steps(m *Meter, as role) (*matrices, error) {
	return r.sides[as].steps.Charge(m, func(m *Meter) (*matrices, error) {
		subgroups, err := r.Group.Chain(m.Job)
		if err != nil {
			return nil, err
		}
		elements := slices.Clone(subgroups.Steps)
		for i := 0; as == asTarget && i < len(elements); i++ {
			elements[i] = r.Group.Inv(elements[i])
		}
		exact, err := r.scaled(m, elements)
		if err != nil {
			return nil, err
		}
		if as == asTarget {
			exact = transposes(exact)
		}
		return &matrices{exact, squares(exact)}, nil
	})
}

// squares returns the generators, which for a target are only transposed.
func (r *Rep) squares(as role) []*modular.Square {
	return *r.sides[as].generators.Must(func() *[]*modular.Square {
		all := r.Generators
		if as == asTarget {
			all = transposes(all)
		}
		out := squares(all)
		return &out
	})
}

// fieldFor returns the field in which to work on tensors of some representations, whose entries need a conductor. It is nil for exact arithmetic.
func (m *Meter) fieldFor(reps []*Rep, n int) *modular.Field {
	// A product of exact numbers of one term costs as much as this many images.
	const images = 48
	size, entries := 1, 1.0
	for _, r := range reps {
		n = cyclo.Join(n, r.summary().conductor)
		size = max(size, r.summary().size)
		entries *= float64(r.Dim())
	}
	if entries == 1 || n/size/size > images {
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
	steps     []*matrices     // for each index
	system    *modular.System // nil for exact arithmetic
}

func (m *Meter) newProjector(factors []*Rep, target *Rep) (*projector, error) {
	subgroups, err := target.Group.Chain(m.Job)
	if err != nil {
		return nil, err
	}
	p, reps := &projector{Meter: m, subgroups: subgroups, target: target, rows: 1}, append(slices.Clip(factors), target)
	for i, r := range reps {
		as := asTarget
		if i < len(factors) {
			as = asFactor
			p.rows *= r.Dim()
		}
		steps, err := r.steps(m, as)
		if err != nil {
			return nil, err
		}
		p.steps = append(p.steps, steps)
	}
	if f := m.fieldFor(reps, 1); f != nil {
		operators := make([]modular.Operator, len(subgroups.Steps))
		for s := range operators {
			for _, steps := range p.steps {
				operators[s] = append(operators[s], steps.squares[s])
			}
		}
		p.system = f.NewSystem(operators)
	}
	return p, nil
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

func (p *projector) sumExactly(size, start int) (sum []cyclo.Number, err error) {
	one := cyclo.Integer(1)
	act := func(step int, v Matrix) Matrix {
		after := size
		for _, steps := range p.steps {
			after /= steps.exact[step].Rows
			if err == nil {
				v, err = p.mulFactor(steps.exact[step], after, v)
			}
		}
		return v
	}
	add := func(v, w Matrix) Matrix {
		if err != nil {
			return v
		}
		return v.plus(one, w)
	}
	seed := NewMatrix(size, 1)
	seed.Data[start] = one
	sum = finite.SumImages(p.subgroups, seed, act, add).Data
	return sum, err
}

// failingGenerator returns one on which some copies of a target do not intertwine, and which copy. If there is none, it returns −1.
func (m *Meter) failingGenerator(factors []*Rep, copies []Block) (generator, copy int, err error) {
	target, n := copies[0].Target, 1
	for _, b := range copies {
		n = cyclo.Join(n, b.X.conductor())
	}
	test := func(x Matrix) (int, error) { return m.failingExactly(factors, target, x) }
	if f := m.fieldFor(append(slices.Clip(factors), target), n); f != nil {
		var operators []modular.Operator
		rows, columns := modular.Unit(copies[0].X.Rows), modular.Unit(target.Dim())
		for s, right := range target.squares(asTarget) {
			var left modular.Operator
			for _, r := range factors {
				left = append(left, r.squares(asFactor)[s])
			}
			operators = append(operators, append(left, columns), modular.Operator{rows, right})
		}
		system := f.NewSystem(operators)
		test = func(x Matrix) (int, error) { return system.Differ(modular.Clear(x.Data)) }
	}
	for i, b := range copies {
		if s, err := test(b.X); s >= 0 || err != nil {
			return s, i, err
		}
	}
	return -1, 0, nil
}

func (m *Meter) failingExactly(factors []*Rep, target *Rep, x Matrix) (int, error) {
	for s, gen := range target.Generators {
		right, err := m.mul(x, gen)
		left, after := x, x.Rows
		for _, f := range factors {
			after /= f.Dim()
			if err == nil {
				left, err = m.mulFactor(f.Generators[s], after, left)
			}
		}
		if err != nil || !left.equal(right) {
			return s, err
		}
	}
	return -1, nil
}
