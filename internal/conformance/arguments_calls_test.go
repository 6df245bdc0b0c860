package conformance

import (
	"context"
	"go/ast"
	"io"
	"path"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/catalog/small"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/projective"
	"github.com/qgroup/qgroup/space"
	bns "github.com/qgroup/qgroup/space/magnetic"
)

// This file makes one valid call of every exported function and method. The tests of arguments_test.go vary them.

// A validCall is a function and arguments that it accepts. The receiver of a method is its first argument.
type validCall struct {
	name     string // such as "cg.Adapt" or "qgroup.Group.Mul"
	function reflect.Value
	args     []reflect.Value
}

// A callList collects valid calls. An argument that a call does not give is filled with the first sample that fits its
// type.
type callList struct {
	samples []any
	calls   []validCall
}

func (l *callList) add(function any, given ...any) {
	f := reflect.ValueOf(function)
	name := path.Base(runtime.FuncForPC(f.Pointer()).Name())
	l.addNamed(strings.NewReplacer("(*", "", ")", "").Replace(name), f, given)
}

func (l *callList) addEach(functions ...any) {
	for _, f := range functions {
		l.add(f)
	}
}

// addNamed adds a call of f. Each parameter takes the next given value if its type fits, and otherwise a sample.
func (l *callList) addNamed(name string, f reflect.Value, given []any) {
	call := validCall{name: name, function: f}
	for i := range f.Type().NumIn() {
		arg := reflect.New(f.Type().In(i)).Elem()
		fits := func(value any) bool { return reflect.TypeOf(value).AssignableTo(arg.Type()) }
		if len(given) > 0 && fits(given[0]) {
			arg.Set(reflect.ValueOf(given[0]))
			given = given[1:]
		} else if k := slices.IndexFunc(l.samples, fits); k >= 0 {
			arg.Set(reflect.ValueOf(l.samples[k]))
		} else {
			panic(name + " needs a sample of " + arg.Type().String())
		}
		call.args = append(call.args, arg)
	}
	if len(given) > 0 {
		panic(name + " was given an argument that it does not take")
	}
	l.calls = append(l.calls, call)
}

func (l *callList) has(name string) bool {
	return slices.ContainsFunc(l.calls, func(c validCall) bool { return c.name == name })
}

// addMethods adds a call of every method of the samples that has no call yet, with the sample as its receiver.
func (l *callList) addMethods() {
	for _, sample := range l.samples {
		receiver := reflect.TypeOf(sample)
		for i := 0; isOurs(receiver) && i < receiver.NumMethod(); i++ {
			method := receiver.Method(i)
			if name := strings.TrimPrefix(receiver.String(), "*") + "." + method.Name; !l.has(name) {
				l.addNamed(name, method.Func, []any{sample})
			}
		}
	}
}

// isOurs reports whether a type, or the type that it points to, belongs to this module.
func isOurs(t reflect.Type) bool {
	if t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return strings.HasPrefix(t.PkgPath(), module)
}

func validCalls(t *testing.T) *callList {
	l := &callList{samples: []any{
		1, 1.0, true, context.Background(), io.Discard, qgroup.Limits{}, func(done, total int) {},
		[]qgroup.Option{qgroup.WithContext(context.Background())},
	}}
	g := kit.Must(catalog.Lookup("C3v"))
	l.addFinite(g)
	l.addCouplings(g)
	l.addMagnetic(g)
	l.addSpatial(g)
	l.addProjective(g)
	l.addFormats(g, t.TempDir())
	l.addMethods()
	return l
}

func generatorsIn(g *qgroup.Group, at func(x int) qgroup.Matrix) (matrices []qgroup.Matrix) {
	for _, x := range g.Generators() {
		matrices = append(matrices, at(x))
	}
	return matrices
}

