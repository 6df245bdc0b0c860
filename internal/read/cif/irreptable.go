package cif

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A file of the Python package irreptables has the characters of one space group at its special points:
//
//	SG=4
//	name=P21
//	nsym=2
//	spinor=False
//	symmetries=
//	 1 0 0  0 1 0  0 0  1   0 0   0        a rotation, row by row, and a translation
//	-1 0 0  0 1 0  0 0 -1   0 0.5 0        with spin, the four entries of the 2×2 matrix follow
//	kpoint Z : 0 0.5 0 : 1 2               a name, a wave vector, and the numbers of the operations that keep it
//	Z1 1   1 1   0 0.5                     a label, a dimension, and the characters
//
// A list of complex numbers has their moduli, which may be negative, and then perhaps their phases in units of π.

// IrrepTable reads a file of the package irreptables.
func IrrepTable(s *text.Scanner) (*innerspace.Table, error) {
	t := &innerspace.Table{}
	var point *innerspace.Row // the wave vector and the operations of the rows that follow
	for s.Skip(); s.Peek() != text.End; s.Skip() {
		pos, written := s.Pos, restOfLine(s)
		key, value, isHeader := strings.Cut(written, "=")
		l := nextLine(s)
		var flaw string
		switch {
		case isHeader && strings.TrimSpace(key) == "SG":
			t.Number, _ = strconv.Atoi(strings.TrimSpace(value)) // anything but a number is refused below
		case isHeader || len(l.fields) == 0:
			// The other headers only repeat what the operations say.
		case t.Number == 0:
			flaw = "a table of the package irreptables starts with the number of its group, as in SG=221"
		case l.fields[0] == "kpoint":
			point, flaw = tablePoint(written, len(t.Operations))
		case point == nil:
			flaw = addTableOperation(t, l.numbers, len(l.fields))
		default:
			flaw = addTableRow(t, *point, l.fields)
		}
		if flaw != "" {
			return nil, s.Invalid(pos, flaw)
		}
		if err := s.Poll(len(t.Rows)); err != nil {
			return nil, err
		}
	}
	if t.Rows == nil {
		return nil, s.Unexpected("a kpoint and its irreps")
	}
	return t, nil
}

// isIntegerUpTo reports whether x is an integer that is at most limit in size.
func isIntegerUpTo(x, limit float64) bool { return x == math.Round(x) && math.Abs(x) <= limit }

// polar returns n complex numbers, given their moduli and perhaps their phases. It returns nil for any other count.
func polar(numbers []float64, n int) (values []complex128) {
	if len(numbers) != n && len(numbers) != 2*n {
		return nil
	}
	phases := slices.Concat(numbers[n:], make([]float64, n))
	for i, modulus := range numbers[:n] {
		values = append(values, complex(modulus, 0)*ring.Phase(phases[i]/2))
	}
	return values
}

// addTableOperation adds the operation on a line with some number of fields. It returns a flaw, or else "".
func addTableOperation(t *innerspace.Table, numbers []float64, fields int) (flaw string) {
	const scalar, spinor = 12, 20
	hasSpin := fields == spinor
	if len(numbers) != fields || fields != scalar && !hasSpin || len(t.Operations) > 0 && hasSpin != (t.Spins != nil) {
		return fmt.Sprintf("each operation takes %d numbers, or with spin %d", scalar, spinor)
	}
	if slices.ContainsFunc(numbers[:9], func(x float64) bool { return !isIntegerUpTo(x, 1) }) {
		return "a rotation in a standard setting has the entries 0, 1 and -1"
	}
	rotation := euclid.Matrix{[3]float64(numbers), [3]float64(numbers[3:]), [3]float64(numbers[6:])}
	t.Operations = append(t.Operations, innerspace.Rational(rotation, 1, euclid.Vector(numbers[9:]), false))
	if hasSpin {
		m := polar(numbers[scalar:], 4)
		quaternion := [4]float64{real(m[0]), -imag(m[1]), -real(m[1]), -imag(m[0])}
		t.Spins = append(t.Spins, action.Operation{Quaternion: quaternion, Spinor: true})
	}
	return ""
}

// tablePoint reads a line that starts with kpoint, in a table with some number of operations.
func tablePoint(written string, operations int) (point *innerspace.Row, flaw string) {
	flaw = fmt.Sprintf("a kpoint takes a name, three coordinates and operations from 1 to %d, "+
		"as in kpoint X : 0 0.5 0 : 1 2", operations)
	parts := strings.Split(written[:end(written, "#")], ":")
	if len(parts) != 3 {
		return nil, flaw
	}
	k, indices := leadingNumbers(strings.Fields(parts[1])), leadingNumbers(strings.Fields(parts[2]))
	if len(k) != 3 || indices == nil || len(indices) != len(strings.Fields(parts[2])) {
		return nil, flaw
	}
	point = &innerspace.Row{K: euclid.Vector(k)}
	for _, index := range indices {
		if index < 1 || !isIntegerUpTo(index, float64(operations)) {
			return nil, flaw
		}
		point.Operations = append(point.Operations, int(index)-1)
	}
	return point, ""
}

// addTableRow adds an irrep at a point, given the fields of its line. It returns a flaw, or else "".
func addTableRow(t *innerspace.Table, row innerspace.Row, fields []string) (flaw string) {
	// No table has more rows than this, and each row costs a search.
	const mostRows = 1000
	numbers := leadingNumbers(fields[1:])
	if len(numbers) > 1 && len(numbers) == len(fields)-1 {
		row.Characters = polar(numbers[1:], len(row.Operations))
	}
	row.Label = fields[0]
	switch {
	case row.Characters == nil:
		const usage = "an irrep takes a label, a dimension, %d characters and perhaps their phases"
		return fmt.Sprintf(usage, len(row.Operations))
	case slices.ContainsFunc(t.Rows, func(other innerspace.Row) bool { return other.Label == row.Label }):
		return "an earlier irrep has this label"
	case len(t.Rows) == mostRows:
		return fmt.Sprintf("a table has at most %d irreps", mostRows)
	}
	t.Rows = append(t.Rows, row)
	return ""
}
