package sheet

import (
	"fmt"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// AsRules turns a CG matrix U into contraction rules, which are the rows of its inverse. It leaves any other sheet as it is.
func (s *Sheet) AsRules() error {
	c := s.Coefficients
	if c == nil {
		return nil
	}
	letters, dims := "abcdefghklmnpqrstuvwxyz", c.Dims()
	if len(dims) > len(letters) {
		return fmt.Errorf("%w: rules have letters for %d factors", job.ErrLimit, len(letters))
	}
	transpose, err := s.invert()
	if err != nil {
		return err
	}
	s.Note = c.RulesNote(letters)
	s.setFormulas(func(yield func(Formula) bool) {
		for i, b := range c.Blocks {
			for l := range b.Dim {
				rule := Formula{Name: c.RuleName(i, l)}
				for _, t := range transpose.AppendColumn(nil, b.Column+l) {
					rule.Terms = append(rule.Terms, Term{t.Index*s.Shape[1] + b.Column + l, components(letters, dims, t.Index)})
				}
				// Papers put a₃b₃ before a₁b₂ + a₂b₁.
				rule.Terms = first(rule.Terms, hasOneIndex)
				if !yield(rule) {
					return
				}
			}
		}
	}, s.rule)
	return nil
}

// components returns those of the factors whose product belongs to a row.
func components(letters string, dims []int, row int) []Factor {
	factors := make([]Factor, len(dims))
	for i, dim := range slices.Backward(dims) {
		factors[i] = Factor{Name: letters[i : i+1], Power: 1}
		if dim > 1 {
			factors[i].Index = row%dim + 1
		}
		row /= dim
	}
	return factors
}

func hasOneIndex(t Term) bool {
	return !slices.ContainsFunc(t.Factors, func(f Factor) bool { return f.Index != t.Factors[0].Index })
}

// invert gives the sheet the values of the transpose of the inverse, and returns a matrix that is zero where those are.
func (s *Sheet) invert() (sparse.LineReader, error) {
	value, prove, u := s.Value, s.entries, s.Coefficients.U()
	if s.Coefficients.Unitary {
		s.Value = func(i int) complex128 { return dense.Conj(value(i)) }
		s.proveBy(func() ([]cyclo.Radical, error) {
			entries, err := prove()
			conjugates := make([]cyclo.Radical, len(entries))
			for i, x := range entries {
				conjugates[i] = cyclo.Radical{C: x.C.Conj(), Q: x.Q}
			}
			return conjugates, err
		})
		return u, nil
	}
	if s.Shape[0] != s.Shape[1] {
		return nil, fmt.Errorf("%w: in such a basis the rules come from the inverse of the whole matrix, so ask for all targets", job.ErrNotUnitary)
	}
	floats, err := sparse.Expand(s.Job, "the CG matrix", u)
	if err != nil {
		return nil, err
	}
	w := dense.Work{Job: s.Job}
	inverse, _ := w.Invert(floats)
	transpose := inverse.Transpose()
	chopInverse(transpose, floats)
	s.Value = func(i int) complex128 { return transpose.Data[i] }
	s.proveBy(func() ([]cyclo.Radical, error) {
		if s.Ordinary() == nil {
			return nil, fmt.Errorf("%w: the basis is not unitary", proof.ErrInexact)
		}
		return s.Ordinary().ProveInverse(s.Job, transpose)
	})
	return (*sparse.Full)(&transpose), w.Err
}

// chopInverse clears the rounding in the transpose of the inverse of u. Entry (p, l) counts by what it
// adds to row l of the unit matrix, which no scale of the variables changes. The largest such share is u's condition.
func chopInverse(transpose, u dense.Matrix) {
	const rounding, least = 1e-15, 1e-12
	sizes, lengths := make([]float64, u.Cols), u.RowLengths()
	for i, v := range transpose.Data {
		sizes[i%u.Cols] = max(sizes[i%u.Cols], cmplx.Abs(v)*lengths[i/u.Cols])
	}
	noise := max(least, rounding*slices.Max(sizes))
	for i, v := range transpose.Data {
		transpose.Data[i] = dense.Chop(v, noise*sizes[i%u.Cols]/lengths[i/u.Cols])
	}
}

// rule writes a sum with the size of its smallest coefficient taken out, unless that is longer.
func (s *Sheet) rule(terms []Term) grid.Cell {
	plain := printed.sum(terms, s.cell)
	if len(terms) < 2 {
		return plain
	}
	common := s.scaleOf(s.smallest(terms), 1)
	// A small decimal may have few digits, and a letter is shorter than what it would leave.
	const widestRange = 1e3
	stands := func(t Term) bool {
		if s.Form == nil {
			return cmplx.Abs(s.Value(t.Entry)) > widestRange*common.size
		}
		return s.cell(t.Entry).Text != s.Form(t.Entry).Text
	}
	if slices.ContainsFunc(terms, stands) {
		return plain
	}
	factor := common.cell()
	sum := printed.sum(terms, func(i int) grid.Cell { return common.divide(i, 1) })
	if below, ok := strings.CutPrefix(factor.Text, "1/"); ok {
		sum.Text, sum.LaTeX = "("+sum.Text+")/"+below, "("+sum.LaTeX+")"+factor.LaTeX[1:]
	} else {
		sum.Text, sum.LaTeX = bracketed(factor.Text)+"·("+sum.Text+")", bracketed(factor.LaTeX)+`\,(`+sum.LaTeX+")"
	}
	if grid.Width(sum.Text) > grid.Width(plain.Text) {
		return plain
	}
	return sum
}

func bracketed(number string) string {
	if polynomial.IsSum(number) {
		return "(" + number + ")"
	}
	return number
}
