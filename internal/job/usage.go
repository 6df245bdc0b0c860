package job

import (
	"context"
	"sync"
)

// A Usage records which settings took effect, so that a command can warn about flags that had none. Whether a setting
// takes effect may show only deep in a printer, so the record travels in the context of the call. A setting is known by
// the name of its flag in cgtable, such as "width". A Usage also collects warnings about the input.
type Usage struct {
	used sync.Map // the set of the settings' names

	mu       sync.Mutex // guards warnings, since a parser may still be running after its call was cancelled
	warnings []string
}

type usageKey struct{}

// In returns a context that carries u. A job with that context reports to u in [Job.Use] and [Job.Warn].
func (u *Usage) In(ctx context.Context) context.Context { return context.WithValue(ctx, usageKey{}, u) }

// Use records that some settings took effect.
func (u *Usage) Use(settings ...string) {
	for _, setting := range settings {
		u.used.Store(setting, true)
	}
}

// Used reports whether a setting took effect.
func (u *Usage) Used(setting string) bool {
	_, used := u.used.Load(setting)
	return used
}

// TakeWarnings returns the warnings that jobs have given since the last call.
func (u *Usage) TakeWarnings() []string {
	u.mu.Lock()
	defer u.mu.Unlock()
	taken := u.warnings
	u.warnings = nil
	return taken
}

// usage returns the Usage in the job's context, or nil.
func (j *Job) usage() *Usage {
	if j.Ctx == nil {
		return nil
	}
	u, _ := j.Ctx.Value(usageKey{}).(*Usage)
	return u
}

// Use records that a setting took effect, if the job's context carries a [Usage].
func (j *Job) Use(setting string) {
	if u := j.usage(); u != nil {
		u.Use(setting)
	}
}

// Warn records warnings about the input, if the job's context carries a [Usage]. It is for a parser whose result has no
// field for them.
func (j *Job) Warn(warnings ...string) {
	if u := j.usage(); u != nil {
		u.mu.Lock()
		defer u.mu.Unlock()
		u.warnings = append(u.warnings, warnings...)
	}
}
