package modular

import (
	"fmt"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
)

// The numbers are those of the package comment.
func TestTheWorkedCase(t *testing.T) {
	// Each prime is the largest below the one before, so a dummy first entry makes the next prime 17.
	f := NewField(job.Default(), 4, free)
	f.moduli = []*modulus{{prime: prime{p: 18}}}
	m := f.modulus(1)

	i := cyclo.Root(1, 4)
	x, y := Clear([]cyclo.Number{i.Add(cyclo.Integer(4))}), Clear([]cyclo.Number{i.Add(cyclo.Integer(1))})
	product := f.NewProduct([]*Integers{x}, []*Integers{y}).view(m)
	var table [][2]uint64
	for _, images := range [][][]residue{f.images(m, x), f.images(m, y), product.values} {
		table = append(table, [2]uint64{uint64(m.mul(images[0][0], 1)), uint64(m.mul(images[1][0], 1))})
	}
	l := lifter{Field: f}
	l.add(product)
	l.load(0)

	const want = "17 [[0 8] [14 5] [0 6]] 3+5*E(4)^1"
	if got := fmt.Sprint(m.p, table, l.over(cyclo.NewInt(1))); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
