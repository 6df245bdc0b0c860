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

// A Shape is a whole group of operations, and the catalog's group of that kind.
//
// A frame for it is a rotation whose rows are the catalog's x, y and z in the axes of the operations.
type Shape struct {
	Model      *core.Group
	Operations []action.Operation // without regard to full turns
}

// NewShape finds the catalog's group for a whole group of operations.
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

func errNoGroup(order int) error {
	return fmt.Errorf("%w: the operations have %d different products, which are no point group to five digits", job.ErrInvalid, order)
}

// Images returns the operations of the generators of a model, in a frame.
func Images(model *core.Group, frame euclid.Matrix) []action.Operation {
	return Turned(finite.Compose(model.Space().Operations, model.Generators), frame.Transpose())
}

// Turned returns some operations about the axes that a rotation makes of theirs.
func Turned(ops []action.Operation, rotation euclid.Matrix) []action.Operation {
	return each.Map(ops, func(op action.Operation) action.Operation { return op.Turned(rotation) })
}

// NewFrame returns the frame with one direction for z, and the part of another that is perpendicular to it for x.
func NewFrame(z, x euclid.Vector) euclid.Matrix {
	z = z.Unit()
	x = x.Unit().Reject(z).Unit()
	return euclid.Matrix{x, z.Cross(x), z}
}

// Fits reports whether the catalog's group has the shape's operations in a frame.
func (s *Shape) Fits(frame euclid.Matrix) bool { return s.has(Images(s.Model, frame)) }

func (s *Shape) has(ops []action.Operation) bool {
	return !slices.ContainsFunc(ops, func(op action.Operation) bool { return op.Find(s.Operations, blur) < 0 })
}

// axes returns both directions of every axis, the uppermost first.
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

// addLine appends a unit vector and its opposite, unless they are there.
func addLine(list []euclid.Vector, v euclid.Vector) []euclid.Vector {
	if slices.ContainsFunc(list, func(w euclid.Vector) bool { return v.Sub(w).Norm() <= 2*blur }) {
		return list
	}
	return append(list, v, v.Scale(-1))
}

// Frames yields every frame that fits, with z as near to the z of the operations as can be, and then likewise x.
// An axis that no operation fixes is taken from the hint, which is a frame too.
func (s *Shape) Frames(hint euclid.Matrix) iter.Seq[euclid.Matrix] {
	return func(yield func(euclid.Matrix) bool) {
		axes := s.axes()
		if axes == nil {
			yield(hint)
		}
		for _, z := range axes {
			// The first generator always lies along z.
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

// across returns the x of a frame or, if that is along a unit vector, its y.
func across(z euclid.Vector, frame euclid.Matrix) euclid.Vector {
	if frame.Row(0).Reject(z).Norm() > blur {
		return frame[0]
	}
	return frame[1]
}

// horizontals returns the directions that x may have. It lies along an axis, or in a mirror.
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

// Frame returns the first of the frames.
func (s *Shape) Frame() (euclid.Matrix, error) { return s.Along(euclid.Vector{}, euclid.Vector{}) }

// Along returns the first frame that has the given z and x. A zero vector leaves that axis open.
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
	return euclid.Matrix{}, fmt.Errorf("%w: the catalog's %v cannot have the stated axes in these operations; the nearest that it can have are %s",
		job.ErrInvalid, s.Model, SpellAxes(nearest))
}

// complete returns a frame with those of z and x that are not zero.
func complete(z, x euclid.Vector) euclid.Matrix {
	if z.Norm() == 0 {
		z = across(x, euclid.Matrix{{0, 0, 1}, {0, 1, 0}}).Reject(x).Unit()
	}
	if x.Norm() == 0 {
		x = across(z, euclid.Identity())
	}
	return NewFrame(z, x)
}

// SpellAxes says in a message what a frame is.
func SpellAxes(frame euclid.Matrix) string {
	return fmt.Sprintf("z along %v and x along %v", frame.Row(2), frame.Row(0))
}

// refine turns a frame a little, so that it fits some of the operations best in the mean square.
func (s *Shape) refine(frame euclid.Matrix, given []action.Operation) euclid.Matrix {
	// This keeps the frame from turning about an axis that the operations leave open.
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
		frame = frame.Transpose().Map(func(c euclid.Vector) euclid.Vector { return c.Add(omega.Cross(c)) }).Transpose().Orthogonal()
	}
	return frame
}
