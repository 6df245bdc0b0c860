package action

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Points is an action by permutations.
type Points struct {
	Generators [][]int // at least one

	group   *finite.Group
	letters job.Lazy[[][]int]
}

// OnPoints returns the action in which the generators of g have the given image lists. It keeps them.
func OnPoints(g *finite.Group, gens [][]int) Action {
	if len(gens) == 0 {
		return None{}
	}
	return &Points{Generators: gens, group: g}
}

func (p *Points) Restrict(h *finite.Group, image []int) Action {
	return OnPoints(h, onGenerators(h, image, p.Permutation))
}

func (p *Points) Dim() int                 { return 0 }
func (p *Points) Matrices() []dense.Matrix { return nil }

// Permutation returns the images of all points under an element.
func (p *Points) Permutation(x int) []int {
	images := make([]int, len(p.Generators[0]))
	for i := range images {
		images[i] = p.Image(x, i)
	}
	return images
}

// Image returns where an element takes a point.
func (p *Points) Image(x, point int) int {
	letters := *p.letters.Must(p.permuteLetters)
	var buffer [8]int
	for _, l := range slices.Backward(p.group.AppendLetters(buffer[:0], x)) {
		point = letters[l][point]
	}
	return point
}

func (p *Points) permuteLetters() *[][]int {
	letters := finite.OnLetters(p.group, p.Generators, finite.Compose)
	return &letters
}

// Find returns the element that moves the points as an image list does, or −1.
// Points beyond the end of the list are fixed.
func (p *Points) Find(images []int) int {
	degree := len(p.Generators[0])
	images = slices.Clip(images)
	for len(images) < degree {
		images = append(images, len(images))
	}
	for i := degree; i < len(images); i++ {
		if images[i] != i {
			return -1
		}
	}
	// Fixed points tell few elements apart, so the moved ones are tried first.
	var moved, fixed []int
	for i, image := range images[:degree] {
		if image == i {
			fixed = append(fixed, i)
		} else {
			moved = append(moved, i)
		}
	}
	points := append(moved, fixed...)
	for x := range p.group.N {
		if !slices.ContainsFunc(points, func(i int) bool { return p.Image(x, i) != images[i] }) {
			return x
		}
	}
	return -1
}
