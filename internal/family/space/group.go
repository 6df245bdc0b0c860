package space

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// A Group is a space group, with or without time reversal. Its exported fields refer to the user's cell and axes.
// Its cosets are numbered by their linear parts in the grey group of its class, as the package comment explains.
type Group struct {
	core.Held[Group]
	Title   string        // the symbol, or else a phrase that names the class
	Limits  job.Limits    // the default limits for later calls on the group
	Lattice euclid.Matrix // its rows are the Cartesian vectors of the user's cell
	Frame   euclid.Matrix // its rows are the catalog's x, y and z in the user's Cartesian axes
	// Carried is nil if the labels refer to the user's own cell and origin. Otherwise they are those of this setting.
	Carried *Setting
	Tabled  []Tabled // the labels from a user's tables, which replace the library's own

	*class
	members     []int             // the numbers of the cosets, ascending, so the unitary ones come first
	cosets      []coset           // indexed by those numbers; the other entries are zero
	byLinear    map[Operation]int // the number of the coset that has each linear part in the user's cell
	toPrimitive euclid.Matrix     // takes a position from the user's cell to the primitive cell
	toCell      euclid.Matrix     // the inverse; its transpose takes a wave vector to the primitive cell
	cartesian   euclid.Matrix     // takes a wave vector from the primitive cell to the catalog's axes, up to a scale

	listed     []Operation           // the user's operations, without repeats; nil if the group came from atoms
	pointGroup job.Lazy[point.Group] // the cache of the method PointGroup
	standard   job.Lazy[Setting]     // the cache of the method Standard
}

// A coset is the set of all operations with one linear part. They differ by lattice translations.
// Its leader is the member with the least translation, as [roll.leaders] defines it.
type coset struct {
	leader   Operation     // in the user's cell
	rotation euclid.Matrix // the leader's rotation in the primitive cell, with integer entries
	shift    euclid.Vector // the leader's translation in the primitive cell
	onWaves  euclid.Matrix // its action on wave vectors: the inverse transpose, negated by time reversal
}

// apply returns the image of a position in the primitive cell under the leader.
func (c *coset) apply(position euclid.Vector) euclid.Vector {
	return c.rotation.Apply(position).Add(c.shift)
}

// New returns the space group that has all translations of a lattice, whose vectors are the rows of the matrix, and
// the given operations. These must be all operations of that cell, including its pure translations.
// The catalog's z and x will lie along the Cartesian directions z and x. A zero vector leaves that axis open.
func New(j *job.Job, classes *Classes, lattice euclid.Matrix, ops []Operation, z, x euclid.Vector) (*Group, error) {
	cell, err := point.Cell(lattice)
	if err != nil {
		return nil, err
	}
	all, err := newRoll(j, cell, ops)
	if err != nil {
		return nil, err
	}
	// The pure translations in the cell decide the primitive cell.
	var centrings []euclid.Vector
	for _, i := range all.alike[Identity()] {
		centrings = append(centrings, all.list[i].Translation)
	}
	g := &Group{Lattice: lattice, listed: all.list, toPrimitive: primitive(cell, centrings)}
	if err := g.assemble(j, classes, all.leaders(), z, x); err != nil {
		return nil, err
	}
	g.Title = "a space group of class " + g.single.Title
	if g.HasReversal() {
		g.Title = "a magnetic space group of class " + g.single.Title
	}
	return g, g.checkCarries()
}

