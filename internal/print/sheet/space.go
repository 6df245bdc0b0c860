package sheet

import (
	"fmt"
	"slices"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/ring"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
	"github.com/qgroup/qgroup/internal/print/typeset"
)

func triplets(ops []innerspace.Operation) (names []string) {
	for _, op := range ops {
		names = append(names, op.String())
	}
	return names
}

// Operations returns those of one cell. As an array, each is the rows of its rotation, its translation, and 1 for time reversal.
func Operations(j *job.Job, g *innerspace.Group) *Sheet {
	const numbers = 13
	s := &Sheet{Key: "operations", Title: fmt.Sprint("Operations of ", g), Shape: []int{len(g.Operations), numbers}, Labels: triplets(g.Operations), Job: j}
	s.LabelNote = g.LabelNote()
	s.Value = func(i int) complex128 {
		switch op, k := g.Operations[i/numbers], i%numbers; {
		case k < 9:
			return complex(float64(op.Rotation[k/3][k%3]), 0)
		case k < 12:
			return complex(op.Translation[k-9], 0)
		case op.Reversal:
			return 1
		}
		return 0
	}
	s.Header = []string{"operation", "entry"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.Size() {
			if s.Value(i) != 0 && !yield([]grid.Cell{{Text: s.Labels[i/numbers]}, grid.Integer(i%numbers + 1)}, i) {
				return
			}
		}
	}
	rows := func(yield func([]grid.Cell) bool) {
		for i, op := range g.Operations {
			if !yield(grid.Texts(s.Labels[i], g.Name(op))) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		return &grid.Table{Head: [][]grid.Cell{grid.Texts("operation", "name")}, Body: rows, Rules: []int{1}, Keys: 1, Ragged: 1}
	}
	return s.mention(func(known glossary) {
		known.spaceGroup(g)
		for i, op := range g.Operations {
			known.name(s.Labels[i], false, typeset.Element)
			known.name(g.Name(op), false, typeset.Element)
		}
	})
}

// conventions returns what the matrices of some irreps leave unsaid.
func conventions(irreps ...*innerspace.Irrep) string {
	note := "The lattice translation t is exp(-2πi k·t)."
	if slices.ContainsFunc(irreps, (*innerspace.Irrep).IsSpinor) {
		note += " On spinors, each operation turns by at most half a turn."
	}
	return note
}

// about records the irreps that occur in a sheet, so that it typesets their labels and says what those refer to.
func (s *Sheet) about(irreps ...*innerspace.Irrep) *Sheet {
	s.LabelNote = irreps[0].Group.LabelNote(irreps...)
	return s.mention(func(g glossary) { g.spaceIrreps(irreps...) })
}

// SmallCharacters returns those of some irreps at one wave vector, on the leaders without time reversal.
func SmallCharacters(j *job.Job, irreps []*innerspace.Irrep) *Sheet {
	first := irreps[0]
	ops := slices.DeleteFunc(first.Little(), func(op innerspace.Operation) bool { return op.Reversal })
	title := fmt.Sprintf("Characters of %v at k = %s, whose little co-group is %s", first.Group, innerspace.Spell(first.K), first.LittleClass())
	var labels []string
	for _, r := range irreps {
		labels = append(labels, r.Label)
	}
	s := byElements(j, title, labels, triplets(ops), func(r, x int) complex128 {
		value, _ := irreps[r].Character(ops[x]) // it is of the little group
		return value
	}, func(f *ring.Exact, r, x int) cyclo.Number { return irreps[r].ExactCharacter(f, ops[x]) })
	s.Note = conventions(irreps...)
	return s.about(irreps...)
}

// SpaceIrrep returns the matrices of generators on the whole star, or on the first arm alone.
func SpaceIrrep(j *job.Job, r *innerspace.Irrep, whole bool) (*Sheet, error) {
	ops, gens := r.Generators(whole), []dense.Matrix{}
	for _, op := range ops {
		m, err := r.At(j, op, whole)
		if err != nil {
			return nil, err
		}
		gens = append(gens, m)
	}
	s := &Sheet{Key: "small_irrep", Title: fmt.Sprintf("Small irrep %v of %v", r, r.Group), Note: conventions(r), Job: j}
	if whole {
		s.Key, s.Title = "irrep", fmt.Sprintf("Irrep %v of %v", r, r.Group)
		s.Note = strings.TrimSpace(s.Note + " " + coefficients.Arms([]*innerspace.Irrep{r}))
	}
	s.setGenerators(triplets(ops), r.String(), gens[0].Rows, gens)
	for i, op := range ops {
		if op.Reversal {
			s.Labels[i] += " (antiunitary)"
		}
	}
	s.proveBy(func() ([]cyclo.Radical, error) { return r.ExactAt(j, ops, whole) })
	return s.about(r), nil
}

// SpaceCG returns one matrix that splits a product over two stars.
func SpaceCG(j *job.Job, c *innerspace.CG) *Sheet {
	s := ofAverage(j, c, coefficients.OfStars(c))
	return s.about(slices.Concat(c.Factors, targets(c.Series))...)
}

// distinct leaves out an irrep that follows itself, whose two rows would print as one.
func distinct(irreps []*innerspace.Irrep) []*innerspace.Irrep {
	return slices.CompactFunc(slices.Clone(irreps), func(a, b *innerspace.Irrep) bool { return a.String() == b.String() })
}

// SpaceSeries returns the series of each irrep of one list with each of another.
func SpaceSeries(j *job.Job, first, second []*innerspace.Irrep) (*Sheet, error) {
	var list namedSeries
	mentioned := slices.Concat(first, second)
	for _, a := range distinct(first) {
		for _, b := range distinct(second) {
			series, err := innerspace.Product(j, a, b)
			if err != nil {
				return nil, err
			}
			for _, t := range series {
				list.add(t.Count, a.String(), b.String(), t.Target.String())
				mentioned = append(mentioned, t.Target)
			}
		}
	}
	return list.sheet(j, fmt.Sprint("Series of ", first[0].Group), 2).about(mentioned...), nil
}

// Compatibility returns what some irreps split into on the way to a wave vector.
func Compatibility(j *job.Job, irreps []*innerspace.Irrep, k euclid.Vector) (*Sheet, error) {
	var list namedSeries
	mentioned := slices.Clone(irreps)
	for _, r := range distinct(irreps) {
		series, err := r.Compatibility(j, k)
		if err != nil {
			return nil, err
		}
		for _, t := range series {
			list.add(t.Count, r.String(), t.Target.String())
			mentioned = append(mentioned, t.Target)
		}
	}
	return list.sheet(j, fmt.Sprint("Compatibility relations of ", irreps[0].Group), 1).about(mentioned...), nil
}
