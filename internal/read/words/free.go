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

// A Free is a free group of GAP, Magma, Sage, SymPy or Oscar. It reads the statements that lead to its quotient.
type Free struct {
	*parser
	name     string
	letters  []string
	numbered bool // the text gave the generators no names
	printed  bool // GAP printed it as an fp group, so a list of words is its relators
	lists    map[string]*coset.Presentation
}

var (
	freeCall = text.Pattern(`^(?:(\w+)\.?(?:<([^>]*)>)?((?:\s*,\s*\w+)*)\s*:?=\s*)?(?:FreeGroup|free_group)\s*\(([^()]*)\)`)
	fpGroup  = text.Pattern(`^<fp group (?:of size \d+ )?on the generators\s*[\[(]([^\])]*)[\])]\s*>`)
	argument = text.Pattern(`["']([^"']*)["']|:(\w+)|\b(\d+)\b`)
	// This ends where the relators start.
	quotient   = text.Pattern(`^(?:(\w+)\s*(?:/|\.quotient(\())|(?:FpGroup|quo|FactorGroupFpGroupByRels)\s*([(<])\s*(\w+)\s*[,|])\s*`)
	generators = text.Pattern(`^\(?(\w+(?:\s*,\s*\w+)*),?\)?\s*=\s*(?:\w+\.(?:gens|generators)(?:\(\))?|gens\(\w+\))`)
)

var allGenerators = text.Pattern(`^GeneratorsOfGroup\(\s*(\w+)\s*\)`)

func fields(list string) []string {
	return strings.FieldsFunc(list, func(r rune) bool { return r == ',' || text.IsBlank(r) })
}

// StartsFree reports whether a statement that makes a free group comes next.
func StartsFree(s *text.Scanner) bool {
	head, _, _ := strings.Cut(s.Head(), "(")
	return (strings.HasSuffix(strings.TrimSpace(head), "FreeGroup") || strings.HasSuffix(head, "free_group")) &&
		!strings.ContainsAny(head, ";\n") || strings.HasPrefix(head, "<fp group ")
}

// ReadFree reads that statement.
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

// nameByArguments takes the generators from a list of names, or from their number and perhaps a stem.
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
	for i := range min(count, f.room/256+1) {
		f.letters = append(f.letters, stem+strconv.Itoa(i+1))
	}
}

// bind gives the generators, in turn, the names of some variables.
func (f *Free) bind(variables []string, at int) error {
	if len(variables) != 0 && len(variables) != len(f.letters) {
		return f.Invalid(at, fmt.Sprintf("%d variables for %d generators", len(variables), len(f.letters)))
	}
	for i, name := range variables {
		f.define(name, coset.Word{int32(i + 1)})
	}
	return nil
}

// define names a word. A generator without a name of its own takes that of its variable.
func (f *Free) define(name string, w coset.Word) {
	f.defined[naming.PlainName(name)] = w
	if f.numbered && len(w) == 1 && w[0] > 0 && !slices.Contains(f.letters, name) {
		f.letters[w[0]-1] = name
	}
}

// Knows reports whether a name is that of the group, of a word or of a list.
func (f *Free) Knows(name string) bool {
	return name == f.name || f.index[name] != 0 || f.defined[name] != nil || f.lists[name] != nil ||
		f.generatorLists[name]
}

// Unpacks consumes a statement such as "a, b = F.gens()", if one comes next.
func (f *Free) Unpacks() (bool, error) {
	start := f.Pos
	match := f.Match(generators())
	if match == nil {
		return false, nil
	}
	return true, f.bind(fields(match[1]), start)
}

// Statement reads what stands after "name :=": a word, a list of words, or the quotient, which it returns.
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

// quotient reads the relators, and closes the bracket of the call if it has one.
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

// relators reads a list of words, or the name of one.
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
			return nil, f.Invalid(f.Pos, "a pair of words is ambiguous here: write Comm(a, b) for a commutator, or a/b for an equation")
		}
		if err := f.relation(out); err != nil {
			return nil, err
		}
	}
	return out, f.Expect(closer)
}
