package modular

import (
	"math/big"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// InfiniteWord looks for one matrix, or a product of two, that it can prove to have infinite order. It returns their
// indices in c.Matrices. It returns nil if it finds none, or if some entry is not certain. It ignores c.Elements.
func (c Claim) InfiniteWord(j *job.Job) []int {
	const mostMatrices = 6 // later matrices are not tried
	if slices.ContainsFunc(c.Matrices, func(m hybrid.Matrix) bool { return !m.IsCertain() }) {
		return nil
	}
	t := newTrial(j, c)
	if t == nil {
		return nil
	}
	var words [][]int
	for s := range min(len(c.Matrices), mostMatrices) {
		words = append(words, []int{s})
		for earlier := range s {
			words = append(words, []int{earlier, s})
		}
	}
	// A word counts only if its order is infinite for every choice of the signs of the open roots.
	for signs := range 1 << t.open {
		t.reduce(signs)
		words = slices.DeleteFunc(words, func(word []int) bool { return !t.hasInfiniteOrder(word) })
	}
	if len(words) == 0 {
		return nil
	}
	return words[0]
}

// provesInfinite reports whether the failure at element x and matrix s leads to a product of infinite order.
//
// Let y be x times the element of s. The words x·s·y⁻¹ and y·y⁻¹ both stand for the identity, but their matrices
// differ. So one of them is a matrix that is nearly 1 and not 1, and such a matrix seldom has finite order.
func (t *trial) provesInfinite(x, s int) bool {
	y := t.group.Mul(x, t.Elements[s])
	back := t.word(t.group.Inv(y))
	return t.hasInfiniteOrder(slices.Concat(t.word(x), []int{s}, back)) ||
		t.hasInfiniteOrder(append(t.word(y), back...))
}

// hasInfiniteOrder reports whether the matrix M of a word is proven to have infinitely many different powers. A word
// is a list of indices of matrices. The answer false proves nothing.
//
// Let N be a multiple of every finite order that an eigenvalue of M could have. If M has finitely many powers, then Mᴺ
// is 1, or a projection if M is singular. For a claim up to phases, Mᴺ is a scalar. What fails modulo the prime also
// fails exactly.
func (t *trial) hasInfiniteOrder(word []int) bool {
	const productsPerDegree = 5 // N has about three bits for each unit of degree, and a bit takes one or two products
	const mostWork = 1e9        // multiplications in one trial; the answer only improves an error message
	// Bound the degree of an eigenvalue over the field of the roots of unity in the entries. Each open root may double
	// it. Up to phases, the ratio of two eigenvalues is what must have finite order.
	dim := float64(t.dim)
	degree := dim * float64(int(1)<<t.open)
	if t.UpToPhases {
		degree *= dim
	}
	t.work += (productsPerDegree*degree + float64(len(word))) * dim * dim * dim
	if t.work > mostWork || t.job.Err() != nil {
		return false
	}
	power := t.power(t.evaluate(word), commonOrder(t.conductor, int(degree)))
	if t.UpToPhases {
		return !isScalar(power)
	}
	return !slices.EqualFunc(t.product(power, power), power, slices.Equal)
}

// commonOrder returns a multiple of the order of every root of unity that has at most the given degree over the field
// of the n-th roots. A further factor qᵉ in the order, for a prime q, multiplies the degree by at least qᵉ⁻¹(q − 1).
func commonOrder(n, degree int) *big.Int {
	order := big.NewInt(int64(n))
	for q := 2; q <= degree+1; q++ {
		for needed := q - 1; needed <= degree && arith.Factors(q)[0] == q; needed *= q {
			order.Mul(order, big.NewInt(int64(q)))
		}
	}
	return order
}

// word returns the indices of the matrices on the path of the tree from the identity to x.
func (t *trial) word(x int) (word []int) {
	for ; x != 0; x = int(t.parent[x]) {
		word = append(word, int(t.step[x]))
	}
	slices.Reverse(word)
	return word
}

// evaluate returns the product of the matrices in a word.
func (t *trial) evaluate(word []int) [][]residue {
	rows, image := newResidues(t.dim, t.dim), make([]residue, t.dim)
	for i, row := range rows {
		row[i] = t.small(1)
		for _, s := range word {
			t.advance(image, row, s)
			copy(row, image)
		}
	}
	return rows
}

// power returns m to a positive power.
func (t *trial) power(m [][]residue, exponent *big.Int) [][]residue {
	power := m
	for bit := exponent.BitLen() - 2; bit >= 0; bit-- {
		power = t.product(power, power)
		if exponent.Bit(bit) == 1 {
			power = t.product(power, m)
		}
	}
	return power
}

// product returns the matrix product a·b.
func (t *trial) product(a, b [][]residue) [][]residue {
	out, column := newResidues(t.dim, t.dim), make([]residue, t.dim)
	for k := range t.dim {
		for i, row := range b {
			column[i] = row[k]
		}
		for i, row := range a {
			out[i][k] = t.dot(row, column)
		}
	}
	return out
}

// isScalar reports whether m is a multiple of the identity.
func isScalar(m [][]residue) bool {
	for i, row := range m {
		for k, x := range row {
			if i == k && x != m[0][0] || i != k && x != 0 {
				return false
			}
		}
	}
	return true
}
