package format

import (
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/split/proof"
	"github.com/qgroup/qgroup/space"
)

// SpaceOperations returns the table of the operations in one cell of a space group. It shows each as a triplet, such as
// -y,x-y,z+1/3, with its name in the point group. A note gives the axes to which the labels refer.
func SpaceOperations(g *space.Group, options ...qgroup.Option) Table {
	inside := bridge.Inside(g)
	if inside == nil {
		return Table{}
	}
	return looseTable(inside.Limits, options, func(j *job.Job) (*sheet.Sheet, error) {
		return operationsSheet(j, inside), nil
	}).withShare(share{crystal: inside})
}

// operationsSheet returns the sheet of the operations of g. Its array has 13 numbers for each operation: the rotation
// row by row, the translation, and 1 if the operation reverses time.
func operationsSheet(j *job.Job, g *innerspace.Group) *sheet.Sheet {
	const translation, reversal = 9, 12 // the columns at which these start
	ops := g.Operations()
	numbers := dense.New(len(ops), reversal+1)
	var names []string
	for i, op := range ops {
		names = append(names, g.Name(op))
		for k := range 9 {
			numbers.Set(i, k, complex(float64(op.Rotation[k/3][k%3]), 0))
		}
		for k, shift := range op.Translation {
			numbers.Set(i, translation+k, complex(shift, 0))
		}
		if op.Reversal {
			numbers.Set(i, reversal, 1)
		}
	}
	s := sheet.Operations(j, fmt.Sprint("Operations of ", g), triplets(ops), names, numbers)
	s.LabelNote = g.LabelNote()
	return sheet.Mention(s, g)
}

func triplets(ops []innerspace.Operation) []string {
	return each.Map(ops, innerspace.Operation.String)
}

// conventions returns the note on the phase conventions that a reader needs in order to use the matrices or the
// characters of these irreps.
func conventions(irreps ...*innerspace.Irrep) string {
	note := "The lattice translation t is exp(-2πi k·t)."
	if slices.ContainsFunc(irreps, (*innerspace.Irrep).IsSpinor) {
		note += " On spinors, each operation turns by at most half a turn."
	}
	return note
}

// about records that some irreps occur in the sheet, and returns the sheet. LaTeX then sets their labels as
// mathematics, and a note says to which axes and wave vectors the labels refer.
func about(s *sheet.Sheet, irreps ...*innerspace.Irrep) *sheet.Sheet {
	s.LabelNote = irreps[0].Group.LabelNote(irreps...)
	return sheet.Mention(s, irreps...)
}

// spaceTable returns a loose table of one sheet, which build makes from the irreps. If there is no irrep, or if they
// are not all of one space group, it returns the zero Table.
func spaceTable(irreps []*space.Irrep, options []qgroup.Option,
	build func(*job.Job, []*innerspace.Irrep) (*sheet.Sheet, error)) Table {
	insides := bridge.InsideAll(irreps)
	if innerspace.CheckAlike(insides) != nil {
		return Table{}
	}
	return looseTable(insides[0].Group.Limits, options, func(j *job.Job) (*sheet.Sheet, error) {
		return build(j, insides)
	})
}

// SpaceCharacters returns the table of the characters of some small irreps, which must all belong to the same wave
// vector. The characters are given on one operation for each element of the little co-group, without time reversal,
// and are printed with a column for each irrep.
func SpaceCharacters(irreps []*space.Irrep, options ...qgroup.Option) Table {
	return spaceTable(irreps, options, func(j *job.Job, irreps []*innerspace.Irrep) (*sheet.Sheet, error) {
		if i := slices.IndexFunc(irreps, func(r *innerspace.Irrep) bool { return r.K != irreps[0].K }); i >= 0 {
			return nil, fmt.Errorf("%w: %v and %v are at different wave vectors",
				qgroup.ErrInvalid, irreps[0], irreps[i])
		}
		return smallCharacters(j, irreps), nil
	}).holdingIrreps(irreps...)
}

// smallCharacters returns the sheet of SpaceCharacters. Its operations are the coset leaders of the little group,
// modulo the lattice, that do not reverse time.
func smallCharacters(j *job.Job, irreps []*innerspace.Irrep) *sheet.Sheet {
	first := irreps[0]
	ops := slices.DeleteFunc(first.Little(), func(op innerspace.Operation) bool { return op.Reversal })
	title := fmt.Sprintf("Characters of %v at k = %s, whose little co-group is %s",
		first.Group, innerspace.Spell(first.K), first.LittleClass())
	labels := each.Map(irreps, func(r *innerspace.Irrep) string { return r.Label })
	value := func(r, x int) complex128 {
		character, _ := irreps[r].Character(ops[x]) // this cannot fail, since the operation is in the little group
		return character
	}
	exact := func(f *proof.Field, r, x int) cyclo.Number { return irreps[r].ExactCharacter(f, ops[x]) }
	s := sheet.ByElements(j, title, labels, triplets(ops), value, exact)
	s.Note = conventions(irreps...)
	return about(s, irreps...)
}

// SmallIrrep returns the table of the small irrep of r: the matrices of the generators of the little group, on the
// first arm of the star.
func SmallIrrep(r *space.Irrep, options ...qgroup.Option) Table { return spaceIrrep(r, false, options) }

