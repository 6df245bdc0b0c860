package expr

import (
	"fmt"
	"math/cmplx"

	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// build returns a matrix whose entries are paid for. It leaves out the work after a failure.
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

// eachEntry applies a function to a number, or to the entries of all matrices.
func (p *Parser) eachEntry(v Value, f func(hybrid.Value) hybrid.Value) (Value, error) {
	if v.Matrices == nil {
		v.Value = f(v.Value)
		return v, nil
	}
	out := Value{Whole: v.Whole}
	for _, m := range v.Matrices {
		rows, cols := m.Dims()
		// The text has paid for these once.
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

func (p *Parser) adjoint(v Value) (Value, error) {
	v, err := p.transpose(v)
	if err != nil {
		return Value{}, err
	}
	return p.conjugate(v)
}

// one returns the matrix that a value must be.
func (p *Parser) one(v Value, at int) (hybrid.Matrix, error) {
	switch len(v.Matrices) {
	case 0:
		return hybrid.Matrix{}, p.Invalid(at, `a number stands where a matrix must; write the identity as eye(n) or \mathbb{1}`)
	case 1:
		return v.Matrices[0], nil
	}
	return hybrid.Matrix{}, p.Invalid(at, "a list of matrices stands where one matrix must")
}

// squares returns two values as square matrices of one size.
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
		err = p.Invalid(at, fmt.Sprintf("arithmetic needs square matrices of one size, and these are %d×%d and %d×%d", x.Rows, x.Cols, y.Rows, y.Cols))
	}
	return m, n, err
}

// Identity returns a multiple of the identity.
func (p *Parser) Identity(n int, factor hybrid.Value) (hybrid.Matrix, error) {
	return p.buildDiagonal(n, func(int) hybrid.Value { return factor })
}

// buildDiagonal is build for a diagonal matrix.
func (p *Parser) buildDiagonal(n int, entry func(i int) hybrid.Value) (hybrid.Matrix, error) {
	return p.build(n, n, func(i, j int) hybrid.Value {
		if i != j {
			return hybrid.Value{}
		}
		return entry(i)
	})
}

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

// combine returns a quotient, a Kronecker product or, for any other sign, a product.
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

// plusProduct returns sum + a·b, and pays for it.
func (p *Parser) plusProduct(sum, a, b hybrid.Value) hybrid.Value {
	const perZero, perTerm = 5, 100 // floats are tried as short decimals first
	p.work += perZero
	if a.Z == 0 || b.Z == 0 {
		return sum
	}
	product, first := a.Mul(b).Cost()
	sum, second := sum.Add(product).Cost()
	p.work += perTerm + first + second
	return sum
}

func (p *Parser) mul(m, n hybrid.Matrix) (hybrid.Matrix, error) {
	return p.build(m.Dim(), m.Dim(), func(i, j int) (sum hybrid.Value) {
		for k := 0; k < m.Dim() && p.affordable(); k++ {
			sum = p.plusProduct(sum, m.At(i, k), n.At(k, j))
		}
		return sum
	})
}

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
	return single(p.build(m.Dim()*d, m.Dim()*d, func(i, j int) hybrid.Value { return m.At(i/d, j/d).Mul(n.At(i%d, j%d)) }))
}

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

// inverse eliminates, with the largest pivot in each column.
func (p *Parser) inverse(m hybrid.Matrix, at int) (hybrid.Matrix, error) {
	const singular = 1e-9 // a pivot, relative to the largest entry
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
		pivot := make([]hybrid.Value, 2*n)
		p.addRow(pivot, rows[j][j].Inv(), rows[j])
		for _, row := range rows {
			p.addRow(row, row[j].Neg(), pivot)
		}
		rows[j] = pivot
	}
	return p.build(n, n, func(i, j int) hybrid.Value { return rows[i][n+j] })
}

// addRow adds a multiple of one row to another.
func (p *Parser) addRow(to []hybrid.Value, factor hybrid.Value, row []hybrid.Value) {
	for k := 0; k < len(row) && p.affordable(); k++ {
		to[k] = p.plusProduct(to[k], factor, row[k])
	}
}
