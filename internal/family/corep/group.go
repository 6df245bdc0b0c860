package corep

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A Group is a group with antiunitary elements, together with a choice of bases and labels for its irreducible
// corepresentations.
type Group struct {
	core.Held[Group] // ties the value to its public handle
	*Structure
	Title  string
	Limits job.Limits

	// choose builds the irreducible corepresentations. [Group.Coreps] calls it on first use, and caches the result.
	choose func(*core.Settings, *Group) ([]*Corep, error)
	coreps job.Lazy[Coreps]
}

// A Structure is the full group, its unitary half and its base, with the maps between their elements.
// Groups that differ only in the bases of their corepresentations share one Structure.
type Structure struct {
	Full, Half *core.Group // all elements, and the unitary ones
	Base       *core.Group // the ordinary group that was given to the constructor
	T          int         // the chosen antiunitary element of Full, or 0 if there is none

	Image  []int // Image[h] is the element of Full that h of Half is
	InBase []int // InBase[x] is the element of Base that x of Full is, once its time reversal is dropped
	inHalf []int // the inverse of Image; −1 for an antiunitary element
}

// newGroup completes s with its map inHalf, and returns its group with the corepresentations in Wigner's bases.
func newGroup(j *job.Job, s Structure, title string) *Group {
	s.inHalf = finite.Places(s.Image, s.Full.N)
	m := &Group{Structure: &s, Title: title, Limits: j.Limits, choose: wignerCoreps}
	return m.Hold(m)
}

// variant returns a group with the structure and title of m, whose irreducible corepresentations are built by choose.
func (m *Group) variant(j *job.Job, choose func(*core.Settings, *Group) ([]*Corep, error)) *Group {
	v := &Group{Structure: m.Structure, Title: m.Title, Limits: j.Limits, choose: choose}
	return v.Hold(v)
}

// Job returns the job of a call that takes no options.
func (m *Group) Job() *job.Job { return &job.Job{Limits: m.Limits} }

func (m *Group) String() string { return m.Title }

// Antiunitary reports whether the element x of the full group is antiunitary.
func (s *Structure) Antiunitary(x int) bool { return s.inHalf[x] < 0 }

// Flags reports for each generator of the full group whether it is antiunitary.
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

// square returns T² as an element of the half.
func (s *Structure) square() int { return s.inHalf[s.Full.Mul(s.T, s.T)] }

// conjugate returns t⁻¹·h·t, which has nothing to do with complex conjugation. Both h and the result are elements of
// the half, and t is an element of the full group.
func (s *Structure) conjugate(h, t int) int { return s.inHalf[s.Full.Conj(s.Image[h], t)] }

// conjugates returns t⁻¹·h·t for each generator h of the half.
func (s *Structure) conjugates(t int) []int {
	return each.Map(s.Half.Generators, func(h int) int { return s.conjugate(h, t) })
}
