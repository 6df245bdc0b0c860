package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/molecule"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/cif"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/space"
)

// moleculeTables returns the tables for a molecule. Except for the modes, they are those of a finite group that has
// the molecule's representations. Each kind of table has its own default argument, and so they are made one by one.
func (r *request) moleculeTables(structure *cif.Structure, options []qgroup.Option) (all []format.Table, err error) {
	p, err := r.findPointGroup(structure, options)
	if err != nil {
		return nil, err
	}
	r.show = cmp.Or(r.defaultShow(), r.usualForMolecule())
	if err := r.checkShows(showsOfFlag); err != nil {
		return nil, err
	}
	r.use("show")
	// The flags have been checked against all kinds of table, and need not suit each one. So they are hidden meanwhile.
	args, given := r.args, r.given
	defer func() { r.args, r.given = args, given }()
	r.given, r.molecule = nil, p
	for _, show := range strings.Split(r.show, ",") {
		r.show, r.args, r.trim = show, args, nil
		tables, err := r.moleculeShow(p, structure, options)
		if err != nil {
			return nil, r.advise(err)
		}
		all = append(all, tables...)
	}
	return all, nil
}

// advise adds the remedy to an error of a finite group, where that is another one for a molecule.
func (r *request) advise(err error) error {
	switch inside := bridge.Inside(r.molecule); {
	case !r.spinor && strings.Contains(err.Error(), "needs the double group"):
		return fmt.Errorf("%w; for a molecule, -spinor takes it", err)
	case inside.IsLinear() && r.subgroup != "" && errors.Is(err, qgroup.ErrNotFound):
		return fmt.Errorf("%w; the subgroup of a linear molecule must lie in its finite stand-in %s",
			err, inside.Single.Catalog)
	}
	return err
}

// findPointGroup returns the group of a molecule on the axes of -axes, and states what was found.
func (r *request) findPointGroup(structure *cif.Structure, options []qgroup.Option) (*space.PointGroup, error) {
	atoms := each.Map(structure.Atoms, func(atom point.Atom) space.Atom { return space.Atom(atom) })
	p, err := space.FindPointGroup(atoms, r.tolerance, options...)
	if err == nil && r.axes != "" {
		p, err = withAxes(p.WithAxes, r.axes, options)
	}
	if err != nil {
		return nil, err
	}
	r.use("axes")
	// The catalog keeps the names S4 and S6 for the symmetric groups, but a chemist looks for them here.
	if name := p.Name(); strings.HasPrefix(name, "-") || name == "C3i" {
		r.state(fmt.Sprintf("The group is S%d, which the catalog calls %s", p.Group().Order(), name))
	}
	r.state(p.String())
	r.headings = append(r.headings, format.Heading(fmt.Sprintf(
		"The atoms are %s. The largest deviation of an atom from its symmetric place is %.2g Å.",
		countSpecies(atoms), p.Deviation())))
	if _, unknown := molecule.Masses(structure.Atoms); structure.Masses == nil && unknown.Species != "" {
		r.warnings = append(r.warnings, fmt.Sprintf("the species %q is no element; it counts as an atom all the same, "+
			"and all atoms get the same mass", unknown.Species))
	}
	if hasMoments(p.Atoms()) {
		r.state("The group also keeps the moments of the atoms, and may be larger without them")
	}
	return p, nil
}

// countSpecies returns a text such as "1 O, 2 H". It shows the user how the names of the atoms were read.
func countSpecies(atoms []space.Atom) string {
	var species []string
	counts := map[string]int{}
	for _, atom := range atoms {
		if counts[atom.Species] == 0 {
			species = append(species, atom.Species)
		}
		counts[atom.Species]++
	}
	count := func(name string) string { return fmt.Sprint(counts[name], " ", cmp.Or(name, "without a name")) }
	return strings.Join(each.Map(species, count), ", ")
}

// usualForMolecule returns the kind of table for a molecule if no flag calls for one. With an expression it is "", and
// the finite group chooses.
func (r *request) usualForMolecule() string {
	switch {
	case r.rows != "" || r.format == "json" || len(r.args) > 1 && r.args[1] == "vibrations":
		return "cg"
	case len(r.args) > 1:
		return ""
	case r.subgroup+r.little+r.star+r.only != "" || r.real || r.spinor:
		return "series"
	}
	return "modes"
}

