package sheet

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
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

// name enters one that is a user's or the library's.
func (g glossary) name(name string, typed bool, notation func(string) string) {
	if typed {
		g.Add(name, g.Typed(name, notation))
		return
	}
	g.Add(name, notation(name))
}

func (g glossary) group(group *core.Group) {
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
				g.elements(c.Irrep.Group, names(c.Irrep.Group, c.Irrep.Group.Generators))
			default:
				g.group(c.Irrep.Group)
				g.irreps(c.Irrep)
			}
		}
	}
}

func (g glossary) rep(r *core.Rep) {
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
		g.rep(source)
	}
}

func (g glossary) magnetic(m *innercorep.Group) {
	g.group(m.Base)
	g.group(m.Half)
	if m.Base.Root().Catalog != "" && m.Base.Title == m.Base.Catalog && !strings.Contains(m.Title, " ") {
		g.Add(m.Title, typeset.Group(m.Title))
	}
}

func (g glossary) corep(r *innercorep.Rep) {
	for _, f := range r.Parts() {
		if f.Corep != nil {
			g.coreps(f.Corep)
		} else {
			g.rep(f.Half)
		}
	}
}

// coreps enters labels that are those of the irreps inside, one after the other, unless a user gave others.
func (g glossary) coreps(coreps ...*innercorep.Corep) {
	for _, c := range coreps {
		var label, latex string
		for _, r := range c.Irreps {
			if label != c.Label {
				label += r.Label
				latex += typeset.Label(r.Label)
			}
		}
		if label != c.Label || slices.ContainsFunc(c.Irreps, func(r *core.Irrep) bool { return r.Typed }) {
			latex = g.Typed(c.Label, typeset.Label)
		}
		g.Add(c.Label, latex)
	}
}

func (g glossary) spaceIrreps(irreps ...*innerspace.Irrep) {
	for _, r := range irreps {
		g.Add(r.Label, typeset.Label(r.Label))
		g.Add(r.LittleClass(), typeset.Group(r.LittleClass()))
		g.spaceGroup(r.Group)
	}
}

func (g glossary) spaceGroup(group *innerspace.Group) {
	g.Add(group.Class(), typeset.Group(group.Class()))
	if !strings.Contains(group.Title, " ") {
		g.Add(group.Title, typeset.SpaceGroup(group.Title))
	}
}

func (g glossary) twisted(reps ...*innerprojective.Rep) {
	for _, r := range reps {
		g.group(r.System.Group)
		g.name(r.Label, r.Typed, typeset.Label)
	}
}
