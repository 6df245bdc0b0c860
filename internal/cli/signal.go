package cli

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// hangUp is SIGHUP, which not every platform has a name for.
const hangUp = syscall.Signal(1)

// patience is how long the work has to stop by itself. A temporary file is gone well before.
const patience = 500 * time.Millisecond

// untilSignal returns a context that a signal to end cancels. Soon after, the
// program ends, even if it is stuck in a write to a terminal or a pipe.
func untilSignal() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT}
	if !signal.Ignored(hangUp) { // as it is under nohup
		signals = append(signals, hangUp)
	}
	// The signals stay caught, since a hang-up often comes twice.
	ctx, _ := signal.NotifyContext(context.Background(), signals...)
	context.AfterFunc(ctx, func() {
		time.Sleep(patience)
		os.Exit(1)
	})
	return ctx
}