// moleculeShow returns the tables of the one kind in r.show.
func (r *request) moleculeShow(
	p *space.PointGroup, structure *cif.Structure, options []qgroup.Option,
) ([]format.Table, error) {
	in := &format.Input{Group: p.Group()}
	if r.spinor && r.show != "modes" {
		r.use("spinor")
		in.Group = p.Double()
	}
	motions, err := motionsUnder(in.Group, p, options)
	switch {
	case err != nil:
		return nil, err
	case r.show == "modes" && (len(r.args) > 1 || r.subgroup+r.little != ""):
		return nil, errors.New("-show modes covers the whole molecule, and takes no expression and no subgroup")
	case r.show == "modes":
		return []format.Table{format.Modes(p, asSeries(motions.All), asSeries(motions.Rigid), options...)}, nil
	case len(r.args) == 1 && slices.Contains([]string{"series", "cg", "rules", "molien", "invariants"}, r.show):
		r.args = []string{r.args[0], "vibrations"}
	case len(r.args) == 1 && r.show == "characters" && r.little+r.star == "" && r.format != "json" &&
		!bridge.Inside(p).IsLinear():
		return r.charactersOnOwnAxes(in.Group, options)
	}
	in.Reps = each.Map(motions.Reps, bridge.Rep)
	if bridge.Inside(p).IsLinear() {
		if err := r.checkLinear(in, options); err != nil {
			return nil, err
		}
	}
	if (r.show == "cg" || r.show == "rules") && slices.Equal(r.args[1:], []string{"vibrations"}) {
		return r.symmetrizedCoordinates(in, motions, structure, options)
	}
	if r.show != "series" && r.show != "molien" && strings.Contains(strings.Join(r.args[1:], " "), "vibrations") {
		r.state("Here vibrations has an abstract orthonormal basis; displacements has the motions of single atoms")
	}
	return r.inputTables(in, options)
}

// charactersOnOwnAxes returns the character table of a molecule's group as the catalog has it. On the axes of a file,
// the classes and the functions would have other names than in the remaining tables, or unreadable ones.
func (r *request) charactersOnOwnAxes(g *qgroup.Group, options []qgroup.Option) ([]format.Table, error) {
	model, err := catalog.Lookup(bridge.Inside(g).Catalog, options...)
	if err != nil {
		return nil, err
	}
	r.state("The character table is on the molecule's axes, with " + point.SpellAxes(r.molecule.Rotation()))
	return r.inputTables(&format.Input{Group: model}, options)
}

// motionsUnder returns the representations of the molecule of p under g, which is its group or its double group.
func motionsUnder(g *qgroup.Group, p *space.PointGroup, options []qgroup.Option) (*molecule.Motions, error) {
	vectors, err := each.Try([]int{-1, +1}, func(parity int) (*qgroup.Rep, error) { return catalog.Vector(g, parity) })
	if err != nil {
		return nil, err
	}
	j := bridge.Job(bridge.Inside(g).Limits, options)
	return molecule.NewMotions(j, bridge.Inside(p).Molecule, bridge.Inside(vectors[0]), bridge.Inside(vectors[1]))
}

func asSeries(series core.Series) qgroup.Series {
	return each.Map(series, func(t core.Term) qgroup.Term {
		return qgroup.Term{Irrep: bridge.Irrep(t.Target), Multiplicity: t.Count}
	})
}

// symmetrizedCoordinates returns the coefficients of the vibrations as displacements of the atoms. It splits all
// displacements, and then takes the rigid motions out.
func (r *request) symmetrizedCoordinates(
	in *format.Input, motions *molecule.Motions, structure *cif.Structure, options []qgroup.Option,
) ([]format.Table, error) {
	if r.format == "json" {
		return nil, errors.New("JSON has no place for the symmetrized coordinates, which depend on the masses; " +
			"take -format csv or npz, or the expression displacements")
	}
	masses := structure.Masses
	if masses == nil {
		masses, _ = molecule.Masses(structure.Atoms) // findPointGroup has warned of an unknown species
	}
	j := bridge.Job(bridge.Inside(in.Group).Limits, options)
	r.args = []string{r.args[0], "displacements"}
	r.trim = func(d *split.Decomposition) error { return motions.KeepVibrations(j, d, masses) }
	r.state("These are the symmetrized coordinates of the vibrations, free of translations and rotations. " +
		"Each entry is a displacement along x, y or z of the file, times the square root of the atom's mass")
	tables, err := r.inputTables(in, options)
	return each.Map(tables, format.Table.Decimal), err
}
