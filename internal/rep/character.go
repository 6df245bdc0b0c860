package rep

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/qgroup/qgroup/internal/group/chartab"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// A character is the series of a representation in the table of its own group.
type character struct {
	table  *chartab.Table
	series []chartab.Term
}

// Identify notes that r is the irrep of a row. Unless that is known already, r must be new.
func (r *Rep) Identify(table *chartab.Table, row int) {
	if r.irreducible {
		return
	}
	r.irreducible = true
	r.cache().character.Must(func() *character { return &character{table, []chartab.Term{{Row: row, Count: 1}}} })
}

// Series returns how often each row of the group's table occurs, by ascending row. The caller must not change it.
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

// A view is a group with a character table, looking at the representations of its
// own or of another group. So a restriction needs no table of the larger group.
type view struct {
	job   *job.Job
	table *chartab.Table
	image func(x int) int         // the homomorphism into the other group; nil for its own
	seen  map[*Rep][]chartab.Term // of the other group, since one may occur many times
}

// along returns the view that goes on by one more homomorphism.
func (v *view) along(image func(x int) int) *view {
	return &view{v.job, v.table, func(x int) int { return image(v.element(x)) }, map[*Rep][]chartab.Term{}}
}

func (v *view) element(x int) int {
	if v.image == nil {
		return x
	}
	return v.image(x)
}

// series returns that of r in the viewing group.
func (v *view) series(r *Rep) (series []chartab.Term, err error) {
	if v.image == nil {
		return r.Series(v.job, v.table)
	}
	if series, ok := v.seen[r]; ok {
		return series, nil
	}
	if chi := r.cache().character.Peek(); chi != nil {
		series, err = v.fromTable(r, chi.table, chi.series...)
	} else {
		series, err = r.kind.character(v)
	}
	v.seen[r] = series
	return series, err
}

// fromTable returns the series of r in the viewing group, given that in its own.
func (v *view) fromTable(r *Rep, table *chartab.Table, own ...chartab.Term) ([]chartab.Term, error) {
	return v.fromTraces(r, func(x int) (trace complex128, err error) {
		y := v.element(x)
		for _, t := range own {
			trace += dense.Times(float64(t.Count), table.Value(t.Row, y))
		}
		return trace, nil
	})
}

// fromClasses returns the series of r in the viewing group, given its trace on each class of its own.
func (v *view) fromClasses(r *Rep, traces []complex128) ([]chartab.Term, error) {
	classes := r.Group.Classes()
	return v.fromTraces(r, func(x int) (complex128, error) { return traces[classes.Of[v.element(x)]], nil })
}

// fromTraces returns the series of r, given its trace at each element of the viewing group.
func (v *view) fromTraces(r *Rep, trace func(x int) (complex128, error)) ([]chartab.Term, error) {
	// Matrices with six digits keep a multiplicity well within this of a whole number.
	const worstDefect = 0.05
	g, classes := v.table.Group, v.table.Classes
	depth := g.Tree().Depth
	values := make([]complex128, len(classes.Members))
	for c, members := range classes.Members {
		if inverse := int(classes.Of[g.Inv(members[0])]); inverse < c {
			values[c] = dense.Conj(values[inverse])
			continue
		}
		// Any member will do, and a short word saves products.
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
			cause = job.ErrNumerical // the relations were checked, so the digits were lost since
		}
		return nil, fmt.Errorf("%w: the traces are no character: a multiplicity is %.2g from a whole number", cause, defect)
	}
	return series, nil
}

// spectrum returns the distinct eigenvalues of x in a representation with a series, by ascending exponent.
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

// A tally is a series with a place for each row.
type tally []int

func (v *view) newTally() tally { return make(tally, len(v.table.Characters)) }

func (t tally) add(times int, series []chartab.Term) {
	for _, term := range series {
		t[term.Row] += times * term.Count
	}
}

func (t tally) series() []chartab.Term {
	var series []chartab.Term
	for row, n := range t {
		if n > 0 {
			series = append(series, chartab.Term{Row: row, Count: n})
		}
	}
	return series
}
