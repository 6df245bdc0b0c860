package naming

import (
	"fmt"
	"strconv"
	"strings"
)

// word writes a product of generators, as in "a^2*b". Each step is an index in names. The empty product is "1".
func word(steps []int, names []string) string {
	if len(steps) == 0 {
		return "1"
	}
	var factors []string
	for i := 0; i < len(steps); {
		start := i
		for i < len(steps) && steps[i] == steps[start] {
			i++
		}
		factor := names[steps[start]]
		if i-start > 1 {
			factor += "^" + strconv.Itoa(i-start)
		}
		factors = append(factors, factor)
	}
	return strings.Join(factors, "*")
}

// defaultNames returns a, b, c, … for up to 26 generators, and f1, f2, … for more.
func defaultNames(n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = string(rune('a' + i))
		if n > 26 {
			names[i] = fmt.Sprintf("f%d", i+1)
		}
	}
	return names
}

// Cycles writes the permutation that maps i to p[i] in cycle notation, counting from 1. It leaves out fixed points, so
// the identity is "()".
func Cycles(p []int) string {
	var b strings.Builder
	seen := make([]bool, len(p))
	for start := range p {
		if seen[start] || p[start] == start {
			continue
		}
		for i, sign := start, byte('('); !seen[i]; i, sign = p[i], ',' {
			seen[i] = true
			b.WriteByte(sign)
			b.WriteString(strconv.Itoa(i + 1))
		}
		b.WriteByte(')')
	}
	if b.Len() == 0 {
		return "()"
	}
	return b.String()
}
