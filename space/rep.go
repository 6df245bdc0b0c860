package space

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
)

// A Rep is a unitary representation of a space group or, with time reversal, a corepresentation. It may be reducible,
// and may hold several stars. It stores no matrices, so its [Rep.Series] is cheap even if its dimension is large.
type Rep repHandle

// A Representation is any representation of a space group: an *[Irrep] or a *[Rep].
type Representation interface{ Rep() *Rep }

// Rep returns r as a general representation, over its whole star.
func (r *Irrep) Rep() *Rep {
	if inside := bridge.Inside(r); inside != nil {
		return wrapRep(inside.Rep())
	}
	return nil
}

// Kron returns the Kronecker product of one or more representations of one [Group] value.
// In its basis, the index of the last factor runs fastest.
func Kron(factors ...Representation) (*Rep, error) {
	insides, _, _, err := openReps(nil, factors...)
	if err != nil {
		return nil, err
	}
	return asRep(innerspace.Kron(insides...))
}

// Sum returns the direct sum of one or more representations of one [Group] value.
// Its basis is the basis of the first term, followed by the basis of the second, and so on.
func Sum(terms ...Representation) (*Rep, error) {
	insides, _, _, err := openReps(nil, terms...)
	if err != nil {
		return nil, err
	}
	return asRep(innerspace.Sum(insides...))
}

// SymmetricPower returns the representation on the symmetric tensors of rank n over r, such as the states of n phonons
// of one mode. Its basis is that of cg.SymmetricPower. The rank is at most 100.
func SymmetricPower(r Representation, n int, options ...qgroup.Option) (*Rep, error) {
	return power(r, n, false, options)
}

// AntisymmetricPower returns the representation on the antisymmetric tensors of rank n over r, such as the states of
// n electrons in one set of valleys. Its basis is that of cg.AntisymmetricPower. If n is above the dimension of r,
// there are no such tensors, and the error is [qgroup.ErrInvalid].
func AntisymmetricPower(r Representation, n int, options ...qgroup.Option) (*Rep, error) {
	return power(r, n, true, options)
}

func power(r Representation, n int, antisymmetric bool, options []qgroup.Option) (*Rep, error) {
	insides, _, _, err := openReps(options, r)
	if err != nil {
		return nil, err
	}
	return asRep(insides[0].Power(n, antisymmetric))
}

// Rep returns r, which makes it a [Representation].
func (r *Rep) Rep() *Rep { return r }

// Group returns the space group of r.
func (r *Rep) Group() *Group { return (*Group)(bridge.Wrap(&bridge.Inside(r).Group.Held)) }

// Dim returns the dimension.
func (r *Rep) Dim() int { return bridge.Inside(r).Dim() }

// String returns a name such as "Sym^2(T1g(1/2,1/2,1/2))".
func (r *Rep) String() string {
	if inside := bridge.Inside(r); inside != nil {
		return inside.String()
	}
	return ""
}

// Conj returns the representation with the complex conjugate matrices, which has the opposite wave vectors.
func (r *Rep) Conj() *Rep { return wrapRep(bridge.Inside(r).Conj()) }

// At returns the matrix of an operation, as [Irrep.At] does. It returns an error if op is not in the group.
func (r *Rep) At(op Operation, options ...qgroup.Option) (qgroup.Matrix, error) {
	insides, _, j, err := openReps(options, r)
	if err != nil {
		return qgroup.Matrix{}, err
	}
	m, err := insides[0].At(j, op.inside())
	return bridge.Matrix(m), err
}

// Series returns the irreps in r, with their multiplicities, in the order of [Product]. In a star that has both,
// the scalar irreps come before the spinors. It needs only characters, and honours [Only].
func (r *Rep) Series(options ...qgroup.Option) (Series, error) {
	insides, target, j, err := openReps(options, r)
	if err != nil {
		return nil, err
	}
	series, err := insides[0].Series(j, target)
	return asSeries(series), err
}

// Reduce returns the unitary matrix U that splits r into the irreps of [Rep.Series]. It obeys the equations of
// [Decompose], with r.At(op) on the left. Reduce honours [Only].
func (r *Rep) Reduce(options ...qgroup.Option) (*CG, error) {
	insides, target, j, err := openReps(options, r)
	if err != nil {
		return nil, err
	}
	d, err := insides[0].Reduce(j, target)
	if err != nil {
		return nil, err
	}
	return (*CG)(&d.Handle), nil
}
