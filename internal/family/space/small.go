package space

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/family/cover"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/internal/split/groupsum"
)

// A site is the first wave vector of a star, with all that its scalar or its spinor small irreps share.
type site struct {
	*Group
	k            euclid.Vector // in the primitive cell
	spinor       bool          // the irreps are double-valued
	little, half []int         // the cosets that keep k, ascending, and the unitary ones among them

	sub    *subclass     // the cosets of half, as a point group of the catalog
	normal *cover.Normal // the normal form of the factor system of k, on the elements of sub
}

// A small is a small irrep: an irrep of the little group of a site. If that group has antiunitary elements, it is an
// irreducible corepresentation.
type small struct {
	*site
	label      string
	names      []string      // other labels that Group.Irrep accepts
	parts      []*core.Irrep // the irreps of the extension that it is made of: two if time reversal pairs or doubles
	dim        int
	norm       int          // the mean of |χ|² over half: 1 for one part, 2 for different parts, 4 for equal ones
	characters []complex128 // χ of the leader of each coset in half, indexed by the coset's number

	floats job.Lazy[[]ring.Matrix[complex128]] // the cache of the method leaders
}

// smallIrreps returns all scalar or all spinor small irreps at k, which must be the first wave vector of its star.
// It computes their labels and characters, but no matrices.
//
// If stabilizer is not nil, k must be 0, and the result is the irreps of the point group that those cosets form.
func (g *Group) smallIrreps(j *job.Job, k euclid.Vector, stabilizer []int, spinor bool) (list []*small, err error) {
	s := &site{Group: g, k: k, spinor: spinor, little: stabilizer}
	if stabilizer == nil {
		s.little = g.little(k)
	}
	s.half = g.unitary(s.little)
	s.sub, err = g.subclass(j, s.half)
	if err != nil {
		return nil, err
	}
	// The factor system is exp(−2πi k·carry). Among the phases that bring it to its normal form, prefer exp(−2πi k·τ)
	// for the leader with the translation τ. Inside the zone, those phases remove the factor system altogether.
	factor := func(x, y int) float64 { return -k.Dot(g.carry(s.sub.outer[x], s.sub.outer[y]).Round()) }
	near := func(x int) float64 { return -k.Dot(g.standardShift(s.sub.outer[x])) }
	s.normal, err = cover.Normalize(j, s.sub.single.Group, factor, near)
	if err != nil {
		return nil, err
	}
	extension, err := s.sub.extension(j, s.normal, spinor)
	if err != nil {
		return nil, err
	}
	// Each irrep of the extension, times the phases of the normal form, is a small irrep of the unitary half.
	phases := make([]complex128, g.single.N)
	for _, x := range s.half {
		phases[x] = ring.Phase(s.normal.Phases[s.sub.inner[x]])
	}
	letter := "R"
	if spinor {
		letter = "S"
	}
	for i, part := range extension.Irreps {
		r := &small{site: s, label: part.Label, parts: []*core.Irrep{part}, dim: part.Dim, norm: 1}
		if s.normal.N > 1 {
			r.label = letter + strconv.Itoa(i+1)
		}
		r.characters = make([]complex128, g.single.N)
		for _, x := range s.half {
			r.characters[x] = phases[x] * part.Trace(s.inExtension(x))
		}
		// The catalog's other labels, such as Γ4, apply only at the centre of the zone.
		if k.Largest() <= same {
			r.names = part.Aliases
		}
		if stabilizer == nil {
			r.relabel()
		}
		list = append(list, r)
	}
	if len(s.little) > len(s.half) {
		list = s.join(list)
	}
	return list, nil
}

// inExtension returns the element of the extension whose matrix, times the phase of the normal form, is the matrix of
// the leader of the unitary coset x.
func (s *site) inExtension(x int) int {
	if s.spinor {
		return s.sub.spinor[x]
	}
	return s.sub.inner[x]
}

// turns returns the phase p with D(e) = exp(2πi·p)·D(leader of e) in every small irrep D of the site. It comes from the
// lattice translation of e and, for spinors, from its full turn.
func (s *site) turns(e element) float64 {
	return algebra.Weight{K: s.k, Spinor: s.spinor}.Turns(e.inTree())
}

// character returns the trace of a unitary element of the little group.
func (r *small) character(e element) complex128 { return ring.Phase(r.turns(e)) * r.characters[e.x] }

// reversal returns T, the leader of the first antiunitary coset in the little group. There must be one.
func (s *site) reversal() element { return element{x: s.little[len(s.half)]} }

// reverse returns T⁻¹·h·T, where h is the leader of coset x and T is s.reversal().
func (s *site) reverse(x int) element {
	return s.mul(s.inv(s.reversal()), s.mul(element{x: x}, s.reversal()))
}

