package format_test

import (
	"bytes"
	"context"
	"errors"
	"io"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// fuzz fuzzes one reader. For any input, the reader must return a known kind of error or a group that works.
func fuzz(f *testing.F, seeds []string, read func(text string, options ...qgroup.Option) (*qgroup.Group, error)) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		// The deadline only keeps infinite groups from slowing the search.
		ctx, cancel := context.WithTimeout(context.Background(), 50*time.Millisecond)
		defer cancel()
		options := []qgroup.Option{qgroup.WithContext(ctx), qgroup.WithLimits(qgroup.Limits{Order: 130, WordLength: 1 << 12})}
		g, err := read(text, options...)
		if g != nil && err == nil {
			_, _ = g.Element(text[:len(text)/4])
			_, _ = g.Irrep(text[:len(text)/4])
			err = format.Write(io.Discard, format.JSON, format.AllCG(g, options...))
		}
		known := []error{qgroup.ErrInvalid, qgroup.ErrLimit, qgroup.ErrNotFound, qgroup.ErrNumerical, qgroup.ErrNotUnitary, context.DeadlineExceeded}
		if err != nil && !slices.ContainsFunc(known, func(kind error) bool { return errors.Is(err, kind) }) {
			t.Errorf("an error of no known kind: %v", err)
		}
	})
}

func readGroup(text string, options ...qgroup.Option) (*qgroup.Group, error) {
	return format.ReadGroup(strings.NewReader(text), options...)
}

// pastedTexts returns the texts of dialects.txt and inputs.jsonl that contain at least one of the signs.
func pastedTexts(signs ...string) (texts []string) {
	for _, d := range dialects() {
		texts = append(texts, d.text)
	}
	for _, b := range broughtTexts() {
		texts = append(texts, b.Text)
	}
	return slices.DeleteFunc(texts, func(text string) bool {
		return !slices.ContainsFunc(signs, func(sign string) bool { return strings.Contains(text, sign) })
	})
}

func FuzzScript(f *testing.F) { fuzz(f, pastedTexts(""), readGroup) }

func FuzzNumPy(f *testing.F) {
	var seeds []string
	for _, file := range kit.Must(os.ReadDir("testdata/numpy")) {
		seeds = append(seeds, string(saved(file.Name())))
	}
	fuzz(f, seeds, readGroup)
}

func FuzzPresentation(f *testing.F) {
	fuzz(f, append(pastedTexts("|", `\mid`, `\vert`), "<a, b | a^2 = b^2 = (ab)^2>", "⟨s_1, s_{2} | s₁², s_2^{-3}, [s1, s2] = e⟩", "f1, f2 | f1^f2/f1 # x\n f1^2\n Comm(f1,f2)*f2**3"), qgroup.FromPresentation)
}

func FuzzMatrices(f *testing.F) {
	fuzz(f, slices.Concat(matrixSpellings, pastedTexts("[", "diag", "matrix"), slices.Sorted(maps.Keys(pasted)), slices.Sorted(maps.Keys(badMatrices))), func(text string, options ...qgroup.Option) (*qgroup.Group, error) {
		m, err := format.ReadMatrices(strings.NewReader(text), options...)
		if err != nil {
			return nil, err
		}
		return qgroup.FromMatrices(m, options...)
	})
}

func FuzzCycles(f *testing.F) {
	fuzz(f, slices.Concat(cycleSpellings, pastedTexts("(1", "( 1", "erm", "images")), func(text string, options ...qgroup.Option) (*qgroup.Group, error) {
		gens, err := format.ReadPermutations(strings.NewReader(text), options...)
		if err != nil {
			return nil, err
		}
		return qgroup.FromPermutations(gens, options...)
	})
}

func FuzzTable(f *testing.F) {
	fuzz(f, slices.Concat(slices.Sorted(maps.Keys(otherTables)), slices.Sorted(maps.Keys(badTables)), pastedTexts(",0,1,2", "e x")), readGroup)
}

func FuzzGroupFile(f *testing.F) {
	seeds := slices.Concat(slices.Sorted(maps.Keys(groupFiles)), slices.Sorted(maps.Keys(badGroupFiles)), pastedTexts("group:"))
	fuzz(f, append(seeds, string(kit.Must(os.ReadFile("testdata/a4.txt"))), "group: S3\nirrep E:\n[[-1, 1], [0, 1]]\n[[1, 0], [1, -1]]", "group:\n0 1\n1 0\nirrep s: -1"), readGroup)
}

func FuzzJSON(f *testing.F) {
	var seeds []string
	for _, file := range [][]byte{written(format.JSON, format.CG(square(lookup("S3"), "2"))), written(format.JSON, format.AllCG(lookup("C1*"))), kit.Must(os.ReadFile("testdata/version1.json"))} {
		seeds = append(seeds, string(withoutChecksum(bytes.TrimSpace(file))))
	}
	fuzz(f, seeds, readGroup)
}

func FuzzCoreps(f *testing.F) {
	var seeds []string
	for _, m := range []*corep.Group{magneticGroup("4'*"), kit.Must(corep.Real(lookup("C3"))), kit.Must(corep.New(lookup("S3"), []bool{true, true}))} {
		seeds = append(seeds, string(withoutChecksum(bytes.TrimSpace(written(format.JSON, format.AllCorepCG(m))))))
	}
	fuzz(f, seeds, func(file string, options ...qgroup.Option) (*qgroup.Group, error) {
		m, _, err := format.ReadCoreps(strings.NewReader(file), options...)
		if err != nil {
			return nil, err
		}
		return m.Full(), nil
	})
}

func FuzzMagneticSymbol(f *testing.F) {
	fuzz(f, []string{"4/mm'm'", "m-3m1'*", "-6'm2'", "D5h1'", "4/m2'/m'2'/m'"}, func(symbol string, options ...qgroup.Option) (*qgroup.Group, error) {
		m, err := corep.Lookup(symbol, options...)
		if err != nil {
			return nil, err
		}
		return m.Full(), nil
	})
}

func FuzzLookup(f *testing.F) {
	fuzz(f, []string{"Δ(27)", "A4xZ3", "D_{4h}*", "Q8oQ8", "Sigma(36x3)", "Pauli(2)", "-4", "C1v", "D1d*"}, catalog.Lookup)
}
