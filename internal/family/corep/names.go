package corep

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/polynomial"
)

// Mention enters the names of the group in a glossary, from which LaTeX learns what to set as mathematics. They are the
// titles of the base and the half, and the group's own title if that is the symbol of a magnetic point group.
func (m *Group) Mention(glossary core.Glossary) {
	glossary.Group(m.Base)
	glossary.Group(m.Half)
	if m.Base.Root().Catalog != "" && m.Base.Title == m.Base.Catalog && !strings.Contains(m.Title, " ") {
		glossary.PointSymbol(m.Title)
	}
}

// Mention enters the name of each factor of r in a glossary.
func (r *Rep) Mention(glossary core.Glossary) {
	if r.above != nil {
		r.above.Mention(glossary)
	}
	for _, f := range r.Parts() {
		if f.Corep != nil {
			f.Corep.Mention(glossary)
		} else {
			glossary.Rep(f.Half)
		}
	}
}

// Mention enters the label of c in a glossary. If the label is the labels of its irreps in a row, as 1E2E is, it is
// entered in those pieces. Any other label, and one with a piece that a user chose, is entered whole as a user's text.
func (c *Corep) Mention(glossary core.Glossary) {
	// Collect labels until they spell c.Label. A user may have given c the label of just its first irrep.
	var parts []string
	for _, r := range c.Irreps {
		if strings.Join(parts, "") != c.Label {
			parts = append(parts, r.Label)
		}
	}
	if strings.Join(parts, "") != c.Label ||
		slices.ContainsFunc(c.Irreps, func(r *core.Irrep) bool { return r.Typed }) {
		glossary.Label(true, c.Label)
		return
	}
	glossary.Label(false, parts...)
}

// Orbitals returns the real harmonic that each basis vector of r is, or nil. The printers name the rows by them.
func (r *Rep) Orbitals() []core.Orbital { return r.Half.Orbitals() }

// RowNames returns the names that were given to the basis vectors of r, or nil.
func (r *Rep) RowNames() []string { return r.Half.RowNames() }

// Described returns h with a title, in the form that the printers take.
func (h *Hamiltonian) Described() polynomial.Matrix {
	title, key := fmt.Sprintf("Term %d of %d", h.Index+1, h.Count()), fmt.Sprint(h.Index)
	if h.Momentum != "" {
		degree := h.powers[0].degree
		title += fmt.Sprintf(" of degree %d in %s", degree, h.Momentum)
		key = fmt.Sprintf("%s%d_%d", h.Momentum, degree, h.Index)
	}
	return polynomial.Matrix{
		Title: fmt.Sprint(title, " for ", h.On), Key: key, Index: h.Index, Orbitals: h.On.Orbitals(),
		Names: h.Names, Powers: h.Powers, Matrices: h.Matrices, Prove: h.Prove,
	}
}
