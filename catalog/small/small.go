// Package small has all 7,012 groups up to order 255, under their numbers in GAP: SmallGroup(48,30), or [48,30].
//
// The generators f1, f2, … are GAP's GeneratorsOfGroup(SmallGroup(48,30)), so matrices that GAP
// gives for them fit as they are. The irreps are computed, and their order is not GAP's.
//
// The presentations are taken from the Small Groups Library of Hans Ulrich Besche, Bettina Eick
// and Eamonn O'Brien, under the Artistic License 2.0; see the file NOTICE. They are in a package
// of their own so that a program pays for them only if it wants them.
package small

import (
	"compress/gzip"
	_ "embed"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/model/core"
)

// Group returns the group that GAP calls SmallGroup(order, index). The index counts from 1.
// If there is no such group, the error is [qgroup.ErrNotFound], and says which numbers are valid.
func Group(order, index int, options ...qgroup.Option) (*qgroup.Group, error) {
	return Lookup(fmt.Sprintf("SmallGroup(%d,%d)", order, index), options...)
}

// Lookup is like [catalog.Lookup], but also knows the names "SmallGroup(48,30)" and "[48,30]", alone or as a factor of
// a direct product.
func Lookup(name string, options ...qgroup.Option) (*qgroup.Group, error) {
	library := func(s *core.Settings) { s.SmallGroup = presentation }
	return catalog.Lookup(name, append(slices.Clip(options), library)...)
}

// packed is a gzipped text with one presentation on each line, by order and then by index. An empty line follows the
// groups of each order. The GAP script presentations.g writes it.
//
//go:embed presentations.txt.gz
var packed string

// byOrder unpacks the presentations on first use. The presentation of SmallGroup(n,i) is orders[n−1][i−1].
var byOrder = sync.OnceValues(func() (orders [][]string, err error) {
	r, err := gzip.NewReader(strings.NewReader(packed))
	if err != nil {
		return nil, err
	}
	var text strings.Builder
	if _, err := io.Copy(&text, r); err != nil {
		return nil, err
	}
	for lines := range strings.SplitSeq(strings.TrimSpace(text.String()), "\n\n") {
		orders = append(orders, strings.Split(lines, "\n"))
	}
	return orders, nil
})

// inGAP is the line of GAP that prints the generators of a small group as permutations.
const inGAP = `Print(GeneratorsOfGroup(Image(IsomorphismPermGroup(SmallGroup(%d,%d)))), "\n");`

// presentation returns the presentation of SmallGroup(order,index). For an order past the end, the error says how to
// get the group from GAP.
func presentation(order, index int) (string, error) {
	orders, err := byOrder()
	if err != nil {
		return "", err
	}
	if order < 1 || order > len(orders) {
		err := fmt.Errorf("%w: the small groups begin at order 1 and end at order %d", qgroup.ErrNotFound, len(orders))
		if order > 0 && index > 0 {
			err = fmt.Errorf("%w; run this line in GAP, and give what it prints as the group: "+inGAP,
				err, order, index)
		}
		return "", err
	}
	groups := orders[order-1]
	if index < 1 || index > len(groups) {
		return "", fmt.Errorf("%w: the groups of order %d begin at SmallGroup(%[2]d,1) and end at SmallGroup(%[2]d,%d)",
			qgroup.ErrNotFound, order, len(groups))
	}
	return groups[index-1], nil
}
