package space

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// ObeysLawsAfter builds the exact matrices of the small irrep, lets change alter the matrix m of each coset x, and
// reports whether obeysLaws still accepts them.
func (r *Irrep) ObeysLawsAfter(change func(f *proof.Field, x int, m ring.Matrix[cyclo.Number])) (bool, error) {
	f := proof.NewField(job.Default())
	leaders, err := build(core.InExact(f), r.small)
	if err != nil {
		return false, err
	}
	for _, x := range r.small.little {
		change(f, x, leaders[x])
	}
	return obeysLaws(f, r.small, leaders), f.Err()
}

// SmallParts returns the phases and characters of the small irrep. They are no copies, so that a test can damage them.
func (r *Irrep) SmallParts() (phases []float64, characters []complex128) {
	return r.small.normal.Phases, r.small.characters
}
