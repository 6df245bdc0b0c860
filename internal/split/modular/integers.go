package modular

import (
	"math/bits"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// Integers are some numbers, times their common denominator.
type Integers struct {
	den    cyclo.Int
	size   int   // the count of the numbers
	places []int // of those that are not zero
	terms  []term
	bits   int // the denominator is below 2^bits, and so are the coefficients of any one number, with their sizes added up
}

// A term is c·exp(2πik/n), in the number at places[entry].
type term struct {
	entry, k, n int32
	c           cyclo.Int
}

// Clear takes the denominators out of some numbers.
func Clear(numbers []cyclo.Number) *Integers {
	v := &Integers{den: cyclo.NewInt(1), size: len(numbers)}
	entries, count := 0, 0
	for _, x := range numbers {
		if terms, den := x.Terms(); len(terms) > 0 {
			v.den = v.den.LCM(den)
			entries++
			count += len(terms)
		}
	}
	v.bits = v.den.Bits()
	v.places, v.terms = make([]int, 0, entries), make([]term, 0, count)
	for i, x := range numbers {
		terms, den := x.Terms()
		if len(terms) == 0 {
			continue
		}
		scale := v.den.Quo(den)
		for _, t := range terms {
			c := t.C.Mul(scale)
			v.terms = append(v.terms, term{int32(len(v.places)), int32(t.K), int32(x.Conductor()), c})
			v.bits = max(v.bits, c.Bits()+bitsOfSum(len(terms)))
		}
		v.places = append(v.places, i)
	}
	return v
}

// bitsOfSum returns how many bits a sum of n terms may have beyond the largest.
func bitsOfSum(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// spread returns one image with its zeros.
func (v *Integers) spread(image []residue) []residue {
	out := make([]residue, v.size)
	for i, place := range v.places {
		out[place] = image[i]
	}
	return out
}
