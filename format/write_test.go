package format_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"encoding/xml"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func lookup(name string) *qgroup.Group { return kit.Must(catalog.Lookup(name)) }

func read(text string) (*qgroup.Group, error) { return format.ReadGroup(strings.NewReader(text)) }

func written(f format.Format, tables ...format.Table) []byte {
	var b bytes.Buffer
	kit.Must(0, format.Write(&b, f, tables...))
	return b.Bytes()
}

func square(g *qgroup.Group, label string) *qgroup.CG {
	return kit.Must(cg.Decompose(g, g.MustIrrep(label), g.MustIrrep(label)))
}

func everyTable(g *qgroup.Group) []format.Table {
	return []format.Table{format.Heading(g.String()), format.Cayley(g), format.Characters(g), format.Irreps(g), format.Series(g), format.AllCG(g)}
}

var documents = map[format.Format]string{format.Text: "txt", format.LaTeX: "tex", format.Markdown: "md", format.CSV: "csv", format.Mathematica: "wl", format.NPZ: "npz"}

// The golden files were read by pdflatex, numpy.load, Graphviz, rsvg-convert and cmark-gfm; .ci/readers does it again.
func TestGoldenFiles(t *testing.T) {
	// Closed forms, and floats that are 0 or ±1, are the same on every machine.
	q8, a5 := catalog.Q8(), lookup("A5")
	for f, extension := range documents {
		tables := everyTable(q8)[:5]
		switch a4 := format.CG(square(lookup("A4"), "3")); f {
		case format.Text, format.LaTeX, format.Markdown:
			tables = append(tables, a4, a4.Decimal(), format.CG(square(a5, "5")), format.Characters(lookup("T7")))
		case format.Mathematica:
			tables = append(tables, a4, format.Characters(lookup("T7")))
		}
		kit.Golden(t, "tables."+extension, written(f, append(tables, format.CG(kit.Must(cg.Decompose(q8, q8.MustIrrep("R2"), q8.MustIrrep("R5")))))...))
	}
	kit.Golden(t, "irrep.npy", written(format.NPY, format.Irreps(q8, qgroup.Only(q8.MustIrrep("R5")))))
	kit.Golden(t, "graph.dot", written(format.DOT, format.Cayley(lookup("D3"))))
	kit.Golden(t, "graph.svg", written(format.SVG, format.Cayley(lookup("D3"))))
}

// hostile returns Z2×Z2 with names and labels whose characters are special in one format or another.
func hostile() *qgroup.Group {
	names := []string{`=HYPERLINK("x")`, `\input{x}$^_&%#~`, `</text><b>&amp;"\N`, "[a](b)*|`中\x1b"}
	var table bytes.Buffer
	w := csv.NewWriter(&table)
	w.Write(append([]string{""}, names...))
	for x := range names {
		w.Write([]string{names[x], names[x], names[x^1], names[x^2], names[x^3]})
	}
	w.Flush()
	g := kit.Must(read(table.String()))
	var bases []qgroup.Basis
	for i, r := range kit.Must(g.Irreps()) {
		bases = append(bases, qgroup.Basis{Label: []string{"@a", "-1+1", "\"];Quit[];\"\n\\", "+$x$"}[i], Matrices: []qgroup.Matrix{r.At(1), r.At(2)}})
	}
	return kit.Must(g.WithIrreps(bases))
}

func TestTextStaysText(t *testing.T) {
	g := hostile()
	for f, extension := range documents {
		kit.Golden(t, "hostile."+extension, written(f, everyTable(g)[:4]...))
	}
	kit.Golden(t, "hostile.dot", written(format.DOT, format.Cayley(g)))
	kit.Golden(t, "hostile.svg", written(format.SVG, format.Cayley(g)))

	r := csv.NewReader(bytes.NewReader(written(format.CSV, everyTable(g)...)))
	r.FieldsPerRecord = -1
	for _, record := range kit.Must(r.ReadAll()) {
		for _, cell := range record {
			if strings.IndexAny(cell, "=+-@") == 0 && cell != "-1" {
				t.Errorf("a spreadsheet would run %q", cell)
			}
		}
	}
	var picture struct {
		Texts []string `xml:"text"`
	}
	if err := xml.Unmarshal(written(format.SVG, format.Cayley(g)), &picture); err != nil || picture.Texts[5] != g.ElementName(2) {
		t.Errorf("%q, %v", picture.Texts, err)
	}
	for _, f := range []format.Format{format.Text, format.LaTeX, format.Markdown, format.Mathematica} {
		if out := written(f, everyTable(g)...); bytes.ContainsRune(out, 0x1b) || f == format.LaTeX && bytes.Contains(out, []byte(`\input`)) {
			t.Errorf("%s lets a command through", f)
		}
	}
}

