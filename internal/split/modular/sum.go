package modular

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// SumImages returns Σ g·t over all elements g of a group. Here t is the tensor with size entries that is 1 at the index
// start, and 0 elsewhere. Operator k of the system must be the action of the element chain.Steps[k], and all operators
// must have factors of the same dimensions.
//
// No bound on the size of the result is known. SumImages takes one more prime until all coefficients are short
// fractions, so the result is very likely right, but not proven.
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

// LeastSteps estimates the least that [System.SumImages] will cost, so that a hopeless sum need not be started. It
// assumes that the sum has at least half the bits of the longest operator, as it does in practice.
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

// A partial is one image of a partial sum over the group. It has one of two forms.
//
// A basis tensor is a Kronecker product of one vector for each index, and an operator keeps it so. While a sum has few
// such terms, it is kept as a list of them, and an operator acts only on their short vectors. Later it is dense.
type partial struct {
	terms   int         // the number of terms, each a Kronecker product of vectors; 0 in the dense form
	factors [][]residue // factors[i] holds the vector for index i of each term, one term after another
	dense   []residue   // all entries; nil in the form with terms
}

// fewTerms returns the number of terms up to which a partial is kept as a list. Multiplying out so many terms costs
// about as much as a few applications of an average operator to a dense tensor.
func (s *System) fewTerms() int {
	const applications = 2
	steps := 0.0
	for _, o := range s.operators {
		steps += o.steps() / float64(len(s.operators))
	}
	return int(applications * steps)
}

// sumSteps estimates the cost of sumImages. It makes a dry run of the sum, in which a partial is only its number of
// terms.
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

// sumImages returns image e of the result of SumImages, modulo the prime of r. If the job is cancelled, the result
// means nothing.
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

// basisTensor returns the tensor that is 1 at the index place, and 0 elsewhere. It is a single term, unless there is no
// operator to give the dimensions of the indices, as for the trivial group.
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

// expand adds up the parts, and returns the sum as a dense tensor with size entries.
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

// addTerms multiplies out the terms of part, and adds them to the dense tensor sum. It takes four terms at a time,
// which share one reduction. A last group of fewer terms is filled up with zero factors.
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

// kronOfRest sets product to the Kronecker product of the vectors of one term, for all indices but the first.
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
