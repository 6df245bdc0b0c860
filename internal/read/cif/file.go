package cif

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/crystal"
	"github.com/qgroup/qgroup/internal/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Crystal is what a file says of the symmetry.
type Crystal struct {
	Lattice    *euclid.Matrix // nil if it gives none
	Operations []crystal.Operation
}

var hasTags = text.Pattern(`(?im)^[ \t]*(loop_|data_|_[a-z])`)

// Read tells the three kinds of text apart.
func Read(s *text.Scanner) (*Crystal, error) {
	switch {
	case hasTags().MatchString(s.Rest()):
		return file(s)
	case arrayKey().MatchString(s.Rest()):
		return printedArrays(s)
	}
	ops, err := Triplets(s)
	return &Crystal{Operations: ops}, err
}

// The tags that matter, in lower case and with _ for the dot of newer dictionaries.
var (
	plainTags = []string{"_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz"}
	cellTags  = []string{"_cell_length_a", "_cell_length_b", "_cell_length_c", "_cell_angle_alpha", "_cell_angle_beta", "_cell_angle_gamma"}
)

const (
	magneticTag = "_space_group_symop_magn_operation_xyz"
	centringTag = "_space_group_symop_magn_centering_xyz"
)

// magnetic matches the many tags under which older programs put what an operation does to time or to a moment.
var magnetic = text.Pattern(`sym(op|metry).*(magn|reversal)|magn.*sym(op|metry)`)

func matters(tag string) bool {
	return slices.Contains(plainTags, tag) || slices.Contains(cellTags, tag) || magnetic().MatchString(tag)
}

// A token is a part of the text, without its quotes.
type token struct {
	from, to int
	isValue  bool
}

// A block has the values under each tag.
type block map[string][]token

// next returns the next token, or false at the end.
func next(s *text.Scanner) (token, bool) {
	for text.IsBlank(s.Peek()) || s.Peek() == '#' {
		if s.Next() == '#' {
			s.Pos += end(s.Rest(), "\n")
		}
	}
	from, rest := s.Pos, s.Rest()
	switch {
	case rest == "":
		return token{}, false
	case rest[0] == ';' && (from == 0 || s.Source[from-1] == '\n'):
		length := end(rest, "\n;")
		s.Pos += min(length+2, len(rest))
		return token{from + 1, from + length, true}, true
	case rest[0] == '\'' || rest[0] == '"':
		// A quote closes only before a blank.
		length := 1
		for length < len(rest) && rest[length] != '\n' && !(rest[length] == rest[0] && (length+1 == len(rest) || rest[length+1] <= ' ')) {
			length++
		}
		s.Pos += min(length+1, len(rest))
		return token{from + 1, from + length, true}, true
	}
	for s.Peek() != text.End && !text.IsBlank(s.Peek()) {
		s.Next()
	}
	word := strings.ToLower(s.Source[from:s.Pos])
	return token{from, s.Pos, word[0] != '_' && word != "loop_" && !strings.HasPrefix(word, "data_")}, true
}

// end returns where a mark is in a text, or else its length.
func end(text, mark string) int {
	before, _, _ := strings.Cut(text, mark)
	return len(before)
}

// blocks returns the data blocks, with the tags that matter.
func blocks(s *text.Scanner) ([]block, error) {
	all := []block{{}}
	var tags []string // those that the next values go to, in turn; "" for one that does not matter
	values, last := 0, token{}
	for count := 0; ; count++ {
		t, more := next(s)
		if err := s.Poll(count); err != nil {
			return nil, err
		}
		if t.isValue {
			if len(tags) > 0 && tags[values%len(tags)] != "" {
				b, tag := all[len(all)-1], tags[values%len(tags)]
				b[tag] = append(b[tag], t)
			}
			values++
			last = t
			continue
		}
		if values > 0 {
			if slices.ContainsFunc(tags, func(tag string) bool { return tag != "" }) && values%len(tags) != 0 {
				return nil, s.Invalid(last.from, "the last row of this loop is not complete; a value with blanks needs quotes")
			}
			tags, values = nil, 0
		}
		switch word := strings.ReplaceAll(strings.ToLower(s.Source[t.from:t.to]), ".", "_"); {
		case !more:
			return all, nil
		case word[0] == '_' && matters(word):
			tags = append(tags, word)
		case word[0] == '_':
			tags = append(tags, "")
		case word == "loop_":
			tags = nil
		default:
			all, tags = append(all, block{}), nil
		}
	}
}