func TestClosedFormsAlone(t *testing.T) {
	for _, name := range []string{"Q32", "32.42", "A4", "S4", "A5", "Oh", "<s, t | (s*t)^2 = s^3, s^3 = t^3>"} {
		if out := written(format.Text, format.AllCG(kit.Must(format.Load(name)))); bytes.Contains(out, []byte(".")) || bytes.Contains(out, []byte("NaN")) || !bytes.Contains(out, []byte("1/")) {
			t.Errorf("%s has decimals", name)
		}
	}
}

func TestDecimalsSaySo(t *testing.T) {
	g := kit.Must(read("group: S3\nirrep E:\n[[1, 0], [0, -1]]\n[[-0.5, 0.866025], [0.866025, 0.5]]"))
	for _, f := range []format.Format{format.Text, format.LaTeX, format.Markdown} {
		if out := string(written(f, format.CG(square(g, "E")))); !strings.Contains(out, "These are decimals") || !strings.Contains(out, "0.70710") {
			t.Errorf("%s:\n%s", f, out)
		}
	}
	if out := string(written(format.Mathematica, format.CG(square(g, "E")))); !strings.Contains(out, `"exact" -> False`) || strings.Contains(out, "e-") {
		t.Error(out)
	}
}

// full is a writer that fails like a full disk after room bytes.
type full struct{ room int }

func (f *full) Write(b []byte) (int, error) {
	f.room -= len(b)
	if f.room < 0 {
		return 0, io.ErrShortWrite
	}
	return len(b), nil
}

func TestWriteErrors(t *testing.T) {
	g := catalog.Q32()
	for _, f := range format.Formats() {
		size := len(written(f, format.Cayley(g)))
		for _, room := range []int{0, size / 2, size - 1} {
			if err := format.Write(&full{room}, f, format.Cayley(g)); !errors.Is(err, io.ErrShortWrite) {
				t.Errorf("%s with room for %d: %v", f, room, err)
			}
		}
		kit.WantError(t, format.Write(io.Discard, f, format.CG(nil)), qgroup.ErrForeign)
		if err := format.Write(io.Discard, f, format.Heading("Q32"), format.Cayley(g)); err != nil && f != format.DOT && f != format.SVG {
			t.Errorf("%s after a heading: %v", f, err)
		}
	}
	kit.WantError(t, format.Write(io.Discard, "pdf"), qgroup.ErrNotFound, "latex")
	kit.WantError(t, format.Write(io.Discard, format.NPY, format.AllCG(g)), qgroup.ErrInvalid, "npz")
	kit.WantError(t, format.Write(io.Discard, format.SVG, format.Series(g)), qgroup.ErrInvalid, "Cayley")
	kit.WantError(t, format.Write(io.Discard, format.SVG, format.Cayley(lookup("S6"))), qgroup.ErrLimit, "DOT")
	kit.WantError(t, format.Write(io.Discard, format.JSON, format.Series(g), format.Series(catalog.Q8())), qgroup.ErrInvalid, "one group")
}

func TestWriteFile(t *testing.T) {
	dir, g := t.TempDir(), catalog.Q8()
	path, link := filepath.Join(dir, "out.txt"), filepath.Join(dir, "link")
	kit.Must(0, os.WriteFile(path, []byte("old"), 0o600))
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	kit.WantError(t, format.WriteFile(path, format.Text, format.Cayley(lookup("S5")), format.AllCG(g, qgroup.WithContext(ctx))), context.Canceled)
	if string(kit.Must(os.ReadFile(path))) != "old" || len(kit.Must(os.ReadDir(dir))) != 1 {
		t.Error("a failed run changed the directory")
	}
	mode := kit.Must(os.Stat(path)).Mode()
	if os.Symlink("out.txt", link) != nil {
		link = path
	}
	kit.Must(0, format.WriteFile(link, format.Text, format.Series(g)))
	if !bytes.Equal(kit.Must(os.ReadFile(path)), written(format.Text, format.Series(g))) || kit.Must(os.Stat(path)).Mode() != mode {
		t.Error("the file was not replaced through its link, or lost its permissions")
	}
	kit.WantError(t, format.WriteFile(filepath.Join(dir, "no", "file"), format.Text), os.ErrNotExist, "file")
}
