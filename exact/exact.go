// Package exact gives characters, irreps and Clebsch–Gordan matrices as exact
// numbers, in the same bases and gauge as the floats. It also has polynomials,
// Hamiltonians, and the matrices of packages corep, space and projective.
//
// Nothing is guessed from a float. Each matrix is computed again in exact
// arithmetic, and returned only once that has shown that it intertwines and is
// normalized. Where that cannot be done, the error is [ErrInexact], and the
// floats are still good.
//
// A user's basis counts if package format read it from exact text, such as
// sqrt(3)/2, or if its floats are short decimals, such as 0.5, that obey the
// relations exactly.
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

// ErrInexact says that no exact form was had, because a basis is known only as
// floats, or because the proof would pass Limits.ProofSteps. In the second case
// the error wraps [qgroup.ErrLimit] too.
var ErrInexact = proof.ErrInexact

// A Number is a sum of roots of unity times a square root. The zero value is 0.
type Number struct {
	text, latex, mathematica string
	value                    complex128
}

func newNumber(n spell.Number) Number {
	return Number{n.Text, n.LaTeX, n.Mathematica(), n.Exact.Complex()}
}

// Complex128 returns the value of the exact form, rounded.
func (n Number) Complex128() complex128 { return n.value }

// String returns the shortest customary form that was found, such as 1/2, -i/√2,
// √(2/3), ω/√3, (1+√5)/4 or e^(3πi/8). Here ω is e^(2πi/3). Package format reads it back.
func (n Number) String() string { return cmp.Or(n.text, "0") }

// LaTeX returns the same form for math mode.
func (n Number) LaTeX() string { return cmp.Or(n.latex, "0") }

// Mathematica returns the same form in the Wolfram Language.
func (n Number) Mathematica() string { return cmp.Or(n.mathematica, "0") }

// A Matrix is a row-major matrix of exact numbers.
type Matrix struct {
	rows, cols int
	entries    spell.Numbers
}

func newMatrix(j *job.Job, rows, cols int, entries []cyclo.Radical) (Matrix, error) {
	numbers, err := spell.NewNumbers(j, entries)
	if err != nil {
		return Matrix{}, err
	}
	return Matrix{rows, cols, numbers}, nil
}

// prove runs a proof under some limits and options, and spells the entries that it gives.
func prove(limits job.Limits, options []qgroup.Option, rows, cols int, find func(*job.Job) ([]cyclo.Radical, error)) (Matrix, error) {
	j := bridge.Job(limits, options)
	entries, err := find(j)
	if err != nil {
		return Matrix{}, err
	}
	return newMatrix(j, rows, cols, entries)
}

// Dims returns the size of the matrix.
func (m Matrix) Dims() (rows, cols int) { return m.rows, m.cols }

// At returns the entry in row i and column j, or NaN if there is none.
func (m Matrix) At(i, j int) Number {
	if i < 0 || i >= m.rows || j < 0 || j >= m.cols {
		return Number{"NaN", "NaN", "Indeterminate", cmplx.NaN()}
	}
	return newNumber(m.entries.At(i*m.cols + j))
}

// String returns the entries in aligned rows.
func (m Matrix) String() string {
	return grid.Matrix(m.rows, m.cols, func(i, j int) grid.Cell { return grid.Cell{Text: m.At(i, j).String()} }).String()
}

// Character returns the character of r at element x. It is exact in every basis.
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

// At returns the matrix of element x in a representation.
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

// Coefficients returns c.Matrix() in closed form, for any symmetry. Corepresentations must be unitary.
// Wave vectors must be rational, as for [SpaceAt], and the values of factor systems must be roots of unity.
func Coefficients(c qgroup.Decomposition, options ...qgroup.Option) (Matrix, error) {
	d := split.Open(c)
	if d == nil {
		return Matrix{}, core.Foreign("the CG matrix")
	}
	return prove(d.Origin.Limits(), options, d.Rows(), d.Cols(), d.Prove)
}

// CG is [Coefficients] for irreps.
func CG(c *qgroup.CG, options ...qgroup.Option) (Matrix, error) { return Coefficients(c, options...) }
