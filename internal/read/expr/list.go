package expr

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Literal returns the matrices that a text of this library's own spells.
func Literal(source string) []hybrid.Matrix {
	s, _ := text.NewScanner(job.Default(), source)
	matrices, err := NewParser(s).Matrices()
	if err != nil {
		panic(err) // a slip in the source code, which no input can cause
	}
	return matrices
}

// Matrices reads to the end of the input: one matrix, several, or a list of them.
func (p *Parser) Matrices() ([]hybrid.Matrix, error) {
	var all []hybrid.Matrix
	for p.Skip(); p.Peek() != text.End || all == nil; p.Skip() {
		p.SkipAssignment()
		if err := p.scaled(&all); err != nil {
			return nil, err
		}
		for p.AcceptOne(",;") {
		}
	}
	return all, nil
}

// Item reads one matrix, a list of them, or a number, which stands for a 1×1 matrix and ends with its line.
func (p *Parser) Item() ([]hybrid.Matrix, error) {
	var all []hybrid.Matrix
	p.Skip()
	line, _, _ := strings.Cut(p.Rest(), "\n")
	line, _, _ = strings.Cut(line, "#")
	if p.StartsList() || HasMatrix(line[:min(len(line), 400)]) {
		err := p.scaled(&all)
		return all, err
	}
	end := p.End
	defer func() { p.End = end }()
	p.End = p.Pos + len(line)
	b := builder{Parser: p}
	if err := b.entry(); err != nil {
		return nil, err
	}
	b.rows, b.cols = 1, 1
	b.finish(&all)
	return all, nil
}

var matrixStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\[\s*\[|\{\s*\{|\\begin\{[pb]?matrix|\\left[(\[]\s*\\begin|(diag|Diag\w*)[(\[]`)
})

// HasMatrix reports whether a matrix seems to start somewhere in a short text.
func HasMatrix(s string) bool { return matrixStart().MatchString(s) }

// StartsList reports whether a matrix comes next, and not a number or a name. It consumes nothing.
func (p *Parser) StartsList() bool {
	start := p.Pos
	defer func() { p.Pos = start }()
	return p.depth() > 1 || p.diagonalCall() != 0 || p.command(`\begin`) || p.command(`\left(`, `\left[`) && p.command(`\begin`)
}

// scaled reads a matrix with the factor that may stand before it and the divisor that may follow it.
func (p *Parser) scaled(all *[]hybrid.Matrix) (err error) {
	p.Skip()
	start, factor := p.Pos, hybrid.Int(1)
	if p.Accept('-') && p.StartsList() {
		factor = hybrid.Int(-1)
	} else {
		p.Pos = start
	}
	if !p.StartsList() && p.Peek() != '[' && p.Peek() != '{' && p.Peek() != text.End {
		factor, err = p.product()
		if err != nil {
			return err
		}
		p.Accept('*')
	}
	first := len(*all)
	if err := p.list(all); err != nil {
		return err
	}
	if p.Accept('/') {
		divisor, err := p.nested(p.signed)
		if err != nil {
			return err
		}
		p.work += divisor.InverseCost()
		factor = factor.Div(divisor)
	}
	for i := first; i < len(*all) && (!factor.IsFloat() || factor.Z != 1); i++ {
		m := (*all)[i]
		(*all)[i] = hybrid.Build(m.Floats().Rows, m.Floats().Cols, func(r, c int) (v hybrid.Value) {
			if err == nil {
				v, err = p.charge(factor.Mul(m.At(r, c)))
			}
			if err == nil && !dense.Finite(v.Z) {
				err = p.Invalid(start, "the factor makes an entry infinite")
			}
			return v
		})
	}
	return err
}

// diagonalCall consumes the start of diag(…) or the like, and returns its closing bracket.
func (p *Parser) diagonalCall() rune {
	switch {
	case p.command("diag(", "np.diag(", "numpy.diag(", "DiagonalMat(", `\mathrm{diag}(`):
		return ')'
	case p.command("DiagonalMatrix["):
		return ']'
	}
	return 0
}

func (p *Parser) diagonal(all *[]hybrid.Matrix, closer rune) (err error) {
	b := builder{Parser: p}
	if p.depth() > 0 {
		err = p.items(b.entry)
	} else {
		for more := true; more && err == nil; more = p.Accept(',') {
			err = b.entry()
		}
	}
	if err != nil {
		return err
	}
	n := b.list.Len()
	if err := p.count(int64(n) * int64(n)); err != nil {
		return err
	}
	row, entries := b.list.Matrix(1, n), make([]hybrid.Value, n)
	for i := range entries {
		entries[i] = row.At(0, i)
	}
	p.keep(all, hybrid.Diagonal(entries...))
	return p.Expect(closer)
}

func (p *Parser) count(entries int64) error {
	p.entries += entries
	if p.entries > p.Limits.FileBytes/16 {
		return p.Fail(job.ErrLimit, p.Pos, fmt.Sprintf("more than %d entries (Limits.FileBytes / 16)", p.Limits.FileBytes/16))
	}
	return p.Err()
}

// wrapper consumes the start of a call that only dresses a list, and returns its closing bracket.
func (p *Parser) wrapper() rune {
	p.Skip()
	start := p.Pos
	name := p.While(text.IsNamePart)
	switch strings.ToLower(name[strings.LastIndexByte(name, '.')+1:]) {
	case "array", "asarray", "matrix", "group":
		if p.Accept('(') {
			return ')'
		}
	}
	p.Pos = start
	return 0
}

// depth counts the lists that open at this point, up to three, without consuming them.
func (p *Parser) depth() int {
	start, depth := p.Pos, 0
	for ; depth < 3; depth++ {
		p.wrapper()
		if !p.Accept('[') && !p.Accept('{') {
			break
		}
	}
	p.Pos = start
	return depth
}

// items reads a bracketed list, calling item for each of its members.
func (p *Parser) items(item func() error) error {
	if err := p.Enter(); err != nil {
		return err
	}
	defer p.Leave()
	wrapped, closer := p.wrapper(), ']'
	if p.Accept('{') {
		closer = '}'
	} else if !p.Accept('[') {
		return p.Unexpected("'[' or '{'")
	}
	for first := true; first || !p.Accept(closer); first = false {
		if err := item(); err != nil {
			return err
		}
		p.AcceptOne(",;")
	}
	if wrapped == 0 {
		return nil
	}
	if p.Accept(',') && p.command("dtype") {
		p.While(func(r rune) bool { return r != ')' && r != '\n' })
	}
	return p.Expect(wrapped)
}

func (p *Parser) list(all *[]hybrid.Matrix) error {
	p.Skip()
	start := p.Pos
	if p.Word("Group(") && p.depth() == 2 {
		// GAP's Group(a, b) has no list around its matrices.
		for more := true; more; more = p.Accept(',') {
			if err := p.matrix(all); err != nil {
				return err
			}
		}
		return p.Expect(')')
	}
	p.Pos = start
	switch p.depth() {
	case 3:
		return p.items(func() error { return p.scaled(all) })
	case 2:
		return p.matrix(all)
	}
	if closer := p.diagonalCall(); closer != 0 {
		return p.diagonal(all, closer)
	}
	bracketed := p.command(`\left(`, `\left[`)
	p.Skip()
	if strings.HasPrefix(p.Rest(), `\begin`) {
		err := p.latex(all)
		if err == nil && bracketed && !p.command(`\right)`, `\right]`) {
			err = p.Unexpected(`\right`)
		}
		return err
	}
	return p.Unexpected("a matrix as nested lists, such as [[0, 1], [1, 0]]")
}
