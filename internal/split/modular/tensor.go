package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A Square is a matrix that acts on one index of a tensor.
type Square struct {
	*Integers
	dim     int
	starts  []int // of each row in places, and their end
	columns []int // of each place
	widest  int   // the most entries in a row
}

// NewSquare takes the entries row by row.
func NewSquare(dim int, entries []cyclo.Number) *Square {
	s := &Square{Integers: Clear(entries), dim: dim, starts: make([]int, dim+1)}
	s.columns = make([]int, len(s.places))
	for i, place := range s.places {
		s.columns[i] = place % dim
		s.starts[place/dim+1]++
	}
	s.widest = slices.Max(s.starts)
	for row := range dim {
		s.starts[row+1] += s.starts[row]
	}
	return s
}

// Unit returns the unit matrix.
func Unit(dim int) *Square {
	ones := Clear(slices.Repeat([]cyclo.Number{cyclo.Integer(1)}, dim))
	return &Square{Integers: ones, dim: dim, starts: arith.Below(dim + 1), columns: ones.places, widest: 1}
}

// apply sets out to one image of s times x. It acts on the first index, and makes that the last, so that all loops are long.
func (s *Square) apply(q prime, out, x, image []residue) {
	n := len(x) / s.dim
	clear(out)
	for row := range s.dim {
		sums := out[row:]
		line := func(k int) []residue { return x[s.columns[k]*n:][:n] }
		k, end := s.starts[row], s.starts[row+1]
		for ; end-k > 2; k += 4 {
			// Three terms take the last one again, times 0.
			last, factors := min(k+3, end-1), [4]residue{}
			copy(factors[:], image[k:end])
			q.addFour(sums, s.dim, &factors, line(k), line(k+1), line(k+2), line(last))
		}
		switch end - k {
		case 1:
			q.addOne(sums, s.dim, image[k], line(k))
		case 2:
			q.addTwo(sums, s.dim, image[k], image[k+1], line(k), line(k+1))
		}
	}
}

func (q prime) addOne(sums []residue, stride int, a residue, x []residue) {
	for i, v := range x {
		sums[i*stride] = q.add(sums[i*stride], q.mul(a, v))
	}
}

func (q prime) addTwo(sums []residue, stride int, a, b residue, x, y []residue) {
	y = y[:len(x)]
	for i, v := range x {
		sum := q.reduce(times(a, v).plus(b, y[i]))
		sums[i*stride] = q.add(sums[i*stride], sum)
	}
}

func (q prime) addFour(sums []residue, stride int, a *[4]residue, x, y, z, w []residue) {
	y, z, w = y[:len(x)], z[:len(x)], w[:len(x)]
	for i, v := range x {
		sum := q.reduce(times(a[0], v).plus(a[1], y[i]).plus(a[2], z[i]).plus(a[3], w[i]))
		sums[i*stride] = q.add(sums[i*stride], sum)
	}
}

// An Operator is the Kronecker product of a matrix for each index.
type Operator []*Square

// bits bounds what the operator adds to those of some Integers, with its own denominators cleared.
func (o Operator) bits() (bits int) {
	for _, s := range o {
		bits += s.bits + bitsOfSum(s.widest)
	}
	return bits
}

// steps is the cost of applying it to one image of one entry.
func (o Operator) steps() (steps float64) {
	for _, s := range o {
		steps += 1.5 + productSteps*float64(len(s.places))/float64(s.dim)
	}
	return steps
}

// apply sets out to the operator times x, given image e among those of each factor.
func (o Operator) apply(q prime, images [][][]residue, e int, out, spare, x []residue) {
	for i, s := range o {
		next := out
		if (len(o)-i)%2 == 0 {
			next = spare
		}
		s.apply(q, next, x, images[i][e])
		x = next
	}
}
