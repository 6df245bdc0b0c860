package coset_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/qgroup/qgroup/internal/group/coset"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/each"
)

// present returns a presentation on the first n letters. In its relators, a capital is the inverse of its letter.
func present(n int, relators ...string) *coset.Presentation {
	p := &coset.Presentation{Names: strings.Split("abcdefg"[:n], "")}
	for _, relator := range relators {
		var w coset.Word
		for _, letter := range relator {
			if letter >= 'a' {
				w = append(w, letter-'a'+1)
			} else {
				w = append(w, 'A'-letter-1)
			}
		}
		p.Relators = append(p.Relators, w)
	}
	return p
}

func power(word string, k int) string { return strings.Repeat(word, k) }

// coxeter returns the Coxeter group whose diagram is a chain with the given labels.
func coxeter(labels ...int) *coset.Presentation {
	var relators []string
	for i := range len(labels) + 1 {
		s := string(rune('a' + i))
		relators = append(relators, s+s)
		for k := range i {
			order := 2
			if k == i-1 {
				order = labels[k]
			}
			relators = append(relators, power(string(rune('a'+k))+s, order))
		}
	}
	return present(len(labels)+1, relators...)
}

// checkTables tests that the tables are those of a group of some order, and that each relator closes at each element.
func checkTables(t *testing.T, p *coset.Presentation, right [][]int32, order int) {
	t.Helper()
	if len(right) != len(p.Names) || len(right[0]) != order {
		t.Fatalf("%d tables of %d elements, want %d of %d", len(right), len(right[0]), len(p.Names), order)
	}
	if err := finite.CheckRegular(right); err != nil {
		t.Fatal(err)
	}
	steps := map[int32][]int32{}
	for s, table := range right {
		back := make([]int32, order)
		for x, y := range table {
			back[y] = int32(x)
		}
		steps[int32(s+1)], steps[int32(-s-1)] = table, back
	}
	// In a regular action, a word that fixes one element fixes all.
	for i, relator := range p.Relators {
		var x int32
		for _, letter := range relator {
			x = steps[letter][x]
		}
		if x != 0 {
			t.Errorf("relator %d is element %d", i, x)
		}
	}
}

// known has presentations from the textbooks, with the orders of their groups.
var known = []struct {
	name  string
	order int
	*coset.Presentation
}{
	{"one letter that is trivial", 1, present(1, "a")},
	{"coprime powers", 1, present(1, power("a", 12), power("A", 35))},
	{"a collapse to the trivial group", 1, present(2, "AbaBB", "BabAA")},
	{"an involution by its inverse", 2, present(1, "AA")},
	{"relators that cancel", 6, present(2, "", "aA", "baaB", "abBbbbA", "abab")},
	{"a long cycle", 5000, present(1, power("a", 5000))},
	{"a long dihedral group", 6000, present(2, power("a", 3000), "bb", "abab")},
	{"Q8", 8, present(2, "abaB", "babA")},
	{"the Fibonacci group F(2,5)", 11, present(5, "abC", "bcD", "cdE", "deA", "eaB")},
	{"2I", 120, present(2, "ababAAA", "aaaBBBBB")},
	{"PSL(2,7)", 168, present(2, "aa", "bbb", power("ab", 7), power("ABab", 4))},
	{"Coxeter's (8, 7 | 2, 3)", 10752, present(2, power("a", 8), power("b", 7), "abab", power("Ab", 3))},
	{"S6", 720, coxeter(3, 3, 3, 3)},
	{"F4", 1152, coxeter(3, 4, 3)},
	{"H4", 14400, coxeter(5, 3, 3)},
}

func TestKnownOrders(t *testing.T) {
	for _, test := range known {
		t.Run(test.name, func(t *testing.T) {
			// Inverted relators in reverse order give the same group, but the enumeration takes another course.
			other := &coset.Presentation{Names: test.Names, Relators: each.Map(test.Relators, coset.Inverse)}
			slices.Reverse(other.Relators)
			for _, p := range []*coset.Presentation{test.Presentation, other} {
				right, err := coset.Enumerate(job.Default(), p)
				if err != nil {
					t.Fatal(err)
				}
				checkTables(t, test.Presentation, right, test.order)
			}
		})
	}
}

func TestNoGeneratorsGiveNoTables(t *testing.T) {
	if right, err := coset.Enumerate(job.Default(), present(0)); right != nil || err != nil {
		t.Errorf("got %v and %v", right, err)
	}
}

func TestTheLimitOnTheOrderIsSharp(t *testing.T) {
	j := job.Default()
	for _, limit := range []int{119, 120} {
		j.Limits.Order = limit
		if _, err := coset.Enumerate(j, coxeter(5, 3)); errors.Is(err, job.ErrLimit) != (limit < 120) {
			t.Errorf("order 120 under the limit %d: %v", limit, err)
		}
	}
}

func TestAnInfiniteGroupEnds(t *testing.T) {
	free := present(2)
	if _, err := coset.Enumerate(job.Default(), free); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a free group: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	j := job.Default()
	j.Ctx = ctx
	if _, err := coset.Enumerate(j, free); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled job: %v", err)
	}
}
