package finite

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Rounding is the error that one entry typed to six decimals may carry, with room to spare.
const Rounding = 2e-6

// CheckMatrices returns an error unless all matrices are square, not empty, of one size, and free of NaN and infinity.
func CheckMatrices(gens []dense.Matrix) error {
	for s, m := range gens {
		if m.Rows != m.Cols || m.Rows == 0 {
			return fmt.Errorf("%w: matrix %d is %d×%d, not square with at least one row",
				job.ErrInvalid, s, m.Rows, m.Cols)
		}
		if m.Rows != gens[0].Rows {
			return fmt.Errorf("%w: matrix %d has %d rows, but matrix 0 has %d", job.ErrInvalid, s, m.Rows, gens[0].Rows)
		}
		for i, v := range m.Data {
			if !dense.Finite(v) {
				return fmt.Errorf("%w: entry (%d, %d) of matrix %d is %v", job.ErrInvalid, i/m.Cols, i%m.Cols, s, v)
			}
		}
	}
	return nil
}

// FromMatrices returns the group that the matrices generate, in standard order.
//
// The entries may have only six decimals, and their errors add up in products. So products that agree to about 3e-4 are
// first taken as equal. But the powers of any rotation come that close to 1 sooner or later (710 radians is 113 turns
// to within 6e-5), so that result is accepted only if the match is no accident. Otherwise the group is enumerated
// again, and products must agree to about 1e-9.
//
// Unless confirm is nil, it must approve the group by returning nil. If it returns ErrNumerical, the loose comparison
// has merged products that differ, and the tight one is tried. Any other error is returned at once.
func FromMatrices(j *job.Job, gens []dense.Matrix, confirm func(*Group) error) (*Group, error) {
	// With entries above this size, rounding alone can keep equal products apart.
	const large = 1e3
	if err := CheckMatrices(gens); err != nil {
		return nil, err
	}
	g, err := enumerateMatrices(j, gens, confirm)
	if err != nil && j.Err() == nil &&
		slices.ContainsFunc(gens, func(m dense.Matrix) bool { return m.MaxAbs() > large }) {
		return nil, fmt.Errorf(
			"%w: entries above %v may be too large to compare, so try a basis that is nearer to unitary (%w)",
			job.ErrNumerical, large, err)
	}
	return g, BlameDigits(j, gens, err)
}

// BlameDigits wraps err, an error that the matrices led to, with the likely cause if their entries seem rounded to two
// to five decimals. Otherwise, or if err is nil or the job is cancelled, it returns err as it is.
func BlameDigits(j *job.Job, gens []dense.Matrix, err error) error {
	const (
		needed  = 6  // the decimals that are enough
		typed   = 8  // an entry with more decimals was computed, and says nothing about what the user typed
		halving = 16 // multiples of 1/16, such as 0.25, are taken for exact
	)
	if err == nil || j.Err() != nil {
		return err
	}
	// Find the typed entry with the most decimals.
	most, witness := 0, 0.0
	for _, m := range gens {
		for _, z := range m.Data {
			for _, x := range [...]float64{real(z), imag(z)} {
				if x*halving == math.Trunc(x*halving) {
					continue
				}
				_, places, _ := strings.Cut(strconv.FormatFloat(x, 'f', -1, 64), ".")
				if most < len(places) && len(places) <= typed {
					most, witness = len(places), x
				}
			}
		}
	}
	if most < 2 || most >= needed {
		return err
	}
	return fmt.Errorf("too few digits: entries such as %v have %d decimals, and need six places or an exact form (%w)",
		witness, most, err)
}

// enumerateMatrices does the work of FromMatrices: it enumerates with the loose tolerance, and with the tight one if
// the first result is no group, is not convincing, or is not confirmed.
func enumerateMatrices(j *job.Job, gens []dense.Matrix, confirm func(*Group) error) (*Group, error) {
	if len(gens) == 0 {
		return New(j, nil)
	}
	const (
		loose = 3e-4 // six decimals drift this far in a few hundred products
		tight = 1e-9 // matrices with all the digits of a float64 never drift this far
	)
	var failure error
	for _, tolerance := range []float64{loose, tight} {
		o := newOrbit(gens, tolerance)
		if err := o.enumerate(j); errors.Is(err, job.ErrLimit) {
			return nil, fmt.Errorf(
				"%w; the group may be infinite, and if it should not be, give decimals to at least six places",
				err)
		} else if err != nil {
			return nil, err
		}
		if err := CheckRegular(o.left); err != nil {
			failure = fmt.Errorf(
				"the matrices do not form a group (is one singular, or given to fewer than six digits?): %w",
				err)
			continue
		}
		g, err := fromLeft(j, o.left, span(len(o.left[0]), o.left))
		if err != nil {
			return nil, err
		}
		if !(o.mismatch <= tight || o.convincing(g, gens)) {
			continue
		}
		if confirm == nil {
			return g, nil
		}
		failure = confirm(g)
		if failure == nil {
			return g, nil
		}
		if !errors.Is(failure, job.ErrNumerical) {
			break
		}
	}
	return nil, failure
}

