package cif

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Atoms reads the species and the Cartesian positions of a molecule's atoms from an XYZ file with one frame.
//
// Such a file has a line with the number of atoms, a line of comment, and then a line for each atom that starts with a
// name and three coordinates. In extended XYZ, the comment may declare other columns. The first two lines may also be
// left out. Then each line has just three coordinates, perhaps after a name.
func Atoms(s *text.Scanner) (atoms []point.Atom, err error) {
	s.Skip()
	count, isCounted := loneNumber(restOfLine(s))
	var declared *columns
	if isCounted {
		skipLine(s)
		declared, err = declaredColumns(s)
		if err != nil {
			return nil, err
		}
		skipLine(s)
	}
	var names []string
	// first is where the first atom stands in the source. withCharge counts the lines that look as GAMESS writes
	// them, with the nuclear charge between the name and the coordinates.
	first, withCharge := 0, 0
	for s.Skip(); s.Peek() != text.End; s.Skip() {
		if _, isCount := loneNumber(restOfLine(s)); isCount && isCounted {
			return nil, s.Invalid(s.Pos, "a second frame starts here; give one molecule at a time")
		}
		name, position, err := atomOnLine(s, declared, isCounted)
		if err != nil {
			return nil, err
		}
		if names == nil {
			first = s.Pos
		}
		fields, _ := fieldsOf(restOfLine(s))
		if declared == nil && len(fields) == 5 && isAtomicNumber(position[0], name) {
			withCharge++
		}
		names = append(names, name)
		atoms = append(atoms, point.Atom{Position: position})
		skipLine(s)
		if err := s.Poll(len(atoms)); err != nil {
			return nil, err
		}
	}
	if atoms == nil {
		return nil, s.Unexpected("an atom")
	}
	if isCounted && count != len(atoms) {
		const message = "the file promises %d atoms, and has %d after its line of comment"
		return nil, s.Invalid(0, fmt.Sprintf(message, count, len(atoms)))
	}
	if withCharge == len(atoms) {
		return nil, s.Invalid(first, "the first number of each atom is its nuclear charge, and would be taken for x; "+
			"remove that column, or write Properties=species:S:1:charge:R:1:pos:R:3 in the comment")
	}
	// Atoms that are only numbered keep the empty species, and so are all alike.
	if declared != nil || !areSerialNumbers(names) {
		for i, name := range names {
			atoms[i].Species = species(name)
		}
	}
	return atoms, nil
}

// restOfLine returns the text up to the end of the scanner's line, without consuming it.
func restOfLine(s *text.Scanner) string { return s.Rest()[:end(s.Rest(), "\n")] }

// skipLine moves the scanner to the start of the next line.
func skipLine(s *text.Scanner) {
	s.Pos += len(restOfLine(s))
	s.Word("\n")
}

// loneNumber returns the integer on a line, and reports whether the line has nothing else. Trailing commas and
// semicolons do not count, since a spreadsheet writes them for its empty cells.
func loneNumber(line string) (int, bool) {
	n, err := strconv.Atoi(strings.TrimRight(strings.TrimSpace(line), ",;"))
	return n, err == nil
}

// A columns value is the layout of an atom's line. It has the number of fields, the index of the name, which may be
// absent, and the index of the first of the three coordinates.
type columns struct{ width, name, position int }

// absent stands for a column that is not there.
const absent = -1

// otherWidth is the message for a line that has not the declared number of fields.
const otherWidth = "Properties= declares %d columns, and this line has %d"

// keyAndValue matches a pair key=value in the comment of extended XYZ. The value may be in double quotes.
var keyAndValue = text.Pattern(`(\w+)"?\s*=\s*("(?:[^"\\]|\\.)*"|\S+)`)

// speciesProperty matches what programs call the column of the species, if they do not call it species.
var speciesProperty = text.Pattern(`^z$|^numbers$|atomic_?n|element|symbol|type|kind`)

// A property is a group of columns that the comment of extended XYZ declares, such as pos:R:3.
type property struct {
	name         string // in lower case
	isText       bool   // its type is S, for strings
	first, width int    // the index of its first column, and the number of its columns
}

// properties returns what the comment on the scanner's line declares, as in Properties=species:S:1:pos:R:3, or nil.
func properties(s *text.Scanner) (all []property, err error) {
	pairs := keyAndValue().FindAllStringSubmatch(restOfLine(s), -1)
	i := slices.IndexFunc(pairs, func(pair []string) bool {
		return strings.EqualFold(pair[1], "Properties") && strings.Contains(pair[2], ":")
	})
	if i < 0 {
		return nil, nil
	}
	// Each property has three parts: its name, its type and its number of columns.
	first := 0
	for parts := range slices.Chunk(strings.Split(strings.Trim(pairs[i][2], `"'`), ":"), 3) {
		width, err := strconv.ParseUint(parts[len(parts)-1], 10, 16)
		if err != nil || width == 0 || len(parts) != 3 {
			return nil, s.Invalid(s.Pos, "Properties= takes a name, a type and a number of columns, as in pos:R:3, "+
				"and not "+naming.Quote(strings.Join(parts, ":")))
		}
		all = append(all, property{strings.ToLower(parts[0]), strings.EqualFold(parts[1], "S"), first, int(width)})
		first += int(width)
	}
	return all, nil
}

