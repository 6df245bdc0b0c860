package cli

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/corep"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	innerprojective "github.com/qgroup/qgroup/internal/family/projective"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/find"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/projective"
	"github.com/qgroup/qgroup/space"
)

// This file gives space groups and factor systems the expressions that format.Input has for finite groups. Forms such
// as vector and j=3/2 are read by a format.Input too, in the point group, and are then carried over.

// spaceAlgebra returns the reader of expressions in a space group.
func (r *request) spaceAlgebra(g *space.Group, options []qgroup.Option) *find.Algebra[*space.Rep] {
	return &find.Algebra[*space.Rep]{
		Label: func(text string) (*space.Rep, error) { return r.spaceLabel(g, text, options) },
		Atom: func(text string) (*space.Rep, bool, error) {
			if rep, known, err := r.onAtoms(g, text, options); known {
				return rep, true, err
			}
			return spaceAtom(g, text, options)
		},
		Sum:     func(terms ...*space.Rep) (*space.Rep, error) { return space.Sum(inSpaceGroup(terms)...) },
		Product: func(factors ...*space.Rep) (*space.Rep, error) { return spaceKron(factors) },
		Conj:    func(r *space.Rep) (*space.Rep, error) { return r.Conj(), nil },
		Power: func(r *space.Rep, n int, antisymmetric bool) (*space.Rep, error) {
			if antisymmetric {
				return space.AntisymmetricPower(r, n, options...)
			}
			return space.SymmetricPower(r, n, options...)
		},
		Character: func(row find.Row) (*space.Rep, error) { return r.spaceRow(g, row, options) },
		Number:    expr.NumberReader(bridge.Job(bridge.Inside(g).Limits, options)),
	}
}

func inSpaceGroup(reps []*space.Rep) []space.Representation {
	return each.Map(reps, func(r *space.Rep) space.Representation { return r })
}

func spaceKron(factors []*space.Rep) (*space.Rep, error) { return space.Kron(inSpaceGroup(factors)...) }

func wrapSpaceRep(r *innerspace.Rep) *space.Rep { return (*space.Rep)(bridge.Wrap(&r.Held)) }

// pastWave matches a wave vector that is followed by more of the expression: by the star of a conjugate, or by a sign
// and a label such as E or 1E, as in 0,0,1/2*E. The reader of numbers would take the star for the conjugate of the last
// coordinate, and the label for Euler's number.
var pastWave = regexp.MustCompile(`\*\s*$|[+*×][\s(]*\d?[Ee]([^\w+-]|[+-]\D|[+-]\d+[Ee]|$)`)

// spaceLabel returns the irrep that a text names. R1@0,0,1, R1(0,0,1) and R1@X name the same. A label alone is at
// k = 0, unless it comes from a table, or the atoms of a crystal are at a wave vector K.
func (r *request) spaceLabel(g *space.Group, text string, options []qgroup.Option) (*space.Rep, error) {
	label, wave := text, "0,0,0"
	if i := strings.IndexAny(text, "@("); i >= 0 && !strings.Contains(text[:i], ",") {
		label, wave = text[:i], strings.TrimPrefix(text[i:], "@")
	} else if strings.Contains(text, ",") {
		label, wave = "", text
	}
	k, err := waveIn(g, wave, options)
	if tabled, ok := bridge.Inside(g).TabledAt(text); ok {
		k = tabled
	} else if label == text && r.crystal != nil && r.crystal.Group() == g {
		k = r.wave
	}
	switch {
	case err != nil:
		return nil, fmt.Errorf("irrep %s %w: %w", naming.Quote(text), qgroup.ErrNotFound, err)
	case label == "" || isRow(text) || pastWave.MatchString(wave):
		return nil, fmt.Errorf("irrep %s %w: here an irrep is a label with its wave vector, as in A1@0,0,1/2",
			naming.Quote(text), qgroup.ErrNotFound)
	}
	irrep, err := g.Irrep(label, k, options...)
	if err != nil {
		return nil, err
	}
	r.warnOfLabel(label, irrep)
	return irrep.Rep(), nil
}

// warnOfLabel warns which irrep was taken for a label that starts with G or Γ, since the usual tables of space groups
// give such labels other meanings. No label that the library gives in a space group starts with those letters.
func (r *request) warnOfLabel(label string, irrep *space.Irrep) {
	warning := fmt.Sprintf("%s is taken for %s", label, irrep.Label())
	_, isTabled := bridge.Inside(irrep.Group()).TabledAt(label)
	switch folded := naming.Loose(label); {
	case isTabled || label == irrep.Label():
		return
	case strings.HasPrefix(folded, "gamma"):
		warning += ", as Koster's label; Bilbao's GM with the same number is often another irrep"
	case strings.HasPrefix(folded, "g"):
		warning += ", as the label of a spinor in lattice QCD; it is neither Koster's Γ nor Bilbao's GM"
	default:
		return
	}
	if !slices.Contains(r.warnings, warning) {
		r.warnings = append(r.warnings, warning)
	}
}

