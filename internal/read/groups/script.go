package groups

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/read/cycles"
	"github.com/qgroup/qgroup/internal/read/expr"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// A script is a tidied text as a series of statements, each of which one grammar claims.
type script struct {
	*text.Scanner
	*reader
	lookup  Catalog // nil where no name can stand
	kind    kind
	numbers *expr.Parser
	perms   *cycles.Parser
	free    *words.Free // once there is one

	titles    []string
	items     []item
	groups    map[string]bool // the names of whole groups
	answers   map[string]bool // the names that were given to the answers of questions
	replaced  map[string]int  // where the earlier items of a name ceased to count
	claimed   bool            // some grammar has got past the start of a statement
	parsed    bool            // and all were read
	likeTable bool            // they are one array that could be a damaged table
	prompted  bool            // the last stood after a prompt
	aside     bool            // a bracket is open around a definition
	pending   *code           // a command that was not read, and may yet be answered
}

// An item is the value of one statement.
type item struct {
	at      int
	name    string
	whole   bool // it is a group, and not some of its generators
	derived bool // it is made of earlier items

	// It has one of these. If it has none, it is the number of the value.
	value        expr.Value
	perms        []cycles.Permutation
	presentation *coset.Presentation
	group        *core.Group
	written      string // the name by which the catalog found the group
}

// size returns the number of generators that an item is.
func (it item) size() int { return len(it.value.Matrices) + len(it.perms) }

func (it item) isNumber() bool { return it.size() == 0 && !it.whole }

// newScript returns one that knows the names of the reader's earlier scripts.
func (r *reader) newScript(raw *text.Scanner, k kind) *script {
	s := &script{Scanner: text.Tidy(raw), reader: r, lookup: r.lookup, kind: k}
	s.groups, s.answers, s.replaced = map[string]bool{}, map[string]bool{}, map[string]int{}
	s.numbers, s.perms = expr.NewParser(s.Scanner), cycles.NewParser(s.Scanner)
	s.numbers.Scope = r.scope.Inner()
	s.perms.AnyBase = k == permutations
	maps.Copy(s.perms.Known, r.known)
	return s
}

// run reads all statements.
func (s *script) run() error {
	err := s.commands()
	s.items = slices.DeleteFunc(s.items, func(it item) bool { return it.at < s.replaced[it.name] })
	if s.pending != nil && s.Err() == nil {
		return s.pending.reason
	}
	return err
}

func (s *script) commands() error {
	s.skipTitles()
	if err := s.CheckOpening(); err != nil {
		s.claimed = true
		return err
	}
	for from := 0; ; {
		s.skipSeparators()
		if s.Peek() == text.End {
			return s.Err()
		}
		if err := s.spend(1); err != nil {
			return err
		}
		if err := s.command(from); err != nil {
			return err
		}
		from = s.Pos
	}
}

// A statement that makes a group or searches one counts as so many others.
const costly = 1000

// spend counts statements, so that no text keeps the reader busy for long.
func (s *script) spend(statements int64) error {
	s.statements += statements
	if most := max(s.Limits.FileBytes, job.Defaults.FileBytes) / 64; s.statements > most {
		return s.Fail(job.ErrLimit, s.Pos, "the text has too many statements (Limits.FileBytes)")
	}
	return s.Err()
}

// These start a statement that Definition does not know: Magma's G<a, b> :=, and several values.
var longDefinition = text.Pattern(`^(\w+)(?:\.?<[\w\s,]*>(?:\s*,\s*\w+)?|\s*,\s*(?:_|\w{3,}))\s*:?=\s*`)

// In GAP's C7 : C3, the colon defines nothing.
var semidirect = text.Pattern(`^[A-Z]\w*\s*:[\s(]*[A-Z]_?\{?\d`)

