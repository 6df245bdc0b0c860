package polynomial

import (
	"cmp"
	"strings"
)

// A Sum is the text of a polynomial, such as "x^2*y - 2*z^3".
type Sum struct {
	Times string // between a coefficient and its monomial, if not "*"
	text  strings.Builder
}

// Add adds a term, given the texts of its coefficient and of its monomial.
func (s *Sum) Add(coefficient, monomial string) {
	sign := " + "
	if isSum(coefficient) {
		coefficient = "(" + coefficient + ")"
	} else if rest, negative := strings.CutPrefix(coefficient, "-"); negative {
		sign, coefficient = " - ", rest
	}
	if s.text.Len() == 0 {
		sign = strings.Trim(sign, " +")
	}
	switch {
	case monomial == "":
		s.text.WriteString(sign + coefficient)
	case coefficient == "1":
		s.text.WriteString(sign + monomial)
	default:
		s.text.WriteString(sign + coefficient + cmp.Or(s.Times, "*") + monomial)
	}
}

// isSum reports whether a number has a sign between two terms, outside all brackets.
func isSum(number string) bool {
	depth := 0
	for i, c := range number {
		switch {
		case c == '(' || c == '{':
			depth++
		case c == ')' || c == '}':
			depth--
		case (c == '+' || c == '-') && depth == 0 && i > 0 && number[i-1] != 'e': // that is an exponent
			return true
		}
	}
	return false
}

func (s *Sum) String() string {
	if s.text.Len() == 0 {
		return "0"
	}
	return s.text.String()
}
