package finite

import "math/bits"

// A pair is a tuple of points in pairOrbit: state is the number of a shorter tuple, and point is appended to it.
type pair struct{ state, point int32 }

// A pairSet numbers pairs from 0, in the order in which they are first seen. It is a hash table with linear probing,
// and takes a fraction of the time and memory of a map.
type pairSet struct {
	pairs []pair  // by number
	slots []int32 // the number of a pair plus one, or 0 if the slot is empty; at most half are full
	shift int     // a hash, shifted right by this, is the first slot to try
}

func newPairSet(expected int) *pairSet {
	s := &pairSet{}
	s.resize(max(expected, 16))
	return s
}

// resize makes room for at least n pairs.
func (s *pairSet) resize(n int) {
	width := bits.Len(uint(n - 1))
	s.pairs = append(make([]pair, 0, 1<<width), s.pairs...)
	s.slots = make([]int32, 2<<width)
	s.shift = 63 - width
	for i, p := range s.pairs {
		*s.slot(p) = int32(i + 1)
	}
}

// slot returns the slot that holds p, or else the empty slot in which p belongs.
func (s *pairSet) slot(p pair) *int32 {
	const golden = 0x9e3779b97f4a7c15
	hash := (uint64(p.state)*golden>>32 ^ uint64(p.point)) * golden
	i := int(hash >> s.shift)
	for s.slots[i] != 0 && s.pairs[s.slots[i]-1] != p {
		i = (i + 1) & (len(s.slots) - 1)
	}
	return &s.slots[i]
}

// number returns the number of p. If p is new, it is added with the next number.
func (s *pairSet) number(p pair) int32 {
	slot := s.slot(p)
	if *slot != 0 {
		return *slot - 1
	}
	if len(s.pairs) == cap(s.pairs) {
		s.resize(2 * len(s.pairs))
		slot = s.slot(p)
	}
	s.pairs = append(s.pairs, p)
	*slot = int32(len(s.pairs))
	return *slot - 1
}
