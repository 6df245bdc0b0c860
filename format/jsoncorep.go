package format

import (
	"errors"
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
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split/proof"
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
	products := make([]*corep.CG, len(read.corepProducts))
	for i, c := range read.corepProducts {
		products[i] = (*corep.CG)(bridge.Wrap(&c.Held))
	}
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

func (t Table) encodeCorep(r *innercorep.Rep) (*jsonRep, error) {
	j := t.job()
	gens, err := r.Generators(j)
	if err != nil {
		return nil, err
	}
	out := newJSONRep(r.String(), r.Dim(), gens)
	if r.Corep != nil {
		out.Aliases = r.Corep.Aliases
	}
	if t.decimal {
		return out, nil
	}
	scaled, entries, err := r.ExactGenerators(j)
	if errors.Is(err, proof.ErrInexact) || len(gens) == 0 {
		return out, nil
	}
	if err != nil {
		return nil, err
	}
	forms, err := spell.NewNumbers(j, entries)
	if err != nil {
		return nil, err
	}
	proven, err := r.Exact(j)
	if err != nil {
		return nil, err
	}
	out.setExact(proven.Norms, scaled, func(s, i int) spell.Number { return forms.At(s*r.Dim()*r.Dim() + i) })
	return out, nil
}

func (t Table) encodeCorepProduct(s *sheet.Sheet, coreps int) (*jsonProduct, error) {
	c := s.CorepCG
	if err := s.CheckDense(); err != nil {
		return nil, err
	}
	p := &jsonProduct{Title: s.Title, Blocks: encodeCorepBlocks(c)}
	index := func(f *innercorep.Rep) int {
		if f.Corep == nil {
			return -1
		}
		return f.Corep.Index
	}
	if err := addFactors(p, c.Rep.Parts(), coreps, index, t.encodeCorep); err != nil {
		return nil, err
	}
	u, err := sparse.Expand(s.Job, "the CG matrix", c.U)
	if err != nil {
		return nil, err
	}
	p.Matrix = encodeMatrix(u, s.Form)
	return p, nil
}

func encodeCorepBlocks(c *innercorep.CG) []jsonBlock {
	blocks := make([]jsonBlock, len(c.Blocks))
	for i, b := range c.Blocks {
		blocks[i] = jsonBlock{b.Corep.Index, b.Corep.Label, b.Copy, b.Column, b.Symmetry, nil}
	}
	return blocks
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
	for i := range file.Products {
		product, err := decodeCorepProduct(j, coreps.List, &file.Products[i], file.Checksum != "")
		if err != nil {
			return fmt.Errorf("product %d: %w", i, err)
		}
		c.corepProducts = append(c.corepProducts, product)
	}
	return nil
}

// decodeCorepProduct computes the product again, and holds the stored one against that.
func decodeCorepProduct(j *job.Job, coreps []*innercorep.Corep, in *jsonProduct, sealed bool) (*innercorep.CG, error) {
	product, err := decodeCorepFactors(j, coreps, in, sealed)
	if err != nil {
		return nil, err
	}
	stored, err := decodeMatrix(j, &in.Matrix, product.Dim(), in.Matrix.Cols)
	if err != nil {
		return nil, err
	}
	s := bridge.Step(j)
	if in.Matrix.Cols < product.Dim() {
		target, err := onlyTarget(j, coreps, product, in.Blocks)
		if err != nil {
			return nil, err
		}
		s = s.For(target.Irreps[0])
	}
	c, err := product.Reduce(s)
	if err != nil {
		return nil, err
	}
	u, err := sparse.Expand(j, "the CG matrix", c.U)
	if err != nil {
		return nil, err
	}
	title := func() string { return naming.Quote(coefficients.OfCoreps(c).Title()) }
	if in.Coupled || u.Cols != in.Matrix.Cols || !sameBlocks(encodeCorepBlocks(c), in.Blocks) {
		return nil, damaged("the blocks are not those of " + title())
	}
	// The gauge may magnify the errors of the matrices by the inverse of its pivot, and a non-unitary basis keeps six digits.
	const perNoise, most = 1e4, 1e-2
	noise := product.Noise
	for _, t := range c.Series() {
		noise = max(noise, t.Corep.Noise)
	}
	room := min(max(core.NonUnitaryAccuracy, perNoise*noise), most) * max(1, u.MaxAbs())
	if miss := dense.Distance(u, stored.Floats()); !(miss <= room) {
		return nil, damaged(fmt.Sprintf("the matrix of %s is off by %.2g", title(), miss))
	}
	// That room would hide an edit, so only a checksum vouches for the floats.
	if sealed {
		c.SetFloats(stored.Floats())
	}
	return c, nil
}

// decodeCorepFactors returns the product of the factors, which are irreducible or else stored with it.
func decodeCorepFactors(j *job.Job, coreps []*innercorep.Corep, in *jsonProduct, sealed bool) (*innercorep.Rep, error) {
	var all, factors []*innercorep.Rep
	for _, c := range coreps {
		all = append(all, c.Rep)
	}
	m := coreps[0].Group
	specs, err := decodeReps(j, m.Full, "factor", in.Others)
	if err != nil {
		return nil, err
	}
	for _, spec := range specs {
		spec.Derived = sealed
		r, err := m.Given(j, spec)
		if err != nil {
			return nil, err
		}
		all = append(all, r)
	}
	for _, i := range in.Factors {
		if i < 0 || i >= len(all) {
			return nil, damaged(fmt.Sprintf("there is no factor %d", i))
		}
		factors = append(factors, all[i])
	}
	if err := innercorep.CheckAlike(factors); err != nil {
		return nil, err
	}
	return innercorep.Kron(j, factors...)
}

// onlyTarget returns the corepresentation of some blocks. If there are none, any will do that does not occur.
func onlyTarget(j *job.Job, coreps []*innercorep.Corep, product *innercorep.Rep, blocks []jsonBlock) (*innercorep.Corep, error) {
	series, err := product.Series(bridge.Step(j))
	if err != nil {
		return nil, err
	}
	for _, c := range coreps {
		occurs := slices.ContainsFunc(series, func(t innercorep.Term) bool { return t.Corep == c })
		if len(blocks) == 0 && !occurs || len(blocks) > 0 && blocks[0].Irrep == c.Index {
			return c, nil
		}
	}
	return nil, damaged("the blocks belong to no corepresentation")
}
