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

// A Group is a user's point group, identified and placed in one frame.
type Group struct {
	core.Held[Group]
	Single, Double *core.Group   // the twins of the model and of its double group
	Frame          euclid.Matrix // its rows are the catalog's x, y and z in the user's coordinates
	Elements       []int         // for each of the user's matrices, the element of Single that it is
	Molecule       *Molecule     // the atoms that the group was found from, or nil

	shape *Shape
	given []action.Operation // the user's matrices as operations, which may be only generators
}

// perDefect estimates the rounding of a user's matrices as a multiple of their defect, which is how far they are from
// orthogonal.
const perDefect = 4

// Identify returns the group that some Cartesian matrices generate, in its first frame. The package comment lists the
// steps.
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
	// If a host has the given operations up to their rounding, they stand for its exact ones.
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

// locate returns for each operation the element of g that lies within a distance of it, or −1.
// It also reports whether all were found.
func locate(g *core.Group, ops []action.Operation, within float64) ([]int, bool) {
	elements := each.Map(ops, func(op action.Operation) int { return op.Find(g.Space().Operations, within) })
	return elements, !slices.Contains(elements, -1)
}

// findHost looks for a group of the catalog that contains all of ops on its standard axes, and so knows their exact
// values. It tries the model, Oh and D6h, or their double groups if the model is one. It returns the first such host
// with the element that each operation is, or nil if there is no host.
func findHost(
	j *job.Job, catalog Catalog, model *core.Group, ops []action.Operation, within float64,
) (*core.Group, []int, error) {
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

// starredLike returns the name of a point group unchanged, or with the star of its double group if g is a double group.
func starredLike(g *core.Group, name string) string {
	if g.IsDouble() {
		return name + "*"
	}
	return name
}

// Along returns a new Group on the same operations, in the first frame that has its z and x along the given
// directions. A zero vector leaves that axis open.
func (p *Group) Along(j *job.Job, catalog Catalog, z, x euclid.Vector) (*Group, error) {
	frame, err := p.shape.Along(z, x)
	if err != nil {
		return nil, err
	}
	return p.inFrame(j, catalog, p.shape.refine(frame, p.given))
}

// inFrame returns a new Group on the same operations, in a frame that fits them.
func (p *Group) inFrame(j *job.Job, catalog Catalog, frame euclid.Matrix) (out *Group, err error) {
	out = &Group{Frame: frame, shape: p.shape, given: p.given}
	out.Single, err = twin(j, catalog, p.shape.Model.Title, out.Frame)
	if err != nil {
		return nil, err
	}
	out.Double, err = twin(j, catalog, p.shape.Model.Title+"*", out.Frame)
	if err != nil {
		return nil, err
	}
	if p.Molecule != nil {
		out.SetMolecule(p.Molecule)
	}
	// So far the operations were compared within the blur. In the refined frame they must agree to five digits.
	out.Elements, _ = locate(out.Single, p.given, Digits)
	if i := slices.Index(out.Elements, -1); i >= 0 {
		return nil, fmt.Errorf("%w: the operations are nearly those of %v, but not to five digits; "+
			"one that misses is operation %d, %v",
			job.ErrInvalid, out.Single, i, p.given[i].Matrix())
	}
	return out.Hold(out), nil
}

// twin returns a copy of the catalog's group of that name, with the same elements and irreps, that acts on space as
// the model does when it is placed in the frame. If a host has those operations, the copy gets their exact values.
// So it does if the frame has a closed form.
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
		g.SetAction(action.OnSpace(g.Group, ops, exactSpinors(model, frame)))
	}
	// The twin is in the user's coordinates, even if a host from the catalog gave its values.
	g.Space().Orientation = action.Orientation{}
	return g, nil
}

// Choices returns one frame for each way to label the irreps of the double group, with the present frame first.
// Frames that give every irrep the same label count as one.
func (p *Group) Choices() []euclid.Matrix {
	// In a linear molecule all frames give the same labels, although they do not in the finite stand-in.
	if p.IsLinear() {
		return []euclid.Matrix{p.Frame}
	}
	var seen [][]int
	var frames []euclid.Matrix
	model := p.Double.Space().Operations
	for _, frame := range append([]euclid.Matrix{p.Frame}, slices.Collect(p.shape.Frames(p.Frame))...) {
		// A change of frame permutes the operations, and keeps all labels if it keeps every class. In a point group,
		// the classes to which the generators go decide where all classes go, so the generators are enough to compare.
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
