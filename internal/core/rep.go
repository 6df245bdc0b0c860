package core

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/rep"
)

// A Rep is a representation as a user holds it: of one choice of irreps, and with a name.
type Rep struct {
	Ref Ref[Rep]
	*rep.Rep
	Group   *Group
	Title   string
	Irrep   *Irrep // if it is one
	Factors []*Rep // if it was made as a Kronecker product; none of them was itself

	terms          []*Rep // if it was made as a direct sum
	squaresProduct bool   // it was made as p ⊗ p from a product p
}

// NewRep returns r as a representation of g.
func (g *Group) NewRep(r *rep.Rep, title string) *Rep {
	out := &Rep{Rep: r, Group: g, Title: title}
	out.Ref.to = out
	return out
}

func bare(reps []*Rep) []*rep.Rep {
	out := make([]*rep.Rep, len(reps))
	for i, r := range reps {
		out[i] = r.Rep
	}
	return out
}

// CheckAlike reports an empty list, or the first representation that is nil or of another group than the first.
func CheckAlike(reps []*Rep) error {
	if len(reps) == 0 {
		return fmt.Errorf("%w: no representation was given", job.ErrInvalid)
	}
	for i, r := range reps {
		if r == nil || r.Group != reps[0].Group {
			return Foreign(fmt.Sprintf("representation %d", i))
		}
	}
	return nil
}

// KronIrreps is Kron for irreps.
func KronIrreps(irreps ...*Irrep) (*Rep, error) {
	factors := make([]*Rep, len(irreps))
	for i, r := range irreps {
		factors[i] = r.Rep
	}
	return Kron(factors)
}

// Kron returns the Kronecker product of at least one representation of one group. It keeps the slice.
func Kron(factors []*Rep) (*Rep, error) {
	squaresProduct := len(factors) == 2 && factors[0] == factors[1] && factors[0].Factors != nil
	if slices.ContainsFunc(factors, func(f *Rep) bool { return f.Factors != nil }) {
		nested := factors
		factors = nil
		for _, f := range nested {
			factors = append(factors, f.Parts()...)
		}
	}
	if len(factors) == 1 {
		return factors[0], nil
	}
	product, err := rep.Kron(bare(factors))
	if err != nil {
		return nil, err
	}
	r := factors[0].Group.NewRep(product, "")
	r.Factors, r.squaresProduct = factors, squaresProduct
	return r, nil
}

// Sum returns the direct sum of at least one representation of one group. It keeps the slice.
func Sum(terms []*Rep) (*Rep, error) {
	sum, err := rep.Sum(bare(terms))
	if err != nil {
		return nil, err
	}
	r := terms[0].Group.NewRep(sum, "")
	r.terms = terms
	return r, nil
}

// Conj returns the complex conjugate.
func (r *Rep) Conj() *Rep { return r.Group.NewRep(r.Rep.Conj(), "conj("+r.String()+")") }

// Pullback returns r as a representation of h, along the homomorphism that takes the generators of h to the images.
func (r *Rep) Pullback(h *Group, images []int) *Rep {
	return h.NewRep(r.Rep.Pullback(h.Group, images), r.String())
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
	return r.Group.NewRep(power, fmt.Sprintf("%s^%d(%v)", name, n, r)), nil
}

// Parts returns the factors, or r alone.
func (r *Rep) Parts() []*Rep {
	if r.Factors != nil {
		return r.Factors
	}
	return []*Rep{r}
}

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
			if f.terms != nil {
				name = "(" + name + ")"
			}
			names = append(names, name)
		}
		return strings.Join(names, " ⊗ ")
	case r.terms != nil:
		for _, t := range r.terms {
			names = append(names, t.String())
		}
		return strings.Join(names, " ⊕ ")
	}
	return fmt.Sprintf("V(%d)", r.Dim)
}
