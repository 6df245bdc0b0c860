package document

import (
	"regexp"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// This file adds the places at which TeX may break a long cell or formula into lines.

// leastWidth returns the width, in points, of the widest part of a cell that TeX cannot break. A text breaks at its
// blanks, and between the label of a space group's irrep and the wave vector in brackets after it. A word or formula
// of [typeset.LongWord] characters or more can break inside, and so does not count.
func leastWidth(c grid.Cell) (width float64) {
	for word := range strings.FieldsSeq(c.Text) {
		if _, vector, found := strings.Cut(word, "("); found && c.LaTeX == "" && grid.Width(word) >= typeset.LongWord {
			word = "(" + vector
		}
		if grid.Width(word) < typeset.LongWord {
			width = max(width, typeset.Width(word))
		}
	}
	return width
}

// labelAndVector matches the end of a label in math mode, and the bracket of the wave vector after it.
var labelAndVector = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`([^ $]\$)\(`) })

// paragraph returns the source of a cell, prepared so that TeX can break it into lines of room points.
func (t *setter) paragraph(c grid.Cell, room float64) string {
	if c.LaTeX == "" {
		return breakable(labelAndVector().ReplaceAllString(t.cell(c), `$1\allowbreak(`))
	}
	if widestRoot(c.Text) > room {
		c.LaTeX = rootsAsPowers(c.LaTeX)
	}
	return breakable(t.cell(c))
}

// widestRoot returns the width, in points, of the widest root √(…) in a Unicode formula, or 0 if there is none.
// The width includes an allowance for a short factor on either side.
func widestRoot(text string) (width float64) {
	const factors = 30 // points
	for {
		_, rest, found := strings.Cut(text, "√(")
		if !found {
			return width
		}
		end := closing(rest, '(', ')')
		width = max(width, typeset.Width("√"+rest[:end])+factors)
		text = rest[end:]
	}
}

// rootsAsPowers rewrites each square root of a sum as (…)^{1/2}, since TeX breaks no line under a radical sign.
func rootsAsPowers(latex string) string {
	before, rest, found := strings.Cut(latex, `\sqrt{`)
	if !found {
		return latex
	}
	end := closing(rest, '{', '}')
	radicand, after := rootsAsPowers(rest[:end]), rootsAsPowers(rest[min(end+1, len(rest)):])
	if !strings.ContainsAny(radicand, "+-") {
		return before + `\sqrt{` + radicand + "}" + after
	}
	return before + "(" + radicand + ")^{1/2}" + after
}

// closing returns the index of the bracket that closes one opened just before the start of text. If there is no such
// bracket, it returns len(text).
func closing(text string, left, right rune) int {
	depth := 0
	for i, r := range text {
		switch {
		case r == left:
			depth++
		case r == right && depth == 0:
			return i
		case r == right:
			depth--
		}
	}
	return len(text)
}

var manyDigits = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\d{20}`) })

// breakable lets TeX break a number after every 20 digits. It also cuts a long line of source at its signs, since TeX
// reads each line into a buffer of fixed size.
func breakable(latex string) string {
	const longLine = 200
	if len(latex) > longLine {
		latex = strings.NewReplacer("+", "+%\n", " - ", " -%\n").Replace(latex)
	}
	return manyDigits().ReplaceAllString(latex, `$0\allowbreak `)
}
