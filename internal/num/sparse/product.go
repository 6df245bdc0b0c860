package sparse

import (
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A Product is the matrix a·b as a [LineReader]. It stores only the factors, and computes each entry when it is read.
type Product struct {
	a            LineReader
	b, transpose *Matrix // the second factor, by rows and by columns
	tidy         func(complex128) complex128
}

// NewProduct returns a·b, given a and the transpose of b. Each computed entry is passed through tidy, which can round
// noise to zero, and must map 0 to 0.
func NewProduct(j *job.Job, a LineReader, transpose *Matrix, tidy func(complex128) complex128) (*Product, error) {
	b, err := transpose.Transpose(j)
	return &Product{a, b, transpose, tidy}, err
}

func (p *Product) Dims() (rows, cols int) {
	rows, _ = p.a.Dims()
	return rows, p.b.Cols
}

func (p *Product) NonZero(yield func(Entry) bool) { EachRow(p, yield) }

func (p *Product) At(i, k int) complex128 {
	var sum complex128
	middles, values := p.transpose.Row(k)
	for at, middle := range middles {
		sum += values[at] * p.a.At(i, int(middle))
	}
	return p.tidy(sum)
}

func (p *Product) AppendRow(dst []dense.Term, i int) []dense.Term {
	return p.appendSum(dst, p.a.AppendRow(nil, i), p.b.AppendRow)
}

func (p *Product) AppendColumn(dst []dense.Term, k int) []dense.Term {
	return p.appendSum(dst, p.transpose.AppendRow(nil, k), p.a.AppendColumn)
}

// appendSum appends the non-zero entries of a linear combination of rows or columns to dst. For each weight w, it takes
// w.Value times the line that appendLine gives for w.Index.
func (p *Product) appendSum(dst, weights []dense.Term, appendLine func([]dense.Term, int) []dense.Term) []dense.Term {
	start := len(dst)
	for _, w := range weights {
		from := len(dst)
		dst = appendLine(dst, w.Index)
		for i := from; i < len(dst); i++ {
			dst[i].Value *= w.Value
		}
	}
	sums := Merge(dst[start:])
	for i, t := range sums {
		sums[i].Value = p.tidy(t.Value)
	}
	return dst[:start+len(Chop(sums, 0))]
}

// Expand returns the product as a dense matrix. It adds straight into the result and sorts nothing, so for a dense a it
// is faster than the function [Expand]. It does not check the size against the limits.
func (p *Product) Expand(j *job.Job) (dense.Matrix, error) {
	rows, cols := p.Dims()
	out, err := dense.Allocate(j, rows, cols)
	if err != nil {
		return out, err
	}
	return out, j.Each(rows, float64(rows)*float64(p.b.Len()), func(i int) error {
		sums := out.Row(i)
		for _, t := range p.a.AppendRow(make([]dense.Term, 0, p.b.Rows), i) {
			columns, values := p.b.Row(t.Index)
			for at, k := range columns {
				sums[k] += t.Value * values[at]
			}
		}
		for k, v := range sums {
			sums[k] = p.tidy(v)
		}
		return nil
	})
}
