package space

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/split/groupsum"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A star lists the arms of a wave vector K, its different images under the group. Arm 0 is K itself. That need not be
// the star's first wave vector, at which the small irreps are built: see type site.
type star struct {
	K     euclid.Vector   // in the user's cell
	waves []euclid.Vector // the wave vector of each arm, in the primitive cell
	arms  []element       // for each arm, an element that takes the site's wave vector to it
	armOf []int           // coset x takes the site's wave vector to arm armOf[x]
}

// An Irrep is a full irrep of a space group or, with time reversal, an irreducible corepresentation. It is induced from
// a small irrep of dimension d: basis vector a·d + i is the image of the small irrep's vector i under arms[a].
type Irrep struct {
	core.Held[Irrep]
	*star
	Group *Group
	Label string
	small *small

	general job.Lazy[Rep] // the result of the method Rep
}

// Irreps returns all scalar or all spinor irreps at a wave vector, as a user gives it in the reciprocal basis of the
// user's cell. Each call makes new values.
func (g *Group) Irreps(j *job.Job, given euclid.Vector, spinor bool) ([]*Irrep, error) {
	inCell, k, err := g.typed(given)
	if err != nil {
		return nil, err
	}
	return g.irreps(j, inCell, k, spinor)
}

// irreps returns the irreps at a wave vector that has its symmetry exactly. It is given both in the user's cell and,
// as k, in the primitive cell.
func (g *Group) irreps(j *job.Job, inCell, k euclid.Vector, spinor bool) ([]*Irrep, error) {
	// The first wave vector is chosen among the images without time reversal, so that the labels stay those of the
	// unitary half.
	first := g.first(k, g.unitary(g.members))
	smalls, err := g.smallIrreps(j, first, nil, spinor)
	if err != nil {
		return nil, err
	}
	// carrier is the first coset that takes the first wave vector to k. Conjugating by it gives the little group of k,
	// which has one left coset for each arm.
	leadsToK := func(x int) bool { return equal(g.cosets[x].onWaves.Apply(first), k) }
	carrier := g.members[slices.IndexFunc(g.members, leadsToK)]
	little := each.Map(smalls[0].little, func(x int) int { return g.grey.Conj(x, g.grey.Inv(carrier)) })
	leaders, place := g.grey.LeftCosets(g.members, little)
	s := &star{K: inCell, armOf: make([]int, g.grey.N)}
	for _, x := range leaders {
		s.waves = append(s.waves, g.cosets[x].onWaves.Apply(k))
		s.arms = append(s.arms, g.mul(element{x: x}, element{x: carrier}))
	}
	for _, x := range g.members {
		s.armOf[g.grey.Mul(x, carrier)] = int(place[x])
	}
	list := make([]*Irrep, len(smalls))
	for i, small := range smalls {
		list[i] = &Irrep{star: s, Group: g, Label: small.label, small: small}
		list[i].Hold(list[i])
	}
	return list, nil
}

// Irrep returns the scalar or spinor irrep with the given label at a user's wave vector. A corepresentation is also
// found by the label of either part. If no irrep or more than one matches, the error wraps [job.ErrNotFound].
func (g *Group) Irrep(j *job.Job, label string, k euclid.Vector) (*Irrep, error) {
	var all []*Irrep
	for _, spinor := range []bool{false, true} {
		irreps, err := g.Irreps(j, k, spinor)
		if err != nil {
			return nil, err
		}
		all = append(all, irreps...)
	}
	labels, names := make([]string, len(all)), make([][]string, len(all))
	for i, r := range all {
		labels[i] = r.Label
		names[i] = r.small.allNames()
	}
	if found := naming.Match(label, names); len(found) == 1 {
		return all[found[0]], nil
	}
	return nil, fmt.Errorf("irrep %s %w at k = %s of %v; there are %v%s",
		naming.Quote(label), job.ErrNotFound, Spell(all[0].K), g, labels, bilbaoAdvice(label))
}

// bilbaoAdvice returns advice to append to the error for a label of the Bilbao server, such as GM5+, which looks like
// Koster's Γ5+ in ASCII. With time reversal, such labels start with an m. For any other label it returns "".
func bilbaoAdvice(label string) string {
	if !strings.HasPrefix(strings.TrimPrefix(naming.Loose(label), "m"), "gm") {
		return ""
	}
	return "; labels with GM are Bilbao's, which need a table, as for format.ReadLabels or cgtable -labels, " +
		"and Koster's Γ with the same number is often another irrep, so compare the characters"
}

