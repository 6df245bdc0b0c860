package projector

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An Eigenbasis is an orthonormal basis of eigenvectors of K for one representation, with its matrices in that basis.
type Eigenbasis struct {
	Dim      int
	spaces   []space
	change   *change      // nil if the eigenvectors are the basis vectors, in some order
	rows     []int        // where each eigenvector is kept until the change: its place in that order, or its number
	inverse  dense.Matrix // of the matrix that has the eigenvectors as columns, if there is a change
	matrices []complex128 // of the leaders of the double cosets, as [column][row][leader]

	real, unitary bool      // of the representation's own basis
	scales        []float64 // of the rows of that basis, if it is not unitary
}

func (e *Eigenbasis) rowScales() []float64 {
	if e.unitary {
		return slices.Repeat([]float64{1}, e.Dim)
	}
	return e.scales
}

// shareOfLast returns the component along eigenvector l of the last vector of the representation's own basis.
func (e *Eigenbasis) shareOfLast(l int) complex128 {
	switch {
	case e.change != nil:
		return e.inverse.At(l, e.Dim-1)
	case e.rows[l] == e.Dim-1:
		return 1
	}
	return 0
}

// A space is the basis vectors from…to−1, which share a weight.
type space struct{ weight, from, to int }

func (s space) size() int { return s.to - s.from }

// A Source is a unitary representation, and what is known of it.
type Source struct {
	Dim      int
	Basic    []dense.Matrix // of the group's basic generators
	Cycles   []Cycle        // one for each element of the basis of K
	Real     bool
	From, To dense.Matrix // if not empty, the basis in use is not unitary, and its matrices are From·ρ·To
}

// A Cycle is one element of the basis of K in a representation.
type Cycle struct {
	Spectrum []int        // its distinct eigenvalues, as exponents of the plan's roots
	Power    int          // from Separate
	Matrix   dense.Matrix // of that power of it; not needed for a scalar
}

func (p *Plan) raise(spectrum []int, power int) []int {
	if power == 1 {
		return spectrum
	}
	raised := make([]int, len(spectrum))
	for k, exponent := range spectrum {
		raised[k] = arith.MulMod(exponent, power, len(p.roots))
	}
	return raised
}

// Separate returns a power of basis element i of K that has the same eigenvectors,
// and its eigenvalues far apart. Close ones would magnify rounding errors.
func (p *Plan) Separate(i int, spectrum []int) int {
	const (
		lowOrder = 64 // up to this, any two roots of unity are far enough apart
		fairGap  = 4  // a gap of this fraction of the even spacing ends the search
	)
	order, e := p.K.Orders[i], len(p.roots)
	best, widest := 1, 0
	for power := 1; power < order && widest < e/(fairGap*len(spectrum)) && order > lowOrder; power += 1 + power/4 {
		if arith.GCD(power, order) > 1 {
			continue
		}
		raised := slices.Sorted(slices.Values(p.raise(spectrum, power)))
		gap := raised[0] + e - raised[len(raised)-1]
		for k, exponent := range raised[1:] {
			gap = min(gap, exponent-raised[k])
		}
		if gap > widest {
			best, widest = power, gap
		}
	}
	return best
}

// NewEigenbasis puts a representation into an eigenbasis of K.
func (p *Plan) NewEigenbasis(j *job.Job, source Source) (*Eigenbasis, error) {
	w := &dense.Work{Job: j}
	e := &Eigenbasis{Dim: source.Dim, real: source.Real, unitary: source.From.Rows == 0}
	vectors, err := p.findSpaces(w, e, source.Cycles)
	if err != nil {
		return nil, err
	}
	var (
		basis, inverse dense.Matrix
		partners       []int
	)
	e.rows = unitRows(vectors)
	// into takes a matrix to the eigenbasis. That is orthonormal, so the matrix that has it as columns has its adjoint for inverse.
	into := func(m dense.Matrix) dense.Matrix { return permuted(m, e.rows) }
	if e.rows == nil || !e.unitary {
		partners = p.pairUp(e, vectors)
		basis, inverse = vectors.Transpose(), vectors.Conj()
		into = func(m dense.Matrix) dense.Matrix { return w.Mul(inverse, w.Mul(m, basis)).Chop(dense.Epsilon) }
	}
	if err := p.findLeaders(w, e, source.Basic, into); err != nil {
		return nil, err
	}
	// So far all is in the unitary basis. The eigenbasis leads back to the one in use.
	if !e.unitary {
		basis = w.Mul(source.From, basis)
		inverse = w.Mul(inverse, source.To)
		e.scales = source.From.RowLengths()
	}
	if basis.Rows > 0 {
		e.inverse, e.change, e.rows = inverse, newChange(basis, partners), arith.Below(e.Dim)
	}
	return e, w.Err
}

