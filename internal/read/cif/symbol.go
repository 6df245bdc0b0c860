package cif

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These are the keys of the three ways in which a block can name its group. A Hall symbol fixes the operations.
// A Hermann–Mauguin symbol may leave the origin or the axes open. A number, or any other name of the type alone, says
// nothing of the setting.
var (
	hallKeys   = []string{"_space_group_name_hall", "_symmetry_space_group_name_hall"}
	symbolKeys = []string{
		"_space_group_name_h-m_alt", "_symmetry_space_group_name_h-m", "_space_group_name_h-m_full",
		"_space_group_name_h-m",
	}
	typeKeys = []string{
		"_space_group_it_number", "_symmetry_int_tables_number", "_space_group_name_h-m_ref",
		"_space_group_name_schoenflies",
	}
	nameKeys = slices.Concat(hallKeys, symbolKeys, typeKeys)
)

// settingKey is the key of the code with which a block may state its setting, such as b1, 2 or R.
const settingKey = "_space_group_it_coordinate_system_code"

// In these classes, one type of group has different symbols on different axes.
var (
	monoclinic   = []string{"C2", "Cs", "C2h"}
	orthorhombic = []string{"D2", "C2v", "D2h"}
)

// A choice is one way to settle what a symbol leaves open. The words describe it in a title. The codes, separated by
// blanks, are what a [Lookup] may know it by after a colon; which of them it knows depends on the symbol.
type choice struct{ words, codes string }

// These are the choices of the monoclinic groups, and those of all other groups. The usual choice of each kind comes
// first.
var (
	uniqueAxes = []choice{
		{"unique axis b", "b -b1 -b2 -b3"}, {"unique axis c", "c -c1 -c2 -c3"}, {"unique axis a", "a -a1 -a2 -a3"},
	}
	originsAndAxes = []choice{
		{"origin choice 2", "2"}, {"origin choice 1", "1"}, {"hexagonal axes", "H"}, {"rhombohedral axes", "R"},
	}
)

// centredTriclinic matches symbols such as C -1, which the table of settings lacks. They mean the same when they are
// read as Hall symbols.
var centredTriclinic = text.Pattern(`(?i)^[abcif] *-?1$`)

// A setting is one of the groups that a symbol may mean.
type setting struct {
	*innerspace.Group
	choice string // what sets it apart from the others, such as "origin choice 2"
}

// namedGroup returns the group that a block names, in each setting that the block allows and whose symmetry the cell
// has. The cell may be nil.
func (b *block) namedGroup(lookup Lookup, cell *innerspace.Cell) (readings []reading, err error) {
	hall, name := b.get(hallKeys...), cmp.Or(b.get(symbolKeys...), b.get(typeKeys...))
	if hall == nil && name.flaw == nil && centredTriclinic().MatchString(name.values()[0].text) {
		hall = name
	}
	// Look up the other name, if there is one. That it is unknown does not matter if there is a Hall symbol.
	var settings []setting
	if name != nil {
		settings, err = b.settings(lookup, name)
	}
	if err != nil && (hall == nil || !errors.Is(err, job.ErrNotFound)) {
		return nil, err
	}
	// A valid Hall symbol decides, and the other name is only checked against it.
	if hall != nil {
		symbol, flaw := b.single(hall)
		ops := b.hall(symbol)
		switch {
		case flaw != nil:
			return nil, flaw
		case ops != nil:
			title, err := b.hallTitle(symbol, ops, name, settings)
			return []reading{{ops: ops, title: title}}, cmp.Or(err, b.checkFit(hall, cell, ops))
		case settings == nil || strings.Contains(symbol, "("):
			// The Hall symbol is not valid. The other name takes its place, unless there is none, or unless a bracket
			// suggests a change of basis that the other name would miss.
			return nil, cmp.Or(err, b.refuse(hall, "is "+naming.Quote(symbol)+
				", which is no Hall symbol of a cell of the usual size; list the operations"))
		}
	}
	return b.fittingSettings(name, settings, cell)
}

// assumedAxes is the remark on a group whose axes the file does not tell.
const assumedAxes = "assuming these axes, as the file gives only the type"

// fittingSettings returns a reading for each setting whose symmetry the cell has. A reading has remarks if its setting
// is only assumed, or if the cell ruled out the usual one.
func (b *block) fittingSettings(name *item, settings []setting, cell *innerspace.Cell) ([]reading, error) {
	misfit := func(s setting) bool { return b.checkFit(name, cell, s.Operations()) != nil }
	fitting := slices.DeleteFunc(slices.Clone(settings), misfit)
	if len(fitting) == 0 {
		return nil, b.checkFit(name, cell, settings[0].Operations())
	}
	return each.Map(fitting, func(s setting) reading {
		r := reading{ops: s.Operations(), title: s.Title}
		if slices.Contains(typeKeys, name.key) && slices.Contains(slices.Concat(monoclinic, orthorhombic), s.Class()) {
			r.remarks = append(r.remarks, assumedAxes)
		}
		if len(fitting) > 1 {
			r.remarks = append(r.remarks, "assuming "+s.choice)
		} else if s != settings[0] {
			r.remarks = append(r.remarks, "the cell has "+s.choice)
		}
		return r
	}), nil
}

