package dense

import (
	"math/cmplx"
	"testing"

	"github.com/qgroup/qgroup/internal/job"
)

func TestCholeskyNoticesWhatIsNotPositive(t *testing.T) {
	for _, corner := range []complex128{2, 1, 0.5, cmplx.NaN()} {
		m := Matrix{Rows: 2, Cols: 2, Data: []complex128{1, 1i, -1i, corner}}
		if _, _, ok := (&Work{Job: job.Default()}).Cholesky(m); ok != (corner == 2) {
			t.Errorf("with the corner %v: %v", corner, ok)
		}
	}
}
