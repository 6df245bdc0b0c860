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
	same  []int               // for each generator of h, the element of g that is the very same thing, or −1
	alike func(x, y int) bool // whether x and y do the same but for their place; it depends on the class of y alone
}

// embed returns an embedding that keeps every element as it is, or else one that
// keeps it alike. It is nil if there is none, or if l is nil.
func (l *likeness) embed(j *job.Job, h, g *core.Group) (*route, error) {
	if l == nil {
		return nil, nil
	}
	if embeds(h, g, l.same) {
		return &route{images: l.same}, nil
	}
	return search(j, h, g, l.alike)
}

// search returns the first injective homomorphism that pairs only alike elements, or nil.
func search(j *job.Job, h, g *core.Group, alike func(x, y int) bool) (first *route, err error) {
	err = finite.EachEmbedding(j, h.Group, g.Group, alike, func(image []int) bool {
		first = &route{images: finite.Compose(image, h.Generators)}
		return false
	})
	return first, cmp.Or(err, j.Err())
}

// byAncestor compares two groups inside the smallest one from which both come
// by taking subgroups. Conjugate elements are alike. It is nil if there is no such group.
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

// ancestors returns g, its parent, and so on, each with the image of g.
func ancestors(g *core.Group) []core.Inclusion {
	line := []core.Inclusion{itself(g)}
	for g.Parent != nil {
		image := finite.Compose(g.Parent.Image, line[len(line)-1].Image)
		line = append(line, core.Inclusion{Group: g.Parent.Group, Image: image})
		g = g.Parent.Group
	}
	return line
}

// byAction compares two groups by what they act on. It is nil if that differs.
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

// byOperations takes operations that differ only in their axis to be alike.
func byOperations(h, g *core.Group) *likeness {
	// Two groups from operations of five digits have their common axes this close, unless finer ones must be told apart.
	const sameAxis = 1e-4
	within := min(sameAxis, 1/float64(h.Root().N)/float64(g.Root().N))
	return &likeness{
		same:  each.Map(h.Generators, func(x int) int { return h.Space().Operations[x].Find(g.Space().Operations, within) }),
		alike: func(x, y int) bool { return h.Space().Operations[x].Similar(g.Space().Operations[y]) },
	}
}

// byPermutations takes permutations that move equally many points to be alike.
// Where that holds for all powers, they have the same cycles.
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
	// In a group that is known by its matrices, the points only stand for vectors, and their number says nothing.
	onVectors := h.Vectors() != nil || g.Vectors() != nil
	l := &likeness{alike: func(x, y int) bool { return onVectors || small(x) == large(y) }}
	for _, p := range h.Points().Generators {
		l.same = append(l.same, g.Points().Find(p))
	}
	return l
}

// byClass returns f, computed once for each class that is asked for. Once the
// job is cancelled it computes no more, so its caller must check the job after use.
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

// A linear is a group of matrices, each known by what it makes of one vector.
type linear struct {
	*core.Group
	orbit [][]complex128
	trace func(x int) complex128
	blur  float64 // the error that a trace may have
}

func newLinear(j *job.Job, g *core.Group) (*linear, error) {
	// A word goes round a relation up to some twenty times, and gathers its error each time.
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

// nearest returns the element that makes the same of the vector as another matrix does, or −1.
func (l *linear) nearest(v []complex128) int {
	// Matrices with six digits come this close after a few hundred products.
	const loose = 1e-3
	best, least := -1, loose*math.Sqrt(dense.Norm2(v))
	for y, w := range l.orbit {
		// A spinor matrix stands for the rotation, not for its product with the inversion.
		if l.IsDouble() && l.Space().Operations[y].Improper {
			continue
		}
		if distance := math.Sqrt(dense.Distance2(v, w)); distance < least {
			best, least = y, distance
		}
	}
	return best
}

// byMatrices takes matrices of equal trace to be alike. Where that holds for all
// powers, they have the same eigenvalues, and so the same determinant.
func byMatrices(j *job.Job, h, g *core.Group) (*likeness, error) {
	small, err := newLinear(j, h)
	if err != nil {
		return nil, err
	}
	large, err := newLinear(j, g)
	if err != nil {
		return nil, err
	}
	l := &likeness{alike: func(x, y int) bool { return cmplx.Abs(small.trace(x)-large.trace(y)) <= small.blur+large.blur }}
	l.same = each.Map(h.Generators, func(x int) int {
		if y := large.nearest(small.orbit[x]); y >= 0 && l.alike(x, y) {
			return y
		}
		return -1
	})
	return l, j.Err()
}
