package core

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/split/modular"
)

// FromTables returns the group in which right[s][x] is element x times generator s.
func FromTables(j *job.Job, right [][]int32) (*Group, error) {
	f, err := finite.New(j, right)
	if err != nil {
		return nil, err
	}
	return NewGroup(f, j.Limits), nil
}

// FromPresentation returns the group of a presentation, which it finds by coset enumeration.
func FromPresentation(j *job.Job, p *coset.Presentation) (*Group, error) {
	right, err := coset.Enumerate(j, p)
	if err != nil {
		return nil, err
	}
	right, _ = finite.Standardize(right)
	g, err := FromTables(j, right)
	if err != nil {
		return nil, err
	}
	g.Presentation, g.GeneratorNames = p, p.Names
	return g, nil
}

// FromPermutations returns the group that some permutations generate. Generator s takes point i to gens[s][i].
// The group keeps the lists, so the caller must not change them.
func FromPermutations(j *job.Job, gens [][]int) (*Group, error) {
	gens, err := finite.Pad(j, gens)
	if err != nil {
		return nil, err
	}
	f, err := finite.FromPermutations(j, gens)
	if err != nil {
		return nil, err
	}
	g := NewGroup(f, j.Limits)
	g.SetAction(action.OnPoints(f, gens))
	return g, nil
}

// FromMatrices returns the group that some matrices generate. The group keeps them, so the caller must not change them.
func FromMatrices(j *job.Job, gens []hybrid.Matrix) (*Group, error) {
	floats := hybrid.Floats(gens)
	f, err := Enumerate(j, floats, modular.Claim{Matrices: gens})
	if err != nil {
		return nil, err
	}
	g := NewGroup(f, j.Limits)
	g.SetAction(action.OnVectors(f, floats))
	return g, nil
}

// Subgroup returns the group that the elements gens of g generate. It has its own numbering and computed irreps.
// Its elements keep the names and the action that they have in g.
func (g *Group) Subgroup(j *job.Job, gens []int) (*Group, error) {
	h, err := g.generated(j, gens)
	if err != nil {
		return nil, err
	}
	return h.inherit(j)
}

// inherit gives a new subgroup h, whose Parent is set, the names and the action that its elements have in the parent.
// It returns h.
func (h *Group) inherit(j *job.Job) (_ *Group, err error) {
	g := h.Parent.Group
	h.InFactor, err = h.inFactor(j)
	if err != nil {
		return nil, err
	}
	h.Action = g.Action.Restrict(h.Group, h.Parent.Image)
	// A product may have no action although its factors do. A subgroup of one factor then acts as that factor does.
	if h.InFactor != nil && h.Space() == nil {
		h.Action = h.InFactor.Action
	}
	h.Inherit(g.Elements, h.Parent.Image)
	return h, nil
}

// generated returns the subgroup that gens generate, with its Parent set, but without inherited names or action.
func (g *Group) generated(j *job.Job, gens []int) (*Group, error) {
	if err := g.CheckElements(gens); err != nil {
		return nil, err
	}
	if err := finite.CheckTables(j, g.N, len(gens)); err != nil {
		return nil, err
	}
	f, image, err := g.Sub(j, gens)
	if err != nil {
		return nil, err
	}
	h := NewGroup(f, j.Limits)
	h.Parent = &Inclusion{g, image}
	return h, nil
}

// Quotient returns g modulo the subgroup that gens generate, which must be normal, and the image in the quotient of
// each element of g. The quotient has an action in two cases: if the subgroup is trivial, and if g is a double group
// that is divided by the full turn, which leaves its 3×3 matrices.
func (g *Group) Quotient(j *job.Job, gens []int) (*Group, []int, error) {
	if err := g.CheckElements(gens); err != nil {
		return nil, nil, err
	}
	n := g.Generate(gens...)
	for _, x := range n.Gens {
		for _, s := range g.Basic {
			if y := g.Conj(x, s); !n.Contains(y) {
				return nil, nil, fmt.Errorf("%w: the subgroup is not normal: it holds %s, but not its conjugate %s",
					job.ErrInvalid, g.Name(x), g.Name(y))
			}
		}
	}
	q, projection, err := g.quotient(j, n)
	switch {
	case err != nil:
	case n.Order() == 1:
		q.SetAction(g.Action)
	case g.IsDouble() && n.Order() == 2 && n.Elements[1] == g.Space().FullTurn():
		q.SetAction(action.OnVectors(q.Group, g.Space().Cartesian()))
	}
	return q, projection, err
}

// quotient returns g modulo the normal subgroup n, without an action, and the image of each element.
func (g *Group) quotient(j *job.Job, n *finite.Subgroup) (*Group, []int, error) {
	f, projection, err := g.Group.Quotient(j, n)
	if err != nil {
		return nil, nil, err
	}
	q := NewGroup(f, j.Limits)
	q.GeneratorNames = g.GeneratorNames
	return q, projection, nil
}

