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

// A Corep is one of the irreducible corepresentations of a [Group]. It is unitary. Each has one pointer, so they can be compared with ==.
type Corep corepHandle

// A Type says which numbers commute with a corepresentation, and so by which an operator may mix its copies. Its value is their real dimension.
type Type int

// Wigner's three types. In a group without antiunitary elements, all are ComplexType.
const (
	RealType       Type = 1 // type a: one irrep of the unitary half, and ℝ
	QuaternionType Type = 4 // type b: one irrep twice, and ℍ
	ComplexType    Type = 2 // type c: two irreps, and ℂ
)

// String returns "real", "quaternion" or "complex".
func (t Type) String() string { return innercorep.Type(t).String() }

// Coreps returns all irreducible corepresentations, in the order of their first irreps in the unitary half. Each has
// the labels of its irreps, as in "T1", "EE" or "1E2E". If a basis of the half is not unitary, the error is [qgroup.ErrNotUnitary].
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

// Corep returns the corepresentation with a label, or else the one that holds the irrep of the half with that label or alias.
func (m *Group) Corep(label string, options ...qgroup.Option) (*Corep, error) {
	coreps, j, err := m.coreps(options)
	if err != nil {
		return nil, err
	}
	names := each.Map(coreps.List, func(c *innercorep.Corep) []string { return append([]string{c.Label}, c.Aliases...) })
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

// MustCorep is [Group.Corep] for a label in the source code. It panics on an error.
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

// Irreps returns the one or two irreps of the unitary half that c is made of.
func (c *Corep) Irreps() []*qgroup.Irrep {
	return each.Map(bridge.Inside(c).Irreps, bridge.Irrep)
}

// At returns the matrix of element x. It is empty if x is no element.
func (c *Corep) At(x int) qgroup.Matrix {
	m, _ := c.Rep().At(x)
	return m
}

// Units returns a basis over ℝ of the matrices that commute with c: 1 for the real type, 1 and I for
// the complex type, and 1, I, J and K for the quaternion type. They multiply like 1, i, j and k.
// For the complex type, I is i on the first of the irreps.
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

// Rep returns c as a general corepresentation.
func (c *Corep) Rep() *Rep {
	if inside := bridge.Inside(c); inside != nil {
		return (*Rep)(bridge.Wrap(&inside.Rep.Held))
	}
	return nil
}
