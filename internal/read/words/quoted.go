package words

import (
	"cmp"
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// parseRelators matches the start of GAP's ParseRelators(F, "…"), up to and with the opening quote.
// The first argument is the free group or its generators.
var parseRelators = text.Pattern(`^ParseRelators\s*\(\s*(?:GeneratorsOfGroup\(\s*\w+\s*\)|\w+|\[[\w\s.,]*\])\s*,\s*"`)

// quoted reads the rest of GAP's ParseRelators(F, "a2 = b3 = (aB)5 = 1"), from just after the opening quote, and
// returns the relators. Within the quotes the name of each generator is one character, that character in the other
// case is its inverse, and an exponent needs no caret.
func (f *Free) quoted() (*coset.Presentation, error) {
	start := f.Pos
	length := strings.IndexByte(f.Rest(), '"')
	if length < 0 {
		return nil, f.Invalid(start, "the relations lack their closing quote")
	}
	// A parser of its own reads the string. It draws on the same budgets.
	inner := newParser(f.Part(start, start+length))
	inner.terse, inner.room, inner.work = true, f.room, f.work
	for letter, generator := range f.index {
		if len(letter) != 1 {
			return nil, f.Invalid(start, "ParseRelators needs generators of one letter each")
		}
		inner.index[letter] = generator
	}
	out := &coset.Presentation{}
	// Within the quotes, as within brackets, a line break does not end a word.
	err := cmp.Or(inner.Enter(), inner.relations(out))
	if err == nil && inner.Peek() != text.End {
		err = inner.Unexpected(`',' or '"'`)
	}
	if err != nil {
		return nil, err
	}
	f.Pos, f.room, f.work = start+length+len(`"`), inner.room, inner.work
	return out, f.Expect(')')
}

// letter reads one character in the string of ParseRelators: a generator such as a, or its inverse A.
func (p *parser) letter() (coset.Word, error) {
	start := p.Pos
	r := p.Next()
	if generator := p.index[string(r)]; generator != 0 {
		return coset.Word{generator}, nil
	}
	if generator := cmp.Or(p.index[string(unicode.ToLower(r))], p.index[string(unicode.ToUpper(r))]); generator != 0 {
		return coset.Word{-generator}, nil
	}
	return nil, p.Invalid(start, naming.Quote(string(r))+" is not a generator or the inverse of one")
}
