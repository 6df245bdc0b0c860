package conformance

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

var recipes = flag.String("recipes", "",
	"also run the programs of docs/languages.md that are not in Go, and leave their files in this folder")

// A step is one command of a transcript, with the output that the manual shows for it.
type step struct {
	command []string
	output  string
}

// steps splits a transcript. A line that starts with "$ " is a command, and the lines below it are its output.
func steps(transcript string) (all []step) {
	for line := range strings.Lines(transcript) {
		if command, ok := strings.CutPrefix(line, "$ "); ok {
			all = append(all, step{command: kit.ShellWords(command)})
		} else {
			all[len(all)-1].output += line
		}
	}
	return all
}

// A terminal replays the pages of the manual as a reader would, in one folder.
type terminal struct {
	dir      string
	cgtable  string   // the path of the command
	programs []string // the programs that it runs; it passes over the commands of others
	ran      int      // the number of commands so far
}

// newTerminal makes dir a module that uses this checkout, and builds cgtable there.
func newTerminal(t *testing.T, dir string, programs ...string) *terminal {
	term := &terminal{dir: dir, cgtable: filepath.Join(dir, "cgtable.exe"), programs: programs}
	goMod := fmt.Sprintf("module manual\ngo 1.24\nrequire %s v0.0.0\nreplace %[1]s => %q\n", module, kit.Root())
	kit.Must(0, os.WriteFile(filepath.Join(dir, "go.mod"), []byte(goMod), 0o644))
	if out := term.run([]string{"go", "build", "-o", term.cgtable, module + "/cmd/cgtable"}); out != "" {
		t.Fatal(out)
	}
	return term
}

// run returns what a command prints, errors included. The manual shows some commands that fail on purpose.
func (term *terminal) run(command []string) string {
	program := command[0]
	if program == "cgtable" {
		program = term.cgtable
	}
	out, err := runIn(term.dir, program, command[1:]...)
	if err != nil && out == "" {
		return err.Error()
	}
	return out
}

// replay saves the blocks of a page that are files, runs its transcripts, and describes each output that differs.
func (term *terminal) replay(page string) (differences []string) {
	for _, block := range codeBlocks(page) {
		if block.file != "" {
			kit.Must(0, os.WriteFile(filepath.Join(term.dir, block.file), []byte(block.text), 0o644))
		}
		if block.language != "console" {
			continue
		}
		for _, s := range steps(block.text) {
			if !slices.Contains(term.programs, s.command[0]) {
				continue
			}
			term.ran++
			if got := term.run(s.command); got != s.output {
				differences = append(differences, fmt.Sprintf("%v prints\n%s\nand not\n%s", s.command, got, s.output))
			}
		}
	}
	return differences
}

func TestTranscriptsInTheManualAreTrue(t *testing.T) {
	needGoCommand(t)
	t.Parallel()
	term := newTerminal(t, t.TempDir(), "cgtable", "go")
	for _, path := range manual() {
		for _, difference := range term.replay(readText(path)) {
			t.Errorf("%s: %s", path, difference)
		}
	}
	if term.ran < 15 {
		t.Errorf("only %d commands ran", term.ran)
	}

	wrongSign := strings.Replace(readText("docs/tutorial.md"), "|  -1/√2 |", "|   1/√2 |", 1)
	term.programs = []string{"cgtable"}
	if differences := term.replay(wrongSign); len(differences) != 1 {
		t.Errorf("a wrong sign in the table of Q8 gives the differences %q", differences)
	}
}

func TestRecipesInOtherLanguages(t *testing.T) {
	if *recipes == "" {
		t.Skip("it needs -recipes, NumPy, gcc and gfortran")
	}
	term := newTerminal(t, *recipes, "cgtable", "python3", "gcc", "gfortran", "./recipe")
	if _, err := exec.LookPath("julia"); err == nil {
		term.programs = append(term.programs, "julia")
	}
	for _, difference := range term.replay(readText("docs/languages.md")) {
		t.Error(difference)
	}
	if term.ran < 8 {
		t.Errorf("only %d commands ran", term.ran)
	}
}
