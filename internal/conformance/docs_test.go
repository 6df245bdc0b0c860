package conformance

import (
	"go/doc/comment"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// manual returns the paths of the README and then of the pages under docs, from the root of the checkout.
func manual() []string {
	return append([]string{"README.md"}, kit.Must(fs.Glob(os.DirFS(kit.Root()), "docs/*.md"))...)
}

// readText returns a file of the checkout, with Unix line ends.
func readText(path string) string {
	return strings.ReplaceAll(string(kit.Must(os.ReadFile(filepath.Join(kit.Root(), path)))), "\r\n", "\n")
}

var fence = regexp.MustCompile("(?s)```(\\w*)\n(.*?)```")

// A codeBlock is the text between two fences of a page.
type codeBlock struct {
	language, text string
	file           string // the name in a first line such as "// main.go", if the block is a whole file
}

func codeBlocks(page string) (blocks []codeBlock) {
	fileName := regexp.MustCompile(`^(?:#|//|!) (\w+\.\w+)\n`)
	for _, match := range fence.FindAllStringSubmatch(page, -1) {
		block := codeBlock{language: match[1], text: match[2]}
		if name := fileName.FindStringSubmatch(block.text); name != nil {
			block.file = name[1]
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// fenced returns the code blocks of one language in the manual. It leaves out the whole files, which transcripts run.
func fenced(language string) (texts []string) {
	for _, path := range manual() {
		for _, block := range codeBlocks(readText(path)) {
			if block.language == language && block.file == "" {
				texts = append(texts, block.text)
			}
		}
	}
	return texts
}

func needGoCommand(t *testing.T) {
	if _, err := exec.LookPath("go"); err != nil || testing.Short() {
		t.Skip("it runs the go command")
	}
}

// runIn runs a program in the folder of a test's own module, and returns its output and its messages together.
func runIn(dir, program string, args ...string) (string, error) {
	process := exec.Command(program, args...)
	process.Dir, process.Env = dir, append(os.Environ(), "GOWORK=off")
	out, err := process.CombinedOutput()
	return string(out), err
}

// guideHead starts the one program that all Go fragments of the manual make together.
const guideHead = `package main

import (
	"context"
	"fmt"
	"os"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/projective"
	"github.com/qgroup/qgroup/space"
	"gonum.org/v1/gonum/mat"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func main() {
`

// gonumDouble has the signatures of gonum that the guide uses, so that the test needs no network.
const gonumDouble = `package mat

type CDense struct{ Data []complex128 }

func NewCDense(r, c int, data []complex128) *CDense { return &CDense{data[:r*c]} }
func (m *CDense) RawCMatrix() CDense                { return *m }

func NewDense(r, c int, data []float64) []float64 { return data[:r*c] }
`

// packageProgram returns the program that the package comment starts with.
func packageProgram() string {
	file := kit.Must(parser.ParseFile(token.NewFileSet(), filepath.Join(kit.Root(), "doc.go"), nil, parser.ParseComments))
	return new(comment.Parser).Parse(file.Doc.Text()).Content[1].(*comment.Code).Text
}

func TestCodeInTheManualRuns(t *testing.T) {
	needGoCommand(t)
	t.Parallel()
	dir, blocks := t.TempDir(), fenced("go")
	for name, content := range map[string]string{
		"go.mod": "module manual\n\ngo 1.24\n\nrequire github.com/qgroup/qgroup v0.0.0\nrequire gonum.org/v1/gonum v0.0.0\n" +
			"replace gonum.org/v1/gonum => ./gonum\nreplace github.com/qgroup/qgroup => \"" + filepath.ToSlash(kit.Root()) + "\"\n",
		"gonum/go.mod":     "module gonum.org/v1/gonum\n",
		"gonum/mat/mat.go": gonumDouble,
		"doc/main.go":      packageProgram(),
		"readme/main.go":   blocks[0],
		"guide/main.go":    guideHead + strings.Join(blocks[1:], "\n") + "}\n",
	} {
		kit.Must(0, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o755))
		kit.Must(0, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o644))
	}
	for program, want := range map[string]string{"./doc": "3 ⊗ 3 = 1 ⊕ 1' ⊕ 1'' ⊕ 2×3", "./readme": "R5 ⊗ R6 = R6 ⊕ R7", "./guide": "28/28"} {
		if out, err := runIn(dir, "go", "run", program); err != nil || !strings.Contains(out, want) {
			t.Errorf("%s: %v\n%s", program, err, out)
		}
	}
}

func TestInputInTheManualReads(t *testing.T) {
	blocks := fenced("group")
	for _, block := range blocks {
		if _, err := format.ReadGroup(strings.NewReader(block)); err != nil {
			t.Errorf("%s: %v", block, err)
		}
	}
	if len(blocks) != 10 {
		t.Errorf("found %d samples", len(blocks))
	}
}
