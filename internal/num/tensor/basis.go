package tensor

import (
	"encoding/binary"
	"math"
	"slices"
)

// A Drop is a way to take one index out of a multiset.
type Drop struct {
	Index int // the index that is taken out
	Count int // how often it occurs in the multiset
	Sign  int // in a set, the sign of moving the index to the end; otherwise 1
	Rest  int // the number of the remaining multiset, in the basis of the rank below
}

// A Basis lists the basis vectors of a space, each by the ways to take one index out of its multiset.
type Basis struct {
	Space
	Drops [][]Drop // for each basis vector, one drop for each distinct index, by ascending index
}

// Ladder yields the bases of the ranks 1, 2, …, s.Rank, with the same base and symmetry as s.
func (s Space) Ladder(yield func(*Basis) bool) {
	for b := s.scalars(); b.Rank < s.Rank; {
		b = b.next()
		if !yield(b) {
			return
		}
	}
}

// Basis returns the basis of s.
func (s Space) Basis() *Basis {
	top := s.scalars()
	for b := range s.Ladder {
		top = b
	}
	return top
}

// scalars returns the basis of rank 0, whose only multiset is empty.
func (s Space) scalars() *Basis { return &Basis{s.withRank(0), [][]Drop{nil}} }

// weight returns the component of a basis vector of b along |d.Rest⟩ ⊗ |d.Index⟩, for one of its drops d.
func (b *Basis) weight(d Drop) float64 {
	return float64(d.Sign) * math.Sqrt(float64(d.Count)/float64(b.Rank))
}

// Parity returns −1 to the power of the sum of the indices in set i.
func (b *Basis) Parity(i int) int {
	sum := 0
	for _, d := range b.Drops[i] {
		sum += d.Index
	}
	return 1 - 2*(sum%2)
}

// key encodes a multiset as a string, for use in a map. One occurrence of the index drops[less].Index is left out,
// unless less is −1.
func key(drops []Drop, less int) string {
	var b []byte
	for i, drop := range drops {
		if i == less {
			drop.Count--
		}
		if drop.Count > 0 {
			b = binary.AppendUvarint(b, uint64(drop.Index))
			b = binary.AppendUvarint(b, uint64(drop.Count))
		}
	}
	return string(b)
}

// next returns the basis of the rank above b. It extends each multiset by every index that keeps its list ascending,
// which produces the new multisets in dictionary order.
func (b *Basis) next() *Basis {
	number := make(map[string]int, len(b.Drops))
	for i, drops := range b.Drops {
		number[key(drops, -1)] = i
	}
	next := &Basis{Space: b.withRank(b.Rank + 1)}
	for _, old := range b.Drops {
		last := -1
		if len(old) > 0 {
			last = old[len(old)-1].Index
		}
		for index := max(last, 0); index < b.Base; index++ {
			if index == last && b.Antisymmetric {
				continue
			}
			drops := slices.Clone(old)
			if index != last {
				drops = append(drops, Drop{Index: index})
			}
			drops[len(drops)-1].Count++
			for i := range drops {
				drops[i].Rest = number[key(drops, i)]
				drops[i].Sign = 1
				if b.Antisymmetric && (len(drops)-i)%2 == 0 {
					drops[i].Sign = -1
				}
			}
			next.Drops = append(next.Drops, drops)
		}
	}
	return next
}