// unitRows returns which basis vector each row is, or nil if one is none.
func unitRows(m dense.Matrix) []int {
	places := make([]int, 0, m.Rows)
	for i, v := range m.Data {
		if v == 0 {
			continue
		}
		if v != 1 || i/m.Cols != len(places) {
			return nil
		}
		places = append(places, i%m.Cols)
	}
	return places
}

// permuted returns m in its own basis vectors, taken in another order.
func permuted(m dense.Matrix, order []int) dense.Matrix {
	if slices.IsSorted(order) {
		return m
	}
	out := dense.New(m.Rows, m.Cols)
	for i, row := range order {
		for k, column := range order {
			out.Set(i, k, m.At(row, column))
		}
	}
	return out
}

// findSpaces sets the weight spaces of e, and returns their vectors as rows. Each cycle splits the spaces of those before it.
func (p *Plan) findSpaces(w *dense.Work, e *Eigenbasis, cycles []Cycle) (dense.Matrix, error) {
	vectors := dense.Identity(e.Dim)
	e.spaces = []space{{weight: 0, from: 0, to: e.Dim}}
	place := 1 // the value of this cycle's digit in the number of a weight
	for i, cycle := range cycles {
		order := p.K.Orders[i]
		if len(cycle.Spectrum) == 1 {
			for k := range e.spaces {
				e.spaces[k].weight += place * (cycle.Spectrum[0] / (len(p.roots) / order))
			}
			place *= order
			continue
		}
		d := diagonalizer{Plan: p, work: w, m: cycle.Matrix.Sparse(), order: order, spectrum: p.raise(cycle.Spectrum, cycle.Power)}
		finer := make([]space, 0, min(e.Dim, len(e.spaces)*len(cycle.Spectrum)))
		for _, s := range e.spaces {
			sizes, err := d.diagonalize(vectors.Band(s.from, s.size()))
			if err != nil {
				return dense.Matrix{}, err
			}
			from := s.from
			for k, size := range sizes {
				if size > 0 {
					digit := cycle.Spectrum[k] / (len(p.roots) / order)
					finer = append(finer, space{s.weight + place*digit, from, from + size})
				}
				from += size
			}
		}
		e.spaces = finer
		place *= order
	}
	return vectors, nil
}

// findLeaders sets the matrices of e. Each leader is an earlier one, times an element of K, times a generator.
func (p *Plan) findLeaders(w *dense.Work, e *Eigenbasis, generators []dense.Matrix, into func(dense.Matrix) dense.Matrix) error {
	n, leaders := e.Dim, len(p.cosets)
	e.matrices = make([]complex128, n*n*leaders)
	for i := range n {
		e.matrices[(i*n+i)*leaders] = 1
	}
	steps := make([]dense.Matrix, len(generators)) // in the eigenbasis, made on first use
	both := dense.New(2*n, n)
	parent, product := both.Band(0, n), both.Band(n, n)
	for t := 1; t < leaders; t++ {
		if err := w.Job.Err(); err != nil {
			return err
		}
		c := p.cosets[t]
		if steps[c.generator].Rows == 0 {
			steps[c.generator] = into(generators[c.generator])
		}
		for _, s := range e.spaces {
			phase := p.roots[p.K.Pair(s.weight, c.k)*(len(p.roots)/p.K.Exponent)]
			for column := s.from; column < s.to; column++ {
				for row := range n {
					parent.Data[row*n+column] = e.matrices[(column*n+row)*leaders+c.parent] * phase
				}
			}
		}
		w.MulTo(product, parent, steps[c.generator])
		for column := range n {
			for row := range n {
				e.matrices[(column*n+row)*leaders+t] = product.Data[row*n+column]
			}
		}
	}
	return nil
}
