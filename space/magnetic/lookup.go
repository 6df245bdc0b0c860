package magnetic

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// table has one line for each group. The fields, between tabs, are the number, the symbols and the generators.
// The script groups.py prints it from spglib's database; see NOTICE.
//
//go:embed groups.txt
var table string

// An entry is one line of the table.
type entry struct {
	number   string
	symbols  []string // the symbol of BNS, and then that with a double glide plane e, if there is one
	triplets string   // the generators, of which only the last may reverse time
}

// entries returns the lines of the table. Within a family, they are in the order of the four types.
var entries = sync.OnceValue(func() (all []entry) {
	for line := range strings.Lines(table) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		all = append(all, entry{fields[0], strings.Fields(fields[1]), fields[2]})
	}
	return all
})

// String returns the symbol and the number, as in "Pn'ma' (62.448)".
func (e entry) String() string { return e.symbols[0] + " (" + e.number + ")" }

// isIn reports whether the entry belongs to the family with the given number.
func (e entry) isIn(family string) bool { return strings.HasPrefix(e.number, family+".") }

// generators returns the generators of the entry.
func (e entry) generators(j *job.Job) ([]innerspace.Operation, error) {
	s, err := text.Decode(j, []byte(e.triplets))
	if err != nil {
		return nil, err
	}
	return cif.Triplets(s)
}

// Lookup returns a magnetic space group by its BNS number, such as "62.448", or by its BNS symbol, such as "Pn'ma'",
// "P_c2_1/c" or "Fd-3m1'". If there is no such group, the error wraps [qgroup.ErrNotFound].
//
// A symbol may have blanks, and may leave out the marks of all its screw axes. The subscript of the lattice needs its
// underscore and its case, since P_c4 and P_C4 differ. As in [space.Lookup], "P41'" and "P 4 1'" are grey, whereas
// "P4_1'" and "P 41'" have a primed screw axis.
//
// The group has the BNS cell, with origin choice 2, hexagonal axes and the unique axis b. Its lattice is as
// [space.Lookup] describes.
func Lookup(name string, options ...qgroup.Option) (*space.Group, error) {
	e, err := find(strings.TrimSpace(name))
	if err != nil {
		return nil, err
	}
	gens, err := e.generators(bridge.Job(job.Defaults, options))
	if err != nil {
		return nil, err
	}
	last := gens[len(gens)-1]
	if last.Reversal {
		gens = gens[:len(gens)-1]
	}
	ops := innerspace.Generate(gens)
	if last.Reversal {
		ops = append(ops, each.Map(ops, last.Mul)...)
	}
	public := func(op innerspace.Operation) space.Operation { return space.Operation(op.InTwelfths().Integral()) }
	g, err := space.FromOperations(innerspace.SomeLattice(ops), each.Map(ops, public), options...)
	if err != nil {
		return nil, err
	}
	bridge.Inside(g).Title = e.String()
	return g, nil
}

// find returns the entry with a number or a symbol, or an error that names the likely ones.
func find(name string) (entry, error) {
	if i := slices.IndexFunc(entries(), func(e entry) bool { return e.number == name }); i >= 0 {
		return entries()[i], nil
	}
	if e, ok := withSymbol(name); ok {
		return e, nil
	}
	family, _, _ := strings.Cut(name, ".")
	related := slices.DeleteFunc(slices.Clone(entries()), func(e entry) bool { return !e.isIn(family) })
	advice := "the numbers go from 1.1 to 230.149, and the nearest symbols are " +
		naming.Nearest(name, each.Map(entries(), func(e entry) string { return e.symbols[0] }))
	if len(related) > 0 {
		advice = fmt.Sprintf("that family goes from %v to %v", related[0], related[len(related)-1])
	}
	return entry{}, fmt.Errorf("magnetic space group %s %w; %s", naming.Quote(name), job.ErrNotFound, advice)
}
