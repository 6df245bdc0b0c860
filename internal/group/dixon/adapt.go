package dixon

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Translate is the vector Roots[Exponent]·Element·v, with the roots of unity of the character table.
type Translate struct{ Element, Exponent int }

// Diagonal returns some elements whose matrices are diagonal in the irrep that [Build] makes for row chi, which must be
// real. It runs only the search, and builds no matrix. It returns nil if the irrep is induced from a smaller group.
func Diagonal(j *job.Job, table *chartab.Table, chi int) ([]int, error) {
	room := rooms.Get().(*room)
	defer room.release()
	s := newSearch(j, table, chi, room)
	h := s.find(&Recipe{})
	if err := j.Err(); err != nil || s.t.Order() < table.Group.N {
		return nil, err
	}
	// The elements of the base are scalars, and the basis consists of eigenvectors of the commuting involutions.
	return slices.Concat(s.base.gens, s.commuting(h)), nil
}

// commuting returns elements of T whose matrices in the irrep of T are commuting involutions, and not scalars.
// They generate as large a group as a greedy search finds.
func (s *search) commuting(h *pair) []int {
	// The greedy search is run from at most this many first elements, each of another class.
	const starts = 16
	g, base := s.Group, s.base
	// List the involutions, up to scalars. Those in H come first, since v is already an eigenvector of each.
	elements := append(s.room.Ints.Clone(h.elements, s.t.Order()), s.t.Elements...)
	leaders, _ := g.LeftCosetsIn(&s.room.Room, elements, base.elements)
	leaders = slices.DeleteFunc(leaders, func(x int) bool { return base.contains(x) || base.lambda[g.Mul(x, x)] != 0 })
	var best []int
	tried := make([]int, 0, starts)
	largest := 0
	for _, x := range leaders {
		if len(tried) == starts {
			break
		}
		if slices.Contains(tried, int(s.Classes.Of[x])) {
			continue
		}
		tried = append(tried, int(s.Classes.Of[x]))
		a, rest := g.GenerateIn(&s.room.Room, base.gens...), s.room.Ints.Clone(leaders, 0)
		known := len(a.Gens)
		for y := x; ; y = rest[0] {
			a.Adjoin(y)
			rest = slices.DeleteFunc(rest, func(z int) bool {
				return a.Contains(z) || base.lambda[g.Commutator(y, z)] != 0
			})
			if len(rest) == 0 {
				break
			}
		}
		if a.Order() > largest {
			best = a.Gens[known:]
			largest = a.Order()
		}
	}
	return best
}

// adapt changes the basis b of a real irrep to common eigenvectors of commuting involutions. Gram–Schmidt then works in
// small eigenspaces, which keeps the closed forms short. (In a complex irrep, the phases of such vectors would make
// them longer.) It returns the vectors that Gram–Schmidt started from, which are projections of translates of v.
func (s *search) adapt(b *basis, h *pair) (starts [][]Translate, err error) {
	g, n := s.Group, s.base.dim
	spaces := s.eigenspaces(s.commuting(h))
	// abelian lists the group that the involutions generate, with one element for each coset of the scalars.
	abelian, _ := g.LeftCosetsIn(&s.room.Room, spaces[0].elements, s.base.elements)
	orbits := b.orbitLeaders(abelian)
	vectors := s.room.matrix(n, n) // the new basis, in rows
	for _, space := range spaces {
		parts := s.projectTranslates(b, space, abelian, orbits)
		for range space.dim {
			if err := s.job.Err(); err != nil {
				return nil, err
			}
			longest := s.takeLongest(parts, vectors, len(starts))
			starts = append(starts, s.projection(space, abelian, orbits[longest]))
		}
	}
	w := dense.Work{Job: s.job}
	b.coordinates = s.room.product(&w, b.coordinates, s.room.adjoint(vectors))
	return starts, w.Err
}

// eigenspaces returns the common eigenspaces of some elements of T whose matrices commute, as extensions of the base.
func (s *search) eigenspaces(elements []int) []*pair {
	spaces := []*pair{s.base}
	var few [fewValues]extension
	for _, x := range elements {
		var finer []*pair
		for _, space := range spaces {
			for _, larger := range s.extend(few[:0], space, x, s.t.Order()) {
				finer = append(finer, s.grow(larger))
			}
		}
		spaces = finer
	}
	return spaces
}

// orbitLeaders returns one element x for each orbit of the given group on the lines of the translates x·v.
// The translates of one orbit have the same projections on the eigenspaces of that group, up to sign.
func (b *basis) orbitLeaders(group []int) []int {
	var leaders []int
	seen := make([]bool, len(b.leaders))
	for i, x := range b.leaders {
		if seen[i] {
			continue
		}
		leaders = append(leaders, x)
		for _, y := range group {
			seen[b.line[b.g.Mul(y, x)]] = true
		}
	}
	return leaders
}

// projection returns the terms of Σ conj(λ(y))·y·x·v over the y in abelian, where λ belongs to space.
// That sum is a multiple of the projection of x·v on the eigenspace.
func (s *search) projection(space *pair, abelian []int, x int) []Translate {
	e, sum := len(s.Roots), make([]Translate, len(abelian))
	for k, y := range abelian {
		sum[k] = Translate{s.Group.Mul(y, x), (e - int(space.lambda[y])) % e}
	}
	return sum
}

// projectTranslates returns a matrix whose row i has the coordinates of the sum that projection gives for
// translates[i].
func (s *search) projectTranslates(b *basis, space *pair, abelian, translates []int) dense.Matrix {
	n := b.coordinates.Cols
	parts, terms := s.room.matrix(len(translates), n), s.room.terms.Make(len(abelian))
	for i, x := range translates {
		for k, y := range abelian {
			terms[k] = b.locate(s.Group.Mul(y, x))
			terms[k].Value *= dense.Conj(s.Roots[space.lambda[y]])
		}
		dense.Combine(parts.Row(i), terms, b.coordinates.Data, n)
	}
	return parts
}

// takeLongest is one step of Gram–Schmidt. It sets row k of vectors to the longest row of parts, normalized, and
// removes that direction from all rows of parts. It returns the index of the row, the first one in case of a tie.
func (s *search) takeLongest(parts, vectors dense.Matrix, k int) int {
	lengths := s.room.lengths.Make(parts.Rows)
	for i := range lengths {
		lengths[i] = dense.Norm2(parts.Row(i))
	}
	top := slices.Max(lengths)
	longest := slices.IndexFunc(lengths, func(l float64) bool { return l > top*(1-dense.Tie) })
	v := vectors.Row(k)
	copy(v, parts.Row(longest))
	for i := range k {
		dense.Axpy(v, -dense.Dot(vectors.Row(i), v), vectors.Row(i))
	}
	dense.Normalize(v)
	for i := range parts.Rows {
		dense.Axpy(parts.Row(i), -dense.Dot(v, parts.Row(i)), v)
	}
	return longest
}
