package chartab

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/arith"
	"github.com/qgroup/qgroup/internal/dense"
	"github.com/qgroup/qgroup/internal/job"
)

// A splitter finds the primitive idempotents of the centre of the group
// algebra. An element of the centre is its coefficient on each class.
type splitter struct {
	*Table
	job      *job.Job
	schedule []int     // the classes, cheapest first
	quotient [][]int32 // for each member x of class c, the class of x⁻¹·(first member of c)
	rank     []uint32  // the linear form that counts the irreps in an idempotent
	galois   [][]int   // permutations of the classes that generate the Galois action
	twists   [][]uint32
	products map[int][]int32
	cached   int
	seen     map[uint64][]*row
}

// A row is a character while the table is being found.
type row struct {
	residues []uint32
	values   []complex128
	linear   int   // its number as a character of G/G′, or −1
	source   *row  // a Galois conjugate found earlier, or nil
	shuffle  []int // the permutation that leads from source here
}

func (t *Table) findRows(j *job.Job) error {
	g, k := t.Group, len(t.Classes.Members)
	for number := range t.linear.Size {
		r := &row{residues: make([]uint32, k), values: make([]complex128, k), linear: number}
		for c, members := range t.Classes.Members {
			exponent := t.linearExponent(number, members[0])
			r.residues[c], r.values[c] = t.roots[exponent], t.Roots[exponent]
		}
		t.rows = append(t.rows, r)
		if err := j.Err(); err != nil {
			return err
		}
	}
	if len(t.rows) == k {
		return nil
	}
	s := &splitter{Table: t, job: j, rank: make([]uint32, k), products: map[int][]int32{}, seen: map[uint64][]*row{}}
	s.prepare()
	// What the linear characters leave is 1 less the mean of the commutator subgroup.
	e, share := make([]uint32, k), t.inv(uint32(g.N/t.linear.Size))
	for c, members := range t.Classes.Members {
		if t.linear.Number[members[0]] == 0 {
			e[c] = t.sub(0, share)
		}
	}
	e[0] = t.add(e[0], 1)
	return s.split(e, 0, nil)
}

func (s *splitter) prepare() {
	g, classes := s.Group, s.Classes
	all := make([]int32, 0, g.N)
	for c, members := range classes.Members {
		for _, x := range members {
			class := classes.Of[g.Mul(g.Inv(x), members[0])]
			all = append(all, class)
			s.rank[class]++
		}
		s.quotient = append(s.quotient, all[len(all)-len(members):])
		s.schedule = append(s.schedule, c)
	}
	slices.SortStableFunc(s.schedule, func(a, b int) int {
		return cmp.Or(cmp.Compare(len(classes.Members[a]), len(classes.Members[b])), cmp.Compare(classes.Orders[a], classes.Orders[b]))
	})
	for _, u := range arith.UnitGenerators(classes.Exponent) {
		shuffle := make([]int, len(classes.Members))
		for c, members := range classes.Members {
			shuffle[c] = int(classes.Of[g.Pow(members[0], u%classes.Orders[c])])
		}
		s.galois = append(s.galois, shuffle)
	}
	for i, number := 0, 1; i < len(s.linear.Orders); i, number = i+1, number*s.linear.Orders[i] {
		s.twists = append(s.twists, s.rows[number].residues)
	}
}

// split finds the characters in the idempotent e, of which some are known. It
// tries the classes from a place in the schedule on.
func (s *splitter) split(e []uint32, from int, known []*row) error {
	if err := s.job.Err(); err != nil {
		return err
	}
	rank := int(s.dot(s.rank, e))
	if rank == 1 {
		return s.record(e)
	}
	k := len(s.schedule)
	for i := from; i < from+2*k; i++ {
		// The quick test can err, once in p times, so a second round goes without.
		c := s.schedule[i%k]
		if i < from+k && s.seemsScalar(e, c) {
			continue
		}
		powers, poly, err := s.minimalPolynomial(e, c)
		if err != nil {
			return err
		}
		if len(poly) > 2 {
			return s.splitBy(c, powers, poly, (i+1)%k, known)
		}
	}
	return fmt.Errorf("%w: no class sum splits an idempotent of rank %d", job.ErrNumerical, rank)
}

// splitBy follows each eigenvalue of the sum of class c whose characters are not all known.
func (s *splitter) splitBy(c int, powers [][]uint32, poly []uint32, next int, known []*row) error {
	size := uint32(len(s.Classes.Members[c]))
	ranks := make([]uint32, len(poly)-1)
	for i := range ranks {
		ranks[i] = s.dot(s.rank, powers[i])
	}
	start, parents := len(s.rows), powers[0]
	for _, eigenvalue := range s.field.roots(poly) {
		if err := s.job.Err(); err != nil {
			return err
		}
		lagrange, _ := s.divide(poly, eigenvalue)
		scale := s.inv(s.eval(lagrange, eigenvalue))
		for i, v := range lagrange {
			lagrange[i] = s.mul(v, scale)
		}
		for _, r := range s.rows[start:] {
			if s.pairing(r.residues, parents) != 0 {
				known = append(known, r)
			}
		}
		start = len(s.rows)
		var inside []*row
		for _, r := range known {
			if s.mul(size, r.residues[c]) == s.mul(eigenvalue, r.residues[0]) {
				inside = append(inside, r)
			}
		}
		if len(inside) < int(s.dot(lagrange, ranks)) {
			if err := s.split(s.combine(lagrange, powers), next, inside); err != nil {
				return err
			}
		}
	}
	return nil
}