func (l *callList) addFinite(g *qgroup.Group) {
	e, z2 := g.MustIrrep("E"), kit.Must(qgroup.FromPermutations([][]int{{1, 0}}))
	c, gens, swap := kit.Must(cg.Decompose(g, e, e)), generatorsIn(g, e.At), [][]int{{1, 0}}
	l.samples = append(l.samples, g, e, e.Rep(), c, c.Series(), kit.One(4).Matrix(), "E",
		[]qgroup.Representation{e, e}, []*qgroup.Irrep{e, e}, gens)
	l.addEach(qgroup.FromMatrices, qgroup.DirectProduct, qgroup.Embedding, qgroup.Kron, qgroup.Sum, qgroup.NewRep,
		qgroup.TripleProduct, qgroup.Eigen, qgroup.WithLimits, qgroup.WithContext, qgroup.WithProgress, qgroup.Only,
		qgroup.Eager)
	l.add(qgroup.FromPresentation, "<a | a^2>")
	l.add(qgroup.FromPermutations, swap)
	l.add(qgroup.FromTable, [][]int{{0, 1}, {1, 0}})
	l.add(qgroup.CentralProduct, z2, z2, [][2]int{{1, 1}})
	l.add(qgroup.PermutationRep, z2, swap)
	l.add(qgroup.MonomialRep, z2, swap, [][]complex128{{1i, -1i}})
	l.add(qgroup.Restrict, e, z2, g.Generators()[1:])
	l.add(qgroup.NewMatrix, 1, 2, []complex128{1, 2})
	l.add(qgroup.NewSparseMatrix, 2, 2, []qgroup.Entry{{Row: 1, Column: 1, Value: 2}})
	l.add((*qgroup.Group).Subgroup, []int{1})
	l.add((*qgroup.Group).Quotient, []int{1})
	l.add((*qgroup.Group).WithIrreps,
		[]qgroup.Basis{{Label: "2", Aliases: []string{"two"}, Matrices: gens, Elements: g.Generators()}})
	l.add((*qgroup.Group).Element, "C3(z)")
	l.add((*qgroup.CG).Coefficient, 1, 1, e, 0, 1)

	l.addEach(catalog.Q8, catalog.Q16, catalog.Q32, catalog.G3242, catalog.List, catalog.Vector,
		catalog.AngularMomentum, catalog.RealHarmonics, small.Group)
	l.add(catalog.Lookup, "S3")
	l.add(small.Lookup, "[6,1]")
}

func (l *callList) addCouplings(g *qgroup.Group) {
	e, mirror := g.MustIrrep("E"), kit.Must(catalog.Lookup("Cs"))
	fields := []cg.Field{{Rep: e, Names: []string{"u", "v"}, Degree: 2}}
	polynomials, inclusion := kit.Must(cg.Polynomials(fields)), kit.Must(cg.Inclusions(mirror, g))[0]
	sparse := kit.Must(cg.NewSparse(kit.Must(cg.Decompose(g, e, e))))
	l.samples = append(l.samples, fields, polynomials, polynomials[0], inclusion, sparse, []complex128{1, 2},
		kit.Must(cg.Recouple(g, e, e, e, e)), kit.Must(exact.At(e, 1)), kit.Must(exact.Character(e, 1)),
		kit.Must(exact.PolynomialOf(polynomials[0])))
	l.addEach(cg.Decompose, cg.All, cg.Couple, cg.Invariants, cg.NewSparse, cg.NonZero, cg.BlockForm, cg.OperatorBlocks,
		cg.SparseAt, cg.Intertwiners, cg.Polynomials, cg.Covariants, cg.SymmetricPower, cg.AntisymmetricPower,
		cg.Molien, cg.Symmetrize, cg.Recouple, cg.Exchange, cg.Conjugate, cg.ThreeJ, cg.VectorOrbit,
		exact.At, exact.CG, exact.Coefficients, exact.Character, exact.PolynomialOf)
	l.add(cg.Adapt, cg.Fit{Diagonal: []int{1}})
	l.add(cg.Adapt, cg.Fit{Keep: []*qgroup.Irrep{g.MustIrrep("A2")}, Chain: []*qgroup.Group{mirror}})
	l.add(cg.Branch, mirror)
	l.add(cg.Inclusions, mirror, g)
	l.add(cg.InclusionOf, kit.Must(cg.Branch(e, mirror)))
	l.add(cg.Induce, kit.Must(mirror.Irreps())[1], g, inclusion.Images)
	l.add(cg.PointOrbit, kit.Must(qgroup.FromPermutations([][]int{{1, 0}})))
	l.add(cg.StateOrbit, g.MustIrrep("A2"), 0)
	l.add(cg.Tableau, kit.Must(cg.Symmetrize(e, 2)))
	l.add(cg.WignerEckart, e, g.MustIrrep("A1"), e, []qgroup.Matrix{kit.One(2).Matrix()})
	l.add((*qgroup.CG).Path, kit.Must(cg.Couple(g, []*qgroup.Irrep{e, e, e})))
	l.add((*cg.Sparse).Apply, make([]complex128, 4))
	l.add((*cg.Sparse).Project, make([]complex128, 4), []complex128{1, 2, 3, 4})
	l.add((*cg.Sparse).Expand, make([]complex128, 4), []complex128{1, 2, 3, 4})
}

