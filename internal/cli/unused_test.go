package cli

import (
	"context"
	"flag"
	"slices"
	"strings"
	"testing"
)

// outcome runs a command line, and returns its output and its messages.
func outcome(args ...string) (stdout, stderr string, err error) {
	var out, messages strings.Builder
	err = run(context.Background(), args, &out, &messages, &progress{})
	return out.String(), messages.String(), err
}

// A flag that is accepted gets a warning if and only if the output is the same without it.
// Each flag has a value here that changes every table on which the flag has an effect.
func TestEveryUnusedFlagIsNamed(t *testing.T) {
	own := file(t, "group: C3v\nirrep T1u:\n[[E(3),0],[0,E(3)^2]], [[0,1],[1,0]]")
	water := file(t, "3\nwater\nO 0 0 0.117\nH 0.757 0 -0.469\nH -0.757 0 -0.469\n")
	common := []string{"-math", "-nontrivial", "-rows functions", "-spinor", "-exchange", "-degree 3"}
	finite := []string{"cg", "rules", "series", "characters", "irreps", "cayley", "invariants", "molien", "R"}
	spatial := []string{"operations", "characters", "irreps", "series", "cg"}
	for _, mode := range []struct {
		line         string
		shows, flags []string
	}{
		{"D5", finite, []string{"-decimal", "-only E1", "-diagonal C5(z)", "-star 1,0,0"}},
		{"D5 E1 E1", []string{"cg", "rules", "series", "irreps", "invariants"}, []string{"-only E2", "-diagonal C5(z)", "-variables u;v", "-star 1,0,0"}},
		{"D5 E1 E1", []string{"R"}, []string{"-only E2"}},
		{"D5 E1", []string{"irreps", "molien"}, []string{"-decimal", "-only E2", "-diagonal C5(z)"}},
		{"D5 E1 -subgroup C5", []string{"cg", "rules", "series", "irreps", "molien"}, []string{"-decimal", "-only 1E1", "-diagonal C5(z)"}},
		{"C3", finite, []string{"-real"}},
		{own, finite, []string{"-only T1u"}},
		{"C2v", []string{"series", "cg"}, []string{"-atoms " + water}},
		{"D51'*", finite, []string{"-decimal", "-only E1"}},
		{"D51'* E1 E1", finite, []string{"-decimal", "-only E2"}},
		{"3'", finite, []string{"-kramers"}},
		{"-factors [[1,1],[1,-1]] C2", finite, nil},
		{"-space 143 0,0,0 0,0,0", spatial, []string{"-only 1E"}},
		{"-space 149 Sym^2(E)", []string{"cg", "series", "irreps", "molien"}, []string{"-only E"}},
		{"-projective [[0,1],[1,0]],[[1,0],[0,-1]] D D", finite, []string{"-only R2"}},
		{"-space 149 E E", spatial, []string{"-only E"}},
		{"-list", []string{"cg"}, []string{"-max-order 5", "-o " + own + ".out"}},
	} {
		for _, show := range mode.shows {
			for _, format := range []string{"text", "latex", "csv"} {
				line := mode.line + " -show " + show + " -format " + format
				checkWarnings(t, line, slices.Concat(common, mode.flags))
			}
		}
	}
}

// checkWarnings adds each of some flags to a command line, and compares the output with and without it.
func checkWarnings(t *testing.T, line string, flags []string) {
	plain, _, err := outcome(strings.Fields(line)...)
	if err != nil {
		return
	}
	for _, added := range flags {
		out, messages, err := outcome(strings.Fields(line + " " + added)...)
		warned := strings.Contains(messages, strings.Fields(added)[0]+" has no effect")
		if err == nil && warned != (out == plain) {
			t.Errorf("%s: %s changes the output: %v, and gets a warning: %v", line, added, out != plain, warned)
		}
	}
}

// Between them, these lines give every flag a use. A new flag needs a line here, and a call of use.
func TestNoWarningForAFlagInUse(t *testing.T) {
	own := file(t, "group: C3v\nirrep T1u:\n[[E(3),0],[0,E(3)^2]], [[0,1],[1,0]]")
	water := file(t, "3\nwater\nO 0 0 0.117\nH 0.757 0 -0.469\nH -0.757 0 -0.469\n")
	lines := []string{
		"-list", "-version", "D3 -real -nontrivial -decimal", "321'* -kramers -only E", "D3 -adapt -keep E -rows m",
		"D3 -diagonal C3(z) -show series -format json -decimal", "D3 -chain C3 -format latex -width 246 -o " + own + ".tex",
		own + " -math -format fragment", "D3 E E -exchange", "D3 E -degree 2 -variables x,y", "Oh -little 0,0,1 -star 1,0,1",
		"C2v atoms -format csv -atoms " + water, "D3 -subgroup C3", "-projective [[0,1],[1,0]],[[1,0],[0,-1]]", "C2 -factors [[1,1],[1,-1]]",
		"-identify [[0,1,0],[1,0,0],[0,0,1]] -lattice [[1,0,0],[0,1,0],[0,0,2]] -axes 1,-1,0 -spinor",
		"D3 E -degree 0 -fields B",
		"-space 1 A -subgroup 1 -cell 2a,b,c",
		"-space 25 0,0,0 -spinor -reversal -axes 0,0,1:0,1,0 -toward 0,0,0.1",
		"-structure " + file(t, polonium) + " -tolerance 0.02 -setting a,b,c;1/2,1/2,1/2",
		"-space 4 Z -labels " + file(t, screwTable),
		"C2v vector -operator diag(1,2,3) -average 1e-9",
		"S3 -max-order 9 -max-classes 9 -max-result-bytes 999999 -max-word-length 999 -max-nesting 9 -max-file-bytes 999 -max-proof-steps 9999999",
	}
	for _, line := range lines {
		if _, messages, err := outcome(strings.Fields(line)...); err != nil || messages != "" {
			t.Errorf("%s: %v %s", line, err, messages)
		}
	}
	given := strings.Fields(strings.Join(lines, " "))
	new(request).flagSet().VisitAll(func(f *flag.Flag) {
		if !slices.Contains(given, "-"+f.Name) {
			t.Errorf("no line uses -%s", f.Name)
		}
	})
}

func TestOtherWarningsOfFlags(t *testing.T) {
	for line, want := range map[string]string{
		"A4 3 3 -only 1 -only 3": "-only 1 has no effect, since a later -only replaces it",
		"A4 3 3 -width 246pt":    "-width has no effect",
		"-space P41' -reversal":  "-reversal has no effect",
		"-version -list":         "-list has no effect",
	} {
		if _, messages, err := outcome(strings.Fields(line)...); err != nil || !strings.Contains(messages, want) {
			t.Errorf("%s: %v %s", line, err, messages)
		}
	}
}

func TestMapsOfPointGroupsSaySo(t *testing.T) {
	const notice = "maps that keep the rotations"
	if out, _, _ := outcome("Z5", "-subgroup", "Z5"); !strings.Contains(out, notice) || strings.Count(out, " in C5") != 2 {
		t.Error(out)
	}
	if _, messages, _ := outcome("Z5", "-subgroup", "Z5", "-format", "csv"); !strings.Contains(messages, notice) {
		t.Error(messages)
	}
	if out, _, _ := outcome("Z5", "-subgroup", "<a | a^5>"); strings.Contains(out, notice) || strings.Count(out, " in C5") != 4 {
		t.Error(out)
	}
}
