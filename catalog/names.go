package catalog

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// resolve reads a name as a basic one, or else by the grammar of the further names.
func resolve(s *core.Settings, name string) (entry, error) {
	const longest = 400
	if len(name) > longest {
		return entry{}, notFound("the name is too long")
	}
	g := furtherNames()
	// Folded, T^D would be Td.
	corrected := g.double.ReplaceAllString(name, "$1*$2")
	factors, err := basicFactors(&s.Job, name)
	switch {
	case err == nil && corrected != name:
		factors, err = basicFactors(&s.Job, corrected)
	case errors.Is(err, job.ErrNotFound) && !s.BasicNames:
		factors, err = g.product(s, g.fold(corrected))
	}
	if err != nil {
		return entry{}, err
	}
	return productEntry(factors), nil
}

func notFound(format string, args ...any) error {
	return fmt.Errorf("%w: %s", job.ErrNotFound, fmt.Sprintf(format, args...))
}

// A grammar reads the further names: products and brackets around synonyms, families and basic names.
type grammar struct {
	double, power, markup *regexp.Regexp
	synonyms              []synonym
	families              []family
}

var furtherNames = sync.OnceValue(func() *grammar {
	return &grammar{
		double:   regexp.MustCompile(`([\pL\pN\pM][\s_{})]*)(?:\^[\s{(]*(?:\\[a-z]+[\s{]*)?D|ᴰ)([^a-wyzA-WYZ0-9]|$)`),
		power:    regexp.MustCompile(`\^[\s{(]*([0-9])|([¹²³⁴-⁹])`),
		markup:   regexp.MustCompile(`\\(math[a-z]+|operatorname|text|rm|left|right|[,;! ])|;+\s*$`),
		synonyms: synonyms(),
		families: families(),
	}
})

// pattern compiles the form of a folded name. In it, # is a positive number, @ is the filter
// that GAP's constructors may take first, and < and > are Mathematica's brackets, if any.
func pattern(form string) *regexp.Regexp {
	expand := strings.NewReplacer("#", `([1-9][0-9]*)`, "@", `(?:is[a-z]+,)?`, "<", `\[?`, ">", `\]?`)
	return regexp.MustCompile("^(?:" + expand.Replace(form) + ")$")
}

// fold is naming.Loose that keeps round brackets, and marks a power by ↑.
func (g *grammar) fold(name string) string {
	signs := strings.NewReplacer(`\rtimes`, ":", "⋊", ":", "ℤ", "Z", "𝔽", "F", `\cdot`, "*", "·", "*", "⋅", "*", "³", "3")
	name = g.markup.ReplaceAllString(name, "")
	name = g.power.ReplaceAllString(name, "↑$1$2")
	return strings.ToLower(naming.Fold(signs.Replace(name)))
}

// product returns the factors that a folded name stands for.
func (g *grammar) product(s *core.Settings, name string) (factors []entry, err error) {
	parts := naming.Parts(name, 'x')
	isSemidirect := func(part string) bool { return len(naming.Parts(part, ':')) > 1 }
	arguments, isCall := naming.Unbracket(strings.TrimPrefix(name, "directproduct"))
	switch {
	case len(parts) > 1 && slices.ContainsFunc(parts, isSemidirect):
		return nil, notFound("A ⋊ B x C could be (A ⋊ B) x C or A ⋊ (B x C), and likewise A x B ⋊ C; write the brackets")
	case len(parts) > 1:
	case !isCall:
		return g.factor(s, name)
	case name[0] == '(':
		parts = []string{arguments}
	default:
		parts = naming.Parts(arguments, ',')
	}
	for _, part := range parts {
		more, err := g.product(s, part)
		if err != nil {
			return nil, err
		}
		factors = append(factors, more...)
	}
	return factors, nil
}

// factor reads a name that is not written as a direct product, though it may stand for one.
func (g *grammar) factor(s *core.Settings, name string) ([]entry, error) {
	name = starred(naming.Loose(name))
	factors, unknown := basicFactors(&s.Job, name)
	if !errors.Is(unknown, job.ErrNotFound) {
		return factors, unknown
	}
	for _, synonym := range g.synonyms {
		if match := synonym.form.FindStringSubmatch(name); match != nil {
			other, err := synonym.rename(match[1:])
			if err != nil {
				return nil, err
			}
			return g.product(s, other)
		}
	}
	for _, family := range g.families {
		if match := family.form.FindStringSubmatch(name); match != nil {
			e, err := family.member(s, match[1:])
			return []entry{e}, err
		}
	}
	return nil, unknown
}