func (l *callList) addMagnetic(g *qgroup.Group) {
	m := kit.Must(corep.Grey(g, 0))
	e := m.MustCorep("E")
	c, gens := kit.Must(corep.Decompose(m, e, e)), generatorsIn(m.Full(), e.At)
	fields := []corep.Field{{Rep: g.MustIrrep("E"), Names: []string{"u", "v"}, Degree: 1}}
	l.samples = append(l.samples, m, e, e.Rep(), c, c.Series(), e.Type(), corep.Quaternion{1, 2}, []float64{1, 2},
		[]corep.Representation{e, e}, fields, kit.Must(corep.Hamiltonians(e, fields))[0])
	l.addEach(corep.Real, corep.Ordinary, corep.List, corep.Decompose, corep.OperatorBlocks, corep.Hamiltonians,
		corep.Floats, corep.Quaternions, corep.FromReal, corep.AngularMomentum, corep.Kron, corep.Sum,
		corep.Only, exact.CorepAt, exact.CorepCG, exact.Hamiltonian)
	l.add(corep.New, []bool{false, true})
	l.add(corep.Grey, 0)
	l.add(corep.SymmetricPower, 2)
	l.add(corep.AntisymmetricPower, 2)
	l.add(corep.Restrict, m.Full().Generators())
	l.add((*corep.CG).Coefficient, 1, 1, e, 0, 1)
	l.add(corep.Lookup, "4'")
	l.add(corep.NewRep, gens)
	l.add(corep.FromRep, kit.One(2).Matrix())
	l.add((*corep.Group).WithCoreps,
		[]qgroup.Basis{{Label: "2", Aliases: []string{"two"}, Matrices: gens, Elements: m.Full().Generators()}})
}

