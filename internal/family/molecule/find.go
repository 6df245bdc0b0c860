package molecule

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// Find returns the point group of some atoms on Mulliken's axes, with its field Molecule set. The tolerance is a
// length. The package comment lists the steps.
func Find(j *job.Job, catalog point.Catalog, atoms []point.Atom, tolerance float64) (*point.Group, error) {
	c, err := newCloud(j, atoms, tolerance)
	if err != nil {
		return nil, err
	}
	l := c.bestLine()
	if l.miss <= c.tolerance {
		return c.linearGroup(j, catalog, l)
	}
	all, err := c.symmetries(j)
	if err != nil {
		return nil, err
	}
	// The first group beyond the tolerance, going down from the largest, gets a remark.
	var remarks []string
	if name, miss := l.groupWithin(c.widest); name != "" && c.moments == nil {
		remarks = c.remarkOnLarger(name, miss)
	}
	orders := c.groupOrders(all)
	for _, order := range slices.Backward(orders) {
		if remarks == nil && all[order-1].miss > c.tolerance {
			if f, err := c.settle(j, catalog, all[:order]); err == nil {
				remarks = c.remarkOnLarger(f.model.Title, all[order-1].miss)
			}
		}
	}
	holding := slices.DeleteFunc(all, func(s symmetry) bool { return s.miss > c.tolerance })
	f, err := c.largestGroup(j, catalog, holding, slices.Contains(orders, len(holding)))
	if err != nil {
		return nil, err
	}
	if f.model.N < len(holding) {
		const remark = "the operations that hold within %g form no group, so the largest group among them was taken"
		remarks = append([]string{fmt.Sprintf(remark, tolerance)}, remarks...)
	}
	return c.finiteGroup(j, catalog, f, remarks)
}

// largestGroup returns the largest point group among the symmetries that hold, which go by ascending miss. If isClosed
// is true, their permutations are known to be a group.
func (c *cloud) largestGroup(j *job.Job, catalog point.Catalog, holding []symmetry, isClosed bool) (fitting, error) {
	group := holding
	if !isClosed {
		elements, err := finite.LargestClosed(j, len(holding), func(a, b int) int {
			return slices.IndexFunc(holding, func(s symmetry) bool { return s.is(holding[a], holding[b]) })
		})
		if err != nil {
			return fitting{}, err
		}
		group = finite.Compose(holding, elements)
	}
	f, err := c.settle(j, catalog, group)
	// The permutations may be a group although no point group acts in that way. Then the worst symmetry has to go.
	if errors.Is(err, job.ErrInvalid) && len(holding) > 1 {
		return c.largestGroup(j, catalog, holding[:len(holding)-1], false)
	}
	return f, err
}

// remarkOnLarger returns the remark that a group holds at a larger tolerance, which it rounds up to two digits.
func (c *cloud) remarkOnLarger(name string, miss float64) []string {
	length := miss * c.radius
	unit := math.Pow(10, math.Floor(math.Log10(length))-1)
	return []string{fmt.Sprintf("a tolerance of %.2g would give %s", math.Floor(length/unit+1)*unit, name)}
}

// A fitting is a group of the catalog in a frame, with the permutation of the atoms for each of its elements.
type fitting struct {
	model  *core.Group
	frame  euclid.Matrix
	images [][]int
}

// symmetries returns the operations of a fitting in the caller's coordinates, with their permutations.
func (f fitting) symmetries() (all []symmetry) {
	for x, op := range point.Turned(f.model.Space().Operations, f.frame.Transpose()) {
		all = append(all, symmetry{Operation: op, images: f.images[x]})
	}
	return all
}

// symmetrized returns the mean of some vectors, one for each atom, over a group. The function matrix says how an
// operation acts on them.
func symmetrized(
	group []symmetry, vectors []euclid.Vector, matrix func(action.Operation) euclid.Matrix,
) []euclid.Vector {
	means := make([]euclid.Vector, len(vectors))
	for _, s := range group {
		m := matrix(s.Operation).Scale(1 / float64(len(group)))
		for i, image := range s.images {
			means[image] = means[image].Add(m.Apply(vectors[i]))
		}
	}
	return means
}

