package space

import (
	"math/cmplx"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
)

// An Irrep is a unitary irreducible representation of a space group or, with time reversal, a corepresentation.
//
// Its basis goes arm by arm through the star: basis vector a·SmallDim() + i is state i at the wave vector Star()[a].
// Arm 0 has the wave vector K, and carries the small irrep.
//
// Each call that returns irreps makes new values, so compare them with [Irrep.Equivalent] and not with ==.
type Irrep irrepHandle

// Label returns the label of the small irrep. That is Mulliken's label in the little co-group, such as "T2g".
//
// On the surface of the zone, screw axes and glide planes may make the small irreps differ from those of the co-group
// by more than phases. The labels are then R1, R2, … or, for spinors, S1, S2, …. Two irreps that time reversal joins
// have both labels, as in "1E2E". A label means the same irrep at every arm that an operation without time reversal
// reaches.
func (r *Irrep) Label() string { return bridge.Inside(r).Label }

// String returns the label and the wave vector, such as "R1(0,1,0)".
func (r *Irrep) String() string { return bridge.Inside(r).String() }

// Group returns the space group of r.
func (r *Irrep) Group() *Group { return (*Group)(bridge.Wrap(&bridge.Inside(r).Group.Held)) }

// K returns the wave vector of arm 0, in the reciprocal basis of the group's cell. If r was asked for at a wave vector,
// it is that one, as it was understood: a typed 0.3333 comes back as 1/3. The targets of a product have one of the
// shortest wave vectors of their star, unless [Only] gave the target. Those of states on atoms have the wave vector
// of those states.
func (r *Irrep) K() [3]float64 { return bridge.Inside(r).K }

// Star returns the wave vector of each arm, starting with K. An operation with time reversal takes k to −k before it
// rotates it. So in a [Group.Grey] group, −K is among the arms, up to a vector of the reciprocal lattice.
func (r *Irrep) Star() [][3]float64 { return fromVectors(bridge.Inside(r).Star()) }

// IsSpinor reports whether the irrep is double-valued, so that the rotation by 2π is −1.
func (r *Irrep) IsSpinor() bool { return bridge.Inside(r).IsSpinor() }

// SmallDim returns the dimension of the small irrep, which is the degeneracy of a band at K.
func (r *Irrep) SmallDim() int { return bridge.Inside(r).SmallDim() }

// Dim returns the dimension over the whole star, which is SmallDim times the number of arms.
func (r *Irrep) Dim() int { return bridge.Inside(r).Dim() }

// At returns the matrix of an operation over the whole star. The operation may include any lattice translation.
// The matrix is empty if op is not in the group.
//
// If op reverses time, it acts on a vector v as At(op)·conj(v). For the sign in a spinor irrep, see [Group.Spinor].
func (r *Irrep) At(op Operation) qgroup.Matrix { return r.at(op, true) }

// SmallAt returns the matrix of an operation in the small irrep, which is the block of [Irrep.At] on arm 0. There, the
// translation by a lattice vector t is exp(−2πi K·t). The matrix is empty unless op is in the little group of K.
func (r *Irrep) SmallAt(op Operation) qgroup.Matrix { return r.at(op, false) }

// at returns the matrix of op over the whole star or, if whole is false, in the small irrep. An error leaves it empty.
func (r *Irrep) at(op Operation, whole bool) qgroup.Matrix {
	m, _ := bridge.Inside(r).At(job.Default(), op.inside(), whole)
	return bridge.Matrix(m)
}

// Character returns the trace of [Irrep.SmallAt], without building the matrix. It is NaN unless op is in the little
// group of K and has no time reversal.
func (r *Irrep) Character(op Operation) complex128 {
	value, err := bridge.Inside(r).Character(op.inside())
	if err != nil {
		return cmplx.NaN()
	}
	return value
}

// Little returns the little group of K, as one operation for each element of the little co-group. All its other
// operations differ from these by lattice translations. The operations without time reversal come first.
// In a supercell that lacks some symmetry of its crystal, the list is incomplete: see [Crystal.Group].
func (r *Irrep) Little() []Operation { return fromOperations(bridge.Inside(r).Little()) }

// Equivalent reports whether two irreps differ only in their basis, as one irrep does when it is asked for at two arms
// of its star. It is false for irreps from different [Group] values.
func (r *Irrep) Equivalent(other *Irrep) bool {
	a, b := bridge.Inside(r), bridge.Inside(other)
	return a != nil && b != nil && a.Equivalent(b)
}

// Compatibility returns the compatibility relation: the irreps at k into which r splits when its wave vector moves in a
// straight line from r.K() to k. So k should lie on a line or in a plane that starts at r.K(). It is an error if k has
// a symmetry that the points on the way lack.
func (r *Irrep) Compatibility(k [3]float64, options ...qgroup.Option) (Series, error) {
	insides, _, j, err := openIrreps(options, r)
	if err != nil {
		return nil, err
	}
	series, err := insides[0].Compatibility(j, k)
	return asSeries(series), err
}
