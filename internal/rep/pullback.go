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

// A pullback has the matrices source(f(x)), for a homomorphism f from its own group into the group of its source.
// If f is the inclusion of a subgroup, it is a restriction.
type pullback struct {
	Rep
	source  *Rep
	images  []int // f of each generator
	letters []int // f of each letter
}

// Pullback returns r as a representation of h, along the homomorphism that takes generator s of h to the element
// images[s] of r.Group.
func (r *Rep) Pullback(h *finite.Group, images []int) *Rep {
	return r.distribute(func(source *Rep) *Rep { return newPullback(source, h, images) })
}

// Descend is [Rep.Pullback] for images that obey the relations of h only up to elements that r takes to 1. That is how
// a point group lies in its double group. The table is that of r.Group.
//
// The parts of r may be spinors, which are no representations of h. So r is not taken apart. Its series in its own
// group is cached first, and a view then takes the traces from that series without visiting the parts.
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

// image returns f(x), as the product of the images of the letters of x.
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
