package point

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Shape is a point group on a user's axes, together with the same group on the catalog's axes.
//
// A frame relates the two. It is a rotation whose rows are the catalog's x, y and z in the user's coordinates.
type Shape struct {
	Model      *core.Group        // the catalog's point group, not its double group
	Operations []action.Operation // all operations, in any order; the signs of the quaternions do not count
}

// NewShape finds the model of a point group, given all its operations.
func NewShape(j *job.Job, catalog Catalog, all []action.Operation) (*Shape, error) {
	model, err := catalog(j, name(all))
	switch {
	case errors.Is(err, job.ErrNotFound), err == nil && model.N != len(all):
		return nil, errNoGroup(len(all))
	case err != nil:
		return nil, err
	}
	return &Shape{model, all}, nil
}

// errNoGroup returns the error for a list of operations that seems closed, but matches no group of the catalog.
func errNoGroup(order int) error {
	return fmt.Errorf("%w: the operations have %d different products, which are no point group to five digits",
		job.ErrInvalid, order)
}

// Images returns the generators of a model as operations in the user's coordinates, if the model lies in a frame.
func Images(model *core.Group, frame euclid.Matrix) []action.Operation {
	return Turned(finite.Compose(model.Space().Operations, model.Generators), frame.Transpose())
}

// Turned returns R·op·Rᵀ for each operation, where R is the rotation. With a frame as R, this leads from the user's
// coordinates to the catalog's, and with its transpose back.
func Turned(ops []action.Operation, rotation euclid.Matrix) []action.Operation {
	return each.Map(ops, func(op action.Operation) action.Operation { return op.Turned(rotation) })
}

// NewFrame returns the frame whose z lies along z, and whose x lies along the part of x that is perpendicular to z.
func NewFrame(z, x euclid.Vector) euclid.Matrix {
	z = z.Unit()
	x = x.Unit().Reject(z).Unit()
	return euclid.Matrix{x, z.Cross(x), z}
}

// Fits reports whether the model, placed in a frame, has the shape's operations. The two groups have the same order,
// so it is enough to look for the model's generators.
func (s *Shape) Fits(frame euclid.Matrix) bool { return s.has(Images(s.Model, frame)) }

// has reports whether all of ops are among the shape's operations.
func (s *Shape) has(ops []action.Operation) bool {
	return !slices.ContainsFunc(ops, func(op action.Operation) bool { return op.Find(s.Operations, blur) < 0 })
}

// axes returns both unit vectors along every axis of rotation and every normal of a mirror. They are sorted with the
// uppermost first: by descending z, then y, then x.
func (s *Shape) axes() []euclid.Vector {
	var axes []euclid.Vector
	for _, op := range s.Operations {
		if op.Axis().Norm() > blur {
			axes = addLine(axes, op.Axis().Unit())
		}
	}
	slices.SortStableFunc(axes, func(v, w euclid.Vector) int { return euclid.Upward(w, v, Digits) })
	return axes
}

// addLine appends the unit vectors v and −v to a list, unless the list has them already.
func addLine(list []euclid.Vector, v euclid.Vector) []euclid.Vector {
	if slices.ContainsFunc(list, func(w euclid.Vector) bool { return v.Sub(w).Norm() <= 2*blur }) {
		return list
	}
	return append(list, v, v.Scale(-1))
}

// Frames yields every frame that fits, in the order that the package comment defines.
//
// In a group with one axis, such as C3, any x across that axis would fit, and in C1 and Ci any frame. What the
// operations leave open in this way is taken from the hint, which is a frame too.
func (s *Shape) Frames(hint euclid.Matrix) iter.Seq[euclid.Matrix] {
	return func(yield func(euclid.Matrix) bool) {
		axes := s.axes()
		if axes == nil {
			yield(hint)
		}
		for _, z := range axes {
			// A model's first generator has the axis z, or no axis, as in Cs. So it does not depend on x, and can rule
			// out a z before x is chosen.
			if !s.has(Images(s.Model, NewFrame(z, across(z, hint)))[:1]) {
				continue
			}
			for _, x := range horizontals(z, axes, hint) {
				if frame := NewFrame(z, x); s.Fits(frame) && !yield(frame) {
					return
				}
			}
		}
	}
}

// across returns a direction that is not parallel to the unit vector z: the x of the frame if possible, and else its y.
func across(z euclid.Vector, frame euclid.Matrix) euclid.Vector {
	if frame.Row(0).Reject(z).Norm() > blur {
		return frame[0]
	}
	return frame[1]
}

