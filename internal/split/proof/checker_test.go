package proof

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/internal/group/dixon"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

var (
	n0, n1, minus = cyclo.Number{}, cyclo.Integer(1), cyclo.Integer(-1)
	n2, half      = cyclo.Integer(2), cyclo.Ratio(1, 2)
	imaginary     = cyclo.Root(1, 4)

	z2 = groupOf([]int{1, 0})
	z4 = groupOf([]int{1, 2, 3, 0})

	quarterTurn    = matrixOf(2, n0, minus, n1, n0)
	nonUnitaryTurn = matrixOf(2, n0, n2.Neg(), half, n0) // its square is −1 too, but it is not unitary
	sigmaX         = matrixOf(2, n0, n1, n1, n0)
	sigmaZ         = matrixOf(2, n1, n0, n0, minus)
)

func groupOf(gens ...[]int) *finite.Group {
	g, _ := finite.FromPermutations(job.Default(), gens)
	return g
}

func matrixOf(rows int, entries ...cyclo.Number) Matrix {
	return inRows(rows, entries)
}

// claim returns an unchecked Rep that claims to be unitary, with all norms 1.
func claim(g *finite.Group, gens ...Matrix) *Rep {
	return &Rep{Group: g, Norms: slices.Repeat([]cyclo.Number{n1}, gens[0].Rows), Generators: gens, Unitary: true}
}

func floatsOf(matrices ...Matrix) (floats []dense.Matrix) {
	for _, m := range matrices {
		f := dense.New(m.Rows, m.Cols)
		for i, x := range m.Data {
			f.Data[i] = x.Complex()
		}
		floats = append(floats, f)
	}
	return floats
}

func meter() *Meter { return &Meter{Job: job.Default()} }

func failure[T any](_ T, err error) error { return err }

// A verdict is the error of a check, and a text that it must contain. If want is empty, there must be no error.
type verdict struct {
	err  error
	want string
}

func judge(t *testing.T, verdicts map[string]verdict) {
	t.Helper()
	for name, v := range verdicts {
		refused := errors.Is(v.err, ErrInexact) && strings.Contains(v.err.Error(), v.want)
		if v.want == "" && v.err != nil || v.want != "" && !refused {
			t.Errorf("%s: got %v, want %q", name, v.err, v.want)
		}
	}
}

func TestAgreeNoticesOtherFloats(t *testing.T) {
	const root, differs = complex(math.Sqrt2/2, 0), "but its float is"
	entries := []cyclo.Radical{{C: half, Q: n2}, cyclo.Plain(imaginary), {}}
	row := func(floats ...complex128) dense.Matrix { return dense.Matrix{Rows: 1, Cols: len(floats), Data: floats} }
	for _, agree := range []func([]cyclo.Radical, dense.Matrix) error{Agree, AgreeInZeros} {
		judge(t, map[string]verdict{
			"right":           {agree(entries, row(root, 1i, 1e-14)), ""},
			"one sign":        {agree(entries, row(-root, 1i, 0)), differs},
			"the conjugate":   {agree(entries, row(root, -1i, 0)), differs},
			"no root":         {agree(entries, row(0.5, 1i, 0)), differs},
			"the tenth digit": {agree(entries, row(root+1e-10, 1i, 0)), differs},
			"a missing entry": {agree(entries, row(root, 1i, 1e-10)), differs},
			"a NaN":           {agree(entries, row(root, 1i, cmplx.NaN())), differs},
			"an infinity":     {agree(entries, row(root, 1i, cmplx.Inf())), "infinite"},
			"too few entries": {agree(entries, row(root, 1i, 0, 1)), "3 exact entries for 4"},
		})
	}
	tiny := cyclo.Ratio(1, 1e9)
	judge(t, map[string]verdict{
		"a lost entry": {AgreeInZeros([]cyclo.Radical{cyclo.Plain(tiny.Mul(tiny))}, row(0)), "its float is 0"},
	})
}

