package expr

import (
	"cmp"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

var closers = map[rune]rune{'(': ')', '[': ']', '{': '}', '<': '>'}

// environment matches the start of a matrix in LaTeX, which may be in round brackets.
var environment = text.Pattern(`^(?:\(\s*)?\\(?:begin|p?matrix)\b`)

// startsMatrix reports whether a gap is followed by a literal, or by a list or a call that gives matrices, and not by a
// number or a name. That is never so in a numeric place. A brace counts only if a second bracket follows it.
func (p *Parser) startsMatrix(g gap) bool {
	if p.numeric {
		return false
	}
	ahead := p.after(g)
	switch g.next {
	case '[':
		return true
	case '{':
		ahead.Next()
		return ahead.AcceptOne("[{")
	}
	if g.next != '\\' && g.next != '(' && !text.IsLatin(g.next) {
		return false
	}
	name, _ := p.calling(ahead.Head())
	return name != "" || environment().MatchString(ahead.Head()) || typedList().MatchString(ahead.Head())
}

// startsList reports whether a list in angle brackets or in braces comes next, such as <A, B> or {1, 2}.
// Braces that only group, as in LaTeX's {1 + i}, are no list.
func (p *Parser) startsList() bool {
	if p.Peek() != '{' {
		return p.Peek() == '<'
	}
	s := p.shape()
	ahead := p.Ahead()
	ahead.Next()
	ahead.Skip()
	return s.commas || s.semicolons || s.lists || p.startsMatrix(gap{next: ahead.Peek(), end: ahead.Pos})
}

// matrices reads what startsMatrix or startsList has found. It picks the method for that form, and the place in which
// that method reads.
func (p *Parser) matrices() (Value, error) {
	p.skipType()
	if environment().MatchString(p.Head()) {
		return p.within(place{numeric: true}, p.latex)
	}
	if closers[p.Peek()] == 0 {
		return p.within(place{}, p.matrixCall)
	}
	if p.isNested() {
		return p.within(place{numeric: true}, p.nestedRows)
	}
	shape := p.shape()
	return p.within(place{spaced: !shape.commas && !shape.lists, lines: !shape.lists}, p.bracketed)
}

// A shape is the first sign of structure directly within a pair of brackets. At most one of its flags is true.
type shape struct {
	commas, semicolons bool // the first separator is a comma, or a semicolon
	lists              bool // a further list or a matrix of LaTeX starts before any separator
	end                int  // the position after that sign or, if there is none, after the closing bracket
}

// shape looks into the brackets that come next, and consumes nothing. A square bracket right after a letter, as in
// Sqrt[3], starts no list.
func (p *Parser) shape() (s shape) {
	// Each level of brackets looks again, so with deeper ones the looking would take longer than the reading.
	const deepest = 20
	ahead, depth, previous := p.Ahead(), 0, ' '
	for ahead.Peek() != text.End && !s.commas && !s.semicolons && !s.lists && depth < deepest {
		r := ahead.Next()
		switch {
		case r == '(' || r == '[' || r == '{' || r == '<':
			depth++
			s.lists = depth == 2 && (r == '[' && !text.IsLatin(previous) || r == '{' && ahead.Peek() == '{')
		case r == ')' || r == ']' || r == '}' || r == '>':
			depth--
		case depth == 1:
			s.commas, s.semicolons = r == ',', r == ';'
			s.lists = r == '\\' && ahead.Word("begin")
		}
		s.end, previous = ahead.Pos, r
		if depth == 0 {
			break
		}
	}
	return s
}

// isNested reports whether a list of rows comes next, such as [[0, 1], [1, 0]], and not a list of matrices, such as
// [[[0, 1], [1, 0]]] or [[0 1; 1 0]]. It consumes nothing.
func (p *Parser) isNested() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	if !p.AcceptOne("[{") {
		return false
	}
	p.Skip()
	if p.Peek() != '[' && p.Peek() != '{' {
		return false
	}
	return !p.isGrid() && p.AcceptOne("[{") && !p.AcceptOne("[{") && !p.startsMatrix(p.gap())
}

// twoEntries matches a row with two or more entries, up to its semicolon, as in "0, 1;" or "0 1;".
var twoEntries = text.Pattern(`[\pL\pN).],[^;]*;|[\pL\pN).]\s+[-+]?[\pL\pN(.√][^;]*;`)

// isGrid reports whether the brackets that come next start with a row of several entries and a semicolon, as
// [0 1; 1 0] does. It consumes nothing.
func (p *Parser) isGrid() bool {
	ahead := p.Ahead()
	ahead.Next()
	inside := ahead.While(func(r rune) bool { return r != ']' && r != '}' && r != ';' })
	return ahead.Peek() == ';' && twoEntries().MatchString(inside+";")
}

