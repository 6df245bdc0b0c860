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

// patience is how long the work may take to stop by itself after a signal. That is ample to remove a temporary file.
const patience = 500 * time.Millisecond

// untilSignal returns a context that is cancelled when the process is told to end, as by Ctrl-C. If the program is
// still running after patience, it exits with status 1, even if it is stuck in a write to a terminal or a pipe.
func untilSignal() context.Context {
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT}
	if !signal.Ignored(hangUp) { // under nohup it is ignored, and must stay so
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
