package groups

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// omega matches ω without a subscript, in a title.
var omega = text.Pattern(`(?:ω|omega)(?:[^_]|$)`)

// doubts returns a warning for each other way in which the items that are the generators may have been meant, and the
// warnings of the grammars. They are no errors, since a text that a release has read must keep its reading.
func (s *script) doubts(items []item) (warnings []string) {
	if slices.ContainsFunc(s.titles, omega().MatchString) && !s.numbers.Knows("ω") {
		warnings = append(warnings, `the title speaks of ω, which was taken for e^(2πi/3); `+
			`for another root, add a line such as "ω = e^(2πi/7)"`)
	}
	unmarked := func(it item) bool { return !strings.HasPrefix(s.Source[it.at:], "- ") }
	if len(items) > 1 && !slices.ContainsFunc(items, unmarked) {
		warnings = append(warnings,
			"the dash before each matrix was taken for a minus sign; if they mark a list, remove them")
	}
	if name := repeatedName(items); name != "" {
		warnings = append(warnings, naming.Quote(name)+" is defined twice, and both were taken for generators; "+
			"if one replaces the other, remove that")
	}
	return slices.Concat(warnings, s.numbers.Doubts(), s.perms.Doubts())
}

// repeatedName returns a name that two of the items have, or "". It ignores "ans", which MATLAB prints before every
// value without a name.
func repeatedName(items []item) string {
	seen := map[string]bool{}
	for _, it := range items {
		if seen[it.name] {
			return it.name
		}
		seen[it.name] = it.name != "" && it.name != "ans"
	}
	return ""
}

// warnOfNearMisses warns of each representation whose matrices were typed exactly, but obey the relations of the group
// only nearly. Such matrices are as good as decimals, but whoever typed exact values has probably made a slip.
func (b *bases) warnOfNearMisses(specs []core.Spec) error {
	for _, spec := range specs {
		miss, err := modular.Claim{Matrices: spec.Matrices, Elements: spec.Elements}.Refute(b.Job, b.Group.Group)
		if err != nil {
			return err
		}
		if miss == nil {
			continue
		}
		fault := "obey the relations only nearly"
		if miss.Infinite {
			fault += ", and generate an infinite group"
		}
		name := func(x int) string { return naming.Quote(b.Group.Name(x)) }
		b.Warnings = append(b.Warnings, fmt.Sprintf("the exact matrices of %s %s: those of %s and %s do not multiply "+
			"to exactly that of %s; they are taken as approximations",
			naming.Quote(spec.Label), fault, name(miss.X), name(miss.Y), name(b.Group.Mul(miss.X, miss.Y))))
	}
	return nil
}