func TestCheckNoticesWhatIsNoRepresentation(t *testing.T) {
	check := func(r *Rep) error { return r.Check(meter(), floatsOf(r.Generators...), true) }
	withNorms := func(norm cyclo.Number) *Rep {
		return &Rep{Group: z4, Norms: []cyclo.Number{norm, norm}, Generators: []Matrix{quarterTurn}}
	}
	farRoots := matrixOf(2, cyclo.Root(1, 521), n0, n0, cyclo.Root(1, 523))
	v4 := groupOf([]int{1, 0, 2, 3}, []int{0, 1, 3, 2})
	judge(t, map[string]verdict{
		"right":           {check(withNorms(n2)), ""},
		"a negative norm": {check(withNorms(minus)), "not positive"},
		"a complex norm":  {check(withNorms(n1.Add(imaginary))), "not positive"},
		"other floats":    {claim(z4, quarterTurn).Check(meter(), floatsOf(quarterTurn.Transpose()), true), "its float"},
		"not unitary":     {check(claim(z4, nonUnitaryTurn)), "not exactly unitary"},
		"a wrong order":   {check(claim(z2, quarterTurn)), "relations"},
		"commuting":       {check(claim(v4, sigmaZ, sigmaZ.Map(minus.Mul))), ""},
		"anticommuting":   {check(claim(v4, sigmaZ, sigmaX)), "relations"},
		"a huge field":    {check(claim(z2, farRoots)), "order above"},
	})
}

// The three orders lead to the three ways to test a block: residues alone, a first try in exact arithmetic with
// residues in reserve, and exact arithmetic alone.
func TestCheckNoticesBlocksThatDoNotIntertwine(t *testing.T) {
	for _, order := range []int{3, 17, 2053} {
		root := cyclo.Root(1, order)
		scalar, pair := claim(z2, matrixOf(1, root)), claim(z2, matrixOf(2, root, n0, n0, root.Conj()))
		check := func(factor, target *Rep, norm cyclo.Number, x ...cyclo.Number) error {
			c := Coupling{[]*Rep{factor}, []Block{{target, column(x), norm}}}
			return c.Check(meter(), true)
		}
		judge(t, map[string]verdict{
			"right":                {check(pair, scalar, n1, imaginary, n0), ""},
			"the conjugate":        {check(pair, scalar, n1, n0, n1), "does not intertwine"},
			"a wrong norm":         {check(pair, scalar, n2, n1, n0), "not orthonormal"},
			"zero":                 {check(pair, scalar, n0, n0, n0), "not orthonormal"},
			"a number":             {check(scalar, scalar, n1, n1), ""},
			"a number's conjugate": {check(scalar, scalar.Conj(), n1, n1), "does not intertwine"},
		})
	}
}

// On the spinor diag(i, −i) of Z4, time reversal is a quarter turn. It commutes with the generator, and T² is −1.
func TestCheckReversalNoticesEachBrokenLaw(t *testing.T) {
	spinor, s := claim(z4, sigmaZ.Map(imaginary.Mul)), z4.Generators[0]
	check := func(reversal, floats Matrix, conjugate, square int) error {
		return (&Corep{spinor, reversal}).CheckReversal(meter(), []int{conjugate}, square, floatsOf(floats)[0])
	}
	judge(t, map[string]verdict{
		"right":             {check(quarterTurn, quarterTurn, s, z4.Mul(s, s)), ""},
		"a wrong square":    {check(quarterTurn, quarterTurn, s, 0), "relations"},
		"a wrong conjugate": {check(quarterTurn, quarterTurn, z4.Inv(s), z4.Mul(s, s)), "relations"},
		"not unitary":       {check(nonUnitaryTurn, nonUnitaryTurn, s, z4.Mul(s, s)), "relations"},
		"other floats":      {check(quarterTurn, quarterTurn.Map(minus.Mul), s, z4.Mul(s, s)), "its float"},
	})
}

