package crystal

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A motion is an operation x ↦ rotation·x + shift in the coordinates of a cell, with what it does to the atoms.
type motion struct {
	rotation euclid.Matrix
	shift    euclid.Vector
	reversal bool
	images   []int32 // atom i goes to atom images[i]
	miss     float64 // the largest distance between the image of an atom and the atom that it goes to
}

func (m *motion) apply(x euclid.Vector) euclid.Vector { return m.rotation.Apply(x).Add(m.shift) }

// onMoments returns the Cartesian matrix by which m acts on magnetic moments, which are axial and odd in time.
func (m *motion) onMoments(lattice euclid.Matrix) euclid.Matrix {
	sign := m.rotation.Det()
	if m.reversal {
		sign = -sign
	}
	return m.rotation.In(lattice.Transpose()).Scale(sign)
}

// A search tests candidates for the operations of a cell.
type search struct {
	*cell
	job       *job.Job
	tolerance float64
	torus     *euclid.Torus
	rarest    []int           // the atoms of the rarest species; the first of them is the anchor
	suspects  []euclid.Vector // the places at which the last candidates failed

	images []int32         // the images of the candidate at hand
	steps  []euclid.Vector // for each atom, the step from its image to the atom that it goes to
}

func newSearch(j *job.Job, c *cell, tolerance float64) *search {
	// A candidate takes the anchor exactly to another atom. That adds the error of this pair to every other error.
	s := &search{cell: c, job: j, tolerance: tolerance, torus: euclid.NewTorus(c.lattice, c.positions, 2*tolerance)}
	s.images, s.steps = make([]int32, len(c.kinds)), make([]euclid.Vector, len(c.kinds))
	for i, kind := range c.kinds {
		if kind == 0 {
			s.rarest = append(s.rarest, i)
		}
	}
	return s
}

// follow looks for the atom that a candidate takes atom i to, and records it. It reports whether there is one, with the
// right species and moment. A moment may miss by the tolerance, in units of the largest moment.
func (s *search) follow(m *motion, onMoments *euclid.Matrix, i int) bool {
	const mostMiss = 0.1 // so that moments count whatever the unit of length is
	to, step := s.torus.Nearest(m.apply(s.positions[i]), -1)
	s.images[i], s.steps[i] = int32(to), step
	if to < 0 || s.kinds[to] != s.kinds[i] {
		return false
	}
	return s.moments == nil || onMoments.Apply(s.moments[i]).Sub(s.moments[to]).Norm() <= min(s.tolerance, mostMiss)
}

// passesSample is a quick test of a candidate in a large cell. If that cell has one defect, every candidate fails only
// there. So the test follows the atoms that lie at a suspect place or go there, which keeps the search linear.
//
// The shift is not fitted yet. The mean step of a sample of atoms estimates the fit, and a quarter of their scatter
// allows for the error of that estimate, which is about a twentieth of the scatter.
func (s *search) passesSample(m *motion, onMoments *euclid.Matrix) bool {
	const size, leastAtoms = 64, 256
	if len(s.positions) < leastAtoms {
		return true
	}
	atoms := make([]int, 0, 2*size)
	for _, place := range s.suspects {
		for _, p := range []euclid.Vector{place, m.rotation.Inverse().Apply(place.Sub(m.shift))} {
			if i, _ := s.torus.Nearest(p, -1); i >= 0 {
				atoms = append(atoms, i)
			}
		}
	}
	suspects := len(atoms)
	for n := range size {
		// Multiples of the golden ratio spread evenly, whatever period the list of atoms has.
		_, fraction := math.Modf(float64(n) * math.Phi)
		atoms = append(atoms, int(fraction*float64(len(s.positions))))
	}
	if slices.ContainsFunc(atoms, func(i int) bool { return !s.follow(m, onMoments, i) }) {
		return false
	}
	var mean euclid.Vector
	for _, i := range atoms[suspects:] {
		mean = mean.Add(s.steps[i].Scale(1.0 / size))
	}
	misses := each.Map(atoms, func(i int) float64 { return s.torus.Cartesian(s.steps[i].Sub(mean)).Norm() })
	return slices.Max(misses) <= s.tolerance+slices.Max(misses[suspects:])/4
}

// try returns the operation with a linear part that takes the anchor to the target atom, or nil if it does not hold.
// Its shift is fitted to all atoms by least squares.
func (s *search) try(rotation euclid.Matrix, reversal bool, target int) *motion {
	m := motion{rotation: rotation, reversal: reversal}
	m.shift = s.positions[target].Sub(rotation.Apply(s.positions[s.rarest[0]])).Fraction()
	var onMoments euclid.Matrix
	if s.moments != nil {
		onMoments = m.onMoments(s.lattice)
	}
	if !s.passesSample(&m, &onMoments) {
		return nil
	}
	var sum euclid.Vector
	for i, p := range s.positions {
		if !s.follow(&m, &onMoments, i) {
			s.suspects = append(s.suspects[:0], p, m.apply(p))
			return nil
		}
		sum = sum.Add(s.steps[i])
	}
	mean, worst := sum.Scale(1/float64(len(s.steps))), 0
	for i, step := range s.steps {
		if miss := s.torus.Cartesian(step.Sub(mean)).Norm(); miss > m.miss {
			m.miss, worst = miss, i
		}
	}
	if m.miss > s.tolerance {
		s.suspects = append(s.suspects[:0], s.positions[worst], m.apply(s.positions[worst]))
		return nil
	}
	return &motion{rotation, m.shift.Add(mean), reversal, slices.Clone(s.images), m.miss}
}

