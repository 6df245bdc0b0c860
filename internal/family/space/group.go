package space

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Group is a space group. Inside, all coordinates are those of a primitive cell, and each coset of the lattice has
// the number of its linear part in the grey group of its class.
type Group struct {
	core.Held[Group]
	Title      string
	Limits     job.Limits
	Lattice    euclid.Matrix
	Frame      euclid.Matrix // its rows are the catalog's axes
	Operations []Operation   // the user's, without repeats

	*class
	members     []int // the cosets, ascending, and so the unitary ones first
	cosets      []coset
	byLinear    map[Operation]int
	toPrimitive euclid.Matrix // for positions
	toCell      euclid.Matrix
	cartesian   euclid.Matrix // takes a wave vector to the catalog's axes
}

// A coset of the lattice is known by its leader, the operation in it with the least translation.
type coset struct {
	leader   Operation // in the user's cell
	rotation euclid.Matrix
	shift    euclid.Vector
	onWaves  euclid.Matrix
}

// New returns the group of all operations in a cell. The catalog's z and x lie along the given directions, unless those are zero.
func New(j *job.Job, classes *Classes, lattice euclid.Matrix, ops []Operation, z, x euclid.Vector) (*Group, error) {
	cell, err := point.Cell(lattice)
	if err != nil {
		return nil, err
	}
	all, err := newRoll(j, cell, ops)
	if err != nil {
		return nil, err
	}
	g := &Group{Limits: j.Limits, Lattice: lattice, Operations: all.list, byLinear: map[Operation]int{}}
	var centrings []euclid.Vector
	for _, i := range all.alike[Identity()] {
		centrings = append(centrings, all.list[i].Translation)
	}
	g.toPrimitive = primitive(cell, centrings)
	g.toCell = g.toPrimitive.Inverse()
	leaders := all.leaders()
	places, err := g.orient(j, classes, cell, leaders, z, x)
	if err != nil {
		return nil, err
	}
	g.cosets = make([]coset, g.grey.N)
	var mean euclid.Matrix
	for i, op := range leaders {
		x := places[i]
		rotation := op.matrix().In(g.toPrimitive).Map(euclid.Vector.Round)
		onWaves := rotation.Dual()
		// The mean is a lattice with exactly the symmetry, so that equal lengths are so to rounding.
		mean = mean.Add(g.single.Space().Operations[x].Matrix().Transpose().Mul(g.Frame).Mul(cell.Transpose()).Mul(g.toCell).Mul(rotation))
		if op.Reversal {
			x += g.single.N
			onWaves = onWaves.Scale(-1)
		}
		g.cosets[x] = coset{op, rotation, g.toPrimitive.Apply(op.Translation), onWaves}
		g.byLinear[op.linear()] = x
		g.members = append(g.members, x)
	}
	slices.Sort(g.members)
	g.cartesian = mean.Dual()
	g.Title = "a space group of class " + g.single.Title
	if g.HasReversal() {
		g.Title = "a magnetic space group of class " + g.single.Title
	}
	return g.Hold(g), g.checkCarries()
}

// leaders returns for each linear part the operation whose translation is least in its sum, and then by coordinates.
func (r *roll) leaders() (leaders []Operation) {
	for i, op := range r.list {
		alike := r.alike[op.linear()]
		if alike[0] != i {
			continue
		}
		least := slices.MinFunc(alike, func(a, b int) int {
			v, w := r.list[a].inCell().Translation, r.list[b].inCell().Translation
			return euclid.Compare(euclid.Vector{v[0] + v[1] + v[2], v[0], v[1]}, euclid.Vector{w[0] + w[1] + w[2], w[0], w[1]}, slack, [3]int{0, 1, 2})
		})
		if op.linear() == Identity() {
			leaders = append(leaders, Identity())
		} else {
			leaders = append(leaders, r.list[least].inCell())
		}
	}
	return leaders
}

// orient sets the class and the frame, and returns the element of the class that each operation is.
// Unless axes are stated or the Cartesian ones fit, z is as near to c as can be, and then x to a.
func (g *Group) orient(j *job.Job, classes *Classes, cell euclid.Matrix, leaders []Operation, z, x euclid.Vector) ([]int, error) {
	var ops, distinct []action.Operation
	for _, leader := range leaders {
		op := action.FromMatrix(leader.matrix().In(cell.Transpose()).Orthogonal())
		ops = append(ops, op)
		if op.Find(distinct, apart) < 0 {
			distinct = append(distinct, op)
		}
	}
	shape, err := point.NewShape(j, classes.catalog, distinct)
	if err != nil {
		return nil, err
	}
	g.Frame, err = shape.Along(z, x)
	if err == nil && z.Add(x) == (euclid.Vector{}) && g.Frame.Distance(euclid.Identity()) > apart {
		ofCell := point.NewFrame(cell[2], cell[0])
		shape.Operations = point.Turned(distinct, ofCell)
		g.Frame, err = shape.Frame()
		g.Frame = g.Frame.Mul(ofCell)
	}
	if err != nil {
		return nil, err
	}
	g.Frame = g.Frame.Map(point.Tidy)
	g.class, err = classes.named(j, shape.Model.Title)
	if err != nil {
		return nil, err
	}
	find := func(op action.Operation) int { return op.Find(g.single.Space().Operations, apart) }
	return each.Map(point.Turned(ops, g.Frame), find), nil
}

