package format

import (
	"fmt"
	"maps"
	"slices"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/catalog"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/family/point"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/print/sheet"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/space"
)

// Modes returns the table of the modes of a molecule, or of a crystal at Γ. Both series hold irreps of p.Group(). The
// series modes counts all displacements, and rigid those among them that are no vibrations: the translations and
// rotations of a molecule, or the acoustic modes of a crystal.
//
// The table has the series of the vibrations, and says for each irrep whether they are infrared-active, Raman-active
// or silent. The Raman tensors of the active vibrations follow, one for each basis vector of the irrep, with letters
// for their free factors. They obey the law of [space.Activity]. Directions and tensors are on the catalog's axes,
// which [space.PointGroup.Rotation] has in the user's coordinates. JSON has no place for this table.
func Modes(p *space.PointGroup, modes, rigid qgroup.Series, options ...qgroup.Option) Table {
	inside := bridge.Inside(p)
	if inside == nil {
		return Table{}
	}
	modes, rigid = slices.Clone(modes), slices.Clone(rigid)
	list := func(t Table, emit func(*sheet.Sheet) bool) error {
		j := t.job()
		rows, err := countModes(inside.Single, modes, rigid)
		if err != nil {
			return err
		}
		dipoles, tensors, err := responses(j, inside)
		if err != nil {
			return err
		}
		for i := range rows {
			rows[i].Dipoles, rows[i].Tensors = dipoles, tensors
		}
		note := "Directions and tensors are on the catalog's axes, with " + point.SpellAxes(inside.Frame) + "."
		sheets := sheet.Modes(j, inside.Single, rows, note)
		return emitEach(sheets, emit, func(s *sheet.Sheet) (*sheet.Sheet, error) { return s, nil })
	}
	return Table{limits: inside.Single.Limits, options: slices.Clone(options), list: list, loose: true}
}

// countModes returns a row with its counts for each irrep that occurs in the series, in the order of the irreps of g.
func countModes(g *core.Group, modes, rigid qgroup.Series) (rows []sheet.Mode, err error) {
	byIndex := map[int]sheet.Mode{}
	for i, term := range slices.Concat(modes, rigid) {
		r := bridge.Inside(term.Irrep)
		if r == nil || r.Group != g {
			return nil, core.Foreign("an irrep of the modes")
		}
		row := byIndex[r.Index]
		row.Irrep = r
		if i < len(modes) {
			row.All += term.Multiplicity
		} else {
			row.Rigid += term.Multiplicity
		}
		if term.Multiplicity < 0 || row.Rigid > row.All {
			return nil, fmt.Errorf("%w: %v cannot have %d rigid modes among %d",
				qgroup.ErrInvalid, r, row.Rigid, row.All)
		}
		byIndex[r.Index] = row
	}
	for _, index := range slices.Sorted(maps.Keys(byIndex)) {
		if byIndex[index].All > 0 {
			rows = append(rows, byIndex[index])
		}
	}
	return rows, nil
}

// responses splits the polar vector and the symmetric tensor into the irreps of a point group. Their components are on
// the catalog's axes, where the coefficients have closed forms however the user's operations lie.
func responses(j *job.Job, p *point.Group) (dipoles, tensors *split.Decomposition, err error) {
	model := bridge.Group(p.CatalogModel())
	reduce := func(ofModel *qgroup.Rep, err error) (*split.Decomposition, error) {
		if err != nil {
			return nil, err
		}
		r, err := qgroup.Restrict(ofModel, bridge.Group(p.Single), model.Generators())
		if err != nil {
			return nil, err
		}
		c, err := r.Reduce(bridge.Options(j)...)
		return split.Open(c), err
	}
	dipoles, err = reduce(catalog.Vector(model, -1))
	if err != nil {
		return nil, nil, err
	}
	tensors, err = reduce(catalog.Strain(model))
	return dipoles, tensors, err
}
