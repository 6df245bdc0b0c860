package space

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/arith"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// An Operation takes the fractional coordinates x to Rotation·x + Translation.
type Operation struct {
	Rotation    [3][3]int
	Translation [3]float64
	Reversal    bool // it also reverses time, and so is antiunitary
	// Denominator is 0 unless the operation does not keep its cell, as in a supercell that lacks the symmetry of its
	// crystal. Rotation is then divided by it.
	Denominator int
}

// An Integral is an operation that keeps its cell. It has the fields of the public type of operations.
type Integral struct {
	Rotation    [3][3]int
	Translation [3]float64
	Reversal    bool
}

// Operation returns a in the general form.
func (a Integral) Operation() Operation { return Operation{a.Rotation, a.Translation, a.Reversal, 0} }

// Integral returns a without its denominator, which must be 0.
func (a Operation) Integral() Integral { return Integral{a.Rotation, a.Translation, a.Reversal} }

// Rational returns the operation whose rotation is the nearest matrix of multiples of 1/n, in lowest terms.
func Rational(rotation euclid.Matrix, n int, translation euclid.Vector, reversal bool) Operation {
	numerator := func(i int) int { return int(math.Round(float64(n) * rotation[i/3][i%3])) }
	common := n
	for i := range 9 {
		common = arith.GCD(common, numerator(i))
	}
	op := Operation{Translation: translation, Reversal: reversal}
	for i := range 9 {
		op.Rotation[i/3][i%3] = numerator(i) / common
	}
	if common < n {
		op.Denominator = n / common
	}
	return op
}

const (
	// slack is the distance within which two translations count as equal. It allows for the error in a product of
	// operations whose translations have four digits.
	slack = 5e-4
	// mostCentrings bounds the pure translations in a cell, and so keeps them apart by several times the slack.
	mostCentrings = 512
	// largest bounds the translations of a user's operations, and its square root bounds the entries of their
	// rotations. So their products keep the digits that matter.
	largest = 1e6
)

// Identity returns the operation that moves nothing.
func Identity() Operation { return Operation{Rotation: [3][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}} }

// matrix returns the rotation in floats.
func (a Operation) matrix() (m euclid.Matrix) {
	for i, row := range a.Rotation {
		m[i] = [3]float64{float64(row[0]), float64(row[1]), float64(row[2])}
	}
	if a.Denominator != 0 {
		return m.Scale(1 / float64(a.Denominator))
	}
	return m
}

// linear returns the operation without its translation.
func (a Operation) linear() Operation {
	a.Translation = [3]float64{}
	return a
}

// In returns the operation in the coordinates change·x. The new cell must hold n lattice points.
func (a Operation) In(change euclid.Matrix, n int) Operation {
	return Rational(a.matrix().In(change), n, change.Apply(a.Translation), a.Reversal)
}

// Mul returns the operation that does b and then a. Both must keep their cell.
func (a Operation) Mul(b Operation) Operation {
	product := Operation{
		Translation: a.matrix().Apply(b.Translation).Add(a.Translation),
		Reversal:    a.Reversal != b.Reversal,
	}
	for i, row := range a.Rotation {
		for k := range 3 {
			product.Rotation[i][k] = row[0]*b.Rotation[0][k] + row[1]*b.Rotation[1][k] + row[2]*b.Rotation[2][k]
		}
	}
	return product
}

// digits returns how many decimals translations need, so that the rounding in a product a·b stays within the slack.
// The larger the entries of a's rotation, the more it magnifies the rounding in b.
func (a Operation) digits() int {
	growth := a.matrix().Abs().Apply(euclid.Vector{1, 1, 1}).Largest() + 2
	return int(math.Ceil(math.Log10(growth / 2 / slack)))
}

// inCell returns the operation with whole numbers taken off its translation, so that each coordinate lies in
// [−slack, 1−slack). A rounded 0.9999 thus becomes nearly 0.
func (a Operation) inCell() Operation {
	a.Translation = euclid.Vector(a.Translation).Map(func(x float64) float64 { return x - math.Floor(x+slack) })
	return a
}

