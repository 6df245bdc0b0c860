// Package space is space groups, with or without time reversal: their wave vectors, irreps and products.
package space

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/num/ring"
)

// An Operation takes the fractional coordinates x to Rotation·x + Translation.
type Operation struct {
	Rotation    [3][3]int
	Translation [3]float64
	Reversal    bool
}

const (
	// slack is how far a product of translations with four digits may be from the one that it stands for.
	slack = 5e-4
	// mostCentrings keeps the pure translations in a cell apart by several times the slack.
	mostCentrings = 512
	// largest bounds integers and translations, so that their products keep the digits that matter.
	largest = 1e6
)

// Identity returns the operation that moves nothing.
func Identity() Operation { return Operation{Rotation: [3][3]int{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}} }

func (a Operation) matrix() (m euclid.Matrix) {
	for i, row := range a.Rotation {
		m[i] = [3]float64{float64(row[0]), float64(row[1]), float64(row[2])}
	}
	return m
}

// linear returns the operation without its translation.
func (a Operation) linear() Operation { return Operation{Rotation: a.Rotation, Reversal: a.Reversal} }

// Mul returns the operation that does b and then a.
func (a Operation) Mul(b Operation) Operation {
	product := Operation{Translation: a.matrix().Apply(b.Translation).Add(a.Translation), Reversal: a.Reversal != b.Reversal}
	for i, row := range a.Rotation {
		for k := range 3 {
			product.Rotation[i][k] = row[0]*b.Rotation[0][k] + row[1]*b.Rotation[1][k] + row[2]*b.Rotation[2][k]
		}
	}
	return product
}

// digits returns how many decimals translations need for the operation's products to stay within the slack.
func (a Operation) digits() int {
	growth := a.matrix().Abs().Apply(euclid.Vector{1, 1, 1}).Largest() + 2
	return int(math.Ceil(math.Log10(growth / 2 / slack)))
}

// inCell returns the operation with its translation in [0, 1), or within the slack below.
func (a Operation) inCell() Operation {
	a.Translation = euclid.Vector(a.Translation).Map(func(x float64) float64 { return x - math.Floor(x+slack) })
	return a
}

// String returns the triplet, such as -y,x-y,z+1/3. With time reversal, ,-1 follows.
func (a Operation) String() string {
	parts := make([]string, 3)
	for i, row := range a.Rotation {
		var terms string
		for k, c := range row {
			switch c {
			case 0:
			case 1, -1:
				terms += fmt.Sprintf("%+d", c)[:1] + "xyz"[k:k+1]
			default:
				terms += fmt.Sprintf("%+d", c) + "xyz"[k:k+1]
			}
		}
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

// spell writes a coordinate as a fraction, unless it is no half and its decimals are as short.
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

// A roll is operations that differ by more than a translation of the cell.
type roll struct {
	list   []Operation
	source []int               // the place of each in the user's list
	alike  map[Operation][]int // by their linear part
}

// find returns the place of an operation, or −1.
func (r *roll) find(op Operation) int {
	for _, i := range r.alike[op.linear()] {
		if euclid.Vector(op.Translation).Sub(r.list[i].Translation).Fraction().Largest() <= slack {
			return i
		}
	}
	return -1
}

// add appends an operation unless it is there.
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

// newRoll checks that a user's operations keep the lattice and are closed under products.
func newRoll(j *job.Job, cell euclid.Matrix, ops []Operation) (*roll, error) {
	r := &roll{}
	for i, op := range ops {
		if err := checkNumbers(op, i); err != nil {
			return nil, err
		}
		r.add(op, i)
		if len(r.alike[op.linear()]) > mostCentrings {
			return nil, fmt.Errorf("%w: more than %d operations have the rotation of operation %d; take a smaller cell", job.ErrLimit, mostCentrings, i)
		}
		if err := j.Poll(i); err != nil {
			return nil, err
		}
	}
	// This comes first, since a lattice that was made to fit the operations does so only if they close.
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

// checkClosed multiplies all operations by some that generate them.
func (r *roll) checkClosed(j *job.Job) error {
	first := r.find(Identity())
	if first < 0 {
		return fmt.Errorf("%w: the operations do not close: they lack the identity x,y,z; list all those of one cell, not only generators", job.ErrInvalid)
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

func (r *roll) errOpen(x, y int) error {
	product, hint := r.list[x].Mul(r.list[y]).inCell(), ""
	if alike := r.alike[product.linear()]; alike != nil {
		miss := func(i int) float64 {
			return euclid.Vector(product.Translation).Sub(r.list[i].Translation).Fraction().Largest()
		}
		nearest := slices.MinFunc(alike, func(a, b int) int { return int(math.Copysign(1, miss(a)-miss(b))) })
		hint = fmt.Sprintf("; the nearest is operation %d, %v, and translations need %d digits in this cell", r.source[nearest], r.list[nearest], r.list[x].digits())
	}
	return fmt.Errorf("%w: the operations do not close: operation %d, %v, after operation %d, %v, is %v, which is missing%s",
		job.ErrInvalid, r.source[x], r.list[x], r.source[y], r.list[y], product, hint)
}

// Generate returns all operations of one cell, given generators whose translations are twelfths.
// It returns nil if there are more than the 192 of the fullest conventional cell.
func Generate(gens []Operation) []Operation {
	const twelfths, most = 12, 192
	r := &roll{}
	r.add(Identity(), 0)
	for i := 0; i < len(r.list); i++ {
		for _, s := range gens {
			op := r.list[i].Mul(s).inCell()
			op.Translation = euclid.Vector(op.Translation).Map(func(x float64) float64 { return math.Abs(math.Round(twelfths*x)) / twelfths })
			r.add(op, 0)
		}
		if len(r.list) > most {
			return nil
		}
	}
	return r.list
}

// Conjugate returns the operations of one cell in the coordinates change(x). It returns nil unless the change is one
// between two cells of the same lattice.
func Conjugate(ops []Operation, change Operation) (changed []Operation) {
	if math.Abs(change.matrix().Det()) != 1 {
		return nil
	}
	inverse := change.matrix().Inverse()
	back := Operation{Translation: inverse.Apply(change.Translation).Scale(-1)}
	for i := range 9 {
		back.Rotation[i/3][i%3] = int(math.Round(inverse[i/3][i%3]))
	}
	for _, op := range ops {
		changed = append(changed, change.Mul(op).Mul(back).inCell())
	}
	return changed
}
