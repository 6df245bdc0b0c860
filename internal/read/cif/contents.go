package cif

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/read/text"
)

// symmetryKeys has all keys under which a block may list or name its group.
var symmetryKeys = slices.Concat(operationKeys, nameKeys)

// structureOfCIF reads the one data block of a CIF file that has atoms.
func structureOfCIF(s *text.Scanner, lookup Lookup, tolerance float64) (*Structure, error) {
	all, err := periodicBlocks(s)
	if err != nil {
		return nil, err
	}
	positionKeys := []string{fractionalKey + "x", cartesianKey + "x"}
	b, err := blockWith(all, positionKeys)
	if err != nil {
		return nil, err
	}
	if b == nil {
		return nil, s.Invalid(0, "the file has no atoms under _atom_site_fract_x or _atom_site_Cartn_x")
	}
	// A block without symmetry has the group P1, unless its symmetry may stand in another block.
	for _, other := range all {
		if it := other.get(symmetryKeys...); it != nil && b.get(symmetryKeys...) == nil {
			return nil, other.refuse(it, "stands in another data block than the atoms")
		}
	}
	cell, err := b.cell()
	if err != nil {
		return nil, err
	}
	if cell == nil {
		return nil, b.refuse(b.get(positionKeys...), "needs a cell, under _cell_length_a and the like")
	}
	if err := checkVolume(s, b.get(cellKeys...).tag.pos, cell.Lattice()); err != nil {
		return nil, err
	}
	// The cell may miss its symmetry by the tolerance, even if the file states no uncertainties.
	longest := slices.Max(cell.Parameters[:3])
	for i := range 3 {
		cell.Uncertainties[i] = max(cell.Uncertainties[i], tolerance/2)
		cell.Uncertainties[3+i] = max(cell.Uncertainties[3+i], tolerance/2/longest*180/math.Pi)
	}
	readings := []reading{{ops: []innerspace.Operation{innerspace.Identity()}}}
	if b.get(symmetryKeys...) != nil {
		readings, err = b.readings(lookup, cell)
	}
	if err != nil {
		return nil, err
	}
	return b.structure(cell, readings, tolerance)
}

// structure returns the atoms of a block's cell, in the one of the readings that suits them best.
func (b *block) structure(cell *innerspace.Cell, readings []reading, tolerance float64) (*Structure, error) {
	key := fractionalKey
	if b.get(key+"x") == nil {
		key = cartesianKey
	}
	sites, err := b.sites(key, cell.Lattice())
	if err != nil {
		return nil, err
	}
	hasMoment := func(s site) bool { return s.moment != [3]float64{} }
	if i := slices.IndexFunc(sites, hasMoment); i >= 0 && len(readings[0].ops) > 1 && !b.statesReversal() {
		return nil, b.Invalid(sites[i].pos, "this site has a moment, but the file does not say which operations "+
			"reverse time; list them as in x,y,z,+1 under _space_group_symop_magn_operation.xyz")
	}
	if key == cartesianKey {
		if it := b.find(func(it *item) bool { return otherAxesTag().MatchString(it.key) }); it != nil {
			return nil, b.refuse(it, "may turn the Cartesian axes, and is not read; give fractional coordinates")
		}
		dual := cell.Lattice().Dual()
		for i, s := range sites {
			sites[i].position, sites[i].lastDigit = dual.Apply(s.position), 0
		}
	}
	f, err := b.bestFilling(cell, readings, sites, tolerance)
	if err != nil {
		return nil, err
	}
	st := f.structure()
	if key == cartesianKey {
		st.warn("the file has only Cartesian coordinates; x is taken along a, and y in the plane of a and b")
	}
	if b.modulation() != nil {
		st.warn("the crystal is modulated, and only its mean structure is read")
	}
	if number, _ := strconv.Atoi(b.remark(typeKeys...)); 1 <= number && number <= 230 {
		st.Stated = number
	}
	return st, nil
}

// statesReversal reports whether a block says which of its operations reverse time. The operations have been read, so
// a magnetic tag shows that it does.
func (b *block) statesReversal() bool {
	list := b.get(operationKeys...)
	hasSign := func(t token) bool { return strings.Count(t.text, ",") == 3 }
	return list != nil && (b.find(isMagnetic) != nil || slices.ContainsFunc(list.values(), hasSign))
}

// otherAxesTag matches the key of a matrix or a vector that relates Cartesian coordinates to fractional ones.
var otherAxesTag = text.Pattern(`^_atom_sites_.*_(matrix|vector|mat|vec)`)

// bestFilling fills the cell in each reading, and returns the filling with the fewest doubts. Among equals it takes the
// one with the fewest atoms, since a wrong origin tends to move sites off their special positions.
func (b *block) bestFilling(
	cell *innerspace.Cell, readings []reading, sites []site, tolerance float64,
) (*filling, error) {
	var fillings []*filling
	var firstErr error
	for _, r := range readings {
		if f, err := b.fill(cell, r, sites, tolerance); err == nil {
			fillings = append(fillings, f)
		} else {
			firstErr = cmp.Or(firstErr, err)
		}
	}
	if fillings == nil || b.Err() != nil {
		return nil, cmp.Or(b.Err(), firstErr)
	}
	slices.SortStableFunc(fillings, func(f, g *filling) int {
		return cmp.Or(f.doubts()-g.doubts(), len(f.places)-len(g.places))
	})
	best := fillings[0]
	switch {
	case len(fillings) > 1 && fillings[1].doubts() == best.doubts():
		best.warn("the file leaves the setting open, and its atoms do not decide it: %s is taken, with %d atoms in "+
			"the cell, but %s with %d may be meant; add the setting to the symbol, or list the operations",
			best.title, len(best.places), fillings[1].title, len(fillings[1].places))
	case len(readings) > 1:
		best.warn("the file leaves the setting open; %s is taken, since it suits the atoms best", best.title)
	}
	if slices.Contains(best.remarks, assumedAxes) {
		best.warn("the group is taken as %s, %s", best.title, assumedAxes)
	}
	if best.missesFormula() {
		best.warn("the atoms in the cell do not match the file's formula; check the operations and the setting")
	}
	return best, nil
}

// doubts counts the signs of a wrong setting. These are atoms that are too close, a site that has not its stated
// multiplicity, and a cell that does not hold the stated formula.
func (f *filling) doubts() (count int) {
	for _, isSign := range []bool{f.crowding != "", f.contradiction != "", f.missesFormula()} {
		if isSign {
			count++
		}
	}
	return count
}

// missesFormula reports whether the elements in the cell have other proportions than in the formula, or other numbers
// if the block says how many formula units the cell has. Hydrogen is left out, since files often give it no sites.
func (f *filling) missesFormula() bool {
	const slack = 1.05 // the ratio that the rounding of a formula may explain
	formula, inCell := f.formula(), map[string]float64{}
	for _, p := range f.places {
		for _, s := range p.sites {
			inCell[s.species] += s.occupancy
		}
	}
	var units []float64 // the number of formula units in the cell, by each account
	for element, count := range inCell {
		if formula[element] > 0 && element != "H" {
			units = append(units, count/formula[element])
		}
	}
	// Some programs write the formula of the whole cell, whatever number of units they state.
	z, isStated := finiteNumber(f.remark("_cell_formula_units_z"))
	if isStated && units != nil && slices.Max(units) > slack {
		units = append(units, z)
	}
	return units != nil && slices.Max(units) > slack*slices.Min(units)
}
