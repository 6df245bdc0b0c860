package expr

import (
	"cmp"
	"slices"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cycles"
	"github.com/qgroup/qgroup/internal/read/text"
)

// latex reads a matrix such as \begin{pmatrix} 0 & 1 \\ 1 & 0 \end{pmatrix}, or plain TeX's \pmatrix{…}. An empty cell
// is 0, and if there is one, any row may end early.
//
// Two rows of three or more points are a permutation in two-line notation, if they have that form. The result is then
// the one row of its images.
func (p *Parser) latex() (Value, error) {
	opening := p.Match(latexOpening())
	if opening == nil {
		return Value{}, p.Unexpected(`\begin{pmatrix} or the like`)
	}
	closing := `\end`
	if opening[1] != "" {
		closing = "}"
	}
	var (
		rows   [][]hybrid.Value
		starts []int
		width  int
		blanks bool
	)
	for rows == nil || !p.Command(closing) {
		starts = append(starts, p.gap().end)
		row, blank, err := p.cells(closing)
		if err != nil {
			return Value{}, err
		}
		rows = append(rows, row)
		width, blanks = max(width, len(row)), blanks || blank
	}
	if opening[1] == "" {
		// Consume the {pmatrix} after \end.
		p.While(func(r rune) bool { return r != '}' && r != '\n' })
		p.Accept('}')
	}
	if len(rows) == 2 && width > 2 {
		if images := twoLines(rows[0], rows[1]); images != nil {
			rows = [][]hybrid.Value{images}
		}
	}
	b := builder{Parser: p}
	for i, row := range rows {
		if blanks {
			row = append(row, make([]hybrid.Value, width-len(row))...)
		}
		for _, v := range row {
			b.list.Add(v)
		}
		if err := cmp.Or(b.count(int64(len(row)-len(rows[i]))), b.endRow(starts[i])); err != nil {
			return Value{}, err
		}
	}
	return b.finish(), nil
}

// twoLines returns the list of images of the permutation that takes points[k] to images[k], in the order of the points.
// So 2 1 3 above 3 2 1 gives 2 3 1. It returns nil unless both rows hold each of 1, …, n or each of 0, …, n−1 once.
func twoLines(points, images []hybrid.Value) []hybrid.Value {
	from, to := naturals(points), naturals(images)
	base, err := cycles.Base(from)
	if from == nil || err != nil ||
		!slices.Equal(slices.Sorted(slices.Values(from)), slices.Sorted(slices.Values(to))) {
		return nil
	}
	list := make([]hybrid.Value, len(from))
	for k, point := range from {
		list[point-base] = images[k]
	}
	return list
}

// naturals is like Naturals, for a row of values.
func naturals(row []hybrid.Value) []int {
	floats := make([]complex128, len(row))
	for k, v := range row {
		floats[k] = v.Z
	}
	return Naturals(floats)
}

// latexOpening matches \begin{pmatrix} and its like, with the alignment of \begin{array}{cc} or \begin{pmatrix*}[r].
// It also matches plain TeX's \matrix{ and \pmatrix{, and then submatch 1 is the brace.
var latexOpening = text.Pattern(`^(?:\\begin\{(?:array\}\s*\{[^{}\n]*\}|[^{}\n]*\*\}\[\w\]|[^{}\n]*\})|` +
	`\\p?matrix\s*(\{))`)

// cells reads one row such as "0 & 1 \\", and reports whether a cell was empty. The last row may end at closing, the
// text that closes the matrix, which stays unread.
func (p *Parser) cells(closing string) (row []hybrid.Value, blank bool, err error) {
	for more := true; more; more = p.Accept('&') {
		var v hybrid.Value
		if p.Ahead().Command("&") || row != nil && p.Ahead().Command(`\\`, `\cr`, closing) {
			blank = true
		} else {
			v, err = p.Number()
		}
		if err := cmp.Or(err, p.count(1)); err != nil {
			return nil, false, err
		}
		row = append(row, v)
	}
	if !p.Command(`\\`, `\cr`) && !p.Ahead().Command(closing) {
		err = p.Unexpected(`'&', '\\' or ` + closing)
	}
	return row, blank, err
}
