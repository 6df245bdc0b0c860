package format

import (
	"reflect"
	"slices"
)

// The types in this file are the JSON format, which docs/formats.md describes for users. A file of any version must
// stay readable in every later release. All indices count from 0.

// jsonFormat is the value of the field "format", and jsonVersion is the newest version of the format.
// Version sparseVersion adds space groups and factor systems, whose matrices are stored without their zeros.
const (
	jsonFormat    = "qgroup"
	jsonVersion   = 5
	sparseVersion = 5
)

// version returns the oldest version of the format that can hold the group. A file is written in that version, so that
// older releases can read as many files as possible.
func (g *jsonGroup) version() int {
	switch {
	case g.Adapted != "":
		return 4
	case g.Reversal != nil:
		return 3
	case len(g.Generators) > 0 && g.Generators[0].Matrix != nil:
		return 2
	}
	return 1
}

// version returns the oldest version of the format that has all fields of the file. It does not look into matrices,
// whose decoders each refuse the other form.
func (f *jsonFile) version() int {
	reps := slices.Concat(f.Irreps, f.Coreps)
	isNew := f.SpaceGroup != nil || f.Systems != nil || f.Projective != nil
	for _, p := range f.Products {
		reps = append(reps, p.Others...)
		isNew = isNew || p.Note != ""
	}
	if isNew || slices.ContainsFunc(reps, func(r jsonRep) bool { return r.hasPlace() }) {
		return sparseVersion
	}
	return f.Group.version()
}

// isOfOneFamily reports whether a file of version 5 has either a space group, or a finite group with factor systems.
func (f *jsonFile) isOfOneFamily() bool {
	if f.SpaceGroup != nil {
		return reflect.ValueOf(f.Group).IsZero() && f.Systems == nil && f.Projective == nil
	}
	return len(f.Systems) > 0 && f.Group.Reversal == nil
}

// A jsonFile is a whole file. Only the reader uses this type, since writeJSON writes the fields one by one.
type jsonFile struct {
	Format     string          `json:"format"`
	Version    int             `json:"version"`
	Group      jsonGroup       `json:"group,omitzero"`
	SpaceGroup *jsonSpaceGroup `json:"space_group"` // since version 5, in the place of Group
	Irreps     []jsonRep       `json:"irreps"`
	Coreps     []jsonRep       `json:"coreps"`     // since version 3; the products then refer to these
	Systems    []jsonSystem    `json:"systems"`    // since version 5
	Projective []jsonRep       `json:"projective"` // with Systems; the products then refer to these
	Products   []jsonProduct   `json:"products"`
	Checksum   string          `json:"checksum"` // empty if a user has removed it
}

// A jsonGroup is a finite group, given by its generators. With time reversal, it is the base of the full group.
// Adapted is empty unless the bases are adapted, and then says what labels their vectors, as in "the eigenvalues of T".
type jsonGroup struct {
	Name       string          `json:"name,omitempty"`
	Order      int             `json:"order"`
	Generators []jsonGenerator `json:"generators"`
	Elements   []string        `json:"elements,omitempty"` // each element's name; nil for words or cycles
	Space      string          `json:"space,omitempty"`    // "point", "double", or empty
	Reversal   *jsonReversal   `json:"reversal,omitempty"` // since version 3
	Adapted    string          `json:"adapted,omitempty"`  // since version 4
}

// A jsonReversal says how a group with antiunitary elements, the full group, is made from the file's group, its base.
// The Kind is one of these:
//
//	"ordinary"   no element is antiunitary (corep.Ordinary)
//	"flagged"    the full group is the base, and Antiunitary marks some of its generators (corep.New)
//	"grey"       time reversal T is a further generator, and T² is the element Square of the base (corep.Grey)
//	"primed"     any other group, which is the magnetic group of that Name (corep.Lookup)
type jsonReversal struct {
	Name        string   `json:"name"`
	Kind        string   `json:"kind"`
	Square      int      `json:"square"`
	Generators  []string `json:"generators"`  // the names of the full group's generators
	Antiunitary []bool   `json:"antiunitary"` // for each of those generators
}

// A jsonGenerator is one generator s. Products[x] is the element x·s, and these tables define the group. The other
// fields say what s acts on, if anything: points (Permutation), space (Quaternion, Improper and Spinor), or the vectors
// of a user's matrices (Matrix).
type jsonGenerator struct {
	Name        string      `json:"name"`
	Products    []int32     `json:"products"`
	Permutation []int       `json:"permutation,omitempty"`
	Quaternion  []float64   `json:"quaternion,omitempty"`
	Improper    bool        `json:"improper,omitempty"`
	Spinor      *jsonMatrix `json:"spinor,omitempty"`
	Matrix      *jsonMatrix `json:"matrix,omitempty"` // since version 2
}