// assemble completes a group that has only its Lattice, its toPrimitive and perhaps a setting that it carries. It is
// given the leader of each coset, and the axes as for [New].
func (g *Group) assemble(j *job.Job, classes *Classes, leaders []Operation, z, x euclid.Vector) error {
	cell, err := point.Cell(g.Lattice)
	if err != nil {
		return err
	}
	// The lengths of the cell called ruler decide which wave vectors are the shortest.
	ruler := cell
	if g.Carried != nil {
		frame := g.Carried.frame(cell)
		if z == (euclid.Vector{}) && x == z {
			z, x = frame[2], frame[0]
		}
		ruler = g.Carried.idealCell(frame)
		g.toPrimitive = Reduce(g.toPrimitive, ruler.Inverse())
	}
	g.Limits, g.byLinear, g.toCell = j.Limits, map[Operation]int{}, g.toPrimitive.Inverse()
	places, err := g.orient(j, classes, cell, leaders, z, x)
	if err != nil {
		return err
	}
	// File each leader under its number in the grey group.
	g.cosets = make([]coset, g.grey.N)
	var mean euclid.Matrix
	for i, op := range leaders {
		x := places[i]
		rotation := op.matrix().In(g.toPrimitive).Map(euclid.Vector.Round)
		onWaves := rotation.Dual()
		// The matrix from the primitive cell to the catalog's axes has only the digits of the user's lattice. Its
		// sum over the group has the symmetry exactly, so that lengths which should be equal are so up to rounding.
		back := g.single.Space().Operations[x].Matrix().Transpose()
		mean = mean.Add(back.Mul(g.Frame).Mul(ruler.Transpose()).Mul(g.toCell).Mul(rotation))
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
	g.Hold(g)
	return nil
}

// leaders returns the leader of each linear part.
func (r *roll) leaders() (leaders []Operation) {
	for i, op := range r.list {
		if alike := r.alike[op.linear()]; alike[0] == i {
			leaders = append(leaders, leaderAmong(finite.Compose(r.list, alike)))
		}
	}
	return leaders
}

// leaderAmong returns the leader of a coset, given its operations in one cell. Of their translations, reduced to the
// cell, it takes the one with the least sum of coordinates, then with the least x, and then with the least y.
func leaderAmong(alike []Operation) (leader Operation) {
	if alike[0].linear() == Identity() {
		return Identity()
	}
	least := euclid.Vector{math.Inf(1)}
	for _, op := range alike {
		t := op.inCell().Translation
		key := euclid.Vector{t[0] + t[1] + t[2], t[0], t[1]}
		if euclid.Compare(key, least, slack, [3]int{0, 1, 2}) < 0 {
			leader, least = op.inCell(), key
		}
	}
	return leader
}

// orient sets g.class and g.Frame. It returns, for each leader, the element of the catalog's point group that the
// leader's rotation is.
//
// If z or x is stated, the frame has those axes. Otherwise it has the Cartesian axes if they fit. Failing that, its z
// is as near to the cell's c as can be, and then its x to the cell's a.
func (g *Group) orient(
	j *job.Job, classes *Classes, cell euclid.Matrix, leaders []Operation, z, x euclid.Vector,
) ([]int, error) {
	// ops has the Cartesian rotation of each leader. With time reversal, two leaders may have the same.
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
		// Take the first frame anew, in coordinates that have z along c and x toward a.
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

// checkCarries returns an error unless the carries are near enough to integer vectors to be rounded. In a very skew
// cell or a large supercell they may not be, since the change to the primitive cell magnifies the errors of the
// translations. It checks the product of each coset with each generator.
func (g *Group) checkCarries() error {
	const doubt = 0.05
	for _, y := range g.grey.Generate(g.members...).Gens {
		for _, x := range g.members {
			if g.carry(x, y).Fraction().Largest() > doubt {
				return fmt.Errorf("%w: in this cell, the translations of %v and %v need more digits",
					job.ErrInvalid, g.cosets[x].leader, g.cosets[y].leader)
			}
		}
	}
	return nil
}

func (g *Group) String() string { return g.Title }

// Class returns the name of the point group that the rotations form.
func (g *Group) Class() string { return g.single.Title }

// Name returns the catalog's name for the rotation of one of the group's operations, such as C4(z).
// With time reversal, the name starts with T*.
func (g *Group) Name(op Operation) string {
	name := g.single.Name(g.byLinear[op.linear()] % g.single.N)
	if op.Reversal {
		return "T*" + name
	}
	return name
}

// HasReversal reports whether any operation has time reversal.
func (g *Group) HasReversal() bool { return g.reversed(slices.Max(g.members)) }

// reversed reports whether the operations of coset x reverse time.
func (g *Group) reversed(x int) bool { return x >= g.single.N }

// An element is any operation of the group, in the form in which products are exact: the leader of a coset, followed
// by a lattice translation.
//
// It also has a sign for spinors. On those, a leader stands for its rotation by at most half a turn, and a product of
// leaders may differ from a leader by a full turn, the rotation by 2π.
type element struct {
	x      int           // the number of the coset
	t      euclid.Vector // the lattice translation, as integers in the primitive cell
	turned bool          // a full turn follows, which is −1 on spinors
}

// carry returns the lattice translation t with leader(x)·leader(y) = t·leader(xy), in the primitive cell.
// It has the errors of the user's translations, and the caller rounds it to integers.
func (g *Group) carry(x, y int) euclid.Vector {
	return g.cosets[x].apply(g.cosets[y].shift).Sub(g.cosets[g.grey.Mul(x, y)].shift)
}

// mul returns the element that does b and then a.
func (g *Group) mul(a, b element) element {
	n, x := g.single.N, g.grey.Mul(a.x, b.x)
	turned := g.double.Mul(g.lift[a.x%n], g.lift[b.x%n]) != g.lift[x%n]
	// On spinors, the square of time reversal is a full turn.
	if g.reversed(a.x) && g.reversed(b.x) {
		turned = !turned
	}
	t := g.carry(a.x, b.x).Round().Add(a.t).Add(g.cosets[a.x].rotation.Apply(b.t))
	return element{x, t, turned != (a.turned != b.turned)}
}

// inv returns the inverse of a. The leader b of the inverse coset undoes a except for a translation and perhaps a full
// turn, which are then undone too.
func (g *Group) inv(a element) element {
	b := element{x: g.grey.Inv(a.x)}
	rest := g.mul(b, a)
	return element{b.x, rest.t.Scale(-1), rest.turned}
}

// locate converts an operation in the user's cell, with any lattice translation in it, to an element without a full
// turn. It returns an error if the operation is not in the group.
func (g *Group) locate(op Operation) (element, error) {
	x, ok := g.byLinear[op.linear()]
	if !ok {
		return element{}, fmt.Errorf("%w: %v is no operation of %v: none has its rotation and its reversal",
			job.ErrInvalid, op, g)
	}
	t := g.toPrimitive.Apply(op.Translation).Sub(g.cosets[x].shift)
	if !(g.toCell.Apply(t.Fraction()).Largest() <= 2*slack && t.Largest() <= largest*largest) {
		return element{}, fmt.Errorf("%w: %v is no operation of %v: it differs from %v by no lattice translation",
			job.ErrInvalid, op, g, g.cosets[x].leader)
	}
	return element{x: x, t: t.Round()}, nil
}

// Spinor returns the 2×2 matrix of an operation on a spin ½ along the Cartesian z, with the sign that the spinor irreps
// use. Time reversal is −iσy·K, where K is the complex conjugation. The matrix includes −iσy, but not K.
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

// leadersOf returns the leaders of the cosets with the given numbers, in the user's cell.
func (g *Group) leadersOf(cosets []int) []Operation {
	return each.Map(cosets, func(x int) Operation { return g.cosets[x].leader })
}
