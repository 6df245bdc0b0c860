package cif

import (
	"math"
	"slices"
	"strings"

	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/text"
)

// The keys of the magnetic dictionary. The older files of Bilbao and ISOTROPY differ only in where the dot stands.
const (
	magneticKey   = "_space_group_symop_magn_operation_xyz"
	centringKey   = "_space_group_symop_magn_centering_xyz"
	ogCentringKey = "_space_group_symop_magn_og_centering_xyz"
	ogWaveKey     = "_space_group_magn_og_wavevector_kxkykz"
)

// operationKeys has the keys under which a block may list its operations, in the order in which they are tried.
// The magnetic lists come first, since a file may also list the operations without their time reversal.
var operationKeys = []string{
	magneticKey, "_magnetic_space_group_symop_operation_xyz",
	"_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz",
}

// Programs have spelled the magnetic tags in many ways. These patterns match whole families, so that a spelling
// that is not read is noticed.
var (
	// magneticTag matches a key that speaks of magnetic symmetry.
	magneticTag = text.Pattern(`(symop|symmetry|space_group).*(magn|reversal|time_?rev|mxmymz|_spin)|` +
		`magn.*(symop|symmetry|space_group)`)
	// remarkTag matches a column beside a list of operations that does not change the group.
	remarkTag = text.Pattern(`(_id|_description|_mxmymz)$`)
	// modulatedTag matches a key of a modulated structure. That has a superspace group, which some tags call ssg.
	modulatedTag = text.Pattern(`^_(space_group|symmetry).*_ssg(_|$)|superspace|` +
		`^_cell_(modulation_dimension|wave_vector_[xyz])|^_atom_site_.*fourier`)
)

// isMagnetic reports whether the tag of an item speaks of magnetic symmetry.
func isMagnetic(it *item) bool { return magneticTag().MatchString(it.key) }

// refuseMagnetic returns the error for a magnetic item in a block that does not say which operations reverse time.
func (b *block) refuseMagnetic(it *item) error {
	return b.refuse(it, "speaks of magnetism, but the block does not give each operation's time reversal; "+
		"list the operations as in x,y,z,+1 under _space_group_symop_magn_operation.xyz")
}

// modulation returns an item which shows that the block's structure is modulated, or nil if there is none.
// An item whose values are all zero shows nothing.
func (b *block) modulation() *item {
	isNotZero := func(t token) bool { return t.isStated() && strings.Trim(t.text, "0.") != "" }
	return b.find(func(it *item) bool {
		return modulatedTag().MatchString(it.key) && slices.ContainsFunc(it.values(), isNotZero)
	})
}

// checkPeriodic refuses a modulated structure, unless the block lists the operations of its mean structure.
// A modulated structure that is also magnetic is always refused, since the modulation changes the magnetic group.
func (b *block) checkPeriodic() error {
	it := b.modulation()
	if it == nil || b.get(operationKeys...) != nil && b.find(isMagnetic) == nil {
		return nil
	}
	return b.refuse(it, "belongs to a modulated structure, whose superspace group is no space group; "+
		"give the mean structure or a supercell")
}

// A listing is one list of operations from a block, such as the magnetic operations or the centrings.
type listing struct {
	ops      []innerspace.Operation
	isSigned []bool  // for each operation, whether the file states if it reverses time
	sources  []*item // the items that were read: the triplets, and perhaps a column of time reversals
}

// listedOperations returns all operations of one cell: those of the item list, and their products with every magnetic
// centring. The result may have repeats.
func (b *block) listedOperations(list *item) ([]innerspace.Operation, error) {
	main, err := b.listing(list)
	if err != nil {
		return nil, err
	}
	centrings, err := b.listing(b.get(centringKey))
	if err != nil {
		return nil, err
	}
	ogCentrings, err := b.ogCentrings()
	if err != nil {
		return nil, err
	}
	read := slices.Concat(main.sources, centrings.sources, ogCentrings.sources)
	if err := b.checkAllRead(read, list, slices.Contains(main.isSigned, true)); err != nil {
		return nil, err
	}
	ops := main.ops
	for _, translations := range [][]innerspace.Operation{centrings.ops, ogCentrings.ops} {
		if err := b.CheckOrder(float64(len(ops)) * float64(len(translations))); err != nil {
			return nil, err
		}
		uncentred := slices.Clone(ops)
		for _, translation := range translations {
			for _, op := range uncentred {
				ops = append(ops, translation.Mul(op))
			}
		}
	}
	return ops, b.checkOGWave(ops)
}

// checkAllRead refuses a magnetic item that was not read and may change the group. It is given the items that were
// read, and the main list of operations. isSigned says that some operation of that list has a sign for time reversal,
// be it +1 or −1.
//
// If one has, only an unknown list of operations or an unknown OG wave vector (see ogCentrings) is refused. Otherwise a
// magnetic symbol or any other magnetic item is refused too, since the operations alone may give the wrong group.
func (b *block) checkAllRead(read []*item, list *item, isSigned bool) error {
	for _, it := range b.items {
		isList := strings.Contains(it.key, "symop") || strings.Contains(it.key, "equiv_pos")
		isList = isList || strings.Contains(it.key, "_og_wavevector") && it.key != ogWaveKey
		isRead := slices.Contains(read, it)
		isSpareList := slices.Contains(operationKeys, it.key) // the same operations under an older tag
		switch {
		case !isMagnetic(it):
		case isMagnetic(list) && (isRead || strings.HasSuffix(it.key, "_id")):
		case !isSigned:
			return b.refuseMagnetic(it)
		case isList && !isRead && !isSpareList && !remarkTag().MatchString(it.key):
			return b.refuse(it, "may change the magnetic group, and is not read; "+
				"list all operations as in x,y,z,+1 under _space_group_symop_magn_operation.xyz")
		}
	}
	return nil
}

