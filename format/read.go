package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/cayley"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// parse decodes the text of r, and hands it to a reader. A read may block, and passes over
// a large text take a while, so the caller waits for all this only as long as its context lasts.
func parse[T any](r io.Reader, options []qgroup.Option, read func(*text.Scanner) (T, error)) (none T, err error) {
	if r == nil {
		return none, fmt.Errorf("%w: the reader is nil", qgroup.ErrInvalid)
	}
	j := &core.Configure(job.Defaults, options).Job
	return job.Await(j, func() (none T, err error) {
		s, err := text.Read(j, r)
		if err != nil {
			return none, err
		}
		return read(s)
	})
}

// ReadMatrices reads one matrix or several, as nested lists in the spelling of GAP,
// Mathematica or NumPy, or as LaTeX. Entries such as E(3)^2, Sqrt[3]/2 and
// exp(2*pi*i/3) stay exact, for package exact.
func ReadMatrices(r io.Reader, options ...qgroup.Option) ([]qgroup.Matrix, error) {
	read, err := parse(r, options, func(s *text.Scanner) ([]hybrid.Matrix, error) {
		skipTitle(s)
		return expr.NewParser(s).Matrices()
	})
	if err != nil {
		return nil, err
	}
	matrices := make([]qgroup.Matrix, len(read))
	for i, m := range read {
		matrices[i] = qgroup.Matrix(m)
	}
	return matrices, nil
}

// ReadPermutations reads permutations in cycle notation, counting from 1, such as
// "(1,2,3)(4,5), (1 2)". It returns them as [qgroup.FromPermutations] takes them.
func ReadPermutations(r io.Reader, options ...qgroup.Option) ([][]int, error) {
	return parse(r, options, func(s *text.Scanner) ([][]int, error) {
		skipTitle(s)
		return words.ParseCycles(s)
	})
}

// ReadGroup reads a group as a presentation, permutations, matrices, a Cayley
// table, a group file with the user's own irreps, or JSON. It tells them apart by itself.
//
// Like all readers here, it returns when its context is cancelled, and leaves behind a call of r that blocks.
func ReadGroup(r io.Reader, options ...qgroup.Option) (*qgroup.Group, error) {
	g, err := parse(r, options, func(s *text.Scanner) (*core.Group, error) {
		switch {
		case patterns().json.MatchString(s.Source):
			g, _, err := readJSON(s.Job, s)
			return g, err
		case hasGroupKey(s.Source):
			return readGroupFile(s.Job, s, options)
		}
		return readPlain(s.Job, s)
	})
	if err != nil {
		return nil, err
	}
	return (*qgroup.Group)(&g.Ref), nil
}

// Load returns the group that a command line names: an entry of the catalog, or
// else a file for [ReadGroup], or else the text of a presentation, of cycles or of matrices.
func Load(name string, options ...qgroup.Option) (*qgroup.Group, error) {
	g, unknown := catalog.Lookup(name, options...)
	if unknown == nil {
		return g, nil
	}
	if _, err := os.Stat(name); err != nil && !errors.Is(err, fs.ErrPermission) {
		switch {
		case strings.ContainsAny(name, "|∣<⟨[{") || patterns().cycles.MatchString(name):
			return ReadGroup(strings.NewReader(name), options...)
		case errors.Is(unknown, qgroup.ErrNotFound) && strings.ContainsAny(name, `./\`):
			return nil, fmt.Errorf("there is no such file, and %w", unknown)
		}
		return nil, unknown
	}
	// Opening a named pipe waits for its writer.
	file, err := job.Await(&core.Configure(job.Defaults, options).Job, func() (*os.File, error) { return os.Open(name) })
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if g, err = ReadGroup(file, options...); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return g, nil
}

type patternSet struct{ json, key, mistypedKey, strayKey, cycles, presentation, notTitle *regexp.Regexp }

var patterns = sync.OnceValue(func() *patternSet {
	return &patternSet{
		json:         regexp.MustCompile(`^\s*\{\s*"`),
		key:          regexp.MustCompile(`^[ \t]*((?i)name|group|irrep)\b([^:]*):`),
		mistypedKey:  regexp.MustCompile(`^[ \t]*((?i)ir+eps?\b|\pL[^#|=]*:\s*$)`),
		strayKey:     regexp.MustCompile(`(?m)^\w+[ \t]*:|[=\[]`),
		cycles:       regexp.MustCompile(`^\s*(\w+\s*:?=\s*)?(Group\s*\(\s*)?([\[{<⟨]\s*)?\(\s*[0-9)]`),
		presentation: regexp.MustCompile(`^((\w+\s*:?=)?[\s$]*([<⟨〈‹]|\\(left\\)?langle)|[\pL][\pL\pN\pM_{}',; \t]*(\||∣|\\mid))`),
		notTitle:     regexp.MustCompile(`[|∣=<⟨]|(^|[^\pL\pN])\(\s*[0-9]+[, ]|^[\w.]+\s*[(\[]|[\[{*\\^]|^(?i:i|j|e|pi|omega|ω)\s*$`),
	}
})

// hasGroupKey reports whether a line starts with "group:". A pattern would take seconds on a large file.
func hasGroupKey(source string) bool {
	for line := range strings.Lines(source) {
		if line = strings.TrimLeft(line, " \t"); len(line) > 5 && strings.EqualFold(line[:5], "group") {
			if rest := strings.TrimLeft(line[5:], " \t"); strings.HasPrefix(rest, ":") && !strings.HasPrefix(rest, ":=") {
				return true
			}
		}
	}
	return false
}

// skipTitle passes over comments, and over the first few lines if they are plain words.
// A line that could be a generator, or a factor of one, is never a title.
func skipTitle(s *text.Scanner) {
	for range 4 {
		s.Skip()
		line, _, more := strings.Cut(s.Rest(), "\n")
		if !more || !unicode.IsLetter(s.Peek()) || len(line) > 400 || patterns().notTitle.MatchString(line) {
			return
		}
		s.Pos += len(line)
	}
	s.Skip()
}

// readPlain reads a group without irreps.
func readPlain(j *job.Job, s *text.Scanner) (*core.Group, error) {
	body := s.Part(s.Pos, s.End)
	skipTitle(body)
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
	if (cycles && err == nil || errors.Is(err, qgroup.ErrInvalid)) && !strings.Contains(start, "matrix}") && cayley.Plausible(s.Part(s.Pos, s.End)) {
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
