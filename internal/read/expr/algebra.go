package expr

import (
	"fmt"
	"math/cmplx"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// build returns the matrix whose entries are entry(i, j), and charges its memory and its arithmetic to the budgets.
// An entry that is not finite is an error. After the first error, entry is not called again.
func (p *Parser) build(rows, cols int, entry func(i, j int) hybrid.Value) (hybrid.Matrix, error) {
	err := p.count(int64(rows)*int64(cols) + 4)
	if err != nil {
		return hybrid.Matrix{}, err
	}
	m := hybrid.Build(rows, cols, func(i, j int) (v hybrid.Value) {
		if err == nil {
			v, err = p.charge(entry(i, j))
		}
		if err == nil && !dense.Finite(v.Z) {
			err = p.Invalid(p.Pos, "the arithmetic makes an entry infinite")
		}
		return v
	})
	return m, err
}

// eachEntry applies f to v if that is a number, and otherwise to every entry of its matrices. These lose their names.
func (p *Parser) eachEntry(v Value, f func(hybrid.Value) hybrid.Value) (Value, error) {
	if v.Matrices == nil {
		v.Value = f(v.Value)
		return v, nil
	}
	out := Value{Whole: v.Whole}
	for _, m := range v.Matrices {
		rows, cols := m.Dims()
		// The image takes the place of m, whose entries were counted already. So give them back to the budget, but only
		// until as many were given back as are counted, since a named matrix can be scaled again and again.
		if p.scaled < p.entries {
			p.entries -= int64(rows) * int64(cols)
			p.scaled += int64(rows) * int64(cols)
		}
		image, err := p.build(rows, cols, func(i, j int) hybrid.Value { return f(m.At(i, j)) })
		if err != nil {
			return Value{}, err
		}
		out.Matrices = append(out.Matrices, image)
	}
	return out, nil
}

func (p *Parser) negate(v Value) (Value, error) { return p.eachEntry(v, hybrid.Value.Neg) }

func (p *Parser) conjugate(v Value) (Value, error) { return p.eachEntry(v, hybrid.Value.Conj) }

func (p *Parser) transpose(v Value) (Value, error) {
	m, err := p.one(v, p.Pos)
	if err != nil {
		return Value{}, err
	}
	rows, cols := m.Dims()
	return single(p.build(cols, rows, func(i, j int) hybrid.Value { return m.At(j, i) }))
}

// adjoint returns the conjugate transpose of one matrix.
func (p *Parser) adjoint(v Value) (Value, error) {
	v, err := p.transpose(v)
	if err != nil {
		return Value{}, err
	}
	return p.conjugate(v)
}

// one returns the matrix that v is. If v is a number or several matrices, it returns an error at the position at.
func (p *Parser) one(v Value, at int) (hybrid.Matrix, error) {
	switch len(v.Matrices) {
	case 0:
		return hybrid.Matrix{}, p.Invalid(at,
			`a number stands where a matrix must; write the identity as eye(n) or \mathbb{1}`)
	case 1:
		return v.Matrices[0], nil
	}
	return hybrid.Matrix{}, p.Invalid(at, "a list of matrices stands where one matrix must")
}

// squares returns a and b as square matrices of one size, or an error at the position at. One of them may be a
// multiple of \mathbb{1}, which takes the size of the other. Called with one value twice, it checks that value alone.
func (p *Parser) squares(a, b Value, at int) (m, n hybrid.Matrix, err error) {
	if a.Matrices == nil && b.Matrices != nil {
		n, m, err = p.squares(b, a, at)
		return m, n, err
	}
	m, err = p.one(a, at)
	if err == nil && b.Unit {
		b, err = single(p.Identity(m.Dim(), b.Value))
	}
	if err == nil {
		n, err = p.one(b, at)
	}
	if err != nil {
		return m, n, err
	}
	if x, y := m.Floats(), n.Floats(); x.Rows != x.Cols || x.Rows != y.Rows || x.Cols != y.Cols {
		err = p.Invalid(at, fmt.Sprintf("arithmetic needs square matrices of one size, and these are %d×%d and %d×%d",
			x.Rows, x.Cols, y.Rows, y.Cols))
	}
	return m, n, err
}

// Identity returns factor times the n×n identity matrix, and charges it to the budgets.
func (p *Parser) Identity(n int, factor hybrid.Value) (hybrid.Matrix, error) {
	return p.buildDiagonal(n, func(int) hybrid.Value { return factor })
}

// buildDiagonal is like build, for the n×n matrix with entry(i) on its diagonal and 0 elsewhere.
func (p *Parser) buildDiagonal(n int, entry func(i int) hybrid.Value) (hybrid.Matrix, error) {
	return p.build(n, n, func(i, j int) hybrid.Value {
		if i != j {
			return hybrid.Value{}
		}
		return entry(i)
	})
}

// add returns the sum of two numbers or of two matrices. A number is added to a matrix only if it is a multiple of
// \mathbb{1}.
func (p *Parser) add(a, b Value, at int) (Value, error) {
	if a.Matrices == nil && b.Matrices == nil {
		v, err := p.charge(a.Add(b.Value))
		return Value{Value: v, Unit: a.Unit || b.Unit}, err
	}
	m, n, err := p.squares(a, b, at)
	if err != nil {
		return Value{}, err
	}
	return single(p.build(m.Dim(), m.Dim(), func(i, j int) hybrid.Value { return m.At(i, j).Add(n.At(i, j)) }))
}

// combine returns a/b if the sign is '/', the Kronecker product if it is '⊗', and a·b for any other sign. In a product
// or a quotient, each value may be a number or a matrix, and a number scales every matrix of a list.
// A division by a matrix is a·b⁻¹. An error is reported at the position at.
func (p *Parser) combine(a Value, sign rune, b Value, at int) (v Value, err error) {
	switch {
	case sign == '⊗':
		return p.kron(a, b, at)
	case sign == '/' && b.Matrices != nil:
		b, err = p.matrixPower(b, hybrid.Int(-1), at)
		if err != nil {
			return Value{}, err
		}
	case sign == '/' && b.Z == 0:
		return Value{}, p.Invalid(at, "division by zero")
	case sign == '/' && a.Matrices == nil:
		p.work += b.InverseCost()
		a.Value, err = p.charge(a.Div(b.Value))
		return a, err
	case sign == '/':
		p.work += b.InverseCost()
		b.Value = hybrid.Int(1).Div(b.Value)
	}
	switch {
	case a.Matrices == nil && b.Matrices == nil:
		v.Unit = a.Unit || b.Unit
		v.Value, err = p.charge(a.Mul(b.Value))
		return v, err
	case a.Matrices == nil:
		return p.eachEntry(b, a.Mul)
	case b.Matrices == nil:
		return p.eachEntry(a, b.Mul)
	}
	m, n, err := p.squares(a, b, at)
	if err != nil {
		return Value{}, err
	}
	return single(p.mul(m, n))
}

// plusProduct returns sum + a·b, and adds its cost to p.work. The caller must check that the work is still affordable.
func (p *Parser) plusProduct(sum, a, b hybrid.Value) hybrid.Value {
	// These are the steps that every call costs, and that a product which is not 0 adds. Even two floats are not
	// cheap, since each is first tried as a short decimal.
	const perZero, perTerm = 5, 100
	p.work += perZero
	if a.Z == 0 || b.Z == 0 {
		return sum
	}
	product, first := a.Mul(b).Cost()
	sum, second := sum.Add(product).Cost()
	p.work += perTerm + first + second
	return sum
}

// mul returns the product m·n of two square matrices of one size.
func (p *Parser) mul(m, n hybrid.Matrix) (hybrid.Matrix, error) {
	return p.build(m.Dim(), m.Dim(), func(i, j int) (sum hybrid.Value) {
		for k := 0; k < m.Dim() && p.affordable(); k++ {
			sum = p.plusProduct(sum, m.At(i, k), n.At(k, j))
		}
		return sum
	})
}

// kron returns the Kronecker product of two square matrices. The index of b runs fastest.
func (p *Parser) kron(a, b Value, at int) (Value, error) {
	m, _, err := p.squares(a, a, at)
	if err != nil {
		return Value{}, err
	}
	n, _, err := p.squares(b, b, at)
	if err != nil {
		return Value{}, err
	}
	d := n.Dim()
	return single(p.build(m.Dim()*d, m.Dim()*d, func(i, j int) hybrid.Value {
		return m.At(i/d, j/d).Mul(n.At(i%d, j%d))
	}))
}

// matrixPower returns an integer power of a square matrix, by repeated squaring. A negative power needs the inverse.
func (p *Parser) matrixPower(base Value, exponent hybrid.Value, at int) (Value, error) {
	m, _, err := p.squares(base, base, at)
	if err != nil {
		return Value{}, err
	}
	k, ok := exponent.Integer()
	if !ok {
		return Value{}, p.Invalid(at, "the power of a matrix must be an integer")
	}
	result, err := p.Identity(m.Dim(), hybrid.Int(1))
	if err == nil && k < 0 {
		m, err = p.inverse(m, at)
		k = -k
	}
	for ; k > 0 && err == nil; k >>= 1 {
		if k&1 == 1 {
			result, err = p.mul(result, m)
		}
		if k > 1 && err == nil {
			m, err = p.mul(m, m)
		}
	}
	return single(result, err)
}

// inverse returns m⁻¹, by Gauss–Jordan elimination on the rows of (m | 1), with the largest pivot in each column.
func (p *Parser) inverse(m hybrid.Matrix, at int) (hybrid.Matrix, error) {
	const singular = 1e-9 // a pivot up to this, relative to the largest entry, counts as 0
	n := m.Dim()
	if err := p.count(4 * int64(n) * int64(n)); err != nil {
		return hybrid.Matrix{}, err
	}
	rows := make([][]hybrid.Value, n)
	for i := range rows {
		rows[i] = make([]hybrid.Value, 2*n)
		rows[i][n+i] = hybrid.Int(1)
		for j := range n {
			rows[i][j] = m.At(i, j)
		}
	}
	for j := 0; j < n && p.affordable(); j++ {
		for i := j + 1; i < n; i++ {
			if cmplx.Abs(rows[i][j].Z) > cmplx.Abs(rows[j][j].Z) {
				rows[i], rows[j] = rows[j], rows[i]
			}
		}
		if !(cmplx.Abs(rows[j][j].Z) > singular*m.Floats().MaxAbs()) {
			return hybrid.Matrix{}, p.Invalid(at, "the matrix has no inverse")
		}
		p.work += rows[j][j].InverseCost() + float64(n*n)
		// Scale row j to a pivot of 1, and clear column j in all rows with it. That clears row j too, so put it back.
		pivot := make([]hybrid.Value, 2*n)
		p.addRow(pivot, rows[j][j].Inv(), rows[j])
		for _, row := range rows {
			p.addRow(row, row[j].Neg(), pivot)
		}
		rows[j] = pivot
	}
	return p.build(n, n, func(i, j int) hybrid.Value { return rows[i][n+j] })
}

// addRow adds factor times row to the row called to. It stops early if the budget of work is used up.
func (p *Parser) addRow(to []hybrid.Value, factor hybrid.Value, row []hybrid.Value) {
	for k := 0; k < len(row) && p.affordable(); k++ {
		to[k] = p.plusProduct(to[k], factor, row[k])
	}
}
