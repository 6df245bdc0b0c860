package coefficients

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
)

// addTableaux names those of the blocks, if there are any, and notes what each symmetry holds.
func (c *Matrix) addTableaux(of *core.CG) {
	if len(of.Tableaux) == 0 {
		return
	}
	var shapes [][]int
	series := map[string]core.Series{}
	for i, rows := range of.Tableaux {
		var names []string
		var shape []int
		for _, row := range rows {
			names = append(names, commas(row, 1))
			shape = append(shape, len(row))
		}
		c.Blocks[i].Tableau = "{" + strings.Join(names, "|") + "}"
		if !slices.IsSorted(slices.Concat(rows...)) {
			continue // it is not the first of its multiplet
		}
		key, irrep := commas(shape, 0), of.Blocks[i].Irrep
		terms := series[key]
		if terms == nil {
			shapes = append(shapes, shape)
		}
		if terms == nil || terms[len(terms)-1].Irrep != irrep {
			terms = append(terms, core.Term{Irrep: irrep})
		}
		terms[len(terms)-1].Count++
		series[key] = terms
	}
	slices.SortFunc(shapes, func(a, b []int) int { return slices.Compare(b, a) })
	var parts []string
	for _, shape := range shapes {
		parts = append(parts, fmt.Sprintf("[%s] has %v", commas(shape, 0), series[commas(shape, 0)]))
	}
	c.Note = "The braces hold the rows of a Young tableau. For each tableau, the symmetry " + strings.Join(parts, "; ") + "."
}

// commas lists some numbers, each with an offset added.
func commas(numbers []int, offset int) string {
	texts := make([]string, len(numbers))
	for i, n := range numbers {
		texts[i] = strconv.Itoa(n + offset)
	}
	return strings.Join(texts, ",")
}
