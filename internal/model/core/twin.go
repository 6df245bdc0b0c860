package core

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
)

// Twin returns a group with the law, the title, the element names and the irreps of g, but no action or lineage yet.
// It shares the character table of g. Package point uses twins to give a catalog group another orientation.
func (g *Group) Twin(limits job.Limits) *Group {
	twin := NewGroup(g.Group, limits)
	twin.Title, twin.theory = g.Title, g.theory
	twin.Namer, twin.Catalog, twin.Adapted = g.Name, g.Catalog, g.Adapted
	twin.Choose = func(j *job.Job, chooser *Group, _ *chartab.Table) ([]*Irrep, error) {
		return chooser.IrrepsOf(j, g)
	}
	return twin
}

// TwinSubgroup returns a subgroup of g that has the numbering and the irreps of model.
// image[x] is the element of g for element x of model, and must be an injective homomorphism.
func (g *Group) TwinSubgroup(j *job.Job, model *Group, image []int) (*Group, error) {
	h := model.Twin(j.Limits)
	h.Parent = &Inclusion{g, image}
	return h.inherit(j)
}
