package expr

import (
	"iter"
	"maps"
	"slices"
	"strings"
	"unicode"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/read/text"
)

// A Scope holds the values that a text has given names to. Its maps go by the key of a name.
type Scope struct {
	// IsElement reports whether a name is that of a group element, as S is in the section of an irrep. The value of
	// such a name is its matrix, even if it is written as a number, and never a constant. IsElement may be nil.
	IsElement func(name string) bool

	names map[string]Value
	used  map[string]bool // the names that some statement has used; inner scopes share this map
	early map[string]int  // for each constant that was used before its definition, the position of its value
}

// NewScope returns a scope without names.
func NewScope() *Scope {
	return &Scope{names: map[string]Value{}, used: map[string]bool{}, early: map[string]int{}}
}

// Inner returns a copy of s for a later part of the text, such as the next section of a group file. A matrix called i
// is left out, so that i is the imaginary unit there.
func (s *Scope) Inner() *Scope {
	inner := &Scope{names: maps.Clone(s.names), used: s.used, early: map[string]int{}}
	if inner.names["i"].Matrices != nil {
		delete(inner.names, "i")
	}
	return inner
}

// Constants returns a copy of outer to which the constants of s are added. Matrices are not, and nor are the numbers
// that were given to group elements. The field s.IsElement must not be nil.
func (s *Scope) Constants(outer *Scope) *Scope {
	both := outer.Inner()
	for name, v := range s.names {
		if v.Matrices == nil && !s.IsElement(name) {
			both.names[name] = v
		}
	}
	return both
}

// Used reports whether some statement has used the value of a name.
func (s *Scope) Used(name string) bool { return s.used[key(name)] }

// Unuse forgets that the value of a name was used. It is called before the name gets a new value.
func (s *Scope) Unuse(name string) { delete(s.used, key(name)) }

// Knows reports whether a name has a value.
func (s *Scope) Knows(name string) bool {
	_, ok := s.names[key(name)]
	return ok
}

// key returns the spelling under which a name is stored. It makes phi, \phi and φ one name, and likewise s_1, s_{1},
// s₁ and s1.
func key(name string) string {
	name = naming.PlainName(name)
	stem := name[:len(name)-len(strings.TrimLeftFunc(name, text.IsLatin))]
	if len(stem) < 2 {
		return name
	}
	return text.Greek(stem) + name[len(stem):]
}

// Define gives the value v a name, for the statements that follow. The definition starts at the position at.
// It is refused if an earlier use of the name may have meant this value, but was given another.
func (p *Parser) Define(name string, v Value, at int) error {
	if first, ok := p.early[key(name)]; ok && at > first {
		return p.Invalid(at, naming.Quote(name)+" is ambiguous: it is defined twice, and used before that; "+
			"put each definition before its uses")
	}
	// In an irrep of dimension 1, "i = -1" gives the matrix of the element i. In formulas, i still means √−1.
	if p.IsElement != nil && p.IsElement(name) && isUsual(key(name)) &&
		(v.Matrices == nil || v.Matrices[0].Dim() == 1) {
		p.scalarElements[key(name)] = true
		return nil
	}
	if err := p.checkEarlierUses(name, v, at); err != nil {
		return err
	}
	v.selfNamed = slices.ContainsFunc(p.borrowed[key(name)], func(b borrowing) bool { return b.at >= at })
	delete(p.borrowed, key(name))
	if len(v.Matrices) == 1 && !v.Whole {
		v.Names = []string{name}
	}
	p.names[key(name)] = v
	clear(p.known)
	return nil
}

// lookUp returns the value of an own name, and marks the name as used. Papers define a constant after its use, so it
// also looks ahead. It reports false if the name has no value that can stand here.
//
// It also reports false for a matrix called i, I or j, so that the statement is first read with the imaginary unit.
// It notes that name in p.shadowed, for readAgain.
func (p *Parser) lookUp(name string) (Value, bool) {
	name = key(name)
	v, ok := p.names[name]
	if !ok {
		v, ok = p.lookAhead(name)
	}
	switch {
	case !ok || v.ring || v.Matrices != nil && p.numeric:
		return Value{}, false
	case v.Matrices != nil && !p.matricesFirst && isImaginaryUnit(name):
		p.shadowed, p.shadowedAt = name, p.Pos
		return Value{}, false
	}
	p.used[name] = true
	p.refers = p.refers || v.Matrices != nil
	return v, true
}

