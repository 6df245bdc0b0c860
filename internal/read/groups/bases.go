package groups

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/hybrid"
	"github.com/qgroup/qgroup/internal/num/sparse"
	"github.com/qgroup/qgroup/internal/read/find"
	"github.com/qgroup/qgroup/internal/read/text"
)

// bases reads the irreps and the other representations of a group file, and adds them to the Reading of its group.
// Its main concern is the side from which they act.
//
// In this library matrices act on columns, and the right factor of a product acts first. With "action: right" the file
// follows GAP, where matrices act on rows and the left factor acts first. GAP's matrices obey the relations of a
// presentation as they are. But GAP composes permutations in the other order than this library, so for a group of
// permutations only the transposes represent the same elements.
type bases struct {
	*reader
	*Reading
	*job.Job
	action string   // "left", "right", or empty if the file does not say
	inGAP  bool     // the section "group:" is in GAP's spelling
	givens []*given // the sections "irrep" and "rep", in the order of the file
}

// gapSpelling matches a sign that a group was copied from GAP or a program like it, such as "Group(", "gap>" or ":=".
var gapSpelling = text.Pattern(`\b(?:Symmetric|Alternating)?Group\s*\(|\b(?:Sym|Alt)\(|gap>|:=|^\s*\[ \(`)

// readAction sets b.action from the section "action:". The section is zero if the file has none.
func (b *bases) readAction(part section) error {
	if part.body == nil {
		return nil
	}
	b.action = strings.ToLower(part.words())
	if b.action != "left" && b.action != "right" {
		return part.body.Invalid(part.start, `expected "action: left" or "action: right"`)
	}
	return nil
}

// isReversed reports whether the file multiplies the elements of the group in the other order than this library.
// That is so for a group of permutations under "action: right".
func (b *bases) isReversed() bool { return b.action == "right" && b.Group.Points() != nil }

// read reads the sections "irrep" and "rep" among all, and adds their representations to the Reading.
func (b *bases) read(all []section) error {
	for _, part := range all {
		if part.key != "irrep" && part.key != "rep" {
			continue
		}
		g, err := b.readGiven(part)
		if err != nil {
			return err
		}
		b.givens = append(b.givens, g)
	}
	err := b.build(b.asStated)
	// The words of the group may act from the left, while the matrices are written for rows. Then the relations hold
	// only if all sections are transposed.
	if errors.Is(err, job.ErrInvalid) && b.action == "right" && !b.isReversed() &&
		b.build(func(*given) bool { return true }) == nil {
		return nil
	}
	if errors.Is(err, job.ErrInvalid) {
		return b.blameAction(err)
	}
	if err != nil {
		return err
	}
	return b.warnOfConjugates()
}

// asStated reports whether the section g must be transposed to act from the side that the file states. The transpose of
// a permutation is its inverse. Nothing is transposed without "action: right", and with it the answer is:
//
//	                            section of matrices   section of permutations, with or without signs
//	a group of permutations     true                  false
//	any other group             false                 true
func (b *bases) asStated(g *given) bool {
	return b.action == "right" && b.isReversed() == (g.images == nil && !g.signed)
}

// build checks all sections against the group, each transposed if the function transposed says so. On success the
// Reading has a variant of the group with the given irreps, and the other representations.
func (b *bases) build(transposed func(*given) bool) error {
	var irreps, others []core.Spec
	for _, g := range b.givens {
		spec, err := g.spec(b.Job, transposed(g))
		if err != nil {
			return err
		}
		if g.key == "irrep" {
			irreps = append(irreps, spec)
		} else {
			others = append(others, spec)
		}
	}
	// This makes a variant even if there are no irreps, so that the file cannot change the catalog's own group.
	group, err := b.Group.WithIrreps(b.Job, irreps)
	if errors.Is(err, core.ErrReducible) {
		return fmt.Errorf(`%w; to split it, write "rep" for "irrep"`, err)
	} else if err != nil {
		return err
	}
	reps, err := b.reducible(group, others)
	if err != nil {
		return err
	}
	b.Group, b.Reps = group, reps
	if err := b.warnOfNearMisses(slices.Concat(irreps, others)); err != nil {
		return err
	}
	for _, spec := range irreps {
		r, err := find.Irrep(b.Job, group, spec.Label)
		if err != nil {
			return err
		}
		b.Irreps = append(b.Irreps, r)
	}
	if irreps != nil {
		b.Parts = append(b.Parts, counted(len(irreps), "irrep"))
	}
	if reps != nil {
		b.Parts = append(b.Parts, counted(len(reps), "representation")+" to split")
	}
	return nil
}

