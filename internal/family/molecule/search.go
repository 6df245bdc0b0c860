package molecule

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A symmetry is an operation together with the permutation of the atoms that it stands for.
type symmetry struct {
	action.Operation
	images []int   // the operation takes atom i to atom images[i]
	miss   float64 // the least tolerance at which it holds
}

// symmetries returns all operations that hold within c.widest, by ascending miss, with the identity first.
// The molecule must not be linear.
func (c *cloud) symmetries(j *job.Job) ([]symmetry, error) {
	p := c.positions
	a, _ := c.farthest(euclid.Vector{})
	b, _ := c.farthest(p[a].Unit())
	// The two guides come first, so that every sample of the atoms determines an operation.
	others := slices.DeleteFunc(arith.Below(len(p)), func(i int) bool { return i == a || i == b })
	order := append([]int{a, b}, others...)
	found := []symmetry{{Operation: action.FromMatrix(euclid.Identity()), images: arith.Below(len(p))}}
	guides, likeB := point.NewFrame(p[a], p[b]), c.alike(b)
	for _, imageA := range c.alike(a) {
		for _, imageB := range likeB {
			if imageA == imageB || math.Abs(p[imageA].Sub(p[imageB]).Norm()-p[a].Sub(p[b]).Norm()) > 2*c.widest {
				continue
			}
			for _, sign := range []float64{1, -1} {
				if imageA == a && imageB == b && sign > 0 {
					continue // the identity is known
				}
				target := point.NewFrame(p[imageA].Scale(sign), p[imageB].Scale(sign))
				s, ok := c.try(action.FromMatrix(target.Transpose().Mul(guides).Scale(sign)), order)
				// Several guesses may lead to one operation. It counts only for its own images of the guides.
				if ok && s.images[a] == imageA && s.images[b] == imageB && s.Improper == (sign < 0) {
					found = append(found, s)
				}
			}
			switch {
			case j.Err() != nil:
				return nil, j.Err()
			case len(found) > point.MaxOrder && c.widest > c.tolerance:
				c.widest = c.tolerance
				return c.symmetries(j)
			case len(found) > point.MaxOrder:
				return nil, fmt.Errorf("%w: the atoms have more than %d operations", job.ErrLimit, point.MaxOrder)
			}
		}
	}
	slices.SortStableFunc(found, func(s, t symmetry) int { return cmp.Compare(s.miss, t.miss) })
	return found, nil
}

// alike returns the atoms that could be images of an atom: they have its species and its distance from the mean.
func (c *cloud) alike(atom int) []int {
	return slices.DeleteFunc(arith.Below(len(c.positions)), func(i int) bool {
		return c.kinds[i] != c.kinds[atom] || math.Abs(c.positions[i].Norm()-c.positions[atom].Norm()) > c.widest
	})
}

// try improves a guess at an operation, and reports whether the result holds within c.widest. It matches a sample of
// the atoms with their nearest images, fits the operation to those pairs, and repeats that with ever larger samples
// from the start of order. So a wrong guess costs little, and a right one is accurate before it meets most atoms.
func (c *cloud) try(op action.Operation, order []int) (s symmetry, ok bool) {
	const firstSample, growth = 4, 8
	var from, to []euclid.Vector
	var matches []int
	for size := firstSample; len(matches) < len(order) || size == firstSample*growth; size *= growth {
		from, to, matches = from[:0], to[:0], matches[:0]
		m := op.Matrix()
		for _, i := range order[:min(size, len(order))] {
			image, _ := c.nearest(m.Apply(c.positions[i]), roughly*c.widest, c.kinds[i])
			if image < 0 {
				return s, false
			}
			from, to, matches = append(from, c.positions[i]), append(to, c.positions[image]), append(matches, image)
		}
		op = fit(op, from, to)
		// If the operation holds, no fit to a sample is worse in the mean square than the tolerance.
		if _, meanSquare := misses(op.Matrix(), from, to); !(meanSquare <= c.widest*c.widest) {
			return s, false
		}
	}
	s = symmetry{Operation: op, images: make([]int, len(order))}
	for k, i := range order {
		s.images[i] = matches[k]
	}
	s.miss, _ = misses(op.Matrix(), from, to)
	if c.moments != nil {
		miss, _ := misses(onAxial(op), c.moments, permuted(c.moments, s.images))
		s.miss = max(s.miss, miss)
	}
	// The atoms are so far apart that two of them cannot have one image within this distance.
	return s, s.miss <= c.widest
}

