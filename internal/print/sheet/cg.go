package sheet

import (
	"slices"
	"sort"
	"strconv"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// CG returns one Clebsch–Gordan matrix.
func CG(settings *core.Settings, c *core.CG) *Sheet {
	s := &Sheet{Key: productKey(c.Rep), CG: c, Job: &settings.Job, adaptable: c.Rep.Group}
	s.Trivial = slices.ContainsFunc(c.Rep.Factors, func(f *core.Rep) bool { return f.Irrep != nil && f.Irrep.Index == 0 })
	s.proveInverse = func(floats dense.Matrix) ([]cyclo.Radical, error) {
		return couple.ProveInverse(c, floats, settings)
	}
	s.setMatrix(c.Matrix())
	s.setCoefficients(coefficients.Of(c), func() ([]cyclo.Radical, error) { return couple.Prove(c, settings) })
	return s.mention(func(g glossary) {
		g.rep(c.Rep)
		for _, b := range slices.Concat(c.Blocks, slices.Concat(c.Paths...)) {
			g.irreps(b.Irrep)
		}
	})
}

// setCoefficients makes a sheet whose values are set a table of a CG matrix.
func (s *Sheet) setCoefficients(c *coefficients.Matrix, prove func() ([]cyclo.Radical, error)) {
	cols := s.Shape[1]
	s.Title, s.coefficients = c.Title(), c
	for _, b := range c.Blocks {
		s.Labels = append(s.Labels, slices.Repeat([]string{b.Label}, b.Dim)...)
	}
	s.proveBy(prove)
	s.layout = func() *grid.Table {
		return c.Table(func(row, column int) grid.Cell { return s.cell(row*cols + column) })
	}
	s.Header = slices.Concat([]string{"product"}, c.IndexNames(), []string{"irrep", "copy", "l"})
	s.Records = func(yield func([]grid.Cell, int) bool) {
		keys := make([]grid.Cell, len(s.Header))
		keys[0].Text = c.Product
		target := keys[len(keys)-3:]
		for e := range c.U.NonZero {
			b := c.Blocks[sort.Search(len(c.Blocks), func(i int) bool { return c.Blocks[i].Column > e.Column })-1]
			c.Indices(keys[1:], e.Row)
			target[0].Text = b.Label
			target[1] = grid.Integer(b.Copy + 1)
			target[2] = grid.Integer(e.Column - b.Column + 1)
			if !yield(keys, e.Row*cols+e.Column) {
				return
			}
		}
	}
}

// productKey returns "cg" with the indices of the factors, if they are all irreps.
func productKey(r *core.Rep) string {
	key := "cg"
	for _, f := range r.Parts() {
		if f.Irrep == nil {
			return "cg"
		}
		key += "_" + strconv.Itoa(f.Irrep.Index)
	}
	return key
}

// NameRows gives the rows and columns of a CG matrix other names. It leaves any other sheet as it is.
func (s *Sheet) NameRows(legend string, names func(*core.Rep) ([]grid.Cell, error)) (err error) {
	if s.CG == nil {
		return nil
	}
	s.Job.Use("rows")
	s.coefficients.NameRows(s.CG, legend, func(r *core.Rep) (cells []grid.Cell) {
		if err == nil && names != nil {
			cells, err = names(r)
		}
		return cells
	})
	return err
}
