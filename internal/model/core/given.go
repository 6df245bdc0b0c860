package core

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Spec is a representation as a user gives it.
type Spec struct {
	Label    string
	Aliases  []string
	Matrices []hybrid.Matrix
	Elements []int      // whose matrices those are; nil for the generators
	Exact    *proof.Rep // what the floats of the generators stand for, if a file says so
	Derived  bool       // this library made it of a user's matrices, whose errors may have grown on the way
	Factors  int        // if not 0, each matrix is a product of up to so many of a user's
	Where    string     // its place in a file, if it has one
}

// Given checks a user's matrices, and returns their representation.
func (g *Group) Given(j *job.Job, spec Spec) (*Rep, error) {
	check := g.givenOnGenerators
	if spec.Elements != nil && !slices.Equal(spec.Elements, g.Generators) {
		check = g.givenOnElements
	}
	r, err := check(j, spec)
	if err != nil {
		return nil, err
	}
	return g.NewRep(r, spec.Label), nil
}

// rounding returns the error that one entry of the matrices may have.
func (spec Spec) rounding() float64 {
	if spec.Derived {
		return worstMiss
	}
	return finite.Rounding * float64(max(1, spec.Factors))
}

// CountsAsUnitary reports whether m†m misses 1 by no more than matrices may that obey the relations with so much noise.
func CountsAsUnitary(defect, noise float64) bool {
	const (
		perNoise = 20    // m†m sums errors over a row, where a relation shows their mean
		tightest = 1e-12 // for matrices that obey them exactly
		loosest  = 1e-4  // beyond this, six digits are no excuse
	)
	return defect <= min(tightest+perNoise*noise, loosest)
}

func (g *Group) givenOnGenerators(j *job.Job, spec Spec) (*rep.Rep, error) {
	if len(spec.Matrices) != len(g.Generators) {
		return nil, fmt.Errorf("%w: %d matrices for %d generators", job.ErrInvalid, len(spec.Matrices), len(g.Generators))
	}
	r, err := g.givenIfMonomial(j, spec)
	if r != nil {
		return r, nil
	}
	// The dense check allows for more in a badly scaled basis, and has the last word on matrices that came dense.
	if err != nil && spec.Matrices[0].IsSparse() {
		return nil, err
	}
	spec.Matrices, err = hybrid.ExpandAll(j, spec.Matrices)
	if err != nil {
		return nil, err
	}
	return g.givenDense(j, spec)
}

func (g *Group) givenDense(j *job.Job, spec Spec) (*rep.Rep, error) {
	floats := hybrid.Floats(spec.Matrices)
	if err := finite.CheckMatrices(floats); err != nil {
		return nil, err
	}
	if len(floats) == 0 {
		return rep.Explicit(g.Group, 1, nil, spec.Exact), nil
	}
	rounding := spec.rounding()
	noise, err := g.checkRelations(j, floats, rounding)
	mayBeIllConditioned := errors.Is(err, job.ErrNumerical) || spec.Derived && errors.Is(err, job.ErrInvalid)
	if mayBeIllConditioned && g.obeyedWhenUnitary(j, spec.Matrices, rounding) {
		noise, err = 0, nil
	}
	if err != nil {
		return nil, cmp.Or(j.Err(), finite.BlameDigits(j, floats, err))
	}
	r := rep.Explicit(g.Group, floats[0].Rows, spec.Matrices, spec.Exact)
	w := dense.Work{Job: j}
	for _, m := range floats {
		r.Unitary = r.Unitary && CountsAsUnitary(w.UnitarityDefect(m), noise)
	}
	// An error in one entry is magnified by the matrices on either side of it.
	size := dense.EntryScale(floats)
	r.Noise = noise / size / size
	return r, w.Err
}

// WithGenerators returns a copy of g that has other generators, and the element there that each of g is.
func (g *Group) WithGenerators(j *job.Job, elements []int) (h *Group, places []int, err error) {
	h, err = g.generated(j, elements)
	if err != nil {
		return nil, nil, err
	}
	if h.N != g.N {
		return nil, nil, fmt.Errorf("%w: the elements generate only %d of the group's %d", job.ErrInvalid, h.N, g.N)
	}
	return h, finite.Places(h.Parent.Image, g.N), nil
}

// givenOnElements checks the matrices on a copy of g that has those elements for generators.
func (g *Group) givenOnElements(j *job.Job, spec Spec) (*rep.Rep, error) {
	h, places, err := g.WithGenerators(j, spec.Elements)
	if err != nil {
		return nil, err
	}
	for s, x := range spec.Elements {
		h.GeneratorNames[s] = "[" + g.Name(x) + "]"
	}
	r, err := h.givenOnGenerators(j, spec)
	if err != nil {
		return nil, err
	}
	return r.Pullback(g.Group, finite.Compose(places, g.Generators)), nil
}
