package space

import (
	"math/cmplx"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
)

// An Irrep is an irreducible representation of a space group or, with time reversal, a corepresentation. It is unitary.
// Its basis goes arm by arm through the star, and the first arm carries the small irrep at K.
//
// Each call that returns irreps makes new values, so compare them with [Irrep.Equivalent] and not with ==.
type Irrep irrepHandle

// Label returns Mulliken's label in the little co-group, such as "T2g". Where the factor system
// at the surface of the zone allows none, it is R1, R2, … or, for spinors, S1, S2, ….
func (r *Irrep) Label() string { return bridge.Inside(r).Label }

// String returns the label and the wave vector, such as "R1(0,1,0)".
func (r *Irrep) String() string { return bridge.Inside(r).String() }

// Group returns the group.
func (r *Irrep) Group() *Group { return (*Group)(bridge.Wrap(&bridge.Inside(r).Group.Held)) }

// K returns the wave vector of the first arm, as it was taken: 1/3 for a typed 0.3333.
func (r *Irrep) K() [3]float64 { return bridge.Inside(r).K }

// Star returns the wave vector of each arm. With time reversal, −K is among them.
func (r *Irrep) Star() [][3]float64 { return fromVectors(bridge.Inside(r).Star()) }

// IsSpinor reports whether a full turn is −1.
func (r *Irrep) IsSpinor() bool { return bridge.Inside(r).IsSpinor() }

// SmallDim returns the dimension of one arm, which is the degeneracy at K.
func (r *Irrep) SmallDim() int { return bridge.Inside(r).SmallDim() }

// Dim returns the dimension over the whole star.
func (r *Irrep) Dim() int { return bridge.Inside(r).Dim() }

// At returns the matrix over the whole star of an operation, with any lattice translation in it.
// With time reversal, the operation acts as that times the conjugation. For a spinor, see [Group.Spinor] on the sign.
// The matrix is empty if op is not in the group.
func (r *Irrep) At(op Operation) qgroup.Matrix { return r.at(op, true) }

// SmallAt is [Irrep.At] for the small irrep, in which a lattice translation t is exp(−2πi K·t).
// The matrix is empty unless op keeps K.
func (r *Irrep) SmallAt(op Operation) qgroup.Matrix { return r.at(op, false) }

func (r *Irrep) at(op Operation, whole bool) qgroup.Matrix {
	m, _ := bridge.Inside(r).At(job.Default(), innerspace.Operation(op), whole)
	return bridge.Matrix(m)
}

// Character returns the trace of [Irrep.SmallAt], without any matrix. It is NaN unless op keeps K and has no time reversal.
func (r *Irrep) Character(op Operation) complex128 {
	value, err := bridge.Inside(r).Character(innerspace.Operation(op))
	if err != nil {
		return cmplx.NaN()
	}
	return value
}

// Little returns the little group of K: one operation for each coset of the lattice, those without time reversal first.
func (r *Irrep) Little() []Operation { return fromOperations(bridge.Inside(r).Little()) }

// Equivalent reports whether two irreps of one Group value differ only in their basis, such as in their first arm.
func (r *Irrep) Equivalent(other *Irrep) bool {
	a, b := bridge.Inside(r), bridge.Inside(other)
	return a != nil && b != nil && a.Equivalent(b)
}

// Compatibility returns the irreps at k into which r splits on the straight way there from r.K().
// So k is a point on a line or in a plane that starts at K, and has no more symmetry than that.
func (r *Irrep) Compatibility(k [3]float64, options ...qgroup.Option) (Series, error) {
	insides, _, j, err := openIrreps(options, r)
	if err != nil {
		return nil, err
	}
	series, err := insides[0].Compatibility(j, k)
	return asSeries(series), err
}
