package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/space"
	"github.com/qgroup/qgroup/space/magnetic"
)

// crystalTables returns the tables for a crystal. They are those of its space group, whose expressions may also name
// the states on its atoms.
func (r *request) crystalTables(structure *cif.Structure, options []qgroup.Option) ([]format.Table, error) {
	if i := slices.IndexFunc(r.given, func(name string) bool { return slices.Contains(finiteFlags, name) }); i >= 0 {
		return nil, fmt.Errorf("-%s goes with a finite group, but this file has a crystal", r.given[i])
	}
	atoms := each.Map(structure.Atoms, func(a point.Atom) space.Atom { return space.Atom(a) })
	c, err := space.NewCrystal(*structure.Lattice, atoms, r.tolerance, options...)
	if err != nil {
		return nil, err
	}
	r.warnings = slices.Concat(r.warnings, structure.WarningsFor(c.Group().Number()), c.Warnings())
	if err := nameMagnetic(c, c.Group(), options); err != nil {
		return nil, err
	}
	r.headings = append(r.headings, format.Heading(fmt.Sprintf(
		"The space group is %s, with %s in a primitive cell. The largest deviation of an atom is %.2g Å.%s",
		numbered(c.Group()), countAtoms(c), withoutNoise(c.Deviation()), strainNote(c, *structure.Lattice))))
	if hint := r.looserGroup(c, structure, atoms, options); hint != "" {
		r.state(hint)
	}
	g, err := r.varied(c.Group(), options)
	if err == nil && r.reversal {
		err = nameMagnetic(c, g, options)
	}
	if err == nil && g != c.Group() {
		c, err = c.WithGroup(g, options...)
	}
	if err != nil {
		return nil, err
	}
	if r.reversal && hasMoments(c.Atoms()) {
		r.state(fmt.Sprintf("Time reversal leaves no moments, so the tables are for %v, with %s in a primitive cell.",
			g, countAtoms(c)))
	}
	r.crystal = c
	r.state(r.settingNote(options))
	r.takeWave(options)
	return r.tablesIn(g, options)
}

// countAtoms returns the number of atoms in a primitive cell, as in "5 atoms".
func countAtoms(c *space.Crystal) string {
	if n := len(c.Atoms()); n > 1 {
		return fmt.Sprint(n, " atoms")
	}
	return "1 atom"
}

// withoutNoise returns a length in ångström, or 0 if it is only a rounding error.
func withoutNoise(length float64) float64 {
	const noise = 1e-10
	if length < noise {
		return 0
	}
	return length
}

// strainNote returns a sentence if the symmetric cell of a crystal differs from the given one, and otherwise "".
func strainNote(c *space.Crystal, given euclid.Matrix) string {
	var largest float64
	for i, vector := range c.Group().Lattice() {
		largest = max(largest, given.Row(i).Sub(vector).Norm())
	}
	if withoutNoise(largest) == 0 {
		return ""
	}
	return fmt.Sprintf(" The vectors of the cell were moved by up to %.2g Å.", largest)
}

// nameMagnetic gives a group of a crystal with moments its BNS symbol and number as its title.
func nameMagnetic(c *space.Crystal, g *space.Group, options []qgroup.Option) error {
	if !hasMoments(c.Atoms()) {
		return nil
	}
	number, err := magnetic.Number(g, options...)
	if err != nil {
		return err
	}
	standard, err := magnetic.Lookup(number, options...)
	if err == nil {
		bridge.Inside(g).Title = standard.String()
	}
	return err
}

// numbered returns the title of a crystal's group with its number. A magnetic title has its number already.
func numbered(g *space.Group) string {
	if strings.HasSuffix(g.String(), ")") {
		return g.String()
	}
	return fmt.Sprintf("%v (%d)", g, g.Number())
}

// looserGroup returns a sentence if a slightly larger tolerance gives a crystal more symmetry, and otherwise "".
func (r *request) looserGroup(
	c *space.Crystal, structure *cif.Structure, atoms []space.Atom, options []qgroup.Option,
) string {
	const looser = 3
	other, err := space.NewCrystal(*structure.Lattice, atoms, looser*r.tolerance, options...)
	if err == nil {
		err = nameMagnetic(other, other.Group(), options)
	}
	if err != nil || numbered(other.Group()) == numbered(c.Group()) && len(other.Atoms()) == len(c.Atoms()) {
		return ""
	}
	return fmt.Sprintf("With -tolerance %.3g, the atoms have the group %s, with %s in a primitive cell.",
		looser*r.tolerance, numbered(other.Group()), countAtoms(other))
}