func (l *callList) addSpatial(g *qgroup.Group) {
	var (
		s         = kit.Must(space.Lookup("P222"))
		k, z, x   = [3]float64{0, 0, 0.5}, [3]float64{0, 0, 1}, [3]float64{1, 0, 0}
		r         = kit.Must(s.Irreps(k))[1]
		c         = kit.Must(space.Decompose(r, r))
		rotations = [][3][3]float64{kit.Must(space.Cartesian(g, 1)), kit.Must(space.Cartesian(g, 2))}
	)
	l.samples = append(l.samples, s, k, r, c, c.Series(), s.Lattice(), s.Operations(), s.Operations()[1],
		[]*space.Irrep{r, r}, rotations, kit.Must(space.Identify(rotations)), [][3]float64{z, k})
	l.addEach(space.Atoms, space.Displacements, space.Vibrations, space.Product, space.Multiplicity, space.Decompose,
		space.DecomposeOnly, space.FromOperations, space.Identify, space.Cartesian, space.LittleGroup, space.StarOf,
		space.Only, exact.SpaceAt, exact.SpaceCG)
	l.add(space.IdentifyInLattice, [3][3]float64{x, {0, 1, 0}, z})
	l.add(space.Lookup, "P2")
	atoms := []space.Atom{{Species: "Fe"}, {Species: "O", Position: k}}
	crystal := kit.Must(space.NewCrystal(s.Lattice(), atoms, 0.01))
	l.samples = append(l.samples, crystal)
	l.add(space.NewCrystal, atoms, 0.01)
	l.add((*space.Crystal).Moments, "Fe")
	l.add((*space.Crystal).Orbitals, "Fe", 1, true)
	l.add((*space.Group).Point, "X")
	l.add((*space.Group).Induce, "B1")
	l.add(bns.Lookup, "3.3")
	l.add(bns.Number, s)
	l.add(space.FindPointGroup, []space.Atom{{}, {Position: x}, {Position: z}}, 0.01)
	l.add(space.Activity, kit.Must(catalog.Lookup("C2v")).MustIrrep("A1"))
	l.samples = append(l.samples, r.Rep(), []space.Representation{r, r})
	l.addEach(space.Kron, space.Sum, space.Image)
	l.add(space.SymmetricPower, r, 2)
	l.add(space.AntisymmetricPower, r, 1)
	l.add(space.Restrict, r, s, s.Lattice(), z)
	l.add(space.Hamiltonians, 1)
	l.addEach(space.WithFields, catalog.Strain)
	l.add(space.ParseOperations, "x,y,z; -x,-y,z")
	l.add((*space.Group).Irrep, r.Label())
	l.add((*space.Group).WithAxes, z, x)
	l.add((*space.PointGroup).WithAxes, z, x)
	l.add((*space.CG).ByArms, 0)
	l.add((*space.CG).Coefficient, 0, 0, r, 0, 0)
}

func (l *callList) addProjective(g *qgroup.Group) {
	one := func(x, y int) complex128 { return 1 }
	s := kit.Must(projective.New(g, one))
	r := kit.Must(s.Irrep("E"))
	c := kit.Must(projective.Decompose(r, r))
	l.samples = append(l.samples, one, s, r, c, c.Series())
	l.addEach(projective.New, projective.FromMatrices, projective.Product, projective.Decompose,
		projective.Only, exact.ProjectiveAt, exact.ProjectiveCG)
	l.add(projective.Kron, []*projective.Rep{r, r})
	l.add(projective.Sum, []*projective.Rep{r, r})
	l.add(projective.SymmetricPower, r, 2)
	l.add(projective.AntisymmetricPower, r, 2)
	l.add(projective.Restrict, r, g, g.Generators())
}

