package cli

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/space"
)

// descend moves the query to the group of -subgroup, in the cell of -cell. It returns the restrictions of some
// products.
func (q *crystalQuery) descend(products [][]*space.Rep) ([][]*space.Rep, error) {
	q.use("subgroup", "cell")
	if q.sets == nil {
		return nil, errors.New("with -space, -subgroup takes an irrep or a wave vector to restrict, after the group")
	}
	inclusion, err := q.include()
	if err != nil {
		return nil, err
	}
	q.headings = append(q.headings, format.Heading(inclusion.String()))
	q.group = (*space.Group)(bridge.Wrap(&inclusion.Subgroup.Held))
	q.inclusion, q.above = inclusion, slices.Concat(q.sets...)
	restrict := func(r *space.Rep) *space.Rep { return wrapSpaceRep(inclusion.Restrict(bridge.Inside(r))) }
	q.sets = each.Map(q.sets, func(set []*space.Rep) []*space.Rep { return each.Map(set, restrict) })
	if products == nil {
		return nil, nil
	}
	whole, err := each.Try(products, spaceKron)
	if err != nil {
		return nil, err
	}
	return alone(each.Map(whole, restrict)), nil
}

// include reads -subgroup and -cell, and checks that they describe a subgroup. With -reversal, a subgroup that has no
// time reversal of its own gets it too.
func (q *crystalQuery) include() (*innerspace.Inclusion, error) {
	h, err := q.loadSpaceGroup(q.subgroup, q.options)
	if err == nil && q.reversal && !bridge.Inside(h).HasReversal() {
		h, err = h.Grey(q.options...)
		// A file may be meant as a magnetic group in which no operation reverses time.
		if _, missing := os.Stat(q.subgroup); missing == nil {
			q.warnings = append(q.warnings, "-reversal adds time reversal to the subgroup in "+q.subgroup+" too; "+
				`if that has lost it, drop the flag, and write the group as in "Pm-3m1'"`)
		}
	}
	if err == nil && q.hasFolderOfLabels() {
		h, err = q.labelled(h, q.options)
	}
	if err != nil {
		return nil, err
	}
	g := bridge.Inside(q.group)
	if q.cell == "" {
		inclusion, err := g.Include(bridge.Inside(h), innerspace.Placement{})
		// A symbol has no lengths, so it cannot match those of a crystal. It then lies in the standard cell.
		if err != nil && q.crystal != nil {
			inclusion, err = g.Include(bridge.Inside(h), g.Carried.Cell)
		}
		if err != nil && (g.HasReversal() || !bridge.Inside(h).HasReversal()) {
			return nil, fmt.Errorf("%w; -cell gives the cell and the origin of the subgroup", err)
		}
		return inclusion, err
	}
	cell, err := placement("cell", q.cell, q.options)
	if err != nil {
		return nil, err
	}
	return g.Include(bridge.Inside(h), cell)
}
