package space

import (
	"fmt"
	"math"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/split/algebra"
)

// A Placement places the cell of a subgroup in the cell of a group. All its vectors are in the fractional coordinates
// of the group.
type Placement struct {
	Vectors euclid.Matrix // its rows are a, b and c of the subgroup
	Origin  euclid.Vector // the origin of the subgroup
}

// String returns the cell as crystallographers write a change of basis, such as a-b,a+b,2c;0,1/2,0.
func (c Placement) String() string {
	vectors := each.Map(c.Vectors[:], func(row [3]float64) string { return spellTerms(row, "abc") })
	return strings.Join(vectors, ",") + ";" + strings.Trim(Spell(c.Origin), "()")
}

// An Inclusion is one way in which a space group lies in another.
type Inclusion struct {
	Subgroup, Group *Group
	Cell            Placement
	onLeaders       algebra.Inclusion
}

// Include checks that h, placed in g by a cell, is a subgroup of g. If the cell's vectors are all zero, they are taken
// from the two lattices, which must then have the same Cartesian axes.
func (g *Group) Include(h *Group, cell Placement) (*Inclusion, error) {
	if cell.Vectors == (euclid.Matrix{}) {
		cell.Vectors = h.Lattice.Mul(g.Lattice.Inverse())
	}
	if h.HasReversal() && !g.HasReversal() {
		return nil, fmt.Errorf("%w: %v has operations with time reversal, but %v has none; "+
			"add it with Grey, or with cgtable -reversal", job.ErrInvalid, h, g)
	}
	steps, err := g.latticeOf(h, cell)
	if err != nil {
		return nil, err
	}
	// From here on, the cell has its exact vectors.
	cell.Vectors = g.toCell.Mul(steps).Mul(h.toPrimitive).Transpose()
	in := &Inclusion{Subgroup: h, Group: g, Cell: cell}
	in.onLeaders = algebra.Inclusion{Images: make([]algebra.Element, h.grey.N), Waves: steps.Transpose()}
	if in.stretch().Det() < 0 {
		return nil, fmt.Errorf("%w: the cell %v would make right-handed axes left-handed; "+
			"exchange two of its vectors, or negate one", job.ErrInvalid, cell)
	}
	turn := g.Frame.Mul(in.rotation()).Mul(h.Frame.Transpose())
	for _, y := range h.members {
		image, err := in.locate(h.cosets[y].leader)
		if err != nil {
			return nil, fmt.Errorf("%v does not lie in %v with the cell %v: its operation %v: %w",
				h, g, cell, h.cosets[y].leader, err)
		}
		// Each group takes one of the two spinor rotations for a leader. For a half turn, they may take different ones.
		rotation := h.double.Space().Operations[h.lift[y%h.single.N]].Turned(turn)
		lift := rotation.Find(g.double.Space().Operations, apart)
		if lift < 0 {
			return nil, fmt.Errorf("%w: the cell %v is too skew to turn the axes of %v onto those of %v",
				job.ErrNumerical, cell, h, g)
		}
		image.turned = lift != g.lift[image.x%g.single.N]
		in.onLeaders.Images[y] = image.inTree()
	}
	return in, nil
}

// latticeOf returns the integer matrix that takes positions from the primitive cell of h to the primitive cell of g.
// It returns an error unless the cell makes every lattice translation of h one of g.
func (g *Group) latticeOf(h *Group, cell Placement) (euclid.Matrix, error) {
	// A cell has thirds with four digits, or comes from two lattices with five. Entries up to longest keep the digits
	// of the translations.
	const doubt, longest = 2e-3, 1000
	if !(cell.Vectors.Largest() <= longest && cell.Origin.Largest() <= longest) {
		return euclid.Matrix{}, fmt.Errorf("%w: the subgroup's cell is %v at %v, but its numbers must be at most %d",
			job.ErrInvalid, cell.Vectors, cell.Origin, longest)
	}
	steps := g.toPrimitive.Mul(cell.Vectors.Transpose()).Mul(h.toCell)
	for i := range 3 {
		if step := steps.Transpose().Row(i); !(step.Fraction().Largest() <= doubt) {
			return steps, fmt.Errorf("%w: %v does not lie in %v with the cell %v: "+
				"its translation %s would be %s, which is no lattice translation",
				job.ErrInvalid, h, g, cell, Spell(h.toCell.Transpose().Row(i)), Spell(g.toCell.Apply(step)))
		}
	}
	steps = steps.Map(euclid.Vector.Round)
	if steps.Det() == 0 {
		return steps, fmt.Errorf("%w: the vectors of the cell %v lie in one plane", job.ErrInvalid, cell)
	}
	return steps, nil
}

// locate returns the element of the group that an operation of the subgroup is.
func (in *Inclusion) locate(op Operation) (element, error) {
	change, origin := in.Cell.Vectors.Transpose(), in.Cell.Origin
	rotation := op.matrix().In(change)
	image := Rational(rotation, in.Group.Points(), euclid.Vector{}, op.Reversal)
	if rotation.Distance(image.matrix()) > slack {
		return element{}, fmt.Errorf("%w: it does not keep the cell of %v", job.ErrInvalid, in.Group)
	}
	image.Translation = change.Apply(op.Translation).Add(origin).Sub(image.matrix().Apply(origin))
	return in.Group.locate(image)
}

// stretch returns the linear map from the Cartesian axes of the subgroup to those of the group. It need not keep
// lengths, since the two lattices may differ by a strain, as they do across a phase transition.
func (in *Inclusion) stretch() euclid.Matrix {
	return in.Group.Lattice.Transpose().Mul(in.Cell.Vectors.Transpose()).Mul(in.Subgroup.Lattice.Dual())
}

// rotation returns what is left of the stretch once the strain is undone.
func (in *Inclusion) rotation() euclid.Matrix {
	m := in.stretch()
	// This is Newton's iteration for the polar decomposition. Each step at least halves a large stretch.
	const steps = 100
	for range steps {
		m = m.Scale(1 / math.Cbrt(m.Det()))
		m = m.Add(m.Dual()).Scale(0.5)
	}
	return m
}

// OnAxesOfGroup returns the same inclusion for a copy of the subgroup whose lattice is a part of the group's. So both
// have the same Cartesian axes. The axes of the subgroup's labels are turned along.
func (in *Inclusion) OnAxesOfGroup(j *job.Job) (*Inclusion, error) {
	h := in.Subgroup
	frame := h.Frame.Mul(in.rotation().Transpose())
	turned, err := New(j, h.all, in.Cell.Vectors.Mul(in.Group.Lattice), h.Operations(), frame[2], frame[0])
	if err != nil {
		return nil, err
	}
	turned.Title = h.Title
	return in.Group.Include(turned, in.Cell)
}

// String says how the subgroup lies in the group.
func (in *Inclusion) String() string {
	return fmt.Sprintf("%v in %v, with the cell %v", in.Subgroup, in.Group, in.Cell)
}

// Restrict returns a representation of the group as a representation of the subgroup. It keeps its basis and its name.
func (in *Inclusion) Restrict(r *Rep) *Rep {
	restricted, _ := in.Subgroup.newRep(r.Rep.Restrict(in.onLeaders), nil)
	restricted.sources, restricted.inclusion = []*Rep{r}, in
	return restricted
}
