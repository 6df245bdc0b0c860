package space_test

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

func sortedTriplets(ops []space.Operation) (triplets []string) {
	for _, op := range ops {
		triplets = append(triplets, op.String())
	}
	slices.Sort(triplets)
	return triplets
}

// Each plane group must have the listed order, and contain the listed generators, none of which changes z.
func TestPlaneGroups(t *testing.T) {
	for _, c := range []struct {
		names      string
		order      int
		generators string
	}{
		{"p1", 1, "x,y,z"},
		{"p2 p211", 2, "-x,-y,z"},
		{"pm p1m1", 2, "-x,y,z"},
		{"pg p1g1", 2, "-x,y+1/2,z"},
		{"cm c1m1", 4, "-x,y,z x+1/2,y+1/2,z"},
		{"p2mm pmm", 4, "-x,-y,z -x,y,z"},
		{"p2mg pmg", 4, "-x,-y,z -x+1/2,y,z"},
		{"p2gg pgg", 4, "-x,-y,z -x+1/2,y+1/2,z"},
		{"c2mm cmm", 8, "-x,-y,z -x,y,z x+1/2,y+1/2,z"},
		{"p4", 4, "-y,x,z"},
		{"p4mm p4m", 8, "-y,x,z -x,y,z"},
		{"p4gm p4g", 8, "-y,x,z -x+1/2,y+1/2,z"},
		{"p3", 3, "-y,x-y,z"},
		{"p3m1", 6, "-y,x-y,z -y,-x,z"},
		{"p31m", 6, "-y,x-y,z y,x,z"},
		{"p6", 6, "x-y,x,z"},
		{"p6mm p6m", 12, "x-y,x,z y,x,z"},
	} {
		names := strings.Fields(c.names)
		title := "the plane group " + names[0]
		for _, name := range names {
			g, grey := lookup(name), lookup(name+"1'")
			ops := sortedTriplets(g.Operations())
			isMissing := func(op string) bool { return !slices.Contains(ops, op) }
			lacksGenerator := slices.ContainsFunc(strings.Fields(c.generators), isMissing)
			if g.String() != title || len(ops) != c.order || lacksGenerator {
				t.Errorf("%s is %v, with %v", name, g, ops)
			}
			if grey.String() != title+" with time reversal" || len(grey.Operations()) != 2*c.order {
				t.Errorf("%s1' is %v", name, grey)
			}
		}
	}
	kit.WantError(t, kit.Failure(space.Lookup("P4g")), qgroup.ErrNotFound, "p4gm", "small letters")
}

func TestSpellingsOfSymbols(t *testing.T) {
	for name, want := range map[string]string{
		// Small letters alone make no plane group.
		"fd-3m": "Fd-3m:2", "p21/c": "P2_1/c", "p2_1": "P2_1", "p2:b": "P2", "pmm2": "Pmm2", "P2mm": "P2mm",
		"p 2 m m": "the plane group p2mm", "p 2 1'": "the plane group p2 with time reversal",

		"C 2/m 2/c 21/a": "Cmce", "C 2/m 2/m 2/a": "Cmme", "C 2/c 2/c 2/a": "Ccce:2", "A 21/b 2/m 2/a": "Aema",
		"I 21/b 21/c 21/a": "Ibca", "I 21/m 21/m 21/a": "Imma", "I 21/b 21/m 21/m": "Ibmm", "H -3 2/m": "R-3m:H",
		"P 4/m 21/b 2/m": "P4/mbm", "P 4/m 21/n 2/c": "P4/mnc", "P 4/n 21/m 2/m": "P4/nmm:2",
		"P 4/n 21/c 2/c :1": "P4/ncc:1", "I 2/m 2/m 2/a": "Imma",

		"P_21/c": "P2_1/c", "P_1_21/n_1": "P2_1/n", "P_3_2_1": "P321", "P_32_2_1": "P3_221", "F_d_-3_m": "Fd-3m:2",
		"P_4_1'": "P4 with time reversal", "C_2h^5": "P2_1/c",

		"62:abc": "Pnma", "Pnma:abc": "Pnma", "48:abc": "Pnnn:2", "48:1abc": "Pnnn:1", "P21/n:abc": "P2_1/n",

		"P 3 1 2": "P312", "P 4 21 2": "P42_12", "P41 32": "P4_132", "P21 3": "P2_13",
		"R 32": "R32:H", "R 32 R": "R32:R",
		"P 4 1'": "P4 with time reversal", "P 32 1'": "P3_2 with time reversal", "R 31'": "R3:H with time reversal",
		"P 1 21 1 1'": "P2_1 with time reversal", "P 2221'": "P222 with time reversal",
	} {
		if g, err := space.Lookup(name); err != nil || g.String() != want {
			t.Errorf("%s is not %s: %v", name, want, err)
		}
	}
}

func TestBlanksSayWhereThePartsEnd(t *testing.T) {
	primed := []string{"P 21'", "P 31'", "P 41'", "P 61'", "I 41'", "p 41'", "P_41'", "P\t41′", "P 21 21 21'"}
	for _, name := range primed {
		kit.WantError(t, kit.Failure(space.Lookup(name)), qgroup.ErrNotFound, "primed screw axis")
	}
	for _, name := range []string{"P 32 1", "P32 1", "P42 2", "P43 2", "P_32_1", "P 4 2/m", "p2_11", "'", "_", "P_"} {
		kit.WantError(t, kit.Failure(space.Lookup(name)), qgroup.ErrNotFound)
	}
	kit.WantError(t, kit.Failure(space.Lookup("Pbnm:abc")), qgroup.ErrNotFound, ":cab")
}

// Every symbol of a group's usual setting means that setting, with blanks or underscores between its parts.
func TestEverySymbolWithItsPartsApart(t *testing.T) {
	part := regexp.MustCompile(`-?\d(?:_\d)?(?:/[a-z])?|[A-Za-z]`)
	last, count := "", 0
	for line := range strings.Lines(string(kit.Must(os.ReadFile("settings.txt")))) {
		fields := strings.Split(line, "\t")
		if fields[0] == last {
			continue
		}
		last = fields[0]
		want := lookup(last).String()
		for _, symbol := range strings.Fields(fields[2]) {
			if strings.Contains(symbol, "^") {
				continue
			}
			spaced := strings.ReplaceAll(strings.Join(part.FindAllString(symbol, -1), " "), "_", "")
			if count++; count%2 == 0 {
				spaced = strings.ReplaceAll(spaced, " ", "_")
			}
			if g, err := space.Lookup(spaced); err != nil || g.String() != want {
				t.Errorf("%s is not %s: %v", spaced, want, err)
			}
		}
	}
	if count < 230 {
		t.Errorf("only %d symbols", count)
	}
}

func TestAZeroIrrepIsEquivalentToNone(t *testing.T) {
	r, zero := irrep(lookup("P1"), "A"), &space.Irrep{}
	if r.Equivalent(zero) || zero.Equivalent(r) || zero.Equivalent(zero) || !r.Equivalent(r) {
		t.Error("only the real irrep should be equivalent to itself")
	}
}

// Two settings of group 68 have the symbol Bbeb. Which of them it means must not change between releases.
func TestBbebKeepsItsSetting(t *testing.T) {
	got, want := kit.Must(space.Lookup("Bbeb")).Operations(), kit.Must(space.Lookup("68:2a-cb")).Operations()
	if !slices.Equal(got, want) {
		t.Error(got)
	}
}
