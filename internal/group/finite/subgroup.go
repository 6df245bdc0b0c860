package finite

import "slices"

// A Subgroup is a set of elements of a Group, under the numbers that they have there. It grows by adjoining
// generators. [Group.Sub] makes a subgroup a group of its own.
type Subgroup struct {
	Gens     []int // the generators, none of which lies in the subgroup of the earlier ones
	Elements []int // the identity first; Adjoin only appends
	g        *Group
	member   []bool // for each element of g, whether it is in the subgroup
	room     *Room  // where the lists grow; nil for the heap
}

// Generate returns the subgroup that the elements generate.
func (g *Group) Generate(elements ...int) *Subgroup { return g.GenerateIn(nil, elements...) }

// GenerateIn is like Generate, but allocates from a room, which may be nil.
func (g *Group) GenerateIn(room *Room, elements ...int) *Subgroup {
	h := &Subgroup{Elements: append(room.ints(1), 0), g: g, member: room.flags(g.N)[:g.N], room: room}
	if room != nil {
		clear(h.member)
	}
	h.member[0] = true
	for _, x := range elements {
		h.Adjoin(x)
	}
	return h
}

// Whole returns the group as its own subgroup, with the elements ascending.
func (g *Group) Whole() *Subgroup { return g.WholeIn(nil) }

// WholeIn is like Whole, but allocates from a room, which may be nil.
func (g *Group) WholeIn(room *Room) *Subgroup {
	elements := room.ints(g.N)[:g.N]
	for x := range elements {
		elements[x] = x
	}
	return &Subgroup{Gens: slices.Clip(g.Basic), Elements: elements, g: g, member: filled(room.flags(g.N), true)}
}

// Clone returns a copy that can grow on its own.
func (h *Subgroup) Clone() *Subgroup {
	return &Subgroup{slices.Clone(h.Gens), slices.Clone(h.Elements), h.g, slices.Clone(h.member), nil}
}

// Order returns the number of elements.
func (h *Subgroup) Order() int { return len(h.Elements) }

// Contains reports whether x is an element.
func (h *Subgroup) Contains(x int) bool { return h.member[x] }

// Adjoin extends h to ⟨h, x⟩ by Dimino's algorithm. The old elements H keep their places, and the new ones follow as
// whole right cosets H·r, each in the order of H. If x is already in h, nothing changes.
func (h *Subgroup) Adjoin(x int) {
	if h.member[x] {
		return
	}
	h.Gens = append(h.grow(h.Gens, 1), x)
	old := len(h.Elements)
	// The first element of each coset, times each generator, either is known or starts a new coset.
	for at := 0; at < len(h.Elements); at += old {
		for _, s := range h.Gens {
			r := h.g.Mul(h.Elements[at], s)
			if h.member[r] {
				continue
			}
			h.Elements = h.g.AppendRight(h.grow(h.Elements, old), h.Elements[:old], r)
			for _, y := range h.Elements[len(h.Elements)-old:] {
				h.member[y] = true
			}
		}
	}
}

// grow returns the list with capacity for more further cells, taken from the room of h. Without a room it returns the
// list as it is, for append to grow.
func (h *Subgroup) grow(list []int, more int) []int {
	if h.room == nil {
		return list
	}
	return h.room.Ints.Grow(list, more)
}

// NearestConjugate returns the conjugate of h that has the most elements in common with another subgroup.
func (h *Subgroup) NearestConjugate(other *Subgroup) *Subgroup {
	g := h.g
	best, most := 0, 0
	leaders, _ := g.LeftCosets(g.Whole().Elements, h.Elements)
	for _, t := range leaders {
		common := 0
		for _, x := range other.Elements {
			if h.Contains(g.Conj(x, t)) {
				common++
			}
		}
		if common > most {
			best, most = t, common
		}
	}
	conjugate := g.Generate()
	for _, x := range h.Gens {
		conjugate.Adjoin(g.Conj(x, g.Inv(best)))
	}
	return conjugate
}

// Derived returns the commutator subgroup.
func (g *Group) Derived() *Subgroup {
	h := g.Generate()
	for i, s := range g.Basic {
		for _, t := range g.Basic[:i] {
			h.Adjoin(g.Commutator(s, t))
		}
	}
	// The commutators of the generators generate it as a normal subgroup, so close h under conjugation.
	for i := 0; i < len(h.Gens); i++ {
		for _, s := range g.Basic {
			h.Adjoin(g.Conj(h.Gens[i], s))
		}
	}
	return h
}

// LeftCosets splits a subgroup, given by its elements, into the left cosets x·H of a smaller subgroup, given by its
// elements h. The leader of each coset is its first member in elements, and the cosets are numbered in that order.
// For each element x of g, coset[x] is the number of its coset, or −1 if x is not in elements.
func (g *Group) LeftCosets(elements, h []int) (leaders []int, coset []int32) {
	return g.LeftCosetsIn(nil, elements, h)
}

// LeftCosetsIn is like LeftCosets, but allocates from a room, which may be nil.
func (g *Group) LeftCosetsIn(room *Room, elements, h []int) (leaders []int, coset []int32) {
	coset = filled(room.numbers(g.N), -1)
	leaders = room.ints(len(elements) / len(h))
	if len(h) == len(elements) {
		for _, x := range elements {
			coset[x] = 0
		}
		return append(leaders, elements[0]), coset
	}
	var batch [Batch]int
	for _, x := range elements {
		if coset[x] >= 0 {
			continue
		}
		number := int32(len(leaders))
		leaders = append(leaders, x)
		// x·H consists of the inverses of H·x⁻¹. Those products are faster, with the common factor on the right.
		if g.table != nil {
			first, second := g.columns(g.Inv(x))
			for _, y := range h {
				coset[g.inverse[second[first[y]]]] = number
			}
			continue
		}
		for some := range slices.Chunk(h, Batch) {
			for _, y := range g.AppendRight(batch[:0], some, g.Inv(x)) {
				coset[g.inverse[y]] = number
			}
		}
	}
	return leaders, coset
}
