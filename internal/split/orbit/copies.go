package orbit

import (
	"cmp"
	"math"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A Target is an irrep, with the number of its copies.
type Target struct {
	Dim, Count int
	At         func(x int) (dense.Matrix, error)

	Unitary, Real bool // it and the representation that is split
}

// A search finds the copies of one target in each shape. A copy is a matrix X with ρ(x)·X = X·c(x).
// Several stand side by side. By Frobenius reciprocity their rows in one fibre, the seeds, give the rest.
type search struct {
	dense.Work
	*Partition
	target   Target
	symmetry int                  // in a square, the sign of the exchange; else 0
	inverses map[int]dense.Matrix // of the target's matrices
	seeds    []dense.Matrix       // of each shape
	panels   []panel
}

// inversesAt returns the inverses of the target's matrices at some elements.
func (x *search) inversesAt(elements []int) ([]dense.Matrix, error) {
	inverses := make([]dense.Matrix, len(elements))
	for s, element := range elements {
		if _, known := x.inverses[element]; !known {
			y, sign := element, 1
			if x.symmetry != 0 {
				y, sign = element/2, [2]int{1, x.symmetry}[element%2]
			}
			m, err := x.target.At(y)
			if err != nil {
				return nil, err
			}
			inverse, _ := x.Invert(m)
			dense.Scale(inverse.Data, float64(sign))
			x.inverses[element] = inverse
		}
		inverses[s] = x.inverses[element]
	}
	return inverses, x.Err
}

// spread returns the images of some seeds at each point of an orbit, one below the other.
// A step by generator s from point p is X ↦ left(s, p)·X·inverses[s].
func (x *search) spread(o *finite.Orbit, seeds dense.Matrix, left func(s, p int) dense.Matrix, inverses []dense.Matrix) dense.Matrix {
	f, d := seeds.Rows, x.target.Dim
	stacked := func(m dense.Matrix) dense.Matrix { return dense.Matrix{Rows: len(m.Data) / d, Cols: d, Data: m.Data} }
	images, moved := dense.New(f*len(o.Order), seeds.Cols), dense.New(f, seeds.Cols)
	images.Paste(0, 0, seeds)
	for _, q := range o.Order[1:] {
		if x.Stopped(float64(len(images.Data))) {
			break
		}
		s, p := int(o.Step[q]), int(o.Parent[q])
		x.MulTo(moved, left(s, p), images.Band(p*f, f))
		x.MulTo(stacked(images.Band(int(q)*f, f)), stacked(moved), inverses[s])
	}
	return images
}

// average replaces a seed by the mean of its images under the stabilizer, one level of the chain after another.
func (x *search) average(seed dense.Matrix, h *stabilizer, inverses []dense.Matrix) error {
	for _, level := range h.levels {
		if err := x.Job.CheckEntries("the images of a fibre", float64(len(seed.Data))*float64(len(level.Order))); err != nil {
			return err
		}
		images := x.spread(level, seed, func(s, _ int) dense.Matrix { return h.matrices[s] }, inverses)
		clear(seed.Data)
		for q := range level.Order {
			dense.Axpy(seed.Data, complex(1/float64(len(level.Order)), 0), images.Band(q*seed.Rows, seed.Rows).Data)
		}
	}
	return cmp.Or(x.Err, x.Job.Err())
}

// findSeeds returns an orthonormal basis of the seeds that the stabilizer keeps. After each seed, it tells grown
// how many it has.
func (x *search) findSeeds(s *shape, grown func(copies int) error) (dense.Matrix, error) {
	h, err := s.stabilize(x.Job)
	if err != nil {
		return dense.Matrix{}, err
	}
	inverses, err := x.inversesAt(h.elements)
	if err != nil {
		return dense.Matrix{}, err
	}
	f, d := s.fibre, x.target.Dim
	var found []dense.Matrix
	for len(found) < f*d {
		seed, err := x.nextSeed(f, found, h, inverses)
		if err != nil {
			return dense.Matrix{}, err
		}
		if seed.Rows == 0 {
			break
		}
		found = append(found, seed)
		if err := grown(len(found)); err != nil {
			return dense.Matrix{}, err
		}
	}
	seeds := dense.New(f, len(found)*d)
	for r, seed := range found {
		seeds.Paste(0, r*d, seed)
	}
	return seeds, nil
}

// nextSeed returns a seed that is orthogonal to those found, or an empty matrix if there is none.
func (x *search) nextSeed(f int, found []dense.Matrix, h *stabilizer, inverses []dense.Matrix) (dense.Matrix, error) {
	seed := dense.New(f, x.target.Dim)
	if len(h.levels) == 0 {
		seed.Data[len(found)] = 1
		return seed, nil
	}
	// What a first pass leaves of a probe is a seed or else noise. Scaled to length 1, only a seed survives a second.
	copy(seed.Data, dense.Probe(len(seed.Data), len(found)))
	for _, least := range [2]float64{dense.Epsilon * dense.Epsilon, 0.25} {
		if err := x.average(seed, h, inverses); err != nil {
			return dense.Matrix{}, err
		}
		for _, earlier := range found {
			dense.Axpy(seed.Data, -dense.Dot(earlier.Data, seed.Data), earlier.Data)
		}
		length2 := dense.Norm2(seed.Data)
		if !(length2 > least) {
			return dense.Matrix{}, nil
		}
		dense.Scale(seed.Data, 1/math.Sqrt(length2))
	}
	return seed, nil
}

// grow returns the copies that some seeds give in a shape, with orthonormal last columns.
func (x *search) grow(s *shape, seeds dense.Matrix) (dense.Matrix, error) {
	inverses, err := x.inversesAt(x.group.Generators)
	if err != nil {
		return dense.Matrix{}, err
	}
	d, room := x.target.Dim, dense.New(s.fibre, s.fibre)
	left := func(i, p int) dense.Matrix { return s.block(room, i, p) }
	// In unitary bases, Schur's lemma makes the last columns orthonormal up to this one factor.
	dense.Scale(seeds.Data, math.Sqrt(float64(d)/float64(len(s.Order))))
	copies := x.spread(s.Orbit, seeds, left, inverses)
	if x.target.Unitary {
		return copies, x.Err
	}
	last := lastColumns(copies, d)
	_, inverse, ok := x.Cholesky(x.Mul(last.Adjoint(), last))
	if !ok {
		return dense.Matrix{}, cmp.Or(x.Err, gauge.ErrRank)
	}
	stacked := x.MulFactor(inverse.Conj(), 1, dense.Matrix{Rows: len(copies.Data) / d, Cols: d, Data: copies.Data})
	copies.Data = stacked.Data
	return copies, x.Err
}

// lastColumns returns the last columns of some copies that stand side by side.
func lastColumns(copies dense.Matrix, d int) dense.Matrix {
	last := dense.New(copies.Rows, copies.Cols/d)
	for i := range last.Data {
		last.Data[i] = copies.Data[i*d+d-1]
	}
	return last
}
