package point

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Group is one of the catalog's point groups and its double group, turned to lie on a user's operations.
type Group struct {
	core.Held[Group]
	Single, Double *core.Group
	Frame          euclid.Matrix
	Elements       []int // of the user's operations, in Single

	shape *Shape
	given []action.Operation
}

// Identify returns the group that some Cartesian matrices generate, in its first frame.
func Identify(j *job.Job, catalog Catalog, matrices []euclid.Matrix) (*Group, error) {
	given, defect, err := FromMatrices(matrices)
	if err != nil {
		return nil, err
	}
	all, err := closure(j, given)
	if err != nil {
		return nil, err
	}
	shape, err := NewShape(j, catalog, all)
	if err != nil {
		return nil, err
	}
	// Typed digits of operations about the usual axes stand for their exact values.
	const perDefect = 4
	host, images, err := findHost(j, catalog, shape.Model, given, exactly+perDefect*defect)
	if err != nil {
		return nil, err
	}
	if host != nil {
		given = finite.Compose(host.Space().Operations, images)
		shape.Operations = finite.Compose(host.Space().Operations, host.Generate(images...).Elements)
	}
	return (&Group{shape: shape, given: given}).Along(j, catalog, euclid.Vector{}, euclid.Vector{})
}

// locate returns the elements of g that some operations are, or false if one is missing.
func locate(g *core.Group, ops []action.Operation, within float64) ([]int, bool) {
	elements := each.Map(ops, func(op action.Operation) int { return op.Find(g.Space().Operations, within) })
	return elements, !slices.Contains(elements, -1)
}

// findHost returns a group of the catalog that has some operations, and so their closed forms, or nil.
func findHost(j *job.Job, catalog Catalog, model *core.Group, ops []action.Operation, within float64) (*core.Group, []int, error) {
	for _, name := range []string{model.Title, starredLike(model, "Oh"), starredLike(model, "D6h")} {
		host, err := catalog(j, name)
		if err != nil {
			return nil, nil, err
		}
		if elements, ok := locate(host, ops, within); ok {
			return host, elements, nil
		}
	}
	return nil, nil, nil
}

// starredLike returns the name of a point group or, if g is a double group, that of its double group.
func starredLike(g *core.Group, name string) string {
	if g.IsDouble() {
		return name + "*"
	}
	return name
}

// Along returns the group on the same operations, in the first frame that has the given z and x. Either may be zero.
func (p *Group) Along(j *job.Job, catalog Catalog, z, x euclid.Vector) (*Group, error) {
	frame, err := p.shape.Along(z, x)
	if err != nil {
		return nil, err
	}
	out := &Group{Frame: p.shape.refine(frame, p.given), shape: p.shape, given: p.given}
	out.Single, err = twin(j, catalog, p.shape.Model.Title, out.Frame)
	if err != nil {
		return nil, err
	}
	out.Double, err = twin(j, catalog, p.shape.Model.Title+"*", out.Frame)
	if err != nil {
		return nil, err
	}
	out.Elements, _ = locate(out.Single, p.given, Digits)
	if i := slices.Index(out.Elements, -1); i >= 0 {
		return nil, fmt.Errorf("%w: the operations are nearly those of %v, but not to five digits; one that misses is operation %d, %v",
			job.ErrInvalid, out.Single, i, p.given[i].Matrix())
	}
	return out.Hold(out), nil
}

// twin returns a twin of a group of the catalog that acts in a frame.
func twin(j *job.Job, catalog Catalog, name string, frame euclid.Matrix) (*core.Group, error) {
	model, err := catalog(j, name)
	if err != nil {
		return nil, err
	}
	g, ops := model.Twin(j.Limits), Turned(model.Space().Operations, frame.Transpose())
	host, image, err := findHost(j, catalog, model, ops, exactly)
	switch {
	case err != nil:
		return nil, err
	case host != nil:
		g.SetAction(host.Action.Restrict(g.Group, image))
	default:
		g.SetAction(action.OnSpace(g.Group, ops, nil))
	}
	return g, nil
}

// Choices returns a frame for each way to label the irreps of the double group, the present one first.
func (p *Group) Choices() []euclid.Matrix {
	var seen [][]int
	var frames []euclid.Matrix
	model := p.Double.Space().Operations
	for _, frame := range append([]euclid.Matrix{p.Frame}, slices.Collect(p.shape.Frames(p.Frame))...) {
		// In a point group, the classes that the generators go to decide those of all elements.
		var classes []int
		for _, op := range finite.Compose(model, p.Double.Generators) {
			x := op.Turned(p.Frame).Turned(frame.Transpose()).Find(model, 2*blur)
			classes = append(classes, int(p.Double.Classes().Of[max(x, 0)]))
		}
		if !slices.ContainsFunc(seen, func(other []int) bool { return slices.Equal(other, classes) }) {
			seen = append(seen, classes)
			frames = append(frames, p.shape.refine(frame, p.given))
		}
	}
	return frames
}
