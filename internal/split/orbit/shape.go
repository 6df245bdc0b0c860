package orbit

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// A shape is what some orbits have in common: their generators, once the rows have their labels and phases.
//
// The points of the embedded finite.Orbit are fibres, and not rows. Generator i maps fibre p to Moves[i][p]. The
// Schreier tree reaches fibre q from Parent[q] by the generator Step[q], and Order lists the fibres, parents first.
type shape struct {
	*finite.Orbit     // how the generators permute the fibres; len(Order) counts the fibres
	fibre         int // the number of rows in each fibre
	orbits        int // how many orbits have this shape
	row           int // the row that has label 0 in the first such orbit

	gens       []*sparse.Matrix // the generators, with rows and columns indexed by label
	places     []int32          // for each label, its place: (its fibre)·fibre + (its index in that fibre)
	labels     []int32          // for each place, its label
	stabilizer job.Lazy[stabilizer]
}

// errSingular says that the fibres of an orbit differ in size, or that the generators do not lead from fibre 0 to all
// others. Neither can happen with invertible matrices.
var errSingular = fmt.Errorf("%w: the matrix of a generator is singular within rounding", job.ErrNumerical)

// newShape returns the shape of an orbit of size rows, given its generators by label. It finds the fibres, and how
// the generators permute them.
func newShape(g *finite.Group, size int, gens []*sparse.Matrix) (*shape, error) {
	fibres, images := findFibres(size, gens)
	fibreOf, sizes := fibres.Classes()
	if slices.Min(sizes) != slices.Max(sizes) {
		return nil, errSingular
	}
	s := &shape{fibre: sizes[0], gens: gens, places: make([]int32, size), labels: make([]int32, size)}
	filled := make([]int32, len(sizes))
	for label, p := range fibreOf {
		s.places[label] = p*int32(s.fibre) + filled[p]
		s.labels[s.places[label]] = int32(label)
		filled[p]++
	}
	moves := make([][]int32, len(gens))
	for i, image := range images {
		moves[i] = make([]int32, len(sizes))
		for label, p := range fibreOf {
			moves[i][p] = fibreOf[image[label]]
		}
	}
	s.Orbit = g.NewOrbit(len(sizes), g.Generators, moves)
	if len(s.Order) != len(sizes) {
		return nil, errSingular
	}
	return s, nil
}

// findFibres returns the finest partition of the basis vectors in which each generator maps every class into the span
// of one class (Atkinson's algorithm). images[s][k] is some row in which column k of generator s is not zero.
func findFibres(size int, gens []*sparse.Matrix) (fibres arith.Union, images [][]int32) {
	fibres = arith.NewUnion(size)
	var joined [][2]int32 // the pairs whose classes were merged, as a queue
	join := func(a, b int32) {
		if fibres.Join(a, b) {
			joined = append(joined, [2]int32{a, b})
		}
	}
	// All rows in which one column has entries belong to one fibre.
	for _, m := range gens {
		image, seen := make([]int32, size), make([]bool, size)
		for e := range m.NonZero {
			if seen[e.Column] {
				join(image[e.Column], int32(e.Row))
			}
			image[e.Column], seen[e.Column] = int32(e.Row), true
		}
		images = append(images, image)
	}
	// If two basis vectors share a fibre, then so do their images under each generator.
	for i := 0; i < len(joined); i++ {
		for _, image := range images {
			join(image[joined[i][0]], image[joined[i][1]])
		}
	}
	return fibres, images
}

// block sets dst to the block of generator i that maps fibre p to fibre Moves[i][p], and returns dst.
func (s *shape) block(dst dense.Matrix, i, p int) dense.Matrix {
	clear(dst.Data)
	for row, label := range s.labels[int(s.Moves[i][p])*s.fibre:][:s.fibre] {
		columns, values := s.gens[i].Row(int(label))
		for at, k := range columns {
			dst.Set(row, int(s.places[k])%s.fibre, values[at])
		}
	}
	return dst
}

// carry returns the matrix by which a word in the generators maps fibre 0 to its image. The first letter acts first.
func (s *shape) carry(w *dense.Work, word []int) dense.Matrix {
	product, room := dense.Identity(s.fibre), dense.New(s.fibre, s.fibre)
	p := 0
	for _, i := range word {
		product = w.Mul(s.block(room, i, p), product)
		p = int(s.Moves[i][p])
	}
	return product
}

// A stabilizer is the subgroup H that maps fibre 0 to itself. It is kept as a chain of subgroups from 1 to H, each of
// which has one more generator than the one before.
type stabilizer struct {
	elements []int           // the generators of H, in that order
	matrices []dense.Matrix  // the matrix of each of them on fibre 0
	levels   []*finite.Orbit // for each step of the chain, the cosets of the smaller subgroup in the larger
}

// stabilize returns the stabilizer of fibre 0, which it computes on first use. The generators of the shape must obey
// the relations of the group.
func (s *shape) stabilize(j *job.Job) (*stabilizer, error) {
	return s.stabilizer.Get(j, func() (*stabilizer, error) {
		chain, w := &stabilizer{}, dense.Work{Job: j}
		below := 1
		s.Stabilizer(func(h *finite.Subgroup, i, p int) {
			// This is called each time that the subgroup h gains a generator. Its earlier elements stay in front.
			// The new generator of H is a loop: along the tree to fibre p, on by generator i, and back along the tree.
			back, _ := w.Invert(s.carry(&w, s.Word(int(s.Moves[i][p]))))
			chain.elements = h.Gens
			chain.matrices = append(chain.matrices, w.Mul(back, s.carry(&w, append(s.Word(p), i))))
			chain.levels = append(chain.levels, h.Cosets(h.Elements[:below]))
			below = h.Order()
		})
		return chain, cmp.Or(w.Err, j.Err())
	})
}
