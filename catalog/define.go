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

// An irrep is a label and the matrices of the generators.
type irrep struct {
	label   string
	aliases []string
	gens    []hybrid.Matrix
	twoJ    int // if not 0, gens are SU(2) matrices, to be raised to this symmetric power
	negated []bool

	// If this is not nil, it makes the generators on first use, and gens are only good enough to tell the row.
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

// times returns r multiplied by an irrep of dimension 1.
func (r irrep) times(label string, linear irrep) irrep {
	out := irrep{label: label}
	for s, m := range r.gens {
		out.gens = append(out.gens, m.Scale(linear.gens[s].At(0, 0)))
	}
	return out
}

func (r irrep) conj(label string) irrep {
	return irrep{label: label, gens: each.Map(r.gens, hybrid.Matrix.Conj)}
}

func (r irrep) also(aliases ...string) irrep {
	r.aliases = slices.Concat(r.aliases, aliases)
	return r
}

// A completion adds the computed irreps that a list lacks, and may reorder and relabel it.
type completion func(table *chartab.Table, given, computed []*core.Irrep) []*core.Irrep

// withIrreps has g build a list of irreps when it first needs them.
func withIrreps(g *core.Group, list func() []irrep, complete completion) *core.Group {
	g.Choose = func(j *job.Job, g *core.Group, table *chartab.Table) ([]*core.Irrep, error) {
		var chosen []*core.Irrep
		// The exact entries of thousands of irreps take a second or so.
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

func (r irrep) basis(j *job.Job, g *finite.Group) (*rep.Rep, error) {
	switch {
	case r.twoJ > 0:
		return rep.Spin(j, g, r.gens, r.twoJ, r.negated)
	case len(r.gens) == 0:
		return rep.Explicit(g, 1, nil, nil), nil
	}
	return rep.Explicit(g, r.gens[0].Dim(), r.gens, nil), nil
}

// identify returns r as the irrep of its row of the table.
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

// byDimension sorts the irreps by dimension, the given ones first, and labels
// them d, d', d”, d”', d_5, d_6, …. Above dimension 1, a conjugate follows its
// partner, and takes its label with "bar".
func byDimension(table *chartab.Table, given, computed []*core.Irrep) []*core.Irrep {
	all, byRow := slices.Concat(given, computed), make([]*core.Irrep, len(table.Characters))
	slices.SortStableFunc(all, func(a, b *core.Irrep) int { return a.Dim - b.Dim })
	for _, r := range all {
		byRow[r.Row] = r
	}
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

// closure returns the group that some values generate, and the value of each element.
func closure[K comparable](j *job.Job, identity K, gens []K, mul func(a, b K) K) (*core.Group, []K, error) {
	elements, number := []K{identity}, map[K]int32{identity: 0}
	right := make([][]int32, len(gens))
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

// presented enumerates one of them.
func presented(j *job.Job, presentation string) (*core.Group, error) {
	p, err := parsePresentation(j, presentation)
	if err != nil {
		return nil, err
	}
	return core.FromPresentation(j, p)
}

// generated returns the group of some matrices, with them as its first irrep of that dimension.
func generated(j *job.Job, names string, gens []hybrid.Matrix) (*core.Group, error) {
	f, err := finite.FromMatrices(j, hybrid.Floats(gens), nil)
	if err != nil {
		return nil, err
	}
	g := core.NewGroup(f, j.Limits)
	g.GeneratorNames = strings.Fields(names)
	return withDefining(g, gens), nil
}

// asMatrices returns the action of the generators of g as some matrices, so that a user's own can be found among them.
func asMatrices(g *core.Group, gens []hybrid.Matrix) *action.Vectors {
	return action.OnCustomaryVectors(g.Group, hybrid.Floats(gens))
}

// withDefining gives g one irrep with its conjugate, and has it compute the rest.
func withDefining(g *core.Group, gens []hybrid.Matrix) *core.Group {
	g.SetAction(asMatrices(g, gens))
	return withIrreps(g, func() []irrep { return []irrep{{gens: gens}} }, func(table *chartab.Table, given, computed []*core.Irrep) []*core.Irrep {
		for i, r := range computed {
			if r.Row == table.Characters[given[0].Row].Conjugate {
				computed[i] = g.NewIrrep(given[0].Basis().Conj(), r.Row, "")
			}
		}
		return byDimension(table, given, computed)
	})
}
