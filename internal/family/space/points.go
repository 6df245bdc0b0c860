package space

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// specialPoints returns the special points of a type, by their names on the Bilbao Crystallographic Server. They are
// in the reciprocal basis of the standard cell, and depend only on its crystal family and its centring.
func specialPoints(t *Type) map[string]euclid.Vector {
	const h, third = 1.0 / 2, 1.0 / 3
	type points = map[string]euclid.Vector
	// These are the last numbers of the six families, whose letters in Pearson's symbols are a, m, o, t, h and c.
	family, _ := slices.BinarySearch([]int{2, 15, 74, 142, 194, 230}, t.Number)
	named := map[string]points{
		"aP": {"X": {h, 0, 0}, "Y": {0, h, 0}, "Z": {0, 0, h}, "T": {0, h, h}, "U": {h, 0, h}, "V": {h, h, 0},
			"R": {h, h, h}},
		"mP": {"Y": {h, 0, 0}, "Z": {0, h, 0}, "B": {0, 0, h}, "D": {0, h, h}, "A": {h, 0, h}, "C": {h, h, 0},
			"E": {h, h, h}},
		"mC": {"A": {0, 0, h}, "Y": {0, 1, 0}, "M": {0, 1, h}, "V": {h, h, 0}, "L": {h, h, h}},
		"oP": {"X": {h, 0, 0}, "Y": {0, h, 0}, "Z": {0, 0, h}, "T": {0, h, h}, "U": {h, 0, h}, "S": {h, h, 0},
			"R": {h, h, h}},
		"oC": {"Y": {1, 0, 0}, "Z": {0, 0, h}, "T": {1, 0, h}, "S": {h, h, 0}, "R": {h, h, h}},
		"oA": {"Y": {0, 0, -1}, "Z": {h, 0, 0}, "T": {h, 0, -1}, "S": {0, h, -h}, "R": {h, h, -h}},
		"oF": {"T": {1, 0, 0}, "Y": {0, 1, 0}, "Z": {0, 0, 1}, "L": {h, h, h}},
		"oI": {"X": {1, 1, 1}, "S": {0, h, h}, "R": {h, 0, h}, "T": {h, h, 0}, "W": {h, h, h}},
		"tP": {"X": {0, h, 0}, "Z": {0, 0, h}, "M": {h, h, 0}, "R": {0, h, h}, "A": {h, h, h}},
		"tI": {"M": {1, 1, 1}, "X": {h, h, 0}, "N": {h, 0, h}, "P": {h, h, h}},
		"hP": {"A": {0, 0, h}, "M": {h, 0, 0}, "L": {h, 0, h}, "K": {third, third, 0}, "H": {third, third, h}},
		"hR": {"T": {0, 0, 3 * h}, "F": {0, h, 1}, "L": {-h, h, h}},
		"cP": {"X": {0, h, 0}, "M": {h, h, 0}, "R": {h, h, h}},
		"cF": {"X": {0, 1, 0}, "L": {h, h, h}, "W": {h, 1, 0}},
		"cI": {"H": {1, 1, 1}, "N": {h, h, 0}, "P": {h, h, h}},
	}["amothc"[family:family+1]+t.Symbol[:1]]
	named["GM"] = euclid.Vector{}
	return named
}

// fromStandard converts a wave vector from the cell of a setting to the primitive cell.
func (g *Group) fromStandard(s *Setting, k euclid.Vector) euclid.Vector {
	return s.Cell.Vectors.Mul(g.toPrimitive.Transpose()).Map(euclid.Vector.Round).Inverse().Apply(k)
}

// Point returns the special point with a name such as GM, Γ or X, in the reciprocal basis of the user's cell.
func (g *Group) Point(j *job.Job, name string) (euclid.Vector, error) {
	s, err := g.Standard(j)
	if err != nil {
		return euclid.Vector{}, err
	}
	points := specialPoints(s.Type)
	if naming.Loose(name) == "gamma" {
		name = "GM"
	}
	k, known := points[name]
	if !known {
		return k, fmt.Errorf("the point %s %w in %s, whose special points are %s", naming.Quote(name), job.ErrNotFound,
			s.Symbol, strings.Join(slices.Sorted(maps.Keys(points)), ", "))
	}
	return g.inCell(g.fromStandard(s, k)), nil
}
