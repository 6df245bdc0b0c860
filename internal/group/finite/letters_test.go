package finite

import (
	"errors"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
)

func TestTooManyLettersAreRefused(t *testing.T) {
	next := make([]int32, 3765)
	for x := range next {
		next[x] = int32((x + 1) % len(next))
	}
	shorten := func(most int) error {
		g := &Group{N: len(next), Letters: []Letter{{Element: 1}}, right: [][]int32{next}}
		_, err := g.shorten(job.Default(), span(g.N, g.right), most)
		return err
	}
	if err := shorten(5); !errors.Is(err, job.ErrLimit) {
		t.Errorf("five letters: %v", err)
	}
	if err := shorten(mostLetters / 8); err != nil {
		t.Errorf("an eighth of the room: %v", err)
	}
}
