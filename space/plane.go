package space

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/naming"
)

// A planeGroup is one of the 17 plane groups. It is represented by the space group that acts in the same way on x and
// y, and leaves z alone.
type planeGroup struct {
	symbols []string // the usual symbol first
	inSpace string   // the full symbol of that space group
}

// planeGroups lists them in the settings of the International Tables, in which the mirror of pm is normal to x.
var planeGroups = []planeGroup{
	{[]string{"p1"}, "P1"},
	{[]string{"p2", "p211"}, "P112"},
	{[]string{"pm", "p1m1"}, "Pm11"},
	{[]string{"pg", "p1g1"}, "Pb11"},
	{[]string{"cm", "c1m1"}, "Cm11"},
	{[]string{"p2mm", "pmm"}, "Pmm2"},
	{[]string{"p2mg", "pmg"}, "Pma2"},
	{[]string{"p2gg", "pgg"}, "Pba2"},
	{[]string{"c2mm", "cmm"}, "Cmm2"},
	{[]string{"p4"}, "P4"},
	{[]string{"p4mm", "p4m"}, "P4mm"},
	{[]string{"p4gm", "p4g"}, "P4bm"},
	{[]string{"p3"}, "P3"},
	{[]string{"p3m1"}, "P3m1"},
	{[]string{"p31m"}, "P31m"},
	{[]string{"p6"}, "P6"},
	{[]string{"p6mm", "p6m"}, "P6mm"},
}

// planeGroup returns the plane group that has the typed symbol, and reports whether there is one. It ignores whether
// the name is in capitals, and any choice after a colon.
func (t typedSymbol) planeGroup() (planeGroup, bool) {
	isMeant := func(symbol string) bool { return t.means(key{symbol, naming.Barred(symbol)}) }
	for _, p := range planeGroups {
		if slices.ContainsFunc(p.symbols, isMeant) {
			return p, true
		}
	}
	return planeGroup{}, false
}

// setting returns the line of the table that has the operations of the plane group.
func (p planeGroup) setting() setting {
	all := settings()
	return all[slices.IndexFunc(all, func(s setting) bool { return slices.Contains(s.symbols, p.inSpace) })]
}
