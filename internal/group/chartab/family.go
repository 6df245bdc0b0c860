package chartab

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// addFamily adds the rows of a new irreducible character, given by its residues on the classes: the character itself,
// its products with linear characters, and the Galois conjugates of all those. It keeps the slice.
func (s *splitter) addFamily(residues []uint32) error {
	first, b := len(s.rows), &base{residues: residues}
	s.lift(b)
	s.rows = append(s.rows, row{base: b, power: 1, dim: int32(residues[0])})
	// Twist by each generator of the group of linear characters. finite.Abelian numbers its characters in mixed radix,
	// so the generators have the numbers 1, Orders[0], Orders[0]·Orders[1], ….
	number := 1
	for _, order := range s.linear.Orders {
		s.extend(first, func(r row) row {
			r.twist = int32(s.linear.Add(int(r.twist), number))
			return r
		})
		number *= order
	}
	// Twists can have different indicators. The Galois conjugates that follow inherit theirs.
	for i := first; i < len(s.rows); i++ {
		if err := s.job.Err(); err != nil {
			return err
		}
		s.rows[i].indicator = s.indicator(s.rows[i])
	}
	for _, u := range s.units {
		s.extend(first, func(r row) row {
			r.power = int32(arith.MulMod(int(r.power), u, s.Classes.Exponent))
			return r
		})
	}
	return s.job.Err()
}

// extend appends rows until the set s.rows[first:] is closed under step, which is a twist or a Galois conjugation.
// It appends the image of the set, then the image of that image, and so on, until an image is the original set.
//
// The set must be an orbit of a group of such operations, and step must normalize that group. Every image is then an
// orbit too, and so is either the original set or disjoint from it. That is why testing one row of an image is enough.
func (s *splitter) extend(first int, step func(row) row) {
	orbit := s.rows[first:]
	for last := orbit; !s.holds(orbit, step(last[0])); last = s.rows[len(s.rows)-len(orbit):] {
		for _, r := range last {
			s.rows = append(s.rows, step(r))
		}
	}
}

// holds reports whether one of rows is the same character as r.
func (s *splitter) holds(rows []row, r row) bool {
	// Compare first on the last class where r is not 0. Most other rows differ from r there.
	probe := len(s.Classes.Members) - 1
	for s.residue(r, probe) == 0 {
		probe--
	}
	want := s.residue(r, probe)
	return slices.ContainsFunc(rows, func(other row) bool {
		if s.residue(other, probe) != want {
			return false
		}
		for c := range s.Classes.Members {
			if s.residue(r, c) != s.residue(other, c) {
				return false
			}
		}
		return true
	})
}

// indicator returns the Frobenius–Schur indicator of a row, which is the mean of χ(x²) over the group.
func (s *splitter) indicator(r row) int32 {
	var sum uint32
	for c, count := range s.squares {
		if count != 0 {
			sum = s.add(sum, s.mul(count, s.residue(r, c)))
		}
	}
	switch sum {
	case 0:
		return 0
	case uint32(s.Group.N):
		return 1
	}
	return -1
}
