package format

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/bridge"
	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// writeJSON writes a line for the group, for each irrep and for each product, so that it holds only one at a time.
func writeJSON(w *bufio.Writer, tables []Table) error {
	t, err := subject(JSON, tables)
	if err != nil {
		return err
	}
	irreps, err := t.group.Irreps(t.job())
	if err != nil {
		return err
	}
	group := encodeGroup(t.group)
	if t.group.Namer != nil {
		group.Elements, err = t.group.Names(t.job())
		if err != nil {
			return err
		}
	}
	if t.magnetic != nil {
		group.Reversal = encodeReversal(t.magnetic)
	}
	sum := newChecksum()
	if err := put(t.job(), w, fmt.Sprintf("{\"format\": %q, \"version\": %d,\n\"group\": ", jsonFormat, group.version()), group, sum.group); err != nil {
		return err
	}
	targets, encodeProduct := len(irreps.List), t.encodeProduct
	if err := t.putReps(w, sum, "irreps", targets, func(i int) (*jsonRep, error) { return t.encodeRep(irreps.List[i].Rep) }); err != nil {
		return err
	}
	if t.magnetic != nil {
		coreps, err := t.magnetic.Coreps(t.settings())
		if err != nil {
			return err
		}
		targets, encodeProduct = len(coreps.List), t.encodeCorepProduct
		if err := t.putReps(w, sum, "coreps", targets, func(i int) (*jsonRep, error) { return t.encodeCorep(coreps.List[i].Rep) }); err != nil {
			return err
		}
	}
	w.WriteString(",\n\"products\": [")
	gap := "\n"
	products := slices.DeleteFunc(slices.Clone(tables), func(t Table) bool { return !t.products })
	err = sheetsOf(products).Each(w, true, func(s *sheet.Sheet) error {
		p, err := encodeProduct(s, targets)
		if err != nil {
			return err
		}
		err = put(s.Job, w, gap, p, sum.product)
		gap = ",\n"
		return err
	})
	if err == nil {
		fmt.Fprintf(w, "],\n\"checksum\": %q}\n", sum)
	}
	return err
}

// putReps writes a field that is a list of at least one representation.
func (t Table) putReps(w *bufio.Writer, sum checksum, field string, count int, encode func(i int) (*jsonRep, error)) error {
	gap := fmt.Sprintf(",\n%q: [\n", field)
	for i := range count {
		encoded, err := encode(i)
		if err == nil {
			err = put(t.job(), w, gap, encoded, sum.rep)
		}
		if err != nil {
			return err
		}
		gap = ",\n"
	}
	return w.WriteByte(']')
}

// put writes one value after some text, and adds it to the checksum.
func put[T *jsonGroup | *jsonRep | *jsonProduct](j *job.Job, w *bufio.Writer, before string, value T, add func(T)) error {
	encoded, err := job.Await(j, func() ([]byte, error) {
		add(value)
		return json.Marshal(value)
	})
	if err == nil {
		w.WriteString(before)
		_, err = w.Write(encoded)
	}
	return err
}

func encodeGroup(g *core.Group) *jsonGroup {
	out := &jsonGroup{Name: g.Title, Order: g.N, Adapted: g.Adapted, Generators: make([]jsonGenerator, len(g.Generators))}
	switch {
	case g.IsDouble():
		out.Space = "double"
	case g.Space() != nil:
		out.Space = "point"
	}
	for s, x := range g.Generators {
		gen := &out.Generators[s]
		gen.Name = g.GeneratorNames[s]
		gen.Products = g.Right(x)
		switch {
		case g.Points() != nil:
			gen.Permutation = g.Points().Generators[s]
		case g.HasUsersMatrices():
			m := encodeMatrix(g.Action.Matrices()[s], nil)
			gen.Matrix = &m
		case g.Space() != nil:
			op := g.Space().Operations[x]
			gen.Quaternion, gen.Improper = op.Quaternion[:], op.Improper
			gen.Spinor = encodeSpinor(g.Space().Spinors[s])
		}
	}
	return out
}

func encodeSpinor(spinor hybrid.Matrix) *jsonMatrix {
	m := encodeMatrix(spinor.Floats(), nil)
	for i := range 4 {
		r, ok := spinor.At(i/2, i%2).Exact()
		if !ok {
			m.Exact = nil
			break
		}
		m.Exact = append(m.Exact, spell.Of(r).Text())
	}
	return &m
}

