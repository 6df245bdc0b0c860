package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A Square is a square matrix that acts on one index of a tensor. It keeps its nonzero entries row by row, in the
// compressed sparse row format.
type Square struct {
	*Integers
	dim     int
	starts  []int // row r has the nonzero entries from number starts[r] up to starts[r+1], exclusive
	columns []int // the column of each nonzero entry
	widest  int   // the most nonzero entries in one row
}

// NewSquare returns the dim×dim matrix with the given entries, which are listed row by row.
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

// Unit returns the dim×dim identity matrix.
func Unit(dim int) *Square {
	ones := Clear(slices.Repeat([]cyclo.Number{cyclo.Integer(1)}, dim))
	return &Square{Integers: ones, dim: dim, starts: arith.Below(dim + 1), columns: ones.places, widest: 1}
}

// apply multiplies the first index of the tensor x by s, and moves that index to the last place. With n = len(x)/dim,
//
//	out[i·dim + row] = Σₖ s[row, k]·x[k·n + i].
//
// So the inner loop always runs over n adjacent entries of x, however small dim is. The argument image holds the
// residues of the nonzero entries of s. The slices out and x must not overlap.
func (s *Square) apply(q prime, out, x, image []residue) {
	n := len(x) / s.dim
	clear(out)
	for row := range s.dim {
		sums := out[row:]
		line := func(k int) []residue { return x[s.columns[k]*n:][:n] }
		k, end := s.starts[row], s.starts[row+1]
		for ; end-k > 2; k += 4 {
			// If only three entries are left, the fourth term repeats the third line, with the factor 0.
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

// addOne adds a·x[i] to sums[i·stride], for each i.
func (q prime) addOne(sums []residue, stride int, a residue, x []residue) {
	for i, v := range x {
		sums[i*stride] = q.add(sums[i*stride], q.mul(a, v))
	}
}

// addTwo adds a·x[i] + b·y[i] to sums[i·stride], with one reduction for both products.
func (q prime) addTwo(sums []residue, stride int, a, b residue, x, y []residue) {
	y = y[:len(x)]
	for i, v := range x {
		sum := q.reduce(times(a, v).plus(b, y[i]))
		sums[i*stride] = q.add(sums[i*stride], sum)
	}
}

// addFour adds a[0]·x[i] + a[1]·y[i] + a[2]·z[i] + a[3]·w[i] to sums[i·stride], with one reduction for all four.
func (q prime) addFour(sums []residue, stride int, a *[4]residue, x, y, z, w []residue) {
	y, z, w = y[:len(x)], z[:len(x)], w[:len(x)]
	for i, v := range x {
		sum := q.reduce(times(a[0], v).plus(a[1], y[i]).plus(a[2], z[i]).plus(a[3], w[i]))
		sums[i*stride] = q.add(sums[i*stride], sum)
	}
}

// An Operator is the Kronecker product of one matrix for each index of a tensor. The last index runs fastest.
type Operator []*Square

// bits bounds by how many bits the operator, with its denominators cleared, can lengthen the entries of a tensor.
func (o Operator) bits() (bits int) {
	for _, s := range o {
		bits += s.bits + bitsOfSum(s.widest)
	}
	return bits
}

// steps estimates the cost of apply, for each entry of the tensor.
func (o Operator) steps() (steps float64) {
	for _, s := range o {
		steps += 1.5 + productSteps*float64(len(s.places))/float64(s.dim)
	}
	return steps
}

// apply sets out to image e of the operator times x, where images[f][e] is image e of factor f. Each factor moves its
// index to the last place, so in the end all indices are back in order. The factors write to out and to the scratch
// slice spare in turn, such that the last one writes to out.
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
