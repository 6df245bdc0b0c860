package cli

import (
	"context"
	"io"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestLabelsThatOthersUseDifferentlyGetOneWarning(t *testing.T) {
	const koster = " is taken for T2g, as Koster's label"
	for line, want := range map[string]string{
		"221 Γ5+":                              "Γ5+" + koster,
		"221 gamma5+@0,0,0":                    "gamma5+" + koster,
		`221 $\Gamma_5^+$`:                     koster,
		"221 Γ5g Γ5g -show series":             "Γ5g" + koster,
		"221 T1u T1u -only Γ5+ -show cg,rules": "Γ5+" + koster,
		"99 G1":                                "G1 is taken for E1/2",
		"p11m":                                 "layer group",
		"221 T2g":                              "",
	} {
		var stderr strings.Builder
		err := run(context.Background(), strings.Fields("-space "+line), io.Discard, &stderr, &progress{})
		got := stderr.String()
		if err != nil || !strings.Contains(got, want) || strings.Count(got, "warning:") != min(1, len(want)) {
			t.Errorf("%s: %v, and %q lacks %q", line, err, got, want)
		}
	}
	for _, label := range []string{"GM5+", "gm_5^+", "mGM5+"} {
		kit.WantError(t, kit.Failure(cgtable("-space", "221", label)), qgroup.ErrNotFound, "Bilbao's")
	}
}

func TestArraysOfASpaceGroupComeWithTheirAxes(t *testing.T) {
	_, messages, err := outcome("-space", "I4/mcm", "1,1,1", "-format", "csv")
	if err != nil || !strings.Contains(messages, "z along (0, 0, 1)") || !strings.Contains(messages, "first wave vector (") {
		t.Error(err, messages)
	}
}
