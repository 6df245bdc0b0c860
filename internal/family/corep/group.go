// Package corep holds the values behind the public package of that name: groups in which half the
// elements are antiunitary, their corepresentations, and the matrices that split those.
//
// All is built on the unitary half. A corepresentation is a representation of that, and the matrix of one antiunitary element T.
package corep

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A Group is a structure with a choice of corepresentations.
type Group struct {
	core.Held[Group]
	*Structure
	Title  string
	Limits job.Limits

	choose func(*core.Settings, *Group) ([]*Corep, error)
	coreps job.Lazy[Coreps]
}

// A Structure is what all choices of corepresentations for one group share.
type Structure struct {
	Full, Half *core.Group
	Base       *core.Group // the group that it was made from
	T          int         // an antiunitary element, or 0 if there is none

	Image  []int // in Full, of each element of Half
	InBase []int // of each element of Full, without its time reversal
	inHalf []int // of each element of Full, or −1
}

func newGroup(j *job.Job, s Structure, title string) *Group {
	s.inHalf = finite.Places(s.Image, s.Full.N)
	m := &Group{Structure: &s, Title: title, Limits: j.Limits, choose: wignerCoreps}
	return m.Hold(m)
}

// variant returns the same group with other corepresentations.
func (m *Group) variant(j *job.Job, choose func(*core.Settings, *Group) ([]*Corep, error)) *Group {
	v := &Group{Structure: m.Structure, Title: m.Title, Limits: j.Limits, choose: choose}
	return v.Hold(v)
}

// Job returns the job of a call that takes no options.
func (m *Group) Job() *job.Job { return &job.Job{Limits: m.Limits} }

func (m *Group) String() string { return m.Title }

// Antiunitary reports whether an element is.
func (s *Structure) Antiunitary(x int) bool { return s.inHalf[x] < 0 }

// Flags returns Antiunitary for each generator.
func (s *Structure) Flags() []bool {
	return each.Map(s.Full.Generators, s.Antiunitary)
}

// unitaryPart returns the element h of the half for which x is h or h·T.
func (s *Structure) unitaryPart(x int) int {
	if s.Antiunitary(x) {
		x = s.Full.Mul(x, s.Full.Inv(s.T))
	}
	return s.inHalf[x]
}

// square returns T², in the half.
func (s *Structure) square() int { return s.inHalf[s.Full.Mul(s.T, s.T)] }

// conjugate returns t⁻¹·h·t, for h in the half and any t.
func (s *Structure) conjugate(h, t int) int { return s.inHalf[s.Full.Conj(s.Image[h], t)] }

// conjugates is conjugate for each generator of the half.
func (s *Structure) conjugates(t int) []int {
	return each.Map(s.Half.Generators, func(h int) int { return s.conjugate(h, t) })
}
