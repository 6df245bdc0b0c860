package naming

import (
	"unicode"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
)

// Elements holds the names of the elements and generators of one group.
type Elements struct {
	GeneratorNames []string
	Namer          func(x int) string // names element x; if nil, an element is named by its cycles or its word

	group       *finite.Group
	permutation func(x int) []int // the permutation of element x; nil unless UseCycles was called
	letters     Alphabet          // the elements to which UseList gave a name of one letter
	parent      *Elements         // the names in the parent group; nil unless this is a subgroup
	inParent    []int             // for each element of a subgroup, its number in the parent
}

// New returns names for the elements of g: words in the generators a, b, c, ….
func New(g *finite.Group) *Elements {
	return &Elements{group: g, GeneratorNames: defaultNames(len(g.Generators))}
}

// UseCycles names each element by the cycles of its permutation, unless there is a Namer.
func (e *Elements) UseCycles(permutation func(x int) []int) { e.permutation = permutation }

// UseList calls element x names[x]. A name that is a single letter can then also be used in words.
func (e *Elements) UseList(names []string) {
	e.Namer = func(x int) string { return names[x] }
	for x, name := range names {
		if letter := []rune(name); len(letter) == 1 && unicode.IsLetter(letter[0]) {
			e.letters.add(name, x)
		}
	}
}

// Inherit gives each element x of a subgroup the name that image[x] has in the parent. It renames the generators whose
// names would clash with the parent's letters.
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

// Names returns the names of all elements. It can be cancelled, since the words in a large group may be long.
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

// Relation returns, in quotes, the relation that an edge of the Cayley graph stands for: the word of x times generator
// s equals the word of that product. An example is "a*b*a = b".
func (e *Elements) Relation(x, s int) string {
	g := e.group
	left := word(append(g.Tree().Word(x), s), e.GeneratorNames)
	return Quote(left + " = " + e.word(g.Mul(x, g.Generators[s])))
}
