package polynomial

import (
	"strings"
)

// A Sum builds the text of a polynomial, such as "x^2*y - 2*z^3", term by term. The zero value is the polynomial 0.
type Sum struct {
	text strings.Builder
}

// Add appends a term. The arguments are the texts of its coefficient, of the multiplication sign, and of its monomial,
// which is empty for a constant. A coefficient that is a sum gets brackets, and a coefficient 1 is left out.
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

// IsSum reports whether the text of a number has a + or - between two terms, outside all brackets, as "1+2i" has.
func IsSum(number string) bool {
	depth := 0
	for i, c := range number {
		switch {
		case c == '(' || c == '{' || c == '[':
			depth++
		case c == ')' || c == '}' || c == ']':
			depth--
		case (c == '+' || c == '-') && depth == 0 && i > 0 && number[i-1] != 'e': // not as in 1e-7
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
