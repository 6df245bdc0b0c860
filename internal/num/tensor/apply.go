package tensor

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// widest returns about the most entries that Apply holds for one vector.
func (s Space) widest() float64 {
	if low, ok := s.Complement(); ok {
		return low.widest()
	}
	half := s.Rank / 2
	return s.withRank(half).Dim() * float64(s.Base) * s.withRank(max(s.Rank-half-1, 0)).Dim()
}

// PrefersMatrix reports whether a product with the whole matrix takes fewer steps than Apply.
func (s Space) PrefersMatrix() bool {
	return s.Dim()*s.Dim() <= s.widest()*float64(s.Base)*float64(s.Rank)
}

// Apply returns what an invertible matrix of the base makes of some tensors, which are the columns of a matrix.
func (s Space) Apply(j *job.Job, m, tensors dense.Matrix) (dense.Matrix, error) {
	// A step holds its input and two such results, and a drop takes the room of two entries.
	if err := j.CheckEntries("the action of the power", 3*s.widest()+2*s.Dim()*float64(min(s.Base, s.Rank))); err != nil {
		return dense.Matrix{}, err
	}
	if low, ok := s.Complement(); ok {
		return low.applyToComplement(j, m, tensors)
	}
	bases := slices.AppendSeq([]*Basis{s.scalars()}, s.Ladder)
	w := dense.Work{Job: j}
	images := tensors.Transpose()
	for i := range images.Rows {
		// Rows stand for the indices that m has acted on, and columns for the others.
		mixed := images.Band(i, 1)
		for done := range s.Rank {
			if err := cmp.Or(w.Err, j.Err()); err != nil {
				return dense.Matrix{}, err
			}
			single := bases[s.Rank-done].peel(mixed, len(bases[s.Rank-done-1].Drops))
			mixed = bases[done+1].attach(w.MulFactor(m, 1, single))
		}
		copy(images.Row(i), mixed.Data)
	}
	// The indices have come over in reverse order.
	if s.Antisymmetric && s.Rank%4 >= 2 {
		dense.Scale(images.Data, -1)
	}
	return images.Transpose(), w.Err
}

// peel moves the last index of the columns, which b numbers, to the end of the rows.
func (b *Basis) peel(mixed dense.Matrix, rests int) dense.Matrix {
	out := dense.New(mixed.Rows*b.Base, rests)
	for column, drops := range b.Drops {
		for _, d := range drops {
			weight := b.weight(d)
			for row := range mixed.Rows {
				out.Set(row*b.Base+d.Index, d.Rest, dense.Times(weight, mixed.At(row, column)))
			}
		}
	}
	return out
}

// attach merges the last index of the rows with the others, so that b numbers them.
func (b *Basis) attach(mixed dense.Matrix) dense.Matrix {
	out := dense.New(len(b.Drops), mixed.Cols)
	for row, drops := range b.Drops {
		for _, d := range drops {
			dense.Axpy(out.Row(row), complex(b.weight(d), 0), mixed.Row(d.Rest*b.Base+d.Index))
		}
	}
	return out
}

// applyToComplement is Apply for the space whose complement s is.
func (s Space) applyToComplement(j *job.Job, m, tensors dense.Matrix) (dense.Matrix, error) {
	w := dense.Work{Job: j}
	inverse, determinant := w.Invert(m)
	if w.Err != nil {
		return dense.Matrix{}, w.Err
	}
	b := s.Basis()
	low := dense.New(tensors.Rows, tensors.Cols)
	for i := range low.Rows {
		dense.Axpy(low.Row(i), complex(float64(b.Parity(i)), 0), tensors.Row(low.Rows-1-i))
	}
	images, err := s.Apply(j, inverse.Transpose(), low)
	if err != nil {
		return dense.Matrix{}, err
	}
	return b.mirror(images, determinant), nil
}
