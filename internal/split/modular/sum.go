package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// SumImages returns the sum over a group of the images of one basis tensor, if the operators are the steps of a chain.
//
// No bound on its size is known. It takes primes until all entries are short fractions, so the result is very likely, and not proven.
func (s *System) SumImages(chain *finite.Chain, size, start int) ([]cyclo.Number, error) {
	l, steps := lifter{Field: s.Field}, s.sumSteps(chain, size)
	for i := 0; ; i++ {
		r, err := s.reduction(i)
		if err != nil {
			return nil, err
		}
		v := s.newView(r.modulus, r.first)
		err = s.each(len(v.images), steps*float64(len(v.images)), func(k int) error {
			v.values[k] = s.sumImages(chain, r, v.images[k], size, start)
			return s.job.Err()
		})
		if err != nil {
			return nil, err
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
	bits := 0
	for _, o := range s.operators {
		bits = max(bits, o.bits())
	}
	images := len(slices.Compact(slices.Sorted(slices.Values(r.first))))
	return s.sumSteps(chain, size) * float64(images) * float64(primesFor(bits/2)), nil
}

// A partial is a sum of images. While it has few terms it is kept as those, each a product of one vector for each index.
type partial struct {
	terms   int
	factors [][]residue // for each index, the vectors of the terms in a row
	dense   []residue
}

// fewTerms is how many are cheaper to multiply out than an operator is to apply a few times.
func (s *System) fewTerms() int {
	const applications = 2
	steps := 0.0
	for _, o := range s.operators {
		steps += o.steps() / float64(len(s.operators))
	}
	return int(applications * steps)
}

// sumSteps is the cost of sumImages.
func (s *System) sumSteps(chain *finite.Chain, size int) float64 {
	perEntry, few := 1.0, s.fewTerms()
	act := func(step, terms int) int {
		if terms > few {
			perEntry += s.operators[step].steps()
		}
		return terms
	}
	add := func(x, y int) int {
		if x+y > few {
			for _, terms := range []int{x, y} {
				if terms <= few {
					perEntry += productSteps * float64(terms)
				}
			}
		}
		return x + y
	}
	if terms := finite.SumImages(chain, 1, act, add); terms <= few {
		perEntry += productSteps * float64(terms)
	}
	return perEntry * float64(size)
}

// sumImages is SumImages for image e alone. Once the job is cancelled, its result means nothing.
func (s *System) sumImages(chain *finite.Chain, r *reduction, e, size, start int) []residue {
	spare, q, few := make([]residue, size), r.prime, s.fewTerms()
	act := func(step int, x partial) (out partial) {
		o, images := s.operators[step], r.images[step]
		if s.job.Err() != nil {
			return x
		}
		if x.dense != nil {
			out.dense = make([]residue, size)
			o.apply(q, images, e, out.dense, spare, x.dense)
		}
		for i, vectors := range x.factors {
			out.factors = append(out.factors, make([]residue, len(vectors)))
			for at := 0; at < len(vectors); at += o[i].dim {
				o[i].apply(q, out.factors[i][at:][:o[i].dim], vectors[at:][:o[i].dim], images[i][e])
			}
		}
		out.terms = x.terms
		return out
	}
	add := func(x, y partial) partial {
		if x.dense != nil || y.dense != nil || x.terms+y.terms > few {
			return partial{dense: q.expand(size, x, y)}
		}
		sum := partial{terms: x.terms + y.terms}
		for i := range x.factors {
			sum.factors = append(sum.factors, slices.Concat(x.factors[i], y.factors[i]))
		}
		return sum
	}
	return q.expand(size, finite.SumImages(chain, s.basisTensor(q, size, start), act, add))
}

func (s *System) basisTensor(q prime, size, place int) partial {
	if len(s.operators) == 0 {
		x := make([]residue, size)
		x[place] = q.small(1)
		return partial{dense: x}
	}
	term := make([][]residue, len(s.operators[0]))
	for i, a := range slices.Backward(s.operators[0]) {
		term[i] = make([]residue, a.dim)
		term[i][place%a.dim] = q.small(1)
		place /= a.dim
	}
	return partial{terms: 1, factors: term}
}

// expand returns the entries of the sum of some partial ones.
func (q prime) expand(size int, parts ...partial) []residue {
	sum := make([]residue, size)
	for _, part := range parts {
		for i, x := range part.dense {
			sum[i] = q.add(sum[i], x)
		}
		if part.terms > 0 {
			q.addTerms(sum, part)
		}
	}
	return sum
}

// addTerms multiplies out those of a partial sum, four at a time. Missing ones count as zeros.
func (q prime) addTerms(sum []residue, part partial) {
	dim := len(part.factors[0]) / part.terms
	rest := newResidues(4, len(sum)/dim)
	for first := 0; first < part.terms; first += 4 {
		count := min(4, part.terms-first)
		for k := range count {
			q.kronOfRest(rest[k], part, first+k)
		}
		for i := range dim {
			var factors [4]residue
			for k := range count {
				factors[k] = part.factors[0][(first+k)*dim+i]
			}
			if factors != [4]residue{} {
				q.addFour(sum[i*len(rest[0]):], 1, &factors, rest[0], rest[1], rest[2], rest[3])
			}
		}
	}
}

// kronOfRest sets product to that of the vectors of one term, without the first.
func (q prime) kronOfRest(product []residue, part partial, term int) {
	product[0] = q.small(1)
	length := 1
	for _, vectors := range part.factors[1:] {
		dim := len(vectors) / part.terms
		// Going backward, no entry is overwritten before it is read.
		for i := length - 1; i >= 0; i-- {
			x := product[i]
			for k, v := range vectors[term*dim:][:dim] {
				product[i*dim+k] = q.mul(x, v)
			}
		}
		length *= dim
	}
}
