package format_test

import (
	"bytes"
	"fmt"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func randomInteger(random *rand.Rand, digits int) *big.Int {
	n := big.NewInt(1 + random.Int64N(9))
	for range digits - 1 {
		n.Mul(n, big.NewInt(10))
		n.Add(n, big.NewInt(random.Int64N(10)))
	}
	return n
}

// turnedDoublet returns a dihedral group whose doublet is turned by an exact complex unitary matrix. The cosine
// and the sine of that turn come from a Pythagorean triple, made of two random integers of the given number of digits.
func turnedDoublet(random *rand.Rand, digits int) *format.Input {
	const file = `group: <a, b | a^N, b^2, (ab)^2>
irrep 2:
  c = (%[1]v^2 - %[2]v^2)/(%[1]v^2 + %[2]v^2)
  s = 2*%[1]v*%[2]v/(%[1]v^2 + %[2]v^2)
  a = [[c, s*E(N)], [-s/E(N), c]] * diag(E(N), 1/E(N)) * [[c, -s*E(N)], [s/E(N), c]]
  b = [[c, s*E(N)], [-s/E(N), c]] * [[0, 1], [1, 0]] * [[c, -s*E(N)], [s/E(N), c]]`
	text := fmt.Sprintf(file, randomInteger(random, digits), randomInteger(random, digits))
	text = strings.ReplaceAll(text, "N", fmt.Sprint(3+random.IntN(3)))
	return kit.Must(format.ReadInput(strings.NewReader(text)))
}

// The longest integers here overflow a float.
func TestRandomExactBasesThroughJSON(t *testing.T) {
	random, longest := rand.New(rand.NewPCG(28, 1)), 0
	for _, digits := range []int{1, 2, 5, 9, 20, 40, 90} {
		in := turnedDoublet(random, digits)
		power := kit.Must(in.Rep(fmt.Sprintf("Sym^%d(2)", 2+random.IntN(2))))
		file := rewritten(in.Group, []*qgroup.CG{square(in.Group, "2"), kit.Must(power.Rep().Reduce())})
		roundTrip(t, file)
		for _, integer := range regexp.MustCompile(`\d+`).FindAll(file, -1) {
			longest = max(longest, len(integer))
		}
	}
	if longest < 1000 {
		t.Errorf("the longest integer has only %d digits", longest)
	}
}

func TestRandomCorepsThroughJSON(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 2))
	symbols := corep.List()
	for range 6 {
		in := kit.Must(format.LoadInput(symbols[random.IntN(len(symbols))] + "*"))
		if in.Magnetic == nil {
			continue
		}
		power := kit.Must(in.Corep(fmt.Sprintf("Sym^%d(conj(j=1/2))", 1+random.IntN(3))))
		table := format.CorepCG(kit.Must(power.Rep().Reduce()))
		_, products, err := format.ReadCoreps(bytes.NewReader(written(format.JSON, table)))
		// CSV has every digit of the floats, and the closed forms.
		if err != nil || !bytes.Equal(written(format.CSV, format.CorepCG(products[0])), written(format.CSV, table)) {
			t.Errorf("%v of %v changes on its way through JSON: %v", power, in.Magnetic, err)
		}
	}
}

func TestNumbersBeyondTheRangeOfFloats(t *testing.T) {
	// H stands for 400 zeros.
	for form, want := range map[string]complex128{
		"3H/4H": 0.75, "√((1H+1H√5)/2H)": 1.272019649514069, "√(2HH+1HH√5)/1H": 2.0581710272714924,
		"1H√((2+√5)/1HH)": 2.0581710272714924, "√(-3HH)/1H": 1.7320508075688772i,
		"-1H/√(1HH1)": -0.31622776601683794,
	} {
		if got := value(strings.ReplaceAll(form, "H", strings.Repeat("0", 400))); kit.Exceeds(cmplx.Abs(got-want), 1e-15) {
			t.Errorf("%s is %v", form, got)
		}
	}
	kit.WantError(t, kit.Failure(format.ReadMatrices(strings.NewReader("[[10^400+√5]]"))), qgroup.ErrInvalid, "finite")
}

func TestLongFormsInJSON(t *testing.T) {
	bare := withoutChecksum(written(format.JSON, format.CG(square(lookup("S3"), "2"))))
	edited := func(old, new string) error {
		if !bytes.Contains(bare, []byte(old)) {
			t.Fatalf("the file lacks %s", old)
		}
		_, _, err := format.ReadJSON(bytes.NewReader(bytes.Replace(bare, []byte(old), []byte(new), 1)))
		return err
	}
	for _, zeros := range []int{400, 20_000} {
		power := "1" + strings.Repeat("0", zeros)
		kit.Must(0, edited(`"-1/√2"`, `"-`+power+`/(`+power+`√2)"`))
	}
	kit.Must(0, edited(`"norms":["1"]`, `"norms":["1`+strings.Repeat("0", 20_000)+`"]`))
	// A long form that can be evaluated must still agree with its float.
	power := "1" + strings.Repeat("0", 400)
	kit.WantError(t, edited(`"-1/√2"`, `"`+power+`/(`+power+`√2)"`), qgroup.ErrInvalid, "closed form")
	kit.WantError(t, edited(`"-1/√2"`, `"`+power+`)"`), qgroup.ErrInvalid, "closed form")
}

// mathematicaData returns the nested lists in the one table of a Mathematica file.
func mathematicaData(file []byte) []byte {
	_, data, _ := bytes.Cut(file, []byte(`"data" -> `))
	data, _, _ = bytes.Cut(data, []byte("|>"))
	return data
}

// Matrices come back from every format that we both write and read, and decimals keep their last bit.
func TestRandomMatricesReadBack(t *testing.T) {
	random := rand.New(rand.NewPCG(28, 3))
	for seed := range uint64(8) {
		m := kit.Random(3, 3, seed).Map(func(z complex128) complex128 {
			return []complex128{z, z * 1e-30, z * 1e30, complex(real(z), 0), complex(0, imag(z)), 0}[random.IntN(6)]
		})
		table := format.Matrix(m.Matrix())
		files := [][]byte{written(format.NPY, table), mathematicaData(written(format.Mathematica, table))}
		for i, file := range files {
			if read := kit.Must(format.ReadMatrices(bytes.NewReader(file))); kit.Exceeds(kit.Of(read[0]).Distance(m), 0) {
				t.Errorf("matrix %d changes in format %d", seed, i)
			}
		}

		in := turnedDoublet(random, 1+random.IntN(12))
		doublet := in.Group.MustIrrep("2")
		table = format.Irreps(in.Group, qgroup.Only(doublet))
		files = [][]byte{written(format.NPY, table), written(format.NPZ, table), mathematicaData(written(format.Mathematica, table))}
		for i, file := range files {
			read, err := format.ReadMatrices(bytes.NewReader(file))
			if err != nil || len(read) != 2 {
				t.Fatalf("format %d gives %d matrices: %v", i, len(read), err)
			}
			for s, x := range in.Group.Generators() {
				if kit.Exceeds(kit.Of(read[s]).Distance(kit.Of(doublet.At(x))), 1e-15) {
					t.Errorf("generator %d of doublet %d changes in format %d", s, seed, i)
				}
			}
		}
	}
}
