package action

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/num/arith"
)

// tiny is far above the rounding in an axis, and far below the angle between two.
const tiny = 1e-9

// A Symbol is Schoenflies's for an operation, such as C4^-1(z).
type Symbol struct {
	FullTurn bool   // in a double group, one comes with it
	Letter   string // E, i, σ, C or S
	N, Power int    // of C and S
	Axis     string // or the plane of a mirror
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

// Symbol names an operation whose angle is a multiple of 1/parts of a turn.
func (a Operation) Symbol(parts int) (s Symbol) {
	q := a.Quaternion
	axis := [3]float64{q[1], q[2], q[3]}
	sine := math.Sqrt(q[1]*q[1] + q[2]*q[2] + q[3]*q[3])
	// An axis points upward or, in the xy plane, toward positive y or along x.
	if axis[2] < -tiny || axis[2] < tiny && (axis[1] < -tiny || axis[1] < tiny && axis[0] < 0) {
		sine = -sine
	}
	// In a double group the angle runs over two turns.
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
		s.Power -= s.N * cmp.Compare(k, 0) // only an odd power of Sₙ holds the reflection
	}
	return s
}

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
