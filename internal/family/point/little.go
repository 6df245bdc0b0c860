package point

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// An Orbit, or star, is the list of the images of a vector under a group, starting with the vector itself.
// The images are in the order of the left cosets of the little group, the subgroup that keeps the vector fixed.
type Orbit struct {
	Vectors  []euclid.Vector
	Elements []int // for each image, the least element that takes Vectors[0] to it

	group  *core.Group
	little []int   // the elements of the little group, ascending
	place  []int32 // element x takes Vectors[0] to Vectors[place[x]]
}

// NewOrbit returns the orbit of a polar vector under a point group or double group. It refuses a vector so near to an
// axis or a mirror that it is unclear whether the user meant it to lie there.
func NewOrbit(g *core.Group, v euclid.Vector) (*Orbit, error) {
	// An element counts as keeping the unit vector if it displaces it by at most kept, as rounding to four decimals
	// may. A displacement between kept and moved might come from rounding to three decimals, and is refused.
	const kept, moved = 2 * Digits, 20 * Digits
	if !v.Finite() {
		return nil, fmt.Errorf("%w: the vector is %v", job.ErrInvalid, v)
	}
	o, ops := &Orbit{group: g}, g.Space().Operations
	for x, op := range ops {
		switch miss := op.Matrix().Apply(v.Unit()).Sub(v.Unit()).Norm(); {
		case miss <= kept:
			o.little = append(o.little, x)
		case miss <= moved:
			return nil, fmt.Errorf("%w: %s moves %v by only %.2g of its length; give five digits if it is to stay",
				job.ErrInvalid, g.Name(x), v, miss)
		}
	}
	if g.Generate(o.little...).Order() != len(o.little) {
		return nil, fmt.Errorf("%w: %v is too near an axis of %v to tell which elements keep it", job.ErrInvalid, v, g)
	}
	// Replace the typed vector by its mean over the little group, which that group keeps exactly.
	var mean euclid.Matrix
	for _, x := range o.little {
		mean = mean.Add(ops[x].Matrix())
	}
	v = mean.Scale(1 / float64(len(o.little))).Apply(v)
	o.Elements, o.place = g.LeftCosets(g.Whole().Elements, o.little)
	for _, x := range o.Elements {
		o.Vectors = append(o.Vectors, Tidy(ops[x].Matrix().Apply(v)))
	}
	return o, nil
}

// Tidy replaces each coordinate that is an integer up to rounding, such as a zero, by that integer.
func Tidy(v euclid.Vector) euclid.Vector {
	const rounding = 1e-14
	for i, whole := range v.Round() {
		if math.Abs(v[i]-whole) <= rounding*v.Largest() {
			v[i] = whole + 0 // adding 0 turns −0 into +0
		}
	}
	return v
}

// Rep returns the permutation representation of the group on the orbit. Basis vector i belongs to Vectors[i].
func (o *Orbit) Rep(j *job.Job) (*core.Rep, error) {
	g := o.group
	images := make([][]int, len(g.Generators))
	for s, gen := range g.Generators {
		for _, x := range o.Elements {
			images[s] = append(images[s], int(o.place[g.Mul(gen, x)]))
		}
	}
	return permuting(j, g, images, "star")
}

// permuting returns the representation in which generator s takes basis vector i to basis vector images[s][i].
func permuting(j *job.Job, g *core.Group, images [][]int, title string) (*core.Rep, error) {
	r, err := g.MonomialRep(j, images, nil)
	if err != nil {
		return nil, err
	}
	r.Title = title
	return r, nil
}

// Little returns the subgroup that keeps Vectors[0], with the labels and bases of its model in the catalog.
//
// It places the model at the uppermost vector of the orbit, in the first frame, and conjugates from there. So the
// little groups of all vectors of one orbit have matching labels and matrices. "Uppermost" and "first" refer to the
// group's own frame, and so do not depend on how the whole group is turned.
func (o *Orbit) Little(j *job.Job, catalog Catalog) (*core.Group, error) {
	g, ops := o.group, o.group.Space().Operations
	if !canLabel(g) {
		return nil, fmt.Errorf(
			"%w: little groups are labelled in point groups up to order %d, and in their whole double groups",
			job.ErrInvalid, MaxOrder)
	}
	own, err := ownFrame(j, catalog, g)
	if err != nil {
		return nil, err
	}
	// The carrier takes the uppermost vector to Vectors[0]. A rotation is preferred, since it keeps helicities.
	carrier := slices.MinFunc(g.Whole().Elements, func(x, y int) int {
		v, w := o.Vectors[o.place[g.Inv(x)]], o.Vectors[o.place[g.Inv(y)]]
		return cmp.Or(euclid.Upward(own.Apply(w.Unit()), own.Apply(v.Unit()), Digits), rank(ops[x])-rank(ops[y]))
	})
	// upper is the little group of the uppermost vector, in the coordinates of the group's own frame.
	upper := each.Map(o.little, func(x int) action.Operation { return ops[g.Conj(x, carrier)].Turned(own) })
	model, frame, err := Label(j, catalog, upper)
	if err != nil {
		return nil, err
	}
	// In Cs, z is the normal of the mirror, and its sign decides between the spinors F1 and F2 of lattice QCD.
	// The tables of that field take the normal with a positive x coordinate.
	if strings.HasPrefix(model.Title, "Cs") && frame[2][0] < -Digits {
		frame = euclid.Matrix{frame[0], frame.Row(1).Scale(-1), frame.Row(2).Scale(-1)}
	}
	// Find the model's generators in g, first at the uppermost vector, and then conjugated to Vectors[0].
	gens, ok := locate(g, Images(model, frame.Mul(own)), blur)
	if !ok {
		return nil, errNoGroup(len(upper))
	}
	for s, x := range gens {
		gens[s] = g.Conj(x, g.Inv(carrier))
	}
	return embedding.SubgroupLike(j, g, model, gens)
}

