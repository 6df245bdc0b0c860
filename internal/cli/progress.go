package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"time"
)

// A progress draws a status line on a terminal, once the work has taken a second, and redraws it in place.
type progress struct {
	mu          sync.Mutex
	terminal    io.Writer // nil if standard error is no terminal, or after stop
	start       time.Time
	done, total int  // the latest report from the library; total is 0 before the first
	shown       bool // whether the line is on the screen
	midLine     bool // whether other output has left the cursor inside a line, which must not be overwritten
}

// isTerminal reports whether f is a character device, as a terminal is.
func isTerminal(f *os.File) bool {
	info, err := f.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

// newProgress starts the clock. If stderr is a terminal, it also starts a goroutine that keeps redrawing the line.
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

// report is the callback for qgroup.WithProgress.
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

// erase removes the line from the screen. The caller must hold p.mu.
func (p *progress) erase() {
	if p.shown {
		fmt.Fprint(p.terminal, "\r\x1b[K")
	}
	p.shown = false
}

// stop erases the line, and keeps it from being drawn again.
func (p *progress) stop() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.erase()
	p.terminal = nil
}

// guard returns a writer for standard output or standard error. If that is a terminal, the writer erases the progress
// line before each write, so that the two do not mix.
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
