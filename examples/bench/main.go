// Bench times the library beside the NumPy baseline, and prints the ratios.
//
// Usage, from the top of the checkout:
//
//	go run ./examples/bench [NAME ...]
//	go run ./examples/bench -large
//	go run ./examples/bench -states
//
// The names are those of testdata/workloads.jsonl; by default, the ten groups up
// to order 1080. The baseline needs Debian's python3-numpy and libopenblas0.
// With -large it measures time and memory on large groups, without the baseline,
// and with -states on large representations.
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
	"time"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
)

type workload struct {
	Name         string
	Order        int
	Permutations [][]int
}

// A timing is the seconds for the group with its irreps, and for all pairs.
type timing struct {
	Irreps float64 `json:"irreps_s"`
	Pairs  float64 `json:"cg_s"`
}

const largestRepeated = 1100

func must[T any](v T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return v
}

func main() {
	log.SetFlags(0)
	python := flag.String("python", "/usr/bin/python3", "the interpreter for the baseline")
	large := flag.Bool("large", false, "measure the large groups")
	states := flag.Bool("states", false, "measure the large representations")
	flag.Parse()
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
	fmt.Println("| group | order | irreps, ms | pairs, ms | NumPy irreps, ms | NumPy pairs, ms | ratio, pairs | ratio, whole |")
	fmt.Println("| --- | --: | --: | --: | --: | --: | --: | --: |")
	var pairs, whole, count float64
	for _, w := range workloads {
		if !slices.Contains(flag.Args(), w.Name) && (flag.NArg() > 0 || w.Order > largestRepeated) {
			continue
		}
		baseline := exec.Command(*python, "examples/bench/baseline.py", w.Name)
		baseline.Stderr = os.Stderr
		var theirs timing
		must(0, json.Unmarshal(must(baseline.Output()), &theirs))
		// Like the baseline, take the best of three for each stage.
		ours := timeJob(w)
		for i := 0; i < 2 && w.Order <= largestRepeated; i++ {
			next := timeJob(w)
			ours = timing{min(ours.Irreps, next.Irreps), min(ours.Pairs, next.Pairs)}
		}
		p, a := theirs.Pairs/ours.Pairs, (theirs.Irreps+theirs.Pairs)/(ours.Irreps+ours.Pairs)
		pairs += math.Log(p)
		whole += math.Log(a)
		count++
		fmt.Printf("| %s | %d | %.2f | %.2f | %.1f | %.1f | %.0f | %.0f |\n", w.Name, w.Order, 1e3*ours.Irreps, 1e3*ours.Pairs, 1e3*theirs.Irreps, 1e3*theirs.Pairs, p, a)
	}
	if count == 0 {
		log.Fatal("no workload has such a name")
	}
	fmt.Printf("| geometric mean | | | | | | %.0f | %.0f |\n", math.Exp(pairs/count), math.Exp(whole/count))
}

// timeJob starts from the permutations, with nothing cached.
func timeJob(w workload) timing {
	// Free the last run's memory, as Python does at once. Fresh pages would cost more than a small group does.
	runtime.GC()
	start := time.Now()
	g := must(qgroup.FromPermutations(w.Permutations))
	must(g.Irreps(qgroup.Eager()))
	middle := time.Now()
	allPairs(g)
	return timing{middle.Sub(start).Seconds(), time.Since(middle).Seconds()}
}

func allPairs(g *qgroup.Group) (count int) {
	for c, err := range cg.All(context.Background(), g) {
		must(c, err)
		count++
	}
	return count
}
