package catalog

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
	"github.com/qgroup/qgroup/internal/rep"
)

// An irrep is the catalog's definition of an irrep: its names, and the matrices of the group's generators.
type irrep struct {
	label   string
	aliases []string
	gens    []hybrid.Matrix // one for each generator of the group, in order
	twoJ    int             // if not 0, gens are SU(2) matrices, and the irrep is their symmetric power of spin twoJ/2
	negated []bool          // used only with twoJ: the generators whose matrices change sign after the power is taken

	// If later is not nil, it makes the true generators when they are first used. Then gens are a cheap version of
	// them, which serves only to find the irrep's row in the character table.
	later func() []hybrid.Matrix
}

// scalars returns the irrep of dimension 1 with the given values on the generators.
func scalars(label string, values ...hybrid.Value) irrep {
	r := irrep{label: label}
	for _, v := range values {
		r.gens = append(r.gens, hybrid.Diagonal(v))
	}
	return r
}

// sign returns (−1)ᵏ.
func sign(k int) hybrid.Value { return hybrid.Int(1 - 2*(k&1)) }

// times returns the product of r and an irrep of dimension 1, under a new label.
func (r irrep) times(label string, linear irrep) irrep {
	out := irrep{label: label}
	for s, m := range r.gens {
		out.gens = append(out.gens, m.Scale(linear.gens[s].At(0, 0)))
	}
	return out
}

// conj returns the complex conjugate of r, under a new label.
func (r irrep) conj(label string) irrep {
	return irrep{label: label, gens: each.Map(r.gens, hybrid.Matrix.Conj)}
}

// also returns r with some more aliases.
func (r irrep) also(aliases ...string) irrep {
	r.aliases = slices.Concat(r.aliases, aliases)
	return r
}

// A completion makes a group's final list of irreps, and may reorder and relabel them. It gets the irreps that the
// catalog has given, and a computed irrep for each row of the character table that those leave out.
type completion func(table *chartab.Table, given, computed []*core.Irrep) []*core.Irrep

// withIrreps sets how g finds its irreps, and returns g. When they are first needed, list is called, and each of its
// irreps is matched with a row of the character table. If complete is nil, the list must have every irrep of g, and is
// used as it is. Otherwise the result of complete is used.
func withIrreps(g *core.Group, list func() []irrep, complete completion) *core.Group {
	g.Choose = func(j *job.Job, g *core.Group, table *chartab.Table) ([]*core.Irrep, error) {
		var chosen []*core.Irrep
		// The exact entries of thousands of irreps take a second or so. Await lets the call be cancelled meanwhile.
		given, err := job.Await(j, func() ([]irrep, error) { return list(), nil })
		if err != nil {
			return nil, err
		}
		for _, r := range given {
			made, err := r.identify(j, g, table)
			if err != nil {
				return nil, err
			}
			chosen = append(chosen, made)
		}
		if complete == nil {
			return chosen, nil
		}
		computed := slices.DeleteFunc(g.Computed(table), func(r *core.Irrep) bool {
			return slices.ContainsFunc(chosen, func(given *core.Irrep) bool { return given.Row == r.Row })
		})
		return complete(table, chosen, computed), nil
	}
	return g
}

// basis returns the representation of g that r defines. A group without generators has only the trivial one.
func (r irrep) basis(j *job.Job, g *finite.Group) (*rep.Rep, error) {
	switch {
	case r.twoJ > 0:
		return rep.Spin(j, g, r.gens, r.twoJ, r.negated)
	case len(r.gens) == 0:
		return rep.Explicit(g, 1, nil, nil), nil
	}
	return rep.Explicit(g, r.gens[0].Dim(), r.gens, nil), nil
}

// identify finds the row of the character table that has the traces of r, and returns r as the irrep of g in that row.
func (r irrep) identify(j *job.Job, g *core.Group, table *chartab.Table) (*core.Irrep, error) {
	basis, err := r.basis(j, g.Group)
	if err != nil {
		return nil, err
	}
	row := table.Identify(basis.Dim, func(x int) complex128 {
		var m dense.Matrix
		if err == nil {
			m, err = basis.At(j, x)
		}
		return m.Trace()
	})
	if err := cmp.Or(err, j.Err()); err != nil {
		return nil, err
	}
	if row < 0 {
		return nil, fmt.Errorf("%w: irrep %s of %v has no row in the character table", job.ErrNumerical, r.label, g)
	}
	if r.later != nil {
		basis = rep.Deferred(g.Group, basis.Dim, r.later)
	}
	return g.NewIrrep(basis, row, r.label, r.aliases...), nil
}

