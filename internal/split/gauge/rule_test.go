package gauge_test

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/corep"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// This file states the rule in plain sums over the group. It shares no code and no constant with the walks.

// A block is one copy of a target.
type block struct {
	columns  kit.M
	symmetry int
}

// differ returns an error unless two lists of blocks are the same.
func differ(got, want []block) error {
	if len(got) != len(want) || len(want) == 0 {
		return fmt.Errorf("%d blocks, want %d", len(got), len(want))
	}
	for i, b := range got {
		if miss := b.columns.Distance(want[i].columns); kit.Exceeds(miss, 1e-10) || b.symmetry != want[i].symmetry {
			return fmt.Errorf("block %d is off by %.2g, with the symmetry %d for %d", i, miss, b.symmetry, want[i].symmetry)
		}
	}
	return nil
}

// matrices returns the matrix of each element.
func (p product) matrices(c *corep.Corep) (all []kit.M) {
	for x := range p.group.Full().Order() {
		all = append(all, kit.Of(c.At(x)))
	}
	return all
}

// candidates returns the copy whose last column is P·eₚ, for each row p from the last. With antiunitary elements,
// the copy of P·(i·eₚ) follows each. In a square, all symmetric parts come first, and then all antisymmetric ones.
func (p product) candidates(target *corep.Corep) (all []block) {
	a, b, c := p.matrices(p.a), p.matrices(p.b), p.matrices(target)
	side, d := p.b.Dim(), target.Dim()
	rows := p.a.Dim() * side
	project := func(row int, z complex128) kit.M {
		sum := kit.Zero(rows, d)
		for x := range c {
			weight := z * complex(float64(d)/float64(len(c)), 0)
			if p.group.Antiunitary(x) {
				weight = cmplx.Conj(weight)
			}
			for i := range rows {
				for l := range d {
					sum[i][l] += weight * a[x][i/side][row/side] * b[x][i%side][row%side] * cmplx.Conj(c[x][l][d-1])
				}
			}
		}
		return sum
	}
	symmetries, phases := []int{0}, []complex128{1}
	if p.a == p.b {
		symmetries = []int{1, -1}
	}
	if p.reversesTime() {
		phases = []complex128{1, 1i}
	}
	for _, symmetry := range symmetries {
		for row := rows - 1; row >= 0; row-- {
			for _, z := range phases {
				columns := project(row, z)
				if symmetry != 0 {
					exchanged := project(row%side*side+row/side, z)
					columns = combine(0.5, columns, 0.5*float64(symmetry), exchanged)
				}
				all = append(all, block{columns, symmetry})
			}
		}
	}
	return all
}

// combine returns x·a + y·b.
func combine(x float64, a kit.M, y float64, b kit.M) kit.M {
	sum := kit.Zero(len(a), len(a[0]))
	for i := range sum {
		for l := range sum[i] {
			sum[i][l] = complex(x, 0)*a[i][l] + complex(y, 0)*b[i][l]
		}
	}
	return sum
}

// gramSchmidt returns the copies that one pivot allows.
func gramSchmidt(candidates []block, pivot float64) (taken []block) {
	for _, c := range candidates {
		rest := c.columns
		for _, earlier := range slices.Concat(taken, taken) { // twice, against rounding
			rest = combine(1, rest, -1, earlier.columns.Mul(earlier.columns.Adjoint().Mul(rest)))
		}
		last := rest.Columns(len(rest[0])-1, 1)
		if length := math.Sqrt(real(last.Adjoint().Mul(last)[0][0])); length > pivot {
			taken = append(taken, block{combine(1/length, rest, 0, rest), c.symmetry})
		}
	}
	return taken
}

// byTheRule returns the blocks of all targets. For each target it uses the first pivot that gives all its copies.
// It also counts the copies that a larger pivot took and had to drop.
func (p product) byTheRule(pivots []float64) (blocks []block, dropped int) {
	for _, term := range p.series() {
		candidates := p.candidates(term.Corep)
		for _, pivot := range pivots {
			taken := gramSchmidt(candidates, pivot)
			if len(taken) == term.Multiplicity {
				blocks = append(blocks, taken...)
				break
			}
			dropped += len(taken)
		}
	}
	return blocks, dropped
}
