package cif

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/read/text"
)

// Atoms reads an XYZ file: a count, a comment, and lines with a name and three coordinates first.
// Without the count, each line has three coordinates, and perhaps a name before them.
func Atoms(s *text.Scanner) (positions [][3]float64, err error) {
	s.Skip()
	first, rest, _ := strings.Cut(s.Rest(), "\n")
	count, uncounted := strconv.Atoi(strings.TrimSpace(first))
	if uncounted == nil {
		s.Pos = min(len(s.Source), s.Pos+len(first)+1+end(rest, "\n"))
	}
	for s.Skip(); s.Peek() != text.End; s.Skip() {
		line := s.Rest()[:end(s.Rest(), "\n")]
		fields := strings.Fields(strings.NewReplacer(",", " ", "−", "-").Replace(line[:end(line, "#")]))
		if len(fields) == 4 || uncounted == nil && len(fields) > 4 {
			fields = fields[1:4]
		}
		position, ok := coordinates(fields)
		if !ok {
			return nil, s.Invalid(s.Pos, "an atom takes three finite coordinates, after at most one name")
		}
		positions = append(positions, position)
		s.Pos += len(line)
		if err := s.Poll(len(positions)); err != nil {
			return nil, err
		}
	}
	if positions == nil {
		return nil, s.Unexpected("an atom")
	}
	if uncounted == nil && count != len(positions) {
		return nil, s.Invalid(0, fmt.Sprintf("the file promises %d atoms, and has %d after its line of comment", count, len(positions)))
	}
	return positions, nil
}

func coordinates(fields []string) (position [3]float64, ok bool) {
	if len(fields) != 3 {
		return position, false
	}
	for i, field := range fields {
		x, err := strconv.ParseFloat(field, 64)
		if err != nil || math.IsNaN(x) || math.IsInf(x, 0) {
			return position, false
		}
		position[i] = x
	}
	return position, true
}
