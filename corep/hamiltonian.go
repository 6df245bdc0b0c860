package corep

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/model/polynomial"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/print/sheet"
)

// A Field is a vector of real variables. An element x turns it into Rep(x)·vector, and into minus that if x is antiunitary and the field is Odd.
type Field struct {
	Rep    qgroup.Representation // real and orthogonal, of [Group.Base]; such as catalog.Vector
	Names  []string              // one for each component; or one, such as "k", for k1, k2, …
	Degree int                   // of the polynomials in this field
	Odd    bool                  // under time reversal, as a momentum or a magnetic field is, and a strain is not
}

// A Hamiltonian is a Hermitian matrix whose entries are polynomials in the components of some fields.
type Hamiltonian hamiltonianHandle

// A Monomial is a Hermitian matrix, and a power of each component of each field in turn.
type Monomial struct {
	Matrix qgroup.Matrix
	Powers []int
}

// Hamiltonians returns a basis, over ℝ, of the Hermitian matrices H(v) on r that have the given degree in each field and satisfy
//
//	r(x)·H(v)·r(x)† = H(x·v)
//
// for every element, with conj(H(v)) if it is antiunitary. These are the terms of a k·p Hamiltonian. With no fields they are constant.
//
// The multiples of the unit matrix come first, and the others are traceless. The basis is in reduced echelon form: the first
// monomial in the first entry of each term has the coefficient 1 or i, and that part of it is 0 in the other terms.
// A coefficient below 1e-3 of the term's length is passed over in this. The matrices of r and of the fields must be unitary.
func Hamiltonians(r Representation, fields []Field, options ...qgroup.Option) ([]*Hamiltonian, error) {
	insides, s, err := openAll(options, r)
	if err != nil {
		return nil, err
	}
	opened := make([]innercorep.Field, len(fields))
	for i, f := range fields {
		variables, err := bridge.OpenRep(f.Rep)
		if err != nil {
			return nil, fmt.Errorf("field %d: %w", i, err)
		}
		opened[i] = innercorep.Field{Rep: variables, Names: f.Names, Degree: f.Degree, Odd: f.Odd}
	}
	terms, err := insides[0].Hamiltonians(s, opened)
	var list []*Hamiltonian
	for _, h := range terms {
		list = append(list, (*Hamiltonian)(bridge.Wrap(&h.Held)))
	}
	return list, err
}

// Monomials returns the terms of h, in dictionary order of their variables.
func (h *Hamiltonian) Monomials() []Monomial {
	inside := bridge.Inside(h)
	monomials := make([]Monomial, len(inside.Powers))
	for i, powers := range inside.Powers {
		monomials[i] = Monomial{bridge.Matrix(inside.Matrices[i]), slices.Clone(powers)}
	}
	return monomials
}

// Eval returns the matrix at the components of all fields in turn. It is empty if they are too few or too many.
func (h *Hamiltonian) Eval(components []float64) qgroup.Matrix {
	inside := bridge.Inside(h)
	if len(components) != len(inside.Names) {
		return qgroup.Matrix{}
	}
	sum := dense.New(inside.Rep.Dim(), inside.Rep.Dim())
	for i, powers := range inside.Powers {
		dense.Axpy(sum.Data, complex(polynomial.Eval(1, powers, components), 0), inside.Matrices[i].Data)
	}
	return bridge.Matrix(sum)
}

// String returns the matrix of polynomials, in proven closed form if that can be had, and otherwise in decimals with a note.
func (h *Hamiltonian) String() string {
	inside := bridge.Inside(h)
	s := sheet.Hamiltonian(inside.Rep.Group.Job(), inside.Described())
	_ = s.FindForms() // after any failure it has decimals
	return s.Grid().String()
}
