package format

import (
	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/projective"
)

func systemTable(s *projective.System, options []qgroup.Option, build func(*job.Job, *innerprojective.System) (*sheet.Sheet, error)) Table {
	inside := bridge.Inside(s)
	if inside == nil {
		return Table{}
	}
	return looseTable(inside.Limits, options, func(j *job.Job) (*sheet.Sheet, error) { return build(j, inside) })
}

// ProjectiveCharacters is the characters of the irreps of a factor system, on all elements.
// JSON has no place for it, or for any other table about a factor system.
func ProjectiveCharacters(s *projective.System, options ...qgroup.Option) Table {
	return systemTable(s, options, sheet.TwistedCharacters)
}

// ProjectiveSeries is [Series] for the irreps of a factor system. The targets are those of its square.
func ProjectiveSeries(s *projective.System, options ...qgroup.Option) Table {
	return systemTable(s, options, sheet.TwistedSeries)
}

// ProjectiveRep is [Matrices] for a projective representation.
func ProjectiveRep(r *projective.Rep, options ...qgroup.Option) Table {
	inside := bridge.Inside(r)
	if inside == nil {
		return Table{}
	}
	return looseTable(inside.System.Limits, options, func(j *job.Job) (*sheet.Sheet, error) { return sheet.TwistedRep(j, inside) })
}

// ProjectiveCG is [CG] for projective representations.
func ProjectiveCG(c *projective.CG, options ...qgroup.Option) Table {
	inside := bridge.Inside(c)
	if inside == nil {
		return Table{}
	}
	t := looseTable(inside.Limits, options, func(j *job.Job) (*sheet.Sheet, error) { return sheet.TwistedCG(j, inside), nil })
	t.products = true
	return t
}
