package cif

import (
	"slices"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Crystal is what a file says of the symmetry of a crystal.
type Crystal struct {
	Title      string                 // the symbol and its setting, or a remark on a modulation, or else empty
	Lattice    *euclid.Matrix         // the vectors of the cell as rows, or nil if the file gives none
	Operations []innerspace.Operation // all operations of one cell, perhaps with repeats
}

// A Lookup returns the space group of a symbol or a number, as space.Lookup does.
type Lookup func(name string) (*innerspace.Group, error)

// Read reads a CIF file, spglib's arrays as text, or triplets, and tells the three apart by their look.
// It calls lookup only for a CIF file that lists no operations, and has a Hermann–Mauguin symbol, a number or another
// name of its group that is no Hall symbol.
func Read(s *text.Scanner, lookup Lookup) (*Crystal, error) {
	switch {
	case tagLine().MatchString(s.Rest()):
		return file(s, lookup)
	case arrayKey().MatchString(s.Rest()):
		return printedArrays(s)
	}
	ops, err := Triplets(s)
	return &Crystal{Operations: ops}, err
}

// periodicBlocks returns the data blocks that may hold the crystal. It refuses a file with a modulation or a magnetism
// whose symmetry would go unread.
func periodicBlocks(s *text.Scanner) ([]*block, error) {
	all, err := blocks(s)
	if err != nil {
		return nil, err
	}
	// A file of a modulated crystal may have a further block for its mean structure or a supercell. If some block lists
	// operations, drop the modulated blocks that do not.
	listsOperations := func(b *block) bool { return b.get(operationKeys...) != nil }
	if slices.ContainsFunc(all, listsOperations) {
		all = slices.DeleteFunc(all, func(b *block) bool { return b.modulation() != nil && !listsOperations(b) })
	}
	for _, b := range all {
		// No remaining block may speak of a symmetry that would go unread.
		if err := b.checkPeriodic(); err != nil {
			return nil, err
		}
		if it := b.find(isMagnetic); it != nil && b.get(operationKeys...) == nil {
			return nil, b.refuseMagnetic(it)
		}
	}
	return all, nil
}

// blockWith returns the block that has one of the keys, or nil if none has. A second such block is an error.
func blockWith(all []*block, keys []string) (found *block, err error) {
	for _, b := range all {
		if it := b.get(keys...); it != nil && found != nil {
			return nil, b.refuse(it, "stands in a second data block; give one crystal at a time")
		} else if it != nil {
			found = b
		}
	}
	return found, nil
}

// file reads a CIF file. It takes the one data block that lists operations, or else the one that names a group.
func file(s *text.Scanner, lookup Lookup) (*Crystal, error) {
	all, err := periodicBlocks(s)
	if err != nil {
		return nil, err
	}
	for _, keys := range [][]string{operationKeys, nameKeys} {
		b, err := blockWith(all, keys)
		if err != nil {
			return nil, err
		}
		if b != nil {
			return b.crystal(lookup)
		}
	}
	return nil, s.Invalid(0, "the file lists no operations under _space_group_symop_operation_xyz, "+
		"and has no symbol under _space_group_name_H-M_alt, nor either under an older tag")
}

// A reading is a list of operations that a block may mean.
type reading struct {
	ops     []innerspace.Operation
	title   string   // the symbol with its setting, or empty if the block lists the operations
	remarks []string // what was assumed, or what the cell decided
}

// readings returns all that the symmetry of a block may mean in a cell, with the usual meaning first. The cell may be
// nil. If the block lists operations, its symbols are not read.
func (b *block) readings(lookup Lookup, cell *innerspace.Cell) ([]reading, error) {
	if list := b.get(operationKeys...); list != nil {
		ops, err := b.listedOperations(list)
		return []reading{{ops: ops}}, err
	}
	return b.namedGroup(lookup, cell)
}

// crystal returns the operations and the cell of a block.
func (b *block) crystal(lookup Lookup) (*Crystal, error) {
	cell, err := b.cell()
	if err != nil {
		return nil, err
	}
	readings, err := b.readings(lookup, cell)
	if err != nil {
		return nil, err
	}
	c := &Crystal{Title: readings[0].title, Operations: readings[0].ops}
	if readings[0].remarks != nil {
		c.Title += " (" + strings.Join(readings[0].remarks, "; ") + ")"
	}
	if b.modulation() != nil {
		c.Title = "the mean structure of a modulated crystal"
	}
	if cell != nil {
		// A cell that contradicts the operations is passed on as it is, since innerspace.New gives the clearest error.
		lattice, _ := cell.Fit(c.Operations)
		c.Lattice = &lattice
	}
	return c, nil
}
