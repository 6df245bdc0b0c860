package modular

import (
	"math/rand/v2"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A Claim says that some square matrices of one size multiply as some elements of a group do, so that they define a
// representation of the subgroup that those elements generate.
type Claim struct {
	Matrices   []hybrid.Matrix
	Elements   []int // the element that each matrix stands for; nil means the group's generators
	UpToPhases bool  // a product may differ from the matrix of its element by a scalar factor
}

// A Refutation says that the matrix of element X times that of element Y is not exactly the matrix of X·Y.
type Refutation struct {
	X, Y     int
	Infinite bool // it is proven that some product of the matrices has infinite order
}

// Refute tests the claim for the group g, on the exact values of the matrices. It returns nil if it finds no fault.
//
// It tests only the matrices whose entries are all certain, which means typed exactly and not as rounded decimals. It
// tests nothing if their field is too large for one prime: see newResidueMap.
//
// It follows one pseudorandom row vector through the Cayley graph, modulo a prime p of 58 bits. That costs about as
// much as the same walk in floats. A refutation is a proof, and a false claim passes only by a chance of the order of
// 1/p.
func (c Claim) Refute(j *job.Job, g *finite.Group) (*Refutation, error) {
	if c.Elements == nil {
		c.Elements = g.Generators
	}
	c = c.certainPart()
	// If all entries are 0, ±1 or ±i, floats multiply without rounding, so the caller's test in floats was exact.
	if !slices.ContainsFunc(c.Matrices, func(m hybrid.Matrix) bool { return !m.IsSigned() }) {
		return nil, nil
	}
	t := newTrial(j, c)
	if t == nil {
		return nil, nil
	}
	t.span(g)
	// Some square roots have a residue only up to its sign: see residueMap. One choice of the signs is right, but we do
	// not know which. So the claim is refuted, or an order is infinite, only if that is so for every choice.
	var latest Refutation
	infinite := true
	for signs := range 1 << t.open {
		t.reduce(signs)
		x, s, err := t.walk()
		if err != nil || s < 0 {
			return nil, err
		}
		infinite = infinite && t.provesInfinite(x, s)
		// A wrong choice of signs tends to fail at once, so report the failure that comes latest in the walk.
		if signs == 0 || slices.Index(t.order, int32(x)) > slices.Index(t.order, int32(latest.X)) {
			latest = Refutation{X: x, Y: t.Elements[s]}
		}
	}
	latest.Infinite = infinite
	return &latest, j.Err()
}

// certainPart returns the claim without the matrices that have a rounded entry.
func (c Claim) certainPart() Claim {
	part := Claim{UpToPhases: c.UpToPhases}
	for s, m := range c.Matrices {
		if m.IsCertain() {
			part.Matrices = append(part.Matrices, m)
			part.Elements = append(part.Elements, c.Elements[s])
		}
	}
	return part
}

// A trial is the state of the test of a claim modulo one prime. All matrices of that claim have certain entries.
type trial struct {
	Claim
	*residueMap
	job   *job.Job
	group *finite.Group
	dim   int     // the size of the matrices
	work  float64 // the multiplications that hasInfiniteOrder has spent

	numbers []cyclo.Radical // the distinct nonzero entries of all matrices
	entries [][]entry       // the nonzero entries of each matrix
	values  []residue       // the residue of each of the numbers, as reduce last set it

	// span sets these. A matrix is basic if its element is not in the subgroup that the earlier elements generate.
	// A breadth-first tree in the basic matrices reaches element x from parent[x], by matrix number step[x] on the
	// right. The slice order lists the elements as the tree reaches them, and any other element has the parent −1.
	basic               []int
	order, parent, step []int32
}

// An entry says that a matrix has the value numbers[number] of its trial in the given row and column.
type entry struct{ row, column, number int32 }

// newTrial chooses a prime for the claim, whose entries must all be certain. It returns nil if their field is too
// large.
func newTrial(j *job.Job, c Claim) *trial {
	t := &trial{Claim: c, job: j, dim: c.Matrices[0].Dim()}
	t.listEntries()
	t.residueMap = newResidueMap(t.numbers)
	if t.residueMap == nil {
		return nil
	}
	return t
}

// listEntries sets t.numbers and t.entries.
func (t *trial) listEntries() {
	places := map[hybrid.Value]int32{}
	for _, m := range t.Matrices {
		var entries []entry
		for k := range t.dim * t.dim {
			v := m.At(k/t.dim, k%t.dim)
			if v.IsZero() {
				continue
			}
			place, known := places[v]
			if !known {
				exact, _ := v.Exact() // a certain value has one
				place = int32(len(t.numbers))
				places[v] = place
				t.numbers = append(t.numbers, exact)
			}
			entries = append(entries, entry{int32(k / t.dim), int32(k % t.dim), place})
		}
		t.entries = append(t.entries, entries)
	}
}

// span sets t.group, chooses the basic matrices, and builds the tree. It builds the tree anew after each basic
// matrix, which shows whether the next element is already generated.
func (t *trial) span(g *finite.Group) {
	t.group = g
	t.order, t.step = []int32{0}, make([]int32, t.group.N)
	t.parent = slices.Repeat([]int32{-1}, t.group.N)
	t.parent[0] = 0
	for s, element := range t.Elements {
		if t.parent[element] >= 0 {
			continue
		}
		t.basic = append(t.basic, s)
		for _, x := range t.order[1:] {
			t.parent[x] = -1
		}
		t.order = t.order[:1]
		for i := 0; i < len(t.order); i++ {
			for _, b := range t.basic {
				if y := t.group.Mul(int(t.order[i]), t.Elements[b]); t.parent[y] < 0 {
					t.parent[y], t.step[y] = t.order[i], int32(b)
					t.order = append(t.order, int32(y))
				}
			}
		}
	}
}

// reduce sets t.values for one choice of the signs of the open roots. Each bit of signs negates one of those roots.
func (t *trial) reduce(signs int) {
	t.values = nil
	for _, x := range t.numbers {
		t.values = append(t.values, t.radical(x, signs))
	}
}

// advance sets the row vector out to row times matrix number s.
func (t *trial) advance(out, row []residue, s int) {
	clear(out)
	q := t.prime
	for _, e := range t.entries[s] {
		out[e.column] = q.add(out[e.column], q.mul(row[e.row], t.values[e.number]))
	}
}

// walk tests the claim on one pseudorandom row vector v. Going along the tree defines v·M(x) for each element x. Every
// other edge of the Cayley graph, from x by matrix s to y, must then give v·M(x)·Mₛ = v·M(y). It returns the first x
// and s for which that fails, or s = −1 if none does.
func (t *trial) walk() (x, s int, err error) {
	random := rand.New(rand.NewPCG(1, 2))
	vectors := newResidues(4, t.dim)
	for _, v := range vectors {
		for i := range v {
			v[i] = residue(random.Uint64N(t.p))
		}
	}
	start, image, forms := vectors[0], vectors[1], vectors[2:]

	// To save memory, the row v·M(x) is kept only for the frontier: the elements that are reached, but whose edges are
	// not yet followed. Each element keeps a mark of its row, which is the values of two pseudorandom linear forms on
	// it. The slice image holds a row times a matrix, and is no image in the sense of the package comment.
	mark := func(row []residue) [2]residue { return [2]residue{t.dot(forms[0], row), t.dot(forms[1], row)} }
	marks := make([][2]residue, t.group.N)
	marks[0] = mark(start)
	frontier := [][]residue{start}
	for _, from := range t.order {
		for _, s := range t.basic {
			t.advance(image, frontier[0], s)
			y := t.group.Mul(int(from), t.Elements[s])
			if y != 0 && t.parent[y] == from && int(t.step[y]) == s {
				marks[y] = mark(image)
				frontier = append(frontier, slices.Clone(image))
			} else if !t.agree(marks[y], mark(image)) {
				return int(from), s, nil
			}
		}
		frontier[0] = nil
		frontier = frontier[1:]
		if err := t.job.Err(); err != nil {
			return 0, 0, err
		}
	}

	// The basic matrices have passed as a representation, so one comparison settles each of the other matrices.
	for s, y := range t.Elements {
		t.advance(image, start, s)
		if !t.agree(marks[y], mark(image)) {
			return 0, s, nil
		}
	}
	return 0, -1, nil
}

// agree reports whether two marks are equal or, for a claim up to phases, proportional.
func (t *trial) agree(a, b [2]residue) bool {
	if t.UpToPhases {
		return t.mul(a[0], b[1]) == t.mul(a[1], b[0])
	}
	return a == b
}