// String returns the label and the wave vector.
func (r *Irrep) String() string { return r.Label + Spell(r.K) }

// SmallDim returns the dimension of the small irrep, which is the dimension of each arm.
func (r *Irrep) SmallDim() int { return r.small.dim }

// Dim returns the dimension over the whole star.
func (r *Irrep) Dim() int { return r.small.dim * len(r.arms) }

// IsSpinor reports whether the irrep is double-valued, so that the rotation by 2π is −1.
func (r *Irrep) IsSpinor() bool { return r.small.spinor }

// Star returns the wave vector of each arm, in the user's cell.
func (r *Irrep) Star() []euclid.Vector {
	waves := []euclid.Vector{r.K}
	for _, k := range r.waves[1:] {
		waves = append(waves, r.Group.inCell(k))
	}
	return waves
}

// armAfter returns the arm to which coset x takes an arm.
func (r *Irrep) armAfter(x, arm int) int { return r.armOf[r.Group.grey.Mul(x, r.arms[arm].x)] }

// keeping returns the little co-group of an arm: the numbers of the cosets that take the arm to itself, ascending.
func (r *Irrep) keeping(arm int) []int {
	moves := func(x int) bool { return r.armAfter(x, arm) != arm }
	return slices.DeleteFunc(slices.Clone(r.Group.members), moves)
}

// Little returns the leaders of the cosets that keep K. The leaders without time reversal come first.
func (r *Irrep) Little() []Operation { return r.Group.leadersOf(r.keeping(0)) }

// LittleClass returns the catalog's name for the unitary half of the little co-group, such as "C4v".
func (r *Irrep) LittleClass() string { return r.small.sub.single.Title }

// Generators returns leaders that, together with the lattice, generate the whole group or, if whole is false, the
// little group of K. If the lattice alone does, it returns the identity.
func (r *Irrep) Generators(whole bool) []Operation {
	g, cosets := r.Group, r.keeping(0)
	if whole {
		cosets = g.members
	}
	if len(cosets) == 1 {
		return []Operation{Identity()}
	}
	return g.leadersOf(g.grey.Generate(cosets...).Gens)
}

// move is the step on which induction rests. It returns the arm to which e takes the arm from, and the element h of the
// site's little group with
//
//	e·arms[from] = arms[to]·h.
//
// So e acts between those two arms as h does in the small irrep.
func (r *Irrep) move(e element, from int) (to int, h element) {
	g := r.Group
	moved := g.mul(e, r.arms[from])
	to = r.armOf[moved.x]
	return to, g.mul(g.inv(r.arms[to]), moved)
}

// character returns the trace of the diagonal block that a unitary element has on one arm.
// It is 0 if the element takes the arm to another.
func (r *Irrep) character(e element, arm int) complex128 {
	if r.armAfter(e.x, arm) != arm {
		return 0
	}
	_, h := r.move(e, arm)
	if r.Group.reversed(r.arms[arm].x) {
		return dense.Conj(r.small.character(h))
	}
	return r.small.character(h)
}

// block returns the arm to which e takes the arm from, and the matrix of e between the two. That is the small irrep's
// matrix for the h of [Irrep.move], conjugated if arms[to] reverses time. Here and below, leaders holds the matrices of
// the small irrep, as build returns them.
func block[T ring.Number](
	f ring.Field[T], r *Irrep, leaders []ring.Matrix[T], e element, from int,
) (int, ring.Matrix[T]) {
	to, h := r.move(e, from)
	m := at(f, r.small.site, leaders, h)
	if r.Group.reversed(r.arms[to].x) {
		return to, m.Conj(f)
	}
	return to, m
}

// induce returns r in the form that package groupsum takes, given the result of build. There, element x is the leader
// of coset x.
func induce[T ring.Number](f ring.Field[T], r *Irrep, leaders []ring.Matrix[T]) groupsum.Rep[T] {
	return groupsum.Rep[T]{Arms: len(r.arms), Dim: r.small.dim, Block: func(x, from int) (int, ring.Matrix[T]) {
		return block(f, r, leaders, element{x: x}, from)
	}}
}

// Floats gives package groupsum the matrices of the leaders on the whole star, in floats.
func (r *Irrep) Floats(f *ring.Floats) (groupsum.Rep[complex128], error) {
	leaders, err := r.small.leaders(f)
	return induce(f, r, leaders), err
}

