// Bench measures the speed of the library, and prints Markdown tables for docs/performance.md.
//
// Usage, from the top of the checkout:
//
//	go run ./examples/bench [NAME ...]
//	go run ./examples/bench -closed [NAME ...]
//	go run ./examples/bench -large
//	go run ./examples/bench -states
//	go run ./examples/bench -atoms [FILE ...]
//
// The first form compares the library with a baseline in NumPy, baseline.py, which needs Debian's python3-numpy and
// libopenblas0. The names are groups of testdata/workloads.jsonl, by default the ten up to order 1080. In its table,
// "irreps" is the time for the group and its irreps, and "pairs" the time for the coefficients of all products of two
// irreps. "Fill" is the time that it takes merely to write as many numbers. A ratio is NumPy's time over ours.
//
// The other forms need no baseline. With -closed it times the closed forms of groups of the catalog. With -large it
// measures time and memory on large groups, and with -states on large representations. With -atoms it finds the
// symmetry of 1,000 and 10,000 atoms, and of some structure files, which Debian's python3-spglib is given too.
package main

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"math"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
)

// A workload is one line of testdata/workloads.jsonl: a group, given by permutations that generate it.
type workload struct {
	Name         string
	Order        int
	Permutations [][]int
}

// A timing has the seconds that each stage takes for one group.
type timing struct {
	Irreps float64 `json:"irreps_s"` // the group and all its irreps
	Pairs  float64 `json:"cg_s"`     // the coefficients of all products of two irreps
	Fill   float64 // only writing as many entries as those have
}

const largestByDefault, runs = 1100, 3

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func main() {
	log.SetFlags(0)
	python := flag.String("python", "/usr/bin/python3", "the interpreter for the baseline; if empty, that is left out")
	alone := flag.String("alone", "", "time this group in this process, and print JSON")
	large := flag.Bool("large", false, "measure the large groups")
	states := flag.Bool("states", false, "measure the large representations")
	closed := flag.Bool("closed", false, "time the closed forms of all products")
	atoms := flag.Bool("atoms", false, "time the search for the symmetry of atoms")
	flag.Parse()
	if *atoms {
		measureAtoms(flag.Args(), *python)
		return
	}
	if *closed {
		measureClosed(flag.Args())
		return
	}
	if *states {
		measureStates(flag.Args())
		return
	}
	var workloads []workload
	for line := range bytes.Lines(must(os.ReadFile("testdata/workloads.jsonl"))) {
		workloads = append(workloads, workload{})
		must(0, json.Unmarshal(line, &workloads[len(workloads)-1]))
	}
	if *large {
		measureLarge(workloads, flag.Args())
		return
	}
	if *alone != "" {
		i := slices.IndexFunc(workloads, func(w workload) bool { return w.Name == *alone })
		must(0, json.NewEncoder(os.Stdout).Encode(timeAlone(workloads[i])))
		return
	}
	compare(workloads, flag.Args(), *python)
}

// compare prints the times of the library and of the baseline, and their ratios. If python is empty, the baseline is
// not run.
func compare(workloads []workload, names []string, python string) {
	fmt.Println("| group | order | irreps, ms | pairs, ms | pairs over fill | " +
		"NumPy irreps, ms | NumPy pairs, ms | ratio, pairs | ratio, whole |")
	fmt.Println("| --- | --: | --: | --: | --: | --: | --: | --: | --: |")
	var pairs, whole, count float64
	for _, w := range workloads {
		if !slices.Contains(names, w.Name) && (len(names) > 0 || w.Order > largestByDefault) {
			continue
		}
		ours, theirs := timeProcess(must(os.Executable()), "-alone", w.Name), timing{math.NaN(), math.NaN(), 0}
		if python != "" {
			theirs = timeProcess(python, "examples/bench/baseline.py", w.Name)
		}
		p, a := theirs.Pairs/ours.Pairs, (theirs.Irreps+theirs.Pairs)/(ours.Irreps+ours.Pairs)
		pairs += math.Log(p)
		whole += math.Log(a)
		count++
		fmt.Printf("| %s | %d | %.2f | %.2f | %.1f | %.1f | %.1f | %.0f | %.0f |\n", w.Name, w.Order,
			1e3*ours.Irreps, 1e3*ours.Pairs, ours.Pairs/ours.Fill, 1e3*theirs.Irreps, 1e3*theirs.Pairs, p, a)
	}
	if count == 0 {
		log.Fatal("no workload has such a name")
	}
	fmt.Printf("| geometric mean | | | | | | | %.0f | %.0f |\n", math.Exp(pairs/count), math.Exp(whole/count))
}

// timeProcess runs a program, and returns the timing that it prints as JSON. It removes the environment variables that
// would keep OpenBLAS from choosing its own kernels.
func timeProcess(program string, args ...string) (t timing) {
	command := exec.Command(program, args...)
	command.Stderr = os.Stderr
	command.Env = slices.DeleteFunc(os.Environ(), func(setting string) bool {
		return strings.HasPrefix(setting, "OPENBLAS_CORETYPE=") || strings.HasPrefix(setting, "OPENBLAS_L2_SIZE=")
	})
	must(0, json.Unmarshal(must(command.Output()), &t))
	return t
}

// timeAlone times one group in this process. Like the baseline, it takes the best of three runs for each stage.
// Each run starts from the permutations, with nothing cached.
func timeAlone(w workload) timing {
	best := timing{math.Inf(1), math.Inf(1), math.Inf(1)}
	var irreps []*qgroup.Irrep
	for range runs {
		start := time.Now()
		g := must(qgroup.FromPermutations(w.Permutations))
		irreps = must(g.Irreps(qgroup.Eager()))
		middle := time.Now()
		allPairs(g)
		best.Pairs = min(best.Pairs, time.Since(middle).Seconds())
		best.Irreps = min(best.Irreps, middle.Sub(start).Seconds())
	}
	for range runs {
		start := time.Now()
		fill(irreps)
		best.Fill = min(best.Fill, time.Since(start).Seconds())
	}
	return best
}

// fill allocates a matrix for each pair and writes its entries, which any method must do.
func fill(irreps []*qgroup.Irrep) {
	for i, a := range irreps {
		for _, b := range irreps[i:] {
			n := a.Dim() * b.Dim()
			matrix := make([]complex128, n*n)
			for k := range matrix {
				matrix[k] = 1
			}
			runtime.KeepAlive(matrix)
		}
	}
}

// allPairs computes the coefficients of all products of two irreps of g, and returns the number of products.
func allPairs(g *qgroup.Group) (count int) {
	for c, err := range cg.All(context.Background(), g) {
		must(c, err)
		count++
	}
	return count
}
