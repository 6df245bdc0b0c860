package format

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog/small"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/groups"
	"github.com/qgroup/qgroup/internal/read/text"
)

// parse is groups.Parse with the options of a call.
func parse[T any](r io.Reader, options []qgroup.Option, fromText func(*text.Scanner) (T, error), fromArrays func(*job.Job, []byte) (T, error)) (none T, err error) {
	if r == nil {
		return none, fmt.Errorf("%w: the reader is nil", qgroup.ErrInvalid)
	}
	return groups.Parse(bridge.Job(job.Defaults, options), r, fromText, fromArrays)
}

// ofArrays returns the reader of NumPy's files that makes something of their arrays.
func ofArrays[T any](take func(*groups.Arrays) (T, error)) func(*job.Job, []byte) (T, error) {
	return func(j *job.Job, data []byte) (none T, err error) {
		arrays, err := groups.ReadArrays(j, data)
		if err != nil {
			return none, err
		}
		return take(arrays)
	}
}

// ReadMatrices reads one matrix or several: as nested lists, plain rows or LaTeX, in the spellings
// of docs/input.md, or from an npy or npz file. Entries such as E(3)^2, Sqrt[3]/2 and
// exp(2*pi*i/3) stay exact, for package exact.
func ReadMatrices(r io.Reader, options ...qgroup.Option) ([]qgroup.Matrix, error) {
	read, err := parse(r, options, groups.Matrices, ofArrays((*groups.Arrays).Matrices))
	if err != nil {
		return nil, err
	}
	return each.Map(read, bridge.ExactMatrix), nil
}

// ReadPermutations reads permutations in cycle notation, counting from 1, such as "(1,2,3)(4,5), (1 2)",
// as lists of images, or as other programs write them. It returns them as [qgroup.FromPermutations] takes them.
func ReadPermutations(r io.Reader, options ...qgroup.Option) ([][]int, error) {
	return parse(r, options, groups.Permutations, ofArrays((*groups.Arrays).Permutations))
}

// An Input is all that a text or a name gives.
type Input struct {
	Group    *qgroup.Group
	Magnetic *corep.Group    // for a magnetic point group, or a file of corepresentations; Group is then its Base
	Irreps   []*qgroup.Irrep // the "irrep" sections of a group file
	Reps     []*qgroup.Rep   // the "rep" sections of a group file; each one's String is its label
	Summary  string          // one line for people, such as "2 permutations on 24 points: order 24"
	Warnings []string        // where the writer may have meant another reading
}

func magneticInput(m *corep.Group, source string) *Input {
	return &Input{Group: m.Base(), Magnetic: m, Summary: fmt.Sprintf("%s: %v, of order %d", source, m, m.Full().Order())}
}

func asInput(r *groups.Reading, err error) (*Input, error) {
	if err != nil {
		return nil, err
	}
	in := &Input{Group: bridge.Group(r.Group), Summary: r.String(), Warnings: r.Warnings}
	for _, irrep := range r.Irreps {
		in.Irreps = append(in.Irreps, bridge.Irrep(irrep))
	}
	for _, rep := range r.Reps {
		in.Reps = append(in.Reps, bridge.Rep(rep))
	}
	return in, nil
}

func groupOf(in *Input, err error) (*qgroup.Group, error) {
	if err != nil {
		return nil, err
	}
	if in.Magnetic != nil {
		return nil, fmt.Errorf("%w: %v has time reversal, which a Group cannot hold; see package corep, and Input.Magnetic", qgroup.ErrInvalid, in.Magnetic)
	}
	return in.Group, nil
}

// ReadGroup reads a group as a presentation, permutations, matrices, a Cayley table, a name, a group
// file with the user's own irreps, NumPy's arrays, or JSON. It tells them apart by itself, and
// where two readings remain, the error gives both. It runs no code. See docs/input.md.
//
// Like all readers here, it returns when its context is cancelled, and leaves behind a call of r that blocks.
func ReadGroup(r io.Reader, options ...qgroup.Option) (*qgroup.Group, error) {
	return groupOf(ReadInput(r, options...))
}

