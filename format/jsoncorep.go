package format

import (
	"fmt"
	"io"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/split"
)

// This file has what version 3 adds to a JSON file: time reversal and corepresentations.

// ReadCoreps is [ReadJSON] for a file that was written from tables of corepresentations.
func ReadCoreps(r io.Reader, options ...qgroup.Option) (*corep.Group, []*corep.CG, error) {
	read, err := parse(r, options, readJSON, nil)
	if err != nil {
		return nil, nil, err
	}
	if read.magnetic == nil {
		return nil, nil, fmt.Errorf("%w: the file has no corepresentations; ReadJSON reads it", qgroup.ErrInvalid)
	}
	products := each.Map(read.products, func(d *split.Decomposition) *corep.CG { return (*corep.CG)(&d.Handle) })
	return (*corep.Group)(bridge.Wrap(&read.magnetic.Held)), products, nil
}

func encodeReversal(m *innercorep.Group) *jsonReversal {
	out := &jsonReversal{Name: m.Title, Kind: "primed", Antiunitary: m.Flags(), Generators: []string{}}
	switch {
	case m.T == 0:
		out.Kind = "ordinary"
	case m.Full == m.Base:
		out.Kind = "flagged"
	case m.Half == m.Base:
		out.Kind, out.Square = "grey", m.Full.Mul(m.T, m.T)
	}
	for _, x := range m.Full.Generators {
		out.Generators = append(out.Generators, m.Full.Name(x))
	}
	return out
}

// decodeReversal makes the group again from its base, in the way that it was made.
func decodeReversal(j *job.Job, base *core.Group, in *jsonReversal) (*innercorep.Group, error) {
	var (
		m   *corep.Group
		err error
	)
	g, options := bridge.Group(base), bridge.Options(j)
	switch in.Kind {
	case "ordinary":
		m, err = corep.Ordinary(g, options...)
	case "flagged":
		m, err = corep.New(g, in.Antiunitary, options...)
	case "grey":
		m, err = corep.Grey(g, in.Square, options...)
	case "primed":
		m, err = corep.Lookup(in.Name, options...)
	default:
		err = damaged("there is no kind " + naming.Quote(in.Kind))
	}
	if err != nil {
		return nil, err
	}
	inside := bridge.Inside(m)
	inside.Title = in.Name
	if made := encodeReversal(inside); made.Kind != in.Kind || made.Square != in.Square || !slices.Equal(made.Antiunitary, in.Antiunitary) || !sameOperations(inside.Base, base) {
		return nil, damaged("it does not fit the group")
	}
	return inside, nil
}

// sameOperations reports whether the catalog's base of a named group is that of the file. Any other base is so anyway.
func sameOperations(made, stored *core.Group) bool {
	return made == stored || stored.Space() != nil && slices.EqualFunc(made.Space().Operations, stored.Space().Operations, action.Operation.Same)
}

// readCoreps adds the corepresentations and their products to the content of a file.
func (c *content) readCoreps(j *job.Job, file *jsonFile) error {
	m, err := decodeReversal(j, c.group, file.Group.Reversal)
	if err != nil {
		return fmt.Errorf("time reversal: %w", err)
	}
	specs, err := decodeReps(j, m.Full, "corepresentation", file.Coreps)
	if err != nil {
		return err
	}
	c.magnetic, err = m.WithCoreps(bridge.Step(j), specs)
	if err != nil {
		return err
	}
	coreps, err := c.magnetic.Coreps(bridge.Step(j))
	if err != nil {
		return err
	}
	if len(specs) != len(coreps.List) {
		return damaged(fmt.Sprintf("it has %d of the %d corepresentations", len(specs), len(coreps.List)))
	}
	family := storedFamily[*innercorep.Rep]{group: m.Full, given: c.magnetic.Given, recompute: recomputeCoreps, restore: restoreCoreps}
	for _, corep := range coreps.List {
		family.irreducible = append(family.irreducible, corep.Rep)
		family.targets = append(family.targets, corep)
	}
	c.products, err = family.decodeProducts(j, file)
	return err
}

// recomputeCoreps splits a product of corepresentations.
func recomputeCoreps(s *core.Settings, factors []*innercorep.Rep, in *jsonProduct) (*split.Decomposition, error) {
	product, err := innercorep.Kron(&s.Job, factors...)
	if err != nil {
		return nil, err
	}
	if in.isEmpty() {
		absent, err := absentCorep(s, product)
		if err != nil {
			return nil, err
		}
		s = s.For(absent)
	}
	c, err := product.Reduce(s)
	if err != nil {
		return nil, err
	}
	return &c.Decomposition, nil
}

// absentCorep returns a corepresentation that a product does not hold. Any such one explains a product without blocks.
func absentCorep(s *core.Settings, product *innercorep.Rep) (*innercorep.Corep, error) {
	series, err := product.Series(s)
	if err != nil {
		return nil, err
	}
	coreps, _ := product.Group.Coreps(s) // the series has found them
	for _, c := range coreps.List {
		if series.Count(c) == 0 {
			return c, nil
		}
	}
	return nil, damaged("the blocks belong to no corepresentation")
}

// restoreCoreps puts the stored floats into a product of corepresentations, if they are near the new ones and sealed.
func restoreCoreps(j *job.Job, d *split.Decomposition, stored dense.Matrix, sealed bool) error {
	u, err := d.Dense(j)
	if err != nil {
		return err
	}
	// The gauge may magnify the errors of the matrices by the inverse of its pivot, and a non-unitary basis keeps six digits.
	const perNoise, most = 1e4, 1e-2
	c := d.Origin.(*innercorep.CG)
	noise := c.Rep.Noise
	for _, t := range c.Series() {
		noise = max(noise, t.Target.Noise)
	}
	room := min(max(core.NonUnitaryAccuracy, perNoise*noise), most) * max(1, u.MaxAbs())
	if miss := dense.Distance(u, stored); !(miss <= room) {
		return offBy(d, miss)
	}
	// That room would hide an edit, so only a checksum vouches for the floats.
	if sealed {
		d.SetFloats(stored)
	}
	return nil
}
