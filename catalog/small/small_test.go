package small_test

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/catalog/small"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestAgainstGAP(t *testing.T) {
	known := kit.Groups("all-small-groups.jsonl.gz")
	if len(known) != 7012 {
		t.Fatalf("GAP was asked about %d groups", len(known))
	}
	step := 149
	if testing.Short() {
		step = 701
	}
	for i, k := range known {
		if *kit.Long || i%step == 0 {
			t.Run(k.Name, func(t *testing.T) {
				t.Parallel()
				kit.CheckGroup(t, kit.Must(small.Lookup(k.Name)), k)
			})
		}
	}
}

func TestEachOrderEndsWhereGAPsDoes(t *testing.T) {
	count := map[int]int{}
	for _, k := range kit.Groups("all-small-groups.jsonl.gz") {
		count[k.Order]++
	}
	for order, n := range count {
		kit.WantError(t, kit.Failure(small.Group(order, n+1)), qgroup.ErrNotFound, fmt.Sprintf("end at SmallGroup(%d,%d)", order, n))
	}
}

// The presentations decide the elements, the bases and the signs, which users are promised never change.
func TestPresentationsNeverChange(t *testing.T) {
	packed := bytes.NewReader(kit.Must(os.ReadFile("presentations.txt.gz")))
	sum := sha256.Sum256(kit.Must(io.ReadAll(kit.Must(gzip.NewReader(packed)))))
	if got := fmt.Sprintf("%x", sum); got != "8e8a6a3d9d0f565c5b3baab3372c6391b7b8554002da882e6fd6ec17f4c15ce0" {
		t.Errorf("the digest is %s", got)
	}
}

// Each line of the test data has the images of GeneratorsOfGroup under one of GAP's IrreducibleRepresentations.
func TestGAPsMatricesFit(t *testing.T) {
	for line := range strings.Lines(string(kit.Must(os.ReadFile("testdata/representations.txt")))) {
		name, text, _ := strings.Cut(line, ";")
		g, matrices := kit.Must(small.Lookup(name)), kit.Must(format.ReadMatrices(strings.NewReader(text)))
		if _, err := g.WithIrreps([]qgroup.Basis{{Label: "GAP", Matrices: matrices}}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		for s, x := range g.Generators() {
			if y, err := g.Element(fmt.Sprint("f", s+1)); y != x || err != nil {
				t.Errorf("%s: f%d is %d, %v", name, s+1, y, err)
			}
		}
	}
}

func TestNames(t *testing.T) {
	g := kit.Must(small.Group(48, 30))
	for _, name := range []string{"SmallGroup(48,30)", "SmallGroup([48,30])", "SmallGroup( [ 48, 30 ] );", "[48,30]", "[ 48, 30 ]", "small_group(48, 30)"} {
		if h, err := small.Lookup(name); h != g || g.String() != "SmallGroup(48,30)" {
			t.Errorf("%s gives %v, %v", name, h, err)
		}
		kit.WantError(t, kit.Failure(catalog.Lookup(name)), qgroup.ErrNotFound, "catalog/small", "format.Load")
		kit.WantError(t, kit.Failure(small.Lookup(name, func(s *core.Settings) { s.BasicNames = true })), qgroup.ErrNotFound)
	}
	p := kit.Must(small.Lookup("[48,30]xZ2"))
	for _, name := range []string{p.String(), "DirectProduct([48,30], CyclicGroup(2))"} {
		if h, err := small.Lookup(name); h != p || p.Order() != 96 {
			t.Errorf("%s gives %v, %v", name, h, err)
		}
	}
	if kit.Must(small.Lookup("Oh")) != kit.Must(catalog.Lookup("Oh")) {
		t.Error("Oh is not the catalog's")
	}
	for name, want := range map[string]string{
		"SmallGroup(256,1)": "end at order 255", "[0,1]": "order 1", "[-8,1]": "order 1", "[99999999999999999999,1]": "255",
		"SmallGroup(48,53)": "SmallGroup(48,52)", "[48,0]": "SmallGroup(48,1)", "[48]": "nearest", "[48,30,1]": "nearest",
	} {
		kit.WantError(t, kit.Failure(small.Lookup(name)), qgroup.ErrNotFound, want)
	}
	kit.WantError(t, kit.Failure(small.Group(48, 30, qgroup.WithLimits(qgroup.Limits{Order: 47}))), qgroup.ErrLimit, "Limits.Order")
}

func ExampleGroup() {
	g, err := small.Group(48, 30)
	if err != nil {
		panic(err)
	}
	fmt.Println(g, len(g.Classes()))
	// Output: SmallGroup(48,30) 10
}
