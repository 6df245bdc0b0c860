package cif

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/molecule"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These are the names of the properties of extended XYZ that hold moments and masses, in the order in which they are
// tried. A calculation's moments go before those from which it started.
var (
	momentProperties = []string{"magmoms", "magmom", "magnetic_moments", "initial_magmoms", "initial_magmom"}
	massProperties   = []string{"masses", "mass"}
)

// extendedXYZ reads an XYZ file that starts with the number of its atoms. Beyond what [Atoms] reads, it takes the cell
// from the comment, and the moments and masses from the columns that the comment declares.
func extendedXYZ(s *text.Scanner) (st *Structure, err error) {
	st = &Structure{}
	start := s.Ahead()
	s.Skip()
	skipLine(s)
	if err := checkFirstColumn(s.Ahead()); err != nil {
		return nil, err
	}
	st.Atoms, err = Atoms(start)
	if err != nil {
		return nil, err
	}
	if err := st.readLattice(s); err != nil {
		return nil, err
	}
	moments, err := propertyRows(s.Ahead(), momentProperties, 3)
	if err != nil {
		return nil, err
	}
	isScalar := func(moment []float64) bool { return len(moment) == 1 && moment[0] != 0 }
	switch isCollinear := slices.ContainsFunc(moments, isScalar); {
	case isCollinear && st.Lattice == nil:
		// Programs write the spins of a radical so. They are tied to no direction in the molecule.
		moments = nil
		st.warn("the moments have no direction in the file, and are ignored in a molecule")
	case isCollinear:
		st.warn("the moments have no direction in the file, and are taken along z; the magnetic group depends on that")
	}
	for i, moment := range moments {
		copy(st.Atoms[i].Moment[3-len(moment):], moment)
	}
	masses, err := propertyRows(s.Ahead(), massProperties, 1)
	if err != nil {
		return nil, err
	}
	st.Masses = slices.Concat(masses...)
	if i := slices.IndexFunc(st.Masses, func(mass float64) bool { return mass <= 0 }); i >= 0 {
		return nil, s.Invalid(s.Pos, fmt.Sprintf("the mass of atom %d is not positive", i+1))
	}
	st.separateIsotopes()
	return st, nil
}

// checkFirstColumn returns an error if the atoms have more than three numbers each, no columns are declared, and the
// first number looks like no coordinate on every line. Programs write charges, masses and codes there, and taking those
// for x would give another molecule. The scanner stands at the comment.
func checkFirstColumn(s *text.Scanner) error {
	if declared, err := properties(s); declared != nil || err != nil {
		return err
	}
	skipLine(s)
	s.Skip()
	first := s.Pos
	for lines := 0; s.Peek() != text.End; lines++ {
		written := restOfLine(s)
		fields, _ := fieldsOf(written[:end(written, "#")])
		if len(fields) == 0 || !startsWithOtherNumber(fields) {
			return nil
		}
		skipLine(s)
		s.Skip()
		if err := s.Poll(lines); err != nil {
			return err
		}
	}
	if s.Pos == first {
		return nil
	}
	return s.Invalid(first, "the first number of each atom may be no coordinate; remove that column, or name all "+
		"columns in the comment, as in Properties=species:S:1:code:R:1:pos:R:3 or Properties=species:S:1:pos:R:3:q:R:1")
}

// startsWithOtherNumber reports whether the fields of an atom have four or more numbers after the name, of which the
// first is an integer while the last is a decimal, or is about the mass of the atom.
func startsWithOtherNumber(fields []string) bool {
	const isotopes = 0.02 // the share by which the mass of the commonest isotope may differ from the standard weight
	numbers := leadingNumbers(fields[1:])
	if len(numbers) < 4 {
		return false
	}
	isDecimal := func(field string) bool { return strings.ContainsAny(field, ".,") }
	masses, _ := molecule.Masses([]point.Atom{{Species: species(fields[0])}})
	isMass := masses != nil && math.Abs(numbers[0]/masses[0]-1) <= isotopes
	return isMass || !isDecimal(fields[1]) && isDecimal(fields[len(numbers)])
}

// keyAndList matches a pair key=value whose value may be a list in quotes, in braces or in nested brackets.
var keyAndList = text.Pattern(`(\w+)["']?\s*=\s*("(?:[^"\\]|\\.)*"|'[^']*'|\{[^}]*\}|\[[^=]*\]|\S*)`)

