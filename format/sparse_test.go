package format_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// .ci/readers hands these files to SciPy.
func TestGoldenSparseFiles(t *testing.T) {
	g := catalog.Q8()
	m := kit.Must(qgroup.NewSparseMatrix(3, 4, []qgroup.Entry{{Row: 2, Column: 3, Value: 0.1 - 1e-30i}, {Row: 0, Column: 1, Value: 2i}}))
	for name, table := range map[string]format.Table{"complex": format.Matrix(m), "real": format.CG(kit.Must(cg.Decompose(g, g.MustIrrep("R1"), g.MustIrrep("R5"))))} {
		kit.Golden(t, name+".mtx", written(format.MatrixMarket, table))
		kit.Golden(t, name+".npz", written(format.SciPy, table))
		kit.WantError(t, format.Write(io.Discard, format.SciPy, table, table), qgroup.ErrInvalid, "exactly one matrix")
	}
	if got := string(written(format.CSV, format.Matrix(m))); got != "row,column,re,im,exact\n1,2,0,2,\n3,4,0.1,-1e-30,\n" {
		t.Errorf("the CSV is %q", got)
	}
	kit.WantError(t, format.Write(io.Discard, format.MatrixMarket, format.Irreps(g, qgroup.Only(g.MustIrrep("R5")))), qgroup.ErrInvalid, "3 indices")
	kit.WantError(t, format.Write(io.Discard, format.JSON, format.Series(g), format.Matrix(m)), qgroup.ErrInvalid, "no place")
}

func TestSparseMatrixInEveryFormat(t *testing.T) {
	g := lookup("T7")
	h := kit.Must(g.Subgroup(g.Generators()[1:]))
	// A user's label is text in LaTeX, as is the stored name of a representation.
	h = kit.Must(h.WithIrreps([]qgroup.Basis{{Label: "w", Matrices: []qgroup.Matrix{h.MustIrrep("R2").At(1)}}}))
	r := kit.Must(cg.Induce(h.MustIrrep("w"), g, nil))
	c := kit.Must(kit.Must(qgroup.Kron(r, r, g.MustIrrep("3"))).Reduce())
	// A JSON file returns the matrix in dense form, which must make no difference.
	_, products, err := format.ReadJSON(bytes.NewReader(written(format.JSON, format.CG(c).Decimal())))
	kit.Must(0, err)
	tight := qgroup.WithLimits(qgroup.Limits{ResultBytes: 16*147*147 - 1})
	for _, f := range format.Formats() {
		switch f {
		case format.DOT, format.SVG:
			continue
		case format.JSON, format.NPY, format.NPZ, format.Mathematica:
			kit.WantError(t, format.Write(io.Discard, f, format.CG(c, tight).Decimal()), qgroup.ErrLimit, "scipy")
		default:
			written(f, format.CG(c, tight).Decimal())
		}
		if !bytes.Equal(written(f, format.CG(c).Decimal()), written(f, format.CG(products[0]).Decimal())) {
			t.Errorf("%s depends on how the matrix is stored", f)
		}
	}
}

// The first release wrote this file, and split its 256 dimensions by the dense route. The matrices have six digits, and
// the pivots are so small that the route by orbits differs in the fifth digit.
func TestFileOfTheDenseRouteOpens(t *testing.T) {
	packed := kit.Must(os.ReadFile("testdata/version1-near-pivot.json.gz"))
	_, products, err := format.ReadJSON(kit.Must(gzip.NewReader(bytes.NewReader(packed))))
	if err != nil || kit.Exceeds(products[0].Residual(), 1e-5) {
		t.Fatal(err)
	}
}

func TestInfinityIsNotPrintedAsZero(t *testing.T) {
	if got := string(written(format.Text, format.Matrix(kit.M{{complex(math.Inf(1), 0)}}.Matrix()))); !strings.Contains(got, "Inf") {
		t.Errorf("the table is %s", got)
	}
}
