// Package cyclotomic reads the sums of roots of unity that JSON files store.
package cyclotomic

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/read/text"
)

var termPattern = text.Pattern(`^([+-]?[0-9]+)(?:\*E\(([1-9][0-9]{0,5})\)\^([0-9]{1,6}))?`)

// These bound the work that one number can cause.
const (
	longestNumber  = 1 << 22
	longestInteger = 1 << 14
)

// TooLong reports whether a number, or one integer in it, has too many digits to be read in good time.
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

// Parse reads what cyclo.Number.String writes, unless that is [TooLong], and nothing else.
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