// declaredColumns returns the columns that the comment of extended XYZ declares. It returns nil if there is no
// declaration, or if the name and the position come first as in any XYZ file.
func declaredColumns(s *text.Scanner) (*columns, error) {
	all, err := properties(s)
	if all == nil {
		return nil, err
	}
	// If no property is called like a species, the first one that holds strings has the names.
	c, firstText := columns{name: absent, position: absent}, absent
	for _, p := range all {
		switch {
		case (p.name == "pos" || p.name == "positions") && p.width == 3:
			c.position = p.first
		case p.name == "species", c.name == absent && speciesProperty().MatchString(p.name):
			c.name = p.first
		case firstText == absent && p.isText:
			firstText = p.first
		}
		c.width += p.width
	}
	if c.position == absent {
		return nil, s.Invalid(s.Pos, "Properties= declares no positions, which are pos:R:3")
	}
	if c.name == absent {
		c.name = firstText
	}
	if c.name == 0 && c.position == 1 {
		return nil, nil
	}
	return &c, nil
}

// asDecimal turns a decimal comma into a point, and Fortran's exponent D into e.
var asDecimal = strings.NewReplacer(",", ".", "D", "e", "d", "e")

// finiteNumber returns the number in a field, and reports whether the field is one finite number.
func finiteNumber(field string) (float64, bool) {
	x, err := strconv.ParseFloat(strings.Map(naming.Plain, asDecimal.Replace(field)), 64)
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// leadingNumbers returns the numbers that come before the first field that is no finite number.
func leadingNumbers(fields []string) (numbers []float64) {
	for _, field := range fields {
		x, isNumber := finiteNumber(field)
		if !isNumber {
			break
		}
		numbers = append(numbers, x)
	}
	return numbers
}

// atomOnLine returns the name and the position of the atom on the scanner's line, without consuming the line. The name
// is empty if there is none. Without declared columns, further fields may follow the coordinates only if isCounted says
// that the file started with the number of atoms.
func atomOnLine(s *text.Scanner, declared *columns, isCounted bool) (name string, position [3]float64, err error) {
	const usage = "an atom takes three finite coordinates, after at most one name"
	line := restOfLine(s)
	line = line[:end(line, "#")]
	fields, atCommas := fieldsOf(line)
	var c columns
	switch {
	case declared != nil && len(fields) != declared.width:
		return "", position, s.Invalid(s.Pos, fmt.Sprintf(otherWidth, declared.width, len(fields)))
	case declared != nil:
		c = *declared
	case atCommas && len(fields) > 4 && !strings.Contains(line, "."):
		return "", position, s.Invalid(s.Pos, "these commas may part columns or decimals; write decimals with a point")
	case len(fields) == 3:
		c = columns{name: absent, position: 0}
	case len(fields) == 4 || isCounted && len(fields) > 4:
		c = columns{name: 0, position: 1}
	default:
		return "", position, s.Invalid(s.Pos, usage)
	}
	for i, field := range fields[c.position:][:3] {
		x, isNumber := finiteNumber(field)
		if !isNumber {
			return "", position, s.Invalid(s.Pos, usage+", and "+naming.Quote(field)+" is no coordinate")
		}
		position[i] = x
	}
	if c.name != absent {
		name = strings.Trim(fields[c.name], `"'`)
	}
	return name, position, nil
}

// fieldsOf cuts a line into fields, and reports whether it cut at commas. It does so if commas stand between all the
// numbers, as in "O 0,0,1.5". Otherwise it cuts at blanks and semicolons, and a comma that is left within a field is a
// decimal comma, as in "O 0 0,0 1,5".
func fieldsOf(line string) (fields []string, atCommas bool) {
	words := func(part string) []string {
		return strings.FieldsFunc(part, func(r rune) bool { return text.IsBlank(r) || r == ';' })
	}
	parts := strings.Split(line, ",")
	isSeveral := func(part string) bool { return len(words(part)) > 1 }
	if len(parts) >= 3 && len(words(parts[0])) <= 2 && !slices.ContainsFunc(parts[1:], isSeveral) {
		return words(strings.Join(parts, " ")), true
	}
	for _, word := range words(line) {
		if field := strings.TrimRight(word, ","); field != "" {
			fields = append(fields, field)
		}
	}
	return fields, false
}