// join returns the irreducible corepresentations of the little group, given all small irreps of its unitary half.
//
// Wigner's test takes the mean of χ(a²) over the antiunitary leaders a. If it is 1, the irrep extends to a
// corepresentation by itself. If it is −1, the corepresentation holds the irrep twice. If it is 0, it holds the irrep
// and a different partner, whose character at h is conj(χ(T⁻¹·h·T)). The last two kinds have the labels of both parts,
// as in S1S1 and 1E2E.
func (s *site) join(irreps []*small) (coreps []*small) {
	for i, r := range irreps {
		var indicator complex128
		for _, x := range s.little[len(s.half):] {
			indicator += r.character(s.mul(element{x: x}, element{x: x}))
		}
		partner, norm := r, 4
		switch math.Round(real(indicator) / float64(len(s.half))) {
		case 1:
			coreps = append(coreps, r)
			continue
		case 0:
			at := slices.IndexFunc(irreps, func(other *small) bool {
				var overlap complex128
				for _, x := range s.half {
					overlap += other.characters[x] * r.character(s.reverse(x))
				}
				return real(overlap) > float64(len(s.half))/2
			})
			// The pair was made when the loop came to the partner.
			if at < i {
				continue
			}
			partner, norm = irreps[at], 2
		}
		pair := &small{
			site: s, label: r.label + partner.label, parts: slices.Concat(r.parts, partner.parts),
			dim: 2 * r.dim, norm: norm,
		}
		pair.names = slices.Concat([]string{r.label, partner.label}, r.names, partner.names)
		pair.characters = slices.Clone(r.characters)
		dense.Axpy(pair.characters, 1, partner.characters)
		coreps = append(coreps, pair)
	}
	return coreps
}

// at returns the matrix of an element of the little group in a small irrep, given the matrices of the leaders as build
// returns them.
func at[T ring.Number](f ring.Field[T], s *site, leaders []ring.Matrix[T], e element) ring.Matrix[T] {
	return leaders[e.x].Scale(f, f.Phase(s.turns(e)))
}

// build returns the matrices of a small irrep on the leaders of the little group, indexed by the numbers of the cosets.
// In exact numbers it also checks them with obeysLaws, and fails with [groupsum.ErrDisproved].
func build[T ring.Number](f core.Field[T], r *small) ([]ring.Matrix[T], error) {
	var parts [][]ring.Matrix[T]
	for _, part := range r.parts {
		leaders := make([]ring.Matrix[T], r.grey.N)
		for _, x := range r.half {
			leaders[x] = f.At(part.Rep, r.inExtension(x)).Scale(f, f.Phase(r.normal.Phases[r.sub.inner[x]]))
		}
		parts = append(parts, leaders)
	}
	leaders, err := parts[0], f.Err()
	if err == nil && len(r.little) > len(r.half) {
		leaders, err = extend(f, r, parts)
	}
	if err == nil && f.Proves() && !obeysLaws(f, r, leaders) {
		err = groupsum.ErrDisproved
	}
	return leaders, cmp.Or(f.Err(), err)
}

// extend returns the matrices of all leaders in a corepresentation, by Wigner's construction. It is given the matrices
// of the unitary leaders in each of the one or two parts. See [ring.Reversal] for the matrix of T.
func extend[T ring.Number](f ring.Field[T], r *small, parts [][]ring.Matrix[T]) ([]ring.Matrix[T], error) {
	first, last, t := parts[0], parts[len(parts)-1], r.reversal()
	// T turns the first part into an irrep that is equivalent to the last. Find the unitary Z with
	// conj(first(T⁻¹·h·T))·Z = Z·last(h). If there is only one part, first and last are the same.
	reversed := func(x int) ring.Matrix[T] { return at(f, r.site, first, r.reverse(x)).Conj(f) }
	z, err := groupsum.Equivalence(f, r.half, nil, reversed, func(x int) ring.Matrix[T] { return last[x] })
	if err != nil {
		return nil, err
	}
	leaders, reversal := first, z.Adjoint(f)
	if len(parts) == 2 {
		reversal = ring.Reversal(f, z, reversal, at(f, r.site, first, r.mul(t, t)))
		leaders = make([]ring.Matrix[T], r.grey.N)
		for _, x := range r.half {
			leaders[x] = ring.DirectSum(first[x], last[x])
		}
	}
	// Any antiunitary leader x is the unitary element x·T⁻¹ times T.
	for _, x := range r.little[len(r.half):] {
		leaders[x] = at(f, r.site, leaders, r.mul(element{x: x}, r.inv(t))).Mul(f, reversal)
	}
	return leaders, nil
}

// obeysLaws reports whether the matrices of the leaders are unitary, and multiply as the operations do. It is enough to
// check the products that have a generator or the identity on the left. An antiunitary element conjugates the matrix
// to its right.
func obeysLaws[T ring.Number](f ring.Field[T], r *small, leaders []ring.Matrix[T]) bool {
	for _, s := range append(r.grey.Generate(r.little...).Gens, 0) {
		m := leaders[s]
		if !m.Adjoint(f).Mul(f, m).Equal(f, ring.Identity(f, r.dim)) {
			return false
		}
		for _, x := range r.little {
			next := leaders[x]
			if r.reversed(s) {
				next = next.Conj(f)
			}
			if !m.Mul(f, next).Equal(f, at(f, r.site, leaders, r.mul(element{x: s}, element{x: x}))) {
				return false
			}
		}
	}
	return true
}

// leaders returns the result of build in floats. It is computed once, and the caller must not change it.
func (r *small) leaders(f *ring.Floats) ([]ring.Matrix[complex128], error) {
	return r.floats.Value(f.Job, func() ([]ring.Matrix[complex128], error) {
		leaders, err := build(core.InFloats(f), r)
		for _, m := range leaders {
			dense.Matrix(m).Chop(dense.UnitNoise)
		}
		return leaders, err
	})
}
