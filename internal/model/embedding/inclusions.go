package embedding

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// Inclusions returns one embedding of h in g from each class under conjugation in g, as the images of h's generators.
// The route that [Branch] takes comes first, unless it is a detour that is no embedding. If [KeepsOperations] holds,
// only embeddings that keep the angle and the inversion of each operation count. If there is no route from h to g, the
// result is nil without an error. If there is one, and KeepsOperations holds, it is an error that only one of the
// two is a double group.
func Inclusions(j *job.Job, h, g *core.Group) ([][]int, error) {
	first, err := findRoute(j, h, g)
	switch {
	case errors.Is(err, job.ErrNotFound):
		return nil, nil
	case err != nil:
		return nil, err
	case KeepsOperations(h, g) && h.IsDouble() != g.IsDouble():
		return nil, fmt.Errorf("%w: of %v and %v only one is a double group; ask for both with a *, or both without",
			job.ErrInvalid, h, g)
	}
	alike := func(x, y int) bool { return true }
	if KeepsOperations(h, g) {
		alike = byOperations(h, g).alike
	}
	var ways [][]int
	var full error
	err = finite.EachEmbedding(j, h.Group, g.Group, alike, func(image []int) bool {
		ways = append(ways, finite.Compose(image, h.Generators))
		full = j.CheckEntries("the inclusions", float64(len(ways))*float64(h.N))
		return full == nil
	})
	if err := cmp.Or(err, full); err != nil {
		return nil, err
	}
	// The route itself replaces the embedding that stands for its class, and moves to the front.
	if i := slices.IndexFunc(ways, func(way []int) bool { return conjugates(g.Group, way, first.images) }); i >= 0 {
		ways = slices.Insert(slices.Delete(ways, i, i+1), 0, slices.Clone(first.images))
	}
	return ways, nil
}

// conjugates reports whether a single element of g conjugates from[i] to to[i] for every i.
func conjugates(g *finite.Group, from, to []int) bool {
	if !slices.EqualFunc(from, to, func(x, y int) bool { return g.Classes().Of[x] == g.Classes().Of[y] }) {
		return false
	}
	for t := range g.N {
		if slices.EqualFunc(from, to, func(x, y int) bool { return g.Conj(x, t) == y }) {
			return true
		}
	}
	return false
}