// listInComment returns the entries of the list under a key in the comment on the scanner's line, and reports whether
// the comment has the key.
func listInComment(s *text.Scanner, key string) (entries []string, hasKey bool) {
	for _, pair := range keyAndList().FindAllStringSubmatch(restOfLine(s), -1) {
		if strings.EqualFold(pair[1], key) {
			isSeparator := func(r rune) bool { return text.IsBlank(r) || strings.ContainsRune(`,"'[]{}`, r) }
			return strings.FieldsFunc(pair[2], isSeparator), true
		}
	}
	return nil, false
}

// threeFlags matches the entries of pbc, which say whether the structure is periodic along each vector of the cell.
var threeFlags = text.Pattern(`^((T|F|TRUE|FALSE|1|0)( |$)){3}$`)

// readLattice takes the cell from the comment on the scanner's line, and makes the positions fractional. It leaves a
// molecule as it is. A molecule has no cell, or is periodic along none of the cell's vectors.
func (st *Structure) readLattice(s *text.Scanner) error {
	entries, hasLattice := listInComment(s, "Lattice")
	// A comment may have the word in its prose, as in lattice=hexagonal.
	hasLattice = hasLattice && (len(entries) != 1 || !text.IsLatin(rune(entries[0][0])))
	list, hasFlags := listInComment(s, "pbc")
	flags := strings.ToUpper(strings.Join(list, " "))
	if hasFlags && !threeFlags().MatchString(flags) {
		return s.Invalid(s.Pos, `pbc= takes three flags, as in pbc="T T F"`)
	}
	if isPeriodic := strings.ContainsAny(flags, "T1") || hasLattice && !hasFlags; !isPeriodic {
		return nil
	}
	numbers := leadingNumbers(entries)
	if len(entries) != 9 || len(numbers) != 9 {
		return s.Invalid(s.Pos, `a crystal needs the nine numbers of its cell, as in Lattice="4 0 0 0 4 0 0 0 6.5"`)
	}
	st.Lattice = &euclid.Matrix{[3]float64(numbers), [3]float64(numbers[3:]), [3]float64(numbers[6:])}
	if strings.ContainsAny(flags, "F0") {
		st.warn("the file has pbc=%q, but is treated as periodic along all three vectors of its cell", flags)
	}
	st.toFractional()
	return checkVolume(s, s.Pos, *st.Lattice)
}

// propertyRows returns each atom's numbers for the first of some properties that the file declares, or nil if it
// declares none of them. The property must have one column or the full width. The scanner stands at the comment.
func propertyRows(s *text.Scanner, names []string, fullWidth int) (rows [][]float64, err error) {
	all, _ := properties(s) // Atoms has read them without error
	var p property
	for _, name := range slices.Backward(names) {
		if i := slices.IndexFunc(all, func(p property) bool { return p.name == name }); i >= 0 {
			p = all[i]
		}
	}
	if p.width == 0 {
		return nil, nil
	}
	if p.width != 1 && p.width != fullWidth {
		return nil, s.Invalid(s.Pos, fmt.Sprintf("the property %s cannot have %d columns", p.name, p.width))
	}
	last := all[len(all)-1]
	skipLine(s)
	for s.Skip(); s.Peek() != text.End; s.Skip() {
		written := restOfLine(s)
		fields, _ := fieldsOf(written[:end(written, "#")])
		if len(fields) != last.first+last.width {
			return nil, s.Invalid(s.Pos, fmt.Sprintf(otherWidth, last.first+last.width, len(fields)))
		}
		row := leadingNumbers(fields[p.first:][:p.width])
		if len(row) != p.width {
			return nil, s.Invalid(s.Pos, "the property "+p.name+" takes finite numbers")
		}
		rows = append(rows, row)
		skipLine(s)
		if err := s.Poll(len(rows)); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

// separateIsotopes puts the mass before the species of each atom whose element has several masses, as in 2.014H.
func (st *Structure) separateIsotopes() {
	lastMass, isMixed := map[string]float64{}, map[string]bool{}
	for i, mass := range st.Masses {
		element := st.Atoms[i].Species
		if last, isKnown := lastMass[element]; isKnown && last != mass {
			isMixed[element] = true
		}
		lastMass[element] = mass
	}
	for i, mass := range st.Masses {
		if element := st.Atoms[i].Species; isMixed[element] {
			st.Atoms[i].Species = fmt.Sprintf("%g%s", mass, element)
		}
	}
}
