// Package cyclotomic reads the exact numbers in this library's JSON files, which are sums of roots of unity.
//
// It is the inverse of cyclo.Number.String. As in GAP, E(n) is exp(2πi/n). In this grammar [x] is optional, and {x} is
// any number of x:
//
//	number = sum | term "/" denominator | "(" sum ")/" denominator
//	sum    = term {term}
//	term   = ["+" | "-"] digits ["*E(" n ")^" k]
//
// Samples are 0, -3/4 and (1+2*E(5)^2)/3. Each number has one spelling, and [Parse] takes no other: it adds up the
// terms, prints the result, and compares that with its input. What people type is read by package expr instead.
//
// Package format is the only caller.
package cyclotomic

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/read/text"
)

// termPattern matches a term c or c*E(n)^k. Its submatches are c, n and k, of which the last two may be empty.
var termPattern = text.Pattern(`^([+-]?[0-9]+)(?:\*E\(([1-9][0-9]{0,5})\)\^([0-9]{1,6}))?`)

// These bound the bytes of a number and the digits of one integer in it, and so the work that a number can cause.
const (
	longestNumber  = 1 << 22
	longestInteger = 1 << 14
)

// TooLong reports whether a number, or one integer in it, is too long to be read in good time.
func TooLong(written string) bool {
	digits := 0
	for i := 0; i < len(written) && digits <= longestInteger; i++ {
		digits++
		if written[i] < '0' || written[i] > '9' {
			digits = 0
		}
	}
	return digits > longestInteger || len(written) > longestNumber
}

// Parse reads a number such as (1+2*E(5)^2)/3, and reports whether it could. The text must be exactly what
// cyclo.Number.String writes for the number. Parse also refuses a text that is [TooLong], and roots of unity whose
// common order is above cyclo.MaxConductor.
func Parse(written string) (cyclo.Number, bool) {
	if TooLong(written) {
		return cyclo.Number{}, false
	}
	terms, below, divided := strings.Cut(written, "/")
	if strings.HasPrefix(terms, "(") {
		terms = strings.TrimSuffix(terms[1:], ")")
	}
	var sum cyclo.Sum
	for conductor := 1; terms != ""; {
		match := termPattern().FindStringSubmatch(terms)
		if match == nil {
			return cyclo.Number{}, false
		}
		c, _ := new(big.Int).SetString(match[1], 10)
		n, _ := strconv.Atoi(match[2])
		k, _ := strconv.Atoi(match[3])
		conductor = cyclo.Join(conductor, max(n, 1))
		if conductor > cyclo.MaxConductor {
			return cyclo.Number{}, false
		}
		sum.AddTerm(c, k, max(n, 1))
		terms = terms[len(match[0]):]
	}
	x := sum.Number()
	if divided {
		den, ok := new(big.Int).SetString(below, 10)
		if !ok || den.Sign() <= 0 {
			return cyclo.Number{}, false
		}
		x = x.Mul(cyclo.FromRat(new(big.Rat).SetFrac(big.NewInt(1), den)))
	}
	return x, x.String() == written
}