// bracketed reads one pair of brackets. If the first value in it is a number, it is a matrix as MATLAB writes it, such
// as [0 1; 1 0]. Otherwise it is a list of matrices, such as [A, B], which in angle brackets is a whole group.
// A list of rows is stacked to one matrix.
func (p *Parser) bracketed() (Value, error) {
	opener := p.Next()
	p.Skip()
	start := p.Pos
	first, err := p.sum()
	if err != nil {
		return Value{}, err
	}
	if first.Matrices == nil {
		return p.grid(first.Value, start, closers[opener])
	}
	p.place = place{}
	out, rows := Value{Whole: opener == '<'}, true
	for v := first; ; {
		if err := p.extend(&out, v); err != nil {
			return Value{}, err
		}
		rows = rows && v.IsRow()
		p.AcceptOne(",;")
		if p.Accept(closers[opener]) {
			break
		}
		p.Skip()
		start = p.Pos
		v, err = p.sum()
		if err == nil && v.Matrices == nil {
			_, err = p.one(v, start)
		}
		if err != nil {
			return Value{}, err
		}
	}
	if rows {
		return p.stack(out)
	}
	return out, nil
}

// tuple reads the rest of a round bracket that was just opened, with its closer. It holds one value, as in (1 + i), or
// matrices with commas between them, as in (A, B) and Python's (A,).
func (p *Parser) tuple() (out Value, err error) {
	for {
		v, err := p.member()
		if err != nil {
			return Value{}, err
		}
		if out.Matrices == nil && (v.Matrices == nil || p.gap().next != ',') {
			return v, p.Expect(')')
		}
		if v.Matrices == nil {
			_, err = p.one(v, p.Pos)
		}
		if err := cmp.Or(err, p.extend(&out, v)); err != nil {
			return Value{}, err
		}
		if !p.Accept(',') || p.gap().next == ')' {
			return out, p.Expect(')')
		}
	}
}

// rowAboveRow matches a row in square brackets without commas, with another such bracket on the next line.
var rowAboveRow = text.Pattern(`^\[[^\[\],;\n]*\][ \t]*\n\s*\[`)

// member reads one member of a tuple. That is a value, or a matrix as Sage prints it:
//
//	[0 1]
//	[1 0]
func (p *Parser) member() (rows Value, err error) {
	p.Skip()
	if !rowAboveRow().MatchString(p.Head()) {
		return p.fraction()
	}
	for p.Accept('[') {
		row, err := p.row(true, func() bool { return p.Accept(']') })
		if err == job.ErrInvalid {
			err = p.Unexpected("a blank or ']'")
		}
		if err != nil {
			return Value{}, err
		}
		rows.Matrices = append(rows.Matrices, row...)
	}
	return p.stack(rows)
}

// extend appends the matrices of v to a list, and keeps each name at the index of its matrix.
func (p *Parser) extend(list *Value, v Value) error {
	if v.Names != nil {
		list.Names = append(list.Names, make([]string, len(list.Matrices)-len(list.Names))...)
		list.Names = append(list.Names, v.Names...)
	}
	list.Matrices = append(list.Matrices, v.Matrices...)
	return p.count(int64(len(v.Matrices)))
}

// stack joins a list of matrices, each of which is one row, to one matrix. If they differ in length or have names, it
// returns the list as it is.
func (p *Parser) stack(rows Value) (Value, error) {
	cols := rows.Matrices[0].Floats().Cols
	for _, m := range rows.Matrices {
		if m.Floats().Cols != cols || rows.Names != nil {
			return rows, nil
		}
	}
	p.literal = true
	return single(p.build(len(rows.Matrices), cols, func(i, j int) hybrid.Value { return rows.Matrices[i].At(0, j) }))
}

// grid reads the rest of a matrix such as [0 1; 1 0] or [0, 1; 1, 0], with its closer. The caller has read the first
// entry, from the position start on. A row ends at a semicolon or with its line.
func (p *Parser) grid(first hybrid.Value, start int, closer rune) (Value, error) {
	b := builder{Parser: p}
	first, err := p.settle(first, start)
	if err != nil {
		return Value{}, err
	}
	b.list.Add(first)
	for {
		g := p.gap()
		comma := !g.newline && p.Accept(',')
		semicolon := p.Accept(';')
		closed := p.Accept(closer)
		switch {
		case closed || semicolon || g.newline:
			if err := b.endRow(start); err != nil {
				return Value{}, err
			}
			start = p.gap().end
		case !comma && (!p.spaced || !g.blank):
			return Value{}, p.Unexpected("',' or the end of the row")
		}
		if closed {
			return b.finish(), nil
		}
		if err := b.entry(); err != nil {
			return Value{}, err
		}
	}
}

// items reads a list in square brackets or braces, which may be wrapped in NumPy's array(…). It calls item to read each
// member, of which there must be at least one. A comma or a semicolon may follow each.
func (p *Parser) items(item func() error) error {
	p.Skip()
	name, length := p.calling(p.Head())
	dressed := strings.HasSuffix(name, "array")
	if dressed {
		p.Pos += length + len("(")
		p.Skip()
	}
	closer := closers[p.Peek()]
	if !p.AcceptOne("[{") {
		return p.Unexpected("'[' or '{'")
	}
	for first := true; first || !p.Accept(closer); first = false {
		if err := item(); err != nil {
			return err
		}
		p.AcceptOne(",;")
	}
	if dressed {
		return p.Expect(')')
	}
	return nil
}
