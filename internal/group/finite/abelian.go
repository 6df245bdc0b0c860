package finite

import (
	"math/bits"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// Abelian is an abelian quotient H/N of two subgroups, written as a direct product of cyclic groups. (Here N is a
// normal subgroup of H, and not the order of the group.)
//
// The coset of Basis[0]^e₀·Basis[1]^e₁ ⋯ has the number e₀ + Orders[0]·(e₁ + Orders[1]·(…)), so the first exponent
// runs fastest. Characters are numbered in the same way: the character with the digits c₀, c₁, … has the value
// exp(2πi·cₖ/Orders[k]) on Basis[k]. In the methods, "character" and "element" mean these numbers.
type Abelian struct {
	Basis    []int   // elements of H whose cosets generate the cyclic factors
	Orders   []int   // the order of each factor; each divides the one before
	Size     int     // the order of H/N
	Exponent int     // the largest order of a factor, or 1 if there is none
	Elements []int   // the elements of H, coset by coset in the order of the cosets' numbers
	Number   []int32 // for each element of the whole group, the number of its coset; −1 outside H
}

// Abelianize splits h/n into cyclic factors. The subgroup n must be normal in h, with an abelian quotient.
func (g *Group) Abelianize(j *job.Job, h, n *Subgroup) (*Abelian, error) {
	a := &Abelian{Size: 1, Exponent: 1, Elements: append(make([]int, 0, h.Order()), n.Elements...)}
	leaders, number := g.LeftCosets(h.Elements, n.Elements)
	for x := range number {
		number[x] = -1
	}
	for _, x := range a.Elements {
		number[x] = 0
	}
	// The span is the subgroup that n and the basis so far generate. Exactly its elements have a number.
	spanned := func(x int) bool { return number[x] >= 0 }
	for a.Size < len(leaders) {
		// Find the largest order that an element has modulo the span. An element of that order whose order-th
		// power lies in n itself generates a direct factor.
		order := 1
		for _, x := range h.Gens {
			order = arith.LCM(order, g.OrderModulo(x, spanned))
		}
		best := 0
		for i, x := range leaders {
			if err := j.Poll(i); err != nil {
				return nil, err
			}
			if !spanned(x) && n.Contains(g.Pow(x, order)) && g.hasOrder(x, order, spanned) {
				best = x
				break
			}
		}
		// Extend the span by the powers of the new basis element, and number the new elements.
		old := len(a.Elements)
		for power := range order - 1 {
			a.Elements = g.AppendRight(a.Elements, a.Elements[power*old:], best)
		}
		for i, y := range a.Elements[old:] {
			number[y] = number[a.Elements[i]] + int32(a.Size)
		}
		a.Basis = append(a.Basis, best)
		a.Orders = append(a.Orders, order)
		a.Size *= order
		a.Exponent = max(a.Exponent, order)
	}
	a.Number = number
	return a, nil
}

// hasOrder reports whether the order of x modulo a subgroup is exactly order. It must be known to divide order.
// The function contains tests for membership in the subgroup.
func (g *Group) hasOrder(x, order int, contains func(int) bool) bool {
	for i, p := range g.primes {
		if order%p == 0 && (i == 0 || p != g.primes[i-1]) && contains(g.Pow(x, order/p)) {
			return false
		}
	}
	return true
}

// Pair returns the k in [0, Exponent) for which the character has the value exp(2πik/Exponent) on the element.
func (a *Abelian) Pair(character, element int) int {
	if a.Exponent == 2 {
		return bits.OnesCount(uint(character&element)) & 1
	}
	// Division is most of the work, and is much faster in 32 bits.
	chi, x, exponent := uint32(character), uint32(element), uint32(a.Exponent)
	var k uint32
	for i := 0; chi != 0 && x != 0; i++ {
		order := uint32(a.Orders[i])
		k += arith.MulMod32(chi%order, x%order, order) * (exponent / order)
		if k >= exponent {
			k -= exponent
		}
		chi /= order
		x /= order
	}
	return int(k)
}

// Pairs sets exponents[x] to Pair(character, x), for every x below Size.
func (a *Abelian) Pairs(exponents []int32, character int) {
	exponents[0] = 0
	known := 1
	for _, order := range a.Orders {
		step := int32(character % order * (a.Exponent / order))
		for i := range known * (order - 1) {
			k := exponents[i] + step
			if k >= int32(a.Exponent) {
				k -= int32(a.Exponent)
			}
			exponents[known+i] = k
		}
		known *= order
		character /= order
	}
}

// Conj returns the number of the character y ↦ χ(t⁻¹yt), where χ is the given character and t an element of g.
// It returns −1 if t does not normalize H. The subgroup N must be trivial.
func (a *Abelian) Conj(g *Group, character, t int) int {
	number, unit := 0, 1
	for i, order := range a.Orders {
		image := a.Number[g.Conj(a.Basis[i], t)]
		if image < 0 {
			return -1
		}
		number += a.Pair(character, int(image)) / (a.Exponent / order) * unit
		unit *= order
	}
	return number
}

// Add returns the number of the product of two characters or elements.
func (a *Abelian) Add(x, y int) int {
	// Division is much faster in 32 bits, and the last digit needs none.
	p, q := uint32(x), uint32(y)
	sum, unit := 0, 1
	for i, order := range a.Orders {
		digit := int(p + q)
		if i+1 < len(a.Orders) {
			n := uint32(order)
			digit = int(p%n + q%n)
			p, q = p/n, q/n
		}
		if digit >= order {
			digit -= order
		}
		sum += digit * unit
		unit *= order
	}
	return sum
}

// Neg returns the number of the inverse of a character or element.
func (a *Abelian) Neg(x int) int {
	inverse, unit := 0, 1
	for _, order := range a.Orders {
		inverse += (order - x%order) % order * unit
		x /= order
		unit *= order
	}
	return inverse
}

// LargeAbelian returns a maximal abelian subgroup. It is the largest that a greedy search from a few conjugacy classes
// finds, and need not be the largest in the group. The result is cached, and the caller must not change it.
func (g *Group) LargeAbelian(j *job.Job) (*Subgroup, error) {
	return g.abelian.Get(j, func() (*Subgroup, error) { return g.findLargeAbelian(j) })
}

// findLargeAbelian grows a maximal abelian subgroup from each of a few class representatives, and returns the largest.
func (g *Group) findLargeAbelian(j *job.Job) (*Subgroup, error) {
	const starts = 24 // the most representatives that are tried
	c := g.Classes()
	if len(c.Members) == g.N {
		return g.Whole(), nil
	}
	size := func(x int) int { return len(c.Members[c.Of[x]]) }
	// An abelian subgroup lies in the centralizer of each of its elements, which has the order N/size. So elements
	// of small classes are tried first, and the search ends when no centralizer is larger than the best subgroup.
	elements, scratch := c.bySize(), make([]int, g.N)
	best, tried := g.Generate(), 0
	for _, x := range elements {
		if g.N/size(x) <= best.Order() || tried == starts {
			break
		}
		if size(x) == 1 || x != c.Members[c.Of[x]][0] || best.Contains(x) {
			continue
		}
		tried++
		// The slice room lists the elements outside k that commute with all of k. Adjoin the first until none is left.
		k, room := g.Generate(), append(scratch[:0], elements...)
		for y := x; ; y = room[0] {
			if err := j.Err(); err != nil {
				return nil, err
			}
			k.Adjoin(y)
			room = g.keepCommuting(slices.DeleteFunc(room, k.Contains), y)
			if len(room) == 0 {
				break
			}
		}
		if k.Order() > best.Order() {
			best = k
		}
	}
	return best, nil
}

// keepCommuting returns the listed elements that commute with y, in their order. It overwrites the list.
func (g *Group) keepCommuting(elements []int, y int) []int {
	var left, right [Batch]int
	kept := elements[:0]
	for some := range slices.Chunk(elements, Batch) {
		products := g.AppendLeft(left[:0], y, some)
		for i, product := range g.AppendRight(right[:0], some, y) {
			if product == products[i] {
				kept = append(kept, some[i])
			}
		}
	}
	return kept
}
