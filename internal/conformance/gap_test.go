package conformance

import (
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// againstGAP builds each group of a data file for which keep returns true, once from its permutations and once from its
// presentation, and compares both with GAP's answers.
func againstGAP(t *testing.T, file string, keep func(i int, k kit.Known) bool) {
	for i, known := range kit.Groups(file) {
		if !keep(i, known) {
			continue
		}
		t.Run(known.Name, func(t *testing.T) {
			t.Parallel()
			for _, g := range []*qgroup.Group{kit.Must(qgroup.FromPermutations(known.Permutations)), kit.Must(qgroup.FromPresentation(known.Presentation))} {
				kit.CheckGroup(t, g, known)
				checkComputedBases(t, g)
			}
		})
	}
}

// checkComputedBases tests that the irreps are sorted by dimension, that real irreps have real matrices, and that
// conjugate irreps have conjugate matrices.
func checkComputedBases(t *testing.T, g *qgroup.Group) {
	irreps, classes := kit.Must(g.Irreps()), g.Classes()
	for i, r := range irreps {
		partners := 0
		if i > 0 && r.Dim() < irreps[i-1].Dim() {
			t.Errorf("%v comes after a larger irrep", r)
		}
		for _, other := range irreps {
			conjugate := r.Indicator() >= 0 && other.Dim() == r.Dim()
			for k := 0; conjugate && k < len(classes); k++ {
				conjugate = cmplx.Abs(r.Character(classes[k][0])-cmplx.Conj(other.Character(classes[k][0]))) < 1e-9
			}
			if !conjugate {
				continue
			}
			partners++
			for _, s := range g.Generators() {
				if kit.Of(r.At(s)).Map(cmplx.Conj).Distance(kit.Of(other.At(s))) != 0 {
					t.Errorf("%v is not the conjugate of %v, entry for entry", other, r)
				}
			}
		}
		if r.Indicator() >= 0 && partners != 1 {
			t.Errorf("%v has %d conjugates", r, partners)
		}
	}
}

func TestSmallGroups(t *testing.T) {
	againstGAP(t, "small-groups.jsonl.gz", func(i int, _ kit.Known) bool { return !testing.Short() || i%23 == 0 })
}

func TestWorkloads(t *testing.T) {
	againstGAP(t, "workloads.jsonl", func(_ int, k kit.Known) bool {
		return *kit.Long || k.Order <= 1080 && !testing.Short() || k.Order < 200
	})
}

// The file has perfect, linear, transitive and primitive groups from GAP's libraries, and a sample of the small groups
// up to order 3125.
func TestDrawnGroups(t *testing.T) {
	againstGAP(t, "drawn.jsonl.gz", func(i int, k kit.Known) bool { return *kit.Long || k.Order <= 1400 && i%8 == 0 && !testing.Short() })
}
