package space

import (
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// MagneticSettings returns standard settings of g, among which are all ways in which its operations with time reversal
// can lie in a standard setting.
//
// In a triclinic or monoclinic group, a primed translation may be a half of any lattice vector, so the shortest cells
// are not enough. But only the cell modulo twice the lattice matters. So it is enough to change one standard cell by
// the matrices whose entries are 0 or 1.
func (g *Group) MagneticSettings(j *job.Job) ([]Setting, error) {
	const lastMonoclinic = 15
	settings, err := g.Settings(j)
	if err != nil || settings[0].Number > lastMonoclinic {
		return settings, err
	}
	for bits := range 1 << 9 {
		var change euclid.Matrix
		for i := range 9 {
			change[i/3][i%3] = float64(bits >> i & 1)
		}
		if math.Abs(change.Det()) != 1 {
			continue
		}
		// The factor keeps the cell right-handed.
		more, err := g.SettingsIn(j, change.Scale(change.Det()).Mul(settings[0].Cell.Vectors))
		if err != nil {
			return nil, err
		}
		settings = append(settings, more...)
	}
	return settings, nil
}

// HasIn reports whether g has an operation that is written in the coordinates of one of its standard settings.
func (g *Group) HasIn(s Setting, op Operation) bool {
	// doubt is the allowance for the errors of the user's translations. Two magnetic groups of one family differ by
	// half a lattice vector or not at all.
	const doubt = 0.2
	change, origin := g.toPrimitive.Mul(s.Cell.Vectors.Transpose()), g.toPrimitive.Apply(s.Cell.Origin)
	rotation := op.matrix().In(change).Map(euclid.Vector.Round)
	shift := change.Apply(op.Translation).Add(origin).Sub(rotation.Apply(origin))
	return slices.ContainsFunc(g.members, func(x int) bool {
		c := &g.cosets[x]
		miss := shift.Sub(c.shift).Fraction().Largest()
		return c.rotation == rotation && g.reversed(x) == op.Reversal && miss <= doubt
	})
}