// byDimension is the completion that labels irreps by their dimension d. It sorts them by dimension, with the given
// ones before the computed ones, and calls those of one dimension
//
//	d, d', d'', d''', d_5, d_6, …
//
// The first four also get the aliases d_1 to d_4. Above dimension 1, the conjugate of an irrep comes right after it,
// and has its label with "bar" after the d.
func byDimension(table *chartab.Table, given, computed []*core.Irrep) []*core.Irrep {
	all, byRow := slices.Concat(given, computed), make([]*core.Irrep, len(table.Characters))
	slices.SortStableFunc(all, func(a, b *core.Irrep) int { return a.Dim - b.Dim })
	for _, r := range all {
		byRow[r.Row] = r
	}
	// From here on, byRow holds only the irreps that are not listed yet. count[d] is how many labels d has used.
	var list []*core.Irrep
	count := map[int]int{}
	for _, r := range all {
		if byRow[r.Row] == nil {
			continue
		}
		n := count[r.Dim]
		count[r.Dim]++
		add := func(r *core.Irrep, bar string) {
			stem := strconv.Itoa(r.Dim) + bar
			r.Label = stem + "_" + strconv.Itoa(n+1)
			if n < 4 {
				primes := strings.Repeat("'", n)
				r.Aliases = append(slices.Clip(r.Aliases), r.Label)
				r.Label = stem + primes
				if bar != "" && n > 0 {
					r.Aliases = append(r.Aliases, strconv.Itoa(r.Dim)+primes+bar)
				}
			}
			list = append(list, r)
			byRow[r.Row] = nil
		}
		add(r, "")
		if partner := byRow[table.Characters[r.Row].Conjugate]; partner != nil && r.Dim > 1 {
			add(partner, "bar")
		}
	}
	return list
}

// closure enumerates the group that some values generate under mul. It returns the group, and the value of each of its
// elements. The elements are numbered in breadth-first order from the identity, which is 0. Values are compared with
// ==, so mul must return each element in one canonical form.
func closure[K comparable](j *job.Job, identity K, gens []K, mul func(a, b K) K) (*core.Group, []K, error) {
	elements, number := []K{identity}, map[K]int32{identity: 0}
	right := make([][]int32, len(gens)) // right[s][x] is the element x·gens[s]
	for i := 0; i < len(elements); i++ {
		for s, gen := range gens {
			product := mul(elements[i], gen)
			x, ok := number[product]
			if !ok {
				x = int32(len(elements))
				number[product] = x
				elements = append(elements, product)
			}
			right[s] = append(right[s], x)
		}
		if err := finite.CheckGrowth(j, i, len(elements), len(gens)); err != nil {
			return nil, nil, err
		}
	}
	g, err := core.FromTables(j, right)
	return g, elements, err
}

// parsePresentation reads one of the catalog's own presentations.
func parsePresentation(j *job.Job, presentation string) (*coset.Presentation, error) {
	s, err := text.NewScanner(job.Default(), presentation)
	if err != nil {
		return nil, err
	}
	return words.Parse(j, s)
}

// presented returns the group that one of the catalog's own presentations defines, by coset enumeration.
func presented(j *job.Job, presentation string) (*core.Group, error) {
	p, err := parsePresentation(j, presentation)
	if err != nil {
		return nil, err
	}
	return core.FromPresentation(j, p)
}

// generated returns the group that some matrices generate. They must form an irrep, which becomes the first of its
// dimension. The generators get the names in the space-separated list.
func generated(j *job.Job, names string, gens []hybrid.Matrix) (*core.Group, error) {
	f, err := finite.FromMatrices(j, hybrid.Floats(gens), nil)
	if err != nil {
		return nil, err
	}
	g := core.NewGroup(f, j.Limits)
	g.GeneratorNames = strings.Fields(names)
	return withDefining(g, gens), nil
}

// asMatrices returns the action on vectors in which the generators of g are the given matrices. With that action, a
// group that a user gives by matrices can be found as a subgroup of g.
func asMatrices(g *core.Group, gens []hybrid.Matrix) *action.Vectors {
	return action.OnCustomaryVectors(g.Group, hybrid.Floats(gens))
}

// withDefining gives g the irrep with the matrices gens, its defining irrep, and gives the conjugate irrep the
// conjugate matrices. All other irreps are computed, and all are labelled by dimension. It returns g.
func withDefining(g *core.Group, gens []hybrid.Matrix) *core.Group {
	g.SetAction(asMatrices(g, gens))
	defining := func() []irrep { return []irrep{{gens: gens}} }
	return withIrreps(g, defining, func(table *chartab.Table, given, computed []*core.Irrep) []*core.Irrep {
		for i, r := range computed {
			if r.Row == table.Characters[given[0].Row].Conjugate {
				computed[i] = g.NewIrrep(given[0].Basis().Conj(), r.Row, "")
			}
		}
		return byDimension(table, given, computed)
	})
}
