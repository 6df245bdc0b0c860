package point

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/model/core"
)

// Heading returns the name of a class of g in a chemist's table, such as 8C3 or 3σh. It starts with the size of the
// class. In a double group, a bar over the letter stands for an added full turn.
func (c *Class) Heading(g *core.Group) string {
	name := c.Stem() + c.Mark
	if c.FullTurn {
		name = c.Letter + "\u0304" + name[len(c.Letter):]
	}
	if c.NeedsAxis {
		name += "(" + c.Axis + ")"
	}
	if size := len(g.Classes().Members[c.Index]); size > 1 {
		return fmt.Sprint(size, name)
	}
	return name
}

// HeadingsNote returns the note under a character table, which may be empty. Tables differ on which class is C2' or
// σv, so the note names a member of each class that has primes, v or d. It also explains the bar of a double group.
func HeadingsNote(g *core.Group, classes []*Class) string {
	var members []string
	for _, c := range classes {
		if c.Mark != "" && c.Mark != "h" && !c.FullTurn {
			members = append(members, fmt.Sprintf("%s contains %s", c.Heading(g), g.Name(c.Member)))
		}
	}
	note := ""
	if members != nil {
		note = strings.Join(members, ", ") + "."
	}
	isSlantedMirror := func(c *Class) bool {
		return (c.Mark == "v" || c.Mark == "d") && !strings.ContainsAny(c.Axis, "xyz")
	}
	if slices.ContainsFunc(classes, isSlantedMirror) {
		note += " The direction of a mirror is its normal."
	}
	if g.IsDouble() {
		note = strings.TrimSpace(note + " The bar adds a full turn.")
	}
	return note
}
