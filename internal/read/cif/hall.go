package cif

import (
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Hall symbol, such as -P 2ac 2n, spells out generators, and so leaves no setting open. It has a minus if there is
// an inversion at the origin, a letter for the lattice, a word for each further generator, and perhaps a change of
// basis in brackets. A word has a minus if it is improper, its order, its screw, its axis and its translations.
var (
	hallSymbol = text.Pattern(`^(-?) ?([pabcirf])([^()]*)(?:\((.*)\))?$`)
	hallWord   = text.Pattern(`^(-?)([12346])([1-5]?)([xyz'"*]?)([abcnuvwd]*)$`)

	hallCentrings = map[string][]euclid.Vector{
		"a": {{0, 0.5, 0.5}}, "b": {{0.5, 0, 0.5}}, "c": {{0.5, 0.5, 0}}, "i": {{0.5, 0.5, 0.5}},
		"f": {{0, 0.5, 0.5}, {0.5, 0, 0.5}}, "r": {{2. / 3, 1. / 3, 1. / 3}},
	}
	hallTranslations = map[rune]euclid.Vector{
		'a': {0.5, 0, 0}, 'b': {0, 0.5, 0}, 'c': {0, 0, 0.5}, 'n': {0.5, 0.5, 0.5},
		'u': {0.25, 0, 0}, 'v': {0, 0.25, 0}, 'w': {0, 0, 0.25}, 'd': {0.25, 0.25, 0.25},
	}
	// hallRotations has the rotations about c, about the diagonals a−b and a+b across it, and about a+b+c.
	hallRotations = map[string]string{
		"1": "x,y,z", "2": "-x,-y,z", "3": "-y,x-y,z", "4": "-y,x,z", "6": "x-y,x,z",
		"2'": "-y,-x,-z", `2"`: "y,x,-z", "3*": "z,x,y",
	}
)

// hall returns all operations of one cell for a Hall symbol, or nil if the text is none.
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

func translation(t euclid.Vector) innerspace.Operation {
	return innerspace.Operation{Rotation: innerspace.Identity().Rotation, Translation: t}
}

// hallGenerators returns the operation of each word, or nil if a word has none.
func (b *block) hallGenerators(words []string) (gens []innerspace.Operation) {
	previous, along := "", 2 // the order of the word before, and the last of a, b and c that was an axis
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
		// A cyclic change of the axes takes c to the axis that is meant.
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

// impliedAxis returns the axis of a word that names none, from its place and the order of the word before it.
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

// inOtherBasis conjugates operations by a triplet, or by a shift in twelfths such as 0 0 1.
// It returns nil unless the change keeps the volume of the cell.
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
