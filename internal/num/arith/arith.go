package arith

// GCD returns the non-negative greatest common divisor.
func GCD[T int | int64](a, b T) T {
	for b != 0 {
		a, b = b, a%b
	}
	return max(a, -a)
}

// LCM returns the least common multiple of two positive numbers.
func LCM(a, b int) int { return a / GCD(a, b) * b }

// Factors returns the prime factors of n, ascending and with repetition.
func Factors(n int) []int {
	var primes []int
	for p := 2; p <= n/p; p++ {
		for ; n%p == 0; n /= p {
			primes = append(primes, p)
		}
	}
	if n > 1 {
		primes = append(primes, n)
	}
	return primes
}

// Part returns the largest power of the prime p that divides n, which must not be 0.
func Part(n, p int) int {
	part := 1
	for ; n%p == 0; n /= p {
		part *= p
	}
	return part
}

// MulMod returns a·b mod n in [0, n), without overflow where int has 32 bits.
func MulMod(a, b, n int) int {
	r := int(int64(a) * int64(b) % int64(n))
	if r < 0 {
		r += n
	}
	return r
}

// MulMod32 returns a·b mod n. It divides in 32 bits where it can, which many processors do several times as fast.
func MulMod32(a, b, n uint32) uint32 {
	product := uint64(a) * uint64(b)
	if product>>32 == 0 {
		return uint32(product) % n
	}
	return uint32(product % uint64(n))
}

// PowMod returns a^k mod n, for k ≥ 0.
func PowMod(a, k, n int) int {
	result := 1 % n
	for ; k > 0; k >>= 1 {
		if k&1 == 1 {
			result = MulMod(result, a, n)
		}
		a = MulMod(a, a, n)
	}
	return result
}

// UnitGenerators returns generators of the multiplicative group modulo n. Each is the least unit that the earlier ones
// do not generate, so there may be more of them than necessary.
func UnitGenerators(n int) []int {
	var gens []int
	units, member := []int{1 % n}, make([]bool, n)
	member[1%n] = true
	for u := 2; u < n; u++ {
		if member[u] || GCD(u, n) != 1 {
			continue
		}
		gens = append(gens, u)
		for i := 0; i < len(units); i++ {
			if v := MulMod(units[i], u, n); !member[v] {
				units = append(units, v)
				member[v] = true
			}
		}
	}
	return gens
}

// Below returns 0, 1, …, n−1.
func Below(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}

// WordInverse returns the multiplicative inverse of an odd number n modulo 2⁶⁴.
func WordInverse(n uint64) uint64 {
	// Since n² ≡ 1 (mod 8), n is its own inverse to three bits. Each step of Newton's method doubles the correct bits.
	inverse := n
	for range 5 {
		inverse *= 2 - n*inverse
	}
	return inverse
}
