// Package coefficients lays out a Clebsch–Gordan matrix as a table.
package coefficients

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/groupsum"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// Wide is the number of columns above which a matrix is listed by its non-zero entries.
const Wide = 16

// A Matrix is what a table shows of a CG matrix, whether of irreps or of corepresentations.
type Matrix struct {
	Product, Series string
	Factors         []int // their dimensions
	Blocks          []Block
	U               sparse.LineReader
	Unitary         bool
	Names           []string // of the factors' indices, unless they are the usual ones
	Note            string

	rowNames [][]grid.Cell // for each factor; nil for numbers
	legend   string
}

// A Block is one copy of a target.
type Block struct {
	Label                       string
	Dim, Copy, Column, Symmetry int
	Via                         []string // the intermediate irreps
	Tableau                     string   // its symmetry under all exchanges, if that was sorted

	names []grid.Cell // of its columns; nil for numbers
}

// Of describes a matrix that splits a representation.
func Of(c *core.CG) *Matrix {
	m := &Matrix{Product: c.Rep.String(), Series: c.Series().String(), Blocks: make([]Block, len(c.Blocks)), U: c.U(), Unitary: c.Unitary()}
	for _, f := range c.Rep.Parts() {
		m.Factors = append(m.Factors, f.Dim)
	}
	for i, b := range c.Blocks {
		m.Blocks[i] = Block{Label: b.Irrep.Label, Dim: b.Irrep.Dim, Copy: b.Copy, Column: b.Column, Symmetry: b.Symmetry}
		for k := 0; c.Paths != nil && k < len(c.Paths[i])-1; k++ {
			m.Blocks[i].Via = append(m.Blocks[i].Via, c.Paths[i][k].Irrep.Label)
		}
	}
	m.addTableaux(c)
	m.nameAdapted(c)
	return m
}

// OfCoreps describes one that splits a corepresentation.
func OfCoreps(c *innercorep.CG) *Matrix {
	m := &Matrix{Product: c.Rep.String(), Series: c.Series().String(), Blocks: make([]Block, len(c.Blocks)), U: c.U, Unitary: c.Rep.Unitary}
	for _, f := range c.Rep.Parts() {
		m.Factors = append(m.Factors, f.Dim())
	}
	for i, b := range c.Blocks {
		m.Blocks[i] = Block{Label: b.Corep.Label, Dim: b.Corep.Dim(), Copy: b.Copy, Column: b.Column, Symmetry: b.Symmetry}
	}
	return m
}

// ofAverage describes one that was found by averaging.
func ofAverage[S groupsum.Source](c *groupsum.CG[S]) *Matrix {
	m := &Matrix{Product: groupsum.Product(c.Factors), Series: c.Series.String(), U: c.U, Unitary: true}
	for _, f := range c.Factors {
		m.Factors = append(m.Factors, f.Dim())
	}
	for _, b := range c.Blocks {
		m.Blocks = append(m.Blocks, Block{Label: b.Target.String(), Dim: b.Target.Dim(), Copy: b.Copy, Column: b.Column, Symmetry: b.Symmetry})
	}
	return m
}

// OfTwisted describes one of projective representations.
func OfTwisted(c *innerprojective.CG) *Matrix {
	m := ofAverage(c)
	m.Note = TargetsHave(c.Series[0].Target.System.Title)
	return m
}

// TargetsHave returns the sentence that tells apart the irreps of two factor systems.
func TargetsHave(system string) string { return "The targets have the factor system " + system + "." }

// OfStars describes one of a space group, with the arm of each factor as an index of its own.
func OfStars(c *innerspace.CG) *Matrix {
	m, a, b := ofAverage(c), c.Factors[0], c.Factors[1]
	m.Factors = []int{a.Dim() / a.SmallDim(), a.SmallDim(), b.Dim() / b.SmallDim(), b.SmallDim()}
	m.Names = []string{"arm1", "j", "arm2", "k"}
	irreps := slices.Clone(c.Factors)
	for _, t := range c.Series {
		irreps = append(irreps, t.Target)
	}
	m.Note = strings.TrimSpace("The columns of a block go arm by arm. " + Arms(irreps))
	return m
}

// Arms returns a sentence for each star of some irreps that has several arms.
func Arms(irreps []*innerspace.Irrep) string {
	var sentences []string
	for _, r := range irreps {
		var arms []string
		for _, k := range r.Star() {
			arms = append(arms, innerspace.Spell(k))
		}
		if sentence := "The arms of " + arms[0] + " are " + strings.Join(arms, ", ") + "."; len(arms) > 1 && !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	return strings.Join(sentences, " ")
}

// Title returns the series as an equation.
func (c *Matrix) Title() string {
	if rows, cols := c.U.Dims(); cols < rows {
		return c.Product + " ⊃ " + c.Series
	}
	return c.Product + " = " + c.Series
}

// String returns the series and a table of decimals or, for a large matrix, its size.
func (c *Matrix) String() string {
	const mostEntries = 1 << 16
	if rows, cols := c.U.Dims(); sparse.Size(c.U) > mostEntries {
		return fmt.Sprintf("%s (%d×%d)", grid.Printable(c.Title()), rows, cols)
	}
	return c.Table(func(i, j int) grid.Cell { return grid.Decimal(c.U.At(i, j)) }).String()
}

// blockName returns the label of a block, with what tells it from the others.
func (c *Matrix) blockName(i int) string {
	b := c.Blocks[i]
	name := b.Label
	if c.hasCopies(i) {
		name += " #" + strconv.Itoa(b.Copy+1)
	}
	if b.Tableau != "" {
		name += " " + b.Tableau
	} else if b.Symmetry != 0 {
		name += [...]string{" (a)", "", " (s)"}[b.Symmetry+1]
	}
	if b.Via != nil {
		name += " via " + strings.Join(b.Via, ", ")
	}
	return name
}

// IndexNames returns the headings of the factors' indices.
func (c *Matrix) IndexNames() []string {
	n := len(c.Factors)
	if c.Names != nil {
		return c.Names
	}
	if n <= 2 {
		return []string{"j", "k"}[:n]
	}
	names := make([]string, n)
	for i := range names {
		names[i] = "j" + strconv.Itoa(i+1)
	}
	return names
}

// Indices sets the first cells of a row to the index of each factor, counting from 1.
func (c *Matrix) Indices(cells []grid.Cell, row int) {
	for i, dim := range slices.Backward(c.Factors) {
		cells[i] = grid.Integer(row%dim + 1)
		row /= dim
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
	if c.Names != nil {
		return []int{c.Factors[0] * c.Factors[1], c.Factors[2] * c.Factors[3]}
	}
	return c.Factors
}

// RuleName returns the name of column l of block i. The symmetry of a lone copy shows in its rule.
func (c *Matrix) RuleName(i, l int) string {
	name, b := c.blockName(i), c.Blocks[i]
	if !c.hasCopies(i) && b.Tableau == "" && b.Via == nil {
		name = b.Label
	}
	if b.Dim > 1 {
		name += fmt.Sprintf(" [%d]", l+1)
	}
	return name
}

func (c *Matrix) hasCopies(i int) bool {
	return c.Blocks[i].Copy > 0 || i+1 < len(c.Blocks) && c.Blocks[i+1].Copy > 0
}