// A jsonSpaceGroup is a space group in the user's cell. The Generators are the three translations of a primitive cell,
// then some other operations, and last the full turn.
type jsonSpaceGroup struct {
	Name       string          `json:"name"`
	Lattice    [][]float64     `json:"lattice"`    // the Cartesian vectors of the cell
	Axes       [][]float64     `json:"axes"`       // the Cartesian x, y and z to which the labels refer
	Operations []jsonOperation `json:"operations"` // all those of one cell
	Generators []jsonOperation `json:"generators"`

	// Primitive is set if the cell is large, or if some operation does not keep it. The Operations and Generators are
	// then in the primitive cell that has these vectors.
	Primitive [][]float64 `json:"primitive,omitempty"`
	// Standard is set if the labels are those of a standard setting. It has the vectors of that cell, and its origin.
	Standard [][]float64 `json:"standard,omitempty"`
	Labels   []jsonLabel `json:"labels,omitempty"`
}

// A jsonLabel is a label from a user's table. It replaces the library's Own label at the First wave vector of a star.
type jsonLabel struct {
	Label  string    `json:"label"`
	Own    string    `json:"own"`
	Spinor bool      `json:"spinor,omitempty"`
	First  []float64 `json:"first"`
	K      []float64 `json:"k"`
}

// A jsonOperation takes the fractional coordinates x to Rotation·x + Translation.
type jsonOperation struct {
	Rotation    [][]int   `json:"rotation"`
	Translation []float64 `json:"translation"`
	Reversal    bool      `json:"reversal,omitempty"` // it reverses time, and so is antiunitary
	Turn        bool      `json:"turn,omitempty"`     // it is the rotation by 2π, which is −1 on spinors
}

// A jsonSystem is a factor system on the file's group, in turns: ω(x, s) is exp(2πi·Turns[s][x]) for the generator s,
// and ω(x, 1) is exp(2πi·Identity) for every x. The cocycle condition gives all other factors.
type jsonSystem struct {
	Name     string      `json:"name"`
	Identity float64     `json:"identity"`
	Turns    [][]float64 `json:"turns"`
}

// A jsonMatrix holds the real parts, the imaginary parts and perhaps the closed forms of a matrix, each row by row.
// A matrix of a space group or of a factor system lists only the entries that are not zero, with their Row and Col.
type jsonMatrix struct {
	Rows  int       `json:"rows"`
	Cols  int       `json:"cols"`
	Row   []int     `json:"row,omitzero"` // since version 5
	Col   []int     `json:"col,omitzero"` // since version 5
	Re    []float64 `json:"re"`
	Im    []float64 `json:"im"`
	Exact []string  `json:"exact,omitempty"`
}

// A jsonRep is a representation or a corepresentation, given by the Matrices of the generators.
//
// Norms and Scaled hold the same matrices exactly, so that proofs can start from them. They refer to a basis that is
// not normalized, whose vectors have the squared lengths Norms. Scaled[s] is the matrix of generator s in that basis,
// row by row, and entry (i, j) of Matrices[s] is Scaled[s][i·Dim+j]·√(Norms[i]/Norms[j]). If the matrices have
// no zeros, Scaled[s] has a number for each entry that Matrices[s] lists.
type jsonRep struct {
	Label      string       `json:"label"`
	Aliases    []string     `json:"aliases,omitempty"`
	Dim        int          `json:"dim"`
	K          []float64    `json:"k,omitempty"`      // since version 5; in an irrep of a space group
	Star       [][]float64  `json:"star,omitempty"`   // with K; the wave vector of each arm, starting with K
	Spinor     bool         `json:"spinor,omitempty"` // with K
	System     *int         `json:"system,omitempty"` // since version 5; an index into the factor systems
	Matrices   []jsonMatrix `json:"matrices"`
	Norms      []string     `json:"norms,omitempty"`
	Scaled     [][]string   `json:"scaled,omitempty"`
	Components []string     `json:"components,omitempty"` // since version 4; the names of the basis vectors
}

// hasPlace reports whether r has a field of version 5, which places it at a wave vector or in a factor system.
func (r *jsonRep) hasPlace() bool { return r.K != nil || r.Star != nil || r.Spinor || r.System != nil }

// A jsonProduct is one CG matrix. Others holds the factors that are not among the file's irreps or coreps. Coupled
// marks a result of cg.Couple, whose factors were coupled one by one.
type jsonProduct struct {
	Title   string      `json:"title"`
	Note    string      `json:"note,omitempty"` // since version 5; what the labels refer to
	Factors []int       `json:"factors"`        // indices into the irreps or coreps, followed by Others
	Others  []jsonRep   `json:"others,omitempty"`
	Coupled bool        `json:"coupled,omitempty"`
	Blocks  []jsonBlock `json:"blocks"`
	Matrix  jsonMatrix  `json:"matrix"`
}

// A jsonBlock is one copy of a target among the columns of a CG matrix. It stores a split.Block, with the target as its
// index and its label.
type jsonBlock struct {
	Irrep    int      `json:"irrep"`
	Label    string   `json:"label"`
	Copy     int      `json:"copy"`
	Column   int      `json:"column"`
	Symmetry int      `json:"symmetry"`
	Path     [][2]int `json:"path,omitempty"` // in a coupled product, the irrep and the copy of each step
}
