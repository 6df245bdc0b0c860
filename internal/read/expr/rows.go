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

// A line is one line of plain rows. It is a row of one matrix or, as Sage prints them, of several side by side:
//
//	[0 1]  [1  0]
//	[1 0], [0 -1]
type line struct {
	start  int             // its position
	blanks int             // the number of empty lines right above it
	parts  []hybrid.Matrix // the row of each matrix; nil if the line holds more than numbers
}

// width returns the number of entries in the first row of a line.
func (l line) width() int { return l.parts[0].Floats().Cols }

var (
	// columnsHeading matches a line such as "Columns 1 through 4:", under which Octave and MATLAB print a piece of a
	// wide matrix. Its submatch is the first column.
	columnsHeading = text.Pattern(`^Columns? (\d+)(?: (?:through|and) \d+)?:?[ \t]*\n`)
	// openingLine matches the bracket, alone on its line, with which Sage opens matrices that stand side by side.
	openingLine = text.Pattern(`^[(\[][ \t]*\n\s*\[[^,\[\]\n]*\][ \t]+\[`)
)

// StartsRows reports whether a line that holds only numbers comes next, or a heading such as "Columns 1 through 4:".
// It knows the built-in names and the constants that s defines further on, but no earlier ones. It consumes nothing.
func StartsRows(s *text.Scanner) bool {
	p := NewParser(s.Ahead())
	l, _ := p.line()
	return l.parts != nil || columnsHeading().MatchString(s.Head())
}

// rows reads matrices that are plain rows, of at least two entries each, with empty lines between the matrices:
//
//	0 1
//	1 0
//
//	1  0
//	0 -1
//
// If no such rows come next, it consumes nothing and returns nil.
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
	// One line alone is a row only if it has plain natural numbers, as "2 3 1" has. Any other is a product or a list.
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

// blocks cuts lines of n entries into blocks of n lines, if more empty lines stand above each block than the fewest
// that stand between two rows within the blocks. Otherwise it returns all lines as one block.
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

// join returns the matrix whose rows are parts[part] of each of the lines. They must all have the same shape.
func (p *Parser) join(lines []line, part int) (hybrid.Matrix, error) {
	var list hybrid.List
	for _, l := range lines {
		if len(l.parts) != len(lines[0].parts) {
			return hybrid.Matrix{}, p.Invalid(l.start,
				"this line has another number of rows in brackets than the first")
		}
		row := l.parts[part]
		if got, want := row.Floats().Cols, lines[0].parts[part].Floats().Cols; got != want {
			return hybrid.Matrix{}, p.Invalid(l.start,
				fmt.Sprintf("this row has %d entries, but the first has %d", got, want))
		}
		for j := range row.Floats().Cols {
			list.Add(row.At(0, j))
		}
	}
	return list.Matrix(len(lines), list.Len()/len(lines)), nil
}

// pieces reads one matrix that is printed some columns at a time, each piece under a heading such as
// "Columns 5 through 8:". It stops at a second heading for column 1, which starts the next matrix.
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
		if err == nil && (lines == nil || heading[1] != fmt.Sprint(len(columns)+1) ||
			columns != nil && len(lines) != rows) {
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

// takeLines reads all the lines of numbers that come next, up to one that has fewer than least entries.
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

// line reads the next line that is not empty, if it holds only numbers, as "0 1", "0, 1" and "[0 1]" do. Otherwise
// the result has no parts, and the caller must restore the position. Text that is invalid as a row is no error here,
// since another rule may read it.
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
		// Blanks end the entries, unless commas or semicolons stand between them.
		l.parts, err = p.row(!strings.ContainsAny(strings.TrimRight(head, ",; \t"), ",;"), p.atLineEnd)
	}
	if err == nil || errors.Is(err, job.ErrInvalid) {
		return l, nil
	}
	return l, err
}

// bracketedRow matches a row in square brackets that has no separators, such as [0 1].
// A long row matches without its closer, which may lie beyond the scanner's Head.
var bracketedRow = text.Pattern(`^\[[^\[\],;\n]*(?:\]|$)`)

// bracketedRows reads a line of rows such as "[0 1]  [1 0]". It returns nil if the line has anything else.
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

// atLineEnd reports whether only blanks are left on this line.
func (p *Parser) atLineEnd() bool {
	ahead := p.Ahead()
	return ahead.Skip() || ahead.Peek() == text.End
}

// row reads numbers until ended, which it calls after each, reports true. It returns them as a list of one matrix with
// one row. Commas or semicolons separate them, or blanks if spaced is true. If a separator is missing, the error is
// job.ErrInvalid itself, without a message.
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
