package proof

import (
	"cmp"
	"fmt"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// This file repeats the two walks of package corep: for a basis that fits T, and for the copies of a corepresentation.

// A Seed is the basis vector, or i times it, from which the floats took a vector or a copy.
type Seed struct {
	Row       int
	Imaginary bool
}

func (s Seed) phase() cyclo.Number {
	if s.Imaginary {
		return cyclo.Root(1, 4)
	}
	return cyclo.Integer(1)
}

// An isometries value is orthogonal maps X from one space into another, each with X†X a number.
type isometries struct {
	*Field
	rows, cols []cyclo.Number // the norms of the two spaces
	maps       []Matrix
	inverses   []Matrix // from the left
	norms      []cyclo.Number
}

// add takes what x adds to the maps. Their overlaps with it are matrices, since they may be complex numbers or quaternions.
func (f *isometries) add(x Matrix) {
	for k, taken := range f.maps {
		x = plus(x, cyclo.Integer(-1), f.product(taken, f.inverses[k], x))
	}
	adjoint := f.adjoint(x, f.rows, f.cols)
	norm := f.product(adjoint.Band(0, 1), x).Data[0]
	f.maps = append(f.maps, x)
	f.inverses = append(f.inverses, adjoint.Map(f.Inv(norm).Mul))
	f.norms = append(f.norms, norm)
}

// check proves that the maps are what they claim to be.
func (f *isometries) check() error {
	d := len(f.cols)
	for k, x := range f.maps {
		for l, inverse := range f.inverses[:k+1] {
			want := newMatrix(d, d)
			if k == l {
				want = identity(d)
			}
			if !equal(f.product(inverse, x), want) {
				return cmp.Or(f.err, fmt.Errorf("%w: copies %d and %d are not orthonormal", ErrInexact, l, k))
			}
		}
	}
	return f.err
}

// Adapt returns r in the basis that grows from some seeds v: of all v + T·v or, if paired, of v and T·v.
// An imaginary seed is −i times its basis vector. Unlike the floats, it tries no vector in vain and normalizes none.
func (r *Corep) Adapt(m *Meter, seeds []Seed, paired bool) (*Corep, error) {
	d := r.Dim()
	f := isometries{Field: &Field{Meter: m}, rows: r.Norms, cols: []cyclo.Number{cyclo.Integer(1)}}
	for _, seed := range seeds {
		v := newMatrix(d, 1)
		v.Data[seed.Row] = seed.phase().Conj()
		if paired {
			f.add(v)
			f.add(f.product(r.Reversal, conj(f.maps[len(f.maps)-1])))
		} else {
			f.add(plus(v, cyclo.Integer(1), f.product(r.Reversal, conj(v))))
		}
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	from := ring.Build(d, d, func(i, k int) cyclo.Number { return f.maps[k].Data[i] })
	half, to := f.InBasis(r.Rep, from)
	reversal := f.product(to, r.Reversal, conj(from))
	return &Corep{half, reversal}, f.err
}

// A CorepCopy is what the floats tell of a copy of a corepresentation.
type CorepCopy struct {
	Seed
	Symmetry int
}

// CoupleCoreps computes the copies of one target in a ⊗ b, and proves that they are
// orthonormal and intertwine. Unless it is told that T is in the group, it ignores T.
func CoupleCoreps(m *Meter, a, b, target *Corep, copies []CorepCopy, withT bool) ([]Block, error) {
	coupling := &Coupling{Factors: []*Rep{a.Rep, b.Rep}}
	p, err := m.newProjector(coupling.Factors, target.Rep)
	if err != nil {
		return nil, err
	}
	f := isometries{Field: &Field{Meter: m}, rows: coupling.Norms(), cols: target.Norms}
	back := f.adjoint(target.Reversal, target.Norms, target.Norms)
	reverse := func(x Matrix) Matrix {
		if !withT {
			return x
		}
		return f.product(f.reverse([]*Corep{a, b}, x), back)
	}
	for _, wanted := range copies {
		x, err := p.project(wanted.Row)
		if err != nil {
			return nil, err
		}
		x = x.Map(wanted.phase().Mul)
		f.add(symmetrize(plus(x, cyclo.Integer(1), reverse(x)), wanted.Symmetry, b.Dim()))
	}
	for k, x := range f.maps {
		if !equal(reverse(x), x) {
			return nil, cmp.Or(f.err, fmt.Errorf("%w: copy %d does not intertwine on an antiunitary element", ErrInexact, k))
		}
		coupling.Blocks = append(coupling.Blocks, Block{target.Rep, x, f.norms[k]})
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	return coupling.Blocks, coupling.Check(m, false)
}

// CorepInvariants returns the means over the group of some seeds in a product, and proves that the unitary half
// fixes them. Unless it is told that T is in the group, it ignores T.
func CorepInvariants(m *Meter, factors []*Corep, seeds []Seed, withT bool) (*Coupling, error) {
	invariants := &Coupling{}
	for _, factor := range factors {
		invariants.Factors = append(invariants.Factors, factor.Rep)
	}
	f, one := &Field{Meter: m}, trivial(factors[0].Group)
	p, err := m.newProjector(invariants.Factors, one)
	if err != nil {
		return nil, err
	}
	for _, seed := range seeds {
		x, err := p.project(seed.Row)
		if err != nil {
			return nil, err
		}
		invariants.Blocks = append(invariants.Blocks, Block{Target: one, X: x})
	}
	if err := invariants.Check(m, false); err != nil {
		return nil, err
	}
	for k, seed := range seeds {
		x := invariants.Blocks[k].X.Map(seed.phase().Mul)
		if withT {
			x = plus(x, cyclo.Integer(1), f.reverse(factors, x))
		}
		invariants.Blocks[k].X = x
	}
	return invariants, f.err
}

// reverse returns what T makes of some vectors of a product.
func (f *Field) reverse(factors []*Corep, x Matrix) Matrix {
	image, after := conj(x), x.Rows
	for _, factor := range factors {
		after /= factor.Dim()
		if f.err == nil {
			image, f.err = f.mulFactor(factor.Reversal, after, image)
		}
	}
	if f.err != nil {
		return x
	}
	return image
}
