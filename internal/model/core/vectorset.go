package core

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A vectorSet numbers the images of a vector. It files each by its component along a probe, so that near ones are found at once.
type vectorSet struct {
	job         *job.Job
	probe       []complex128
	scale       float64 // a power of 2 that brings the entries near 1, so that no square overflows
	same, apart float64 // the distances up to which two are one, and from which they are two
	vectors     [][]complex128
	shelves     map[float64][]int
}

func newVectorSet(j *job.Job, v []complex128, noise float64) *vectorSet {
	const (
		rounding, perNoise = 1e-10, 100 // of the length, for the same vector
		typed, margin      = 1e-5, 10   // six digits of a symmetric vector must not pass for another one
		mostScaling        = 1000
	)
	_, exponent := math.Frexp(dense.Matrix{Data: v}.MaxAbs())
	s := &vectorSet{job: j, probe: dense.Probe(len(v), 0), scale: math.Ldexp(1, min(-exponent, mostScaling)), shelves: map[float64][]int{}}
	dense.Normalize(s.probe)
	length := cmp.Or(s.distance(v, make([]complex128, len(v))), 1)
	s.same = length * max(rounding, perNoise*noise)
	s.apart = max(length*typed, margin*s.same)
	return s
}

func (s *vectorSet) distance(v, w []complex128) float64 {
	var sum float64
	for i, z := range v {
		sum += dense.Abs2(dense.Times(s.scale, z) - dense.Times(s.scale, w[i]))
	}
	return math.Sqrt(sum)
}

func (s *vectorSet) number(v []complex128) (int, error) {
	shelf := math.Floor(s.scale * real(dense.Dot(s.probe, v)) / s.apart)
	for _, i := range slices.Concat(s.shelves[shelf-1], s.shelves[shelf], s.shelves[shelf+1]) {
		switch distance := s.distance(v, s.vectors[i]); {
		case distance <= s.same:
			return i, nil
		case distance < s.apart:
			return 0, fmt.Errorf("%w: two images of the vector are %.2g apart, too near to call them one or two; give more digits, or move the vector",
				job.ErrNumerical, distance/s.scale)
		}
	}
	s.shelves[shelf] = append(s.shelves[shelf], len(s.vectors))
	s.vectors = append(s.vectors, v)
	return len(s.vectors) - 1, s.job.CheckEntries("the orbit of the vector", float64(len(s.vectors))*float64(len(v)))
}
