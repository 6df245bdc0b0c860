package main

import (
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
)

// measureLarge prints the time and the peak memory for large groups. Given one name, it runs that case. Otherwise it
// runs each case in a process of its own, so that each has its own peak of memory.
func measureLarge(workloads []workload, names []string) {
	if len(names) != 1 {
		fmt.Println("| group | work | seconds | peak memory, MB |\n| --- | --- | --: | --: |")
		if len(names) == 0 {
			names = []string{"S7", "M11", "S8", "M12", "Q256", "Q2560", "C4000", "D8000", "Delta(135000)", "S8.npy"}
		}
		runApart("-large", names)
		return
	}
	name, start := names[0], time.Now()
	lap := func(work string) {
		fmt.Printf("| %s | %s | %.3g | %s |\n", name, work, time.Since(start).Seconds(), peakMegabytes())
		start = time.Now()
	}
	switch name {
	case "S8":
		g := fromCycles("(1,2,3,4,5,6,7,8), (1,2)")
		irreps := must(g.Irreps(qgroup.Eager()))
		lap("group and all irreps")
		top, small := irreps[len(irreps)-1], ofDimension(irreps, 20)
		for _, again := range []string{"", ", again"} {
			c := must(cg.Decompose(g, top, top, qgroup.Only(small)))
			rows, cols := c.Matrix().Dims()
			lap(fmt.Sprintf("90 ⊗ 90, one target: %d of %d columns%s", cols, rows, again))
		}
		c := must(cg.Decompose(g, top, top))
		lap("90 ⊗ 90, all columns")
		lap(fmt.Sprintf("its residual, %.0e", c.Residual()))
	case "M12":
		g := fromCycles("(1,2,3,4,5,6,7,8,9,10,11), (3,7,11,8)(4,10,5,6), (1,12)(2,11)(3,6)(4,8)(5,9)(7,10)")
		r := ofDimension(must(g.Irreps()), 11)
		lap("group and character table")
		lap(fmt.Sprintf("11 ⊗ 11 with the irreps that it needs, residual %.0e", must(cg.Decompose(g, r, r)).Residual()))
	case "Q256", "Q2560":
		g := must(qgroup.FromPermutations(quaternionGroup(map[string]int{"Q256": 64, "Q2560": 640}[name])))
		must(g.Irreps(qgroup.Eager()))
		lap("group and all irreps")
		pairs := allPairs(g)
		each := time.Since(start).Seconds() * 1e6 / float64(pairs)
		var memory runtime.MemStats
		runtime.GC()
		runtime.ReadMemStats(&memory)
		lap(fmt.Sprintf("all %d pairs: %.1f µs each, %.1f MB held after", pairs, each, float64(memory.HeapAlloc)/1e6))
		runtime.KeepAlive(g)
	case "C4000", "D8000", "Delta(135000)":
		labels := map[string][2]string{
			"C4000": {"chi1", "chi2"}, "D8000": {"E1", "E2"}, "Delta(135000)": {"3", "3"},
		}[name]
		g := must(catalog.Lookup(name))
		c := must(cg.Decompose(g, must(g.Irrep(labels[0])), must(g.Irrep(labels[1]))))
		lap(fmt.Sprintf("group and %s ⊗ %s", labels[0], labels[1]))
		must(0, format.Write(io.Discard, format.Text, format.CG(c)))
		lap("its table in closed forms")
	case "S8.npy":
		g := must(catalog.Lookup("S8"))
		top := ofDimension(must(g.Irreps()), 90)
		c := must(cg.Couple(g, []*qgroup.Irrep{top, top}))
		must(0, format.Write(io.Discard, format.NPY, format.CG(c)))
		rows, cols := c.Matrix().Dims()
		lap(fmt.Sprintf("90 ⊗ 90 as cgtable writes it: %.0f MB", 16*float64(rows)*float64(cols)/1e6))
	default:
		i := slices.IndexFunc(workloads, func(w workload) bool { return w.Name == name })
		if i < 0 {
			must(0, fmt.Errorf("no case is called %s", name))
		}
		allPairs(must(qgroup.FromPermutations(workloads[i].Permutations)))
		lap("group, irreps and all pairs")
	}
}

// runApart runs this program again for each name, with the given flag.
func runApart(flag string, names []string) {
	for _, name := range names {
		child := exec.Command(must(os.Executable()), flag, name)
		child.Stdout, child.Stderr = os.Stdout, os.Stderr
		must(0, child.Run())
	}
}

func fromCycles(cycles string) *qgroup.Group {
	return must(qgroup.FromPermutations(must(format.ReadPermutations(strings.NewReader(cycles)))))
}

func ofDimension(irreps []*qgroup.Irrep, dim int) *qgroup.Irrep {
	return irreps[slices.IndexFunc(irreps, func(r *qgroup.Irrep) bool { return r.Dim() == dim })]
}

// quaternionGroup returns the two generators of the generalized quaternion group of order 4k, as permutations of its
// own elements.
func quaternionGroup(k int) [][]int {
	n := 2 * k
	a, b := make([]int, 2*n), make([]int, 2*n)
	for i := range n {
		a[i] = (i + 1) % n
		a[n+i] = n + (i+1)%n
		b[i] = n + (n-i)%n
		b[n+i] = (n - i + k) % n
	}
	return [][]int{a, b}
}

// peakMegabytes returns the peak resident memory of this process so far, or "?" on a system that does not report it.
func peakMegabytes() string {
	status, _ := os.ReadFile("/proc/self/status")
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kilobytes float64
	if _, err := fmt.Sscan(rest, &kilobytes); err != nil {
		return "?"
	}
	return fmt.Sprintf("%.0f", kilobytes*1024/1e6)
}
