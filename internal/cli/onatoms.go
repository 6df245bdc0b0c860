package cli

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// This file reads the parts of an expression that name states on the atoms or the sites of a crystal.

const onAtomsWords = `atoms|vibrations|displacements|moments|site`

var (
	// onAtomsWord matches an expression that has such a part.
	onAtomsWord = text.Pattern(`\b(` + onAtomsWords + `)\b`)
	// onAtomsForm matches one such part, such as atoms(Ti)@X. Its submatches are the word, the inside of the brackets
	// and the wave vector.
	onAtomsForm = text.Pattern(`^(` + onAtomsWords + `)\s*(?:\(([^@]*)\))?\s*(?:@(.+))?$`)
)

// onAtoms returns the representation that a text such as atoms(Ti)@X or site(Eg,0,0,0) names in g. Without its own wave
// vector, it is at K. If the text has no such form, known is false.
func (r *request) onAtoms(
	g *space.Group, text string, options []qgroup.Option,
) (rep *space.Rep, known bool, err error) {
	match := onAtomsForm().FindStringSubmatch(text)
	if match == nil {
		return nil, false, nil
	}
	word, inside, k := match[1], strings.TrimSpace(match[2]), r.wave
	if match[3] != "" {
		k, err = waveIn(g, match[3], options)
	}
	switch {
	case err != nil:
	case word == "site":
		rep, err = r.onSite(g, inside, k, options)
	case r.crystal == nil || r.crystal.Group() != g:
		err = fmt.Errorf("%s needs the atoms of -structure, and their own group", word)
	case word == "moments":
		rep, err = r.crystal.Moments(inside, k, options...)
	default:
		rep, err = r.atomsOrMotions(word, inside, k, options)
	}
	return rep, true, err
}

// atomsOrMotions returns the atoms of a species, or of all if it is empty. Unless the word is atoms, it returns their
// displacements.
func (r *request) atomsOrMotions(word, species string, k [3]float64, options []qgroup.Option) (*space.Rep, error) {
	c := bridge.Inside(r.crystal)
	atoms, err := c.OnAtoms(bridge.Job(c.Group.Limits, options), species, k)
	if err != nil {
		return nil, err
	}
	if word == "atoms" {
		return wrapSpaceRep(atoms), nil
	}
	vector, _, err := spaceAtom(r.crystal.Group(), "vector", options)
	if err != nil {
		return nil, err
	}
	return space.Kron(wrapSpaceRep(atoms), vector)
}

// onSite returns what the irrep of a site induces, given a text such as Eg,1/2,0,0 or, in a crystal, Eg,O#3.
// It states the symmetry of the site, since the label refers to its axes.
func (r *request) onSite(g *space.Group, text string, k [3]float64, options []qgroup.Option) (*space.Rep, error) {
	label, place, _ := strings.Cut(text, ",")
	position, err := vector(place, options)
	switch {
	case err != nil && r.crystal != nil && !strings.Contains(place, ",") && place != "":
		position, err = bridge.Inside(r.crystal).Position(strings.TrimSpace(place))
	case err != nil:
		err = fmt.Errorf("site takes a label and a position or an atom, as in site(Eg,1/2,0,0) or site(Eg,Ti), "+
			"and not %s", naming.Quote(text))
	}
	if err != nil {
		return nil, err
	}
	site, errSite := g.Site(position, options...)
	rep, err := g.Induce(strings.TrimSpace(label), position, k, options...)
	if err := cmp.Or(errSite, err); err != nil {
		return nil, err
	}
	r.state(fmt.Sprintf("The site %s has the symmetry %s with %s",
		innerspace.SpellRounded(position), site.Name(), point.SpellAxes(site.Rotation())))
	return rep, nil
}

// waveIn reads a wave vector: three coordinates, or the name of a special point of g. It may start with @.
func waveIn(g *space.Group, text string, options []qgroup.Option) ([3]float64, error) {
	text = strings.TrimSpace(strings.TrimPrefix(text, "@"))
	if strings.Contains(text, ",") {
		return vector(text, options)
	}
	if inner, ok := naming.Unbracket(text); ok {
		text = inner
	}
	k, err := g.Point(text, options...)
	if err == nil {
		return k, nil
	}
	k, errVector := vector(text, options)
	if errVector != nil {
		return k, fmt.Errorf("%w, and %w", errVector, err)
	}
	return k, nil
}
