package cg

import (
	"cmp"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// An OperatorBlock is what an operator does to the m copies of one irrep.
type OperatorBlock struct {
	Irrep  *qgroup.Irrep
	Matrix qgroup.Matrix // m×m and sparse, with the copies in the order of the blocks of U
}

// OperatorBlocks returns the blocks M of an operator that commutes with the group, one for each irrep in c:
//
//	U†·op·U = (M₁ ⊗ 1) ⊕ (M₂ ⊗ 1) ⊕ …
//
// So each eigenvalue of a block is one of op, as often as the dimension of its irrep. If op is Hermitian,
// the blocks are exactly so. With [qgroup.Only], here or where c was made, there is at most one block.
//
// The operator must commute to ten digits, or to five if the representation was given
// with six. Otherwise the error, a [qgroup.ErrInvalid], names a generator and an entry.
func OperatorBlocks(c *qgroup.CG, op qgroup.Matrix, options ...qgroup.Option) ([]OperatorBlock, error) {
	inside, err := openUnitary(c)
	if err != nil {
		return nil, err
	}
	s := bridge.Settings(inside.Rep.Group.Limits, options)
	series, err := wantedSeries(inside, s)
	if err != nil {
		return nil, err
	}
	m, err := sparse.CompressGiven(&s.Job, "the operator", bridge.OpenMatrix(op).Reader(), inside.Rows())
	if err != nil {
		return nil, err
	}
	operator, err := inside.Rep.NewOperator(&s.Job, m)
	if err != nil {
		return nil, err
	}
	blocks := make([]OperatorBlock, len(series))
	var entries atomic.Int64
	err = s.Each(len(series), 10*float64(m.Len()), func(i int) error {
		r := series[i].Target
		block, err := inside.OperatorBlock(&s.Job, operator, inside.Copies(r))
		if err != nil {
			return err
		}
		blocks[i] = OperatorBlock{bridge.Irrep(r), bridge.SparseMatrix(&s.Job, block)}
		return sparse.CheckSize(&s.Job, "the blocks of the operator", float64(len(inside.Blocks)), float64(entries.Add(int64(block.Len()))))
	})
	if err != nil {
		return nil, err
	}
	return blocks, nil
}

// wantedSeries returns the irreps that a call asks for. One that c was made without is an error, since no block would mean no states.
func wantedSeries(c *core.CG, s *core.Settings) (core.Series, error) {
	if !s.HasOnly {
		return c.Series(), s.Err()
	}
	series, err := c.Rep.Targets(nil, s)
	if err == nil && len(series) > 0 && len(c.Copies(s.Only)) == 0 {
		err = fmt.Errorf("%w: the CG matrix was made without the blocks of %s", qgroup.ErrInvalid, s.Only.String())
	}
	return series, err
}

// SparseAt is [qgroup.Rep.At] without the zeros, for representations of any size.
func SparseAt(r qgroup.Representation, x int, options ...qgroup.Option) (qgroup.Matrix, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	if err := inside.Group.CheckElements([]int{x}); err != nil {
		return qgroup.Matrix{}, err
	}
	j := bridge.Job(inside.Group.Limits, options)
	m, err := inside.Sparse(j, x)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	return bridge.SparseMatrix(j, m), nil
}

// Intertwiners returns a sparse basis of the equivariant maps: the matrices X with
//
//	to(x)·X = X·from(x)
//
// for every element x. For one representation twice they span its commutant. They are orthonormal under
// tr(X†Y), and real if both representations are. Read row by row, they are the invariants that
// [qgroup.Rep.Reduce] finds in to ⊗ conj(from), or with the inverse transposes if from is not unitary.
func Intertwiners(from, to qgroup.Representation, options ...qgroup.Option) ([]qgroup.Matrix, error) {
	source, err := bridge.OpenRep(from)
	if err != nil {
		return nil, err
	}
	target, err := bridge.OpenRep(to)
	if err != nil {
		return nil, err
	}
	if err := core.CheckAlike([]*core.Rep{source, target}); err != nil {
		return nil, err
	}
	s := bridge.Settings(source.Group.Limits, options)
	product, err := core.Kron([]*core.Rep{target, source.Dual()})
	if err != nil {
		return nil, err
	}
	vectors, err := product.Invariants(s)
	if err != nil {
		return nil, err
	}
	// A matrix takes about as much room as so many of its entries, of 24 bytes each.
	const perMatrix, perEntry = 6, 24
	maps, entries := make([]qgroup.Matrix, vectors.Cols()), 0.0
	var column []dense.Term
	for i := range maps {
		column = vectors.U().AppendColumn(column[:0], i)
		entries += float64(perMatrix + len(column))
		if err := cmp.Or(s.Poll(i), s.CheckBytes("the intertwiners", perEntry*entries)); err != nil {
			return nil, err
		}
		maps[i] = bridge.SparseMatrix(&s.Job, &sparse.Folded{Rows: target.Dim, Cols: source.Dim, Terms: slices.Clone(column)})
	}
	return maps, nil
}
