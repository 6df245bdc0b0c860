package modular

import (
	"math/big"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A view is the result of a computation modulo one prime: a list of numbers, given by their distinct images.
type view struct {
	*modulus
	prefix  []residue   // for each earlier view of the lifter, the inverse of its prime modulo this one
	images  []int       // the indices e of the distinct images
	weights [][]residue // as from Field.weights, but the columns of equal images are added up
	values  [][]residue // values[k][i] is image images[k] of number i
}

// newView returns a view modulo m, whose values the caller must set. The slice first comes from firstEqual.
func (f *Field) newView(m *modulus, first []int) *view {
	v, place := &view{modulus: m}, make([]int, len(first))
	for e, same := range first {
		if same == e {
			place[e] = len(v.images)
			v.images = append(v.images, e)
		}
	}
	v.values = make([][]residue, len(v.images))
	v.weights = newResidues(len(first), len(v.images))
	for b, weights := range f.weights(m) {
		for e, weight := range weights {
			at := &v.weights[b][place[first[e]]]
			*at = m.add(*at, weight)
		}
	}
	return v
}

// A lifter recovers a list of numbers from their views modulo several primes. It works on one number at a time, the
// loaded number: load finds its coefficients modulo each prime, and over or guess then makes a cyclo.Number of them.
type lifter struct {
	*Field
	views        []*view
	coefficients [][]residue // [k][b] is the loaded number's coefficient of basis element b, in view k
	digits       []int64     // scratch for integer
	images       []residue   // scratch for load
}

// add gives the lifter the view modulo one more prime.
func (l *lifter) add(v *view) {
	for _, earlier := range l.views {
		v.prefix = append(v.prefix, v.inv(v.small(int64(earlier.p%v.p))))
	}
	l.views = append(l.views, v)
	l.coefficients = append(l.coefficients, make([]residue, len(l.basis)))
	l.digits = append(l.digits, 0)
}

// clone returns a lifter with the same views and its own scratch space, for another goroutine.
func (l *lifter) clone() *lifter {
	return &lifter{
		Field:        l.Field,
		views:        l.views,
		coefficients: newResidues(len(l.views), len(l.basis)),
		digits:       make([]int64, len(l.views)),
	}
}

// steps estimates the cost of lifting one number.
func (l *lifter) steps() float64 { return l.liftSteps(len(l.views), len(l.views[0].images)) }

// liftSteps estimates the cost of lifting one number, given how many primes and how many distinct images there are.
func (f *Field) liftSteps(primes, images int) float64 {
	const perNumber, perDigit = 150, 200 // perDigit is paid once the integers outgrow a word
	perTerm := primes*(4+images+2*primes) + perDigit*(primes-1)
	return perNumber + float64(len(f.units))*float64(perTerm)
}

// load makes number i the loaded number: it computes its coefficients modulo each prime.
func (l *lifter) load(i int) {
	for k, v := range l.views {
		l.images = l.images[:0]
		for _, values := range v.values {
			l.images = append(l.images, values[i])
		}
		for b, weights := range v.weights {
			l.coefficients[k][b] = v.dot(weights, l.images)
		}
	}
}

// scale multiplies the loaded number by an integer.
func (l *lifter) scale(factor cyclo.Int) {
	for k, v := range l.views {
		r := v.of(factor)
		for b, c := range l.coefficients[k] {
			l.coefficients[k][b] = v.mul(c, r)
		}
	}
}

// integer returns the integer of least magnitude that agrees with coefficient b of the loaded number modulo all the
// primes p₀, p₁, …. By Garner's method, it finds one digit after another of d₀ + p₀·(d₁ + p₁·(d₂ + …)), where each dₖ
// lies between −pₖ/2 and pₖ/2.
func (l *lifter) integer(b int) cyclo.Int {
	for k, v := range l.views {
		rest := l.coefficients[k][b]
		for i, inverse := range v.prefix {
			rest = v.mul(v.sub(rest, v.small(l.digits[i])), inverse)
		}
		l.digits[k] = v.nearest(rest)
	}
	var n cyclo.Int
	for k := len(l.views) - 1; k >= 0; k-- {
		n = n.MulAdd(int64(l.views[k].p), l.digits[k])
	}
	return n
}

// over returns the loaded number divided by den. Its coefficients must be integers of magnitude below half the product
// of the primes.
func (l *lifter) over(den cyclo.Int) cyclo.Number {
	var terms []cyclo.Term
	for b, k := range l.basis {
		if c := l.integer(b); !c.Is(0) {
			terms = append(terms, cyclo.Term{K: k, C: c})
		}
	}
	return cyclo.FromTerms(l.n, terms, den)
}

// slack is the number of bits by which a fraction must be shorter than the product of the primes to be believed.
// A random residue looks that short about once in 2^slack times.
const slack = 30

// guessAll returns all numbers of the views, if each coefficient is a short fraction in the sense of slack. The result
// is very likely right, but not proven. It returns nil and no error if more primes are needed.
func (l *lifter) guessAll() ([]cyclo.Number, error) {
	first := l.views[0].values[0]
	out, den := make([]cyclo.Number, len(first)), cyclo.NewInt(1)
	// Most numbers are 0 or repeat an earlier one. For a guess, one image is enough to recognize both cases.
	// The common denominator den grows from number to number, so that each of its factors is sought only once.
	known := map[residue]int{}
	for i, image := range first {
		if image == 0 {
			continue
		}
		if earlier, ok := known[image]; ok {
			out[i] = out[earlier]
			continue
		}
		known[image] = i
		if err := l.spend(l.steps()); err != nil {
			return nil, err
		}
		l.load(i)
		var short bool
		out[i], den, short = l.guess(den)
		if !short {
			return nil, nil
		}
	}
	return out, nil
}

// guess tries to read the loaded number as short fractions, starting from the denominator den. It returns the number,
// a multiple of den that clears its denominators, and true. It returns false if more primes are needed.
func (l *lifter) guess(den cyclo.Int) (cyclo.Number, cyclo.Int, bool) {
	l.scale(den)
	for b := range l.basis {
		n := l.integer(b)
		if n.Bits() <= primeBits*len(l.views)-slack {
			continue
		}
		// This coefficient is no short integer, so den lacks a factor.
		factor, ok := l.denominator(n)
		if !ok {
			return cyclo.Number{}, den, false
		}
		l.scale(factor)
		den = den.Mul(factor)
	}
	return l.over(den), den, true
}

// denominator looks for a short fraction that is congruent to n modulo the product of the primes. It returns the
// denominator of that fraction, and reports whether it found one.
//
// This is rational reconstruction. In Euclid's algorithm on the product and |n|, each remainder b is congruent to
// ±den·n, and the next quotient is about product/(b·den). So a short fraction b/den shows as a large quotient.
func (l *lifter) denominator(n cyclo.Int) (cyclo.Int, bool) {
	product := cyclo.NewInt(1)
	for _, v := range l.views {
		product = product.MulAdd(int64(v.p), 0)
	}
	a, b := new(big.Int).Set(product.Big()), new(big.Int).Abs(n.Big())
	before, den, quotient := new(big.Int), big.NewInt(1), new(big.Int)
	for b.Sign() != 0 {
		quotient.QuoRem(a, b, a)
		if quotient.BitLen() > slack {
			return cyclo.FromBig(den), true
		}
		before.Add(before, quotient.Mul(quotient, den))
		a, b = b, a
		before, den = den, before
	}
	return cyclo.Int{}, false
}
