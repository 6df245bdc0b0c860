package groups

import (
	"io"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cayley"
	"github.com/qgroup/qgroup/internal/read/numpy"
	"github.com/qgroup/qgroup/internal/read/text"
)

// Parse reads r to its end. It passes a file of NumPy to fromArrays, unless that is nil. It decodes anything else as
// text, and passes it to fromText. A read may block, and a large text takes a while, so Parse returns as soon as the
// job is cancelled.
func Parse[T any](
	j *job.Job, r io.Reader, fromText func(*text.Scanner) (T, error), fromArrays func(*job.Job, []byte) (T, error),
) (T, error) {
	return job.Await(j, func() (none T, err error) {
		data, err := text.Bytes(j, r)
		if err != nil {
			return none, err
		}
		if numpy.Starts(data) && fromArrays != nil {
			return fromArrays(j, data)
		}
		s, err := text.Decode(j, data)
		if err != nil {
			return none, err
		}
		return fromText(s)
	})
}

// Arrays are the matrices in a file of NumPy. They may stand for matrices, for lists of images or for a Cayley table.
type Arrays struct {
	*job.Job
	gens generators
}

// ReadArrays reads an npy or npz file. An array that holds one matrix gives it its name, if that could be the name of a
// generator, and is not one that NumPy chose, such as arr_0.
func ReadArrays(j *job.Job, data []byte) (*Arrays, error) {
	arrays, err := numpy.Read(j, data)
	if err != nil {
		return nil, err
	}
	a := &Arrays{j, generators{where: func() string { return "the arrays" }}}
	for _, array := range arrays {
		names := slices.Repeat([]string{""}, len(array.Matrices))
		s := text.Scanner{Source: array.Name, End: len(array.Name)}
		if len(names) == 1 && s.Name() == array.Name && !strings.HasPrefix(array.Name, "arr_") {
			names[0] = array.Name
		}
		a.gens.names = append(a.gens.names, names...)
		for _, m := range array.Matrices {
			a.gens.matrices = append(a.gens.matrices, hybrid.Wrap(m))
		}
	}
	return a, nil
}

// Group returns the group that the arrays generate, or whose Cayley table they are.
func (a *Arrays) Group() (*Reading, error) {
	// A lone 0 generates nothing, and is the table of the trivial group.
	if m := a.gens.matrices; len(m) == 1 && slices.Equal(m[0].Floats().Data, []complex128{0}) {
		return byTable(a.Job, cayley.Trivial())
	}
	return a.gens.group(a.Job, anyKind)
}

// Matrices returns all matrices of the arrays, as they are stored. It never fails.
func (a *Arrays) Matrices() ([]hybrid.Matrix, error) { return a.gens.matrices, nil }

// Permutations returns each row of the arrays as a list of images. The lists have one length, and count from 0.
func (a *Arrays) Permutations() ([][]int, error) { return a.gens.permutations(a.Job) }
