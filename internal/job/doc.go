// Package job holds what every long computation shares: its limits, its cancellation, the errors that end it, and the
// means to run it in parallel. It is the lowest layer, and imports nothing else of the library.
//
// # Jobs
//
// A [Job] stands for one call into the library. The public function makes it from its options, and passes it down as
// the first argument, j. Code that may run long or allocate much follows two rules:
//
//   - It checks before it allocates, with [Job.CheckOrder], [Job.CheckEntries] or [Job.CheckBytes]. Sizes are float64,
//     so that a product of sizes cannot overflow.
//   - It asks for cancellation in its loops: with [Job.Err] if a step is long, and with [Job.Poll] if it is brief.
//
// An error is the context's, or wraps a sentinel such as [ErrInvalid] or [ErrLimit], so that callers can use errors.Is.
//
// # Goroutines
//
// Every goroutine that works for a call runs a [Task]. A task catches a panic and raises it again in the goroutine that
// waits for it, so that the caller of the library can recover it. Three tools are built on tasks:
//
//   - [Job.Each] is a parallel loop. It stays on one goroutine if the work is small.
//   - [Pipeline] computes a stream of results a little ahead of their use, and delivers them in order.
//   - [Await] makes a blocking call, such as a read, and stops waiting for it when the job is cancelled.
//
// [Lazy] holds a value that several jobs share, such as the classes of a group. It is computed once, and a job that
// waits for another to compute it can still be cancelled.
//
// # Files
//
// job.go has Job, [Limits] and the errors. task.go, parallel.go, pipeline.go, await.go and lazy.go have the tools
// above. usage.go has [Usage], through which the command cgtable learns which flags took effect. A new limit needs a
// field in Limits and in qgroup.Limits, a value in [Defaults], and a line in [Limits.Or].
package job
