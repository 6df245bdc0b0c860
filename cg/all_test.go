package cg_test

import (
	"bytes"
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

func TestAllYieldsInOrder(t *testing.T) {
	for _, g := range []*qgroup.Group{lookup("Q8"), lookup("H4")} {
		list, a, b, done, total := kit.Must(g.Irreps()), 0, 0, 0, 0
		progress := qgroup.WithProgress(func(d, n int) {
			done, total = done+1, n
			if d != done {
				t.Errorf("report %d says %d", done, d)
			}
		})
		for c, err := range cg.All(context.Background(), g, progress) {
			if err != nil || !slices.Equal(c.Matrix().Data(), kit.Must(cg.Decompose(g, list[a], list[b])).Matrix().Data()) || c.Factors()[0] != list[a] || c.Factors()[1] != list[b] {
				t.Fatalf("pair %d, %d: %v", a, b, err)
			}
			b++
			if b == len(list) {
				a, b = a+1, a+1
			}
		}
		if a == 0 || a != len(list) || done != total || total != a*(a+1)/2 {
			t.Errorf("stopped at %d, after %d of %d", a, done, total)
		}
	}
}

// working reports whether any goroutine is still computing a product.
func working() bool {
	stacks := make([]byte, 1<<20)
	stacks = stacks[:runtime.Stack(stacks, true)]
	return bytes.Contains(stacks, []byte("cg.(*schedule).run(")) || bytes.Contains(stacks, []byte("[chan receive]:\ngithub.com/qgroup/qgroup/cg."))
}

func TestAllStops(t *testing.T) {
	g, count := lookup("S6"), 0
	for range cg.All(context.Background(), g) {
		count++
		if count == 30 {
			break
		}
	}
	if count != 30 || working() {
		t.Error("work went on after break")
	}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var errs []error
	for _, err := range cg.All(ctx, g) {
		errs = append(errs, err)
		cancel()
	}
	if !slices.Equal(errs, []error{nil, context.Canceled}) || working() {
		t.Errorf("after cancellation: %v", errs)
	}
	kit.WantError(t, lastError(g, qgroup.WithLimits(qgroup.Limits{ResultBytes: 1 << 18})), qgroup.ErrLimit)
	kit.WantError(t, lastError(nil), qgroup.ErrForeign)
}

func lastError(g *qgroup.Group, options ...qgroup.Option) (last error) {
	for _, err := range cg.All(context.Background(), g, options...) {
		last = err
	}
	return last
}
