// Package arith is elementary number theory on machine integers: divisors, prime factors and arithmetic modulo n, in
// arith.go. It also has [Union], a union–find structure on the numbers below n, in union.go.
package arith
