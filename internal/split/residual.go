package split

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// Residual returns the largest entry of ρ(s)·U − U·(⊕c)(s) over the generators s, with conj(U) on the left where s is
// antiunitary. If the largest error in the overlaps of the columns is larger, it returns that. NaN counts as infinite.
//
// It never forms ρ(s), and touches only the rows in which a block is not zero. So it serves dense and sparse U alike.
func (d *Decomposition) Residual(j *job.Job) (float64, error) {
	factors, err := each.Try(d.Factors, func(f Rep) ([]*sparse.Matrix, error) { return transposedGenerators(j, f) })
	if err != nil {
		return 0, err
	}
	series, unitary := SeriesOf[Rep](d), d.Unitary()
	misses := make([]float64, len(series)+1)
	err = j.Each(len(series), sparse.Size(d.U()), func(i int) error {
		target, err := series[i].Target.SparseGenerators(j)
		if err != nil {
			return err
		}
		c := &check{Decomposition: d, Work: dense.Work{Job: j}, factors: factors, slots: make([]int32, d.Rows())}
		c.antiunitary, c.filling = d.Factors[0].Antiunitary(), &panel{}
		copies := d.Copies(series[i].Target)
		misses[i] = max(c.intertwining(copies, target), c.overlaps(copies, unitary))
		return cmp.Or(c.Err, j.Err())
	})
	if worst := slices.Max(misses); !math.IsNaN(worst) {
		return worst, err
	}
	return math.Inf(1), err
}

// transposedGenerators returns the transpose of each generator's matrix. Its rows are the images of the basis vectors.
func transposedGenerators(j *job.Job, r Rep) ([]*sparse.Matrix, error) {
	gens, err := r.SparseGenerators(j)
	if err != nil {
		return nil, err
	}
	return each.Try(gens, func(m *sparse.Matrix) (*sparse.Matrix, error) { return m.Transpose(j) })
}

// A check is the work on the copies of one target.
type check struct {
	*Decomposition
	dense.Work
	factors     [][]*sparse.Matrix // the transposes, by factor and generator
	antiunitary []bool

	filling *panel
	slots   []int32 // for each row of U, 1 + its place in the panel that is being filled, or else 0
	terms   []dense.Term
}

// A panel is a few columns as long as those of U, of which only the rows that were touched are stored.
type panel struct {
	dense.Matrix
	rows []int // of U, for each stored row
}

// begin empties a panel, and makes it the one that is being filled.
func (c *check) begin(p *panel, cols int) {
	for _, row := range c.filling.rows {
		c.slots[row] = 0
	}
	c.filling = p
	p.Rows, p.Cols, p.Data, p.rows = 0, cols, p.Data[:0], p.rows[:0]
}

// row returns the entries that the panel being filled has in a row of U. They stay valid until the next call.
func (c *check) row(row int) []complex128 {
	p := c.filling
	if c.slots[row] == 0 {
		p.Rows++
		p.Data = append(p.Data, make([]complex128, p.Cols)...)
		p.rows = append(p.rows, row)
		c.slots[row] = int32(p.Rows)
	}
	return p.Row(int(c.slots[row]) - 1)
}

// read puts a column of U into column l of the panel being filled.
func (c *check) read(l, column int) {
	c.terms = c.U().AppendColumn(c.terms[:0], column)
	for _, t := range c.terms {
		c.row(t.Index)[l] = t.Value
	}
}

// intertwining returns the largest entry of ρ(s)·B − B·target(s) over the generators and some blocks B.
func (c *check) intertwining(copies []Block, target []*sparse.Matrix) (worst float64) {
	block, image, spare := &panel{}, &panel{}, &panel{}
	for _, b := range copies {
		c.begin(block, b.Dim)
		for l := range b.Dim {
			c.read(l, b.Column+l)
		}
		for s := range target {
			from, stride := block, c.Rows()
			for _, factor := range c.factors {
				stride /= factor[s].Rows
				conjugates := from == block && c.antiunitary != nil && c.antiunitary[s]
				image, spare = spare, image
				c.applyFactor(image, factor[s], stride, from, conjugates)
				from = image
			}
			c.subtractProduct(block, target[s])
			worst = max(worst, image.Largest())
			if c.Stopped(float64(len(image.Data))) {
				return worst
			}
		}
	}
	return worst
}

// applyFactor fills a panel with the image of another under one factor, whose index has some stride in that of a row.
func (c *check) applyFactor(image *panel, transpose *sparse.Matrix, stride int, from *panel, conjugates bool) {
	c.begin(image, from.Cols)
	source := from.Matrix
	if conjugates {
		source = source.Conj()
	}
	for i, row := range from.rows {
		index := row / stride % transpose.Rows
		places, values := transpose.Row(index)
		for at, place := range places {
			dense.Axpy(c.row(row+(int(place)-index)*stride), values[at], source.Row(i))
		}
		if c.Stopped(float64(len(places) * from.Cols)) {
			return
		}
	}
}

// subtractProduct subtracts block·m from the panel being filled.
func (c *check) subtractProduct(block *panel, m *sparse.Matrix) {
	for i, row := range block.rows {
		entries := c.row(row)
		for l, v := range block.Row(i) {
			places, values := m.Row(l)
			for at, k := range places {
				entries[k] -= v * values[at]
			}
		}
	}
}

// overlaps returns the largest error in the overlaps of the columns that the gauge makes orthonormal in some copies.
//
// Once the copies intertwine, Schur's lemma leaves only their last columns to be checked. Those are orthonormal in any
// basis, unless the factors were coupled one by one. With antiunitary generators, two copies can also overlap by a
// quaternion, which does not show in the last columns, and the gauge promises overlaps only in unitary bases.
func (c *check) overlaps(copies []Block, unitary bool) (worst float64) {
	if !unitary && (c.Paths != nil || c.antiunitary != nil) {
		return 0
	}
	var columns []int
	for _, b := range copies {
		for l := range b.Dim {
			if l == b.Dim-1 || c.antiunitary != nil {
				columns = append(columns, b.Column+l)
			}
		}
	}
	p := &panel{}
	for _, class := range c.sharingRows(columns) {
		c.begin(p, len(class))
		for l, column := range class {
			c.read(l, column)
		}
		worst = max(worst, c.UnitarityDefect(p.Matrix))
	}
	return worst
}

// sharingRows sorts some columns into classes, such that columns of two classes have no row in common.
func (c *check) sharingRows(columns []int) [][]int {
	union := arith.NewUnion(len(columns))
	owners := make([]int32, c.Rows()) // for each row, 1 + the last column that has an entry there
	for i, column := range columns {
		c.terms = c.U().AppendColumn(c.terms[:0], column)
		for _, t := range c.terms {
			if owner := owners[t.Index]; owner != 0 {
				union.Join(owner-1, int32(i))
			}
			owners[t.Index] = int32(i + 1)
		}
	}
	classOf, sizes := union.Classes()
	classes := make([][]int, len(sizes))
	for i, column := range columns {
		classes[classOf[i]] = append(classes[classOf[i]], column)
	}
	return classes
}
