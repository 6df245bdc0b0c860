package groups

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/read/cycles"
)

// group returns the group that the items of a script give, after run has read them. Its doubts become warnings, or are
// added to the error.
func (s *script) group() (*Reading, error) {
	items, err := s.content()
	if err != nil {
		return nil, err
	}
	switch first := items[0]; {
	case first.group != nil:
		return ByCatalog(first.written, first.group), nil
	case first.presentation != nil:
		return byPresentation(s.Job, first.presentation)
	}
	// Take all items for generators. If some are helpers, compare that with the group of the others, the ends.
	all, err := s.generate(items)
	if ends := slices.DeleteFunc(slices.Clone(items), s.isHelper); len(ends) < len(items) && len(ends) > 0 {
		all, err = s.withoutHelpers(items, ends, all, err)
	}
	if err != nil {
		return nil, withWarnings(err, s.doubts(items))
	}
	all.Warnings = append(all.Warnings, s.doubts(items)...)
	return all, nil
}

// isHelper reports whether an item is a named number or matrix whose value some statement has used.
func (s *script) isHelper(it item) bool { return it.name != "" && s.numbers.Used(it.name) }

// withoutHelpers decides whether the helpers among some items are generators too. The ends are the items that are no
// helpers. The results of generate for all items were all and reason.
//
// All items are taken if the ends give no group, or give one of the same order. The ends are taken if only they give a
// group, and there are several. Two groups of different orders are refused as ambiguous, unless there is just one end.
func (s *script) withoutHelpers(items, ends []item, all *Reading, reason error) (*Reading, error) {
	few, err := s.generate(ends)
	switch {
	case err != nil || s.Err() != nil:
		return all, cmp.Or(s.Err(), reason)
	case reason != nil && len(ends) > 1:
		return few, nil
	case reason != nil || few.Group.N == all.Group.N:
		return all, reason
	}
	readings := fmt.Sprintf("%s generate a group of order %d, and without those that others are made of it is %d; "+
		`to choose, add a last line such as "Group(%s)"`, listNames(items), all.Group.N, few.Group.N, listNames(ends))
	if len(ends) > 1 {
		return nil, s.Invalid(ends[0].at, "the generators are ambiguous: "+readings)
	}
	// One end generates a cyclic group, and nobody would define helpers for that.
	all.Warnings = append(all.Warnings, "every matrix was taken for a generator: "+readings)
	return all, nil
}

// listNames returns the names of the first 12 items for a message, with … for an item without a name.
func listNames(items []item) string {
	var names []string
	for _, it := range items[:min(len(items), 12)] {
		names = append(names, cmp.Or(it.name, "…"))
	}
	return strings.Join(names, ", ")
}

// content returns the items that the text is about, of which there is at least one. They are the first of these:
//
//  1. The whole item, if there is one.
//  2. The generators that statements such as [A, B] pick, with the items that have no name.
//  3. All items other than constants.
func (s *script) content() ([]item, error) {
	items, err := s.withoutConstants()
	if err != nil {
		return nil, err
	}
	if len(items) == 0 {
		if s.free != nil {
			return nil, s.Invalid(s.End,
				"a free group is infinite; its quotient must follow, as in G := F / [a^2, b^3, (a*b)^3];")
		}
		return nil, s.Invalid(s.End, "there is no "+s.kind.noun()+" here: the input is empty")
	}
	if i := slices.IndexFunc(items, func(it item) bool { return it.whole }); i >= 0 {
		return items[i : i+1], s.checkAlone(items, i)
	}
	// A derived item picks generators if it is a list, has no name, or is called "generators". Picks count only if they
	// come to at least two generators.
	var picked []item
	count := 0
	for _, it := range items {
		isList := it.size() > 1 || it.name == "" || strings.EqualFold(it.name, "generators")
		if it.derived && isList && !s.isHelper(it) {
			picked = append(picked, it)
			count += it.size()
		} else if it.name == "" {
			picked = append(picked, it)
		}
	}
	if count > 1 {
		return picked, nil
	}
	return items, nil
}

// checkAlone returns an error unless every other item belongs to the whole group items[index]. An item does if it is
// an echo of that group, or a step on the way to it: named or derived, and of the same sort, matrices or permutations.
func (s *script) checkAlone(items []item, index int) error {
	whole := items[index]
	for i, it := range items {
		sameSort := whole.size() > 0 && it.size() > 0 && (it.perms == nil) == (whole.perms == nil)
		switch {
		case i == index || it.name == "" && sameValue(it, whole):
		case it.whole:
			return s.Invalid(it.at,
				"the text is ambiguous: this is a second group, after that of "+s.Where(whole.at)+"; keep one of them")
		case !sameSort || it.name == "" && !it.derived:
			return s.Invalid(it.at, "this is no part of the group of "+s.Where(whole.at)+
				`; to give a representation, write "group:" before the group `+
				`and "irrep LABEL:" or "rep LABEL:" before this`)
		}
	}
	return nil
}