// SpaceIrrep returns the table of the full irrep r: the matrices of the generators of the space group, on all arms of
// the star.
func SpaceIrrep(r *space.Irrep, options ...qgroup.Option) Table { return spaceIrrep(r, true, options) }

// spaceIrrep returns the table of SpaceIrrep if whole is true, and otherwise the table of SmallIrrep.
func spaceIrrep(irrep *space.Irrep, whole bool, options []qgroup.Option) Table {
	build := func(j *job.Job, irreps []*innerspace.Irrep) (*sheet.Sheet, error) {
		r, ops := irreps[0], irreps[0].Generators(whole)
		gens, reverses := make([]dense.Matrix, len(ops)), make([]bool, len(ops))
		for i, op := range ops {
			m, err := r.At(j, op, whole)
			if err != nil {
				return nil, err
			}
			gens[i], reverses[i] = m, op.Reversal
		}
		prove := func() ([]cyclo.Radical, error) { return r.ExactAt(j, ops, whole) }
		s := sheet.Generators(j, r.String(), gens[0].Rows, triplets(ops), reverses, gens, prove)
		s.Key, s.Title, s.Note = "small_irrep", fmt.Sprintf("Small irrep %v of %v", r, r.Group), conventions(r)
		if whole {
			s.Key, s.Title = "irrep", fmt.Sprintf("Irrep %v of %v", r, r.Group)
			s.Note = strings.TrimSpace(s.Note + " " + innerspace.ArmsNote(r))
		}
		return about(s, r), nil
	}
	return spaceTable([]*space.Irrep{irrep}, options, build).holdingIrreps(irrep)
}

// spaceMatrices is [MatricesOf] for a space group.
func spaceMatrices(r *innerspace.Rep, options []qgroup.Option) Table {
	if r == nil {
		return Table{}
	}
	return looseTable(r.Group.Limits, options, func(j *job.Job) (*sheet.Sheet, error) {
		ops := r.Group.Generators()
		elements, err := r.Group.Elements(ops)
		if err != nil {
			return nil, err
		}
		gens, err := r.Dense(j, elements)
		if err != nil {
			return nil, err
		}
		reverses := each.Map(ops, func(op innerspace.Operation) bool { return op.Reversal })
		prove := func() ([]cyclo.Radical, error) { return r.Prove(j, elements) }
		s := sheet.Generators(j, r.String(), r.Dim(), triplets(ops), reverses, gens, prove)
		s.Key, s.Title = "rep", fmt.Sprintf("Representation %v of %v", r, r.Group)
		s.Note = strings.TrimSpace(conventions(r.Irreps()...) + " " + r.BasisNote())
		s.LayOutMatrices(coefficients.Orbitals(r))
		s.LabelNote = innerspace.LabelNote([]*innerspace.Rep{r}, nil)
		return sheet.Mention(s, r), nil
	})
}

// distinct returns the irreps without any that directly follows one of the same name. The printed table would merge
// the two equal series into one line.
func distinct(irreps []*innerspace.Irrep) []*innerspace.Irrep {
	return slices.CompactFunc(slices.Clone(irreps), func(a, b *innerspace.Irrep) bool {
		return a.String() == b.String()
	})
}

// SpaceSeries returns the table of selection rules: the Clebsch–Gordan series of each irrep in a with each irrep in b.
// Neither list may be empty. JSON has no place for this table.
func SpaceSeries(a, b []*space.Irrep, options ...qgroup.Option) Table {
	if len(a) == 0 || len(b) == 0 {
		return Table{}
	}
	n := len(a)
	return spaceTable(slices.Concat(a, b), options, func(j *job.Job, irreps []*innerspace.Irrep) (*sheet.Sheet, error) {
		var list sheet.SeriesList
		shown := slices.Clone(irreps)
		for _, first := range distinct(irreps[:n]) {
			for _, second := range distinct(irreps[n:]) {
				product, _ := innerspace.Kron(first.Rep(), second.Rep()) // two irreps meet no limit
				series, err := product.Series(j, nil)
				if err != nil {
					return nil, err
				}
				sheet.AddSeries(&list, series, first, second)
				shown = append(shown, series.Targets()...)
			}
		}
		return about(list.Sheet(j, fmt.Sprint("Series of ", irreps[0].Group), 2), shown...), nil
	})
}

// Compatibility returns the table of compatibility relations. For each of the irreps, it lists the irreps at the wave
// vector k that [space.Irrep.Compatibility] finds. JSON has no place for this table.
func Compatibility(irreps []*space.Irrep, k [3]float64, options ...qgroup.Option) Table {
	return spaceTable(irreps, options, func(j *job.Job, irreps []*innerspace.Irrep) (*sheet.Sheet, error) {
		var list sheet.SeriesList
		shown := slices.Clone(irreps)
		for _, r := range distinct(irreps) {
			series, err := r.Compatibility(j, k)
			if err != nil {
				return nil, err
			}
			sheet.AddSeries(&list, series, r)
			shown = append(shown, series.Targets()...)
		}
		return about(list.Sheet(j, fmt.Sprint("Compatibility relations of ", irreps[0].Group), 1), shown...), nil
	})
}

// SpaceCG is [Coefficients] for a space group.
func SpaceCG(c *space.CG, options ...qgroup.Option) Table {
	return Coefficients(c, options...)
}
