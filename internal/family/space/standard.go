package space

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Type is one of the 230 types of space groups, in its usual setting.
type Type struct {
	Number     int
	Symbol     string // the short symbol, such as Fd-3m
	Name       string // the symbol with its choice of origin or axes, such as Fd-3m:2
	Operations []Operation
	Group      *Group
}

// typesOf returns the types of a class, by ascending number.
func (c *class) typesOf(j *job.Job) ([]Type, error) {
	return c.types.Value(j, func() ([]Type, error) {
		// The value outlives the call, so it must not depend on the call's limits.
		lasting := &job.Job{Ctx: j.Ctx, Limits: job.Defaults}
		types, err := c.all.Types(lasting, c.single.Title)
		for i := 0; i < len(types) && err == nil; i++ {
			ops := types[i].Operations
			types[i].Group, err = New(lasting, c.all, SomeLattice(ops), ops, euclid.Vector{}, euclid.Vector{})
		}
		return types, err
	})
}

// A Setting is a standard setting of a group: a right-handed cell and an origin in which the group has the operations
// of its type. Time reversal is ignored, but a translation with time reversal does not count. That is the rule of
// Belov, Neronova and Smirnova (BNS) for magnetic groups.
type Setting struct {
	*Type
	Cell Placement // in the user's cell
}

// In returns the setting in the coordinates of another cell, whose vectors are the rows of the matrix.
func (s *Setting) In(vectors euclid.Matrix) *Setting {
	return &Setting{s.Type, Placement{s.Cell.Vectors.Mul(vectors.Inverse()), vectors.Dual().Apply(s.Cell.Origin)}}
}

// frame returns the axes of the type's labels, carried to a user's cell.
func (s *Setting) frame(cell euclid.Matrix) euclid.Matrix {
	stretch := s.Cell.Vectors.Mul(cell).Transpose().Mul(s.Group.Lattice.Dual())
	return point.NewFrame(stretch.Apply(s.Group.Frame[2]), stretch.Apply(s.Group.Frame[0]))
}

// idealCell returns the user's cell, strained so that the standard cell has the lengths and angles of the type's own
// lattice. It is given the result of frame. What is measured in the ideal cell does not change with a crystal's strain.
func (s *Setting) idealCell(frame euclid.Matrix) euclid.Matrix {
	return s.Cell.Vectors.Inverse().Mul(s.Group.Lattice).Mul(s.Group.Frame.Transpose()).Mul(frame)
}

// standardShift returns the translation of the leader of coset x, as seen from the origin to which the labels refer.
func (g *Group) standardShift(x int) euclid.Vector {
	c := &g.cosets[x]
	if g.Carried == nil {
		return c.shift
	}
	origin := g.toPrimitive.Apply(g.Carried.Cell.Origin)
	return c.shift.Sub(origin).Add(c.rotation.Apply(origin))
}

// spatial returns the coset that has element x of the class as its rotation. Of two, it takes the unitary one.
func (g *Group) spatial(x int) *coset {
	if slices.Contains(g.members, x) {
		return &g.cosets[x]
	}
	return &g.cosets[x+g.single.N]
}

// Polar returns the projection on the directions that all rotations keep, in the user's cell. Along those, any origin
// is as good as another.
func (g *Group) Polar() (mean euclid.Matrix) {
	for _, x := range g.members {
		mean = mean.Add(g.cosets[x].leader.matrix())
	}
	return mean.Scale(1 / float64(len(g.members)))
}

