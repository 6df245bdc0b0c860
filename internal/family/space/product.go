package space

import (
	"iter"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/num/euclid"
	"github.com/qgroup/qgroup/internal/split"
	"github.com/qgroup/qgroup/internal/split/algebra"
	"github.com/qgroup/qgroup/internal/split/groupsum"
)

// A Problem is a representation that is to be split. It is the origin of every decomposition in a space group.
type Problem = groupsum.Problem[*Irrep]

// Reduce returns the Clebsch–Gordan matrix that splits r. If target is not nil, the matrix has only the columns of that
// irrep's copies.
func (r *Rep) Reduce(j *job.Job, target *Irrep) (*split.Decomposition, error) {
	series, err := r.Series(j, target)
	if err != nil {
		return nil, err
	}
	return r.ReduceTo(j, series)
}

// ReduceTo returns the Clebsch–Gordan matrix that has the columns of some terms in the series of r.
func (r *Rep) ReduceTo(j *job.Job, series Series) (d *split.Decomposition, err error) {
	factors := each.Map(r.Parts(), func(f *Rep) split.Rep { return f })
	p := &Problem{Whole: r, Factors: factors, Square: r.isSquare()}
	p.Locations, err = r.locate(j, series)
	if err != nil {
		return nil, err
	}
	p.Count = func(c *Irrep) (int, error) {
		if c.Group != r.Group {
			return 0, core.Foreign("the target")
		}
		terms, err := r.Series(&job.Job{Limits: p.Limits()}, c)
		return terms.Count(c), err
	}
	d, err = p.Decompose(j)
	if err != nil {
		return nil, err
	}
	d.Notes = func() (forPeople, onLabels string) {
		forPeople = strings.TrimSpace("The columns of a block go arm by arm. " + r.BasisNote(series.Targets()...))
		return forPeople, LabelNote([]*Rep{r}, series.Targets())
	}
	return d, nil
}

// locate tells package groupsum where to look for each term of a series of r. It names the rows and the little group of
// the target's last arm, because the gauge fixes a copy by its last column.
func (r *Rep) locate(j *job.Job, series Series) (locations []groupsum.Location[*Irrep], err error) {
	weights, err := r.Weights(j)
	if err != nil {
		return nil, err
	}
	var lastArms algebra.Index
	fibreOf := each.Map(series.Targets(), func(c *Irrep) int { return lastArms.Add(c.weight(c.waves[len(c.arms)-1])) })
	rows := make([][]int, len(lastArms.List))
	for row, w := range weights {
		if i := lastArms.Find(w); i >= 0 {
			rows[i] = append(rows[i], row)
		}
	}
	g := r.Group
	for i, term := range series {
		arms := term.Target.arms
		little := term.Target.keeping(len(arms) - 1)
		gens := g.grey.Generate(little...).Gens
		fibre := groupsum.Fibre{Rows: rows[fibreOf[i]], Little: little, Generators: gens, Antiunitary: g.single.N}
		back := g.grey.Inv(arms[len(arms)-1].x)
		leaders := each.Map(arms, func(arm element) int { return g.grey.Mul(arm.x, back) })
		locations = append(locations, groupsum.Location[*Irrep]{Term: term, Fibre: fibre, Leaders: leaders})
	}
	return locations, nil
}

// same reports whether two irreps have the same matrices. Comparing pointers would not do, since each call of
// [Group.Irreps] makes new values.
func (r *Irrep) same(other *Irrep) bool {
	return r.Group == other.Group && r.Label == other.Label && r.IsSpinor() == other.IsSpinor() &&
		equal(r.waves[0], other.waves[0])
}

// AmongTargets returns the target of a decomposition that has the same matrices as r. If there is none, it returns r.
func (r *Irrep) AmongTargets(d *split.Decomposition) *Irrep {
	for _, b := range d.Blocks {
		if target := b.Target.(*Irrep); target.same(r) {
			return target
		}
	}
	return r
}

// pairs returns all pairs of an arm of a and an arm of b whose wave vectors add up to k, up to the reciprocal lattice.
// They are in the order of the arms of a, each of which has at most one partner.
func pairs(a, b *Irrep, k euclid.Vector) (found [][2]int) {
	for i, p := range a.waves {
		if l := slices.IndexFunc(b.waves, func(q euclid.Vector) bool { return equal(p.Add(q), k) }); l >= 0 {
			found = append(found, [2]int{i, l})
		}
	}
	return found
}

// rows returns the rows of a ⊗ b that belong to arm arms[0] of a and arm arms[1] of b, ascending.
func rows(a, b *Irrep, arms [2]int) (list []int) {
	for i := range a.SmallDim() {
		for k := range b.SmallDim() {
			list = append(list, (arms[0]*a.SmallDim()+i)*b.Dim()+arms[1]*b.SmallDim()+k)
		}
	}
	return list
}

// IsPair reports whether a decomposition splits the product of two irreps.
func IsPair(d *split.Decomposition) bool {
	return len(d.Factors) == 2 && d.Factors[0].(*Rep).Irrep != nil && d.Factors[1].(*Rep).Irrep != nil
}

// ByArms yields the parts of one block of a decomposition of a ⊗ b that the wave vectors allow to be nonzero. The key
// is the arm of a, the arm of b and the arm of the target. The matrix has a column for each basis vector of the
// target's arm, and its row i·b.SmallDim() + k belongs to vector i of a's arm and k of b's.
// The decomposition must pass [IsPair].
func ByArms(d *split.Decomposition, block split.Block) iter.Seq2[[3]int, dense.Matrix] {
	a, b, target := d.Factors[0].(*Rep).Irrep, d.Factors[1].(*Rep).Irrep, block.Target.(*Irrep)
	return func(yield func([3]int, dense.Matrix) bool) {
		for arm, k := range target.waves {
			for _, pair := range pairs(a, b, k) {
				places := rows(a, b, pair)
				m := dense.New(len(places), target.SmallDim())
				for i := range m.Data {
					m.Data[i] = d.U().At(places[i/m.Cols], block.Column+arm*m.Cols+i%m.Cols)
				}
				if !yield([3]int{pair[0], pair[1], arm}, m) {
					return
				}
			}
		}
	}
}
