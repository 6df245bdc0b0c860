package conformance

import (
	"go/ast"
	"go/parser"
	"go/token"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

// wideLines returns the numbers of the lines of Go source that pass 120 columns, with a tab counted as four.
// It leaves out the lines of a raw string, which a break would change.
func wideLines(source string) (numbers []int) {
	const mostColumns = 120
	files := token.NewFileSet()
	inRawString := map[int]bool{}
	for n := range ast.Preorder(kit.Must(parser.ParseFile(files, "", source, 0))) {
		if literal, ok := n.(*ast.BasicLit); ok {
			for line := files.Position(literal.Pos()).Line; line < files.Position(literal.End()).Line; line++ {
				inRawString[line] = true
			}
		}
	}
	for i, line := range strings.Split(strings.ReplaceAll(source, "\r", ""), "\n") {
		if utf8.RuneCountInString(strings.ReplaceAll(line, "\t", "    ")) > mostColumns && !inRawString[i+1] {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

func TestNoLineIsTooWide(t *testing.T) {
	for _, s := range sources(t) {
		name := s.where(s.File).Filename
		if numbers := wideLines(readText(name)); numbers != nil {
			t.Errorf("%s: the lines %v pass 120 columns", name, numbers)
		}
	}
	full := strings.Repeat("ω", 118)
	sample := "package p\n//" + full + "\n\t//" + full + "\nvar s = `\n" + full + full + "\n`\n"
	if got := wideLines(sample); !slices.Equal(got, []int{3}) {
		t.Errorf("only line 3 of the sample is too wide, not %v", got)
	}
}

func TestEveryPackageHasOneComment(t *testing.T) {
	comments := map[string]int{}
	for _, s := range sources(t) {
		count := comments[s.pkg]
		if s.Doc != nil {
			count++
		}
		comments[s.pkg] = count
	}
	for pkg, count := range comments {
		if count != 1 {
			t.Errorf("%s has %d package comments", pkg, count)
		}
	}
}
