package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// A System is some operators on one space of tensors. It keeps their images.
type System struct {
	*Field
	operators  []Operator
	tried      int // how many of the field's primes were
	reductions []*reduction
}

// A reduction is the operators modulo one prime.
type reduction struct {
	*modulus
	images [][][][]residue // by operator, factor, image and place
	first  []int           // as from firstEqual
}

// NewSystem returns that of some operators.
func (f *Field) NewSystem(operators []Operator) *System {
	return &System{Field: f, operators: operators}
}

// reduction returns that for prime number i among those that divide no denominator.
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

// fractions is images, with the denominator put back.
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

// Differ returns a k for which the operators 2k and 2k+1 differ on x. If it returns −1, it has proven that there is none.
//
// Times all denominators, an entry of the difference is an algebraic integer. If all its images vanish, the primes divide it.
// If its conjugates are also smaller than their product, it is 0.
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
		open := slices.DeleteFunc(arith.Below(pairs), func(k int) bool { return primes[k] <= i })
		if k, err := s.differModulo(r, open, x); k >= 0 || err != nil {
			return k, err
		}
	}
	return -1, nil
}

// differModulo is Differ for one prime, and some of the pairs.
func (s *System) differModulo(r *reduction, pairs []int, x *Integers) (int, error) {
	if err := s.spend(s.imageSteps(x)); err != nil {
		return 0, err
	}
	images := s.images(r.modulus, x)
	distinct := slices.DeleteFunc(arith.Below(len(images)), func(e int) bool { return r.first[e] != e && slices.Equal(images[e], images[r.first[e]]) })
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