// onAxial returns the matrix by which an operation acts on an axial vector, which the inversion keeps.
func onAxial(op action.Operation) euclid.Matrix {
	op.Improper = false
	return op.Matrix()
}

// permuted returns the vector of each atom's image.
func permuted(vectors []euclid.Vector, images []int) []euclid.Vector {
	return each.Map(images, func(image int) euclid.Vector { return vectors[image] })
}

// misses returns the largest distance between m·from[i] and to[i], and the mean of the squared distances.
func misses(m euclid.Matrix, from, to []euclid.Vector) (largest, meanSquare float64) {
	for i, p := range from {
		d := m.Apply(p).Sub(to[i])
		largest = max(largest, d.Dot(d))
		meanSquare += d.Dot(d) / float64(len(from))
	}
	return math.Sqrt(largest), meanSquare
}

// fit returns the operation R near op that makes Σ |R·from[i] − to[i]|² least, by Newton's method.
//
// Let M = Σ to[i]·(R·from[i])ᵀ, and let S be its symmetric part. The best further rotation, by a small vector ω, solves
// (tr S − S)·ω = Σ R·from[i] × to[i], and that torque is the antisymmetric part of M. The equations stay regular for
// atoms in a plane.
func fit(op action.Operation, from, to []euclid.Vector) action.Operation {
	// The damping keeps the equations regular for atoms on a line too.
	const steps, damping = 6, 1e-14
	var products euclid.Matrix
	for i, p := range from {
		products = products.Add(euclid.Outer(to[i], p))
	}
	for range steps {
		m := products.Mul(op.Matrix().Transpose())
		trace := (m[0][0] + m[1][1] + m[2][2]) * (1 + damping)
		stiffness := euclid.Identity().Scale(trace).Add(m.Add(m.Transpose()).Scale(-0.5))
		omega := stiffness.Inverse().Apply(euclid.Vector{m[2][1] - m[1][2], m[0][2] - m[2][0], m[1][0] - m[0][1]})
		if !omega.Finite() {
			break
		}
		op = action.Operation{Quaternion: [4]float64{2, omega[0], omega[1], omega[2]}}.Mul(op)
	}
	return op
}

// groupOrders returns each n for which the first n symmetries are a group, in ascending order. It multiplies only
// permutations, so no tolerance enters. No n parts two symmetries whose misses are the same but for the digits of the
// atoms, unless the tolerance itself parts them.
func (c *cloud) groupOrders(all []symmetry) []int {
	const sameMiss = 1e-3 // as a share of the tolerance
	orders, reached := []int{1}, []int{0}
	var generators []symmetry
	for k := 1; k < len(all); k++ {
		if !slices.Contains(reached, k) {
			generators = append(generators, all[k])
			for x := 0; x < len(reached); x++ {
				for _, generator := range generators {
					product := slices.IndexFunc(all, func(s symmetry) bool { return s.is(all[reached[x]], generator) })
					if product < 0 {
						return orders
					}
					if !slices.Contains(reached, product) {
						reached = append(reached, product)
					}
				}
			}
		}
		isLast := k+1 == len(all) || all[k].miss <= c.tolerance && c.tolerance < all[k+1].miss
		if len(reached) == k+1 && (isLast || all[k+1].miss-all[k].miss > sameMiss*c.tolerance) {
			orders = append(orders, k+1)
		}
	}
	return orders
}

// is reports whether s is the product that does second after first.
func (s symmetry) is(second, first symmetry) bool {
	for i, image := range first.images {
		if s.images[i] != second.images[image] {
			return false
		}
	}
	return s.Improper == (second.Improper != first.Improper)
}
