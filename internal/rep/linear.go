package rep

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A linear representation is an irrep of dimension 1. Its matrices are the values in its row of the character table.
type linear struct {
	Rep
	table *chartab.Table
	row   int
}

func newLinear(table *chartab.Table, row int) *Rep {
	l := &linear{table: table, row: row}
	return l.define(l, table.Group, 1)
}

func (l *linear) character(v *view) ([]chartab.Term, error) {
	return v.fromTable(&l.Rep, l.table, chartab.Term{Row: l.row, Count: 1})
}

func (l *linear) exact(m *proof.Meter) (*proof.Rep, error) {
	return l.prove(m, func() (*proof.Rep, error) { return proof.Linear(l.table, l.row), nil })
}

func (l *linear) value(x int) complex128 { return dense.Chop(l.table.Value(l.row, x), 0) }

func (l *linear) matrix(_ *job.Job, x int) (dense.Matrix, error) {
	return dense.Matrix{Rows: 1, Cols: 1, Data: []complex128{l.value(x)}}, nil
}

// generators puts all matrices in one allocation, since an abelian group may have thousands of linear irreps.
func (l *linear) generators(*job.Job) ([]dense.Matrix, error) {
	cells := make([]complex128, len(l.Group.Generators))
	gens := make([]dense.Matrix, len(cells))
	for s, x := range l.Group.Generators {
		cells[s] = l.value(x)
		gens[s] = dense.Matrix{Rows: 1, Cols: 1, Data: cells[s : s+1]}
	}
	return gens, nil
}
