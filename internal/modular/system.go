package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/cyclo"
	"github.com/qgroup/qgroup/internal/finite"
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

// Differ returns the first k for which the operators 2k and 2k+1 differ on x. If it returns −1, it has proven that there is none.
//
// Times all denominators, an entry of the difference is an algebraic integer. If all its images vanish, the primes divide it.
// If its conjugates are also smaller than their product, it is 0.
func (s *System) Differ(x *Integers) (int, error) {
	primes := make([]int, len(s.operators)/2)
	for k := range primes {
		primes[k] = primesFor(x.bits + s.operators[2*k].bits() + s.operators[2*k+1].bits())
	}
	buffers := newResidues(3, x.size)
	for i := 0; len(primes) > 0 && i < slices.Max(primes); i++ {
		r, err := s.reduction(i)
		if err == nil {
			err = s.spend(s.imageSteps(x))
		}
		if err != nil {
			return 0, err
		}
		images := s.images(r.modulus, x)
		for e, same := range r.first {
			if same != e && slices.Equal(images[e], images[same]) {
				continue
			}
			image := x.spread(images[e])
			for k, needed := range primes {
				if i >= needed {
					continue
				}
				left, right := s.operators[2*k], s.operators[2*k+1]
				if err := s.spend(float64(x.size) * (left.steps() + right.steps())); err != nil {
					return 0, err
				}
				left.apply(r.prime, r.images[2*k], e, buffers[0], buffers[2], image)
				right.apply(r.prime, r.images[2*k+1], e, buffers[1], buffers[2], image)
				if !slices.Equal(buffers[0], buffers[1]) {
					return k, nil
				}
			}
		}
	}
	return -1, nil
}

// SumImages returns the sum over a group of the images of one basis tensor, if the operators are the steps of a chain.
//
// No bound on its size is known. It takes primes until all entries are short fractions, so the result is very likely, and not proven.
func (s *System) SumImages(chain *finite.Chain, size, start int) ([]cyclo.Number, error) {
	l := lifter{Field: s.Field}
	for i := 0; ; i++ {
		r, err := s.reduction(i)
		if err != nil {
			return nil, err
		}
		v := s.newView(r.modulus, r.first)
		for _, e := range v.images {
			sum, err := s.sumImages(chain, r, e, size, start)
			if err != nil {
				return nil, err
			}
			v.values = append(v.values, sum)
		}
		l.add(v)
		if sum, err := l.guessAll(); sum != nil || err != nil {
			return sum, err
		}
	}
}

// LeastSteps returns about the least that SumImages will cost. In practice a sum has at least half the bits of the longest operator.
func (s *System) LeastSteps(chain *finite.Chain, size int) (float64, error) {
	r, err := s.reduction(0)
	if err != nil {
		return 0, err
	}
	bits, steps := 0, 0.0
	for step, o := range s.operators {
		bits = max(bits, o.bits())
		steps += float64(chain.Uses(step)) * o.steps()
	}
	images := len(slices.Compact(slices.Sorted(slices.Values(r.first))))
	return steps * float64(size) * float64(images) * float64(primesFor(bits/2)), nil
}

// sumImages is SumImages for image e alone.
func (s *System) sumImages(chain *finite.Chain, r *reduction, e, size, start int) (sum []residue, err error) {
	spare := make([]residue, size)
	act := func(step int, x []residue) []residue {
		out := make([]residue, size)
		if err == nil {
			err = s.spend(float64(size) * s.operators[step].steps())
		}
		if err == nil {
			s.operators[step].apply(r.prime, r.images[step], e, out, spare, x)
		}
		return out
	}
	add := func(x, y []residue) []residue {
		out, q := make([]residue, size), r.prime
		for i := range out {
			out[i] = q.add(x[i], y[i])
		}
		return out
	}
	x := make([]residue, size)
	x[start] = r.small(1)
	sum = finite.SumImages(chain, x, act, add)
	return sum, err
}
