package find

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/text"
)

// An Algebra reads sums, products, conjugates and powers of some kind of representation.
type Algebra[R any] struct {
	Label        func(string) (R, error)
	Atom         func(string) (r R, known bool, err error) // for the other forms
	Sum, Product func(...R) (R, error)
	Conj         func(R) R
	Power        func(r R, n int, antisymmetric bool) (R, error)

	known map[string]R // so that a ⊗ a is a square
}

// Read returns the value of an expression. Labels may hold its signs, so each part is first tried as one.
func (a *Algebra[R]) Read(text string) (r R, err error) {
	text = strings.TrimSpace(text)
	if r, ok := a.known[text]; ok {
		return r, nil
	}
	r, err = a.read(text)
	if err != nil {
		var none R
		return none, err
	}
	if a.known == nil {
		a.known = map[string]R{}
	}
	a.known[text] = r
	return r, nil
}

func (a *Algebra[R]) read(text string) (r R, err error) {
	const longest = 1000 // this bounds the depth too
	r, unknown := a.Label(text)
	switch {
	case a.isPower(text) && (unknown != nil || fmt.Sprint(r) != text):
		return r, fmt.Errorf("%w: %s has more than one reading; write a label, a*a, Sym^2(a) or conj(a)", job.ErrInvalid, naming.Quote(text))
	case !errors.Is(unknown, job.ErrNotFound):
		return r, unknown
	case len(text) > longest:
		return r, fmt.Errorf("%w: an expression has at most %d bytes", job.ErrLimit, longest)
	}
	if terms := operands(text, "+", "⊕"); len(terms) > 1 {
		return a.combine(a.Sum, terms)
	}
	if factors := operands(text, "*", "⊗", "×", " x "); len(factors) > 1 {
		return a.product(text, factors)
	}
	if inner, ok := naming.Unbracket(text); ok && len(naming.Parts(inner, ',')) == 1 {
		return a.Read(inner)
	}
	if match := conjugateForm().FindStringSubmatch(text); match != nil {
		return a.conjugate(cmp.Or(match[1], match[2]))
	}
	if match := tensorForm().FindStringSubmatch(text); match != nil {
		n, _ := strconv.Atoi(match[2]) // it is a few digits
		return a.power(match[3], n, strings.EqualFold(match[1], "alt"))
	}
	r, known, err := a.Atom(text)
	if !known {
		return r, unknown
	}
	return r, err
}

var (
	conjugateForm = text.Pattern(`^(?:(?i:conj)\s*(\(.*\))|(.+?)\^?\*)$`)
	tensorForm    = text.Pattern(`^(?i:(sym|alt))\^?(\d{1,9})\s*(\(.*\))$`)
)

// conjugate returns the complex conjugate of an expression.
func (a *Algebra[R]) conjugate(text string) (R, error) {
	r, err := a.Read(text)
	if err != nil {
		return r, err
	}
	return a.Conj(r), nil
}

// power returns the n-th symmetric or antisymmetric power of an expression.
func (a *Algebra[R]) power(text string, n int, antisymmetric bool) (R, error) {
	r, err := a.Read(text)
	if err != nil {
		return r, err
	}
	return a.Power(r, n, antisymmetric)
}

var powerForm = text.Pattern(`^([^^]+?)\s*(?:\^|\*\*)\s*\d+'*$`)

// isPower reports whether a text looks like a power of a label. Labels forgive the sign ^, so 3^2 would be the one called 3_2.
func (a *Algebra[R]) isPower(text string) bool {
	match := powerForm().FindStringSubmatch(text)
	return match != nil && a.isLabel(match[1])
}

func (a *Algebra[R]) isLabel(text string) bool {
	_, err := a.Label(strings.TrimSpace(text))
	return err == nil
}

// product reads some factors. A number before them that is no label counts copies, as it does in a series.
func (a *Algebra[R]) product(text string, factors []string) (r R, err error) {
	const mostCopies = 1000
	count, err := strconv.Atoi(strings.TrimSpace(factors[0]))
	rest := strings.TrimSpace(text[len(factors[0]):])
	switch {
	case strings.Contains(text, "**"):
		return r, fmt.Errorf("%w: %s could be a power or a conjugate; write a*a*a, Sym^3(a) or conj(a)", job.ErrInvalid, naming.Quote(text))
	case err == nil && a.isLabel(factors[0]) && strings.HasPrefix(rest, "×"):
		return r, fmt.Errorf("%w: %s could be a product or %d copies; write * for the one, or + for the other", job.ErrInvalid, naming.Quote(text), count)
	case err != nil || a.isLabel(factors[0]) || count < 1 || count > mostCopies:
		return a.combine(a.Product, factors)
	}
	r, err = a.combine(a.Product, factors[1:])
	if err != nil {
		return r, err
	}
	return a.Sum(slices.Repeat([]R{r}, count)...)
}

func (a *Algebra[R]) combine(operation func(...R) (R, error), texts []string) (r R, err error) {
	values, err := each.Try(texts, a.Read)
	if err != nil {
		return r, err
	}
	return operation(values...)
}

// operands cuts a text at the signs of an operation outside all brackets. A sign that no operand follows belongs to the one before, as in Γ4+ or 3*.
func operands(text string, signs ...string) (parts []string) {
	start := 0
	for at := range naming.Outside(text) {
		for _, sign := range signs {
			rest, found := strings.CutPrefix(text[at:], sign)
			rest = strings.TrimSpace(rest)
			if found && at >= start && rest != "" && strings.IndexAny(rest, "+*⊕⊗×") != 0 && !strings.HasPrefix(rest, "x ") {
				parts = append(parts, text[start:at])
				start = at + len(sign)
			}
		}
	}
	return append(parts, text[start:])
}
