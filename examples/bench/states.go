package main

import (
	"fmt"
	"math/bits"
	"slices"
	"time"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
)

// A stateCase makes a large representation from its generators, works on it, and says what came out.
type stateCase struct {
	name string
	run  func() string
}

var stateCases = []stateCase{
	{"torus16", func() string { return reduce(spins(4, 4)) }},
	{"torus20", func() string { return reduce(spins(4, 5)) }},
	{"ring15", func() string { return reduce(spins(15)) }},
	{"ring19", func() string { return reduce(spins(19)) }},
	{"regular", func() string { return reduce(regular(fromCycles("(1,2,3,4,5,6,7), (1,2)"))) }},
	{"supercell", func() string { return series(displacements(10, []int{1, 0, 0})) }},
	{"rocksalt", func() string { return forceConstants(displacements(4, []int{1, 1, 0})) }},
}

// measureStates runs one case, or else each in a process of its own.
func measureStates(names []string) {
	if len(names) != 1 {
		fmt.Println("| case | work | seconds | peak memory, MB |\n| --- | --- | --: | --: |")
		if len(names) == 0 {
			for _, c := range stateCases {
				names = append(names, c.name)
			}
		}
		runApart("-states", names)
		return
	}
	i := slices.IndexFunc(stateCases, func(c stateCase) bool { return c.name == names[0] })
	if i < 0 {
		must(0, fmt.Errorf("no case is called %s", names[0]))
	}
	start := time.Now()
	work := stateCases[i].run()
	fmt.Printf("| %s | %s | %.3g | %s |\n", names[0], work, time.Since(start).Seconds(), peakMegabytes())
}

func reduce(r *qgroup.Rep) string {
	return fmt.Sprintf("`Reduce` of %d states, order %d: %d blocks", r.Dim(), r.Group().Order(), len(must(r.Reduce()).Blocks()))
}

func series(r *qgroup.Rep) string {
	return fmt.Sprintf("`Series` of %d displacements, order %d: %d irreps", r.Dim(), r.Group().Order(), len(must(r.Series())))
}

func forceConstants(r *qgroup.Rep) string {
	square := must(cg.SymmetricPower(r, 2))
	trivial := must(r.Group().Irreps())[0]
	_, count := must(square.Reduce(qgroup.Only(trivial))).Matrix().Dims()
	return fmt.Sprintf("invariants in Sym² of %d displacements, order %d: %d vectors", r.Dim(), r.Group().Order(), count)
}

// A motion is a rotation of a lattice, as its rows, and then a shift.
type motion struct {
	rotation [][]int
	shift    []int
}

// boxMotions returns generators for the symmetry of a periodic box: some shifts, and for each
// axis its exchange with the one before, if they have one length, or else its mirror.
func boxMotions(sides []int, shifts [][]int) []motion {
	var motions []motion
	add := func(shift []int) [][]int {
		rotation := make([][]int, len(sides))
		for i := range rotation {
			rotation[i] = make([]int, len(sides))
			rotation[i][i] = 1
		}
		motions = append(motions, motion{rotation, shift})
		return rotation
	}
	for _, shift := range shifts {
		add(shift)
	}
	for i, side := range sides {
		rotation := add(make([]int, len(sides)))
		if i > 0 && side == sides[i-1] {
			rotation[i], rotation[i-1] = rotation[i-1], rotation[i]
		} else {
			rotation[i][i] = -1
		}
	}
	return motions
}

// permuteSites returns what each motion does to the sites of a periodic box, whose first coordinate runs fastest.
func permuteSites(sides []int, motions []motion) [][]int {
	strides := []int{1}
	for i, side := range sides {
		strides = append(strides, strides[i]*side)
	}
	images := make([][]int, len(motions))
	for s, m := range motions {
		images[s] = make([]int, strides[len(sides)])
		for site := range images[s] {
			for i, row := range m.rotation {
				x := m.shift[i] + sides[i]
				for k, entry := range row {
					x += entry * (site / strides[k] % sides[k])
				}
				images[s][site] += x % sides[i] * strides[i]
			}
		}
	}
	return images
}

// spins returns the states of a spin ½ on each site of a periodic box.
func spins(sides ...int) *qgroup.Rep {
	shifts := make([][]int, len(sides))
	for i := range shifts {
		shifts[i] = make([]int, len(sides))
		shifts[i][i] = 1
	}
	sites := permuteSites(sides, boxMotions(sides, shifts))
	states := make([][]int, len(sites))
	for s, p := range sites {
		states[s] = make([]int, 1<<len(p))
		for state := 1; state < len(states[s]); state++ {
			states[s][state] = states[s][state&(state-1)] | 1<<p[bits.TrailingZeros(uint(state))]
		}
	}
	return must(qgroup.PermutationRep(must(qgroup.FromPermutations(sites)), states))
}

// displacements returns those of the atoms of a periodic cube, under its point group and the shifts that follow from one.
func displacements(side int, shift []int) *qgroup.Rep {
	sides := []int{side, side, side}
	motions := boxMotions(sides, [][]int{shift})
	atoms := permuteSites(sides, motions)
	g := must(qgroup.FromPermutations(atoms))
	var rotations []qgroup.Matrix
	for _, m := range motions {
		var entries []complex128
		for _, entry := range slices.Concat(m.rotation...) {
			entries = append(entries, complex(float64(entry), 0))
		}
		rotations = append(rotations, must(qgroup.NewMatrix(3, 3, entries)))
	}
	return must(qgroup.Kron(must(qgroup.PermutationRep(g, atoms)), must(qgroup.NewRep(g, rotations))))
}

func regular(g *qgroup.Group) *qgroup.Rep {
	var images [][]int
	for _, s := range g.Generators() {
		products := make([]int, g.Order())
		for x := range products {
			products[x] = g.Mul(s, x)
		}
		images = append(images, products)
	}
	return must(qgroup.PermutationRep(g, images))
}
