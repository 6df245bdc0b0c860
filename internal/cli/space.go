package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	innerspace "github.com/qgroup/qgroup/internal/family/space"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/read/text"
	"github.com/qgroup/qgroup/space"
)

// A crystalQuery is a request about a space group, together with the group and what the arguments name.
type crystalQuery struct {
	*request
	group *space.Group
	// sets has a set for each argument: the value of an expression, or all irreps at a wave vector that stands alone.
	sets     [][]*space.Rep
	hasWaves bool // some argument is such a wave vector
	options  []qgroup.Option

	// With -subgroup, group and sets are those of the subgroup, and above has the arguments before they were
	// restricted.
	inclusion *innerspace.Inclusion
	above     []*space.Rep
}

// spaceTables returns the tables for the space group that the first argument names.
func (r *request) spaceTables(options []qgroup.Option) ([]format.Table, error) {
	g, err := r.loadSpaceGroup(r.args[0], options)
	if err == nil {
		g, err = r.varied(g, options)
	}
	if err != nil {
		return nil, err
	}
	// The title of a group that came from its operations is a phrase, which names only its class.
	if len(r.args) == 1 && strings.HasPrefix(g.String(), "a ") && r.isPrinted() {
		r.headings = append(r.headings, format.Heading(typeNote(g)))
	}
	return r.tablesIn(g, options)
}

// tablesIn returns the tables for a space group.
func (r *request) tablesIn(g *space.Group, options []qgroup.Option) (tables []format.Table, err error) {
	r.use("toward") // checkShows refuses -toward without its table
	q := &crystalQuery{request: r, group: g, options: options}
	q.sets, err = readEach(r.args[1:], q.readSet)
	if err != nil {
		return nil, err
	}
	r.show = cmp.Or(r.defaultShow(), q.usualShow())
	products, err := q.products()
	if err == nil && r.subgroup != "" {
		products, err = q.descend(products)
	}
	if err != nil {
		return nil, err
	}
	takeOnly := append([]string{"cg", "rules", "series", "invariants", "molien", "F", "R"}, operatorShows...)
	if err := cmp.Or(r.checkShows(showsOfFlag), r.checkShows(map[string][]string{"only": takeOnly})); err != nil {
		return nil, err
	}
	if slices.Contains([]string{"csv", "npy", "npz", "scipy"}, r.format) {
		// These formats have no place for the note on the labels, which the others put under each table.
		r.state(q.labelNote())
	}
	// Two sets of irreps have a table of selection rules. That lists all targets, and so -only applies to it only if no
	// coefficients are shown.
	_, reducible := irrepsOf(slices.Concat(q.sets...))
	listsAll := r.only == "" || r.isShown("cg") || r.isShown("rules")
	return family[*space.Rep]{
		products: products, kron: spaceKron, decompose: reducing(spaceKron), only: q.onlyIrrep, tables: q.tables,
		widen:        q.onStar,
		hasOwnSeries: len(q.sets) == 2 && reducible == nil && listsAll,
	}.tabulate(r, options)
}

// labelNote returns the note on the labels of the arguments.
func (q *crystalQuery) labelNote() string {
	if q.sets == nil {
		return bridge.Inside(q.group).LabelNote()
	}
	return innerspace.LabelNote(bridge.InsideAll(slices.Concat(q.sets...)), nil)
}

// pointForm matches a text that looks like the name of a special point.
var pointForm = text.Pattern(`^[A-Z]{1,2}$`)

// readSet returns what one argument names. The name of a special point counts only if it is no expression.
func (q *crystalQuery) readSet(arg string) ([]*space.Rep, error) {
	k, noWave := waveIn(q.group, arg, q.options)
	_, noVector := vector(strings.TrimPrefix(arg, "@"), q.options)
	if noVector != nil && (noWave != nil || !strings.HasPrefix(arg, "@")) {
		r, err := q.read(arg)
		// A word of one or two letters may have been meant for a point.
		if errors.Is(err, qgroup.ErrNotFound) && noWave != nil && pointForm().MatchString(arg) {
			_, noPoint := q.group.Point(arg, q.options...)
			err = fmt.Errorf("%w; and %w", err, noPoint)
		}
		if err == nil || noWave != nil {
			return []*space.Rep{r}, err
		}
	}
	q.hasWaves = true
	irreps, err := q.irrepsAt(q.group, k, q.options)
	return each.Map(irreps, (*space.Irrep).Rep), err
}

// read evaluates an expression in the query's group.
func (q *crystalQuery) read(expression string) (*space.Rep, error) {
	return q.spaceAlgebra(q.group, q.options).Read(expression)
}

// irrepsAt returns all irreps at a wave vector, or all spinor irreps with -spinor. A label needs no such flag, since it
// says itself whether it is a spinor.
func (r *request) irrepsAt(g *space.Group, k [3]float64, options []qgroup.Option) ([]*space.Irrep, error) {
	if r.show != "operations" {
		r.use("spinor")
	}
	if r.spinor {
		return g.SpinorIrreps(k, options...)
	}
	return g.Irreps(k, options...)
}

// irrepsOf returns the irreps that some representations are, or else an error that names one which is built otherwise.
func irrepsOf(reps []*space.Rep) ([]*space.Irrep, error) {
	return each.Try(reps, func(r *space.Rep) (*space.Irrep, error) {
		if irrep := bridge.Inside(r).Irrep; irrep != nil {
			return (*space.Irrep)(bridge.Wrap(&irrep.Held)), nil
		}
		return nil, fmt.Errorf("it takes irreps, by their labels, and not %v; -show series names those in it", r)
	})
}

