package sheet

import (
	"fmt"
	"strconv"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// FSymbols returns the sheet of the F-symbols, the overlaps ⟨a(bc)|(ab)c⟩ of the two ways to couple a, b and c to d.
// A row is a coupling (ab)c → d, named by its irrep in a ⊗ b and its copies. A column is a coupling a(bc) → d.
func FSymbols(v *couple.Vertices, a, b, c, d *core.Irrep) (*Sheet, error) {
	r, err := v.Recouple(a, b, c, d)
	if err != nil {
		return nil, err
	}
	s := &Sheet{Key: fmt.Sprintf("f_%d_%d_%d_%d", a.Index, b.Index, c.Index, d.Index), Job: &v.Job}
	s.Title = fmt.Sprintf("F-symbols of %v ⊗ %v ⊗ %v → %v", a, b, c, d)
	s.Note = "The rows go by the irrep of the first pair, and the columns by that of the last."
	s.setSymbols([]*core.Irrep{a, b, c, d}, couple.Names(r.Rows), couple.Names(r.Columns), r.F)
	s.proveBy(func() ([]cyclo.Radical, error) { return v.ProveRecoupling(r) })
	return s, nil
}

// RSymbols returns the sheet of the R-symbols of c in a ⊗ b. Row μ is copy μ of c with its two factors swapped,
// expressed in the copies of c in b ⊗ a.
func RSymbols(v *couple.Vertices, a, b, c *core.Irrep) (*Sheet, error) {
	r, err := v.Exchange(a, b, c)
	if err != nil {
		return nil, err
	}
	copies := make([]string, r.Rows)
	for i := range copies {
		copies[i] = "#" + strconv.Itoa(i+1)
	}
	s := &Sheet{Key: fmt.Sprintf("r_%d_%d_%d", a.Index, b.Index, c.Index),
		Title: fmt.Sprintf("R-symbols of %v ⊗ %v → %v", a, b, c), Job: &v.Job}
	s.setSymbols([]*core.Irrep{a, b, c}, copies, copies, r)
	s.proveBy(func() ([]cyclo.Radical, error) { return v.ProveExchange(a, b, c, r) })
	return s, nil
}

// setSymbols fills in all views of a sheet that shows the square matrix m, whose rows and columns have the given names.
// The irreps are the factors and then the target, and their labels start each record.
func (s *Sheet) setSymbols(irreps []*core.Irrep, rows, columns []string, m dense.Matrix) {
	s.Shape, s.Labels = []int{m.Rows, m.Cols}, columns
	s.Value = func(i int) complex128 { return m.Data[i] }
	var keys []grid.Cell
	for i, r := range irreps {
		s.Header = append(s.Header, "abcd"[i:i+1])
		keys = append(keys, grid.Cell{Text: r.Label})
	}
	s.Header = append(s.Header, "row", "column")
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i, v := range m.Data {
			if v != 0 && !yield(append(keys, grid.Texts(rows[i/m.Cols], columns[i%m.Cols])...), i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		return grid.Labelled(rows, columns, func(i, k int) grid.Cell { return s.cell(i*m.Cols + k) })
	}
	s.mention(func(g glossary) { g.irreps(irreps[0].Known().List...) })
}
