package proof

import (
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// Matrix is a row-major matrix of sums of roots of unity.
type Matrix struct {
	Rows, Cols int
	Data       []cyclo.Number
}

// NewMatrix returns a zero matrix.
func NewMatrix(rows, cols int) Matrix { return Matrix{rows, cols, make([]cyclo.Number, rows*cols)} }

func identity(n int) Matrix {
	m := NewMatrix(n, n)
	for i := range n {
		m.Data[i*n+i] = cyclo.Integer(1)
	}
	return m
}

// At returns one entry.
func (a Matrix) At(i, j int) cyclo.Number { return a.Data[i*a.Cols+j] }

func (a Matrix) row(i int) []cyclo.Number { return a.Data[i*a.Cols:][:a.Cols] }

func build(rows, cols int, entry func(i, j int) cyclo.Number) Matrix {
	m := NewMatrix(rows, cols)
	for i := range m.Data {
		m.Data[i] = entry(i/cols, i%cols)
	}
	return m
}

func (a Matrix) transpose() Matrix {
	return build(a.Cols, a.Rows, func(i, j int) cyclo.Number { return a.At(j, i) })
}

func (a Matrix) conj() Matrix {
	return build(a.Rows, a.Cols, func(i, j int) cyclo.Number { return a.At(i, j).Conj() })
}

func (a Matrix) scaleRows(factors []cyclo.Number) Matrix {
	return build(a.Rows, a.Cols, func(i, j int) cyclo.Number { return factors[i].Mul(a.At(i, j)) })
}

// plus returns a + factor·b.
func (a Matrix) plus(factor cyclo.Number, b Matrix) Matrix {
	return build(a.Rows, a.Cols, func(i, j int) cyclo.Number { return a.At(i, j).Add(factor.Mul(b.At(i, j))) })
}

func (a Matrix) equal(b Matrix) bool {
	for i, x := range a.Data {
		if !x.Equal(b.Data[i]) {
			return false
		}
	}
	return true
}

func size(numbers []cyclo.Number) (steps float64) {
	for _, x := range numbers {
		if !x.IsZero() {
			steps += float64(x.Size() + 1)
		}
	}
	return steps
}

// conductor returns one for all entries, or more than cyclo.MaxConductor.
func (a Matrix) conductor() int {
	n := 1
	for _, x := range a.Data {
		if n%x.Conductor() != 0 {
			n = cyclo.Join(n, x.Conductor())
		}
	}
	return n
}

// plan returns the steps of a·b, and how to find it modulo primes if that takes fewer.
func (m *Meter) plan(a, b Matrix) (float64, *modular.Product) {
	// The way through the residues and back takes at least so many steps for an entry. Once integers outgrow a word, exact arithmetic slows by this factor.
	const roundTrip, outgrown = 100, 6
	steps, sizes := 0.0, make([]float64, b.Rows)
	for k := range sizes {
		sizes[k] = size(b.row(k))
	}
	for i := range a.Data {
		steps += size(a.Data[i:i+1]) * sizes[i%a.Cols]
	}
	entries := float64(a.Rows) * float64(b.Cols)
	exact := steps + float64(len(a.Data)) + min(overhead*entries, overhead*steps+entries)
	if cyclo.TermCost*steps <= roundTrip*(entries+float64(len(b.Data))) {
		return exact, nil
	}
	exact += productSteps(a, b, steps) - steps
	f := m.field(cyclo.Join(a.conductor(), b.conductor()))
	if f == nil {
		return exact, nil
	}
	product := f.NewProduct(a.clearedRows(), b.transpose().clearedRows())
	if product.Primes > 1 {
		exact *= outgrown
	}
	if product.Steps() < exact {
		return product.Steps(), product
	}
	return exact, nil
}

// productSteps returns those of all products of entries in a·b, given a rough count of their pairs of terms.
func productSteps(a, b Matrix, pairs float64) (steps float64) {
	// Only long numbers are worth a look at each product.
	const long = 100
	if pairs < long*float64(len(a.Data))*float64(b.Cols) {
		return cyclo.TermCost * pairs
	}
	for i, x := range a.Data {
		for _, y := range b.row(i % a.Cols) {
			steps += x.MulCost(y)
		}
	}
	return steps
}

// mul returns a·b.
func (m *Meter) mul(a, b Matrix) (Matrix, error) {
	steps, product := m.plan(a, b)
	if product != nil {
		entries, err := product.Entries()
		return Matrix{a.Rows, b.Cols, entries}, err
	}
	if err := m.Spend(steps); err != nil {
		return Matrix{}, err
	}
	out, sums := NewMatrix(a.Rows, b.Cols), make([]cyclo.Sum, b.Cols)
	for i := range a.Rows {
		for k, x := range a.row(i) {
			for j := 0; j < b.Cols && !x.IsZero(); j++ {
				sums[j].AddProduct(x, b.At(k, j))
			}
		}
		for j := range sums {
			out.Data[i*b.Cols+j] = sums[j].Number()
		}
	}
	return out, nil
}

func (a Matrix) clearedRows() []*modular.Integers {
	rows := make([]*modular.Integers, a.Rows)
	for i := range rows {
		rows[i] = modular.Clear(a.row(i))
	}
	return rows
}

// mulFactor returns (1 ⊗ a ⊗ 1)·x, where the last unit matrix has size after.
func (m *Meter) mulFactor(a Matrix, after int, x Matrix) (Matrix, error) {
	before, width := x.Rows/(a.Cols*after), after*x.Cols
	out := Matrix{Rows: before * a.Rows * after, Cols: x.Cols}
	for i := range before {
		part, err := m.mul(a, Matrix{a.Cols, width, x.Data[i*a.Cols*width:][:a.Cols*width]})
		if err != nil {
			return Matrix{}, err
		}
		out.Data = append(out.Data, part.Data...)
	}
	return out, nil
}

func kron(a, b Matrix) Matrix {
	return build(a.Rows*b.Rows, a.Cols*b.Cols, func(i, j int) cyclo.Number {
		return a.At(i/b.Rows, j/b.Cols).Mul(b.At(i%b.Rows, j%b.Cols))
	})
}

func column(numbers []cyclo.Number) Matrix { return Matrix{len(numbers), 1, numbers} }
