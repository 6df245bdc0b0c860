package corep

import (
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/action"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/job"
)

// labelHalf is the [magnetic.Labeller]. For a point group or double group it takes the catalog's
// entry that has the very same operations, or else the first that has them about other axes.
func labelHalf(j *job.Job, h *core.Group) (*core.Group, []int, error) {
	named, image := h, h.Whole().Elements
	for _, name := range pointGroupNames(h) {
		candidate, err := fromCatalog(j, name)
		var found []int
		if err == nil {
			found, err = core.Embedding(j, candidate, h)
		}
		if errors.Is(err, job.ErrNotFound) {
			continue
		}
		if err != nil {
			return nil, nil, err
		}
		keeps := func(alike func(a, b action.Operation) bool) bool {
			return slices.EqualFunc(candidate.Space().Operations, found, func(op action.Operation, y int) bool { return alike(op, h.Space().Operations[y]) })
		}
		switch {
		case keeps(action.Operation.Same):
			return candidate, found, nil
		case named == h && keeps(action.Operation.Similar):
			named, image = candidate, found
		}
	}
	return named, image, nil
}

// pointGroupNames returns those of the catalog's point groups or double groups that have the order of h, if it is one itself.
func pointGroupNames(h *core.Group) []string {
	if h.Space() == nil {
		return nil
	}
	n, star := h.N, ""
	if h.IsDouble() {
		n, star = h.N/2, "*"
	}
	if h.IsDouble() && h.Space().FullTurn() == 0 {
		return nil
	}
	names := map[int][]string{8: {"-4m2"}, 12: {"T", "-6m2"}, 24: {"Th", "O", "Td"}, 48: {"Oh"}, 60: {"I"}, 120: {"Ih"}}[n]
	family := []string{fmt.Sprint("C", n)}
	if n%2 == 0 {
		family = append(family, fmt.Sprintf("C%dh", n/2), fmt.Sprint("-", n/(1+n/2%2)))
	}
	if n%2 == 0 && n > 2 {
		family = append(family, fmt.Sprintf("C%dv", n/2), fmt.Sprint("D", n/2))
	}
	if n%4 == 0 && n > 4 {
		family = append(family, fmt.Sprintf("D%dh", n/4), fmt.Sprintf("D%dd", n/4))
	}
	names = append(family, names...)
	for i := range names {
		names[i] += star
	}
	return names
}

func fromCatalog(j *job.Job, name string) (*core.Group, error) {
	g, err := catalog.Lookup(name, bridge.Options(j)...)
	if err != nil {
		return nil, err
	}
	return bridge.OpenGroup(g)
}
