package cif

import (
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Hall symbol, such as -P 2ac 2n, spells out generators, and so leaves no setting open. Its parts are:
//
//   - a minus, if there is an inversion at the origin;
//   - a letter for the lattice, which stands for its centrings;
//   - a word for each further generator;
//   - perhaps a change of basis in brackets.
//
// A word has a minus if the generator is improper, and then the order n of the rotation. Three optional parts follow:
// a digit m for a screw by m/n along the axis, the axis, and letters for translations that are added.
var (
	// The groups of hallSymbol and hallWord are those parts, in that order. Both patterns expect lower case.
	hallSymbol = text.Pattern(`^(-?) ?([pabcirf])([^()]*)(?:\((.*)\))?$`)
	hallWord   = text.Pattern(`^(-?)([12346])([1-5]?)([xyz'"*]?)([abcnuvwd]*)$`)

	// hallCentrings has, for each lattice letter but p, translations that generate its centrings.
	hallCentrings = map[string][]euclid.Vector{
		"a": {{0, 0.5, 0.5}}, "b": {{0.5, 0, 0.5}}, "c": {{0.5, 0.5, 0}}, "i": {{0.5, 0.5, 0.5}},
		"f": {{0, 0.5, 0.5}, {0.5, 0, 0.5}}, "r": {{2. / 3, 1. / 3, 1. / 3}},
	}
	// hallTranslations has the translation that each letter of a word adds.
	hallTranslations = map[rune]euclid.Vector{
		'a': {0.5, 0, 0}, 'b': {0, 0.5, 0}, 'c': {0, 0, 0.5}, 'n': {0.5, 0.5, 0.5},
		'u': {0.25, 0, 0}, 'v': {0, 0.25, 0}, 'w': {0, 0, 0.25}, 'd': {0.25, 0.25, 0.25},
	}
	// hallRotations has the rotations by their order and axis: about c, about the diagonals a−b (') and a+b (") across
	// c, and about a+b+c (*). Rotations about a and b come from those about c.
	hallRotations = map[string]string{
		"1": "x,y,z", "2": "-x,-y,z", "3": "-y,x-y,z", "4": "-y,x,z", "6": "x-y,x,z",
		"2'": "-y,-x,-z", `2"`: "y,x,-z", "3*": "z,x,y",
	}
)

// hall returns all operations of one cell for a Hall symbol. It returns nil if the text is no Hall symbol, or if its
// change of basis leads to a cell of another volume.
func (b *block) hall(symbol string) []innerspace.Operation {
	const mostWords = 4
	parts := hallSymbol().FindStringSubmatch(strings.ToLower(symbol))
	if parts == nil {
		return nil
	}
	isCentric, lattice, change := parts[1] != "", parts[2], parts[4]
	words := strings.FieldsFunc(parts[3], func(r rune) bool { return strings.ContainsRune(" _;", r) })
	if len(words) == 0 || len(words) > mostWords {
		return nil
	}
	gens := b.hallGenerators(words)
	if gens == nil {
		return nil
	}
	if isCentric {
		gens = append(gens, inversion)
	}
	for _, t := range hallCentrings[lattice] {
		gens = append(gens, translation(t))
	}
	ops := innerspace.Generate(gens)
	if change == "" {
		return ops
	}
	return b.inOtherBasis(ops, change)
}

var inversion = innerspace.Operation{Rotation: [3][3]int{{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}}}

// translation returns the operation that only translates by t.
func translation(t euclid.Vector) innerspace.Operation {
	return innerspace.Operation{Rotation: innerspace.Identity().Rotation, Translation: t}
}

// hallGenerators returns the operation of each word of a Hall symbol, or nil if some word is not valid.
func (b *block) hallGenerators(words []string) (gens []innerspace.Operation) {
	// previous is the order in the word before. along is 0, 1 or 2 for the last of a, b and c that was an axis, and
	// the diagonals ' and " lie across that axis.
	previous, along := "", 2
	for place, word := range words {
		parts := hallWord().FindStringSubmatch(word)
		if parts == nil {
			return nil
		}
		order, screw, axis := parts[2], parts[3], parts[4]
		if axis == "" {
			axis = impliedAxis(place, order, previous)
		}
		name := order + axis
		if i := strings.Index("xyz", axis); i >= 0 {
			name, along = order, i
		}
		aboutC, err := b.tripletOf(hallRotations[name])
		if err != nil || axis == "" || screw != "" && (name != order || screw >= order) {
			return nil
		}
		// The table has the rotation for the axis c. A cyclic permutation of the axes takes c to the axis along.
		var op innerspace.Operation
		for i := range 9 {
			op.Rotation[(i/3+along+1)%3][(i%3+along+1)%3] = aboutC.Rotation[i/3][i%3]
		}
		if parts[1] != "" {
			op = inversion.Mul(op)
		}
		if screw != "" {
			op.Translation[along] = float64(screw[0]-'0') / float64(order[0]-'0')
		}
		for _, letter := range parts[5] {
			op = translation(hallTranslations[letter]).Mul(op)
		}
		gens = append(gens, op)
		previous = order
	}
	return gens
}

// impliedAxis returns the axis of a word that names none, from its index among the words, its order, and the order in
// the word before it. It returns "" if no axis is implied.
func impliedAxis(place int, order, previous string) string {
	switch {
	case place == 0 || order == "1":
		return "z"
	case place == 1 && order == "2" && (previous == "2" || previous == "4"):
		return "x"
	case place == 1 && order == "2" && (previous == "3" || previous == "6"):
		return "'"
	case place == 2 && order == "3":
		return "*"
	}
	return ""
}

// inOtherBasis applies the change of basis that a Hall symbol has in brackets. That is a triplet, or a shift of the
// origin in twelfths, such as 0 0 1. It returns nil if the text is neither, or if the change alters the cell's volume.
func (b *block) inOtherBasis(ops []innerspace.Operation, written string) []innerspace.Operation {
	if shift := strings.Fields(written); len(shift) == 3 && !strings.Contains(written, ",") {
		written = shift[0] + "/12+x," + shift[1] + "/12+y," + shift[2] + "/12+z"
	}
	change, err := b.tripletOf(written)
	if err != nil {
		return nil
	}
	return innerspace.Conjugate(ops, change)
}
