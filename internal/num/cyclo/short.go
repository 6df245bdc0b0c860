package cyclo

import (
	"slices"
	"strconv"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// Short returns x as a sum of few terms over a denominator, for printing. The terms refer to the conductor of x, but
// need not lie in the basis. The search is greedy, so a shorter sum may exist.
func (x Number) Short() (terms []Term, den Int) {
	if x.IsZero() {
		return nil, NewInt(1)
	}
	cells := make([]Int, x.n)
	for _, t := range x.terms {
		cells[t.K] = t.C
	}
	for _, p := range slices.Compact(arith.Factors(x.n)) {
		// The roots at the corners of a regular p-gon add up to 0, so any constant may be subtracted from their p
		// coefficients. Subtracting the most frequent coefficient leaves the most zeros.
		step := x.n / p
		for k := range step {
			mode := commonest(cells[k:], step)
			for i := 0; i < p && !mode.Is(0); i++ {
				cells[k+i*step] = cells[k+i*step].Add(mode.Neg())
			}
		}
	}
	for k, c := range cells {
		if !c.Is(0) {
			terms = append(terms, Term{k, c})
		}
	}
	return terms, x.den
}

// commonest returns the most frequent value among cells[0], cells[step], cells[2·step], …. In a tie it prefers 0, and
// then the earliest value. Large values count as equal only if they share their memory.
func commonest(cells []Int, step int) (mode Int) {
	var buffer [8]Int
	others, most := buffer[:0], 0
	for i := 0; i < len(cells); i += step {
		if cells[i].Is(0) {
			most++
		} else {
			others = append(others, cells[i])
		}
	}
	for i, c := range others {
		if len(others)-i <= most {
			break
		}
		count := 0
		for _, other := range others[i:] {
			if other == c {
				count++
			}
		}
		if count > most {
			mode, most = c, count
		}
	}
	return mode
}

// String writes x in GAP's notation, in which E(n) is exp(2πi/n). Equal numbers give equal strings.
func (x Number) String() string {
	if x.IsZero() {
		return "0"
	}
	var b []byte
	for i, t := range x.terms {
		if i > 0 && t.C.Sign() > 0 {
			b = append(b, '+')
		}
		b = append(b, t.C.String()...)
		if t.K != 0 {
			b = strconv.AppendInt(append(b, "*E("...), int64(x.n), 10)
			b = strconv.AppendInt(append(b, ")^"...), int64(t.K), 10)
		}
	}
	switch {
	case x.den.Is(1):
		return string(b)
	case len(x.terms) == 1:
		return string(b) + "/" + x.den.String()
	}
	return "(" + string(b) + ")/" + x.den.String()
}
