package groups

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// These patterns are for a name after naming.Fold and in small letters, since papers typeset such names.
var (
	// structure matches what may come from GAP's StructureDescription, such as "C3 x D8". That writes products with
	// x and a colon, and never has Z for a cyclic group.
	structure = text.Pattern(`^[^z]*(?:[x:]|product)[^z]*$`)
	// dihedralFactor matches one factor Dn. Its submatch is n.
	dihedralFactor = text.Pattern(`^d(\d{1,8})$`)
)

// dihedralDoubts returns a warning if the name of a group may come from GAP and has a factor Dn, or else nil.
// That factor has the order n in GAP, and 2n here.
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

// Unknown returns refusal, the catalog's error for a name, with the warning about a factor Dn if the name needs one.
func Unknown(name string, refusal error) error { return withWarnings(refusal, dihedralDoubts(name)) }
