package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// A progress line appears on a terminal once the work has taken a second.
type progress struct {
	mu          sync.Mutex
	terminal    io.Writer // nil if there is none
	start       time.Time
	done, total int
	shown       bool
	midLine     bool // the output has left the cursor inside a line
}

func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func newProgress(stderr *os.File) *progress {
	p := &progress{start: time.Now()}
	if isTerminal(stderr) {
		p.terminal = stderr
		go func() {
			for now := range time.Tick(200 * time.Millisecond) {
				p.draw(now)
			}
		}()
	}
	return p
}

func (p *progress) report(done, total int) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.done, p.total = done, total
}

func (p *progress) draw(now time.Time) {
	p.mu.Lock()
	defer p.mu.Unlock()
	elapsed := now.Sub(p.start)
	if p.terminal == nil || p.midLine || elapsed < time.Second {
		return
	}
	state := "working"
	if p.total > 0 {
		state = fmt.Sprintf("product %d of %d", p.done, p.total)
	}
	fmt.Fprintf(p.terminal, "\r\x1b[Kcgtable: %s, %d s", state, elapsed/time.Second)
	p.shown = true
}

func (p *progress) erase() {
	if p.shown {
		fmt.Fprint(p.terminal, "\r\x1b[K")
	}
	p.shown = false
}

func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.terminal = nil
}

// guard keeps the line out of output that goes to the terminal too.
func (p *progress) guard(stdout *os.File) io.Writer {
	if !isTerminal(stdout) {
		return stdout
	}
	return guarded{p, stdout}
}

type guarded struct {
	*progress
	out io.Writer
}

func (g guarded) Write(b []byte) (int, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.erase()
	if len(b) > 0 {
		g.midLine = b[len(b)-1] != '\n'
	}
	return g.out.Write(b)
}
