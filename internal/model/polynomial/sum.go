package polynomial

import (
	"strings"
)

// A Sum is the text of a polynomial, such as "x^2*y - 2*z^3".
type Sum struct {
	text strings.Builder
}

// Add adds a term, given the texts of its coefficient, of the sign for times and of its monomial.
func (s *Sum) Add(coefficient, times, monomial string) {
	sign := " + "
	if IsSum(coefficient) {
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
		s.text.WriteString(sign + coefficient + times + monomial)
	}
}

// IsSum reports whether a number has a sign between two terms, outside all brackets.
func IsSum(number string) bool {
	depth := 0
	for i, c := range number {
		switch {
		case c == '(' || c == '{' || c == '[':
			depth++
		case c == ')' || c == '}' || c == ']':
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
