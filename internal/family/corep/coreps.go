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

// A Type is Wigner's type of an irreducible corepresentation. Its value is the real dimension of the algebra of
// matrices that commute with the corepresentation.
type Type int

// The three types. In a group without antiunitary elements, each irrep counts as a corepresentation of the complex
// type with a single part, since all complex numbers commute with it.
const (
	Real       Type = 1 // one irrep of the half
	Complex    Type = 2 // two inequivalent irreps, which T exchanges
	Quaternion Type = 4 // one irrep twice
)

func (t Type) String() string {
	names := map[Type]string{Real: "real", Complex: "complex", Quaternion: "quaternion"}
	return cmp.Or(names[t], fmt.Sprintf("Type(%d)", int(t)))
}

// irrepCopies returns how often a corepresentation of type t contains each of its irreps.
func (t Type) irrepCopies() int {
	if t == Quaternion {
		return 2
	}
	return 1
}

// A Corep is an irreducible corepresentation, in the basis that its group has chosen. It is unitary.
type Corep struct {
	core.Held[Corep]
	*Rep
	Label   string
	Aliases []string
	Type    Type
	Irreps  []*core.Irrep // the irrep of the half in each part; the quaternion type lists its irrep twice
	Index   int           // the position in Coreps.List

	parts job.Lazy[[]dense.Matrix] // the cached result of intoParts
}

// Coreps holds all irreducible corepresentations of a group.
type Coreps struct {
	List    []*Corep // the trivial one comes first
	ByIrrep []*Corep // ByIrrep[i] is the corepresentation that contains irrep i of the half
}

// Coreps returns the group's irreducible corepresentations. The first call builds them.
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

// with returns a Corep that has the type, irreps and aliases of c, and the matrices of r. The name of r becomes its
// label. It sets r.Corep, so r must be a new value that nothing else uses.
func (c *Corep) with(r *Rep) *Corep {
	out := &Corep{Rep: r, Label: r.String(), Aliases: c.Aliases, Type: c.Type, Irreps: c.Irreps}
	r.Corep = out
	return out.Hold(out)
}

// wignerCoreps builds the irreducible corepresentations from the irreps of the half, by Wigner's construction.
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
	// The work is estimated as for an irrep, in multiplications for each element. It decides whether to go parallel.
	const perElement = 1000
	return list, j.Each(len(list), perElement*float64(m.Half.N)*float64(len(list)), func(i int) error {
		r, err := m.extend(s, list[i])
		if err == nil {
			list[i] = list[i].with(r)
		}
		return err
	})
}

// classify returns a Corep with only Type and Irreps set for each irreducible corepresentation, in the order of their
// first irreps. The type follows from Wigner's indicator, the mean of χ(a²) over the antiunitary elements a.
func (m *Group) classify(j *job.Job, irreps *core.Irreps) (list []*Corep, err error) {
	table := irreps.Table
	// squares counts, for each class of the half, the antiunitary elements whose square lies in that class.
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
		case m.T == 0: // the complex type, with r alone
		case indicator > 0:
			c.Type = Real
		case indicator < 0:
			c.Type = Quaternion
			c.Irreps = append(c.Irreps, r)
		default:
			c.Irreps = append(c.Irreps, irreps.ByRow[m.reversedRow(table, r)])
		}
		// A pair of the complex type is met once for each of its irreps. Only the first time counts.
		if c.last().Index >= r.Index {
			list = append(list, c)
		}
		if err := j.Poll(r.Index); err != nil {
			return nil, err
		}
	}
	return list, nil
}

// reversedRow returns the row of the character table that belongs to the time reverse of r, h ↦ conj(r(T⁻¹·h·T)).
func (m *Group) reversedRow(table *chartab.Table, r *core.Irrep) int {
	return table.Identify(r.Dim, func(h int) complex128 { return dense.Conj(table.Value(r.Row, m.conjugate(h, m.T))) })
}

// last returns the irrep Δ′ that is equivalent to the time reverse of the first irrep Δ. It differs from Δ only in a
// corepresentation of the complex type that has two irreps.
func (c *Corep) last() *core.Irrep { return c.Irreps[len(c.Irreps)-1] }

