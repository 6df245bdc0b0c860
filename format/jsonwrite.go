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
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/print/spell"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/proof"
)

// inFileOf takes the loose table of a decomposition, and gives it the group that a JSON file of that decomposition
// holds. The table stays loose if JSON has no place for it: if it has Young tableaux, or if it belongs to a space group
// or a factor system.
func (t Table) inFileOf(d *split.Decomposition) Table {
	switch c := d.Origin.(type) {
	case *core.CG:
		t.group, t.loose = c.Rep.Group, d.Tableaux != nil
	case *innercorep.CG:
		t.group, t.magnetic, t.loose = c.Rep.Group.Base, c.Rep.Group, false
	}
	return t
}

// writeJSON writes the group of the tables, all its irreps, its corepresentations if it has time reversal, and the CG
// matrices among the tables. Each of these is encoded by itself and has a line of its own, so only one of them is in
// memory as JSON at a time. The checksum comes last.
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
	start := fmt.Sprintf("{\"format\": %q, \"version\": %d,\n\"group\": ", jsonFormat, group.version())
	if err := put(t.job(), w, start, group, sum.group); err != nil {
		return err
	}
	targets := len(irreps.List)
	if err := putReps(t, w, sum, "irreps", irreps.List); err != nil {
		return err
	}
	if t.magnetic != nil {
		coreps, err := t.magnetic.Coreps(t.settings())
		if err != nil {
			return err
		}
		targets = len(coreps.List)
		if err := putReps(t, w, sum, "coreps", coreps.List); err != nil {
			return err
		}
	}
	w.WriteString(",\n\"products\": [")
	gap := "\n"
	products := slices.DeleteFunc(slices.Clone(tables), func(t Table) bool { return !t.products })
	err = sheetsOf(products).Each(w, true, func(s *sheet.Sheet) error {
		p, err := t.encodeProduct(s, targets)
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

// putReps writes a field whose value is a list of representations, and adds them to the checksum. The list must not be
// empty.
func putReps[R storable](t Table, w *bufio.Writer, sum checksum, field string, list []R) error {
	gap := fmt.Sprintf(",\n%q: [\n", field)
	for _, r := range list {
		encoded, err := t.encodeRep(r)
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

// put writes the text before and then value as JSON. It calls add to enter the value in the checksum. Encoding a large
// value takes long, so put returns early if the job is cancelled.
func put[T *jsonGroup | *jsonRep | *jsonProduct](j *job.Job, w *bufio.Writer,
	before string, value T, add func(T)) error {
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

// encodeGroup encodes a group and what it acts on. The caller adds the names of the elements and time reversal.
func encodeGroup(g *core.Group) *jsonGroup {
	out := &jsonGroup{Name: g.Title, Order: g.N, Adapted: g.Adapted,
		Generators: make([]jsonGenerator, len(g.Generators))}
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

// encodeSpinor encodes the 2×2 matrix of a generator on spinors, with closed forms if all four entries are exact.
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

// encodeMatrix encodes m. The function form returns the closed form of m.Data[i], and is nil if there are none.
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

// A storable is a representation that a JSON file can hold: an ordinary representation or a corepresentation.
type storable interface {
	split.Rep
	Generators(j *job.Job) ([]dense.Matrix, error)
	ExactGenerators(j *job.Job) (proof.Generators, error)
}

// encodeRep encodes a representation. It includes the exact matrices, unless the table is decimal or the representation
// is not known exactly.
func (t Table) encodeRep(r storable) (*jsonRep, error) {
	j := t.job()
	gens, err := r.Generators(j)
	if err != nil {
		return nil, err
	}
	out := &jsonRep{Label: r.String(), Dim: r.Traits().Dim, Matrices: []jsonMatrix{}}
	for _, m := range gens {
		out.Matrices = append(out.Matrices, encodeMatrix(m, nil))
	}
	switch r := r.(type) {
	case *core.Irrep:
		out.Aliases, out.Components = r.Aliases, bridge.Irrep(r).Components()
	case *innercorep.Corep:
		out.Aliases = r.Aliases
	}
	if t.decimal {
		j.Use("decimal")
		return out, nil
	}
	if err := out.setExact(j, r); !errors.Is(err, proof.ErrInexact) {
		return out, err
	}
	return out, nil
}

// setExact adds the closed form of each entry of the matrices, and sets Norms and Scaled. After an error it has changed
// nothing.
func (out *jsonRep) setExact(j *job.Job, r storable) error {
	exact, err := r.ExactGenerators(j)
	if err != nil {
		return err
	}
	forms, err := spell.NewNumbers(j, exact.Entries)
	if err != nil {
		return err
	}
	out.Norms = each.Map(exact.Norms, cyclo.Number.String)
	for s, m := range exact.Scaled {
		out.Scaled = append(out.Scaled, each.Map(m.Data, cyclo.Number.String))
		for i := range m.Data {
			out.Matrices[s].Exact = append(out.Matrices[s].Exact, forms.At(s*len(m.Data)+i).Text)
		}
	}
	return nil
}

// encodeProduct encodes the CG matrix of a sheet. The argument irreducible is the number of the file's irreps, or of
// its corepresentations if it has any.
func (t Table) encodeProduct(s *sheet.Sheet, irreducible int) (*jsonProduct, error) {
	if err := s.CheckDense(); err != nil {
		return nil, err
	}
	d := s.Coefficients.Decomposition
	p := &jsonProduct{Title: s.Title, Coupled: d.Paths != nil, Blocks: encodeBlocks(d)}
	// A factor that is not on that list is stored with the product, once, and is numbered after the list.
	var others []split.Rep
	for _, f := range d.Factors {
		if i := f.Traits().Index; i >= 0 {
			p.Factors = append(p.Factors, i)
			continue
		}
		if !slices.Contains(others, f) {
			encoded, err := t.encodeRep(f.(storable))
			if err != nil {
				return nil, err
			}
			others = append(others, f)
			p.Others = append(p.Others, *encoded)
		}
		p.Factors = append(p.Factors, irreducible+slices.Index(others, f))
	}
	u, err := d.Dense(s.Job)
	if err != nil {
		return nil, err
	}
	p.Matrix = encodeMatrix(u, s.Form)
	return p, nil
}

// encodeBlocks encodes the blocks of a decomposition. The reader uses it too, to compare new blocks with stored ones.
func encodeBlocks(d *split.Decomposition) []jsonBlock {
	blocks := make([]jsonBlock, len(d.Blocks))
	for i, b := range d.Blocks {
		blocks[i] = jsonBlock{b.Target.Traits().Index, b.Target.String(), b.Copy, b.Column, b.Symmetry, nil}
		for k := 0; d.Paths != nil && k < len(d.Paths[i]); k++ {
			step := d.Paths[i][k]
			blocks[i].Path = append(blocks[i].Path, [2]int{step.Target.Traits().Index, step.Copy})
		}
	}
	return blocks
}
