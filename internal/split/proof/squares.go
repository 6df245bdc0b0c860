package proof

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// A role is the way in which a representation acts on its index of an intertwiner X.
type role int

const (
	// A factor multiplies X from the left, so its matrices act on its index as they are.
	asFactor role = iota
	// The target multiplies X from the right, so its matrices act by their transposes. In a sum over the group, X is
	// multiplied by c(g)⁻¹, so there they act by their inverse transposes.
	asTarget
)

// A side caches the matrices of a representation in one role.
type side struct {
	steps      Lazy[[]square]     // for the sum over the group; see Rep.steps
	generators job.Lazy[[]square] // for the test of intertwining; see Rep.generators
}

// A square is a square matrix in three forms: dense, by sparse columns for exact arithmetic, and for residues. It has
// nothing to do with the square a ⊗ a of a representation.
type square struct {
	Matrix
	columns  []sparse
	residues *modular.Square
}

// newSquares prepares the matrices for both kinds of arithmetic. For a target it transposes them.
func newSquares(matrices []Matrix, as role) *[]square {
	all := make([]square, len(matrices))
	for i, a := range matrices {
		if as == asTarget {
			a = a.Transpose()
		}
		all[i] = square{a, sparseColumns(a), modular.NewSquare(a.Rows, a.Data)}
	}
	return &all
}

// steps returns the matrices of the elements subgroups.Steps. Work along the chain needs no other matrices.
// For a target they are the inverse transposes. They are computed once, and charged to each meter that asks for them.
func (r *Rep) steps(m *Meter, subgroups *finite.Chain, as role) ([]square, error) {
	steps, err := r.sides[as].steps.Charge(m, func(m *Meter) (*[]square, error) {
		elements := slices.Clone(subgroups.Steps)
		for i := 0; as == asTarget && i < len(elements); i++ {
			elements[i] = r.Group.Inv(elements[i])
		}
		f := &Field{Meter: m}
		matrices := f.elements(r, elements)
		return newSquares(matrices, as), f.err
	})
	if err != nil {
		return nil, err
	}
	return *steps, nil
}

// generators returns the matrices of the generators. For a target they are the transposes.
func (r *Rep) generators(as role) []square {
	return *r.sides[as].generators.Must(func() *[]square { return newSquares(r.Generators, as) })
}

// across returns lists[i][s] for each i: the matrix of one element on each index of a tensor.
func across(lists [][]square, s int) []square {
	return each.Map(lists, func(list []square) square { return list[s] })
}

// operator returns the Kronecker product of the matrices, in the form that package modular takes.
func operator(matrices []square) (o modular.Operator) {
	for _, a := range matrices {
		o = append(o, a.residues)
	}
	return o
}