// settle turns operations whose permutations are a group into an exact point group. Each was fitted alone, so their
// matrices multiply only roughly. Averaging the atoms over them and fitting them again squares that error.
func (c *cloud) settle(j *job.Job, catalog point.Catalog, group []symmetry) (f fitting, err error) {
	// After a round that moves no operation by more than settled, the error is the square of that.
	const mostRounds, settled = 20, 1e-7
	group, places := slices.Clone(group), c.positions
	for round, moved := 0, 1.0; round < mostRounds && moved > settled && j.Err() == nil; round++ {
		places, moved = symmetrized(group, places, action.Operation.Matrix), 0
		for i, s := range group {
			group[i].Operation = fit(s.Operation, places, permuted(places, s.images))
			moved = max(moved, s.Distance(group[i].Operation))
		}
	}
	if err := j.Err(); err != nil {
		return f, err
	}
	shape, err := point.NewShape(j, catalog, each.Map(group, func(s symmetry) action.Operation { return s.Operation }))
	if err != nil {
		return f, err
	}
	// A group with a single axis takes its x from the hint. If the axis is near that x, the noise would decide instead.
	hint := euclid.Identity()
	if slices.ContainsFunc(group, func(s symmetry) bool { return s.Axis().Norm() > settled && isNearX(s.Axis()) }) {
		hint = euclid.Matrix{{0, 1, 0}, {0, 0, 1}, {1, 0, 0}}
	}
	for frame := range shape.Frames(hint) {
		next := fitting{model: shape.Model, frame: frame}
		for _, op := range point.Turned(shape.Model.Space().Operations, frame.Transpose()) {
			if x := op.Find(shape.Operations, point.Digits); x >= 0 {
				next.images = append(next.images, group[x].images)
			}
		}
		if len(next.images) < len(group) {
			break
		}
		deviation := func(frame euclid.Matrix) float64 {
			turned := fitting{next.model, frame, next.images}
			return c.deviation(symmetrized(turned.symmetries(), c.positions, action.Operation.Matrix))
		}
		if exact, ok := c.exactAxes(frame, deviation); ok {
			next.frame = exact
			return next, nil
		}
		if f.model == nil {
			f = next
		}
	}
	if f.model == nil {
		return f, fmt.Errorf("%w: the operations are no point group", job.ErrInvalid)
	}
	return f, nil
}

// finiteGroup returns the group of a fitting on Mulliken's axes, with its molecule.
func (c *cloud) finiteGroup(j *job.Job, catalog point.Catalog, f fitting, remarks []string) (*point.Group, error) {
	group := f.symmetries()
	places := symmetrized(group, c.positions, action.Operation.Matrix)
	p, err := point.Place(j, catalog, f.model, f.frame, nil, 0)
	if err != nil {
		return nil, err
	}
	if frame := c.mullikenFrame(p, places); frame != p.Frame {
		p, err = point.Place(j, catalog, f.model, frame, nil, 0)
		if err != nil {
			return nil, err
		}
	}
	operations := p.Single.Space().Operations
	fitted := each.Map(group, func(s symmetry) action.Operation { return s.Operation })
	images := each.Map(operations, func(op action.Operation) []int { return f.images[op.Find(fitted, point.Digits)] })
	p.SetMolecule(c.molecule(places, remarks))
	p.Molecule.Images = func(op action.Operation) []int { return images[op.InSpace().Find(operations, point.Digits)] }
	if c.moments != nil {
		moments := each.Map(c.atoms, func(atom point.Atom) euclid.Vector { return atom.Moment })
		for i, moment := range symmetrized(group, moments, onAxial) {
			p.Molecule.Atoms[i].Moment = moment
		}
	}
	return p, nil
}

// molecule returns the record of the atoms at their symmetrized places, still without its function Images.
func (c *cloud) molecule(places []euclid.Vector, remarks []string) *point.Molecule {
	m := &point.Molecule{Atoms: slices.Clone(c.atoms), Places: places, Remarks: remarks}
	for i, place := range places {
		m.Atoms[i].Position = c.mean.Add(place.Scale(c.radius))
		m.Atoms[i].Moment = [3]float64{} // finiteGroup fills in the moments that count
	}
	m.Remarks = append(m.Remarks, point.RemarkOnFaint(c.atoms)...)
	if deviation := c.deviation(places); deviation > rounding {
		m.Deviation = deviation * c.radius
	}
	return m
}
