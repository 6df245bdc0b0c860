package format_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func magneticGroup(symbol string) *corep.Group { return kit.Must(corep.Lookup(symbol)) }

func TestTablesOfCoreps(t *testing.T) {
	m := magneticGroup("4'*")
	spin := m.MustCorep("1E1/2")
	k := corep.Field{Rep: kit.Must(catalog.Vector(m.Base(), -1)), Names: []string{"k_x", "$y|", "=z"}, Degree: 1, Odd: true}
	tables := []format.Table{
		format.CorepCharacters(m), format.Coreps(m, qgroup.Only(spin.Irreps()[1])), format.CorepSeries(m), format.CorepCG(kit.Must(corep.Decompose(m, spin, spin))),
	}
	for _, h := range kit.Must(corep.Hamiltonians(spin, []corep.Field{k})) {
		tables = append(tables, format.Hamiltonian(h))
	}
	for f, extension := range documents {
		if f != format.NPZ && f != format.CSV { // their floats may differ in the last bit
			kit.Golden(t, "coreps."+extension, written(f, tables...))
		}
	}
	if csv := string(written(format.CSV, tables...)); !strings.Contains(csv, "term,monomial,row,column,re,im,exact\n") || !strings.Contains(csv, ",'=z,") {
		t.Error(csv)
	}
	if archive := written(format.NPZ, tables...); !bytes.Contains(archive, []byte("cg_2_2.npy")) || !bytes.Contains(archive, []byte("hamiltonian_0_labels.npy")) {
		t.Error("an array is missing")
	}
	for _, bad := range []format.Table{format.CorepCG(nil), format.Coreps(nil), format.AllCorepCG(nil), format.Hamiltonian(nil)} {
		kit.WantError(t, format.Write(&bytes.Buffer{}, format.Text, bad), qgroup.ErrForeign)
	}
	kit.WantError(t, format.Write(&bytes.Buffer{}, format.JSON, tables...), qgroup.ErrInvalid, "Hamiltonian")
	kit.WantError(t, format.Write(&bytes.Buffer{}, format.JSON, tables[0], format.Characters(m.Base())), qgroup.ErrInvalid, "one group")
}

func rewrittenCoreps(m *corep.Group, products []*corep.CG) []byte {
	tables := []format.Table{format.Coreps(m)}
	for _, c := range products {
		tables = append(tables, format.CorepCG(c))
	}
	return written(format.JSON, tables...)
}

func TestCorepsThroughJSON(t *testing.T) {
	groups := []*corep.Group{
		magneticGroup("231'*"), kit.Must(magneticGroup("4/m'mm*").Kramers()), magneticGroup("2'*"), magneticGroup("3m"),
		kit.Must(corep.Real(catalog.Q8())), kit.Must(corep.New(lookup("S4"), []bool{true, true, true})), kit.Must(corep.Real(lookup("T7"))),
	}
	for _, m := range groups {
		coreps := kit.Must(m.Coreps())
		last := coreps[len(coreps)-1]
		sum := kit.Must(corep.Sum(last, coreps[0]))
		products := []*corep.CG{
			kit.Must(corep.Decompose(m, last, last)), kit.Must(kit.Must(corep.Kron(sum, sum)).Reduce()),
			kit.Must(corep.Decompose(m, last, last, qgroup.Only(coreps[0].Irreps()[0]))), kit.Must(last.Rep().Reduce(qgroup.Only(coreps[0].Irreps()[0]))),
		}
		file := rewrittenCoreps(m, products)
		again, read, err := format.ReadCoreps(bytes.NewReader(file))
		if err != nil {
			t.Fatalf("%v: %v", m, err)
		}
		for i, c := range products {
			if kit.Exceeds(kit.Of(read[i].Matrix()).Distance(kit.Of(c.Matrix())), 0) && len(c.Blocks()) > 0 || read[i].Series().String() != c.Series().String() {
				t.Errorf("%v: %v changed", m, c.Rep())
			}
		}
		// The closed forms come back too.
		if got, want := written(format.Text, format.Coreps(again), format.AllCorepCG(again)), written(format.Text, format.Coreps(m), format.AllCorepCG(m)); !bytes.Equal(got, want) {
			t.Errorf("%v became\n%s", m, got)
		}
	}
}

// testdata/version3.json is the double group of 4' with its products, and must never be regenerated.
func TestVersion3(t *testing.T) {
	file := kit.Must(os.ReadFile("testdata/version3.json"))
	m, products, err := format.ReadCoreps(bytes.NewReader(file))
	if err != nil || m.String() != "4'*" || len(products) != 6 || products[5].Series().String() != "2×A ⊕ BB" {
		t.Fatal(m, products, err)
	}
	if in := kit.Must(format.LoadInput("testdata/version3.json")); in.Magnetic.Full().Order() != 8 {
		t.Error(in.Summary)
	}
	_, _, err = format.ReadJSON(bytes.NewReader(file))
	kit.WantError(t, err, qgroup.ErrInvalid, "ReadCoreps")
	kit.WantError(t, kit.Failure(format.ReadGroup(bytes.NewReader(file))), qgroup.ErrInvalid, "time reversal")
	_, _, err = format.ReadCoreps(bytes.NewReader(kit.Must(os.ReadFile("testdata/version1.json"))))
	kit.WantError(t, err, qgroup.ErrInvalid, "ReadJSON")
	for _, edit := range [][3]string{
		{`"version": 3`, `"version": 1`, "version 3"}, {`"kind":"primed"`, `"kind":"grey"`, "does not fit"}, {`"kind":"primed"`, `"kind":"x"`, "kind"},
		{`"antiunitary":[true`, `"antiunitary":[false`, "does not fit"}, {`"name":"4'*"`, `"name":"-4'*"`, "does not fit"},
		{`"factors":[2,2]`, `"factors":[2,3]`, "no factor"}, {`"factors":[1,1]`, `"factors":[2,2]`, "blocks"},
	} {
		edited := bytes.Replace(withoutChecksum(bytes.TrimSpace(file)), []byte(edit[0]), []byte(edit[1]), 1)
		_, _, err := format.ReadCoreps(bytes.NewReader(edited))
		kit.WantError(t, err, qgroup.ErrInvalid, edit[2])
	}
}

func TestLoadMagneticSymbols(t *testing.T) {
	if in := kit.Must(format.LoadInput("4/mm′m′*")); in.Magnetic.String() != "4/mm'm'*" || in.Group != in.Magnetic.Base() {
		t.Error(in.Summary)
	}
	if kit.Must(format.LoadInput("T'")).Magnetic != nil || kit.Must(format.LoadInput("4/mmm")).Magnetic != nil {
		t.Error("a name of the catalog has changed its meaning")
	}
	kit.WantError(t, kit.Failure(format.Load("m-3m1'")), qgroup.ErrInvalid, "time reversal")
	kit.WantError(t, kit.Failure(format.LoadInput("4'/mmm")), qgroup.ErrNotFound, "4'/mm'm")
}
