package dixon

import (
	"errors"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// The translates of one vector of the doublet of S3 span a plane. With the character in the place of φ, they would span
// four dimensions.
func TestVectorsThatSpanNoIrrepAreNoticed(t *testing.T) {
	g, _ := finite.FromPermutations(job.Default(), [][]int{{1, 2, 0}, {1, 0, 2}})
	table, _ := chartab.New(job.Default(), g)
	s := newSearch(job.Default(), table, 2, new(room))
	s.whole = g.WholeIn(&s.room.Room)
	s.t = s.whole
	s.base = s.centre()
	character := s.tabulate(s.base)
	pure, err := s.purify(s.base, character)
	if err != nil {
		t.Fatal(err)
	}
	mixed, lost := slices.Clone(character), slices.Clone(pure)
	dense.Scale(mixed, 0.5)
	lost[1] = cmplx.NaN()
	for name, phi := range map[string][]complex128{"pure": pure, "mixed": mixed, "NaN": lost} {
		if _, err := s.orthonormalize(phi, s.base); errors.Is(err, job.ErrNumerical) == (name == "pure") {
			t.Errorf("%s: %v", name, err)
		}
	}
	// The trivial character has no room for two vectors.
	if _, err := s.purify(s.base, slices.Repeat([]complex128{1}, g.N)); !errors.Is(err, job.ErrNumerical) {
		t.Errorf("from the trivial character: %v", err)
	}
}