// sameValue reports whether two items have the same permutations, matrices or group of the catalog, so that one may be
// the echo of the other.
func sameValue(a, b item) bool {
	const rounding = 1e-4 // an echo has at least four decimals
	near := func(x, y complex128) bool { return cmplx.Abs(x-y) <= rounding }
	switch {
	case a.perms != nil:
		return slices.EqualFunc(a.perms, b.perms, cycles.Permutation.Equal)
	case a.value.Matrices != nil:
		return slices.EqualFunc(a.value.Matrices, b.value.Matrices, func(m, n hybrid.Matrix) bool {
			return slices.EqualFunc(m.Floats().Data, n.Floats().Data, near)
		})
	}
	return a.group != nil && a.group == b.group
}

// withoutConstants returns the items without the numbers that are constants. A number that no statement uses is a
// generator if the text has only numbers, or if it is a multiple of \mathbb{1}, and then becomes a matrix.
// It is refused if it has no name, or could be either.
func (s *script) withoutConstants() (items []item, err error) {
	dim := matrixSize(s.items)
	others := slices.ContainsFunc(s.items, func(it item) bool { return !it.isNumber() })
	for _, it := range s.items {
		switch {
		case !it.isNumber():
		case s.isHelper(it):
			continue
		case !others || it.value.Unit:
			m, err := s.numbers.Identity(dim, it.value.Value)
			if err != nil {
				return nil, err
			}
			it.value.Matrices = []hybrid.Matrix{m}
		case it.name == "":
			return nil, s.Invalid(it.at,
				"a number stands alone here; if it is a factor, put it on the line of its matrix")
		case mayBeGenerator(it) && !s.isUsedLater(it.name):
			return nil, s.Invalid(it.at, naming.Quote(it.name)+` is ambiguous: it is a constant that is never used, `+
				`or a multiple of the identity, which is written with eye(n) or \mathbb{1}`)
		default:
			continue
		}
		items = append(items, it)
	}
	return items, nil
}

// matrixSize returns the number of rows of the first matrix in the last item that has matrices, or 1 if none has.
// A number that is a generator becomes a matrix of that size.
func matrixSize(items []item) int {
	for _, it := range slices.Backward(items) {
		if it.value.Matrices != nil {
			return it.value.Matrices[0].Dim()
		}
	}
	return 1
}

// mayBeGenerator reports whether a named number could be meant as a generator, as in S = -1. It must have the absolute
// value 1, and a name that is not usual for a constant. Usual names are Greek, or long, or start with w, z, q or j.
func mayBeGenerator(it item) bool {
	const near = 1e-3 // how far the absolute value may be from 1
	first := []rune(it.name)[0]
	usual := first > unicode.MaxASCII || len(it.name) > 2 || strings.ContainsRune("wzqj", first)
	return !usual && math.Abs(cmplx.Abs(it.value.Z)-1) < near
}

// generators collects the matrices or the permutations of some items, with the name of each, or "".
// It refuses a mixture of the two.
func (s *script) generators(items []item) (gens generators, err error) {
	var perms []cycles.Permutation
	for _, it := range items {
		if (it.perms == nil) != (items[0].perms == nil) {
			return gens, s.Invalid(it.at,
				"cycles are mixed with matrices or lists here; give all generators in one form")
		}
		names := make([]string, it.size())
		copy(names, it.value.Names)
		for i, p := range it.perms {
			names[i] = p.Name
		}
		if len(names) == 1 && it.name != "" && (names[0] == "" || !it.whole) {
			names[0] = it.name
		}
		gens.names = append(gens.names, names...)
		gens.matrices = append(gens.matrices, it.value.Matrices...)
		perms = append(perms, it.perms...)
	}
	gens.where = func() string { return s.Where(items[0].at) }
	if perms != nil {
		gens.images, err = s.perms.Images(perms)
		gens.fromZero = s.perms.FromZero
	}
	return gens, err
}

// generate returns the group that some items generate, or whose Cayley table they are. A lone pair such as [48,30] is
// the number of a small group, and goes to the catalog.
func (s *script) generate(items []item) (*Reading, error) {
	gens, err := s.generators(items)
	if err != nil {
		return nil, err
	}
	if id := gens.smallGroup(); id != "" && s.kind == anyKind {
		g, err := s.lookup(s.Job, id)
		if errors.Is(err, job.ErrNotFound) {
			return nil, fmt.Errorf("%w (%w)",
				s.Invalid(items[0].at, "this is no list of images, and no group's number"), err)
		} else if err != nil {
			return nil, err
		}
		return ByCatalog(id, g), nil
	}
	s.likeTable = gens.areLikeTable()
	reading, err := gens.group(s.Job, s.kind)
	// If no decimal of the text was rounded, the relations must hold to nearly the full precision of floats.
	if err == nil && !s.rounded {
		err = reading.Group.CheckFullPrecision(s.Job, gens.matrices)
	}
	if err != nil {
		return nil, err
	}
	return reading, nil
}
