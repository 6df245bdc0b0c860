package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// A System is a list of operators on one space of tensors. It caches their images modulo each prime, so that many sums
// or comparisons can share them.
type System struct {
	*Field
	operators  []Operator
	tried      int          // how many of the field's primes have been tried
	reductions []*reduction // for those among them that divide no denominator
}

// A reduction holds all images of the operators of a system modulo one prime.
type reduction struct {
	*modulus
	images [][][][]residue // [k][f][e][i] is image e of nonzero entry i of factor f of operator k
	first  []int           // for each image, the first image in which all operators are the same
}

// NewSystem returns the system of the operators, whose entries must lie in f.
func (f *Field) NewSystem(operators []Operator) *System {
	return &System{Field: f, operators: operators}
}

// reduction returns the operators modulo usable prime number i. A prime is usable if it divides none of their
// denominators.
func (s *System) reduction(i int) (*reduction, error) {
	for len(s.reductions) <= i {
		r := &reduction{modulus: s.modulus(s.tried), images: make([][][][]residue, len(s.operators))}
		s.tried++
		divides := false
		for k, o := range s.operators {
			for _, a := range o {
				if err := s.spend(s.imageSteps(a.Integers)); err != nil {
					return nil, err
				}
				divides = divides || r.of(a.den) == 0
				r.images[k] = append(r.images[k], s.fractions(r.modulus, a.Integers))
			}
		}
		if !divides {
			r.first = s.firstEqual(slices.Concat(r.images...)...)
			s.reductions = append(s.reductions, r)
		}
	}
	return s.reductions[i], nil
}

// fractions is like images, but divides by v.den, and so returns the images of the original numbers.
func (f *Field) fractions(m *modulus, v *Integers) [][]residue {
	images := f.images(m, v)
	if v.den.Is(1) {
		return images
	}
	share := m.inv(m.of(v.den))
	for _, image := range images {
		for i, x := range image {
			image[i] = m.mul(x, share)
		}
	}
	return images
}

// Differ takes the operators in pairs, and returns a k for which operator 2k and operator 2k+1 give different results
// on the tensor x. If it returns −1, it has proven that every pair agrees on x.
//
// The proof goes as follows. Times all denominators, an entry of the difference is an algebraic integer, and the bits
// of x and of the operators bound its Galois conjugates. If all its images vanish modulo some primes, their product P
// divides it. If P is above the bound, the quotient is an algebraic integer whose conjugates are all below 1 in
// magnitude. The product of those conjugates is an ordinary integer, so it is 0, and so is the entry.
func (s *System) Differ(x *Integers) (int, error) {
	pairs, most := len(s.operators)/2, 0
	primes := make([]int, pairs)
	for k := range primes {
		primes[k] = primesFor(x.bits + s.operators[2*k].bits() + s.operators[2*k+1].bits())
		most = max(most, primes[k])
	}
	for i := range most {
		r, err := s.reduction(i)
		if err != nil {
			return 0, err
		}
		// These pairs need prime number i too.
		open := slices.DeleteFunc(arith.Below(pairs), func(k int) bool { return primes[k] <= i })
		if k, err := s.differModulo(r, open, x); k >= 0 || err != nil {
			return k, err
		}
	}
	return -1, nil
}

// differModulo compares the given pairs of operators on x, in all images modulo the prime of r. It returns a pair that
// differs, or −1.
func (s *System) differModulo(r *reduction, pairs []int, x *Integers) (int, error) {
	if err := s.spend(s.imageSteps(x)); err != nil {
		return 0, err
	}
	images := s.images(r.modulus, x)
	// An image can be skipped only if both the operators and x are the same in an earlier one.
	repeats := func(e int) bool { return r.first[e] != e && slices.Equal(images[e], images[r.first[e]]) }
	distinct := slices.DeleteFunc(arith.Below(len(images)), repeats)
	steps := 0.0
	for _, k := range pairs {
		steps += float64(len(distinct)) * float64(x.size) * (s.operators[2*k].steps() + s.operators[2*k+1].steps())
	}
	failed := slices.Repeat([]int{-1}, len(distinct))
	err := s.each(len(distinct), steps, func(i int) error {
		e, buffers := distinct[i], newResidues(3, x.size)
		image, left, right, spare := x.spread(images[e]), buffers[0], buffers[1], buffers[2]
		for _, k := range slices.Backward(pairs) {
			s.operators[2*k].apply(r.prime, r.images[2*k], e, left, spare, image)
			s.operators[2*k+1].apply(r.prime, r.images[2*k+1], e, right, spare, image)
			if !slices.Equal(left, right) {
				failed[i] = k
			}
		}
		return nil
	})
	return slices.Max(failed), err
}
