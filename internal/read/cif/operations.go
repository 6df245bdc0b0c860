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

// operationKeys has the magnetic lists first, since a file may list the operations without time reversal too.
var operationKeys = []string{
	magneticKey, "_magnetic_space_group_symop_operation_xyz",
	"_space_group_symop_operation_xyz", "_symmetry_equiv_pos_as_xyz",
}

// Programs have spelled the magnetic tags in many ways. These patterns match whole families, so that a spelling
// that is not read is noticed.
var (
	magneticTag = text.Pattern(`(symop|symmetry|space_group).*(magn|reversal|time_?rev|mxmymz|_spin)|` +
		`magn.*(symop|symmetry|space_group)`)
	remarkTag = text.Pattern(`(_id|_description|_mxmymz)$`)
	// A modulated structure has a superspace group, which some tags call ssg.
	modulatedTag = text.Pattern(`^_(space_group|symmetry).*_ssg(_|$)|superspace|` +
		`^_cell_(modulation_dimension|wave_vector_[xyz])|^_atom_site_.*fourier`)
)

func isMagnetic(it *item) bool { return magneticTag().MatchString(it.key) }

func (b *block) refuseMagnetic(it *item) error {
	return b.refuse(it, "speaks of magnetism, but the block does not give each operation's time reversal; "+
		"list the operations as in x,y,z,+1 under _space_group_symop_magn_operation.xyz")
}

// modulation returns an item which shows that the block's structure is modulated, or nil.
func (b *block) modulation() *item {
	isNotZero := func(t token) bool { return t.isStated() && strings.Trim(t.text, "0.") != "" }
	return b.find(func(it *item) bool {
		return modulatedTag().MatchString(it.key) && slices.ContainsFunc(it.values(), isNotZero)
	})
}

// checkPeriodic refuses a modulated structure, unless the block lists the operations of its mean structure.
// A modulation of the moments is always refused, since it changes the magnetic group.
func (b *block) checkPeriodic() error {
	it := b.modulation()
	if it == nil || b.get(operationKeys...) != nil && b.find(isMagnetic) == nil {
		return nil
	}
	return b.refuse(it, "belongs to a modulated structure, whose superspace group is no space group; "+
		"give the mean structure or a supercell")
}

// A listing is operations that a block lists, with the items that they come from.
type listing struct {
	ops      []innerspace.Operation
	isSigned []bool // for each operation, whether the file says if it reverses time
	sources  []*item
}

// listedOperations returns all operations of one cell: those of a list, each combined with every magnetic centring.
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

// checkAllRead refuses a magnetic tag that may change the group and was not read. That is any unknown list of
// operations. If the operations say nothing of time reversal, it is also any symbol or other sign of magnetism.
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

// listing reads the triplets of an item, which may be nil. Time reversal is their fourth part, or a column beside them.
func (b *block) listing(list *item) (*listing, error) {
	l, err := b.triplets(list)
	if err != nil || list == nil {
		return l, err
	}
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

// setReversal says whether operation i reverses time. It reports false if the file has said otherwise before.
func (l *listing) setReversal(i int, reverses bool) bool {
	agrees := !l.isSigned[i] || l.ops[i].Reversal == reverses
	l.ops[i].Reversal, l.isSigned[i] = reverses, true
	return agrees
}

// triplets reads the values of an item, which may be nil, as operations.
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

// ogCentrings returns the centrings of a file in the description of Opechowski and Guccione (OG). There the cell is
// that of the crystal without its moments, and a translation t reverses time if cos(2π k·t) = −1 for a wave vector k.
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

// checkOGWave refuses an OG wave vector that the operations do not reflect. Unless it is zero, some translation
// reverses time. A file in the BNS description lists that translation, and gives the wave vector only as a remark.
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

// vector reads three numbers or fractions, from a list such as [1/2 0 0] or from a string.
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

// tripletOf reads a triplet that does not stand in the file as it is given here.
func (b *block) tripletOf(written string) (innerspace.Operation, error) {
	return wholeTriplet(&text.Scanner{Job: b.Job, Source: written, End: len(written)})
}