func encodeMatrix(m dense.Matrix, form func(i int) spell.Number) jsonMatrix {
	out := jsonMatrix{Rows: m.Rows, Cols: m.Cols, Re: make([]float64, len(m.Data)), Im: make([]float64, len(m.Data))}
	for i, z := range m.Data {
		out.Re[i] = real(z)
		out.Im[i] = imag(z)
		if form != nil {
			out.Exact = append(out.Exact, form(i).Text)
		}
	}
	return out
}

func (t Table) encodeRep(r *core.Rep) (*jsonRep, error) {
	gens, err := r.Generators(t.job())
	if err != nil {
		return nil, err
	}
	out := newJSONRep(r.String(), r.Dim, gens)
	if r.Irrep != nil {
		out.Aliases, out.Components = r.Irrep.Aliases, bridge.Irrep(r.Irrep).Components()
	}
	if t.decimal {
		t.job().Use("decimal")
		return out, nil
	}
	proven, err := r.Exact(t.job())
	var forms []spell.Numbers
	if err == nil {
		forms, err = sheet.GeneratorForms(t.job(), r)
	}
	if errors.Is(err, proof.ErrInexact) {
		return out, nil
	}
	if err != nil {
		return nil, err
	}
	out.setExact(proven.Norms, proven.Generators, func(s, i int) spell.Number { return forms[s].At(i) })
	return out, nil
}

func newJSONRep(label string, dim int, gens []dense.Matrix) *jsonRep {
	r := &jsonRep{Label: label, Dim: dim, Matrices: []jsonMatrix{}}
	for _, m := range gens {
		r.Matrices = append(r.Matrices, encodeMatrix(m, nil))
	}
	return r
}

// setExact adds what proofs need, and the closed form of entry i of each matrix s.
func (r *jsonRep) setExact(norms []cyclo.Number, scaled []proof.Matrix, form func(s, i int) spell.Number) {
	spelled := func(numbers []cyclo.Number) (texts []string) {
		for _, x := range numbers {
			texts = append(texts, x.String())
		}
		return texts
	}
	r.Norms = spelled(norms)
	for s, m := range scaled {
		r.Scaled = append(r.Scaled, spelled(m.Data))
		for i := range m.Data {
			r.Matrices[s].Exact = append(r.Matrices[s].Exact, form(s, i).Text)
		}
	}
}

func (t Table) encodeProduct(s *sheet.Sheet, irreps int) (*jsonProduct, error) {
	c := s.CG
	if err := s.CheckDense(); err != nil {
		return nil, err
	}
	p := &jsonProduct{Title: s.Title, Coupled: c.Paths != nil, Blocks: encodeBlocks(c)}
	index := func(f *core.Rep) int {
		if f.Irrep == nil {
			return -1
		}
		return f.Irrep.Index
	}
	if err := addFactors(p, c.Rep.Parts(), irreps, index, t.encodeRep); err != nil {
		return nil, err
	}
	u, err := c.Dense(s.Job)
	if err != nil {
		return nil, err
	}
	p.Matrix = encodeMatrix(u, s.Form)
	return p, nil
}

// addFactors numbers those of a product. One without an index among the file's count of irreducible ones is stored, once, and numbered after them.
func addFactors[R *core.Rep | *innercorep.Rep](p *jsonProduct, factors []R, count int, index func(R) int, encode func(R) (*jsonRep, error)) error {
	var others []R
	for _, f := range factors {
		if i := index(f); i >= 0 {
			p.Factors = append(p.Factors, i)
			continue
		}
		if !slices.Contains(others, f) {
			encoded, err := encode(f)
			if err != nil {
				return err
			}
			others = append(others, f)
			p.Others = append(p.Others, *encoded)
		}
		p.Factors = append(p.Factors, count+slices.Index(others, f))
	}
	return nil
}

func encodeBlocks(c *core.CG) []jsonBlock {
	blocks := make([]jsonBlock, len(c.Blocks))
	for i, b := range c.Blocks {
		blocks[i] = jsonBlock{b.Irrep.Index, b.Irrep.Label, b.Copy, b.Column, b.Symmetry, nil}
		for k := 0; c.Paths != nil && k < len(c.Paths[i]); k++ {
			blocks[i].Path = append(blocks[i].Path, [2]int{c.Paths[i][k].Irrep.Index, c.Paths[i][k].Copy})
		}
	}
	return blocks
}