// listing reads the operations of an item, with their time reversal. That is either the fourth part of each triplet, or
// a column of its own beside them. For a nil item, the listing is empty.
func (b *block) listing(list *item) (*listing, error) {
	l, err := b.triplets(list)
	if err != nil || list == nil {
		return l, err
	}
	// The operations and the centrings may each have such a column, so find the one of the same kind as this list.
	isCentring := func(it *item) bool { return strings.Contains(it.key, "_cent") }
	column := b.find(func(it *item) bool {
		return isMagnetic(it) && strings.HasSuffix(it.key, "reversal") && isCentring(it) == isCentring(list)
	})
	if column == nil {
		return l, nil
	}
	if column.flaw != nil {
		return nil, column.flaw
	}
	if len(column.values()) != len(l.ops) {
		return nil, b.refuse(column, "must have one value for each of "+list.tag.text)
	}
	for i, t := range column.values() {
		sign := strings.TrimPrefix(t.text, "+")
		if sign != "1" && sign != "-1" {
			return nil, b.Invalid(t.pos, column.tag.text+" must be +1, or -1 for time reversal")
		}
		if !l.setReversal(i, sign == "-1") {
			return nil, b.Invalid(t.pos, column.tag.text+" contradicts the fourth part of its operation")
		}
	}
	l.sources = append(l.sources, column)
	return l, nil
}

// setReversal records whether operation i reverses time. It reports false if the file has stated the opposite before.
func (l *listing) setReversal(i int, reverses bool) bool {
	agrees := !l.isSigned[i] || l.ops[i].Reversal == reverses
	l.ops[i].Reversal, l.isSigned[i] = reverses, true
	return agrees
}

// triplets reads each value of an item as a triplet. For a nil item, the listing is empty.
func (b *block) triplets(list *item) (*listing, error) {
	if list == nil {
		return &listing{}, nil
	}
	if list.flaw != nil {
		return nil, list.flaw
	}
	l := &listing{sources: []*item{list}}
	for _, t := range list.values() {
		op, err := wholeTriplet(b.Part(t.pos, t.pos+len(t.text)))
		if err != nil {
			return nil, err
		}
		l.ops = append(l.ops, op)
		l.isSigned = append(l.isSigned, strings.Count(t.text, ",") == 3)
	}
	return l, nil
}

// ogCentrings returns the centrings of a file in the description of Opechowski and Guccione (OG), or an empty listing.
//
// In that description, the cell is the cell of the crystal without its moments, and a translation t reverses time if
// cos(2π k·t) = −1 for the file's wave vector k. Unless k has integer coordinates, that cell is no cell of the magnetic
// lattice, and the file is refused. The other description, BNS, has a cell of the magnetic lattice.
func (b *block) ogCentrings() (*listing, error) {
	list, wave := b.get(ogCentringKey), b.get(ogWaveKey)
	l, err := b.triplets(list)
	if err != nil || list == nil {
		return l, err
	}
	if wave == nil {
		return nil, b.refuse(list, "needs _space_group_magn.OG_wavevector_kxkykz, which says what reverses time")
	}
	k, err := b.vector(wave)
	if err != nil {
		return nil, err
	}
	if k != k.Round() {
		return nil, b.refuse(wave, "is not whole, so the OG cell is no cell of the magnetic lattice; "+
			"give the BNS description, which has the larger cell")
	}
	for i, op := range l.ops {
		const digits = 1e-3 // the rounding that k·t may have, if t has four decimals
		halfTurns := 2 * k.Dot(op.Translation)
		isWhole := math.Abs(halfTurns-math.Round(halfTurns)) <= digits
		if !isWhole || !l.setReversal(i, math.Mod(math.Round(halfTurns), 2) != 0) {
			return nil, b.refuse(wave, "does not fit the centring "+op.String())
		}
	}
	return l, nil
}

// checkOGWave refuses an OG wave vector that would otherwise be ignored, in a block without OG centrings.
// Unless the vector is zero, some translation reverses time, and ops must hold one. A file in the BNS description
// does list that translation, and gives the wave vector only as a remark.
func (b *block) checkOGWave(ops []innerspace.Operation) error {
	wave := b.get(ogWaveKey)
	reversesAndTranslates := func(op innerspace.Operation) bool {
		return op.Reversal && op.Rotation == innerspace.Identity().Rotation
	}
	if wave == nil || b.get(ogCentringKey) != nil || slices.ContainsFunc(ops, reversesAndTranslates) {
		return nil
	}
	k, err := b.vector(wave)
	if err == nil && k != (euclid.Vector{}) {
		return b.refuse(wave, "makes a translation reverse time, and the file lists none; give the BNS description")
	}
	return err
}

// vector reads the value of an item as three numbers or fractions, from a list such as [1/2 0 0] or from a string.
func (b *block) vector(it *item) (v euclid.Vector, err error) {
	written, err := b.single(it)
	if err != nil {
		return v, err
	}
	entries := strings.FieldsFunc(written, func(r rune) bool { return strings.ContainsRune(" ,[]()", r) })
	// Three numbers are the translation of a triplet that has no x, y or z.
	op, err := b.tripletOf(strings.Join(entries, ","))
	if err != nil || len(entries) != 3 || op.Rotation != [3][3]int{} {
		return v, b.refuse(it, "must be three numbers")
	}
	return op.Translation, nil
}

// tripletOf parses a triplet from a string that is not a part of the file's text, so its errors point at no place in
// the file.
func (b *block) tripletOf(written string) (innerspace.Operation, error) {
	return wholeTriplet(&text.Scanner{Job: b.Job, Source: written, End: len(written)})
}
