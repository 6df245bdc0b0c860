package rep

import (
	"cmp"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// An induced representation has one copy of the space of its source for each left coset of a subgroup, in the order of
// the cosets. The source is a representation of that subgroup.
type induced struct {
	sparseKind
	source *Rep
	table  func(*job.Job) (*chartab.Table, error) // returns the character table of the subgroup
	cosets *finite.Transversal
}

// Induce returns the representation of g that r induces. The slice image must be an embedding of r.Group in g: it holds
// the image of every element. The function table returns the character table of r.Group, and is called only for a
// series.
func (r *Rep) Induce(g *finite.Group, image []int, table func(*job.Job) (*chartab.Table, error)) (*Rep, error) {
	index := g.N / len(image)
	if err := checkDim(float64(index) * float64(r.Dim)); err != nil {
		return nil, err
	}
	k := &induced{source: r, table: table, cosets: g.NewTransversal(image)}
	return k.define(k, g, index*r.Dim, r), nil
}

// character takes the character of the source from its series, and applies the formula for an induced character.
func (k *induced) character(v *view) ([]chartab.Term, error) {
	table, err := k.table(v.job)
	if err != nil {
		return nil, err
	}
	series, err := k.source.Series(v.job, table)
	if err != nil {
		return nil, err
	}
	classes, err := k.Group.FindClasses(v.job)
	if err != nil {
		return nil, err
	}
	byClass := make([]complex128, len(table.Classes.Members))
	for _, t := range series {
		dense.Axpy(byClass, complex(float64(t.Count), 0), table.Values(t.Row))
	}
	values := make([]complex128, table.Group.N)
	for y, class := range table.Classes.Of {
		values[y] = byClass[class]
	}
	traces := make([]complex128, len(classes.Members))
	classes.AddInduced(traces, 1, k.cosets.Image, values)
	return v.fromClasses(&k.Rep, traces)
}

func (k *induced) exact(m *proof.Meter) (*proof.Rep, error) {
	exact, err := k.source.Exact(m.Job)
	if err != nil {
		return nil, err
	}
	return exact.Induce(m, k.Group, k.cosets)
}

func (k *induced) fibre(j *job.Job) (int, error) { return k.source.Fibre(j) }

// sparse builds the matrix block by block. If x takes the coset from to the coset to, and acts between them as the
// element y of the subgroup, then block (to, from) is the source's matrix of y.
func (k *induced) sparse(j *job.Job, x int) (*sparse.Matrix, error) {
	blocks := make([]sparse.Block, len(k.cosets.Leaders))
	known, entries := map[int]*sparse.Matrix{}, 0.0
	for from := range blocks {
		to, y := k.cosets.Move(x, from)
		if known[y] == nil {
			m, err := k.source.Sparse(j, y)
			if err != nil {
				return nil, err
			}
			known[y] = m
		}
		blocks[to] = sparse.Block{Matrix: known[y], Column: from * k.source.Dim}
		entries += float64(known[y].Len())
		if err := cmp.Or(j.Poll(from), sparse.CheckSize(j, sparseMatrix, float64(k.Dim), entries)); err != nil {
			return nil, err
		}
	}
	return sparse.Stack(j, sparseMatrix, blocks)
}
