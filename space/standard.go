package space

import (
	"strconv"
	"strings"

	"github.com/qgroup/qgroup"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
)

// typesOf returns the usual setting of each space group in a class. The table gives the class in the symbol of
// Schoenflies, and lists the usual setting of a number first.
func typesOf(j *job.Job, class string) (types []innerspace.Type, err error) {
	if class == "-4" {
		class = "S4"
	}
	last := ""
	for _, s := range settings() {
		if s.number == last || !strings.Contains(strings.Join(s.symbols, " "), " "+class+"^") {
			continue
		}
		last = s.number
		ops, err := s.operations(j)
		if err != nil {
			return nil, err
		}
		number, _ := strconv.Atoi(s.number) // the table has only digits there
		types = append(types, innerspace.Type{Number: number, Symbol: s.symbols[0], Name: s.String(), Operations: ops})
	}
	return types, nil
}

// A Setting places the standard setting of a space group, which [Lookup] gives for its number, in the group's own cell.
// The point with the coordinates (x, y, z) in the standard setting is Origin + x·Cell[0] + y·Cell[1] + z·Cell[2].
type Setting struct {
	Symbol string        // the standard setting as Lookup names it, such as "Fd-3m:2"
	Cell   [3][3]float64 // the vectors a, b and c of the standard cell, in the coordinates of the group's cell
	Origin [3]float64
}

// standard returns the standard setting of g, or nil if g is not a group.
func (g *Group) standard() *innerspace.Setting {
	inside, j, err := g.open(nil)
	if err != nil {
		return nil
	}
	s, _ := inside.Standard(j) // every group has a standard setting, and this job is never cancelled
	return s
}

// Number returns the number of the group in the International Tables, from 1 to 230, in whatever cell g was made.
// For a group with time reversal it is the first part of the BNS number: time reversal is ignored, except that a
// translation with time reversal does not count.
func (g *Group) Number() int {
	if s := g.standard(); s != nil {
		return s.Number
	}
	return 0
}

// Standard returns the symbol of the group, and the change to its standard setting.
//
// Most groups have several standard settings, which differ in their origin or their axes. For the group of a [Crystal],
// the atoms decide. Any other group gets its own cell if that is a standard one, and the nearest origin.
func (g *Group) Standard() Setting {
	if s := g.standard(); s != nil {
		return Setting{s.Name, s.Cell.Vectors, s.Cell.Origin}
	}
	return Setting{}
}

// WithStandard returns a group with the same operations and the same cell as g, whose labels and special points are
// those of a standard setting of your choice. The cell and the origin are as in [Setting]. If they are not a standard
// setting, the error lists some that are.
func (g *Group) WithStandard(cell [3][3]float64, origin [3]float64, options ...qgroup.Option) (*Group, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return nil, err
	}
	s, err := inside.SettingAt(j, innerspace.Placement{Vectors: cell, Origin: origin})
	if err != nil {
		return nil, err
	}
	return asGroup(inside.Carrying(j, s))
}

// Point returns the wave vector of a special point, in the reciprocal basis of the group's cell. The names are those of
// the Bilbao Crystallographic Server, such as "GM" or "Γ", "X", "L", "K" and "R", and refer to [Group.Standard].
// If the lattice has no such point, the error wraps [qgroup.ErrNotFound] and lists the names.
func (g *Group) Point(name string, options ...qgroup.Option) ([3]float64, error) {
	inside, j, err := g.open(options)
	if err != nil {
		return [3]float64{}, err
	}
	return inside.Point(j, name)
}
