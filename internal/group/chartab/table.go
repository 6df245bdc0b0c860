package chartab

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/qgroup/qgroup/internal/group/finite"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// manyClasses is the number k of classes above which it pays to avoid work of k² steps, by addInduced and by sieve.
const manyClasses = 256

// A Character describes one row of the table. Its values are read through the [Table].
type Character struct {
	Dim       int
	Indicator int // the Frobenius–Schur indicator: +1 for a real irrep, 0 for a complex and −1 for a quaternionic one
	Conjugate int // the row of the complex conjugate
}

// A Table lists the irreducible characters by dimension, and then by their values, class by class: larger real parts
// first, then larger imaginary parts. So row 0 is the trivial character. The methods name a character by its row.
//
// A Table stores one character of each family, and writes out the others on demand. It is safe for concurrent use.
type Table struct {
	Group      *finite.Group
	Classes    *finite.Classes
	Characters []Character
	Roots      []complex128 // Roots[m] is exp(2πi·m/n), where n is the exponent of the group

	field
	roots   []uint32 // the residues of Roots modulo p; this hides the method field.roots
	inverse []int    // for each class, the class of the inverses of its elements
	powers  powerMap // not set in an abelian group, which has only linear characters
	rows    []row

	linear     *finite.Abelian // G/G′, which numbers the linear characters
	linearStep int             // the exponent of G divided by the exponent of G/G′
	cosets     []int32         // for each class, the number of its image in G/G′
	spanning   []int           // the classes on which two linear characters can first differ
	byNumber   []int           // the row of each linear character, by its number

	blocks   []block              // the rows that have been written out
	prefixes job.Lazy[[][]uint32] // the result of sumPrefixes
	readings atomic.Int64         // how often Dots has run on a table of several blocks
	sieved   atomic.Int64         // how many products of a large table were asked for while it had no prefixes
}

// New returns the character table of g.
func New(j *job.Job, g *finite.Group) (*Table, error) {
	classes, err := g.FindClasses(j)
	if err != nil {
		return nil, err
	}
	t := &Table{Group: g, Classes: classes}
	if k := len(t.Classes.Members); k > j.Limits.Classes {
		return nil, fmt.Errorf("%w: the group has %d classes, above %d (Limits.Classes)",
			job.ErrLimit, k, j.Limits.Classes)
	}
	p, err := findPrime(g.N, t.Classes.Exponent)
	if err != nil {
		return nil, err
	}
	t.field, t.roots = newField(p, t.Classes.Exponent)
	t.Roots = dense.Roots(t.Classes.Exponent)
	if err := t.findLinear(j); err != nil {
		return nil, err
	}
	if err := t.findRest(j); err != nil {
		return nil, err
	}
	slices.SortFunc(t.rows, t.compareRows)
	t.blocks = make([]block, (len(t.rows)+blockRows-1)/blockRows)
	if err := t.describe(j); err != nil {
		return nil, err
	}
	return t, nil
}

// findLinear starts the rows with the linear characters, which are the characters of G/G′.
// It also sets the fields that describe G/G′, and the classes of the inverses.
func (t *Table) findLinear(j *job.Job) (err error) {
	g, k := t.Group, len(t.Classes.Members)
	derived := g.Derived()
	t.linear, err = g.Abelianize(j, g.Whole(), derived)
	if err != nil {
		return err
	}
	t.linearStep = t.Classes.Exponent / t.linear.Exponent
	t.spanning = spanningClasses(t.Classes, derived)
	t.inverse, t.cosets = make([]int, k), make([]int32, k)
	for c, members := range t.Classes.Members {
		t.inverse[c] = int(t.Classes.Of[g.Inv(members[0])])
		t.cosets[c] = t.linear.Number[members[0]]
	}
	t.rows = make([]row, t.linear.Size, k)
	for number := range t.rows {
		t.rows[number] = row{twist: int32(number), power: 1, dim: 1}
		// A linear character is real if its square is the trivial character, and otherwise complex.
		if t.linear.Add(number, number) == 0 {
			t.rows[number].indicator = 1
		}
	}
	return nil
}

// describe fills Characters and byNumber from the sorted rows, and finds the conjugate of each complex character.
func (t *Table) describe(j *job.Job) error {
	t.byNumber = make([]int, t.linear.Size)
	t.Characters = make([]Character, len(t.rows))
	for i, r := range t.rows {
		t.Characters[i] = Character{Dim: int(r.dim), Indicator: int(r.indicator), Conjugate: i}
		if r.base == nil {
			t.byNumber[r.twist] = i
		}
	}
	for i := range t.Characters {
		chi := &t.Characters[i]
		if chi.Indicator != 0 || chi.Conjugate != i {
			continue
		}
		if err := j.Err(); err != nil {
			return err
		}
		chi.Conjugate = t.Identify(chi.Dim, func(x int) complex128 { return dense.Conj(t.Value(i, x)) })
		if chi.Conjugate < 0 {
			return fmt.Errorf("%w: a character of dimension %d has no conjugate in the table",
				job.ErrNumerical, chi.Dim)
		}
		t.Characters[chi.Conjugate].Conjugate = i
	}
	return nil
}
