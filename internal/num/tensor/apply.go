package tensor

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// widest estimates the most entries that Apply holds at once for one tensor. That is when half of the indices are done.
func (s Space) widest() float64 {
	if low, ok := s.Complement(); ok {
		return low.widest()
	}
	half := s.Rank / 2
	return s.withRank(half).Dim() * float64(s.Base) * s.withRank(max(s.Rank-half-1, 0)).Dim()
}

// PrefersMatrix reports whether multiplying a tensor by the whole matrix on s takes no more steps than Apply.
func (s Space) PrefersMatrix() bool {
	return s.Dim()*s.Dim() <= s.widest()*float64(s.Base)*float64(s.Rank)
}

// Apply returns P·tensors, where P is the matrix on s of an invertible matrix m on the base. It does not form P.
// Each column of tensors is one tensor, in the basis of s.
func (s Space) Apply(j *job.Job, m, tensors dense.Matrix) (dense.Matrix, error) {
	// A step holds three matrices of the widest size: its input and two results. A drop takes the room of two entries.
	entries := 3*s.widest() + 2*s.Dim()*float64(min(s.Base, s.Rank))
	if err := j.CheckEntries("the action of the power", entries); err != nil {
		return dense.Matrix{}, err
	}
	if low, ok := s.Complement(); ok {
		return low.applyToComplement(j, m, tensors)
	}
	bases := slices.AppendSeq([]*Basis{s.scalars()}, s.Ladder)
	w := dense.Work{Job: j}
	images := tensors.Transpose()
	for i := range images.Rows {
		// The rows of mixed are the multisets of the indices on which m has acted, and its columns are the multisets of
		// the others. So it starts as one row, and ends as one column.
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
	// The indices have moved over in reverse order. Reversing n indices has the sign (−1)^(n(n−1)/2).
	if s.Antisymmetric && s.Rank%4 >= 2 {
		dense.Scale(images.Data, -1)
	}
	return images.Transpose(), w.Err
}

// peel splits one index off the column multisets of mixed, which are those of b, and moves it to the rows. In the
// result, row r·Base + i belongs to the old row r and the index i. The columns are the multisets of the rank below b,
// and rests is their number.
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

// attach joins a single index to the row multisets of mixed. Row r·Base + i of mixed belongs to the multiset r of the
// rank below b and the index i. The rows of the result are the multisets of b.
func (b *Basis) attach(mixed dense.Matrix) dense.Matrix {
	out := dense.New(len(b.Drops), mixed.Cols)
	for row, drops := range b.Drops {
		for _, d := range drops {
			dense.Axpy(out.Row(row), complex(b.weight(d), 0), mixed.Row(d.Rest*b.Base+d.Index))
		}
	}
	return out
}

// applyToComplement does the work of Apply for a high antisymmetric rank. The receiver is the complement, of low rank,
// whereas the tensors and the result have the high rank.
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
