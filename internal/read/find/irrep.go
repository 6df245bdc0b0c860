package find

import (
	"cmp"
	"fmt"
	"math/big"
	"math/cmplx"
	"slices"
	"strings"

	"github.com/qgroup/qgroup/internal/group/naming"
	"github.com/qgroup/qgroup/internal/job"
	"github.com/qgroup/qgroup/internal/model/core"
	"github.com/qgroup/qgroup/internal/num/dense"
)

// Irrep returns the irrep of g that has a label or an alias, in any spelling that naming.Match forgives. If none has
// it, Irrep reads a label for each factor of a direct product, such as "(3, 1')", or a charge such as "q=1". A spelling
// that fits several irreps is refused, and an unknown one gets an error that lists the nearest labels.
func Irrep(j *job.Job, g *core.Group, label string) (*core.Irrep, error) {
	irreps, err := g.Irreps(j)
	if err != nil {
		return nil, err
	}
	names := make([][]string, len(irreps.List))
	for i, r := range irreps.List {
		if r.Label == label {
			return r, nil
		}
		names[i] = append([]string{r.Label}, r.Aliases...)
	}
	found := naming.Match(label, names)
	if len(found) == 1 {
		return irreps.List[found[0]], nil
	}
	var readings []string
	for _, i := range found {
		readings = append(readings, names[i][0])
	}
	if readings != nil {
		return nil, fmt.Errorf("irrep %s %w: it could be %s",
			naming.Quote(label), job.ErrNotFound, strings.Join(readings, " or "))
	}
	inner, _ := naming.Unbracket(strings.Trim(label, " \t$"))
	parts, factors := naming.Parts(inner, ','), g.DirectFactors()
	if len(factors) > 1 && len(parts) == len(factors) {
		r, err := byFactors(j, irreps, factors, parts)
		if err != nil {
			return nil, fmt.Errorf("irrep %s of %v: %w", naming.Quote(label), g, err)
		}
		return r, nil
	}
	var hint string
	switch q, marked := charge(inner); {
	case q == nil:
	case marked && len(g.Generators) == 1:
		return byCharge(g, irreps, q), nil
	case len(g.Generators) == 1:
		hint = fmt.Sprintf("a charge is written q=%v, and ", q)
	case marked:
		hint = "a charge belongs to a Zn, or to its place in a product, and "
	}
	return nil, fmt.Errorf("irrep %s %w in %v; %sthe nearest are %s",
		naming.Quote(label), job.ErrNotFound, g, hint, naming.Nearest(label, slices.Concat(names...)))
}

// byFactors returns the irrep of a direct product that is the tensor product of the irreps labels[i] of factors[i].
// It finds that irrep by its character, so it works whatever the irreps of the product are called.
func byFactors(j *job.Job, irreps *core.Irreps, factors []*core.Group, labels []string) (*core.Irrep, error) {
	parts := make([]*core.Irrep, len(factors))
	for i, f := range factors {
		var err error
		parts[i], err = Irrep(j, f, strings.TrimSpace(labels[i]))
		if err != nil {
			return nil, err
		}
	}
	return irreps.ByRow[core.ProductRow(irreps.Table, parts)], nil
}

// charge reads a label such as "q=-1" or "-1". It returns the integer, or nil if there is none, and reports whether
// "q=" stands before it.
func charge(label string) (q *big.Int, marked bool) {
	const longest = 400 // bytes; converting digits takes quadratic time
	name, value, marked := strings.Cut(label, "=")
	if !marked {
		value = label
	}
	if len(label) > longest || marked && naming.Loose(name) != "q" {
		return nil, false
	}
	q, _ = new(big.Int).SetString(strings.Map(naming.Plain, strings.TrimSpace(value)), 10)
	return q, marked
}

// byCharge returns the irrep in which the one generator of g, a cyclic group of order n, is exp(2πiq/n).
func byCharge(g *core.Group, irreps *core.Irreps, q *big.Int) *core.Irrep {
	k := new(big.Int).Mod(q, big.NewInt(int64(g.N)))
	want := dense.Root(int(k.Int64()), g.N)
	miss := func(r *core.Irrep) float64 { return cmplx.Abs(irreps.Table.Value(r.Row, g.Generators[0]) - want) }
	return slices.MinFunc(irreps.List, func(a, b *core.Irrep) int { return cmp.Compare(miss(a), miss(b)) })
}
