package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/cyclo"
)

// A Square is a matrix that acts on one index of a tensor.
type Square struct {
	*Integers
	dim     int
	starts  []int32 // of each row in places, and their end
	columns []int32 // of each place
}

// NewSquare takes the entries row by row.
func NewSquare(dim int, entries []cyclo.Number) *Square {
	s := &Square{Integers: Clear(entries), dim: dim, starts: make([]int32, dim+1)}
	s.columns = make([]int32, len(s.places))
	for i, place := range s.places {
		s.columns[i] = place % int32(dim)
		s.starts[place/int32(dim)+1]++
	}
	for row := range dim {
		s.starts[row+1] += s.starts[row]
	}
	return s
}

// apply sets out to (1 ⊗ s ⊗ 1)·x, given one image of the entries and the size of the last unit matrix.
func (s *Square) apply(q prime, out, x, image []residue, after int) {
	for from := 0; from < len(x); from += s.dim * after {
		part := x[from:][:s.dim*after]
		for row := range s.dim {
			sums := out[from+row*after:][:after]
			clear(sums)
			for start, end := s.starts[row], s.starts[row+1]; start < end; start += mostTerms {
				stop := min(end, start+mostTerms)
				q.addCombination(sums, image[start:stop], s.columns[start:stop], part)
			}
		}
	}
}

// addCombination adds to sums some multiples of the rows of x, which have its length.
func (q prime) addCombination(sums, factors []residue, rows []int32, x []residue) {
	rows = rows[:len(factors)]
	for i, sum := range sums {
		var w wide
		for k, factor := range factors {
			w = w.plus(factor, x[int(rows[k])*len(sums)+i])
		}
		sums[i] = q.add(sum, q.reduce(w))
	}
}

// An Operator is 1 ⊗ Factors[0] ⊗ Factors[1] ⊗ … ⊗ 1, where the last unit matrix has size After.
type Operator struct {
	Factors []*Square
	After   int
}

// bits bounds what the operator adds to those of some Integers, with its own denominators cleared.
func (o Operator) bits() (bits int) {
	for _, s := range o.Factors {
		bits += s.bits + bitsOfSum(s.dim)
	}
	return bits
}

// steps is the cost of applying it to one image of one entry.
func (o Operator) steps() (steps float64) {
	for _, s := range o.Factors {
		steps += 1.5 + float64(len(s.places))/float64(2*s.dim)
	}
	return steps
}

// apply returns the operator times x, given image e among those of each factor.
func (o Operator) apply(q prime, images [][][]residue, e int, x []residue) []residue {
	buffers, after := newResidues(2, len(x)), o.After
	for i, s := range slices.Backward(o.Factors) {
		s.apply(q, buffers[i%2], x, images[i][e], after)
		x = buffers[i%2]
		after *= s.dim
	}
	return x
}
