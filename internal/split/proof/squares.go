package proof

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// A role is how a representation acts on its index.
type role int

const (
	asFactor role = iota // by its matrices
	asTarget             // by their transposes, and in a sum over the group by those of their inverses
)

// A side is the matrices of a representation in one role.
type side struct {
	steps      Lazy[[]square] // of the group's chain
	generators job.Lazy[[]square]
}

// A square is a matrix in the forms that both kinds of arithmetic take.
type square struct {
	Matrix
	columns  []sparse
	residues *modular.Square
}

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

// steps returns the matrices of those of the group's chain.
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

func (r *Rep) generators(as role) []square {
	return *r.sides[as].generators.Must(func() *[]square { return newSquares(r.Generators, as) })
}

// across returns matrix s of each of some lists.
func across(lists [][]square, s int) []square {
	return each.Map(lists, func(list []square) square { return list[s] })
}

func operator(matrices []square) (o modular.Operator) {
	for _, a := range matrices {
		o = append(o, a.residues)
	}
	return o
}
