package sheet

import (
	"fmt"
	"slices"

	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/groupsum"
	"github.com/qgroup/qgroup/internal/model/ring"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// ofAverage returns a CG matrix that was found by averaging.
func ofAverage[S groupsum.Source](j *job.Job, c *groupsum.CG[S], description *coefficients.Matrix) *Sheet {
	s := &Sheet{Key: "cg", Job: j}
	s.setMatrix(hybrid.Sparse(c.U, j.Limits.ResultBytes))
	s.setCoefficients(description, func() ([]cyclo.Radical, error) { return c.Prove(j) })
	return s
}

func targets[S groupsum.Source](series groupsum.Series[S]) (list []S) {
	for _, t := range series {
		list = append(list, t.Target)
	}
	return list
}

// byElements returns characters that are no functions of the class. As an array it has a row for each irrep, and in print a column.
func byElements(j *job.Job, title string, irreps, elements []string, value func(r, x int) complex128, exact func(f *ring.Exact, r, x int) cyclo.Number) *Sheet {
	n := len(elements)
	s := &Sheet{Key: "characters", Title: title, Shape: []int{len(irreps), n}, Labels: elements, Job: j}
	s.Value = func(i int) complex128 { return value(i/n, i%n) }
	s.proveBy(func() ([]cyclo.Radical, error) {
		f, entries, floats := ring.NewExact(j), ring.New[cyclo.Number](len(irreps), n), dense.New(len(irreps), n)
		for i := 0; i < s.Size() && f.Err() == nil; i++ {
			entries.Data[i], floats.Data[i] = exact(f, i/n, i%n), s.Value(i)
		}
		return f.Proven(entries, floats)
	})
	s.Header = []string{"irrep", "element"}
	s.Records = func(yield func([]grid.Cell, int) bool) {
		for i := range s.Size() {
			if !yield(grid.Texts(irreps[i/n], elements[i%n]), i) {
				return
			}
		}
	}
	s.layout = func() *grid.Table {
		table := grid.Matrix(n, len(irreps)+1, func(x, column int) grid.Cell {
			if column == 0 {
				return grid.Cell{Text: elements[x]}
			}
			return s.cell((column-1)*n + x)
		})
		table.Head = [][]grid.Cell{append(grid.Texts("element"), grid.Texts(irreps...)...)}
		table.Rules, table.Keys = []int{1}, 1
		return table
	}
	return s
}

// TwistedCG returns one matrix that splits a projective representation.
func TwistedCG(j *job.Job, c *innerprojective.CG) *Sheet {
	return ofAverage(j, c, coefficients.OfTwisted(c)).mention(func(g glossary) { g.twisted(append(targets(c.Series), c.Factors...)...) })
}

// TwistedCharacters returns those of a factor system, on all elements.
func TwistedCharacters(j *job.Job, system *innerprojective.System) (*Sheet, error) {
	g, irreps := system.Group, system.Irreps
	if err := j.CheckEntries("the characters", float64(g.N)*float64(len(irreps))); err != nil {
		return nil, err
	}
	var labels []string
	for _, r := range irreps {
		labels = append(labels, r.Label)
	}
	value := func(r, x int) complex128 { return irreps[r].Character(x) }
	exact := func(f *ring.Exact, r, x int) cyclo.Number { return irreps[r].ExactCharacter(f, x) }
	s := byElements(j, fmt.Sprint("Characters of ", system), labels, names(g, arith.Below(g.N)), value, exact)
	return s.mention(func(known glossary) {
		known.twisted(irreps...)
		known.elements(g, s.Labels)
	}), nil
}

// TwistedRep returns the matrices of the generators.
func TwistedRep(j *job.Job, r *innerprojective.Rep) (*Sheet, error) {
	g, gens := r.System.Group, []dense.Matrix{}
	for _, x := range g.Generators {
		m, err := r.At(j, x)
		if err != nil {
			return nil, err
		}
		gens = append(gens, m)
	}
	s := &Sheet{Key: "irrep", Title: fmt.Sprintf("%v of %v", r, r.System), Job: j}
	s.setGenerators(names(g, g.Generators), r.Label, r.Dim(), gens)
	s.proveBy(func() ([]cyclo.Radical, error) { return r.ExactAt(j, g.Generators) })
	return s.mention(func(known glossary) {
		known.twisted(r)
		known.elements(g, s.Labels)
	}), nil
}

// TwistedSeries returns the series of all pairs a ≤ b of irreps.
func TwistedSeries(j *job.Job, system *innerprojective.System) (*Sheet, error) {
	var list namedSeries
	mentioned := slices.Clone(system.Irreps)
	for i, a := range system.Irreps {
		for _, b := range system.Irreps[i:] {
			series, err := innerprojective.Product(j, a, b)
			if err != nil {
				return nil, err
			}
			for _, t := range series {
				list.add(t.Count, a.Label, b.Label, t.Target.Label)
				mentioned = append(mentioned, t.Target)
			}
		}
	}
	s := list.sheet(j, fmt.Sprint("Series of ", system), 2)
	s.Note = coefficients.TargetsHave(system.Title + "·" + system.Title)
	return s.mention(func(g glossary) { g.twisted(mentioned...) }), nil
}
