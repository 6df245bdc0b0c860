package finite

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
)

// Homomorphism returns the image in g of each element of h, given the images of the generators of h.
// It does not check that they obey the relations.
func Homomorphism(h, g *Group, images []int) []int {
	tree, image := h.Tree(), make([]int, h.N)
	for _, x := range tree.Order[1:] {
		image[x] = g.Mul(image[tree.Parent[x]], images[tree.Step[x]])
	}
	return image
}

// EachEmbedding searches for the injective homomorphisms from h into g that map each x to a y with allowed(x, y).
// The answer of allowed must be the same for conjugate y. Of the homomorphisms that differ only by a conjugation in g,
// it passes one to yield, as the image of each element of h. It stops when yield returns false. The next homomorphism
// overwrites that slice.
//
// The search backtracks over the images of a few generators. It fails with ErrLimit after 1000 × Limits.Order steps.
func EachEmbedding(j *job.Job, h, g *Group, allowed func(x, y int) bool, yield func(image []int) bool) error {
	if g.N%h.N != 0 {
		return nil
	}
	for _, f := range []*Group{h, g} {
		if _, err := f.FindClasses(j); err != nil {
			return err
		}
	}
	e := &embedder{
		job: j, yield: yield, h: h, g: g, image: make([]int, h.N), used: make([]bool, g.N),
		budget: 1000 * int64(j.Limits.Order),
	}
	hKinds, gKinds := h.kinds(h.N == g.N), g.kinds(h.N == g.N)
	e.fits = func(x, y int) bool { return hKinds[x] == gKinds[y] && allowed(x, y) }
	// There is no embedding if h has more elements of some kind than g has.
	room := map[kind]int{}
	for _, k := range gKinds {
		room[k]++
	}
	for _, k := range hKinds {
		room[k]--
		if room[k] < 0 {
			return nil
		}
	}
	// Choose generators of high order: few of them are needed, and each determines many images.
	elements, sub := h.Whole().Elements, h.Generate()
	slices.SortStableFunc(elements, func(x, y int) int { return cmp.Compare(hKinds[y].order, hKinds[x].order) })
	for _, x := range elements {
		if !sub.Contains(x) {
			sub.Adjoin(x)
			e.sizes = append(e.sizes, sub.Order())
		}
	}
	e.gens, e.elements, e.used[0] = sub.Gens, sub.Elements, true
	_, err := e.extend(0, 1)
	return err
}

// A kind holds the properties of an element that an embedding must preserve. The size of its class and the number of
// its square roots are preserved only by an isomorphism, and are otherwise left 0.
type kind struct{ order, classSize, squareRoots int }

// kinds returns the kind of each element, for a search for an isomorphism if bijective is true.
func (g *Group) kinds(bijective bool) []kind {
	c, kinds := g.Classes(), make([]kind, g.N)
	for x := range kinds {
		kinds[x].order = c.Orders[c.Of[x]]
		if bijective {
			kinds[x].classSize = len(c.Members[c.Of[x]])
			kinds[g.Mul(x, x)].squareRoots++
		}
	}
	return kinds
}

// An embedder is the state of the search of EachEmbedding. Level k of the search chooses the image of gens[k].
type embedder struct {
	job      *job.Job
	h, g     *Group
	fits     func(x, y int) bool // whether x in h may map to y in g
	yield    func(image []int) bool
	gens     []int  // the generators of h that the search uses
	elements []int  // the elements of h, such that the first sizes[k] form ⟨gens[0], …, gens[k]⟩
	sizes    []int  // the orders of those subgroups
	image    []int  // the image in g of each element of h; in the current level, −1 if not yet known
	used     []bool // for each element of g, whether it is an image
	budget   int64  // the steps that are left
}

// extend tries all images for the generators from gens[level] on, given the images of elements[:known], which is the
// subgroup of the earlier generators. It reports whether yield has ended the search.
func (e *embedder) extend(level, known int) (bool, error) {
	if level == len(e.gens) {
		return e.isLeast() && !e.yield(e.image), nil
	}
	classes := e.g.Classes()
	for y := range e.g.N {
		e.budget--
		// Conjugate embeddings count as one, so the first generator need only try the least element of each class.
		if e.used[y] || !e.fits(e.gens[level], y) || level == 0 && y != classes.Members[classes.Of[y]][0] {
			continue
		}
		if e.budget < 0 {
			return false, fmt.Errorf("%w: the search for a homomorphism gave up after %d × Limits.Order steps",
				job.ErrLimit, 1000)
		}
		if err := e.job.Err(); err != nil {
			return false, err
		}
		for _, x := range e.elements[known:e.sizes[level]] {
			e.image[x] = -1
		}
		if e.assign(level, known, y) {
			if over, err := e.extend(level+1, e.sizes[level]); over || err != nil {
				return over, err
			}
		}
		for _, x := range e.elements[known:e.sizes[level]] {
			if e.image[x] >= 0 {
				e.used[e.image[x]] = false
			}
		}
		e.budget -= int64(e.sizes[level])
	}
	return false, nil
}

// isLeast reports whether the images of the generators come first, in dictionary order, among all their simultaneous
// conjugates in g. That picks one embedding from each class of conjugate ones.
func (e *embedder) isLeast() bool {
	e.budget -= int64(e.g.N)
	for t := range e.g.N {
		if slices.CompareFunc(e.gens, e.gens, func(x, _ int) int { return e.g.Conj(e.image[x], t) - e.image[x] }) < 0 {
			return false
		}
	}
	return true
}

// assign maps gens[level] to y, and derives the images of the subgroup that this generator completes. It reports
// whether they form an injective homomorphism that fits allows. It visits the right cosets of elements[:known] in the
// order in which Subgroup.Adjoin found them, so each coset has its images before it is multiplied by the generators.
func (e *embedder) assign(level, known, y int) bool {
	for at := 0; at < e.sizes[level]; at += known {
		for i, s := range e.gens[:level+1] {
			t := y
			if i < level {
				t = e.image[s]
			}
			r, target := e.h.Mul(e.elements[at], s), e.g.Mul(e.image[e.elements[at]], t)
			if e.image[r] >= 0 {
				if e.image[r] != target {
					return false
				}
				continue
			}
			for _, x := range e.elements[:known] {
				from, to := e.h.Mul(x, r), e.g.Mul(e.image[x], target)
				if e.used[to] || !e.fits(from, to) {
					return false
				}
				e.image[from], e.used[to] = to, true
			}
		}
	}
	return true
}
