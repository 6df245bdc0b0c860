// Package embedding finds the way in which a group h lies in a group g, and moves representations along it.
//
// Most pairs of groups have many embeddings, and they branch the irreps of g differently. So the choice follows
// from what the two groups remember of their origin. It is called a route, and [findRoute] takes the first of these
// that exists.
//
//  1. A natural route. In the order of trial, it lies within a common ancestor of two subgroups, leads into the
//     factors of a product g, follows what both groups act on, leads out of the factors of a product h, or leads
//     into the point group that some factors of g make together. For a product, each factor is routed in turn.
//     A [likeness] compares the elements. It keeps the very same elements if g has them, and otherwise takes each
//     element to one that is alike: a conjugate, a rotation by the same angle, the same cycles or the same trace.
//  2. A natural route with a detour through space, where a double group meets a group that acts on space alone. The
//     double group is replaced by its point group. Such a route need not be an embedding, since it may lose the full
//     turn, but it still branches every representation that is no spinor. If g is a product, an embedding into its
//     abstract factors goes before the detour.
//  3. The first embedding that a search of the abstract groups finds. Two point groups never take this step.
package embedding

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/model/core"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// Find returns the image in g of each element of h, along the route of the package comment.
func Find(j *job.Job, h, g *core.Group) ([]int, error) {
	r, err := findRoute(j, h, g)
	if err != nil {
		return nil, err
	}
	image, err := homomorphism(h, g, r.images)
	if err != nil {
		return nil, fmt.Errorf("%w; what lies there is %s", notEmbedded(h, g), doubleName(h))
	}
	if !injective(image) {
		return nil, fmt.Errorf("%w, which takes a full turn for the identity", notEmbedded(h, g))
	}
	return image, nil
}

func notEmbedded(h, g *core.Group) error {
	return fmt.Errorf("subgroup %w: %q does not embed in %q", job.ErrNotFound, h, g)
}

// Branch returns r as a representation of h, along the way in which h lies in r's group.
func Branch(j *job.Job, r *core.Rep, h *core.Group) (*core.Rep, error) {
	way, err := findRoute(j, h, r.Group)
	if err != nil {
		return nil, err
	}
	if len(way.turns) > 0 {
		return descend(j, r, h, way)
	}
	return r.Pullback(h, way.images), nil
}

// Restrict returns r as a representation of h, given the images of h's generators or of all its elements.
func Restrict(r *core.Rep, h *core.Group, images []int) (*core.Rep, error) {
	gens, err := readImages(h, r.Group, images)
	if err != nil {
		return nil, err
	}
	return r.Pullback(h, gens), nil
}

// Induce returns the representation of g that r induces. The images are as in Restrict, or nil for those of Find.
func Induce(j *job.Job, r *core.Rep, g *core.Group, images []int) (*core.Rep, error) {
	image, err := embeddingBy(j, r.Group, g, images)
	if err != nil {
		return nil, err
	}
	induced, err := r.Rep.Induce(g.Group, image, r.Group.Table)
	if err != nil {
		return nil, err
	}
	return g.NewRep(induced, "Ind("+r.String()+")", r), nil
}

// SubgroupLike returns a twin of model as the subgroup of g in which its generators are the given elements.
func SubgroupLike(j *job.Job, g, model *core.Group, images []int) (*core.Group, error) {
	image, err := embeddingBy(j, model, g, finite.Homomorphism(model.Group, g.Group, images))
	if err != nil {
		return nil, err
	}
	return g.TwinSubgroup(j, model, image)
}

// embeddingBy returns the image of each element of h, given a list that must mean an embedding, or nil.
func embeddingBy(j *job.Job, h, g *core.Group, images []int) ([]int, error) {
	if images == nil {
		return Find(j, h, g)
	}
	gens, err := readImages(h, g, images)
	if err != nil {
		return nil, err
	}
	image := finite.Homomorphism(h.Group, g.Group, gens)
	if x := slices.Index(image[1:], 0); x >= 0 {
		return nil, fmt.Errorf("%w: the images are no embedding, since they take %s to the identity", job.ErrInvalid, h.Name(x+1))
	}
	return image, nil
}

// readImages returns a new list of the images of h's generators, given those or the images of all its elements.
func readImages(h, g *core.Group, images []int) ([]int, error) {
	if len(images) == h.N {
		gens, err := generatorImages(h, g, images)
		switch {
		case len(h.Generators) != h.N && err != nil:
			return nil, err
		case err == nil && !meansGenerators(h, g, images, gens):
			return gens, nil
		}
	}
	if _, err := homomorphism(h, g, images); err != nil {
		return nil, err
	}
	return slices.Clone(images), nil
}

// generatorImages returns the images of the generators, if those of all elements are a homomorphism.
func generatorImages(h, g *core.Group, image []int) ([]int, error) {
	gens := finite.Compose(image, h.Generators)
	all, err := homomorphism(h, g, gens)
	if err == nil && !slices.Equal(all, image) {
		err = fmt.Errorf("%w: the images of the elements do not follow from those of the generators", job.ErrInvalid)
	}
	return gens, err
}

// meansGenerators settles a list that is a homomorphism on all elements, and there
// gives the generators the images gens. If it is one on the generators too, it means
// them, unless it is what Find or Quotient returns.
func meansGenerators(h, g *core.Group, list, gens []int) bool {
	if _, err := homomorphism(h, g, list); err != nil {
		return false
	}
	embedding, _ := Find(g.Job(), h, g) // nil if there is none
	return !slices.Equal(list, embedding) && !slices.Equal(gens, g.Generators)
}

// homomorphism returns the image in g of each element of h, given those of its generators.
func homomorphism(h, g *core.Group, images []int) ([]int, error) {
	if len(images) != len(h.Generators) {
		return nil, fmt.Errorf("%w: %d images for %d generators", job.ErrInvalid, len(images), len(h.Generators))
	}
	if err := g.CheckElements(images); err != nil {
		return nil, err
	}
	image := finite.Homomorphism(h.Group, g.Group, images)
	for x := range h.N {
		for s, y := range h.Generators {
			if image[h.Mul(x, y)] != g.Mul(image[x], images[s]) {
				return nil, fmt.Errorf("%w: the images do not obey the relation %s", job.ErrInvalid, h.Relation(x, s))
			}
		}
	}
	return image, nil
}

// injective reports whether a homomorphism takes only the identity to the identity.
func injective(image []int) bool { return !slices.Contains(image[1:], 0) }

// embeds reports whether some images of the generators make an injective homomorphism.
func embeds(h, g *core.Group, images []int) bool {
	image, err := homomorphism(h, g, images)
	return err == nil && injective(image)
}