// settings returns the settings that the symbol or number in an item may mean, with the usual one first. It refuses a
// block whose number belongs to another crystal class than its symbol.
func (b *block) settings(lookup Lookup, name *item) ([]setting, error) {
	symbol, usual, err := b.lookUp(lookup, name)
	if err != nil {
		return nil, err
	}
	if number := b.get(typeKeys...); number != nil && number != name {
		if _, g, err := b.lookUp(lookup, number); err == nil && g.Class() != usual.Class() {
			return nil, b.refuse(number, fmt.Sprintf("means %v, and contradicts the symbol %v", g, usual))
		}
	}
	// If the block has a code for its setting, that decides. Try the code without a final abc, which means the usual
	// axes, and then without any axes, which leaves the origin choice. The dictionary calls the code a mere remark, so
	// a code that does not fit is ignored.
	if it := b.get(settingKey); it != nil {
		code, _ := b.single(it)
		for _, part := range []string{strings.TrimSuffix(code, "abc"), strings.TrimRight(code, "abc-")} {
			if g, err := lookup(symbol + ":" + part); err == nil && part != "" {
				return []setting{{Group: g}}, nil
			}
		}
	}
	// Otherwise list every choice that the symbol has.
	choices := originsAndAxes
	if slices.Contains(monoclinic, usual.Class()) {
		choices = uniqueAxes
	}
	var all []setting
	for _, choice := range choices {
		for code := range strings.FieldsSeq(choice.codes) {
			if g, err := lookup(symbol + ":" + code); err == nil {
				all = append(all, setting{g, choice.words})
				break
			}
		}
	}
	if all == nil {
		all = []setting{{Group: usual}}
	}
	// The errors of lookup were taken to mean that there is no such setting, so check that none was a cancellation.
	return all, b.Err()
}

// inWords turns the remarks that databases put after a symbol into the codes that a [Lookup] takes.
var inWords = strings.NewReplacer(
	"{rhombohedral axes}", ":R", "{hexagonal axes}", ":H", "(origin choice 1)", ":1", "(origin choice 2)", ":2",
)

// lookUp returns the text of an item in the spelling that lookup takes, and the group that lookup gives for it.
func (b *block) lookUp(lookup Lookup, name *item) (symbol string, g *innerspace.Group, err error) {
	symbol, err = b.single(name)
	if err != nil {
		return "", nil, err
	}
	// A small lattice letter would mean a plane group, which a CIF file never has.
	if symbol != "" && 'a' <= symbol[0] && symbol[0] <= 'z' {
		symbol = strings.ToUpper(symbol[:1]) + symbol[1:]
	}
	symbol = inWords.Replace(symbol)
	g, err = lookup(symbol)
	if err != nil {
		return "", nil, fmt.Errorf("%s: the file lists no operations, and under %s, %w",
			b.Where(name.tag.pos), name.tag.text, err)
	}
	return symbol, g, nil
}

// hallTitle returns the title for the operations ops of a Hall symbol. If they are those of one of the settings of the
// block's other name, that is the title of this setting. It refuses another name that contradicts the Hall symbol.
// The settings are nil if there is no other name, or if it is unknown.
func (b *block) hallTitle(hall string, ops []innerspace.Operation, name *item, settings []setting) (string, error) {
	for _, s := range settings {
		if slices.Equal(sortedTriplets(s.Operations()), sortedTriplets(ops)) {
			return s.Title, nil
		}
	}
	// No setting has these operations. That is no contradiction if the other name gives only the type, or if the Hall
	// symbol changes the basis, which may lead to a setting that no symbol names. The number of rotations must still
	// agree.
	mayDiffer := settings == nil || slices.Contains(typeKeys, name.key) || strings.Contains(hall, "(")
	if !mayDiffer ||
		settings != nil && len(innerspace.Rotations(ops)) != len(innerspace.Rotations(settings[0].Operations())) {
		return "", b.refuse(name, fmt.Sprintf("means %v, and contradicts the Hall symbol %s; list the operations",
			settings[0].Group, naming.Quote(hall)))
	}
	return "the group with the Hall symbol " + hall, nil
}

// sortedTriplets returns the operations in a form in which two lists can be compared regardless of their order.
func sortedTriplets(ops []innerspace.Operation) []string {
	triplets := each.Map(ops, innerspace.Operation.String)
	slices.Sort(triplets)
	return triplets
}

// checkFit returns an error at the item name if the cell lacks the symmetry of ops, beyond its uncertainties.
// A nil cell fits any operations.
func (b *block) checkFit(name *item, cell *innerspace.Cell, ops []innerspace.Operation) error {
	if cell == nil {
		return nil
	}
	if _, fits := cell.Fit(ops); fits {
		return nil
	}
	symbol, _ := b.single(name) // the caller has read it without error
	return b.refuse(name, fmt.Sprintf("is %s, but the cell with the lengths %v and the angles %v lacks that symmetry",
		naming.Quote(symbol), cell.Parameters[:3], cell.Parameters[3:]))
}
