package modular

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

func free(float64) error { return nil }

// random returns count numbers whose conductors divide n, with numerators of up to the given bits. Some are zero.
func random(r *rand.Rand, count, n, bits int) []cyclo.Number {
	integer := func() cyclo.Int {
		v := new(big.Int).Lsh(big.NewInt(r.Int64()), uint(bits))
		return cyclo.FromBig(v.Rsh(v, 63)).Add(cyclo.NewInt(1))
	}
	numbers := make([]cyclo.Number, count)
	for i := range numbers {
		share := cyclo.Fraction(cyclo.NewInt(1), cyclo.NewInt(1+r.Int64N(6)))
		for range r.IntN(5) {
			c := cyclo.Fraction(integer(), cyclo.NewInt(1-2*r.Int64N(2))).Mul(share)
			numbers[i] = numbers[i].Add(c.Mul(cyclo.Root(r.IntN(n), n)))
		}
	}
	return numbers
}

func TestProductsAgreeWithExactOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for trial := range 150 {
		n, length := []int{1, 3, 4, 8, 15, 36, 77}[trial%7], []int{1, 5, 2*mostTerms + 1}[trial%3]
		x, y := random(r, length, n, 1+trial), random(r, length, n, 1+r.IntN(70))
		if trial%2 == 0 {
			// Real numbers have images that repeat.
			for i := range x {
				x[i], y[i] = x[i].Add(x[i].Conj()), y[i].Add(y[i].Conj())
			}
		}
		var sum cyclo.Sum
		for i := range x {
			sum.AddProduct(x[i], y[i])
		}
		got, err := NewField(job.Default(), n, free).NewProduct([]*Integers{Clear(x)}, []*Integers{Clear(y)}).Entries()
		if want := sum.Number(); err != nil || !got[0].Equal(want) {
			t.Fatalf("trial %d: %v, %v, want %v", trial, got, err, want)
		}
	}
}

// A difference may vanish modulo the first primes, or in all images but one. Neither may pass for zero.
func TestNearMissesDiffer(t *testing.T) {
	const n = 5
	f, one := NewField(job.Default(), n, free), cyclo.Integer(1)
	whole := func(n int64) cyclo.Number { return cyclo.Fraction(cyclo.NewInt(n), cyclo.NewInt(1)) }
	var misses []cyclo.Number
	product, partial := one, one
	for i := range 4 {
		product = product.Mul(whole(int64(f.modulus(i).p)))
		misses = append(misses, product, product.Inv(), product.Mul(cyclo.Ratio(1, 7)))
	}
	for m, k := f.modulus(0), 1; k < n-1; k++ {
		partial = partial.Mul(cyclo.Root(1, n).Sub(whole(m.nearest(m.powers[k]))))
		misses = append(misses, partial)
	}
	for _, miss := range misses {
		same := NewSquare(2, []cyclo.Number{one, miss, {}, one})
		s := f.NewSystem([]Operator{{same}, {same}, {same}, {Unit(2)}})
		if k, err := s.Differ(Clear([]cyclo.Number{one, one})); k != 1 || err != nil {
			t.Errorf("a matrix that is off by %v: %d, %v", miss, k, err)
		}
		if k, err := s.Differ(Clear([]cyclo.Number{miss, {}})); k != -1 || err != nil {
			t.Errorf("a true eigenvector: %d, %v", k, err)
		}
		s = f.NewSystem([]Operator{{NewSquare(2, []cyclo.Number{{}, one, one, {}})}, {Unit(2)}})
		if k, err := s.Differ(Clear([]cyclo.Number{one, one.Add(miss)})); k != 0 || err != nil {
			t.Errorf("a vector that is off by %v: %d, %v", miss, k, err)
		}
	}
}

// A swap with the entries x and 1/x takes (1, 0) to (0, x), so the sum over its group is (1, x), however long x is.
func TestSumsTakeThePrimesThatTheyNeed(t *testing.T) {
	g, _ := finite.FromPermutations(job.Default(), [][]int{{1, 0}})
	chain, _ := g.Chain(job.Default())
	r := rand.New(rand.NewPCG(2, 2))
	for bits := 1; bits < 200; bits += 3 {
		pair := random(r, 2, 12, bits)
		if pair[0].IsZero() || pair[1].IsZero() {
			continue
		}
		x := pair[0].Mul(pair[1].Inv())
		s := NewField(job.Default(), 12, free).NewSystem([]Operator{{NewSquare(2, []cyclo.Number{{}, x.Inv(), x, {}})}})
		if sum, err := s.SumImages(chain, 2, 0); err != nil || !sum[0].IsOne() || !sum[1].Equal(x) {
			t.Fatalf("%v, %v, want 1 and %v", sum, err, x)
		}
	}
}
