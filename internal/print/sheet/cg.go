package sheet

import (
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/couple"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
)

// CG returns one Clebsch–Gordan matrix. Its closed forms may need pair coefficients, which reduce gives.
func CG(settings *core.Settings, c *core.CG, reduce core.Reducer) *Sheet {
	cols := c.Cols()
	s := &Sheet{Key: productKey(c.Rep), Title: coefficients.Title(c), CG: c, Job: &settings.Job}
	s.setMatrix(c.Matrix())
	for _, b := range c.Blocks {
		s.Labels = append(s.Labels, slices.Repeat([]string{b.Irrep.Label}, b.Irrep.Dim)...)
	}
	s.prove = func() (func(int) spell.Number, error) {
		entries, err := couple.Prove(c, settings, reduce)
		if err != nil {
			return nil, err
		}
		numbers, err := spell.NewNumbers(s.Job, entries)
		return numbers.At, err
	}
	s.layout = func() *grid.Table {
		return coefficients.Table(c, func(row, column int) grid.Cell { return s.cell(row*cols + column) })
	}
	s.Header = slices.Concat([]string{"product"}, coefficients.IndexNames(c), []string{"irrep", "copy", "l"})
	s.Records = func(yield func([]grid.Cell, int) bool) {
		keys := make([]grid.Cell, len(s.Header))
		keys[0].Text = c.Rep.String()
		target := keys[len(keys)-3:]
		for e := range c.NonZero {
			b := c.Blocks[e.Block]
			coefficients.Indices(c, keys[1:], e.Row)
			target[0].Text = b.Irrep.Label
			target[1] = grid.Integer(b.Copy + 1)
			target[2] = grid.Integer(e.Column - b.Column + 1)
			if !yield(keys, e.Row*cols+e.Column) {
				return
			}
		}
	}
	return s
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