// settingNote returns sentences on the cells of the crystal: the standard setting, with the atom on its origin, and a
// primitive cell.
func (r *request) settingNote(options []qgroup.Option) string {
	g, c := bridge.Inside(r.crystal.Group()), bridge.Inside(r.crystal)
	cell := g.Carried.Cell
	note := "The labels refer to the standard setting " + g.Carried.Name + " with the cell " + cell.Rounded()
	if name := c.NameAt(cell.Origin); name != "" {
		note += ", whose origin is on the atom " + name
	}
	note += "."
	own := innerspace.Placement{Vectors: euclid.Identity()}
	_, notStandard := g.SettingAt(bridge.Job(g.Limits, options), own)
	if notStandard == nil && cell.Rounded() != own.Rounded() && r.setting == "" {
		note += " The file's own cell and origin are standard too, and -setting a,b,c takes their labels."
	}
	if g.Points() > 1 {
		primitive, _, _ := strings.Cut(innerspace.Placement{Vectors: g.PrimitiveCell()}.String(), ";")
		note += " A primitive cell is " + primitive + "."
	}
	if !g.KeepsCell() {
		note += " Some operations do not keep the file's cell, and -show operations leaves those out."
	}
	return note
}

// takeWave takes the wave vector K of the atoms out of the arguments, and supplies the expression vibrations if there
// is no other. But K stays, and stands for the irreps there as it does with -space, if no table is about the atoms.
func (r *request) takeWave(options []qgroup.Option) {
	file, rest := r.args[0], r.args[1:]
	if len(rest) > 0 {
		if k, err := waveIn(r.crystal.Group(), rest[0], options); err == nil {
			r.wave, rest = k, rest[1:]
		}
	}
	isAboutIrreps := func(show string) bool { return show != "modes" && !takesProducts(show) }
	switch show := cmp.Or(r.defaultShow(), "modes"); {
	case slices.ContainsFunc(rest, onAtomsWord().MatchString):
		r.args = append([]string{file}, rest...)
	case len(rest) == 0 && r.toward == "" && !slices.ContainsFunc(strings.Split(show, ","), isAboutIrreps):
		r.args, r.hasOnlyAtoms = []string{file, "vibrations"}, true
	case len(rest) < len(r.args)-1:
		r.args, r.wave = slices.Concat([]string{file, "@" + strings.TrimPrefix(r.args[1], "@")}, rest), [3]float64{}
	case len(rest) == 0 && show != "operations":
		r.args = []string{file, "0,0,0"}
	}
}

// modes returns the tables of -show modes: the series of all displacements, and at the centre of the zone also which
// of them are acoustic, infrared-active or Raman-active.
func (q *crystalQuery) modes(options []qgroup.Option) ([]format.Table, error) {
	if !q.hasOnlyAtoms || q.inclusion != nil {
		return nil, errors.New("-show modes covers the whole crystal, and takes no expression and no subgroup")
	}
	phonons, g := q.sets[0][0], bridge.Inside(q.group)
	tables := []format.Table{format.SeriesOf(q.sets[0], options...)}
	if !g.IsCentre(q.wave) {
		return tables, nil
	}
	vector, err := q.read("vector")
	if err != nil {
		return nil, err
	}
	j := bridge.Job(g.Limits, options)
	p, err := g.UnitaryPointGroup(j)
	if err != nil {
		return nil, err
	}
	series, err := each.Try([]*space.Rep{phonons, vector}, func(r *space.Rep) (qgroup.Series, error) {
		terms, err := bridge.Inside(r).SeriesIn(j, p)
		return asSeries(terms), err
	})
	if err != nil {
		return nil, err
	}
	// The table of activities has the labels of the point group, so link those to the labels from a table.
	var links []string
	for _, t := range g.Tabled {
		if !t.Spinor && g.IsCentre(t.First) {
			links = append(links, t.Label+" is "+t.Own)
		}
	}
	if links != nil {
		tables = append(tables, format.Heading("Below, "+strings.Join(links, ", ")+"."))
	}
	class := (*space.PointGroup)(bridge.Wrap(&p.Held))
	return append(tables, format.Modes(class, series[0], series[1], options...)), nil
}
