package space_test

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"strings"
	"sync"

	"github.com/qgroup/qgroup/internal/num/euclid"
	kit "github.com/qgroup/qgroup/internal/testkit"
	"github.com/qgroup/qgroup/space"
)

// A reference is a space group in a primitive cell, with the dimensions of its small irreps at some wave vectors, as a
// separate brute-force computation found them.
type reference struct {
	Number       int
	Symbol       string
	Lattice      [3][3]float64
	Rotations    [][3][3]int
	Translations [][3]float64
	Points       []struct {
		K              [3]float64
		Scalar, Spinor []int
		ScalarReversed []int `json:"scalar_reversed"`
		SpinorReversed []int `json:"spinor_reversed"`
	}
}

var references = sync.OnceValue(func() (all []reference) {
	for line := range bytes.Lines(kit.Data("little-groups.jsonl.gz")) {
		var ref reference
		if err := json.Unmarshal(line, &ref); err != nil {
			panic(err)
		}
		all = append(all, ref)
	}
	return all
})

func (ref reference) operations() (ops []space.Operation) {
	for i, rotation := range ref.Rotations {
		ops = append(ops, space.Operation{Rotation: rotation, Translation: ref.Translations[i]})
	}
	return ops
}

func (ref reference) group() *space.Group {
	return kit.Must(space.FromOperations(ref.Lattice, ref.operations()))
}

func lookup(name string) *space.Group { return kit.Must(space.Lookup(name)) }

func irrepsAt(g *space.Group, k [3]float64, spinor bool) []*space.Irrep {
	if spinor {
		return kit.Must(g.SpinorIrreps(k))
	}
	return kit.Must(g.Irreps(k))
}

func labelsOf(irreps []*space.Irrep) string {
	var labels []string
	for _, r := range irreps {
		labels = append(labels, r.Label())
	}
	return strings.Join(labels, " ")
}

func floats(m [3][3]int) (out euclid.Matrix) {
	for i := range 9 {
		out[i/3][i%3] = float64(m[i/3][i%3])
	}
	return out
}

// inBasis returns an operation in the coordinates into·x, with its translation rounded to five decimals.
func inBasis(op space.Operation, into euclid.Matrix) space.Operation {
	for i, row := range floats(op.Rotation).In(into) {
		op.Rotation[i] = [3]int{int(math.Round(row[0])), int(math.Round(row[1])), int(math.Round(row[2]))}
	}
	op.Translation = fiveDigits(into.Apply(op.Translation))
	return op
}

// inCell returns the operations of the reference in a random order, at another origin and in another cell.
// The rows of the matrix are the vectors of that cell.
func (ref reference) inCell(cell euclid.Matrix, origin euclid.Vector, random *rand.Rand) (ops []space.Operation) {
	for _, op := range ref.operations() {
		shift := floats(op.Rotation).Apply(origin).Sub(origin).Add(op.Translation)
		for n := range 8 {
			op.Translation = shift.Add(euclid.Vector{float64(n & 1), float64(n >> 1 & 1), float64(n >> 2)})
			ops = append(ops, inBasis(op, cell.Dual()))
		}
	}
	random.Shuffle(len(ops), func(i, k int) { ops[i], ops[k] = ops[k], ops[i] })
	return ops
}

// resettled returns the group of the reference in another cell, at a random origin and in a random orientation.
func (ref reference) resettled(cell euclid.Matrix, seed uint64) *space.Group {
	random := rand.New(rand.NewPCG(seed, 1))
	origin := euclid.Vector{random.Float64(), random.Float64(), random.Float64()}
	return kit.Must(space.FromOperations(cell.Mul(ref.Lattice).Mul(tilt(seed)).Map(fiveDigits), ref.inCell(cell, origin, random)))
}

var otherCells = []euclid.Matrix{{{1, 1, 0}, {0, 1, 0}, {1, 2, 1}}, {{0, 2, 0}, {2, 0, 0}, {2, 0, 2}}}

// blackAndWhite returns the group in which the improper operations reverse time.
func (ref reference) blackAndWhite() *space.Group {
	ops := ref.operations()
	for i := range ops {
		ops[i].Reversal = floats(ops[i].Rotation).Det() < 0
	}
	return kit.Must(space.FromOperations(ref.Lattice, ops))
}

// draw returns a random irrep of g. Its wave vector is a point of the reference, perhaps plus 0.3 times another.
func (ref reference) draw(g *space.Group, onWaves euclid.Matrix, random *rand.Rand) *space.Irrep {
	point := func() euclid.Vector { return ref.Points[random.IntN(len(ref.Points))].K }
	k := point()
	if random.IntN(3) == 0 {
		k = k.Add(point().Scale(0.3))
	}
	irreps := irrepsAt(g, onWaves.Apply(k), random.IntN(2) == 0)
	return irreps[random.IntN(len(irreps))]
}

// A variant is a group of the reference in some setting, or with time reversal.
type variant struct {
	*space.Group
	onWaves euclid.Matrix
}

func (ref reference) variants() []variant {
	cell, g := otherCells[ref.Number%2], ref.group()
	moved := ref.resettled(cell, uint64(ref.Number))
	return []variant{{g, euclid.Identity()}, {kit.Must(g.Grey()), euclid.Identity()}, {ref.blackAndWhite(), euclid.Identity()}, {moved, cell}, {kit.Must(moved.Grey()), cell}}
}
