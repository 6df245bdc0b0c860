package conformance

import (
	"context"
	"io"
	"runtime"
	"slices"
	"sync"
	"testing"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/exact"
	"github.com/qgroup/qgroup/internal/model/core"
	kit "github.com/qgroup/qgroup/internal/testkit"
)

// A trap is a context that blocks a call at a chosen point. It counts the calls of Err down from left. The call that
// reaches 0 closes sprung, and waits until leave is closed.
type trap struct {
	context.Context
	mu            sync.Mutex
	left          int
	sprung, leave chan struct{}
}

func (c *trap) Err() error {
	c.mu.Lock()
	c.left--
	caught := c.left == 0
	c.mu.Unlock()
	if caught {
		close(c.sprung)
		<-c.leave
	}
	return nil
}

// An impatient context is cancelled as soon as its Done is called. So a call can compute under it, but is cancelled
// when it starts to wait for something.
type impatient struct {
	context.Context
	cancel func()
}

func (c impatient) Done() <-chan struct{} {
	c.cancel()
	return c.Context.Done()
}

// Two calls need the same lazily computed results. The first is blocked at each of many points. The second may then
// have to wait for it, and must still return when it is cancelled.
func TestCancellationEndsTheWaitForAnotherCall(t *testing.T) {
	known := kit.Named("workloads.jsonl", "S6")
	waits := 0
	for n := 1; n < 3000; n += 1 + n/2 {
		g := kit.Must(qgroup.FromPermutations(known.Permutations))
		work := func(ctx context.Context) error {
			option := qgroup.WithContext(ctx)
			r, err := g.Irrep("R8", option)
			if err != nil {
				return err
			}
			c, err := cg.Decompose(g, r, r, option)
			if err != nil {
				return err
			}
			return kit.Failure(exact.CG(c, option))
		}
		first := &trap{Context: context.Background(), left: n, sprung: make(chan struct{}), leave: make(chan struct{})}
		finished := make(chan error)
		go func() { finished <- work(first) }()
		select {
		case <-first.sprung:
		case err := <-finished:
			t.Fatalf("the work ended before check %d: %v", n, err)
		}
		ctx, cancel := context.WithCancel(context.Background())
		if err := work(impatient{ctx, cancel}); err != nil {
			kit.WantError(t, err, context.Canceled)
			waits++
		}
		cancel()
		close(first.leave)
		kit.Must(0, <-finished)
	}
	if waits < 10 {
		t.Errorf("the second call had to wait only %d times", waits)
	}
}

func TestCancellationByPanic(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	known := kit.Named("workloads.jsonl", "S6")
	for step := 1; step <= 11; step++ {
		g := kit.Must(qgroup.FromPermutations(known.Permutations))
		progress := qgroup.WithProgress(func(done, _ int) {
			if done == step {
				panic(io.EOF)
			}
		})
		if got := kit.Panic(func() { kit.Must(g.Irreps(qgroup.Eager(), progress)) }); got != io.EOF {
			t.Errorf("irrep %d: recovered %v", step, got)
		}
		kit.CheckIrreps(t, g)
	}
	// The workers of cg.All apply the options again. So an option that panics on its second use panics in a worker.
	g := lookup("S6")
	var once sync.Mutex
	faulty := qgroup.Option(func(*core.Settings) {
		if !once.TryLock() {
			panic(io.EOF)
		}
	})
	got := kit.Panic(func() {
		for c, err := range cg.All(context.Background(), g, faulty) {
			kit.Must(c, err)
		}
	})
	if got != io.EOF {
		t.Errorf("All: recovered %v", got)
	}
}

func TestCancellationOfALargeMatrix(t *testing.T) {
	r := kit.Must(catalog.AngularMomentum(lookup("C3"), 14, 1))
	square := kit.Must(qgroup.Kron(r, r))
	kit.Must(r.At(1))
	for n := range 5 {
		kit.WantError(t, kit.Failure(square.At(1, after(n))), context.Canceled)
	}
}

func TestCancellation(t *testing.T) {
	known := kit.Named("workloads.jsonl", "S6")
	kit.WantError(t, kit.Failure(qgroup.FromPresentation("<a, b | a^2, b^3>", after(3))), context.Canceled)
	kit.WantError(t, kit.Failure(qgroup.FromPermutations(known.Permutations, after(3))), context.Canceled)
	kit.WantError(t, kit.Failure(qgroup.FromMatrices(matrices(rotation(1)), after(1))), context.Canceled)
	// Wherever the work is cancelled, the group must still give the right results afterwards.
	g := kit.Must(qgroup.FromPermutations(known.Permutations))
	for n := 1; n < 100; n += 9 {
		kit.WantError(t, kit.Failure(g.Irreps(qgroup.Eager(), after(n/9))), context.Canceled)
	}
	top := kit.Must(g.Irreps())[10]
	for n := range 20 {
		kit.WantError(t, kit.Failure(kit.Must(qgroup.Kron(top, top)).Reduce(after(n))), context.Canceled)
	}
	kit.CheckGroup(t, g, known)
}

// However far a call has come when it is cancelled, it returns the context's error. It never returns another error,
// or a partial result.
func TestCancellationAtAnyPoint(t *testing.T) {
	known := kit.Named("workloads.jsonl", "PSL(2,7)")
	s, inverse := nonUnitary(90)
	large := kit.Must(catalog.AngularMomentum(lookup("D3*"), 44.5, 1))
	distorted := generators(large, func(m kit.M) kit.M { return s.Mul(m).Mul(inverse) })
	for name, call := range map[string]func(qgroup.Option) (*qgroup.CG, error){
		"a fresh group": func(o qgroup.Option) (*qgroup.CG, error) {
			g, err := qgroup.FromPermutations(known.Permutations, o)
			if err != nil {
				return nil, err
			}
			r, err := g.Irrep("R5", o)
			if err != nil {
				return nil, err
			}
			return cg.Decompose(g, r, r, o)
		},
		"a large non-unitary basis": func(o qgroup.Option) (*qgroup.CG, error) {
			r, err := qgroup.NewRep(large.Group(), distorted, o)
			if err != nil {
				return nil, err
			}
			return r.Reduce(o)
		},
		"a branching": func(o qgroup.Option) (*qgroup.CG, error) {
			r := lookup("I").MustIrrep("T1")
			return cg.Branch(defining(generators(r, func(m kit.M) kit.M { return rounded(m, 6) })), lookup("D5*"), o)
		},
	} {
		if testing.Short() && name == "a large non-unitary basis" {
			continue
		}
		want := kit.Must(call(nil)).Matrix().Data()
		for n := 0; ; n += 1 + n/8 {
			c, err := call(after(n))
			if err == nil {
				if !slices.Equal(c.Matrix().Data(), want) || n < 10 {
					t.Errorf("%s: another result after %d checks", name, n)
				}
				break
			}
			kit.WantError(t, err, context.Canceled)
		}
	}
}
