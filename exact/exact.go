package exact

import (
	"cmp"
	"math/cmplx"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// ErrInexact says that no closed form could be proven. The usual causes are a basis that is known only as floats or
// obeys its relations only approximately, and a proof that would pass the limit ProofSteps. In the last case, the error
// wraps [qgroup.ErrLimit] too. Test for it with [errors.Is].
var ErrInexact = proof.ErrInexact

// A Number is an exact number: a sum of roots of unity with rational coefficients, times a square root.
// The zero value is 0.
type Number struct {
	text, latex, mathematica string
	value                    complex128
}

func newNumber(n spell.Number) Number {
	return Number{n.Text, n.LaTeX, n.Mathematica(), n.Exact.Complex()}
}

// Complex128 returns the value of n, rounded to floats.
func (n Number) Complex128() complex128 { return n.value }

// String returns the shortest customary form that was found for n, such as 1/2, -i/√2, √(2/3), ω/√3, (1+√5)/4 or
// e^(3πi/8). Here ω is e^(2πi/3). Package format can read this text back.
func (n Number) String() string { return cmp.Or(n.text, "0") }

// LaTeX returns the form of [Number.String] for LaTeX's math mode, without dollar signs.
func (n Number) LaTeX() string { return cmp.Or(n.latex, "0") }

// Mathematica returns the form of [Number.String] in the Wolfram Language.
func (n Number) Mathematica() string { return cmp.Or(n.mathematica, "0") }

// A Matrix is a matrix of exact numbers. It cannot be changed.
type Matrix struct {
	rows, cols int
	entries    spell.Numbers
}

// newMatrix finds the forms of the entries, which are listed row by row.
func newMatrix(j *job.Job, rows, cols int, entries []cyclo.Radical) (Matrix, error) {
	numbers, err := spell.NewNumbers(j, entries)
	if err != nil {
		return Matrix{}, err
	}
	return Matrix{rows, cols, numbers}, nil
}

// prove calls find for the proven entries of a rows×cols matrix, row by row, and returns that matrix with its forms.
// The job has the given limits, as the options change them.
func prove(
	limits job.Limits, options []qgroup.Option, rows, cols int, find func(*job.Job) ([]cyclo.Radical, error),
) (Matrix, error) {
	j := bridge.Job(limits, options)
	entries, err := find(j)
	if err != nil {
		return Matrix{}, err
	}
	return newMatrix(j, rows, cols, entries)
}

// Dims returns the number of rows and of columns.
func (m Matrix) Dims() (rows, cols int) { return m.rows, m.cols }

// At returns the entry in row i and column j, both counted from 0. If an index is out of range, the result is a Number
// whose value and text are NaN.
func (m Matrix) At(i, j int) Number {
	if i < 0 || i >= m.rows || j < 0 || j >= m.cols {
		return Number{"NaN", "NaN", "Indeterminate", cmplx.NaN()}
	}
	return newNumber(m.entries.At(i*m.cols + j))
}

// String returns the entries as text, with a line for each row and with aligned columns.
func (m Matrix) String() string {
	cell := func(i, j int) grid.Cell { return grid.Cell{Text: m.At(i, j).String()} }
	return grid.Matrix(m.rows, m.cols, cell).String()
}

// Character returns the character of r at the element x, in closed form. A character does not depend on the basis, so
// this works even if the matrices of r are known only as floats.
func Character(r *qgroup.Irrep, x int) (Number, error) {
	inside, err := bridge.OpenIrrep(r)
	if err != nil {
		return Number{}, err
	}
	if err := inside.Group.CheckElements([]int{x}); err != nil {
		return Number{}, err
	}
	return newNumber(spell.NewNumber(inside.ExactCharacter(x))), nil
}

// At returns the matrix of the element x in the representation r, in closed form.
func At(r qgroup.Representation, x int, options ...qgroup.Option) (Matrix, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return Matrix{}, err
	}
	if err := inside.Group.CheckElements([]int{x}); err != nil {
		return Matrix{}, err
	}
	return prove(inside.Group.Limits, options, inside.Dim, inside.Dim, func(j *job.Job) ([]cyclo.Radical, error) {
		return inside.ExactAt(j, x)
	})
}

// Coefficients returns the Clebsch–Gordan matrix c.Matrix() in closed form, with the same rows and columns. It takes a
// decomposition of any symmetry, with these conditions: corepresentations must be unitary, wave vectors must be
// rational as for [SpaceAt], and the values of a factor system must be roots of unity.
func Coefficients(c qgroup.Decomposition, options ...qgroup.Option) (Matrix, error) {
	d := split.Open(c)
	if d == nil {
		return Matrix{}, core.Foreign("the CG matrix")
	}
	return prove(d.Origin.Limits(), options, d.Rows(), d.Cols(), d.Prove)
}

// CG is [Coefficients] for the ordinary representations of a finite group.
func CG(c *qgroup.CG, options ...qgroup.Option) (Matrix, error) { return Coefficients(c, options...) }
