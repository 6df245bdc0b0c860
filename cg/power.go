package cg

import (
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
)

// SymmetricPower returns the symmetric tensors of rank n over r. Its orthonormal
// basis is the symmetrized |i₁ i₂ … iₙ⟩ with i₁ ≤ i₂ ≤ … ≤ iₙ, in dictionary order.
func SymmetricPower(r qgroup.Representation, n int, options ...qgroup.Option) (*qgroup.Rep, error) {
	return power(r, n, false, options)
}

// AntisymmetricPower returns the antisymmetric tensors of rank n over r. Its
// orthonormal basis is i₁ ∧ i₂ ∧ … ∧ iₙ with i₁ < i₂ < … < iₙ, in dictionary order.
// An n above the dimension leaves nothing, and gets [qgroup.ErrInvalid].
func AntisymmetricPower(r qgroup.Representation, n int, options ...qgroup.Option) (*qgroup.Rep, error) {
	return power(r, n, true, options)
}

func power(r qgroup.Representation, n int, antisymmetric bool, options []qgroup.Option) (*qgroup.Rep, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	out, err := inside.Power(bridge.Job(inside.Group.Limits, options), n, antisymmetric)
	if err != nil {
		return nil, err
	}
	return bridge.Rep(out), nil
}

// Molien returns the Molien series of r up to a degree: entry n is the number of
// independent invariant polynomials of degree n. It needs only the characters.
func Molien(r qgroup.Representation, degree int, options ...qgroup.Option) ([]int, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	if degree < 0 {
		return nil, fmt.Errorf("%w: the degree %d is negative", qgroup.ErrInvalid, degree)
	}
	j := bridge.Job(inside.Group.Limits, options)
	table, err := inside.Group.Table(j)
	if err != nil {
		return nil, err
	}
	return inside.Molien(j, table, degree)
}
