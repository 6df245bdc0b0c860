package modular

import (
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// If a² + b² is the prime, then a + bi and a − bi each vanish in one of the two images. They are so short that Differ
// takes no second prime, so only the other image shows that they are not zero.
func TestDifferLooksAtEveryImage(t *testing.T) {
	f := NewField(job.Default(), 4, free)
	m := f.modulus(0)
	// Euclid's algorithm on the prime and a square root of −1 passes through a and b.
	p, root := int64(m.p), m.nearest(m.powers[1])
	a, b := p, max(root, -root)
	for a > p/a {
		a, b = b, a%b
	}
	whole := func(n int64) cyclo.Number { return cyclo.Fraction(cyclo.NewInt(n), cyclo.NewInt(1)) }
	x := whole(a).Add(whole(b).Mul(cyclo.Root(1, 4)))
	if a*a+b*b != p {
		t.Fatalf("%d² + %d² is not %d", a, b, p)
	}
	s := f.NewSystem([]Operator{{Unit(1)}, {NewSquare(1, []cyclo.Number{cyclo.Integer(-1)})}})
	for _, number := range []cyclo.Number{x, x.Conj()} {
		if k, err := s.Differ(Clear([]cyclo.Number{number})); k != 0 || err != nil {
			t.Errorf("%v passes for its negative: %d, %v", number, k, err)
		}
	}
}
