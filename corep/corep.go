package corep

import (
	"fmt"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/find"
)

// A Corep is one of the irreducible corepresentations of a [Group]. It is unitary.
// A group always returns the same pointer for the same Corep, so pointers can be compared with ==.
type Corep corepHandle

// A Type says what the matrices that commute with an irreducible corepresentation are: the real numbers, the complex
// numbers or the quaternions. An operator that commutes with the group mixes the copies of the corepresentation by such
// numbers. The value of a Type is their dimension over ℝ.
type Type int

// Wigner's three types. In a group without antiunitary elements, every corepresentation has ComplexType.
const (
	RealType       Type = 1 // type a: one irrep of the unitary half; ℝ commutes with it
	QuaternionType Type = 4 // type b: one irrep twice; ℍ commutes with it
	ComplexType    Type = 2 // type c: two different irreps; ℂ commutes with it
)

// String returns "real", "quaternion" or "complex".
func (t Type) String() string { return innercorep.Type(t).String() }

// Coreps returns all irreducible corepresentations, in the order of their first irreps in the unitary half. The label
// of each joins the labels of its irreps, as in "T1", "EE" or "1E2E". [Group.WithCoreps] may change order and labels.
// If an irrep of the half is not unitary, the error is [qgroup.ErrNotUnitary].
func (m *Group) Coreps(options ...qgroup.Option) ([]*Corep, error) {
	coreps, _, err := m.coreps(options)
	if err != nil {
		return nil, err
	}
	return each.Map(coreps.List, asCorep), nil
}

func (m *Group) coreps(options []qgroup.Option) (*innercorep.Coreps, *job.Job, error) {
	inside, s, err := m.open(options)
	if err != nil {
		return nil, nil, err
	}
	coreps, err := inside.Coreps(s)
	return coreps, &s.Job, err
}

// Corep returns the irreducible corepresentation with the given label or alias. Failing that, it looks for an irrep of
// the unitary half by that name, and returns the corepresentation that contains it. If there is neither, the error is
// [qgroup.ErrNotFound].
func (m *Group) Corep(label string, options ...qgroup.Option) (*Corep, error) {
	coreps, j, err := m.coreps(options)
	if err != nil {
		return nil, err
	}
	names := each.Map(coreps.List, func(c *innercorep.Corep) []string {
		return append([]string{c.Label}, c.Aliases...)
	})
	found := naming.Match(label, names)
	if len(found) == 1 {
		return asCorep(coreps.List[found[0]]), nil
	}
	r, err := find.Irrep(j, bridge.Inside(m).Half, label)
	if err != nil || found != nil {
		return nil, fmt.Errorf("corepresentation %s %w in %v; the nearest are %s",
			naming.Quote(label), qgroup.ErrNotFound, m, naming.Nearest(label, slices.Concat(names...)))
	}
	return asCorep(coreps.ByIrrep[r.Index]), nil
}

// MustCorep is like [Group.Corep], but panics on an error. It is meant for labels that are written in the source code.
func (m *Group) MustCorep(label string) *Corep {
	c, err := m.Corep(label)
	if err != nil {
		panic(err)
	}
	return c
}

// Label returns the label, such as "1E2E".
func (c *Corep) Label() string { return bridge.Inside(c).Label }

// String returns the label.
func (c *Corep) String() string { return c.Label() }

// Dim returns the dimension.
func (c *Corep) Dim() int { return bridge.Inside(c).Dim() }

// Type returns Wigner's type.
func (c *Corep) Type() Type { return Type(bridge.Inside(c).Type) }

// Irreps returns the one or two irreps of the unitary half that c is made of. The quaternion type has its irrep twice.
func (c *Corep) Irreps() []*qgroup.Irrep {
	return each.Map(bridge.Inside(c).Irreps, bridge.Irrep)
}

// At returns the matrix of the element x of [Group.Full]. It is empty if x is out of range.
func (c *Corep) At(x int) qgroup.Matrix {
	m, _ := c.Rep().At(x)
	return m
}

// Units returns a basis over ℝ of the matrices that commute with c: 1 for the real type, 1 and I for the complex type,
// and 1, I, J and K for the quaternion type. They multiply like the quaternions 1, i, j and k.
// For the complex type, I is i on the first of [Corep.Irreps], and −i on the second.
func (c *Corep) Units(options ...qgroup.Option) ([]qgroup.Matrix, error) {
	inside, err := bridge.Open(c, "the corepresentation")
	if err != nil {
		return nil, err
	}
	units, err := inside.Units(bridge.Settings(inside.Group.Limits, options))
	var matrices []qgroup.Matrix
	for _, m := range units {
		matrices = append(matrices, bridge.Matrix(m))
	}
	return matrices, err
}

// Rep returns c as a general corepresentation, which makes c a [Representation].
func (c *Corep) Rep() *Rep {
	if inside := bridge.Inside(c); inside != nil {
		return (*Rep)(bridge.Wrap(&inside.Rep.Held))
	}
	return nil
}
