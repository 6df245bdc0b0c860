package corep_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func values(m exact.Matrix) kit.M {
	out := kit.Zero(m.Dims())
	for i := range out {
		for k := range out[i] {
			out[i][k] = m.At(i, k).Complex128()
		}
	}
	return out
}

// closedForms compares the closed forms of all corepresentations of m, and of their products, with the floats.
// If a closed form cannot be found, it returns the error.
func closedForms(t *testing.T, m *corep.Group) error {
	t.Helper()
	last := m.Full().Order() - 1
	for _, c := range kit.Must(m.Coreps()) {
		form, err := exact.CorepAt(c, last)
		if err != nil {
			return err
		}
		same(t, fmt.Sprint(m, c), values(form), at(c, last), tolerance)
	}
	for _, c := range products(m) {
		form, err := exact.CorepCG(c)
		if err != nil {
			return err
		}
		same(t, fmt.Sprint(m, c.Rep()), values(form), kit.Of(c.Matrix()), tolerance)
	}
	return nil
}

func TestClosedForms(t *testing.T) {
	t.Parallel()
	groups := append(mixed(), kit.Must(corep.Ordinary(named("T7"))), kit.Must(corep.Real(named("A4-T"))))
	// In the unnormalized basis of the proof, the matrix of T for this group contains the inverse of a cosine.
	groups = append(groups, halvings(kit.Must(qgroup.FromPresentation(kit.Named("small-groups.jsonl.gz", "SmallGroup(56,5)").Presentation)))...)
	for i, symbol := range corep.List() {
		if *kit.Long || i%10 == 7 {
			groups = append(groups, kit.Must(corep.Lookup(symbol)), kit.Must(corep.Lookup(symbol+"*")))
		}
	}
	for i, known := range kit.Groups("small-groups.jsonl.gz") {
		if *kit.Long || i%150 == 50 && !testing.Short() {
			g := kit.Must(qgroup.FromPresentation(known.Presentation))
			groups = append(groups, kit.Must(corep.Real(g)))
			if halves := halvings(g); halves != nil {
				groups = append(groups, halves[i%len(halves)])
			}
		}
	}
	for i, m := range groups {
		if err := closedForms(t, m); err != nil {
			t.Errorf("%v: %v", m, err)
		}
		groups[i] = nil
	}
	t.Log(len(groups), "groups")
}

func TestClosedFormsOfUsersMatrices(t *testing.T) {
	m := grey("C3*", "-E")
	read := func(text string) []qgroup.Matrix { return kit.Must(format.ReadMatrices(strings.NewReader(text))) }
	gens := read("[[1/2, -√3/2], [√3/2, 1/2]]  [[0, -E(8)], [E(8), 0]]")
	if err := closedForms(t, kit.Must(m.WithCoreps([]qgroup.Basis{{Matrices: gens}}))); err != nil {
		t.Error(err)
	}
	spin := kit.Must(corep.FromRep(m, kit.Must(qgroup.NewRep(m.Base(), gens[:1])), gens[1]))
	for _, r := range []*corep.Rep{spin, kit.Must(corep.Kron(spin, spin, kit.Must(corep.Sum(spin, m.MustCorep("A")))))} {
		c := kit.Must(r.Reduce())
		same(t, r.String(), values(kit.Must(exact.CorepCG(c))), kit.Of(c.Matrix()), tolerance)
	}
	// A float that is only near an exact number must not be taken for that number.
	nearly := kit.Must(corep.FromRep(m, spin.Half(), read("[[0, -1], [1.0000001, 0]]")[0]))
	for _, err := range []error{closedForms(t, scrambled(m)), kit.Failure(exact.CorepAt(nearly, 0))} {
		if !errors.Is(err, exact.ErrInexact) {
			t.Error(err)
		}
	}
	reals := kit.Must(corep.Real(named("C3"))).MustCorep("1E2E")
	if got := kit.Must(exact.At(reals.Rep().Half(), 1)).At(1, 0).String(); got != "√3/2" {
		t.Error(got)
	}
}
