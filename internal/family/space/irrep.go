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

// A star is the images of a wave vector, itself first.
type star struct {
	K     euclid.Vector   // in the user's cell
	waves []euclid.Vector // of each arm
	arms  []element       // what takes the site's wave vector to each
	armOf []int           // the arm to which each coset takes that
}

// An Irrep is what a small irrep induces over a star.
type Irrep struct {
	core.Held[Irrep]
	*star
	Group *Group
	Label string
	small *small
}

// Irreps returns those at a user's wave vector.
func (g *Group) Irreps(j *job.Job, given euclid.Vector, spinor bool) ([]*Irrep, error) {
	inCell, k, err := g.typed(given)
	if err != nil {
		return nil, err
	}
	return g.irreps(j, inCell, k, spinor)
}

func (g *Group) irreps(j *job.Job, inCell, k euclid.Vector, spinor bool) ([]*Irrep, error) {
	first := g.first(k, g.unitary(g.members))
	smalls, err := g.smallIrreps(j, first, spinor)
	if err != nil {
		return nil, err
	}
	carrier := g.members[slices.IndexFunc(g.members, func(x int) bool { return equal(g.cosets[x].onWaves.Apply(first), k) })]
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

// Irrep returns the scalar or spinor irrep at a wave vector that has a label, or holds a part with it.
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
		names[i] = append([]string{r.Label}, r.small.names...)
	}
	if found := naming.Match(label, names); len(found) == 1 {
		return all[found[0]], nil
	}
	return nil, fmt.Errorf("irrep %s %w at k = %s of %v; there are %v%s",
		naming.Quote(label), job.ErrNotFound, Spell(all[0].K), g, labels, bilbaoAdvice(label))
}

// bilbaoAdvice returns the end of the error for a label such as GM5+, which looks like Koster's Γ5+ in ASCII.
// With time reversal, such labels start with an m.
func bilbaoAdvice(label string) string {
	if !strings.HasPrefix(strings.TrimPrefix(naming.Loose(label), "m"), "gm") {
		return ""
	}
	return "; labels with GM are Bilbao's, which are not known here, " +
		"and Koster's Γ with the same number is often another irrep, so compare the characters"
}

// String returns the label and the wave vector.
func (r *Irrep) String() string { return r.Label + Spell(r.K) }

// SmallDim returns the dimension of one arm.
func (r *Irrep) SmallDim() int { return r.small.dim }

// Dim returns that of all arms.
func (r *Irrep) Dim() int { return r.small.dim * len(r.arms) }

// IsSpinor reports whether a full turn is −1.
func (r *Irrep) IsSpinor() bool { return r.small.spinor }

// Star returns the wave vector of each arm, in the user's cell.
func (r *Irrep) Star() []euclid.Vector {
	waves := []euclid.Vector{r.K}
	for _, k := range r.waves[1:] {
		waves = append(waves, r.Group.inCell(k))
	}
	return waves
}

// keeping returns the cosets that keep an arm.
func (r *Irrep) keeping(arm int) []int {
	g := r.Group
	return slices.DeleteFunc(slices.Clone(g.members), func(x int) bool { return r.armOf[g.grey.Mul(x, r.arms[arm].x)] != arm })
}

// Little returns the leaders that keep the first arm, those without time reversal first.
func (r *Irrep) Little() []Operation { return r.Group.leadersOf(r.keeping(0)) }

// LittleClass returns the name of the point group that those without time reversal form.
func (r *Irrep) LittleClass() string { return r.small.sub.single.Title }

// Generators returns leaders that, with the lattice, generate the whole group or the little group.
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

// move returns the arm to which an element takes another, and the element of the site's little group that it is there.
func (r *Irrep) move(e element, from int) (to int, h element) {
	g := r.Group
	moved := g.mul(e, r.arms[from])
	to = r.armOf[moved.x]
	return to, g.mul(g.inv(r.arms[to]), moved)
}

// character returns the trace of a unitary element on one arm.
func (r *Irrep) character(e element, arm int) complex128 {
	if r.armOf[r.Group.grey.Mul(e.x, r.arms[arm].x)] != arm {
		return 0
	}
	_, h := r.move(e, arm)
	if r.Group.reversed(r.arms[arm].x) {
		return dense.Conj(r.small.character(h))
	}
	return r.small.character(h)
}

