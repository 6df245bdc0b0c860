package arith_test

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/num/arith"
)

func integer(n int) *big.Int { return big.NewInt(int64(n)) }

// The large operands overflow an int of 32 bits in a product.
func TestAgainstBigIntegers(t *testing.T) {
	numbers := []int{1, 2, 12, 35, 360, 65521, 65536, 1 << 30, math.MaxInt32}
	for _, a := range numbers {
		for _, b := range numbers {
			if got, want := arith.GCD(-a, b), new(big.Int).GCD(nil, nil, integer(a), integer(b)); int64(got) != want.Int64() {
				t.Errorf("gcd(-%d, %d) = %d", a, b, got)
			}
			for _, n := range numbers {
				product := new(big.Int).Mul(integer(a), integer(b))
				plus, minus := new(big.Int).Mod(product, integer(n)), new(big.Int).Neg(product)
				minus.Mod(minus, integer(n))
				if int64(arith.MulMod(-a, b, n)) != minus.Int64() ||
					int64(arith.MulMod32(uint32(a), uint32(b), uint32(n))) != plus.Int64() ||
					int64(arith.PowMod(a, b, n)) != new(big.Int).Exp(integer(a), integer(b), integer(n)).Int64() {
					t.Errorf("a product or the power of %d and %d is wrong modulo %d", a, b, n)
				}
			}
		}
		if odd := uint64(a) | 1; odd*arith.WordInverse(odd) != 1 {
			t.Errorf("%d has the wrong inverse", odd)
		}
	}
}

func TestFactorsAreThePrimes(t *testing.T) {
	for n := 1; n <= 2000; n++ {
		primes, product, parts := arith.Factors(n), 1, 1
		for _, p := range primes {
			product *= p
		}
		composite := slices.ContainsFunc(primes, func(p int) bool { return !integer(p).ProbablyPrime(0) })
		for _, p := range slices.Compact(slices.Clone(primes)) {
			parts = arith.LCM(parts, arith.Part(n, p))
		}
		if composite || product != n || parts != n || !slices.IsSorted(primes) {
			t.Errorf("%d has the factors %v, and its parts make %d", n, primes, parts)
		}
	}
}

func TestUnitGeneratorsReachEveryUnit(t *testing.T) {
	for n := 1; n <= 200; n++ {
		reached, gens := []int{1 % n}, arith.UnitGenerators(n)
		for i := 0; i < len(reached); i++ {
			for _, u := range gens {
				if v := reached[i] * u % n; !slices.Contains(reached, v) {
					reached = append(reached, v)
				}
			}
		}
		slices.Sort(reached)
		units := slices.DeleteFunc(arith.Below(n), func(u int) bool { return arith.GCD(u, n) != 1 })
		if !slices.Equal(reached, units) {
			t.Errorf("modulo %d, %v generate %v", n, gens, reached)
		}
	}
}
