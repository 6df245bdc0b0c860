package qgroup

import (
	"context"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
)

// An Option adjusts one call, in any package of this module. A call ignores
// the options that mean nothing to it.
type Option func(*settings)

// Limits bound the work that input can cause. Past one, a call returns
// [ErrLimit] before it allocates much. A field that is 0 or less keeps its value.
// The file docs/limits.md lists the bounds that follow from these.
type Limits struct {
	Order       int   // elements of a group; 200,000 by default
	Classes     int   // conjugacy classes of a group with irreps; 4,096
	ResultBytes int64 // memory for one result; 4 GiB
	WordLength  int   // letters of a presentation, written out; 1,048,576. A 256th of it bounds degrees
	Nesting     int   // depth of brackets; 200
	FileBytes   int64 // length of a text or file; 64 MiB
	ProofSteps  int64 // products of machine words, roughly, behind one closed form; 500,000,000
}

// WithLimits changes limits. Those given when a group is made stay with it.
func WithLimits(limits Limits) Option {
	return func(s *core.Settings) {
		s.Limits = job.Limits(limits).Or(s.Limits)
		// The calls of the other packages start from this option, and so get the projection.
		s.Project = reduceDensely
	}
}

// WithContext lets ctx cancel the call, which then returns the context's error.
// That holds too while it waits for another call on the same group. The group stays usable.
func WithContext(ctx context.Context) Option { return func(s *core.Settings) { s.Ctx = ctx } }

// WithProgress has cg.All, format.AllCG and AllCorepCG, and [Group.Irreps] under
// [Eager], call report after each pair or irrep. The calls come one at a time, and
// a panic in one reaches the goroutine that called the library.
func WithProgress(report func(done, total int)) Option {
	return func(s *core.Settings) { s.Progress = report }
}

// Only asks a decomposition for the blocks of one irrep alone, at that share of
// the cost. If the irrep does not occur, the result has no blocks. It serves
// [Rep.Reduce], cg.Decompose, All, Couple, Symmetrize, Branch and OperatorBlocks,
// corep.Decompose and Rep.Reduce, format.AllCG, and the other tables that say so.
// Packages corep, space and projective have an Only for their own targets, and
// the products of the last two answer this one with [ErrForeign].
func Only(target *Irrep) Option { return core.Only(core.Open(target)) }

// Eager has [Group.Irreps] build the matrices of all irreps at once, in parallel.
// Otherwise a large group builds each on first use.
func Eager() Option { return func(s *core.Settings) { s.Eager = true } }

// newSettings applies the options of one call on top of some limits.
func newSettings(limits job.Limits, options []Option) *core.Settings {
	return core.Apply(&core.Settings{Job: job.Job{Limits: limits}, Project: reduceDensely}, options)
}

func configure(options []Option) *job.Job { return &newSettings(job.Defaults, options).Job }