// checkCarries makes sure that the digits of the translations decide each product, which in a very skew cell they may not.
func (g *Group) checkCarries() error {
	const doubt = 0.05
	for _, y := range g.grey.Generate(g.members...).Gens {
		for _, x := range g.members {
			if g.carry(x, y).Fraction().Largest() > doubt {
				return fmt.Errorf("%w: in this cell, the translations of %v and %v need more digits", job.ErrInvalid, g.cosets[x].leader, g.cosets[y].leader)
			}
		}
	}
	return nil
}

// Along returns the same group with other axes.
func (g *Group) Along(j *job.Job, z, x euclid.Vector) (*Group, error) {
	turned, err := New(j, g.all, g.Lattice, g.Operations, z, x)
	if err != nil {
		return nil, err
	}
	turned.Title = g.Title
	return turned, nil
}

// Grey returns the group in which every operation also comes with time reversal, on the same axes.
func (g *Group) Grey(j *job.Job) (*Group, error) {
	reversal := Identity()
	reversal.Reversal = true
	if _, err := g.locate(reversal); err == nil {
		return g, nil
	}
	ops := slices.Clone(g.Operations)
	for _, op := range g.Operations {
		ops = append(ops, reversal.Mul(op))
	}
	grey, err := New(j, g.all, g.Lattice, ops, g.Frame[2], g.Frame[0])
	if err != nil {
		return nil, err
	}
	grey.Title = g.Title + " with time reversal"
	return grey, nil
}

func (g *Group) String() string { return g.Title }

// Class returns the name of the point group that the rotations form.
func (g *Group) Class() string { return g.single.Title }

// Name returns what the linear part of one of the group's operations is called in its class.
func (g *Group) Name(op Operation) string {
	name := g.single.Name(g.byLinear[op.linear()] % g.single.N)
	if op.Reversal {
		return "T*" + name
	}
	return name
}

// HasReversal reports whether any operation has time reversal.
func (g *Group) HasReversal() bool { return g.reversed(slices.Max(g.members)) }

func (g *Group) reversed(x int) bool { return x >= g.single.N }

// An element is the leader of a coset, and then a lattice translation and perhaps a full turn.
type element struct {
	x      int
	t      euclid.Vector
	turned bool
}

// carry returns the lattice translation by which the product of two leaders misses a leader, up to their digits.
func (g *Group) carry(x, y int) euclid.Vector {
	a := &g.cosets[x]
	return a.rotation.Apply(g.cosets[y].shift).Add(a.shift).Sub(g.cosets[g.grey.Mul(x, y)].shift)
}

func (g *Group) mul(a, b element) element {
	n, x := g.single.N, g.grey.Mul(a.x, b.x)
	turned := g.double.Mul(g.lift[a.x%n], g.lift[b.x%n]) != g.lift[x%n]
	if g.reversed(a.x) && g.reversed(b.x) {
		turned = !turned
	}
	return element{x, g.carry(a.x, b.x).Round().Add(a.t).Add(g.cosets[a.x].rotation.Apply(b.t)), turned != (a.turned != b.turned)}
}

func (g *Group) inv(a element) element {
	b := element{x: g.grey.Inv(a.x)}
	rest := g.mul(b, a)
	return element{b.x, rest.t.Scale(-1), rest.turned}
}

// locate returns the element that a user's operation is.
func (g *Group) locate(op Operation) (element, error) {
	x, ok := g.byLinear[op.linear()]
	if !ok {
		return element{}, fmt.Errorf("%w: %v is no operation of %v: none has its rotation and its reversal", job.ErrInvalid, op, g)
	}
	t := g.toPrimitive.Apply(op.Translation).Sub(g.cosets[x].shift)
	if !(g.toCell.Apply(t.Fraction()).Largest() <= 2*slack && t.Largest() <= largest*largest) {
		return element{}, fmt.Errorf("%w: %v is no operation of %v: it differs from %v by no lattice translation", job.ErrInvalid, op, g, g.cosets[x].leader)
	}
	return element{x: x, t: t.Round()}, nil
}

// Spinor returns the matrix that an operation has on a spin ½ along the Cartesian z. Time reversal is −iσy·K.
func (g *Group) Spinor(op Operation) (dense.Matrix, error) {
	e, err := g.locate(op)
	if err != nil {
		return dense.Matrix{}, err
	}
	rotation := g.double.Space().Operations[g.lift[e.x%g.single.N]].Turned(g.Frame.Transpose())
	if op.Reversal {
		rotation = rotation.Mul(action.Operation{Quaternion: [4]float64{0, 0, 1, 0}})
	}
	return rotation.OnSpinors().Chop(dense.UnitNoise), nil
}

// leadersOf returns the leaders of some cosets.
func (g *Group) leadersOf(cosets []int) []Operation {
	return each.Map(cosets, func(x int) Operation { return g.cosets[x].leader })
}
