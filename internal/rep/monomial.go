package rep

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/orbit"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A monomial representation is given by generators with exactly one nonzero entry in each row and each column.
type monomial struct {
	sparseKind
	gens   []*sparse.Matrix
	given  []hybrid.Matrix // the same matrices as gens, with their exact values
	stored *proof.Rep      // as in explicit
}

// Monomial is [Explicit] for monomial matrices, of which there must be at least one. They are passed twice: gens
// without their zeros, and given with their exact values. It also returns the orbits of the basis vectors, with which
// the caller must check the group's relations before any other use.
func Monomial(
	j *job.Job, g *finite.Group, gens []*sparse.Matrix, given []hybrid.Matrix, stored *proof.Rep,
) (*Rep, *orbit.Partition, error) {
	m := &monomial{gens: gens, given: given, stored: stored}
	m.define(m, g, gens[0].Rows)
	m.cache().sparse.Must(func() *[]*sparse.Matrix { return &gens })
	p, err := m.Partition(j)
	return &m.Rep, p, err
}

// character has the partition, which Monomial has cached, find the traces from the stabilizers of its orbits.
func (m *monomial) character(v *view) ([]chartab.Term, error) {
	traces, err := m.cache().partition.Peek().Traces(v.job)
	if err != nil {
		return nil, err
	}
	return v.fromClasses(&m.Rep, traces)
}

func (m *monomial) exact(meter *proof.Meter) (*proof.Rep, error) {
	return m.proveGiven(meter, m.given, m.stored)
}

func (m *monomial) fibre(*job.Job) (int, error) { return 1, nil }

func (m *monomial) sparse(j *job.Job, x int) (product *sparse.Matrix, err error) {
	// Up to this length, a word in the generators costs less than making the matrices of the letters.
	const shortWord = 64
	g := m.Group
	if s := slices.Index(g.Generators, x); s >= 0 {
		return m.gens[s], nil
	}
	mul := func(a, b *sparse.Matrix) *sparse.Matrix {
		if err == nil {
			a, err = sparse.Mul(j, sparseMatrix, a, b)
		}
		if err == nil {
			m.tidy(a.Values())
		}
		return a
	}
	product = sparse.Identity(m.Dim)
	if g.Tree().Depth[x] > shortWord {
		product = finite.Extend(g, m.gens, product, mul)(x)
		return product, err
	}
	for _, s := range g.Tree().Word(x) {
		product = mul(product, m.gens[s])
	}
	return product, err
}
