package cg_test

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func lookup(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

func irreps(g *qgroup.Group, labels ...string) (list []*qgroup.Irrep) {
	for _, label := range labels {
		list = append(list, g.MustIrrep(label))
	}
	return list
}

// scrambled returns a catalog group with every irrep in a seeded complex basis.
func scrambled(name string) *qgroup.Group {
	g := lookup(name)
	var bases []qgroup.Basis
	for i, r := range kit.Must(g.Irreps()) {
		q, basis := kit.Unitary(r.Dim(), uint64(i)), qgroup.Basis{}
		for _, s := range g.Generators() {
			basis.Matrices = append(basis.Matrices, q.Mul(kit.Of(r.At(s))).Mul(q.Adjoint()).Matrix())
		}
		bases = append(bases, basis)
	}
	return kit.Must(g.WithIrreps(bases))
}

// distorted returns S3 with its doublet, "2", in a basis of integer matrices, which is not unitary.
func distorted() *qgroup.Group {
	return kit.Must(lookup("S3").WithIrreps([]qgroup.Basis{{Matrices: []qgroup.Matrix{kit.M{{-1, 1}, {0, 1}}.Matrix(), kit.M{{1, 0}, {1, -1}}.Matrix()}}}))
}
