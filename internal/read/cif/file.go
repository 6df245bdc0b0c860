package cif

import (
	"slices"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Crystal is what a file says of the symmetry.
type Crystal struct {
	Title      string         // the symbol and its setting, if the operations come from a symbol
	Lattice    *euclid.Matrix // nil if the file gives none
	Operations []innerspace.Operation
}

// A Lookup returns the space group of a symbol or a number, as space.Lookup does.
type Lookup func(name string) (*innerspace.Group, error)

// Read reads a CIF file, spglib's arrays or triplets, and tells them apart by itself.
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

// file reads the one data block that lists operations, or else the one that names a group.
func file(s *text.Scanner, lookup Lookup) (*Crystal, error) {
	all, err := blocks(s)
	if err != nil {
		return nil, err
	}
	// A file of a modulated crystal may have a further block for its mean structure or a supercell.
	listsOperations := func(b *block) bool { return b.get(operationKeys...) != nil }
	if slices.ContainsFunc(all, listsOperations) {
		all = slices.DeleteFunc(all, func(b *block) bool { return b.modulation() != nil && !listsOperations(b) })
	}
	for _, b := range all {
		if err := b.checkPeriodic(); err != nil {
			return nil, err
		}
		if it := b.find(isMagnetic); it != nil && b.get(operationKeys...) == nil {
			return nil, b.refuseMagnetic(it)
		}
	}
	for _, keys := range [][]string{operationKeys, slices.Concat(hallKeys, symbolKeys, typeKeys)} {
		found := slices.DeleteFunc(slices.Clone(all), func(b *block) bool { return b.get(keys...) == nil })
		if len(found) > 1 {
			second := found[1]
			return nil, second.refuse(second.get(keys...), "stands in a second data block; give one crystal at a time")
		}
		if len(found) == 1 {
			return found[0].crystal(lookup)
		}
	}
	return nil, s.Invalid(0, "the file lists no operations under _space_group_symop_operation_xyz, "+
		"and has no symbol under _space_group_name_H-M_alt, nor either under an older tag")
}

// crystal returns the operations of a block in its cell. If the block lists them, its symbols are not read.
func (b *block) crystal(lookup Lookup) (*Crystal, error) {
	cell, err := b.cell()
	if err != nil {
		return nil, err
	}
	c := &Crystal{}
	if list := b.get(operationKeys...); list != nil {
		c.Operations, err = b.listedOperations(list)
	} else {
		c.Title, c.Operations, err = b.namedGroup(lookup, cell)
	}
	if err != nil {
		return nil, err
	}
	if b.modulation() != nil {
		c.Title = "the mean structure of a modulated crystal"
	}
	if cell != nil {
		// A cell that contradicts the operations is passed on as it is, since crystal.New says best what is wrong.
		lattice, _ := cell.Fit(c.Operations)
		c.Lattice = &lattice
	}
	return c, nil
}
