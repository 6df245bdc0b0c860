package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/num/dense"
	"github.com/qgroup/qgroup/internal/num/each"
	"github.com/qgroup/qgroup/space"
)

// operatorShows are the kinds of table about the operator of -operator. Every family has them.
var operatorShows = []string{"blocks", "eigenvalues"}

// An operand is the operator of a request, after any averaging, with the decomposition of the space that it acts on.
type operand struct {
	qgroup.Decomposition
	matrix qgroup.Matrix
}

// checkOperator gives -show its default for -operator, and refuses either without the other.
func (r *request) checkOperator() error {
	if r.operator != "" {
		r.show = cmp.Or(r.show, "eigenvalues")
		return r.checkShows(map[string][]string{"operator": operatorShows})
	}
	if i := slices.IndexFunc(operatorShows, r.isShown); i >= 0 {
		return fmt.Errorf("-show %s takes the file of -operator", operatorShows[i])
	}
	return nil
}

// operatorTables returns the table of one of operatorShows. The options must hold the target of -only, if there is one.
func (f family[R]) operatorTables(r *request, show string, options []qgroup.Option) (_ []format.Table, err error) {
	r.use("operator", "average", "only")
	// Both kinds share the operand, so that standard input is read once, and the move is reported once.
	if r.operand == nil {
		r.operand, err = f.readOperand(r, options)
	}
	switch {
	case err != nil:
		return nil, err
	case show == "blocks":
		return []format.Table{format.Blocks(r.operand.Decomposition, r.operand.matrix, options...)}, nil
	}
	return []format.Table{format.Eigenvalues(r.operand.Decomposition, r.operand.matrix, options...)}, nil
}

// readOperand reads the operator, splits the representation that it acts on, and applies -average.
func (f family[R]) readOperand(r *request, options []qgroup.Option) (*operand, error) {
	op, err := fromFile(r.operator, options, format.ReadOperator)
	if err != nil {
		return nil, err
	}
	factors, err := f.factorsFor(r, op)
	if err == nil && f.widen != nil {
		op, err = f.widen(factors, op)
	}
	if err != nil {
		return nil, err
	}
	c, err := f.decompose(factors, options...)
	if err != nil || r.average == "" {
		return &operand{c, op}, err
	}
	tolerance, err := strconv.ParseFloat(r.average, 64)
	if err != nil || !(tolerance >= 0) || math.IsInf(tolerance, 0) {
		return nil, fmt.Errorf("-average takes a share of the largest entry, such as 1e-6, and not %q", r.average)
	}
	mean, moved, err := cg.Average(c, op, tolerance, options...)
	if err != nil {
		return nil, err
	}
	r.state(fmt.Sprintf("Averaging moved the entries of the operator by up to %.3g of its largest entry", moved))
	return &operand{c, mean}, nil
}

// factorsFor returns the factors of the representation that an operator acts on. Those are the factors on the command
// line, or else the only one of fileReps that has the operator's dimension.
func (f family[R]) factorsFor(r *request, op qgroup.Matrix) ([]R, error) {
	switch {
	case len(f.products) == 1:
		return f.products[0], nil
	case len(f.fileReps) == 0:
		return nil, errors.New("-operator needs the one representation or product that it acts on, after the group")
	}
	rows, cols := op.Dims()
	fitting := slices.DeleteFunc(slices.Clone(f.fileReps), func(rep *qgroup.Rep) bool { return rep.Dim() != rows })
	if len(fitting) != 1 {
		sizes := each.Map(f.fileReps, func(rep *qgroup.Rep) string { return fmt.Sprintf("%v has %d", rep, rep.Dim()) })
		return nil, fmt.Errorf("the operator is %d×%d, and %d representations have that dimension (%s); "+
			"name the one that it acts on after the group", rows, cols, len(fitting), strings.Join(sizes, ", "))
	}
	r.use("star", "atoms")
	return each.Try(fitting, f.fromFile)
}

// onStar returns an operator on a product with one star, if it is given only at the wave vector of the first arm.
// It returns any other operator as it is.
func (q *crystalQuery) onStar(factors []*space.Rep, op qgroup.Matrix) (qgroup.Matrix, error) {
	product, err := spaceKron(factors)
	if err != nil {
		return op, err
	}
	r := bridge.Inside(product)
	j := bridge.Job(r.Group.Limits, q.options)
	rows, cols := op.Dims()
	if dim, several := r.ArmDim(j); several != nil || rows != dim || cols != dim || dim == r.Dim() {
		return op, nil
	}
	q.state("The operator is given on the first arm of the star, and symmetry carries it to the others. " +
		"Degeneracies count all arms")
	whole, err := r.OnStar(j, dense.Matrix{Rows: rows, Cols: cols, Data: op.Data()})
	return bridge.Matrix(whole), err
}
