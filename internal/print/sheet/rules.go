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

// AsRules turns the sheet of a Clebsch–Gordan matrix U into contraction rules, and leaves any other sheet as it is.
// There is a rule for each column l of U. It is the sum over the rows p of U⁻¹[l, p] times the product of the factors'
// components in row p. The array becomes the transpose of U⁻¹. AsRules must be called before [Sheet.FindForms].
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
					term := Term{t.Index*s.Shape[1] + b.Column + l, components(letters, dims, t.Index)}
					rule.Terms = append(rule.Terms, term)
				}
				// Terms whose indices are all equal come first, since papers put a₃b₃ before a₁b₂ + a₂b₁.
				rule.Terms = first(rule.Terms, hasOneIndex)
				if !yield(rule) {
					return
				}
			}
		}
	}, s.rule)
	return nil
}

// components returns the product of components, such as a₁b₂, that belongs to a row of U. Factor i is called letters[i]
// and has the dimension dims[i]. A factor of dimension 1 gets no index.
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

// hasOneIndex reports whether all factors of a term have the same index, as in a₃b₃.
func hasOneIndex(t Term) bool {
	return !slices.ContainsFunc(t.Factors, func(f Factor) bool { return f.Index != t.Factors[0].Index })
}

// invert replaces the values and the proof of the sheet by those of the transpose of U⁻¹. For a unitary U that is
// conj(U), and U may have the blocks of only some targets. Otherwise U must be square. The matrix that invert returns
// is non-zero in the same places as the new values, but its own values need not be the same.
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
		return nil, fmt.Errorf(
			"%w: in such a basis the rules come from the inverse of the whole matrix, so ask for all targets",
			job.ErrNotUnitary)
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

// chopInverse sets rounding noise to zero in transpose, which is the transpose of u⁻¹.
//
// A fixed threshold would not do, since the user's variables may have very different scales. Row l of the unit matrix
// is Σₚ transpose[p, l]·(row p of u). So entry (p, l) is judged by its share in that sum, |transpose[p, l]| times the
// length of row p of u, which no rescaling of the variables changes. An entry is noise if its share is tiny beside the
// largest share in its column. The largest share of all measures the condition of u, and so says what is tiny.
func chopInverse(transpose, u dense.Matrix) {
	// The relative threshold is rounding times the condition, but no less than least.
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

// rule writes the right side of a contraction rule. It takes out the absolute value of the smallest coefficient as a
// common factor, as in (a₁b₁ + a₂b₂)/√2, unless the result is longer than the plain sum.
func (s *Sheet) rule(terms []Term) grid.Cell {
	plain := printed.sum(terms, s.cell)
	if len(terms) < 2 {
		return plain
	}
	common := s.scaleOf(s.smallest(terms), 1)
	// The plain sum is also kept in two other cases. A decimal that is much smaller than another may have few correct
	// digits, and is a poor divisor. And a closed form that is abbreviated by a Greek letter is shorter than its
	// quotient would be.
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

// bracketed puts brackets around a number that is a sum, so that it can be used as a factor.
func bracketed(number string) string {
	if polynomial.IsSum(number) {
		return "(" + number + ")"
	}
	return number
}
