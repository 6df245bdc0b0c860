package core

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/finite"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/proof"
)

// Trusted returns the representation with the given generators, which the library itself made, and unitary.
func (g *Group) Trusted(dim int, gens []hybrid.Matrix) *Rep {
	return newRep(g, dim, true, &matrices{
		build: func(*job.Job) ([]dense.Matrix, error) { return hybrid.Floats(gens), nil },
		prove: func(m *proof.Meter) (*proof.Rep, error) { return proof.FromEntries(m, g.Group, dim, gens) },
	})
}

// SetExact says that the floats of a new representation stand for these exact matrices. They are checked on first use.
func (r *Rep) SetExact(exact *proof.Rep) {
	r.prove = func(*proof.Meter) (*proof.Rep, error) { return exact, nil }
}

// Given checks the matrices of some elements, or with nil of the generators, and returns their representation.
func (g *Group) Given(j *job.Job, elements []int, gens []hybrid.Matrix) (*Rep, error) {
	if elements != nil && !slices.Equal(elements, g.Generators) {
		return g.givenOn(j, elements, gens)
	}
	if len(gens) != len(g.Generators) {
		return nil, fmt.Errorf("%w: %d matrices for %d generators", job.ErrInvalid, len(gens), len(g.Generators))
	}
	floats := hybrid.Floats(gens)
	if err := finite.CheckMatrices(floats); err != nil {
		return nil, err
	}
	if len(gens) == 0 {
		return g.Trusted(1, nil), nil
	}
	r := g.Trusted(floats[0].Rows, gens)
	noise, err := g.checkRelations(j, floats)
	if errors.Is(err, job.ErrNumerical) && g.obeyedWhenUnitary(j, floats) {
		noise, err = 0, nil
	}
	if err != nil {
		return nil, cmp.Or(j.Err(), err)
	}
	// Matrices are unitary if they are so to about the accuracy that they have.
	w := dense.Work{Job: j}
	for _, m := range floats {
		r.Unitary = r.Unitary && w.UnitarityDefect(m) <= min(1e-12+20*noise, 1e-4)
	}
	// An error in one entry is magnified by the matrices on either side of it.
	size := largestEntry(floats)
	r.noise = noise / size / size
	return r, w.Err
}

func (g *Group) givenOn(j *job.Job, elements []int, gens []hybrid.Matrix) (*Rep, error) {
	h, err := g.generated(j, elements)
	if err != nil {
		return nil, err
	}
	if h.N != g.N {
		return nil, fmt.Errorf("%w: the elements generate only %d of the group's %d", job.ErrInvalid, h.N, g.N)
	}
	for s, x := range elements {
		h.GeneratorNames[s] = "[" + g.Name(x) + "]"
	}
	r, err := h.Given(j, nil, gens)
	if err != nil {
		return nil, err
	}
	images := make([]int, len(g.Generators))
	for s, x := range g.Generators {
		images[s] = slices.Index(h.Parent.Image, x)
	}
	r = r.Pullback(g, images)
	r.Title = ""
	return r, nil
}

// PermutationRep returns the representation that takes basis vector i to p[i], for the image list p of each generator.
func (g *Group) PermutationRep(j *job.Job, gens [][]int) (*Rep, error) {
	if err := finite.CheckPermutations(gens); err != nil {
		return nil, err
	}
	matrices := make([]hybrid.Matrix, len(gens))
	for s, p := range gens {
		if err := j.CheckEntries("the permutation matrices", 2*float64(len(gens))*float64(len(p))*float64(len(p))); err != nil {
			return nil, err
		}
		m := dense.New(len(p), len(p))
		for i, image := range p {
			m.Set(image, i, 1)
		}
		matrices[s] = hybrid.Wrap(m)
	}
	return g.Given(j, nil, matrices)
}
