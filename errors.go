package qgroup

import "github.com/qgroup/qgroup/internal/job"

// The errors of all packages of this module wrap one of these, exact.ErrInexact,
// or the error of a context, a reader or a writer. Test for them with errors.Is.
var (
	// ErrInvalid reports input that is malformed, or is not what it claims to be.
	ErrInvalid = job.ErrInvalid
	// ErrLimit reports work that would exceed one of the [Limits]. An infinite group leads to this error.
	ErrLimit = job.ErrLimit
	// ErrForeign reports an argument that is nil or belongs to another [Group] value.
	ErrForeign = job.ErrForeign
	// ErrNotFound reports an unknown name or label, or that a group has no such subgroup.
	ErrNotFound = job.ErrNotFound
	// ErrNotUnitary reports that a call needs unitary bases, and one of them is not unitary.
	ErrNotUnitary = job.ErrNotUnitary
	// ErrNumerical reports an iteration that did not converge, or input too inexact or ill-conditioned to work with.
	ErrNumerical = job.ErrNumerical
)
