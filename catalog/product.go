package catalog

import (
	"cmp"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/rep"
)

// productEntry returns the entry for the direct product of one or more entries. A single entry is returned as it is.
func productEntry(factors []entry) entry {
	if len(factors) == 1 {
		return factors[0]
	}
	titles := make([]string, len(factors))
	for i, f := range factors {
		titles[i] = f.Name
		if strings.Contains(f.Name, ":") {
			titles[i] = "(" + f.Name + ")"
		}
	}
	return entry{Entry{Name: strings.Join(titles, "x")}, func(j *job.Job) (*core.Group, error) {
		groups, order := make([]*core.Group, len(factors)), 1.0
		for i, f := range factors {
			var err error
			groups[i], err = f.get(j)
			if err != nil {
				return nil, err
			}
			order *= float64(groups[i].N)
			if err := j.CheckOrder(order); err != nil {
				return nil, err
			}
		}
		return product(j, groups)
	}}
}

// product returns the direct product of some groups. Its irreps are the Kronecker products of one irrep of each factor.
// In the numbers of the elements and in the list of the irreps, the last factor runs fastest.
func product(j *job.Job, factors []*core.Group) (*core.Group, error) {
	g := factors[0]
	for _, f := range factors[1:] {
		var err error
		g, err = core.DirectProduct(j, g, f)
		if err != nil {
			return nil, err
		}
	}
	// project returns the component of the element x in the factor with the given index.
	project := func(x, factor int) int {
		for _, f := range factors[factor+1:] {
			x /= f.N
		}
		return x % factors[factor].N
	}
	g.Namer = func(x int) string {
		names := make([]string, len(factors))
		for i, f := range factors {
			names[i] = f.Name(project(x, i))
		}
		return "(" + strings.Join(names, ", ") + ")"
	}
	g.Choose = func(j *job.Job, g *core.Group, table *chartab.Table) ([]*core.Irrep, error) {
		// A tuple is a choice of one irrep from each factor so far, and the same irreps as representations of g.
		type tuple struct {
			irreps []*core.Irrep
			reps   []*rep.Rep
		}
		tuples := []tuple{{}}
		for i, f := range factors {
			irreps, err := f.Irreps(j)
			if err != nil {
				return nil, err
			}
			images := each.Map(g.Generators, func(x int) int { return project(x, i) })
			pulled := make([]*rep.Rep, len(irreps.List))
			for k, r := range irreps.List {
				pulled[k] = r.Basis().Pullback(g.Group, images)
			}
			var longer []tuple
			for _, t := range tuples {
				for k, r := range irreps.List {
					longer = append(longer, tuple{
						append(slices.Clip(t.irreps), r), append(slices.Clip(t.reps), pulled[k]),
					})
				}
			}
			tuples = longer
		}
		list := make([]*core.Irrep, len(tuples))
		for n, t := range tuples {
			basis, err := rep.Kron(t.reps)
			if err := cmp.Or(err, j.Err()); err != nil {
				return nil, err
			}
			names := tupleNames(t.irreps)
			list[n] = g.NewIrrep(basis, core.ProductRow(table, t.irreps), names[0], names[1:]...)
		}
		return list, nil
	}
	return g, nil
}

// tupleNames returns the names of a product of irreps, such as (3,1E). The first is its label, and the others are
// aliases that combine the aliases of the factors. The list is cut off, since it grows exponentially. A name that is
// not in it is still found, factor by factor.
func tupleNames(irreps []*core.Irrep) []string {
	const most = 64
	names := []string{"("}
	for _, r := range irreps {
		var longer []string
		for _, start := range names {
			for _, name := range append([]string{r.Label}, r.Aliases...) {
				longer = append(longer, start+name+",")
			}
		}
		names = longer[:min(len(longer), most)]
	}
	for i, name := range names {
		names[i] = strings.TrimSuffix(name, ",") + ")"
	}
	return names
}