// nameCoreps labels each corepresentation by joining the labels of its irreps, as in 1E2E. If the joined label is
// taken, as 11 from 1 and 1 may be, plus signs go between the two until it is free.
// [Corep.Mention] relies on this form of the labels.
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
		// The label of an irrep is always taken, so with two irreps this loop runs at least once.
		for joint := ""; len(c.Irreps) == 2 && taken[c.Label]; joint += "+" {
			c.Label = c.Irreps[0].Label + joint + c.Irreps[1].Label
		}
		taken[c.Label] = true
	}
}

// extend builds the matrices of a corepresentation whose type, irreps and label are set. It follows Wigner's
// construction, as the package comment and [ring.Reversal] describe it.
func (m *Group) extend(s *core.Settings, c *Corep) (*Rep, error) {
	first, d := c.Irreps[0], c.Irreps[0].Dim
	if m.T == 0 {
		r := m.newRep(first.Rep.Unfactored(c.Label), sparse.Identity(d))
		r.prove = func(meter *proof.Meter) (*proof.Corep, error) { return plainExact(meter, first.Rep) }
		return r, nil
	}
	// The character of the time reverse is known already, so splitting it need not compute traces.
	reversed := first.Pullback(m.Half, m.conjugates(m.T)).Conj()
	reversed.Identify(first.Known().Table, c.last().Row)
	floats, err := equivalence(s, reversed, c.last())
	if err != nil {
		return nil, err
	}
	f, z := core.InFloats(&ring.Floats{Job: &s.Job}), ring.Matrix[complex128](floats)
	// With one part, the matrix of T is Z†. With two, Z† is its lower left block.
	half, reversal := first.Rep, z.Adjoint(f)
	if len(c.Irreps) == 2 {
		half, _ = core.Sum([]*core.Rep{first.Rep, c.last().Rep}) // two irreps are too small to pass a limit
		reversal = ring.Reversal(f, z, reversal, f.At(first.Rep, m.square()))
	}
	compressed, err := compress(&s.Job, tidy(dense.Matrix(reversal)))
	if err := cmp.Or(f.Err(), err); err != nil {
		return nil, err
	}
	r := m.newRep(half.Unfactored(c.Label), compressed)
	// The exact Z must have the same phase, so the proof is told the row at which the gauge fixed it.
	row := gauge.PivotRow(dense.Terms(nil, z.Column(d-1)))
	r.prove = func(meter *proof.Meter) (*proof.Corep, error) { return r.proveWigner(meter, reversed, row) }
	return r, nil
}

// equivalence returns the unitary Z with r(h)·Z = Z·target(h), for an r that is equivalent to the target.
// The gauge fixes the phase of Z.
func equivalence(s *core.Settings, r *core.Rep, target *core.Irrep) (dense.Matrix, error) {
	j := &s.Job
	from, err := r.Generators(j)
	to, failure := target.Generators(j)
	if err := cmp.Or(err, failure); err != nil {
		return dense.Matrix{}, err
	}
	// Usually the matrices are equal already. An exact unit matrix then keeps a real basis as it is, to the last bit.
	if slices.EqualFunc(from, to, func(a, b dense.Matrix) bool { return dense.Distance(a, b) <= gauge.Noise }) {
		return dense.Identity(r.Dim), nil
	}
	c, err := r.Reduce(s.ForStep())
	if err != nil {
		return dense.Matrix{}, fmt.Errorf("the time reverse of %s: %w", target.Label, err)
	}
	return c.Dense(j)
}

// compress returns the matrix of an antiunitary element in sparse form.
func compress(j *job.Job, m dense.Matrix) (*sparse.Matrix, error) {
	return sparse.Compress(j, reversalMatrix, (*sparse.Full)(&m))
}

// intoParts returns a matrix W for each irrep Δ in c.Irreps, with c(h)·W = W·Δ(h) for all h in the half.
// W has c.Dim() rows and Δ.Dim columns, and the matrices side by side are unitary.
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
