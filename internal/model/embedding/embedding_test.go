package embedding_test

import (
	"slices"
	"testing"

	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/num/each"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func lookup(name string) *core.Group { return bridge.Inside(kit.Must(catalog.Lookup(name))) }

func irrep(group, label string) *core.Rep {
	return bridge.Inside(kit.Must(catalog.Lookup(group)).MustIrrep(label)).Rep
}

func checkEmbedding(t *testing.T, h, g *core.Group, image []int) {
	t.Helper()
	if len(slices.Compact(slices.Sorted(slices.Values(image)))) != h.N {
		t.Fatalf("%v in %v: the images %v are not one for each element", h, g, image)
	}
	for x := range h.N {
		for y := range h.N {
			if image[h.Mul(x, y)] != g.Mul(image[x], image[y]) {
				t.Fatalf("%v in %v: the product of %d and %d is not kept", h, g, x, y)
			}
		}
	}
}

// count returns how often an irrep occurs in a representation.
func count(r *core.Rep, target *core.Irrep) int {
	for _, term := range kit.Must(r.Series(job.Default())) {
		if term.Target == target {
			return term.Count
		}
	}
	return 0
}

// The pairs take different routes. Along each, induction and restriction must obey Frobenius reciprocity.
func TestRoutesObeyReciprocity(t *testing.T) {
	j := job.Default()
	for _, pair := range [][2]string{
		{"C3v", "Oh"}, {"C3*", "T*"}, {"A4", "S5"}, {"A4", "Z3xA4"}, {"Z3xA4", "A4xZ6"},
		{"C2xCi", "Oh"}, {"Td", "OxZ3xCi"}, {"C3", "O*"}, {"Z4", "2O"}, {"T7", "PSL(2,7)"},
	} {
		h, g := lookup(pair[0]), lookup(pair[1])
		image := kit.Must(embedding.Find(j, h, g))
		checkEmbedding(t, h, g, image)
		for _, small := range kit.Must(h.Irreps(j)).List {
			induced := kit.Must(embedding.Induce(j, small.Rep, g, nil))
			for _, large := range kit.Must(g.Irreps(j)).List {
				restricted := kit.Must(embedding.Restrict(large.Rep, h, image))
				if up, down := count(induced, large), count(restricted, small); up != down {
					t.Errorf("%s of %v and %s of %v: %d times up, %d times down", small.Label, h, large.Label, g, up, down)
				}
			}
		}
	}
}

func TestTheVerySameElementsGoFirst(t *testing.T) {
	j, root := job.Default(), lookup("Delta(54)")
	large := kit.Must(root.Subgroup(j, root.Generators[:2]))
	for x := range large.N {
		small := kit.Must(root.Subgroup(j, []int{large.InRoot(x)}))
		if image := kit.Must(embedding.Find(j, small, large)); image[small.Generators[0]] != x {
			t.Errorf("element %d of a subgroup goes to %d", x, image[small.Generators[0]])
		}
	}
	for _, pair := range [][2]string{{"D4h", "Oh"}, {"T*", "Oh*"}, {"S3", "S5"}} {
		h, g := lookup(pair[0]), lookup(pair[1])
		for x, y := range kit.Must(embedding.Find(j, h, g)) {
			if h.Name(x) != g.Name(y) {
				t.Errorf("%s of %v goes to %s of %v", h.Name(x), h, g.Name(y), g)
			}
		}
	}
}

// The expected series come from the correlation tables of crystal-field theory.
func TestBranchingsOfPointGroups(t *testing.T) {
	for _, test := range [][4]string{
		{"Oh", "T2g", "D4h", "B2g ⊕ Eg"}, {"Oh", "T1u", "C3v", "A1 ⊕ E"}, {"Oh", "T1u", "Td", "T2"},
		{"O", "E", "T", "1E ⊕ 2E"}, {"Ih", "Hg", "C2h", "3×Ag ⊕ 2×Bg"},
		{"O*", "T1", "D3", "A2 ⊕ E"}, {"O", "T1", "D3*", "A2 ⊕ E"}, // by a detour through space
	} {
		j := job.Default()
		branched := kit.Must(embedding.Branch(j, irrep(test[0], test[1]), lookup(test[2])))
		if series := kit.Must(branched.Series(j)).String(); series != test[3] {
			t.Errorf("%s of %s is %s in %s, want %s", test[1], test[0], series, test[2], test[3])
		}
	}
}

func TestWhatHasNoRouteIsRefused(t *testing.T) {
	j := job.Default()
	find := func(h, g string) error { return kit.Failure(embedding.Find(j, lookup(h), lookup(g))) }
	kit.WantError(t, find("Q8", "S4"), job.ErrNotFound, "does not embed")
	kit.WantError(t, find("Td", "O"), job.ErrNotFound, "does not embed")
	kit.WantError(t, find("D3", "O*"), job.ErrNotFound, "D3*")
	kit.WantError(t, find("D3*", "O"), job.ErrNotFound, "full turn")
	kit.WantError(t, kit.Failure(embedding.Branch(j, irrep("O*", "E1/2"), lookup("D3"))), job.ErrInvalid, "spinor")

	s4, z4 := lookup("S4"), lookup("Z4")
	transposition := s4.Generators[0]
	threeCycle := s4.Mul(transposition, s4.Generators[1])
	kit.WantError(t, kit.Failure(embedding.Restrict(irrep("S4", "3"), z4, []int{threeCycle})), job.ErrInvalid, "relation")
	kit.WantError(t, kit.Failure(embedding.Induce(j, irrep("Z4", "B"), s4, []int{transposition})), job.ErrInvalid, "no embedding")
}

// A cyclic group has one inclusion for each class of g whose elements have its order. Between point groups, only the
// classes with the right angle and inversion count.
func TestInclusionsOfCyclicGroupsAreClasses(t *testing.T) {
	j := job.Default()
	for pair, want := range map[[2]string]int{
		{"Z2", "S6"}: 3, {"Z3", "A4"}: 2, {"Z7", "PSL(2,7)"}: 2, {"Z5", "S4"}: 0, {"C2", "Oh"}: 2, {"Ci", "Oh"}: 1,
	} {
		h, g := lookup(pair[0]), lookup(pair[1])
		ways := kit.Must(embedding.Inclusions(j, h, g))
		classes := map[int32]bool{}
		for i, images := range ways {
			image := finite.Homomorphism(h.Group, g.Group, images)
			checkEmbedding(t, h, g, image)
			classes[g.Classes().Of[images[0]]] = true
			if i == 0 && !slices.Equal(image, kit.Must(embedding.Find(j, h, g))) {
				t.Errorf("%v in %v: the first way is not the route", h, g)
			}
		}
		if len(ways) != want || len(classes) != want {
			t.Errorf("%v lies in %v in %d ways and %d classes, want %d", h, g, len(ways), len(classes), want)
		}
	}
}

func TestSubgroupLikeRemembersItsParent(t *testing.T) {
	j, model, g := job.Default(), lookup("C3v"), lookup("Oh")
	for _, images := range kit.Must(embedding.Inclusions(j, model, g)) {
		moved := each.Map(images, func(x int) int { return g.Conj(x, g.Generators[0]) })
		h := kit.Must(embedding.SubgroupLike(j, g, model, moved))
		if found := finite.Compose(kit.Must(embedding.Find(j, h, g)), h.Generators); !slices.Equal(found, moved) {
			t.Errorf("the generators %v are found as %v", moved, found)
		}
	}
}