// DirectProduct returns g × h, in which the pair (x, y) is element x·|h| + y. Its generators are those of g, followed
// by those of h.
func DirectProduct(j *job.Job, g, h *Group) (*Group, error) {
	if err := checkProduct(j, g, h, 1); err != nil {
		return nil, err
	}
	f, err := finite.Product(j, g.Group, h.Group)
	if err != nil {
		return nil, err
	}
	p := NewGroup(f, j.Limits)
	p.Namer = func(x int) string { return "(" + g.Name(x/h.N) + ", " + h.Name(x%h.N) + ")" }
	p.setFactors(g, h)
	// Two point groups may make a point group together, as O and Ci do. A product such as Z2 × Z3 stays abstract.
	if g.Space() != nil && h.Space() != nil && !(g.IsCharge() && h.IsCharge()) {
		p.SetAction(action.Join(f, g.Space(), h.Space()))
	}
	if g.Title != "" && h.Title != "" {
		p.Title = g.Title + "x" + h.Title
	}
	if g.Catalog != "" && h.Catalog != "" {
		p.Catalog = g.Catalog + "x" + h.Catalog
	}
	return p, nil
}

// checkProduct returns an error if a product of g and h would pass the limits. The argument shared is the number
// of elements that the two factors have in common, which is 1 for a direct product.
func checkProduct(j *job.Job, g, h *Group, shared int) error {
	order := float64(g.N/shared) * float64(h.N)
	if err := j.CheckOrder(order); err != nil {
		return err
	}
	return finite.CheckTables(j, int(order), len(g.Generators)+len(h.Generators))
}

// CentralProduct returns g × h with, for each pair, the central element pair[0] of g identified with the central
// element pair[1] of h. Without pairs, each group must have exactly one central involution, and those are identified.
func CentralProduct(j *job.Job, g, h *Group, pairs [][2]int) (*Group, error) {
	if len(pairs) == 0 {
		x, y := g.centralInvolutions(), h.centralInvolutions()
		if len(x) != 1 || len(y) != 1 {
			return nil, fmt.Errorf(
				"%w: the groups have %d and %d central involutions, so say which elements to identify",
				job.ErrInvalid, len(x), len(y))
		}
		pairs = [][2]int{{x[0], y[0]}}
	}
	for i, pair := range pairs {
		for side, f := range []*Group{g, h} {
			if x := pair[side]; !f.Has(x) || len(f.Classes().Members[f.Classes().Of[x]]) > 1 {
				return nil, fmt.Errorf("%w: pair %d: %d is not a central element of factor %d",
					job.ErrInvalid, i, x, side)
			}
		}
	}
	// Close the pairs under multiplication. They must define an isomorphism, image, from a central subgroup of g,
	// centre, to a subgroup of h: no element may get two images, and only the identity may go to the identity.
	centre, image := []int{0}, map[int]int{0: 0}
	for i := 0; i < len(centre); i++ {
		for _, pair := range pairs {
			x, y := g.Mul(centre[i], pair[0]), h.Mul(image[centre[i]], pair[1])
			known, ok := image[x]
			if ok && known != y || !ok && y == 0 {
				return nil, fmt.Errorf("%w: the pairs are no isomorphism: they force %s = %s",
					job.ErrInvalid, g.Name(x), h.Name(y))
			}
			if !ok {
				centre = append(centre, x)
				image[x] = y
			}
		}
	}
	if err := checkProduct(j, g, h, len(centre)); err != nil {
		return nil, err
	}
	f, leaders, err := finite.CentralProduct(j, g.Group, h.Group, centre, image)
	if err != nil {
		return nil, err
	}
	p := NewGroup(f, j.Limits)
	p.Namer = func(x int) string { return "(" + g.Name(leaders[x/h.N]) + ", " + h.Name(x%h.N) + ")" }
	p.setFactors(g, h)
	return p, nil
}

// centralInvolutions returns the elements of order 2 that commute with all others.
func (g *Group) centralInvolutions() []int {
	classes := g.Classes()
	return slices.Concat(slices.DeleteFunc(slices.Clone(classes.Members), func(members []int) bool {
		return len(members) > 1 || classes.Orders[classes.Of[members[0]]] != 2
	})...)
}

// FromTable returns the group of a Cayley table, in which table[i][k] is the product of the elements i and k.
// The element of row i gets the name name(i).
func FromTable(j *job.Job, table [][]int, name func(int) string) (*Group, error) {
	f, rows, err := finite.FromTable(j, table, name)
	if err != nil {
		return nil, err
	}
	g := NewGroup(f, j.Limits)
	g.UseList(each.Map(rows, name))
	g.RenameGenerators()
	return g, nil
}