// spaceAtom returns the vector or the angular momentum that a text names, at k = 0 and on the Cartesian axes of the
// lattice. If the text has no such form, known is false.
func spaceAtom(g *space.Group, text string, options []qgroup.Option) (r *space.Rep, known bool, err error) {
	p, err := g.PointGroup(options...)
	if err != nil {
		return nil, true, err
	}
	grey, err := corep.Grey(p.Double(), bridge.Inside(p.Double()).Space().FullTurn(), options...)
	if err != nil {
		return nil, true, err
	}
	atom, err := corepReader(&format.Input{Group: p.Double(), Magnetic: grey}, options)(text)
	// A label of the point group is no atom: the space group has refused it.
	if err != nil || bridge.Inside(atom).Corep != nil {
		return nil, err != nil && !errors.Is(err, qgroup.ErrNotFound), err
	}
	inside := bridge.Inside(g)
	uniform, err := inside.AtCentre(bridge.Job(inside.Limits, options), bridge.Inside(atom), false)
	if err != nil {
		return nil, true, err
	}
	return wrapSpaceRep(uniform), true, nil
}

// spaceRow returns the sum of the irreps whose small irreps have a row of characters together. The row follows
// -show characters at the wave vector after its @, or else at k = 0. With -spinor it is one of spinors.
func (r *request) spaceRow(g *space.Group, row find.Row, options []qgroup.Option) (*space.Rep, error) {
	k := [3]float64{}
	if row.Suffix != "" {
		var err error
		k, err = waveIn(g, row.Suffix, options)
		if err != nil {
			return nil, err
		}
	}
	irreps, err := r.irrepsAt(g, k, options)
	if err != nil {
		return nil, err
	}
	little := bridge.Inside(irreps[0]).Little()
	ops := slices.DeleteFunc(little, func(op innerspace.Operation) bool { return op.Reversal })
	table := split.CharacterTable[*space.Irrep]{
		Group:   fmt.Sprintf("%v at k = %s", g, innerspace.Spell(irreps[0].K())),
		Columns: each.Map(ops, innerspace.Operation.String),
		Irreps:  irreps,
		Value: func(r *space.Irrep, column int) complex128 {
			character, _ := bridge.Inside(r).Character(ops[column]) // the operation is in the little group
			return character
		},
	}
	terms, err := table.Terms(bridge.Job(bridge.Inside(g).Limits, options), row.Values)
	if err != nil {
		return nil, err
	}
	sum, err := space.Sum(each.Map(terms, func(r *space.Irrep) space.Representation { return r })...)
	if err == nil {
		bridge.Inside(sum).Rename(row.Name)
	}
	return sum, err
}

// projectiveAlgebra returns the reader of expressions for a factor system. The given matrices, if there are any, have
// the label D.
func projectiveAlgebra(
	s *projective.System, given *projective.Rep, options []qgroup.Option,
) *find.Algebra[*projective.Rep] {
	return &find.Algebra[*projective.Rep]{
		Label: func(label string) (*projective.Rep, error) {
			if given != nil && label == given.String() {
				return given, nil
			}
			return s.Irrep(label)
		},
		Atom:    func(text string) (*projective.Rep, bool, error) { return projectiveAtom(s, text, options) },
		Sum:     projective.Sum,
		Product: projective.Kron,
		Conj:    func(r *projective.Rep) (*projective.Rep, error) { return r.Conj(options...) },
		Power: func(r *projective.Rep, n int, antisymmetric bool) (*projective.Rep, error) {
			if antisymmetric {
				return projective.AntisymmetricPower(r, n, options...)
			}
			return projective.SymmetricPower(r, n, options...)
		},
		Character: func(row find.Row) (*projective.Rep, error) { return projectiveRow(s, row, options) },
		Number:    expr.NumberReader(bridge.Job(bridge.Inside(s).Limits, options)),
	}
}

// projectiveAtom returns the ordinary representation of the group that a text names, such as vector, with all factors
// 1. If the text has no such form, known is false. The label of an ordinary irrep does not count, since R1 would then
// have two meanings.
func projectiveAtom(s *projective.System, text string, options []qgroup.Option) (*projective.Rep, bool, error) {
	atom, err := (&format.Input{Group: s.Group()}).Rep(text, options...)
	if _, isLabel := atom.(*qgroup.Irrep); err != nil || isLabel {
		return nil, err != nil && !errors.Is(err, qgroup.ErrNotFound), err
	}
	inside := bridge.Inside(s)
	r, err := inside.Ordinary(bridge.Job(inside.Limits, options), bridge.Inside(atom.Rep()))
	if err != nil {
		return nil, true, err
	}
	return wrapProjective(r), true, nil
}

func wrapProjective(r *innerprojective.Rep) *projective.Rep {
	return (*projective.Rep)(bridge.Wrap(&r.Held))
}

// projectiveRow returns the sum of the irreps of s that has a row of characters, with a value for each element.
func projectiveRow(s *projective.System, row find.Row, options []qgroup.Option) (*projective.Rep, error) {
	if err := row.CheckNoSuffix(); err != nil {
		return nil, err
	}
	table := split.CharacterTable[*projective.Rep]{
		Group:   s.String(),
		Columns: each.Map(arith.Below(s.Group().Order()), s.Group().ElementName),
		Irreps:  s.Irreps(),
		Value:   (*projective.Rep).Character,
	}
	terms, err := table.Terms(bridge.Job(bridge.Inside(s).Limits, options), row.Values)
	if err != nil {
		return nil, err
	}
	sum, err := projective.Sum(terms...)
	if err == nil {
		bridge.Inside(sum).Rename(row.Name)
	}
	return sum, err
}
