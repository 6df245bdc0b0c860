package coefficients

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split"
)

// spellTableau writes a Young tableau row by row, as in {1,2|3}. Its entries are factors, and are printed from 1.
func spellTableau(rows [][]int) string {
	names := each.Map(rows, func(row []int) string { return commas(row, 1) })
	return "{" + strings.Join(names, "|") + "}"
}

// tableauxNote returns the note under a table whose blocks have Young tableaux. For each shape of tableau it lists the
// targets with that symmetry under exchange, as in "[3] has 1 ⊕ 1' ⊕ 2; [2,1] has 2".
func tableauxNote(d *split.Decomposition) string {
	var shapes [][]int
	series := map[string]split.Series[split.Rep]{}
	for i, rows := range d.Tableaux {
		// All tableaux of one shape have the same targets, so only the tableau that is filled row by row is counted.
		if !slices.IsSorted(slices.Concat(rows...)) {
			continue
		}
		shape := each.Map(rows, func(row []int) int { return len(row) })
		key, target := commas(shape, 0), d.Blocks[i].Target
		terms := series[key]
		if terms == nil {
			shapes = append(shapes, shape)
		}
		if terms == nil || terms[len(terms)-1].Target != target {
			terms = append(terms, split.Term[split.Rep]{Target: target})
		}
		terms[len(terms)-1].Count++
		series[key] = terms
	}
	slices.SortFunc(shapes, func(a, b []int) int { return slices.Compare(b, a) })
	var parts []string
	for _, shape := range shapes {
		parts = append(parts, fmt.Sprintf("[%s] has %v", commas(shape, 0), series[commas(shape, 0)]))
	}
	return "The braces hold the rows of a Young tableau. For each tableau, the symmetry " +
		strings.Join(parts, "; ") + "."
}

// commas adds offset to each number, and joins the results with commas.
func commas(numbers []int, offset int) string {
	texts := each.Map(numbers, func(n int) string { return strconv.Itoa(n + offset) })
	return strings.Join(texts, ",")
}
