package naming

import (
	"slices"
	"strconv"
)

// An Alphabet lists the letters that may occur in a word, and their meanings.
type Alphabet struct {
	Letters  []string // in the form of PlainName
	Elements []int    // what each letter means, as an element of the root: the group itself, or its topmost ancestor
}

func (a *Alphabet) has(letter string) bool { return slices.Contains(a.Letters, PlainName(letter)) }

// add makes the letter mean element x, unless it already has a meaning.
func (a *Alphabet) add(letter string, x int) {
	if !a.has(letter) {
		a.Letters = append(a.Letters, PlainName(letter))
		a.Elements = append(a.Elements, x)
	}
}

// inRoot returns the number that element x has in the root, the topmost of the group's ancestors.
func (e *Elements) inRoot(x int) int {
	if e.parent == nil {
		return x
	}
	return e.parent.inRoot(e.inParent[x])
}

// inherited returns the letters that take precedence over the names of the generators: the parent's alphabet in a
// subgroup, and otherwise the one-letter names from UseList.
func (e *Elements) inherited() Alphabet {
	if e.parent != nil {
		return e.parent.Alphabet()
	}
	return Alphabet{slices.Clone(e.letters.Letters), slices.Clone(e.letters.Elements)}
}

// Alphabet returns all letters of the group: the inherited ones, and then the names of the generators.
func (e *Elements) Alphabet() Alphabet {
	a := e.inherited()
	for s, letter := range e.GeneratorNames {
		a.add(letter, e.inRoot(e.group.Generators[s]))
	}
	return a
}

// RenameGenerators renames each generator whose name is already an inherited letter. If some inherited letter means
// that generator, it takes that letter, unless it repeats an earlier generator. Otherwise the generator with the index
// s is called h followed by s+1, with as many primes as make the name new.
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
