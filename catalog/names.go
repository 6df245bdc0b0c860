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

// resolve returns the entry for a name as a user typed it. It tries the basic names first. If those fail, it uses the
// grammar of the further names, unless s.BasicNames forbids that.
func resolve(s *core.Settings, name string) (entry, error) {
	const longest = 400
	if len(name) > longest {
		return entry{}, notFound("the name is too long")
	}
	g := furtherNames()
	// The suffix ^D means the double group. It must become * before the name is folded, or T^D would turn into Td.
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

// notFound returns ErrNotFound with a formatted explanation.
func notFound(format string, args ...any) error {
	return fmt.Errorf("%w: %s", job.ErrNotFound, fmt.Sprintf(format, args...))
}

// A grammar reads the further names. Such a name is a direct product, perhaps with brackets, in which each factor is a
// basic name, a synonym, or a member of a family.
type grammar struct {
	// double matches the suffix ^D of a double group, and power the start of an exponent, as in Z2^3 or Z2³.
	// markup matches what carries no meaning: LaTeX's commands for fonts and spacing, and semicolons at the end.
	double, power, markup *regexp.Regexp
	synonyms              []synonym
	families              []family
}

// furtherNames returns the grammar. It is compiled on first use.
var furtherNames = sync.OnceValue(func() *grammar {
	return &grammar{
		double:   regexp.MustCompile(`([\pL\pN\pM][\s_{})]*)(?:\^[\s{(]*(?:\\[a-z]+[\s{]*)?D|ᴰ)([^a-wyzA-WYZ0-9]|$)`),
		power:    regexp.MustCompile(`\^[\s{(]*([0-9])|([¹²³⁴-⁹])`),
		markup:   regexp.MustCompile(`\\(math[a-z]+|operatorname|text|rm|left|right|[,;! ])|;+\s*$`),
		synonyms: synonyms(),
		families: families(),
	}
})

// pattern compiles a regular expression that must match a whole folded name. The form may use these abbreviations:
//
//	#     a positive number, which is captured
//	@     an optional filter, which GAP's constructors take as their first argument, as in "ispermgroup,"
//	< >   optional square brackets, as Mathematica writes around arguments
func pattern(form string) *regexp.Regexp {
	expand := strings.NewReplacer("#", `([1-9][0-9]*)`, "@", `(?:is[a-z]+,)?`, "<", `\[?`, ">", `\]?`)
	return regexp.MustCompile("^(?:" + expand.Replace(form) + ")$")
}

// fold returns a name in the spelling that the grammar reads. It is like naming.Loose, but keeps round brackets, drops
// LaTeX's markup, writes ⋊ as a colon, and puts ↑ before an exponent so that Z2^3 stays apart from Z23.
func (g *grammar) fold(name string) string {
	signs := strings.NewReplacer(
		`\rtimes`, ":", "⋊", ":", "ℤ", "Z", "𝔽", "F", `\cdot`, "*", "·", "*", "⋅", "*", "³", "3")
	name = g.markup.ReplaceAllString(name, "")
	name = g.power.ReplaceAllString(name, "↑$1$2")
	return strings.ToLower(naming.Fold(signs.Replace(name)))
}

// product returns the direct factors that a folded name stands for. Nested products are flattened.
func (g *grammar) product(s *core.Settings, name string) (factors []entry, err error) {
	parts := naming.Parts(name, 'x')
	isSemidirect := func(part string) bool { return len(naming.Parts(part, ':')) > 1 }
	arguments, isCall := naming.Unbracket(strings.TrimPrefix(name, "directproduct"))
	switch {
	case len(parts) > 1 && slices.ContainsFunc(parts, isSemidirect):
		return nil, notFound("A ⋊ B x C could be (A ⋊ B) x C or A ⋊ (B x C), and likewise A x B ⋊ C; " +
			"write the brackets")
	case len(parts) > 1: // A x B
	case !isCall: // a single factor
		return g.factor(s, name)
	case name[0] == '(': // (A)
		parts = []string{arguments}
	default: // DirectProduct(A, B)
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

// factor reads a name that is not written as a direct product. It tries the basic names, the synonyms and the families
// in that order. The result may still be several factors, as for KleinFourGroup.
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