func TestIsometriesMustBeOrthonormal(t *testing.T) {
	check := func(second Matrix) error {
		f := isometries{Field: &Field{Meter: meter()}, rows: []cyclo.Number{n1, n1}, cols: []cyclo.Number{n1}}
		f.add(matrixOf(2, n1, imaginary))
		f.add(matrixOf(2, n2, n0)) // what is left of it is (1, −i)
		f.maps[1] = second
		return f.check()
	}
	judge(t, map[string]verdict{
		"right":          {check(matrixOf(2, n1, imaginary.Neg())), ""},
		"not orthogonal": {check(matrixOf(2, n2, n0)), "copies 0 and 1"},
		"a wrong norm":   {check(matrixOf(2, n2, imaginary.Mul(n2).Neg())), "copies 1 and 1"},
	})
}

// The floats tell each proof which copies there are. The proof must notice if they are wrong.
func TestProofsRefuseCopiesThatAreNotThere(t *testing.T) {
	one, sign, two := Plain(claim(z2, identity(1))), Plain(claim(z2, matrixOf(1, minus))), Plain(claim(z2, identity(2)))
	splitCoreps := func(a, target *Corep) error {
		return failure(CoupleCoreps(meter(), a, one, target, []CorepCopy{{}}, true))
	}
	split := func(row int) error {
		return failure(Couple(meter(), claim(z2, sigmaZ), one.Rep, []Copy{{Target: one.Rep, Row: row}}))
	}
	hermitian := func(field *Corep) error {
		return failure(CorepInvariants(meter(), []*Corep{one, one, field}, []Seed{{}}, true))
	}
	eliminate := func(last cyclo.Number, pivots ...int) error {
		return meter().Eliminate(matrixOf(2, n1, n1, n2, last), pivots)
	}
	judge(t, map[string]verdict{
		"a corepresentation": {splitCoreps(two, one), ""},
		"another irrep":      {splitCoreps(sign, one), "does not intertwine on generator"},
		"another T²":         {splitCoreps(&Corep{two.Rep, quarterTurn}, one), "on an antiunitary element"},
		"a reducible target": {splitCoreps(two, Plain(claim(z2, sigmaX))), "not orthonormal"},
		"a basis that fits":  {failure(two.Adapt(meter(), []Seed{{Row: 0}, {Row: 1}}, false)), ""},
		"one seed twice":     {failure(two.Adapt(meter(), []Seed{{Row: 0}, {Row: 0}}, false)), "exactly zero"},
		"the right row":      {split(0), ""},
		"a wrong row":        {split(1), "a block that the floats have"},
		"an even field":      {hermitian(one), ""},
		"an odd field":       {hermitian(sign), "does not intertwine"},
		"the right rank":     {eliminate(n2, 0), ""},
		"too many pivots":    {eliminate(n2, 0, 1), "exactly zero"},
		"too few pivots":     {eliminate(n1, 0), "more terms"},
	})
}

func TestNumbersWithoutAnExactFormAreRefused(t *testing.T) {
	from := func(m hybrid.Matrix) error { return failure(FromEntries(meter(), z2, m.Dim(), []hybrid.Matrix{m})) }
	float := func(x complex128) hybrid.Matrix {
		return hybrid.Wrap(dense.Matrix{Rows: 1, Cols: 1, Data: []complex128{x}})
	}
	scale := func(square, conductor int) error {
		root := cyclo.Radical{C: n1, Q: cyclo.Integer(square)}
		return failure(meter().scale([][]cyclo.Radical{{root}}, conductor, []cyclo.Number{n1}))
	}
	extend := func(norm int) error {
		return failure(Extend(meter(), claim(z2, identity(1)), Block{X: identity(1), Norm: cyclo.Integer(norm)}))
	}
	judge(t, map[string]verdict{
		"a short decimal":       {from(float(-1)), ""},
		"a float":               {from(float(math.Pi)), "known only as the float"},
		"a huge field":          {from(hybrid.Diagonal(hybrid.Root(1, 521), hybrid.Root(1, 523))), "known only as"},
		"a short root":          {cmp.Or(scale(5, 1), extend(5)), ""},
		"a long root":           {scale(2503, 1), "does not fit"},
		"a root and its field":  {scale(5, cyclo.MaxConductor), "does not fit"},
		"a long root in T":      {extend(2503), "does not fit"},
		"a numerical beginning": {failure(FromRecipe(meter(), nil, 0, &dixon.Recipe{})), "numerical eigenvector"},
	})
}
