package space

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/internal/split/groupsum"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// An induced representation has the states that lie on some points of a crystal, at the wave vectors of one star.
// It is the third kind of leaf in the tree of a [Rep]. Its basis vectors are the Bloch sums
//
//	|k, a, i⟩ = Σ exp(2πi k·t)·|state i on the point a + t⟩,
//
// over all lattice translations t, with k running slowest and i fastest. If an operation takes the point a to the point
// b + t, and k to k′, it takes the sum for k and a to exp(−2πi k′·t) times the sum for k′ and b.
type induced struct {
	name   string
	rows   []string        // the name of each point, or nil
	star   *Irrep          // some irrep at the wave vector, of which only the star is used
	points []euclid.Vector // in the primitive cell; no two differ by a lattice translation
	images [][]int32       // coset x takes point a to point images[x][a]

	// If local is nil, each point has one state, which its symmetry keeps. Otherwise the states on point 0 form that
	// irrep of its symmetry, and those on point a are their images under the leader of the coset carriers[a].
	local    *small
	carriers []int
}

// Permuting returns the representation that permutes the Bloch sums of some atoms, at a user's wave vector. The atoms
// must differ by more than lattice translations, and rows has their names. It returns an error unless every operation
// takes each atom to within a distance of an atom of its species.
func (g *Group) Permuting(
	j *job.Job, name string, atoms []point.Atom, rows []string, within float64, k euclid.Vector,
) (*Rep, error) {
	r := &induced{name: name, rows: rows, images: make([][]int32, g.grey.N)}
	r.points = each.Map(atoms, func(a point.Atom) euclid.Vector { return g.toPrimitive.Apply(a.Position) })
	torus := euclid.NewTorus(g.toCell.Transpose().Mul(g.Lattice), r.points, within)
	for _, x := range g.members {
		c := &g.cosets[x]
		for a, p := range r.points {
			b, _ := torus.Nearest(c.apply(p), -1)
			if b < 0 || atoms[b].Species != atoms[a].Species {
				return nil, fmt.Errorf("%w: the operation %v takes the atom %s to no atom of its species",
					job.ErrInvalid, c.leader, rows[a])
			}
			r.images[x] = append(r.images[x], int32(b))
		}
		if err := j.Err(); err != nil {
			return nil, err
		}
	}
	return r.at(j, g, k)
}

// at completes r with a user's wave vector, and returns it as a representation of g.
func (r *induced) at(j *job.Job, g *Group, k euclid.Vector) (*Rep, error) {
	irreps, err := g.Irreps(j, k, false)
	if err != nil {
		return nil, err
	}
	r.star = irreps[0]
	return g.newRep(algebra.FromLeaf(r), nil)
}

// String returns the name and the wave vector.
func (r *induced) String() string { return r.name + "@" + Spell(r.star.K) }

// Dim returns the number of states on all points and arms.
func (r *induced) Dim() int { return len(r.star.arms) * len(r.points) * r.localDim() }

// localDim returns the number of states on one point.
func (r *induced) localDim() int {
	if r.local == nil {
		return 1
	}
	return r.local.dim
}

// Mention enters the label of the local irrep, if there is one, in the glossary.
func (r *induced) Mention(glossary core.Glossary) {
	if r.local != nil {
		glossary.Label(false, r.local.label)
	}
}

// weight returns the weight of the states on one arm.
func (r *induced) weight(arm int) algebra.Weight {
	return algebra.Weight{K: r.star.waves[arm].Fraction(), Spinor: r.local != nil && r.local.spinor}
}

// Weights returns a weight for each arm and point. For package algebra, each such pair is an arm of its own.
func (r *induced) Weights() (weights []algebra.Weight) {
	for arm := range r.star.arms {
		weights = append(weights, slices.Repeat([]algebra.Weight{r.weight(arm)}, len(r.points))...)
	}
	return weights
}

// move returns the point b and the lattice translation t for which e takes point a to b + t. With a local irrep, it
// also returns the element h for which e·carriers[a] = carriers[b]·h, up to a translation.
func (r *induced) move(e element, a int) (b int, t euclid.Vector, h element) {
	g := r.star.Group
	b = int(r.images[e.x][a])
	t = g.cosets[e.x].apply(r.points[a]).Sub(r.points[b]).Round().Add(e.t)
	if r.local != nil {
		h = g.mul(g.inv(element{x: r.carriers[b]}), g.mul(e, element{x: r.carriers[a]}))
	}
	return b, t, h
}

// Trace returns the trace of the n-th power of the leader of the unitary coset x, as [algebra.Leaf] describes it.
func (r *induced) Trace(x, n int) algebra.Trace {
	return r.star.traceByArms(x, n, r.weight, func(power element, arm int) (sum complex128) {
		for a, b := range r.images[power.x] {
			if int(b) != a {
				continue
			}
			_, t, h := r.move(power, a)
			value := complex(1, 0)
			if r.local != nil {
				value = r.local.character(h)
			}
			if r.local != nil && r.star.Group.reversed(r.carriers[a]) {
				value = dense.Conj(value)
			}
			sum += value * ring.Phase(-r.star.waves[arm].Dot(t))
		}
		return sum
	})
}

// onPoints returns the matrices of the leaders, given those of the local irrep as build returns them.
func onPoints[T ring.Number](f ring.Field[T], r *induced, local []ring.Matrix[T]) groupsum.Rep[T] {
	n := len(r.points)
	block := func(x, from int) (int, ring.Matrix[T]) {
		arm := r.star.armAfter(x, from/n)
		b, t, h := r.move(element{x: x}, from%n)
		m := ring.Identity(f, 1)
		if r.local != nil {
			m = at(f, r.local.site, local, h)
		}
		if r.local != nil && r.star.Group.reversed(r.carriers[b]) {
			m = m.Conj(f)
		}
		return arm*n + b, m.Scale(f, f.Phase(-r.star.waves[arm].Dot(t)))
	}
	return groupsum.Rep[T]{Arms: len(r.star.arms) * n, Dim: r.localDim(), Block: block}
}

// Floats returns the matrices of the leaders in floats.
func (r *induced) Floats(f *ring.Floats) (matrices groupsum.Rep[complex128], err error) {
	var local []ring.Matrix[complex128]
	if r.local != nil {
		local, err = r.local.leaders(f)
	}
	return onPoints(f, r, local), err
}

// Exact returns the matrices of the leaders in exact numbers.
func (r *induced) Exact(f *proof.Field) (matrices groupsum.Rep[cyclo.Number], err error) {
	var local []ring.Matrix[cyclo.Number]
	if r.local != nil {
		local, err = build(core.InExact(f), r.local)
	}
	return onPoints(f, r, local), cmp.Or(err, f.Err())
}