// SettingsIn returns the standard settings that have a given cell: one for each origin up to the lattice, with the
// origin nearest to the user's first. The rows of vectors are in the user's cell. The result is nil if the cell is no
// standard one.
func (g *Group) SettingsIn(j *job.Job, vectors euclid.Matrix) (settings []Setting, err error) {
	types, err := g.typesOf(j)
	// change takes a vector from the standard cell to the primitive cell.
	change := g.toPrimitive.Mul(vectors.Transpose())
	if err != nil || !isIntegral(change) {
		return nil, err
	}
	change = change.Map(euclid.Vector.Round)
	if !(change.Det()*g.toCell.Det()*g.Lattice.Map(euclid.Vector.Unit).Det() > 0) {
		return nil, nil
	}
	polar := g.Polar()
	for i := 0; i < len(types) && settings == nil; i++ {
		for _, origin := range g.origins(&types[i], change) {
			origin = g.toCell.Apply(origin)
			cell := Placement{g.toCell.Mul(change).Transpose(), origin.Sub(polar.Apply(origin))}
			settings = append(settings, Setting{&types[i], cell})
		}
	}
	// Of equally near origins, the one with the larger coordinates comes first, so that rounding does not decide.
	cartesian := g.Lattice.Transpose().Scale(1 / g.Lattice.Largest())
	slices.SortStableFunc(settings, func(a, b Setting) int {
		v, w := a.Cell.Origin, b.Cell.Origin
		farther := cartesian.Apply(v).Norm() - cartesian.Apply(w).Norm()
		return cmp.Or(signBeyondTie(farther), euclid.Upward(w, v, dense.Tie))
	})
	return settings, nil
}

// signBeyondTie returns the sign of a difference, or 0 if that is only a rounding error.
func signBeyondTie(difference float64) int {
	if math.Abs(difference) <= dense.Tie {
		return 0
	}
	return cmp.Compare(difference, 0)
}

// isIntegral reports whether the entries of m are integers, up to the four digits of a typed third.
func isIntegral(m euclid.Matrix) bool { return m.Map(euclid.Vector.Fraction).Largest() <= 4*slack }

// origins returns each origin o, in the primitive cell, from which g has the operations of a type. The matrix change
// takes a vector from the type's cell to the primitive cell.
//
// The two lattices must be the same, and the type must have the rotation R of each generator of the class. If its
// translation there is τ′, and that of g is τ, then (1 − R)·o ≡ τ − τ′ modulo the lattice.
func (g *Group) origins(t *Type, change euclid.Matrix) []euclid.Vector {
	if lattice := change.Mul(t.Group.toCell); !isIntegral(lattice) || math.Abs(math.Round(lattice.Det())) != 1 {
		return nil
	}
	var system []congruence
	for _, x := range g.single.Generators {
		c := g.spatial(x)
		rotation := change.Inverse().Mul(c.rotation).Mul(change)
		y, known := t.Group.byLinear[Rational(rotation, 1, euclid.Vector{}, false)]
		if !known || !isIntegral(rotation) {
			return nil
		}
		difference := c.shift.Sub(change.Apply(t.Group.cosets[y].leader.Translation))
		for i, row := range euclid.Identity().Add(c.rotation.Scale(-1)) {
			system = append(system, congruence{row, difference[i]})
		}
	}
	// Of the equivalent origins, take one near the user's, with +1/2 rather than −1/2.
	return each.Map(solve(system), func(o euclid.Vector) euclid.Vector {
		return o.Map(func(x float64) float64 { return x - math.Ceil(x-0.5-slack) })
	})
}

// A congruence says that row·o − value is an integer. The row has integer entries.
type congruence struct {
	row   euclid.Vector
	value float64
}

// solve returns the solutions o of some congruences, modulo the integer vectors. Where they leave a coordinate free,
// it is 0. Euclid's algorithm brings the rows to echelon form, and a pivot d then gives d solutions for its coordinate.
func solve(system []congruence) []euclid.Vector {
	// doubt is how far from an integer the value of a vanished row may be. The translations of two types differ by
	// at least a sixth, and those of a user have far smaller errors.
	const doubt = 0.08
	var pivots [3]congruence
	for _, c := range system {
		for i := range 3 {
			for c.row[i] != 0 {
				times := math.Trunc(pivots[i].row[i] / c.row[i])
				pivots[i], c = c, congruence{pivots[i].row.Sub(c.row.Scale(times)), pivots[i].value - times*c.value}
			}
		}
		if math.Abs(c.value-math.Round(c.value)) > doubt {
			return nil
		}
	}
	solutions := []euclid.Vector{{}}
	for i, pivot := range slices.Backward(pivots[:]) {
		if pivot.row[i] == 0 {
			continue
		}
		var longer []euclid.Vector
		for _, o := range solutions {
			rest := pivot.value - pivot.row.Dot(o)
			for integer := 0.0; integer < math.Abs(pivot.row[i]); integer++ {
				o[i] = (rest + integer) / pivot.row[i]
				longer = append(longer, o)
			}
		}
		solutions = longer
	}
	return solutions
}

