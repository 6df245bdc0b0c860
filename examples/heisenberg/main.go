// Heisenberg answers the question: what is the lowest energy of each symmetry in the spin-½ Heisenberg antiferromagnet
// on a 4×4 torus?
//
// The 128 translations, rotations and reflections of the torus split the Hamiltonian on its 65,536 states into
// 20 sparse blocks, one for each irrep. Lanczos's method finds the lowest eigenvalue of each block.
//
// Each line of the output has an irrep, its dimension, its number of copies, which is the size of its block, and its
// lowest energy, in units of the exchange coupling. The last line has the ground energy and, as a check, the trace of
// H² summed over the blocks. That must be 65,536 states times 32 bonds times 3/16.
package main

import (
	"fmt"
	"log"
	"math"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
)

const (
	side   = 4
	sites  = side * side
	states = 1 << sites
)

// permute returns the permutation of the sites that a map of the plane causes. The site (x, y) is number x + side·y.
func permute(move func(x, y int) (int, int)) []int {
	images := make([]int, sites)
	for i := range images {
		x, y := move(i%side, i/side)
		images[i] = x%side + y%side*side
	}
	return images
}

// onStates returns the permutation of the states that a permutation p of the sites causes. Bit i of the number of a
// state is the spin at site i.
func onStates(p []int) []int {
	images := make([]int, states)
	for state := range images {
		for i, image := range p {
			images[state] |= state >> i & 1 << image
		}
	}
	return images
}

// hamiltonian returns Σ Sᵢ·Sₖ over all bonds. Each argument is a permutation that takes a site i to one neighbour k.
func hamiltonian(neighbours ...[]int) qgroup.Matrix {
	var entries []qgroup.Entry
	for state := range states {
		var diagonal complex128
		for _, next := range neighbours {
			for i, k := range next {
				if state>>i&1 == state>>k&1 {
					diagonal += 0.25
					continue
				}
				diagonal -= 0.25
				entries = append(entries, qgroup.Entry{Row: state ^ 1<<i ^ 1<<k, Column: state, Value: 0.5})
			}
		}
		entries = append(entries, qgroup.Entry{Row: state, Column: state, Value: diagonal})
	}
	return must(qgroup.NewSparseMatrix(states, states, entries))
}

func main() {
	right := permute(func(x, y int) (int, int) { return x + 1, y })
	up := permute(func(x, y int) (int, int) { return x, y + 1 })
	turn := permute(func(x, y int) (int, int) { return side - y, x })
	mirror := permute(func(x, y int) (int, int) { return y, x })
	g := must(qgroup.FromPermutations([][]int{right, turn, mirror}))
	spins := must(qgroup.PermutationRep(g, [][]int{onStates(right), onStates(turn), onStates(mirror)}))

	ground, trace := math.Inf(1), 0.0
	fmt.Println("irrep  dim  copies  lowest energy")
	for _, b := range must(cg.OperatorBlocks(must(spins.Reduce()), hamiltonian(right, up))) {
		copies, _ := b.Matrix.Dims()
		entries := slices.Collect(b.Matrix.NonZero())
		energy := lowestEigenvalue(copies, entries)
		fmt.Printf("%-5v %4d %7d %14.6f\n", b.Irrep, b.Irrep.Dim(), copies, energy)
		ground = min(ground, energy)
		for _, e := range entries {
			trace += float64(b.Irrep.Dim()) * real(e.Value*cmplx.Conj(e.Value))
		}
	}
	fmt.Printf("ground energy %.8f, tr H² = %.4f\n", ground, trace)
}

// lowestEigenvalue returns the lowest eigenvalue of the Hermitian n×n matrix with the given entries, by a fixed number
// of steps of Lanczos's method.
func lowestEigenvalue(n int, entries []qgroup.Entry) float64 {
	const steps = 70
	tridiagonal := make([]qgroup.Entry, 0, 3*steps)
	v, previous := make([]complex128, n), make([]complex128, n)
	for i := range v {
		v[i] = complex(math.Sin(float64(i*i+1)), 0)
	}
	for k := range steps {
		beta := cmplx.Sqrt(dot(v, v))
		for i := range v {
			v[i] /= beta
			previous[i] *= -beta
		}
		next := previous
		for _, e := range entries {
			next[e.Row] += e.Value * v[e.Column]
		}
		alpha := complex(real(dot(v, next)), 0)
		for i := range v {
			next[i] -= alpha * v[i]
		}
		v, previous = next, v
		tridiagonal = append(tridiagonal, qgroup.Entry{Row: k, Column: k, Value: alpha})
		if k > 0 {
			tridiagonal = append(tridiagonal,
				qgroup.Entry{Row: k, Column: k - 1, Value: beta}, qgroup.Entry{Row: k - 1, Column: k, Value: beta})
		}
	}
	values, _, err := qgroup.Eigen(must(qgroup.NewSparseMatrix(steps, steps, tridiagonal)))
	return must(values, err)[0]
}

func dot(x, y []complex128) (sum complex128) {
	for i := range x {
		sum += cmplx.Conj(x[i]) * y[i]
	}
	return sum
}

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}
