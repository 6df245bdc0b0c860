package testkit

import (
	"context"

	"github.com/qgroup/qgroup"
)

// CancelledAfter gives a call a context that is cancelled once it has been asked n times.
func CancelledAfter(n int) qgroup.Option {
	return qgroup.WithContext(countdown{context.Background(), make(chan struct{}, n)})
}

// A countdown is a context that is cancelled once its channel is full.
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
