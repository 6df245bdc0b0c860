package gauge

import "testing"

// UsePivots makes every walk try other pivots until the test ends. With large ones, a small case needs the fallback.
func UsePivots(t *testing.T, others []float64) {
	usual := pivots
	pivots = others
	t.Cleanup(func() { pivots = usual })
}
