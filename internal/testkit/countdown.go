package testkit

import (
	"context"

	"github.com/qgroup/qgroup"
)

// CancelledAfter returns an option with a context whose Err method returns nil n times, and context.Canceled from then
// on. So a test can cancel a call at a chosen point of its work, without a timer. The Done channel never closes.
func CancelledAfter(n int) qgroup.Option {
	return qgroup.WithContext(countdown{context.Background(), make(chan struct{}, n)})
}

// A countdown is a context that counts the calls of Err in a buffered channel, which is safe in many goroutines.
// It is cancelled once the channel is full.
type countdown struct {
	context.Context
	left chan struct{}
}

func (c countdown) Err() error {
	select {
	case c.left <- struct{}{}:
		return nil
	default:
		return context.Canceled
	}
}