func (l *callList) addFormats(g *qgroup.Group, directory string) {
	asJSON := func(table format.Table) io.Reader {
		var text strings.Builder
		kit.Must(0, format.Write(&text, format.JSON, table))
		return strings.NewReader(text.String())
	}
	e := g.MustIrrep("E")
	table, magnetic := format.CG(kit.Must(cg.Decompose(g, e, e))), kit.Must(format.LoadInput("3m1'"))
	l.samples = append(l.samples, table, []format.Table{table}, format.Text, format.ByFunction,
		&format.Input{
			Group: g, Irreps: []*qgroup.Irrep{e}, Reps: []*qgroup.Rep{e.Rep().Conj()}, Warnings: []string{"a doubt"},
		})
	l.add(format.Table.Width, table, 300.0)
	l.add(format.Modes, kit.Must(space.Identify([][3][3]float64{{{1}, {0, 1}, {0, 0, 1}}})),
		qgroup.Series{}, qgroup.Series{})
	l.addEach(format.Write, format.AllCG, format.AllCorepCG, format.Branching, format.CG, format.Cayley,
		format.Characters, format.Coefficients, format.Compatibility, format.CorepCG, format.CorepCharacters, format.CorepSeries,
		format.Coreps, format.FSymbols, format.Hamiltonian, format.Heading, format.Irreps, format.Matrices,
		format.Matrix, format.Molien, format.Polynomials, format.ProjectiveCG, format.ProjectiveCharacters,
		format.ProjectiveRep, format.ProjectiveSeries, format.RSymbols, format.RepSeries, format.Series,
		format.SmallIrrep, format.SpaceCG, format.SpaceCharacters, format.SpaceIrrep, format.SpaceOperations,
		format.SpaceSeries)
	l.addNamed("format.SeriesOf", reflect.ValueOf(format.SeriesOf[*qgroup.Rep]), []any{[]*qgroup.Rep{e.Rep()}})
	l.addNamed("format.MatricesOf", reflect.ValueOf(format.MatricesOf[*qgroup.Rep]), []any{e.Rep()})
	l.add(format.WriteFile, filepath.Join(directory, "table.txt"))
	l.add(format.FromCharacter, []complex128{12, 0, 2})
	l.add(format.Classes)
	l.add(format.Load, "S3")
	l.add(format.LoadInput, "S3")
	l.add(format.LoadSpaceGroup, "P2")
	l.add(format.ReadCrystal, strings.NewReader("Po\n3\n1 0 0\n0 1 0\n0 0 1\nPo\n1\nDirect\n0 0 0\n"), 0.01)
	l.add(format.ReadLabels, strings.NewReader("SG=1\n1 0 0 0 1 0 0 0 1 0 0 0\nkpoint GM : 0 0 0 : 1\nGM1 1 1\n"), kit.Must(space.Lookup("P1")))
	l.add(format.ReadAtoms, strings.NewReader("H 0 0 1"))
	l.add(format.ReadGroup, strings.NewReader("(1,2)"))
	l.add(format.ReadInput, strings.NewReader("(1,2)"))
	l.add(format.ReadPermutations, strings.NewReader("(1,2)"))
	l.add(format.ReadMatrices, strings.NewReader("[[0,1],[1,0]]"))
	l.add(format.ReadOperator, strings.NewReader("[[0,1],[1,0]]"))
	for _, f := range []any{cg.Average, cg.ReduceOperator, format.Blocks, format.Eigenvalues} {
		l.add(f, kit.Must(cg.Decompose(g, e, e)), kit.One(4).Matrix())
	}
	l.add(format.ReadSpaceGroup, strings.NewReader("x,y,z; -x,-y,z"))
	l.add(format.ReadJSON, asJSON(table))
	l.add(format.ReadCoreps, asJSON(format.Coreps(magnetic.Magnetic)))
	l.add(format.ReadSpaceCG, asJSON(format.SpaceOperations(kit.Must(space.Lookup("P2")))))
	trivial := kit.Must(projective.New(g, func(int, int) complex128 { return 1 }))
	l.add(format.ReadProjectiveCG, asJSON(format.ProjectiveCharacters(trivial)))
	l.add((*format.Input).Adapt, "yes")
	l.add((*format.Input).Corep, magnetic)
}

// exportedName returns the name that a declaration has in a validCall, and whether users can call it.
func exportedName(s source, f *ast.FuncDecl) (name string, exported bool) {
	if f.Recv == nil {
		return s.Name.Name + "." + f.Name.Name, f.Name.IsExported()
	}
	receiver := f.Recv.List[0].Type
	if pointer, ok := receiver.(*ast.StarExpr); ok {
		receiver = pointer.X
	}
	owner, ok := receiver.(*ast.Ident)
	return s.Name.Name + "." + owner.String() + "." + f.Name.Name, ok && owner.IsExported() && f.Name.IsExported()
}

func TestEveryExportedFunctionHasAValidCall(t *testing.T) {
	list := validCalls(t)
	for _, s := range sources(t) {
		for _, declaration := range s.Decls {
			f, ok := declaration.(*ast.FuncDecl)
			if !ok || s.internal {
				continue
			}
			if name, exported := exportedName(s, f); exported && !list.has(name) {
				t.Errorf("%v: add a call of %s to validCalls", s.where(f), name)
			}
		}
	}
	for _, call := range list.calls {
		if got := call.outcome(copies(call.args)); got.err != nil || got.panicked != nil {
			t.Errorf("%s: error %v, panic %v", call.name, got.err, got.panicked)
		}
	}
}
