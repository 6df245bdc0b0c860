package adapt

import (
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// A Fit says what the new bases must fit. Any field may be empty, and at most one of Diagonal and Chain may be set.
// Without either, findSubgroup chooses elements to make diagonal.
type Fit struct {
	Keep     []*core.Irrep // irreps whose matrices must stay as they are
	Diagonal []int         // commuting elements that are to be diagonal in every irrep
	Chain    []*core.Group // subgroups, each of which lies in the one before
}

// An adapter holds the state of [Group]. The embedded Irreps are the old irreps, and the embedded subgroup is H.
type adapter struct {
	*core.Settings
	*core.Irreps
	subgroup
	// bases has each irrep in its new basis, by the Index of the old irrep, or nil while it is missing.
	// They are still representations of the old group, so that their products split into the old irreps.
	bases   []*core.Rep
	known   []*core.Irrep // the old irreps that have a new basis, in the order in which they got it
	sources []*core.Irrep // the kept irreps, those of dimension 1 and the seeds, with their known conjugates
}

// Group returns a variant of g whose irreps have adapted bases, and the same order and labels as before.
// The irreps of g must be unitary.
func Group(s *core.Settings, g *core.Group, fit Fit) (*core.Group, error) {
	j := &s.Job
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(irreps.List, func(r *core.Irrep) bool { return !r.Unitary }); i >= 0 {
		return nil, core.NotUnitary("irrep " + irreps.List[i].Label)
	}
	a := &adapter{Settings: s.ForStep(), Irreps: irreps, bases: make([]*core.Rep, len(irreps.List))}
	a.subgroup, err = findSubgroup(s, g, fit)
	if err != nil {
		return nil, err
	}
	if err := a.keep(fit.Keep); err != nil {
		return nil, err
	}
	if err := a.complete(); err != nil {
		return nil, err
	}
	variant := g.Variant(j.Limits)
	variant.Adapted = a.description
	list := make([]*core.Irrep, len(a.List))
	for i, old := range a.List {
		list[i] = variant.Rename(a.bases[i].Rep, old)
		list[i].Components, err = a.components(a.bases[i])
		if err != nil {
			return nil, err
		}
	}
	variant.Choose = func(*job.Job, *core.Group, *chartab.Table) ([]*core.Irrep, error) { return list, nil }
	_, err = variant.Irreps(j)
	return variant, err
}

// keep makes the irreps in kept, and all irreps of dimension 1, known in their old bases. With the conjugates of the
// kept ones, they become the first sources. It returns an error if a kept irrep does not fit the subgroup.
func (a *adapter) keep(kept []*core.Irrep) error {
	for _, r := range a.List {
		if r.Dim > 1 && !slices.Contains(kept, r) {
			continue
		}
		parts, err := a.parts(r.Rep)
		if err != nil {
			return err
		}
		if parts == nil {
			return fmt.Errorf("%w: irrep %s is to be kept, but its components do not go by %s",
				job.ErrInvalid, r.Label, a.description)
		}
		a.bases[r.Index] = r.Rep
		a.known = append(a.known, r)
	}
	for _, r := range kept {
		if err := a.addConjugate(r); err != nil {
			return err
		}
	}
	a.sources = slices.Clone(a.known)
	return nil
}

// complete gives every missing irrep its basis. It multiplies each known irrep by each source, including the irreps
// that become known on the way. When those run out, it adds a seed to the sources, and starts again from the first.
func (a *adapter) complete() error {
	for next := 0; len(a.known) < len(a.List); next++ {
		if next == len(a.known) {
			seed := a.seed()
			if err := a.add(seed, nil); err != nil {
				return err
			}
			a.sources = append(a.sources, a.known[next:]...)
			next = 0
		}
		for _, source := range a.sources {
			if err := a.multiply(a.known[next], source); err != nil {
				return err
			}
		}
	}
	return nil
}

// seed returns the missing irrep that is to become a source: the one with the least kernel, among those the one with
// the least dimension, and among those the first.
func (a *adapter) seed() *core.Irrep {
	// The kernel is the elements at which the character equals the dimension.
	kernel := func(r *core.Irrep) (size int) {
		for class, value := range a.Table.Values(r.Row) {
			if math.Sqrt(dense.Abs2(value-complex(float64(r.Dim), 0))) < dense.Tie {
				size += len(a.Table.Classes.Members[class])
			}
		}
		return size
	}
	missing := slices.DeleteFunc(slices.Clone(a.List), func(r *core.Irrep) bool { return a.bases[r.Index] != nil })
	slices.SortStableFunc(missing, func(r, s *core.Irrep) int { return r.Dim - s.Dim })
	return slices.MinFunc(missing, func(r, s *core.Irrep) int { return kernel(r) - kernel(s) })
}

// multiply gives a basis to each missing irrep that occurs exactly once in r ⊗ s, with r and s in their new bases.
// With several copies, Reduce would mix them in a way that depends on the target's old basis, and so would the result.
func (a *adapter) multiply(r, s *core.Irrep) error {
	for _, t := range a.Product(r, s) {
		if t.Count > 1 || a.bases[t.Target.Index] != nil {
			continue
		}
		product, err := core.Kron([]*core.Rep{a.bases[r.Index], a.bases[s.Index]})
		if err != nil {
			return err
		}
		block, err := product.Reduce(a.For(t.Target))
		if err != nil {
			return err
		}
		if err := a.add(t.Target, block); err != nil {
			return err
		}
	}
	return a.Err()
}

// add builds the new basis of r, and makes r known. The CG matrix product has the one block of r in a product of known
// irreps. It is nil for a seed.
func (a *adapter) add(r *core.Irrep, product *core.CG) error {
	branching, err := a.branch(r.Rep)
	if err != nil {
		return err
	}
	plan := &recipe{old: r, branching: branching, product: product, order: a.sorted(branching.Series())}
	basis, err := plan.build(&ring.Floats{Job: &a.Job})
	if err != nil {
		return fmt.Errorf("irrep %s: %w", r.Label, err)
	}
	basis.Identify(a.Table, r.Row)
	a.bases[r.Index] = r.Group.NewRep(basis, r.Label, r.Rep)
	a.known = append(a.known, r)
	return a.addConjugate(r)
}

// addConjugate gives the conjugate irrep of r the conjugates of r's new matrices, if that irrep is still missing and
// those matrices fit the subgroup.
func (a *adapter) addConjugate(r *core.Irrep) error {
	partner := a.ByRow[r.Character().Conjugate]
	if a.bases[partner.Index] != nil {
		return nil
	}
	conjugate := a.bases[r.Index].Conj()
	parts, err := a.parts(conjugate)
	if parts != nil {
		a.bases[partner.Index] = conjugate
		a.known = append(a.known, partner)
	}
	return err
}

// branch returns the CG matrix that splits r into the irreps of the subgroup.
func (a *adapter) branch(r *core.Rep) (*core.CG, error) {
	restricted, err := a.restrict(r)
	if err != nil {
		return nil, err
	}
	return restricted.Reduce(a.Settings)
}

// A part identifies a basis vector of an irrep that fits the subgroup. The vector is the component with the number
// index, in the copy with the number Copy, of the subgroup's irrep Irrep.
type part struct {
	Irrep *core.Irrep
	Copy  int
	index int
}

// parts returns the part of each basis vector of r, if r fits the subgroup. That is so if its branching is a
// permutation matrix. Otherwise parts returns nil and no error.
func (a *adapter) parts(r *core.Rep) ([]part, error) {
	// An entry this close to 1 or to 0 counts as such. Matrices that a user gave with six digits come far closer.
	const nearOne = 1e-4
	c, err := a.branch(r)
	if err != nil {
		return nil, err
	}
	parts := make([]part, r.Dim)
	for e := range c.NonZero {
		switch b := c.Blocks[e.Block]; {
		case dense.Abs2(e.Value-1) < nearOne*nearOne:
			parts[e.Row] = part{core.IrrepOf(b), b.Copy, e.Column - b.Column}
		case !(dense.Abs2(e.Value) <= nearOne*nearOne):
			return nil, nil
		}
	}
	return parts, nil
}

// components returns the label of each basis vector of r, which must fit the subgroup. If an irrep of the subgroup
// occurs several times, its copies are numbered from 1 in the order of the basis. With a trivial subgroup there is
// nothing to label, and the result is nil.
func (a *adapter) components(r *core.Rep) ([]core.Component, error) {
	parts, err := a.parts(r)
	if err != nil {
		return nil, err
	}
	if parts == nil {
		return nil, fmt.Errorf("%w: the basis of %v has lost its digits", job.ErrNumerical, r)
	}
	if a.Group.N == 1 {
		return nil, nil
	}
	copies := map[*core.Irrep][]int{}
	for _, p := range parts {
		if !slices.Contains(copies[p.Irrep], p.Copy) {
			copies[p.Irrep] = append(copies[p.Irrep], p.Copy)
		}
	}
	components := make([]core.Component, len(parts))
	for i, p := range parts {
		components[i] = core.Component{Irrep: p.Irrep, Index: p.index, Diagonal: a.diagonal != nil}
		if len(copies[p.Irrep]) > 1 {
			components[i].Copy = slices.Index(copies[p.Irrep], p.Copy) + 1
		}
	}
	return components, nil
}
