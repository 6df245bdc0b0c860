// Package coefficients lays out a decomposition as a table.
package coefficients

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/split"
)

// Wide is the number of columns above which a matrix is listed by its non-zero entries.
const Wide = 16

// A Matrix is what a table shows of a decomposition, in any family.
type Matrix struct {
	*split.Decomposition
	Product   string
	Unitary   bool
	Note      string
	LabelNote string // what the labels depend on

	indices     []index       // of a row
	rowNames    [][]grid.Cell // for each factor; nil for numbers
	columnNames [][]grid.Cell // for each block; nil for numbers
	legend      string
}

// An index is one of the numbers that make up the index of a row.
type index struct {
	name string
	size int
}

// Of describes a decomposition.
func Of(d *split.Decomposition) *Matrix {
	m := &Matrix{Decomposition: d, Product: d.Origin.Product(), Unitary: d.Unitary()}
	for i, f := range d.Factors {
		name, traits := "j"+strconv.Itoa(i+1), f.Traits()
		if len(d.Factors) <= 2 {
			name = []string{"j", "k"}[i]
		}
		// In a space group, the arm of each factor is an index of its own.
		if traits.Arms > 0 {
			m.indices = append(m.indices, index{"arm" + strconv.Itoa(i+1), traits.Arms})
		}
		m.indices = append(m.indices, index{name, traits.Dim / max(1, traits.Arms)})
	}
	if d.Notes != nil {
		m.Note, m.LabelNote = d.Notes()
	}
	if len(d.Tableaux) > 0 {
		m.Note = tableauxNote(d)
	}
	if c, ok := d.Origin.(*core.CG); ok {
		m.nameAdapted(c)
	}
	return m
}

// Title returns the series as an equation.
func (c *Matrix) Title() string {
	sign := " = "
	if c.Cols() < c.Rows() {
		sign = " ⊃ "
	}
	return c.Product + sign + split.SeriesOf[split.Rep](c.Decomposition).String()
}

// Text returns the series and a table of decimals or, for a large matrix, its size. For nil it is empty.
func Text(d *split.Decomposition) string {
	const mostEntries = 1 << 16
	if d == nil {
		return ""
	}
	c, u := Of(d), d.U()
	text := fmt.Sprintf("%s (%d×%d)", grid.Printable(c.Title()), d.Rows(), d.Cols())
	if sparse.Size(u) <= mostEntries {
		text = c.Table(func(i, j int) grid.Cell { return grid.Decimal(u.At(i, j)) }).String()
	}
	if c.LabelNote != "" {
		text += "\n" + c.LabelNote
	}
	return text
}

// blockName returns the label of a block, with what tells it from the others.
func (c *Matrix) blockName(i int) string {
	b := c.Blocks[i]
	name := b.Target.String()
	if c.hasCopies(i) {
		name += " #" + strconv.Itoa(b.Copy+1)
	}
	if c.Tableaux != nil {
		name += " " + spellTableau(c.Tableaux[i])
	} else if b.Symmetry != 0 {
		name += [...]string{" (a)", "", " (s)"}[b.Symmetry+1]
	}
	if via := c.via(i); via != nil {
		name += " via " + strings.Join(via, ", ")
	}
	return name
}

// via returns the labels of the intermediate irreps of a block.
func (c *Matrix) via(i int) (labels []string) {
	for k := 0; c.Paths != nil && k < len(c.Paths[i])-1; k++ {
		labels = append(labels, c.Paths[i][k].Target.String())
	}
	return labels
}

// IndexNames returns the headings of the factors' indices.
func (c *Matrix) IndexNames() []string {
	return each.Map(c.indices, func(i index) string { return i.name })
}

// Indices sets the first cells of a row to the index of each factor, counting from 1.
func (c *Matrix) Indices(cells []grid.Cell, row int) {
	for i, index := range slices.Backward(c.indices) {
		cells[i] = grid.Integer(row%index.size + 1)
		row /= index.size
	}
}

// RulesNote returns the note under the rules, in which the factors go by some letters.
func (c *Matrix) RulesNote(letters string) string {
	return sentences(c.Note, c.legend, c.listNames(letters))
}

func sentences(all ...string) string {
	return strings.Join(slices.DeleteFunc(all, func(s string) bool { return s == "" }), " ")
}

// Dims returns the dimension of each factor, with all its arms.
func (c *Matrix) Dims() []int {
	return each.Map(c.Factors, func(f split.Rep) int { return f.Traits().Dim })
}

// RuleName returns the name of column l of block i. The symmetry of a lone copy shows in its rule.
func (c *Matrix) RuleName(i, l int) string {
	name, b := c.blockName(i), c.Blocks[i]
	if !c.hasCopies(i) && c.Tableaux == nil && c.via(i) == nil {
		name = b.Target.String()
	}
	if b.Dim > 1 {
		name += fmt.Sprintf(" [%d]", l+1)
	}
	return name
}

func (c *Matrix) hasCopies(i int) bool {
	return c.Blocks[i].Copy > 0 || i+1 < len(c.Blocks) && c.Blocks[i+1].Copy > 0
}
