package chartab

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arena"
	"github.com/qgroup/qgroup/internal/num/arith"
)

// A splitter finds the characters that are not linear, through the primitive idempotents of the centre of the group
// algebra. An element of the centre is a slice with its coefficient on each class sum, modulo p.
type splitter struct {
	*Table
	job      *job.Job
	schedule []int            // the classes in the order in which their sums are tried, small ones first
	quotient [][]int32        // for each class c with first member y, the class of x⁻¹y for each x in c
	rank     []uint32         // the trace of each class sum on the centre; dot(rank, e) is the rank of e
	shares   []uint32         // 1/|C| for each class C
	squares  []uint32         // for each class, how many elements have their square in it
	units    []int            // generators of the units modulo the exponent; their powers give all Galois conjugates
	path     []branch         // the branches that led to the idempotent that is being split
	products map[int][]int32  // the results of productTable, by class
	cached   int              // the number of entries in products
	cells    arena.Of[uint32] // memory for short polynomials
	spectra  []Eigenvalue     // scratch for lift
}

// A branch selects the characters on which the sum of one class has one eigenvalue.
type branch struct {
	class      int
	eigenvalue uint32
}

// findRest adds the rows that are not linear, by steps 2 to 6 of the package comment. An abelian group has none.
func (t *Table) findRest(j *job.Job) error {
	k := len(t.Classes.Members)
	if len(t.rows) == k {
		return nil
	}
	t.powers = newPowerMap(t.Group, t.Classes)
	s := &splitter{Table: t, job: j, products: map[int][]int32{}}
	s.prepare()
	if err := s.addInduced(); err != nil || len(t.rows) == k {
		return err
	}
	return s.split(s.missing(), 0, nil)
}

// prepare computes the fields of s that depend only on the group.
func (s *splitter) prepare() {
	g, classes := s.Group, s.Classes
	k := len(classes.Members)
	s.rank, s.shares, s.squares = make([]uint32, k), make([]uint32, k), make([]uint32, k)
	s.quotient = make([][]int32, k)
	all := make([]int32, 0, g.N)
	for c, members := range classes.Members {
		all = s.appendClasses(all, classes.Members[s.inverse[c]], members[0])
		s.quotient[c] = all[len(all)-len(members):]
		// Let K be the sum of some class. The coefficient of K·(sum of c) on c itself is the number of times that
		// this class occurs in quotient[c]. These are the diagonal entries of K, and so add up to its trace.
		for _, class := range s.quotient[c] {
			s.rank[class]++
		}
		s.shares[c] = s.inv(uint32(len(members)))
		s.squares[s.powers.raise(c, 2)] += uint32(len(members))
	}
	s.schedule = arith.Below(k)
	slices.SortStableFunc(s.schedule, func(a, b int) int {
		return cmp.Or(cmp.Compare(len(classes.Members[a]), len(classes.Members[b])),
			cmp.Compare(classes.Orders[a], classes.Orders[b]))
	})
	s.units = arith.UnitGenerators(classes.Exponent)
}

// missing returns the idempotent of the characters that are not known yet: 1 − Σ χ(1)·conj(χ)/|G| over the known χ.
// The known characters are whole families, so that sum is rational. It therefore needs no complex conjugation, and is
// computed for only one class in each set of Galois conjugate classes.
func (s *splitter) missing() []uint32 {
	e, share := make([]uint32, len(s.rank)), s.inv(uint32(s.Group.N))
	for c := range e {
		if s.powers.leader(c) != c {
			continue
		}
		var sum uint32
		// The linear characters add up to their number on G′, and to 0 elsewhere.
		if s.cosets[c] == 0 {
			sum = uint32(s.linear.Size)
		}
		for _, r := range s.rows[s.linear.Size:] {
			sum = s.add(sum, s.mul(uint32(r.dim), s.residue(r, c)))
		}
		e[c] = s.sub(0, s.mul(share, sum))
	}
	for c := range e {
		e[c] = e[s.powers.leader(c)]
	}
	e[0] = s.add(e[0], 1)
	return e
}