// ReadInput is [ReadGroup] with all else that the text gives.
func ReadInput(r io.Reader, options ...qgroup.Option) (*Input, error) {
	fromText := func(s *text.Scanner) (*Input, error) {
		if !groups.IsJSON(s.Source) {
			return readText(s)
		}
		read, err := readJSON(s)
		switch {
		case err != nil:
			return nil, err
		case read.magnetic != nil:
			return magneticInput((*corep.Group)(bridge.Wrap(&read.magnetic.Held)), "a JSON file"), nil
		}
		return asInput(&groups.Reading{Group: read.group, Summary: "a JSON file"}, nil)
	}
	return parse(r, options, fromText, ofArrays(func(arrays *groups.Arrays) (*Input, error) { return asInput(arrays.Group()) }))
}

// readText reads any text but JSON.
func readText(s *text.Scanner) (*Input, error) {
	reading, err := groups.Read(s, smallCatalog)
	in, err := asInput(reading, err)
	if err != nil || reading.Adapt == nil {
		return in, err
	}
	in, err = in.adapt(reading.Adapt.Text, reading.Adapt.Element, bridge.Options(s.Job))
	if err != nil {
		return nil, fmt.Errorf("adapt (%s): %w", reading.Adapt.Where, err)
	}
	return in, nil
}

// Load returns the group that a command line names: an entry of the catalog or a small group,
// a file for [ReadGroup], or else the text of a presentation, of cycles or of matrices.
// If a file has a name of the catalog, docs/input.md says which of the two is meant.
func Load(name string, options ...qgroup.Option) (*qgroup.Group, error) {
	return groupOf(LoadInput(name, options...))
}

// LoadInput is [Load] with all else that the name gives. It also takes the symbols of corep.Lookup.
func LoadInput(name string, options ...qgroup.Option) (*Input, error) {
	info, missing := os.Stat(name)
	// Programs rely on their files, so only the basic names go before one.
	isFile := func(s *core.Settings) { s.BasicNames = missing == nil && !info.IsDir() }
	g, unknown := small.Lookup(name, append(slices.Clip(options), isFile)...)
	if unknown == nil {
		inside, _ := bridge.OpenGroup(g) // it is not nil
		return asInput(groups.ByCatalog(name, inside), nil)
	}
	if missing != nil && !errors.Is(missing, fs.ErrPermission) {
		if folded := naming.Fold(name); strings.Contains(folded, "'") && errors.Is(unknown, qgroup.ErrNotFound) {
			m, err := corep.Lookup(name, options...)
			if err == nil {
				return magneticInput(m, "a magnetic point group"), nil
			}
			// Of a symbol, the other magnetic groups are the better neighbours.
			if strings.Trim(folded, "-12346m/'*.") == "" || !errors.Is(err, qgroup.ErrNotFound) && !groups.IsText(name) {
				return nil, err
			}
		}
		switch {
		case groups.IsText(name):
			return ReadInput(strings.NewReader(name), options...)
		case errors.Is(unknown, qgroup.ErrNotFound) && strings.ContainsAny(name, `./\`):
			return nil, fmt.Errorf("there is no such file, and %w", unknown)
		}
		return nil, groups.Unknown(name, unknown)
	}
	return fromFile(name, options, ReadInput)
}

// fromFile hands a file to a reader, and names it in errors.
func fromFile[T any](name string, options []qgroup.Option, read func(io.Reader, ...qgroup.Option) (*T, error)) (*T, error) {
	// Opening a named pipe waits for its writer.
	file, err := job.Await(bridge.Job(job.Defaults, options), func() (*os.File, error) { return os.Open(name) })
	if err != nil {
		return nil, err
	}
	defer file.Close()
	in, err := read(file, options...)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return in, nil
}

// smallCatalog returns a group that a file names.
var smallCatalog = bridge.Catalog(small.Lookup)
