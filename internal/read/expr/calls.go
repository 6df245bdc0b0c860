package expr

import (
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
)

var (
	// matrixCall matches a call of another program that gives matrices, with its opening bracket. Submatch 1 is the
	// name of the function. It is empty for MATLAB's "cat(3,", which stacks matrices. The calls of the first line below
	// only wrap their arguments.
	matrixCall = text.Pattern(`^(?:cat\(3,|((?i)` + strings.Join([]string{
		`array|asarray|stack|full|(?:immutable|immutabledense|mutabledense)?matrix(?:\{\w+\})?`,
		`group|matrix_?group|sub`,
		`\\?diag|diagm|diagonal(?:_?mat(?:rix)?)?`,
		`eye|identity(?:_?mat(?:rix)?)?`,
		`inv|inverse|transpose|transposedmat|kron|kroneckerproduct`,
	}, "|") + `) ?[(\[{<])`)
	// keyword matches NumPy's argument dtype=…, which is passed over.
	keyword = text.Pattern(`^dtype\s*=[^),\n]*`)
	// typedList matches the type of the entries that Julia prints before a matrix, and the bracket: "ComplexF64[".
	typedList = text.Pattern(`^(?:(?:Complex|Rational|(?:Abstract)?Matrix)\{[\w{}]*\}|` +
		`AbstractMatrix|ComplexF\d+|Float\d+|Int\d+|Int|Bool|Any)\[`)
)

// skipType consumes the type in Julia's ComplexF64[…], if one comes next, and leaves the bracket unread.
func (p *Parser) skipType() {
	if p.Match(typedList()) != nil {
		p.Pos -= len("[")
	}
}

// calling reports which call of the pattern matrixCall starts head. It returns the name of the function in small
// letters, or "" for none, and the number of bytes before the bracket, with a module such as "np.".
// For "cat(3," the name is "stack", and the length includes the comma.
func (p *Parser) calling(head string) (name string, length int) {
	length = p.modules(head)
	match := matrixCall().FindStringSubmatch(head[length:])
	switch {
	case match == nil:
		return "", 0
	case match[1] == "":
		return "stack", length + len(match[0])
	}
	return strings.ToLower(strings.TrimPrefix(match[1], `\`)), length + len(match[0]) - 1
}

// matrixCall reads the call that calling has found, such as diag(1, -1), eye(3), kron(A, B), inv(A), np.array(…),
// matrix(QQ, 2, [0, 1, 1, 0]) or Group(A, B).
func (p *Parser) matrixCall() (Value, error) {
	start := p.Pos
	name, length := p.calling(p.Head())
	p.arrays = p.arrays || strings.HasSuffix(name, "array")
	p.Pos += length
	closer := ')'
	if !strings.HasSuffix(p.Source[:p.Pos], ",") {
		closer = closers[p.Next()]
	}
	if strings.HasPrefix(name, "diag") {
		return p.diagonal(closer)
	}
	sizes, values, err := p.arguments(closer)
	if err == nil && (strings.HasPrefix(name, "inv") || strings.HasPrefix(name, "transpose")) {
		err = p.checkCall(start)
	}
	if err != nil {
		return Value{}, err
	}
	switch {
	case name == "eye" || strings.HasPrefix(name, "identity"):
		if len(sizes) == 1 && values == nil {
			return single(p.Identity(sizes[0], hybrid.Int(1)))
		}
	case strings.HasPrefix(name, "kron"):
		if len(values) == 2 && sizes == nil {
			return p.kron(values[0], values[1], start)
		}
	case strings.HasPrefix(name, "inv"):
		if len(values) == 1 && sizes == nil {
			return p.matrixPower(values[0], hybrid.Int(-1), start)
		}
	case strings.HasPrefix(name, "transpose"):
		if len(values) == 1 && sizes == nil {
			return p.transpose(values[0])
		}
	case name == "sub":
		if values != nil && sizes == nil {
			// In Magma's sub< GL(2, K) | … >, each matrix may be a flat list of its entries.
			return p.dressed(values, side(values[0].Matrices[0]), true, start)
		}
	case values != nil && (sizes == nil || strings.Contains(name, "matrix")):
		return p.dressed(values, sizes, strings.HasSuffix(name, "group"), start)
	}
	return Value{}, p.Invalid(start, "the arguments do not fit "+name)
}

// arguments reads the arguments of a call, as in "QQ, 2, [0, 1, 1, 0])", with the closer. They are positive integers,
// the sizes, and then matrices or lists of them, the values. A field of numbers and a dtype are passed over.
func (p *Parser) arguments(closer rune) (sizes []int, values []Value, err error) {
	for more := true; more && !p.Ahead().Accept(closer); more = p.AcceptOne(",|") {
		p.Skip()
		start := p.Pos
		if p.skipRing() || p.Match(keyword()) != nil {
			continue
		}
		v, err := p.sum()
		if err != nil {
			return nil, nil, err
		}
		if n, ok := v.Integer(); v.Matrices == nil && ok && n > 0 && values == nil {
			sizes = append(sizes, n)
		} else if v.Matrices == nil {
			return nil, nil, p.Invalid(start, "expected a matrix or its size")
		} else {
			values = append(values, v)
		}
	}
	return sizes, values, p.Expect(closer)
}

// dressed returns the value of a call that only wraps its arguments: all their matrices as one list, which is marked as
// a group if whole is true. If sizes are given, they must be n or n, n. Each matrix must then have n² entries, as a
// flat list may, and is refilled row by row as an n×n matrix.
func (p *Parser) dressed(values []Value, sizes []int, whole bool, at int) (out Value, err error) {
	for _, v := range values {
		if err := p.extend(&out, v); err != nil {
			return Value{}, err
		}
	}
	out.Whole = whole
	if sizes == nil {
		return out, nil
	}
	for k, m := range out.Matrices {
		rows, cols := m.Dims()
		n := sizes[0]
		if int64(rows)*int64(cols) != int64(n)*int64(n) || sizes[len(sizes)-1] != n {
			return Value{}, p.Invalid(at, "the entries do not fill a square matrix of that size")
		}
		out.Matrices[k], err = p.build(n, n, func(i, j int) hybrid.Value { return m.At((i*n+j)/cols, (i*n+j)%cols) })
		if err != nil {
			return Value{}, err
		}
	}
	return out, nil
}

// diagonal reads the rest of diag(1, -1), diag([1, -1]) or diag([1 -1]) after the opening bracket, with the closer.
func (p *Parser) diagonal(closer rune) (Value, error) {
	b := builder{Parser: p}
	p.Skip()
	p.skipType()
	// A brace opens a list if it has commas, or in Mathematica's DiagonalMatrix[{…}]. Otherwise it is LaTeX's.
	listed := p.Peek() == '[' || p.Peek() == '{' && p.shape().commas || p.Peek() == '{' && closer == ']' ||
		p.startsMatrix(p.gap())
	var err error
	if !listed {
		for more := true; more && err == nil; more = p.Accept(',') {
			err = b.entry()
		}
	} else if unicode.IsLetter(p.Peek()) || p.shape().commas {
		err = p.items(b.entry)
	} else {
		_, err = p.within(place{spaced: true}, func() (Value, error) { return Value{}, p.items(b.entry) })
	}
	if err != nil {
		return Value{}, err
	}
	n := b.list.Len()
	row := b.list.Matrix(1, n)
	p.literal = true
	m, err := p.buildDiagonal(n, func(i int) hybrid.Value { return row.At(0, i) })
	if err != nil {
		return Value{}, err
	}
	return single(m, p.Expect(closer))
}
