package format

import (
	"bytes"
	"encoding/json"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/corep"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// An edit damages one thing in a JSON file. The reader's error must then contain the words in want.
type edit struct {
	want   string
	change func(f *jsonFile)
}

// wantEditsNoticed writes a table as JSON, and expects the reader to refuse it after each edit. It removes the
// checksum, which would otherwise catch every edit before the check under test.
func wantEditsNoticed(t *testing.T, table Table, edits ...edit) {
	t.Helper()
	var written bytes.Buffer
	kit.Must(0, Write(&written, JSON, table))
	readAfter := func(change func(*jsonFile)) error {
		var file jsonFile
		kit.Must(0, json.Unmarshal(written.Bytes(), &file))
		file.Checksum = ""
		change(&file)
		return kit.Failure(parse(bytes.NewReader(kit.Must(json.Marshal(file))), nil, readJSON, nil))
	}
	kit.Must(0, readAfter(func(*jsonFile) {}))
	for _, e := range edits {
		kit.WantError(t, readAfter(e.change), qgroup.ErrInvalid, e.want)
	}
}

// negate changes the sign of every entry of a matrix, and drops the closed forms, which would reveal the change.
func negate(m *jsonMatrix) {
	for i := range m.Re {
		m.Re[i], m.Im[i] = -m.Re[i], -m.Im[i]
	}
	m.Exact = nil
}

// dropColumn replaces a matrix by a matrix of zeros with one column less.
func dropColumn(m *jsonMatrix) {
	zeros := make([]float64, m.Rows*(m.Cols-1))
	*m = jsonMatrix{Rows: m.Rows, Cols: m.Cols - 1, Re: zeros, Im: zeros}
}

func TestJSONReaderChecksTheGroup(t *testing.T) {
	first := func(f *jsonFile) *jsonGenerator { return &f.Group.Generators[0] }
	permutations := kit.Must(qgroup.FromPermutations([][]int{{1, 2, 0}, {1, 0, 2}}))
	wantEditsNoticed(t, Irreps(permutations),
		edit{"no qgroup file", func(f *jsonFile) { f.Format = "other" }},
		edit{"no qgroup file", func(f *jsonFile) { f.Version = 0 }},
		edit{`no "reversal"`, func(f *jsonFile) { f.Coreps = f.Irreps }},
		edit{`no list of "products"`, func(f *jsonFile) { f.Products = nil }},
		edit{"5 products in a group of order 6", func(f *jsonFile) { first(f).Products = first(f).Products[1:] }},
		edit{"order 0 does not fit", func(f *jsonFile) { f.Group = jsonGroup{} }},
		edit{"order 6 does not fit", func(f *jsonFile) { f.Group.Generators = nil }},
		edit{"order 6 does not fit", func(f *jsonFile) { f.Group.Elements = []string{"e"} }},
		edit{"another group", func(f *jsonFile) { first(f).Permutation = []int{0, 2, 1} }},
	)
	matrices := kit.Must(qgroup.FromMatrices([]qgroup.Matrix{kit.M{{1i}}.Matrix(), kit.M{{-1}}.Matrix()}))
	wantEditsNoticed(t, Irreps(matrices),
		edit{"all generators have a matrix", func(f *jsonFile) { f.Group.Generators[1].Matrix = nil }},
		edit{"all generators have a matrix", func(f *jsonFile) { f.Group.Space = "point" }},
		edit{"miss a relation", func(f *jsonFile) { negate(f.Group.Generators[1].Matrix) }},
		edit{"not square", func(f *jsonFile) { first(f).Matrix = &jsonMatrix{} }},
	)
	withoutSpinors := func(f *jsonFile) {
		for s := range f.Group.Generators {
			f.Group.Generators[s].Spinor = nil
		}
	}
	wantEditsNoticed(t, Irreps(kit.Must(catalog.Lookup("D2*"))),
		edit{"lacks its quaternion", func(f *jsonFile) { first(f).Quaternion = nil }},
		edit{"incomplete", func(f *jsonFile) { first(f).Spinor = nil }},
		edit{"incomplete", func(f *jsonFile) { f.Group.Space = "plane" }},
		edit{"not that of its quaternion", func(f *jsonFile) { negate(first(f).Spinor) }},
		edit{"not that of its quaternion", func(f *jsonFile) { first(f).Spinor = f.Group.Generators[1].Spinor }},
		edit{"relations", func(f *jsonFile) {
			withoutSpinors(f)
			first(f).Quaternion = []float64{0.6, 0, 0, 0.8}
		}},
		edit{"length 1", func(f *jsonFile) {
			withoutSpinors(f)
			first(f).Quaternion = []float64{0, 0, 0, 2}
		}},
	)
}

func TestJSONReaderChecksIrrepsAndProducts(t *testing.T) {
	g := kit.Must(catalog.Lookup("S3"))
	doublet := func(f *jsonFile) *jsonRep { return &f.Irreps[2] }
	matrix := func(f *jsonFile) *jsonMatrix { return &doublet(f).Matrices[0] }
	const shape, lacks = "entries of a 2×2 one", "lacks its dimension"
	wantEditsNoticed(t, CG(kit.Must(cg.Decompose(g, g.MustIrrep("2"), g.MustIrrep("2")))),
		edit{"2 irreps for 3 classes", func(f *jsonFile) { f.Irreps = f.Irreps[:2] }},
		edit{shape, func(f *jsonFile) { matrix(f).Rows++ }},
		edit{shape, func(f *jsonFile) { matrix(f).Cols++ }},
		edit{shape, func(f *jsonFile) { *matrix(f) = jsonMatrix{Rows: 2, Cols: 2} }},
		edit{shape, func(f *jsonFile) { matrix(f).Im = nil }},
		edit{shape, func(f *jsonFile) { matrix(f).Exact = []string{"1"} }},
		edit{lacks, func(f *jsonFile) { doublet(f).Dim = 0 }},
		edit{lacks, func(f *jsonFile) { doublet(f).Label = "" }},
		edit{lacks, func(f *jsonFile) { doublet(f).Matrices = nil }},
		edit{"cannot be read", func(f *jsonFile) { doublet(f).Norms = []string{"1", "?"} }},
		edit{"is off by", func(f *jsonFile) { negate(&f.Products[0].Matrix) }},
		edit{"the blocks are not", func(f *jsonFile) { f.Products[0].Blocks[0].Copy++ }},
	)
	wantEditsNoticed(t, CG(kit.Must(cg.Decompose(g, g.MustIrrep("2"), g.MustIrrep("2"), qgroup.Only(g.MustIrrep("2"))))),
		edit{"the blocks are not", func(f *jsonFile) { dropColumn(&f.Products[0].Matrix) }},
	)
}

func TestJSONReaderChecksCoreps(t *testing.T) {
	m := kit.Must(corep.Grey(kit.Must(catalog.Lookup("C3v")), 0))
	e := m.MustCorep("E")
	wantEditsNoticed(t, CorepCG(kit.Must(corep.Decompose(m, e, e, qgroup.Only(e.Irreps()[0])))),
		edit{"2 of the 3", func(f *jsonFile) { f.Coreps = f.Coreps[:2] }},
		edit{"no factor -1", func(f *jsonFile) { f.Products[0].Factors[0] = -1 }},
		edit{"the blocks are not", func(f *jsonFile) { f.Products[0].Coupled = true }},
		edit{"the blocks are not", func(f *jsonFile) { dropColumn(&f.Products[0].Matrix) }},
		edit{"is off by", func(f *jsonFile) { negate(&f.Products[0].Matrix) }},
	)
	wantEditsNoticed(t, Coreps(kit.Must(corep.Lookup("3m1'"))),
		edit{"does not fit the group", func(f *jsonFile) { f.Group.Reversal.Kind = "primed" }},
	)
	wantEditsNoticed(t, Coreps(kit.Must(corep.Ordinary(m.Base()))),
		edit{"does not fit the group", func(f *jsonFile) { f.Group.Reversal.Square = 1 }},
	)
}

// The group has one corepresentation, so no target can have been absent from its square.
func TestAProductWithoutBlocksNeedsAnAbsentCorep(t *testing.T) {
	m := kit.Must(corep.Lookup("11'"))
	one := kit.Must(m.Coreps())[0]
	wantEditsNoticed(t, CorepCG(kit.Must(corep.Decompose(m, one, one))),
		edit{"belong to no corepresentation", func(f *jsonFile) {
			f.Products[0].Blocks, f.Products[0].Matrix = nil, jsonMatrix{Rows: 1}
		}})
}