// String returns the operation as a triplet, such as -y,x-y,z+1/3. With time reversal, ",-1" follows.
func (a Operation) String() string {
	parts := make([]string, 3)
	for i, row := range a.matrix() {
		terms := spellTerms(row, "xyz")
		if t := spell(a.Translation[i]); t != "0" || terms == "" {
			terms += "+" + t
		}
		parts[i] = strings.TrimPrefix(strings.NewReplacer("+-", "-", "++", "+").Replace(terms), "+")
	}
	if a.Reversal {
		parts = append(parts, "-1")
	}
	return strings.Join(parts, ",")
}

// spellTerms writes a linear combination of three letters, such as x-2y. It returns "" for the zero vector.
func spellTerms(v euclid.Vector, letters string) (terms string) {
	for axis, x := range v {
		switch number := spell(x); number {
		case "0":
		case "1", "-1":
			terms += "+" + strings.TrimSuffix(number, "1") + letters[axis:axis+1]
		default:
			terms += "+" + number + letters[axis:axis+1]
		}
	}
	return strings.TrimPrefix(strings.NewReplacer("+-", "-", "++", "+").Replace(terms), "+")
}

// spell writes a coordinate as an integer, a fraction or a decimal, whichever is shortest, as in 1/4 and 0.1.
// A half is always a fraction, and any other tie goes to the decimal.
func spell(x float64) string {
	const mostDenominator = 1 << 16
	k, n, ok := ring.Fraction(x, mostDenominator)
	if ok && n == 1 {
		return strconv.Itoa(k)
	}
	decimal, fraction := strconv.FormatFloat(x, 'g', 13, 64), fmt.Sprint(k, "/", n)
	if ok && (n == 2 || len(fraction) < len(decimal)) {
		return fraction
	}
	return decimal
}

// Spell writes a wave vector or a translation, as in (1/2,0,0.1).
func Spell(v euclid.Vector) string {
	return "(" + spell(v[0]) + "," + spell(v[1]) + "," + spell(v[2]) + ")"
}

// A roll is a list of the operations of one cell, without repeats. Two operations count as the same if they differ by
// a translation with integer coordinates in that cell.
type roll struct {
	list   []Operation
	source []int               // for each operation, its index in the user's list, for error messages
	alike  map[Operation][]int // for each linear part, the indices in list of the operations that have it
}

// find returns the index in r.list of the operation that counts as the same as op, or −1.
func (r *roll) find(op Operation) int {
	for _, i := range r.alike[op.linear()] {
		if euclid.Vector(op.Translation).Sub(r.list[i].Translation).Fraction().Largest() <= slack {
			return i
		}
	}
	return -1
}

// add appends op unless the roll has it already. The source is its index in the user's list.
func (r *roll) add(op Operation, source int) {
	if r.find(op) >= 0 {
		return
	}
	if r.alike == nil {
		r.alike = map[Operation][]int{}
	}
	r.alike[op.linear()] = append(r.alike[op.linear()], len(r.list))
	r.list = append(r.list, op)
	r.source = append(r.source, source)
}