// Settings returns the standard settings of g, with those nearest to the user's cell, axes and origin first. Of the
// settings that a unitary operation of g takes to each other, it returns only one, since they give the same labels.
// A monoclinic or triclinic group has infinitely many, of which it returns those with the shortest vectors.
func (g *Group) Settings(j *job.Job) (settings []Setting, err error) {
	seen := map[euclid.Matrix]bool{}
	for _, cell := range g.conventionalCells() {
		if seen[cell] {
			continue
		}
		for _, x := range g.unitary(g.members) {
			seen[cell.Mul(g.cosets[x].rotation.Transpose())] = true
		}
		found, err := g.SettingsIn(j, cell.Mul(g.toCell.Transpose()))
		if err != nil {
			return nil, err
		}
		settings = append(settings, found...)
	}
	if settings == nil {
		return nil, fmt.Errorf("%w: no cell gives %v the operations of one of the 230 types", job.ErrNumerical, g)
	}
	return g.shortestCells(settings), nil
}

// Standard returns the setting that g carries. If it carries none, that is the user's own cell if it is a standard one,
// and otherwise the first of [Group.Settings].
func (g *Group) Standard(j *job.Job) (*Setting, error) {
	if g.Carried != nil {
		return g.Carried, nil
	}
	return g.standard.Get(j, func() (*Setting, error) {
		settings, err := g.SettingsIn(j, euclid.Identity())
		if err == nil && settings == nil {
			settings, err = g.Settings(j)
		}
		if err != nil {
			return nil, err
		}
		return &settings[0], nil
	})
}

// SettingAt returns the standard setting with a cell and an origin that a user has stated, or an error that says why
// they are none.
func (g *Group) SettingAt(j *job.Job, cell Placement) (Setting, error) {
	// doubt is how far from a standard origin the stated one may be, in the coordinates of the standard cell.
	const doubt = 0.01
	settings, err := g.SettingsIn(j, cell.Vectors)
	if err != nil {
		return Setting{}, err
	}
	polar := g.Polar()
	for _, s := range settings {
		miss := g.toPrimitive.Apply(cell.Origin.Sub(s.Cell.Origin)).Fraction()
		// The origins are equivalent if they differ by a lattice vector and a step along the polar directions.
		for _, step := range Neighbours(1) {
			rest := g.toCell.Apply(miss.Add(step))
			rest = rest.Sub(polar.Apply(rest))
			if s.Cell.Vectors.Dual().Apply(rest).Largest() <= doubt {
				s.Cell.Origin = cell.Origin.Sub(rest)
				return s, nil
			}
		}
	}
	if settings == nil {
		settings, err = g.Settings(j)
	}
	if err != nil {
		return Setting{}, err
	}
	const mostNamed = 8
	others := each.Map(settings[:min(mostNamed, len(settings))], func(s Setting) string { return s.Cell.Rounded() })
	return Setting{}, fmt.Errorf("%w: the cell %s is no standard setting of %s; try %s",
		job.ErrInvalid, cell.Rounded(), settings[0].Name, strings.Join(others, " or "))
}

// Rounded is [Placement.String] with the origin as in [SpellRounded].
func (c Placement) Rounded() string {
	vectors, _, _ := strings.Cut(c.String(), ";")
	return vectors + ";" + SpellRounded(c.Origin)
}

// SpellRounded writes a measured position as in 1/3,0,0.12346: with simple fractions, or else with five decimals.
func SpellRounded(position euclid.Vector) string {
	const places, denominator = 1e5, 48
	return strings.Trim(Spell(position.Map(func(x float64) float64 {
		if simple := math.Round(denominator*x) / denominator; math.Abs(x-simple) <= 1/places {
			return simple
		}
		return math.Round(places*x) / places
	})), "()")
}
