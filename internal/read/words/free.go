package words

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Free is a free group that a script of GAP, Magma, Sage, SymPy or Oscar has made. It reads the later statements of
// the script, which name words and lists of words, and at last form the quotient. It shares the scanner of its caller.
type Free struct {
	*parser
	name     string                         // the variable that holds the free group, such as F; empty if there is none
	letters  []string                       // the names of the generators
	numbered bool                           // the generators are only f1, f2, …, so a variable may rename one
	printed  bool                           // GAP printed it as an fp group, so a list of words is its relators
	lists    map[string]*coset.Presentation // the lists of relators that have names
}

var (
	// freeCall matches F := FreeGroup("a", "b"), F.<a, b> = FreeGroup() and F, a, b = free_group("a, b"). Its
	// submatches are the name F, the names in angle brackets, the further variables, and the arguments.
	freeCall = text.Pattern(`^(?:(\w+)\.?(?:<([^>]*)>)?((?:\s*,\s*\w+)*)\s*:?=\s*)?` +
		`(?:FreeGroup|free_group)\s*\(([^()]*)\)`)
	// fpGroup matches GAP's <fp group on the generators [ a, b ]>. Its submatch is the list of generators.
	fpGroup = text.Pattern(`^<fp group (?:of size \d+ )?on the generators\s*[\[(]([^\])]*)[\])]\s*>`)
	// argument matches one argument of freeCall. Its submatches are a string, a symbol of Julia such as :a, and a
	// number.
	argument = text.Pattern(`["']([^"']*)["']|:(\w+)|\b(\d+)\b`)
	// quotient matches "F /", "F.quotient(", "FpGroup(F," or "quo<F |", and ends where the relators start. The name F
	// is submatch 1 or 4. The bracket that is still open is submatch 2 or 3.
	quotient = text.Pattern(`^(?:(\w+)\s*(?:/|\.quotient(\())|` +
		`(?:FpGroup|quo|FactorGroupFpGroupByRels)\s*([(<])\s*(\w+)\s*[,|])\s*`)
	// generators matches a, b = F.gens() and a, b = gens(F). Its submatch is the list of variables.
	generators = text.Pattern(`^\(?(\w+(?:\s*,\s*\w+)*),?\)?\s*=\s*(?:\w+\.(?:gens|generators)(?:\(\))?|gens\(\w+\))`)
)

// allGenerators matches GAP's GeneratorsOfGroup(F). Its submatch is the name F.
var allGenerators = text.Pattern(`^GeneratorsOfGroup\(\s*(\w+)\s*\)`)

// fields splits a list at commas and blanks.
func fields(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || text.IsBlank(r) })
}

// StartsFree reports whether a statement that makes a free group comes next, or GAP's printed <fp group …>.
// It consumes nothing.
func StartsFree(s *text.Scanner) bool {
	head, _, _ := strings.Cut(s.Head(), "(")
	return (strings.HasSuffix(strings.TrimSpace(head), "FreeGroup") || strings.HasSuffix(head, "free_group")) &&
		!strings.ContainsAny(head, ";\n") || strings.HasPrefix(head, "<fp group ")
}

// ReadFree reads the statement that StartsFree found, such as F := FreeGroup("a", "b"). Later words may then have a
// generator by its name, as F.a, as F.1, or as GeneratorsOfGroup(F)[1].
func ReadFree(s *text.Scanner) (*Free, error) {
	f := &Free{parser: newParser(s), lists: map[string]*coset.Presentation{}}
	f.defined = map[string]coset.Word{}
	start, statement := s.Pos, s.Ahead().Statement()
	var variables []string
	if match := fpGroup().FindStringSubmatch(statement); match != nil {
		s.Pos += len(match[0])
		f.letters, f.printed = fields(match[1]), true
	} else if match := freeCall().FindStringSubmatch(statement); match != nil {
		s.Pos += len(match[0])
		f.name, f.letters, variables = match[1], fields(match[2]), fields(match[3])
		if len(f.letters) == 0 {
			f.nameByArguments(match[4])
		}
	}
	if len(f.letters) == 0 {
		return nil, s.Invalid(start, `expected the generators of the free group, as in F := FreeGroup("a", "b");`)
	}
	f.generatorLists = map[string]bool{"GeneratorsOfGroup" + f.name: true}
	for i, letter := range f.letters {
		if err := f.declareNew(letter, start); err != nil {
			return nil, err
		}
		f.defined[f.name+"."+strconv.Itoa(i+1)] = coset.Word{int32(i + 1)}
		f.defined[f.name+"."+letter] = coset.Word{int32(i + 1)}
	}
	return f, f.bind(variables, start)
}

// nameByArguments names the generators after the arguments of FreeGroup. These are the names, as in ("a", "b") or
// ("a, b"), or a number and perhaps a stem: (2) gives f1 and f2, and (2, "x") gives x1 and x2.
func (f *Free) nameByArguments(arguments string) {
	count := 0
	for _, match := range argument().FindAllStringSubmatch(arguments, -1) {
		f.letters = append(f.letters, fields(match[1]+match[2])...)
		if match[3] != "" {
			count, _ = strconv.Atoi(match[3])
		}
	}
	if count == 0 || len(f.letters) > 1 {
		return
	}
	stem := append(f.letters, "f")[0]
	f.letters, f.numbered = nil, stem == "f"
	// One name more than the limit is enough for declareNew to refuse them.
	for i := range min(count, f.room/256+1) {
		f.letters = append(f.letters, stem+strconv.Itoa(i+1))
	}
}