// pairing returns χ(e), which is χ(1) if the idempotent e holds χ, and else 0.
func (s *splitter) pairing(chi, e []uint32) uint32 {
	var sum uint64
	for c, v := range e {
		sum += uint64(s.mul(v, chi[c])) * uint64(len(s.Classes.Members[c]))
	}
	return uint32(sum % s.p)
}

// seemsScalar reports whether the eigenvalues of a class sum on e have no variance.
func (s *splitter) seemsScalar(e []uint32, c int) bool {
	var sum uint64
	for _, class := range s.quotient[c] {
		sum += uint64(e[class])
	}
	return s.mul(uint32(sum%s.p), e[0]) == s.mul(s.mul(e[c], e[s.inverse[c]]), uint32(len(s.quotient[c])))
}

// minimalPolynomial returns e, K·e, K²·e, … for the sum K of class c, and the
// least polynomial in K that annihilates e.
func (s *splitter) minimalPolynomial(e []uint32, c int) (powers [][]uint32, poly []uint32, err error) {
	table, err := s.productTable(c)
	if err != nil {
		return nil, nil, err
	}
	size := len(s.quotient[c])
	r := newRecurrence(s.field)
	for v := e; ; {
		powers = append(powers, v)
		if r.push(s.dot(s.rank, v)) && 2*r.length < len(powers) {
			poly = r.polynomial()
			if slices.Max(s.combine(poly, powers)) == 0 {
				return powers[:r.length], poly, nil
			}
		}
		if err := s.job.Err(); err != nil {
			return nil, nil, err
		}
		next := make([]uint32, len(e))
		for i := range next {
			var sum uint64
			for _, class := range table[i*size:][:size] {
				sum += uint64(v[class])
			}
			next[i] = uint32(sum % s.p)
		}
		v = next
	}
}

// productTable lists, for the first member y of each class, the classes of x⁻¹y with x in class c.
func (s *splitter) productTable(c int) ([]int32, error) {
	if table, ok := s.products[c]; ok {
		return table, nil
	}
	g, classes := s.Group, s.Classes
	table := make([]int32, 0, len(classes.Members)*len(classes.Members[c]))
	for _, members := range classes.Members {
		if err := s.job.Err(); err != nil {
			return nil, err
		}
		for _, x := range classes.Members[c] {
			table = append(table, classes.Of[g.Mul(g.Inv(x), members[0])])
		}
	}
	if s.cached+len(table) <= 1<<24 {
		s.products[c] = table
		s.cached += len(table)
	}
	return table, nil
}

// record adds the character of a primitive idempotent, with all its Galois
// conjugates and its products with linear characters.
func (s *splitter) record(e []uint32) error {
	order := uint32(s.Group.N)
	dim := uint32(math.Round(math.Sqrt(float64(s.mul(order, e[0])))))
	scale := s.mul(order, s.inv(dim))
	fill := func(value func(c int) uint32) []uint32 {
		residues := make([]uint32, len(e))
		for c := range residues {
			residues[c] = value(c)
		}
		return residues
	}
	addOrbit := func(residues []uint32) {
		i := len(s.rows)
		s.insert(&row{residues: residues, linear: -1})
		for ; i < len(s.rows) && s.job.Err() == nil; i++ {
			r := s.rows[i]
			for _, shuffle := range s.galois {
				s.insert(&row{residues: fill(func(c int) uint32 { return r.residues[shuffle[c]] }), linear: -1, source: r, shuffle: shuffle})
			}
		}
	}
	i := len(s.rows)
	addOrbit(fill(func(c int) uint32 { return s.mul(scale, e[s.inverse[c]]) }))
	for ; i < len(s.rows) && s.job.Err() == nil; i++ {
		for _, twist := range s.twists {
			addOrbit(fill(func(c int) uint32 { return s.mul(twist[c], s.rows[i].residues[c]) }))
		}
	}
	return s.job.Err()
}

func (s *splitter) insert(r *row) {
	key := hash(r.residues)
	if !slices.ContainsFunc(s.seen[key], func(other *row) bool { return slices.Equal(other.residues, r.residues) }) {
		s.seen[key] = append(s.seen[key], r)
		s.rows = append(s.rows, r)
	}
}

func hash(residues []uint32) uint64 {
	var h uint64
	for _, v := range residues {
		h = h*0x100000001b3 + uint64(v)
	}
	return dense.Mix(h)
}
