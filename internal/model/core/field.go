package core

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Field is a [ring.Field] that can also fetch the matrices of representations and of decompositions in its own kind
// of number. So an algorithm that is written against it runs in floats, and again exactly for closed forms.
// If a matrix is not available, the method returns a placeholder, and Err reports the cause.
type Field[T ring.Number] interface {
	ring.Field[T]
	// At returns the matrix of element x in r. The caller must not change it.
	At(r *Rep, x int) ring.Matrix[T]
	// Scaled returns the matrix of x in the basis in which the field computes. For floats that is the basis of At.
	// For exact numbers it is the basis of package proof, whose vectors are orthogonal but not normalized, so that
	// the entries need no square roots of their lengths.
	Scaled(r *Rep, x int) ring.Matrix[T]
	// Copies returns the columns of each block of c, in the order of the blocks and in the bases of Scaled.
	// The field c.Exact must be nil, as it is for a result of Reduce; see [CG.ExactBlocks].
	Copies(c *CG) ring.Span[T]
}

// InFloats returns the field that reads matrices as floats, and does its arithmetic in f.
func InFloats(f *ring.Floats) Field[complex128] { return floatField{f} }

// InExact returns the field that reads matrices as proven exact numbers, and does its arithmetic in f.
func InExact(f *proof.Field) Field[cyclo.Number] { return exactField{f} }

type floatField struct{ *ring.Floats }

func (f floatField) At(r *Rep, x int) ring.Matrix[complex128] {
	m, err := r.At(f.Job, x)
	if err != nil {
		f.Fail(err)
		return ring.New[complex128](r.Dim, r.Dim)
	}
	return ring.Matrix[complex128](m)
}

func (f floatField) Scaled(r *Rep, x int) ring.Matrix[complex128] { return f.At(r, x) }

func (f floatField) Copies(c *CG) ring.Span[complex128] {
	s := ring.Span[complex128]{Field: f.Floats, Norms: slices.Repeat([]complex128{1}, c.Rows())}
	for _, b := range c.Blocks {
		columns, err := c.Columns(f.Job, b)
		if err != nil {
			f.Fail(err)
			break
		}
		s.Copies = append(s.Copies, ring.Matrix[complex128](columns))
	}
	return s
}

type exactField struct{ *proof.Field }

func (f exactField) At(r *Rep, x int) proof.Matrix {
	m := ring.New[cyclo.Number](r.Dim, r.Dim)
	if f.Err() != nil {
		return m
	}
	entries, err := r.ExactAt(f.Job, x)
	f.Fail(err)
	for i, entry := range entries {
		// A proven entry is C·√Q.
		m.Data[i] = entry.C
		if !entry.C.IsZero() && !entry.Q.IsOne() {
			m.Data[i] = f.Mul(entry.C, f.Sqrt(entry.Q))
		}
	}
	return m
}

func (f exactField) Scaled(r *Rep, x int) proof.Matrix {
	exact, err := r.Exact(f.Job)
	f.Fail(err)
	if f.Err() != nil {
		return ring.New[cyclo.Number](r.Dim, r.Dim)
	}
	return f.Element(exact, x)
}

func (f exactField) Copies(c *CG) ring.Span[cyclo.Number] {
	s := ring.Span[cyclo.Number]{Field: f.Field}
	coupling, err := c.ExactBlocks(f.Meter)
	if err != nil {
		f.Fail(err)
		return s
	}
	s.Norms = coupling.Norms()
	for _, b := range coupling.Blocks {
		s.Copies = append(s.Copies, b.X)
	}
	return s
}
