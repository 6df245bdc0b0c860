package embedding

import (
	"cmp"
	"math"
	"math/cmplx"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
)

// A likeness compares the elements of a group h with those of a group g.
type likeness struct {
	// same has, for each generator of h, the element of g that is the very same thing, or −1 if g lacks it.
	same []int
	// alike reports whether element x of h and element y of g do the same, apart from where they do it: about which
	// axis, or on which points. The answer must be the same for all conjugates of y.
	alike func(x, y int) bool
}

// embed returns the embedding that takes each element to the very same one, if there is one. Otherwise it searches for
// an embedding that takes each element to an alike one. It returns nil if there is none, or if l is nil.
func (l *likeness) embed(j *job.Job, h, g *core.Group) (*route, error) {
	if l == nil {
		return nil, nil
	}
	if embeds(h, g, l.same) {
		return &route{images: l.same}, nil
	}
	return search(j, h, g, l.alike)
}

// search returns the first embedding that takes each x to a y with alike(x, y), or nil if there is none.
func search(j *job.Job, h, g *core.Group, alike func(x, y int) bool) (first *route, err error) {
	err = finite.EachEmbedding(j, h.Group, g.Group, alike, func(image []int) bool {
		first = &route{images: finite.Compose(image, h.Generators)}
		return false
	})
	return first, cmp.Or(err, j.Err())
}

// byAncestor compares h and g inside their nearest common ancestor, which may be one of the two. Groups that differ
// only in their choice of irreps count as one ancestor. Elements are alike if they are conjugate there. It returns nil
// if there is no common ancestor.
func byAncestor(h, g *core.Group) *likeness {
	above := ancestors(g)
	for _, small := range ancestors(h) {
		i := slices.IndexFunc(above, func(a core.Inclusion) bool { return a.Group.Abstract == small.Group.Abstract })
		if i < 0 {
			continue
		}
		large := above[i]
		return &likeness{
			same: each.Map(h.Generators, func(x int) int { return slices.Index(large.Image, small.Image[x]) }),
			alike: func(x, y int) bool {
				class := large.Group.Classes().Of
				return class[small.Image[x]] == class[large.Image[y]]
			},
		}
	}
	return nil
}

// ancestors returns g, its parent, and so on up to the root. The Image of each entry maps g into that ancestor.
func ancestors(g *core.Group) []core.Inclusion {
	line := []core.Inclusion{itself(g)}
	for g.Parent != nil {
		image := finite.Compose(g.Parent.Image, line[len(line)-1].Image)
		line = append(line, core.Inclusion{Group: g.Parent.Group, Image: image})
		g = g.Parent.Group
	}
	return line
}

// byAction returns the likeness for what both groups act on: space, points or vectors of one dimension. It returns nil
// if they have none of these in common. Matrices count only if those of at least one group are a user's.
func byAction(j *job.Job, h, g *core.Group) (*likeness, error) {
	switch {
	case h.Space() != nil && g.Space() != nil && h.IsDouble() == g.IsDouble():
		return byOperations(h, g), nil
	case h.Points() != nil && g.Points() != nil:
		return byPermutations(j, h, g), nil
	case (h.HasUsersMatrices() || g.HasUsersMatrices()) && h.Action.Dim() == g.Action.Dim() && h.N > 1:
		return byMatrices(j, h, g)
	}
	return nil, nil
}

// byOperations compares two point groups or two double groups. Operations are alike if they differ only in their axis.
func byOperations(h, g *core.Group) *likeness {
	// If two groups were made from operations with five digits, their common axes agree to within sameAxis.
	// Large groups have operations that lie closer together, so the bound shrinks with the orders.
	const sameAxis = 1e-4
	within := min(sameAxis, 1/float64(h.Root().N)/float64(g.Root().N))
	return &likeness{
		same: each.Map(h.Generators, func(x int) int {
			return h.Space().LaidIn(g.Space(), x).Find(g.Space().Operations, within)
		}),
		alike: func(x, y int) bool { return h.Space().Operations[x].Similar(g.Space().Operations[y]) },
	}
}

