package qgroup

import (
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/find"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// A Group is a finite group with a choice of irreps. Its elements are the
// numbers 0, …, Order()−1. A group made from generators numbers them by their
// shortest words, in dictionary order.
type Group groupHandle

// FromPresentation returns the group with the given generators and relations,
// such as "<a, b | a^4, a^2 = b^2, b^-1*a*b = a^-1>". It reads the spellings of
// GAP, LaTeX and print. As in GAP, [a, b] is a⁻¹b⁻¹ab and a^b is b⁻¹ab.
func FromPresentation(presentation string, options ...Option) (*Group, error) {
	j := configure(options)
	s, err := text.NewScanner(j, presentation)
	if err != nil {
		return nil, err
	}
	p, err := words.Parse(j, s)
	if err != nil {
		return nil, err
	}
	return asGroup(core.FromPresentation(j, p))
}

// FromPermutations returns the group that some permutations generate. Each is
// the list of the images of 0, 1, …, and (pq)(i) = p(q(i)). A list that is
// shorter than the longest leaves the other points fixed.
func FromPermutations(gens [][]int, options ...Option) (*Group, error) {
	return asGroup(core.FromPermutations(configure(options), cloneAll(gens)))
}

// FromMatrices returns the group that some matrices generate. They need not be
// unitary, and six decimals are enough if the entries are below about 10. Exact entries,
// and floats such as 1.5 that were plainly not rounded, must obey the relations exactly.
//
// The group's irreps are computed. If the matrices are irreducible, [Group.WithIrreps] can
// make them one of the irreps. The group keeps the matrices, for [Embedding].
func FromMatrices(gens []Matrix, options ...Option) (*Group, error) {
	j := configure(options)
	full, err := hybrid.ExpandAll(j, unwrap(gens))
	if err != nil {
		return nil, err
	}
	return asGroup(core.FromMatrices(j, full))
}

// FromTable returns the group in which x·y is table[x][y]. The elements keep
// their order, except that the identity moves to the front. Each is named by
// its number in the table.
func FromTable(table [][]int, options ...Option) (*Group, error) {
	return asGroup(core.FromTable(configure(options), table, strconv.Itoa))
}

// DirectProduct returns g × h, in which (x, y) is element x·h.Order() + y. It has
// the generators of g followed by the generators of h, and its irreps are computed anew.
func DirectProduct(g, h *Group, options ...Option) (*Group, error) {
	first, second, j, err := openBoth(g, h, options)
	if err != nil {
		return nil, err
	}
	return asGroup(core.DirectProduct(j, first, second))
}

// CentralProduct returns g × h with x and y identified for each pair {x, y} of a central element x of g
// and a central element y of h. With no pairs, it identifies the only central involution of each group,
// as in (Q8×Q8)/{(1,1),(−1,−1)}. It has the generators of g followed by the generators of h.
func CentralProduct(g, h *Group, pairs [][2]int, options ...Option) (*Group, error) {
	first, second, j, err := openBoth(g, h, options)
	if err != nil {
		return nil, err
	}
	return asGroup(core.CentralProduct(j, first, second, pairs))
}

// Embedding returns the image in g of each element of h, under an injective
// homomorphism. For groups of equal order it is an isomorphism. If there is none,
// the error is [ErrNotFound].
//
// The map is the first of these that exists:
//
//  1. The inclusion, if both groups come from one group by [Group.Subgroup], or if h is a factor of a product g.
//  2. The map that takes each permutation, matrix or operation of h to the same one in g.
//     Real 3×3 matrices count as operations in space, and 2×2 matrices may count as elements of a double group.
//  3. A map that preserves the kind of each element: its class in the common parent group,
//     the lengths of its cycles, its angle, or its determinant and trace.
//  4. The first map that a search finds, unless both groups are point groups or double groups.
//
// A point group embeds in a double group only if all rotations of the point group have odd order.
// The same is true for a starred factor of a product, such as Oh* in Oh*xZ2.
// The file docs/conventions.md has the details.
func Embedding(h, g *Group, options ...Option) ([]int, error) {
	large, small, j, err := openBoth(g, h, options)
	if err != nil {
		return nil, err
	}
	return embedding.Find(j, small, large)
}

// Subgroup returns the subgroup that the elements gens generate, as a group with those generators.
// Its elements are numbered anew, but keep their names and their permutations, matrices or
// operations. [Embedding] maps it back into g.
func (g *Group) Subgroup(gens []int, options ...Option) (*Group, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Subgroup(&s.Job, gens))
}

// Quotient returns g modulo the subgroup that the elements gens generate, which
// must be normal. It also returns the image of each element of g in the quotient.
func (g *Group) Quotient(gens []int, options ...Option) (*Group, []int, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, nil, err
	}
	q, projection, err := inside.Quotient(&s.Job, gens)
	quotient, err := asGroup(q, err)
	return quotient, projection, err
}

// Order returns the number of elements.
func (g *Group) Order() int { return core.Open(g).N }

// Generators returns the generators, in the order in which they were given.
func (g *Group) Generators() []int { return slices.Clone(core.Open(g).Generators) }

// Mul returns x·y, or −1 if x or y is no element.
func (g *Group) Mul(x, y int) int {
	if inside := core.Open(g); inside.Has(x) && inside.Has(y) {
		return inside.Mul(x, y)
	}
	return -1
}

// Inverse returns x⁻¹, or −1 if x is no element.
func (g *Group) Inverse(x int) int {
	if inside := core.Open(g); inside.Has(x) {
		return inside.Inv(x)
	}
	return -1
}

// ElementOrder returns the least k > 0 with xᵏ = 1, or −1 if x is no element.
func (g *Group) ElementOrder(x int) int {
	if inside := core.Open(g); inside.Has(x) {
		return inside.Order(x)
	}
	return -1
}

// ElementName returns the name of x: its name in the catalog or in a Cayley table, its
// cycles, or a shortest word in the generators. It is empty if x is no element.
func (g *Group) ElementName(x int) string {
	if inside := core.Open(g); inside.Has(x) {
		return inside.Name(x)
	}
	return ""
}

// Element returns the element with a name. It also reads cycles, any word in the
// generators, and "g5" for the fifth element of a printed table. In a subgroup,
// names and letters mean what they do in its parent.
func (g *Group) Element(name string) (int, error) {
	inside, _, err := g.open(nil)
	if err != nil {
		return -1, err
	}
	x, err := find.Element(inside, name)
	if err != nil {
		return -1, err
	}
	return x, nil
}

// Classes returns the conjugacy classes, each ascending, in the order of their least elements.
func (g *Group) Classes() [][]int { return cloneAll(core.Open(g).Classes().Members) }

// Table returns the Cayley table, which has x·y in row x and column y.
func (g *Group) Table(options ...Option) ([][]int, error) {
	inside, s, err := g.open(options)
	if err != nil {
		return nil, err
	}
	if err := s.CheckEntries("the Cayley table", float64(inside.N)*float64(inside.N)/2); err != nil {
		return nil, err
	}
	table := make([][]int, inside.N)
	for x := range table {
		if err := s.Err(); err != nil {
			return nil, err
		}
		table[x] = make([]int, inside.N)
		for y := range table {
			table[x][y] = inside.Mul(x, y)
		}
	}
	return table, nil
}

// String returns the group's name in the catalog or in its file, or else its order.
func (g *Group) String() string { return core.Open(g).String() }

func cloneAll(lists [][]int) [][]int {
	return each.Map(lists, slices.Clone)
}
