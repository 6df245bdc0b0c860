package rep

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// This file has the dense defaults of a kind: matrices as products along words, and the action by a matrix.

// apply is the default of Kind.apply. It multiplies the vectors by the dense matrix of x.
func (r *Rep) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	m, err := r.At(j, x)
	if err != nil {
		return dense.Matrix{}, err
	}
	w := dense.Work{Job: j}
	images := w.Mul(m, vectors)
	return images, w.Err
}

// generators is the default of Kind.generators, for a kind whose method matrix builds any matrix directly.
func (r *Rep) generators(j *job.Job) ([]dense.Matrix, error) {
	return each.Try(r.Group.Generators, func(x int) (dense.Matrix, error) { return r.kind.matrix(j, x) })
}

// fromGenerators returns the matrix of x as a product along a word. It implements Kind.matrix for a kind that builds
// only the matrices of the generators.
func (r *Rep) fromGenerators(j *job.Job, x int) (dense.Matrix, error) {
	// Up to this length, a word in the generators costs less than making the matrices of the letters.
	const shortWord = 10
	g := r.Group
	gens, err := r.Generators(j)
	if err != nil {
		return dense.Matrix{}, err
	}
	if s := slices.Index(g.Generators, x); s >= 0 {
		return gens[s], nil
	}
	if g.Tree().Depth[x] <= shortWord {
		return r.multiply(j, g.Tree().Word(x), listed(gens))
	}
	return r.multiply(j, g.AppendLetters(nil, x), func(l int) (dense.Matrix, error) { return r.letter(j, gens, l) })
}

// listed returns a function that looks up the matrices by index, in the form that multiply takes.
func listed(matrices []dense.Matrix) func(int) (dense.Matrix, error) {
	return func(i int) (dense.Matrix, error) { return matrices[i], nil }
}

// letter returns the matrix of letter number l of the group, given the matrices of the generators. It is computed once.
func (r *Rep) letter(j *job.Job, gens []dense.Matrix, l int) (dense.Matrix, error) {
	// A letter is defined as a product of earlier letters, and rounding errors multiply from one such level to the
	// next. So up to this length, its word in the generators is more accurate.
	const fairWord = 128
	g := r.Group
	letters := *r.cache().letters.Must(func() *[]job.Lazy[dense.Matrix] {
		letters := make([]job.Lazy[dense.Matrix], len(g.Letters))
		return &letters
	})
	return letters[l].Value(j, func() (dense.Matrix, error) {
		if x := g.Letters[l].Element; g.Tree().Depth[x] <= fairWord {
			return r.multiply(j, g.Tree().Word(x), listed(gens))
		}
		return r.multiply(j, g.Letters[l].Factors, func(l int) (dense.Matrix, error) { return r.letter(j, gens, l) })
	})
}

// multiply returns factor(word[0])·factor(word[1])·…, and the identity for an empty word. For a word of length 1, the
// result shares its memory with the factor.
func (r *Rep) multiply(j *job.Job, word []int, factor func(int) (dense.Matrix, error)) (dense.Matrix, error) {
	// The product is tidied after every so many factors, and at the end.
	const tidyEvery = 16
	if len(word) == 0 {
		return dense.Identity(r.Dim), nil
	}
	product, err := factor(word[len(word)-1])
	if err != nil {
		return dense.Matrix{}, err
	}
	var buffers [2]dense.Matrix
	w := dense.Work{Job: j}
	for i := len(word) - 2; i >= 0; i-- {
		m, err := factor(word[i])
		if err == nil && buffers[i%2].Rows == 0 {
			buffers[i%2], err = dense.Allocate(j, r.Dim, r.Dim)
		}
		if err != nil {
			return dense.Matrix{}, err
		}
		w.MulTo(buffers[i%2], m, product)
		if w.Err != nil {
			return dense.Matrix{}, w.Err
		}
		product = buffers[i%2]
		if i%tidyEvery == 0 {
			r.tidy(product)
		}
	}
	return product, nil
}

// tidy rounds the entries of m that are nearly 0 or nearly a root of unity to those values, in place. So rounding
// errors do not pile up in long products. An entry is rounded to 0 only if r is unitary.
func (r *Rep) tidy(m dense.Matrix) {
	const (
		nearZero   = 4e-15 // the error that a few products of unitary matrices leave in a zero
		nearCircle = 1e-13 // the bound on ||z|² − 1|, a quick test before the nearest root is sought
		nearRoot   = 1e-14 // the error that those products leave in a root of unity
	)
	eps := 0.0 // in a basis that is not unitary, a tiny entry may be right
	if r.Unitary {
		eps = nearZero
	}
	order := 2 * r.Group.Classes().Exponent
	for i, v := range m.Data {
		v = dense.Chop(v, eps)
		off := math.Abs(dense.Abs2(v) - 1)
		plain := off == 0 && (real(v) == 0 || imag(v) == 0)
		if off < nearCircle && !plain {
			if root := dense.NearestRoot(v, order); dense.Abs2(v-root) < nearRoot*nearRoot {
				v = root
			}
		}
		m.Data[i] = v
	}
}