// usualShow returns the default of -show in a space group.
func (q *crystalQuery) usualShow() string {
	_, reducible := irrepsOf(slices.Concat(q.sets...))
	isSimple := len(q.sets) == 1 && reducible == nil && q.subgroup == ""
	switch {
	case q.toward != "":
		return "compatibility"
	case q.sets == nil:
		return "operations"
	case q.hasOnlyAtoms && (q.format == "json" || q.operator != ""):
		return "cg"
	case q.hasOnlyAtoms && q.subgroup+q.only == "":
		return "modes"
	case q.hasOnlyAtoms:
		return "series"
	case isSimple && q.hasWaves:
		return "characters"
	case isSimple:
		return "irreps"
	case q.hasWaves && q.only == "":
		return "series"
	}
	return "cg"
}

// products returns every way to take one factor from each set, with the last running fastest. It returns nil if no
// table is about products.
func (q *crystalQuery) products() (products [][]*space.Rep, err error) {
	const most = 100_000
	if q.sets == nil || !slices.ContainsFunc(strings.Split(q.show, ","), takesProducts) {
		return nil, nil
	}
	products = [][]*space.Rep{nil}
	for _, set := range q.sets {
		if len(products)*len(set) > most {
			return nil, fmt.Errorf("these wave vectors have more than %d products; give some labels", most)
		}
		var longer [][]*space.Rep
		for _, factors := range products {
			for _, r := range set {
				longer = append(longer, append(slices.Clip(factors), r))
			}
		}
		products = longer
	}
	return products, nil
}

// onlyIrrep returns the option for the irrep that -only names, or that is equivalent to what it names.
func (q *crystalQuery) onlyIrrep() (qgroup.Option, error) {
	target, err := q.read(q.only)
	if err != nil {
		return nil, fmt.Errorf("-only takes an irrep, such as A1@0,0,1/2: %w", err)
	}
	if irrep := bridge.Inside(target).Irrep; irrep != nil {
		return core.Only(irrep), nil
	}
	series, err := target.Series(q.options...)
	if err != nil {
		return nil, err
	}
	if len(series) > 1 || series[0].Multiplicity > 1 {
		return nil, errReducible(target, series)
	}
	return space.Only(series[0].Irrep), nil
}

// tables is [query.tables] for a space group.
func (q *crystalQuery) tables(show string, options []qgroup.Option) (tables []format.Table, err error) {
	all := slices.Concat(q.sets...)
	switch {
	case show == "operations":
		return []format.Table{format.SpaceOperations(q.group, options...)}, nil
	case show == "modes" && q.crystal == nil:
		return nil, errors.New("-show modes has no meaning for a space group alone: " + needsAtoms)
	case show == "modes":
		return q.modes(options)
	case q.sets == nil && show == "cayley":
		return nil, errors.New("a space group is infinite, and has no Cayley table; " +
			"-show operations lists one cell, and with an irrep, -show cayley takes the finite group of its matrices")
	case q.sets == nil:
		return nil, fmt.Errorf("-show %s takes a wave vector such as 0,0,1/2, or an irrep such as A1@0,0,1/2", show)
	case show == "hamiltonian":
		return q.kpTerms()
	case show == "irreps" || show == "full":
		return tableEach(all, spaceMatrices(show), options), nil
	case slices.Contains([]string{"invariants", "molien", "F", "R", "cayley"}, show):
		return q.imageTables(show)
	}
	sets, err := each.Try(q.sets, irrepsOf)
	switch {
	case q.inclusion != nil:
		return nil, fmt.Errorf("-show %s takes irreps, and a restriction to -subgroup is none; "+
			"-show series names the irreps in it, which you can then give with the subgroup as the group", show)
	case err != nil:
		return nil, fmt.Errorf("-show %s is about the small irreps at one wave vector, so %w", show, err)
	case show == "series":
		return []format.Table{format.SpaceSeries(sets[0], sets[1], options...)}, nil
	case show == "characters":
		return tableEach(sets, format.SpaceCharacters, options), nil
	case q.toward == "":
		return nil, errors.New("-show compatibility takes the wave vector of -toward")
	}
	k, err := waveIn(q.group, q.toward, options)
	return []format.Table{format.Compatibility(slices.Concat(sets...), k, options...)}, err
}

// kpTerms returns the tables of -show hamiltonian. In a subgroup, the momentum and the fields keep the Cartesian axes
// of the group, since the bands keep their basis. So the terms can be added to those of the group.
func (q *crystalQuery) kpTerms() ([]format.Table, error) {
	if q.inclusion == nil {
		return q.spaceHamiltonians(q.group, bridge.InsideAll(slices.Concat(q.sets...)), q.options)
	}
	g := q.inclusion.Group
	inclusion, err := q.inclusion.OnAxesOfGroup(bridge.Job(g.Limits, q.options))
	if err != nil {
		return nil, err
	}
	bands := each.Map(innerspace.Terms(bridge.InsideAll(q.above)), inclusion.Restrict)
	return q.spaceHamiltonians((*space.Group)(bridge.Wrap(&g.Held)), bands, q.options)
}

// spaceMatrices returns the function that makes the table of -show irreps or full. Only an irrep has a small irrep, so
// any other representation gets its whole matrices in both.
func spaceMatrices(show string) func(*space.Rep, ...qgroup.Option) format.Table {
	return func(r *space.Rep, options ...qgroup.Option) format.Table {
		irreps, reducible := irrepsOf([]*space.Rep{r})
		switch {
		case reducible != nil:
			return format.MatricesOf(r, options...)
		case show == "full":
			return format.SpaceIrrep(irreps[0], options...)
		}
		return format.SmallIrrep(irreps[0], options...)
	}
}
