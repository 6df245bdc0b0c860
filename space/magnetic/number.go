package magnetic

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/space"
)

// Number returns the BNS number of a space group, such as "62.448", in whatever cell and origin the group was made.
// A group without time reversal is of type I, so Pnma has 62.441. For the symbol, pass the number to [Lookup].
func Number(g *space.Group, options ...qgroup.Option) (string, error) {
	inside, err := bridge.Open(g, "the space group")
	if err != nil {
		return "", err
	}
	j := bridge.Job(inside.Limits, options)
	settings, err := inside.MagneticSettings(j)
	if err != nil {
		return "", err
	}
	family := strconv.Itoa(settings[0].Number)
	for _, e := range entries() {
		if !e.isIn(family) {
			continue
		}
		gens, err := e.generators(j)
		if err != nil {
			return "", err
		}
		// An entry whose generators g has is a subgroup of g. It is all of g, unless it lacks time reversal while g has
		// it, or it is of type III while g is grey. But the grey entry comes before those of type III.
		fits := func(s innerspace.Setting) bool {
			return !slices.ContainsFunc(gens, func(op innerspace.Operation) bool { return !inside.HasIn(s, op) })
		}
		if gens[len(gens)-1].Reversal == inside.HasReversal() && slices.ContainsFunc(settings, fits) {
			return e.number, nil
		}
	}
	return "", fmt.Errorf("%w: %v is none of the magnetic groups of the family %s", job.ErrNumerical, g, family)
}
