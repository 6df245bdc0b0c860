package catalog_test

import (
	"math"
	"math/cmplx"
	"strconv"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// turns returns e^(2πik/n) for each k.
func turns(n float64, exponents ...float64) (roots []complex128) {
	for _, k := range exponents {
		roots = append(roots, cmplx.Rect(1, 2*math.Pi*k/n))
	}
	return roots
}

// The expected values are Koster's characters of Γ1, Γ2, …, on elements that distinguish the irreps.
// For the source, see docs/catalog.md.
func TestKoster(t *testing.T) {
	const r2, r3 = math.Sqrt2, 1.7320508075688772
	columns := []struct {
		places     string // pairs of a group and one of its elements
		characters []complex128
	}{
		{"C1 -E Ci -E", []complex128{1, -1}},
		{"C2 C2(z) Cs σ(xy) C2h C2(z)", turns(4, 0, 2, 1, 3)},
		{"D2 C2(z) D2h C2(z) C2v C2(z)", []complex128{1, -1, 1, -1, 0}},
		{"D2 C2(y) D2h C2(y) C2v σ(xz)", []complex128{1, 1, -1, -1, 0}},
		{"C4 C4(z) C4h C4(z) -4 S4^-1(z)", turns(8, 0, 4, 2, 6, 1, 7, 5, 3)},
		{"D4 C4(z) C4v C4(z) D4h C4(z) D2d S4^-1(z) -4m2 S4^-1(z)", []complex128{1, 1, -1, -1, 0, r2, -r2}},
		{"D4 C2(x) C4v σ(xz) D4h C2(x) D2d C2(x) -4m2 C2(1,1,0)", []complex128{1, -1, 1, -1, 0, 0, 0}},
		{"C3 C3(z) C3i C3(z)", turns(6, 0, 2, 4, 1, 5, 3)},
		{"D3 C3(z) C3v C3(z) D3d C3(z)", []complex128{1, 1, -1, 1, -1, -1}},
		{"D3 C2(x) C3v σ(xz) D3d C2(x)", []complex128{1, -1, 0, 0, 1i, -1i}},
		{"C6 C6(z) C6h C6(z) C3h S3^-1(z)", turns(12, 0, 8, 4, 6, 2, 10, 1, 11, 7, 5, 9, 3)},
		{"D6 C6(z) C6v C6(z) D6h C6(z) D3h S3^-1(z) -6m2 S3^-1(z)", []complex128{1, 1, -1, -1, 1, -1, r3, -r3, 0}},
		{"D6 C2(x) C6v σ(yz) D6h C2(x) D3h C2(x) -6m2 C2(y)", []complex128{1, -1, 1, -1, 0, 0, 0, 0, 0}},
		{"T C3(1,1,1) Th C3(1,1,1)", append(append(turns(3, 0, 1, 2), 0), turns(3, 0, 1, 2)...)},
		{"O C4(z) Oh C4(z) Td S4^-1(z)", []complex128{1, -1, 0, 1, -1, r2, -r2, 0}},
		{"O E Oh E Td E", []complex128{1, 1, 2, 3, 3, 2, 2, 4}},
	}
	seen := map[string]bool{}
	for _, column := range columns {
		places := strings.Fields(column.places)
		for i := 0; i < len(places); i += 2 {
			checkKoster(t, places[i], places[i+1], column.characters)
			seen[places[i]] = true
		}
	}
	if len(seen) != 32+2 {
		t.Errorf("%d groups were tried", len(seen))
	}
}

func checkKoster(t *testing.T, name, element string, characters []complex128) {
	single, double := kit.Must(catalog.Lookup(name)), kit.Must(catalog.Lookup(name+"*"))
	parities := []string{""}
	if kit.Failure(single.Element("i")) == nil {
		parities = []string{"+", "-"}
	}
	if got := len(kit.Must(double.Irreps())); got != len(characters)*len(parities) {
		t.Fatalf("%s* has %d irreps", name, got)
	}
	for i, want := range characters {
		for _, parity := range parities {
			label := "Γ" + strconv.Itoa(i+1) + parity
			r := kit.Must(double.Irrep(label))
			if got := r.Character(kit.Must(double.Element(element))); kit.Exceeds(cmplx.Abs(got-want), 1e-14) {
				t.Errorf("%s of %s is %v, which has %v on %s, not %v", label, name, r, got, element, want)
			}
			if parity != "" && strings.HasSuffix(r.Label(), "g") != (parity == "+") {
				t.Errorf("%s of %s is %v", label, name, r)
			}
			if plain, err := single.Irrep(r.Label()); err == nil && single.MustIrrep(label) != plain {
				t.Errorf("%s differs between %s and its double group", label, name)
			}
		}
	}
}

func TestAUsersLabelGoesBeforeKosters(t *testing.T) {
	g := kit.Must(catalog.Lookup("C3v"))
	e := g.MustIrrep("E")
	own := qgroup.Basis{Label: "Gamma_2", Matrices: []qgroup.Matrix{e.At(g.Generators()[0]), e.At(g.Generators()[1])}}
	if r := kit.Must(kit.Must(g.WithIrreps([]qgroup.Basis{own})).Irrep("Γ2")); r.Dim() != 2 {
		t.Errorf("Γ2 is %v", r)
	}
}