// file reads the one data block that has operations.
func file(s *text.Scanner) (*Crystal, error) {
	all, err := blocks(s)
	if err != nil {
		return nil, err
	}
	var found *Crystal
	for _, b := range all {
		tags := append([]string{magneticTag}, plainTags...)
		i := slices.IndexFunc(tags, func(tag string) bool { return b[tag] != nil })
		if i < 0 {
			continue
		}
		if found != nil {
			return nil, s.Invalid(b[tags[i]][0].from, "a second data block lists operations; give one crystal at a time")
		}
		found, err = b.crystal(s, tags[i])
		if err != nil {
			return nil, err
		}
	}
	if found == nil {
		return nil, s.Invalid(0, "the file lists no operations under "+strings.Join(plainTags, " or ")+"; without them, give the symbol of the group in the place of the file")
	}
	return found, nil
}

func (b block) crystal(s *text.Scanner, tag string) (*Crystal, error) {
	ops, err := b.operations(s, tag)
	if err == nil && tag != magneticTag {
		err = b.reverse(s, ops)
	}
	if err != nil {
		return nil, err
	}
	centrings, err := b.operations(s, centringTag)
	if err != nil {
		return nil, err
	}
	if err := s.CheckOrder(float64(len(ops)) * float64(len(centrings))); err != nil {
		return nil, err
	}
	c := &Crystal{Operations: slices.Clone(ops)}
	for _, centring := range centrings {
		for _, op := range ops {
			c.Operations = append(c.Operations, centring.Mul(op))
		}
	}
	c.Lattice, err = b.cell(s)
	return c, err
}

// reverse gives plain operations the time reversal that stands in a column of its own. It refuses any other sign of magnetism.
func (b block) reverse(s *text.Scanner, ops []crystal.Operation) error {
	tags := slices.DeleteFunc(slices.Sorted(maps.Keys(b)), func(tag string) bool { return !magnetic().MatchString(tag) })
	if len(tags) == 0 {
		return nil
	}
	i := slices.IndexFunc(tags, func(tag string) bool { return strings.HasSuffix(tag, "reversal") })
	if i < 0 || len(b[tags[i]]) != len(ops) {
		return s.Invalid(b[tags[0]][0].from, tags[0]+" speaks of magnetism, but not of each operation's time reversal; list them under "+magneticTag)
	}
	for x, t := range b[tags[i]] {
		sign := strings.TrimPrefix(s.Source[t.from:t.to], "+")
		if sign != "1" && sign != "-1" {
			return s.Invalid(t.from, "this must be +1, or -1 for time reversal")
		}
		ops[x].Reversal = sign == "-1"
	}
	return nil
}

func (b block) operations(s *text.Scanner, tag string) (ops []crystal.Operation, err error) {
	for _, t := range b[tag] {
		part := s.Part(t.from, t.to)
		part.Skip()
		op, err := triplet(part)
		if err != nil {
			return nil, err
		}
		part.Skip()
		if part.Peek() != text.End {
			return nil, part.Unexpected("the end of the operation")
		}
		ops = append(ops, op)
	}
	return ops, nil
}

// cell returns the lattice, or nil if the block says nothing of it. An angle that is missing is a right one.
func (b block) cell(s *text.Scanner) (*euclid.Matrix, error) {
	values, place := []float64{0, 0, 0, 90, 90, 90}, -1
	for i, tag := range cellTags {
		for n, t := range b[tag] {
			digits, _, _ := strings.Cut(s.Source[t.from:t.to], "(") // the uncertainty follows
			value, err := strconv.ParseFloat(digits, 64)
			if err != nil || n > 0 || !(value > 0) || i >= 3 && value >= 180 {
				return nil, s.Invalid(t.from, tag+" must be one positive number, and an angle below 180")
			}
			values[i], place = value, t.from
		}
	}
	if place < 0 {
		return nil, nil
	}
	if i := slices.Index(values, 0); i >= 0 {
		return nil, s.Invalid(place, "the cell lacks "+cellTags[i])
	}
	lattice := crystal.FromParameters(euclid.Vector(values[:3]), euclid.Vector(values[3:]))
	if !(lattice[2][2] > 0) {
		return nil, s.Invalid(place, "no cell has these angles")
	}
	return &lattice, nil
}
