package cif

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A site is a row of a CIF file's table of atoms. It stands for all its images under the operations.
type site struct {
	label        string
	pos          int // where the row stands in the source
	species      string
	position     euclid.Vector
	lastDigit    float64 // the value of the last decimal of the position, such as 0.001
	moment       euclid.Vector
	occupancy    float64
	multiplicity float64 // the number of its images in the cell according to the file, or 0
}

// These are the keys of the two kinds of position, without the final letter x, y or z.
const (
	fractionalKey = "_atom_site_fract_"
	cartesianKey  = "_atom_site_cartn_"
)

// A table reads the columns that belong to one column of a block. It keeps the first error, so that its user can read
// all columns and then check once.
type table struct {
	*block
	first *item // the column that fixes the number of rows
	rows  int
	err   error
}

func (b *block) table(first *item) *table {
	return &table{block: b, first: first, rows: len(first.values())}
}

// column returns a value for each row, from the first of the keys that the block has. Without any, all are unknown.
func (t *table) column(keys ...string) []token {
	if it := t.get(keys...); it != nil {
		t.err = cmp.Or(t.err, it.flaw)
		if values := it.values(); len(values) == t.rows {
			return values
		}
		t.err = cmp.Or(t.err, t.refuse(it, "must have one value for each of "+t.first.tag.text))
	}
	return slices.Repeat([]token{{kind: unknown, pos: t.first.tag.pos}}, t.rows)
}

// number returns the number in a value such as -0.25(3), without its uncertainty, or else usual if none is stated.
func (t *table) number(value token, usual float64) float64 {
	if !value.isStated() {
		return usual
	}
	digits, uncertainty, _ := strings.Cut(value.text, "(")
	x, isNumber := finiteNumber(digits)
	if t.err == nil && (!isNumber || strings.Trim(uncertainty, "0123456789.)") != "") {
		t.err = t.Invalid(value.pos, "expected a number such as 0.25 or 0.25(3), found "+naming.Quote(value.text))
	}
	return x
}

// lastDigit returns the value of the decimal to which three coordinates may be rounded, such as 0.001. That is the last
// decimal of the shortest one, as in 0.33 0.67 0.1234. But a coordinate such as 0.1 or 0.25 is more likely exact, and
// so does not count. Zeros at the end of all three, as in 0.33300 0.66700 0.00000, are only padding.
func lastDigit(coordinates [3]token, position euclid.Vector) float64 {
	shortest, longest := math.MaxInt, 2
	for axis, number := range coordinates {
		_, decimals, _ := strings.Cut(number.text[:end(number.text, "(")], ".")
		longest = max(longest, len(strings.TrimRight(decimals, "0")))
		if eighths := 8 * position[axis]; len(decimals) >= 2 && eighths != math.Round(eighths) {
			shortest = min(shortest, len(decimals))
		}
	}
	return math.Pow10(-min(shortest, longest))
}

// sites returns the sites of a block, without dummies and empty sites. Their positions are those under the key, which
// is fractionalKey or cartesianKey. The lattice gives the axes of the moments.
func (b *block) sites(key string, lattice euclid.Matrix) (sites []site, err error) {
	const farthest = 1e6 // a larger coordinate would lose the digits of a translation
	t := b.table(b.get(key + "x"))
	labels, types := t.column("_atom_site_label"), t.column("_atom_site_type_symbol")
	xs, ys, zs := t.column(key+"x"), t.column(key+"y"), t.column(key+"z")
	occupancies, flags := t.column("_atom_site_occupancy"), t.column("_atom_site_calc_flag")
	multiplicities := t.column("_atom_site_site_symmetry_multiplicity", "_atom_site_symmetry_multiplicity")
	moments, err := b.moments(labels, lattice)
	if err := cmp.Or(t.err, err); err != nil {
		return nil, err
	}
	formula := b.formula()
	for i, label := range labels {
		name := types[i]
		if !name.isStated() {
			name = label
		}
		s := site{
			label: naming.Quote(cmp.Or(label.text, name.text)), pos: xs[i].pos,
			species: siteSpecies(name.text, formula), moment: moments[i], occupancy: t.number(occupancies[i], 1),
		}
		if strings.EqualFold(flags[i].text, "dum") || s.occupancy == 0 && t.err == nil {
			continue
		}
		s.multiplicity, _ = finiteNumber(multiplicities[i].text) // it only helps to choose a setting
		coordinates := [3]token{xs[i], ys[i], zs[i]}
		for axis, value := range coordinates {
			s.position[axis] = t.number(value, math.NaN())
		}
		s.lastDigit = lastDigit(coordinates, s.position)
		if err := cmp.Or(t.err, b.Poll(i)); err != nil {
			return nil, err
		}
		if !(s.position.Largest() < farthest) || !name.isStated() || s.occupancy < 0 {
			return nil, b.Invalid(s.pos, "a site needs a label or a type, three coordinates below 1e6, "+
				"and an occupancy that is not negative")
		}
		sites = append(sites, s)
	}
	if sites == nil {
		return nil, b.refuse(t.first, "has only dummies and empty sites")
	}
	return sites, nil
}

// formulaTerm matches an element and its count in a formula such as Al2 Mg O4.
var formulaTerm = text.Pattern(`([A-Z][a-z]?)(\d*\.?\d*)`)

// formula returns the count of each element in the block's formula, which is empty if the block has none.
func (b *block) formula() map[string]float64 {
	counts := map[string]float64{}
	for _, term := range formulaTerm().FindAllStringSubmatch(b.remark("_chemical_formula_sum"), -1) {
		count, _ := finiteNumber(cmp.Or(term[2], "1"))
		counts[term[1]] += count
	}
	return counts
}

// remark returns the text under the first of some keys, for an item that the reader can do without. The text is empty
// if the item is missing or has a flaw.
func (b *block) remark(keys ...string) string {
	if it := b.get(keys...); it != nil {
		if written, err := b.single(it); err == nil {
			return written
		}
	}
	return ""
}
