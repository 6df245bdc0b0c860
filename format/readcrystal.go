package format

import (
	"fmt"
	"io"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// ReadCrystal reads the atoms of a crystal, and finds their symmetry as [space.NewCrystal] does. The input may be a CIF
// or magnetic CIF file, a POSCAR file, or extended XYZ with a lattice. The tolerance is a length, in the file's unit.
//
// The operations in a CIF file serve only to fill the cell with atoms, so a file that lists only P1 gets its whole
// group. Sites that are partly occupied count as a species of their own, such as "Fe0.5Ni0.5". The crystal's Warnings
// say so, and also if the file states another group than the atoms have.
func ReadCrystal(r io.Reader, tolerance float64, options ...qgroup.Option) (*space.Crystal, error) {
	read := func(s *text.Scanner) (*cif.Structure, error) {
		return cif.ReadStructure(s, bridge.Lookup(space.Lookup, options), tolerance)
	}
	structure, err := parse(r, options, read, nil)
	if err != nil {
		return nil, err
	}
	if structure.Lattice == nil {
		return nil, fmt.Errorf(`%w: the file has a molecule and no lattice; `+
			`extended XYZ gives one in its comment, as Lattice="…"`, qgroup.ErrInvalid)
	}
	atoms := each.Map(structure.Atoms, func(a point.Atom) space.Atom { return space.Atom(a) })
	c, err := space.NewCrystal(*structure.Lattice, atoms, tolerance, options...)
	if err != nil {
		return nil, err
	}
	inside := bridge.Inside(c)
	inside.Warnings = append(structure.WarningsFor(c.Group().Number()), inside.Warnings...)
	return c, nil
}

// ReadLabels reads a table of irreps in the format of the Python package irreptables, and returns a group with the
// operations and the bases of g whose irreps have the table's labels, such as Bilbao's X1 and R4+. Call it once for the
// table of scalars, and on its result for the table of spinors. [space.Crystal.WithGroup] gives a crystal the result.
//
// Each row is matched by its characters, in the setting of [space.Group.Standard]. A table has exp(+2πi k·t) for the
// translation t, so what it lists at k is at −k here. If it lacks the opposite star, the irreps there are named as
// conjugates, such as K2*. An irrep at any other wave vector keeps its label.
//
// The labels stay through [space.Group.Grey], but not through a change of the axes or of the standard setting.
func ReadLabels(r io.Reader, g *space.Group, options ...qgroup.Option) (*space.Group, error) {
	inside, err := bridge.Open(g, "the group")
	if err != nil {
		return nil, err
	}
	table, err := parse(r, options, cif.IrrepTable, nil)
	if err != nil {
		return nil, err
	}
	labelled, err := inside.WithTable(bridge.Job(inside.Limits, options), table)
	if err != nil {
		return nil, err
	}
	return (*space.Group)(bridge.Wrap(&labelled.Held)), nil
}
