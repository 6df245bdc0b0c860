package modular

import (
	"math/rand/v2"
	"slices"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/cyclo"
	"github.com/qgroup/qgroup/internal/num/hybrid"
)

// A Claim says that some square matrices of one size multiply as some elements of a group do.
type Claim struct {
	Matrices   []hybrid.Matrix
	Elements   []int // whose matrices those are; nil for the generators
	UpToPhases bool  // a product may differ from the matrix of its element by a factor
}

// A Refutation says that the matrix of element X times that of element Y is not exactly the matrix of X·Y.
type Refutation struct {
	X, Y     int
	Infinite bool // it is proven that some product of the matrices has infinite order
}

// Refute tests a claim on the exact values of those matrices whose entries are all certain, and returns nil if it
// holds.
//
// It follows one random row vector through the Cayley graph, modulo a prime of 58 bits. That costs about as much as the
// same walk in floats. A refutation is a proof, and a false claim passes only by a chance of the order of 1/p.
// Numbers whose field is too large for one prime are not tested.
func (c Claim) Refute(j *job.Job, g *finite.Group) (*Refutation, error) {
	if c.Elements == nil {
		c.Elements = g.Generators
	}
	c = c.certainPart()
	// With entries 0, ±1 and ±i, floats multiply without rounding, and have said all there is to say.
	if !slices.ContainsFunc(c.Matrices, func(m hybrid.Matrix) bool { return !m.IsSigned() }) {
		return nil, nil
	}
	t := newTrial(j, c)
	if t == nil {
		return nil, nil
	}
	t.span(g)
	var latest Refutation
	infinite := true
	for signs := range 1 << t.open {
		t.reduce(signs)
		x, s, err := t.walk()
		if err != nil || s < 0 {
			return nil, err
		}
		infinite = infinite && t.provesInfinite(x, s)
		// A wrong choice of signs tends to fail at once, so the last failure on the walk is the true one.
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

// A trial is a claim about certain matrices, modulo a prime.
type trial struct {
	Claim
	*residueMap
	job   *job.Job
	group *finite.Group
	dim   int
	work  float64 // spent on proofs of infinite order

	numbers []cyclo.Radical // the distinct entries
	entries [][]entry       // for each matrix, those that are not zero
	values  []residue       // of the numbers

	// A breadth-first tree reaches element x from parent[x] by matrix step[x]. It uses only the
	// basic matrices, whose elements the earlier ones do not generate.
	basic               []int
	order, parent, step []int32
}

// An entry of a matrix is numbers[number].
type entry struct{ row, column, number int32 }

// newTrial returns nil if the field of the entries is too large.
func newTrial(j *job.Job, c Claim) *trial {
	t := &trial{Claim: c, job: j, dim: c.Matrices[0].Dim()}
	t.listEntries()
	t.residueMap = newResidueMap(t.numbers)
	if t.residueMap == nil {
		return nil
	}
	return t
}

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

// span sets the group, chooses the basic matrices, and makes the tree anew with each.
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

// reduce sets the residues of the entries, for one choice of the signs of the open roots.
func (t *trial) reduce(signs int) {
	t.values = nil
	for _, x := range t.numbers {
		t.values = append(t.values, t.radical(x, signs))
	}
}

// advance multiplies a row vector by matrix s, and writes its image to out.
func (t *trial) advance(out, row []residue, s int) {
	clear(out)
	q := t.prime
	for _, e := range t.entries[s] {
		out[e.column] = q.add(out[e.column], q.mul(row[e.row], t.values[e.number]))
	}
}

// walk returns the first element x and matrix s for which the claim fails, or s = −1.
func (t *trial) walk() (x, s int, err error) {
	random := rand.New(rand.NewPCG(1, 2))
	vectors := newResidues(4, t.dim)
	for _, v := range vectors {
		for i := range v {
			v[i] = residue(random.Uint64N(t.p))
		}
	}
	start, image, forms := vectors[0], vectors[1], vectors[2:]

	// Only the rows on the frontier are kept. Behind it, two linear forms stand for each.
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

	// The basic matrices are a representation by now, so one comparison settles each of the others.
	for s, y := range t.Elements {
		t.advance(image, start, s)
		if !t.agree(marks[y], mark(image)) {
			return 0, s, nil
		}
	}
	return 0, -1, nil
}

// agree reports whether two marks are those of equal rows, or of proportional ones if phases do not count.
func (t *trial) agree(a, b [2]residue) bool {
	if t.UpToPhases {
		return t.mul(a[0], b[1]) == t.mul(a[1], b[0])
	}
	return a == b
}
