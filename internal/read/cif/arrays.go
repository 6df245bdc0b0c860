package cif

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/numpy"
	"github.com/qgroup/qgroup/internal/read/text"
)

var (
	// arrayKey matches the name of an array that is read, up to its first bracket, as in "rotations": [ or
	// rotations=array([. Its group is the name.
	arrayKey = text.Pattern(`(?i)\b(rotations?|translations?|time_?reversals?|lattice)['"]?` +
		`\s*[:=]\s*(?:(?:np\.|numpy\.)?array\(\s*)?\[`)
	// truth matches true or false in any case. Its group is empty for false.
	truth = text.Pattern(`^(?i:(true)|false)`)
)

// An arrays value holds the entries of each of spglib's arrays under its key, flattened row by row. So operation i has
// the entries 9i to 9i+8 of "rotation", 3i to 3i+2 of "translation", and i of "timereversal".
type arrays map[string][]float64

// key returns the name of an array in lower case, without underscores and without a final s. It accepts many spellings
// on purpose: if the time reversals were overlooked, the operations would still form a group, but the wrong one.
func key(name string) string {
	return strings.TrimSuffix(strings.ReplaceAll(strings.ToLower(name), "_", ""), "s")
}

// isArrayName reports whether an array of an npz file is one that is read. The std_lattice and primitive_lattice of a
// dataset are not, since the rotations act in the cell that spglib was given, and those are other cells.
func isArrayName(name string) bool {
	return slices.Contains([]string{"rotation", "translation", "timereversal", "lattice"}, key(name))
}

// printedArrays reads spglib's arrays from JSON, or as Python prints them. It searches for their names, and ignores all
// text between them.
func printedArrays(s *text.Scanner) (*Crystal, error) {
	found := arrays{}
	for {
		at := arrayKey().FindStringSubmatchIndex(s.Rest())
		if at == nil {
			return found.crystal()
		}
		name := s.Rest()[at[2]:at[3]]
		if _, twice := found[key(name)]; twice {
			return nil, s.Invalid(s.Pos+at[0], name+" stands here a second time; give one crystal at a time")
		}
		s.Pos += at[1]
		values, err := entries(s)
		if err != nil {
			return nil, err
		}
		found[key(name)] = values
	}
}

// entries reads nested lists, whose first opening bracket has been consumed, and returns all their numbers in order.
func entries(s *text.Scanner) (values []float64, err error) {
	for depth := 1; depth > 0; {
		switch {
		case s.Accept('['):
			depth++
		case s.Accept(']'):
			depth--
		case s.Accept(','):
		default:
			value, err := entry(s)
			if err != nil {
				return nil, err
			}
			values = append(values, value)
		}
	}
	return values, s.Err()
}

// entry reads one number of an array. It returns 1 for true and 0 for false.
func entry(s *text.Scanner) (float64, error) {
	s.Skip()
	if match := s.Match(truth()); match != nil {
		return float64(min(1, len(match[1]))), nil
	}
	sign := ""
	if s.Accept('-') {
		sign = "-"
	}
	start, digits := s.Pos, s.Decimal()
	if digits == "" && s.Peek() == '.' {
		return 0, s.Invalid(start,
			"NumPy has left entries out here; print the arrays with tolist(), or save them with savez")
	}
	value, err := strconv.ParseFloat(sign+digits, 64)
	if err != nil {
		s.Pos = start
		return 0, s.Unexpected("a finite number")
	}
	return value, nil
}

// FromArchive reads spglib's arrays from an npz file, which may hold a whole dataset.
func FromArchive(j *job.Job, data []byte) (*Crystal, error) {
	list, err := numpy.ReadSome(j, data, isArrayName)
	if err != nil {
		return nil, err
	}
	found := arrays{}
	for _, a := range list {
		for _, m := range a.Matrices {
			for _, v := range m.Data {
				if imag(v) != 0 {
					return nil, fmt.Errorf("%w: the array %q is not real", job.ErrInvalid, a.Name)
				}
				found[key(a.Name)] = append(found[key(a.Name)], real(v))
			}
		}
	}
	if found["rotation"] == nil {
		return nil, fmt.Errorf("%w: the npz file has no array named rotations; "+
			"save a dataset with savez(file, **dataset)", job.ErrInvalid)
	}
	return found.crystal()
}

// crystal checks the sizes and the entries of the arrays, and converts them to operations and a lattice.
// The time reversals and the lattice may be missing.
func (a arrays) crystal() (*Crystal, error) {
	const largest = 1000
	rotations, translations, reversals := a["rotation"], a["translation"], a["timereversal"]
	n := len(rotations) / 9
	if n == 0 || len(rotations) != 9*n || len(translations) != 3*n || reversals != nil && len(reversals) != n {
		return nil, fmt.Errorf("%w: rotations, translations and time_reversals have %d, %d and %d entries, "+
			"but each operation takes 9, 3, and 1 or none",
			job.ErrInvalid, len(rotations), len(translations), len(reversals))
	}
	c := &Crystal{Operations: make([]innerspace.Operation, n)}
	for i := range c.Operations {
		op := &c.Operations[i]
		for k, v := range rotations[9*i:][:9] {
			if v != math.Round(v) || math.Abs(v) > largest {
				return nil, fmt.Errorf(
					"%w: rotation %d has the entry %v; in fractional coordinates they are small integers",
					job.ErrInvalid, i, v)
			}
			op.Rotation[k/3][k%3] = int(v)
		}
		op.Translation = [3]float64(translations[3*i:])
		if reversals != nil && reversals[i] != 0 && reversals[i] != 1 {
			return nil, fmt.Errorf("%w: time reversal %d is %v, but must be true or false, or else 1 or 0",
				job.ErrInvalid, i, reversals[i])
		}
		op.Reversal = reversals != nil && reversals[i] == 1
	}
	switch rows, given := a["lattice"]; {
	case len(rows) == 9:
		c.Lattice = &euclid.Matrix{[3]float64(rows), [3]float64(rows[3:]), [3]float64(rows[6:])}
	case given:
		return nil, fmt.Errorf("%w: the lattice has %d entries, and not three rows of three", job.ErrInvalid, len(rows))
	}
	return c, nil
}
