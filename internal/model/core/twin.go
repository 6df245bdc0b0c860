package core

import (
	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
)

// Twin returns a group with the law, the names and the irreps of g, which acts on nothing yet.
func (g *Group) Twin(limits job.Limits) *Group {
	twin := NewGroup(g.Group, limits)
	twin.Title, twin.theory = g.Title, g.theory
	twin.Namer, twin.Catalog, twin.Adapted = g.Name, g.Catalog, g.Adapted
	twin.Choose = func(j *job.Job, chooser *Group, _ *chartab.Table) ([]*Irrep, error) {
		return chooser.IrrepsOf(j, g)
	}
	return twin
}

// TwinSubgroup returns a twin of model as a subgroup of g, given the image in g of each element under an embedding.
func (g *Group) TwinSubgroup(j *job.Job, model *Group, image []int) (*Group, error) {
	h := model.Twin(j.Limits)
	h.Parent = &Inclusion{g, image}
	return h.inherit(j)
}
