package action

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// An Action says what the elements of one group do. Subgroups inherit it.
type Action interface {
	// Restrict returns the action of a subgroup h, whose element x is image[x] in the larger group.
	Restrict(h *finite.Group, image []int) Action
	// Dim returns the size of the matrices by which the group acts, or 0 if it does not act by matrices.
	Dim() int
	// Matrices returns the matrix of each generator, or nil if Dim is 0. The caller must not change them.
	Matrices() []dense.Matrix
}

// None is the action of an abstract group.
type None struct{}

func (None) Restrict(*finite.Group, []int) Action { return None{} }
func (None) Dim() int                             { return 0 }
func (None) Matrices() []dense.Matrix             { return nil }

// onGenerators returns f(image[x]) for each generator x of the subgroup h.
func onGenerators[T any](h *finite.Group, image []int, f func(x int) T) []T {
	return each.Map(finite.Compose(image, h.Generators), f)
}
