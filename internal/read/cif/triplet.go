// Package cif reads the operations of a crystal: as triplets such as -y,x-y,z+1/3, from a CIF file, or from spglib's arrays.
// It also reads the atoms of an XYZ file.
//
// A CIF file is cut into tokens (token.go), which are gathered into data blocks of tagged values (block.go).
// The other files ask a block for its cell, for the operations that it lists, or for the group that it names.
package cif

import (
	"math"
	"strconv"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/read/text"
)

var serial = text.Pattern(`^(?:\(\d+\)[ \t]*|\d+[ \t]+)`)

// Triplets reads operations on lines of their own or between semicolons. Each may have quotes, and a number before it.
func Triplets(s *text.Scanner) (ops []innerspace.Operation, err error) {
	const quotes = `'"`
	for {
		s.Skip()
		if s.Peek() == text.End && ops != nil {
			return ops, nil
		}
		s.Match(serial())
		quoted := s.AcceptOne(quotes)
		op, err := triplet(s)
		if err != nil {
			return nil, err
		}
		ops = append(ops, op)
		if quoted && !s.AcceptOne(quotes) {
			return nil, s.Unexpected("the closing quote")
		}
		if !s.Skip() && !s.Accept(';') && !(quoted && s.Accept(',')) && s.Peek() != text.End {
			return nil, s.Unexpected("the end of the operation")
		}
		if err := s.Poll(len(ops)); err != nil {
			return nil, err
		}
	}
}

// wholeTriplet reads a text that is one triplet and nothing else.
func wholeTriplet(s *text.Scanner) (innerspace.Operation, error) {
	s.Skip()
	op, err := triplet(s)
	s.Skip()
	if err == nil && s.Peek() != text.End {
		return op, s.Unexpected("the end of the operation")
	}
	return op, err
}

// triplet reads three coordinates, and perhaps +1, or −1 for time reversal.
func triplet(s *text.Scanner) (op innerspace.Operation, err error) {
	for i := range 3 {
		if i > 0 && !accept(s, ",") {
			return op, s.Unexpected("a comma, as in -y,x-y,z+1/3")
		}
		op.Rotation[i], op.Translation[i], err = coordinate(s)
		if err != nil {
			return op, err
		}
	}
	if !accept(s, ",") {
		return op, nil
	}
	op.Reversal = accept(s, "-")
	if !op.Reversal {
		accept(s, "+")
	}
	if !accept(s, "1") {
		return op, s.Unexpected("+1, or -1 for time reversal")
	}
	return op, nil
}

// accept consumes one of some signs, if it comes next on this line.
func accept(s *text.Scanner, signs string) bool {
	skipBlanks(s)
	if !strings.ContainsRune(signs, s.Peek()) {
		return false
	}
	s.Next()
	return true
}

func skipBlanks(s *text.Scanner) { s.While(func(r rune) bool { return r != '\n' && text.IsBlank(r) }) }

// coordinate reads a sum of multiples of x, y and z, and of numbers.
func coordinate(s *text.Scanner) (row [3]int, shift float64, err error) {
	const largest = 1000
	for first := true; ; first = false {
		sign := 1.0
		switch {
		case accept(s, "-"):
			sign = -1
		case !accept(s, "+") && !first:
			return row, shift, nil
		}
		skipBlanks(s)
		start := s.Pos
		factor, err := number(s)
		if err != nil {
			return row, 0, err
		}
		hasNumber := s.Pos > start
		times := hasNumber && accept(s, "*")
		skipBlanks(s)
		axis := strings.IndexRune("xyzXYZ", s.Peek()) % 3
		switch {
		case axis < 0 && (times || !hasNumber):
			return row, 0, s.Unexpected("x, y, z or a number")
		case axis < 0:
			shift += sign * factor
		case factor != math.Round(factor) || factor+math.Abs(float64(row[axis])) > largest:
			return row, 0, s.Invalid(start, "the factor of a coordinate must be a small integer")
		default:
			s.Next()
			row[axis] += int(sign * factor)
		}
	}
}

// number reads a decimal or a fraction. If there is none, it returns 1.
func number(s *text.Scanner) (float64, error) {
	start, digits := s.Pos, s.Decimal()
	if digits == "" {
		return 1, nil
	}
	value, _ := strconv.ParseFloat(digits, 64) // too large a one is infinite
	if accept(s, "/") {
		skipBlanks(s)
		denominator, _ := strconv.ParseFloat(s.Decimal(), 64) // a missing one is 0
		value /= denominator
	}
	if math.IsInf(value, 0) || math.IsNaN(value) {
		return 0, s.Invalid(start, "this is no finite number")
	}
	return value, nil
}
