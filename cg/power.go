package cg

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/couple"
	"github.com/qgroup/qgroup/internal/split"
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

// Symmetrize splits the product of n factors r by symmetry under their exchange, mixed symmetries included.
// Each block has a standard [Tableau]. Exchanging two neighbouring factors turns the blocks of one multiplet into each other by
// the matrices of Young's orthogonal form. A block that is symmetric or antisymmetric in all factors has the Symmetry ±1.
//
// The blocks follow the order of the irreps, and those of one irrep that of the partitions, from [n] down. Then they go
// multiplet by multiplet, each starting with the tableau that is filled row by row. It honours [qgroup.Only].
func Symmetrize(r qgroup.Representation, n int, options ...qgroup.Option) (*qgroup.CG, error) {
	inside, err := bridge.OpenRep(r)
	if err != nil {
		return nil, err
	}
	return asCG(couple.Symmetrize(bridge.Settings(inside.Group.Limits, options), inside, n))
}

// Tableau returns the factors, counted from 0, in each row of the Young tableau of block i of a result of [Symmetrize].
// The lengths of the rows are the partition. For any other block or result it is nil.
func Tableau(c *qgroup.CG, i int) (rows [][]int) {
	inside := split.Open(c)
	if inside == nil || i < 0 || i >= len(inside.Tableaux) {
		return nil
	}
	for _, row := range inside.Tableaux[i] {
		rows = append(rows, slices.Clone(row))
	}
	return rows
}
