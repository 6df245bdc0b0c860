package finite

import (
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
)

// A Subgroup grows by adjoining generators. Its elements then lie coset by
// coset behind those it had before.
type Subgroup struct {
	Gens     []int
	Elements []int
	g        *Group
	member   []bool
}

// Generate returns the subgroup that the elements generate.
func (g *Group) Generate(elements ...int) *Subgroup {
	h := &Subgroup{Elements: []int{0}, g: g, member: make([]bool, g.N)}
	h.member[0] = true
	for _, x := range elements {
		h.Adjoin(x)
	}
	return h
}

// Whole returns the group as its own subgroup, with the elements ascending.
func (g *Group) Whole() *Subgroup {
	return &Subgroup{Gens: slices.Clip(g.Basic), Elements: arith.Below(g.N), g: g, member: slices.Repeat([]bool{true}, g.N)}
}

// Clone returns a copy that can grow on its own.
func (h *Subgroup) Clone() *Subgroup {
	return &Subgroup{slices.Clone(h.Gens), slices.Clone(h.Elements), h.g, slices.Clone(h.member)}
}

// Order returns the number of elements.
func (h *Subgroup) Order() int { return len(h.Elements) }

// Contains reports whether x is an element.
func (h *Subgroup) Contains(x int) bool { return h.member[x] }

// Adjoin extends h by x (Dimino's algorithm).
func (h *Subgroup) Adjoin(x int) {
	if h.member[x] {
		return
	}
	h.Gens = append(h.Gens, x)
	old := len(h.Elements)
	for at := 0; at < len(h.Elements); at += old {
		for _, s := range h.Gens {
			r := h.g.Mul(h.Elements[at], s)
			if h.member[r] {
				continue
			}
			h.Elements = h.g.AppendRight(h.Elements, h.Elements[:old], r)
			for _, y := range h.Elements[len(h.Elements)-old:] {
				h.member[y] = true
			}
		}
	}
}

// Derived returns the commutator subgroup.
func (g *Group) Derived() *Subgroup {
	h := g.Generate()
	for i, s := range g.Basic {
		for _, t := range g.Basic[:i] {
			h.Adjoin(g.Commutator(s, t))
		}
	}
	for i := 0; i < len(h.Gens); i++ {
		for _, s := range g.Basic {
			h.Adjoin(g.Conj(h.Gens[i], s))
		}
	}
	return h
}

// LeftCosets splits the listed elements, a subgroup, into cosets x·H of its
// subgroup h. It returns the first element of each coset and, for each element
// of the group, the number of its coset or −1.
func (g *Group) LeftCosets(elements, h []int) (leaders []int, coset []int32) {
	coset = slices.Repeat([]int32{-1}, g.N)
	if len(h) == len(elements) {
		for _, x := range elements {
			coset[x] = 0
		}
		return []int{elements[0]}, coset
	}
	leaders = make([]int, 0, len(elements)/len(h))
	var room [Batch]int
	for _, x := range elements {
		if coset[x] >= 0 {
			continue
		}
		for some := range slices.Chunk(h, Batch) {
			for _, y := range g.AppendLeft(room[:0], x, some) {
				coset[y] = int32(len(leaders))
			}
		}
		leaders = append(leaders, x)
	}
	return leaders, coset
}
