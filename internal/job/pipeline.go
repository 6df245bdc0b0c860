package job

import (
	"runtime"
	"sync/atomic"
)

// A Pipeline computes pieces of work a little ahead of their use, on all processors and in bounded memory. One
// goroutine owns it and calls its methods. The results are delivered on that goroutine, in the order in which the
// pieces were added. While the owner waits for a piece it computes pending ones itself, so no piece has to wait for a
// thread to wake.
//
// The zero value is ready. The owner calls Add for each piece and then Flush, and must call Stop in any case.
type Pipeline struct {
	queue   []*piece    // the pieces that are not yet delivered, oldest first
	bytes   float64     // the memory that their results take
	pending chan *piece // the pieces that no goroutine has started
	helpers []*Task     // the goroutines that take pieces from pending
	stopped atomic.Bool
}

// A piece holds the arguments of one Add. Its task ends when work has run.
type piece struct {
	*Task
	bytes   float64
	work    func()
	deliver func() bool
}

// These bound the pieces that are added but not yet delivered: the bytes of their results, and their number.
const (
	bytesAhead  = 64 << 20
	piecesAhead = 32 // for each processor
)

// Add queues a piece whose result takes the given number of bytes. The function work computes the result, on any
// goroutine. Later the owner's goroutine calls deliver, which uses the result and reports whether to go on.
//
// Add first delivers earlier pieces that are done, and waits for more if it needs their room. If one of their deliver
// functions returns false, Add returns false and does not queue the new piece.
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

// Flush delivers all remaining pieces. It stops and returns false as soon as a deliver function does.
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

// deliverFirst waits for the oldest piece, computing pending pieces meanwhile, and returns what its deliver returns.
// If the piece's work panicked, the panic is raised here.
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
