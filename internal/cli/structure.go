package cli

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/groups"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// usualTolerance is the default of -tolerance, in ångström.
const usualTolerance = 0.01

// structureTables returns the tables for -structure, where the first argument holds a molecule or a crystal.
func (r *request) structureTables(options []qgroup.Option) ([]format.Table, error) {
	structure, err := fromFile(r.args[0], options, r.readStructure)
	if err != nil {
		return nil, err
	}
	if structure.Lattice != nil {
		return r.crystalTables(structure, options)
	}
	for _, name := range []string{"reversal", "toward", "cell", "setting", "labels"} {
		if slices.Contains(r.given, name) {
			return nil, fmt.Errorf("-%s goes with a crystal, but this file has no lattice", name)
		}
	}
	r.warnings = append(r.warnings, structure.Warnings...)
	return r.moleculeTables(structure, options)
}

// readStructure reads the same files as format.ReadCrystal, and also those of molecules.
func (r *request) readStructure(file io.Reader, options ...qgroup.Option) (*cif.Structure, error) {
	lookup := bridge.Lookup(space.Lookup, options)
	read := func(s *text.Scanner) (*cif.Structure, error) { return cif.ReadStructure(s, lookup, r.tolerance) }
	return groups.Parse(bridge.Job(job.Defaults, options), file, read, nil)
}

func hasMoments(atoms []space.Atom) bool {
	return slices.ContainsFunc(atoms, func(a space.Atom) bool { return a.Moment != [3]float64{} })
}

// structureName matches the usual names of structure files.
var structureName = text.Pattern(`(?i)\.(xyz|extxyz|m?cif|vasp)$|(POS|CONT)CAR$`)

// adviseStructure adds a hint to the error of reading a group, if the file is named like a structure.
func adviseStructure(name string, err error) error {
	if errors.Is(err, qgroup.ErrInvalid) && structureName().MatchString(name) {
		return fmt.Errorf("%w; if the file has atoms, -structure finds their group", err)
	}
	return err
}
