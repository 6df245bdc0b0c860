package core

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A vectorSet numbers the images of a vector, and gives images that differ only by rounding the same number.
//
// It is a hash table for near matches. A vector is filed on the shelf ⌊scale·Re⟨probe, v⟩/apart⌋. Two vectors that are
// closer than apart lie on the same shelf or on neighbouring ones, so a look-up searches only three shelves.
type vectorSet struct {
	job         *job.Job
	probe       []complex128      // a fixed unit vector in general position
	scale       float64           // a power of 2 that brings the entries near 1, so that no square overflows
	same, apart float64           // two vectors are equal up to the distance same, and distinct from apart on
	vectors     [][]complex128    // the distinct vectors, by number
	shelves     map[float64][]int // the numbers of the vectors on each shelf
}

// newVectorSet returns an empty set for the images of v under a representation with the given Noise.
func newVectorSet(j *job.Job, v []complex128, noise float64) *vectorSet {
	const (
		// Equal vectors may differ by their length times rounding, or times perNoise·noise if that is more.
		rounding, perNoise = 1e-10, 100
		// Distinct vectors must differ by their length times typed, and margin times as much as equal ones may. So a
		// symmetric vector that was typed to six digits gets an error, and does not pass for a less symmetric one.
		typed, margin = 1e-5, 10
		// The scale is at most 2 to this power, which keeps it finite.
		mostScaling = 1000
	)
	_, exponent := math.Frexp(dense.Matrix{Data: v}.MaxAbs())
	s := &vectorSet{
		job: j, probe: dense.Probe(len(v), 0), scale: math.Ldexp(1, min(-exponent, mostScaling)),
		shelves: map[float64][]int{},
	}
	dense.Normalize(s.probe)
	length := cmp.Or(s.distance(v, make([]complex128, len(v))), 1)
	s.same = length * max(rounding, perNoise*noise)
	s.apart = max(length*typed, margin*s.same)
	return s
}

// distance returns the Euclidean distance of v and w, times s.scale. The bounds same and apart are in these units.
func (s *vectorSet) distance(v, w []complex128) float64 {
	var sum float64
	for i, z := range v {
		sum += dense.Abs2(dense.Times(s.scale, z) - dense.Times(s.scale, w[i]))
	}
	return math.Sqrt(sum)
}

// number returns the number of the stored vector that equals v. If there is none, it stores v under the next number.
// It returns ErrNumerical if the distance to a stored vector lies between same and apart.
func (s *vectorSet) number(v []complex128) (int, error) {
	shelf := math.Floor(s.scale * real(dense.Dot(s.probe, v)) / s.apart)
	for _, i := range slices.Concat(s.shelves[shelf-1], s.shelves[shelf], s.shelves[shelf+1]) {
		switch distance := s.distance(v, s.vectors[i]); {
		case distance <= s.same:
			return i, nil
		case distance < s.apart:
			return 0, fmt.Errorf("%w: two images of the vector are %.2g apart, too near to call them one or two; "+
				"give more digits, or move the vector",
				job.ErrNumerical, distance/s.scale)
		}
	}
	s.shelves[shelf] = append(s.shelves[shelf], len(s.vectors))
	s.vectors = append(s.vectors, v)
	return len(s.vectors) - 1, s.job.CheckEntries("the orbit of the vector", float64(len(s.vectors))*float64(len(v)))
}
