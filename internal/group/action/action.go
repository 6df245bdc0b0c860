// Package action is what a group acts on: nothing, points, vectors, signed axes, or space and its spinors.
package action

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// An Action is what the elements of one group do. Subgroups inherit it.
type Action interface {
	// Restrict returns the action of a subgroup h, given the image of each of its elements.
	Restrict(h *finite.Group, image []int) Action
	// Dim returns the size of the matrices that the elements are, or 0 if they are none.
	Dim() int
	// Matrices returns those of the generators.
	Matrices() []dense.Matrix
}

// None is the action of an abstract group.
type None struct{}

func (None) Restrict(*finite.Group, []int) Action { return None{} }
func (None) Dim() int                             { return 0 }
func (None) Matrices() []dense.Matrix             { return nil }

// onGenerators returns f of the image of each generator of h.
func onGenerators[T any](h *finite.Group, image []int, f func(x int) T) []T {
	return each.Map(finite.Compose(image, h.Generators), f)
}