// rank orders the candidates for a carrier. Rotations come before improper operations. Within each kind, in a double
// group, those that turn by at most half a turn come first.
func rank(op action.Operation) int {
	rank := 0
	if op.Improper {
		rank = 2
	}
	if op.Spinor && op.Quaternion[0] < -exactly {
		rank++
	}
	return rank
}

// inSpace returns the distinct operations in a list once full turns are ignored. Of a double group, that leaves the
// point group.
func inSpace(ops []action.Operation) []action.Operation {
	var distinct []action.Operation
	for _, op := range ops {
		if op.InSpace().Find(distinct, blur) < 0 {
			distinct = append(distinct, op.InSpace())
		}
	}
	return distinct
}

// Label returns the model and the first frame of a point group or double group, given all its operations.
// For a double group, the model is the catalog's double group.
func Label(j *job.Job, catalog Catalog, all []action.Operation) (*core.Group, euclid.Matrix, error) {
	shape, err := NewShape(j, catalog, inSpace(all))
	if err != nil {
		return nil, euclid.Matrix{}, err
	}
	frame, err := shape.Frame()
	if err != nil || !all[0].Spinor {
		return shape.Model, frame, err
	}
	double, err := catalog(j, shape.Model.Title+"*")
	return double, frame, err
}

// ownFrame returns the frame in which the generators of g are the model's generators, one by one. If there is none, it
// returns the first frame. A twin has such a frame, and so labels its little groups as its model does.
func ownFrame(j *job.Job, catalog Catalog, g *core.Group) (euclid.Matrix, error) {
	shape, err := NewShape(j, catalog, inSpace(g.Space().Operations))
	if err != nil {
		return euclid.Matrix{}, err
	}
	model, err := catalog(j, starredLike(g, shape.Model.Title))
	if err != nil {
		return euclid.Matrix{}, err
	}
	gens := finite.Compose(g.Space().Operations, g.Generators)
	same := func(model, own action.Operation) bool { return model.Distance(own) <= blur }
	for frame := range shape.Frames(euclid.Identity()) {
		if slices.EqualFunc(Images(model, frame), gens, same) {
			return frame, nil
		}
	}
	return shape.Frame()
}

// Check returns an error unless g is a point group or double group with at least one generator.
func Check(g *core.Group) error {
	switch {
	case g.Space() == nil:
		return fmt.Errorf("%w: %v is no point group or double group; space.Identify makes one of 3×3 matrices",
			job.ErrInvalid, g)
	case len(g.Generators) == 0:
		return fmt.Errorf("%w: %v has no generator to carry a dimension", job.ErrInvalid, g)
	}
	return nil
}

// canLabel reports whether g can be matched with a model. It must be a point group of at most MaxOrder operations, or
// the whole double group of one, and not a subgroup that lacks the full turn.
func canLabel(g *core.Group) bool {
	if g.IsDouble() {
		return g.Space().FullTurn() != 0 && g.N <= 2*MaxOrder
	}
	return g.Space() != nil && g.N <= MaxOrder
}

// Entry returns the model of a point group or double group g, and for each element of the model the element of g that
// corresponds to it in the first frame. If g cannot be matched with a model, it returns g and the identity map.
//
// The catalog has D2d and D3h on a second set of axes too, as -4m2 and -6m2. If g has exactly the operations of one
// of these, that group is the model, and each element corresponds to the same operation.
func Entry(j *job.Job, catalog Catalog, g *core.Group) (*core.Group, []int, error) {
	if !canLabel(g) {
		return g, g.Whole().Elements, nil
	}
	model, frame, err := Label(j, catalog, g.Space().Operations)
	if err != nil {
		return nil, nil, err
	}
	if name := map[string]string{"D2d": "-4m2", "D3h": "-6m2"}[strings.TrimSuffix(model.Title, "*")]; name != "" {
		second, err := catalog(j, starredLike(g, name))
		if err != nil {
			return nil, nil, err
		}
		if image, ok := locate(g, second.Space().Operations, Digits); ok {
			return second, image, nil
		}
	}
	image, _ := locate(g, Turned(model.Space().Operations, frame.Transpose()), blur)
	return model, image, nil
}
