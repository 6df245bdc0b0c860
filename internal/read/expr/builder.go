package expr

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cycles"
)

// A builder collects the entries of a matrix, row by row.
type builder struct {
	*Parser
	list       hybrid.List
	rows, cols int
	ragged     bool
}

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

func (b *builder) finish() Value {
	b.entries += 4 // for the matrix itself
	b.literal = b.literal || b.rows > 1 || b.cols == 1
	return Value{Matrices: []hybrid.Matrix{b.list.Matrix(b.rows, b.cols)}}
}

// nestedRows reads a matrix as a list of its rows.
func (p *Parser) nestedRows() (Value, error) {
	b, opening := builder{Parser: p}, p.Pos
	err := p.items(func() error {
		p.Skip()
		start, commas := p.Pos, false
		if b.rows == 0 {
			// Rows without commas are NumPy's printed form, where the rows lack them too.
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
		// GAP cuts a list of images after the last point that moves.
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

func isNoPermutation(row hybrid.Matrix) bool {
	list := Naturals(row.Floats().Data)
	_, err := cycles.Base(list)
	return len(list) < 2 || err != nil
}

// Naturals returns a row if all its entries are natural numbers, or else nil.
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

// lacksCommas reports whether the row that starts here has no separator, and is not the only one or has only integers.
func (p *Parser) lacksCommas() bool {
	s := p.shape()
	if s.commas || s.semicolons {
		return false
	}
	return !p.Part(s.end, p.End).AcceptOne("]}") || strings.Trim(p.Source[p.Pos:s.end], "[] 0123456789") == ""
}