// newRoll returns the roll of a user's operations. It checks that they are closed under products, and that they keep
// the lengths and angles of the cell, whose vectors are the rows of the matrix.
func newRoll(j *job.Job, cell euclid.Matrix, ops []Operation) (*roll, error) {
	r := &roll{}
	for i, op := range ops {
		if err := checkNumbers(op, i); err != nil {
			return nil, err
		}
		r.add(op, i)
		if len(r.alike[op.linear()]) > mostCentrings {
			return nil, fmt.Errorf("%w: more than %d operations have the rotation of operation %d; take a smaller cell",
				job.ErrLimit, mostCentrings, i)
		}
		if err := j.Poll(i); err != nil {
			return nil, err
		}
	}
	// Closure is checked first. The cell may come from SomeLattice, which fits the operations only if they close, and
	// an error about that cell would mislead.
	if err := r.checkClosed(j); err != nil {
		return nil, err
	}
	for i, op := range r.list {
		if err := checkMetric(cell, op, r.source[i]); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// checkClosed returns an error unless the roll is a group. It grows a subgroup from the identity: each operation that
// is not yet in the subgroup becomes a generator, and every product of a member with a generator must be in the roll.
func (r *roll) checkClosed(j *job.Job) error {
	first := r.find(Identity())
	if first < 0 {
		return fmt.Errorf("%w: the operations do not close: they lack the identity x,y,z; "+
			"list all those of one cell, not only generators", job.ErrInvalid)
	}
	reached, seen := []int{first}, make([]bool, len(r.list))
	seen[first] = true
	var gens []int
	for next := range r.list {
		if seen[next] {
			continue
		}
		gens = append(gens, next)
		for i := 0; i < len(reached); i++ {
			for _, s := range gens {
				x := r.find(r.list[reached[i]].Mul(r.list[s]))
				if x < 0 {
					return r.errOpen(reached[i], s)
				}
				if !seen[x] {
					seen[x] = true
					reached = append(reached, x)
				}
			}
			if err := j.Poll(i); err != nil {
				return err
			}
		}
	}
	return nil
}

// errOpen returns the error for a roll that lacks the product of its operations x and y. If some operation has the
// right linear part, too few digits may be the cause, so the message names the nearest.
func (r *roll) errOpen(x, y int) error {
	product, hint := r.list[x].Mul(r.list[y]).inCell(), ""
	if alike := r.alike[product.linear()]; alike != nil {
		miss := func(i int) float64 {
			return euclid.Vector(product.Translation).Sub(r.list[i].Translation).Fraction().Largest()
		}
		nearest := slices.MinFunc(alike, func(a, b int) int { return int(math.Copysign(1, miss(a)-miss(b))) })
		hint = fmt.Sprintf("; the nearest is operation %d, %v, and translations need %d digits in this cell",
			r.source[nearest], r.list[nearest], r.list[x].digits())
	}
	return fmt.Errorf(
		"%w: the operations do not close: operation %d, %v, after operation %d, %v, is %v, which is missing%s",
		job.ErrInvalid, r.source[x], r.list[x], r.source[y], r.list[y], product, hint)
}

// InTwelfths returns an operation whose translation is a multiple of 1/12 with each coordinate exactly so, in [0, 1).
func (a Operation) InTwelfths() Operation {
	const twelfths = 12
	// Rounding keeps errors from adding up, and Abs turns −0 into +0.
	a.Translation = euclid.Vector(a.inCell().Translation).Map(func(x float64) float64 {
		return math.Abs(math.Round(twelfths*x)) / twelfths
	})
	return a
}

// Generate returns all operations of one cell, given generators whose translations are multiples of 1/12.
// It returns nil if there are more than 192, the most that a conventional cell has.
func Generate(gens []Operation) []Operation {
	const most = 192
	r := &roll{}
	r.add(Identity(), 0)
	for i := 0; i < len(r.list); i++ {
		for _, s := range gens {
			r.add(r.list[i].Mul(s).InTwelfths(), 0)
		}
		if len(r.list) > most {
			return nil
		}
	}
	return r.list
}

// Conjugate returns change·op·change⁻¹ for each operation, which is that operation in the coordinates change(x).
// It returns nil unless the change has the determinant ±1, and so leads to another cell of the same lattice.
func Conjugate(ops []Operation, change Operation) (changed []Operation) {
	if math.Abs(change.matrix().Det()) != 1 {
		return nil
	}
	inverse := change.matrix().Inverse()
	back := Rational(inverse, 1, inverse.Apply(change.Translation).Scale(-1), false)
	for _, op := range ops {
		changed = append(changed, change.Mul(op).Mul(back).inCell())
	}
	return changed
}