// bind makes the i-th variable stand for the i-th generator. There must be one variable for each generator, or none
// at all. An error is reported at the position at.
func (f *Free) bind(variables []string, at int) error {
	if len(variables) != 0 && len(variables) != len(f.letters) {
		return f.Invalid(at, fmt.Sprintf("%d variables for %d generators", len(variables), len(f.letters)))
	}
	for i, name := range variables {
		f.define(name, coset.Word{int32(i + 1)})
	}
	return nil
}

// define makes a name stand for the word w. If w is a generator that has only a number, as in a := F.1 after
// FreeGroup(2), the generator takes that name.
func (f *Free) define(name string, w coset.Word) {
	f.defined[naming.PlainName(name)] = w
	if f.numbered && len(w) == 1 && w[0] > 0 && !slices.Contains(f.letters, name) {
		f.letters[w[0]-1] = name
	}
}

// Knows reports whether a name stands for the free group, a generator, a word, or a list of words or of generators.
func (f *Free) Knows(name string) bool {
	return name == f.name || f.index[name] != 0 || f.defined[name] != nil || f.lists[name] != nil ||
		f.generatorLists[name]
}

// Unpacks reports whether a statement such as "a, b = F.gens()" comes next.
// If so, it consumes the statement and binds the variables.
func (f *Free) Unpacks() (bool, error) {
	start := f.Pos
	match := f.Match(generators())
	if match == nil {
		return false, nil
	}
	return true, f.bind(fields(match[1]), start)
}

// Statement reads the value after "name :=", which the caller has consumed. The name is empty if there was none.
//
//	F / [a^2, b^3]          the quotient, which is returned
//	GeneratorsOfGroup(F)    the list of generators, so that name[1] is the first
//	a*b                     a word
//	[a^2, b^3]              a list of relators
//
// The last three are kept under the name, and the result is nil. But after GAP's printed <fp group …>, a list of
// relators completes the presentation, which is then returned.
func (f *Free) Statement(name string) (*coset.Presentation, error) {
	start := f.Pos
	if match := f.Match(quotient()); match != nil && match[1]+match[4] == f.name {
		return f.quotient(match[2] + match[3])
	}
	f.Pos = start
	delete(f.generatorLists, naming.PlainName(name))
	if match := f.Match(allGenerators()); match != nil && match[1] == f.name && f.Peek() != '[' {
		f.generatorLists[naming.PlainName(name)] = true
		return nil, nil
	}
	f.Pos = start
	if f.Peek() != '[' && !parseRelators().MatchString(f.Head()) {
		w, err := f.product()
		f.define(name, w)
		return nil, err
	}
	list, err := f.relators()
	if err != nil || !f.printed {
		f.lists[name] = list
		return nil, err
	}
	list.Names = slices.Clone(f.letters)
	return list, nil
}

// quotient reads the relators of a quotient, and returns the presentation. The bracket is "(" or "<" if a call is
// still open, and is then closed. Within Magma's quo<F | a^2, b^3> the relations need no list around them.
func (f *Free) quotient(bracket string) (out *coset.Presentation, err error) {
	f.magma = bracket == "<"
	if f.magma && f.lists[f.Ahead().Name()] == nil && f.Peek() != '[' {
		out = &coset.Presentation{}
		err = f.relations(out)
	} else {
		out, err = f.relators()
	}
	if err == nil && bracket != "" {
		err = f.Expect(map[string]rune{"(": ')', "<": '>'}[bracket])
	}
	if err != nil {
		return nil, err
	}
	return &coset.Presentation{Names: slices.Clone(f.letters), Relators: out.Relators, Texts: out.Texts}, nil
}

// relators reads a list such as [a^2, b^3] or (a^2, b^3), the name of such a list, or a call of ParseRelators.
// Only the Relators and Texts of the result are meant to be used.
func (f *Free) relators() (*coset.Presentation, error) {
	if f.Match(parseRelators()) != nil {
		return f.quoted()
	}
	start := f.Pos
	if list := f.lists[f.Name()]; list != nil {
		return list, nil
	}
	f.Pos = start
	closer := ']'
	if f.Accept('(') {
		closer = ')'
	} else if !f.Accept('[') {
		return nil, f.Unexpected("a list of relators such as [a^2, b^3, (a*b)^3], since no code is run")
	}
	if err := f.Enter(); err != nil {
		return nil, err
	}
	defer f.Leave()
	out := &coset.Presentation{}
	for more := true; more && !f.Ahead().Accept(closer); more = f.Accept(',') {
		f.Skip()
		if f.Peek() == '[' {
			return nil, f.Invalid(f.Pos,
				"a pair of words is ambiguous here: write Comm(a, b) for a commutator, or a/b for an equation")
		}
		if err := f.relation(out); err != nil {
			return nil, err
		}
	}
	return out, f.Expect(closer)
}