// byPermutations compares two groups of permutations. Elements are alike if they move equally many points.
// If all powers of an element are alike to their images, then the element and its image have the same cycle lengths.
func byPermutations(j *job.Job, h, g *core.Group) *likeness {
	moved := func(f *core.Group) func(x int) int {
		return byClass(j, f, func(x int) (count int) {
			for i, image := range f.Points().Permutation(x) {
				if image != i {
					count++
				}
			}
			return count
		})
	}
	small, large := moved(h), moved(g)
	// If a group also has matrices, its points only stand for vectors, and the number that move says nothing.
	// All elements are then alike.
	onVectors := h.Vectors() != nil || g.Vectors() != nil
	l := &likeness{alike: func(x, y int) bool { return onVectors || small(x) == large(y) }}
	for _, p := range h.Points().Generators {
		l.same = append(l.same, g.Points().Find(p))
	}
	return l
}

// byClass returns the class function f with a cache, so that it is computed once for each class that is asked for.
// Once the job is cancelled, the function returns 0 for new classes, so the caller must check the job afterwards.
func byClass[T int | complex128](j *job.Job, g *core.Group, f func(x int) T) func(x int) T {
	known := map[int32]T{}
	return func(x int) T {
		class := g.Classes().Of[x]
		if _, ok := known[class]; !ok && j.Err() == nil {
			known[class] = f(x)
		}
		return known[class]
	}
}

// A linear is a group of matrices, prepared for comparison with another. A matrix is identified by what its adjoint
// does to one fixed vector v in general position, which is the same for all groups of one dimension.
type linear struct {
	*core.Group
	orbit [][]complex128 // ρ(x)†·v for each element x, from core.Group.Walk
	trace func(x int) complex128
	blur  float64 // the error that a trace may have
}

func newLinear(j *job.Job, g *core.Group) (*linear, error) {
	// The word of an element may go round a relation some twenty times, and gathers its error each time.
	const rounds = 20
	// Even exact matrices leave this much rounding in a trace.
	const leastBlur = 1e-10
	gens := g.Action.Matrices()
	orbit, noise, err := g.Walk(j, gens, nil)
	if err != nil {
		return nil, err
	}
	matrix := finite.Extend(g.Group, gens, dense.Identity(g.Action.Dim()), dense.Mul)
	return &linear{
		Group: g,
		orbit: orbit,
		trace: byClass(j, g, func(x int) complex128 { return matrix(x).Trace() }),
		blur:  leastBlur + rounds*noise*dense.EntryScale(gens),
	}, nil
}

// nearest returns the element whose vector in l.orbit is nearest to v, or −1 if none is close.
func (l *linear) nearest(v []complex128) int {
	// Matrices with six digits stay within this relative distance over a few hundred products.
	const loose = 1e-3
	best, least := -1, loose*math.Sqrt(dense.Norm2(v))
	for y, w := range l.orbit {
		// In a double group, a rotation and its product with the inversion have the same 2×2 matrix. The rotation is
		// the one that is meant.
		if l.IsDouble() && l.Space().Operations[y].Improper {
			continue
		}
		if distance := math.Sqrt(dense.Distance2(v, w)); distance < least {
			best, least = y, distance
		}
	}
	return best
}

// byMatrices compares two groups of matrices of one size. Elements are alike if their traces agree. If all powers of an
// element are alike to their images, then the element and its image have the same eigenvalues and determinant.
func byMatrices(j *job.Job, h, g *core.Group) (*likeness, error) {
	small, err := newLinear(j, h)
	if err != nil {
		return nil, err
	}
	large, err := newLinear(j, g)
	if err != nil {
		return nil, err
	}
	l := &likeness{alike: func(x, y int) bool {
		return cmplx.Abs(small.trace(x)-large.trace(y)) <= small.blur+large.blur
	}}
	l.same = each.Map(h.Generators, func(x int) int {
		if y := large.nearest(small.orbit[x]); y >= 0 && l.alike(x, y) {
			return y
		}
		return -1
	})
	return l, j.Err()
}
