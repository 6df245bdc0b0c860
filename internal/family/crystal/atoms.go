package crystal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// This file has what can be done with a crystal once it has been found.

// OnAtoms returns the representation in which the group permutes the Bloch sums at k of the atoms in Basis. If species
// is not empty, it has only the atoms of that species.
func (c *Crystal) OnAtoms(j *job.Job, species string, k euclid.Vector) (*space.Rep, error) {
	var atoms []point.Atom
	var names []string
	for _, i := range c.Basis {
		if a := c.Atoms[i]; species == "" || a.Species == species {
			atoms = append(atoms, a)
			names = append(names, Name(c.Atoms, i))
		}
	}
	if atoms == nil {
		return nil, c.errSpecies(species)
	}
	title := "atoms"
	if species != "" {
		title += "(" + species + ")"
	}
	return c.Group.Permuting(j, title, atoms, names, c.Tolerance, k)
}

// Name returns the name of atom i, such as O#3: its species, and its number in the cell, which counts from 1. The sign
// keeps it apart from the label of a site in a CIF file, such as O3, which may be another atom.
func Name(atoms []point.Atom, i int) string { return fmt.Sprint(atoms[i].Species, "#", i+1) }

// NameAt returns the name of the atom that lies at a position, up to the lattice, or else "".
func (c *Crystal) NameAt(position euclid.Vector) string {
	vectors := c.Group.PrimitiveCell()
	into, cartesian := vectors.Dual(), vectors.Mul(c.Group.Lattice).Transpose()
	for _, i := range c.Basis {
		if cartesian.Apply(into.Apply(position.Sub(c.Atoms[i].Position)).Fraction()).Norm() <= c.Tolerance {
			return Name(c.Atoms, i)
		}
	}
	return ""
}

// Position returns the position of the atom with a name such as O#3. A species names its first atom, if the group takes
// that to all the others. Otherwise the error lists one atom of each site.
func (c *Crystal) Position(name string) (euclid.Vector, error) {
	for i, a := range c.Atoms {
		if Name(c.Atoms, i) == name {
			return a.Position, nil
		}
	}
	const mostNamed = 12
	var sites []euclid.Vector
	var listed []string
	species := strings.TrimRight(name, "#0123456789")
	for _, i := range c.Basis {
		a := c.Atoms[i]
		isImage := func(site euclid.Vector) bool { return c.Group.IsImage(site, a.Position) }
		isMeant := a.Species == name || a.Species == species
		if isMeant && len(sites) < mostNamed && !slices.ContainsFunc(sites, isImage) {
			sites = append(sites, a.Position)
			listed = append(listed, Name(c.Atoms, i)+" at "+space.SpellRounded(a.Position))
		}
	}
	switch {
	case sites == nil:
		return euclid.Vector{}, c.errSpecies(name)
	case len(sites) > 1 || !strings.HasPrefix(listed[0], name+"#"):
		return euclid.Vector{}, fmt.Errorf("%w: %s names no single site; give a position, or an atom such as %s",
			job.ErrInvalid, naming.Quote(name), strings.Join(listed, ", or "))
	}
	return sites[0], nil
}

// errSpecies returns the error for a species that the crystal lacks.
func (c *Crystal) errSpecies(species string) error {
	known := each.Map(c.Atoms, func(a point.Atom) string { return a.Species })
	slices.Sort(known)
	return fmt.Errorf("the species %s %w; the crystal has %s",
		naming.Quote(species), job.ErrNotFound, strings.Join(slices.Compact(known), ", "))
}

// With returns the same atoms with another group in the same cell. It returns an error unless every operation of that
// group takes each atom to one of its species. It does not compare the moments.
func (c *Crystal) With(j *job.Job, g *space.Group) (*Crystal, error) {
	if !(g.Lattice.Distance(c.Group.Lattice) <= point.Digits*c.Group.Lattice.Largest()) {
		return nil, fmt.Errorf("%w: the group has the cell %v, but the crystal has %v",
			job.ErrInvalid, g.Lattice, c.Group.Lattice)
	}
	given, err := newCell(j, c.Group.Lattice, c.Atoms, c.Tolerance)
	if err != nil {
		return nil, err
	}
	given.moments = nil
	// The translations of g decide which atoms form a primitive cell.
	s, translations := newSearch(j, given, c.Tolerance), []*motion{}
	for _, t := range g.PrimitiveCell() {
		target, _ := s.torus.Nearest(given.positions[s.rarest[0]].Add(given.inUsers.Dual().Apply(t)), -1)
		var m *motion
		if target >= 0 {
			m = s.try(euclid.Identity(), false, target)
		}
		if m == nil {
			return nil, fmt.Errorf("%w: the atoms lack the translation %s of %v", job.ErrInvalid, space.Spell(t), g)
		}
		translations = append(translations, m)
	}
	other := &Crystal{Group: g, Atoms: c.Atoms, Deviation: c.Deviation, Tolerance: c.Tolerance, Warnings: c.Warnings}
	seen := make([]bool, len(c.Atoms))
	for i := range seen {
		if !seen[i] {
			orbit(i, translations, seen)
			other.Basis = append(other.Basis, i)
		}
	}
	// This call checks the rotations.
	_, err = other.OnAtoms(j, "", euclid.Vector{})
	return other.Hold(other), err
}

// Primitive returns the same crystal in a primitive cell, with the atoms of Basis at the same places.
func (c *Crystal) Primitive(j *job.Job) (*Crystal, error) {
	g, err := c.Group.Primitive(j)
	if err != nil {
		return nil, err
	}
	p := &Crystal{Group: g, Deviation: c.Deviation, Tolerance: c.Tolerance, Warnings: c.Warnings}
	into := c.Group.PrimitiveCell().Dual().Map(euclid.Vector.Round)
	for n, i := range c.Basis {
		a := c.Atoms[i]
		a.Position = into.Apply(a.Position)
		p.Atoms, p.Basis = append(p.Atoms, a), append(p.Basis, n)
	}
	return p.Hold(p), nil
}
