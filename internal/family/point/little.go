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

// An Orbit is the images of a vector, in the order of the left cosets of its little group.
type Orbit struct {
	Vectors  []euclid.Vector
	Elements []int // the least that leads to each

	group  *core.Group
	little []int
	place  []int32 // of the image under each element
}

// NewOrbit returns the orbit of a polar vector under a point group or double group.
func NewOrbit(g *core.Group, v euclid.Vector) (*Orbit, error) {
	// These are how far an element may seem to move a unit vector with four decimals, and with three.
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
			return nil, fmt.Errorf("%w: %s moves %v by only %.2g of its length; give five digits if it is to stay", job.ErrInvalid, g.Name(x), v, miss)
		}
	}
	if g.Generate(o.little...).Order() != len(o.little) {
		return nil, fmt.Errorf("%w: %v is too near an axis of %v to tell which elements keep it", job.ErrInvalid, v, g)
	}
	// The typed digits stand for a vector that is kept exactly.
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

// Tidy takes the rounding out of the coordinates that are integers, such as zeros.
func Tidy(v euclid.Vector) euclid.Vector {
	const rounding = 1e-14
	for i, whole := range v.Round() {
		if math.Abs(v[i]-whole) <= rounding*v.Largest() {
			v[i] = whole + 0 // not −0
		}
	}
	return v
}

// Rep returns the representation that permutes the vectors.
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

// permuting returns the representation in which the generators permute the basis.
func permuting(j *job.Job, g *core.Group, images [][]int, title string) (*core.Rep, error) {
	r, err := g.MonomialRep(j, images, nil)
	if err != nil {
		return nil, err
	}
	r.Title = title
	return r, nil
}

// Little returns the subgroup that keeps the first vector. It has the labels and bases of the catalog,
// in the first frame of the little group of the uppermost vector, as an element carries that frame along.
func (o *Orbit) Little(j *job.Job, catalog Catalog) (*core.Group, error) {
	g, ops := o.group, o.group.Space().Operations
	if !canLabel(g) {
		return nil, fmt.Errorf("%w: little groups are labelled in point groups up to order %d, and in their whole double groups", job.ErrInvalid, MaxOrder)
	}
	own, err := ownFrame(j, catalog, g)
	if err != nil {
		return nil, err
	}
	// The carrier takes the uppermost vector to the first. A rotation is preferred, since it keeps helicities.
	carrier := slices.MinFunc(g.Whole().Elements, func(x, y int) int {
		v, w := o.Vectors[o.place[g.Inv(x)]], o.Vectors[o.place[g.Inv(y)]]
		return cmp.Or(euclid.Upward(own.Apply(w.Unit()), own.Apply(v.Unit()), Digits), rank(ops[x])-rank(ops[y]))
	})
	upper := each.Map(o.little, func(x int) action.Operation { return ops[g.Conj(x, carrier)].Turned(own) })
	model, frame, err := Label(j, catalog, upper)
	if err != nil {
		return nil, err
	}
	// The side of a lone mirror decides between the lattice's F1 and F2, whose tables take that of positive x.
	if strings.HasPrefix(model.Title, "Cs") && frame[2][0] < -Digits {
		frame = euclid.Matrix{frame[0], frame.Row(1).Scale(-1), frame.Row(2).Scale(-1)}
	}
	gens, ok := locate(g, Images(model, frame.Mul(own)), blur)
	if !ok {
		return nil, errNoGroup(len(upper))
	}
	for s, x := range gens {
		gens[s] = g.Conj(x, g.Inv(carrier))
	}
	return embedding.SubgroupLike(j, g, model, gens)
}

// rank puts rotations before improper operations, and then those by up to half a turn before the others.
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

// inSpace returns the different things that some operations do to space.
func inSpace(ops []action.Operation) []action.Operation {
	var distinct []action.Operation
	for _, op := range ops {
		if op.InSpace().Find(distinct, blur) < 0 {
			distinct = append(distinct, op.InSpace())
		}
	}
	return distinct
}

// Label returns the catalog's group for all operations of a point group or double group, and its first frame.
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

// ownFrame returns the frame in which g has the very generators of the catalog, or else its first.
// So a group that was turned labels its little groups as the catalog's does.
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

// Check refuses a group that does not act on space.
func Check(g *core.Group) error {
	switch {
	case g.Space() == nil:
		return fmt.Errorf("%w: %v is no point group or double group; space.Identify makes one of 3×3 matrices", job.ErrInvalid, g)
	case len(g.Generators) == 0:
		return fmt.Errorf("%w: %v has no generator to carry a dimension", job.ErrInvalid, g)
	}
	return nil
}

// canLabel reports whether g is a point group, or the whole double group of one, whose axes can be told apart.
func canLabel(g *core.Group) bool {
	if g.IsDouble() {
		return g.Space().FullTurn() != 0 && g.N <= 2*MaxOrder
	}
	return g.Space() != nil && g.N <= MaxOrder
}

// Entry returns the catalog's group for a point group or double group, and the element of g that each of its own is.
// It has the very same operations if an entry does, and otherwise lies in the first frame. Any other g is its own entry.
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