// split adds to the table all characters of the idempotent e that it lacks. known lists the characters of e that the
// table has already, which must not be all. The class sums are tried from schedule[from] on, cyclically.
func (s *splitter) split(e []uint32, from int, known []row) error {
	if err := s.job.Err(); err != nil {
		return err
	}
	rank := int(s.dot(s.rank, e))
	if rank == 1 {
		return s.record(e)
	}
	k := len(s.schedule)
	for i := from; i < from+2*k; i++ {
		// seemsScalar errs about once in p times, so a second round over the classes does without it.
		c := s.schedule[i%k]
		if i < from+k && s.seemsScalar(e, c) {
			continue
		}
		powers, poly, err := s.minimalPolynomial(e, c)
		if err != nil {
			return err
		}
		// A degree above 1 means several eigenvalues.
		if len(poly) > 2 {
			return s.splitBy(c, powers, poly, (i+1)%k, known)
		}
	}
	return fmt.Errorf("%w: no class sum splits an idempotent of rank %d", job.ErrNumerical, rank)
}

// splitBy splits an idempotent e into one part for each eigenvalue of the sum K of class c, and calls split on each
// part that has an unknown character. powers and poly are the results of minimalPolynomial. The parts go on from
// schedule[next], and known is as for split.
func (s *splitter) splitBy(c int, powers [][]uint32, poly []uint32, next int, known []row) error {
	// ranks[i] is the trace of Kⁱ·e, so ranks[0] is the rank of e. They give the rank of a part before it is formed.
	ranks := s.cells.Make(len(poly) - 1)
	for i := range ranks {
		ranks[i] = s.dot(s.rank, powers[i])
	}
	// The rows from start on were added after known was last brought up to date.
	start := len(s.rows)
	for _, eigenvalue := range s.field.roots(poly) {
		// The previous part added whole families, and some of their members may lie in other parts of e.
		// A character belongs to e if it follows s.path. Once all characters of e are known, nothing is left to do.
		for _, r := range s.rows[start:] {
			if s.follows(r, s.path...) {
				known = append(known, r)
			}
		}
		start = len(s.rows)
		if err := s.job.Err(); err != nil || len(known) == int(ranks[0]) {
			return err
		}
		// The part is L(K)·e, for the polynomial L that is 1 at this eigenvalue and 0 at the others.
		lagrange := s.divide(s.cells.Clone(poly, 0), eigenvalue)
		scale := s.inv(s.eval(lagrange, eigenvalue))
		for i, v := range lagrange {
			lagrange[i] = s.mul(v, scale)
		}
		// Skip the part if its rank equals the number of known characters inside it.
		var inside []row
		for _, r := range known {
			if s.follows(r, branch{c, eigenvalue}) {
				inside = append(inside, r)
			}
		}
		if len(inside) == int(s.dot(lagrange, ranks)) {
			continue
		}
		s.path = append(s.path, branch{c, eigenvalue})
		if err := s.split(s.combine(lagrange, powers), next, inside); err != nil {
			return err
		}
		s.path = s.path[:len(s.path)-1]
	}
	return nil
}

// follows reports whether the character r has the eigenvalue of each of the given branches.
func (s *splitter) follows(r row, path ...branch) bool {
	for _, b := range path {
		size := uint32(len(s.Classes.Members[b.class]))
		if s.mul(size, s.residue(r, b.class)) != s.mul(b.eigenvalue, uint32(r.dim)) {
			return false
		}
	}
	return true
}

// record adds the character of a primitive idempotent e, with its family.
// Since e[c] is χ(1)·conj(χ(c))/|G|, the product |G|·e[0] is χ(1)², which is below p and so is its own residue.
func (s *splitter) record(e []uint32) error {
	order := uint32(s.Group.N)
	dim := uint32(math.Round(math.Sqrt(float64(s.mul(order, e[0])))))
	scale := s.mul(order, s.inv(dim))
	residues := make([]uint32, len(e))
	for c := range residues {
		residues[c] = s.mul(scale, e[s.inverse[c]])
	}
	return s.addFamily(residues)
}
