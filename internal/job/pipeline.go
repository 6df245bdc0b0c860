package job

import (
	"runtime"
	"sync/atomic"
)

// A Pipeline does pieces of work a little ahead of their use, on all processors and in bounded memory. It
// delivers them in order, on the goroutine that owns it. That goroutine works too, so no piece waits for a thread to wake.
// The zero value is ready, and the owner must call Stop.
type Pipeline struct {
	queue   []*piece
	bytes   float64
	pending chan *piece
	helpers []*Task
	stopped atomic.Bool
}

type piece struct {
	*Task
	bytes   float64
	work    func()
	deliver func() bool
}

const (
	bytesAhead  = 64 << 20
	piecesAhead = 32 // for each processor
)

// Add queues a piece whose result takes so many bytes. Like Flush, it reports whether all that were delivered asked for more.
func (p *Pipeline) Add(bytes float64, work func(), deliver func() bool) bool {
	if p.pending == nil {
		p.start()
	}
	for len(p.queue) > 0 && (len(p.queue) == cap(p.pending) || p.bytes+bytes > bytesAhead || p.queue[0].hasEnded()) {
		if !p.deliverFirst() {
			return false
		}
	}
	next := &piece{newTask(), bytes, work, deliver}
	p.queue = append(p.queue, next)
	p.bytes += bytes
	p.pending <- next
	return true
}

// Idle reports whether all pieces are delivered.
func (p *Pipeline) Idle() bool { return len(p.queue) == 0 }

// Flush delivers the rest.
func (p *Pipeline) Flush() bool {
	for len(p.queue) > 0 {
		if !p.deliverFirst() {
			return false
		}
	}
	return true
}

// Stop drops the pieces that have not started, and waits for those that have.
func (p *Pipeline) Stop() {
	if p.pending == nil {
		return
	}
	p.stopped.Store(true)
	close(p.pending)
	for _, helper := range p.helpers {
		helper.Wait()
	}
}

func (p *Pipeline) start() {
	processors := runtime.GOMAXPROCS(0)
	p.pending = make(chan *piece, piecesAhead*processors)
	for range processors - 1 {
		p.helpers = append(p.helpers, Start(func() {
			for next := range p.pending {
				if !p.stopped.Load() {
					next.run(next.work)
				}
			}
		}))
	}
}

func (p *Pipeline) deliverFirst() bool {
	first := p.queue[0]
	for !first.hasEnded() {
		select {
		case next := <-p.pending:
			next.run(next.work)
		case <-first.ended:
		}
	}
	first.Wait()
	p.queue[0] = nil
	p.queue = p.queue[1:]
	p.bytes -= first.bytes
	return first.deliver()
}
