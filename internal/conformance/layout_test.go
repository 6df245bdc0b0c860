package conformance

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	kit "github.com/qgroup/qgroup/internal/testkit"
)

const module = "github.com/qgroup/qgroup"

// A source is one file of the library. Its package goes by its path, without "internal/".
type source struct {
	*ast.File
	pkg      string
	internal bool
	files    *token.FileSet
}

func (s source) where(n ast.Node) token.Position { return s.files.Position(n.Pos()) }

func packageName(dir string) string {
	if dir == "." {
		return "qgroup"
	}
	return strings.TrimPrefix(dir, "internal/")
}

// imports returns the packages of this module that a file imports.
func (s source) imports() (packages []string) {
	for _, spec := range s.Imports {
		if rest, ok := strings.CutPrefix(kit.Must(strconv.Unquote(spec.Path.Value)), module); ok {
			packages = append(packages, packageName(path.Clean("."+rest)))
		}
	}
	return packages
}

func sources(t *testing.T) (all []source) {
	files, root := token.NewFileSet(), os.DirFS(kit.Root())
	kit.Must(0, fs.WalkDir(root, ".", func(name string, entry fs.DirEntry, err error) error {
		dir := path.Dir(name)
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "examples", "testdata", "testkit"}, entry.Name()):
			return fs.SkipDir
		case strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go"):
			file := kit.Must(parser.ParseFile(files, name, kit.Must(fs.ReadFile(root, name)), parser.ParseComments))
			all = append(all, source{file, packageName(dir), strings.HasPrefix(dir, "internal/"), files})
		}
		return nil
	}))
	if len(all) < 100 {
		t.Fatalf("found only %d files", len(all))
	}
	return all
}

// layers lists the folders of the module from the bottom up. A package lies in the layer of its first folder, and
// imports only from that layer and from earlier ones. Folders on one line do not import each other.
var layers = []string{
	"job", "num", "group", "split", "rep", "model", "family",
	"read print",
	"qgroup", "bridge",
	"public", // every other package outside of internal/
	"cli", "cmd",
}

// folder returns the name under which the folder of a package is listed in layers.
func folder(pkg string) string {
	first, _, _ := strings.Cut(pkg, "/")
	if _, err := os.Stat(filepath.Join(kit.Root(), "internal", first)); err == nil || first == "qgroup" || first == "cmd" {
		return first
	}
	return "public"
}

// mayImport reports whether the layers let one package import another.
func mayImport(pkg, imported string) bool {
	height := func(folder string) int {
		return slices.IndexFunc(layers, func(line string) bool { return slices.Contains(strings.Fields(line), folder) })
	}
	from, to := folder(pkg), folder(imported)
	if height(from) < 0 || height(to) < 0 {
		return false
	}
	// The root prints its results. If a printer knew the families, every program would compile them all.
	if from == "print" && to == "family" {
		return false
	}
	return from == to || height(to) < height(from)
}

func TestTheLayersRefuseAWrongImport(t *testing.T) {
	for _, c := range []struct {
		pkg, imported string
		allowed       bool
	}{
		{"model/core", "split/orbit", true}, {"num/sparse", "num/dense", true}, {"read/cif", "family/space", true},
		{"split/orbit", "model/core", false}, {"print/sheet", "family/corep", false}, {"print/grid", "read/text", false},
		{"family/point", "qgroup", false}, {"qgroup", "cg", false}, {"cg", "testkit", false},
	} {
		if mayImport(c.pkg, c.imported) != c.allowed {
			t.Errorf("may %s import %s? The answer should be %v", c.pkg, c.imported, c.allowed)
		}
	}
}

// A program that only splits products of irreps compiles no other family.
func TestTheCoreImportsNoFamily(t *testing.T) {
	imports := map[string][]string{}
	for _, s := range sources(t) {
		imports[s.pkg] = append(imports[s.pkg], s.imports()...)
	}
	reached := []string{"cg", "catalog"}
	for i := 0; i < len(reached); i++ {
		for _, imported := range imports[reached[i]] {
			if folder(imported) == "family" {
				t.Errorf("%s imports %s", reached[i], imported)
			}
			if !slices.Contains(reached, imported) {
				reached = append(reached, imported)
			}
		}
	}
	if !slices.Contains(reached, "print/coefficients") {
		t.Errorf("only %v were reached", reached)
	}
}

