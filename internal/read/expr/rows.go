package expr

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A line is a row of one matrix or, as Sage prints them, of several side by side.
type line struct {
	start  int
	blanks int // the empty lines above it
	parts  []hybrid.Matrix
}

func (l line) width() int { return l.parts[0].Floats().Cols }

var (
	// Octave and MATLAB print a wide matrix in pieces.
	columnsHeading = text.Pattern(`^Columns? (\d+)(?: (?:through|and) \d+)?:?[ \t]*\n`)
	openingLine    = text.Pattern(`^[(\[][ \t]*\n\s*\[[^,\[\]\n]*\][ \t]+\[`)
)

// StartsRows reports whether a line of numbers comes next, or its heading.
func StartsRows(s *text.Scanner) bool {
	p := NewParser(s.Ahead())
	l, _ := p.line()
	return l.parts != nil || columnsHeading().MatchString(s.Head())
}

// rows reads matrices that are plain rows with empty lines between them, if they come next.
func (p *Parser) rows() ([]hybrid.Matrix, error) {
	if p.Scalars {
		return nil, nil
	}
	start := p.Pos
	if columnsHeading().MatchString(p.Head()) {
		return p.pieces()
	}
	closer := rune(0)
	if openingLine().MatchString(p.Head()) {
		closer = closers[p.Next()]
	}
	lines, err := p.takeLines(2)
	if err != nil {
		return nil, err
	}
	// Alone, a line of anything but natural numbers is a product or a list.
	if len(lines) == 0 || len(lines) == 1 && strings.Trim(p.Source[start:p.Pos], "0123456789, \t") != "" {
		p.Pos = start
		return nil, nil
	}
	if closer != 0 {
		if err := p.Expect(closer); err != nil {
			return nil, err
		}
	}
	var all []hybrid.Matrix
	for _, block := range blocks(lines) {
		for part := range block[0].parts {
			m, err := p.join(block, part)
			if err != nil {
				return nil, err
			}
			all = append(all, m)
		}
	}
	return all, nil
}

// blocks cuts lines into squares, if the empty lines show them. Otherwise they stay together.
func blocks(lines []line) [][]line {
	n, within := lines[0].width(), len(lines)
	for i, l := range lines {
		if i%n != 0 {
			within = min(within, l.blanks)
		}
	}
	for i := n; i < len(lines); i += n {
		if lines[i].blanks <= within || len(lines)%n != 0 {
			return [][]line{lines}
		}
	}
	return slices.Collect(slices.Chunk(lines, n))
}

// join returns one of the matrices that some lines are the rows of.
func (p *Parser) join(lines []line, part int) (hybrid.Matrix, error) {
	var list hybrid.List
	for _, l := range lines {
		if len(l.parts) != len(lines[0].parts) {
			return hybrid.Matrix{}, p.Invalid(l.start, "this line has another number of rows in brackets than the first")
		}
		row := l.parts[part]
		if got, want := row.Floats().Cols, lines[0].parts[part].Floats().Cols; got != want {
			return hybrid.Matrix{}, p.Invalid(l.start, fmt.Sprintf("this row has %d entries, but the first has %d", got, want))
		}
		for j := range row.Floats().Cols {
			list.Add(row.At(0, j))
		}
	}
	return list.Matrix(len(lines), list.Len()/len(lines)), nil
}

// pieces reads one matrix that is printed some columns at a time.
func (p *Parser) pieces() ([]hybrid.Matrix, error) {
	var columns []func(i int) hybrid.Value
	rows := 0
	for {
		ahead := p.after(p.gap())
		start, heading := ahead.Pos, ahead.Match(columnsHeading())
		if heading == nil || heading[1] == "1" && columns != nil {
			m, err := p.build(rows, len(columns), func(i, j int) hybrid.Value { return columns[j](i) })
			return []hybrid.Matrix{m}, err
		}
		p.Pos = ahead.Pos
		lines, err := p.takeLines(1)
		if err == nil && (lines == nil || heading[1] != fmt.Sprint(len(columns)+1) || columns != nil && len(lines) != rows) {
			err = p.Invalid(start, "these columns do not fit those before them")
		}
		if err != nil {
			return nil, err
		}
		m, err := p.join(lines, 0)
		if err != nil {
			return nil, err
		}
		rows = len(lines)
		for j := range lines[0].width() {
			columns = append(columns, func(i int) hybrid.Value { return m.At(i, j) })
		}
	}
}

// takeLines reads as many as come next, of at least so many entries each.
func (p *Parser) takeLines(least int) (all []line, err error) {
	for {
		end := p.Pos
		l, err := p.line()
		if err != nil {
			return nil, err
		}
		if l.parts == nil || l.width() < least {
			p.Pos = end
			return all, nil
		}
		all = append(all, l)
	}
}

// line reads one if it has nothing but numbers. Otherwise it has no parts, and the position is anywhere.
func (p *Parser) line() (line, error) {
	start := p.Pos
	p.Skip()
	l := line{start: p.Pos, blanks: max(0, strings.Count(p.Source[start:p.Pos], "\n")-1)}
	head, _, _ := strings.Cut(p.Head(), "\n")
	var err error
	switch {
	case head == "" || head[0] == '{' || strings.ContainsAny(head, "=:"):
	case head[0] == '[':
		l.parts, err = p.bracketedRows()
	default:
		l.parts, err = p.row(!strings.ContainsAny(strings.TrimRight(head, ",; \t"), ",;"), p.atLineEnd)
	}
	if err == nil || errors.Is(err, job.ErrInvalid) {
		return l, nil
	}
	return l, err
}

var bracketedRow = text.Pattern(`^\[[^\[\],;\n]*(?:\]|$)`)

// bracketedRows reads a line of rows in square brackets, without commas in them.
func (p *Parser) bracketedRows() (parts []hybrid.Matrix, err error) {
	for !p.atLineEnd() {
		p.Skip()
		if !bracketedRow().MatchString(p.Head()) {
			return nil, nil
		}
		p.Next()
		row, err := p.row(true, func() bool { return p.Accept(']') })
		if err != nil {
			return nil, err
		}
		parts = append(parts, row...)
		p.Word(",")
	}
	return parts, nil
}

func (p *Parser) atLineEnd() bool {
	ahead := p.Ahead()
	return ahead.Skip() || ahead.Peek() == text.End
}

// row reads entries until it has ended.
func (p *Parser) row(spaced bool, ended func() bool) ([]hybrid.Matrix, error) {
	b := builder{Parser: p}
	_, err := p.within(place{numeric: true, lines: true, spaced: spaced}, func() (Value, error) {
		for {
			if err := b.entry(); err != nil {
				return Value{}, err
			}
			g := p.gap()
			separated := !g.newline && p.AcceptOne(",;") || spaced && g.blank
			if ended() {
				return Value{}, nil
			}
			if !separated {
				return Value{}, job.ErrInvalid
			}
		}
	})
	if err != nil {
		return nil, err
	}
	return []hybrid.Matrix{b.list.Matrix(1, b.list.Len())}, nil
}
