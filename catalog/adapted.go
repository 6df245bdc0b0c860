package catalog

import (
	"slices"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/adapt"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/find"
)

// A tBasis describes an entry whose name ends in -T. It is the group of the entry named base, with the elements named
// s and t as its new generators S and T. Its irreps keep their labels, but get the bases of cg.Adapt in which T is
// diagonal.
type tBasis struct{ base, s, t string }

var tBases = []tBasis{
	{"S4", "(1,2)", "(1,2,3,4)"},
	{"A5", "(1,2)(3,4)", "(1,4,3,5,2)"},
	{"2O", "C2(0,1,1)", "C4(z)"},
	{"2I", "-C2(z)", "-C5(0,1,τ)"},
	{"PSL(2,7)", "Y^2*Z*Y^4*Z", "Y"},
	{"Sigma(360x3)", "E*W", "A*E*Q*W"},
}

func (b tBasis) entry() entry {
	return entry{Entry{b.base + "-T", nil, b.base + " with T diagonal, in bases that fit each other"}, b.build}
}

// tEntry returns the entry with -T, given any basic name of its base.
func tEntry(s *core.Settings, parts []string) (entry, error) {
	factors, err := basicFactors(&s.Job, parts[0])
	if err != nil {
		return entry{}, err
	}
	base := productEntry(factors)
	if i := slices.IndexFunc(tBases, func(b tBasis) bool { return b.base == base.Name }); i >= 0 {
		return tBases[i].entry(), nil
	}
	return entry{}, notFound("%s has no entry with -T; cg.Adapt and cgtable -diagonal make any element diagonal",
		base.Name)
}

func (b tBasis) build(j *job.Job) (*core.Group, error) {
	base, err := basicNames().fixed[naming.Loose(b.base)].get(j)
	if err != nil {
		return nil, err
	}
	gens, err := each.Try([]string{b.s, b.t}, func(name string) (int, error) { return find.Element(base, name) })
	if err != nil {
		return nil, err
	}
	// Enumerate the base again from S and T. The element x of g is image[x] there.
	g, image, err := closure(j, 0, gens, base.Mul)
	if err != nil {
		return nil, err
	}
	g.GeneratorNames = []string{"S", "T"}
	// Name the elements by their words in S and T. The names come from a copy made before g gets the action of the
	// base, since with that they would be named as permutations.
	words := *g.Elements
	g.Namer = words.Name
	g.SetAction(base.Action.Restrict(g.Group, image))
	g.Adapted = "the eigenvalues of T"
	// plain is the same group with the irreps in the bases of the base entry. The irreps of g are adapted from those.
	plain := g.Variant(j.Limits)
	plain.Choose = func(j *job.Job, _ *core.Group, table *chartab.Table) ([]*core.Irrep, error) {
		return pulledBack(j, plain, table, base, image)
	}
	g.Choose = func(j *job.Job, _ *core.Group, _ *chartab.Table) ([]*core.Irrep, error) {
		adapted, err := adapt.Group(bridge.Step(j), plain, adapt.Fit{Diagonal: g.Generators[1:]})
		if err != nil {
			return nil, err
		}
		return g.IrrepsOf(j, adapted)
	}
	return g, nil
}

// pulledBack returns the irreps of base, with their labels and matrices, as irreps of g. The map x ↦ image[x] must be
// an isomorphism from g to base, and table is the character table of g.
func pulledBack(j *job.Job, g *core.Group, table *chartab.Table, base *core.Group, image []int) ([]*core.Irrep, error) {
	irreps, err := base.Irreps(j)
	if err != nil {
		return nil, err
	}
	list := make([]*core.Irrep, len(irreps.List))
	for i, r := range irreps.List {
		row := table.Identify(r.Dim, func(x int) complex128 { return r.Trace(image[x]) })
		basis := r.Basis().Pullback(g.Group, finite.Compose(image, g.Generators))
		list[i] = g.NewIrrep(basis, row, r.Label, r.Aliases...)
	}
	return list, nil
}
