package cli

import (
	"flag"
	"slices"
	"strings"
	"testing"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

func helpText() string {
	var text strings.Builder
	writeHelp(&text, new(request).flagSet())
	return text.String()
}

func TestHelpListsEveryFlagUnderOneTask(t *testing.T) {
	var defined, listed []string
	new(request).flagSet().VisitAll(func(f *flag.Flag) { defined = append(defined, f.Name) })
	for line := range strings.Lines(helpText()) {
		if rest, isFlag := strings.CutPrefix(line, "  -"); isFlag {
			listed = append(listed, strings.Fields(rest)[0])
		}
		if len([]rune(strings.TrimSuffix(line, "\n"))) > helpWidth {
			t.Errorf("this line is too wide: %s", line)
		}
	}
	slices.Sort(listed)
	if !slices.Equal(listed, defined) {
		t.Errorf("the help lists %v, but the flags are %v", listed, defined)
	}
}

func TestExamplesInTheHelpRun(t *testing.T) {
	t.Chdir(t.TempDir())
	examples := 0
	for line := range strings.Lines(helpText()) {
		if command, isExample := strings.CutPrefix(line, "  cgtable "); isExample {
			examples++
			if _, err := cgtable(kit.ShellWords(command)...); err != nil {
				t.Errorf("%s: %v", command, err)
			}
		}
	}
	if examples < 10 {
		t.Errorf("found only %d examples", examples)
	}
}
