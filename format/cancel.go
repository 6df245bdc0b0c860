package format

import (
	"context"

	"github.com/qgroup/qgroup/internal/job"
)

// A jointContext is cancelled as soon as one of several other contexts is. Its Err is the error of that context, so a
// deadline still shows as context.DeadlineExceeded.
type jointContext struct{ context.Context }

func (c jointContext) Err() error { return context.Cause(c.Context) }

// jointJob returns a job that is cancelled when the context of any of the tables is. If no table has a context, the
// job has none either. The caller must call release when the writing is done.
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
