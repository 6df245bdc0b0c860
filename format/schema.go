package format

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"math"
)

// The types in this file are the JSON format, which docs/formats.md describes for users. A file of any version must
// stay readable in every later release. All indices count from 0.

// jsonFormat is the value of the field "format", and jsonVersion is the newest version of the format.
const (
	jsonFormat  = "qgroup"
	jsonVersion = 4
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

// A jsonFile is a whole file. Only the reader uses this type, since writeJSON writes the fields one by one.
type jsonFile struct {
	Format   string        `json:"format"`
	Version  int           `json:"version"`
	Group    jsonGroup     `json:"group"`
	Irreps   []jsonRep     `json:"irreps"`
	Coreps   []jsonRep     `json:"coreps"` // since version 3; the products then refer to these, and not to Irreps
	Products []jsonProduct `json:"products"`
	Checksum string        `json:"checksum"` // empty if a user has removed it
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

// A jsonMatrix holds the real parts, the imaginary parts and perhaps the closed forms of a matrix, each row by row.
type jsonMatrix struct {
	Rows  int       `json:"rows"`
	Cols  int       `json:"cols"`
	Re    []float64 `json:"re"`
	Im    []float64 `json:"im"`
	Exact []string  `json:"exact,omitempty"`
}

// A jsonRep is a representation or a corepresentation, given by the Matrices of the generators.
//
// Norms and Scaled hold the same matrices exactly, so that proofs can start from them. They refer to a basis that is
// not normalized, whose vectors have the squared lengths Norms. Scaled[s] is the matrix of generator s in that basis,
// row by row, and entry (i, j) of Matrices[s] is Scaled[s][i·Dim+j]·√(Norms[i]/Norms[j]).
type jsonRep struct {
	Label      string       `json:"label"`
	Aliases    []string     `json:"aliases,omitempty"`
	Dim        int          `json:"dim"`
	Matrices   []jsonMatrix `json:"matrices"`
	Norms      []string     `json:"norms,omitempty"`
	Scaled     [][]string   `json:"scaled,omitempty"`
	Components []string     `json:"components,omitempty"` // since version 4; the names of the basis vectors
}

// A jsonProduct is one CG matrix. Others holds the factors that are not among the file's irreps or coreps. Coupled
// marks a result of cg.Couple, whose factors were coupled one by one.
type jsonProduct struct {
	Title   string      `json:"title"`
	Factors []int       `json:"factors"` // indices into the irreps or coreps, followed by Others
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

// A checksum is a SHA-256 hash of the values in a file. It does not cover their spelling, so a file may be reformatted.
//
// The order and the encoding of the values are part of the format, and must not change. A field that is newer than
// version 1 is added only if it is present, so older files keep their sums.
type checksum struct{ hash.Hash }

func newChecksum() checksum { return checksum{sha256.New()} }

func (c checksum) String() string { return hex.EncodeToString(c.Sum(nil)) }

// addNumbers adds the number of values, and then each value as the bits of a float64. Adding 0 turns −0 into 0.
func addNumbers[T int | int32 | float64](c checksum, values ...T) {
	b := binary.LittleEndian.AppendUint64(nil, uint64(len(values)))
	for _, v := range values {
		b = binary.LittleEndian.AppendUint64(b, math.Float64bits(float64(v)+0))
		if len(b) >= 1<<12 {
			c.Write(b)
			b = b[:0]
		}
	}
	c.Write(b)
}

// texts adds the number of strings, and then the length and the bytes of each.
func (c checksum) texts(values ...string) {
	addNumbers(c, len(values))
	for _, s := range values {
		// Package json writes each byte of invalid UTF-8 as U+FFFD, and this conversion does the same.
		s = string([]rune(s))
		addNumbers(c, len(s))
		c.Write([]byte(s))
	}
}

func (c checksum) flag(set bool) {
	bit := 0
	if set {
		bit = 1
	}
	addNumbers(c, bit)
}

// matrix adds a matrix, which may be nil.
func (c checksum) matrix(m *jsonMatrix) {
	c.flag(m != nil)
	if m != nil {
		addNumbers(c, m.Rows, m.Cols)
		addNumbers(c, m.Re...)
		addNumbers(c, m.Im...)
		c.texts(m.Exact...)
	}
}

func (c checksum) group(g *jsonGroup) {
	c.texts(g.Name, g.Space)
	c.texts(g.Elements...)
	addNumbers(c, g.Order, len(g.Generators))
	for _, s := range g.Generators {
		c.texts(s.Name)
		addNumbers(c, s.Products...)
		addNumbers(c, s.Permutation...)
		addNumbers(c, s.Quaternion...)
		c.flag(s.Improper)
		c.matrix(s.Spinor)
		if s.Matrix != nil {
			c.matrix(s.Matrix)
		}
	}
	if g.Adapted != "" {
		c.texts(g.Adapted)
	}
	if r := g.Reversal; r != nil {
		c.texts(r.Name, r.Kind)
		c.texts(r.Generators...)
		addNumbers(c, r.Square, len(r.Antiunitary))
		for _, set := range r.Antiunitary {
			c.flag(set)
		}
	}
}

func (c checksum) rep(r *jsonRep) {
	c.texts(r.Label)
	c.texts(r.Aliases...)
	c.texts(r.Norms...)
	addNumbers(c, r.Dim, len(r.Matrices), len(r.Scaled))
	for i := range r.Matrices {
		c.matrix(&r.Matrices[i])
	}
	for _, entries := range r.Scaled {
		c.texts(entries...)
	}
	if r.Components != nil {
		c.texts(r.Components...)
	}
}

func (c checksum) product(p *jsonProduct) {
	c.texts(p.Title)
	c.flag(p.Coupled)
	addNumbers(c, p.Factors...)
	addNumbers(c, len(p.Others), len(p.Blocks))
	for i := range p.Others {
		c.rep(&p.Others[i])
	}
	for _, b := range p.Blocks {
		c.texts(b.Label)
		addNumbers(c, b.Irrep, b.Copy, b.Column, b.Symmetry, len(b.Path))
		for _, step := range b.Path {
			addNumbers(c, step[:]...)
		}
	}
	c.matrix(&p.Matrix)
}
