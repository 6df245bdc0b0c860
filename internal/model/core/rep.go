package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/rep"
	"github.com/qgroup/qgroup/internal/split"
)

// A Rep is a representation as a user holds it. The embedded rep.Rep has the matrices. This type adds a name, the
// Group into whose irreps it is split, and a record of how it was made.
type Rep struct {
	Ref Ref[Rep]
	*rep.Rep
	Group   *Group
	Title   string       // a name that was given to it; if it is empty, String makes one
	Irrep   *Irrep       // the chosen irrep that it is, or nil
	Factors []*Rep       // the factors if [Kron] made it, or nil; nested products are flattened
	Descent *Descent     // set if it is a restriction, or any pullback, from another group
	InSpace SpatialBasis // what its basis vectors are in space; 0 if that is unknown
	Names   []string     // the name of each basis vector, such as "H2 x", or nil; see [Rep.RowNames]

	sources        []*Rep  // the representations that it was made from, other than Factors
	isSum          bool    // it is the direct sum of its sources
	keepsBasis     bool    // it has the basis vectors of its one source
	pair           [2]*Rep // storage for two Factors, since an allocation shows in the time of a small product
	squaresProduct bool    // it was made as p ⊗ p, where p is itself a product
}

// A Descent records from which group a representation was restricted.
type Descent struct {
	From   *Group
	Images []int // the element of From for each generator of the representation's own group
}

// A SpatialBasis says what the basis vectors are in space, if that is known.
type SpatialBasis int8

// The known bases in space: spherical components, those of a polar or an axial vector, real harmonics, and a strain.
const (
	Spherical       SpatialBasis = iota + 1 // |j, m⟩, from m = j down
	Polar                                   // x, y, z
	Axial                                   // Rx, Ry, Rz
	Harmonics                               // the real harmonics of parity (−1)ˡ, from m = −l up
	PseudoHarmonics                         // the same with the other parity
	Strain                                  // the tensor xx, xy, xz, yy, yz, zz; its source has orthonormal axes
)

// NewRep wraps r as a representation of g. The title may be empty. The sources are the representations that r was
// made from; they serve names, error messages and [Rep.Origin].
func (g *Group) NewRep(r *rep.Rep, title string, sources ...*Rep) *Rep {
	// A title that quotes its sources can double in length at each level of nesting. Nobody reads a megabyte of it.
	const longestTitle = 1 << 20
	if len(title) > longestTitle && len(sources) > 0 {
		title = ""
	}
	out := &Rep{Rep: r, Group: g, Title: title, sources: sources}
	out.Ref.to = out
	return out
}

// appendBare appends the embedded rep.Rep of each representation to dst.
func appendBare(dst []*rep.Rep, reps []*Rep) []*rep.Rep {
	for _, r := range reps {
		dst = append(dst, r.Rep)
	}
	return dst
}

// CheckAlike returns an error unless there is at least one representation, none is nil, and all have the same Group.
func CheckAlike(reps []*Rep) error {
	return CheckOneGroup("representation", reps, func(r *Rep) *Group { return r.Group })
}

// CheckOneGroup is [CheckAlike] for the representations of any family. The function group returns the group of one
// of them, and what is the noun by which the errors call them.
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

// KronIrreps returns the Kronecker product of one or more irreps of one group.
func KronIrreps(irreps ...*Irrep) (*Rep, error) {
	factors := make([]*Rep, 0, 2)
	for _, r := range irreps {
		factors = append(factors, r.Rep)
	}
	return Kron(factors)
}

// Kron returns the Kronecker product of one or more representations of one group, without forming a matrix.
// A factor that is itself a product is replaced by its factors. A single factor that is no product is returned as is.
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

// Sum returns the direct sum of one or more representations of one group. The result keeps the slice terms.
func Sum(terms []*Rep) (*Rep, error) {
	sum, err := rep.Sum(appendBare(nil, terms))
	if err != nil {
		return nil, err
	}
	r := terms[0].Group.NewRep(sum, "", terms...)
	r.isSum = true
	return r, nil
}

// IsIrrepTimesOne reports whether r is the product of an irrep and the trivial irrep, in either order.
// The CG matrix of such a product is the unit matrix.
func (r *Rep) IsIrrepTimesOne() bool {
	f := r.Factors
	if len(f) != 2 || f[0].Irrep == nil || f[1].Irrep == nil {
		return false
	}
	return f[0].Irrep.Index == 0 || f[1].Irrep.Index == 0
}

// Unfactored returns r under a new name, and without its Factors and its Irrep. [Kron] then takes it for one factor.
func (r *Rep) Unfactored(name string) *Rep {
	out := r.Group.NewRep(r.Rep, name, r)
	out.isSum = r.isSum && name == r.String()
	out.keepsBasis = true
	return out
}

// Conj returns the complex conjugate representation.
func (r *Rep) Conj() *Rep {
	out := r.Group.NewRep(r.Rep.Conj(), "conj("+r.String()+")", r)
	out.keepsBasis = true
	return out
}

// Dual returns the dual representation, whose matrices are the inverse transposes. In a unitary basis it equals Conj.
func (r *Rep) Dual() *Rep { return r.Group.NewRep(r.Rep.Dual(), "dual("+r.String()+")", r) }

// Origin undoes all restrictions: it returns the representation that r was restricted from, or r if there is none.
func (r *Rep) Origin() *Rep {
	for r.Descent != nil {
		r = r.sources[0]
	}
	return r
}

// Sources returns the representations that r was directly made from, including its Factors, or nil if there are none.
func (r *Rep) Sources() []*Rep { return slices.Concat(r.Factors, r.sources) }

// Pullback returns r as a representation of h, along the homomorphism that takes generator s of h to images[s].
// It does not check that this is a homomorphism.
func (r *Rep) Pullback(h *Group, images []int) *Rep {
	return r.SeenFrom(h, r.Rep.Pullback(h.Group, images), images)
}

// SeenFrom wraps restricted, which the caller has made from r, as a representation of h with the name of r.
// It records in Descent that generator s of h is element images[s] of r's group.
func (r *Rep) SeenFrom(h *Group, restricted *rep.Rep, images []int) *Rep {
	out := h.NewRep(restricted, r.String(), r)
	out.Descent = &Descent{r.Group, images}
	out.keepsBasis = true
	return out
}

// Power returns the n-th symmetric or antisymmetric power of r.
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

// Parts returns the Factors of a product. For any other representation it returns a list of r alone.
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

// IsSquare reports whether r has exactly two factors, which are the same pointer. Only then does the gauge sort the
// copies into symmetric and antisymmetric ones.
func (r *Rep) IsSquare() bool { return len(r.Factors) == 2 && r.Factors[0] == r.Factors[1] }

// String returns a name such as "3 ⊗ 3". A representation of which only the dimension is known is called "V(6)".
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
			if f.isSum || naming.IsSum(name) {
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
