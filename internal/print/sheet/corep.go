package sheet

import (
	"fmt"
	"slices"
	"strconv"

	innercorep "github.com/qgroup/qgroup/internal/family/corep"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// CorepCG returns one matrix that splits a corepresentation.
func CorepCG(j *job.Job, c *innercorep.CG) *Sheet {
	s := &Sheet{Key: "cg", CorepCG: c, Job: j}
	for _, f := range c.Rep.Parts() {
		if f.Corep == nil {
			s.Key = "cg"
			break
		}
		s.Key += "_" + strconv.Itoa(f.Corep.Index)
	}
	s.setMatrix(c.Matrix)
	s.setCoefficients(coefficients.OfCoreps(c), func() ([]cyclo.Radical, error) { return c.Prove(j) })
	s.Trivial = slices.ContainsFunc(c.Rep.Factors, func(f *innercorep.Rep) bool { return f.Corep != nil && f.Corep.Index == 0 })
	return s.mention(func(g glossary) {
		g.corep(c.Rep)
		for _, b := range c.Blocks {
			g.coreps(b.Corep)
		}
	})
}

// Corep returns the matrices of the generators in one corepresentation.
func Corep(j *job.Job, c *innercorep.Corep) (*Sheet, error) {
	gens, err := c.Generators(j)
	if err != nil {
		return nil, err
	}
	g := c.Group
	s := &Sheet{Key: "irrep_" + strconv.Itoa(c.Index), Title: fmt.Sprintf("Corepresentation %s of %v, of %v type", c.Label, g, c.Type), Job: j}
	s.setGenerators(names(g.Full, g.Full.Generators), c.Label, c.Dim(), gens)
	for i, antiunitary := range g.Flags() {
		if antiunitary {
			s.Labels[i] += " (antiunitary)"
		}
	}
	s.proveBy(func() ([]cyclo.Radical, error) {
		_, entries, err := c.ExactGenerators(j)
		return entries, err
	})
	return s.mention(func(known glossary) {
		known.coreps(c)
		known.magnetic(g)
		known.elements(g.Full, names(g.Full, g.Full.Generators))
	}), nil
}

// CorepSeries returns the series of all pairs a ≤ b.
func CorepSeries(j *job.Job, coreps *innercorep.Coreps) (*Sheet, error) {
	var labels []string
	for _, c := range coreps.List {
		labels = append(labels, c.Label)
	}
	return seriesOf(j, coreps.List[0].Group.Title, labels, mentionAll(coreps), func(terms []int32, a, b int) []int32 {
		for _, c := range coreps.Product(coreps.List[a], coreps.List[b]) {
			terms = append(terms, int32(a), int32(b), int32(c.Corep.Index), int32(c.Count))
		}
		return terms
	})
}

// CorepCharacters returns the characters on the unitary half, with the types.
func CorepCharacters(j *job.Job, coreps *innercorep.Coreps) *Sheet {
	rows := make([]character, len(coreps.List))
	for i, c := range coreps.List {
		rows[i] = character{c.Label, grid.Cell{Text: c.Type.String()}, c.Irreps}
	}
	g := coreps.List[0].Group
	return charactersOf(j, fmt.Sprintf("%v, on the classes of %v", g, g.Half), "type", rows).mention(mentionAll(coreps))
}

func mentionAll(coreps *innercorep.Coreps) func(glossary) {
	return func(g glossary) {
		g.coreps(coreps.List...)
		g.magnetic(coreps.List[0].Group)
	}
}
