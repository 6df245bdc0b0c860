package corep

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/gauge"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// A Type is Wigner's. Its value is the real dimension of the matrices that commute with the corepresentation.
type Type int

// The types.
const (
	Real       Type = 1
	Complex    Type = 2
	Quaternion Type = 4
)

func (t Type) String() string {
	return cmp.Or(map[Type]string{Real: "real", Complex: "complex", Quaternion: "quaternion"}[t], fmt.Sprintf("Type(%d)", int(t)))
}

// irrepCopies returns how often a corepresentation holds each of its irreps.
func (t Type) irrepCopies() int {
	if t == Quaternion {
		return 2
	}
	return 1
}

// A Corep is one of a group's chosen irreducible corepresentations. It is unitary.
type Corep struct {
	core.Held[Corep]
	*Rep
	Label   string
	Aliases []string
	Type    Type
	Irreps  []*core.Irrep // the one or two of the half that it is made of
	Index   int           // in the group's list

	parts job.Lazy[[]dense.Matrix]
}

// Coreps are those of a group.
type Coreps struct {
	List    []*Corep
	ByIrrep []*Corep // by the index of an irrep of the half
}

// Coreps returns the group's irreducible corepresentations.
func (m *Group) Coreps(s *core.Settings) (*Coreps, error) {
	return m.coreps.Get(&s.Job, func() (*Coreps, error) {
		irreps, err := m.Half.Irreps(&s.Job)
		if err != nil {
			return nil, err
		}
		list, err := m.choose(s, m)
		if err != nil {
			return nil, err
		}
		coreps := &Coreps{list, make([]*Corep, len(irreps.List))}
		for i, c := range list {
			c.Index = i
			for _, r := range c.Irreps {
				coreps.ByIrrep[r.Index] = c
			}
		}
		return coreps, nil
	})
}

// with returns a corepresentation like c, with the matrices of r. That must be new, and have the label for its name.
func (c *Corep) with(r *Rep) *Corep {
	out := &Corep{Rep: r, Label: r.String(), Aliases: c.Aliases, Type: c.Type, Irreps: c.Irreps}
	r.Corep = out
	return out.Hold(out)
}

// wignerCoreps builds the corepresentations from the irreps of the half.
func wignerCoreps(s *core.Settings, m *Group) ([]*Corep, error) {
	j := &s.Job
	irreps, err := m.Half.Irreps(j)
	if err != nil {
		return nil, err
	}
	list, err := m.classify(j, irreps)
	if err != nil {
		return nil, err
	}
	nameCoreps(list, irreps)
	const perElement = 1000 // multiplications, as for an irrep
	return list, j.Each(len(list), perElement*float64(m.Half.N)*float64(len(list)), func(i int) error {
		r, err := m.extend(s, list[i])
		if err == nil {
			list[i] = list[i].with(r)
		}
		return err
	})
}

