package find

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/naming"
)

// Irrep returns the irrep with a label or alias, forgiving its spelling.
func Irrep(irreps *core.Irreps, label string) (*core.Irrep, error) {
	names := make([][]string, len(irreps.List))
	for i, r := range irreps.List {
		if r.Label == label {
			return r, nil
		}
		names[i] = append([]string{r.Label}, r.Aliases...)
	}
	found := naming.Match(label, names)
	if len(found) == 1 {
		return irreps.List[found[0]], nil
	}
	var readings []string
	for _, i := range found {
		readings = append(readings, names[i][0])
	}
	if readings != nil {
		return nil, fmt.Errorf("irrep %s %w: it could be %s", naming.Quote(label), job.ErrNotFound, strings.Join(readings, " or "))
	}
	return nil, fmt.Errorf("irrep %s %w in %v; the nearest are %s",
		naming.Quote(label), job.ErrNotFound, irreps.List[0].Group, naming.Nearest(label, slices.Concat(names...)))
}
