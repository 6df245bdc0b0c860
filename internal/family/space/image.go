package space

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// An image is the finite group of the matrices that some representations of a space group have together. It is built
// without a matrix, in three steps.
//
//  1. The wave vectors of the representations generate a finite grid in the reciprocal cell. Two translations act alike
//     if all wave vectors of the grid give them the same phases.
//  2. Counting such translations as one makes the space group finite, and enumerate lists that group.
//  3. The elements whose trace is the dimension in every representation form the kernel, which is divided out.
//
// The irreps of the image are those irreps of the space group, at the wave vectors of the grid, that take the kernel
// to 1. So they can keep their labels and their bases.
type image struct {
	space   *Group
	given   []*Rep
	grid    grid
	spinors bool      // some state is a spinor, so that the full turn counts
	kernel  []element // generators of the kernel
	members []element // for each element of the image, one element of the space group that it stands for
}

// Image returns the finite group of the matrices that some representations of one space group have together, and each
// representation as one of that group. The space group must have no time reversal, and all wave vectors must be
// rational.
func Image(j *job.Job, reps []*Rep) (*core.Group, []*core.Rep, error) {
	im := &image{space: reps[0].Group, given: reps}
	if im.space.HasReversal() {
		return nil, nil, fmt.Errorf("%w: %v has antiunitary operations, which no matrices of an ordinary group can "+
			"stand for; take the group without time reversal, and add the conjugate to a complex irrep",
			job.ErrInvalid, im.space)
	}
	var weights []algebra.Weight
	for _, r := range reps {
		occupied, err := r.Occupied(j)
		if err != nil {
			return nil, nil, err
		}
		weights = append(weights, occupied...)
	}
	im.spinors = slices.ContainsFunc(weights, func(w algebra.Weight) bool { return w.Spinor })
	var err error
	im.grid, err = im.space.newGrid(j, weights)
	if err != nil {
		return nil, nil, err
	}
	g, err := im.build(j)
	if err != nil {
		return nil, nil, err
	}
	g.Choose = im.irreps
	return g, each.Map(reps, func(r *Rep) *core.Rep { return g.NewRep(im.matrices(g, r), r.String()) }), nil
}

// A grid is a finite group of wave vectors in the primitive cell.
type grid struct {
	n     float64       // the common denominator of their coordinates
	basis euclid.Matrix // triangular; its rows, divided by n, generate the grid and the reciprocal lattice
}

// newGrid returns the grid that some weights generate. It returns an error if one is irrational, or if the grid has
// more points than a group may have elements.
func (g *Group) newGrid(j *job.Job, weights []algebra.Weight) (grid, error) {
	const mostDenominator = 1 << 16
	n := 1
	for _, w := range weights {
		for _, x := range w.K.Fraction() {
			_, denominator, ok := ring.Fraction(x, mostDenominator)
			if !ok {
				return grid{}, fmt.Errorf("%w: the matrices at k = %s form no finite group: "+
					"k must be a fraction with a denominator up to %d",
					job.ErrInvalid, Spell(g.inCell(w.K)), mostDenominator)
			}
			n *= denominator / arith.GCD(n, denominator)
			if err := j.CheckOrder(float64(n)); err != nil {
				return grid{}, fmt.Errorf("the image: %w", err)
			}
		}
	}
	waves := each.Map(weights, func(w algebra.Weight) euclid.Vector { return w.K })
	return grid{float64(n), Triangular(float64(n), waves)}, nil
}

// counts returns how many steps along each row of the basis lead through the grid.
func (q grid) counts() euclid.Vector {
	return euclid.Vector{q.basis[0][0], q.basis[1][1], q.basis[2][2]}.Map(func(x float64) float64 {
		return q.n / math.Abs(x)
	})
}

// points returns all wave vectors of the grid.
func (q grid) points() []euclid.Vector {
	points := []euclid.Vector{{}}
	for axis, count := range q.counts() {
		for i := range len(points) * (int(count) - 1) {
			points = append(points, points[i].Add(q.basis[axis]))
		}
	}
	return each.Map(points, func(k euclid.Vector) euclid.Vector { return k.Scale(1 / q.n).Fraction() })
}

