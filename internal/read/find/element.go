package find

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/group/action"
	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/read/cycles"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/internal/read/words"
)

// Element returns the number of the element of g that a text stands for: its name, cycles such as (1,2,3), a word such
// as a*b^-1, or g5 for the fifth element. In a subgroup, names and cycles mean what they do in its root, and a word
// may have the generators of the subgroup and of all its ancestors.
func Element(g *core.Group, name string) (int, error) { return element(g, name, false) }

// ElementFromRight is like Element, but reverses a word. It serves words in which the left factor acts first, as in
// GAP's groups of permutations.
func ElementFromRight(g *core.Group, name string) (int, error) { return element(g, name, true) }

func element(g *core.Group, name string, reversed bool) (int, error) {
	s, err := text.NewScanner(g.Job(), name)
	if err != nil {
		return 0, err
	}
	root := g.Root()
	// Find the element y of the root. A word may leave the subgroup on its way.
	y := byName(root, name)
	switch {
	case y >= 0:
	case root.Points() != nil && startsCycle(name):
		y, err = byCycles(root.Points(), s)
	default:
		alphabet := g.Alphabet()
		w, unread := words.ParseWord(s, alphabet.Letters)
		if unread != nil {
			return byNumber(g, name, unread)
		}
		if reversed {
			slices.Reverse(w)
		}
		y = evaluate(root, alphabet, w)
	}
	if err != nil {
		return 0, err
	}
	if x := g.FromRoot(y); x >= 0 {
		return x, nil
	}
	return 0, fmt.Errorf("element %s %w: it is in %v, but not in this subgroup",
		naming.Quote(name), job.ErrNotFound, root)
}

// byName returns the one element of g that has a name, up to naming.Fold, or else −1. It returns −1 at once if the
// elements are called only by their cycles or words, which are parsed instead.
func byName(g *core.Group, name string) int {
	if g.Namer == nil {
		return -1
	}
	names := make([][]string, g.N)
	for x := range names {
		names[x] = []string{g.Name(x)}
	}
	if found := naming.Match(name, names); len(found) == 1 && naming.Fold(names[found[0]][0]) == naming.Fold(name) {
		return found[0]
	}
	return -1
}

// startsCycle reports whether a name starts as (1,2), () or Permutation(0, 1) does, and not as the word (a*b)^2.
func startsCycle(name string) bool {
	rest := strings.TrimLeft(strings.TrimPrefix(name, "Permutation"), " (")
	return rest != name && rest != "" && (rest[0] == ')' || text.IsDigit(rune(rest[0])))
}

// byCycles reads a permutation from s, and returns the element that permutes the points in that way.
func byCycles(points *action.Points, s *text.Scanner) (int, error) {
	images, err := cycles.One(text.Tidy(s))
	if err != nil {
		return 0, err
	}
	if x := points.Find(images); x >= 0 {
		return x, nil
	}
	return 0, fmt.Errorf("permutation %s %w in the group", naming.Quote(s.Source), job.ErrNotFound)
}

// evaluate returns the product of the letters of w, from left to right, as an element of root.
func evaluate(root *core.Group, alphabet naming.Alphabet, w coset.Word) int {
	x := 0
	for _, letter := range w {
		if letter > 0 {
			x = root.Mul(x, alphabet.Elements[letter-1])
		} else {
			x = root.Mul(x, root.Inv(alphabet.Elements[-letter-1]))
		}
	}
	return x
}

// byNumber is the last resort for a name that is no word: it reads g5 as the element 4. If that fails too, the error
// lists the nearest names or, if the elements have none of their own, includes noWord, the error of the word's parser.
func byNumber(g *core.Group, name string, noWord error) (int, error) {
	digits, numbered := strings.CutPrefix(name, "g")
	if n, err := strconv.Atoi(digits); numbered && err == nil && g.Has(n-1) {
		return n - 1, nil
	}
	if g.Namer == nil {
		return 0, fmt.Errorf("element %s %w; as a word in %s: %w",
			naming.Quote(name), job.ErrNotFound, strings.Join(g.GeneratorNames, ", "), noWord)
	}
	names, _ := g.Names(g.Job()) // only cancellation makes it fail
	return 0, fmt.Errorf("element %s %w; the nearest are %s",
		naming.Quote(name), job.ErrNotFound, naming.Nearest(name, names))
}
