package groups

import (
	"errors"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cayley"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// Plain reads a group without irreps.
func Plain(j *job.Job, s *text.Scanner) (*core.Group, error) {
	body := s.Part(s.Pos, s.End)
	SkipTitle(body)
	if err := body.CheckOpening(); err != nil {
		return nil, err
	}
	start := body.Rest()[:min(len(body.Rest()), 1<<12)]
	line, _, _ := strings.Cut(start, "\n")
	var read func(*job.Job, *text.Scanner) (*core.Group, error)
	cycles := patterns().cycles.MatchString(start)
	switch {
	case cycles:
		read = readCycles
	case patterns().presentation.MatchString(line):
		read = readPresentation
	case expr.HasMatrix(start):
		read = readMatrixGroup
	case strings.Contains(start, "FreeGroup"):
		return nil, body.Invalid(body.Pos, "GAP code is not run; write the presentation as <a, b | a^2, b^3, (a*b)^3>")
	default:
		return readTable(j, s)
	}
	// The elements of a table may have names such as (1,2), and its columns may be ruled.
	g, err := read(j, body)
	if (cycles && err == nil || errors.Is(err, job.ErrInvalid)) && !strings.Contains(start, "matrix}") && cayley.Plausible(s.Part(s.Pos, s.End)) {
		if table, tableErr := readTable(j, s); tableErr == nil || err != nil {
			return table, tableErr
		}
	}
	// A cancelled attempt at a table must not pass for one that failed.
	if err := j.Err(); err != nil {
		return nil, err
	}
	return g, err
}

// named gives the generators the names that the text assigned them to, if each has its own.
func named(g *core.Group, names []string) *core.Group {
	if len(names) == len(g.Generators) && len(slices.Compact(slices.Sorted(slices.Values(names)))) == len(names) {
		g.GeneratorNames = names
	}
	return g
}

func readPresentation(j *job.Job, s *text.Scanner) (*core.Group, error) {
	p, err := words.Parse(j, s)
	if err != nil {
		return nil, err
	}
	return core.FromPresentation(j, p)
}

func readCycles(j *job.Job, s *text.Scanner) (*core.Group, error) {
	gens, err := words.ParseCycles(s)
	if err != nil {
		return nil, err
	}
	g, err := core.FromPermutations(j, gens)
	if err != nil {
		return nil, err
	}
	return named(g, s.Assigned), nil
}

func readMatrixGroup(j *job.Job, s *text.Scanner) (*core.Group, error) {
	gens, err := expr.NewParser(s).Matrices()
	if err != nil {
		return nil, err
	}
	if table := cayley.FromMatrix(gens[0].Floats()); len(gens) == 1 && table != nil {
		return core.FromTable(j, table.Products, table.Name)
	}
	g, err := core.FromMatrices(j, hybrid.Floats(gens))
	if err != nil {
		return nil, err
	}
	return named(g, s.Assigned), nil
}

func readTable(j *job.Job, s *text.Scanner) (*core.Group, error) {
	table, err := cayley.Read(s)
	if err != nil {
		return nil, err
	}
	return core.FromTable(j, table.Products, table.Name)
}
