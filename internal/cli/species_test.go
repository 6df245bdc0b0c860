package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestOperationsKeepTheSpecies(t *testing.T) {
	diatomic := func(group, first, second string) (string, error) {
		path := filepath.Join(t.TempDir(), "pair.xyz")
		kit.Must(0, os.WriteFile(path, []byte("2\n\n"+first+" 0 0 0\n"+second+" 0 0 1.1\n"), 0o644))
		return cgtable(group, "-atoms", path)
	}
	for want, names := range map[string][2]string{
		"atom 1 (C) to atom 2 (O)":       {"C", "8"},
		"atom 1 (C) to atom 2 (Ca)":      {"C1", "Ca1"},
		"atom 1 (H) to atom 2 (D)":       {"H", "D"},
		"atom 1 (H) to atom 2 (unnamed)": {"H", ""},
	} {
		kit.WantError(t, kit.Failure(diatomic("D4h", names[0], names[1])), qgroup.ErrInvalid, want)
		if out, err := diatomic("C4v", names[0], names[1]); !strings.Contains(out, "The vibrations are A1\n") {
			t.Errorf("%v: %v\n%s", names, err, out)
		}
	}
	for _, names := range [][2]string{{"H1", "H2"}, {"Cl", "CL"}, {"17", "cl"}, {"", ""}} {
		if out, err := diatomic("D4h", names[0], names[1]); !strings.Contains(out, "The vibrations are A1g\n") {
			t.Errorf("%v: %v\n%s", names, err, out)
		}
	}
}