// lookAhead returns the value of a constant that the text defines further on, and reports whether it found one.
// The name is a key. It reads that definition out of turn, keeps its value, and returns to where the parser was.
func (p *Parser) lookAhead(name string) (Value, bool) {
	at, ok := p.index().defined[name]
	if !ok || at <= p.Pos || isTakenLetter(name) || p.IsElement != nil && p.IsElement(name) {
		return Value{}, false
	}
	// Each definition is tried only once, so that none can lead back to itself.
	delete(p.definitions.defined, name)
	outer, pos, end, statement := p.place, p.Pos, p.End, p.statement
	p.Pos, p.End = at, p.textEnd
	v, err := p.within(place{numeric: true, lines: true}, p.definiens)
	p.place, p.Pos, p.End, p.statement = outer, pos, end, statement
	if err != nil {
		return Value{}, false
	}
	p.names[name], p.early[name] = v, at
	return v, true
}

// definiens reads the value of a definition for lookAhead. It must be a number, and not the factor of a matrix.
func (p *Parser) definiens() (Value, error) {
	p.apart = true
	v, err := p.sum()
	g := p.gap()
	if err == nil && (g.next == '*' || g.next == '[' || g.next == '{' ||
		strings.HasPrefix(p.after(g).Head(), `\begin`)) {
		err = p.Unexpected("the end of the definition")
	}
	return v, err
}

// isConstant reports whether the statement, whose value so far is the number v, defines a constant. Then v is no factor
// of a matrix on the next line. That is so if the name is ω, is used further on, or was used ahead of this definition.
// It is never so for i, I, e and E, or for a real j, which are likely to name generators.
func (p *Parser) isConstant(v Value) bool {
	name := key(p.name)
	if name == "" || isTakenLetter(name) || name == "j" && imag(v.Z) == 0 {
		return false
	}
	return name == "ω" || p.index().lastUse[name] > p.Pos || p.early[name] > 0
}

// Uses yields the names that the unread part of a tidied text uses, other than to define them, as Key spells them.
func Uses(s *text.Scanner) iter.Seq[string] {
	p := NewParser(s)
	p.name = "any" // without a name, the method index would skip a text that has no "="
	return maps.Keys(p.index().lastUse)
}

// Key returns the one spelling that all spellings of a name share.
func Key(name string) string { return key(name) }

// An index says where a text defines and uses each name, by its key.
type index struct {
	defined map[string]int // the position of the value in the first definition with = or :=
	lastUse map[string]int // the position of the last use
}

// index returns the index of the text. It is made on the first call, and covers the text from the position of that
// call on. It stays empty if no definition can need it.
func (p *Parser) index() *index {
	if p.definitions != nil {
		return p.definitions
	}
	p.definitions = &index{map[string]int{}, map[string]int{}}
	s := p.Part(p.Pos, p.textEnd)
	if !strings.Contains(s.Rest(), "=") && p.name == "" {
		return p.definitions
	}
	for s.Peek() != text.End && s.Err() == nil {
		s.While(func(r rune) bool { return !unicode.IsLetter(r) })
		start := s.Pos
		if d := s.Definition(); d.Name != "" {
			if _, ok := p.definitions.defined[key(d.Name)]; !ok && d.Sign != ":" {
				p.definitions.defined[key(d.Name)] = s.Pos
			}
			continue
		}
		name := s.Name()
		p.definitions.lastUse[key(name)] = start
		// A Greek letter in a run, such as the ω of iω, is a use of that letter too.
		for _, r := range name {
			if r > unicode.MaxASCII {
				p.definitions.lastUse[key(string(r))] = start
			}
		}
		// A long dotted run must not be read again from each of its parts.
		if rest := s.Ahead().While(text.IsNamePart); len(rest) > len(s.Head())/2 {
			s.Pos += len(rest)
		}
	}
	return p.definitions
}
