package expr

import (
	"fmt"
	"strings"

	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A builder collects the entries of a matrix, row by row.
type builder struct {
	*Parser
	list       hybrid.List
	rows, cols int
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
		return b.Invalid(start, fmt.Sprintf("this row has %d entries, but the first has %d", n, b.cols))
	}
	b.rows++
	b.cols = n
	return nil
}

func (b *builder) finish(all *[]hybrid.Matrix) { b.keep(all, b.list.Matrix(b.rows, b.cols)) }

func (p *Parser) keep(all *[]hybrid.Matrix, m hybrid.Matrix) {
	p.entries += 4 // for the matrix itself
	*all = append(*all, m)
}

func (p *Parser) matrix(all *[]hybrid.Matrix) error {
	b, first := builder{Parser: p}, true
	err := p.items(func() error {
		p.Skip()
		start, commas := p.Pos, false
		if first {
			// Rows without commas are NumPy's printed form, where the rows lack them too.
			first = false
			p.spaced = p.lacksCommas()
		}
		err := p.items(func() error {
			if err := b.entry(); err != nil {
				return err
			}
			if next := p.operator(); !p.spaced && next != ',' && next != ';' && next != ']' && next != '}' {
				return p.Unexpected("',' or the end of the row")
			}
			commas = commas || p.operator() == ','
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
	p.spaced = false
	if err == nil {
		b.finish(all)
	}
	return err
}

// lacksCommas reports whether the row that starts here has no separator, and is not the only one.
func (p *Parser) lacksCommas() bool {
	ahead, depth := p.Part(p.Pos, p.End), 0
	for ahead.Peek() != text.End {
		ahead.Skip()
		switch ahead.Next() {
		case ',', ';':
			return false
		case '[', '{':
			depth++
		case ']', '}':
			depth--
			if depth == 0 {
				return !ahead.Accept(']') && !ahead.Accept('}')
			}
		}
	}
	return false
}

// latex reads a pmatrix or the like.
func (p *Parser) latex(all *[]hybrid.Matrix) error {
	environment := func() {
		p.While(func(r rune) bool { return r != '}' && r != '\n' })
		p.Accept('}')
	}
	array := strings.HasPrefix(p.Rest(), `\begin{array}`)
	environment()
	if array {
		environment()
	}
	b := builder{Parser: p}
	for b.rows == 0 || !p.command(`\end`) {
		p.Skip()
		start := p.Pos
		for more := true; more; more = p.Accept('&') {
			if err := b.entry(); err != nil {
				return err
			}
		}
		if err := b.endRow(start); err != nil {
			return err
		}
		if !p.command(`\\`, `\cr`) && !strings.HasPrefix(p.Rest(), `\end`) && p.operator() != '\\' {
			return p.Unexpected(`'&', '\\' or \end`)
		}
	}
	environment()
	b.finish(all)
	return nil
}
