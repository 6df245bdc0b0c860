package proof

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// Matrix is a matrix of cyclotomic numbers, stored row by row. The functions of this package that take neither a meter
// nor a field charge nothing: their work is linear in the size of their arguments or result, and their callers pay.
type Matrix = ring.Matrix[cyclo.Number]

func newMatrix(rows, cols int) Matrix { return ring.New[cyclo.Number](rows, cols) }

// inRows returns the numbers as a matrix with the given number of rows. The matrix shares their memory.
func inRows(rows int, numbers []cyclo.Number) Matrix {
	return Matrix{Rows: rows, Cols: len(numbers) / rows, Data: numbers}
}

// column returns the numbers as a matrix with one column. The matrix shares their memory.
func column(numbers []cyclo.Number) Matrix { return Matrix{Rows: len(numbers), Cols: 1, Data: numbers} }

func identity(n int) Matrix { return ring.Identity(new(Field), n) }

func conj(a Matrix) Matrix { return a.Map(cyclo.Number.Conj) }

func equal(a, b Matrix) bool { return slices.EqualFunc(a.Data, b.Data, cyclo.Number.Equal) }

// scaleRows returns a with each row i multiplied by factors[i].
func scaleRows(a Matrix, factors []cyclo.Number) Matrix {
	return ring.Build(a.Rows, a.Cols, func(i, j int) cyclo.Number { return factors[i].Mul(a.At(i, j)) })
}

// plus returns a + factor·b.
func plus(a Matrix, factor cyclo.Number, b Matrix) Matrix {
	return ring.Build(a.Rows, a.Cols, func(i, j int) cyclo.Number { return a.At(i, j).Add(factor.Mul(b.At(i, j))) })
}

// size measures the work of multiplying by each of the numbers. It is about their count of terms, and zeros are free.
func size(numbers []cyclo.Number) (steps float64) {
	for _, x := range numbers {
		if !x.IsZero() {
			steps += float64(x.Size() + 1)
		}
	}
	return steps
}

// conductorOf returns a conductor for all the numbers, or more than cyclo.MaxConductor.
func conductorOf(numbers []cyclo.Number) int {
	n := 1
	for _, x := range numbers {
		if n%x.Conductor() != 0 {
			n = cyclo.Join(n, x.Conductor())
		}
	}
	return n
}

// plan chooses the arithmetic for a·b, and returns its estimated steps. If residues are cheaper, it also returns the
// prepared product. A nil product means exact arithmetic.
func (m *Meter) plan(a, b Matrix) (float64, *modular.Product) {
	// The way to the residues and back takes at least roundTrip steps for each entry. Exact arithmetic slows down by
	// the factor outgrown once its integers outgrow a word.
	const roundTrip, outgrown = 100, 6
	// The variable steps counts roughly the pairs of terms that exact arithmetic multiplies. If they are few, residues
	// cannot win.
	steps, sizes := 0.0, make([]float64, b.Rows)
	for k := range sizes {
		sizes[k] = size(b.Row(k))
	}
	for i := range a.Data {
		steps += size(a.Data[i:i+1]) * sizes[i%a.Cols]
	}
	entries := float64(a.Rows) * float64(b.Cols)
	// Exact arithmetic also scans a, and pays the overhead for each entry of the result that can be nonzero.
	exact := steps + float64(len(a.Data)) + min(overhead*entries, overhead*steps+entries)
	if cyclo.TermCost*steps <= roundTrip*(entries+float64(len(b.Data))) {
		return exact, nil
	}
	// Otherwise estimate both ways with more care: a better cost of the products replaces the rough count. A result
	// that needs a second prime is taken to have outgrown a word.
	exact += productSteps(a, b, steps) - steps
	f := m.field(cyclo.Join(conductorOf(a.Data), conductorOf(b.Data)))
	if f == nil {
		return exact, nil
	}
	product := f.NewProduct(clearedRows(a), clearedRows(b.Transpose()))
	if product.Primes > 1 {
		exact *= outgrown
	}
	if product.Steps() < exact {
		return product.Steps(), product
	}
	return exact, nil
}

// productSteps estimates the steps of all products of two entries in a·b, given a rough count of their pairs of terms.
func productSteps(a, b Matrix, pairs float64) (steps float64) {
	// Estimating each product by itself pays only if they have this many pairs of terms on average.
	const long = 100
	if pairs < long*float64(len(a.Data))*float64(b.Cols) {
		return cyclo.TermCost * pairs
	}
	for i, x := range a.Data {
		for _, y := range b.Row(i % a.Cols) {
			steps += x.MulCost(y)
		}
	}
	return steps
}

// mul returns a·b, in the arithmetic that plan chooses.
func (m *Meter) mul(a, b Matrix) (Matrix, error) {
	steps, product := m.plan(a, b)
	if product != nil {
		entries, err := product.Entries()
		return Matrix{Rows: a.Rows, Cols: b.Cols, Data: entries}, err
	}
	if err := m.Spend(steps); err != nil {
		return Matrix{}, err
	}
	out, sums := newMatrix(a.Rows, b.Cols), make([]cyclo.Sum, b.Cols)
	for i := range a.Rows {
		for k, x := range a.Row(i) {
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

// clearedRows returns each row of a with its denominators cleared, as package modular takes it.
func clearedRows(a Matrix) []*modular.Integers {
	rows := make([]*modular.Integers, a.Rows)
	for i := range rows {
		rows[i] = modular.Clear(a.Row(i))
	}
	return rows
}

// mulFactor returns (1 ⊗ a ⊗ 1)·x, without forming the Kronecker product. The last identity has the dimension after,
// and the dimension of the first follows from the rows of x. The matrix a need not be square.
func (m *Meter) mulFactor(a Matrix, after int, x Matrix) (Matrix, error) {
	before, width := x.Rows/(a.Cols*after), after*x.Cols
	out := Matrix{Rows: before * a.Rows * after, Cols: x.Cols}
	for i := range before {
		part, err := m.mul(a, inRows(a.Cols, x.Data[i*a.Cols*width:][:a.Cols*width]))
		if err != nil {
			return Matrix{}, err
		}
		out.Data = append(out.Data, part.Data...)
	}
	return out, nil
}

// kron returns the Kronecker product a ⊗ b, in which the index of b runs fastest.
func kron(a, b Matrix) Matrix {
	return ring.Build(a.Rows*b.Rows, a.Cols*b.Cols, func(i, j int) cyclo.Number {
		return a.At(i/b.Rows, j/b.Cols).Mul(b.At(i%b.Rows, j%b.Cols))
	})
}