// An orbit is the set of images of a pair of vectors in general position. Only the identity fixes such a pair, so each
// image, called a point, stands for one element of the group. A point is the two vectors end to end, 2·dim numbers.
type orbit struct {
	gens      []dense.Sparse
	dim       int
	tolerance float64              // points whose signatures are at most this far apart are taken as equal
	forms     [][]complex128       // linear forms that give a point its signature
	points    [][]complex128       // each is set to nil once its images are known
	marks     []signature          // the signature of each point
	depth     []int32              // the number of multiplications that led to each point
	cells     map[[2]int64][]int32 // the points, by the square of a grid in which signature[0] lies
	left      [][]int32            // left[s][x] is the point to which generator s maps point x

	mismatch float64 // the largest distance between the signatures of points that were taken as equal
	perStep  float64 // the largest such distance divided by the multiplications that led to the two points
}

// A signature is the values of four fixed linear forms on a point. Points are compared by their signatures alone, so
// the points themselves need not be kept. The distance of two signatures is the root mean square of their differences.
type signature [4]complex128

func newOrbit(gens []dense.Matrix, tolerance float64) *orbit {
	o := &orbit{
		dim: gens[0].Rows, tolerance: tolerance, cells: map[[2]int64][]int32{}, left: make([][]int32, len(gens)),
	}
	for _, m := range gens {
		o.gens = append(o.gens, m.Sparse())
	}
	for i := range len(signature{}) {
		form := dense.Probe(2*o.dim, i+1)
		dense.Normalize(form)
		o.forms = append(o.forms, form)
	}
	return o
}

// enumerate finds all points breadth first, and fills in o.left. It fails if the vectors grow or shrink without bound,
// or if a limit is passed.
func (o *orbit) enumerate(j *job.Job) error {
	// In a finite group, no basis that floats can handle takes the squared length of a vector beyond these.
	const shortest, longest = 1e-6, 1e18
	next := dense.Probe(2*o.dim, 0)
	o.find(next, 0)
	for x := 0; x < len(o.points); x++ {
		for s, m := range o.gens {
			m.Apply(next[:o.dim], o.points[x][:o.dim])
			m.Apply(next[o.dim:], o.points[x][o.dim:])
			if size := dense.Norm2(next); !(size < longest) {
				return fmt.Errorf("%w: the group is infinite: products of the matrices grow without bound",
					job.ErrLimit)
			} else if size < shortest {
				return fmt.Errorf("%w: products of the matrices shrink to zero, so they generate no finite group",
					job.ErrInvalid)
			}
			o.left[s] = append(o.left[s], o.find(next, o.depth[x]+1))
		}
		o.points[x] = nil
		if err := CheckGrowth(j, x, len(o.points), len(o.gens)); err != nil {
			return err
		}
		// The points that still wait for their images may take an eighth of Limits.ResultBytes.
		if err := j.CheckEntries("enumerating the matrices", 8*float64(len(o.points)-x)*float64(2*o.dim)); err != nil {
			return err
		}
	}
	return nil
}

// find returns the number of the point v, which depth multiplications led to. If v is new, it adds a copy.
func (o *orbit) find(v []complex128, depth int32) int32 {
	var mark signature
	for i, form := range o.forms {
		mark[i] = dense.Dot(form, v)
	}
	// Look only in the squares of the grid that are within the tolerance of mark[0]: at most two in each direction.
	cell := func(x float64) int64 { return int64(math.Floor(x / (4 * o.tolerance))) }
	re, im := real(mark[0]), imag(mark[0])
	for a := cell(re - o.tolerance); a <= cell(re+o.tolerance); a++ {
		for b := cell(im - o.tolerance); b <= cell(im+o.tolerance); b++ {
			for _, x := range o.cells[[2]int64{a, b}] {
				if d := math.Sqrt(dense.Distance2(mark[:], o.marks[x][:])) / 2; d <= o.tolerance {
					o.mismatch = max(o.mismatch, d)
					o.perStep = max(o.perStep, d/float64(depth+o.depth[x]))
					return x
				}
			}
		}
	}
	x, home := int32(len(o.points)), [2]int64{cell(re), cell(im)}
	o.points = append(o.points, slices.Clone(v))
	o.marks = append(o.marks, mark)
	o.depth = append(o.depth, depth)
	o.cells[home] = append(o.cells[home], x)
	return x
}

// convincing reports whether rounded input explains the mismatch, and chance does not. The mismatch for each
// multiplication must be within what six decimals allow. In addition, either all entries must look typed, or the
// mismatch must be far below what an element of the largest order would reach by chance.
func (o *orbit) convincing(g *Group, gens []dense.Matrix) bool {
	const (
		eightDecimals = 1e8  // entries with at most eight decimals count as typed
		whole         = 1e-5 // how near such an entry is to an integer, once it is multiplied by 1e8
		// By chance, n steps of a rotation come within about 1/n of closing. This much closer is no accident.
		noAccident = 2e-3
	)
	size, typed := dense.EntryScale(gens), true
	for _, m := range gens {
		for _, v := range m.Data {
			scaled := dense.Times(eightDecimals, v)
			typed = typed && math.Abs(math.Remainder(real(scaled), 1))+math.Abs(math.Remainder(imag(scaled), 1)) < whole
		}
	}
	if o.perStep > Rounding*size*math.Sqrt(float64(o.dim)) {
		return false
	}
	return typed || o.mismatch*float64(slices.Max(g.Classes().Orders)) < noAccident*size
}
