package cyclotomic

import (
	"math/rand/v2"
	"testing"

	"github.com/qgroup/qgroup/internal/num/cyclo"
)

func TestNumbersReadBack(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	x := cyclo.Integer(0)
	for range 200 {
		if read, ok := Parse(x.String()); !ok || !read.Equal(x) {
			t.Fatalf("%v reads back as %v", x, read)
		}
		// The coefficients soon outgrow 64 bits.
		factor := cyclo.Ratio(1+r.IntN(50), 1+r.IntN(12))
		x = x.Mul(factor).Sub(cyclo.Root(r.IntN(100), 1+r.IntN(6)))
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0", "-3/4", "(1+2*E(5)^2)/3", "1*E(999999)^999999", "1/0", "("} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, written string) {
		if x, ok := Parse(written); ok && x.String() != written {
			t.Errorf("%q reads as %v", written, x)
		}
	})
}