// Exact gives package groupsum the matrices of the leaders on the whole star, in exact numbers.
func (r *Irrep) Exact(f *proof.Field) (groupsum.Rep[cyclo.Number], error) {
	leaders, err := build(core.InExact(f), r.small)
	return induce(f, r, leaders), err
}

// matrix returns the matrix of a user's operation on the whole star or, if whole is false, on arm 0 alone.
// In that case the operation must keep K.
func matrix[T ring.Number](
	f ring.Field[T], r *Irrep, leaders []ring.Matrix[T], op Operation, whole bool,
) (ring.Matrix[T], error) {
	e, err := r.Group.locate(op)
	if err != nil {
		return ring.Matrix[T]{}, err
	}
	if !whole {
		to, m := block(f, r, leaders, e, 0)
		if to != 0 {
			return ring.Matrix[T]{}, fmt.Errorf("%w: %v does not keep k = %s", job.ErrInvalid, op, Spell(r.K))
		}
		return m, nil
	}
	return onStar(f, r, leaders, e), nil
}

// onStar returns the matrix of an element on the whole star. It has one block in the columns of each arm.
func onStar[T ring.Number](f ring.Field[T], r *Irrep, leaders []ring.Matrix[T], e element) ring.Matrix[T] {
	m, d := ring.New[T](r.Dim(), r.Dim()), r.small.dim
	for from := range r.arms {
		to, part := block(f, r, leaders, e, from)
		m.Paste(to*d, from*d, part)
	}
	return m
}

// At returns the matrix of a user's operation on the whole star or, if whole is false, in the small irrep at K.
// It returns an error if op is not in the group, or if whole is false and op does not keep K.
func (r *Irrep) At(j *job.Job, op Operation, whole bool) (dense.Matrix, error) {
	f := &ring.Floats{Job: j}
	leaders, err := r.small.leaders(f)
	if err != nil {
		return dense.Matrix{}, err
	}
	m, err := matrix(f, r, leaders, op, whole)
	return dense.Matrix(m).Chop(dense.UnitNoise), err
}

// ExactAt returns the exact entries of the matrices [Irrep.At] of some operations: matrix after matrix, and each row by
// row. It checks them against the floats.
func (r *Irrep) ExactAt(j *job.Job, ops []Operation, whole bool) (all []cyclo.Radical, err error) {
	f := proof.NewField(j)
	leaders, unproven := build(core.InExact(f), r.small)
	for _, op := range ops {
		floats, err := r.At(j, op, whole)
		if err := cmp.Or(err, unproven); err != nil {
			return nil, err
		}
		m, _ := matrix(f, r, leaders, op, whole) // At has accepted op, so this cannot fail
		entries, err := f.Proven(m, floats)
		if err != nil {
			return nil, err
		}
		all = append(all, entries...)
	}
	return all, nil
}

// Character returns the trace of an operation in the small irrep at K. The operation must keep K, and must not reverse
// time. It builds no matrix.
func (r *Irrep) Character(op Operation) (complex128, error) {
	e, err := r.Group.locate(op)
	if err == nil && (op.Reversal || r.armAfter(e.x, 0) != 0) {
		err = fmt.Errorf("%w: %v has no character at k = %s: it must keep k, without time reversal",
			job.ErrInvalid, op, Spell(r.K))
	}
	if err != nil {
		return 0, err
	}
	return dense.Chop(r.character(e, 0), 10*dense.UnitNoise), nil
}

// ExactCharacter is [Irrep.Character] in exact arithmetic. It must be given an operation that Character accepts.
func (r *Irrep) ExactCharacter(f *proof.Field, op Operation) cyclo.Number {
	e, _ := r.Group.locate(op) // Character has accepted op
	_, h := r.move(e, 0)
	s := r.small
	var sum cyclo.Number
	for _, part := range s.parts {
		sum = f.Add(sum, part.ExactCharacter(s.inExtension(h.x)).C)
	}
	return f.Mul(sum, f.Phase(s.turns(h)+s.normal.Phases[s.sub.inner[h.x]]))
}

// CheckAlike returns an error unless there is at least one irrep, none is nil, and all belong to the same Group value.
func CheckAlike(irreps []*Irrep) error {
	for i := range max(1, len(irreps)) {
		if i == len(irreps) || irreps[i] == nil || irreps[i].Group != irreps[0].Group {
			return fmt.Errorf("%w; take all from one Group value", core.Foreign(fmt.Sprint("irrep ", i)))
		}
	}
	return nil
}