// statement reads one, and keeps its item if it has one.
func (s *script) statement() (name string, err error) {
	if s.kind.allows(presentation) && words.StartsFree(s.Scanner) {
		s.claimed = true
		s.free, err = words.ReadFree(s.Scanner)
		return "", cmp.Or(err, s.spend(costly))
	}
	if s.free != nil {
		if found, err := s.free.Unpacks(); found {
			return "", err
		}
	}
	if s.numbers.Field() {
		return "", nil
	}
	start := s.Pos
	d := s.definition()
	if d.Sign == ":" && s.lookup != nil && semidirect().MatchString(s.Part(start, s.End).Head()) {
		s.Pos, d = start, text.Definition{}
	}
	return d.Name, s.keep(d, start)
}

func (s *script) definition() text.Definition {
	if name := words.Label(s.Scanner); name != "" {
		return text.Definition{Name: name, Sign: "="}
	}
	if head := s.Head(); s.free != nil || strings.Contains(head, ">") {
		if match := s.Match(longDefinition()); match != nil {
			return text.Definition{Name: match[1], Sign: "="}
		}
	}
	return s.Definition()
}

var (
	generatorOf = text.Pattern(`^(\w+)\.\d+\s*;`)
	subgroupOf  = text.Pattern(`^sub\s*<\s*(\w+)\s*\|`)
)

// keep reads the value of a definition, which may be empty.
func (s *script) keep(d text.Definition, start int) error {
	if match := generatorOf().FindStringSubmatch(s.Head()); match != nil && s.groups[match[1]] && d.Name != "" {
		s.Pos += len(match[0]) - len(";")
		return nil
	}
	outer := subgroupOf().FindStringSubmatch(s.Head())
	it, found, err := s.value(d)
	if err != nil || !found {
		return err
	}
	it.at = start
	// In S = S/3 and in Magma's sub< S | … >, the earlier S was only a step.
	if outer != nil {
		s.replaced[outer[1]] = start
	}
	if it.derived && it.name != "" && it.name != "ans" && s.numbers.Knows(it.name) {
		s.replaced[it.name] = start
		s.numbers.Unuse(it.name)
	}
	if it.whole {
		s.groups[d.Name] = true
	}
	s.items = append(s.items, it)
	return s.define(it)
}

// define lets later statements use an item.
func (s *script) define(it item) error {
	switch {
	case it.name == "":
	case it.perms != nil:
		if len(it.perms) == 1 && !it.whole {
			it.perms[0].Name = it.name
		}
		s.perms.Known[it.name] = it.perms
	case it.presentation == nil && it.group == nil:
		delete(s.perms.Known, it.name)
		return s.numbers.Define(it.name, it.value, it.at)
	}
	return nil
}

// value hands what comes next to the grammar that claims it. Words of a free group are no item.
func (s *script) value(d text.Definition) (it item, found bool, err error) {
	it.name = d.Name
	start := s.Pos
	switch {
	case s.kind == presentation && s.free == nil && (len(s.groups) == 0 || d.Name == "") ||
		s.kind.allows(presentation) && words.Starts(s.Scanner):
		it.presentation, err = words.Presentation(s.Scanner)
		it.whole = true
	case s.free != nil:
		it.presentation, err = s.free.Statement(d.Name)
		it.whole = true
		if err == nil && it.presentation == nil {
			return it, false, s.checkEnd()
		}
	case s.kind.allows(permutations) && s.perms.Starts() && !s.numbers.Coerces():
		it.perms, it.whole, err = s.perms.Statement(d.Sign == ":=" && s.endsAtSemicolon())
		it.derived = slices.ContainsFunc(it.perms, func(p cycles.Permutation) bool { return p.Cited })
	default:
		it.value, it.derived, err = s.numbers.Statement(d)
		it.whole = it.value.Whole
		if err == nil && it.value.IsRing() {
			return it, false, s.define(it)
		}
	}
	isMatrix := it.value.Matrices != nil || s.numbers.Scalars && it.isNumber()
	if err == nil && !(isMatrix && s.startsAnother()) {
		err = s.checkEnd()
	}
	var fault *text.Fault
	unread := errors.As(err, &fault) && fault.Pos <= start
	s.claimed = s.claimed || !unread
	if errors.Is(err, job.ErrInvalid) && s.kind == anyKind && s.lookup != nil && s.free == nil {
		return s.byName(item{name: d.Name, whole: true}, start, err, unread)
	}
	return it, err == nil, err
}
