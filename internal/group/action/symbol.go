package action

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// tiny is the tolerance for the components of an axis. It is far above their rounding errors, and far below the angle
// between two different axes.
const tiny = 1e-9

// A Symbol is the Schoenflies symbol of an operation, such as C4^-1(z).
type Symbol struct {
	FullTurn bool   // whether the operation includes a rotation by 2π; only in a double group
	Letter   string // E, i, σ, C or S
	N, Power int    // for C and S, the angle is Power/N of a turn; otherwise both are 0
	Axis     string // as from axisName; for σ, the plane xy, xz or yz, or else the normal; empty for E and i
}

// Stem returns the symbol without its full turn and its axis.
func (s Symbol) Stem() string {
	switch {
	case s.N == 0:
		return s.Letter
	case s.Power == 1:
		return s.Letter + strconv.Itoa(s.N)
	}
	return s.Letter + strconv.Itoa(s.N) + "^" + strconv.Itoa(s.Power)
}

func (s Symbol) String() string {
	name := s.Stem()
	if s.FullTurn {
		name = "-" + name
	}
	if s.Axis == "" {
		return name
	}
	return name + "(" + s.Axis + ")"
}

// Symbol returns the symbol of an operation whose angle is a multiple of 1/parts of a turn. The number parts must be
// even. Twice the order of the group always serves.
func (a Operation) Symbol(parts int) (s Symbol) {
	q := a.Quaternion
	axis := [3]float64{q[1], q[2], q[3]}
	sine := math.Sqrt(q[1]*q[1] + q[2]*q[2] + q[3]*q[3])
	// Of the two directions of the axis, take the one with positive z, or else with positive y, or else positive x.
	if axis[2] < -tiny || axis[2] < tiny && (axis[1] < -tiny || axis[1] < tiny && axis[0] < 0) {
		sine = -sine
	}
	// The angle is k/parts of a turn, and the quaternion determines it modulo two turns. Reduce it to more than −1/2
	// and at most 1/2 of a turn. If that changes it, a double group has a full turn left over.
	k := int(math.Round(math.Atan2(sine, q[0]) / math.Pi * float64(parts)))
	if 2*k > parts || 2*k <= -parts {
		k = (k+parts+parts/2-1)%parts - parts/2 + 1
		s.FullTurn = a.Spinor
	}
	switch {
	case k == 0 && a.Improper:
		return Symbol{FullTurn: s.FullTurn, Letter: "i"}
	case k == 0:
		return Symbol{FullTurn: s.FullTurn, Letter: "E"}
	}
	for i := range axis {
		axis[i] /= sine
	}
	s.Letter, s.Axis = "C", axisName(axis)
	// The inversion is a half turn about the axis and the reflection in the plane normal to it.
	if a.Improper {
		s.Letter = "S"
		k += parts / 2
		if 2*k > parts {
			k -= parts
		}
	}
	if k == 0 {
		s.Letter, s.Axis = "σ", cmp.Or(map[string]string{"x": "yz", "y": "xz", "z": "xy"}[s.Axis], s.Axis)
		return s
	}
	common := arith.GCD(k, parts)
	s.Power, s.N = k/common, parts/common
	if a.Improper && s.Power%2 == 0 {
		s.Power -= s.N * cmp.Compare(k, 0) // only an odd power of Sₙ includes the reflection
	}
	return s
}

// axisName names a unit axis. It is x, y or z for a coordinate axis. Otherwise it lists the components, if they are
// proportional to 0, ±1, ±τ or ±τ², where τ is the golden ratio. Any other axis is assumed to lie in the xy plane, and
// is named by its azimuth in degrees.
func axisName(axis [3]float64) string {
	least := 1.0
	for i, v := range axis {
		if math.Abs(axis[(i+1)%3])+math.Abs(axis[(i+2)%3]) < tiny {
			return "xyz"[i : i+1]
		}
		if math.Abs(v) > tiny {
			least = min(least, math.Abs(v))
		}
	}
	var parts []string
	for _, v := range axis {
		for size, name := range map[float64]string{0: "0", 1: "1", math.Phi: "τ", math.Phi * math.Phi: "τ²"} {
			if math.Abs(math.Abs(v)/least-size) < tiny {
				if v < -tiny {
					name = "-" + name
				}
				parts = append(parts, name)
			}
		}
	}
	if len(parts) < 3 {
		return strconv.FormatFloat(math.Atan2(axis[1], axis[0])*180/math.Pi, 'g', 8, 64) + "°"
	}
	return strings.Join(parts, ",")
}