// horizontals returns the candidates for x once z is chosen, by descending x, then y, then z. The x of a model lies
// along an axis or in a mirror. So each axis perpendicular to z is a candidate, and so is its cross product with z.
// If there is no such axis, the one candidate comes from the hint.
func horizontals(z euclid.Vector, axes []euclid.Vector, hint euclid.Matrix) []euclid.Vector {
	var list []euclid.Vector
	for _, axis := range axes {
		if math.Abs(axis.Dot(z)) <= 2*blur {
			list = addLine(addLine(list, axis), z.Cross(axis))
		}
	}
	if list == nil {
		return []euclid.Vector{across(z, hint)}
	}
	slices.SortStableFunc(list, func(v, w euclid.Vector) int { return euclid.Compare(w, v, Digits, [3]int{0, 1, 2}) })
	return list
}

// Frame returns the first frame that fits.
func (s *Shape) Frame() (euclid.Matrix, error) { return s.Along(euclid.Vector{}, euclid.Vector{}) }

// Along returns the first frame that fits and has its z and x along the given directions. A zero vector leaves that
// axis open. If there is no such frame, the error names the fitting frame that comes nearest.
func (s *Shape) Along(z, x euclid.Vector) (euclid.Matrix, error) {
	if !z.Finite() || !x.Finite() || math.Abs(z.Unit().Dot(x.Unit())) > blur {
		return euclid.Matrix{}, fmt.Errorf("%w: the axes z = %v and x = %v are not perpendicular", job.ErrInvalid, z, x)
	}
	z, x = z.Unit(), x.Unit()
	agrees := func(stated, axis euclid.Vector) bool { return stated.Norm() == 0 || stated.Sub(axis).Norm() <= blur }
	var others []euclid.Matrix
	for frame := range s.Frames(complete(z, x)) {
		if agrees(z, frame[2]) && agrees(x, frame[0]) {
			return frame, nil
		}
		others = append(others, frame)
	}
	if others == nil {
		return euclid.Matrix{}, errNoGroup(len(s.Operations))
	}
	nearest := slices.MaxFunc(others, func(a, b euclid.Matrix) int {
		return cmp.Compare(z.Dot(a[2])+x.Dot(a[0]), z.Dot(b[2])+x.Dot(b[0]))
	})
	return euclid.Matrix{}, fmt.Errorf(
		"%w: the catalog's %v cannot have the stated axes in these operations; the nearest that it can have are %s",
		job.ErrInvalid, s.Model, SpellAxes(nearest))
}

// complete returns a frame with the given unit vectors as z and x. For a zero vector it chooses a direction near the
// user's own z or x.
func complete(z, x euclid.Vector) euclid.Matrix {
	if z.Norm() == 0 {
		z = across(x, euclid.Matrix{{0, 0, 1}, {0, 1, 0}}).Reject(x).Unit()
	}
	if x.Norm() == 0 {
		x = across(z, euclid.Identity())
	}
	return NewFrame(z, x)
}

// SpellAxes describes a frame for a message, as in "z along (0, 0, 1) and x along (1, 0, 0)".
func SpellAxes(frame euclid.Matrix) string {
	return fmt.Sprintf("z along %v and x along %v", frame.Row(2), frame.Row(0))
}

// refine turns a fitting frame slightly, so that the axes of the given operations come as near to the model's as they
// can, in the sense of least squares.
//
// Let v be the axis of an operation in the frame, with the length sin(θ/2) for its angle θ. Let w be the axis of the
// model's operation, with the sign that is nearer to v. A small rotation by the vector ω takes v to v + ω × v.
// The sum of |v + ω × v − w|² is least if
//
//	Σ (|v|² − v·vᵀ)·ω = Σ v × w.
//
// The two sums are called normal and torque. refine solves for ω and applies it, three times over.
func (s *Shape) refine(frame euclid.Matrix, given []action.Operation) euclid.Matrix {
	// The damping keeps the equations solvable if all axes are parallel, and the frame from turning about them.
	const damping = 1e-6
	for range 3 {
		normal, torque := euclid.Identity().Scale(damping), euclid.Vector{}
		for _, op := range given {
			op = op.Turned(frame)
			x := op.Find(s.Model.Space().Operations, blur)
			if x < 0 {
				continue
			}
			v, w := op.Axis(), s.Model.Space().Operations[x].Axis()
			normal = normal.Add(euclid.Identity().Scale(v.Dot(v))).Add(euclid.Outer(v, v).Scale(-1))
			torque = torque.Add(v.Cross(w).Scale(math.Copysign(1, v.Dot(w))))
		}
		// A small rotation by ω takes each column c to c + ω × c.
		omega := normal.Inverse().Apply(torque)
		turn := func(c euclid.Vector) euclid.Vector { return c.Add(omega.Cross(c)) }
		frame = frame.Transpose().Map(turn).Transpose().Orthogonal()
	}
	return frame
}
