// Package core holds the values behind the public types: groups with their irreps and
// their origin, representations with their names, and CG matrices.
package core

import (
	"fmt"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/split"
)

// A Ref is what a public type is defined on. Each value holds its own Ref, so
// that it has one public pointer.
type Ref[T any] struct{ to *T }

// A Handle is a public type.
type Handle[T any] interface{ ~struct{ to *T } }

// Held gives a value of another package its Ref.
type Held[T any] struct{ ref Ref[T] }

// Hold ties the Ref to the value that embeds h, and returns that value.
func (h *Held[T]) Hold(value *T) *T {
	h.ref.to = value
	return value
}

// Ref returns what the value's public pointer points to.
func (h *Held[T]) Ref() *Ref[T] { return &h.ref }

// Open returns the value behind a public pointer, or nil.
func Open[P Handle[T], T any](p *P) *T {
	if p == nil {
		return nil
	}
	return Ref[T](*p).to
}

// Settings are what the options of one call ask for.
type Settings struct {
	job.Job
	// Project splits a representation along the dense route. That is the paper's method, which lives in the root
	// package. Every call is handed it here, so that the packages below the root can reach it through [Rep.Reduce].
	Project func(*Rep, *Settings) (*CG, error)

	Only    split.Rep // the single target of any family, if HasOnly; it is nil if the caller gave nil
	HasOnly bool
	Partner *Irrep // a second target beside Only, for the two irreps of a corepresentation
	Eager   bool
	// Unverified keeps a result that [CG.Verify] would refuse, since a stored file must open.
	Unverified bool
	// Densely keeps Reduce to the dense route.
	Densely bool
	// BasicNames keeps the catalog to its basic names. The further ones must not shadow a user's file.
	BasicNames bool
	// SmallGroup gives the catalog a presentation from the Small Groups Library. It may be nil.
	SmallGroup func(order, index int) (presentation string, err error)
}

// Apply applies the options of one call to its settings, and returns the settings.
func Apply[O ~func(*Settings)](s *Settings, options []O) *Settings {
	for _, o := range options {
		if o != nil {
			o(s)
		}
	}
	return s
}

// ForStep returns the settings for a step of the call's own work. They keep the job and the projection, and none
// of the caller's wishes, such as a single target.
func (s *Settings) ForStep() *Settings { return &Settings{Job: s.Job, Project: s.Project} }

// For returns the same settings with one target alone.
func (s Settings) For(target split.Rep) *Settings {
	s.Only, s.HasOnly = target, true
	return &s
}

// Only returns the option that asks for a single target, which may be nil.
func Only[T interface {
	comparable
	split.Rep
}](target T) func(*Settings) {
	var none T
	return func(s *Settings) {
		s.Only, s.HasOnly = nil, true
		if target != none {
			s.Only = target
		}
	}
}

// Wants reports whether the blocks of an irrep are asked for.
func (s *Settings) Wants(r *Irrep) bool {
	return !s.HasOnly || s.Only == split.Rep(r) || r == s.Partner
}

// OnlyForeign reports whether a target was asked for that is no irrep of g.
func (s *Settings) OnlyForeign(g *Group) bool {
	irrep, ok := s.Only.(*Irrep)
	return s.HasOnly && (!ok || irrep.Group != g)
}

// Foreign returns the error for an argument that is nil or belongs to another group.
func Foreign(what string) error { return fmt.Errorf("%s is %w", what, job.ErrForeign) }

// NotUnitary returns the error for work that needs unitary matrices.
func NotUnitary(what string) error {
	return fmt.Errorf("%s: %w; Irrep.UnitaryBasis offers one that is", what, job.ErrNotUnitary)
}