// reducible returns the representations of the sections "rep", which need not be irreducible.
// Their labels must differ from each other and from those of the irreps.
func (b *bases) reducible(group *core.Group, specs []core.Spec) (reps []*core.Rep, err error) {
	irreps, err := group.Irreps(b.Job)
	if err != nil {
		return nil, err
	}
	taken := map[string]bool{}
	for _, r := range irreps.List {
		taken[r.Label] = true
	}
	for _, spec := range specs {
		r, err := group.Given(b.Job, spec)
		if err == nil && taken[spec.Label] {
			err = fmt.Errorf("%w: an irrep or another representation has that label", job.ErrInvalid)
		}
		if err != nil {
			return nil, fmt.Errorf("rep %s (%s): %w", naming.Quote(spec.Label), spec.Where, err)
		}
		taken[spec.Label] = true
		reps = append(reps, r)
	}
	return reps, nil
}

// spec returns the section in the form that package core takes, transposed if asked. Permutations become sparse
// matrices, of the size of the longest.
func (g *given) spec(j *job.Job, transposed bool) (core.Spec, error) {
	spec := core.Spec{Label: g.labels[0], Aliases: g.labels[1:], Elements: g.elements, Where: g.body.Where(g.start)}
	for _, m := range g.matrices {
		if transposed {
			m = m.Transpose()
		}
		spec.Matrices = append(spec.Matrices, m)
	}
	if g.images == nil {
		return spec, nil
	}
	images, err := finite.Pad(j, g.images)
	if err != nil {
		return spec, err
	}
	if transposed {
		for s, p := range images {
			images[s] = finite.Places(p, len(p)) // the inverse
		}
	}
	monomials, err := sparse.Monomials(j, images, nil)
	for _, m := range monomials {
		spec.Matrices = append(spec.Matrices, hybrid.Sparse(m, j.Limits.ResultBytes))
	}
	return spec, err
}

// series returns the irreps that occur in the section g, transposed if asked, or nil if it is then no representation.
func (b *bases) series(g *given, transposed bool) core.Series {
	spec, err := g.spec(b.Job, transposed)
	if err != nil {
		return nil
	}
	r, err := b.Group.Given(b.Job, spec)
	if err != nil {
		return nil
	}
	series, _ := r.Series(b.Job)
	return series
}

// blameAction adds a hint to err, the error of build, if some section is no representation as the file states it, but
// would be one if it acted from the other side.
func (b *bases) blameAction(err error) error {
	for _, g := range b.givens {
		stated := b.asStated(g)
		if b.series(g, stated) != nil || b.series(g, !stated) == nil {
			continue
		}
		label := g.key + " " + naming.Quote(g.labels[0])
		switch {
		case b.action == "right":
			return fmt.Errorf(`%w; %s holds only from the other side than "action: right" says`, err, label)
		case g.images != nil && b.Group.Points() != nil:
			return fmt.Errorf(`%w; the inverses of the permutations of %s would hold`, err, label)
		}
		return fmt.Errorf(`%w; %s holds only from the right, as those of GAP do: add the line "action: right"`,
			err, label)
	}
	return cmp.Or(b.Err(), err)
}

// warnOfConjugates warns of the sections whose matrices are a representation both as they are and transposed, but with
// different characters. That matters only for a group of permutations, in a file that states no side and whose group
// or section looks as if it came from GAP.
func (b *bases) warnOfConjugates() error {
	if b.action != "" || b.Group.Points() == nil {
		return nil
	}
	var labels []string
	for _, g := range b.givens {
		if !b.inGAP && !g.mapped || g.images != nil {
			continue
		}
		if right := b.series(g, true); right != nil && !slices.Equal(right, b.series(g, false)) {
			labels = append(labels, naming.Quote(g.labels[0]))
		}
	}
	if labels != nil {
		b.Warnings = append(b.Warnings, "the matrices of "+strings.Join(labels, ", ")+
			" hold from both sides, with other characters, and were taken from the left; "+
			`add the line "action: right" if they come from GAP, or else "action: left"`)
	}
	return b.Err()
}
