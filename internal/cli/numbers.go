package cli

import (
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
)

// stdin is the input that the file name - stands for.
var stdin io.Reader = os.Stdin

// load returns byName(name), or the result of read on standard input if the name is -.
func load[T any](
	name string, byName func(string, ...qgroup.Option) (T, error), read func(io.Reader, ...qgroup.Option) (T, error),
	options []qgroup.Option,
) (T, error) {
	if name == "-" {
		return read(stdin, options...)
	}
	return byName(name, options...)
}

// fromFile applies read to the named file, or to standard input if the name is -. If the file cannot be opened and the
// name contains a comma, the name itself is taken for the text, so that a matrix can be typed on the command line.
func fromFile[T any](
	name string, options []qgroup.Option, read func(io.Reader, ...qgroup.Option) (T, error),
) (value T, err error) {
	if name == "-" {
		return read(stdin, options...)
	}
	file, err := os.Open(name)
	switch {
	case err == nil:
		defer file.Close()
		value, err = read(file, options...)
	case strings.Contains(name, ","):
		value, err = read(strings.NewReader(name), options...)
	default:
		return value, err
	}
	if err != nil {
		return value, fmt.Errorf("%s: %w", name, err)
	}
	return value, nil
}

// spatial reads real 3×3 matrices from a file or a text, as fromFile does. It returns them twice: as floats, and as
// they were typed, with their exact values.
func spatial(name string, options []qgroup.Option) (floats [][3][3]float64, typed []qgroup.Matrix, err error) {
	typed, err = fromFile(name, options, format.ReadMatrices)
	if err != nil {
		return nil, nil, err
	}
	for i, m := range typed {
		rows, ok := realRows(m)
		if !ok || len(rows) != 3 {
			return nil, nil, fmt.Errorf("%s: matrix %d is not real and of size 3×3", name, i)
		}
		floats = append(floats, [3][3]float64(rows))
	}
	return floats, typed, nil
}

// realRows returns the rows of m, and reports whether m is real and has three columns.
func realRows(m qgroup.Matrix) (rows [][3]float64, ok bool) {
	n, cols := m.Dims()
	rows, ok = make([][3]float64, n), cols == 3
	for e := range m.NonZero() {
		ok = ok && imag(e.Value) == 0
		rows[e.Row][e.Column%3] = real(e.Value)
	}
	return rows, ok
}

// vector reads three numbers such as 0,0,1/2, perhaps in brackets.
func vector(text string, options []qgroup.Option) ([3]float64, error) {
	bare := strings.TrimSpace(text)
	if n := len(bare); n > 1 && strings.Contains("() []", bare[:1]+bare[n-1:]) {
		bare = bare[1 : n-1]
	}
	matrices, err := format.ReadMatrices(strings.NewReader("[["+bare+"]]"), options...)
	if err == nil && len(matrices) == 1 {
		if rows, ok := realRows(matrices[0]); ok && len(rows) == 1 {
			return rows[0], nil
		}
	}
	return [3]float64{}, fmt.Errorf("%q is no vector such as 0,0,1/2", text)
}

// withAxes parses the value of -axes, which is z or z:x for two vectors, and passes them to apply. A missing x is
// passed as the zero vector.
func withAxes[G any](
	apply func(z, x [3]float64, options ...qgroup.Option) (*G, error), text string, options []qgroup.Option,
) (*G, error) {
	var axes [2][3]float64
	for i, part := range strings.SplitN(text, ":", 2) {
		v, err := vector(part, options)
		if err != nil {
			return nil, fmt.Errorf("-axes takes z or z:x, as in 0,0,1:1,1,0: %w", err)
		}
		axes[i] = v
	}
	return apply(axes[0], axes[1], options...)
}
