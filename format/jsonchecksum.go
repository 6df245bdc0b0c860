package format

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"math"
	"slices"
)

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
	if m != nil && len(m.Row)+len(m.Col) > 0 {
		addRows(c, m.Row, m.Col)
	}
}

// addRows adds the number of rows, and then each row.
func addRows[T int | float64](c checksum, rows ...[]T) {
	addNumbers(c, len(rows))
	for _, row := range rows {
		addNumbers(c, row...)
	}
}

func (c checksum) spaceGroup(g *jsonSpaceGroup) {
	c.texts(g.Name)
	addRows(c, g.Lattice...)
	addRows(c, g.Axes...)
	addNumbers(c, len(g.Operations), len(g.Generators))
	for _, op := range slices.Concat(g.Operations, g.Generators) {
		addRows(c, op.Rotation...)
		addNumbers(c, op.Translation...)
		c.flag(op.Reversal)
		c.flag(op.Turn)
	}
	if len(g.Primitive)+len(g.Standard)+len(g.Labels) > 0 {
		addRows(c, g.Primitive...)
		addRows(c, g.Standard...)
	}
	for _, l := range g.Labels {
		c.texts(l.Label, l.Own)
		c.flag(l.Spinor)
		addRows(c, l.First, l.K)
	}
}

func (c checksum) system(s *jsonSystem) {
	c.texts(s.Name)
	addNumbers(c, s.Identity)
	addRows(c, s.Turns...)
}

// file adds all values of a file, in the order in which writeJSON writes them.
func (c checksum) file(f *jsonFile) {
	if f.SpaceGroup != nil {
		c.spaceGroup(f.SpaceGroup)
	} else {
		c.group(&f.Group)
	}
	addEach(f.Irreps, c.rep)
	addEach(f.Coreps, c.rep)
	addEach(f.Systems, c.system)
	addEach(f.Projective, c.rep)
	addEach(f.Products, c.product)
}

func addEach[T any](list []T, add func(*T)) {
	for i := range list {
		add(&list[i])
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
	if r.hasPlace() {
		addNumbers(c, r.K...)
		addRows(c, r.Star...)
		c.flag(r.Spinor)
	}
	if r.System != nil {
		addNumbers(c, *r.System)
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
	if p.Note != "" {
		c.texts(p.Note)
	}
}
