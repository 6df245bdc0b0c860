package cli

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/internal/print/coefficients"
	"github.com/qgroup/qgroup/internal/print/grid"
)

// polynomials returns the table for -show invariants. Each factor is a field, whose components are the variables. The
// table has the invariant polynomials or, with -only, the multiplets of polynomials that transform as the target does.
func (q *query) polynomials() ([]format.Table, error) {
	fields, err := q.fields()
	if err != nil {
		return nil, err
	}
	q.use("degree", "variables", "only")
	if q.only == "" {
		invariants, err := cg.Polynomials(fields, q.options...)
		return []format.Table{format.Polynomials(invariants, q.options...)}, err
	}
	target, err := q.read(q.only)
	if err != nil {
		return nil, err
	}
	multiplets, err := cg.Covariants(fields, target, q.options...)
	return []format.Table{format.Polynomials(slices.Concat(multiplets...), q.options...)}, err
}

// variableName matches the names that read as a single variable in a polynomial, such as x, phi_1 or \phi.
var variableName = regexp.MustCompile(`^[\pL\\][\pL\pN\pM_'{}\\]*$`)

// fields returns a field for each factor, with its degree from -degree and its names from -variables. By default each
// degree is 1, and the variables are a1, a2, … for the first field, b1, b2, … for the second, and so on.
func (q *query) fields() ([]cg.Field, error) {
	const stems = "abcdefghklmnpqrstuvwxyz"
	n := len(q.factors)
	degrees, names := slices.Repeat([]string{"1"}, n), strings.Split(stems, "")[:min(n, len(stems))]
	if q.degree != "" {
		degrees = strings.Split(q.degree, ",")
	}
	if q.variables != "" {
		names = strings.Split(q.variables, ";")
	}
	switch {
	case n == 0:
		return nil, errors.New("-show invariants takes the representation of each field")
	case len(degrees) != n:
		return nil, fmt.Errorf("-degree takes one number for each of the %d fields, with commas between them", n)
	case len(names) != n:
		return nil, fmt.Errorf(
			"-variables takes the names for each of the %d fields, with semicolons between the fields",
			n)
	}
	fields := make([]cg.Field, n)
	for i, f := range q.factors {
		degree, err := wholeDegree(degrees[i])
		if err != nil {
			return nil, err
		}
		fields[i] = cg.Field{Rep: f, Degree: degree, Names: strings.Fields(strings.ReplaceAll(names[i], ",", " "))}
		q.stateOrbitals(f)
		for _, name := range fields[i].Names {
			if !variableName.MatchString(name) || name == "i" || name == "ω" {
				return nil, fmt.Errorf("in a polynomial, the name %q would not read as one variable", name)
			}
		}
	}
	return fields, nil
}

// stateOrbitals says which component of a field is which real orbital, if they are such. The variables do not show
// that.
func (q *query) stateOrbitals(field *qgroup.Rep) {
	if cells := coefficients.Orbitals(bridge.Inside(field)); cells != nil {
		names := each.Map(cells, func(cell grid.Cell) string { return cell.Text })
		q.state(fmt.Sprintf("The components of %v are %s.", field, strings.Join(names, "; ")))
	}
}

func wholeDegree(text string) (int, error) {
	degree, err := strconv.Atoi(strings.TrimSpace(text))
	if err != nil {
		return 0, fmt.Errorf("-degree takes a whole number, not %q", text)
	}
	return degree, nil
}

// molienDegree is the degree at which a Molien series ends unless -degree says otherwise.
const molienDegree = 12

// molien returns the table for -show molien: the number of invariants in each degree or, with -only, of the multiplets
// that transform as the target does. Several factors count as their direct sum, so the degree is the total one.
func (q *query) molien() ([]format.Table, error) {
	if len(q.factors) == 0 {
		return nil, errors.New("-show molien takes the representation of the variables, such as 3 or '3 + 2'")
	}
	q.use("degree", "only")
	degree, err := wholeDegree(cmp.Or(q.degree, strconv.Itoa(molienDegree)))
	if err != nil {
		return nil, fmt.Errorf("a Molien series goes by the total degree: %w", err)
	}
	sum, err := qgroup.Sum(asRepresentations(q.factors)...)
	if err != nil {
		return nil, err
	}
	options := slices.Clip(q.options)
	if q.only != "" {
		target, err := q.read(q.only)
		if err != nil {
			return nil, err
		}
		// Unlike qgroup.Only, this takes a target that is reducible.
		options = append(options, core.Only(bridge.Inside(target)))
	}
	return []format.Table{format.Molien(sum, degree, options...)}, nil
}
