package format

import (
	"cmp"
	"math"
	"reflect"
	"slices"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/space"
)

// This file has the field space_group of version 5.

func encodeOperation(op innerspace.Operation) jsonOperation {
	rows := each.Map(op.Rotation[:], func(row [3]int) []int { return row[:] })
	return jsonOperation{Rotation: rows, Translation: op.Translation[:], Reversal: op.Reversal}
}

func encodeVectors(vectors []euclid.Vector) [][]float64 {
	return each.Map(vectors, func(v euclid.Vector) []float64 { return v[:] })
}

func encodeRows(m euclid.Matrix) [][]float64 { return [][]float64{m[0][:], m[1][:], m[2][:]} }

// encodeSpaceGroup returns g as a file holds it.
func encodeSpaceGroup(j *job.Job, g *innerspace.Group) (*jsonSpaceGroup, error) {
	const mostPoints = 4 // as in a face-centred cell
	out := &jsonSpaceGroup{Name: g.Title, Lattice: encodeRows(g.Lattice), Axes: encodeRows(g.Frame)}
	listed, generators := g, g.Generators()
	if g.Carried != nil {
		out.Standard = append(encodeRows(g.Carried.Cell.Vectors), g.Carried.Cell.Origin[:])
	}
	if g.Carried != nil && (g.Points() > mostPoints || !g.KeepsCell()) {
		primitive, err := g.Primitive(j)
		if err != nil {
			return nil, err
		}
		listed, out.Primitive = primitive, encodeRows(g.PrimitiveCell())
		for i, op := range generators {
			generators[i] = op.In(g.PrimitiveCell().Dual(), 1)
		}
	}
	out.Operations = each.Map(listed.Operations(), encodeOperation)
	out.Generators = each.Map(append(generators, innerspace.Identity()), encodeOperation)
	out.Generators[len(out.Generators)-1].Turn = true
	for _, t := range g.Tabled {
		out.Labels = append(out.Labels, jsonLabel{t.Label, t.Own, t.Spinor, t.First[:], t.K[:]})
	}
	return out, nil
}

// decodeRows decodes a 3×3 matrix.
func decodeRows[T int | float64](rows [][]T) (m [3][3]T, err error) {
	if len(rows) != 3 || slices.ContainsFunc(rows, func(row []T) bool { return len(row) != 3 }) {
		return m, damaged("a matrix on space is not 3×3")
	}
	return [3][3]T{[3]T(rows[0]), [3]T(rows[1]), [3]T(rows[2])}, nil
}

func decodeOperation(in *jsonOperation) (op innerspace.Operation, err error) {
	if len(in.Translation) != 3 || in.Turn {
		return op, damaged("it lacks the three coordinates of its translation, or is a turn")
	}
	op.Translation, op.Reversal = [3]float64(in.Translation), in.Reversal
	op.Rotation, err = decodeRows(in.Rotation)
	return op, err
}

// decodeSpaceGroup builds a space group with the stored axes and labels.
func decodeSpaceGroup(j *job.Job, in *jsonSpaceGroup) (*innerspace.Group, error) {
	axes, errAxes := decodeRows(in.Axes)
	tabled, errLabels := decodeEach("label", in.Labels, decodeLabel)
	if err := cmp.Or(errAxes, errLabels); err != nil {
		return nil, err
	}
	g, err := decodeCell(j, in)
	if err == nil && len(in.Standard) > 0 {
		g, err = decodeStandard(j, g, in.Standard)
	}
	if err == nil && g.Frame != axes {
		g, err = g.Along(j, axes[2], axes[0])
	}
	if err != nil {
		return nil, asDamage(err)
	}
	if !(g.Frame.Distance(axes) <= point.Digits) {
		return nil, damaged("the axes do not fit the operations")
	}
	g.Title, g.Tabled = in.Name, tabled
	return g, nil
}

// decodeCell builds the group of the stored operations, in the stored cell.
func decodeCell(j *job.Job, in *jsonSpaceGroup) (*innerspace.Group, error) {
	// mostPoints is the number of lattice points above which no crystal fits into memory.
	const mostPoints = 1e7
	lattice, errLattice := decodeRows(in.Lattice)
	ops, err := decodeEach("operation", in.Operations, decodeOperation)
	if err := cmp.Or(errLattice, err); err != nil {
		return nil, err
	}
	public := each.Map(ops, func(op innerspace.Operation) space.Operation { return space.Operation(op.Integral()) })
	if len(in.Primitive) == 0 {
		g, err := space.FromOperations(lattice, public, bridge.Options(j)...)
		return bridge.Inside(g), err
	}
	primitive, err := decodeRows(in.Primitive)
	cell := euclid.Matrix(primitive).Inverse()
	points := math.Abs(cell.Det())
	if err != nil || !(cell.Map(euclid.Vector.Fraction).Largest() <= point.Digits && points <= mostPoints) ||
		points < 0.5 || cell.Largest() > mostPoints {
		return nil, damaged("the cell is not made of the primitive vectors")
	}
	g, err := space.FromOperations(euclid.Matrix(primitive).Mul(lattice), public, bridge.Options(j)...)
	if err != nil {
		return nil, err
	}
	return bridge.Inside(g).InCell(j, cell.Map(euclid.Vector.Round), lattice)
}

// decodeStandard gives g the labels of a stored setting.
func decodeStandard(j *job.Job, g *innerspace.Group, in [][]float64) (*innerspace.Group, error) {
	vectors, err := decodeRows(in[:len(in)-1])
	if err != nil || len(in[3]) != 3 {
		return nil, damaged("the standard setting is not three vectors and an origin")
	}
	setting, err := g.SettingAt(j, innerspace.Placement{Vectors: vectors, Origin: euclid.Vector(in[3])})
	if err != nil {
		return nil, err
	}
	return g.Carrying(j, setting)
}

func decodeLabel(in *jsonLabel) (innerspace.Tabled, error) {
	if len(in.First) != 3 || len(in.K) != 3 {
		return innerspace.Tabled{}, damaged("it lacks the three coordinates of a wave vector")
	}
	first, k := euclid.Vector(in.First), euclid.Vector(in.K)
	return innerspace.Tabled{Label: in.Label, Own: in.Own, Spinor: in.Spinor, First: first, K: k}, nil
}

// decodeGenerators returns the generators of a file as elements of g. They need not be those that g would choose.
func decodeGenerators(g *innerspace.Group, group *jsonSpaceGroup) ([]algebra.Element, error) {
	in := group.Generators
	turn, last := encodeOperation(innerspace.Identity()), len(in)-1
	turn.Turn = true
	if last < 0 || !reflect.DeepEqual(in[last], turn) {
		return nil, damaged("the last generator is not the full turn")
	}
	ops, err := decodeEach("generator", in[:last], decodeOperation)
	if err != nil {
		return nil, err
	}
	if primitive, err := decodeRows(group.Primitive); err == nil {
		for i, op := range ops {
			ops[i] = op.In(euclid.Matrix(primitive).Transpose(), g.Points())
		}
	}
	generators, err := g.WithTurn(ops)
	return generators, asDamage(err)
}
