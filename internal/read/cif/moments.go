package cif

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/num/euclid"
)

// momentKey is the start of the keys of the moments.
const momentKey = "_atom_site_moment_"

// momentForms has the ends of the keys for the three ways to state a moment, as the magnetic dictionary of the IUCr,
// cif_mag.dic, defines them. The first has components along unit vectors of a, b and c. The other two refer to axes
// with x along a and z along c*, which are those of innerspace.Cell.Lattice, and the angles are in degrees.
var momentForms = [][3]string{
	{"crystalaxis_x", "crystalaxis_y", "crystalaxis_z"},
	{"cartn_x", "cartn_y", "cartn_z"},
	{"spherical_modulus", "spherical_polar", "spherical_azimuthal"},
}

// moments returns the Cartesian moment for each of the labels of the sites. It is zero where the block states none.
func (b *block) moments(sites []token, lattice euclid.Matrix) ([]euclid.Vector, error) {
	for _, form := range momentForms {
		if first := b.get(momentKey+form[0], momentKey+form[1], momentKey+form[2]); first != nil {
			t := b.table(first)
			return t.bySite(t.momentsIn(form, lattice), sites)
		}
	}
	if it := b.find(func(it *item) bool {
		return strings.Contains(it.key, "atom_site_moment") && !strings.HasSuffix(it.key, "label")
	}); it != nil {
		return nil, b.refuse(it, "is not read; give the moments under _atom_site_moment.crystalaxis_x, _y and _z")
	}
	return make([]euclid.Vector, len(sites)), nil
}

// momentsIn returns the Cartesian moment of each row of a table that has them in one of the momentForms.
func (t *table) momentsIn(form [3]string, lattice euclid.Matrix) []euclid.Vector {
	moments := make([]euclid.Vector, t.rows)
	for axis, name := range form {
		if !t.hasTag[momentKey+name] {
			t.err = cmp.Or(t.err, t.refuse(t.first, "needs "+momentKey+name+" beside it"))
		}
		for i, value := range t.column(momentKey + name) {
			moments[i][axis] = t.number(value, 0)
		}
	}
	unitAxes := lattice.Map(euclid.Vector.Unit).Transpose()
	for i, m := range moments {
		switch form[0] {
		case "crystalaxis_x":
			moments[i] = unitAxes.Apply(m)
		case "spherical_modulus":
			across, z := math.Sincos(m[1] * math.Pi / 180)
			sin, cos := math.Sincos(m[2] * math.Pi / 180)
			moments[i] = euclid.Vector{across * cos, across * sin, z}.Scale(m[0])
		}
	}
	return moments
}

// bySite takes the moments in the rows of a table, and returns one for each of the labels of the sites.
func (t *table) bySite(moments []euclid.Vector, sites []token) ([]euclid.Vector, error) {
	labels := t.column(momentKey+"label", "_atom_site_label")
	// If both tables have the same labels, or are one table, the rows correspond even where a label comes twice.
	if t.err != nil || slices.EqualFunc(labels, sites, func(v, w token) bool { return v.text == w.text }) {
		return moments, t.err
	}
	rowsOf := map[string][]int{}
	for row, label := range sites {
		rowsOf[label.text] = append(rowsOf[label.text], row)
	}
	ofSites := make([]euclid.Vector, len(sites))
	for i, label := range labels {
		if rowsOf[label.text] == nil {
			return nil, t.Invalid(label.pos, "no site is left for this moment: "+naming.Quote(label.text)+
				" must be under _atom_site_label, and have only one moment")
		}
		for _, row := range rowsOf[label.text] {
			ofSites[row] = moments[i]
		}
		delete(rowsOf, label.text)
	}
	return ofSites, nil
}
