package space

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split/algebra"
)

// LabelNote returns the sentence under a table that states what the labels of some irreps of g depend on: the axes, and
// the first wave vector of each star. The latter needs stating because, on the surface of the zone, other lengths of
// the cell may make another wave vector the first.
func (g *Group) LabelNote(irreps ...*Irrep) string {
	note := "The labels are those of " + g.Class() + " with " + point.SpellAxes(g.Frame)
	if g.Carried != nil {
		note += ", in the standard setting " + g.Carried.Name + " with the cell " + g.Carried.Cell.Rounded()
	}
	if len(g.Tabled) > 0 {
		note = "The table has given its labels, with exp(+2πi k·t) for its translations. Other" + note[len("The"):]
	}
	var stars []string
	for _, r := range irreps {
		star := Spell(g.inCell(r.small.k))
		if given := Spell(r.K); given != star {
			star += " for " + given
		}
		if !slices.Contains(stars, star) {
			stars = append(stars, star)
		}
	}
	switch len(stars) {
	case 0:
		return note + "."
	case 1:
		return note + ", at the first wave vector " + stars[0] + "."
	}
	return note + ", at the first wave vector of each star: " + strings.Join(stars, "; ") + "."
}

// Irreps returns the irreps of its own group that r is built from, in the order of its name.
func (r *Rep) Irreps() (irreps []*Irrep) {
	r.Names(func(leaf algebra.Leaf) {
		if irrep, ok := leaf.(*Irrep); ok && irrep.Group == r.Group {
			irreps = append(irreps, irrep)
		}
	}, func(string) {})
	return irreps
}

// onPoints returns the induced representations of its own group that r is built from.
func (r *Rep) onPoints() (all []*induced) {
	r.Names(func(leaf algebra.Leaf) {
		if states, ok := leaf.(*induced); ok && states.star.Group == r.Group {
			all = append(all, states)
		}
	}, func(string) {})
	return all
}

// starsOnPoints returns, for each representation of onPoints, the irrep that holds its star.
func (r *Rep) starsOnPoints() []*Irrep {
	return each.Map(r.onPoints(), func(states *induced) *Irrep { return states.star })
}

// BasisNote returns sentences that explain the basis of r: the arms of its irreps and of some targets, and the Bloch
// sums of its states on points.
func (r *Rep) BasisNote(targets ...*Irrep) string {
	stars := r.starsOnPoints()
	note := ArmsNote(slices.Concat(r.Irreps(), stars, targets)...)
	if len(stars) > 0 {
		note += " A state on an atom stands for its Bloch sum Σ exp(2πi k·t)·|the state moved by t⟩, " +
			"over the lattice translations t. The phase does not include the atom's position."
	}
	for _, states := range r.onPoints() {
		if sentence := states.pointsNote(); !strings.Contains(note, sentence) {
			note += " " + sentence
		}
	}
	return strings.TrimSpace(note)
}

// pointsNote returns a sentence that lists the points of r, since the phases of the Bloch sums depend on which of their
// translates were taken.
func (r *induced) pointsNote() string {
	points := make([]string, len(r.points))
	for a, p := range r.points {
		points[a] = "(" + SpellRounded(r.star.Group.toCell.Apply(p)) + ")"
		if r.rows != nil {
			points[a] = r.rows[a] + " at " + points[a]
		}
	}
	return "The points of " + r.name + " are " + strings.Join(points, ", ") + "."
}

// LabelNote is [Group.LabelNote] for a table of one or more representations of one group, and of some targets. If those
// representations were restricted, it starts with the same note for the group that they came from.
func LabelNote(reps []*Rep, targets []*Irrep) string {
	irreps := slices.Concat(each.Map(reps, (*Rep).Irreps)...)
	note := reps[0].Group.LabelNote(append(irreps, targets...)...)
	in := reps[0].inclusion
	if in == nil || slices.ContainsFunc(reps, func(r *Rep) bool { return r.inclusion != in }) {
		return note
	}
	above := LabelNote(each.Map(reps, func(r *Rep) *Rep { return r.sources[0] }), nil)
	inside := func(sentence string) string { return strings.ToLower(sentence[:1]) + sentence[1:] }
	return fmt.Sprintf("In %v, %s In its subgroup with the cell %v, %s", in.Group, inside(above), in.Cell, inside(note))
}

// ArmsNote returns sentences that list the arms of the irreps in their order, one for each star with several arms.
func ArmsNote(irreps ...*Irrep) string {
	var sentences []string
	for _, r := range irreps {
		arms := each.Map(r.Star(), Spell)
		sentence := "The arms of " + arms[0] + " are " + strings.Join(arms, ", ") + "."
		if len(arms) > 1 && !slices.Contains(sentences, sentence) {
			sentences = append(sentences, sentence)
		}
	}
	return strings.Join(sentences, " ")
}

// Mention enters the symbols of the group and of its class in the glossary from which LaTeX sets names.
// A title with a blank is a phrase, and no symbol.
func (g *Group) Mention(glossary core.Glossary) {
	glossary.PointSymbol(g.Class())
	if !strings.Contains(g.Title, " ") {
		glossary.SpaceSymbol(g.Title)
	}
}

// Mention enters the label of r in the glossary, with the symbols of its little co-group and of its group.
func (r *Irrep) Mention(glossary core.Glossary) {
	glossary.Label(false, r.Label)
	glossary.PointSymbol(r.LittleClass())
	r.Group.Mention(glossary)
}

// Mention enters the names of all that r is built from in the glossary, and the symbols of its group.
func (r *Rep) Mention(glossary core.Glossary) {
	r.Names(func(leaf algebra.Leaf) { leaf.(core.Named).Mention(glossary) }, glossary.Power)
	r.Group.Mention(glossary)
}

// Orbitals returns the real harmonic that each basis vector of r is, or nil unless they all are such.
func (r *Rep) Orbitals() []core.Orbital {
	if r.inclusion != nil {
		return r.sources[0].Orbitals()
	}
	if u, ok := r.Leaf.(*uniform); ok {
		return u.Orbitals()
	}
	return nil
}

// RowNames returns the names of the basis vectors of r if they are atoms, or the components of a vector. Otherwise it
// returns nil. In a star with several arms, the name of an atom starts with its wave vector.
func (r *Rep) RowNames() (names []string) {
	if r.inclusion != nil {
		return r.sources[0].RowNames()
	}
	switch leaf := r.Leaf.(type) {
	case *uniform:
		if leaf.Half.IsVector() {
			return []string{"x", "y", "z"}
		}
	case *induced:
		arms := leaf.star.Star()
		if len(arms) == 1 {
			return leaf.rows
		}
		for _, k := range arms {
			names = append(names, each.Map(leaf.rows, func(atom string) string { return Spell(k) + " " + atom })...)
		}
	}
	return names
}
