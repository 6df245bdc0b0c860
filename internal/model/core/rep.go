package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split"
)

// A Rep is a representation as a user holds it: of one choice of irreps, and with a name.
type Rep struct {
	Ref Ref[Rep]
	*rep.Rep
	Group   *Group
	Title   string
	Irrep   *Irrep   // if it is one
	Factors []*Rep   // if it was made as a Kronecker product; none of them was itself
	Descent *Descent // if it was restricted from another group
	InSpace SpatialBasis

	sources        []*Rep // what it was made of, if not as a product
	isSum          bool
	pair           [2]*Rep // room for the usual two factors, since an allocation shows in the time of a small product
	squaresProduct bool    // it was made as p ⊗ p from a product p
}

// A Descent says from which group a representation was restricted, and what the generators are there.
type Descent struct {
	From   *Group
	Images []int
}

// A SpatialBasis says what the basis vectors are in space, if that is known.
type SpatialBasis int8

// The bases in space.
const (
	Spherical SpatialBasis = iota + 1 // |j, m⟩, from m = j down
	Polar                             // x, y, z
	Axial                             // Rx, Ry, Rz
)

// NewRep returns r as a representation of g.
func (g *Group) NewRep(r *rep.Rep, title string, sources ...*Rep) *Rep {
	// A title that quotes its sources can double at each level of a nesting, and nobody reads this much.
	const longestTitle = 1 << 20
	if len(title) > longestTitle && len(sources) > 0 {
		title = ""
	}
	out := &Rep{Rep: r, Group: g, Title: title, sources: sources}
	out.Ref.to = out
	return out
}

// appendBare appends the representations without their names.
func appendBare(dst []*rep.Rep, reps []*Rep) []*rep.Rep {
	for _, r := range reps {
		dst = append(dst, r.Rep)
	}
	return dst
}

// CheckAlike reports an empty list, or the first representation that is nil or of another group than the first.
func CheckAlike(reps []*Rep) error {
	return CheckOneGroup("representation", reps, func(r *Rep) *Group { return r.Group })
}

// CheckOneGroup is CheckAlike for any family. Its errors call a member of the list what.
func CheckOneGroup[R, G any](what string, list []*R, group func(*R) *G) error {
	if len(list) == 0 {
		return fmt.Errorf("%w: no %s was given", job.ErrInvalid, what)
	}
	for i, r := range list {
		if r == nil || group(r) != group(list[0]) {
			return Foreign(fmt.Sprint(what, " ", i))
		}
	}
	return nil
}

// KronIrreps is Kron for irreps.
func KronIrreps(irreps ...*Irrep) (*Rep, error) {
	factors := make([]*Rep, 0, 2)
	for _, r := range irreps {
		factors = append(factors, r.Rep)
	}
	return Kron(factors)
}

// Kron returns the Kronecker product of at least one representation of one group.
func Kron(factors []*Rep) (*Rep, error) {
	if len(factors) == 1 && factors[0].Factors == nil {
		return factors[0], nil
	}
	r := factors[0].Group.NewRep(nil, "")
	r.squaresProduct = len(factors) == 2 && factors[0] == factors[1] && factors[0].Factors != nil
	r.Factors = r.pair[:0]
	for _, f := range factors {
		r.Factors = append(r.Factors, f.Parts()...)
	}
	product, err := rep.Kron(appendBare(make([]*rep.Rep, 0, 2), r.Factors))
	if err != nil {
		return nil, err
	}
	r.Rep = product
	return r, nil
}

// Sum returns the direct sum of at least one representation of one group. It keeps the slice.
func Sum(terms []*Rep) (*Rep, error) {
	sum, err := rep.Sum(appendBare(nil, terms))
	if err != nil {
		return nil, err
	}
	r := terms[0].Group.NewRep(sum, "", terms...)
	r.isSum = true
	return r, nil
}

// IsIrrepTimesOne reports whether r is the product of an irrep and the trivial one, which needs no change of basis.
func (r *Rep) IsIrrepTimesOne() bool {
	f := r.Factors
	if len(f) != 2 || f[0].Irrep == nil || f[1].Irrep == nil {
		return false
	}
	return f[0].Irrep.Index == 0 || f[1].Irrep.Index == 0
}

// Unfactored returns r under a name, and with its factors hidden, for a use that need not respect them.
func (r *Rep) Unfactored(name string) *Rep {
	out := r.Group.NewRep(r.Rep, name, r)
	out.isSum = r.isSum && name == r.String()
	return out
}

// Conj returns the complex conjugate.
func (r *Rep) Conj() *Rep { return r.Group.NewRep(r.Rep.Conj(), "conj("+r.String()+")", r) }

// Dual returns the representation on the linear forms.
func (r *Rep) Dual() *Rep { return r.Group.NewRep(r.Rep.Dual(), "dual("+r.String()+")", r) }

// Origin returns what r is a restriction of, or else r.
func (r *Rep) Origin() *Rep {
	for r.Descent != nil {
		r = r.sources[0]
	}
	return r
}

// Sources returns what r was made of.
func (r *Rep) Sources() []*Rep { return slices.Concat(r.Factors, r.sources) }

// Pullback returns r as a representation of h, along the homomorphism that takes the generators of h to the images.
func (r *Rep) Pullback(h *Group, images []int) *Rep {
	return r.SeenFrom(h, r.Rep.Pullback(h.Group, images), images)
}

// SeenFrom names what r becomes in a group h, whose generators have the given images.
func (r *Rep) SeenFrom(h *Group, restricted *rep.Rep, images []int) *Rep {
	out := h.NewRep(restricted, r.String(), r)
	out.Descent = &Descent{r.Group, images}
	return out
}

// Power returns the n-th symmetric or antisymmetric power.
func (r *Rep) Power(j *job.Job, n int, antisymmetric bool) (*Rep, error) {
	power, err := r.Rep.Power(j, n, antisymmetric)
	if err != nil {
		return nil, err
	}
	name := "Sym"
	if antisymmetric {
		name = "Alt"
	}
	return r.Group.NewRep(power, fmt.Sprintf("%s^%d(%v)", name, n, r), r), nil
}

// Parts returns the factors, or r alone.
func (r *Rep) Parts() []*Rep {
	if r.Factors != nil {
		return r.Factors
	}
	return []*Rep{r}
}

// Traits describes r as a factor or a target of a decomposition.
func (r *Rep) Traits() split.Traits {
	traits := split.Traits{Dim: r.Dim, Index: -1, Unitary: r.Unitary}
	if r.Irrep != nil {
		traits.Index = r.Irrep.Index
	}
	return traits
}

// Antiunitary returns nil, since every element of an ordinary group acts linearly.
func (*Rep) Antiunitary() []bool { return nil }

// IsSquare reports whether r is a ⊗ a in the sense of the gauge.
func (r *Rep) IsSquare() bool { return len(r.Factors) == 2 && r.Factors[0] == r.Factors[1] }

// String returns a name such as "3 ⊗ 3".
func (r *Rep) String() string {
	var names []string
	switch {
	case r.Irrep != nil:
		return r.Irrep.Label
	case r.Title != "":
		return r.Title
	case r.Factors != nil:
		for _, f := range r.Factors {
			name := f.String()
			if f.isSum {
				name = "(" + name + ")"
			}
			names = append(names, name)
		}
		return strings.Join(names, " ⊗ ")
	case r.isSum:
		for _, t := range r.sources {
			names = append(names, t.String())
		}
		return strings.Join(names, " ⊕ ")
	}
	return fmt.Sprintf("V(%d)", r.Dim)
}
