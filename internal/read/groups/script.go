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

// A script reads a tidied text as a list of statements. The three grammars share its scanner, so each goes on where
// another has stopped.
type script struct {
	*text.Scanner
	*reader
	lookup  Catalog // nil where no name of a group can stand; it hides the reader's
	kind    kind    // the kind that the text states
	numbers *expr.Parser
	perms   *cycles.Parser
	free    *words.Free // nil until the text makes a free group

	titles    []string // the lines of prose above the statements, as they were written
	items     []item
	groups    map[string]bool // the names of whole groups
	answers   map[string]bool // the names that were given to the answers of questions
	replaced  map[string]int  // for a name that was redefined, the position before which its items are dropped
	claimed   bool            // some grammar has got past the start of a statement
	parsed    bool            // all statements were read without an error
	likeTable bool            // the generators are one array that could be a damaged table
	prompted  bool            // the last statement shared its line with a prompt
	aside     bool            // the bracket of an aside is open, as in (ω = e^(2πi/5))
	pending   *code           // a command that could not be read, but whose generators may yet be printed
}

// An item is the value of one statement.
type item struct {
	at      int    // the position of the statement
	name    string // the name that the statement defines, or ""
	whole   bool   // it is a group, and not some of its generators
	derived bool   // it cites an earlier matrix or permutation by its name

	// An item has matrices in value, or perms, or a presentation, or a group. With none, it is the number in value.
	value        expr.Value
	perms        []cycles.Permutation
	presentation *coset.Presentation
	group        *core.Group
	written      string // the name by which the catalog found the group
}

// size returns the number of matrices or permutations in an item.
func (it item) size() int { return len(it.value.Matrices) + len(it.perms) }

func (it item) isNumber() bool { return it.size() == 0 && !it.whole }

// newScript tidies a text of the kind k, and returns a script for it that knows the names of the earlier scripts.
func (r *reader) newScript(raw *text.Scanner, k kind) *script {
	s := &script{Scanner: text.Tidy(raw), reader: r, lookup: r.lookup, kind: k}
	s.groups, s.answers, s.replaced = map[string]bool{}, map[string]bool{}, map[string]int{}
	s.numbers, s.perms = expr.NewParser(s.Scanner), cycles.NewParser(s.Scanner)
	s.numbers.Scope = r.scope.Inner()
	s.perms.AnyBase = k == permutations
	maps.Copy(s.perms.Known, r.known)
	return s
}

// run reads all statements into s.items, and drops the items that later ones have replaced. If some code never got an
// answer, its error is returned in preference to any other.
func (s *script) run() error {
	err := s.commands()
	s.items = slices.DeleteFunc(s.items, func(it item) bool { return it.at < s.replaced[it.name] })
	if s.pending != nil && s.Err() == nil {
		return s.pending.reason
	}
	return err
}

// commands skips the titles, and then reads statements up to the end of the text or the first error.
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

// costly is the cost of a statement that makes a free group, or searches the catalog or a group. Any other costs 1.
const costly = 1000

// spend adds to the cost of the statements so far, so that no text keeps the reader busy for long. It fails if that
// passes the limit, or if the job is cancelled.
func (s *script) spend(statements int64) error {
	s.statements += statements
	if most := max(s.Limits.FileBytes, job.Defaults.FileBytes) / 64; s.statements > most {
		return s.Fail(job.ErrLimit, s.Pos, "the text has too many statements (Limits.FileBytes)")
	}
	return s.Err()
}

// longDefinition matches the definitions that text.Scanner.Definition does not know: Magma's "G<a, b> :=", and two
// variables, as in "G, _ =". Its submatch is the first name.
var longDefinition = text.Pattern(`^(\w+)(?:\.?<[\w\s,]*>(?:\s*,\s*\w+)?|\s*,\s*(?:_|\w{3,}))\s*:?=\s*`)

// semidirect matches GAP's name for a semidirect product, such as C7 : C3, in which the colon defines nothing.
var semidirect = text.Pattern(`^[A-Z]\w*\s*:[\s(]*[A-Z]_?\{?\d`)

// statement reads one statement, such as "S = [[0, 1], [1, 0]]", and adds its item to s.items. It returns the name that
// the statement defines, or "". Statements that make a free group or a field, or name their generators, have no item.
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

// definition consumes what gives the next value a name, such as "G :=", "G<a, b> :=" or "Δ(27) ≅".
// The result is zero if nothing does.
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
	// generatorOf matches "G.1;". Its submatch is the G.
	generatorOf = text.Pattern(`^(\w+)\.\d+\s*;`)
	// subgroupOf matches Magma's "sub< S |". Its submatch is the S.
	subgroupOf = text.Pattern(`^sub\s*<\s*(\w+)\s*\|`)
)

// keep reads the value after the definition d, which may be zero, adds it to s.items, and defines its name.
// The statement began at the position start.
func (s *script) keep(d text.Definition, start int) error {
	// In a := G.1; a generator of a finished group only gets a name, which does not change the group.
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
	// In Magma's sub< S | … > and in S = S/3, the earlier S was only a step, and is no longer an item.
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

// define makes the name of an item, if it has one, known to the grammar of its value.
// A presentation or a group of the catalog cannot be used in later values.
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

// value reads the value after the definition d with the grammar that claims it, and checks that the statement ends
// there. The grammars are asked in this order, as far as the kind of the text allows them:
//
//	<a | a^3>           a presentation
//	F / [a^3]           once there is a free group, any other statement is about that
//	(1,2,3)             permutations
//	[[0, 1], [1, 0]]    numbers and matrices, whose grammar gets whatever is left
//	A4                  a name of the catalog, if the grammar fails and there is no kind and no free group
//
// The result found is false after an error, and for a value that is no item: a word, a list of words, or a field.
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
	// A matrix needs no separator before the next value.
	isMatrix := it.value.Matrices != nil || s.numbers.Scalars && it.isNumber()
	if err == nil && !(isMatrix && s.startsAnother()) {
		err = s.checkEnd()
	}
	// A grammar that fails at the very first character has not claimed the statement.
	var fault *text.Fault
	unread := errors.As(err, &fault) && fault.Pos <= start
	s.claimed = s.claimed || !unread
	if errors.Is(err, job.ErrInvalid) && s.kind == anyKind && s.lookup != nil && s.free == nil {
		return s.byName(item{name: d.Name, whole: true}, start, err, unread)
	}
	return it, err == nil, err
}
