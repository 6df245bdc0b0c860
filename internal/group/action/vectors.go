package action

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Vectors is an action by matrices.
type Vectors struct {
	// Customary matrices are the catalog's own choice, and count only beside a user's.
	Customary bool

	generators []dense.Matrix // at least one
	group      *finite.Group
}

// OnVectors returns the action in which the generators of g are a user's matrices. It keeps them.
func OnVectors(g *finite.Group, gens []dense.Matrix) Action {
	if len(gens) == 0 {
		return None{}
	}
	return &Vectors{generators: gens, group: g}
}

// OnCustomaryVectors is OnVectors for one or more matrices of the catalog.
func OnCustomaryVectors(g *finite.Group, gens []dense.Matrix) *Vectors {
	return &Vectors{Customary: true, generators: gens, group: g}
}

func (v *Vectors) Restrict(h *finite.Group, image []int) Action {
	if len(h.Generators) == 0 {
		return None{}
	}
	return &Vectors{v.Customary, onGenerators(h, image, v.matrices()), h}
}

func (v *Vectors) Dim() int                 { return v.generators[0].Rows }
func (v *Vectors) Matrices() []dense.Matrix { return v.generators }

func (v *Vectors) matrices() func(x int) dense.Matrix {
	return finite.Extend(v.group, v.generators, dense.Identity(v.Dim()), dense.Mul)
}

// AreSpatial reports whether the matrices are a user's, 3×3 and real in some basis.
func (v *Vectors) AreSpatial() bool {
	if v.Customary || v.Dim() != 3 {
		return false
	}
	// The mean of χ(x²) is the number of real parts less that of quaternionic ones.
	g, matrix := v.group, v.matrices()
	var sum float64
	for _, class := range g.Classes().Members {
		sum += float64(len(class)) * real(matrix(g.Mul(class[0], class[0])).Trace())
	}
	return sum > float64(g.N)/2
}

// Axes is an action by signed permutations, which move the ends of the axes as points and turn vectors.
type Axes struct {
	Ends *Points
	*Vectors
}

func (a Axes) Restrict(h *finite.Group, image []int) Action {
	if len(h.Generators) == 0 {
		return None{}
	}
	return Axes{a.Ends.Restrict(h, image).(*Points), a.Vectors.Restrict(h, image).(*Vectors)}
}
