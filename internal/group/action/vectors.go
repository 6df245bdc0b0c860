package action

import (
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Vectors is an action by matrices.
type Vectors struct {
	// Customary marks matrices that the catalog chose, as opposed to a user's. An embedding of one group in another
	// compares matrices only if at least one of the two groups has a user's.
	Customary bool

	generators []dense.Matrix // the matrix of each generator; there is at least one
	group      *finite.Group
}

// OnVectors returns the action in which the generators of g are a user's matrices. It keeps them.
// Without generators it returns [None].
func OnVectors(g *finite.Group, gens []dense.Matrix) Action {
	if len(gens) == 0 {
		return None{}
	}
	return &Vectors{generators: gens, group: g}
}

// OnCustomaryVectors is like OnVectors for matrices that the catalog chose. There must be at least one.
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

// matrices returns a function that gives the matrix of any element. That function is not safe for concurrent use.
func (v *Vectors) matrices() func(x int) dense.Matrix {
	return finite.Extend(v.group, v.generators, dense.Identity(v.Dim()), dense.Mul)
}

// AreSpatial reports whether the matrices are taken for operations in space. They must be a user's and 3×3, and have
// more irreducible parts of the real type than of the quaternionic type. Matrices that are real in some basis pass.
func (v *Vectors) AreSpatial() bool {
	if v.Customary || v.Dim() != 3 {
		return false
	}
	// The mean of χ(x²) is the sum of the Frobenius–Schur indicators of the irreducible parts.
	g, matrix := v.group, v.matrices()
	var sum float64
	for _, class := range g.Classes().Members {
		sum += float64(len(class)) * real(matrix(g.Mul(class[0], class[0])).Trace())
	}
	return sum > float64(g.N)/2
}

// Axes is an action by signed permutations of n coordinate axes. The group both permutes the 2n ends of the axes, and
// acts on vectors by matrices.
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
