package space

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// table has one line for each of the 530 settings of the space groups. The fields, between tabs, are the number, the
// choice, the symbols and the generators. The script settings.py prints it from spglib's database; see NOTICE.
//
//go:embed settings.txt
var table string

// A setting is one line of the table: a space group with a choice of origin, cell and axes.
type setting struct {
	number, choice string   // the choice is what may follow a colon, such as 2, R, b1 or cab; it may be empty
	symbols        []string // the usual symbol first, and then the others, with that of Schoenflies
	generators     string   // triplets between semicolons
	keys           []key    // one for the number, and one for each symbol
}

// A key is a symbol as the table spells it, and in the folded form in which it is compared with a user's name.
type key struct{ symbol, folded string }

// settings returns the lines of the table. [Lookup] takes the first that matches a name.
var settings = sync.OnceValue(func() (all []setting) {
	for line := range strings.Lines(table) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		s := setting{number: fields[0], choice: fields[1], symbols: strings.Fields(fields[2]), generators: fields[3]}
		for _, symbol := range append([]string{s.number}, s.symbols...) {
			s.keys = append(s.keys, key{symbol, naming.Barred(symbol)})
		}
		all = append(all, s)
	}
	return all
})

// hasChoice reports whether the setting matches the choice that a user typed after a colon. The empty choice matches
// every setting. A single character, such as the origin 1, matches every choice that starts with it. A final abc, as in
// 1abc, asks for the usual axes.
func (s setting) hasChoice(choice string) bool {
	if origin, ok := strings.CutSuffix(choice, "abc"); ok {
		return s.hasUsualAxes() && (origin == "" || origin == s.choice)
	}
	return choice == "" || strings.EqualFold(s.choice, choice) ||
		len(choice) == 1 && strings.HasPrefix(s.choice, choice)
}

// hasUsualAxes reports whether the setting has the axes abc. The table does not write those out, so its choice is then
// empty, or names only the origin or the cell.
func (s setting) hasUsualAxes() bool {
	return slices.Contains([]string{"", "1", "2", "H", "b", "b1", "b2", "b3"}, s.choice)
}

// String returns the usual symbol, followed by the choice of origin or of hexagonal or rhombohedral axes if it has one.
func (s setting) String() string {
	if origin := s.choice[:min(1, len(s.choice))]; origin != "" && strings.Contains("12HR", origin) {
		return s.symbols[0] + ":" + origin
	}
	return s.symbols[0]
}

// Lookup returns a space group by its number, such as "227", or by its symbol, such as "Fd-3m", "P 6_3/m m c" or
// "Oh^7". If there is no such group, the error wraps [qgroup.ErrNotFound].
//
// The group has its conventional cell, with origin choice 2, hexagonal axes and the unique axis b. For another setting,
// give its own symbol, such as "Pbnm" or "P2_1/n", or put the choice after a colon, as in "Fd-3m:1" and "R-3m:R".
// A symbol that ends with a further 1', such as "Fd-3m1'", gives the group with time reversal, as [Group.Grey] does.
//
// With a small lattice letter, the symbols of the 17 plane groups, such as "p2mm" and "p4g", mean those groups.
// They act on x and y, and leave z alone.
//
// A symbol does not give the lengths of the cell. The lattice is the unit cube as far as the symmetry allows, and has
// c = √6·a if it is hexagonal. For other lengths, give [Group.Operations] and the lattice to [FromOperations].
func Lookup(name string, options ...qgroup.Option) (*Group, error) {
	j, typed := bridge.Job(job.Defaults, options), parseSymbol(name)
	if plane, ok := typed.planeGroup(); ok && typed.isSmall && typed.choice == "" {
		return asGroup(plane.setting().build(j, "the plane group "+plane.symbols[0], typed.isGrey))
	}
	// choices collects the settings that have the symbol but not the choice, for the error.
	var choices []string
	for _, s := range settings() {
		switch {
		case !slices.ContainsFunc(s.keys, typed.means):
		case s.hasChoice(typed.choice):
			return asGroup(s.build(j, s.String(), typed.isGrey))
		case s.choice != "":
			choices = append(choices, ":"+s.choice)
		default:
			choices = append(choices, "the one without a colon")
		}
	}
	if choices != nil {
		list := strings.Join(choices, ", ")
		return nil, fmt.Errorf("setting %s %w; that group has %s", naming.Quote(name), job.ErrNotFound, list)
	}
	return nil, fmt.Errorf("space group %s %w; %s", naming.Quote(name), job.ErrNotFound, typed.advice(name))
}

// advice returns the end of the error for a name that is no symbol, which says what to type instead.
func (t typedSymbol) advice(name string) string {
	if strings.Contains(naming.Fold(name), "'") {
		return "time reversal is a further 1' after the whole symbol, as in P 4 1', whereas P 41' has a primed " +
			"screw axis; a black-and-white group must come from package space/magnetic, or from its operations"
	}
	if isBNS, _ := regexp.MatchString(`^\s*(\d+\.\d+\s*$|[A-Z]_\{?[abcABCIS][^_])`, name); isBNS {
		return "for a BNS number or symbol, use package space/magnetic"
	}
	if plane, ok := t.planeGroup(); ok {
		return "the plane group " + plane.symbols[0] + " is written in small letters, and without a setting"
	}
	known := each.Map(settings(), func(s setting) string { return s.symbols[0] })
	return "the numbers go from 1 to 230, and the nearest symbols are " + naming.Nearest(name, slices.Compact(known))
}

// operations returns all operations in the cell of a setting.
func (s setting) operations(j *job.Job) ([]innerspace.Operation, error) {
	gens, err := parseOperations(j, s.generators)
	return innerspace.Generate(gens), err
}

// build returns the space group of a setting under the given title, with time reversal if isGrey.
func (s setting) build(j *job.Job, title string, isGrey bool) (*innerspace.Group, error) {
	ops, err := s.operations(j)
	if err != nil {
		return nil, err
	}
	g, err := innerspace.New(j, classes, innerspace.SomeLattice(ops), ops, euclid.Vector{}, euclid.Vector{})
	if err != nil {
		return nil, err
	}
	g.Title = title
	if isGrey {
		return g.Grey(j)
	}
	return g, nil
}
