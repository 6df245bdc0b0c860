package proof

import (
	"cmp"
	"fmt"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// This file repeats two searches of package family/corep in exact arithmetic: for a basis that is adapted to the
// antiunitary element T, and for the copies of a corepresentation in a product. The floats try one candidate after
// another. Here only the candidates that they took are used, which are given as seeds.

// A Seed is the candidate from which the floats took a vector or a copy: basis vector number Row or, if Imaginary is
// set, i times that vector ([Corep.Adapt] takes −i). Both are candidates because an antiunitary T is linear only over
// the real numbers.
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

// An isometries value does Gram–Schmidt on whole linear maps from one space into another. Its maps have orthogonal
// ranges, and each map X is an isometry up to a factor: X†·X is a number times the identity.
type isometries struct {
	*Field
	rows, cols []cyclo.Number // the norms of the space that the maps lead into, and of the space they come from
	maps       []Matrix
	inverses   []Matrix       // the left inverse of each map, X†/norm
	norms      []cyclo.Number // the number X†·X of each map
}

// add removes from x its components along the maps, and appends the rest, which must not be 0. The coefficient of a
// component is a whole matrix, since between copies of a corepresentation it may stand for a complex number or a
// quaternion.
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

// check proves that the ranges of the maps are orthogonal, and that X†·X is the recorded norm for each map X.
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

// Adapt returns r in a basis that is adapted to T, by Gram–Schmidt from the seeds v. If paired is false, each seed
// gives v + T·v, which T leaves fixed. If it is true, each seed gives a Kramers pair v, T·v. Here an imaginary seed is
// −i times its basis vector, as it is in the floats. The seeds must give a whole basis, which is not normalized.
// The result is not checked yet.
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

// A CorepCopy is a [Copy] for corepresentations: it says where the gauge found one block.
type CorepCopy struct {
	Seed
	Symmetry int // in a square a ⊗ a, the block's sign under the exchange of the factors; otherwise 0
}

// CoupleCoreps computes the given copies of one target in a ⊗ b, and proves that they are orthonormal and intertwine.
// If withT is false, the group has no antiunitary element, and the matrices of T are ignored.
func CoupleCoreps(m *Meter, a, b, target *Corep, copies []CorepCopy, withT bool) ([]Block, error) {
	coupling := &Coupling{Factors: []*Rep{a.Rep, b.Rep}}
	p, err := m.newProjector(coupling.Factors, target.Rep)
	if err != nil {
		return nil, err
	}
	f := isometries{Field: &Field{Meter: m}, rows: coupling.Norms(), cols: target.Norms}
	// reverse takes X to T·X·T⁻¹, with T acting on the product and on the target. So X intertwines on T if reverse
	// leaves it as it is.
	back := f.adjoint(target.Reversal, target.Norms, target.Norms)
	reverse := func(x Matrix) Matrix {
		if !withT {
			return x
		}
		return f.product(f.reverse([]*Corep{a, b}, x), back)
	}
	// The sum over the half, plus its image under T, is the sum over the whole group.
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
			return nil, cmp.Or(f.err,
				fmt.Errorf("%w: copy %d does not intertwine on an antiunitary element", ErrInexact, k))
		}
		coupling.Blocks = append(coupling.Blocks, Block{target.Rep, x, f.norms[k]})
	}
	if err := f.check(); err != nil {
		return nil, err
	}
	return coupling.Blocks, coupling.Check(m, false)
}

// CorepInvariants returns, for each seed, the sum of its images under the group, as a block of the product of the
// factors. The sums are neither orthogonal nor normalized, and their blocks have no Norm.
//
// It proves that the unitary half leaves its own sums fixed, and then adds their images under T. If withT is false, the
// group has no antiunitary element, and the matrices of T are ignored.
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

// reverse applies T to the columns of x, which are vectors in the product of the factors. It conjugates them, and then
// applies the matrix of T in each factor.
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
