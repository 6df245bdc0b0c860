package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/qgroup/qgroup"
	"github.com/qgroup/qgroup/cg"
	"github.com/qgroup/qgroup/format"
	"github.com/qgroup/qgroup/internal/bridge"
	"github.com/qgroup/qgroup/internal/model/embedding"
	"github.com/qgroup/qgroup/internal/num/each"
)

// With -subgroup, every family restricts its factors, and then goes on in the subgroup as it would in the group. So the
// target of -only is an irrep of the subgroup. Without factors, it lists how each irrep splits.

// restrictAll applies restrict to each of some factors, and to their product. The product is restricted as a whole, so
// that its table has the name of the product and one index for its rows.
func restrictAll[R any](
	factors []R, kron func([]R) (R, error), restrict func(R) (R, error),
) (restricted []R, products [][]R, err error) {
	product, err := kron(factors)
	if err != nil {
		return nil, nil, err
	}
	product, err = restrict(product)
	if err != nil {
		return nil, nil, err
	}
	restricted, err = each.Try(factors, restrict)
	return restricted, [][]R{{product}}, err
}

// loadSubgroup reads the finite group that -subgroup names.
func (r *request) loadSubgroup(options []qgroup.Option) (*format.Input, error) {
	h, err := load(r.subgroup, format.LoadInput, format.ReadInput, options)
	if err != nil {
		return nil, err
	}
	r.use("subgroup")
	r.warnings = append(r.warnings, h.Warnings...)
	return h, nil
}

// loadOrdinarySubgroup is loadSubgroup for a group g without time reversal.
func (r *request) loadOrdinarySubgroup(g *qgroup.Group, options []qgroup.Option) (*format.Input, error) {
	h, err := r.loadSubgroup(options)
	if err == nil && h.Magnetic != nil {
		err = fmt.Errorf(`the subgroup %v has time reversal, but %v has none; add it as in "m-3m1'"`, h.Magnetic, g)
	}
	return h, err
}

// checkAllBranch refuses the flags that have no meaning if -subgroup comes without factors.
func (r *request) checkAllBranch() error {
	if cmp.Or(r.show, "series") != "series" || r.only+r.star+r.atoms != "" {
		return errors.New("-subgroup covers all irreps, and goes with no other table, " +
			"unless you name a representation after the group")
	}
	r.use("show")
	return nil
}

// branchings returns a table for each way in which the subgroup lies in an ordinary group. It says how each irrep
// splits.
func (r *request) branchings(in *format.Input, options []qgroup.Option) (tables []format.Table, err error) {
	h, err := r.loadOrdinarySubgroup(in.Group, options)
	if err := cmp.Or(err, r.checkAllBranch()); err != nil {
		return nil, err
	}
	inclusions, err := cg.Inclusions(h.Group, in.Group, options...)
	isSpatial := embedding.KeepsOperations(bridge.Inside(h.Group), bridge.Inside(in.Group))
	switch {
	case err != nil:
		return nil, err
	case len(inclusions) == 0 && isSpatial:
		return nil, fmt.Errorf("%v does not lie in %v as a point group, where each operation keeps its angle",
			h.Group, in.Group)
	case len(inclusions) == 0:
		return nil, fmt.Errorf("%v does not lie in %v", h.Group, in.Group)
	case isSpatial:
		r.state("Only the maps that keep the rotations are listed, since both groups are point groups")
	}
	return tableEach(inclusions, format.Branching, options), nil
}

// descend moves the query to the subgroup, along the inclusion that cg.Branch chooses, and returns what is to be split
// there. A heading names that inclusion.
func (q *query) descend() (products [][]*qgroup.Rep, err error) {
	h, err := q.loadOrdinarySubgroup(q.group, q.options)
	if err != nil {
		return nil, err
	}
	j := bridge.Job(bridge.Inside(q.group).Limits, q.options)
	restrict := func(r *qgroup.Rep) (*qgroup.Rep, error) {
		restricted, err := embedding.Branch(j, bridge.Inside(r), bridge.Inside(h.Group))
		if err != nil {
			return nil, err
		}
		return bridge.Rep(restricted), nil
	}
	// A product of two spinors can go to a subgroup without the full turn, although its factors cannot. So the factors
	// are restricted only if a table needs them.
	if q.showsOnlyProducts() {
		product, err := kron(q.factors)
		if err != nil {
			return nil, err
		}
		q.factors = []*qgroup.Rep{product}
	}
	q.factors, products, err = restrictAll(q.factors, kron, restrict)
	if err != nil {
		return nil, err
	}
	inclusion := cg.Inclusion{Subgroup: h.Group, Group: q.group, Images: bridge.Inside(products[0][0]).Descent.Images}
	q.headings = append(q.headings, format.Heading(inclusion.String()))
	q.group, q.read = h.Group, q.reader(h, q.options)
	return products, nil
}
