package point

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/num/euclid"
)

// Faint is the moment, in Bohr magnetons, up to which a calculation without magnetism may leave some by its noise.
// The searches for symmetry ignore the moments of a molecule or a crystal if none is larger.
const Faint = 1e-3

// LargestMoment returns the length of the largest moment of some atoms.
func LargestMoment(atoms []Atom) (largest float64) {
	for _, a := range atoms {
		moment := euclid.Vector(a.Moment)
		largest = max(largest, moment.Dot(moment.Unit()))
	}
	return largest
}

// RemarkOnFaint returns a remark for the user if some atoms have moments and all of those are faint, and else none.
func RemarkOnFaint(atoms []Atom) []string {
	if largest := LargestMoment(atoms); 0 < largest && largest <= Faint {
		return []string{fmt.Sprintf("no moment is above %.2g, so the moments are ignored", largest)}
	}
	return nil
}
