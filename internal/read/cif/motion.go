package cif

import (
	"math"
	"slices"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// roundedShift is the distance within which two translations count as equal. It allows for three decimals.
const roundedShift = 1e-3

// A motion is an operation in the form in which it acts on atoms.
type motion struct {
	rotation    euclid.Matrix // it acts on fractional coordinates
	translation euclid.Vector
	axial       euclid.Matrix // it acts on Cartesian moments, which inversion keeps and time reversal turns round
}

// move returns the image of a fractional position.
func (m motion) move(position euclid.Vector) euclid.Vector {
	return m.rotation.Apply(position).Add(m.translation)
}

// motions returns the motions of some operations in a lattice, with the identity first and without repeats. A rounded
// translation such as 0.3333 becomes the exact multiple of 1/24.
func (b *block) motions(ops []innerspace.Operation, lattice euclid.Matrix) (motions []motion, err error) {
	ops, err = b.checkedGroup(ops)
	exact := func(x float64) float64 {
		if fraction := math.Round(24*x) / 24; math.Abs(x-fraction) < roundedShift {
			return fraction
		}
		return x
	}
	for _, op := range ops {
		m := motion{translation: euclid.Vector(op.Translation).Map(exact)}
		for i := range 9 {
			m.rotation[i/3][i%3] = float64(op.Rotation[i/3][i%3])
		}
		m.axial = m.rotation.In(lattice.Transpose()).Scale(m.rotation.Det())
		if op.Reversal {
			m.axial = m.axial.Scale(-1)
		}
		motions = append(motions, m)
	}
	return motions, err
}

// An operationSet holds the translations that go with each rotation and time reversal.
type operationSet map[innerspace.Operation][]euclid.Vector

// has reports whether the set has an operation, up to a vector of the lattice.
func (set operationSet) has(op innerspace.Operation) bool {
	isSame := func(t euclid.Vector) bool { return t.Sub(op.Translation).Fraction().Largest() <= 2*roundedShift }
	return slices.ContainsFunc(set[innerspace.Operation{Rotation: op.Rotation, Reversal: op.Reversal}], isSame)
}

// add puts an operation in the set, and reports whether it is new.
func (set operationSet) add(op innerspace.Operation) bool {
	if set.has(op) {
		return false
	}
	linear := innerspace.Operation{Rotation: op.Rotation, Reversal: op.Reversal}
	set[linear] = append(set[linear], op.Translation)
	return true
}

// checkedGroup returns the operations with the identity first and without repeats. It refuses a list that is no group,
// since a line that is missing or mistyped would give a wrong crystal.
//
// It generates the group, and so needs far fewer products than those of all pairs. Each operation that has not been
// reached becomes a generator, and every product with a generator must be in the list.
func (b *block) checkedGroup(ops []innerspace.Operation) (distinct []innerspace.Operation, err error) {
	listed, reached := operationSet{}, operationSet{}
	for i, op := range slices.Concat([]innerspace.Operation{innerspace.Identity()}, ops) {
		if listed.add(op) {
			distinct = append(distinct, op)
		}
		if err := b.Poll(i); err != nil {
			return nil, err
		}
	}
	var group, generators []innerspace.Operation
	for _, op := range distinct {
		if !reached.add(op) {
			continue
		}
		group, generators = append(group, op), append(generators, op)
		for i := 0; i < len(group); i++ {
			for _, generator := range generators {
				product := generator.Mul(group[i])
				if !listed.has(product) {
					return nil, b.refuse(b.get(symmetryKeys...), "gives no group: the product of "+
						generator.String()+" and "+group[i].String()+" is missing")
				}
				if reached.add(product) {
					group = append(group, product)
				}
			}
			if err := b.Poll(i); err != nil {
				return nil, err
			}
		}
	}
	return distinct, nil
}
