package modular

import (
	"math/big"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// A view is some numbers modulo one prime, by those of their images that differ.
type view struct {
	*modulus
	prefix  []residue   // the inverses of the primes of the earlier views
	images  []int       // which ones those are
	weights [][]residue // as those of the modulus, but for these images alone
	values  [][]residue // by image, and then by number
}

// newView returns one whose values are yet to be set, given the first image that equals each.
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

// A lifter takes numbers back from their views.
type lifter struct {
	*Field
	views        []*view
	coefficients [][]residue // of one number: by view, and then by place in the basis
	digits       []int64
	images       []residue
}

func (l *lifter) add(v *view) {
	for _, earlier := range l.views {
		v.prefix = append(v.prefix, v.inv(v.small(int64(earlier.p%v.p))))
	}
	l.views = append(l.views, v)
	l.coefficients = append(l.coefficients, make([]residue, len(l.basis)))
	l.digits = append(l.digits, 0)
}

// clone returns a lifter of the same views, for another goroutine.
func (l *lifter) clone() *lifter {
	return &lifter{Field: l.Field, views: l.views, coefficients: newResidues(len(l.views), len(l.basis)), digits: make([]int64, len(l.views))}
}

// steps is the cost of one number.
func (l *lifter) steps() float64 { return l.liftSteps(len(l.views), len(l.views[0].images)) }

func (f *Field) liftSteps(primes, images int) float64 {
	const perNumber, perDigit = 150, 200 // the second for integers that outgrow a word
	perTerm := primes*(4+images+2*primes) + perDigit*(primes-1)
	return perNumber + float64(len(f.units))*float64(perTerm)
}

// load sets the coefficients to those of number i.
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

// scale multiplies the coefficients.
func (l *lifter) scale(factor cyclo.Int) {
	for k, v := range l.views {
		r := v.of(factor)
		for b, c := range l.coefficients[k] {
			l.coefficients[k][b] = v.mul(c, r)
		}
	}
}

// integer returns the one of least size that coefficient b can be, by Garner's method.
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

// over returns the loaded number, whose coefficients are integers, over a denominator.
func (l *lifter) over(den cyclo.Int) cyclo.Number {
	var terms []cyclo.Term
	for b, k := range l.basis {
		if c := l.integer(b); !c.Is(0) {
			terms = append(terms, cyclo.Term{K: k, C: c})
		}
	}
	return cyclo.FromTerms(l.n, terms, den)
}

// slack is the number of bits by which a fraction must be shorter than the moduli to be believed. Chance does that once in 2^slack times.
const slack = 30

// guessAll returns all the numbers if they are short, and otherwise nil.
func (l *lifter) guessAll() ([]cyclo.Number, error) {
	first := l.views[0].values[0]
	out, den := make([]cyclo.Number, len(first)), cyclo.NewInt(1)
	// Most numbers are zero or repeated, and one image tells as much.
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

// guess returns the loaded number if it is short, and a multiple of den that clears its denominators. Or it reports that it needs more primes.
func (l *lifter) guess(den cyclo.Int) (cyclo.Number, cyclo.Int, bool) {
	l.scale(den)
	for b := range l.basis {
		n := l.integer(b)
		if n.Bits() <= primeBits*len(l.views)-slack {
			continue
		}
		factor, ok := l.denominator(n)
		if !ok {
			return cyclo.Number{}, den, false
		}
		l.scale(factor)
		den = den.Mul(factor)
	}
	return l.over(den), den, true
}

// denominator returns that of a short fraction that is n modulo all the primes. Such a one shows as a large quotient in Euclid's algorithm.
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
