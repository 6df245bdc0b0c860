package chartab

import (
	"errors"
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

func tableOfZ3(t *testing.T) *Table {
	g, _ := finite.FromPermutations(job.Default(), [][]int{{1, 2, 0}})
	table, err := New(job.Default(), g)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

func TestWhatIsNoCharacterIsNoticed(t *testing.T) {
	table, omega := tableOfZ3(t), dense.Root(1, 3)
	for name, values := range map[string][]complex128{
		"right":               {1, omega, dense.Conj(omega)},
		"one sign":            {1, -omega, dense.Conj(omega)},
		"a negative multiple": {-1, -omega, -dense.Conj(omega)},
		"a NaN":               {1, cmplx.NaN(), dense.Conj(omega)},
	} {
		row := table.Identify(1, func(x int) complex128 { return values[table.Classes.Of[x]] })
		_, defect := table.Decompose(values)
		if right := name == "right"; (row >= 0) != right || (defect < 1e-12) != right {
			t.Errorf("%s: row %d, defect %g", name, row, defect)
		}
	}
}

func TestATableMustHoldAllConjugates(t *testing.T) {
	table := tableOfZ3(t)
	table.rows = table.rows[:2]
	if err := table.describe(job.Default()); !errors.Is(err, job.ErrNumerical) {
		t.Errorf("without the last row: %v", err)
	}
}
