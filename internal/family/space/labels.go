package space

import (
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
)

// LabelNote returns a sentence on what the labels of some irreps of g depend on: the axes, and the first wave vector
// of each star. On the surface of the zone, other lengths of the cell may make another vector the first.
func (g *Group) LabelNote(irreps ...*Irrep) string {
	note := "The labels are those of " + g.Class() + " with " + point.SpellAxes(g.Frame)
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
