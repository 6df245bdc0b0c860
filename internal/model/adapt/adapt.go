// Package adapt gives the irreps of a group bases that fit a subgroup and each other, which makes closed forms short.
//
// Every irrep falls apart into those of the subgroup, matrix for matrix. That leaves a phase for each part. As Condon
// and Shortley do for rotations, it is read off a product of irreps that have their bases already.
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

// A Fit says what the bases must fit. All its parts may be missing.
type Fit struct {
	Keep     []*core.Irrep
	Diagonal []int
	Chain    []*core.Group
}

// An adapter holds the new bases while they are found.
type adapter struct {
	*core.Settings
	*core.Irreps
	subgroup
	bases   []*core.Rep // by the index of the old irrep, as representations of the old group
	known   []*core.Irrep
	sources []*core.Irrep // those of the known ones that no product gave
}

// Group returns a variant of g with adapted bases.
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

// keep takes some irreps as they are, and all of dimension 1.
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
			return fmt.Errorf("%w: irrep %s is to be kept, but its components do not go by %s", job.ErrInvalid, r.Label, a.description)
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

// complete multiplies each known irrep by the sources. Where that gives no more, it adds a source.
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

// seed returns the first missing irrep of least kernel, and then of least dimension.
func (a *adapter) seed() *core.Irrep {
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

// multiply adds the missing irreps that occur once in a product. Several copies would bring the old basis in.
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

// add gives an irrep its basis, from its block in a product if there is one.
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

// addConjugate gives the partner of an irrep the conjugate matrices, if those fit the subgroup.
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

func (a *adapter) branch(r *core.Rep) (*core.CG, error) {
	restricted, err := a.restrict(r)
	if err != nil {
		return nil, err
	}
	return restricted.Reduce(a.Settings)
}

// A part is the place of a basis vector in the irreps of the subgroup.
type part struct {
	Irrep *core.Irrep
	Copy  int
	index int
}

// parts returns that of each basis vector, or nil unless each has one.
func (a *adapter) parts(r *core.Rep) ([]part, error) {
	// A user's six digits leave far less than this.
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

// components names the basis vectors. The copies of an irrep are numbered as they come.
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
