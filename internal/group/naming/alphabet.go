package naming

import (
	"slices"
	"strconv"
)

// An Alphabet is the letters that may stand in a word. In a subgroup, their
// elements are those of the root: the first group in its line of parents.
type Alphabet struct {
	Letters  []string
	Elements []int
}

func (a *Alphabet) has(letter string) bool { return slices.Contains(a.Letters, PlainName(letter)) }

// add gives a letter its meaning, unless it has one.
func (a *Alphabet) add(letter string, x int) {
	if !a.has(letter) {
		a.Letters = append(a.Letters, PlainName(letter))
		a.Elements = append(a.Elements, x)
	}
}

func (e *Elements) inRoot(x int) int {
	if e.parent == nil {
		return x
	}
	return e.parent.inRoot(e.inParent[x])
}

// inherited returns the letters that have a meaning before the generators get theirs.
func (e *Elements) inherited() Alphabet {
	if e.parent != nil {
		return e.parent.Alphabet()
	}
	return Alphabet{slices.Clone(e.letters.Letters), slices.Clone(e.letters.Elements)}
}

// Alphabet returns all letters.
func (e *Elements) Alphabet() Alphabet {
	a := e.inherited()
	for s, letter := range e.GeneratorNames {
		a.add(letter, e.inRoot(e.group.Generators[s]))
	}
	return a
}

// RenameGenerators finds another name for each generator whose letter has a
// meaning already: a letter that means the generator, or else h1, h2, ….
func (e *Elements) RenameGenerators() {
	inherited, gens := e.inherited(), e.group.Generators
	for s, x := range gens {
		if !inherited.has(e.GeneratorNames[s]) {
			continue
		}
		if i := slices.Index(inherited.Elements, e.inRoot(x)); i >= 0 && slices.Index(gens, x) == s {
			e.GeneratorNames[s] = inherited.Letters[i]
			continue
		}
		e.GeneratorNames[s] = "h" + strconv.Itoa(s+1)
		for inherited.has(e.GeneratorNames[s]) {
			e.GeneratorNames[s] += "'"
		}
	}
}
