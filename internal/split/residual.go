package split

import (
	"cmp"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/sparse"
)

// An Actor is an origin that can apply a generator to vectors without forming the matrix of the whole product.
type Actor interface {
	// Act returns ρ(s)·vectors for the generator s with the given index. It does not conjugate the vectors, even if s
	// is antiunitary.
	Act(j *job.Job, generator int, vectors dense.Matrix) (dense.Matrix, error)
}

// A ByOrbits is a sparse U whose rows fall into orbits, such that each block is zero outside of one orbit.
// Orbit returns the number of that orbit for a column.
type ByOrbits interface{ Orbit(column int) int }

// Residual returns the largest entry of ρ(s)·U − U·(⊕c)(s) over the generators s, with conj(U) on the left where s is
// antiunitary. If the largest error in the overlaps of the columns is larger, it returns that. NaN counts as infinite.
//
// It checks U tile by tile. A tile is some copies of one target, side by side, in the rows where they are not zero.
// No other copy of the target has entries in those rows. So a sparse U costs only in proportion to its entries.
func (d *Decomposition) Residual(j *job.Job) (float64, error) {
	// The tiles are checked in parallel batches. Each batch needs an array as long as a column, so the batches are few.
	const mostBatches = 16
	shared, err := newCheck(j, d)
	if err != nil {
		return 0, err
	}
	order, classOf := d.tileOrder()
	startsTile := func(i int) bool {
		return i == 0 || i == len(order) || classOf[order[i]] != classOf[order[i-1]] ||
			d.Blocks[order[i]].Target != d.Blocks[order[i-1]].Target
	}
	size := sparse.Size(d.U())
	misses := make([]float64, int(min(mostBatches, 1+size/job.WorthSharing)))
	err = j.Each(len(misses), size, func(batch int) error {
		// A batch checks the tiles that start in its share of order, even if they end beyond it.
		c, share := *shared, len(order)/len(misses)+1
		c.slots = make([]int32, d.Rows())
		for from := batch * share; from < min(len(order), (batch+1)*share) && c.Err == nil; from++ {
			if !startsTile(from) {
				continue
			}
			to := from + 1
			for !startsTile(to) {
				to++
			}
			misses[batch] = max(misses[batch], c.miss(order[from:to]))
		}
		return cmp.Or(c.Err, j.Err())
	})
	if worst := slices.Max(misses); !math.IsNaN(worst) {
		return worst, err
	}
	return math.Inf(1), err
}

// tileOrder sorts the blocks into classes that have no row in common. A dense U has one class. It returns the indices
// of the blocks, class by class and ascending within each, and the class of each block. A tile is a run of blocks in
// that order with one class and one target.
func (d *Decomposition) tileOrder() (order []int, classOf []int32) {
	classOf = make([]int32, len(d.Blocks))
	if orbits, ok := d.Sparse.(ByOrbits); ok {
		classOf = each.Map(d.Blocks, func(b Block) int32 { return int32(orbits.Orbit(b.Column)) })
	} else if d.Sparse != nil {
		classOf = d.sharingRows()
	}
	order = arith.Below(len(d.Blocks))
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(int(classOf[a]-classOf[b]), a-b) })
	return order, classOf
}

// sharingRows returns a class for each block, such that blocks of two classes have no row in common.
func (d *Decomposition) sharingRows() []int32 {
	union := arith.NewUnion(len(d.Blocks))
	owners := make([]int32, d.Rows()) // for each row, 1 + the last block so far with an entry there, or 0
	var terms []dense.Term
	for i, b := range d.Blocks {
		for l := range b.Dim {
			terms = d.Sparse.AppendColumn(terms[:0], b.Column+l)
			for _, t := range terms {
				if owner := owners[t.Index]; owner != 0 {
					union.Join(owner-1, int32(i))
				}
				owners[t.Index] = int32(i + 1)
			}
		}
	}
	classOf, _ := union.Classes()
	return classOf
}

// A check computes the residual of one tile after another. The first group of fields is set up once, and copied for
// each batch. The second is the scratch memory of one batch.
type check struct {
	*Decomposition
	dense.Work
	antiunitary []bool                   // for each generator; nil if the family has no antiunitary ones
	unitary     bool                     // the result of Decomposition.Unitary
	targets     map[Rep][]*sparse.Matrix // the matrices of the generators in each target
	actor       Actor                    // applies ρ(s), if U is dense and its origin is an Actor; else nil
	transposes  []*sparse.Matrix         // otherwise the transpose of each ρ(s), whose row i is the image of vector i

	rows        []int        // for each row of tile and image, the row of U that it holds
	slots       []int32      // for each row of U, 1 + its index in rows, or 0 if it is not there
	tile, image dense.Matrix // the current tile, and ρ(s) times the tile
	terms       []dense.Term
}

