package core

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// Embedding returns the image in g of each element of h.
func Embedding(j *job.Job, h, g *Group) ([]int, error) {
	r, err := findRoute(j, h, g)
	if err != nil {
		return nil, err
	}
	image, err := homomorphism(h, g, r.images)
	if err != nil {
		return nil, fmt.Errorf("%w; what lies there is %s", notEmbedded(h, g), h.doubleName())
	}
	if !injective(image) {
		return nil, fmt.Errorf("%w, which takes a full turn for the identity", notEmbedded(h, g))
	}
	return image, nil
}

func notEmbedded(h, g *Group) error {
	return fmt.Errorf("subgroup %w: %q does not embed in %q", job.ErrNotFound, h, g)
}

// Branch returns r as a representation of h, along the way in which h lies in r's group.
func (r *Rep) Branch(j *job.Job, h *Group) (*Rep, error) {
	way, err := findRoute(j, h, r.Group)
	if err != nil {
		return nil, err
	}
	if len(way.turns) > 0 {
		return r.descend(j, h, way)
	}
	return r.Pullback(h, way.images), nil
}

// Restrict returns r as a representation of h, given the images of h's generators or of all its elements.
func (r *Rep) Restrict(h *Group, images []int) (*Rep, error) {
	gens, err := readImages(h, r.Group, images)
	if err != nil {
		return nil, err
	}
	return r.Pullback(h, gens), nil
}

// Induce returns the representation of g that r induces. The images are as in Restrict, or nil for those of Embedding.
func (r *Rep) Induce(j *job.Job, g *Group, images []int) (*Rep, error) {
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

// embeddingBy returns the image of each element of h, given a list that must mean an embedding, or nil.
func embeddingBy(j *job.Job, h, g *Group, images []int) ([]int, error) {
	if images == nil {
		return Embedding(j, h, g)
	}
	gens, err := readImages(h, g, images)
	if err != nil {
		return nil, err
	}
	image := extend(h, g, gens)
	if x := slices.Index(image[1:], 0); x >= 0 {
		return nil, fmt.Errorf("%w: the images are no embedding, since they take %s to the identity", job.ErrInvalid, h.Name(x+1))
	}
	return image, nil
}

// readImages returns a new list of the images of h's generators, given those or the images of all its elements.
func readImages(h, g *Group, images []int) ([]int, error) {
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
func generatorImages(h, g *Group, image []int) ([]int, error) {
	gens := finite.Compose(image, h.Generators)
	all, err := homomorphism(h, g, gens)
	if err == nil && !slices.Equal(all, image) {
		err = fmt.Errorf("%w: the images of the elements do not follow from those of the generators", job.ErrInvalid)
	}
	return gens, err
}

// meansGenerators settles a list that is a homomorphism on all elements, and there
// gives the generators the images gens. If it is one on the generators too, it means
// them, unless it is what Embedding or Quotient returns.
func meansGenerators(h, g *Group, list, gens []int) bool {
	if _, err := homomorphism(h, g, list); err != nil {
		return false
	}
	embedding, _ := Embedding(g.Job(), h, g) // nil if there is none
	return !slices.Equal(list, embedding) && !slices.Equal(gens, g.Generators)
}

// homomorphism returns the image in g of each element of h, given those of its generators.
func homomorphism(h, g *Group, images []int) ([]int, error) {
	if len(images) != len(h.Generators) {
		return nil, fmt.Errorf("%w: %d images for %d generators", job.ErrInvalid, len(images), len(h.Generators))
	}
	if err := g.CheckElements(images); err != nil {
		return nil, err
	}
	image := extend(h, g, images)
	for x := range h.N {
		for s, y := range h.Generators {
			if image[h.Mul(x, y)] != g.Mul(image[x], images[s]) {
				return nil, fmt.Errorf("%w: the images do not obey the relation %s", job.ErrInvalid, h.Relation(x, s))
			}
		}
	}
	return image, nil
}

// extend is homomorphism for images that are known to obey the relations.
func extend(h, g *Group, images []int) []int {
	tree, image := h.Tree(), make([]int, h.N)
	for _, x := range tree.Order[1:] {
		image[x] = g.Mul(image[tree.Parent[x]], images[tree.Step[x]])
	}
	return image
}

// injective reports whether a homomorphism takes only the identity to the identity.
func injective(image []int) bool { return !slices.Contains(image[1:], 0) }

// embeds reports whether some images of the generators make an injective homomorphism.
func embeds(h, g *Group, images []int) bool {
	image, err := homomorphism(h, g, images)
	return err == nil && injective(image)
}
