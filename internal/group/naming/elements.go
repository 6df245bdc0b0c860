// Package naming keeps what the elements of a group are called, and compares
// names forgivingly. The mathematics uses it to say where an error lies.
package naming

import (
	"unicode"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// Elements are the names in one group.
type Elements struct {
	GeneratorNames []string
	Namer          func(x int) string // if nil, an element goes by its cycles or its word

	group       *finite.Group
	permutation func(x int) []int // nil unless the elements go by their cycles
	letters     Alphabet          // the elements whose given names are letters
	parent      *Elements         // of a subgroup
	inParent    []int
}

// New returns names for the elements of g: words in the generators a, b, c, ….
func New(g *finite.Group) *Elements {
	return &Elements{group: g, GeneratorNames: defaultNames(len(g.Generators))}
}

// UseCycles names each element by the cycles of its permutation.
func (e *Elements) UseCycles(permutation func(x int) []int) { e.permutation = permutation }

// UseList gives the elements a user's names. One that is a single letter means the same in a word.
func (e *Elements) UseList(names []string) {
	e.Namer = func(x int) string { return names[x] }
	for x, name := range names {
		if letter := []rune(name); len(letter) == 1 && unicode.IsLetter(letter[0]) {
			e.letters.add(name, x)
		}
	}
}

// Inherit gives the elements of a subgroup the names that their images have.
func (e *Elements) Inherit(parent *Elements, image []int) {
	e.parent, e.inParent = parent, image
	e.Namer = func(x int) string { return parent.Name(image[x]) }
	e.RenameGenerators()
}

// Name returns the name of an element.
func (e *Elements) Name(x int) string {
	switch {
	case e.Namer != nil:
		return e.Namer(x)
	case e.permutation != nil:
		return Cycles(e.permutation(x))
	}
	return e.word(x)
}

// Names returns the names of all elements. Those of a large group may be long words.
func (e *Elements) Names(j *job.Job) ([]string, error) {
	names := make([]string, e.group.N)
	for x := range names {
		if err := j.Err(); err != nil {
			return nil, err
		}
		names[x] = e.Name(x)
	}
	return names, nil
}

// word returns a shortest product of generators that gives x.
func (e *Elements) word(x int) string { return word(e.group.Tree().Word(x), e.GeneratorNames) }

// Relation spells the edge of the Cayley graph that leads from x by generator s, in quotes.
func (e *Elements) Relation(x, s int) string {
	g := e.group
	left := word(append(g.Tree().Word(x), s), e.GeneratorNames)
	return Quote(left + " = " + e.word(g.Mul(x, g.Generators[s])))
}
