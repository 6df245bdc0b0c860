package rep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A pullback is a representation of another group, seen along a homomorphism into that.
type pullback struct {
	Rep
	source  *Rep
	images  []int // of the generators
	letters []int // the images of the letters
}

// Pullback returns r as a representation of h, along the homomorphism that takes the generators of h to the images.
func (r *Rep) Pullback(h *finite.Group, images []int) *Rep {
	return r.distribute(func(source *Rep) *Rep { return newPullback(source, h, images) })
}

// Descend is Pullback for images that obey the relations only up to elements which r
// takes to 1, as a point group lies in its double group. The parts of r may be spinors
// and no representations of h, so its character is taken as a whole, from the table of its group.
func (r *Rep) Descend(j *job.Job, table *chartab.Table, h *finite.Group, images []int) (*Rep, error) {
	if _, err := r.Series(j, table); err != nil {
		return nil, err
	}
	return newPullback(r, h, images), nil
}

func newPullback(source *Rep, h *finite.Group, images []int) *Rep {
	p := &pullback{source: source, images: images, letters: finite.OnLetters(h, images, source.Group.Mul)}
	return p.define(p, h, source.Dim, source)
}

func (p *pullback) image(x int) int {
	if s := slices.Index(p.Group.Generators, x); s >= 0 {
		return p.images[s]
	}
	var buffer [8]int
	y := 0
	for _, l := range p.Group.AppendLetters(buffer[:0], x) {
		y = p.source.Group.Mul(y, p.letters[l])
	}
	return y
}

func (p *pullback) character(v *view) ([]chartab.Term, error) {
	return v.along(p.image).series(p.source)
}

func (p *pullback) apply(j *job.Job, x int, vectors dense.Matrix) (dense.Matrix, error) {
	return p.source.Apply(j, p.image(x), vectors)
}

func (p *pullback) exact(m *proof.Meter) (*proof.Rep, error) {
	exact, err := p.source.Exact(m.Job)
	if err != nil {
		return nil, err
	}
	return exact.Pullback(m, p.Group, p.images)
}

func (p *pullback) matrix(j *job.Job, x int) (dense.Matrix, error) { return p.source.At(j, p.image(x)) }

func (p *pullback) fibre(j *job.Job) (int, error) { return p.source.Fibre(j) }

func (p *pullback) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	return p.source.Sparse(j, p.image(x))
}
