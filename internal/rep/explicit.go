package rep

import (
	"cmp"
	"errors"
	"sync"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// An explicit representation is a dense matrix for each generator.
type explicit struct {
	Rep
	entries func() []hybrid.Matrix // returns the generators, which it may make on first use
	stored  *proof.Rep
}

// Explicit returns the representation with the given generators, which must obey the
// relations. It counts as unitary and accurate, unless the caller sets those fields.
// Its exact form is read from the entries, or is the stored one if that is not nil.
func Explicit(g *finite.Group, dim int, gens []hybrid.Matrix, stored *proof.Rep) *Rep {
	e := &explicit{entries: func() []hybrid.Matrix { return gens }, stored: stored}
	return e.define(e, g, dim)
}

// Deferred is Explicit for generators that are dear, and are made on first use.
func Deferred(g *finite.Group, dim int, gens func() []hybrid.Matrix) *Rep {
	e := &explicit{entries: sync.OnceValue(gens)}
	return e.define(e, g, dim)
}

func (e *explicit) character(v *view) ([]chartab.Term, error) {
	series, err := e.tracesIn(v, &e.Rep)
	if !errors.Is(err, job.ErrNumerical) {
		return series, err
	}
	// Long products keep more digits in a unitary basis.
	change, failure := e.Unitarize(v.job)
	if failure != nil {
		return nil, cmp.Or(v.job.Err(), err)
	}
	return e.tracesIn(v, change.Rep)
}

// tracesIn is character, from the matrices in some basis.
func (e *explicit) tracesIn(v *view, basis *Rep) ([]chartab.Term, error) {
	return v.fromTraces(&e.Rep, func(x int) (complex128, error) {
		m, err := basis.At(v.job, v.element(x))
		return m.Trace(), err
	})
}

func (e *explicit) exact(m *proof.Meter) (*proof.Rep, error) {
	return e.proveGiven(m, e.entries(), e.stored)
}

// proveGiven is exact for a kind that a user gave by its generators.
func (r *Rep) proveGiven(m *proof.Meter, given []hybrid.Matrix, stored *proof.Rep) (*proof.Rep, error) {
	exact, err := r.prove(m, func() (*proof.Rep, error) {
		if stored != nil {
			return stored, nil
		}
		if err := m.Afford(float64(len(given)) * float64(r.Dim) * float64(r.Dim)); err != nil {
			return nil, err
		}
		return proof.FromEntries(m, r.Group, r.Dim, given)
	})
	if err != nil {
		return nil, err
	}
	// What a user typed may well break the relations, and the error should say so.
	return exact, exact.CheckRelations(m)
}

func (e *explicit) matrix(j *job.Job, x int) (dense.Matrix, error) { return e.fromGenerators(j, x) }

func (e *explicit) generators(*job.Job) ([]dense.Matrix, error) {
	return hybrid.Floats(e.entries()), nil
}