// block returns the arm to which an element takes another, and its matrix between them.
func block[T ring.Number](f ring.Field[T], r *Irrep, leaders []ring.Matrix[T], e element, from int) (int, ring.Matrix[T]) {
	to, h := r.move(e, from)
	m := at(f, r.small.site, leaders, h)
	if r.Group.reversed(r.arms[to].x) {
		return to, m.Conj(f)
	}
	return to, m
}

func induce[T ring.Number](f ring.Field[T], r *Irrep, leaders []ring.Matrix[T]) groupsum.Rep[T] {
	return groupsum.Rep[T]{Arms: len(r.arms), Dim: r.small.dim, Block: func(x, from int) (int, ring.Matrix[T]) {
		return block(f, r, leaders, element{x: x}, from)
	}}
}

// Floats returns the matrices of the leaders.
func (r *Irrep) Floats(f *ring.Floats) (groupsum.Rep[complex128], error) {
	leaders, err := r.small.leaders(f)
	return induce(f, r, leaders), err
}

// Exact returns them exactly.
func (r *Irrep) Exact(f *proof.Field) (groupsum.Rep[cyclo.Number], error) {
	leaders, err := build(core.InExact(f), r.small)
	return induce(f, r, leaders), err
}

// matrix returns that of an operation on all arms, or on the first alone.
func matrix[T ring.Number](f ring.Field[T], r *Irrep, leaders []ring.Matrix[T], op Operation, whole bool) (ring.Matrix[T], error) {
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

// onStar returns the matrix of an element on all arms.
func onStar[T ring.Number](f ring.Field[T], r *Irrep, leaders []ring.Matrix[T], e element) ring.Matrix[T] {
	m, d := ring.New[T](r.Dim(), r.Dim()), r.small.dim
	for from := range r.arms {
		to, part := block(f, r, leaders, e, from)
		m.Paste(to*d, from*d, part)
	}
	return m
}

// At returns the matrix of an operation on all arms, or on the first alone.
func (r *Irrep) At(j *job.Job, op Operation, whole bool) (dense.Matrix, error) {
	f := &ring.Floats{Job: j}
	leaders, err := r.small.leaders(f)
	if err != nil {
		return dense.Matrix{}, err
	}
	m, err := matrix(f, r, leaders, op, whole)
	return dense.Matrix(m).Chop(dense.UnitNoise), err
}

// ExactAt returns the proven entries that At has for some operations, in turn.
func (r *Irrep) ExactAt(j *job.Job, ops []Operation, whole bool) (all []cyclo.Radical, err error) {
	f := proof.NewField(j)
	leaders, unproven := build(core.InExact(f), r.small)
	for _, op := range ops {
		floats, err := r.At(j, op, whole)
		if err := cmp.Or(err, unproven); err != nil {
			return nil, err
		}
		m, _ := matrix(f, r, leaders, op, whole) // as for the floats
		entries, err := f.Proven(m, floats)
		if err != nil {
			return nil, err
		}
		all = append(all, entries...)
	}
	return all, nil
}

// Character returns the trace of the small irrep at a unitary operation that keeps the first arm.
func (r *Irrep) Character(op Operation) (complex128, error) {
	e, err := r.Group.locate(op)
	if err == nil && (op.Reversal || r.armOf[r.Group.grey.Mul(e.x, r.arms[0].x)] != 0) {
		err = fmt.Errorf("%w: %v has no character at k = %s: it must keep k, without time reversal", job.ErrInvalid, op, Spell(r.K))
	}
	if err != nil {
		return 0, err
	}
	return dense.Chop(r.character(e, 0), 10*dense.UnitNoise), nil
}

// ExactCharacter is Character in exact arithmetic.
func (r *Irrep) ExactCharacter(f *proof.Field, op Operation) cyclo.Number {
	e, _ := r.Group.locate(op) // Character has taken it
	_, h := r.move(e, 0)
	s := r.small
	var sum cyclo.Number
	for _, part := range s.parts {
		sum = f.Add(sum, part.ExactCharacter(s.inExtension(h.x)).C)
	}
	return f.Mul(sum, f.Phase(s.turns(h)+s.normal.Phases[s.sub.inner[h.x]]))
}

// CheckAlike reports an empty list, or the first irrep that is nil or of another group than the first.
func CheckAlike(irreps []*Irrep) error {
	for i := range max(1, len(irreps)) {
		if i == len(irreps) || irreps[i] == nil || irreps[i].Group != irreps[0].Group {
			return fmt.Errorf("%w; take all from one Group value", core.Foreign(fmt.Sprint("irrep ", i)))
		}
	}
	return nil
}