func TestImportsFollowTheLayers(t *testing.T) {
	for _, s := range sources(t) {
		for _, imported := range s.imports() {
			if !mayImport(s.pkg, imported) {
				t.Errorf("%v: %s must not import %s", s.where(s.File), s.pkg, imported)
			}
		}
	}
}

func TestEveryLayerHasSources(t *testing.T) {
	all := sources(t)
	for _, name := range strings.Fields(strings.Join(layers, " ")) {
		if !slices.ContainsFunc(all, func(s source) bool { return folder(s.pkg) == name }) {
			t.Errorf("no file was found in the layer %s", name)
		}
	}
}

// A program pays for the small groups only if it imports them, or format, as cgtable does.
func TestOnlyFormatImportsTheSmallGroups(t *testing.T) {
	for _, s := range sources(t) {
		if s.pkg != "format" && s.pkg != "cli" && (slices.Contains(s.imports(), "catalog/small") || slices.Contains(s.imports(), "format")) {
			t.Errorf("%v: this links the small groups into %s", s.where(s.File), s.pkg)
		}
	}
}

func TestOnlyTheRootAndTheBridgeUseHandles(t *testing.T) {
	for _, s := range sources(t) {
		if slices.Contains([]string{"qgroup", "bridge", "model/core"}, s.pkg) {
			continue
		}
		for n := range ast.Preorder(s.File) {
			selector, ok := n.(*ast.SelectorExpr)
			if !ok {
				continue
			}
			owner, _ := selector.X.(*ast.Ident)
			if selector.Sel.Name == "Ref" || selector.Sel.Name == "Open" && owner.String() == "core" {
				t.Errorf("%v: go through package bridge", s.where(n))
			}
		}
	}
}

// shown returns the parts of the exported types and functions of a file that go doc prints.
func (s source) shown() (parts []ast.Node) {
	ast.FileExports(s.File)
	ast.Inspect(s.File, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.TypeSpec:
			parts = append(parts, n.Type)
		case *ast.FuncDecl:
			parts = append(parts, n.Type)
			return false
		}
		return true
	})
	return parts
}

func TestPublicTypesShowNoInternalPackage(t *testing.T) {
	all, internal := sources(t), map[string]bool{}
	for _, s := range all {
		if s.internal {
			internal[s.Name.Name], internal["inner"+s.Name.Name] = true, true
		}
	}
	// The families have the names of their public packages, and are imported as innercorep, and so on.
	for _, s := range all {
		if !s.internal {
			delete(internal, s.Name.Name)
		}
	}
	for _, s := range slices.DeleteFunc(all, func(s source) bool { return s.internal }) {
		for _, part := range s.shown() {
			for n := range ast.Preorder(part) {
				if selector, ok := n.(*ast.SelectorExpr); ok && internal[selector.X.(*ast.Ident).Name] {
					t.Errorf("%v: go doc shows package %v", s.where(n), selector.X)
				}
			}
		}
	}
}

// hidesAChange reports whether the header of an if or a switch does anything but declare.
func hidesAChange(header ast.Stmt) bool {
	assignment, ok := header.(*ast.AssignStmt)
	return header != nil && !(ok && assignment.Tok == token.DEFINE)
}

func TestStateAndTolerancesAreInPlainSight(t *testing.T) {
	for _, s := range sources(t) {
		ast.Inspect(s.File, func(n ast.Node) bool {
			var fault string
			switch n := n.(type) {
			case *ast.GenDecl:
				return n.Tok != token.CONST
			case *ast.FuncDecl:
				if n.Name.Name == "init" && n.Recv == nil {
					fault = "an init function"
				}
			case *ast.IfStmt:
				if hidesAChange(n.Init) {
					fault = "a change in the header of an if"
				}
			case *ast.SwitchStmt:
				if hidesAChange(n.Init) {
					fault = "a change in the header of a switch"
				}
			case *ast.BasicLit:
				if size, _ := strconv.ParseFloat(n.Value, 64); n.Kind == token.FLOAT && size != 0 && (size < 0.1 || size >= 1000) {
					fault = "a tolerance without a name"
				}
			}
			if fault != "" {
				t.Errorf("%v: %s", s.where(n), fault)
			}
			return true
		})
	}
}