// key returns the same value for two elements if they differ only by what every state ignores: a translation that is 1
// on the whole grid or, without spinors, the full turn.
func (im *image) key(e element) element {
	n := im.grid.n
	phases := im.grid.basis.Apply(e.t).Map(func(x float64) float64 { return x - n*math.Floor(x/n) })
	return element{e.x, phases, e.turned && im.spinors}
}

// enumerate lists the elements that have distinct keys, nearest to the identity first. It also returns, for each
// generator, the table of multiplying by it on the right.
func (im *image) enumerate(j *job.Job, gens []element) (list []element, right [][]int32, err error) {
	counts := im.grid.counts()
	order := counts[0] * counts[1] * counts[2] * float64(len(im.space.members))
	if im.spinors {
		order *= 2
	}
	if err := j.CheckOrder(order); err != nil {
		return nil, nil, fmt.Errorf("the image: %w", err)
	}
	list, right = []element{{}}, make([][]int32, len(gens))
	numbers := map[element]int32{{}: 0}
	for i := 0; i < len(list); i++ {
		for s, gen := range gens {
			next := im.space.mul(list[i], gen)
			number, ok := numbers[im.key(next)]
			if !ok {
				number = int32(len(list))
				numbers[im.key(next)] = number
				list = append(list, next)
			}
			right[s] = append(right[s], number)
		}
		if err := j.Poll(i); err != nil {
			return nil, nil, err
		}
	}
	return list, right, nil
}

// build takes steps 2 and 3, and returns the image with its elements named by their operations.
func (im *image) build(j *job.Job) (*core.Group, error) {
	list, right, err := im.enumerate(j, im.space.withTurn())
	if err != nil {
		return nil, err
	}
	cover, err := core.FromTables(j, right)
	if err != nil {
		return nil, err
	}
	kernel, err := im.findKernel(j, list)
	if err != nil {
		return nil, err
	}
	kernel = cover.Generate(kernel...).Gens
	im.kernel = each.Map(kernel, func(x int) element { return list[x] })
	quotient, projection, err := cover.Quotient(j, kernel)
	if err != nil {
		return nil, err
	}
	// Leave out each generator that the earlier ones give, such as a translation at k = 0. One must remain, to carry
	// the dimension of a representation.
	gens := quotient.Generate(quotient.Generators...).Gens
	if len(gens) == 0 {
		gens = []int{0}
	}
	law, inQuotient, err := quotient.Sub(j, gens)
	if err != nil {
		return nil, err
	}
	first := make([]element, quotient.N) // the first element of the list with each projection
	for x, e := range slices.Backward(list) {
		first[projection[x]] = e
	}
	im.members = each.Map(inQuotient, func(x int) element { return first[x] })
	g := core.NewGroup(law, j.Limits)
	g.Title = "the image of " + im.space.Title
	g.UseList(each.Map(im.members, im.name))
	return g, nil
}

// name returns the name of an element of the image: its operation, and -E for the full turn if that counts.
func (im *image) name(e element) string {
	if e.turned && im.spinors {
		return im.space.operation(e).String() + " -E"
	}
	return im.space.operation(e).String()
}

// findKernel returns the numbers of the elements of a list whose matrix is 1 in all given representations.
func (im *image) findKernel(j *job.Job, list []element) ([]int, error) {
	kernel := arith.Below(len(list))
	for _, r := range im.given {
		c := r.newCensus(j)
		var err error
		kernel = slices.DeleteFunc(kernel, func(x int) bool {
			isOne, failure := c.isOne(list[x])
			err = cmp.Or(err, failure)
			return !isOne
		})
		if err != nil {
			return nil, err
		}
	}
	return kernel, nil
}

// isOne reports whether an element has the unit matrix. It has if, for each weight, its trace is the dimension.
func (c *census) isOne(e element) (bool, error) {
	// The phase of an element that is not 1 misses 1 by at least 2π over the order of the image.
	const rounding = 1e-9
	dims, err := c.trace(0)
	if err != nil {
		return false, err
	}
	trace, err := c.trace(e.x)
	if err != nil {
		return false, err
	}
	for i, w := range dims.List {
		miss := trace.At(w)*ring.Phase(w.Turns(e.inTree())) - dims.Values[i]
		if math.Sqrt(dense.Abs2(miss)) > rounding*float64(c.Dim()) {
			return false, nil
		}
	}
	return true, nil
}

