package rep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A character is the series of a representation, with the table of its own group that the series refers to.
type character struct {
	table  *chartab.Table
	series []chartab.Term
}

// Identify records that r is the irrep in the given row of its group's table, so its series need not be computed.
// It changes r without a lock. So unless r is already identified, it must be new and not yet in use.
func (r *Rep) Identify(table *chartab.Table, row int) {
	if r.irreducible {
		return
	}
	r.irreducible = true
	r.cache().character.Must(func() *character { return &character{table, []chartab.Term{{Row: row, Count: 1}}} })
}

// SetSeries records the series of a new representation, whose maker knows it without the matrices. It keeps the slice.
func (r *Rep) SetSeries(table *chartab.Table, series []chartab.Term) {
	slices.SortFunc(series, func(a, b chartab.Term) int { return a.Row - b.Row })
	r.cache().character.Must(func() *character { return &character{table, series} })
}

// Series returns the rows that occur in r, in ascending order and with their multiplicities. The table must be the
// table of r.Group. The caller must not change the result.
func (r *Rep) Series(j *job.Job, table *chartab.Table) ([]chartab.Term, error) {
	chi, err := r.cache().character.Get(j, func() (*character, error) {
		series, err := r.kind.character(&view{job: j, table: table})
		return &character{table, series}, err
	})
	if err != nil {
		return nil, err
	}
	return chi.series, nil
}

// A view asks for series in the table of one group, the viewing group. It may ask a representation ρ of another group,
// given a homomorphism f into that group, and then gets the series of x ↦ ρ(f(x)). So a restriction needs no table of
// the larger group.
type view struct {
	job   *job.Job
	table *chartab.Table
	image func(x int) int         // the homomorphism f; nil if the viewing group is the group of ρ
	seen  map[*Rep][]chartab.Term // the series found along f, since one part may occur many times in a tree
}

// along returns the view from the same viewing group whose homomorphism is that of v, followed by image.
func (v *view) along(image func(x int) int) *view {
	return &view{v.job, v.table, func(x int) int { return image(v.element(x)) }, map[*Rep][]chartab.Term{}}
}

// element returns the image of the element x of the viewing group under the homomorphism of v.
func (v *view) element(x int) int {
	if v.image == nil {
		return x
	}
	return v.image(x)
}

// series returns the series of r in the viewing group. A kind calls it for each of its parts.
func (v *view) series(r *Rep) (series []chartab.Term, err error) {
	if v.image == nil {
		return r.Series(v.job, v.table)
	}
	if series, ok := v.seen[r]; ok {
		return series, nil
	}
	// If the series of r in its own group is already known, it gives the traces without a visit to the parts.
	if chi := r.cache().character.Peek(); chi != nil {
		series, err = v.fromTable(r, chi.table, chi.series...)
	} else {
		series, err = r.kind.character(v)
	}
	v.seen[r] = series
	return series, err
}

// fromTable returns the series of r in the viewing group, given the table of r.Group and the series of r in that table.
func (v *view) fromTable(r *Rep, table *chartab.Table, own ...chartab.Term) ([]chartab.Term, error) {
	return v.fromTraces(r, func(x int) (trace complex128, err error) {
		y := v.element(x)
		for _, t := range own {
			trace += dense.Times(float64(t.Count), table.Value(t.Row, y))
		}
		return trace, nil
	})
}

// fromClasses returns the series of r in the viewing group, given the trace of r on each class of r.Group.
func (v *view) fromClasses(r *Rep, traces []complex128) ([]chartab.Term, error) {
	classes := r.Group.Classes()
	return v.fromTraces(r, func(x int) (complex128, error) { return traces[classes.Of[v.element(x)]], nil })
}

// fromTraces returns the series of r in the viewing group, given a function for its trace at any element of that group.
// It calls trace at most once for each class. It returns an error if the traces are not close to a character.
func (v *view) fromTraces(r *Rep, trace func(x int) (complex128, error)) ([]chartab.Term, error) {
	// worstDefect is how far a multiplicity may be from a whole number. Matrices with six digits stay well within it.
	const worstDefect = 0.05
	g, classes := v.table.Group, v.table.Classes
	depth := g.Tree().Depth
	values := make([]complex128, len(classes.Members))
	for c, members := range classes.Members {
		if inverse := int(classes.Of[g.Inv(members[0])]); inverse < c {
			values[c] = dense.Conj(values[inverse])
			continue
		}
		// Any member of the class will do, and the one with the shortest word takes the fewest matrix products.
		value, err := trace(slices.MinFunc(members, func(x, y int) int { return int(depth[x] - depth[y]) }))
		if err := cmp.Or(err, v.job.Poll(c)); err != nil {
			return nil, err
		}
		values[c] = value
	}
	series, defect := v.table.Decompose(values)
	dim := 0
	for _, t := range series {
		dim += t.Count * v.table.Characters[t.Row].Dim
	}
	if !(defect < worstDefect) || dim != r.Dim {
		cause := job.ErrInvalid
		if !r.Unitary {
			cause = job.ErrNumerical // the relations were checked earlier, so long products must have lost the digits
		}
		return nil, fmt.Errorf("%w: the traces are no character: a multiplicity is %.2g from a whole number",
			cause, defect)
	}
	return series, nil
}

// spectrum returns the distinct eigenvalues of x, with their multiplicities, in a representation that has the given
// series. They are exponents of the table's roots of unity, in ascending order.
func spectrum(table *chartab.Table, series []chartab.Term, x int) []chartab.Eigenvalue {
	if len(series) == 1 && series[0].Count == 1 {
		return table.Spectrum(series[0].Row, x)
	}
	var all []chartab.Eigenvalue
	for _, t := range series {
		for _, e := range table.Spectrum(t.Row, x) {
			all = append(all, chartab.Eigenvalue{Exponent: e.Exponent, Count: t.Count * e.Count})
		}
	}
	slices.SortFunc(all, func(a, b chartab.Eigenvalue) int { return a.Exponent - b.Exponent })
	distinct := all[:1]
	for _, e := range all[1:] {
		if last := &distinct[len(distinct)-1]; last.Exponent == e.Exponent {
			last.Count += e.Count
		} else {
			distinct = append(distinct, e)
		}
	}
	return distinct
}

// A tally is a series in dense form, for adding up: it holds the multiplicity of every row.
type tally []int

func (v *view) newTally() tally { return make(tally, len(v.table.Characters)) }

// add adds the series to t, the given number of times.
func (t tally) add(times int, series []chartab.Term) {
	for _, term := range series {
		t[term.Row] += times * term.Count
	}
}

// series returns the rows that occur in t, in ascending order.
func (t tally) series() []chartab.Term {
	var series []chartab.Term
	for row, n := range t {
		if n > 0 {
			series = append(series, chartab.Term{Row: row, Count: n})
		}
	}
	return series
}
