package corep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
)

// Mention enters the symbol of the group, and the titles of the groups that it is made of.
func (m *Group) Mention(glossary core.Glossary) {
	glossary.Group(m.Base)
	glossary.Group(m.Half)
	if m.Base.Root().Catalog != "" && m.Base.Title == m.Base.Catalog && !strings.Contains(m.Title, " ") {
		glossary.PointSymbol(m.Title)
	}
}

// Mention enters the names of the factors.
func (r *Rep) Mention(glossary core.Glossary) {
	for _, f := range r.Parts() {
		if f.Corep != nil {
			f.Corep.Mention(glossary)
		} else {
			glossary.Rep(f.Half)
		}
	}
}

// Mention enters the label. That is the labels of the irreps inside, one after the other, unless a user gave another.
func (c *Corep) Mention(glossary core.Glossary) {
	var parts []string
	for _, r := range c.Irreps {
		if strings.Join(parts, "") != c.Label {
			parts = append(parts, r.Label)
		}
	}
	if strings.Join(parts, "") != c.Label || slices.ContainsFunc(c.Irreps, func(r *core.Irrep) bool { return r.Typed }) {
		glossary.Label(true, c.Label)
		return
	}
	glossary.Label(false, parts...)
}

// Described returns the term as a table shows it.
func (h *Hamiltonian) Described() polynomial.Matrix {
	title := fmt.Sprintf("Term %d of %d for %v", h.Index+1, h.Count(), h.Rep)
	return polynomial.Matrix{Title: title, Index: h.Index, Names: h.Names, Powers: h.Powers, Matrices: h.Matrices, Prove: h.Prove}
}
