package projector

import (
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// An Eigenbasis is an orthonormal basis of common eigenvectors of K for one representation, with the matrices of the
// leaders of the double cosets in that basis. The eigenvectors of one weight have consecutive numbers.
type Eigenbasis struct {
	Dim    int
	spaces []space // the weight spaces, in the order of the eigenvectors

	// change leads from the eigenbasis to the representation's own basis. It is nil if the eigenvectors are just the
	// own basis vectors, in some order. A basis that is not unitary always has a change.
	change *change
	// rows[i] is the index under which u holds the component along eigenvector i until ChangeBasis. Without a change,
	// it is the own basis vector that eigenvector i equals, so the row is final. With a change, it is i.
	rows []int
	// inverse is the inverse of the matrix whose columns are the eigenvectors. It is empty without a change.
	inverse dense.Matrix
	// matrices has entry (row, column) of the matrix of leader t at (column·Dim + row)·(number of leaders) + t.
	matrices []complex128

	real, unitary bool      // whether the matrices in the own basis are real, and whether they are unitary
	scales        []float64 // if they are not unitary, the length of each row of Source.From
}

// rowScales returns the natural size of each coordinate in the own basis. In a unitary basis all are 1.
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

// A space is a weight space: the eigenvectors from, …, to−1. The weight is the number of a character of K.
type space struct{ weight, from, to int }

func (s space) size() int { return s.to - s.from }

// A Source is the input of [Plan.NewEigenbasis]: a unitary representation ρ, given by a few of its matrices.
type Source struct {
	Dim    int
	Basic  []dense.Matrix // the matrix of each of the group's Basic generators, which leave out the redundant ones
	Cycles []Cycle        // one for each element of K.Basis
	Real   bool           // the matrices in the own basis are real

	// From and To are empty if the own basis is unitary. Otherwise the matrices in the own basis are From·ρ(x)·To,
	// and To is the inverse of From.
	From, To dense.Matrix
}

// A Cycle describes how the generator x of one cyclic factor of K acts in a representation.
// If x has only one eigenvalue, Power and Matrix are not used.
type Cycle struct {
	Spectrum []int        // the distinct eigenvalues of x, as exponents of the plan's roots of unity
	Power    int          // an exponent that spreads the eigenvalues far apart; see [Plan.Separate]
	Matrix   dense.Matrix // the matrix of x^Power
}

// raise returns the eigenvalues of x^power, given the eigenvalues of x. Both are exponents of the plan's roots.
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

// Separate returns an exponent m such that x^m has its eigenvalues far apart, where x is K.Basis[i] and has the given
// spectrum. Close eigenvalues would magnify the rounding errors of the eigenvectors. Since m is prime to the order
// of x, the eigenspaces of x^m and x are the same.
func (p *Plan) Separate(i int, spectrum []int) int {
	const (
		lowOrder = 64 // up to this order, any two roots of unity are far enough apart
		fairGap  = 4  // the search ends once the least gap is 1/fairGap of the gap of evenly spaced eigenvalues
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

// NewEigenbasis finds an eigenbasis of K for a representation, and the matrices of the leaders in it.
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
	// into takes a matrix of the source to the eigenbasis. If the eigenvectors are unit vectors, that is a permutation.
	// Otherwise it is inverse·m·basis, where inverse is the adjoint of basis, since the eigenvectors are orthonormal.
	into := func(m dense.Matrix) dense.Matrix { return permuted(m, e.rows) }
	if e.rows == nil || !e.unitary {
		partners = p.pairUp(e, vectors)
		basis, inverse = vectors.Transpose(), vectors.Conj()
		into = func(m dense.Matrix) dense.Matrix { return w.Mul(inverse, w.Mul(m, basis)).Chop(dense.Epsilon) }
	}
	if err := p.findLeaders(w, e, source.Basic, into); err != nil {
		return nil, err
	}
	// So far the eigenvectors are in the unitary basis of the source. The change must lead to the own basis.
	if !e.unitary {
		basis = w.Mul(source.From, basis)
		inverse = w.Mul(inverse, source.To)
		e.scales = source.From.RowLengths()
	}
	// The matrix basis is still empty if a permutation was enough. Then there is no change, and e.rows stays as it is.
	if basis.Rows > 0 {
		e.inverse, e.change, e.rows = inverse, newChange(basis, partners), arith.Below(e.Dim)
	}
	return e, w.Err
}

// unitRows returns, for each row of m, the index of the unit vector that the row equals.
// It returns nil if some row is not a unit vector.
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

// permuted returns the matrix whose entry (i, k) is m[order[i], order[k]]. The result may be m itself.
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

// findSpaces sets the weight spaces of e, and returns the eigenvectors as the rows of a matrix. It starts from the
// whole space, and each cycle splits the spaces found so far into its own eigenspaces.
func (p *Plan) findSpaces(w *dense.Work, e *Eigenbasis, cycles []Cycle) (dense.Matrix, error) {
	vectors := dense.Identity(e.Dim)
	e.spaces = []space{{weight: 0, from: 0, to: e.Dim}}
	// A weight is a number in mixed radix. Cycle i gives the digit k if its eigenvalue is exp(2πik/Orders[i]).
	place := 1 // the place value of the current digit
	for i, cycle := range cycles {
		order := p.K.Orders[i]
		if len(cycle.Spectrum) == 1 {
			for k := range e.spaces {
				e.spaces[k].weight += place * (cycle.Spectrum[0] / (len(p.roots) / order))
			}
			place *= order
			continue
		}
		spectrum := p.raise(cycle.Spectrum, cycle.Power)
		d := diagonalizer{Plan: p, work: w, m: cycle.Matrix.Sparse(), order: order, spectrum: spectrum}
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

// findLeaders sets e.matrices, given the matrices of the Basic generators and a function that takes a matrix into
// the eigenbasis. Each leader is an earlier leader, times an element of K, times a generator.
func (p *Plan) findLeaders(
	w *dense.Work, e *Eigenbasis, generators []dense.Matrix, into func(dense.Matrix) dense.Matrix,
) error {
	n, leaders := e.Dim, len(p.cosets)
	e.matrices = make([]complex128, n*n*leaders)
	for i := range n {
		e.matrices[(i*n+i)*leaders] = 1
	}
	steps := make([]dense.Matrix, len(generators)) // the generators in the eigenbasis, made on first use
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
			// The element of K is diagonal, so it only multiplies each column of the parent by a phase.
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
