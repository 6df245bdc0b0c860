package finite

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Letter is one of a few elements that are chosen so that every element is a short product of them.
// The first letters are generators; each later one is a product of earlier letters.
type Letter struct {
	Element   int
	Generator int   // the index in Group.Generators, or −1 if the letter is a product
	Factors   []int // if Generator is −1, the indices of the earlier letters whose product this is
}

// A word is packed into a uint64: a byte for each letter, which holds its index plus one.
const (
	longestWord = 8
	mostLetters = math.MaxUint8
)

const (
	// longestLookUp bounds the length of the words in a group without a table. There each letter costs Mul a
	// cache miss.
	longestLookUp = 6
	// mostFactors bounds the number of factors of a letter, and so the cost of computing its matrix.
	mostFactors = 16
)

// shorten adds letters to g until every element has a short word, and returns the tree of all letters. It starts from
// the tree of the basic generators, which it overwrites. It fails with ErrLimit rather than exceed most letters.
func (g *Group) shorten(j *job.Job, tree *Tree, most int) (*Tree, error) {
	longest := int32(longestWord)
	if g.N > maxTabled {
		longest = longestLookUp
	}
	// Both count generators: shortest[x] is the fewest that element x needs, and lengths[l] is how many letter l has
	// when it is written out.
	shortest := slices.Clone(tree.Depth)
	lengths := slices.Repeat([]int64{1}, len(g.Letters))
	for tree.Depth[tree.Order[g.N-1]] > longest {
		if err := j.Err(); err != nil {
			return nil, err
		}
		if len(g.Letters) >= most {
			return nil, fmt.Errorf("%w: a group of order %d needs more than %d letters to keep its words short",
				job.ErrLimit, g.N, most)
		}
		letter, length := nextLetter(tree, shortest, lengths)
		// The right table of the new letter is the composition of the tables of its factors.
		table := slices.Clone(g.right[letter.Factors[0]])
		for _, l := range letter.Factors[1:] {
			for x, y := range table {
				table[x] = g.right[l][y]
			}
		}
		g.Letters = append(g.Letters, letter)
		g.right = append(g.right, table)
		lengths = append(lengths, length)
		tree.walk(g.right)
	}
	return tree, nil
}

// nextLetter chooses an element with a long word in the tree as the next letter. It also returns the length of that
// word when it is written out in generators. lengths[l] is this length for each letter so far, and shortest[x] is the
// least length that element x can have.
//
// The candidates are scattered by a hash, since a regular choice can fall into one coset of a subgroup time after
// time, and shorten nothing. The candidate with the least detour, length − shortest, is taken, since the rounding
// error of a letter's matrix grows with its length.
func nextLetter(tree *Tree, shortest []int32, lengths []int64) (best Letter, bestLength int64) {
	const candidates = 64
	// The candidates come from the last quarter of the depths that a letter may have.
	deepest := min(tree.Depth[tree.Order[len(tree.Order)-1]], mostFactors)
	from, to := tree.level(deepest*3/4), tree.level(deepest+1)
	least := int64(math.MaxInt64)
	for i := range candidates {
		scatter := dense.Mix(uint64(len(lengths)*candidates + i))
		x := int(tree.Order[from+int(scatter%uint64(to-from))])
		var length int64
		for y := x; y != 0; y = int(tree.Parent[y]) {
			length = min(length+lengths[tree.Step[y]], 1<<60)
		}
		if detour := length - int64(shortest[x]); detour < least {
			least = detour
			best, bestLength = Letter{Element: x, Generator: -1}, length
		}
	}
	best.Factors = tree.Word(best.Element)
	return best, bestLength
}

// pack returns the word of each element in the tree, packed into a uint64 with the first letter in the lowest byte.
func pack(tree *Tree) []uint64 {
	words := make([]uint64, len(tree.Order))
	for _, x := range tree.Order[1:] {
		p := tree.Parent[x]
		words[x] = words[p] | uint64(tree.Step[x]+1)<<(8*tree.Depth[p])
	}
	return words
}

// AppendLetters appends the word of x to dst: the indices of the letters whose product, from left to right, is x.
func (g *Group) AppendLetters(dst []int, x int) []int {
	for w := g.words[x]; w != 0; w >>= 8 {
		dst = append(dst, int(uint8(w))-1)
	}
	return dst
}

// Extend returns the homomorphism that maps g.Generators[s] to gens[s] and the identity to one. It does not check
// that the values obey the relations. The result caches the values of the letters, so it is not safe for concurrent
// use. It may return one of its own values, so neither mul nor the caller may change them.
func Extend[T any](g *Group, gens []T, one T, mul func(a, b T) T) func(x int) T {
	known := map[int]T{}
	var product func(word []int) T
	letter := func(l int) T {
		if s := g.Letters[l].Generator; s >= 0 {
			return gens[s]
		}
		if _, ok := known[l]; !ok {
			known[l] = product(g.Letters[l].Factors)
		}
		return known[l]
	}
	product = func(word []int) T {
		if len(word) == 0 {
			return one
		}
		value := letter(word[0])
		for _, l := range word[1:] {
			value = mul(value, letter(l))
		}
		return value
	}
	return func(x int) T { return product(g.AppendLetters(nil, x)) }
}

// OnLetters returns the value of a homomorphism on each of g.Letters, given its values on g.Generators.
func OnLetters[T any](g *Group, gens []T, mul func(a, b T) T) []T {
	values := make([]T, len(g.Letters))
	for l, letter := range g.Letters {
		if letter.Generator >= 0 {
			values[l] = gens[letter.Generator]
			continue
		}
		values[l] = values[letter.Factors[0]]
		for _, factor := range letter.Factors[1:] {
			values[l] = mul(values[l], values[factor])
		}
	}
	return values
}
