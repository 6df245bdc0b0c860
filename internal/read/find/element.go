// Package find looks up the element or the irrep that a user names.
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

// Element returns the element that a name, cycles, a word or "g5" stands for.
// In a subgroup they mean what they do in its parent.
func Element(g *core.Group, name string) (int, error) { return element(g, name, false) }

// ElementFromRight is Element for a word whose first letter acts first.
func ElementFromRight(g *core.Group, name string) (int, error) { return element(g, name, true) }

func element(g *core.Group, name string, reversed bool) (int, error) {
	s, err := text.NewScanner(g.Job(), name)
	if err != nil {
		return 0, err
	}
	root := g.Root()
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
	return 0, fmt.Errorf("element %s %w: it is in %v, but not in this subgroup", naming.Quote(name), job.ErrNotFound, root)
}

// byName returns the element with a name that is neither cycles nor a word, or −1.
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

func startsCycle(name string) bool {
	rest := strings.TrimLeft(strings.TrimPrefix(name, "Permutation"), " (")
	return rest != name && rest != "" && (rest[0] == ')' || text.IsDigit(rune(rest[0])))
}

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

// byNumber reads "g5", the last resort for a name that is no word for the given reason.
func byNumber(g *core.Group, name string, noWord error) (int, error) {
	digits, numbered := strings.CutPrefix(name, "g")
	if n, err := strconv.Atoi(digits); numbered && err == nil && g.Has(n-1) {
		return n - 1, nil
	}
	if g.Namer == nil {
		return 0, fmt.Errorf("element %s %w; as a word in %s: %w", naming.Quote(name), job.ErrNotFound, strings.Join(g.GeneratorNames, ", "), noWord)
	}
	names, _ := g.Names(g.Job()) // only cancellation makes it fail
	return 0, fmt.Errorf("element %s %w; the nearest are %s", naming.Quote(name), job.ErrNotFound, naming.Nearest(name, names))
}
