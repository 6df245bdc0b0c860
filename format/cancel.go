package format

import (
	"context"

	"github.com/qgroup/qgroup/internal/job"
)

// A jointContext is cancelled as soon as one of its parts is, and with that one's error.
type jointContext struct{ context.Context }

func (c jointContext) Err() error { return context.Cause(c.Context) }

// jointJob returns the job of writing some tables, each of which may have its own context.
// The caller must call release when it is done.
func jointJob(tables []Table) (j *job.Job, release func()) {
	ctx, cancel := context.WithCancelCause(context.Background())
	j = job.Default()
	var stops []func() bool
	for _, t := range tables {
		part := t.job().Ctx
		if part == nil {
			continue
		}
		if err := part.Err(); err != nil {
			cancel(err)
		}
		stops = append(stops, context.AfterFunc(part, func() { cancel(part.Err()) }))
		j.Ctx = jointContext{ctx}
	}
	return j, func() {
		for _, stop := range stops {
			stop()
		}
		cancel(nil)
	}
}