// orbit returns the atoms that some motions reach from one atom, and marks them as seen.
func orbit(start int, motions []*motion, seen []bool) []int {
	atoms := []int{start}
	seen[start] = true
	for i := 0; i < len(atoms); i++ {
		for _, m := range motions {
			if to := m.images[atoms[i]]; !seen[to] {
				seen[to] = true
				atoms = append(atoms, int(to))
			}
		}
	}
	return atoms
}

// translations returns generators of the pure translations in the cell, and the number of lattice points that they
// reach. It tests no translation that earlier ones generate, so each success at least doubles that number.
func (s *search) translations() (generators []*motion, points int) {
	reached := make([]bool, len(s.kinds))
	points = len(orbit(s.rarest[0], nil, reached))
	for _, target := range s.rarest {
		if reached[target] || s.job.Err() != nil {
			continue
		}
		if m := s.try(euclid.Identity(), false, target); m != nil {
			generators = append(generators, m)
			clear(reached)
			points = len(orbit(s.rarest[0], generators, reached))
		}
	}
	return generators, points
}

// primitive returns a primitive cell, in which each atom is the mean of those that the translations take to each other.
// For each atom of the search's cell, it also returns its number in that cell. The cell is nil if the translations
// that hold are no group that moves all atoms alike.
func (s *search) primitive() (p *cell, merged []int) {
	generators, points := s.translations()
	n := float64(points)
	var shifts []euclid.Vector
	for _, m := range generators {
		if m.shift.Scale(n).Fraction().Largest() > exactly {
			return nil, nil
		}
		shifts = append(shifts, m.shift)
	}
	basis := space.Reduce(space.Triangular(n, shifts), s.lattice.Transpose()).Scale(1 / n)
	if math.Abs(math.Abs(basis.Det())*n-1) > exactly {
		return nil, nil
	}
	p = &cell{lattice: basis.Mul(s.lattice), inUsers: basis.Mul(s.inUsers)}
	into, seen := basis.Dual().Map(euclid.Vector.Round), make([]bool, len(s.kinds))
	merged = make([]int, len(s.kinds))
	for first, kind := range s.kinds {
		if seen[first] {
			continue
		}
		atoms := orbit(first, generators, seen)
		if len(atoms) != points {
			return nil, nil
		}
		var offset, moment euclid.Vector
		for _, i := range atoms {
			merged[i] = len(p.kinds)
			offset = offset.Add(into.Apply(s.positions[i].Sub(s.positions[first])).Fraction().Scale(1 / n))
			if s.moments != nil {
				moment = moment.Add(s.moments[i].Scale(1 / n))
			}
		}
		p.kinds = append(p.kinds, kind)
		p.positions = append(p.positions, into.Apply(s.positions[first]).Add(offset))
		if s.moments != nil {
			p.moments = append(p.moments, moment)
		}
	}
	return p, merged
}

// operations returns the operation, if there is one, for each linear part that keeps a primitive cell.
func (s *search) operations() (motions []*motion) {
	reversals := []bool{false}
	if s.moments != nil {
		reversals = append(reversals, true)
	}
	for _, reversal := range reversals {
		for _, rotation := range s.rotations(s.tolerance) {
			for i := 0; i < len(s.rarest) && s.job.Poll(i) == nil; i++ {
				if m := s.try(rotation, reversal, s.rarest[i]); m != nil {
					motions = append(motions, m)
					break
				}
			}
		}
	}
	return motions
}

// exactly is the rounding error of a sum of fitted shifts. Where the permutations of the atoms multiply as the motions
// do, the shifts of least squares obey the group law exactly, whatever the noise of the atoms is.
const exactly = 1e-6

// largestGroup returns the largest group among some motions of a primitive cell, of which the identity is the first.
// Of several, it returns the one that fits the atoms and the lattice best. Usually it is all the motions.
func (s *search) largestGroup(motions []*motion) []*motion {
	type linear struct {
		rotation [9]int8
		reversal bool
	}
	key := func(rotation euclid.Matrix, reversal bool) (l linear) {
		for i := range l.rotation {
			l.rotation[i] = int8(rotation[i/3][i%3])
		}
		l.reversal = reversal
		return l
	}
	// The strain that a rotation needs moves the end of a vector by about half its defect times the length.
	size, misfit := s.lattice.Largest(), map[*motion]float64{}
	for _, m := range motions {
		misfit[m] = max(m.miss, m.rotation.In(s.lattice.Transpose()).Defect()*size/2)
	}
	sorted := slices.Clone(motions)
	slices.SortStableFunc(sorted[1:], func(a, b *motion) int { return cmp.Compare(misfit[a], misfit[b]) })
	numbers := map[linear]int{}
	for i, m := range sorted {
		numbers[key(m.rotation, m.reversal)] = i
	}
	product := func(x, y int) int {
		a, b := sorted[x], sorted[y]
		z, holds := numbers[key(a.rotation.Mul(b.rotation), a.reversal != b.reversal)]
		if !holds || a.apply(b.shift).Sub(sorted[z].shift).Fraction().Largest() > exactly {
			return -1
		}
		return z
	}
	n := len(motions)
	if !slices.ContainsFunc(arith.Below(n*n), func(i int) bool { return product(i/n, i%n) < 0 }) {
		return motions
	}
	elements, _ := finite.LargestClosed(s.job, n, product) // Find reports a cancelled job
	return finite.Compose(sorted, elements)
}
