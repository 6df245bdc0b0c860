package sheet

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

// A glossary takes in the names of what a sheet is about. Those that the library made are mathematics.
type glossary struct {
	*typeset.Glossary
	seen map[*core.Rep]bool
}

// Glossary returns the names in the sheet.
func (s *Sheet) Glossary() *typeset.Glossary {
	g := glossary{&typeset.Glossary{Math: s.MathLabels}, map[*core.Rep]bool{}}
	for _, mention := range s.mentions {
		mention(g)
	}
	return g.Glossary
}

// mention notes some names, which only LaTeX takes the time to look at.
func (s *Sheet) mention(names func(glossary)) *Sheet {
	s.mentions = append(s.mentions, names)
	return s
}

// Mention notes that the names of some groups or representations occur in a sheet, and returns the sheet.
func Mention[N core.Named](s *Sheet, named ...N) *Sheet {
	return s.mention(func(g glossary) {
		for _, n := range named {
			n.Mention(g)
		}
	})
}

// MentionElements notes that the names of some elements occur in the sheet, and returns the sheet.
func (s *Sheet) MentionElements(group *core.Group, elements []int) *Sheet {
	return s.mention(func(g glossary) { g.elements(group, Names(group, elements)) })
}

// name enters one that is a user's or the library's.
func (g glossary) name(name string, typed bool, notation func(string) string) {
	if typed {
		g.Add(name, g.Typed(name, notation))
		return
	}
	g.Add(name, notation(name))
}

// Group enters the title of a group.
func (g glossary) Group(group *core.Group) {
	if title := group.Title; title == group.Catalog || !strings.Contains(title, " ") {
		g.name(title, title != group.Catalog, typeset.Group)
		return
	}
	g.Add(group.Title, "")
}

var plainGenerators = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:[A-Za-z]\d* )*$`) })

// elements enters some names of elements. Cycles, and words in plain letters, are mathematics in any group.
func (g glossary) elements(group *core.Group, names []string) {
	root := group.Root()
	plain := root.Namer == nil && (root.Points() != nil || plainGenerators().MatchString(strings.Join(root.GeneratorNames, " ")+" "))
	for _, name := range names {
		g.name(name, root.Catalog == "" && !plain, typeset.Element)
	}
}

func (g glossary) irreps(irreps ...*core.Irrep) {
	for _, r := range irreps {
		g.name(r.Label, r.Typed, typeset.Label)
		for _, c := range r.Components {
			switch {
			case c.Irrep == nil: // a file has kept only the component's name
				g.AddPhases(c.Name)
			case c.Diagonal:
				eigenvalues := coefficients.Eigenvalues(c.Irrep)
				g.Add(eigenvalues.Text, eigenvalues.LaTeX)
				g.elements(c.Irrep.Group, Names(c.Irrep.Group, c.Irrep.Group.Generators))
			default:
				g.Group(c.Irrep.Group)
				g.irreps(c.Irrep)
			}
		}
	}
}

// Rep enters the name of a representation, and the names of all that it was made of.
func (g glossary) Rep(r *core.Rep) {
	if g.seen[r] {
		return
	}
	g.seen[r] = true
	power, _, _ := strings.Cut(r.Title, "(")
	switch {
	case r.Irrep != nil:
		g.irreps(r.Irrep)
	case r.InSpace == core.Spherical:
		g.Add(r.Title, r.Title)
	case r.Sources() == nil:
		g.name(r.Title, true, typeset.Label)
	case strings.HasPrefix(power, "Sym^") || strings.HasPrefix(power, "Alt^"):
		g.Add(power, fmt.Sprintf(`\mathrm{%s}^{%s}`, power[:3], typeset.Element(power[4:])))
	}
	for _, source := range r.Sources() {
		g.Rep(source)
	}
}

// Label enters the label that is some parts in a row.
func (g glossary) Label(typed bool, parts ...string) {
	label, latex := strings.Join(parts, ""), ""
	for _, part := range parts {
		latex += typeset.Label(part)
	}
	if typed {
		latex = g.Typed(label, typeset.Label)
	}
	g.Add(label, latex)
}

// PointSymbol enters the symbol of a point group.
func (g glossary) PointSymbol(symbol string) { g.Add(symbol, typeset.Group(symbol)) }

// SpaceSymbol enters the symbol of a space group.
func (g glossary) SpaceSymbol(symbol string) { g.Add(symbol, typeset.SpaceGroup(symbol)) }