// classify returns the type and the irreps of each corepresentation, from the mean of χ(a²) over the antiunitary a.
func (m *Group) classify(j *job.Job, irreps *core.Irreps) (list []*Corep, err error) {
	table := irreps.Table
	squares := make([]complex128, len(table.Classes.Members))
	for x := range m.Full.N {
		if m.Antiunitary(x) {
			squares[table.Classes.Of[m.inHalf[m.Full.Mul(x, x)]]]++
		}
	}
	indicators := make([]float64, len(squares))
	for row, sum := range table.Dots(squares) {
		indicators[row] = math.Round(real(sum) / float64(m.Half.N))
		if err := j.Poll(row); err != nil {
			return nil, err
		}
	}
	for _, r := range irreps.List {
		if !r.Unitary {
			return nil, core.NotUnitary("irrep " + r.Label)
		}
		c := &Corep{Type: Complex, Irreps: []*core.Irrep{r}}
		switch indicator := indicators[r.Row]; {
		case m.T == 0:
		case indicator > 0:
			c.Type = Real
		case indicator < 0:
			c.Type = Quaternion
			c.Irreps = append(c.Irreps, r)
		default:
			c.Irreps = append(c.Irreps, irreps.ByRow[m.reversedRow(table, r)])
		}
		if c.last().Index >= r.Index {
			list = append(list, c)
		}
		if err := j.Poll(r.Index); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// reversedRow returns the row of the irrep that T makes of r.
func (m *Group) reversedRow(table *chartab.Table, r *core.Irrep) int {
	return table.Identify(r.Dim, func(h int) complex128 { return dense.Conj(table.Value(r.Row, m.conjugate(h, m.T))) })
}

// last returns the irrep that T makes of the first.
func (c *Corep) last() *core.Irrep { return c.Irreps[len(c.Irreps)-1] }

// nameCoreps joins the labels of the irreps. Where that gives a name which is taken, as 1 and 1 may give 11, a + goes between.
func nameCoreps(list []*Corep, irreps *core.Irreps) {
	taken := map[string]bool{}
	for _, r := range irreps.List {
		taken[r.Label] = true
		for _, alias := range r.Aliases {
			taken[alias] = true
		}
	}
	for _, c := range list {
		c.Label = c.Irreps[0].Label
		for joint := ""; len(c.Irreps) == 2 && taken[c.Label]; joint += "+" {
			c.Label = c.Irreps[0].Label + joint + c.Irreps[1].Label
		}
		taken[c.Label] = true
	}
}

// extend returns the matrices of a corepresentation by Wigner's construction, which [ring.Reversal] describes.
func (m *Group) extend(s *core.Settings, c *Corep) (*Rep, error) {
	first, d := c.Irreps[0], c.Irreps[0].Dim
	if m.T == 0 {
		r := m.newRep(first.Rep.Unfactored(c.Label), sparse.Identity(d))
		r.prove = func(meter *proof.Meter) (*proof.Corep, error) { return plainExact(meter, first.Rep) }
		return r, nil
	}
	reversed := first.Pullback(m.Half, m.conjugates(m.T)).Conj()
	reversed.Identify(first.Known().Table, c.last().Row)
	floats, err := equivalence(s, reversed, c.last())
	if err != nil {
		return nil, err
	}
	f, z := core.InFloats(&ring.Floats{Job: &s.Job}), ring.Matrix[complex128](floats)
	half, reversal := first.Rep, z.Adjoint(f)
	if len(c.Irreps) == 2 {
		half, _ = core.Sum([]*core.Rep{first.Rep, c.last().Rep}) // an irrep is small
		reversal = ring.Reversal(f, z, reversal, f.At(first.Rep, m.square()))
	}
	compressed, err := compress(&s.Job, tidy(dense.Matrix(reversal)))
	if err := cmp.Or(f.Err(), err); err != nil {
		return nil, err
	}
	r := m.newRep(half.Unfactored(c.Label), compressed)
	row := gauge.PivotRow(dense.Terms(nil, z.Column(d-1)))
	r.prove = func(meter *proof.Meter) (*proof.Corep, error) { return r.proveWigner(meter, reversed, row) }
	return r, nil
}

// equivalence returns the Z with r·Z = Z·target, in the gauge.
func equivalence(s *core.Settings, r *core.Rep, target *core.Irrep) (dense.Matrix, error) {
	j := &s.Job
	from, err := r.Generators(j)
	to, failure := target.Generators(j)
	if err := cmp.Or(err, failure); err != nil {
		return dense.Matrix{}, err
	}
	// This is the usual case, and keeps a real basis as it is, to the last bit.
	if slices.EqualFunc(from, to, func(a, b dense.Matrix) bool { return dense.Distance(a, b) <= gauge.Noise }) {
		return dense.Identity(r.Dim), nil
	}
	c, err := r.Reduce(s.ForStep())
	if err != nil {
		return dense.Matrix{}, fmt.Errorf("the time reverse of %s: %w", target.Label, err)
	}
	return c.Dense(j)
}

func compress(j *job.Job, m dense.Matrix) (*sparse.Matrix, error) {
	return sparse.Compress(j, reversalMatrix, (*sparse.Full)(&m))
}

// intoParts returns, for each of the irreps Δ, the W with c(h)·W = W·Δ(h). Side by side they are unitary.
func (c *Corep) intoParts(s *core.Settings) ([]dense.Matrix, error) {
	return c.parts.Value(&s.Job, func() ([]dense.Matrix, error) {
		half, err := c.Half.Reduce(s.ForStep())
		if err != nil {
			return nil, err
		}
		return each.Try(half.Blocks, func(b split.Block) (dense.Matrix, error) {
			columns, err := half.Columns(&s.Job, b)
			return tidy(columns), err
		})
	})
}
