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

// A Scope is what a text has given names to.
type Scope struct {
	// IsElement tells the names whose values are matrices of elements, and never constants. It may be nil.
	IsElement func(name string) bool

	names map[string]Value
	used  map[string]bool
	early map[string]int // where the constants are defined that were used before that
}

// NewScope returns one without names.
func NewScope() *Scope {
	return &Scope{names: map[string]Value{}, used: map[string]bool{}, early: map[string]int{}}
}

// Inner returns a scope for a later part of the text. There, a matrix called i leaves the number its name.
func (s *Scope) Inner() *Scope {
	inner := &Scope{names: maps.Clone(s.names), used: s.used, early: map[string]int{}}
	if inner.names["i"].Matrices != nil {
		delete(inner.names, "i")
	}
	return inner
}

// Constants returns an outer scope with the numbers of this one added, unless they are those of elements.
func (s *Scope) Constants(outer *Scope) *Scope {
	both := outer.Inner()
	for name, v := range s.names {
		if v.Matrices == nil && !s.IsElement(name) {
			both.names[name] = v
		}
	}
	return both
}

// Used reports whether a name has stood for its value.
func (s *Scope) Used(name string) bool { return s.used[key(name)] }

// Unuse forgets that a name has stood for its value, which is about to change.
func (s *Scope) Unuse(name string) { delete(s.used, key(name)) }

// Knows reports whether a name has a value.
func (s *Scope) Knows(name string) bool {
	_, ok := s.names[key(name)]
	return ok
}

// key makes phi, \phi and φ one name, and likewise the spellings of a subscript.
func key(name string) string {
	name = naming.PlainName(name)
	stem := name[:len(name)-len(strings.TrimLeftFunc(name, text.IsLatin))]
	if len(stem) < 2 {
		return name
	}
	return text.Greek(stem) + name[len(stem):]
}

// Define gives a value a name. The definition was read from a position on.
func (p *Parser) Define(name string, v Value, at int) error {
	if first, ok := p.early[key(name)]; ok && at > first {
		return p.Invalid(at, naming.Quote(name)+" is ambiguous: it is defined twice, and used before that; put each definition before its uses")
	}
	if p.IsElement != nil && p.IsElement(name) && isUsual(key(name)) && (v.Matrices == nil || v.Matrices[0].Dim() == 1) {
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

// lookUp returns the value of a name. Papers define a constant after its use, so it also looks ahead.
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

func (p *Parser) lookAhead(name string) (Value, bool) {
	at, ok := p.index().defined[name]
	if !ok || at <= p.Pos || isTakenLetter(name) || p.IsElement != nil && p.IsElement(name) {
		return Value{}, false
	}
	// One try is enough, and so no definition leads back to itself.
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

// definiens reads a number that must be all of its statement.
func (p *Parser) definiens() (Value, error) {
	p.apart = true
	v, err := p.sum()
	g := p.gap()
	if err == nil && (g.next == '*' || g.next == '[' || g.next == '{' || strings.HasPrefix(p.after(g).Head(), `\begin`)) {
		err = p.Unexpected("the end of the definition")
	}
	return v, err
}

// isConstant reports whether the statement defines a name that is used later. Its number is then no factor of a matrix below it.
func (p *Parser) isConstant(v Value) bool {
	name := key(p.name)
	if name == "" || isTakenLetter(name) || name == "j" && imag(v.Z) == 0 {
		return false
	}
	return name == "ω" || p.index().lastUse[name] > p.Pos || p.early[name] > 0
}

// Uses returns the names that a tidied text uses, other than to define them. Key gives their spelling.
func Uses(s *text.Scanner) iter.Seq[string] {
	p := NewParser(s)
	p.name = "any" // or a text without definitions would get no index
	return maps.Keys(p.index().lastUse)
}

// Key returns the one spelling that all spellings of a name share.
func Key(name string) string { return key(name) }

// An index has the names in a text.
type index struct {
	defined map[string]int // where the value of the first definition starts
	lastUse map[string]int
}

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
