package tensor

import (
	"encoding/binary"
	"math"
	"slices"
)

// A Drop is a way to take one index out of a multiset.
type Drop struct {
	Index int
	Count int // how often it is there
	Sign  int // of moving it to the end, in a set; else 1
	Rest  int // the number of what is left
}

// A Basis is that of a space.
type Basis struct {
	Space
	Drops [][]Drop // of each multiset, by ascending index
}

// Ladder yields the bases of the ranks 1, 2, … up to that of s.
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

func (s Space) scalars() *Basis { return &Basis{s.withRank(0), [][]Drop{nil}} }

// weight returns the component of a basis vector along (the rest) ⊗ (the index).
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

// key spells a multiset, less the drop at one place, which may be −1.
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
