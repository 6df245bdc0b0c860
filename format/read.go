package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/core"
	"github.com/qgroup/qgroup/internal/hybrid"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/groups"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// parse decodes the text of r, and hands it to a reader. A read may block, and passes over
// a large text take a while, so the caller waits for all this only as long as its context lasts.
func parse[T any](r io.Reader, options []qgroup.Option, read func(*text.Scanner) (T, error)) (none T, err error) {
	if r == nil {
		return none, fmt.Errorf("%w: the reader is nil", qgroup.ErrInvalid)
	}
	j := bridge.Job(job.Defaults, options)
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
		groups.SkipTitle(s)
		return expr.NewParser(s).Matrices()
	})
	if err != nil {
		return nil, err
	}
	matrices := make([]qgroup.Matrix, len(read))
	for i, m := range read {
		matrices[i] = bridge.ExactMatrix(m)
	}
	return matrices, nil
}

// ReadPermutations reads permutations in cycle notation, counting from 1, such as
// "(1,2,3)(4,5), (1 2)". It returns them as [qgroup.FromPermutations] takes them.
func ReadPermutations(r io.Reader, options ...qgroup.Option) ([][]int, error) {
	return parse(r, options, func(s *text.Scanner) ([][]int, error) {
		groups.SkipTitle(s)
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
		case groups.IsJSON(s.Source):
			g, _, err := readJSON(s.Job, s)
			return g, err
		case groups.IsFile(s.Source):
			return groups.File(s.Job, s, lookup)
		}
		return groups.Plain(s.Job, s)
	})
	if err != nil {
		return nil, err
	}
	return bridge.Group(g), nil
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
		case groups.IsText(name):
			return ReadGroup(strings.NewReader(name), options...)
		case errors.Is(unknown, qgroup.ErrNotFound) && strings.ContainsAny(name, `./\`):
			return nil, fmt.Errorf("there is no such file, and %w", unknown)
		}
		return nil, unknown
	}
	// Opening a named pipe waits for its writer.
	file, err := job.Await(bridge.Job(job.Defaults, options), func() (*os.File, error) { return os.Open(name) })
	if err != nil {
		return nil, err
	}
	defer file.Close()
	g, err = ReadGroup(file, options...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return g, nil
}

// lookup returns a group of the catalog that a file names.
func lookup(j *job.Job, name string) (*core.Group, error) {
	g, err := catalog.Lookup(name, qgroup.WithContext(j.Ctx), qgroup.WithLimits(qgroup.Limits(j.Limits)))
	if err != nil {
		return nil, err
	}
	return bridge.OpenGroup(g)
}
