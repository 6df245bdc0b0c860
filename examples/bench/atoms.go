package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"time"

	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// tolerance is the length, in ångström, with which all groups are found.
const tolerance = 0.015

// A structure is the atoms of one cell, as both programs are given them.
type structure struct {
	Lattice [3][3]float64
	Atoms   []space.Atom
}

func (s structure) number() int {
	return must(space.NewCrystal(s.Lattice, s.Atoms, tolerance)).Group().Number()
}

// measureAtoms prints how the time to find a group grows with the number of atoms. Given some structure files, it first
// times those, side by side with spglib.
func measureAtoms(files []string, python string) {
	if len(files) > 0 {
		compareWithSpglib(files, python)
	}
	fmt.Println("| atoms | 1,000, ms | 10,000, ms | ratio |")
	fmt.Println("| --- | --: | --: | --: |")
	for _, kind := range []string{"supercell", "supercell with a vacancy", "random cell", "cluster"} {
		var seconds [2]float64
		for i, cells := range [][3]int{{5, 5, 8}, {10, 10, 20}} {
			s := perovskite(cells, kind)
			find := func() { s.number() }
			if kind == "cluster" {
				find = func() { must(space.FindPointGroup(s.Atoms, tolerance)) }
			}
			seconds[i] = fastest(find)
		}
		fmt.Printf("| %s | %.1f | %.1f | %.1f |\n", kind, 1e3*seconds[0], 1e3*seconds[1], seconds[1]/seconds[0])
	}
}

// fastest returns the seconds of the fastest of a few runs.
func fastest(f func()) float64 {
	best := math.Inf(1)
	for range runs {
		start := time.Now()
		f()
		best = min(best, time.Since(start).Seconds())
	}
	return best
}

// perovskite returns a block of cubes with five atoms each, with noise. In a cluster the positions are Cartesian, and in
// a random cell the noise destroys all symmetry.
func perovskite(cells [3]int, kind string) (s structure) {
	const edge = 3.905
	random, noise := rand.New(rand.NewPCG(1, 2)), 0.004
	if kind == "random cell" {
		noise = 1
	}
	sites := [][3]float64{{0, 0, 0}, {0.5, 0.5, 0.5}, {0, 0.5, 0.5}, {0.5, 0, 0.5}, {0.5, 0.5, 0}}
	for n := range cells[0] * cells[1] * cells[2] {
		corner := [3]int{n % cells[0], n / cells[0] % cells[1], n / cells[0] / cells[1]}
		for i, site := range sites {
			atom := space.Atom{Species: []string{"Sr", "Ti", "O"}[min(i, 2)]}
			for axis, x := range site {
				s.Lattice[axis][axis] = edge * float64(cells[axis])
				atom.Position[axis] = edge*(float64(corner[axis])+x) + noise*random.Float64()
				if kind != "cluster" {
					atom.Position[axis] /= s.Lattice[axis][axis]
				}
			}
			s.Atoms = append(s.Atoms, atom)
		}
	}
	if kind == "supercell with a vacancy" {
		s.Atoms = s.Atoms[:len(s.Atoms)-1]
	}
	return s
}

// compareWithSpglib prints the time that each program takes for the groups of some files, whose atoms have been read
// before. Our time is that of the first pass, and so includes building the point groups and the standard settings.
func compareWithSpglib(files []string, python string) {
	lookup := bridge.Lookup(space.Lookup, nil)
	structures := make([]structure, len(files))
	for i, name := range files {
		read := must(cif.ReadStructure(must(text.Decode(job.Default(), must(os.ReadFile(name)))), lookup, tolerance))
		structures[i].Lattice = *read.Lattice
		for _, atom := range read.Atoms {
			structures[i].Atoms = append(structures[i].Atoms, space.Atom(atom))
		}
	}
	start, numbers := time.Now(), make([]int, len(files))
	for i, s := range structures {
		numbers[i] = s.number()
	}
	ours := time.Since(start).Seconds()
	var theirs struct {
		Seconds float64
		Numbers []int
	}
	command := exec.Command(python, "examples/bench/atoms.py", fmt.Sprint(tolerance))
	command.Stdin, command.Stderr = bytes.NewReader(must(json.Marshal(structures))), os.Stderr
	must(0, json.Unmarshal(must(command.Output()), &theirs))
	agree := 0
	for i, number := range theirs.Numbers {
		if number == numbers[i] {
			agree++
		}
	}
	fmt.Printf("%d crystals, of which %d get the same group: %.2f s, and %.2f s with spglib, a ratio of %.2f\n\n",
		len(files), agree, ours, theirs.Seconds, ours/theirs.Seconds)
}
