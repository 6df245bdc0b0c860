package finite

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/job"
)

// Abelian is an abelian quotient H/N as a direct product of cyclic groups.
// Its elements, and its characters too, are numbered by their exponents in
// mixed radix, the first basis element running fastest.
type Abelian struct {
	Basis    []int
	Orders   []int // each divides the one before
	Size     int
	Exponent int
	Elements []int   // the cosets of N, by number
	Number   []int32 // for each element of the group; −1 outside H
}

// Abelianize decomposes h/n, which must be abelian.
func (g *Group) Abelianize(j *job.Job, h, n *Subgroup) (*Abelian, error) {
	a := &Abelian{Size: 1, Exponent: 1, Elements: slices.Clone(n.Elements)}
	leaders, number := g.LeftCosets(h.Elements, n.Elements)
	for x := range number {
		number[x] = -1
	}
	for _, x := range a.Elements {
		number[x] = 0
	}
	spanned := func(x int) bool { return number[x] >= 0 }
	for a.Size < len(leaders) {
		// An element of the largest order over the span, whose power falls into N,
		// splits off as a direct factor.
		best, order := 0, 1
		for i, x := range leaders {
			if err := j.Poll(i); err != nil {
				return nil, err
			}
			if k := g.OrderModulo(x, spanned); k > order && n.Contains(g.Pow(x, k)) {
				best, order = x, k
				if order*a.Size == len(leaders) {
					break
				}
			}
		}
		old := len(a.Elements)
		for i := range old * (order - 1) {
			y := g.Mul(a.Elements[i], best)
			number[y] = number[a.Elements[i]] + int32(a.Size)
			a.Elements = append(a.Elements, y)
		}
		a.Basis = append(a.Basis, best)
		a.Orders = append(a.Orders, order)
		a.Size *= order
		a.Exponent = max(a.Exponent, order)
	}
	a.Number = number
	return a, nil
}

// Pair returns k such that a character takes the value exp(2πik/Exponent) on an element.
func (a *Abelian) Pair(character, element int) int {
	k := 0
	for _, order := range a.Orders {
		k += arith.MulMod(character%order, element%order, order) * (a.Exponent / order) // in all below Size
		character /= order
		element /= order
	}
	return k % a.Exponent
}

// Add returns the number of the product of two characters or elements.
func (a *Abelian) Add(x, y int) int {
	sum, unit := 0, 1
	for _, order := range a.Orders {
		sum += (x%order + y%order) % order * unit
		x /= order
		y /= order
		unit *= order
	}
	return sum
}

// LargeAbelian returns a maximal abelian subgroup, the largest that a greedy
// search from a few classes finds.
func (g *Group) LargeAbelian(j *job.Job) (*Subgroup, error) {
	const starts = 24
	c := g.Classes()
	whole := g.Whole()
	if len(c.Members) == g.N {
		return whole, nil
	}
	size := func(x int) int { return len(c.Members[c.Of[x]]) }
	// Elements with large centralizers leave the most room.
	slices.SortStableFunc(whole.Elements, func(x, y int) int { return cmp.Compare(size(x), size(y)) })
	best, tried := g.Generate(), 0
	for _, x := range whole.Elements {
		if g.N/size(x) <= best.Order() || tried == starts {
			break
		}
		if size(x) == 1 || x != c.Members[c.Of[x]][0] || best.Contains(x) {
			continue
		}
		tried++
		k, room := g.Generate(), slices.Clone(whole.Elements)
		for y := x; ; y = room[0] {
			if err := j.Err(); err != nil {
				return nil, err
			}
			k.Adjoin(y)
			room = slices.DeleteFunc(room, func(z int) bool { return k.Contains(z) || !g.Commute(y, z) })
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
