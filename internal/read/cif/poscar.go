package cif

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A POSCAR or CONTCAR file of VASP has no tags, and so each line has its meaning from its place:
//
//	quartz                a title
//	1.0                   a scale, or three for x, y and z, or the volume with a minus
//	4.916 0 0             the three vectors of the cell, on a line each
//	Si O                  the species; VASP 4 lacks this line
//	3 6                   the number of atoms of each species
//	Selective dynamics    an optional line, of which only the first letter counts
//	Direct                or Cartesian; again only the first letter counts
//	0.4697 0 0            the positions, on a line each, and then perhaps velocities

// A line is the fields of one line of a POSCAR file, without its comment.
type line struct {
	pos     int
	fields  []string
	numbers []float64 // the numbers with which the line starts
}

// nextLine consumes a line. At the end of the file, the line is empty.
func nextLine(s *text.Scanner) line {
	written := restOfLine(s)
	l := line{pos: s.Pos}
	l.fields, _ = fieldsOf(written[:min(end(written, "!"), end(written, "#"))])
	l.numbers = leadingNumbers(l.fields)
	skipLine(s)
	return l
}

// startsWith reports whether the line starts with one of some letters.
func (l line) startsWith(letters string) bool {
	return len(l.fields) > 0 && strings.Contains(letters, l.fields[0][:1])
}

// modeWord matches the line before the positions of a POSCAR file, if that line is spelled out.
var modeWord = text.Pattern(`(?i)^(direct|cartesian|selective dynamics)$`)

// isPOSCAR reports whether a text has numbers on its lines 2 to 5 and then a word, which an XYZ file has not. So that a
// damaged file gets the errors of the right reader, a line such as Direct soon after also counts.
func isPOSCAR(s *text.Scanner) bool {
	var head [10]line
	for i := range head {
		head[i] = nextLine(s)
	}
	lacksNumber := func(l line) bool { return l.numbers == nil }
	isWord := func(l line) bool { return len(l.fields) > 0 && lacksNumber(l) }
	isMode := func(l line) bool { return modeWord().MatchString(strings.Join(l.fields, " ")) }
	return !slices.ContainsFunc(head[1:5], lacksNumber) && slices.ContainsFunc(head[5:7], isWord) ||
		slices.ContainsFunc(head[5:], isMode) && !tagLine().MatchString(s.Rest())
}

// poscar reads a POSCAR file.
func poscar(s *text.Scanner) (*Structure, error) {
	title := nextLine(s)
	lattice, scales, err := scaledCell(s)
	if err != nil {
		return nil, err
	}
	st := &Structure{Lattice: &lattice}
	names, counts, err := st.speciesAndCounts(s, title)
	if err != nil {
		return nil, err
	}
	mode := nextLine(s)
	if mode.startsWith("Ss") {
		mode = nextLine(s)
	}
	if !mode.startsWith("DdCcKk") {
		return nil, s.Invalid(mode.pos, "a POSCAR file has Direct or Cartesian on the line before its positions")
	}
	for i, count := range counts {
		for n := 1; float64(n) <= count; n++ {
			l := nextLine(s)
			if len(l.numbers) < 3 {
				return nil, s.Invalid(l.pos, fmt.Sprintf("expected three coordinates for atom %d of the %g of %s",
					n, count, names[i]))
			}
			st.Atoms = append(st.Atoms, point.Atom{Species: names[i], Position: [3]float64(l.numbers)})
			if err := s.Poll(len(st.Atoms)); err != nil {
				return nil, err
			}
		}
	}
	// Velocities come after an empty line or a heading, so numbers that follow at once are positions.
	if l := nextLine(s.Ahead()); len(l.numbers) >= 3 {
		return nil, s.Invalid(l.pos, fmt.Sprintf("the file promises %d atoms, and has more", len(st.Atoms)))
	}
	if i := strings.Index(s.Rest(), "configuration="); i >= 0 {
		return nil, s.Invalid(s.Pos+i, "this is a second frame; give one crystal at a time")
	}
	if !mode.startsWith("Dd") {
		for i, atom := range st.Atoms {
			st.Atoms[i].Position = scales.Apply(atom.Position)
		}
		st.toFractional()
	}
	return st, nil
}

// scaledCell reads the scale and the vectors of a POSCAR file. It returns the scaled vectors, and the diagonal matrix
// of the scales, which apply to Cartesian positions too.
func scaledCell(s *text.Scanner) (lattice, scales euclid.Matrix, err error) {
	scale := nextLine(s)
	factors := scale.numbers
	if !(len(factors) == 1 && factors[0] != 0 || len(factors) == 3 && slices.Min(factors) > 0) {
		return lattice, scales, s.Invalid(scale.pos,
			"the second line of a POSCAR file has one positive scale, or three, or the volume with a minus")
	}
	start := s.Pos
	for i := range lattice {
		l := nextLine(s)
		if len(l.numbers) != 3 {
			return lattice, scales, s.Invalid(l.pos, "a vector of the cell takes three numbers in a POSCAR file")
		}
		lattice[i] = [3]float64(l.numbers)
		scales[i][i] = factors[i%len(factors)]
	}
	if err := checkVolume(s, start, lattice); err != nil {
		return lattice, scales, err
	}
	if volume := -factors[0]; volume > 0 {
		scales = euclid.Identity().Scale(math.Cbrt(volume / math.Abs(lattice.Det())))
	}
	lattice = lattice.Mul(scales)
	return lattice, scales, checkVolume(s, scale.pos, lattice)
}

// speciesAndCounts reads the species of a POSCAR file, and the number of atoms of each. A file of VASP 4 names no
// species, but by custom its title does.
func (st *Structure) speciesAndCounts(s *text.Scanner, title line) (names []string, counts []float64, err error) {
	const speciesOnLine = 20 // after so many, VASP breaks the line of the species, and that of their counts
	l := nextLine(s)
	for ; l.numbers == nil && len(l.fields) > 0; l = nextLine(s) {
		names = append(names, each.Map(l.fields, species)...)
	}
	counts = l.numbers
	for len(l.numbers) == speciesOnLine && len(counts) < len(names) {
		l = nextLine(s)
		counts = append(counts, l.numbers...)
	}
	isNamed := names != nil
	isNoCount := func(x float64) bool { return x < 0 || x != math.Round(x) }
	if counts == nil || slices.ContainsFunc(counts, isNoCount) || slices.Max(counts) == 0 ||
		isNamed && len(names) != len(counts) {
		return nil, nil, s.Invalid(l.pos, "a POSCAR file has the number of atoms of each species on this line")
	}
	if !isNamed {
		names = title.fields
		isNoElement := func(name string) bool { return !slices.Contains(elements(), name) }
		if len(names) != len(counts) || slices.ContainsFunc(names, isNoElement) {
			names = make([]string, len(counts))
			for i := range names {
				names[i] = fmt.Sprint("X", i+1)
			}
		}
		st.warn("the file has no line of species, so they are called %s", strings.Join(names, ", "))
	}
	if len(slices.Compact(slices.Sorted(slices.Values(names)))) < len(names) {
		st.warn("an element comes twice in %s, and all its atoms count as alike", strings.Join(names, ", "))
	}
	return names, counts, nil
}
