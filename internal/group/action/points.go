package action

import (
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Points is an action by permutations.
type Points struct {
	Generators [][]int // generator s maps point i to Generators[s][i]; there is at least one

	group   *finite.Group
	letters job.Lazy[[][]int] // the permutation of each of group.Letters
}

// OnPoints returns the action in which generator s of g maps point i to gens[s][i]. It keeps the slices.
// Without generators it returns [None].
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

// Permutation returns the image of each point under the element x.
func (p *Points) Permutation(x int) []int {
	images := make([]int, len(p.Generators[0]))
	for i := range images {
		images[i] = p.Image(x, i)
	}
	return images
}

// Image returns the image of one point under the element x. It applies the letters of x from right to left.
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

// Find returns the first element that maps each point i to images[i], or −1 if there is none. If the list is too
// short, the element must fix the remaining points. It tries all elements in turn.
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
	// Many elements fix a given point, so the moved points rule out a wrong element sooner, and are tested first.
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
