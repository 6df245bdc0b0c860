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

// A Reading is the result of reading a text: its group, and what else the text gives.
type Reading struct {
	Group    *core.Group
	Reps     []*core.Rep   // the representations of the sections "rep"
	Summary  string        // the form in which the group was given, such as "a Cayley table"
	Parts    []string      // what else was read, such as "2 irreps"
	Warnings []string      // other ways in which the text may have been meant
	Irreps   []*core.Irrep // the irreps of Group that the sections "irrep" give
	Adapt    *Request      // nil unless the file asks for adapted bases

	fromZero bool // the text counted its points from 0
}

// A Request is the section "adapt:" of a group file, which asks for adapted bases. The caller parses its text.
type Request struct {
	Text, Where string                         // the text without comments, and its line and column
	Element     func(name string) (int, error) // looks up an element as the other sections do
}

// String says in one line what was read, as in "a presentation with 2 generators: order 12; 1 irrep".
func (r *Reading) String() string {
	line := fmt.Sprintf("%s: order %d", r.Summary, r.Group.N)
	for _, part := range r.Parts {
		line += "; " + part
	}
	return line
}

// counted returns a number with a noun in the singular or the plural, such as "1 irrep" or "2 matrices".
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

// A Catalog returns the group with a name such as "A4". For an unknown name, its error wraps job.ErrNotFound.
// The catalog is a public package, which this one cannot import.
type Catalog func(j *job.Job, name string) (*core.Group, error)

// ByCatalog returns the reading of a name for which the catalog has returned g.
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

// A reader holds what all scripts of one text share. A group file has a script for each section.
type reader struct {
	lookup     Catalog                         // nil for Matrices and Permutations, which take no names
	scope      *expr.Scope                     // the numbers and matrices that earlier scripts have named
	known      map[string][]cycles.Permutation // the permutations that they have named
	statements int64                           // the cost of the statements so far; see spend
	unknown    error                           // why the catalog refused the last name, or nil
	rounded    bool                            // some script has had a decimal that may have been rounded

	later    int                   // the sections of a file from this position on are yet to be read
	lastUses func() map[string]int // returns the result of the function lastUses; nil outside a file
}

// isUsedLater reports whether a section "irrep" or "rep" that is yet to be read uses a name.
func (r *reader) isUsedLater(name string) bool {
	if r.lastUses == nil {
		return false
	}
	last, used := r.lastUses()[expr.Key(name)]
	return used && last >= r.later
}

func newReader(lookup Catalog) *reader { return &reader{lookup: lookup, scope: expr.NewScope()} }

// inherit makes the names that s has defined known to the scripts that are made after it.
func (r *reader) inherit(s *script) {
	r.scope, r.known = s.numbers.Scope, s.perms.Known
	r.rounded = r.rounded || s.numbers.Rounded
}

// A kind is the form of a group that a key such as "permutations:" states. It is anyKind if there is no such key.
type kind string

const (
	anyKind      kind = ""
	presentation kind = "presentation"
	permutations kind = "permutations"
	matrices     kind = "matrices"
	table        kind = "table"
)

// kindKey matches the key of a kind, but not a definition such as "table := …". Its submatches are the kind, and the
// character after the colon.
var kindKey = text.Pattern(`^(presentation|permutations|matrices|table)[ \t]*:(?:([^=])|$)`)

// takeKind consumes the key of a kind, and returns that kind. If none comes next, it returns anyKind.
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

// allows reports whether a text that states the kind k may be read as the kind other.
func (k kind) allows(other kind) bool { return k == anyKind || k == other }

// noun returns what a message calls the thing that a text of this kind should have.
func (k kind) noun() string {
	switch k {
	case matrices:
		return "matrix"
	case permutations:
		return "cycle"
	}
	return "group"
}