// newCheck gathers the matrices that all tiles need.
func newCheck(j *job.Job, d *Decomposition) (c *check, err error) {
	c = &check{
		Decomposition: d, Work: dense.Work{Job: j}, antiunitary: d.Factors[0].Antiunitary(), unitary: d.Unitary(),
	}
	c.targets = map[Rep][]*sparse.Matrix{}
	for _, t := range SeriesOf[Rep](d) {
		c.targets[t.Target], err = t.Target.SparseGenerators(j)
		if err != nil {
			return nil, err
		}
	}
	if actor, ok := d.Origin.(Actor); ok && d.Sparse == nil {
		c.actor = actor
		return c, nil
	}
	factors, err := each.Try(d.Factors, func(f Rep) ([]*sparse.Matrix, error) { return f.SparseGenerators(j) })
	if err != nil {
		return nil, err
	}
	c.transposes, err = each.Try(arith.Below(len(factors[0])), func(s int) (*sparse.Matrix, error) {
		parts := each.Map(factors, func(gens []*sparse.Matrix) *sparse.Matrix { return gens[s] })
		product, err := sparse.Kron(j, "the matrix of a generator", parts)
		if err != nil {
			return nil, err
		}
		return product.Transpose(j)
	})
	return c, err
}

// row returns the entries that m, which is the tile or the image, has in a row of U. If m lacks that row, it is added
// as zeros. The slice stays valid until the next call for m.
func (c *check) row(m *dense.Matrix, row int) []complex128 {
	if c.slots[row] == 0 {
		c.rows = append(c.rows, row)
		c.slots[row] = int32(len(c.rows))
	}
	if missing := int(c.slots[row]) - m.Rows; missing > 0 {
		m.Rows += missing
		m.Data = append(m.Data, make([]complex128, missing*m.Cols)...)
	}
	return m.Row(int(c.slots[row]) - 1)
}

// read sets the tile to the last width columns of each of the given blocks, side by side.
// If there is an actor, the tile has all rows of U, in their order.
func (c *check) read(blocks []int, width int) {
	for _, row := range c.rows {
		c.slots[row] = 0
	}
	c.rows, c.tile = c.rows[:0], dense.Matrix{Cols: len(blocks) * width, Data: c.tile.Data[:0]}
	for i, number := range blocks {
		first := c.Blocks[number].Column + c.Blocks[number].Dim - width
		if c.actor != nil {
			for row := range c.Floats.Rows {
				copy(c.row(&c.tile, row)[i*width:], c.Floats.Row(row)[first:][:width])
			}
			continue
		}
		for l := range width {
			c.terms = c.U().AppendColumn(c.terms[:0], first+l)
			for _, t := range c.terms {
				c.row(&c.tile, t.Index)[i*width+l] = t.Value
			}
		}
	}
}

// miss returns the residual of one tile, given the indices of its blocks.
//
// If the copies intertwine, then by Schur's lemma only the overlaps of their last columns need a check. The gauge makes
// those columns orthonormal even in bases that are not unitary, unless the factors were coupled one by one.
// With antiunitary generators, all columns are checked, since two copies can overlap by a quaternion that does not
// show in the last columns. There the gauge promises orthonormal columns only in unitary bases.
func (c *check) miss(blocks []int) (worst float64) {
	first, checked := c.Blocks[blocks[0]], 1
	if c.antiunitary != nil {
		checked = first.Dim
	}
	c.read(blocks, checked)
	if c.unitary || c.Paths == nil && c.antiunitary == nil {
		worst = c.UnitarityDefect(c.tile)
	}
	// Now check that the copies intertwine. A dense block fills the processor's cache by itself, so those go one at a
	// time. Sparse blocks go together, to share the look-ups of their rows.
	together := len(blocks)
	if c.actor != nil {
		together = 1
	}
	for part := range slices.Chunk(blocks, together) {
		if len(part) < len(blocks) || checked < first.Dim {
			c.read(part, first.Dim)
		}
		for s, target := range c.targets[first.Target] {
			c.act(s)
			if c.Stopped(float64(len(c.tile.Data))) {
				return worst
			}
			c.subtractProduct(target)
			worst = max(worst, c.image.Largest())
		}
	}
	return worst
}

// act sets the image to ρ(s)·tile for generator s, or to ρ(s)·conj(tile) if s is antiunitary.
func (c *check) act(s int) {
	source := c.tile
	if c.antiunitary != nil && c.antiunitary[s] {
		source = source.Conj()
	}
	if c.actor != nil {
		image, err := c.actor.Act(c.Job, s, source)
		c.image, c.Err = image, cmp.Or(c.Err, err)
		return
	}
	c.image = dense.Matrix{Cols: source.Cols, Data: c.image.Data[:0]}
	for i := range source.Rows {
		places, values := c.transposes[s].Row(c.rows[i])
		for at, place := range places {
			dense.Axpy(c.row(&c.image, int(place)), values[at], source.Row(i))
		}
	}
}

// subtractProduct subtracts X·target from the image, for each block X of the tile. The image is then the residual.
func (c *check) subtractProduct(target *sparse.Matrix) {
	for i := range c.tile.Rows {
		image, tile := c.row(&c.image, c.rows[i]), c.tile.Row(i)
		for first := 0; first < len(tile); first += target.Rows {
			block := image[first:][:target.Rows]
			for l, v := range tile[first:][:target.Rows] {
				if v == 0 {
					continue
				}
				places, values := target.Row(l)
				for at, k := range places {
					block[k] -= v * values[at]
				}
			}
		}
	}
}
