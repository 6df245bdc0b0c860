// Package groups tells the ways of typing a group apart, and reads the group file.
//
// A Cayley table is read cell by cell. Any other text is tidied and read as a script:
// statements, each of which a grammar claims by how it starts. No grammar is the fallback.
package groups

import (
	"fmt"
	"strconv"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/read/cayley"
	"github.com/qgroup/qgroup/internal/read/cycles"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Reading is what a text holds.
type Reading struct {
	Group    *core.Group
	Reps     []*core.Rep
	Summary  string // what the group was given as
	Parts    []string
	Warnings []string
	Irreps   []*core.Irrep // those that the text gives
	Adapt    *Request      // if it asks for adapted bases

	fromZero bool // the text counted its points from 0
}

// A Request is the section "adapt:" of a file.
type Request struct {
	Text, Where string
	Element     func(name string) (int, error) // reads one as the file does
}

// String says in one line what was read.
func (r *Reading) String() string {
	line := fmt.Sprintf("%s: order %d", r.Summary, r.Group.N)
	for _, part := range r.Parts {
		line += "; " + part
	}
	return line
}

func counted(n int, noun string) string {
	switch {
	case n == 1:
	case noun == "matrix":
		noun = "matrices"
	default:
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// A Catalog returns the group with a name.
type Catalog func(j *job.Job, name string) (*core.Group, error)

// ByCatalog returns the reading of a name that the catalog has given a group for.
func ByCatalog(name string, g *core.Group) *Reading {
	return &Reading{Group: g, Summary: "the catalog's " + g.String(), Warnings: dihedralDoubts(name)}
}

func byPresentation(j *job.Job, p *coset.Presentation) (*Reading, error) {
	g, err := core.FromPresentation(j, p)
	if err != nil {
		return nil, err
	}
	return &Reading{Group: g, Summary: "a presentation with " + counted(len(p.Names), "generator")}, nil
}

func byTable(j *job.Job, t *cayley.Table) (*Reading, error) {
	g, err := core.FromTable(j, t.Products, t.Name)
	if err != nil {
		return nil, err
	}
	return &Reading{Group: g, Summary: "a Cayley table"}, nil
}

// A reader has what the parts of one text share.
type reader struct {
	lookup     Catalog // may be nil
	scope      *expr.Scope
	known      map[string][]cycles.Permutation
	statements int64 // read so far
	unknown    error // why the catalog refused the last name
	rounded    bool  // some script has had a decimal that may have been rounded

	later    int                   // the sections of a file from this position on are yet to be read
	lastUses func() map[string]int // where the last section starts that uses each name; nil outside a file
}

// isUsedLater reports whether a later section of the file uses a name.
func (r *reader) isUsedLater(name string) bool {
	if r.lastUses == nil {
		return false
	}
	last, used := r.lastUses()[expr.Key(name)]
	return used && last >= r.later
}

func newReader(lookup Catalog) *reader { return &reader{lookup: lookup, scope: expr.NewScope()} }

// inherit hands the names of a script on to the later ones.
func (r *reader) inherit(s *script) {
	r.scope, r.known = s.numbers.Scope, s.perms.Known
	r.rounded = r.rounded || s.numbers.Rounded
}

// A kind is what a key says that some content is.
type kind string

const (
	anyKind      kind = ""
	presentation kind = "presentation"
	permutations kind = "permutations"
	matrices     kind = "matrices"
	table        kind = "table"
)

var kindKey = text.Pattern(`^(presentation|permutations|matrices|table)[ \t]*:(?:([^=])|$)`)

// takeKind consumes the key of a kind, if one comes next.
func takeKind(s *text.Scanner) kind {
	ahead := s.Ahead()
	ahead.Skip()
	match := ahead.Match(kindKey())
	if match == nil {
		return anyKind
	}
	s.Pos = ahead.Pos - len(match[2])
	return kind(match[1])
}

func (k kind) allows(other kind) bool { return k == anyKind || k == other }

func (k kind) noun() string {
	switch k {
	case matrices:
		return "matrix"
	case permutations:
		return "cycle"
	}
	return "group"
}
