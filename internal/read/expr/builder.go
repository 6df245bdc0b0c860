package expr

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cycles"
)

// A builder collects the entries of a literal, row by row.
type builder struct {
	*Parser
	list       hybrid.List // all entries so far
	rows, cols int         // the number of finished rows, and their length
	ragged     bool        // endRow has refused a row for its length
}

// entry reads one number, and adds it to the current row.
func (b *builder) entry() error {
	v, err := b.Number()
	if err != nil {
		return err
	}
	if err := b.count(1); err != nil {
		return err
	}
	b.list.Add(v)
	return nil
}

// endRow finishes the current row, which started at the position start. It must be as long as the first.
func (b *builder) endRow(start int) error {
	n := b.list.Len() - b.rows*b.cols
	if b.rows > 0 && n != b.cols {
		b.ragged = true
		return b.Invalid(start, fmt.Sprintf("this row has %d entries, but the first has %d", n, b.cols))
	}
	b.rows++
	b.cols = n
	return nil
}

// finish returns the matrix of the finished rows. It notes that the statement has a literal, unless the matrix is
// only one row of several numbers.
func (b *builder) finish() Value {
	b.entries += 4 // the matrix itself counts as 4 entries
	b.literal = b.literal || b.rows > 1 || b.cols == 1
	return Value{Matrices: []hybrid.Matrix{b.list.Matrix(b.rows, b.cols)}}
}

// nestedRows reads a matrix that is a list of its rows: [[0, 1], [1, 0]], {{0, 1}, {1, 0}} or [[0 1] [1 0]].
// Rows of different lengths are an error, unless each is a permutation. They are then returned as a list of rows.
func (p *Parser) nestedRows() (Value, error) {
	b, opening := builder{Parser: p}, p.Pos
	err := p.items(func() error {
		p.Skip()
		start, commas := p.Pos, false
		if b.rows == 0 {
			// The first row decides for all. Without commas it is NumPy's printed form, where blanks end the entries.
			p.spaced = p.lacksCommas()
			p.padded = p.spaced
		}
		err := p.items(func() error {
			if err := b.entry(); err != nil {
				return err
			}
			next := p.gap().next
			if !p.spaced && next != ',' && next != ';' && next != ']' && next != '}' {
				return p.Unexpected("',' or the end of the row")
			}
			commas = commas || next == ','
			return nil
		})
		if err == nil && commas && p.spaced {
			err = p.Invalid(start, "this row has commas and the first has none, which is ambiguous")
		}
		if err != nil {
			return err
		}
		return b.endRow(start)
	})
	if b.ragged {
		// GAP cuts a list of images after the last point that moves, as in [[2,1], [2,3,1]]. Read the text again.
		p.Pos, p.place = opening, place{}
		if lists, unread := p.bracketed(); unread == nil && !slices.ContainsFunc(lists.Matrices, isNoPermutation) {
			return lists, nil
		}
	}
	if err != nil {
		return Value{}, err
	}
	return b.finish(), nil
}

// isNoPermutation reports whether a row fails to be a list of the images of two or more points.
func isNoPermutation(row hybrid.Matrix) bool {
	list := Naturals(row.Floats().Data)
	_, err := cycles.Base(list)
	return len(list) < 2 || err != nil
}

// Naturals returns the entries of a row as integers, if all are among 0, 1, …, 2³¹−1, and otherwise nil.
func Naturals(row []complex128) []int {
	list := make([]int, len(row))
	for i, z := range row {
		if !(real(z) >= 0 && real(z) <= math.MaxInt32) || z != complex(math.Trunc(real(z)), 0) {
			return nil
		}
		list[i] = int(real(z))
	}
	return list
}

// lacksCommas reports whether blanks separate the entries of the row that comes next. That needs a row without commas
// and semicolons. If it is the only row, it must also hold only digits: [[1 2]] has two entries, but {{2 Pi}} has one.
func (p *Parser) lacksCommas() bool {
	s := p.shape()
	if s.commas || s.semicolons {
		return false
	}
	return !p.Part(s.end, p.End).AcceptOne("]}") || strings.Trim(p.Source[p.Pos:s.end], "[] 0123456789") == ""
}
