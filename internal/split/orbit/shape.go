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

// A shape is what some orbits have in common: their generators, with the rows labelled and turned by phases.
type shape struct {
	*finite.Orbit     // of the fibres
	fibre         int // the size of each
	orbits        int // that have this shape
	row           int // of the first of them, with the label 0

	gens       []*sparse.Matrix // by label
	places     []int32          // of each label: its fibre times the size of one, plus its index there
	labels     []int32          // of each place
	stabilizer job.Lazy[stabilizer]
}

var errSingular = fmt.Errorf("%w: the matrix of a generator is singular within rounding", job.ErrNumerical)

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

// findFibres returns the finest classes of basis vectors that each generator takes into one class (Atkinson's algorithm).
// For each generator it also returns, of each column, a row in which that is not zero.
func findFibres(size int, gens []*sparse.Matrix) (fibres arith.Union, images [][]int32) {
	fibres = arith.NewUnion(size)
	var joined [][2]int32
	join := func(a, b int32) {
		if fibres.Join(a, b) {
			joined = append(joined, [2]int32{a, b})
		}
	}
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
	for i := 0; i < len(joined); i++ {
		for _, image := range images {
			join(image[joined[i][0]], image[joined[i][1]])
		}
	}
	return fibres, images
}

// block writes the part of generator i that starts from fibre p, and returns it.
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

// carry returns what a word in the generators, of which the first acts first, does to fibre 0.
func (s *shape) carry(w *dense.Work, word []int) dense.Matrix {
	product, room := dense.Identity(s.fibre), dense.New(s.fibre, s.fibre)
	p := 0
	for _, i := range word {
		product = w.Mul(s.block(room, i, p), product)
		p = int(s.Moves[i][p])
	}
	return product
}

// A stabilizer is the subgroup that keeps fibre 0, as a chain of subgroups with one more generator in each.
type stabilizer struct {
	elements []int           // the generators
	matrices []dense.Matrix  // what they do to the fibre
	levels   []*finite.Orbit // the cosets of each subgroup in the next
}

// stabilize returns the stabilizer. The generators must obey the relations.
func (s *shape) stabilize(j *job.Job) (*stabilizer, error) {
	return s.stabilizer.Get(j, func() (*stabilizer, error) {
		chain, w := &stabilizer{}, dense.Work{Job: j}
		below := 1
		s.Stabilizer(func(h *finite.Subgroup, i, p int) {
			back, _ := w.Invert(s.carry(&w, s.Word(int(s.Moves[i][p]))))
			chain.elements = h.Gens
			chain.matrices = append(chain.matrices, w.Mul(back, s.carry(&w, append(s.Word(p), i))))
			chain.levels = append(chain.levels, h.Cosets(h.Elements[:below]))
			below = h.Order()
		})
		return chain, cmp.Or(w.Err, j.Err())
	})
}
