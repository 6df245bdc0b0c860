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

// Inclusions returns the images of h's generators for each way in which it lies in g, up to conjugacy in g.
// The way that Branch takes comes first. Point groups and double groups keep their angles and inversions.
func Inclusions(j *job.Job, h, g *core.Group) ([][]int, error) {
	first, err := findRoute(j, h, g)
	switch {
	case errors.Is(err, job.ErrNotFound):
		return nil, nil
	case err != nil:
		return nil, err
	case KeepsOperations(h, g) && h.IsDouble() != g.IsDouble():
		return nil, fmt.Errorf("%w: of %v and %v only one is a double group; ask for both with a *, or both without", job.ErrInvalid, h, g)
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
	if i := slices.IndexFunc(ways, func(way []int) bool { return conjugates(g.Group, way, first.images) }); i >= 0 {
		ways = slices.Insert(slices.Delete(ways, i, i+1), 0, slices.Clone(first.images))
	}
	return ways, nil
}

// conjugates reports whether one element conjugates each element of from to the one at the same place in to.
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
