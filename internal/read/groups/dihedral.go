package groups

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// GAP's StructureDescription writes products with x and a colon, and has no Z for a cyclic group.
// Papers typeset such names, so the patterns are for a folded name in small letters.
var (
	structure      = text.Pattern(`^[^z]*(?:[x:]|product)[^z]*$`)
	dihedralFactor = text.Pattern(`^d(\d{1,8})$`)
)

// dihedralDoubts returns a warning if a name may come from GAP and has a factor Dn, which has order n there and 2n
// here.
func dihedralDoubts(name string) []string {
	const least = 6 // GAP has other names for the dihedral groups of lower order
	folded := strings.ToLower(naming.Fold(name))
	if !structure().MatchString(folded) {
		return nil
	}
	for _, part := range strings.FieldsFunc(folded, func(r rune) bool { return strings.ContainsRune("x:.(),", r) }) {
		match := dihedralFactor().FindStringSubmatch(part)
		if match == nil {
			continue
		}
		if n, _ := strconv.Atoi(match[1]); n >= least && n%2 == 0 {
			return []string{fmt.Sprintf("in %s, D%d has order %d here, and order %[2]d in GAP; "+
				"if the name comes from GAP, halve the number of each dihedral factor, as in D%[4]d",
				naming.Quote(name), n, 2*n, n/2)}
		}
	}
	return nil
}

// Unknown adds to the catalog's refusal of a name what its dihedral factors would mean.
func Unknown(name string, refusal error) error { return withWarnings(refusal, dihedralDoubts(name)) }
