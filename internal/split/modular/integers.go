package modular

import (
	"math/bits"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// Integers is a list of cyclotomic numbers times their common denominator, so that all coefficients are integers.
type Integers struct {
	den    cyclo.Int // the common denominator
	size   int       // the length of the list, zeros included
	places []int     // the indices in the list of the numbers that are not 0, ascending
	terms  []term    // the terms of those numbers, one number after another

	// bits bounds the sizes. The denominator is below 2^bits. So is the sum of the magnitudes of the coefficients of
	// any one number, and therefore each Galois conjugate of that number.
	bits int
}

// A term is c·exp(2πik/n). It belongs to the number at index places[entry] of its list, whose conductor is n.
type term struct {
	entry, k, n int32
	c           cyclo.Int
}

// Clear returns the numbers with their denominators cleared: all are multiplied by the least common denominator.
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

// bitsOfSum returns ⌈log₂ n⌉, the number of bits by which a sum of n terms may be longer than its longest term.
func bitsOfSum(n int) int { return bits.Len(uint(max(n, 1) - 1)) }

// spread takes one image of the numbers that are not 0, and returns the image of the whole list, zeros included.
func (v *Integers) spread(image []residue) []residue {
	out := make([]residue, v.size)
	for i, place := range v.places {
		out[place] = image[i]
	}
	return out
}
