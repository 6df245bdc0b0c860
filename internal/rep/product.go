package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A product is the Kronecker product of two or more factors. The index of the last factor runs fastest.
type product struct {
	Rep
	factors []*Rep
	pair    [2]*Rep // backs factors if there are only two, since an allocation shows in the time of a small product
}

// Kron returns the Kronecker product of one or more representations of one group. A single factor is returned as it is.
func Kron(factors []*Rep) (*Rep, error) {
	dim := 1.0
	for _, f := range factors {
		dim *= float64(f.Dim)
	}
	if err := checkDim(dim); err != nil {
		return nil, err
	}
	return kron(factors), nil
}

// kron is Kron for callers that know the dimension to be within its bound.
func kron(factors []*Rep) *Rep {
	if len(factors) == 1 {
		return factors[0]
	}
	dim, degree := 1, float32(0)
	for _, f := range factors {
		dim *= f.Dim
		degree += f.degree
	}
	p := &product{}
	p.factors = append(p.pair[:0], factors...)
	p.define(p, factors[0].Group, dim, factors...)
	p.degree = degree
	return &p.Rep
}

// factors returns the factors of r if it is a product, and otherwise nil. A product that is identified as an irrep, as
// in a direct product of groups, counts as a whole and also gives nil.
func (r *Rep) factors() []*Rep {
	if p, ok := r.kind.(*product); ok && !r.irreducible {
		return p.factors
	}
	return nil
}

// Halves returns a and b with r = a ⊗ b, so that r can be split without forming its own matrices. It cuts the list of
// factors where the two dimensions are about equal. If r is no product, it returns r and the argument trivial, which
// is the trivial representation, or nil if the caller needs no second half then.
func (r *Rep) Halves(trivial *Rep) (a, b *Rep) {
	factors := r.factors()
	if factors == nil {
		return r, trivial
	}
	cut, dim := 1, factors[0].Dim
	for cut < len(factors)-1 && dim*factors[cut].Dim < r.Dim/dim {
		dim *= factors[cut].Dim
		cut++
	}
	return kron(factors[:cut]), kron(factors[cut:])
}

// distribute returns f(r), for an operation f that commutes with Kronecker products. It applies f to each factor of a
// unitary product, so that the result is still a product and has its Halves. Factors that were identical stay so.
//
// A product of dimension 1 is passed to f whole, and so is one that is not unitary. A JSON file stores the result of
// the latter whole too, and so whatever can be split here can also be split after it is read back.
func (r *Rep) distribute(f func(*Rep) *Rep) *Rep {
	if r.factors() == nil || r.Dim == 1 || !r.Unitary {
		return f(r)
	}
	images := map[*Rep]*Rep{}
	var factors []*Rep
	for _, factor := range r.factors() {
		if images[factor] == nil {
			images[factor] = factor.distribute(f)
		}
		factors = append(factors, images[factor])
	}
	return kron(factors)
}

// character multiplies the series of the factors from left to right, one pair of irreps at a time.
func (p *product) character(v *view) ([]chartab.Term, error) {
	factors, err := each.Try(p.factors, v.series)
	if err != nil {
		return nil, err
	}
	series := factors[0]
	var pair []chartab.Term
	for _, next := range factors[1:] {
		counts := v.newTally()
		for _, a := range series {
			for _, b := range next {
				pair = v.table.Product(pair[:0], a.Row, b.Row)
				counts.add(a.Count*b.Count, pair)
			}
			if err := v.job.Err(); err != nil {
				return nil, err
			}
		}
		series = counts.series()
	}
	return series, nil
}

// apply lets each factor in turn act on the slowest index, and then moves that index to the fastest place. After the
// last factor, the indices are back in order.
func (p *product) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	if p.Dim == 1 {
		return p.Rep.apply(j, x, vectors)
	}
	for _, f := range p.factors {
		rest := p.Dim / f.Dim
		images, err := f.Apply(j, x, dense.Matrix{Rows: f.Dim, Cols: rest * vectors.Cols, Data: vectors.Data})
		if err != nil {
			return dense.Matrix{}, err
		}
		vectors = dense.New(p.Dim, vectors.Cols)
		for i := range f.Dim {
			for k := range rest {
				copy(vectors.Row(k*f.Dim+i), images.Row(i)[k*vectors.Cols:])
			}
		}
	}
	return vectors, nil
}

func (p *product) exact(m *proof.Meter) (*proof.Rep, error) {
	factors, err := each.Try(p.factors, func(f *Rep) (*proof.Rep, error) { return f.Exact(m.Job) })
	if err != nil {
		return nil, err
	}
	return proof.Kron(m, factors...)
}

func (p *product) matrix(j *job.Job, x int) (dense.Matrix, error) {
	// In dimension 1, products that share their factors can be nested so deep that visiting every factor would take
	// exponential time. The cached generators avoid that.
	if p.Dim == 1 {
		return p.fromGenerators(j, x)
	}
	return p.multiplyOut(j, func(f *Rep) (dense.Matrix, error) { return f.At(j, x) })
}

// generators asks each factor for all its generators, which the factor then caches. That pays because the irreps of a
// direct product of groups share their factors.
func (p *product) generators(j *job.Job) ([]dense.Matrix, error) {
	return each.Try(arith.Below(len(p.Group.Generators)), func(s int) (dense.Matrix, error) {
		return p.multiplyOut(j, func(f *Rep) (dense.Matrix, error) {
			gens, err := f.Generators(j)
			if err != nil {
				return dense.Matrix{}, err
			}
			return gens[s], nil
		})
	})
}

// multiplyOut returns the Kronecker product of matrix(f) over the factors f.
func (p *product) multiplyOut(j *job.Job, matrix func(*Rep) (dense.Matrix, error)) (dense.Matrix, error) {
	out, err := matrix(p.factors[0])
	if err != nil {
		return dense.Matrix{}, err
	}
	for _, f := range p.factors[1:] {
		m, err := matrix(f)
		if err != nil {
			return dense.Matrix{}, err
		}
		out, err = dense.Kron(j, out, m)
		if err != nil {
			return dense.Matrix{}, err
		}
	}
	return out, nil
}

func (p *product) fibre(j *job.Job) (int, error) {
	size := 1
	for _, f := range p.factors {
		part, err := f.Fibre(j)
		if err != nil {
			return 0, err
		}
		size *= part
	}
	return size, nil
}

func (p *product) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	factors, err := each.Try(p.factors, func(f *Rep) (*sparse.Matrix, error) { return f.Sparse(j, x) })
	if err != nil {
		return nil, err
	}
	return sparse.Kron(j, sparseMatrix, factors)
}