// matrices returns r, in which the kernel must be 1, as a representation of the image g.
func (im *image) matrices(g *core.Group, r *Rep) *rep.Rep {
	gens := each.Map(g.Generators, func(x int) algebra.Element { return im.members[x].inTree() })
	floats := func(j *job.Job) ([]dense.Matrix, error) { return r.Dense(j, gens) }
	return rep.Supplied(g.Group, r.Dim(), floats, func(m *proof.Meter) (*proof.Rep, error) {
		matrices, norms, err := r.Scaled(&proof.Field{Meter: m}, gens)
		return &proof.Rep{Group: g.Group, Norms: norms, Generators: matrices}, err
	})
}

// irreps returns the irreps of the image g, in the order of a series. An irrep that was given keeps its basis, and all
// others start at the first wave vector of their star.
func (im *image) irreps(j *job.Job, g *core.Group, table *chartab.Table) (list []*core.Irrep, err error) {
	var weights []algebra.Weight
	for _, k := range im.grid.points() {
		weights = append(weights, algebra.Weight{K: k})
		if im.spinors {
			weights = append(weights, algebra.Weight{K: k, Spinor: true})
		}
	}
	stars, err := im.space.stars(j, weights)
	if err != nil {
		return nil, err
	}
	free := arith.Below(len(table.Characters)) // the rows that have no irrep yet
	for _, star := range stars {
		irreps, err := im.space.irreps(j, im.space.inCell(star.K), star.K, star.Spinor)
		if err := cmp.Or(err, j.Err()); err != nil {
			return nil, err
		}
		for _, r := range slices.DeleteFunc(irreps, im.lacks) {
			r = im.asGiven(r)
			row, ok := im.rowOf(r, table, free)
			if !ok {
				return nil, fmt.Errorf("%w: the image has no irrep with the character of %v", job.ErrNumerical, r)
			}
			free = slices.DeleteFunc(free, func(other int) bool { return other == row })
			list = append(list, g.NewIrrep(im.matrices(g, r.Rep()), row, r.String()))
		}
	}
	if len(free) > 0 {
		return nil, fmt.Errorf("%w: %d irreps of the image have no wave vector", job.ErrNumerical, len(free))
	}
	return list, nil
}

// lacks reports whether an irrep at a point of the grid is no irrep of the image, because the kernel is not 1 in it.
func (im *image) lacks(r *Irrep) bool {
	c := r.Rep().newCensus(job.Default())
	return slices.ContainsFunc(im.kernel, func(e element) bool {
		isOne, _ := c.isOne(e) // the trace of an irrep meets no limit
		return !isOne
	})
}

// asGiven returns the first given irrep that is equivalent to r, or else r.
func (im *image) asGiven(r *Irrep) *Irrep {
	for _, given := range im.given {
		if given.Irrep != nil && given.Irrep.Equivalent(r) {
			return given.Irrep
		}
	}
	return r
}

// rowOf returns the row of the image's character table that belongs to r, from among some rows. It needs the character
// of r only on the few classes that tell the remaining rows apart.
func (im *image) rowOf(r *Irrep, table *chartab.Table, rows []int) (row int, ok bool) {
	const rounding = 1e-7 // far above the error of a character, and far below 2π over the order of the image
	rows = slices.DeleteFunc(slices.Clone(rows), func(row int) bool { return table.Characters[row].Dim != r.Dim() })
	for _, members := range table.Classes.Members {
		if len(rows) <= 1 {
			break
		}
		x := members[0]
		value := table.Value(rows[0], x)
		differs := func(row int) bool { return dense.Abs2(table.Value(row, x)-value) > rounding*rounding }
		if slices.ContainsFunc(rows, differs) {
			trace := r.Trace(im.members[x].x, 1)
			value = trace.Total(im.members[x].inTree())
			rows = slices.DeleteFunc(rows, differs)
		}
	}
	if len(rows) != 1 {
		return 0, false
	}
	return rows[0], true
}
