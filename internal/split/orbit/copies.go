package orbit

import (
	"cmp"
	"math"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/gauge"
)

// A Target is an irrep that is to be found in the representation.
type Target struct {
	Dim, Count int                               // its dimension, and its multiplicity by the characters
	At         func(x int) (dense.Matrix, error) // its matrix at an element

	Unitary, Real bool // each is set only if it holds both for the target and for the representation that is split
}

// A search finds the copies of one target c in each shape. A copy is a matrix X with ρ(x)·X = X·c(x), and its seed is
// its part in fibre 0. Several seeds or copies are stored side by side in one matrix, with c's dimension in columns
// for each. In a square, each target has one search for each symmetry.
type search struct {
	dense.Work
	*Partition
	target   Target
	symmetry int                  // in a square, the sign of the copies under exchange; else 0
	inverses map[int]dense.Matrix // the results of inversesAt so far, by element
	seeds    []dense.Matrix       // for each shape, set by sow
	panels   []panel              // for each shape, set by fixGauge
}

// inversesAt returns c(y)⁻¹ for each of the elements y. In a square, element 2y + 1 of G × Z2 is y followed by the
// exchange, which acts on the target as the sign of the search.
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

// spread carries some seeds from point 0 of o to every other point, along its tree, and returns the images one below
// the other, by point. The edge from point p by generator s maps each X to left(s, p)·X·inverses[s].
// The points are the fibres of a shape, or the cosets at one level of a stabilizer.
func (x *search) spread(
	o *finite.Orbit, seeds dense.Matrix, left func(s, p int) dense.Matrix, inverses []dense.Matrix,
) dense.Matrix {
	f, d := seeds.Rows, x.target.Dim
	// Read with only d columns, the same data has one row for each row of each copy. So one product with a matrix of
	// the target acts on all copies.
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

// average replaces seed by the mean of ρ(y)·seed·c(y)⁻¹ over all y in the stabilizer h. It averages over the cosets
// of one level after another, from the smallest subgroup up. The inverses are c(y)⁻¹ for the generators of h.
func (x *search) average(seed dense.Matrix, h *stabilizer, inverses []dense.Matrix) error {
	for _, level := range h.levels {
		entries := float64(len(seed.Data)) * float64(len(level.Order))
		if err := x.Job.CheckEntries("the images of a fibre", entries); err != nil {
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

// findSeeds returns a basis of the seeds of a shape, side by side. They are orthonormal as vectors of all their
// entries, so there are at most f·d. After each new seed it calls grown with their number so far, which lets the
// caller check the memory limit. It stops if grown returns an error.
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

// nextSeed returns a seed of f rows and of length 1 that is orthogonal to those found, or an empty matrix if there is
// no further seed.
func (x *search) nextSeed(f int, found []dense.Matrix, h *stabilizer, inverses []dense.Matrix) (dense.Matrix, error) {
	seed := dense.New(f, x.target.Dim)
	// With a trivial stabilizer every matrix is a seed, so the unit vectors will do.
	if len(h.levels) == 0 {
		seed.Data[len(found)] = 1
		return seed, nil
	}
	// Average a fixed matrix in general position, and remove the seeds found. What remains is a new seed or else
	// rounding noise. To decide which, scale it to length 1 and repeat: a seed keeps its length, and noise does not.
	// The bound least is on the squared length after each of the two passes.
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

// grow returns the copies that some seeds give in a shape, side by side, with a row for each place. Their last columns
// are orthonormal. It rescales the seeds in place.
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
	// In other bases, recombine the copies by the inverse Cholesky factor of the overlaps of their last columns.
	// If last†·last = L·L†, then last·(L⁻¹)† is orthonormal. Read with d columns, the data has the row index (place,
	// copy), with the copy running fastest. So the same change is conj(L⁻¹), acting on that index from the left.
	last := lastColumns(copies, d)
	_, inverse, ok := x.Cholesky(x.Mul(last.Adjoint(), last))
	if !ok {
		return dense.Matrix{}, cmp.Or(x.Err, gauge.ErrRank)
	}
	stacked := x.MulFactor(inverse.Conj(), 1, dense.Matrix{Rows: len(copies.Data) / d, Cols: d, Data: copies.Data})
	copies.Data = stacked.Data
	return copies, x.Err
}

// lastColumns returns the last column of each copy, given the copies side by side with d columns each.
func lastColumns(copies dense.Matrix, d int) dense.Matrix {
	last := dense.New(copies.Rows, copies.Cols/d)
	for i := range last.Data {
		last.Data[i] = copies.Data[i*d+d-1]
	}
	return last
}
