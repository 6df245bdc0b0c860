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

// bases reads the representations of a group file, from the side on which they act.
//
// GAP's matrices act on rows, and its words from left to right, so they obey the relations of a presentation as they are.
// But it composes permutations the other way than this library, and then only the transposes represent the same elements.
type bases struct {
	*reader
	*Reading
	*job.Job
	action string // "left", "right", or empty if the file does not say
	inGAP  bool   // the group is in GAP's spelling
	givens []*given
}

var gapSpelling = text.Pattern(`\b(?:Symmetric|Alternating)?Group\s*\(|\b(?:Sym|Alt)\(|gap>|:=|^\s*\[ \(`)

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

// isReversed reports whether the file multiplies the group's elements in the other order than this library.
func (b *bases) isReversed() bool { return b.action == "right" && b.Group.Points() != nil }

// read gives the reading its irreps and its other representations.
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
	// Words that act from the left may have their matrices written for rows.
	if errors.Is(err, job.ErrInvalid) && b.action == "right" && !b.isReversed() && b.build(func(*given) bool { return true }) == nil {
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

// asStated reports whether a section is to be transposed. The transpose of a permutation is its inverse.
func (b *bases) asStated(g *given) bool {
	return b.action == "right" && b.isReversed() == (g.images == nil && !g.signed)
}

// build makes the representations, of which some are transposed.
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
	// This also leaves the catalog's own group as it is.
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

// series returns the irreps in a section, or nil if it is no representation.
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

// blameAction adds to an error that a section holds from the other side, if one does.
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
		return fmt.Errorf(`%w; %s holds only from the right, as those of GAP do: add the line "action: right"`, err, label)
	}
	return cmp.Or(b.Err(), err)
}

// warnOfConjugates says which sections hold from both sides with other characters, if they may come from GAP.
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
		b.Warnings = append(b.Warnings, "the matrices of "+strings.Join(labels, ", ")+" hold from both sides, with other characters, and were taken from the left; "+
			`add the line "action: right" if they come from GAP, or else "action: left"`)
	}
	return b.Err()
}
